/* This module saves one part at a time in the folder of -d. A file is hidden until it is whole and
 * on the disk, and never replaces another. One that is not finished is removed, even after a
 * signal. */
#ifndef CMD_SAVING_H
#define CMD_SAVING_H

#include "part-names.h"

/* Ends the program unless the folder exists. */
void saving_set_folder(const char *folder);

/* The part must last until saving_end(). After a failure, the rest of it is dropped. */
void saving_start(const mc_part *part, bool is_typed);
void saving_write(mc_text piece);

/* A file that is `whole` gets the name of name_part(). Returns false if there is no file now. */
bool saving_end(bool whole);

/* Call this after the last file, to have the names on the disk too. */
void saving_finish(void);

/* The path of the last file. The folder is as the user wrote it, and the name is safe to print. */
const char *saving_path(void);

#endif
