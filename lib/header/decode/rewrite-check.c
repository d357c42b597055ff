#include "header/decode/rewrite-check.h"

#include "header/decode/span-rewrite.h"
#include "header/decode/text-reader.h"
#include "header/syntax/field-walk.h"

/* ---- What the parser tells of a field ---- */

static bool may_meet_delimiter(const mc_part *part)
{
    return part && (part->parent || part->kind == MC_PART_MULTIPART);
}

bool mci_must_stay(const mc_event *event, mc_defect *reason)
{
    if (event->kind == MC_EVENT_STRAY)
        *reason = MC_HEADER_STRAY_LINE;
    else if (event->damage == MC_WITHIN_LENGTH)
        *reason = MC_HEADER_INSIDE_LENGTH;
    else if (event->damage == MC_LOST_INDENT)
        *reason = MC_HEADER_LOST_INDENT;
    else if (event->part && event->part->is_sealed)
        *reason = MC_HEADER_SEALED;
    else if (text_starts(event->name, TEXT("--")) && may_meet_delimiter(event->part))
        *reason = MC_HEADER_LIKE_DELIMITER;
    else
        return false;
    return true;
}

void mci_follow_event(struct reader *reader, mc_decoder *checker, const mc_event *event)
{
    const bool ends_message =
        event->kind == MC_EVENT_PART_END && event->part && !event->part->parent;

    if (ends_message || !reader->converter.follows_messages)
        mci_converter_start_message(&reader->converter);
    if (checker && ends_message)
        mc_decoder_start_message(checker);
}

mc_status mci_need_checker(mc_decoder **checker)
{
    if (*checker)
        return MC_OK;
    const mc_status status = mc_decoder_new(checker, 0);

    if (status == MC_OK)
        mc_decoder_start_message(*checker);
    return status;
}

/* ---- All that a field says, as one text ---- */

static void add_line(struct buffer *out, mc_text text)
{
    buffer_add(out, text);
    buffer_put(out, '\n');
}

/* Add a line that has none of these characters. */
static inline void add_without(struct buffer *out, mc_text text, const char *unwanted)
{
    for (size_t i = 0, end; (i = skip_any(text, i, unwanted)) < text.size; i = end) {
        end = skip_until(text, i, unwanted);
        buffer_add(out, text_slice(text, i, end));
    }
    buffer_put(out, '\n');
}

/* In a phrase, a run of blanks means no more than one (RFC 5322 3.2.2). */
static void add_phrase(struct buffer *out, mc_text text)
{
    for (size_t i = 0, end; (i = skip_blanks(text, i)) < text.size; i = end) {
        end = skip_nonblanks(text, i);
        buffer_add(out, text_slice(text, i, end));
        buffer_put(out, ' ');
    }
    buffer_put(out, '\n');
}

/* A group's name is added for its first member only, since it may be long. */
static void add_items(mc_decoder *checker, struct buffer *out)
{
    const char *group = NULL;
    const mc_item *item;

    for (size_t i = 0; (item = mc_decoder_item(checker, i)); i++) {
        add_phrase(out, item->name);
        add_line(out, item->value);
        if (item->group.data && item->group.data != group)
            add_phrase(out, item->group);
        else if (item->group.data)
            buffer_put(out, ',');
        group = item->group.data;
        buffer_put(out, '\r');
    }
}

/* Names, addresses and parameters have been listed, and some may be written in other ways. */
static void decode_unlisted(void *state, const struct span *span)
{
    mc_decoder *const checker = state;

    if (span->type == SPAN_COMMENT || span->type == SPAN_UNCLOSED)
        mci_decode_spans(checker, KIND_TOKENS, span->text, FOR_PRINTING, &checker->result);
    else if (span->type != SPAN_NAME && span->type != SPAN_ADDRESS && span->type != SPAN_PARAMETER)
        mci_read_plain(&checker->reader, span->text, &checker->result);
}

/* Add the comments and other text of a structured field. A rewrite may fold them, quote them in
 * another way, and change the number of a parameter's sections. */
static void add_unlisted(mc_decoder *checker, enum field_kind kind, mc_text value,
                         struct buffer *out)
{
    mci_decoder_begin(checker, kind, &value);
    mci_walk(kind, AS_MEANT, value, &checker->reader.parameters,
             &(struct visitor){decode_unlisted, checker});
    add_without(out, buffer_text(&checker->result), " \t\\;");
}

struct comparison {
    mc_decoder *checker;
    mc_text name;
    enum field_kind kind;
    bool is_all_listed; /* The field has only names and addresses that a rewrite could change. */
    bool has_read_one;
    /* The old value has a word that cannot be read. The blank between two words means nothing, but
     * it is printed beside such a one. */
    bool ignores_blanks;
};

/* Add the text of an unstructured field, or the ids, keywords or type of another. */
static mc_status add_bare(struct comparison *c, mc_text value, struct buffer *out)
{
    mc_decoder *const checker = c->checker;
    mc_text bare;
    const mc_status status = mc_decode_bare(checker, c->name, value, &bare);

    if (status != MC_OK)
        return status;
    if (!c->has_read_one)
        c->ignores_blanks = mc_decoder_found(checker, MC_HEADER_UNKNOWN_CHARSET) ||
                            mc_decoder_found(checker, MC_HEADER_BAD_WORD);
    c->has_read_one = true;
    if (c->ignores_blanks)
        add_without(out, bare, " \t");
    else if (c->kind == KIND_KEYWORDS)
        add_phrase(out, bare);
    else
        add_line(out, bare);
    return checker->reader.failed ? MC_NO_MEMORY : MC_OK;
}

static mc_status add_reading(struct comparison *c, mc_text value, struct buffer *out)
{
    mc_decoder *const checker = c->checker;
    const enum field_kind kind = c->kind;
    mc_status status = has_addresses(kind) ? MC_OK : add_bare(c, value, out);

    if (status != MC_OK || kind == KIND_TEXT || !may_hold_words(kind))
        return status;
    if ((status = mc_decode_list(checker, c->name, value)) != MC_OK)
        return status;
    add_items(checker, out);
    if (!checker->reader.failed && !c->is_all_listed)
        add_unlisted(checker, kind, value, out);
    return checker->reader.failed ? MC_NO_MEMORY : MC_OK;
}

mc_status mci_compare_readings(mc_decoder *checker, const struct rewritten *rewritten,
                               bool *is_alike)
{
    struct buffer *const before = buffer_clear(&checker->old_reading);
    struct buffer *const after = buffer_clear(&checker->new_reading);
    const mc_text old_value = rewritten->old_value;
    const enum field_kind kind = mci_field_kind(rewritten->name);
    const bool is_all_listed =
        has_addresses(kind) && !text_has(old_value, '(') && mci_is_utf8(old_value);
    struct comparison comparison = {
        .checker = checker, .name = rewritten->name, .kind = kind, .is_all_listed = is_all_listed};
    struct field field;

    *is_alike = false;
    /* A field that has grown past the limit cannot be read at all. */
    if (mci_split_field(rewritten->field, true, &field) != MC_OK)
        return MC_OK;
    const enum reader_mode mode = checker->reader.mode;

    checker->reader.mode = rewritten->is_literal ? READ_LITERALLY : mode;
    mc_status status = add_reading(&comparison, old_value, before);

    checker->reader.mode = rewritten->is_literal ? READ_FAITHFULLY : mode;
    if (status == MC_OK)
        status = add_reading(&comparison, field.value, after);
    checker->reader.mode = mode;
    if (status == MC_OK)
        *is_alike =
            text_equal(buffer_text(before), buffer_text(after)) ||
            mci_same_but_for_twins(rewritten->twins, buffer_text(before), buffer_text(after));
    return status;
}
