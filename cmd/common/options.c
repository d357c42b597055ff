#include "options.h"

#include "diag.h"
#include "io.h"
#include "output/output.h"

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OPTIONS_MAX = 24 };

static const struct option_spec shared[] = {
    {'q', "quiet", NULL, NULL},
    {'h', "help", NULL, NULL},
    {'V', "version", NULL, NULL},
    {0},
};

/* The command's own options and then the shared ones, with what has been seen of each. The last has
 * no spec. */
static struct use {
    const struct option_spec *spec;
    bool given;
    const char *value;
    char spelling[32];
} uses[OPTIONS_MAX + 1];

/* These say the same in the forms that getopt_long() takes. */
static struct option longs[OPTIONS_MAX + 1];
static char letters[2 * OPTIONS_MAX + 2] = ":";

static struct use *use_of(int key)
{
    struct use *use = uses;

    while (use->spec && use->spec->key != key)
        use++;
    return use;
}

static const char *kernel_or_exit(void)
{
    if (!mc_kernel())
        diag_fatal("MIMECODEC_KERNEL=%.40s: no such kernel, or this CPU lacks it",
                   getenv("MIMECODEC_KERNEL"));
    return mc_kernel();
}

static _Noreturn void show_help(const struct command *command)
{
    char names[64], line[256];

    (void)snprintf(line, sizeof line, "usage: %s [option ...] [file ...]\n%s See %s(1).\n",
                   command->name, command->summary, command->name);
    output_string(line);
    for (const struct option_spec *spec = command->options; spec->key; spec++) {
        const char letter[] = {'-', (char)spec->key, ',', '\0'};

        if (spec->name)
            (void)snprintf(names, sizeof names, "%3s --%s %s", spec->key < LONG_ONLY ? letter : "",
                           spec->name, spec->argument ? spec->argument : "");
        else
            (void)snprintf(names, sizeof names, "-%c", spec->key);
        (void)snprintf(line, sizeof line, "  %-22s  %s\n", names, spec->help);
        output_string(line);
    }
    /* The shared options have one line, so that the longest help fits a screen of 24. */
    output_string("  -q, --quiet (no warnings); -h, --help (this text); -V, --version\n");
    (void)snprintf(line, sizeof line, "example: %s\n", command->example);
    output_string(line);
    exit(output_finish());
}

static _Noreturn void show_version(const struct command *command)
{
    char line[128];

    (void)snprintf(line, sizeof line, "%s (mimecodec) %s\nkernel: %s\n", command->name,
                   mc_version(), kernel_or_exit());
    output_string(line);
    exit(output_finish());
}

/* getopt_long()'s own messages differ between C libraries, and would echo control bytes. Its result
 * differs too: NetBSD and OpenBSD answer an unwanted value as they do a missing one. */
static _Noreturn void complain(const struct command *command, const char *word)
{
    const struct option_spec *const spec = use_of(optopt)->spec;

    /* For a missing value, musl steps past the end of the arguments. */
    if (!word)
        word = "-";
    if (spec && spec->name)
        diag_usage("%s%s %s", word[1] == '-' ? "--" : spelling(optopt),
                   word[1] == '-' ? spec->name : "",
                   spec->argument ? "needs a value" : "takes no value");
    if (command->decoder &&
        (optopt == 'd' || optopt == 'D' || (!optopt && strcmp(word, "--decode") == 0)))
        diag_usage("%s only encodes; to decode, use %s", command->name, command->decoder);
    if (optopt)
        diag_usage("unknown option -%c", optopt);
    diag_usage("unknown or ambiguous option %.100s", word);
}

static void spell(struct use *use, bool long_form)
{
    if (long_form || use->spec->key >= LONG_ONLY)
        (void)snprintf(use->spelling, sizeof use->spelling, "--%s", use->spec->name);
    else
        (void)snprintf(use->spelling, sizeof use->spelling, "-%c", use->spec->key);
}

/* Look at the next word that getopt_long() will. It would take -strict for -s and a value. */
static void check_dashes(char **words)
{
    const struct option_spec *spec;

    while (*words && (**words != '-' || !(*words)[1]))
        words++;
    if (!*words)
        return;
    const char *const name = *words + 1;
    const size_t size = strcspn(name, "=");

    for (size_t i = 0; (spec = uses[i].spec); i++)
        if (spec->name && spec->key != 'h' && size == strlen(spec->name) &&
            strncmp(name, spec->name, size) == 0)
            diag_usage("-%s needs two dashes: --%s", spec->name, spec->name);
}

static void add_options(const struct option_spec *spec)
{
    static size_t long_count;

    for (; spec->key; spec++) {
        struct use *const use = use_of(spec->key);
        const char letter[] = {(char)spec->key, spec->argument ? ':' : '\0'};

        assert(use < uses + OPTIONS_MAX);
        use->spec = spec;
        spell(use, false);
        if (spec->name)
            longs[long_count++] = (struct option){
                spec->name, spec->argument ? required_argument : no_argument, NULL, spec->key};
        if (spec->key < LONG_ONLY)
            memcpy(letters + strlen(letters), letter, sizeof letter);
    }
}

static void start_program(const struct command *command)
{
    diag_set_tool(command->name);
    if (!io_reserve_standard_descriptors())
        diag_fatal("a standard descriptor is closed, and /dev/null: %s", strerror(errno));
    add_options(command->options);
    add_options(shared);
}

int next_option(const struct command *command, int argc, char **argv)
{
    if (!uses[0].spec)
        start_program(command);
    for (opterr = 0;; diag_set_quiet()) {
        int long_index = -1;

        check_dashes(argv + (optind < argc ? optind : argc));
        const int key = getopt_long(argc, argv, letters, longs, &long_index);

        if (key == 'h')
            show_help(command);
        if (key == 'V')
            show_version(command);
        if (key == '?' || key == ':')
            complain(command, argv[optind - 1]);
        /* The kernel is checked only if one is named, since asking the CPU is slow under a
         * hypervisor. */
        if (key == -1 && getenv("MIMECODEC_KERNEL"))
            kernel_or_exit();
        if (key == -1)
            return 0;

        struct use *const use = use_of(key);
        spell(use, long_index >= 0);
        use->given = true;
        use->value = optarg;
        if (key != 'q')
            return key;
    }
}

bool given(int key)
{
    return use_of(key)->given;
}

const char *value_of(int key)
{
    return use_of(key)->value;
}

const char *spelling(int key)
{
    return use_of(key)->spelling;
}

uint64_t take_number(const char **text, uint64_t limit)
{
    uint64_t number = 0;

    for (; **text >= '0' && **text <= '9'; ++*text) {
        if (number > limit / 10 - 1)
            return 0;
        number = 10 * number + (uint64_t)(**text - '0');
    }
    return number;
}

size_t option_width(void)
{
    const char *rest = optarg;

    if (!*optarg || optarg[strspn(optarg, "0123456789")])
        diag_usage("%s needs a number, not '%.40s'", spelling('w'), optarg);

    const uint64_t width = take_number(&rest, SIZE_MAX);

    if (*rest)
        diag_usage("%s %.40s is too large", spelling('w'), optarg);
    return (size_t)width;
}

unsigned with_encoding_option(unsigned flags)
{
    if (strlen(optarg) != 1 || !strchr("qQbB", *optarg))
        diag_usage("%s takes q or b, not '%.40s'", spelling('e'), optarg);
    flags |= strchr("qQ", *optarg) ? MC_Q : MC_B;
    if ((flags & MC_Q) && (flags & MC_B))
        diag_usage("%s q and %s b cannot be used together", spelling('e'), spelling('e'));
    return flags;
}

void refuse_together(const int *first, const int *second)
{
    for (; *first; first++)
        for (const int *other = second; *other; other++)
            if (*first != *other && given(*first) && given(*other))
                diag_usage("%s and %s cannot be used together; give only one", spelling(*first),
                           spelling(*other));
}

void require_with(const int *first, const int *second)
{
    char choices[100] = "";

    for (const int *other = second; *other; other++) {
        const size_t size = strlen(choices);

        if (given(*other))
            return;
        const char *joint = other[1] ? ", " : " or ";

        if (other == second)
            joint = "";
        (void)snprintf(choices + size, sizeof choices - size, "%s%s", joint, spelling(*other));
    }
    for (; *first; first++)
        if (given(*first))
            diag_usage("%s needs %s", spelling(*first), choices);
}

void require_charset(mc_status status, const char *option, const char *charset)
{
    if (status != MC_OK)
        diag_fatal("%s '%.100s': %s", option, charset, mc_strerror(status));
}
