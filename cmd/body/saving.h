/* Saving one part at a time in a folder. A file that is not finished is removed. */
#ifndef CMD_SAVING_H
#define CMD_SAVING_H

#include "part-names.h"

/* Ends the program unless the folder exists. */
void saving_set_folder(const char *folder);

/* Failures are reported, and the rest of that part is then dropped. name_part() gives the name. */
void saving_start(const mc_part *part, bool is_typed);
void saving_write(mc_text piece);

/* Keep the file if it is `whole`. False if there is no file now. */
bool saving_end(bool whole);

/* Of the last file. The folder is the user's own word, and the name is safe to print. */
const char *saving_path(void);

#endif
