#include "field-json.h"

#include "common/diag.h"
#include "common/utf8.h"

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

static void print_escape(uint32_t c)
{
    char escape[16] = {'\\', (char)(c == '\t' ? 't' : c)};

    if (c == '"' || c == '\\' || c == '\t') {
        output_text((mc_text){escape, 2});
        return;
    }
    (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)c);
    output_string(escape);
}

/* Print what goes between the quotes. Invalid UTF-8 becomes U+FFFD. */
static void print_escaped(mc_text text)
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

static bool is_white_space(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* Most fields are plain, so that decoding would only trim them and drop the line ends of their
 * folds. Doing that while the value is escaped spares three passes over it. */
static void print_plain_value(mc_text value)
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
            print_escape((uint8_t)value.data[i]);
    }
}

/* ---- Objects ---- */

/* Each address repeats its group's name, so a huge one would make the output quadratic. */
enum { GROUP_MAX = 998 };

/* Inlining lets the compiler measure `before`. */
static inline __attribute__((always_inline)) void print_string(const char *before, mc_text text)
{
    output_string(before);
    output_string("\"");
    print_escaped(text);
    output_string("\"");
}

static mc_text shortened(mc_text group, uint64_t line)
{
    if (group.size > GROUP_MAX) {
        diag_once(TOPIC_GROUP_NAME, EXIT_DONE, line,
                  "\"group\" is cut at %d bytes; \"value\" has the whole name", GROUP_MAX);
        for (group.size = GROUP_MAX; ((uint8_t)group.data[group.size] & 0xc0) == 0x80;)
            group.size--;
    }
    return group;
}

static void print_addresses(mc_decoder *decoder, uint64_t line)
{
    const mc_item *item;

    output_string(",\"addresses\":[");
    for (size_t i = 0; (item = mc_decoder_item(decoder, i)); i++) {
        if (i)
            output_string(",");
        print_string("{\"name\":", item->name);
        print_string(",\"address\":", item->value);
        if (item->group.data)
            print_string(",\"group\":", shortened(item->group, line));
        output_string("}");
    }
    output_string("]");
}

static void print_parameters(mc_decoder *decoder)
{
    const mc_item *item;

    output_string(",\"parameters\":{");
    for (size_t i = 0; (item = mc_decoder_item(decoder, i)); i++) {
        if (i)
            output_string(",");
        print_string("", item->name);
        print_string(":", item->value);
    }
    output_string("}");
}

static bool answered(struct decoding *decoding, const mc_event *unit, enum question question,
                     mc_text *text)
{
    const struct answer answer = ask(decoding, unit, question, NULL);

    *text = answer.text;
    return report(decoding, &answer);
}

/* A message's header goes by the number of the part that encloses it. */
static void print_part(const mc_part *part)
{
    const mc_part *const numbered = part->is_message ? part->parent : part;

    print_string(",\"part\":", mc_string(numbered ? numbered->number : ""));
    if (part->is_message && part->parent)
        output_string(",\"enclosed\":true");
}

/* The start is kept if the file's name fits and needs no escapes, as nearly every name does. */
static void print_start(struct json_start *start, const struct units *units)
{
    if (start->size) {
        output_text((mc_text){start->text, start->size});
        return;
    }
    const mc_text file = mc_string(units->input->name);
    const uint64_t message = units_message(units);

    print_string("{\"file\":", file);
    output_string(",\"message\":");
    output_number(message);
    if (file.size <= JSON_FILE_MAX && skip_ordinary(file, 0) == file.size)
        start->size =
            (size_t)snprintf(start->text, sizeof start->text, "{\"file\":\"%s\",\"message\":%ju",
                             file.data, (uintmax_t)message);
}

void print_json(struct decoding *decoding, const mc_event *unit, struct json_start *start)
{
    const mc_list_kind kind = mc_field_list_kind(unit->name);
    const bool is_plain = unit->is_plain && !unit->damage;
    mc_text text;

    if (!is_plain && !answered(decoding, unit, ASK_VALUE, &text))
        return;
    print_start(start, &decoding->units);
    if (decoding->reading.units.recursive)
        print_part(unit->part);
    print_string(",\"name\":", unit->name);
    output_string(",\"value\":\"");
    if (is_plain)
        print_plain_value(unit->value);
    else
        print_escaped(text);
    output_string("\"");
    if (is_date_field(unit->name) && answered(decoding, unit, ASK_DATE, &text))
        print_string(",\"date\":", text);
    else if (is_date_field(unit->name))
        output_string(",\"date\":null");
    if (kind == MC_LIST_PARAMETERS && answered(decoding, unit, ASK_BARE, &text)) {
        if (text.size)
            text.size--; /* Leave out its line end. */
        print_string(",\"type\":", text);
    }
    if (kind != MC_LIST_NONE && answered(decoding, unit, ASK_LIST, &text)) {
        if (kind == MC_LIST_ADDRESSES)
            print_addresses(decoding->decoder, units_line(&decoding->units, unit));
        else
            print_parameters(decoding->decoder);
    }
    output_string("}\n");
}
