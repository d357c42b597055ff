#include "body/text-charset.h"

#include "body/content.h"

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
    if (piece.size)
        body->census.ends_line = piece.data[piece.size - 1] == '\n';
    look_for_jis(&body->census, piece);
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

static const struct charset *choose_without_label(mc_body *body)
{
    const struct charset *const fallback = &body_reader(body)->fallback;

    if (!body->census.eight_bit)
        return body->census.has_jis_escape && mci_is_valid_in(body, &mci_iso_2022_jp)
                   ? &mci_iso_2022_jp
                   : &mci_utf8;
    if (mci_is_valid_in(body, &mci_loose_utf8))
        return &mci_loose_utf8;
    return fallback->form == FORM_UNKNOWN ? NULL : fallback;
}

struct choice mci_choose_charset(mc_body *body)
{
    const struct charset *const label = &body->label;

    if (label->form == FORM_ASCII)
        return (struct choice){choose_without_label(body), false};
    if (label->form == FORM_UTF8)
        return (struct choice){&mci_loose_utf8, false};
    /* Most text is ASCII, and then loading iconv is a waste. */
    if (!body->census.eight_bit && label->form > FORM_ASCII && label->form < FORM_ISO_2022_JP)
        return (struct choice){&mci_utf8, false};
    mci_conversion_start(body, label);
    /* Of a charset that we know and iconv lacks, we know too that it is no other. */
    if (!body->converts)
        return (struct choice){label->form <= FORM_FOREIGN ? choose_without_label(body) : NULL,
                               true};
    /* Legacy text is seldom valid UTF-8 by chance, so then the label is what is wrong. */
    const bool mislabelled = body->census.eight_bit && mci_is_valid_in(body, &mci_loose_utf8) &&
                             !mci_is_valid_in(body, label);
    return (struct choice){mislabelled ? &mci_loose_utf8 : label, false};
}

void mci_note_unknown_label(const mc_body *body)
{
    body_note(body, body->label.form > FORM_FOREIGN ? MC_HEADER_MISSING_CHARSET
                                                    : MC_HEADER_UNKNOWN_CHARSET);
}
