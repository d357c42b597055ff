#include "charset/twins.h"

enum script { JAPANESE = 1, SIMPLIFIED = 2, TRADITIONAL = 4, KOREAN = 8 };

static const struct {
    uint16_t one, other;
    unsigned scripts;
} twins[] = {
    {0x301c, 0xff5e, JAPANESE | SIMPLIFIED},          /* wave dash */
    {0x223c, 0xff5e, TRADITIONAL | KOREAN},           /* the same, in their tables */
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
