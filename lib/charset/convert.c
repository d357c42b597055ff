/* Conversion between UTF-8 and any charset: which code does it, and whether it can be trusted. */
#include "charset/unicode.h"

enum reading mci_charset_read(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out)
{
    const enum charset_form form = charset->form;

    switch (form) {
    case FORM_UNKNOWN:
        return READ_NOTHING;
    case FORM_UTF8:
        return mci_read_utf8(bytes, out);
    case FORM_ASCII:
    case FORM_LATIN1:
    case FORM_WINDOWS_1252:
        return mci_read_western(form, bytes, out);
    case FORM_UTF16BE:
    case FORM_UTF16LE:
        return mci_read_wide(bytes, 2, form == FORM_UTF16BE, out);
    case FORM_UTF32BE:
    case FORM_UTF32LE:
        return mci_read_wide(bytes, 4, form == FORM_UTF32BE, out);
    case FORM_ISO_2022_JP:
    case FORM_ISO_2022_KR:
    case FORM_HZ:
        return mci_read_shifted(converter, charset, bytes, out);
    case FORM_GB:
        return mci_read_gb(converter, charset->read_as, bytes, out);
    default:
        return mci_read_by_iconv(converter, form,
                                 charset->read_as ? charset->read_as : charset->name, bytes, out);
    }
}

static const struct descriptor *writer(struct converter *converter, const struct charset *charset)
{
    const struct descriptor *const exact = mci_descriptor(converter, charset->name, true);

    /* iconv may know the charset only by another name. A standard that every iconv knows is never
     * written as its superset in this way. */
    if (exact || !charset->read_as || charset_is_iso_2022(charset))
        return exact;
    return mci_descriptor(converter, charset->read_as, true);
}

bool mci_charset_write(struct converter *converter, const struct charset *charset, mc_text text,
                       struct buffer *out)
{
    if (charset->form == FORM_UTF8) {
        buffer_add(out, text);
        return true;
    }
    if (charset->form >= FORM_ASCII && charset->form <= FORM_WINDOWS_1252)
        return mci_write_western(charset->form, text, out);

    const struct descriptor *const descriptor = writer(converter, charset);
    const size_t start = out->size;

    if (!descriptor || !mci_iconv(descriptor, &text, out) || !mci_iconv(descriptor, NULL, out))
        return false;
    if (charset->form == FORM_ISO_2022_JP)
        mci_drop_idle_shifts(out, start);
    return true;
}

/* iconv may put in a look-alike or a * for what a charset lacks, and report success. */
bool mci_charset_holds(struct converter *converter, const struct charset *charset, mc_text text)
{
    return mci_charset_write(converter, charset, text, buffer_clear(&converter->written)) &&
           mci_charset_read(converter, charset, buffer_text(&converter->written),
                            buffer_clear(&converter->read_back)) == READ_EXACTLY &&
           text_equal(buffer_text(&converter->read_back), text);
}

static mc_status try_charset(struct converter *converter, const struct charset *charset,
                             unsigned use)
{
    /* With ISO 2022's shifts, which an ASCII-compatible charset reads as plain controls. */
    const mc_text ascii = TEXT("\t\r\n !\"#$%&'()*+,-./09:;<=>?@AZ[\\]^_`az{|}~\x1b$B\x0e");
    struct buffer *const read_back = buffer_clear(&converter->read_back);

    if (charset->form > FORM_ISO_2022_OTHER ||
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
    const mc_status status = label.size ? try_charset(converter, &found, use) : MC_UNKNOWN_CHARSET;
    if (*failed)
        return MC_NO_MEMORY;
    if (status == MC_OK)
        *charset = found;
    return status;
}
