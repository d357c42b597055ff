#include "charset/legacy.h"

/* ---- What Windows adds to JIS X 0208, which some iconvs lack or know by one name only ---- */

enum { JIS_ROW = 94 };

/* Row 13: circled numbers, Roman numerals and units. */
static const uint16_t nec[] = {
    0x2460, 0x2461, 0x2462, 0x2463, 0x2464, 0x2465, 0x2466, 0x2467, 0x2468, 0x2469, 0x246a, 0x246b,
    0x246c, 0x246d, 0x246e, 0x246f, 0x2470, 0x2471, 0x2472, 0x2473, 0x2160, 0x2161, 0x2162, 0x2163,
    0x2164, 0x2165, 0x2166, 0x2167, 0x2168, 0x2169, 0,      0x3349, 0x3314, 0x3322, 0x334d, 0x3318,
    0x3327, 0x3303, 0x3336, 0x3351, 0x3357, 0x330d, 0x3326, 0x3323, 0x332b, 0x334a, 0x333b, 0x339c,
    0x339d, 0x339e, 0x338e, 0x338f, 0x33c4, 0x33a1, 0,      0,      0,      0,      0,      0,
    0,      0,      0x337b, 0x301d, 0x301f, 0x2116, 0x33cd, 0x2121, 0x32a4, 0x32a5, 0x32a6, 0x32a7,
    0x32a8, 0x3231, 0x3232, 0x3239, 0x337e, 0x337d, 0x337c, 0x2252, 0x2261, 0x222b, 0x222e, 0x2211,
    0x221a, 0x22a5, 0x2220, 0x221f, 0x22bf, 0x2235, 0x2229, 0x222a};

/* Rows 115 to 119: 28 signs, and then kanji that occur in names. */
static const uint16_t ibm[] = {
    0x2170, 0x2171, 0x2172, 0x2173, 0x2174, 0x2175, 0x2176, 0x2177, 0x2178, 0x2179, 0x2160, 0x2161,
    0x2162, 0x2163, 0x2164, 0x2165, 0x2166, 0x2167, 0x2168, 0x2169, 0xffe2, 0xffe4, 0xff07, 0xff02,
    0x3231, 0x2116, 0x2121, 0x2235, 0x7e8a, 0x891c, 0x9348, 0x9288, 0x84dc, 0x4fc9, 0x70bb, 0x6631,
    0x68c8, 0x92f9, 0x66fb, 0x5f45, 0x4e28, 0x4ee1, 0x4efc, 0x4f00, 0x4f03, 0x4f39, 0x4f56, 0x4f92,
    0x4f8a, 0x4f9a, 0x4f94, 0x4fcd, 0x5040, 0x5022, 0x4fff, 0x501e, 0x5046, 0x5070, 0x5042, 0x5094,
    0x50f4, 0x50d8, 0x514a, 0x5164, 0x519d, 0x51be, 0x51ec, 0x5215, 0x529c, 0x52a6, 0x52c0, 0x52db,
    0x5300, 0x5307, 0x5324, 0x5372, 0x5393, 0x53b2, 0x53dd, 0xfa0e, 0x549c, 0x548a, 0x54a9, 0x54ff,
    0x5586, 0x5759, 0x5765, 0x57ac, 0x57c8, 0x57c7, 0xfa0f, 0xfa10, 0x589e, 0x58b2, 0x590b, 0x5953,
    0x595b, 0x595d, 0x5963, 0x59a4, 0x59ba, 0x5b56, 0x5bc0, 0x752f, 0x5bd8, 0x5bec, 0x5c1e, 0x5ca6,
    0x5cba, 0x5cf5, 0x5d27, 0x5d53, 0xfa11, 0x5d42, 0x5d6d, 0x5db8, 0x5db9, 0x5dd0, 0x5f21, 0x5f34,
    0x5f67, 0x5fb7, 0x5fde, 0x605d, 0x6085, 0x608a, 0x60de, 0x60d5, 0x6120, 0x60f2, 0x6111, 0x6137,
    0x6130, 0x6198, 0x6213, 0x62a6, 0x63f5, 0x6460, 0x649d, 0x64ce, 0x654e, 0x6600, 0x6615, 0x663b,
    0x6609, 0x662e, 0x661e, 0x6624, 0x6665, 0x6657, 0x6659, 0xfa12, 0x6673, 0x6699, 0x66a0, 0x66b2,
    0x66bf, 0x66fa, 0x670e, 0xf929, 0x6766, 0x67bb, 0x6852, 0x67c0, 0x6801, 0x6844, 0x68cf, 0xfa13,
    0x6968, 0xfa14, 0x6998, 0x69e2, 0x6a30, 0x6a6b, 0x6a46, 0x6a73, 0x6a7e, 0x6ae2, 0x6ae4, 0x6bd6,
    0x6c3f, 0x6c5c, 0x6c86, 0x6c6f, 0x6cda, 0x6d04, 0x6d87, 0x6d6f, 0x6d96, 0x6dac, 0x6dcf, 0x6df8,
    0x6df2, 0x6dfc, 0x6e39, 0x6e5c, 0x6e27, 0x6e3c, 0x6ebf, 0x6f88, 0x6fb5, 0x6ff5, 0x7005, 0x7007,
    0x7028, 0x7085, 0x70ab, 0x710f, 0x7104, 0x715c, 0x7146, 0x7147, 0xfa15, 0x71c1, 0x71fe, 0x72b1,
    0x72be, 0x7324, 0xfa16, 0x7377, 0x73bd, 0x73c9, 0x73d6, 0x73e3, 0x73d2, 0x7407, 0x73f5, 0x7426,
    0x742a, 0x7429, 0x742e, 0x7462, 0x7489, 0x749f, 0x7501, 0x756f, 0x7682, 0x769c, 0x769e, 0x769b,
    0x76a6, 0xfa17, 0x7746, 0x52af, 0x7821, 0x784e, 0x7864, 0x787a, 0x7930, 0xfa18, 0xfa19, 0xfa1a,
    0x7994, 0xfa1b, 0x799b, 0x7ad1, 0x7ae7, 0xfa1c, 0x7aeb, 0x7b9e, 0xfa1d, 0x7d48, 0x7d5c, 0x7db7,
    0x7da0, 0x7dd6, 0x7e52, 0x7f47, 0x7fa1, 0xfa1e, 0x8301, 0x8362, 0x837f, 0x83c7, 0x83f6, 0x8448,
    0x84b4, 0x8553, 0x8559, 0x856b, 0xfa1f, 0x85b0, 0xfa20, 0xfa21, 0x8807, 0x88f5, 0x8a12, 0x8a37,
    0x8a79, 0x8aa7, 0x8abe, 0x8adf, 0xfa22, 0x8af6, 0x8b53, 0x8b7f, 0x8cf0, 0x8cf4, 0x8d12, 0x8d76,
    0xfa23, 0x8ecf, 0xfa24, 0xfa25, 0x9067, 0x90de, 0xfa26, 0x9115, 0x9127, 0x91da, 0x91d7, 0x91de,
    0x91ed, 0x91ee, 0x91e4, 0x91e5, 0x9206, 0x9210, 0x920a, 0x923a, 0x9240, 0x923c, 0x924e, 0x9259,
    0x9251, 0x9239, 0x9267, 0x92a7, 0x9277, 0x9278, 0x92e7, 0x92d7, 0x92d9, 0x92d0, 0xfa27, 0x92d5,
    0x92e0, 0x92d3, 0x9325, 0x9321, 0x92fb, 0xfa28, 0x931e, 0x92ff, 0x931d, 0x9302, 0x9370, 0x9357,
    0x93a4, 0x93c6, 0x93de, 0x93f8, 0x9431, 0x9445, 0x9448, 0x9592, 0xf9dc, 0xfa29, 0x969d, 0x96af,
    0x9733, 0x973b, 0x9743, 0x974d, 0x974f, 0x9751, 0x9755, 0x9857, 0x9865, 0xfa2a, 0xfa2b, 0x9927,
    0xfa2c, 0x999e, 0x9a4e, 0x9ad9, 0x9adc, 0x9b75, 0x9b72, 0x9b8f, 0x9bb1, 0x9bbb, 0x9c00, 0x9d70,
    0x9d6b, 0xfa2d, 0x9e19, 0x9ed1};

/* The character at a place, counted in cells from the start of the first row; or 0. */
static uint32_t cp932_addition(size_t place)
{
    enum { NEC = 12 * JIS_ROW, COPY = 88 * JIS_ROW, USER = 94 * JIS_ROW, IBM = 114 * JIS_ROW };
    /* Rows 89 to 92 are NEC's copy of IBM's kanji, two empty cells, and 10 and 4 of the signs. */
    static const struct {
        size_t start, size;
        const uint16_t *characters;
    } runs[] = {{NEC, sizeof nec / sizeof *nec, nec},
                {COPY, 360, ibm + 28},
                {COPY + 362, 10, ibm},
                {COPY + 372, 4, ibm + 20},
                {IBM, sizeof ibm / sizeof *ibm, ibm}};

    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++)
        if (place - runs[i].start < runs[i].size)
            return runs[i].characters[place - runs[i].start];
    /* The user's own characters fill the private area from its start. */
    return place >= USER && place < IBM ? (uint32_t)(0xe000 + place - USER) : 0;
}

/* ---- The four-byte codes of GB18030, which musl's iconv misreads or is slow on ---- */

/* The four-byte codes count through the characters that have no shorter code. Each run of those in
 * the first plane starts at this count, with this character. */
static const struct code_run {
    uint16_t count, character;
} runs[] = {{0, 0x0080},     {36, 0x00a5},    {38, 0x00a9},    {45, 0x00b2},    {50, 0x00b8},
            {81, 0x00d8},    {89, 0x00e2},    {95, 0x00eb},    {96, 0x00ee},    {100, 0x00f4},
            {103, 0x00f8},   {104, 0x00fb},   {105, 0x00fd},   {109, 0x0102},   {126, 0x0114},
            {133, 0x011c},   {148, 0x012c},   {172, 0x0145},   {175, 0x0149},   {179, 0x014e},
            {208, 0x016c},   {306, 0x01cf},   {307, 0x01d1},   {308, 0x01d3},   {309, 0x01d5},
            {310, 0x01d7},   {311, 0x01d9},   {312, 0x01db},   {313, 0x01dd},   {341, 0x01fa},
            {428, 0x0252},   {443, 0x0262},   {544, 0x02c8},   {545, 0x02cc},   {558, 0x02da},
            {741, 0x03a2},   {742, 0x03aa},   {749, 0x03c2},   {750, 0x03ca},   {805, 0x0402},
            {819, 0x0450},   {820, 0x0452},   {7922, 0x2011},  {7924, 0x2017},  {7925, 0x201a},
            {7927, 0x201e},  {7934, 0x2027},  {7943, 0x2031},  {7944, 0x2034},  {7945, 0x2036},
            {7950, 0x203c},  {8062, 0x20ad},  {8148, 0x2104},  {8149, 0x2106},  {8152, 0x210a},
            {8164, 0x2117},  {8174, 0x2122},  {8236, 0x216c},  {8240, 0x217a},  {8262, 0x2194},
            {8264, 0x219a},  {8374, 0x2209},  {8380, 0x2210},  {8381, 0x2212},  {8384, 0x2216},
            {8388, 0x221b},  {8390, 0x2221},  {8392, 0x2224},  {8393, 0x2226},  {8394, 0x222c},
            {8396, 0x222f},  {8401, 0x2238},  {8406, 0x223e},  {8416, 0x2249},  {8419, 0x224d},
            {8424, 0x2253},  {8437, 0x2262},  {8439, 0x2268},  {8445, 0x2270},  {8482, 0x2296},
            {8485, 0x229a},  {8496, 0x22a6},  {8521, 0x22c0},  {8603, 0x2313},  {8936, 0x246a},
            {8946, 0x249c},  {9046, 0x254c},  {9050, 0x2574},  {9063, 0x2590},  {9066, 0x2596},
            {9076, 0x25a2},  {9092, 0x25b4},  {9100, 0x25be},  {9108, 0x25c8},  {9111, 0x25cc},
            {9113, 0x25d0},  {9131, 0x25e6},  {9162, 0x2607},  {9164, 0x260a},  {9218, 0x2641},
            {9219, 0x2643},  {11329, 0x2e82}, {11331, 0x2e85}, {11334, 0x2e89}, {11336, 0x2e8d},
            {11346, 0x2e98}, {11361, 0x2ea8}, {11363, 0x2eab}, {11366, 0x2eaf}, {11370, 0x2eb4},
            {11372, 0x2eb8}, {11375, 0x2ebc}, {11389, 0x2ecb}, {11682, 0x2ffc}, {11686, 0x3004},
            {11687, 0x3018}, {11692, 0x301f}, {11694, 0x302a}, {11714, 0x303f}, {11716, 0x3094},
            {11723, 0x309f}, {11725, 0x30f7}, {11730, 0x30ff}, {11736, 0x312a}, {11982, 0x322a},
            {11989, 0x3232}, {12102, 0x32a4}, {12336, 0x3390}, {12348, 0x339f}, {12350, 0x33a2},
            {12384, 0x33c5}, {12393, 0x33cf}, {12395, 0x33d3}, {12397, 0x33d6}, {12510, 0x3448},
            {12553, 0x3474}, {12851, 0x359f}, {12962, 0x360f}, {12973, 0x361b}, {13738, 0x3919},
            {13823, 0x396f}, {13919, 0x39d1}, {13933, 0x39e0}, {14080, 0x3a74}, {14298, 0x3b4f},
            {14585, 0x3c6f}, {14698, 0x3ce1}, {15583, 0x4057}, {15847, 0x4160}, {16318, 0x4338},
            {16434, 0x43ad}, {16438, 0x43b2}, {16481, 0x43de}, {16729, 0x44d7}, {17102, 0x464d},
            {17122, 0x4662}, {17315, 0x4724}, {17320, 0x472a}, {17402, 0x477d}, {17418, 0x478e},
            {17859, 0x4948}, {17909, 0x497b}, {17911, 0x497e}, {17915, 0x4984}, {17916, 0x4987},
            {17936, 0x499c}, {17939, 0x49a0}, {17961, 0x49b8}, {18664, 0x4c78}, {18703, 0x4ca4},
            {18814, 0x4d1a}, {18962, 0x4daf}, {19043, 0x9fa6}, {33469, 0xe76c}, {33470, 0xe7c8},
            {33471, 0xe7e7}, {33484, 0xe815}, {33485, 0xe819}, {33490, 0xe81f}, {33497, 0xe827},
            {33501, 0xe82d}, {33505, 0xe833}, {33513, 0xe83c}, {33520, 0xe844}, {33536, 0xe856},
            {33550, 0xe865}, {37845, 0xf92d}, {37921, 0xf97a}, {37948, 0xf996}, {38029, 0xf9e8},
            {38038, 0xf9f2}, {38064, 0xfa10}, {38065, 0xfa12}, {38066, 0xfa15}, {38069, 0xfa19},
            {38075, 0xfa22}, {38076, 0xfa25}, {38078, 0xfa2a}, {39108, 0xfe32}, {39109, 0xfe45},
            {39113, 0xfe53}, {39114, 0xfe58}, {39115, 0xfe67}, {39116, 0xfe6c}, {39265, 0xff5f},
            {39394, 0xffe6}};

enum {
    FIRST_PLANE_CODES = 39420,
    OTHER_PLANES_START = 189000, /* the code 90 30 81 30 */
    /* In 2005 this code and A8 BC traded U+1E3F and U+E7C7. */
    TRADED_CODE = 7457
};

/* Whether the bytes start with the shape of a four-byte code. */
static bool gb18030_is_four_bytes(mc_text bytes)
{
    return bytes.size >= 4 && (uint8_t)(bytes.data[0] - 0x81) < 126 && is_digit(bytes.data[1]) &&
           (uint8_t)(bytes.data[2] - 0x81) < 126 && is_digit(bytes.data[3]);
}

/* The character of a four-byte code; NOT_A_CHARACTER or more if it has none. */
static uint32_t gb18030_character(mc_text bytes)
{
    const uint8_t *const b = (const uint8_t *)bytes.data;
    const uint32_t count =
        (((b[0] - 0x81U) * 10 + (b[1] - 0x30U)) * 126 + (b[2] - 0x81U)) * 10 + (b[3] - 0x30U);
    size_t low = 0, high = sizeof runs / sizeof *runs;

    if (count >= FIRST_PLANE_CODES)
        return count < OTHER_PLANES_START ? NOT_A_CHARACTER : 0x10000 + count - OTHER_PLANES_START;
    if (count == TRADED_CODE)
        return 0xe7c7;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;

        if (runs[middle].count <= count)
            low = middle;
        else
            high = middle;
    }
    return runs[low].character + count - runs[low].count;
}

/* ---- Reading a character at a time ---- */

/* iconv is shown one well-shaped character at a time, since musl's reads past its tables on others,
 * and glibc's may skip what follows them. Each answer is kept, so it is asked only once. */

enum { NOT_ASKED = 0, NO_CHARACTER = 0xff };

struct kept_answer {
    char text[7];
    uint8_t size; /* the size of the text, or NOT_ASKED or NO_CHARACTER */
};

/* A descriptor's answers are an index of the rows that exist, and then those rows. */
enum { INDEX_SIZE = 256, ROW_SIZE = 256 * sizeof(struct kept_answer) };

struct lookup {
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

/* The byte must be neither ASCII nor a lead. */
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

/* Ask one descriptor. Returns true if its answer is plausible. */
static bool ask_iconv(const struct descriptor *descriptor, enum charset_form form, mc_text bytes,
                      struct kept_answer *answer)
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
    /* TIS-620 gives C1 controls where it stands in for windows-874. No code page has those. */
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

static bool ask_jis(const struct lookup *lookup, mc_text pair, struct kept_answer *answer)
{
    const size_t place = jis_place(lookup->form, byte_at(pair, 0), byte_at(pair, 1));
    const uint32_t c = cp932_addition(place);

    /* JIS X 0208 has 84 rows, and musl does not check for the end of its table. */
    if (!c)
        return place < 84 * JIS_ROW && ask_iconv(lookup->descriptor, lookup->form, pair, answer);
    *answer = (struct kept_answer){
        {(char)(0xe0 | c >> 12), (char)(0x80 | (c >> 6 & 63)), (char)(0x80 | (c & 63))}, 3};
    return true;
}

static bool find_answer(const struct lookup *lookup, mc_text bytes, struct kept_answer *answer)
{
    static const struct {
        enum charset_form form;
        const char *bytes;
        struct kept_answer answer;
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
        if (own[i].form == lookup->form && text_equal(bytes, mc_string(own[i].bytes))) {
            *answer = own[i].answer;
            return true;
        }
    }
    if (bytes.size == 2 && (lookup->form == FORM_SHIFT_JIS ||
                            (lookup->form == FORM_EUC_JP && byte_at(bytes, 0) != 0x8e)))
        return ask_jis(lookup, bytes, answer);
    return ask_iconv(lookup->descriptor, lookup->form, bytes, answer) ||
           (lookup->form == FORM_BIG5 &&
            ask_iconv(mci_descriptor(lookup->converter, "CP950", false), FORM_BIG5, bytes, answer));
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
static struct kept_answer *place_of(struct buffer *answers, enum charset_form form, mc_text bytes)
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
    return (struct kept_answer *)start + byte_at(bytes, by_mark ? 0 : bytes.size - 1);
}

/* Take `size` bytes if they are a character. */
static bool take_character(const struct lookup *lookup, struct portion *p, size_t size)
{
    const mc_text bytes = text_slice(p->bytes, p->done, p->done + size);
    struct kept_answer *const answer = place_of(&lookup->descriptor->answers, lookup->form, bytes);

    if (!answer || !buffer_reserve(p->out, sizeof *answer))
        return false;
    if (answer->size == NOT_ASKED && !find_answer(lookup, bytes, answer) && !*p->out->failed)
        answer->size = NO_CHARACTER;
    if (answer->size == NO_CHARACTER || answer->size == NOT_ASKED)
        return false;
    memcpy(p->out->data + p->out->size, answer, sizeof *answer);
    p->out->size += answer->size;
    p->done += size;
    return true;
}

static void take_any(const struct lookup *lookup, struct portion *p)
{
    const mc_text rest = portion_rest(p);
    const size_t size = shaped_size(lookup->form, rest);

    if (size && take_character(lookup, p, size))
        return;
    if (lookup->form == FORM_GB && gb18030_is_four_bytes(rest)) {
        mci_portion_put(p, gb18030_character(rest));
        p->done += 4;
    } else {
        portion_lose(p);
        p->done += invalid_size(lookup->form, rest);
    }
}

/* A letter and its tone mark go to iconv together, which makes one character of them if it can. */
static void read_vietnamese(const struct lookup *lookup, struct portion *p)
{
    while (p->done < p->stop) {
        if (is_one_of(text_at(p->bytes, p->done + 1), "\xcc\xd2\xde\xec\xf2") &&
            take_character(lookup, p, 2))
            continue;
        if (byte_at(p->bytes, p->done) < 0x80)
            portion_copy(p, 1);
        else
            take_any(lookup, p);
    }
}

void mci_read_legacy(struct converter *converter, struct descriptor *descriptor,
                     enum charset_form form, struct portion *portion)
{
    const struct lookup lookup = {converter, descriptor, form};

    if (form == FORM_VIETNAMESE)
        read_vietnamese(&lookup, portion);
    while (portion_copy_ascii(portion))
        take_any(&lookup, portion);
}
