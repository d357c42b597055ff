#include "json-string.h"

#include "common/output.h"
#include "common/utf8.h"

#include <stdio.h>

/* U+2028 and U+2029 are legal in JSON, but end a line for some who read it. */
static bool needs_escape(uint32_t c)
{
    return is_control(c) || c == '"' || c == '\\' || c == 0x2028 || c == 0x2029;
}

/* Printable ASCII but quote and backslash. Works on a byte and on a vector of signed bytes. */
#define IS_ORDINARY(c) (((c) >= ' ') & ((c) != 0x7f) & ((c) != '"') & ((c) != '\\'))

typedef int8_t stretch __attribute__((vector_size(16)));

static bool is_ordinary_stretch(const char *at)
{
    uint64_t halves[2];
    stretch bytes;

    memcpy(&bytes, at, sizeof bytes);
    bytes = IS_ORDINARY(bytes);
    memcpy(halves, &bytes, sizeof halves);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

static size_t skip_ordinary(mc_text text, size_t i)
{
    while (i + sizeof(stretch) <= text.size && is_ordinary_stretch(text.data + i))
        i += sizeof(stretch);
    if (i + sizeof(stretch) > text.size && text.size >= sizeof(stretch) &&
        is_ordinary_stretch(text.data + text.size - sizeof(stretch)))
        return text.size;
    while (i < text.size && IS_ORDINARY((int8_t)text.data[i]))
        i++;
    return i;
}

static void print_escape(uint32_t c)
{
    char escape[16] = {'\\', (char)(c == '\t' ? 't' : c)};

    if (c != '"' && c != '\\' && c != '\t')
        (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)c);
    output_string(escape);
}

void print_escaped(mc_text text)
{
    size_t start = 0;

    for (size_t i = 0; (i = skip_ordinary(text, i)) < text.size;) {
        uint32_t c;
        const size_t size = utf8_character(text.data + i, text.size - i, &c);

        if (size && !needs_escape(c)) {
            i += size;
            continue;
        }
        output_text((mc_text){text.data + start, i - start});
        print_escape(size ? c : 0xfffd);
        start = i += size ? size : 1;
    }
    output_text((mc_text){text.data + start, text.size - start});
}
