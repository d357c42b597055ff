/* The type of a file, by its extension. */
#ifndef CMD_MEDIA_TYPES_H
#define CMD_MEDIA_TYPES_H

enum { MEDIA_TYPE_MAX = 255 };

/* Never a type that may not be base64 (RFC 2045 6.4). */
void find_media_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name);

#endif
