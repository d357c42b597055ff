#include "json.h"

#include "diag.h"
#include "utf8.h"

#include <stdio.h>

/* ---- Strings ---- */

/* U+2028 and U+2029 are legal in JSON, but end a line for some who read it. */
static bool needs_escape(uint32_t c)
{
    return is_control(c) || c == '"' || c == '\\' || c == 0x2028 || c == 0x2029;
}

/* Match printable ASCII but quote and backslash, in a byte or in a vector of signed bytes. */
#define IS_ORDINARY(c) (((c) >= ' ') & ((c) != 0x7f) & ((c) != '"') & ((c) != '\\'))

typedef int8_t stretch __attribute__((vector_size(16)));

static size_t zero_bytes_at_start(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return (size_t)__builtin_clzll(word) / 8;
#else
    return (size_t)__builtin_ctzll(word) / 8;
#endif
}

/* How many ordinary bytes the stretch at this place starts with. */
static inline size_t count_ordinary(const char *at)
{
    uint64_t odd[2];
    stretch bytes;

    memcpy(&bytes, at, sizeof bytes);
    bytes = ~IS_ORDINARY(bytes);
    memcpy(odd, &bytes, sizeof odd);
    if (!(odd[0] | odd[1]))
        return sizeof bytes;
    return odd[0] ? zero_bytes_at_start(odd[0]) : 8 + zero_bytes_at_start(odd[1]);
}

static size_t skip_ordinary(mc_text text, size_t i)
{
    for (; i + sizeof(stretch) <= text.size; i += sizeof(stretch)) {
        const size_t count = count_ordinary(text.data + i);

        if (count < sizeof(stretch))
            return i + count;
    }
    if (text.size >= sizeof(stretch) &&
        count_ordinary(text.data + text.size - sizeof(stretch)) == sizeof(stretch))
        return text.size;
    while (i < text.size && IS_ORDINARY((int8_t)text.data[i]))
        i++;
    return i;
}

bool json_is_ordinary(mc_text text)
{
    return skip_ordinary(text, 0) == text.size;
}

static void put_escape(struct spool *to, uint32_t c)
{
    char escape[16];

    if (c == '\n') {
        json_syntax(to, "\\n");
    } else if (c == '\t') {
        json_syntax(to, "\\t");
    } else if (c == '"' || c == '\\') {
        json_put(to, (mc_text){(const char[]){'\\', (char)c}, 2});
    } else {
        (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)c);
        json_syntax(to, escape);
    }
}

void json_escape(struct spool *to, mc_text text)
{
    size_t start = 0;

    for (size_t i = 0; (i = skip_ordinary(text, i)) < text.size;) {
        uint32_t c;
        const size_t size = utf8_character(text.data + i, text.size - i, &c);

        if (size && !needs_escape(c)) {
            i += size;
            continue;
        }
        json_put(to, (mc_text){text.data + start, i - start});
        put_escape(to, size ? c : 0xfffd);
        start = i += size ? size : 1;
    }
    json_put(to, (mc_text){text.data + start, text.size - start});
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
            put_escape(JSON_STDOUT, (uint8_t)value.data[i]);
    }
}

/* ---- Addresses ---- */

/* Each address repeats its group's name, so a huge one would make the output quadratic. */
enum { GROUP_MAX = 998 };

static mc_text shortened(mc_text group, uint64_t line)
{
    if (group.size > GROUP_MAX) {
        diag_once(TOPIC_GROUP_NAME, EXIT_DONE, line,
                  "\"group\" is cut at %d bytes; the \"value\" of hdrdecode -j has the whole name",
                  GROUP_MAX);
        for (group.size = GROUP_MAX; continues_character(group.data[group.size]);)
            group.size--;
    }
    return group;
}

void json_address(struct spool *to, const mc_item *item, uint64_t line)
{
    json_string(to, "{\"name\":", item->name);
    json_string(to, ",\"address\":", item->value);
    if (item->group.data)
        json_string(to, ",\"group\":", shortened(item->group, line));
    json_syntax(to, "}");
}
