#include "body/to-7bit.h"

#include "body/content.h"
#include "body/obstacles.h"
#include "body/relabel.h"
#include "body/rewrite-output.h"
#include "body/text-charset.h"
#include "charset/self-label.h"
#include "codec.h"
#include "qp/qp.h"

bool mci_may_encode(mc_body *body)
{
    const struct entity *const e = body->entity;

    if (mci_find_obstacle_in_header(e, &body->obstacle))
        return false;
    body->obstacle = MC_BODY_BARS_ENCODING;
    /* RFC 2046 5.2, RFC 6532 3.7, RFC 6533 */
    return !entity_is_under(e, "message/") || entity_is(e, "message/global") ||
           entity_is_under(e, "message/global-");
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
    if (mci_is_wide(body))
        return mci_wide_mark(buffer_text(&body->text_start));
    if (from->form != FORM_UNKNOWN)
        return from->name;
    if (is_mostly_utf8(mci_take_utf8_census(body))) {
        body_note(body, MC_BODY_MOSTLY_UTF8);
        return "UTF-8";
    }
    body_note(body, MC_HEADER_NOT_UTF8);
    return "unknown-8bit"; /* RFC 1428 */
}

/* Fills body->is_patch and body->line_end_kinds. */
static void look_at_lines(mc_body *body, mc_text piece, bool last)
{
    const mc_text hunk = TEXT("\n@@ -");
    const size_t seam = piece.size < hunk.size ? piece.size : hunk.size;
    char joint[2 * sizeof "\n@@ -"];

    for (size_t i = 0; i < 4; i++)
        joint[i] = (char)(body->written.bytes >> 8 * (3 - i));
    memcpy(joint + 4, piece.data, seam);
    body->is_patch =
        body->is_patch || text_holds((mc_text){joint, 4 + seam}, hunk) || text_holds(piece, hunk);
    tail_add(&body->written, piece);
    mci_check_line_ends(&body->line_end_kinds, piece, last);
}

static bool is_in_multipart(const mc_part *part)
{
    while ((part = part->parent))
        if (part->kind == MC_PART_MULTIPART)
            return true;
    return false;
}

/* Whether any change of a byte would be damage, even of a line end. */
static bool is_data(const mc_body *body)
{
    return entity_is_file(body->entity) || mci_is_wide(body);
}

static bool has_crlf_header(const mc_body *body)
{
    return body->line_end.size == 2;
}

static bool wants_qp(const mc_body *body)
{
    const struct entity *const e = body->entity;
    const bool mostly_ascii = body->census.eight_bit < body->census.size - body->census.eight_bit;

    if (!entity_is_under(e, "text/") || (body->flags & MC_B))
        return false;
    /* In quoted-printable, the empty line that must end this message would be more data. */
    if (is_data(body))
        return (body->flags & MC_Q) &&
               !(e->ends_message && !e->in_mailbox && tail_is_empty_line(body->raw));
    if (body->flags & MC_Q)
        return true;
    /* git would keep the CRs of a patch in base64. */
    return e->encoding != AS_BASE64 &&
           (mostly_ascii || body->is_patch || !line_ends_are_alike(&body->line_end_kinds));
}

/* Which line ends are hard breaks. */
static unsigned qp_break_flags(const mc_body *body)
{
    if (is_data(body))
        return MC_BINARY;
    if (line_ends_are_alike(&body->line_end_kinds))
        return 0;
    /* MC_CRLF would give each hard break a CR that the text does not have. */
    return (body->flags & MC_CRLF) && !has_crlf_header(body) ? MC_BINARY : EXACT_BREAKS;
}

/* RFC 2045 6.7 */
static void start_qp(mc_body *body)
{
    const unsigned breaks = qp_break_flags(body);
    const bool needs_cr = breaks == EXACT_BREAKS && has_crlf_header(body);
    const bool ends_in_break = breaks != MC_BINARY && tail_is_line_end(body->census.tail) &&
                               (!needs_cr || (body->census.tail.bytes & 0xffff) == 0x0d0a);

    /* A message that ended in a line end must still, or a mailbox would lose its empty line. */
    body->ends_softly = body->entity->ends_message && tail_is_line_end(body->raw) &&
                        body->census.size && !ends_in_break;
    mci_transfer_start(&body->encoding, MC_QP_ENCODE,
                       breaks | (has_crlf_header(body) ? MC_CRLF : MC_LF) |
                           (is_in_multipart(&body->entity->part) ? ESCAPE_HYPHENS : 0),
                       (size_t)QP_WIDTH - body->ends_softly);
}

/* RFC 2045 6.8 */
static void start_base64(mc_body *body)
{
    const bool is_exact = is_data(body) || body->entity->encoding == AS_BASE64 ||
                          !line_ends_are_alike(&body->line_end_kinds);

    /* git drops the CRs that are the mail's own, but not from base64. */
    body->drops_crs = !is_exact && body->is_patch && has_crlf_header(body);
    mci_transfer_start(&body->encoding, MC_BASE64_ENCODE,
                       (has_crlf_header(body) ? MC_CRLF : 0) |
                           (is_exact || body->is_patch ? 0 : MC_TEXT),
                       QP_WIDTH);
}

static const char *start_encoding(mc_body *body)
{
    body->ends_softly = body->drops_crs = false;
    if (wants_qp(body)) {
        start_qp(body);
        return "quoted-printable";
    }
    start_base64(body);
    return "base64";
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

static void encode_without_crs(mc_body *body, mc_text piece, bool last)
{
    mci_line_ends_step(&body->line_ends, piece, last, encode_piece, body);
}

static void relay_lines(mc_body *body, mc_text piece, bool last)
{
    mci_line_ends_step(&body->line_ends, piece, last, mci_emit_piece, body);
}

static void write_body(mc_body *body, bool encodes)
{
    if (encodes) {
        line_ends_start(&body->line_ends, TEXT("\n"));
        mci_new_body_start(body, mci_emit_piece);
        mci_content_replay(body, body->drops_crs ? encode_without_crs : encode_piece);
    } else {
        const bool may_change = !is_data(body) && line_ends_are_alike(&body->check.ends);

        line_ends_start(&body->line_ends, body->line_end);
        mci_hold_pour(&body->hold, may_change ? relay_lines : mci_emit_piece, body, true);
    }
}

/* Under MC_CRLF, an LF of binary data would gain a CR. */
static bool has_data_at_risk(const mc_body *body)
{
    return (body->flags & MC_CRLF) && body->entity->encoding == AS_BINARY &&
           body->check.ends.bare_lf && is_data(body);
}

bool mci_encode_leaf(mc_body *body)
{
    const bool encodes = needs_encoding(&body->check) || has_data_at_risk(body);
    struct new_labels labels = {.drops_length = true, .adds_version = true};

    if (!encodes && !(body->flags & MC_TEXT))
        return false;
    if (mci_find_obstacle_in_body(body->entity, &body->obstacle))
        return false;
    mci_content_replay(body, mci_take_census);
    if (mci_find_obstacle_in_base64(body, &body->obstacle))
        return false;
    body->is_patch = false;
    body->line_end_kinds = (struct line_end_check){0};
    if (!is_data(body))
        mci_content_replay(body, look_at_lines);
    labels.charset = entity_is_under(body->entity, "text/") ? find_charset(body) : NULL;
    labels.encoding = encodes ? start_encoding(body) : NULL;
    body->obstacle = MC_BODY_DOUBTFUL_LABELS;
    if (!mci_relabel(body, &labels))
        return false;
    mci_content_note_defects(body);
    mci_emit(body, buffer_text(&body->relabelled));
    write_body(body, encodes);
    return true;
}
