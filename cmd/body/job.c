#include "job.h"

#include "common/diag.h"
#include "common/names.h"
#include "input/emlx.h"
#include "input/formats.h"
#include "output/output.h"

#include <signal.h>
#include <string.h>

/* ---- Reading mail ---- */

static void skip_empty_lines(struct input *input)
{
    int64_t count = 0;

    for (size_t size; (size = input_empty_line_size(input)); count++)
        input_consume(input, size);
    diag_shift_lines(count);
}

bool mail_open(struct mail *mail, struct input *input, const struct mail_options *options)
{
    const char *const obstacle = find_obstacle(input, MARK_NONE, true);
    const bool may_be_emlx = !given('m') && !given(MAILBOX_KEY);
    const bool one_message = given('m') || options->is_draft;

    if (obstacle) {
        pass_obstacle(input, obstacle, options->copies);
        return false;
    }
    if (may_be_emlx && options->copies && is_emlx(input)) {
        copy_emlx(input);
        return false;
    }
    const bool in_emlx = may_be_emlx && enter_emlx(input);

    if (in_emlx)
        diag_shift_lines(1);
    /* With --only, empty lines are skipped in a rewrite too, so that it counts as -N does. */
    else if ((!options->copies || only_is_given()) && !one_message)
        skip_empty_lines(input);
    const bool mailbox = given(MAILBOX_KEY) || (!one_message && !input->in_maildir && !in_emlx &&
                                                input_starts_with(input, "From ", 5));
    *mail = (struct mail){.events = events_start(input, MC_RECURSIVE | (mailbox ? MC_MAILBOX : 0)),
                          .is_mailbox = mailbox,
                          .message = 1,
                          .options = options,
                          .first_line = 1,
                          .is_emlx = in_emlx};
    if (options->fallback)
        diag_require(mc_parser_set_fallback(mail->events.parser, options->fallback));
    return true;
}

static const char *fate(const struct mail *mail)
{
    return mail->options->copies ? "copied unchanged" : "left out";
}

static bool has_text(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] != ' ' && (text.data[i] < '\t' || text.data[i] > '\r'))
            return true;
    return false;
}

/* A header with no field is worth an error only if there is any text. */
static void watch_fields(struct mail *mail, const mc_event *event)
{
    if (event->kind == MC_EVENT_ENVELOPE)
        mail->first_line = event->line;
    mail->fieldless |= event->status == MC_NO_FIELDS;
    if (event->kind == MC_EVENT_STRAY || (mail->fieldless && event->kind == MC_EVENT_CONTENT))
        mail->has_text = mail->has_text || has_text(event->bytes);
    if (event->kind != MC_EVENT_PART_END || event->part->parent)
        return;
    if (mail->fieldless && mail->has_text) {
        diag_once(status_topic(MC_NO_FIELDS), EXIT_BAD_DATA, mail->first_line, "%s (%s): %s",
                  mc_strerror(MC_NO_FIELDS), mail->options->advice, fate(mail));
    }
    mail->fieldless = mail->has_text = false;
    mail->message_ended = true;
}

/* In a .partial.emlx, the content of an attachment is in a file of its own. */
static void watch_for_detached_part(struct mail *mail, const mc_event *event)
{
    mail->lacks_saved_part = false;
    if (event->kind == MC_EVENT_FIELD && same_name(event->name, NAME("X-Apple-Content-Length")))
        mail->detached = event->part;
    if (!mail->detached)
        return;
    if (event->kind == MC_EVENT_PART_END && event->part == mail->detached) {
        mail->lacks_saved_part = event->part == mail->saved;
        diag_once(TOPIC_DETACHED, mail->lacks_saved_part ? EXIT_BAD_DATA : EXIT_DONE, event->line,
                  "part %.100s is empty: Apple Mail keeps its content in another file, under "
                  "Attachments%s",
                  event->part->number, mail->lacks_saved_part ? "; it is not saved" : "");
        mail->detached = NULL;
    } else if (event->part != mail->detached || event->kind == MC_EVENT_CONTENT) {
        if (has_text(event->bytes))
            mail->detached = NULL;
    }
}

/* Report what is wrong with an event. Returns false if the event is to be left out. */
static bool check_event(struct mail *mail, const mc_event *event)
{
    const bool copies = mail->options->copies;

    watch_fields(mail, event);
    if (event->status == MC_NO_MEMORY || (event->status == MC_CUT_SHORT && !copies))
        events_report(event, event->line, fate(mail));
    if (event->kind == MC_EVENT_HEADER_END && event->status && !mail->takes_whole) {
        if (event->status != MC_NO_FIELDS)
            events_report(event, event->line, fate(mail));
        if (!copies && !mail->unreadable)
            mail->unreadable = event->part;
    }
    if (!mail->unreadable)
        return true;
    if (event->kind == MC_EVENT_PART_END && event->part == mail->unreadable)
        mail->unreadable = NULL;
    return false;
}

const mc_event *mail_next(struct mail *mail)
{
    for (const mc_event *event; (event = events_next(&mail->events));) {
        /* The count rises only now, since the end of a part may still print text. */
        if (mail->message_ended)
            mail->message++;
        mail->message_ended = false;
        if (mail->is_emlx)
            watch_for_detached_part(mail, event);
        if (mail->saved && event->kind == MC_EVENT_PART_END && event->part == mail->saved)
            mail->saved = NULL;
        if (mail->watch)
            mail->watch(mail->state, event);
        if (event->damage && (!mail->takes_whole || event->damage == MC_ENDS_EARLY))
            events_report_damage(event, event->line);
        if (event->kind == MC_EVENT_FIELD ? !mail->unreadable : check_event(mail, event))
            return event;
    }
    mc_parser_free(mail->events.parser);
    return NULL;
}

/* ---- Words for the findings ---- */

#define NAME_CHARSET " (--fallback names its charset)"

/* The words for a finding that needs more than the library's phrase. */
struct wording {
    const char *cause;
    const char *advice;
    const char *when_printed; /* what was done about it, unless the job is a rewrite */
    bool names_label;
};

static const struct wording wordings[] = {
    [MC_HEADER_UNKNOWN_CHARSET] = {.cause = "--fallback can stand in for the unknown charset",
                                   .when_printed = "read as windows-1252",
                                   .names_label = true},
    [MC_HEADER_MISSING_CHARSET] = {.when_printed = "read as windows-1252", .names_label = true},
    [MC_HEADER_INVALID_BYTES] = {.when_printed = "they became U+FFFD"},
    [MC_HEADER_NOT_UTF8] = {.advice = NAME_CHARSET},
    [MC_HEADER_GUESSED_CHARSET] = {.cause = "unlabelled text is not UTF-8",
                                   .advice = NAME_CHARSET,
                                   .when_printed = "read as windows-1252"},
    [MC_BODY_UNKNOWN_ENCODING] = {.cause = "a part has the unknown encoding",
                                  .when_printed = "taken as it is",
                                  .names_label = true},
    [MC_BODY_MISLABELLED_UTF8] = {.cause = "a text is valid UTF-8, but is labelled",
                                  .when_printed = "read as UTF-8",
                                  .names_label = true},
    [MC_BODY_MOSTLY_UTF8] = {.advice = NAME_CHARSET, .when_printed = "read as UTF-8"},
    [MC_BODY_HEADER_NEEDS_CHARSET] = {.advice = " (use hdrdecode first)"},
    [MC_HEADER_FALSE_UTF8] = {.advice = NAME_CHARSET, .when_printed = "they became U+FFFD"},
    [MC_HEADER_FALSE_JIS] = {.advice = " (for printing, --fallback names its charset)",
                             .when_printed = "read by its label"},
    [MC_BODY_HIDDEN_TEXT] = {.when_printed = "-t prints all of it"},
};

static struct wording wording_of(mc_defect defect, const char *label)
{
    struct wording wording = {0};

    if (defect < sizeof wordings / sizeof *wordings)
        wording = wordings[defect];
    if (!wording.cause)
        wording.cause = mc_strdefect(defect);
    /* Senders write x-uuencode, uuencode, x-uue and the like. */
    if (defect == MC_BODY_UNKNOWN_ENCODING && strstr(label, "uue"))
        wording.advice = " (uudecode decodes it)";
    if (!wording.advice)
        wording.advice = "";
    return wording;
}

/* Whether the defect is a reason why a rewrite left a part as it came. */
static bool is_refusal(mc_defect defect)
{
    switch (defect) {
    case MC_BODY_UNKNOWN_ENCODING:
    case MC_BODY_DOUBTFUL_LABELS:
    case MC_BODY_SEALED:
    case MC_BODY_BARS_ENCODING:
    case MC_BODY_HOLDS_MORE:
    case MC_BODY_HOLDS_CONTROL:
    case MC_BODY_HOLDS_DELIMITER:
    case MC_BODY_HOLDS_FROM_LINE:
    case MC_BODY_DAMAGED_HEADER:
    case MC_BODY_INSIDE_LENGTH:
    case MC_BODY_MIXED_LINE_ENDS:
    case MC_BODY_CUT_BASE64:
    case MC_BODY_NOT_BASE64:
        return true;
    default:
        return false;
    }
}

/* What was done about a defect, or NULL if the cause says it all. */
static const char *outcome(mc_body_job job, mc_defect defect, const struct wording *wording)
{
    if (job != MC_BODY_ENCODE && job != MC_BODY_DECODE)
        return wording->when_printed;
    if (defect == MC_QP_STRAY_EQUALS)
        return NULL;
    if (job == MC_BODY_ENCODE)
        return "it needs encoding, but stays as it came";
    return is_refusal(defect) ? "it stays as it came" : "it keeps its charset";
}

static void report_in_words(mc_body_job job, enum exit_status status, mc_defect defect,
                            uint64_t line, const char *label)
{
    const struct wording wording = wording_of(defect, label);
    const char *const done = outcome(job, defect, &wording);
    const unsigned topic = defect_topic(defect);

    if (wording.names_label)
        diag_once(topic, status, line, "%s '%s'%s: %s", wording.cause, label, wording.advice, done);
    else if (done)
        diag_once(topic, status, line, "%s%s: %s", wording.cause, wording.advice, done);
    else
        diag_once(topic, status, line, "%s", wording.cause);
}

static void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                           const char *label)
{
    const bool is_grave =
        job == MC_BODY_ENCODE ? is_refusal(defect) : defect == MC_BASE64_CUT && !only_measures;

    if (defect == MC_BODY_LENGTH_REMOVED)
        report_removed_length(line);
    else if (job == MC_BODY_ENCODE &&
             (defect == MC_HEADER_NOT_UTF8 || defect == MC_BODY_MOSTLY_UTF8))
        diag_once(defect_topic(defect), EXIT_DONE, line,
                  "unlabelled text is not all UTF-8 (--from names its charset): %s",
                  defect == MC_BODY_MOSTLY_UTF8 ? "labelled UTF-8" : "it gains no label");
    else
        report_in_words(job, is_grave ? EXIT_BAD_DATA : EXIT_DONE, defect, line, label);
}

/* ---- The job ---- */

static void write_piece(void *state, mc_text piece)
{
    const struct job *const job = state;

    if (job->write)
        job->write(job->state, piece);
    else
        output_text(piece);
}

static void note(void *state, mc_defect defect, uint64_t line, const char *label)
{
    struct job *const job = state;
    /* The warning of a false label has already said what became of the bytes. */
    const bool is_said = defect == MC_HEADER_INVALID_BYTES && job->is_after_false_label;

    job->is_after_false_label = defect == MC_HEADER_FALSE_UTF8;
    if (is_said)
        return;
    report_finding(job->kind, job->only_measures, defect, line,
                   defect == MC_BODY_UNKNOWN_ENCODING ? job->part->encoding : label);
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
