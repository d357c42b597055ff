#include "body/compose/multipart.h"

#include "body/compose/boundary.h"

void mci_multipart_give_up(struct multipart *m)
{
    if (m->is_open)
        mci_hold_pour(&m->first_part, mci_to_caller(m->context), false);
    m->is_open = false;
}

static void take(void *state, mc_text piece, bool last)
{
    struct multipart *const m = state;

    (void)last;
    if (m->is_open) {
        tail_add(&m->draft.tail, piece);
        piece = mci_hold_add(&m->first_part, piece);
        if (!piece.size)
            return;
        mci_multipart_give_up(m);
    }
    sink_take(mci_to_caller(m->context), piece, false);
}

struct sink mci_multipart_init(struct multipart *m, struct body_context *context)
{
    m->context = context;
    mci_hold_init(&m->first_part, &context->pool, &context->store);
    return (struct sink){take, m};
}

void mci_multipart_open(struct multipart *m)
{
    m->is_open = true;
    m->draft = (struct draft){.line_end = LF};
    mci_hold_clear(&m->first_part);
}

static struct sink start_output(struct multipart *m, bool adds_crs)
{
    const struct sink out = mci_to_caller(m->context);

    return adds_crs ? mci_wire_form_start(&m->wire_form, &m->context->pool, out) : out;
}

void mci_multipart_write_field(struct multipart *m, mc_text field, bool adds_crs)
{
    sink_pour(start_output(m, adds_crs), field, false);
    m->draft.owed_line_end = text_ends(field, LF) ? TEXT("") : closing_for(field, LF);
}

static void put(struct sink out, const char *string)
{
    sink_take(out, mc_string(string), false);
}

static void write_type(const struct draft *draft, mc_text boundary, struct sink out)
{
    sink_take(out, draft->owed_line_end, false);
    if (!draft->has_version)
        put(out, "MIME-Version: 1.0\n");
    put(out, "Content-Type: multipart/mixed; boundary=\"");
    sink_take(out, boundary, false);
    if (draft->header_charset[0]) {
        put(out, "\";\n charset=\"");
        put(out, draft->header_charset);
    }
    put(out, "\"\n");
}

static void write_delimiter(mc_text boundary, bool closes, struct sink out)
{
    put(out, "\n--");
    sink_take(out, boundary, false);
    put(out, closes ? "--\n" : "\n");
}

void mci_multipart_finish(struct multipart *m, struct attachments *attachments)
{
    const struct draft *const draft = &m->draft;
    const bool has_crlf = text_equal(draft->line_end, CRLF);
    const struct sink lines = start_output(m, has_crlf), exact = mci_to_caller(m->context);
    char letters[BOUNDARY_SIZE];
    const mc_text boundary = {letters, sizeof letters};

    mci_choose_boundary(letters, &m->first_part, mci_attachments_headers(attachments));
    write_type(draft, boundary, lines);
    write_delimiter(boundary, false, lines);
    mci_hold_pour(&m->first_part, exact, false);
    for (size_t i = 0; i < attachments->count; i++) {
        write_delimiter(boundary, false, lines);
        sink_take(lines, mci_attachment_header(attachments, i), false);
        mci_attachment_write(attachments, m->context, i, has_crlf, exact);
    }
    write_delimiter(boundary, true, lines);
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    if (ends_in_empty_line(&draft->tail) && !draft->ends_in_supplied_line)
        put(lines, "\n");
    m->is_open = false;
}
