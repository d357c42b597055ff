#include "json.h"

#include "common/diag.h"
#include "common/utf8.h"

#include <stdio.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* ---- Strings ---- */

/* U+2028 and U+2029 are legal in JSON, but end a line for some who read it. */
static bool needs_escape(uint32_t c)
{
    return is_control(c) || c == '"' || c == '\\' || c == 0x2028 || c == 0x2029;
}

/* Match all but printable ASCII, and quote and backslash, in a signed byte or a vector of them. */
#define IS_ODD(c) (((c) < ' ') | ((c) == 0x7f) | ((c) == '"') | ((c) == '\\'))

typedef int8_t stretch __attribute__((vector_size(16)));

/* Bit n is set if byte n of the stretch at this place is odd. */
static inline uint64_t odd_bytes(const char *at)
{
    stretch bytes;

    memcpy(&bytes, at, sizeof bytes);
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8((__m128i)IS_ODD(bytes));
#else
    /* Each odd byte becomes its bit, and a product with `ones` adds up eight bytes at the top. */
    const stretch bits = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
    const uint64_t ones = UINT64_MAX / 255;
    uint64_t halves[2];

    bytes = IS_ODD(bytes) & bits;
    memcpy(halves, &bytes, sizeof halves);
    return halves[0] * ones >> 56 | halves[1] * ones >> 56 << 8;
#endif
}

static size_t skip_ordinary(mc_text text, size_t i)
{
    for (; i + sizeof(stretch) <= text.size; i += sizeof(stretch)) {
        const uint64_t odd = odd_bytes(text.data + i);

        if (odd)
            return i + (size_t)__builtin_ctzll(odd);
    }
    if (text.size >= sizeof(stretch) && !odd_bytes(text.data + text.size - sizeof(stretch)))
        return text.size;
    while (i < text.size && !IS_ODD((int8_t)text.data[i]))
        i++;
    return i;
}

bool json_is_ordinary(mc_text text)
{
    return skip_ordinary(text, 0) == text.size;
}

enum { ESCAPE_MAX = sizeof "\\u0000" };

/* Write the JSON for the character at the start of `text`, and step past both. */
static inline void escape_character(mc_text *text, char **out)
{
    static const char letters[256] = {['\n'] = 'n', ['\t'] = 't', ['"'] = '"', ['\\'] = '\\'};
    const char letter = letters[(uint8_t)*text->data];
    uint32_t c;
    size_t size = 1;

    if (letter) {
        *(*out)++ = '\\';
        *(*out)++ = letter;
    } else if (!(size = utf8_character(text->data, text->size, &c))) {
        *out += snprintf(*out, ESCAPE_MAX, "\\ufffd");
        size = 1;
    } else if (needs_escape(c)) {
        *out += snprintf(*out, ESCAPE_MAX, "\\u%04x", (unsigned)c);
    } else {
        for (size_t i = 0; i < size; i++)
            *(*out)++ = text->data[i];
    }
    *text = (mc_text){text->data + size, text->size - size};
}

enum { BLOCK = 4 * sizeof(stretch) };

/* A whole block is copied, since that is faster than a copy of the right size. */
static inline void copy_up_to(const char *end, mc_text *text, char **out)
{
    const size_t size = (size_t)(end - text->data);

    memcpy(*out, text->data, BLOCK);
    *out += size;
    *text = (mc_text){end, text->size - size};
}

/* Write the characters that start in the first block of `text`, which must have two blocks. */
static inline void escape_block(mc_text *text, char **out)
{
    const char *const start = text->data;
    uint64_t odd = 0;

#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK; i += sizeof(stretch))
        odd |= odd_bytes(start + i) << i;
    for (; odd; odd &= odd - 1) {
        const char *const next = start + __builtin_ctzll(odd);

        if (next >= text->data) {
            copy_up_to(next, text, out);
            escape_character(text, out);
        }
    }
    if (text->data < start + BLOCK)
        copy_up_to(start + BLOCK, text, out);
}

/* Escape the first character and some of those after it, and return the rest. Inlined, its buffer
 * would cost each ordinary string a large stack frame. */
__attribute__((noinline)) static mc_text escape_some(struct spool *to, mc_text text)
{
    char buffer[4096 + BLOCK * ESCAPE_MAX + BLOCK], *out = buffer;

    escape_character(&text, &out);
    while (text.size >= 2 * BLOCK && out < buffer + 4096)
        escape_block(&text, &out);
    json_put(to, (mc_text){buffer, (size_t)(out - buffer)});
    return text;
}

void json_escape(struct spool *to, mc_text text)
{
    while (text.size) {
        const size_t size = skip_ordinary(text, 0);

        json_put(to, (mc_text){text.data, size});
        if (size == text.size)
            return;
        text = escape_some(to, (mc_text){text.data + size, text.size - size});
    }
}

static bool continues_character(char c)
{
    return ((uint8_t)c & 0xc0) == 0x80;
}

void json_end_pieces(struct json_pieces *pieces)
{
    json_escape(JSON_STDOUT, (mc_text){pieces->begun, pieces->size});
    pieces->size = 0;
}

/* The size of a text's last character, whole or not; but 0 if that is ASCII. */
static size_t size_of_last_character(mc_text text)
{
    for (size_t size = 1; size <= text.size && size <= 4; size++) {
        const char c = text.data[text.size - size];

        if (!continues_character(c))
            return (uint8_t)c < 0x80 ? 0 : size;
    }
    return 0;
}

void json_print_piece(struct json_pieces *pieces, mc_text piece)
{
    while (pieces->size && piece.size) {
        if (pieces->size == sizeof pieces->begun || !continues_character(*piece.data)) {
            json_end_pieces(pieces);
        } else {
            pieces->begun[pieces->size++] = *piece.data++;
            piece.size--;
        }
    }
    if (!piece.size)
        return;
    pieces->size = size_of_last_character(piece);
    piece.size -= pieces->size;
    memcpy(pieces->begun, piece.data + piece.size, pieces->size);
    json_escape(JSON_STDOUT, piece);
}

static bool is_white_space(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* Most fields are plain, so that decoding would only trim them and drop the line ends of their
 * folds. Doing that while the value is escaped spares three passes over it. */
void json_print_plain_value(mc_text value)
{
    size_t i = 0;

    while (value.size && is_white_space(value.data[value.size - 1]))
        value.size--;
    while (i < value.size && is_white_space(value.data[i]))
        i++;
    for (;; i++) {
        const size_t start = i;

        i = skip_ordinary(value, i);
        output_text((mc_text){value.data + start, i - start});
        if (i == value.size)
            return;
        if (value.data[i] != '\r' && value.data[i] != '\n')
            json_escape(JSON_STDOUT, (mc_text){value.data + i, 1});
    }
}

/* ---- Addresses ---- */

/* Each address repeats its group's name, so the output could be a thousand times the input. */
enum { GROUP_MAX = 998, GROUP_GROWTH_MAX = 16 };

/* How much of its group's name each address of a field may have. */
static size_t room_for_group(mc_decoder *decoder, const mc_event *field)
{
    size_t count = 1;

    while (mc_decoder_item(decoder, count))
        count++;
    const size_t share = GROUP_GROWTH_MAX * field->bytes.size / count;

    return share < GROUP_MAX ? share : GROUP_MAX;
}

static mc_text shortened(mc_text group, size_t room, uint64_t line)
{
    if (group.size > room) {
        diag_once(TOPIC_GROUP_NAME, EXIT_DONE, line,
                  "\"group\" is cut at %zu bytes; the \"value\" of hdrdecode -j has the whole name",
                  room);
        group.size = room;
        while (group.size && continues_character(group.data[group.size]))
            group.size--;
    }
    return group;
}

void json_addresses(struct spool *to, mc_decoder *decoder, const mc_event *field, uint64_t line,
                    bool starts_with_comma)
{
    const mc_item *next;
    size_t room = 0;

    for (size_t i = 0; (next = mc_decoder_item(decoder, i)); i++) {
        const mc_item item = *next;

        if (i || starts_with_comma)
            json_syntax(to, ",");
        json_string(to, "{\"name\":", item.name);
        json_string(to, ",\"address\":", item.value);
        if (item.group.data && !room)
            room = room_for_group(decoder, field);
        if (item.group.data)
            json_string(to, ",\"group\":", shortened(item.group, room, line));
        json_syntax(to, "}");
    }
}
