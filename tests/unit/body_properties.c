#include "mail_properties.h"

struct run {
    mc_body *body;
    mc_body_job job;
    struct bytes out;
    bool left_something;
};

static void collect(void *state, mc_text piece)
{
    CHECK(piece.size);
    add_bytes(&((struct run *)state)->out, piece);
}

static void note(void *state, mc_defect defect, uint64_t line, const char *label)
{
    CHECK(line && label);
    ((struct run *)state)->left_something |= defect >= MC_BODY_UNKNOWN_ENCODING;
}

static void take(void *state, const mc_event *event)
{
    struct run *const run = state;

    run->left_something |= event->status && event->status != MC_CUT_SHORT;
    if (run->job >= MC_BODY_DECODE || (event->part && event->part->kind == MC_PART_LEAF))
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

static struct run run_for_each_split(struct feed feed, mc_body_job job, unsigned flags)
{
    const struct run whole = run_job(feed, job, flags);

    for (feed.most = 1; feed.most < 100; feed.most *= 40)
        check_same(text_of(&whole.out), run_job(feed, job, flags).out, "the output of a split");
    return whole;
}

/* A rewrite may change line ends, and add one at the end. */
static struct bytes without_line_ends(struct bytes bytes)
{
    const mc_text text = text_of(&bytes);

    bytes.size = 0;
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] != '\r' && text.data[i] != '\n')
            bytes.data[bytes.size++] = text.data[i];
    return bytes;
}

/* `kept` is the job whose output must not change. */
static struct run check_rewrite(struct feed feed, mc_body_job job, unsigned flags, mc_body_job kept)
{
    const struct run first = run_for_each_split(feed, job, flags);
    const struct feed result = {text_of(&first.out), feed.flags, 0};
    const struct bytes tree = tree_of(feed.mail, feed.flags);
    const struct bytes content = without_line_ends(run_for_each_split(feed, kept, 0).out);

    check_same(text_of(&tree), tree_of(result.mail, feed.flags), "the tree");
    check_same(text_of(&content), without_line_ends(run_job(result, kept, 0).out), "the content");
    check_same(result.mail, run_job(result, job, flags).out, "a second run");
    free(tree.data);
    free(content.data);
    return first;
}

void check_body_decoding(mc_text mail, unsigned flags)
{
    free(check_rewrite((struct feed){mail, flags, 0}, MC_BODY_DECODE, 0, MC_BODY_TEXT).out.data);
}

static void check_seven_bit(void *state, const mc_event *event)
{
    const mc_text text = event->bytes;
    size_t column = 0;

    (void)state;
    if (event->kind != MC_EVENT_CONTENT && event->kind != MC_EVENT_FILLER)
        return;
    for (size_t i = 0; i < text.size; i++) {
        column = text.data[i] == '\n' ? 0 : column + (text.data[i] != '\r');
        CHECK(column <= 998 && text.data[i] && (uint8_t)text.data[i] < 0x80);
        CHECK(text.data[i] != '\r' || (i + 1 < text.size && text.data[i + 1] == '\n'));
    }
}

void check_body_encoding(mc_text mail, unsigned flags, unsigned body_flags)
{
    const struct run run =
        check_rewrite((struct feed){mail, flags, 0}, MC_BODY_ENCODE, body_flags, MC_BODY_BYTES);

    if (!run.left_something)
        feed_mail((struct feed){text_of(&run.out), flags | MC_RECURSIVE, 0}, check_seven_bit, NULL);
    free(run.out.data);
}
