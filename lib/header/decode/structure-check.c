#include "header/decode/structure-check.h"

#include "header/syntax/field-walk.h"
#include "header/syntax/mime-tokens.h"

/* ---- Comparing two values ---- */

/* The parts of a value that must keep their bytes. */
struct skeleton {
    struct buffer *bytes;
    bool broken;
    bool is_lenient; /* The parser looks into unclosed text, and joins names across commas. */
};

static void add_to_skeleton(void *state, const struct span *span)
{
    struct skeleton *const skeleton = state;

    skeleton->broken |= span->type == SPAN_UNCLOSED;
    if (span->type == SPAN_ADDRESS || span->type == SPAN_ID || span->type == SPAN_FIXED ||
        (span->type == SPAN_UNCLOSED && skeleton->is_lenient) ||
        (span->type == SPAN_PARAMETER && !is_file_name(parameter_name(span->parameter)))) {
        buffer_add(skeleton->bytes, span->text);
        buffer_put(skeleton->bytes, '\n');
    }
    /* A lone name joins the next one if the @ in its comment is encoded, and parts again if not. */
    if (span->type == SPAN_NAME && span->role == NAME_ALONE && skeleton->is_lenient)
        buffer_put(skeleton->bytes, ',');
    /* If raw specials tear a word apart, a rewrite would change some of its parts, and the rest
     * would read differently. */
    if (span->torn)
        buffer_add(skeleton->bytes, text_from(span->text, span->text.size - span->raw_size));
}

static struct skeleton skeleton_of(struct reader *reader, enum field_kind kind, enum stance stance,
                                   mc_text value, struct buffer *store)
{
    struct skeleton skeleton = {buffer_clear(store), false, stance == AS_MEANT};

    mci_walk(kind, stance, value, &reader->parameters,
             &(struct visitor){add_to_skeleton, &skeleton});
    skeleton.broken |= has_parameters(kind) && reader->parameters.broken;
    return skeleton;
}

static bool decides_reading(mc_text name)
{
    return is_boundary_or_charset(name) || is_named(name, TEXT("format")) ||
           is_named(name, TEXT("delsp"));
}

/* A Content-Type value's type, and those of its parameters that decide how the body is read. */
static mc_text labels_of_type(struct reader *reader, mc_text value, struct buffer *store)
{
    const struct parameter *parameter;

    if (!mci_take_type(value, buffer_clear(store)))
        buffer_clear(store);
    mci_parameters_parse(&reader->parameters, value);
    for (size_t i = 0; (parameter = mci_parameter_at(&reader->parameters, i)); i++)
        if (decides_reading(parameter_name(parameter)))
            buffer_add(store, parameter_text(&reader->parameters, parameter));
    return buffer_text(store);
}

/* The result is empty if the value is invalid. */
static mc_text single_token(mc_text value, struct buffer *store)
{
    return mci_take_single(value, buffer_clear(store)) ? buffer_text(store) : TEXT("");
}

/* An empty ISO-2022-JP shift vanishes when it is converted, which could complete a label. */
bool mci_same_labels(struct reader *reader, enum field_kind kind, mc_text a, mc_text b)
{
    if (kind == KIND_TYPE)
        return text_equal(labels_of_type(reader, a, &reader->scratch),
                          labels_of_type(reader, b, &reader->resolved));
    if (kind != KIND_ENCODING && kind != KIND_DISPOSITION)
        return true;
    const mc_text token = single_token(a, &reader->scratch);

    /* An invalid encoding, such as "quoted printable", may still mean something to a parser. */
    if (kind == KIND_ENCODING && !token.size)
        return false;
    return text_equal(token, single_token(b, &reader->resolved));
}

/* The conversion must leave addresses and the like alone, and a parser that knows no charsets must
 * have found the same ones, unless the raw bytes made no sense to it. Raw ISO-2022-JP never does:
 * its ESC ( B opens a comment. */
bool mci_may_replace(struct reader *reader, enum field_kind kind, mc_text raw, mc_text converted)
{
    if (!mci_same_labels(reader, kind, raw, converted))
        return false;

    const struct skeleton before = skeleton_of(reader, kind, AS_WRITTEN, raw, &reader->scratch);
    const struct skeleton after =
        skeleton_of(reader, kind, AS_WRITTEN, converted, &reader->resolved);

    if (!is_ascii(buffer_text(after.bytes)))
        return false;
    return before.broken || is_ascii(raw) ||
           text_equal(buffer_text(before.bytes), buffer_text(after.bytes));
}

bool mci_same_structure(struct reader *reader, enum field_kind kind, mc_text a, mc_text b)
{
    return text_equal(buffer_text(skeleton_of(reader, kind, AS_MEANT, a, &reader->scratch).bytes),
                      buffer_text(skeleton_of(reader, kind, AS_MEANT, b, &reader->resolved).bytes));
}

/* ---- Unfolding that keeps the structure ---- */

bool mci_is_wholly_encoded(const struct reader *reader, enum field_kind kind, mc_text value)
{
    return (has_parameters(kind) || kind == KIND_IDS || kind == KIND_URLS) &&
           reader->mode == READ_LENIENTLY && mci_is_all_words(value) && mci_is_printable(value);
}

mc_text mci_unfold_words(struct reader *reader, enum field_kind kind, mc_text value,
                         struct buffer *store)
{
    const mc_text plain = mci_unfold(value, store);

    if (plain.data == value.data || !may_hold_words(kind) || reader->mode == READ_STRICTLY ||
        reader->mode == READ_LITERALLY || !mci_drop_cutting_folds(value, &reader->joined))
        return plain;
    const mc_text rest = buffer_text(&reader->joined);
    if (mci_unfold(rest, &reader->mended).data == rest.data)
        buffer_add(buffer_clear(&reader->mended), rest);

    /* What looks like a word may be part of an address or a boundary. */
    const mc_text mended = buffer_text(&reader->mended);
    if (mci_is_wholly_encoded(reader, kind, mended) ||
        mci_same_structure(reader, kind, plain, mended))
        return mended;
    return plain;
}
