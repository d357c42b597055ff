#include "part-names.h"

#include "common/diag.h"

#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* What is longer than this after a dot is no extension, and may be cut. */
enum { EXTENSION_MAX = 64 };

/* Each level of a part's number needs a dot and up to 20 digits. */
enum { PART_NUMBER_MAX = (MC_DEPTH_MAX + 2) * (1 + 20) };

static struct part_name given_name(const char *name)
{
    const char *const dot = strrchr(name + 1, '.');

    return (struct part_name){name, dot ? dot : name + strlen(name)};
}

struct part_name name_by_number(const mc_part *part, const char *extension)
{
    static char made[sizeof "part-" + PART_NUMBER_MAX + EXTENSION_MAX];

    (void)snprintf(made, sizeof made, "part-%s%s%s", part->number, extension ? "." : "",
                   extension ? extension : "");
    return extension ? given_name(made) : (struct part_name){made, made + strlen(made)};
}

/* Senders write x-uuencode, uuencode, x-uue and the like. */
bool is_uuencoding(const char *label)
{
    return strstr(label, "uue");
}

/* The bytes are still encoded, so the name must not promise a picture or a document. */
static struct part_name with_uue(struct part_name name)
{
    static char *made;
    const size_t size = strlen(name.text) + sizeof ".uue";

    if (strcasecmp(name.extension, ".uue") == 0)
        return name;
    made = require_memory(realloc(made, size));
    (void)snprintf(made, size, "%s.uue", name.text);
    return (struct part_name){made, made + (name.extension - name.text)};
}

struct part_name name_part(const mc_part *part, bool is_typed)
{
    const struct part_name name =
        *part->file_name ? given_name(part->file_name)
                         : name_by_number(part, is_typed ? mc_media_extension(part->type) : NULL);

    return is_uuencoding(part->encoding) ? with_uue(name) : name;
}

void replace_tabs(char *name)
{
    while ((name = strchr(name, '\t')))
        *name = ' ';
}

void keep_part(struct kept_part *kept, const mc_part *part)
{
    free(kept->file_name);
    kept->part = *part;
    kept->part.file_name = kept->file_name = require_memory(strdup(part->file_name));
}

void make_saved_name(char name[SAVED_NAME_MAX + 1], struct part_name wanted, uint64_t number)
{
    const char *const given = wanted.text;
    const char *const extension = strlen(wanted.extension) <= EXTENSION_MAX ? wanted.extension : "";
    char suffix[EXTENSION_MAX + 32];
    size_t size = strlen(given) - strlen(extension);

    if (number)
        (void)snprintf(suffix, sizeof suffix, "-%ju%s", (uintmax_t)number, extension);
    else
        (void)snprintf(suffix, sizeof suffix, "%s", extension);
    const size_t room = SAVED_NAME_MAX - strlen(suffix);

    if (size > room) {
        /* Cut between two characters. */
        size = room;
        while (((uint8_t)given[size] & 0xc0) == 0x80)
            size--;
    }
    (void)snprintf(name, SAVED_NAME_MAX + 1, "%.*s%s", (int)size, given, suffix);
    replace_tabs(name);
    /* The file must not be hidden, nor look like an option to the next command. */
    if (name[0] == '.' || name[0] == '-')
        name[0] = '_';
}

bool is_plain_extension(const char *extension)
{
    size_t size = 0;

    while (extension[size] > ' ' && extension[size] <= '~')
        size++;
    return !extension[size] && size > 1 && size <= EXTENSION_MAX;
}

struct counter {
    uint64_t key, last;
};

/* This is FNV-1a. If two names have one hash, they only share their numbers. */
static uint64_t hash_of(const char *name)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);

    for (; *name; name++)
        hash = (hash ^ (uint8_t)*name) * UINT64_C(0x100000001b3);
    return hash;
}

static int compare(const void *first, const void *second)
{
    const uint64_t a = ((const struct counter *)first)->key,
                   b = ((const struct counter *)second)->key;

    if (a != b)
        return a < b ? -1 : 1;
    return 0;
}

uint64_t *last_number_for(struct part_name wanted)
{
    static void *counters;
    char name[SAVED_NAME_MAX + 1];

    /* Names that differ only where a number would cut them share their numbers. */
    make_saved_name(name, wanted, UINT32_MAX);
    struct counter *const fresh = require_memory(malloc(sizeof *fresh));

    *fresh = (struct counter){hash_of(name), 0};
    struct counter *const *const found = require_memory(tsearch(fresh, &counters, compare));

    if (*found != fresh)
        free(fresh);
    return &(*found)->last;
}
