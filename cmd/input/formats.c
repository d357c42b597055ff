#include "formats.h"

#include "common/diag.h"
#include "output/output.h"
#include "utf16.h"

#include <string.h>
#include <strings.h>

/* ---- Byte-order marks ---- */

enum mark find_mark(struct input *input)
{
    if (input_starts_with(input, "\xef\xbb\xbf", 3))
        return MARK_UTF8;
    if (input_starts_with(input, "\xff\xfe\0\0", 4) || input_starts_with(input, "\0\0\xfe\xff", 4))
        return MARK_UTF32;
    if (input_starts_with(input, "\xff\xfe", 2))
        return MARK_UTF16LE;
    return input_starts_with(input, "\xfe\xff", 2) ? MARK_UTF16BE : MARK_NONE;
}

enum mark find_mark_or(struct input *input, enum mark unmarked)
{
    const enum mark found = find_mark(input);

    return found == MARK_NONE ? unmarked : found;
}

bool is_unreadably_wide(struct input *input, enum mark mark)
{
    /* This is ASCII in UTF-16 and UTF-32 of both byte orders, with x for a byte that is not 0. */
    static const char *const shapes[] = {"x0x0x0x0", "0x0x0x0x", "x000x000", "000x000x"};
    char shape[sizeof "x0x0x0x0"] = "";

    if (mark != MARK_NONE)
        return mark == MARK_UTF32;
    for (size_t i = 0; i + 1 < sizeof shape; i++) {
        if (!input_has(input, i + 1))
            return false;
        shape[i] = input->data[i] ? 'x' : '0';
        /* Ordinary text shows itself at once, so a line that waits for its answer is not held. */
        if (input->data[0] == '\n' || strcmp(shape, "xx") == 0)
            return false;
    }
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (strcmp(shape, shapes[i]) == 0)
            return true;
    return false;
}

enum mark mark_named(const char *charset)
{
    if (strcasecmp(charset, "UTF-16LE") == 0)
        return MARK_UTF16LE;
    return strcasecmp(charset, "UTF-16BE") == 0 || strcasecmp(charset, "UTF-16") == 0 ? MARK_UTF16BE
                                                                                      : MARK_NONE;
}

void decode_input_as(struct input *input, enum mark encoding)
{
    if (encoding == MARK_NONE || encoding == MARK_UTF32)
        return;
    if (find_mark(input) == encoding)
        input_consume(input, encoding == MARK_UTF8 ? 3 : 2);
    if (encoding != MARK_UTF8)
        read_as_utf16(input, encoding == MARK_UTF16BE);
}

/* ---- Archives, stores and other obstacles ---- */

enum { CR_SAMPLE = 65536 };

/* In `magic`, ? stands for any byte. */
static bool has_magic(struct input *input, const char *magic)
{
    for (size_t i = 0; magic[i]; i++)
        if (!input_has(input, i + 1) || input->data[i] == '\n' ||
            (magic[i] != '?' && input->data[i] != magic[i]))
            return false;
    return true;
}

const char *find_container(struct input *input)
{
    static const char bzip2[] = "this is bzip2 data (bzcat unpacks it)",
                      zip[] = "this is a zip archive (unzip -p unpacks it)";
    static const struct {
        const char *magic, *text;
    } containers[] = {
        {"\x1f\x8b", "this is gzip data (zcat unpacks it)"},
        {"BZh?1AY&SY", bzip2},
        {"BZh?\x17rE8P\x90", bzip2},
        {"\3757zXZ", "this is xz data (xzcat unpacks it)"},
        {"\x28\xb5\x2f\xfd", "this is zstd data (zstdcat unpacks it)"},
        {"PK\3\4", zip},
        {"PK\5\6", zip},
        {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
         "this is an Outlook .msg or other Office file (msgconvert converts a .msg)"},
        {"!BDN", "this is an Outlook .pst file (readpst converts it)"},
    };

    for (size_t i = 0; i < sizeof containers / sizeof *containers; i++)
        if (has_magic(input, containers[i].magic))
            return containers[i].text;
    return NULL;
}

const char *find_obstacle(struct input *input, enum mark unmarked, bool as_mail)
{
    const char *const container = find_container(input);
    const enum mark mark = find_mark_or(input, unmarked);

    if (container)
        return container;
    if (is_unreadably_wide(input, mark))
        return WIDE_TEXT;
    if (mark != MARK_NONE && mark != MARK_UTF8 && as_mail)
        return "UTF-16 is not mail (iconv -f UTF-16 -t UTF-8 converts it)";
    decode_input_as(input, mark);

    const size_t end = input_line_end(input, 0, CR_SAMPLE),
                 size = end < CR_SAMPLE ? end : CR_SAMPLE;
    if (size && input->data[size - 1] != '\n' && memchr(input->data, '\r', size))
        return "lines end in bare CR (convert them with tr '\\r' '\\n')";
    return NULL;
}

void copy_input(struct input *input)
{
    while (input_has(input, 1))
        output_text(input_take(input, input->size));
}

void pass_obstacle(struct input *input, const char *obstacle, bool copy)
{
    diag_once(TOPIC_ENCODING, EXIT_BAD_DATA, 1, "%s: %s", obstacle,
              copy ? "copied unchanged" : "left out");
    if (copy)
        copy_input(input);
}
