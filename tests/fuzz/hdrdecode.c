/* The header decoder. The first byte picks the field, and the second the options. */
#include "fuzz.h"

/* Valid UTF-8 with no control but TAB; written apart from the library's own test of that. */
static void check_safe(mc_text text, bool lines)
{
    static const uint32_t least[] = {0, 0xa0, 0x800, 0x10000};

    CHECK(text.data[text.size] == '\0');
    for (size_t i = 0; i < text.size;) {
        uint32_t c = (uint8_t)text.data[i++];
        const unsigned more = (unsigned)(c >= 0xc0) + (c >= 0xe0) + (c >= 0xf0);

        CHECK(more || (c >= ' ' && c < 0x7f) || c == '\t' || (lines && c == '\n'));
        CHECK(c < 0xf8);
        c &= 0x3fU >> more;
        for (unsigned n = more; n; n--) {
            CHECK(((uint8_t)text.data[i] & 0xc0) == 0x80);
            c = c << 6 | ((uint8_t)text.data[i++] & 0x3f);
        }
        CHECK(c >= least[more] && c <= 0x10ffff && (c < 0xd800 || c > 0xdfff));
    }
}

static void check_values(mc_decoder *decoder, mc_text name, mc_text value)
{
    const mc_item *item;
    mc_text text;

    CHECK(mc_decode_value(decoder, name, value, &text) == MC_OK);
    check_safe(text, false);
    CHECK(mc_decode_bare(decoder, name, value, &text) == MC_OK);
    check_safe(text, true);
    if (mc_decode_parameter(decoder, value, mc_string("name"), &text) != MC_ABSENT)
        check_safe(text, false);
    if (mc_decode_date(decoder, value, &text) != MC_ABSENT)
        CHECK(text.size == 20 && strspn(text.data, "0123456789-:TZ") == 20);
    CHECK(mc_decode_list(decoder, name, value) == MC_OK);
    for (size_t i = 0; (item = mc_decoder_item(decoder, i)); i++) {
        check_safe(item->name, false);
        check_safe(item->value, false);
        if (item->group.data)
            check_safe(item->group, false);
    }
}

/* What must be the same before and after a field is rewritten. */
static mc_text essence(mc_decoder *decoder, const char *name, mc_text field, int which)
{
    const mc_text value = value_of(name, field);
    mc_text text = mc_string("absent");

    if (which == 0)
        CHECK(mc_decode_bare(decoder, mc_string(name), value, &text) == MC_OK);
    else
        mc_decode_parameter(decoder, value, mc_string(which == 1 ? "boundary" : "charset"), &text);

    /* Rewriting may change which charset the bytes that it keeps are taken to be in. */
    const mc_text copy = copy_of(text);
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++)
        if ((uint8_t)text.data[i] < 0x80)
            ((char *)copy.data)[size++] = text.data[i];
    return (mc_text){copy.data, size};
}

static bool holds(mc_text text, char c)
{
    return memchr(text.data, c, text.size) != NULL;
}

static void check_rewriting(mc_decoder *decoder, const char *name, mc_text field, bool comparable)
{
    const mc_list_kind kind = mc_field_list_kind(mc_string(name));
    mc_text text;

    CHECK(mc_decode_field(decoder, field, &text) == MC_OK);
    const mc_text rewritten = copy_of(text);
    check_one_field(rewritten);
    CHECK(memcmp(rewritten.data, field.data, strlen(name) + 1) == 0);
    if (strcmp(name, "Subject") == 0 && !same(rewritten, field) && !holds(field, '\r'))
        check_safe(text, true);
    for (int which = 0; comparable && which < (kind == MC_LIST_PARAMETERS ? 3 : (int)kind);
         which++) {
        const mc_text before = essence(decoder, name, field, which);
        const mc_text after = essence(decoder, name, rewritten, which);

        CHECK(same(before, after));
        discard(before);
        discard(after);
    }
    discard(rewritten);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { SETUPS = 8 };
    static mc_decoder *decoders[SETUPS];

    if (size < 2)
        return 0;
    const unsigned choice = data[1] % SETUPS;
    mc_decoder **const decoder = &decoders[choice];
    if (!*decoder) {
        CHECK(mc_decoder_new(decoder, choice == 1   ? MC_STRICT
                                      : choice == 2 ? MC_UNFOLD
                                      : choice == 5 ? MC_LOG
                                                    : 0) == MC_OK);
        if (choice == 3)
            CHECK(mc_decoder_set_fallback(*decoder, "shift_jis") == MC_OK);
        if (choice == 4)
            CHECK(mc_decoder_set_content_type(*decoder, mc_string("a/b; charset=big5")) == MC_OK);
    }
    const char *const name = field_name(data[0]);
    const mc_text value = {(const char *)data + 2, size - 2}, field = make_field(name, value);

    check_values(*decoder, mc_string(name), value);
    /* Where characters hold ASCII bytes, the raw field has no one structure to keep; nor is a log
     * mail. */
    check_rewriting(*decoder, name, field, (choice < 3 || choice > 5) && !holds(value, '\x1b'));
    discard(field);
    return 0;
}
