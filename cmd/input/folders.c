#include "folders.h"

#include "common/diag.h"
#include "common/io.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    FOLDER_SIZE = sizeof "cur/" - 1,
    TRIES = 4 /* attempts to catch a folder or a message at rest */
};

/* In a Maildir, each entry is "cur/NAME" or "new/NAME". */
struct entries {
    char **names;
    size_t count, capacity;
};

struct walk {
    const char *folder;
    char *const *operands;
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

static const char *path_of(struct walk *w, const char *entry)
{
    w->path = join(w->path, w->folder, entry);
    return w->path;
}

static void add(struct entries *entries, const char *subfolder, const char *name)
{
    if (entries->count == entries->capacity) {
        entries->capacity = 2 * entries->capacity + 256;
        entries->names =
            require_memory(realloc(entries->names, entries->capacity * sizeof(char *)));
    }
    entries->names[entries->count++] =
        *subfolder ? join(NULL, subfolder, name) : require_memory(strdup(name));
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

/* ---- Files and subfolders ---- */

enum file_type { REGULAR_FILE, SUBFOLDER, OTHER_FILE };

/* A file that cannot be looked at counts as regular. It may only have moved, and if not, opening it
 * reports the cause. */
static enum file_type type_of(DIR *folder, const struct dirent *entry)
{
    struct stat status;

    if (entry->d_type == DT_REG || fstatat(dirfd(folder), entry->d_name, &status, 0) != 0 ||
        S_ISREG(status.st_mode))
        return REGULAR_FILE;
    return S_ISDIR(status.st_mode) ? SUBFOLDER : OTHER_FILE;
}

static bool is_operand(const struct walk *w, const char *path)
{
    const size_t size = strlen(path);

    for (char *const *operand = w->operands; *operand; operand++)
        if (strncmp(*operand, path, size) == 0 && !(*operand)[size + strspn(*operand + size, "/")])
            return true;
    return false;
}

/* A hidden subfolder counts only if it is a Maildir, as .Sent is and .git is not. */
static void warn_of_subfolder(const struct walk *w, const char *parent, const char *name)
{
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return;
    char *const path = join(NULL, parent, name), *const cur = join(NULL, path, "cur");
    struct stat status;

    if ((name[0] != '.' || stat(cur, &status) == 0) && !is_operand(w, path))
        diag_once(TOPIC_SUBFOLDER, EXIT_DONE, 0,
                  "passed over subfolders such as %.200s; name those that are to be read", name);
    free(path);
    free(cur);
}

static bool is_part_of_maildir(const char *name)
{
    return strcmp(name, "cur") == 0 || strcmp(name, "new") == 0 || strcmp(name, "tmp") == 0;
}

/* Only cur/ and new/ must be readable, so nothing is said if the Maildir itself is not. */
static void look_beside_cur(const struct walk *w)
{
    DIR *const folder = opendir(w->folder);

    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (!is_part_of_maildir(entry->d_name) && type_of(folder, entry) == SUBFOLDER)
            warn_of_subfolder(w, w->folder, entry->d_name);
    closedir(folder);
}

/* A folder that does not exist has no files. An entry may be added more than once. */
static void read_folder(struct walk *w, struct entries *entries, const char *subfolder)
{
    DIR *const folder = opendir(path_of(w, subfolder));
    int error = folder ? 0 : errno;

    if (error == ENOENT || error == ENOTDIR)
        return;
    /* readdir() may miss a file that is renamed while it works. */
    for (int i = 0; i < TRIES && folder && !error; i++) {
        const struct timespec before = last_change(folder);

        for (const struct dirent *entry; (errno = 0, entry = readdir(folder));) {
            const enum file_type type = type_of(folder, entry);

            if (type == REGULAR_FILE && entry->d_name[0] != '.')
                add(entries, subfolder, entry->d_name);
            else if (type == SUBFOLDER && entries != &w->later)
                warn_of_subfolder(w, w->path, entry->d_name);
        }
        error = errno;

        const struct timespec after = last_change(folder);
        if (after.tv_sec == before.tv_sec && after.tv_nsec == before.tv_nsec)
            break;
        rewinddir(folder);
    }
    if (error)
        diag_error("%.1024s: %s", w->path, strerror(error));
    if (folder)
        closedir(folder);
}

/* ---- Maildirs ---- */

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

static bool exists(struct walk *w, const char *entry)
{
    struct stat status;

    return lstat(path_of(w, entry), &status) == 0;
}

/* A message that moved while it was listed has two entries. Two real files both stay. */
static void drop_twins(struct walk *w, struct entries *entries)
{
    char **const names = entries->names;
    size_t kept = 0;

    for (size_t i = 0; i < entries->count; i++) {
        char **const last = kept ? &names[kept - 1] : NULL;
        const bool twins = last && compare_messages(last, &names[i]) == 0;

        if (twins && (strcmp(*last, names[i]) == 0 || !exists(w, names[i]))) {
            free(names[i]);
        } else if (twins && !exists(w, *last)) {
            free(*last);
            *last = names[i];
        } else {
            names[kept++] = names[i];
        }
    }
    entries->count = kept;
}

/* List in the order of compare_messages(). Mail moves from new/ to cur/, so new/ is read first. */
static void list(struct walk *w, struct entries *entries)
{
    clear(entries);
    read_folder(w, entries, "new");
    read_folder(w, entries, "cur");
    if (entries->count)
        qsort(entries->names, entries->count, sizeof(char *), compare_messages_then_names);
    drop_twins(w, entries);
}

static const char *later_name(const struct walk *w, char *const *entry)
{
    char *const *const found = w->later.count ? bsearch(entry, w->later.names, w->later.count,
                                                        sizeof(char *), compare_messages)
                                              : NULL;
    return found ? *found : NULL;
}

/* Leaves the path that it tried last in w->path. */
static int open_message(struct walk *w, char *const *entry)
{
    int fd = io_open(path_of(w, *entry));

    for (int i = 0; i < TRIES && fd < 0 && errno == ENOENT; i++) {
        /* One newer listing serves for all the messages that had moved by then. */
        if (i > 0 || !w->later.count)
            list(w, &w->later);
        const char *const name = later_name(w, entry);

        fd = io_open(path_of(w, name ? name : *entry));
        if (!name)
            break;
    }
    return fd;
}

static void walk_maildir(struct walk *w, struct entries *entries, folder_visitor *visit,
                         const void *state)
{
    look_beside_cur(w);
    list(w, entries);
    if (entries->count)
        qsort(entries->names, entries->count, sizeof(char *), compare_names);
    for (size_t i = 0; i < entries->count; i++) {
        const int fd = open_message(w, &entries->names[i]);

        visit((struct folder_file){w->path, fd, .in_maildir = true}, state);
    }
}

/* ---- Any folder ---- */

static int compare_plain_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

static void walk_plain_folder(struct walk *w, struct entries *entries, folder_visitor *visit,
                              const void *state)
{
    read_folder(w, entries, "");
    if (entries->count)
        qsort(entries->names, entries->count, sizeof(char *), compare_plain_names);
    for (size_t i = 0; i < entries->count; i++) {
        if (i > 0 && strcmp(entries->names[i - 1], entries->names[i]) == 0)
            continue;
        const int fd = io_open(path_of(w, entries->names[i]));

        visit((struct folder_file){w->path, fd, .in_maildir = false}, state);
    }
}

void folder_each(const char *folder, char *const *operands, folder_visitor *visit,
                 const void *state)
{
    struct walk w = {.folder = folder, .operands = operands};
    struct entries entries = {0};
    struct stat status;

    if (stat(path_of(&w, "cur"), &status) == 0 && S_ISDIR(status.st_mode))
        walk_maildir(&w, &entries, visit, state);
    else
        walk_plain_folder(&w, &entries, visit, state);
    clear(&entries);
    clear(&w.later);
    free(w.path);
}
