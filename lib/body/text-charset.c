#include "body/text-charset.h"

#include "body/content.h"
#include "charset/self-label.h"

static void look_for_jis(struct census *census, mc_text piece)
{
    for (size_t i = 0; !census->has_jis_escape; i++) {
        if (!census->escape_size)
            i = text_find(piece, i, '\x1b');
        if (i >= piece.size)
            return;
        const char c = piece.data[i];

        census->has_jis_escape = census->escape_size == 2 && is_one_of(c, "B@");
        census->escape_size = c == '\x1b' ? 1 : census->escape_size == 1 && c == '$' ? 2 : 0;
    }
}

void mci_take_census(mc_body *body, mc_text piece, bool last)
{
    (void)last;
    body->census.size += piece.size;
    body->census.eight_bit += mci_count_eight_bit(piece);
    tail_add(&body->census.tail, piece);
    look_for_jis(&body->census, piece);
    if (body->job != MC_BODY_TEXT)
        mci_keep_text_start(body, piece);
}

static bool may_lack_label(const mc_body *body)
{
    return body->label.form <= FORM_ASCII;
}

void mci_keep_text_start(mc_body *body, mc_text piece)
{
    if (!may_lack_label(body))
        return;
    const size_t wanted = entity_is(body->entity, "text/html") ? META_REACH : MARK_MAX;
    const size_t room = wanted - body->text_start.size;

    buffer_add(&body->text_start, text_slice(piece, 0, piece.size < room ? piece.size : room));
}

bool mci_is_wide(const mc_body *body)
{
    return charset_is_wide(&body->label) || mci_wide_mark(buffer_text(&body->text_start));
}

static void add_to_utf8_census(mc_body *body, mc_text piece, bool last)
{
    mci_utf8_census_add(&body->utf8, piece, last);
}

const struct utf8_census *mci_take_utf8_census(mc_body *body)
{
    body->utf8 = (struct utf8_census){0};
    mci_content_replay(body, add_to_utf8_census);
    return &body->utf8;
}

void mci_conversion_start(mc_body *body, const struct charset *charset)
{
    body->converts =
        charset && mci_stream_start(&body->stream, &body_reader(body)->converter, charset);
}

mc_text mci_conversion_step(mc_body *body, mc_text piece, bool last)
{
    if (!body->converts)
        return piece;
    mci_stream_read(&body->stream, piece, last, buffer_clear(&body->converted));
    return buffer_text(&body->converted);
}

/* FNV-1a */
static void add_to_hash(uint64_t *hash, mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        *hash = (*hash ^ (uint8_t)text.data[i]) * UINT64_C(0x100000001b3);
}

static void try_piece(mc_body *body, mc_text piece, bool last)
{
    struct trial *const trial = &body->trial;

    if (body->stream.lost)
        return;
    const mc_text text = mci_conversion_step(body, piece, last);

    trial->in_size += piece.size;
    trial->out_size += text.size;
    if (trial->hashed) {
        for (size_t i = 0; i < text.size; i++)
            trial->characters += ((uint8_t)text.data[i] & 0xc0) != 0x80;
        add_to_hash(&trial->in_hash, piece);
        add_to_hash(&trial->out_hash, text);
    }
}

bool mci_is_valid_in(mc_body *body, const struct charset *charset)
{
    /* In the simpler charsets, no byte changes without a change of size. */
    const bool hashed = charset->form == FORM_FOREIGN || charset->form > FORM_VIETNAMESE;

    body->trial = (struct trial){.in_hash = 1, .out_hash = 1, .hashed = hashed};
    mci_conversion_start(body, charset);
    if (body->converts)
        mci_content_replay(body, try_piece);
    return body->converts && !body->stream.lost;
}

bool mci_trial_changed(const mc_body *body)
{
    return body->trial.in_size != body->trial.out_size ||
           body->trial.in_hash != body->trial.out_hash;
}

/* NULL unless it is HTML, and names a charset that it could have been read in so far. */
static const struct charset *choose_by_meta_tag(mc_body *body)
{
    buffer_lower(&body->text_start, 0);
    body->self_label = mci_charset_find(mci_meta_label(buffer_text(&body->text_start)));
    if (body->self_label.form == FORM_ASCII || !charset_starts_as_ascii(&body->self_label))
        return NULL;
    mci_conversion_start(body, &body->self_label);
    return body->converts ? &body->self_label : NULL;
}

/* A rewrite believes only the label, the bytes and the user. */
static const struct charset *choose_without_label(mc_body *body)
{
    const struct charset *const fallback = &body_reader(body)->fallback;
    const char *const mark = mci_wide_mark(buffer_text(&body->text_start));
    const bool reads = body->job == MC_BODY_TEXT;

    if (mark) {
        body->self_label = mci_charset_find(mc_string(mark));
        return reads ? &body->self_label : NULL;
    }
    if (!body->census.eight_bit)
        return body->census.has_jis_escape && mci_is_valid_in(body, &mci_iso_2022_jp)
                   ? &mci_iso_2022_jp
                   : &mci_utf8;
    if (mci_is_valid_in(body, &mci_loose_utf8))
        return &mci_loose_utf8;
    if (fallback->form != FORM_UNKNOWN)
        return fallback;
    return reads ? choose_by_meta_tag(body) : NULL;
}

/* For text that is valid UTF-8, and not ASCII. Legacy text is seldom that by chance. */
static struct choice choose_label_or_utf8(mc_body *body)
{
    const struct charset *const label = &body->label;
    const bool is_valid = mci_is_valid_in(body, label);
    /* Of a charset that is not in our table, only the trial tells. */
    const bool is_single_byte =
        charset_is_single_byte(label) ||
        (label->form == FORM_FOREIGN && is_valid && body->trial.characters == body->trial.in_size);

    if (!is_single_byte)
        return (struct choice){.charset = is_valid ? label : &mci_loose_utf8};
    if (is_valid && body->job == MC_BODY_TEXT && !mci_take_utf8_census(body)->is_beyond_chance)
        return (struct choice){.charset = label};
    return (struct choice){.charset = &mci_loose_utf8, .is_mislabelled = true};
}

struct choice mci_choose_charset(mc_body *body)
{
    const struct charset *const label = &body->label;

    if (label->form == FORM_ASCII)
        return (struct choice){.charset = choose_without_label(body)};
    if (label->form == FORM_UTF8)
        return (struct choice){.charset = &mci_loose_utf8};
    /* Most text is ASCII, and then loading iconv is a waste. */
    if (!body->census.eight_bit && label->form > FORM_ASCII && label->form < FORM_ISO_2022_JP)
        return (struct choice){.charset = &mci_utf8};
    mci_conversion_start(body, label);
    /* Of a charset that we know and iconv lacks, we know too that it is no other. */
    if (!body->converts)
        return (struct choice){.charset = may_lack_label(body) ? choose_without_label(body) : NULL,
                               .unknown_label = true};
    if (body->census.eight_bit && mci_is_valid_in(body, &mci_loose_utf8))
        return choose_label_or_utf8(body);
    return (struct choice){.charset = label};
}

void mci_note_unknown_label(const mc_body *body)
{
    body_note(body, body->label.form > FORM_FOREIGN ? MC_HEADER_MISSING_CHARSET
                                                    : MC_HEADER_UNKNOWN_CHARSET);
}
