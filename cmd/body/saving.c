#include "saving.h"

#include "common/diag.h"
#include "common/io.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

/* Each `name` points to the file's name at the end of its `path`. */
static const char *folder_path;
static char *path, *name;
static char *unfinished_path, *unfinished_name;

static int file = -1;
static volatile sig_atomic_t is_unfinished;
static bool has_named_file;

static struct kept_part saved;
static bool is_saved_with_type;

/* ---- The folder ---- */

static void remove_unfinished(void)
{
    if (is_unfinished)
        unlink(unfinished_path);
}

static void end_by_signal(int number)
{
    remove_unfinished();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A signal that is ignored stays so. */
static void catch_signal(int number)
{
    struct sigaction before;

    if (sigaction(number, NULL, &before) == 0 && before.sa_handler == SIG_DFL)
        (void)signal(number, end_by_signal);
}

/* These are all the signals that can be caught and would end the program, but for SIGXFSZ, which
 * the job ignores. */
static void catch_signals(void)
{
    static const int signals[] = {
        SIGABRT,   SIGALRM, SIGBUS, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGPIPE,   SIGPROF,
        SIGQUIT,   SIGSEGV, SIGSYS, SIGTERM, SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU,
#ifdef __linux__
        SIGIO,     SIGPWR,
#endif
#ifdef SIGSTKFLT
        SIGSTKFLT,
#endif
#ifdef SIGEMT
        SIGEMT,
#endif
    };

    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        catch_signal(signals[i]);
#ifdef SIGRTMIN
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        catch_signal(number);
#endif
}

/* Make a path that has room for a name, and return the place for that. */
static char *start_path(char **made, const char *folder)
{
    const size_t size = strlen(folder);

    *made = require_memory(malloc(size + SAVED_NAME_MAX + 2));
    memcpy(*made, folder, size);
    (*made)[size] = '/';
    return *made + (folder[size - 1] == '/' ? size : size + 1);
}

void saving_set_folder(const char *folder)
{
    struct stat status;

    errno = ENOTDIR;
    if (stat(folder, &status) != 0 || !S_ISDIR(status.st_mode))
        diag_fatal("-d '%.1024s': %s", folder, strerror(errno));
    folder_path = folder;
    name = start_path(&path, folder);
    unfinished_name = start_path(&unfinished_path, folder);
    if (atexit(remove_unfinished) != 0)
        diag_fatal("%s", mc_strerror(MC_NO_MEMORY));
    catch_signals();
}

/* Wait until a file or a folder is on the disk. False, with errno, if that fails. A file system
 * that says it cannot do so is taken as it is. */
static bool write_to_disk(int descriptor)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync() leaves the data in the drive's cache. */
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return true;
#endif
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

void saving_finish(void)
{
    if (!has_named_file)
        return;
    const int folder = open(folder_path, O_RDONLY);

    /* A drop box may be written, but not opened. */
    if (folder < 0) {
        sync();
        return;
    }
    if (!write_to_disk(folder)) {
        diag_set_file(NULL);
        diag_error("cannot save the names in %.1024s: %s", folder_path, strerror(errno));
    }
    close(folder);
}

/* The error names the file as the user knows it. */
static void fail(int error)
{
    make_saved_name(name, name_part(&saved.part, is_saved_with_type), 0);
    diag_once(TOPIC_SAVING, EXIT_TROUBLE, 0, "cannot save %.1024s: %s", path, strerror(error));
}

/* ---- Giving a whole file its name ---- */

/* Each of the three ways fails with EEXIST if the name is taken, even by a symbolic link. This one
 * is the best: it works on FAT too, and those who watch the folder see a file move in. */
static bool rename_unless_taken(void)
{
#ifdef SYS_renameat2
    enum { NO_REPLACE = 1 }; /* Not every C library has RENAME_NOREPLACE, or the function. */

    return syscall(SYS_renameat2, AT_FDCWD, unfinished_path, AT_FDCWD, path, NO_REPLACE) == 0;
#else
    errno = ENOSYS;
    return false;
#endif
}

/* If the reply to a link() is lost, NFS asks again, and then finds the name taken. This keeps
 * errno. */
static bool is_linked(void)
{
    const int error = errno;
    struct stat unfinished, named;
    const bool is_same = lstat(path, &named) == 0 && lstat(unfinished_path, &unfinished) == 0 &&
                         named.st_dev == unfinished.st_dev && named.st_ino == unfinished.st_ino &&
                         named.st_nlink > 1;

    errno = error;
    return is_same;
}

static bool link_and_unlink(void)
{
    if (link(unfinished_path, path) != 0 && !is_linked())
        return false;
    unlink(unfinished_path);
    return true;
}

/* With no hard links, only an empty file can claim the name. It is there for an instant. */
static bool claim_and_replace(void)
{
    const int claim = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);

    if (claim < 0)
        return false;
    close(claim);
    if (rename(unfinished_path, path) == 0)
        return true;
    const int error = errno;

    unlink(path);
    errno = error;
    return false;
}

/* Systems refuse a way with all sorts of errors, so after any error the next is tried. */
static bool try_name(struct part_name wanted, uint64_t number)
{
    make_saved_name(name, wanted, number);
    return rename_unless_taken() || (errno != EEXIST && link_and_unlink()) ||
           (errno != EEXIST && claim_and_replace());
}

/* Give the file this name, with a number if it is taken. False, with errno, if that fails. */
static bool give_name(struct part_name wanted)
{
    if (try_name(wanted, 0))
        return true;
    if (errno != EEXIST)
        return false;
    for (uint64_t *const last = last_number_for(wanted); !try_name(wanted, ++*last);)
        if (errno != EEXIST)
            return false;
    return true;
}

static bool give_number(const char *extension)
{
    return (is_plain_extension(extension) &&
            give_name(name_by_number(&saved.part, extension + 1))) ||
           give_name(name_by_number(&saved.part, NULL));
}

/* File systems refuse names with many errors: APFS gives EILSEQ for a character that is too new,
 * FAT gives EINVAL for a colon, and eCryptfs takes only 143 bytes. So after any error, a plainer
 * name is tried. If that works, the name was at fault. */
static bool name_file(void)
{
    const struct part_name wanted = name_part(&saved.part, is_saved_with_type);

    if (give_name(wanted))
        return true;
    const int error = errno;

    if (!*saved.file_name || !give_number(wanted.extension)) {
        fail(error);
        return false;
    }
    diag_once(TOPIC_REFUSED_NAME, EXIT_DONE, 0,
              "the file system refuses the name '%.255s' (%s): saved as %s", saved.file_name,
              strerror(error), name);
    return true;
}

/* ---- Writing ---- */

/* Signals are held while a file is made or named. One that came between two steps would leave the
 * file behind, or remove another run's. */

/* No saved file starts with a dot. Runs on other machines may have the same process id. This is not
 * mkstemp(), since the file must get the permissions that any new file would. */
static void create_unfinished(void)
{
    static uintmax_t clashes;

    for (;; clashes++) {
        (void)snprintf(unfinished_name, SAVED_NAME_MAX + 1, ".mimecodec-%jd-%ju",
                       (intmax_t)getpid(), clashes);
        file = open(unfinished_path, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file >= 0 || errno != EEXIST)
            return;
    }
}

void saving_start(const mc_part *part, bool is_typed)
{
    keep_part(&saved, part);
    is_saved_with_type = is_typed;

    const sigset_t before = io_hold_signals();

    create_unfinished();
    is_unfinished = file >= 0;
    if (file < 0)
        fail(errno);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void saving_write(mc_text piece)
{
    if (file >= 0 && !io_write(file, piece.data, piece.size)) {
        fail(errno);
        saving_end(false);
    }
}

bool saving_end(bool whole)
{
    if (file < 0)
        return false;
    /* Otherwise a power cut could leave an empty file under the name, and the mail deleted. */
    if (whole && !write_to_disk(file)) {
        fail(errno);
        whole = false;
    }
    if (close(file) != 0 && errno != EINTR && whole) {
        fail(errno);
        whole = false;
    }
    const sigset_t before = io_hold_signals();
    const bool is_saved = whole && name_file();

    if (is_saved)
        has_named_file = true;
    else
        remove_unfinished();
    is_unfinished = false;
    sigprocmask(SIG_SETMASK, &before, NULL);
    file = -1;
    return is_saved;
}

const char *saving_path(void)
{
    return path;
}
