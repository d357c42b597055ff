/* The type of a file, as the system's mime.types has it for its extension. */
#ifndef CMD_SYSTEM_TYPES_H
#define CMD_SYSTEM_TYPES_H

#include <stdbool.h>

enum { MEDIA_TYPE_MAX = 255 };

/* False if no list has the extension. */
bool find_system_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name);

#endif
