#include "body/to-7bit.h"

#include "body/content.h"
#include "body/relabel.h"
#include "body/rewrite-output.h"
#include "body/text-charset.h"
#include "codec.h"
#include "qp/qp.h"

bool mci_may_encode(mc_body *body)
{
    const struct entity *const e = body->entity;

    if (e->part.is_sealed)
        body->obstacle = MC_BODY_SEALED;
    else if (e->encoding == AS_UNKNOWN)
        body->obstacle = MC_BODY_UNKNOWN_ENCODING;
    else if (e->doubt)
        body->obstacle = MC_BODY_DOUBTFUL_LABELS;
    /* RFC 2046 5.2, RFC 6532 3.7 */
    else if (entity_is_under(e, "message/") && !entity_is(e, "message/global"))
        body->obstacle = MC_BODY_BARS_ENCODING;
    else
        return true;
    return false;
}

/* The label for text that has none, or NULL. */
static const char *find_charset(mc_body *body)
{
    const struct charset *const from = &body_reader(body)->fallback;
    const char initial = to_lower(body->entity->charset[0]);
    const bool says_nothing = text_holds(mc_string(body->entity->charset), TEXT("nknown"));

    if (body->label.form != FORM_ASCII || initial == 'x' || says_nothing)
        return NULL;
    if (!body->census.eight_bit && body->census.has_jis_escape && charset_is_iso_2022(from))
        return from->name;
    if (!body->census.eight_bit)
        return body->flags & MC_TEXT ? "UTF-8" : NULL;
    if (mci_is_valid_in(body, &mci_utf8))
        return "UTF-8";
    if (from->form != FORM_UNKNOWN)
        return from->name;
    body_note(body, MC_HEADER_NOT_UTF8);
    return "unknown-8bit"; /* RFC 1428 */
}

/* RFC 2045 6.7 and 6.8 */
static const char *start_encoding(mc_body *body, bool text)
{
    const unsigned line_end = body->line_end.size == 2 ? MC_CRLF : 0;
    const bool mostly_ascii = body->census.eight_bit < body->census.size - body->census.eight_bit;
    bool in_multipart = false;

    body->ends_softly = false;
    if (!text || (body->flags & MC_B) || (!mostly_ascii && !(body->flags & MC_Q))) {
        mci_transfer_start(&body->encoding, MC_BASE64_ENCODE, line_end | (text ? MC_TEXT : 0),
                           QP_WIDTH);
        return "base64";
    }
    for (const mc_part *part = body->entity->part.parent; part; part = part->parent)
        in_multipart |= part->kind == MC_PART_MULTIPART;
    /* A message that ended in a line end must still, or a mailbox would lose its empty line. */
    body->ends_softly = body->entity->ends_message && tail_is_line_end(body->raw) &&
                        body->census.size && !body->census.ends_line;
    mci_transfer_start(&body->encoding, MC_QP_ENCODE,
                       (line_end ? line_end : MC_LF) | (in_multipart ? ESCAPE_HYPHENS : 0),
                       (size_t)QP_WIDTH - body->ends_softly);
    return "quoted-printable";
}

static void encode_piece(mc_body *body, mc_text piece, bool last)
{
    mci_new_body_step(body, mci_transfer_step(&body->encoding, piece, last), false);
    if (!last)
        return;
    if (body->ends_softly) {
        mci_new_body_step(body, TEXT("="), false);
        mci_new_body_step(body, body->line_end, false);
    }
    mci_new_body_step(body, TEXT(""), true);
}

static void relay_lines(mc_body *body, mc_text piece, bool last)
{
    mci_line_ends_step(&body->line_ends, piece, last, mci_emit_piece, body);
}

/* Under MC_CRLF, an LF of binary data would gain a CR. */
static bool has_data_at_risk(const mc_body *body)
{
    return (body->flags & MC_CRLF) && body->entity->encoding == AS_BINARY && body->check.bare_lf &&
           !entity_is_under(body->entity, "text/");
}

bool mci_encode_leaf(mc_body *body)
{
    const bool text = entity_is_under(body->entity, "text/") && !charset_is_wide(&body->label);
    const bool encodes = needs_encoding(&body->check) || has_data_at_risk(body);
    struct new_labels labels = {.drops_length = true, .adds_version = true};

    if (!encodes && !(body->flags & MC_TEXT))
        return false;
    mci_content_replay(body, mci_take_census);
    body->obstacle = MC_BODY_HOLDS_MORE;
    if (entity_is_encoded(body->entity) && mci_transfer_dropped(&body->decoding))
        return false;
    labels.charset = text ? find_charset(body) : NULL;
    labels.encoding = encodes ? start_encoding(body, text) : NULL;
    body->obstacle = MC_BODY_DOUBTFUL_LABELS;
    if (!mci_relabel(body, &labels))
        return false;
    mci_content_note_defects(body);
    mci_emit(body, buffer_text(&body->relabelled));
    if (encodes) {
        mci_new_body_start(body, mci_emit_piece);
        mci_content_replay(body, encode_piece);
    } else {
        line_ends_start(&body->line_ends, body->line_end);
        mci_hold_pour(&body->hold, relay_lines, body, true);
    }
    return true;
}
