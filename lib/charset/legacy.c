/*
 * iconv is shown one well-shaped character at a time, since musl's reads past its tables on
 * others, and glibc's may skip what follows them. Each answer is kept, so it is asked only once.
 */
#include "charset/legacy.h"

#include "charset/cp932.h"
#include "charset/gb18030.h"
#include "charset/unicode.h"

enum { NOT_ASKED = 0, NO_CHARACTER = 0xff };

struct answer {
    char text[7];
    uint8_t size; /* or one of the above */
};

/* A descriptor's answers are an index of the rows that exist, and then those rows. */
enum { INDEX_SIZE = 256, ROW_SIZE = 256 * sizeof(struct answer) };

struct job {
    struct converter *converter;
    struct descriptor *descriptor;
    enum charset_form form;
};

static bool within(uint8_t c, uint8_t low, uint8_t high)
{
    return c >= low && c <= high;
}

static uint8_t byte_at(mc_text bytes, size_t offset)
{
    return (uint8_t)text_at(bytes, offset);
}

static bool is_lead(enum charset_form form, uint8_t c)
{
    if (form == FORM_SHIFT_JIS)
        return within(c, 0x81, 0x9f) || within(c, 0xe0, 0xfc);
    if (form == FORM_EUC_JP)
        return within(c, 0x8e, 0x8f) || within(c, 0xa1, 0xfe);
    return form_is_multibyte(form) && within(c, 0x81, 0xfe);
}

/* CP949 has KS X 1001 in EUC's square, and the other Hangul in the codes before C6 53. */
static bool is_korean_pair(uint8_t lead, uint8_t trail)
{
    if (lead >= 0xa1 && within(trail, 0xa1, 0xfe))
        return true;
    return (lead << 8 | trail) <= 0xc652 &&
           (within(trail, 'A', 'Z') || within(trail, 'a', 'z') || within(trail, 0x81, 0xfe));
}

static bool is_pair(enum charset_form form, uint8_t lead, uint8_t trail)
{
    switch (form) {
    case FORM_KOREAN:
        return is_korean_pair(lead, trail);
    case FORM_EUC_JP:
        return within(trail, 0xa1, lead == 0x8e ? 0xdf : 0xfe);
    case FORM_BIG5:
        return within(trail, 0x40, 0x7e) || within(trail, 0xa1, 0xfe);
    default:
        return within(trail, 0x40, form == FORM_GB ? 0xfe : 0xfc) && trail != 0x7f;
    }
}

/* For a byte that is neither ASCII nor a lead. */
static bool stands_alone(enum charset_form form, uint8_t c)
{
    if (form == FORM_SHIFT_JIS)
        return within(c, 0xa1, 0xdf);
    if (form == FORM_GB)
        return c == 0x80;
    return !form_is_multibyte(form);
}

/* The size of the first character if it is well shaped, or 0. Its first byte is not ASCII. */
static size_t shaped_size(enum charset_form form, mc_text bytes)
{
    const uint8_t lead = byte_at(bytes, 0);

    if (!is_lead(form, lead))
        return stands_alone(form, lead) ? 1 : 0;
    if (!is_pair(form, lead, byte_at(bytes, 1)))
        return 0;
    if (form == FORM_EUC_JP && lead == 0x8f)
        return within(byte_at(bytes, 2), 0xa1, 0xfe) ? 3 : 0;
    return 2;
}

/* Skip an unknown character whole, to stay in step; but never an ASCII byte after a lead. */
static size_t invalid_size(enum charset_form form, mc_text bytes)
{
    const uint8_t lead = byte_at(bytes, 0), trail = byte_at(bytes, 1);

    if (!is_lead(form, lead))
        return 1;
    if (form == FORM_EUC_JP && lead == 0x8f && trail > 0xa0 && byte_at(bytes, 2) >= 0x80)
        return 3;
    return trail < 0x80 ? 1 : 2;
}

static bool is_private(uint32_t c)
{
    return c >= 0xe000 && c <= 0xf8ff;
}

/* The answer of one iconv, if it is plausible. */
static bool ask(const struct descriptor *descriptor, enum charset_form form, mc_text bytes,
                struct answer *answer)
{
    if (!descriptor)
        return false;
    const struct iconv_answer given = mci_iconv_read(descriptor, bytes);
    /* windows-1255 and windows-1258 hold a letter back, in case an accent follows. */
    const struct iconv_answer held = mci_iconv_read(descriptor, TEXT(""));
    const size_t size = given.size + held.size;
    size_t end = 0;

    if (given.verdict != ICONV_DONE || size == 0 || size > sizeof answer->text)
        return false;
    memcpy(answer->text, given.text, given.size);
    memcpy(answer->text + given.size, held.text, held.size);
    const uint32_t c = mci_utf8_next((mc_text){answer->text, size}, &end);

    /* Converters fill the gaps of these charsets with controls and private-use characters. */
    if (form_is_multibyte(form) && (c < 0xa0 || c == 0xfffd || (is_private(c) && form != FORM_GB)))
        return false;
    /* So does TIS-620 where it stands in for windows-874. No code page has those controls. */
    if (c >= 0x80 && c < 0xa0 && text_starts(mc_string(descriptor->names), TEXT("CP")))
        return false;
    answer->size = (uint8_t)size;
    return true;
}

/* Shift_JIS puts two rows under each lead byte, and steps over 7F and the single-byte kana. */
static size_t jis_place(enum charset_form form, uint8_t lead, uint8_t trail)
{
    if (form == FORM_EUC_JP)
        return (lead - 0xa1U) * JIS_ROW + trail - 0xa1U;
    const size_t pair_of_rows = lead - (lead < 0xa0 ? 0x81U : 0xc1U);

    return pair_of_rows * 2 * JIS_ROW + trail - (trail < 0x7f ? 0x40U : 0x41U);
}

static bool ask_jis(const struct job *job, mc_text pair, struct answer *answer)
{
    const size_t place = jis_place(job->form, byte_at(pair, 0), byte_at(pair, 1));
    const uint32_t c = mci_cp932_addition(place);

    /* JIS X 0208 has 84 rows, and musl does not check for the end of its table. */
    if (!c)
        return place < 84 * JIS_ROW && ask(job->descriptor, job->form, pair, answer);
    *answer = (struct answer){
        {(char)(0xe0 | c >> 12), (char)(0x80 | (c >> 6 & 63)), (char)(0x80 | (c & 63))}, 3};
    return true;
}

static bool find_answer(const struct job *job, mc_text bytes, struct answer *answer)
{
    static const struct {
        enum charset_form form;
        const char *bytes;
        struct answer answer;
    } own[] = {
        /* Windows has the euro sign where the standards have nothing. */
        {FORM_GB, "\x80", {"\xe2\x82\xac", 3}},
        {FORM_BIG5, "\xa3\xe1", {"\xe2\x82\xac", 3}},
        /* musl makes ASCII's backslash of the full-width one. */
        {FORM_SHIFT_JIS, "\x81\x5f", {"\xef\xbc\xbc", 3}},
        {FORM_EUC_JP, "\xa1\xc0", {"\xef\xbc\xbc", 3}},
        /* GNU libiconv and Apple's read these six signs as JIS does, and not as Windows does. */
        {FORM_SHIFT_JIS, "\x81\x60", {"\xef\xbd\x9e", 3}},
        {FORM_SHIFT_JIS, "\x81\x61", {"\xe2\x88\xa5", 3}},
        {FORM_SHIFT_JIS, "\x81\x7c", {"\xef\xbc\x8d", 3}},
        {FORM_SHIFT_JIS, "\x81\x91", {"\xef\xbf\xa0", 3}},
        {FORM_SHIFT_JIS, "\x81\x92", {"\xef\xbf\xa1", 3}},
        {FORM_SHIFT_JIS, "\x81\xca", {"\xef\xbf\xa2", 3}},
    };

    for (size_t i = 0; i < sizeof own / sizeof *own; i++) {
        if (own[i].form == job->form && text_equal(bytes, mc_string(own[i].bytes))) {
            *answer = own[i].answer;
            return true;
        }
    }
    if (bytes.size == 2 &&
        (job->form == FORM_SHIFT_JIS || (job->form == FORM_EUC_JP && byte_at(bytes, 0) != 0x8e)))
        return ask_jis(job, bytes, answer);
    return ask(job->descriptor, job->form, bytes, answer) ||
           (job->form == FORM_BIG5 &&
            ask(mci_descriptor(job->converter, "CP950", false), FORM_BIG5, bytes, answer));
}

static bool add_zeros(struct buffer *buffer, size_t size)
{
    if (!buffer_reserve(buffer, size))
        return false;
    memset(buffer->data + buffer->size, 0, size);
    buffer->size += size;
    return true;
}

/* Where a character's answer is kept; NULL if memory ran out. There are at most 192 rows. */
static struct answer *place_of(struct buffer *answers, enum charset_form form, mc_text bytes)
{
    const bool by_mark = form == FORM_VIETNAMESE && bytes.size == 2;
    uint8_t row = 0;

    if (bytes.size == 2)
        row = byte_at(bytes, by_mark ? 1 : 0);
    else if (bytes.size > 2)
        row = byte_at(bytes, 1) & 0x7f;
    if (answers->size == 0 && !add_zeros(answers, INDEX_SIZE))
        return NULL;
    if (!answers->data[row]) {
        if (!add_zeros(answers, ROW_SIZE))
            return NULL;
        answers->data[row] = (char)(answers->size / ROW_SIZE);
    }
    char *const start = answers->data + INDEX_SIZE + ((uint8_t)answers->data[row] - 1U) * ROW_SIZE;
    return (struct answer *)start + byte_at(bytes, by_mark ? 0 : bytes.size - 1);
}

/* Take `size` bytes if they are a character. */
static bool take(const struct job *job, struct passage *p, size_t size)
{
    const mc_text bytes = text_slice(p->bytes, p->done, p->done + size);
    struct answer *const answer = place_of(&job->descriptor->answers, job->form, bytes);

    if (!answer || !buffer_reserve(p->out, sizeof *answer))
        return false;
    if (answer->size == NOT_ASKED && !find_answer(job, bytes, answer) && !*p->out->failed)
        answer->size = NO_CHARACTER;
    if (answer->size == NO_CHARACTER || answer->size == NOT_ASKED)
        return false;
    memcpy(p->out->data + p->out->size, answer, sizeof *answer);
    p->out->size += answer->size;
    p->done += size;
    return true;
}

static void take_any(const struct job *job, struct passage *p)
{
    const mc_text rest = passage_rest(p);
    const size_t size = shaped_size(job->form, rest);

    if (size && take(job, p, size))
        return;
    if (job->form == FORM_GB && mci_gb18030_is_four_bytes(rest)) {
        mci_passage_put(p, mci_gb18030_character(rest));
        p->done += 4;
    } else {
        passage_lose(p);
        p->done += invalid_size(job->form, rest);
    }
}

/* A letter and its tone mark go to iconv together, which makes one character of them if it can. */
static void read_vietnamese(const struct job *job, struct passage *p)
{
    while (p->done < p->stop) {
        if (is_one_of(text_at(p->bytes, p->done + 1), "\xcc\xd2\xde\xec\xf2") && take(job, p, 2))
            continue;
        if (byte_at(p->bytes, p->done) < 0x80)
            passage_copy(p, 1);
        else
            take_any(job, p);
    }
}

void mci_read_legacy(struct converter *converter, struct descriptor *descriptor,
                     enum charset_form form, struct passage *passage)
{
    const struct job job = {converter, descriptor, form};

    if (form == FORM_VIETNAMESE)
        read_vietnamese(&job, passage);
    while (passage_copy_ascii(passage))
        take_any(&job, passage);
}
