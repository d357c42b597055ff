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

static bool find_in_list(char *type, const char *path, const char *extension)
{
    FILE *const list = fopen(path, "r");
    char line[2048];
    bool found = false;

    if (!list)
        return false;
    while (!found && fgets(line, sizeof line, list))
        found = take_if_listed(type, line, extension);
    (void)fclose(list);
    return found;
}

bool find_system_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name)
{
    static const char *const paths[] = {
        "/etc/mime.types",            /* Linux */
        "/usr/local/etc/mime.types",  /* FreeBSD's ports */
        "/usr/pkg/etc/mime.types",    /* NetBSD's packages */
        "/etc/apache2/mime.types",    /* macOS */
        "/usr/share/misc/mime.types", /* OpenBSD */
    };
    const char *const dot = strrchr(file_name, '.');

    for (size_t i = 0; dot && i < sizeof paths / sizeof *paths; i++)
        if (find_in_list(type, paths[i], dot + 1))
            return true;
    return false;
}
