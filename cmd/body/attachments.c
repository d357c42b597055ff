#include "attachments.h"

#include "common/diag.h"
#include "common/io.h"
#include "common/names.h"
#include "input/terminal.h"
#include "output/output.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* ---- The system's list of types ---- */

enum { MEDIA_TYPE_MAX = 255 };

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

/* Look the file's extension up in the system's mime.types. Returns false if it is not listed. */
static bool find_system_type(char type[MEDIA_TYPE_MAX + 1], const char *file_name)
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

/* ---- The files ---- */

struct attachment attachment_of_file(const char *path)
{
    const char *const slash = strrchr(path, '/');

    if (strcmp(path, "-") == 0)
        diag_usage("-a -: standard input has no name; give it one with -A NAME=-");
    return (struct attachment){.option = "-a", .path = path, .name = slash ? slash + 1 : path};
}

struct attachment attachment_of_pair(const char *pair)
{
    const char *const equals = strchr(pair, '=');

    if (!equals || equals == pair || !equals[1])
        diag_usage("-A takes NAME=FILE, not '%.1024s'", pair);
    return (struct attachment){.option = "-A",
                               .path = equals + 1,
                               .name = require_memory(strndup(pair, (size_t)(equals - pair)))};
}

bool attachment_is_standard_input(const struct attachment *a)
{
    return strcmp(a->path, "-") == 0;
}

static _Noreturn void fail_to_read(const struct attachment *a)
{
    diag_fatal("%s '%.1024s': %s", a->option, a->path, strerror(errno));
}

static bool read_file(void *state, uint64_t offset, void *data, size_t *size)
{
    const struct attachment *const a = state;
    const ssize_t count = io_read(a->fd, data, *size, (off_t)offset);

    if (count < 0)
        fail_to_read(a);
    *size = (size_t)count;
    return true;
}

/* The library reads a file more than once, each time from its start. */
static bool can_be_read_again(const struct attachment *a)
{
    char byte;

    /* The BSDs let pread() take from a terminal. */
    if (attachment_is_standard_input(a) || isatty(a->fd))
        return false;
    if (io_read(a->fd, &byte, 1, 0) >= 0)
        return true;
    if (errno != ESPIPE)
        fail_to_read(a);
    return false;
}

static void replace_by_copy(struct attachment *a)
{
    static char piece[65536];
    struct scratch copy = {0};
    uint64_t done = 0;
    const bool is_terminal = isatty(a->fd);
    ssize_t count;

    diag_set_file(a->path);
    do {
        count = is_terminal ? terminal_read(a->fd, piece, sizeof piece)
                            : io_read(a->fd, piece, sizeof piece, -1);
        if (count < 0)
            fail_to_read(a);
        if (!scratch_write(&copy, done, (mc_text){piece, (size_t)count}))
            exit(EXIT_TROUBLE);
        done += (uint64_t)count;
    } while (count);
    if (a->fd != STDIN_FILENO)
        close(a->fd);
    a->fd = copy.fd;
}

static void open_file(struct attachment *a)
{
    struct stat status;

    a->fd = attachment_is_standard_input(a) ? STDIN_FILENO : io_open(a->path);
    if (a->fd < 0 || fstat(a->fd, &status) != 0)
        fail_to_read(a);
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        fail_to_read(a);
    }
    if (output_is_file(&status, true))
        diag_fatal("%s '%.1024s': the file is also the output", a->option, a->path);
    if (!can_be_read_again(a))
        replace_by_copy(a);
}

void attachment_open(struct attachment *a, mc_body *body)
{
    const char *const name = a->name;
    const char *type = mc_media_type(name);
    char listed[MEDIA_TYPE_MAX + 1];

    open_file(a);
    if (!type && find_system_type(listed, name))
        type = listed;

    mc_status status = mc_body_attach(body, name, type, read_file, a);

    /* The system's list may hold a malformed type. */
    if (status == MC_BAD_ARGUMENT)
        status = mc_body_attach(body, name, NULL, read_file, a);
    if (status == MC_INVALID_INPUT)
        diag_fatal("%s: the name '%.1024s' is not UTF-8; --from names its charset", a->option,
                   name);
    diag_require(status);
}

/* ---- The draft ---- */

/* A text such as "Note: the backup failed" has a field too, but none of these. */
static bool is_usual_field(mc_text name)
{
    static const char *const names[] = {"From", "To", "Cc", "Bcc", "Subject", "Content-Type"};

    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (same_name(name, mc_string(names[i])))
            return true;
    return false;
}

void take_draft(struct job *job, struct input *input, const struct mail_options *options)
{
    struct mail mail;
    bool has_usual_field = false;

    if (!mail_open(&mail, input, options)) {
        report_not_attached();
        return;
    }
    for (const mc_event *event; (event = mail_next(&mail));) {
        const bool is_of_draft = event->part && !event->part->parent;

        if (is_of_draft && event->kind == MC_EVENT_FIELD && is_usual_field(event->name))
            has_usual_field = true;
        if (is_of_draft && event->kind == MC_EVENT_HEADER_END && !event->status && !has_usual_field)
            diag_once(TOPIC_DRAFT, EXIT_DONE, 0,
                      "the header has no From, To, Cc, Bcc, Subject or Content-Type; "
                      "if the input is a body alone, use -t");
        job_take(job, event);
    }
}
