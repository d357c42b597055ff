#include "folders.h"

#include "common/diag.h"
#include "common/io.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    FOLDER_SIZE = sizeof "cur/" - 1,
    TRIES = 4 /* attempts to catch a folder or a message at rest */
};

/* Each entry is "cur/NAME" or "new/NAME". */
struct entries {
    char **names;
    size_t count, capacity;
};

struct maildir {
    const char *folder;
    char *path;           /* the last path that path_of() made */
    struct entries later; /* a newer listing, made once a message was found to have moved */
};

/* Make "folder/name" in the memory of `old`, which may be NULL. */
static char *join(char *old, const char *folder, const char *name)
{
    size_t end = strlen(folder);
    char *const path = require_memory(realloc(old, end + 1 + strlen(name) + 1));

    memcpy(path, folder, end + 1);
    if (path[end - 1] != '/')
        path[end++] = '/';
    memcpy(path + end, name, strlen(name) + 1);
    return path;
}

static const char *path_of(struct maildir *m, const char *entry)
{
    m->path = join(m->path, m->folder, entry);
    return m->path;
}

static void add(struct entries *entries, const char *subfolder, const char *name)
{
    if (entries->count == entries->capacity) {
        entries->capacity = 2 * entries->capacity + 256;
        entries->names =
            require_memory(realloc(entries->names, entries->capacity * sizeof(char *)));
    }
    entries->names[entries->count++] = join(NULL, subfolder, name);
}

static void clear(struct entries *entries)
{
    for (size_t i = 0; i < entries->count; i++)
        free(entries->names[i]);
    free(entries->names);
    *entries = (struct entries){0};
}

static struct timespec last_change(DIR *folder)
{
    struct stat status;

    if (fstat(dirfd(folder), &status) != 0)
        return (struct timespec){0};
#ifdef __APPLE__
    return status.st_mtimespec;
#else
    return status.st_mtim;
#endif
}

/* Returns false if the folder does not exist. An entry may be added more than once. */
static bool read_folder(struct maildir *m, struct entries *entries, const char *subfolder)
{
    DIR *const folder = opendir(path_of(m, subfolder));
    int error = folder ? 0 : errno;

    if (error == ENOENT || error == ENOTDIR)
        return false;
    /* readdir() may miss a file that is renamed while it works. */
    for (int i = 0; i < TRIES && folder && !error; i++) {
        const struct timespec before = last_change(folder);

        for (const struct dirent *entry; (errno = 0, entry = readdir(folder));)
            if (entry->d_name[0] != '.')
                add(entries, subfolder, entry->d_name);
        error = errno;

        const struct timespec after = last_change(folder);
        if (after.tv_sec == before.tv_sec && after.tv_nsec == before.tv_nsec)
            break;
        rewinddir(folder);
    }
    if (error)
        diag_error("%.1024s: %s", m->path, strerror(error));
    if (folder)
        closedir(folder);
    return true;
}

/* Names start with the time of delivery, so this is the order of arrival. */
static int compare_names(const void *first, const void *second)
{
    const char *const a = *(char *const *)first, *const b = *(char *const *)second;
    const int by_name = strcmp(a + FOLDER_SIZE, b + FOLDER_SIZE);

    return by_name ? by_name : strcmp(a, b);
}

/* A message keeps its name up to the colon, after which its flags come. */
static int compare_messages(const void *first, const void *second)
{
    const char *const a = *(char *const *)first + FOLDER_SIZE;
    const char *const b = *(char *const *)second + FOLDER_SIZE;
    const size_t a_size = strcspn(a, ":"), b_size = strcspn(b, ":");

    if (a_size != b_size)
        return a_size < b_size ? -1 : 1;
    return memcmp(a, b, a_size);
}

static int compare_messages_then_names(const void *first, const void *second)
{
    const int by_message = compare_messages(first, second);

    return by_message ? by_message : compare_names(first, second);
}

static bool exists(struct maildir *m, const char *entry)
{
    struct stat status;

    return lstat(path_of(m, entry), &status) == 0;
}

/* A message that moved while it was listed has two entries. Two real files both stay. */
static void drop_twins(struct maildir *m, struct entries *entries)
{
    char **const names = entries->names;
    size_t kept = 0;

    for (size_t i = 0; i < entries->count; i++) {
        char **const last = kept ? &names[kept - 1] : NULL;
        const bool twins = last && compare_messages(last, &names[i]) == 0;

        if (twins && (strcmp(*last, names[i]) == 0 || !exists(m, names[i]))) {
            free(names[i]);
        } else if (twins && !exists(m, *last)) {
            free(*last);
            *last = names[i];
        } else {
            names[kept++] = names[i];
        }
    }
    entries->count = kept;
}

/* List in the order of compare_messages(). Mail moves from new/ to cur/, so new/ is read first. */
static bool list(struct maildir *m, struct entries *entries)
{
    clear(entries);
    read_folder(m, entries, "new");
    if (!read_folder(m, entries, "cur")) {
        clear(entries);
        return false;
    }
    if (entries->count)
        qsort(entries->names, entries->count, sizeof(char *), compare_messages_then_names);
    drop_twins(m, entries);
    return true;
}

static const char *later_name(const struct maildir *m, char *const *entry)
{
    char *const *const found = m->later.count ? bsearch(entry, m->later.names, m->later.count,
                                                        sizeof(char *), compare_messages)
                                              : NULL;
    return found ? *found : NULL;
}

/* Leaves the path that it tried last in m->path. */
static int open_message(struct maildir *m, char *const *entry)
{
    int fd = io_open(path_of(m, *entry));

    for (int i = 0; i < TRIES && fd < 0 && errno == ENOENT; i++) {
        /* One newer listing serves for all the messages that had moved by then. */
        if (i > 0 || !m->later.count)
            list(m, &m->later);
        const char *const name = later_name(m, entry);

        fd = io_open(path_of(m, name ? name : *entry));
        if (!name)
            break;
    }
    return fd;
}

bool folder_each(const char *folder, folder_visitor *visit, const void *state)
{
    struct maildir m = {.folder = folder};
    struct entries entries = {0};
    const bool found = list(&m, &entries);

    if (entries.count)
        qsort(entries.names, entries.count, sizeof(char *), compare_names);
    for (size_t i = 0; i < entries.count; i++) {
        const int fd = open_message(&m, &entries.names[i]);

        visit(m.path, fd, state);
    }
    clear(&entries);
    clear(&m.later);
    free(m.path);
    return found;
}
