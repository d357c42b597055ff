/* Saving one part at a time in a folder. A file that is not finished is removed. */
#ifndef CMD_SAVING_H
#define CMD_SAVING_H

#include "mimecodec.h"

/* Ends the program unless the folder exists. */
void saving_set_folder(const char *folder);

/* Failures are reported, and the rest of that part is then dropped. */
void saving_start(const mc_part *part);
void saving_write(mc_text piece);

/* If it is `whole`, keep the file and print its path. */
void saving_end(bool whole);

#endif
