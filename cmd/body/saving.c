#include "saving.h"

#include "common/diag.h"
#include "common/io.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char *path, *name; /* `name` points to the file's name at the end of `path`. */
static int file = -1;
static volatile sig_atomic_t is_unfinished;

static void remove_unfinished(void)
{
    if (is_unfinished)
        unlink(path);
}

static void end_by_signal(int number)
{
    remove_unfinished();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

void saving_set_folder(const char *folder)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};
    const size_t size = strlen(folder);
    struct stat status;

    errno = ENOTDIR;
    if (stat(folder, &status) != 0 || !S_ISDIR(status.st_mode))
        diag_fatal("-d '%.1024s': %s", folder, strerror(errno));
    if (!(path = malloc(size + SAVED_NAME_MAX + 2)) || atexit(remove_unfinished) != 0)
        diag_fatal("%s", mc_strerror(MC_NO_MEMORY));
    memcpy(path, folder, size + 1);
    name = path + size;
    if (name[-1] != '/')
        *name++ = '/';
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        if (signal(signals[i], end_by_signal) == SIG_IGN)
            (void)signal(signals[i], SIG_IGN);
}

static void fail(void)
{
    diag_once(TOPIC_SAVING, EXIT_TROUBLE, 0, "cannot save %.1024s: %s", path, strerror(errno));
}

/* O_EXCL also refuses a symbolic link. */
static bool is_taken(struct part_name wanted, uint64_t number)
{
    make_saved_name(name, wanted, number);
    file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    is_unfinished = file >= 0;
    return file < 0 && errno == EEXIST;
}

/* Create a file of this name, with a number if it is taken. False, with errno, if that fails. */
static bool create(struct part_name wanted)
{
    if (is_taken(wanted, 0))
        for (uint64_t *const last = last_number_for(wanted); is_taken(wanted, ++*last);)
            continue;
    return file >= 0;
}

static bool create_by_number(const mc_part *part, const char *extension)
{
    return (is_plain_extension(extension) && create(name_by_number(part, extension + 1))) ||
           create(name_by_number(part, NULL));
}

/* File systems refuse names with many errors: APFS gives EILSEQ for a character that is too new,
 * FAT gives EINVAL for a colon, and eCryptfs takes only 143 bytes. So after any error, a plainer
 * name is tried. If that works, the name was at fault. */
void saving_start(const mc_part *part, bool is_typed)
{
    const struct part_name wanted = name_part(part, is_typed);

    if (create(wanted))
        return;
    const int error = errno;

    if (*part->file_name && create_by_number(part, wanted.extension)) {
        diag_once(TOPIC_REFUSED_NAME, EXIT_DONE, 0,
                  "the file system refuses the name '%.255s' (%s): saved as %s", part->file_name,
                  strerror(error), name);
        return;
    }
    /* The folder is at fault, and the error names the file as the user knows it. */
    make_saved_name(name, wanted, 0);
    errno = error;
    fail();
}

void saving_write(mc_text piece)
{
    if (file >= 0 && !io_write(file, piece.data, piece.size)) {
        fail();
        saving_end(false);
    }
}

bool saving_end(bool whole)
{
    if (file < 0)
        return false;
    if (close(file) != 0 && errno != EINTR && whole) {
        fail();
        whole = false;
    }
    if (!whole)
        remove_unfinished();
    is_unfinished = false;
    file = -1;
    return whole;
}

const char *saving_path(void)
{
    return path;
}
