#include "diag.h"

#include "io.h"
#include "utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* With the rest of a line, these stay within PIPE_BUF on Linux. */
enum { TEXT_MAX = 2048, NAME_SHOWN = 1024, PLACE_SIZE = NAME_SHOWN + 32 };

enum { FOLDER_WARNINGS = 5 };

static const char *tool = "mimecodec", *file = "-";
static uint64_t line_shift;
static bool quiet, is_in_folder;
/* These are for the present file. A warning does not stand for an error on the same topic. */
static bool topics_said[TOPIC_COUNT], errors_said[TOPIC_COUNT];
/* These count the files of folders. A count stops once it has passed FOLDER_WARNINGS. */
static unsigned files_warned_of[TOPIC_COUNT];
static enum exit_status worst;

void diag_set_tool(const char *name)
{
    tool = name;
}

void diag_set_quiet(void)
{
    quiet = true;
}

void diag_set_file(const char *name)
{
    file = name;
    line_shift = 0;
    is_in_folder = false;
    memset(topics_said, 0, sizeof topics_said);
    memset(errors_said, 0, sizeof errors_said);
}

void diag_set_in_folder(void)
{
    is_in_folder = true;
}

void diag_shift_lines(uint64_t shift)
{
    line_shift = shift;
}

void diag_raise(enum exit_status status)
{
    if (status > worst)
        worst = status;
}

enum exit_status diag_status(void)
{
    return worst;
}

void diag_withdraw(enum exit_status earlier)
{
    if (worst == EXIT_BAD_DATA)
        worst = earlier;
}

/* A diagnostic is one write, so that the lines of parallel runs do not mix. */
__attribute__((format(printf, 2, 0))) static void say(const char *place, const char *format,
                                                      va_list arguments)
{
    char text[TEXT_MAX], line[TEXT_MAX + NAME_SHOWN + 64];

    if (vsnprintf(text, sizeof text, format, arguments) < 0 ||
        snprintf(line, sizeof line - 1, "%s: %s%s", tool, place, text) < 0)
        return;
    const size_t size = strlen(line);
    utf8_defuse(line, size);
    line[size] = '\n';
    io_write(STDERR_FILENO, line, size + 1);
}

/* Returns false if the topic has already been reported in this file. */
static bool mark_as_said(unsigned topic, enum exit_status status)
{
    const bool was_said = status == EXIT_DONE ? topics_said[topic] : errors_said[topic];

    topics_said[topic] = true;
    if (status != EXIT_DONE)
        errors_said[topic] = true;
    return !was_said;
}

static void name_place(char place[PLACE_SIZE], uint64_t line)
{
    if (!file)
        place[0] = '\0';
    else if (line)
        (void)snprintf(place, PLACE_SIZE, "%.*s:%ju: ", NAME_SHOWN, file,
                       (uintmax_t)(line + line_shift));
    else
        (void)snprintf(place, PLACE_SIZE, "%.*s: ", NAME_SHOWN, file);
}

void diag_once(unsigned topic, enum exit_status status, uint64_t line, const char *format, ...)
{
    const bool is_counted = is_in_folder && status == EXIT_DONE;
    char place[PLACE_SIZE];
    va_list arguments;

    diag_raise(status);
    if ((quiet && status == EXIT_DONE) || !mark_as_said(topic, status))
        return;
    if (is_counted && files_warned_of[topic] > FOLDER_WARNINGS)
        return;
    if (is_counted)
        files_warned_of[topic]++;
    const bool is_last = is_counted && files_warned_of[topic] > FOLDER_WARNINGS;

    name_place(place, line);
    va_start(arguments, format);
    say(is_last ? "more warnings of this kind are left out: " : place, format, arguments);
    va_end(arguments);
}

void diag_say_no_more(void)
{
    const bool has_said_cut = topics_said[TOPIC_CUT_LINE];

    memset(topics_said, true, sizeof topics_said);
    memset(errors_said, true, sizeof errors_said);
    topics_said[TOPIC_CUT_LINE] = has_said_cut;
}

void diag_error(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    diag_raise(EXIT_TROUBLE);
}

void diag_fatal(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    exit(EXIT_TROUBLE);
}

void diag_usage(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    diag_fatal("try '%s --help'", tool);
}
