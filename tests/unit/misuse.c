/* Calls in the wrong order or of the wrong kind work, or give a status. */
#include "mail_feed.h"
#include "text.h"

struct job {
    mc_body *body;
    struct bytes out;
    mc_status status; /* the first that was not MC_OK */
};

static void collect(void *state, mc_text piece)
{
    add_bytes(&((struct job *)state)->out, piece);
}

static void start(struct job *job, mc_body_job kind, unsigned flags)
{
    *job = (struct job){0};
    CHECK(mc_body_new(&job->body, kind, flags, &(mc_body_calls){.state = job, .write = collect}) ==
          MC_OK);
}

static void take(void *state, const mc_event *event)
{
    struct job *const job = state;
    const mc_status status = mc_body_take(job->body, event);

    if (job->status == MC_OK)
        job->status = status;
}

static void run(struct job *job, const char *mail)
{
    feed_mail((struct feed){mc_string(mail), MC_RECURSIVE, 0}, take, job);
}

static void finish(struct job *job, mc_status status, const char *wanted)
{
    CHECK(job->status == status);
    check_same(mc_string(wanted), job->out, "the output");
    mc_body_free(job->body);
}

static void check_parser_without_parts(void)
{
    const mc_text mail = TEXT("Content-Type: multipart/mixed; boundary=b\n\n--b\n\n\xe9\n--b--\n");
    struct job job;

    for (mc_body_job kind = MC_BODY_BYTES; kind <= MC_BODY_MESSAGE_TEXT; kind++) {
        start(&job, kind, 0);
        feed_mail((struct feed){mail, 0, 0}, take, &job);
        finish(&job, MC_BAD_ARGUMENT, "");
    }
}

static void check_binary_parts_keep_crs(void)
{
    static const char *const mails[] = {
        "MIME-Version: 1.0\nContent-Type: a/b\n\na\r\nb\r\n",
        "MIME-Version: 1.0\nContent-Type: text/csv; charset=l1; name=a\n\na\r\nb\r\n",
        ("MIME-Version: 1.0\nContent-Type: text/plain; charset=l1\n"
         "Content-Transfer-Encoding: binary\n\na\r\nb\r\n")};
    struct job job;

    for (size_t i = 0; i < COUNT(mails); i++) {
        start(&job, MC_BODY_ENCODE, MC_TEXT);
        run(&job, mails[i]);
        finish(&job, MC_OK, mails[i]);
    }
}

static void feed_and_spoil(mc_parser *parser, mc_text text, char **last)
{
    char *const piece = malloc(text.size + 1);

    CHECK(piece);
    mc_parser_feed(parser, memcpy(piece, text.data, text.size), text.size);
    /* The end of the input is no next piece, so the last one must stay. */
    if (text.size) {
        free(*last);
        *last = piece;
    } else {
        free(piece);
    }
}

/* Three pieces, cut at every two places, with only some events taken after each. */
static void check_early_feeding(void)
{
    const mc_text mail =
        TEXT("To: a\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nc\n--b--\n");

    for (size_t i = 0; i < mail.size * mail.size * 4; i++) {
        const size_t first = i % mail.size, second = i / mail.size % mail.size;
        const size_t cuts[] = {0, first, second, mail.size, mail.size};
        struct bytes got = {0};
        const mc_event *event;
        mc_parser *parser;
        char *last = NULL;

        if (!first || second <= first)
            continue;
        CHECK(mc_parser_new(&parser, MC_RECURSIVE) == MC_OK);
        for (size_t k = 0; k < 4; k++) {
            size_t count = k == 3 ? SIZE_MAX : i / mail.size / mail.size;

            feed_and_spoil(parser, text_slice(mail, cuts[k], cuts[k + 1]), &last);
            while (count-- && (event = mc_parser_next(parser)))
                add_bytes(&got, event->bytes);
        }
        check_same(mail, got, "the sum of the events");
        mc_parser_free(parser);
        free(last);
    }
}

static void check_late_feeding(void)
{
    const mc_event *event;
    mc_parser *parser;

    CHECK(mc_parser_new(&parser, MC_MAILBOX) == MC_OK);
    mc_parser_feed(parser, "", 0);
    mc_parser_feed(parser, "late", 4);
    CHECK((event = mc_parser_next(parser)) && event->kind == MC_EVENT_GAP);
    CHECK(event->status == MC_BAD_ARGUMENT && text_equal(event->bytes, TEXT("late")));
    CHECK(!mc_parser_next(parser));
    mc_parser_free(parser);
}

/* Give the events of a mail's start, and free its parser. */
static void break_off(struct job *job, const char *start)
{
    mc_parser *parser;

    CHECK(mc_parser_new(&parser, MC_RECURSIVE) == MC_OK);
    mc_parser_feed(parser, start, strlen(start));
    for (const mc_event *event; (event = mc_parser_next(parser));)
        take(job, event);
    mc_parser_free(parser);
}

static void check_reuse(void)
{
#define START "Content-Type: text/plain; charset=l1\n\n\xe9"
#define NEXT "To: a\n\nb\n"
    static const char *const wanted[] = {[MC_BODY_BYTES] = "\xe9"
                                                           "b\n",
                                         [MC_BODY_TEXT] = "b\n",
                                         [MC_BODY_DECODE] = START NEXT,
                                         [MC_BODY_ENCODE] = START NEXT,
                                         [MC_BODY_MESSAGE_TEXT] = "b\n"};
    struct job job;

    for (mc_body_job kind = MC_BODY_BYTES; kind <= MC_BODY_MESSAGE_TEXT; kind++) {
        start(&job, kind, 0);
        break_off(&job, START);
        run(&job, NEXT);
        finish(&job, MC_BROKEN_OFF, wanted[kind]);
    }
    start(&job, MC_BODY_MESSAGE_TEXT, 0);
    break_off(&job, "Content-Type: multipart/alternative; boundary=b\n\n--b\n\na\n--b\n\nc");
    run(&job, NEXT);
    finish(&job, MC_BROKEN_OFF, "a\nb\n");
}

static bool read_nothing(void *state, uint64_t offset, void *data, size_t *size)
{
    (void)offset;
    (void)data;
    *size = 0;
    return state != NULL;
}

static void check_attaching(void)
{
    struct job job;

    start(&job, MC_BODY_DECODE, 0);
    CHECK(mc_body_attach(job.body, "a", NULL, read_nothing, &job) == MC_BAD_ARGUMENT);
    finish(&job, MC_OK, "");

    start(&job, MC_BODY_ENCODE, 0);
    CHECK(mc_body_attach(job.body, "a", "a/b\nBcc: c", read_nothing, &job) == MC_BAD_ARGUMENT);
    CHECK(mc_body_attach(job.body, "\xe9", NULL, read_nothing, &job) == MC_INVALID_INPUT);
    CHECK(mc_body_attach(job.body, "a.txt", NULL, read_nothing, NULL) == MC_READ_FAILED);
    run(&job, NEXT);
    CHECK(mc_body_attach(job.body, "a", NULL, read_nothing, NULL) == MC_OK);
    run(&job, "no mail\n");
    finish(&job, MC_NOT_ATTACHED, NEXT "no mail\n");

    start(&job, MC_BODY_ENCODE, 0);
    CHECK(mc_body_attach(job.body, "a", NULL, read_nothing, NULL) == MC_OK);
    run(&job, NEXT);
    CHECK(job.status == MC_READ_FAILED);
    free(job.out.data);
    mc_body_free(job.body);
}

static void check_types_of_bare_bodies(void)
{
    static const char *const wrong[] = {"", "text", "a/b\nBcc: c", "message/rfc822",
                                        "multipart/mixed; boundary=b"};
    mc_parser *parser;

    CHECK(mc_parser_new(&parser, 0) == MC_OK);
    CHECK(mc_parser_set_type(parser, "a/b") == MC_BAD_ARGUMENT);
    mc_parser_free(parser);
    CHECK(mc_parser_new(&parser, MC_RECURSIVE) == MC_OK);
    for (size_t i = 0; i < COUNT(wrong); i++)
        CHECK(mc_parser_set_type(parser, wrong[i]) == MC_BAD_ARGUMENT);
    CHECK(mc_parser_set_type(parser, "a/b") == MC_OK);
    CHECK(mc_parser_set_type(parser, "a/b") == MC_BAD_ARGUMENT);
    mc_parser_free(parser);
}

struct header_job {
    mc_decoder *decoder;
    mc_encoder *encoder;
    struct bytes decoded, encoded;
    int kept, failed;
};

/* This caller passes only the fields, so the decoder is never told that a header has ended. */
static void rewrite_field(void *state, const mc_event *event)
{
    struct header_job *const job = state;
    mc_text text;

    if (event->kind != MC_EVENT_FIELD || event->name.size != 2)
        return;
    CHECK(mc_decode_event(job->decoder, event, &text) == MC_OK);
    add_bytes(&job->decoded, text);
    job->failed += mc_encode_event(job->encoder, event, &text) != MC_OK;
    job->kept += mc_encoder_found(job->encoder, MC_HEADER_KEPT);
    add_bytes(&job->encoded, text);
}

static void check_fields_alone(void)
{
    const char *const mail = "From -\nXX: \xd1\nContent-Type: a/b; charset=koi8-r\n\n"
                             "From -\nXX: \xd1\nContent-Type: a/b; charset=cp1251\n\n"
                             "From -\nXX: \xd1\nTo: \xc3\xa9@a\n\n";
    struct header_job job = {0};

    CHECK(mc_decoder_new(&job.decoder, 0) == MC_OK && mc_encoder_new(&job.encoder, 0) == MC_OK);
    feed_mail((struct feed){mc_string(mail), MC_MAILBOX, 0}, rewrite_field, &job);
    check_same(TEXT("XX: я\nXX: С\nXX: \xd1\nTo: é@a\n"), job.decoded, "the decoded fields");
    check_same(TEXT("XX: =?UTF-8?B?0Y8=?=\nXX: =?UTF-8?B?0KE=?=\nXX: \xd1\nTo: é@a\n"), job.encoded,
               "the encoded fields");
    CHECK(job.failed == 2 && job.kept == 2);
    mc_decoder_free(job.decoder);
    mc_encoder_free(job.encoder);
}

static bool store_nothing(void *state, uint64_t offset, mc_text bytes)
{
    (void)state;
    (void)offset;
    return !bytes.size;
}

static void check_store_without_recall(void)
{
    const mc_body_calls calls = {.write = collect, .store = store_nothing};
    mc_body *body;

    CHECK(mc_body_new(&body, MC_BODY_DECODE, 0, &calls) == MC_BAD_ARGUMENT);
}

/* The commands leave these events out, but a program need not. */
static void check_events_that_give_no_text(void)
{
    struct bytes mail = {0};
    struct job job;

    start(&job, MC_BODY_MESSAGE_TEXT, MC_PLAIN);
    run(&job, "From: a\nSubject: b\n\ntext\n");
    finish(&job, MC_OK, "text\n");

    add_bytes(&mail, TEXT("Content-Type: multipart/mixed; boundary=b\n"));
    while (mail.size <= MC_FIELD_MAX)
        add_bytes(&mail, TEXT("A: This header is too long to be trusted.\n"));
    add_bytes(&mail, TEXT("\n--b\n\ntext\n--b--\n"));
    start(&job, MC_BODY_MESSAGE_TEXT, MC_PLAIN);
    feed_mail((struct feed){{mail.data, mail.size}, MC_RECURSIVE, 0}, take, &job);
    free(mail.data);
    finish(&job, MC_OK, "");
}

static void give_up_in_body(void *state, const mc_event *event)
{
    const mc_event gap = {.kind = MC_EVENT_GAP, .status = MC_NO_MEMORY, .bytes = event->bytes};

    take(state, event->kind == MC_EVENT_CONTENT || event->kind == MC_EVENT_PART_END ? &gap : event);
}

static void check_parser_that_gives_up(void)
{
    struct job job;

    start(&job, MC_BODY_DECODE, 0);
    feed_mail((struct feed){TEXT("A: b\n\ntext\n"), MC_RECURSIVE, 0}, give_up_in_body, &job);
    finish(&job, MC_OK, "A: b\n\ntext\n");
}

static void check_phrases(void)
{
    for (int a = MC_BASE64_FOREIGN; a <= MC_HEADER_OTHER_CHARSET; a++)
        for (int b = a + 1; b <= MC_HEADER_OTHER_CHARSET + 1; b++)
            CHECK(strcmp(mc_strdefect((mc_defect)a), mc_strdefect((mc_defect)b)) != 0);
    /* The sets of defects and the topics of diagnostics take these two for the last. */
    CHECK(strcmp(mc_strdefect(MC_HEADER_OTHER_CHARSET + 1), mc_strdefect((mc_defect)127)) == 0);
    CHECK(strcmp(mc_strerror(MC_AMBIGUOUS_ADDRESS + 1), mc_strerror((mc_status)127)) == 0);
}

int main(void)
{
    check_parser_without_parts();
    check_binary_parts_keep_crs();
    check_early_feeding();
    check_late_feeding();
    check_reuse();
    check_attaching();
    check_types_of_bare_bodies();
    check_fields_alone();
    check_store_without_recall();
    check_events_that_give_no_text();
    check_parser_that_gives_up();
    check_phrases();
    return 0;
}
