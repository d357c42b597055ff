#include "sources.h"

#include "diag.h"
#include "io.h"
#include "output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct run {
    const struct sources *sources;
    input_job *job;
    void *state;
};

static bool is_stream(const struct stat *status)
{
    return S_ISFIFO(status->st_mode) || S_ISSOCK(status->st_mode);
}

static bool is_standard_input(const struct stat *status)
{
    struct stat standard;

    return fstat(STDIN_FILENO, &standard) == 0 && standard.st_dev == status->st_dev &&
           standard.st_ino == status->st_ino;
}

static void run_job(const struct run *run, struct input *input)
{
    if (output_is_file(input->fd))
        diag_error("%.1024s: the input is also the output", input->name);
    else
        run->job(input, run->state);
}

/* For standard input and what may be another name for it. */
static void run_descriptor(const struct run *run, struct input *input)
{
    struct stat status;
    const bool known = fstat(input->fd, &status) == 0;

    input->terminal = known && S_ISCHR(status.st_mode) && isatty(input->fd);
    run_job(run, input);
    /* Delivery agents take a filter that stops reading early for one that failed. */
    if (known && is_stream(&status) && (input->fd == STDIN_FILENO || is_standard_input(&status)))
        input_drain(input);
}

static void run_file(const struct run *run, const char *name)
{
    /* Linux cannot open a socket by this name. */
    const bool standard = strcmp(name, "-") == 0 || strcmp(name, "/dev/stdin") == 0;
    struct input input =
        input_start(name, standard ? STDIN_FILENO : io_open(name), run->sources->first_read);

    diag_set_file(name);
    if (input.fd < 0) {
        diag_error("%.1024s: %s%s", name, strerror(errno),
                   run->sources->suggest_string && strstr(name, "=?") ? " (to give text, use -s)"
                                                                      : "");
        return;
    }
    /* On some systems /dev/fd/N shares its position with N. */
    if (standard || strncmp(name, "/dev/", 5) == 0 || !input_try_as_file(&input))
        run_descriptor(run, &input);
    else
        run_job(run, &input);
    if (!standard)
        close(input.fd);
}

void sources_each(const struct sources *sources, input_job *job, void *state)
{
    const struct run run = {sources, job, state};

    if (sources->string) {
        struct input input = input_start("-", -1, 0);

        input.string = mc_string(sources->string);
        job(&input, state);
    } else if (!sources->files[0]) {
        run_file(&run, "-");
    }
    for (char **name = sources->files; *name; name++)
        run_file(&run, *name);
}
