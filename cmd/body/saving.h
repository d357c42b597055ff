/* This module saves one part at a time in the folder of -d. It never overwrites a file, and it
 * removes a file that is not finished, even after a signal. */
#ifndef CMD_SAVING_H
#define CMD_SAVING_H

#include "part-names.h"

/* Ends the program unless the folder exists. */
void saving_set_folder(const char *folder);

/* Create the file that name_part() names. After a failure, the rest of the part is dropped. */
void saving_start(const mc_part *part, bool is_typed);
void saving_write(mc_text piece);

/* Keep the file if it is `whole`. Returns false if there is no file now. */
bool saving_end(bool whole);

/* The path of the last file. The folder is as the user wrote it, and the name is safe to print. */
const char *saving_path(void);

#endif
