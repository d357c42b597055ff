#include "job.h"

#include "common/defects.h"
#include "output/output.h"
#include "part-names.h"

#include <signal.h>

static void write_piece(void *state, mc_text piece)
{
    const struct job *const job = state;

    if (job->write)
        job->write(job->state, piece);
    else
        output_text(piece);
}

/* Say what a rewrite did, in the place of what printing would have done. */
static void describe_rewrite(mc_body_job kind, struct defect_row *row)
{
    if (row->defect == MC_QP_STRAY_EQUALS || row->defect == MC_BODY_LENGTH_REMOVED) {
        row->outcome = NULL;
    } else if (kind == MC_BODY_DECODE) {
        row->outcome = row->traits & KEEPS_PART ? "it stays as it came" : "it keeps its charset";
    } else if (row->defect == MC_HEADER_NOT_UTF8 || row->defect == MC_BODY_MOSTLY_UTF8) {
        row->advice = "--from names its charset";
        row->outcome = row->defect == MC_BODY_MOSTLY_UTF8 ? "labelled UTF-8" : "it gains no label";
    } else {
        row->outcome = "it needs encoding, but stays as it came";
    }
}

static bool is_error(const struct job *job, const struct defect_row *row)
{
    if (row->defect == MC_BODY_LENGTH_REMOVED)
        return true;
    if (job->kind == MC_BODY_ENCODE)
        return row->traits & KEEPS_PART;
    return spoils_bytes(row->defect) && !job->only_measures;
}

static void note(void *state, mc_defect defect, uint64_t line, const char *label)
{
    const struct job *const job = state;
    struct defect_row row = row_of(defect);

    if (defect == MC_BODY_UNKNOWN_ENCODING) {
        label = job->part->encoding;
        row.advice = is_uuencoding(label) ? "uudecode decodes it" : NULL;
    }
    if (job->kind == MC_BODY_DECODE || job->kind == MC_BODY_ENCODE)
        describe_rewrite(job->kind, &row);
    report_defect(&row, is_error(job, &row) ? EXIT_BAD_DATA : EXIT_DONE,
                  (struct defect_place){.line = line, .label = label});
}

static bool store(void *state, uint64_t offset, mc_text bytes)
{
    return scratch_write(&((struct job *)state)->scratch, offset, bytes);
}

static bool recall(void *state, uint64_t offset, void *data, size_t size)
{
    return scratch_read(&((struct job *)state)->scratch, offset, data, size);
}

void job_start(struct job *job, unsigned flags, const char *option, const char *charset)
{
    const mc_body_calls calls = {job, write_piece, note, store, recall};

    /* A limit on the size of files then fails a write, as a full disk does, and kills nothing. */
    (void)signal(SIGXFSZ, SIG_IGN);
    diag_require(mc_body_new(&job->body, job->kind, flags, &calls));
    if (charset)
        require_charset(mc_body_set_fallback(job->body, charset), option, charset);
}

void report_not_attached(void)
{
    diag_once(status_topic(MC_NOT_ATTACHED), EXIT_BAD_DATA, 0, "%s", mc_strerror(MC_NOT_ATTACHED));
}

bool job_take(struct job *job, const mc_event *event)
{
    job->part = event->part;
    const mc_status status = mc_body_take(job->body, event);

    if (status == MC_NOT_ATTACHED)
        report_not_attached();
    else if (is_too_many(status))
        diag_once(status_topic(status), EXIT_BAD_DATA, event->line, "%s: no more are converted",
                  mc_strerror(status));
    else if (status != MC_OK)
        diag_once(status_topic(status), EXIT_TROUBLE, event->line, "%s", mc_strerror(status));
    return status == MC_OK;
}

void job_take_all(struct job *job, struct input *input, const struct mail_options *options)
{
    struct mail mail;

    if (!mail_open(&mail, input, options))
        return;
    for (const mc_event *event; (event = mail_next(&mail));)
        job_take(job, event);
}
