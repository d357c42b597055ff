#include "saving.h"

#include "common/diag.h"
#include "common/io.h"
#include "saved-name.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char *path, *name; /* the second is the end of the first */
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

void saving_start(struct part_name wanted)
{
    if (is_taken(wanted, 0))
        for (uint64_t *const last = last_number_for(wanted); is_taken(wanted, ++*last);)
            continue;
    if (file < 0)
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
