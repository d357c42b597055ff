/*
 * run-cases TABLE [LEFT-OUT]: run a table's cases on the commands on PATH; print those that fail.
 *
 * A case is a line of six columns, with tabs between: name, bash command, input, output, exit
 * status, standard error. Input and output have the escapes \n, \r, \t, \\ and \xHH. <none> is
 * empty, <same> is the input and <any> is not checked. Standard error may be an extended regular
 * expression, which matches in any letter case, and where \n is a line end. Cases whose name or
 * command matches the regular expression LEFT-OUT are not run.
 */
#include "../unit/check.h"

#include <ctype.h>
#include <regex.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NAME, COMMAND, INPUT, OUTPUT, STATUS, ERRORS, COLUMNS };

/* Only a command that hangs takes so many seconds. */
enum { PATIENCE = 60 };

struct bytes {
    char *data;
    size_t size;
};

struct result {
    int status;
    struct bytes output, errors;
};

static bool is(const char *column, const char *word)
{
    return strcmp(column, word) == 0;
}

static char take_escape(const char **text)
{
    static const char letters[] = "nrt\\", meanings[] = "\n\r\t\\";
    const char *const rest = *text;

    if (rest[0] == 'x') {
        CHECK(isxdigit((unsigned char)rest[1]) && isxdigit((unsigned char)rest[2]));
        const char digits[] = {rest[1], rest[2], '\0'};

        *text += 3;
        return (char)strtol(digits, NULL, 16);
    }
    const char *const letter = strchr(letters, rest[0]);

    CHECK(rest[0] && letter);
    *text += 1;
    return meanings[letter - letters];
}

static struct bytes unescape(const char *text)
{
    struct bytes bytes = {malloc(strlen(text) + 1), 0};

    CHECK(bytes.data);
    if (is(text, "<none>"))
        return bytes;
    while (*text) {
        char c = *text++;

        if (c == '\\')
            c = take_escape(&text);
        bytes.data[bytes.size++] = c;
    }
    return bytes;
}

/* All of a file, with a NUL after it. The file is closed. */
static struct bytes contents(FILE *file)
{
    struct stat status;

    CHECK(fstat(fileno(file), &status) == 0);
    const struct bytes bytes = {calloc((size_t)status.st_size + 1, 1), (size_t)status.st_size};

    CHECK(bytes.data && pread(fileno(file), bytes.data, bytes.size, 0) == status.st_size);
    CHECK(fclose(file) == 0);
    return bytes;
}

/* Most commands are plain words, and starting bash for one would take longer than it does. */
static void execute(char *command)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ,-./_";
    char *words[32] = {0}, *rest;

    if (command[strspn(command, plain)]) {
        execlp("bash", "bash", "-o", "pipefail", "-c", command, (char *)NULL);
        return;
    }
    for (size_t i = 0; (words[i] = strtok_r(i ? NULL : command, " ", &rest)); i++)
        CHECK(i + 1 < COUNT(words));
    CHECK(words[0]);
    execvp(words[0], words);
}

static _Noreturn void become(char *command, const int input[2], int output, int errors)
{
    const int descriptors[] = {input[0], output, errors};

    CHECK(setpgid(0, 0) == 0 && signal(SIGPIPE, SIG_DFL) != SIG_ERR && close(input[1]) == 0);
    for (int fd = 0; fd < 3; fd++)
        CHECK(dup2(descriptors[fd], fd) == fd && close(descriptors[fd]) == 0);
    alarm(PATIENCE);
    execute(command);
    perror("cannot start the command");
    _exit(127);
}

/* The input comes through a pipe, which the command need not read. */
static struct result run(char *command, struct bytes input)
{
    FILE *const output = tmpfile(), *const errors = tmpfile();
    int ends[2], status;

    CHECK(output && errors && pipe(ends) == 0 && fflush(stdout) == 0);
    const pid_t child = fork();

    CHECK(child >= 0);
    if (child == 0)
        become(command, ends, fileno(output), fileno(errors));
    close(ends[0]);
    const ssize_t written = write(ends[1], input.data, input.size);

    CHECK(written < 0 || (size_t)written == input.size);
    close(ends[1]);
    CHECK(waitpid(child, &status, 0) == child);
    /* The alarm ends only the shell, and not what it has started. */
    if (WIFSIGNALED(status))
        kill(-child, SIGKILL);
    return (struct result){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                           contents(output), contents(errors)};
}

static bool matches(const char *text, const char *pattern, int flags)
{
    regex_t expression;

    CHECK(regcomp(&expression, pattern, REG_EXTENDED | REG_NOSUB | flags) == 0);
    const bool found = regexec(&expression, text, 0, NULL, 0) == 0;

    regfree(&expression);
    return found;
}

/* Put a line end for each \n, and keep the other escapes. */
static const char *with_line_ends(char *pattern)
{
    for (char *escape = pattern; (escape = strchr(escape, '\\')) && escape[1];) {
        if (escape[1] == 'n') {
            *escape++ = '\n';
            memmove(escape, escape + 1, strlen(escape));
        } else {
            escape += 2;
        }
    }
    return pattern;
}

static bool has_errors(struct bytes errors, char *pattern)
{
    if (is(pattern, "<none>"))
        return errors.size == 0;
    /* A $ in the pattern then stands for the end of the last line. */
    if (errors.size && errors.data[errors.size - 1] == '\n')
        errors.data[errors.size - 1] = '\0';
    return is(pattern, "<any>") || matches(errors.data, with_line_ends(pattern), REG_ICASE);
}

static bool has_output(struct bytes output, char *const *row)
{
    if (is(row[OUTPUT], "<any>"))
        return true;
    const struct bytes wanted = unescape(is(row[OUTPUT], "<same>") ? row[INPUT] : row[OUTPUT]);
    const bool same =
        output.size == wanted.size && memcmp(output.data, wanted.data, wanted.size) == 0;

    free(wanted.data);
    return same;
}

static void show(const char *label, struct bytes bytes)
{
    printf("  %s: ", label);
    for (size_t i = 0; i < bytes.size && i < 2000; i++) {
        const unsigned char c = (unsigned char)bytes.data[i];

        printf(c >= ' ' && c <= '~' ? "%c" : "\\x%02x", c);
    }
    printf("\n");
}

static bool passes(char *const *row)
{
    const struct bytes input = unescape(row[INPUT]);
    const struct result got = run(row[COMMAND], input);
    const bool passed = got.status == strtol(row[STATUS], NULL, 10) &&
                        has_output(got.output, row) && has_errors(got.errors, row[ERRORS]);

    if (!passed) {
        printf("%s: wanted exit %s, %s and %s; got exit %d\n", row[NAME], row[STATUS], row[OUTPUT],
               row[ERRORS], got.status);
        show("output", got.output);
        show("errors", got.errors);
    }
    free(input.data);
    free(got.output.data);
    free(got.errors.data);
    return passed;
}

static void split(char *line, char **row)
{
    for (size_t i = 0; i < COLUMNS; i++) {
        row[i] = strsep(&line, "\t");
        CHECK(row[i] && *row[i]);
    }
    CHECK(!line && isdigit((unsigned char)*row[STATUS]));
}

int main(int argc, char **argv)
{
    FILE *const file = argc > 1 ? fopen(argv[1], "r") : NULL;
    const char *const left_out = argc > 2 && *argv[2] ? argv[2] : NULL;
    size_t tried = 0, failed = 0;

    CHECK(file && signal(SIGPIPE, SIG_IGN) != SIG_ERR);
    const struct bytes table = contents(file);

    for (char *rest = table.data, *line; (line = strsep(&rest, "\n"));) {
        char *row[COLUMNS];

        if (*line == '#' || !*line)
            continue;
        split(line, row);
        if (left_out && (matches(row[NAME], left_out, 0) || matches(row[COMMAND], left_out, 0))) {
            printf("left out: %s\n", row[NAME]);
            continue;
        }
        tried++;
        if (!passes(row))
            failed++;
    }
    free(table.data);
    return tried > 0 && failed == 0 ? 0 : 1;
}
