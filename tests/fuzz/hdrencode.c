/* The header encoder. The first byte picks the field, and the second the options. */
#include "charset/unicode.h"
#include "charset/write.h"
#include "fuzz.h"
#include "header/encode/typed-addresses.h"

static mc_decoder *strict, *lenient;
static enum charset_form written_form; /* of the present encoder's first charset */

/*
 * Where vendors give one character two code points, it may come back as the other. The sweep of
 * tests/charsets checks which those are.
 */
static bool comes_back(mc_text sent, mc_text got)
{
    size_t i = 0, j = 0;

    while (i < sent.size && j < got.size) {
        const uint32_t c = mci_utf8_next(sent, &i), back = mci_utf8_next(got, &j);

        if (c == NOT_A_CHARACTER || (back != c && (!back || back != mci_twin(written_form, c))))
            return false;
    }
    return i == sent.size && j == got.size;
}

static bool is_white_space(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool has(mc_text text, const char *wanted)
{
    for (size_t i = 0, size = strlen(wanted); i + size <= text.size; i++)
        if (memcmp(text.data + i, wanted, size) == 0)
            return true;
    return false;
}

/* `ours`: every encoded-word in it is the encoder's own. */
static void check_legal(mc_text field, bool ours)
{
    check_one_field(field);
    for (const char *next = field.data; next < field.data + field.size;) {
        const char *const lf = memchr(next, '\n', (size_t)(field.data + field.size - next));
        const mc_text line = {next, (size_t)(lf - next) - (lf[-1] == '\r')};
        bool blank = true;

        for (size_t i = 0; i < line.size; i++) {
            CHECK((line.data[i] >= ' ' && line.data[i] <= '~') || line.data[i] == '\t');
            blank &= is_white_space(line.data[i]);
        }
        CHECK(!blank && line.size <= 998);
        if (ours && (has(line, "?Q?") || has(line, "?B?")))
            CHECK(line.size <= 76);
        next = lf + 1;
    }
}

static void check_second_run(mc_encoder *encoder, mc_text field)
{
    mc_text again;

    CHECK(mc_encode_field(encoder, field, &again) == MC_OK && same(again, field));
}

static bool has_controls(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (((uint8_t)text.data[i] < ' ' && text.data[i] != '\t') || text.data[i] == 0x7f ||
            (text.data[i] == '\xc2' && i + 1 < text.size && (uint8_t)text.data[i + 1] < 0xa0))
            return true;
    return false;
}

static mc_text trimmed(mc_text text)
{
    while (text.size && is_white_space(text.data[text.size - 1]))
        text.size--;
    while (text.size && is_white_space(text.data[0]))
        text = (mc_text){text.data + 1, text.size - 1};
    return text;
}

static void check_same_addresses(const char *name, mc_text value, mc_text field)
{
    mc_text text;

    CHECK(mc_decode_bare(lenient, mc_string(name), value, &text) == MC_OK);
    const mc_text before = copy_of(text);
    CHECK(mc_decode_bare(lenient, mc_string(name), value_of(name, field), &text) == MC_OK);
    CHECK(same(before, text));
    discard(before);
}

static size_t count_of(char c, mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += text.data[i] == c;
    return count;
}

/* A typed list has become a valid one, so that typing it again, on one line, gives the same
 * addresses. */
static void check_typed_again(mc_encoder *encoder, const char *name, mc_text field)
{
    bool failed = false;
    struct buffer line = {.failed = &failed};
    const mc_text value = mci_unfold(value_of(name, field), &line);
    mc_text text;
    const mc_status status = mc_encode_value(encoder, mc_string(name), value, &text);
    /* Its words are encoded once more, which may make it too long. Encoding may also hide each ),
     * so that the ( which are left pass the limit on nesting. */
    const bool passes_limit = status == MC_LINE_TOO_LONG || status == MC_TOO_LONG ||
                              (status == MC_MALFORMED_ADDRESS && count_of('(', value) > 64);

    if (!passes_limit) {
        CHECK(status == MC_OK);
        check_same_addresses(name, value, text);
    }
    mci_buffer_free(&line);
}

/* Every character of the addresses has been typed, and in that order. Only the quotes of an
 * obsolete local part move, only a link has escapes, and only an archive has "at" for the @. */
static void check_none_made_up(const char *name, mc_text typed, mc_text field)
{
    mc_text text;
    size_t found = 0;

    if (has(typed, "%") && has(typed, ":"))
        return;
    CHECK(mc_decode_bare(lenient, mc_string(name), value_of(name, field), &text) == MC_OK);
    for (size_t i = 0; i < typed.size; i++) {
        found += strspn(text.data + found, " \n\"");
        if (found < text.size &&
            (text.data[found] == typed.data[i] ||
             (text.data[found] == '@' && text_starts(text_from(typed, i), TEXT(" at ")))))
            found++;
    }
    CHECK(found + strspn(text.data + found, " \n\"") == text.size);
}

/* The decoder does not read a list as people type it, so it is given the mended one. */
static void check_typed_list(mc_encoder *encoder, const char *name, mc_text typed, mc_text field)
{
    bool failed = false;
    struct buffer mended = {.failed = &failed};

    check_none_made_up(name, typed, field);
    if (!has_controls(typed)) {
        encoder->reader.mode = READ_LITERALLY;
        mci_mend_typed_addresses(encoder, trimmed(typed), &mended);
        check_same_addresses(name, buffer_text(&mended), field);
        mci_buffer_free(&mended);
    }
    /* Among authors, a local address joins the name after it, which may be a group's by now. */
    if (strcmp(name, "To") == 0)
        check_typed_again(encoder, name, field);
}

static void check_value(mc_encoder *encoder, const char *name, mc_text value)
{
    const bool subject = strcmp(name, "Subject") == 0;
    mc_text text;

    if (mc_encode_value(encoder, mc_string(name), value, &text) != MC_OK)
        return;
    const mc_text field = copy_of(text);
    check_legal(field, !has(value, "?Q?") && !has(value, "?B?"));
    check_second_run(encoder, field);
    for (int i = 0; i < 2 && subject && !has_controls(value); i++) {
        CHECK(mc_decode_value(i ? strict : lenient, mc_string(name), value_of(name, field),
                              &text) == MC_OK);
        CHECK(comes_back(trimmed(value), text) && !mc_decoder_found(strict, MC_HEADER_BAD_WORD));
    }
    if (mc_field_list_kind(mc_string(name)) == MC_LIST_ADDRESSES)
        check_typed_list(encoder, name, value, field);
    discard(field);
}

static void check_field(mc_encoder *encoder, const char *name, mc_text value)
{
    const mc_text raw = make_field(name, value);
    mc_text text;

    if (mc_encode_field(encoder, raw, &text) == MC_OK && !same(text, raw)) {
        const mc_text field = copy_of(text);

        check_legal(field, !has(value, "?"));
        check_second_run(encoder, field);
        if (strcmp(name, "To") == 0 && !has(value, "\x1b"))
            check_same_addresses(name, value_of(name, raw), field);
        discard(field);
    }
    discard(raw);
}

/* What the encoder makes of a field that is all of a draft. */
static mc_status encode_in_draft(mc_encoder *encoder, const char *name, mc_text field,
                                 mc_text *result)
{
    const mc_part draft = {.is_draft = true};
    const mc_event event = {.kind = MC_EVENT_FIELD,
                            .part = &draft,
                            .bytes = field,
                            .name = mc_string(name),
                            .value = text_from(field, strlen(name) + 1)};

    return mc_encode_event(encoder, &event, result);
}

/* A field is copied, or becomes a legal one that needs no more mending. */
static void check_draft(mc_encoder *encoder, const char *name, mc_text value)
{
    const mc_text raw = make_field(name, value);
    mc_text text;

    if (encode_in_draft(encoder, name, raw, &text) != MC_OK)
        CHECK(same(text, raw));
    if (!same(text, raw)) {
        const mc_text field = copy_of(text);

        check_legal(field, !has(value, "?"));
        if (!has(value, "\x1b"))
            check_none_made_up(name, value, field);
        encode_in_draft(encoder, name, field, &text);
        CHECK(same(text, field));
        discard(field);
    }
    discard(raw);
}

static void check_text(mc_encoder *encoder, mc_text line)
{
    mc_text text;

    if (has_controls(line) || mc_encode_text(encoder, line, &text) != MC_OK)
        return;
    const mc_text encoded = copy_of(text);
    CHECK(mc_decode_text(strict, encoded, &text) == MC_OK && comes_back(line, text));
    discard(encoded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct {
        unsigned flags;
        const char *charset;
    } setups[] = {{0, NULL},     {MC_Q, NULL},       {MC_B | MC_CRLF, NULL}, {MC_COMPAT, NULL},
                  {0, "latin1"}, {0, "ISO-2022-JP"}, {MC_Q, "Big5-HKSCS"},   {0, "ISO-2022-KR"}};
    static mc_encoder *encoders[COUNT(setups)];

    if (size < 2)
        return 0;
    if (!strict)
        CHECK(mc_decoder_new(&strict, MC_STRICT | MC_UNFOLD) == MC_OK &&
              mc_decoder_new(&lenient, 0) == MC_OK);
    const unsigned choice = data[1] % COUNT(setups);
    mc_encoder **const encoder = &encoders[choice];
    if (!*encoder) {
        CHECK(mc_encoder_new(encoder, setups[choice].flags) == MC_OK);
        if (setups[choice].charset)
            CHECK(mc_encoder_add_charset(*encoder, setups[choice].charset) == MC_OK &&
                  mc_encoder_add_charset(*encoder, "UTF-8") == MC_OK);
    }
    const mc_text value = {(const char *)data + 2, size - 2};

    written_form = setups[choice].charset ? mci_charset_find(mc_string(setups[choice].charset)).form
                                          : FORM_UTF8;
    check_value(*encoder, field_name(data[0]), value);
    check_field(*encoder, field_name(data[0]), value);
    if (mc_field_list_kind(mc_string(field_name(data[0]))) == MC_LIST_ADDRESSES)
        check_draft(*encoder, field_name(data[0]), value);
    if (data[0] == 'a')
        check_text(*encoder, value);
    return 0;
}
