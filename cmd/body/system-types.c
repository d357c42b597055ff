#include "system-types.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"

/* A line is a type and its extensions, perhaps with a comment after them. */
static bool take_if_listed(char *type, char *line, const char *extension)
{
    char *rest;

    line[strcspn(line, "#")] = '\0';
    const char *const first = strtok_r(line, BLANKS, &rest);

    if (!first || strlen(first) > MEDIA_TYPE_MAX)
        return false;
    for (const char *word; (word = strtok_r(NULL, BLANKS, &rest));) {
        if (strcasecmp(word, extension) == 0) {
            memcpy(type, first, strlen(first) + 1);
            return true;
        }
    }
    return false;
}

bool find_system_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name)
{
    const char *const dot = strrchr(file_name, '.');
    FILE *const list = dot ? fopen("/etc/mime.types", "r") : NULL;
    char line[2048];
    bool found = false;

    if (!list)
        return false;
    while (!found && fgets(line, sizeof line, list))
        found = take_if_listed(type, line, dot + 1);
    (void)fclose(list);
    return found;
}
