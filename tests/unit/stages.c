/* stages NAME: one stage of lib/body/stages by itself, with its input in pieces of each size. */
#include "body/html/tokenizer.h"
#include "body/stages/characters.h"
#include "body/stages/checks.h"
#include "body/stages/flowed.h"
#include "body/stages/hold.h"
#include "body/stages/line-ends.h"
#include "body/stages/passages.h"
#include "body/stages/transfer.h"
#include "mail_feed.h"

/* The longest piece of the present round. */
static size_t most;
static struct pool pool;
static struct converter converter;

static struct output {
    struct bytes bytes;
    bool has_ended;
} output;

static void collect(void *state, mc_text piece, bool last)
{
    (void)state;
    CHECK(!output.has_ended && (piece.size || last));
    add_bytes(&output.bytes, piece);
    output.has_ended = last;
}

static const struct sink out = {collect, NULL};

static void feed(struct sink stage, mc_text input)
{
    /* In even rounds the last piece has bytes, and in odd ones it is empty. */
    while (input.size > most || (input.size && most % 2)) {
        const mc_text piece = text_up_to(input, most);

        sink_take(stage, piece, false);
        input = text_from(input, piece.size);
    }
    sink_take(stage, input, true);
    CHECK(!pool.failed);
}

static void check_output(mc_text wanted)
{
    CHECK(output.has_ended);
    check_same(wanted, output.bytes, "the output");
    output = (struct output){0};
}

static void check_stage(struct sink stage, const char *input, const char *wanted)
{
    keep_for_report(mc_string(input));
    feed(stage, mc_string(input));
    check_output(mc_string(wanted));
}

static void test_tee(void)
{
    static struct tee tee;

    check_stage(mci_tee_start(&tee, out, mci_nowhere), "abc", "abc");
    check_stage(mci_tee_start(&tee, mci_nowhere, out), "abc", "abc");
}

/* RFC 4648 section 10, RFC 2045 6.7 */
static void test_transfer(void)
{
    static struct transfer stage;
    const struct codec_choice base64 = {MC_BASE64_ENCODE, 0, 76}, qp = {MC_QP_DECODE, 0, 0};

    check_stage(mci_transfer_start(&stage, &pool, base64, out), "fooba", "Zm9vYmE=\n");
    check_stage(mci_transfer_start(&stage, &pool, qp, out), "a=3D=\nb\n=x", "a=b\n=x");
    CHECK(mci_transfer_defect_line(&stage, MC_QP_STRAY_EQUALS) == 3);
}

static void test_from_quoting(void)
{
    static struct from_quoting stage;
    static const char plain[] = "From a\n>From b\n From c\nFrom\n>\nx>From d\n>>From",
                      quoted[] = ">From a\n>>From b\n From c\nFrom\n>\nx>From d\n>>From";

    check_stage(mci_from_quoting_start(&stage, &pool, ADD_QUOTING, out), plain, quoted);
    check_stage(mci_from_quoting_start(&stage, &pool, REMOVE_QUOTING, out), quoted, plain);
}

static void test_content(void)
{
    static struct content stage;

    check_stage(mci_content_start(&stage, &pool, AS_QP, true, out), ">From =41\n=3EFrom b",
                "From A\n>From b");
    check_stage(mci_content_start(&stage, &pool, AS_BASE64, false, out), "Zg==\nbest wishes", "f");
    CHECK(mci_content_defect_line(&stage, MC_BASE64_TRAILER) == 2);
    check_stage(mci_content_start(&stage, &pool, AS_8BIT, false, out), ">From =41", ">From =41");
    CHECK(mci_content_defect_line(&stage, MC_BASE64_TRAILER) == 0);
}

static void test_conversion(void)
{
    static struct conversion stage;

    check_stage(mci_conversion_start(&stage, &pool, &converter, &mci_windows_1252, out),
                "\x80 \xe9", "€ é");
    CHECK(conversion_is_exact(&stage));
    check_stage(mci_conversion_start(&stage, &pool, &converter, &mci_utf8, out), "語\xe8\xaa",
                "語�");
    CHECK(!conversion_is_exact(&stage));

    /* Only iconv knows this charset, in which a character goes on after the byte of an LF. */
    const struct charset wide = mci_charset_find(TEXT("UCS-4LE"));

    feed(mci_conversion_start(&stage, &pool, &converter, &wide, out), TEXT("a\0\0\0\n\1\0\0"));
    check_output(TEXT("aĊ"));
}

static void test_trial(void)
{
    static struct trial stage;
    const struct charset wide = mci_charset_find(TEXT("utf-16"));

    check_stage(mci_trial_start(&stage, &pool, &converter, &mci_utf8, out), "thé 語", "thé 語");
    CHECK(trial_is_exact(&stage) && !stage.changes && stage.bytes == 8 && stage.characters == 5);
    /* As many bytes come out as go in. */
    check_stage(mci_trial_start(&stage, &pool, &converter, &wide, out), "\x04\x3c", "м");
    CHECK(trial_is_exact(&stage) && stage.changes);
    check_stage(mci_trial_start(&stage, &pool, &converter, &wide, out), "\xfe\xff", "");
    CHECK(stage.changes);
    feed(mci_trial_start(&stage, &pool, &converter, &mci_utf8, mci_nowhere),
         TEXT("a\xff and more"));
    CHECK(!trial_is_exact(&stage));
}

static void test_line_ends(void)
{
    static struct line_ends stage;

    check_stage(mci_line_ends_start(&stage, &pool, LF, out), "a\r\nb\r\r\nc\rd\n\r",
                "a\nb\nc\nd\n\n");
    check_stage(mci_line_ends_start(&stage, &pool, CRLF, out), "a\nb\r\nc", "a\r\nb\r\nc");
}

static void test_wire_form(void)
{
    static struct wire_form stage;

    check_stage(mci_wire_form_start(&stage, &pool, out), "\na\r\n\nb\rc\r", "\r\na\r\n\r\nb\rc\r");
}

/* It takes whole characters, which a conversion gives. */
static struct sink in_characters(struct sink next)
{
    static struct conversion conversion;

    return mci_conversion_start(&conversion, &pool, &converter, &mci_utf8, next);
}

static void test_byte_order_mark(void)
{
    static struct byte_order_mark stage;

    check_stage(in_characters(mci_byte_order_mark_start(&stage, out)), "\ufeff\ufeffa", "\ufeffa");
    check_stage(in_characters(mci_byte_order_mark_start(&stage, out)), "a\ufeff", "a\ufeff");
}

static void test_controls(void)
{
    static struct controls stage;

    check_stage(in_characters(mci_controls_start(&stage, &pool, out)), "\t\n\f\xc2\xa0\xef\xbb\xbf",
                "\t\n\f\xc2\xa0\xef\xbb\xbf");
    CHECK(!stage.found);
    check_stage(in_characters(mci_controls_start(&stage, &pool, out)), "\x1b[\x7f\xc2\x9f.",
                "�[��.");
    CHECK(stage.found);
}

/* RFC 3676 4.2 to 4.5 */
static void test_flowed(void)
{
    static struct flowed stage;
    static const struct {
        const char *input, *kept, *deleted;
    } rows[] = {
        {"a \nb  \nc\nd", "a b  c\nd\n", "ab c\nd\n"},
        {">a \n> b \n>>  c \n d ", "> a b \n>>  c \nd \n", "> ab \n>>  c \nd \n"},
        {"a \n-- \nb \n-- x \n--\n", "a \n-- \nb -- x --\n", "a \n-- \nb-- x--\n"},
        {"> a \n> -- ", "> a \n> -- \n", "> a \n> -- \n"},
        {" >a\n \n> \n>  \n>\n>", ">a\n\n>\n>  \n>\n", ">a\n\n>\n>\n>\n"},
        {"a \n\nb\n", "a \nb\n", "a\nb\n"},
        {"", "", ""},
    };

    for (size_t i = 0; i < COUNT(rows); i++) {
        check_stage(mci_flowed_start(&stage, &pool, false, out), rows[i].input, rows[i].kept);
        check_stage(mci_flowed_start(&stage, &pool, true, out), rows[i].input, rows[i].deleted);
    }
}

static void test_html(void)
{
    static struct html stage;

    check_stage(in_characters(mci_html_start(&stage, &pool, out)),
                "<!DOCTYPE a><title>a</tit></title ><P>Gr&uuml;&szlig;e&nbsp; &zwnj;&#x8a9e;&notit;"
                "<!-- - -- --!><a b=c href = ' http://d?e&amp;f&copy=g'><img\nalt=\"h > i\"/></a>j"
                "<script><!--<script></script>--></script><li>k<pre>\n l  m&#13;\n</pre>"
                "<textarea></t&lt;</textarea>1 < 2 &am",
                "Grüße 語¬it; h > i <http://d?e&f&copy=g> j\n\n- k\n l  m\n</t< 1 < 2 &am\n");
    /* Nothing of one document is left for the next. */
    check_stage(mci_html_start(&stage, &pool, out), "<pre><li><a href=http:a></a><img alt='b",
                "- <http:a>\n");
    check_stage(mci_html_start(&stage, &pool, out), "c  <a href=http:a><img alt=d>",
                "c d <http:a>\n");
}

static void test_passages(void)
{
    static struct passages stage;
    const struct sink in = mci_passages_start(&stage, &pool, out);

    mci_passages_part(&stage);
    feed(in, TEXT("a\n"));
    mci_passages_enter_message(&stage);
    feed(in, TEXT("b\n\n"));
    mci_passages_join(&stage);
    mci_passages_enter_message(&stage);
    feed(in, TEXT("c d\n\n"));
    mci_passages_leave_message(&stage);
    feed(in, TEXT("e\n"));
    mci_passages_leave_message(&stage);
    mci_passages_enter_message(&stage);
    feed(in, TEXT("f\n"));
    mci_passages_leave_message(&stage);
    sink_end(out);
    check_output(TEXT("a\n\n> b\n>\n> > c d\n> >\n>\n> e\n\n> f\n"));
}

static void test_ending(void)
{
    static struct ending stage;
    const struct ending_rules soft = {CRLF, .adds_soft_break = true},
                              closing = {LF, .closes_line = true},
                              spacing = {LF, .adds_empty_line = true},
                              guarding = {LF, .guards_empty_line = true};

    check_stage(mci_ending_start(&stage, soft, out), "a", "a=\r\n");
    check_stage(mci_ending_start(&stage, closing, out), "a\nb", "a\nb\n");
    check_stage(mci_ending_start(&stage, closing, out), "", "");
    check_stage(mci_ending_start(&stage, spacing, out), "a\n", "a\n\n");
    check_stage(mci_ending_start(&stage, spacing, out), "a\n\r\n", "a\n\r\n");
    check_stage(mci_ending_start(&stage, spacing, out), "a", "a");
    check_stage(mci_ending_start(&stage, guarding, out), "\n", "\n\n");
    check_stage(mci_ending_start(&stage, guarding, out), "ab\r\n", "ab\r\n");
}

static void test_finder(void)
{
    static struct finder stage;

    feed(mci_finder_start(&stage, TEXT("aab")), TEXT("abaaab."));
    CHECK(stage.found);
    feed(mci_finder_start(&stage, TEXT("aab")), TEXT("babaa.ab"));
    CHECK(!stage.found);
}

static void test_census(void)
{
    static struct census stage;

    feed(mci_census_start(&stage, CENSUS_OF_UNLABELLED_TEXT),
         TEXT("thé\x1b\x1b$B語\xe8\xaa.\xff\xc3"));
    CHECK(stage.size == 16 && stage.eight_bit == 9 && stage.jis.found);
    CHECK(stage.utf8.counts.characters == 2 && stage.utf8.counts.invalid_bytes == 4);
    CHECK(text_equal(census_start_of_text(&stage), TEXT("thé")));
    feed(mci_census_start(&stage, CENSUS_OF_LABELLED_TEXT), TEXT("д \x1b$(а"));
    CHECK(!stage.utf8.counts.invalid_bytes && !stage.utf8.is_beyond_chance && !stage.jis.found);
    feed(mci_census_start(&stage, CENSUS_OF_LABELLED_TEXT), TEXT("да"));
    CHECK(stage.utf8.is_beyond_chance);

    /* Long enough for a kernel to skip the plain text after a cut escape. */
    char text[400];

    memset(text, 'B', sizeof text);
    text[200] = '\x1b';
    feed(mci_census_start(&stage, CENSUS_OF_UNLABELLED_TEXT), (mc_text){text, sizeof text});
    CHECK(!stage.jis.found);
    text[201] = '$';
    feed(mci_census_start(&stage, CENSUS_OF_UNLABELLED_TEXT), (mc_text){text, sizeof text});
    CHECK(stage.jis.found);
}

/* A short line, and one of this many letters with a line end. */
static mc_text lines_with(size_t size, const char *line_end)
{
    static char text[1100] = "a\n";

    memset(text + 2, 'b', size);
    memcpy(text + 2 + size, line_end, strlen(line_end) + 1);
    return mc_string(text);
}

static void test_line_check(void)
{
    static const char *const line_ends[] = {"", "\n", "\r\n"};
    static struct line_check stage;

    for (size_t i = 0; i < 2 * COUNT(line_ends); i++) {
        feed(mci_line_check_start(&stage), lines_with(998 + i % 2, line_ends[i / 2]));
        CHECK(stage.has_long_line == i % 2 && line_ends_are_alike(&stage) == (i / 2 != 2));
    }
    feed(mci_line_check_start(&stage), TEXT("a\r\n\r\n"));
    CHECK(stage.has_crlf && !stage.has_bare_lf && !stage.has_bare_cr);
    feed(mci_line_check_start(&stage), TEXT("a\r\r\n"));
    CHECK(stage.has_bare_cr);
    feed(mci_line_check_start(&stage), TEXT("a\r"));
    CHECK(stage.has_bare_cr);
}

static void test_transport_check(void)
{
    static struct transport_check stage;

    for (int byte = 0; byte < 256; byte++) {
        feed(mci_transport_check_start(&stage), (mc_text){(char[]){'a', (char)byte, 'b'}, 3});
        CHECK(needs_encoding(&stage) == (byte == 0 || byte == '\r' || byte > 127));
    }
}

static void test_blank_check(void)
{
    static struct blank_check stage;

    feed(mci_blank_check_start(&stage), TEXT(" ab \r\n\tcd\r\n \n"));
    CHECK(!stage.found);
    feed(mci_blank_check_start(&stage), TEXT("ab\ncd\r \te"));
    CHECK(stage.found);
}

static void test_control_check(void)
{
    static struct control_check stage;

    for (int byte = 0; byte < 256; byte++) {
        feed(mci_control_check_start(&stage), (mc_text){(char[]){'a', '\xc2', (char)byte}, 3});
        CHECK(stage.found == (byte == 0 || byte == 0x1b || (byte >= 0x80 && byte <= 0x9f)));
    }
}

static void test_boundary_check(void)
{
    static struct entity multipart = {.open = true, .boundary = "bb", .boundary_size = 2};
    static struct entity part = {.part.parent = &multipart.part};
    static struct boundary_check stage;

    feed(mci_boundary_check_start(&stage, &part), TEXT("--b\nb\n --bb\na--bb\n-\n-bb"));
    CHECK(!stage.found);
    feed(mci_boundary_check_start(&stage, &part), TEXT("--bb"));
    CHECK(stage.found);
    feed(mci_boundary_check_start(&stage, &part), TEXT("-\n\n--bbc\nd"));
    CHECK(stage.found);
}

static void test_separator_count(void)
{
    static struct separator_count stage;

    feed(mci_separator_count_start(&stage, &pool), TEXT("From -\n\nFrom here on\n\nFrom a\nTo: b"));
    CHECK(stage.count == 2);
}

enum { LARGE = 22 * 1024 * 1024 };
static char disk[4 * LARGE];
static size_t disk_size;

static bool store(void *state, uint64_t offset, mc_text bytes)
{
    (void)state;
    if (offset + bytes.size > disk_size)
        return false;
    memcpy(disk + offset, bytes.data, bytes.size);
    return true;
}

static bool recall(void *state, uint64_t offset, void *data, size_t size)
{
    (void)state;
    memcpy(data, disk + offset, size);
    return true;
}

/* Two holds fill one store by turns, and then one of them finds it full. */
static void test_hold(void)
{
    static const mc_body_calls calls = {.store = store, .recall = recall};
    static struct store shared = {.calls = &calls};
    static struct hold holds[2];
    static char noise[LARGE + 1];
    const size_t step = 4999 * most;
    uint64_t seed = 1;

    if (most > 2)
        return;
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (char)below(&seed, 256);
    disk_size = sizeof disk;
    for (size_t k = 0; k < 2; k++) {
        if (most == 1)
            mci_hold_init(&holds[k], &pool, &shared);
        mci_hold_clear(&holds[k]);
    }
    for (size_t done = 0; done < LARGE; done += step)
        for (size_t k = 0; k < 2; k++)
            CHECK(!mci_hold_add(&holds[k],
                                text_up_to((mc_text){noise + k + done, LARGE - done}, step))
                       .size);
    for (size_t k = 0; k < 2; k++) {
        mci_hold_pour(&holds[k], out, true);
        check_output((mc_text){noise + k, LARGE});
    }
    disk_size = 1000000;
    mci_hold_clear(&holds[0]);
    const size_t left_over = mci_hold_add(&holds[0], (mc_text){noise, LARGE}).size;

    CHECK(left_over && left_over < LARGE && shared.failed);
    mci_hold_pour(&holds[0], out, true);
    check_output((mc_text){noise, LARGE - left_over});
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } tests[] = {
        {"blank-check", test_blank_check},
        {"boundary-check", test_boundary_check},
        {"byte-order-mark", test_byte_order_mark},
        {"census", test_census},
        {"content", test_content},
        {"control-check", test_control_check},
        {"controls", test_controls},
        {"conversion", test_conversion},
        {"ending", test_ending},
        {"finder", test_finder},
        {"flowed", test_flowed},
        {"from-quoting", test_from_quoting},
        {"hold", test_hold},
        {"html", test_html},
        {"line-check", test_line_check},
        {"line-ends", test_line_ends},
        {"passages", test_passages},
        {"separator-count", test_separator_count},
        {"tee", test_tee},
        {"transfer", test_transfer},
        {"transport-check", test_transport_check},
        {"trial", test_trial},
        {"wire-form", test_wire_form},
    };
    size_t i = 0;

    CHECK(argc == 2);
    while (i < COUNT(tests) && strcmp(tests[i].name, argv[1]) != 0)
        i++;
    CHECK(i < COUNT(tests));
    /* Once a kernel is chosen, it serves short pieces too. */
    CHECK(mc_kernel());
    mci_converter_init(&converter, &pool.failed);
    for (most = 1; most <= 1100; most++)
        tests[i].run();
    mci_converter_free(&converter);
    pool_free(&pool);
    return 0;
}
