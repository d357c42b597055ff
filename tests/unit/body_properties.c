#include "mail_properties.h"
#include "text.h"

struct run {
    mc_body *body;
    mc_body_job job;
    struct bytes out;
    struct bytes refusals; /* the line of each, as a uint64_t */
    bool removed_length, ends_early;
};

static void collect(void *state, mc_text piece)
{
    CHECK(piece.size);
    add_bytes(&((struct run *)state)->out, piece);
}

static void note(void *state, mc_defect defect, uint64_t line, const char *label)
{
    CHECK(line && label);
    ((struct run *)state)->removed_length |= defect == MC_BODY_LENGTH_REMOVED;
    if (defect >= MC_BODY_UNKNOWN_ENCODING && defect <= MC_BODY_NOT_BASE64)
        add_bytes(&((struct run *)state)->refusals, (mc_text){(const char *)&line, sizeof line});
}

static bool takes_all_events(mc_body_job job)
{
    return job != MC_BODY_BYTES && job != MC_BODY_TEXT;
}

static void take(void *state, const mc_event *event)
{
    struct run *const run = state;

    run->ends_early |= event->damage == MC_ENDS_EARLY;
    if (takes_all_events(run->job) || (event->part && event->part->kind == MC_PART_LEAF))
        CHECK(mc_body_take(run->body, event) == MC_OK);
}

static struct run run_job(struct feed feed, mc_body_job job, unsigned flags)
{
    struct run run = {.job = job};
    const mc_body_calls calls = {.state = &run, .write = collect, .note = note};

    feed.flags |= MC_RECURSIVE;
    CHECK(mc_body_new(&run.body, job, flags, &calls) == MC_OK);
    feed_mail(feed, take, &run);
    mc_body_free(run.body);
    return run;
}

static void free_run(struct run run)
{
    free(run.out.data);
    free(run.refusals.data);
}

static struct run run_for_each_split(struct feed feed, mc_body_job job, unsigned flags)
{
    const struct run whole = run_job(feed, job, flags);

    for (feed.most = 1; feed.most < 100; feed.most *= 40) {
        const struct run split = run_job(feed, job, flags);

        check_same(text_of(&whole.out), split.out, "the output of a split");
        check_same(text_of(&whole.refusals), split.refusals, "the refusals of a split");
    }
    return whole;
}

static struct run check_rewrite(struct feed feed, mc_body_job job, unsigned flags)
{
    const struct run first = run_for_each_split(feed, job, flags);
    const struct run second =
        run_job((struct feed){text_of(&first.out), feed.flags, 0}, job, flags);

    check_by_oracle(&(struct rewrite){job == MC_BODY_DECODE ? BY_BODYDECODE : BY_BODYENCODE,
                                      feed.flags | (flags & MC_CRLF), feed.mail,
                                      text_of(&first.out)});
    /* Without its length, or with more CRs than that counts, nothing holds a message together. */
    const bool lost_length = first.removed_length || (first.ends_early && (flags & MC_CRLF));

    if (!lost_length && !text_equal(text_of(&first.out), text_of(&second.out)))
        fail_with_report("a second run changes the result", text_of(&second.out));
    free_run(second);
    return first;
}

void check_body_decoding(mc_text mail, unsigned flags)
{
    const struct feed feed = {mail, flags, 0};
    const struct run plain = run_for_each_split(feed, MC_BODY_MESSAGE_TEXT, MC_PLAIN);

    check_safe_text(text_of(&plain.out));
    free_run(plain);
    free_run(run_for_each_split(feed, MC_BODY_TEXT, 0));
    free_run(check_rewrite(feed, MC_BODY_DECODE, 0));
}

/* RFC 2045 2.7, with LF as a line end too. */
static bool is_seven_bit(mc_text text)
{
    size_t column = 0;

    for (size_t i = 0; i < text.size; i++) {
        const uint8_t c = (uint8_t)text.data[i];

        column = c == '\n' ? 0 : column + (c != '\r');
        if (column > 998 || c == 0 || c >= 0x80 ||
            (c == '\r' && (i + 1 == text.size || text.data[i + 1] != '\n')))
            return false;
    }
    return true;
}

static bool was_refused(const struct run *run, uint64_t line)
{
    for (size_t i = 0; i < run->refusals.size; i += sizeof line)
        if (memcmp(run->refusals.data + i, &line, sizeof line) == 0)
            return true;
    return false;
}

void check_body_encoding(mc_text mail, unsigned flags, unsigned body_flags)
{
    const struct feed feed = {mail, flags, 0};
    const struct run run = check_rewrite(feed, MC_BODY_ENCODE, body_flags);
    struct outline old = read_mail(mail, flags), new = read_mail(text_of(&run.out), flags);

    free_run(run_for_each_split(feed, MC_BODY_BYTES, 0));
    for (size_t i = 0; i < old.count; i++) {
        const struct node *const node = &old.nodes[i];

        if (!node->is_leaf || node->is_unreadable || was_refused(&run, node->body_line))
            continue;
        if (!is_seven_bit(text_of(&new.nodes[i].body)))
            fail_with_report("a leaf is not 7-bit, and nothing says why", text_of(&run.out));
        judged.seven_bit_leaves++;
    }
    free_outline(&old);
    free_outline(&new);
    free_run(run);
}
