#include "header/decode/rfc2231-value.h"

#include "header/decode/charset-choice.h"
#include "header/decode/text-reader.h"
#include "qp/qp.h"

/* What is joined so far. */
struct assembly {
    struct buffer *text;  /* the sections as written, but unquoted */
    struct buffer *bytes; /* the same without the prefix, and with escapes resolved */
    size_t prefix_size;   /* the size of charset'language' at the start of `text` */
    bool extended;
};

static size_t prefix_size(mc_text value)
{
    const size_t first = text_find(value, 0, '\''), second = text_find(value, first + 1, '\'');

    /* Some senders put a blank where they have no language. */
    const size_t end = skip_blanks(value, first + 1) == second ? first : second;

    /* An apostrophe after any other blank, or after an escape, belongs to the name. */
    if (second < value.size && !mci_has_any(text_slice(value, 0, end), " %?"))
        return second + 1;
    /* A lone apostrophe belongs to the name too, unless a charset stands before it. */
    if (first <= 2 || first == value.size)
        return 0;
    const struct charset charset = mci_charset_find(text_slice(value, 0, first));

    return charset_is_in_table(&charset) ? first + 1 : 0;
}

static void add_unescaped(mc_text value, struct buffer *bytes)
{
    for (size_t i = 0; i < value.size; i++) {
        const uint8_t high = hex_value((uint8_t)text_at(value, i + 1));
        const uint8_t low = hex_value((uint8_t)text_at(value, i + 2));

        if (value.data[i] == '%' && high != NOT_HEX && low != NOT_HEX) {
            buffer_put(bytes, (char)(high << 4 | low));
            i += 2;
        } else {
            buffer_put(bytes, value.data[i]);
        }
    }
}

static void add_section(struct assembly *a, const struct parameters *table,
                        const struct parameter *parameter)
{
    const size_t start = a->text->size;

    mci_parameter_unquote(table, parameter, a->text);
    const mc_text text = buffer_text(a->text), value = text_from(text, start);
    if (!parameter->extended) {
        buffer_add(a->bytes, value);
        return;
    }
    if (start == 0)
        a->prefix_size = prefix_size(value);
    /* Some senders repeat the prefix on every section. */
    const bool prefixed = text_starts(value, text_slice(text, 0, a->prefix_size));
    add_unescaped(text_from(value, prefixed ? a->prefix_size : 0), a->bytes);
    a->extended = true;
}

/* A name* counts as section 0, and is the whole value if there is another section 0. */
static void assemble(struct assembly *a, const struct parameters *table,
                     const struct parameter *any)
{
    const struct parameter *last = mci_family_member(table, any, 0), *parameter;

    add_section(a, table, last);
    for (size_t i = 1; (parameter = mci_family_member(table, any, i)); i++) {
        if (parameter->form == PARAMETER_PLAIN ||
            (parameter->form != last->form && parameter->section == 0))
            break;
        if (parameter->section != last->section)
            add_section(a, table, parameter);
        last = parameter;
    }
}

bool mci_is_given(const struct reader *reader, const struct parameter *parameter)
{
    return parameter->leads &&
           !(reader->decoded_whole && is_named(parameter_name(parameter), TEXT("boundary")));
}

static bool read_value(struct reader *reader, const struct parameter *parameter, mc_text text,
                       struct buffer *out)
{
    return is_boundary_or_charset(parameter_name(parameter))
               ? mci_read_plain(reader, text, out)
               : mci_read_text(reader, text, (struct place){.context = IN_BARRED_PLACE}, out);
}

static bool read_plain_form(struct reader *reader, const struct parameter *parameter,
                            struct buffer *out)
{
    mci_parameter_unquote(&reader->parameters, parameter, buffer_clear(&reader->joined));
    return read_value(reader, parameter, buffer_text(&reader->joined), out);
}

static const struct parameter *plain_form(const struct parameters *table,
                                          const struct parameter *any)
{
    const struct parameter *parameter;

    for (size_t i = 0; (parameter = mci_family_member(table, any, i)); i++)
        if (parameter->form == PARAMETER_PLAIN)
            break;
    return parameter;
}

/* Returns false, with nothing added, if the value is in a charset that cannot be read. */
static bool read_starred_form(struct reader *reader, const struct parameter *parameter,
                              struct buffer *out)
{
    struct assembly a = {.text = buffer_clear(&reader->joined),
                         .bytes = buffer_clear(&reader->bytes)};
    const size_t start = out->size;
    struct word word;

    assemble(&a, &reader->parameters, parameter);
    const mc_text text = buffer_text(a.text);
    /* Some senders star a name whose value is encoded-words. */
    if (!a.extended || (!a.prefix_size && mci_word_find(text, 0, &word))) {
        read_value(reader, parameter, text, out);
        return true;
    }
    const struct charset charset =
        mci_charset_find(text_slice(text, 0, a.prefix_size ? text_find(text, 0, '\'') : 0));
    if (mci_read_labelled(reader, &charset, buffer_text(a.bytes), out) == READ_NOTHING)
        return false;
    mci_make_safe(reader, out, start);
    return true;
}

enum value_state mci_parameter_value(struct reader *reader, const struct parameter *parameter,
                                     struct buffer *out)
{
    const struct parameter *const first = mci_family_member(&reader->parameters, parameter, 0);
    const struct parameter *const plain = plain_form(&reader->parameters, parameter);
    const size_t start = out->size;
    struct findings findings;

    if (plain && (is_boundary_or_charset(parameter_name(parameter)) || plain == first))
        return read_plain_form(reader, plain, out) ? VALUE_DECODED : VALUE_AS_WRITTEN;
    mci_reader_start_attempt(reader, &findings);
    const bool read = read_starred_form(reader, parameter, out);

    mci_reader_end_attempt(reader);
    const bool damaged = first->section != 0 || out->size == start ||
                         findings_have(&findings, MC_HEADER_INVALID_BYTES) ||
                         findings_have(&findings, MC_HEADER_FALSE_UTF8);

    if (read && damaged && plain) {
        out->size = start;
        read_plain_form(reader, plain, out);
        return VALUE_OF_PLAIN_FORM;
    }
    mci_reader_accept(reader, &findings);
    if (read)
        return VALUE_DECODED;
    if (plain)
        read_plain_form(reader, plain, out);
    else
        mci_read_plain(reader, buffer_text(&reader->joined), out);
    return VALUE_STUCK;
}

void mci_parameter_bytes(struct reader *reader, const struct parameter *parameter,
                         struct buffer *out)
{
    const struct parameter *const plain = plain_form(&reader->parameters, parameter);

    if (plain)
        mci_parameter_unquote(&reader->parameters, plain, out);
    else
        assemble(&(struct assembly){.text = buffer_clear(&reader->joined), .bytes = out},
                 &reader->parameters, parameter);
}
