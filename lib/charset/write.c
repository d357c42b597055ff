#include "charset/write.h"

#include "charset/read.h"
#include "charset/unicode.h"

/* ---- Twin code points ---- */

enum script { JAPANESE = 1, SIMPLIFIED = 2, TRADITIONAL = 4, KOREAN = 8 };

static const struct {
    uint16_t one, other;
    unsigned scripts;
} twins[] = {
    {0x301c, 0xff5e, JAPANESE | SIMPLIFIED},          /* wave dash */
    {0x223c, 0xff5e, TRADITIONAL | KOREAN},           /* wave dash, in their tables */
    {0x2212, 0xff0d, JAPANESE | SIMPLIFIED},          /* minus */
    {0x00b7, 0x30fb, JAPANESE | SIMPLIFIED | KOREAN}, /* middle dot */
    {0x2014, 0x2015, ~0U},                            /* dash */
    {0x2016, 0x2225, ~0U},                            /* double bar */
    {0x00a2, 0xffe0, ~0U},                            /* cent */
    {0x00a3, 0xffe1, ~0U},                            /* pound */
    {0x00ac, 0xffe2, JAPANESE | KOREAN},              /* not */
    {0x00a6, 0xffe4, JAPANESE},                       /* broken bar */
    {0x00a5, 0xffe5, TRADITIONAL | KOREAN},           /* yen */
    {0x2022, 0x2027, TRADITIONAL},                    /* bullet */
    {0xff64, 0xfe51, TRADITIONAL},                    /* small comma */
    {0x203e, 0x00af, TRADITIONAL},                    /* overline */
    {0x2641, 0x2295, TRADITIONAL},                    /* earth */
    {0x2609, 0x2299, TRADITIONAL | KOREAN},           /* sun */
};

static unsigned script_of(enum charset_form form)
{
    switch (form) {
    case FORM_SHIFT_JIS:
    case FORM_EUC_JP:
    case FORM_ISO_2022_JP:
        return JAPANESE;
    case FORM_GB:
        return SIMPLIFIED;
    case FORM_BIG5:
        return TRADITIONAL;
    case FORM_KOREAN:
    case FORM_ISO_2022_KR:
        return KOREAN;
    default:
        return 0;
    }
}

uint32_t mci_twin(enum charset_form form, uint32_t c)
{
    const unsigned script = c < 0xa2 || (c > 0x30fb && c < 0xfe51) ? 0 : script_of(form);

    for (size_t i = 0; script && i < sizeof twins / sizeof *twins; i++)
        if ((c == twins[i].one || c == twins[i].other) && (twins[i].scripts & script))
            return c == twins[i].one ? twins[i].other : twins[i].one;
    return 0;
}

/* ---- Writing ---- */

static const struct descriptor *writer(struct converter *converter, const struct charset *charset)
{
    const struct descriptor *const exact = mci_descriptor(converter, charset->name, true);

    /* iconv may know the charset only by another name. A standard that every iconv knows is never
     * written as its superset in this way. */
    if (exact || !charset->read_as || charset_is_iso_2022(charset))
        return exact;
    return mci_descriptor(converter, charset->read_as, true);
}

/* ASCII is copied, since GNU libiconv and Apple's put JIS-Roman in its place, which has no
 * backslash or tilde. */
static bool write_shift_jis(const struct descriptor *descriptor, const struct charset *charset,
                            mc_text text, struct buffer *out)
{
    /* Those two also write Windows' private characters, from U+E000, under the standard's name. */
    if (strcmp(charset->name, "Shift_JIS") == 0 && text_holds(text, TEXT("\xee")))
        return false;
    for (size_t start = 0, end = 0; start < text.size; start = end) {
        const size_t others = start + mci_ascii_size(text_from(text, start));

        end = others;
        while (end < text.size && (uint8_t)text.data[end] >= 0x80)
            end++;
        buffer_add(out, text_slice(text, start, others));
        if (!mci_iconv_write(descriptor, text_slice(text, others, end), out))
            return false;
    }
    return true;
}

static bool write_by_iconv(struct converter *converter, const struct charset *charset, mc_text text,
                           struct buffer *out)
{
    const struct descriptor *const descriptor = writer(converter, charset);
    const size_t start = out->size;

    if (!descriptor)
        return false;
    if (charset->form == FORM_SHIFT_JIS)
        return write_shift_jis(descriptor, charset, text, out);
    if (!mci_iconv_write(descriptor, text, out))
        return false;
    if (charset->form != FORM_ISO_2022_JP)
        return true;
    mci_drop_idle_shifts(out, start);
    /* musl writes half-width kana, which RFC 1468 bars. */
    return !text_holds(text_from(buffer_text(out), start), TEXT("\x1b(I"));
}

/* The text with each twin in the spelling that this iconv writes. Uses the end of `scratch`. */
static mc_text respell(struct converter *converter, const struct charset *charset, mc_text text,
                       struct buffer *scratch)
{
    struct buffer *const respelt = buffer_clear(&converter->respelt);
    const size_t kept = scratch->size;

    for (size_t start = 0, end = 0; start < text.size; start = end) {
        const uint32_t twin = mci_twin(charset->form, mci_utf8_next(text, &end));
        const mc_text character = text_slice(text, start, end);

        if (twin && !write_by_iconv(converter, charset, character, scratch))
            mci_utf8_put(respelt, twin);
        else
            buffer_add(respelt, character);
        scratch->size = kept;
    }
    return buffer_text(respelt);
}

bool mci_charset_write(struct converter *converter, const struct charset *charset, mc_text text,
                       struct buffer *out)
{
    const size_t start = out->size;

    if (charset->form == FORM_UTF8) {
        buffer_add(out, text);
        return true;
    }
    if (charset_is_built_in(charset))
        return mci_write_western(charset->form, text, out);
    if (write_by_iconv(converter, charset, text, out))
        return true;
    out->size = start;
    return write_by_iconv(converter, charset, respell(converter, charset, text, out), out);
}

bool mci_same_but_for_twins(enum charset_form form, mc_text a, mc_text b)
{
    size_t i = 0, j = 0;

    while (i < a.size && j < b.size) {
        const uint32_t c = mci_utf8_next(a, &i), other = mci_utf8_next(b, &j);

        if (c != other && (other == 0 || mci_twin(form, c) != other))
            return false;
    }
    return i == a.size && j == b.size;
}

/* iconv may put in a look-alike for what a charset lacks, and report success. */
bool mci_charset_holds(struct converter *converter, const struct charset *charset, mc_text text)
{
    return mci_charset_write(converter, charset, text, buffer_clear(&converter->written)) &&
           mci_charset_read(converter, charset, buffer_text(&converter->written),
                            buffer_clear(&converter->read_back)) == READ_EXACTLY &&
           mci_same_but_for_twins(charset->form, text, buffer_text(&converter->read_back));
}

static mc_status try_charset(struct converter *converter, const struct charset *charset,
                             unsigned use)
{
    /* The sample has ISO 2022's shifts, which an ASCII-compatible charset reads as controls. */
    const mc_text ascii = TEXT("\t\r\n !\"#$%&'()*+,-./09:;<=>?@AZ[\\]^_`az{|}~\x1b$B\x0e");
    struct buffer *const read_back = buffer_clear(&converter->read_back);

    if ((charset_is_in_table(charset) && !charset_starts_as_ascii(charset)) ||
        (charset_is_iso_2022(charset) && !(use & ALLOW_ISO_2022)))
        return MC_UNFIT_CHARSET;
    if (mci_charset_read(converter, charset, ascii, read_back) == READ_NOTHING)
        return MC_UNKNOWN_CHARSET;
    if (charset->form == FORM_FOREIGN && !text_equal(buffer_text(read_back), ascii))
        return MC_UNFIT_CHARSET;
    if ((use & FOR_WRITING) && !mci_charset_holds(converter, charset, TEXT("a")))
        return MC_UNKNOWN_CHARSET;
    return MC_OK;
}

mc_status mci_charset_choose(struct converter *converter, mc_text label, unsigned use,
                             struct charset *charset)
{
    const struct charset found = mci_charset_find(label);
    bool *const failed = converter->written.failed;

    *failed = false;
    converter_start_call(converter);
    const mc_status status = label.size ? try_charset(converter, &found, use) : MC_UNKNOWN_CHARSET;
    if (*failed)
        return MC_NO_MEMORY;
    if (converter->has_refused)
        return MC_TOO_MANY_CHARSETS;
    if (status == MC_OK)
        *charset = found;
    return status;
}
