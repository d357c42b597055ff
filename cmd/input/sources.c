#include "sources.h"

#include "common/diag.h"
#include "common/io.h"
#include "output/output.h"
#include "terminal.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct run {
    const struct sources *sources;
    input_handler *handle;
    void *state;
    bool in_folder, in_maildir;
};

static bool is_stream(const struct stat *status)
{
    return S_ISFIFO(status->st_mode) || S_ISSOCK(status->st_mode);
}

bool standard_input_may_have_data(void)
{
    struct stat status;

    return fstat(STDIN_FILENO, &status) == 0 &&
           (is_stream(&status) || (S_ISREG(status.st_mode) && status.st_size > 0));
}

static bool is_standard_input(const struct stat *status)
{
    struct stat standard;

    return fstat(STDIN_FILENO, &standard) == 0 && standard.st_dev == status->st_dev &&
           standard.st_ino == status->st_ino;
}

static void run_handler(const struct run *run, struct input *input, const struct stat *status)
{
    input->is_regular_file = S_ISREG(status->st_mode);
    input->terminal = S_ISCHR(status->st_mode) && isatty(input->fd);
    input->reads_pastes = input->terminal && !run->sources->by_lines;
    input->is_conversation = input->reads_pastes && output_is_terminal();
    if (input->reads_pastes)
        input->read_size = READ_MAX;
    if (input->terminal)
        terminal_guard(input->fd);
    if (output_is_file(status, false))
        diag_error("%.1024s: the input is also the output", input->name);
    else
        run->handle(input, run->state);
    /* Delivery agents take a filter that stops reading early for one that failed. And what is left
     * of a paste would go to the shell, which would run it. */
    if (input->terminal ||
        (is_stream(status) && (input->fd == STDIN_FILENO || is_standard_input(status))))
        input_drain(input);
}

/* Few file names have an encoded-word, a blank, an @ or a colon. */
static bool looks_like_text(const char *name)
{
    if (strstr(name, "=?") || strpbrk(name, " @"))
        return true;
    if (strpbrk(name, "/."))
        return false;
    for (const char *c = name; *c; c++)
        if ((uint8_t)*c >= 0x80 || *c == ':')
            return true;
    return false;
}

static void run_opened(const char *name, int fd, const struct run *run);

static void run_in_folder(struct folder_file file, const void *state)
{
    struct run run = *(const struct run *)state;

    run.in_folder = true;
    run.in_maildir = file.in_maildir;
    run_opened(file.path, file.fd, &run);
}

/* Only fstat() tells a directory everywhere, since NetBSD lets one be read. But that call adds a
 * seventh to the time for many small files, so those are spared it if their first read shows
 * text. */
static bool may_skip_fstat(const struct run *run, const struct input *input)
{
    char **const files = run->sources->files;

    if (input->fd == STDIN_FILENO || !(run->in_folder || files[1]))
        return false;
    /* On the BSDs, pread() takes from a terminal, and /dev/fd/N shares its position with N. */
    if (strncmp(input->name, "/dev/", 5) == 0 && strncmp(input->name, "/dev/shm/", 9) != 0)
        return false;
    return !output_is_regular_file();
}

static void run_opened(const char *name, int fd, const struct run *run)
{
    const bool standard = fd == STDIN_FILENO;
    struct input input = input_start(name, fd, run->sources->first_read);
    struct stat status;

    diag_set_file(name);
    if (run->in_folder)
        diag_set_in_folder();
    if (input.fd < 0) {
        const bool hint = run->sources->suggest_string && !run->in_folder && looks_like_text(name);

        diag_error("%.1024s: %s%s", name, strerror(errno), hint ? " (to give text, use -s)" : "");
        return;
    }
    input.in_folder = run->in_folder;
    input.in_maildir = run->in_maildir;
    if (may_skip_fstat(run, &input) && input_try_as_text_file(&input))
        run->handle(&input, run->state);
    else if (fstat(fd, &status) != 0)
        diag_error("%.1024s: %s", name, strerror(errno));
    else if (!S_ISDIR(status.st_mode))
        run_handler(run, &input, &status);
    else if (standard || run->in_folder || !run->sources->folders)
        diag_error("%.1024s: %s", name, strerror(EISDIR));
    else
        run->sources->folders(name, run->sources->files, run_in_folder, run);
    if (!standard)
        close(input.fd);
}

/* Linux cannot open /dev/stdin if it is a socket. */
bool names_standard_input(const char *name)
{
    return strcmp(name, "-") == 0 || strcmp(name, "/dev/stdin") == 0;
}

static void run_file(const char *name, const struct run *run)
{
    run_opened(name, names_standard_input(name) ? STDIN_FILENO : io_open(name), run);
}

void sources_each(const struct sources *sources, input_handler *handle, void *state)
{
    const struct run run = {.sources = sources, .handle = handle, .state = state};

    /* Many small files repay choosing a kernel, though none of them would by itself. */
    if (sources->files[0] && sources->files[1])
        (void)mc_kernel();
    if (sources->string) {
        struct input input = input_start("-", -1, 0);

        diag_set_file(NULL);
        input.string = mc_string(sources->string);
        handle(&input, state);
    } else if (!sources->files[0]) {
        run_file("-", &run);
    }
    for (char **name = sources->files; *name; name++)
        run_file(*name, &run);
}
