#include "oracle.h"

#include "charset/read.h"
#include "charset/unicode.h"
#include "header/decode/decoder.h"

#include <strings.h>

enum { BARE_LF = 1, CR_LF = 2, BARE_CR = 4 };

static unsigned line_ends_in(mc_text text)
{
    unsigned found = 0;

    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\n')
            found |= text_at(text, i - 1) == '\r' ? CR_LF : BARE_LF;
        else if (text.data[i] == '\r' && text_at(text, i + 1) != '\n')
            found |= BARE_CR;
    }
    return found;
}

static bool same(const struct bytes *a, const struct bytes *b)
{
    return text_equal(text_of(a), text_of(b));
}

static struct bytes with_crlf(mc_text text)
{
    struct bytes out = {0};

    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\n' && text_at(text, i - 1) != '\r')
            add_bytes(&out, TEXT("\r"));
        add_bytes(&out, text_slice(text, i, i + 1));
    }
    return out;
}

/* The same bytes; or under --crlf, the same with a CR before each LF. */
static bool is_copy(const struct rewrite *rewrite, const struct bytes *a, const struct bytes *b)
{
    if (same(a, b) || !(rewrite->flags & MC_CRLF))
        return same(a, b);
    struct bytes widened = with_crlf(text_of(a));
    const bool found = same(&widened, b);

    free(widened.data);
    return found;
}

/* Whether `after` is `before` and up to this many line ends. */
static bool gains_at_most(mc_text before, mc_text after, unsigned count)
{
    if (!text_starts(after, before))
        return false;
    after = text_from(after, before.size);
    for (; count && after.size; count--) {
        after = text_from(after, after.data[0] == '\r');
        if (text_at(after, 0) != '\n')
            return false;
        after = text_from(after, 1);
    }
    return after.size == 0;
}

/* A text may gain a last line end, and a message that ended in an empty line still does. */
static unsigned allowed_gain(const struct node *old, mc_text text)
{
    return (unsigned)!text_ends(text, TEXT("\n")) + old->ends_in_empty_line;
}

struct pair {
    const struct rewrite *rewrite;
    const struct node *old, *new;
    unsigned mail_line_ends;
};

static bool has_same_lines(const struct pair *pair, mc_text before)
{
    const mc_text after = text_of(&pair->new->decoded);
    const unsigned old_ends = line_ends_in(before), new_ends = line_ends_in(after);
    /* In base64, line ends are not the mail's business. */
    const unsigned allowed = pair->new->is_base64 ? BARE_LF | CR_LF : pair->mail_line_ends;

    if (gains_at_most(before, after, allowed_gain(pair->old, before)))
        return true;
    if ((old_ends != BARE_LF && old_ends != CR_LF) || (new_ends != BARE_LF && new_ends != CR_LF) ||
        !(new_ends & allowed))
        return false;

    struct bytes a = with_crlf(before), b = with_crlf(after);
    const bool found = gains_at_most(text_of(&a), text_of(&b), allowed_gain(pair->old, before));

    free(a.data);
    free(b.data);
    return found;
}

static bool read_exactly(const struct charset *charset, mc_text bytes, struct buffer *out)
{
    static mc_decoder *decoder;

    if (!decoder)
        CHECK(mc_decoder_new(&decoder, 0) == MC_OK);
    return mci_charset_read(&decoder->reader.converter, charset, bytes, buffer_clear(out)) ==
           READ_EXACTLY;
}

/* False if it takes a guess to say what the characters of the text are. */
static bool read_characters(const struct node *node, struct buffer *out)
{
    const mc_text bytes = text_of(&node->decoded);
    const struct charset label = mci_charset_find(mc_string(node->charset));
    const bool single_byte = label.form >= FORM_LATIN1 && label.form <= FORM_VIETNAMESE;

    if (single_byte && !is_ascii(bytes) && mci_is_utf8(bytes))
        return false;
    if (label.form != FORM_ASCII && read_exactly(&label, bytes, out))
        return true;
    if (mci_has_jis_escape(bytes) && read_exactly(&mci_iso_2022_jp, bytes, out))
        return true;
    return read_exactly(&mci_loose_utf8, bytes, out);
}

static bool is_converted_exactly(const struct pair *pair)
{
    bool failed = false;
    struct buffer characters = {.failed = &failed};
    const bool found = mci_charset_find(mc_string(pair->new->charset)).form == FORM_UTF8 &&
                       read_characters(pair->old, &characters) &&
                       has_same_lines(pair, buffer_text(&characters));

    mci_buffer_free(&characters);
    return found;
}

static bool has_whole_groups(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += is_alnum(text.data[i]);
    return count && count % 4 == 0;
}

/* Whether decoding it leaves out nothing, and takes no prose for data. */
static bool is_only_base64(mc_text text)
{
    size_t count = 0;
    bool in_line = false, after_blank = false;
    const size_t dash = skip_until(text, 0, "-_");

    /* It may have one alphabet, and its first hyphens may not be those of a footer. */
    if (dash < text.size &&
        (mci_has_any(text, "+/") ||
         (text_at(text, dash - 1) == '\n' && text_at(text, dash + 1) == text.data[dash] &&
          has_whole_groups(text_slice(text, 0, dash)))))
        return false;
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];

        if (c == '\n') {
            in_line = after_blank = false;
        } else if (is_blank(c)) {
            after_blank = in_line;
        } else if (!is_one_of(c, "\r\v\f")) {
            if (after_blank || !(is_alnum(c) || is_one_of(c, "+/-_=")) || (c == '=' && count == 1))
                return false;
            count = c == '=' ? 0 : (count + 1) % 4;
            in_line = true;
        }
    }
    return count != 1;
}

static bool keeps_charset(const struct pair *pair)
{
    /* bodyencode gives a label to text that has none. */
    return strcasecmp(pair->old->charset, pair->new->charset) == 0 ||
           (pair->rewrite->kind == BY_BODYENCODE &&
            mci_charset_find(mc_string(pair->old->charset)).form == FORM_ASCII);
}

static const char *judge_text(const struct pair *pair, struct tally *tally)
{
    const struct node *const old = pair->old, *const new = pair->new;
    const struct charset label = mci_charset_find(mc_string(old->charset));
    const mc_text shown = text_of(&old->shown);

    tally->changed_texts++;
    if (pair->rewrite->kind == BY_BODYDECODE &&
        !gains_at_most(shown, text_of(&new->shown), old->ends_in_empty_line))
        return "a text is shown differently";
    if (keeps_charset(pair) && charset_is_wide(&label))
        return same(&old->decoded, &new->decoded) ? NULL : "a wide text has other bytes";
    if (keeps_charset(pair) && has_same_lines(pair, text_of(&old->decoded)))
        return NULL;
    tally->converted_texts++;
    return is_converted_exactly(pair) ? NULL : "a text has other characters or line ends";
}

static const char *judge_leaf(const struct pair *pair, struct tally *tally)
{
    const struct node *const old = pair->old, *const new = pair->new;
    const bool relabelled = strcmp(old->charset, new->charset) != 0 ||
                            old->is_base64 != new->is_base64 || !same(&old->decoded, &new->decoded);

    tally->leaves++;
    if (same(&old->body, &new->body) && !relabelled)
        return NULL;
    if (pair->rewrite->kind == OF_HEADERS)
        return "a body has changed";
    /* --crlf does to what it leaves as it is what sending would do. */
    if ((pair->rewrite->flags & MC_CRLF) && is_copy(pair->rewrite, &old->body, &new->body) &&
        strcmp(old->charset, new->charset) == 0 && old->is_base64 == new->is_base64)
        return NULL;
    if (old->is_base64 && !is_only_base64(text_of(&old->body)))
        return "text that is not base64 is lost";
    if (!old->is_file)
        return judge_text(pair, tally);
    tally->changed_files++;
    return same(&old->decoded, &new->decoded) && keeps_charset(pair) ? NULL
                                                                     : "a file has other bytes";
}

static bool differ_in_blanks_at_most(mc_text a, mc_text b)
{
    size_t i = skip_blanks(a, 0), j = skip_blanks(b, 0);

    while (i < a.size && j < b.size && a.data[i] == b.data[j]) {
        i = skip_blanks(a, i + 1);
        j = skip_blanks(b, j + 1);
    }
    return i == a.size && j == b.size;
}

/*
 * A reading with a malformed word has no blanks, and only one side may have such a word: encoding
 * makes text of it, and decoded text may join its neighbours to look like one.
 */
static bool reads_the_same(const struct node *old, const struct node *new)
{
    if (new->unread_words != old->unread_words)
        return differ_in_blanks_at_most(text_of(&old->readings), text_of(&new->readings));
    return same(&old->readings, &new->readings);
}

/* Raw text that was read by a guess is now read by the label that bodyencode has given. */
static bool gains_label_for_header(const struct pair *pair)
{
    return pair->rewrite->kind == BY_BODYENCODE && keeps_charset(pair) &&
           strcasecmp(pair->old->charset, pair->new->charset) != 0 &&
           mci_charset_find(mc_string(pair->new->charset)).form != FORM_UTF8;
}

static const char *judge_header(const struct pair *pair, struct tally *tally)
{
    const struct node *const old = pair->old, *const new = pair->new;
    const struct rewrite *const rewrite = pair->rewrite;

    /* The header commands replace such a byte on purpose, and the syntax around it has no rules. */
    if (rewrite->kind == OF_HEADERS && old->has_raw_control)
        return NULL;
    tally->changed_headers += !same(&old->fields, &new->fields);
    if (!reads_the_same(old, new) && !gains_label_for_header(pair))
        return "a field reads differently";
    if (rewrite->kind == OF_HEADERS && !same(&old->strays, &new->strays))
        return "a line that is no field has changed";
    if (rewrite->kind == OF_HEADERS)
        return same(&old->labels, &new->labels) ? NULL : "a label reads differently";
    if (is_copy(rewrite, &old->fields, &new->fields))
        return NULL;

    /* The last field of the input needs a line end before one can follow it. */
    struct bytes a = with_crlf(text_of(&old->fields)), b = with_crlf(text_of(&new->fields));
    const bool ended =
        !text_ends(text_of(&a), TEXT("\n")) && gains_at_most(text_of(&a), text_of(&b), 1);

    free(a.data);
    free(b.data);
    return ended ? NULL : "a field is written differently";
}

const char *judge_rewrite(const struct rewrite *rewrite, struct tally *tally)
{
    struct outline old = read_mail(rewrite->before, rewrite->flags & MC_MAILBOX);
    struct outline new = read_mail(rewrite->after, rewrite->flags & MC_MAILBOX);
    const unsigned line_ends = (new.has_lf ? BARE_LF : 0) | (new.has_crlf ? CR_LF : 0);
    const char *fault = NULL;

    if (old.count != new.count || old.gaps > new.gaps || !is_copy(rewrite, &old.frame, &new.frame))
        fault = "the tree, or what stands between its parts, differs";
    for (size_t i = 0; i < old.count && !fault; i++) {
        const struct pair pair = {rewrite, &old.nodes[i], &new.nodes[i], line_ends};

        fault = judge_header(&pair, tally);
        if (!fault && pair.old->is_leaf)
            fault = judge_leaf(&pair, tally);
    }
    free_outline(&old);
    free_outline(&new);
    return fault;
}

void print_tally(const struct tally *tally)
{
    printf("%ju leaves; changed: %ju headers, %ju files, %ju texts (%ju converted)\n",
           (uintmax_t)tally->leaves, (uintmax_t)tally->changed_headers,
           (uintmax_t)tally->changed_files, (uintmax_t)tally->changed_texts,
           (uintmax_t)tally->converted_texts);
}
