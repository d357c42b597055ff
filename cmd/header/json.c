#include "json.h"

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

/* ---- Objects ---- */

/* Each address repeats its group's name, so a huge one would make the output quadratic. */
enum { GROUP_MAX = 998 };

static inline void print_string(const char *before, mc_text text)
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
        print_string(i ? ",{\"name\":" : "{\"name\":", item->name);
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
        print_string(i ? "," : "", item->name);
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

void print_json(struct decoding *decoding, const mc_event *unit)
{
    const mc_list_kind kind = mc_field_list_kind(unit->name);
    mc_text text;

    if (!answered(decoding, unit, ASK_VALUE, &text))
        return;
    print_string("{\"file\":", mc_string(decoding->units.input->name));
    output_string(",\"message\":");
    output_number(mail_units_number(&decoding->units.mail));
    if (decoding->reading.units.recursive)
        print_part(unit->part);
    print_string(",\"name\":", unit->name);
    print_string(",\"value\":", text);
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
