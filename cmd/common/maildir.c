#include "maildir.h"

#include "diag.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FOLDER_SIZE = sizeof "cur/" - 1 };

/* Each is "cur/NAME" or "new/NAME". */
struct entries {
    char **names;
    size_t count, capacity, longest;
};

static void add(struct entries *entries, const char *subfolder, const char *name)
{
    const size_t size = FOLDER_SIZE + strlen(name) + 1;

    if (entries->count == entries->capacity) {
        entries->capacity = 2 * entries->capacity + 256;
        entries->names =
            require_memory(realloc(entries->names, entries->capacity * sizeof(char *)));
    }
    (void)snprintf(entries->names[entries->count++] = require_memory(malloc(size)), size, "%s/%s",
                   subfolder, name);
    if (size > entries->longest)
        entries->longest = size;
}

/* `end` is where the subfolder's name goes in the path. False if it does not exist. */
static bool read_folder(struct entries *entries, const char *path, char *end, const char *subfolder)
{
    memcpy(end, subfolder, FOLDER_SIZE);
    DIR *const folder = opendir(path);

    if (!folder && (errno == ENOENT || errno == ENOTDIR))
        return false;
    for (const struct dirent *entry; folder && (errno = 0, entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            add(entries, subfolder, entry->d_name);
    if (errno)
        diag_error("%.1024s: %s", path, strerror(errno));
    if (folder)
        closedir(folder);
    return true;
}

/* Names start with the time of delivery, so this is the order of arrival. */
static int compare(const void *first, const void *second)
{
    const char *const a = *(char *const *)first, *const b = *(char *const *)second;
    const int by_name = strcmp(a + FOLDER_SIZE, b + FOLDER_SIZE);

    return by_name ? by_name : strcmp(a, b);
}

bool maildir_each(const char *folder, maildir_visitor *visit, const void *state)
{
    const size_t size = strlen(folder), start = size + (folder[size - 1] != '/');
    char *path = require_memory(malloc(start + FOLDER_SIZE));
    struct entries entries = {.longest = FOLDER_SIZE};

    stpcpy(path, folder)[0] = '/';
    const bool found = read_folder(&entries, path, path + start, "cur");
    if (found)
        read_folder(&entries, path, path + start, "new");
    path = require_memory(realloc(path, start + entries.longest));
    if (entries.count)
        qsort(entries.names, entries.count, sizeof(char *), compare);
    for (size_t i = 0; i < entries.count; i++) {
        stpcpy(path + start, entries.names[i]);
        visit(path, state);
        free(entries.names[i]);
    }
    free(entries.names);
    free(path);
    return found;
}
