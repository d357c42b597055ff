/* The WHATWG Encoding Standard (CC BY 4.0) is the source for which labels are in use and which
 * supersets they stand for. The preferred names are IANA's. */
#include "charset/labels.h"

/* A list of labels as normalise() leaves them, which NULL ends. */
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct known_charset {
    const char *name;
    enum charset_form form;
    const char *read_as;
    const char *const *labels;
};

#define UNKNOWN_LABELS "unknown8bit", "unknown", "userdefined"

static const struct known_charset entries[] = {
    {"UTF-8", FORM_UTF8, NULL,
     KEYS("utf8", "unicode11utf8", "unicode20utf8", "cp65001", "csutf8", "utf8mb4")},
    {"ISO-8859-1", FORM_LATIN1, NULL,
     KEYS("iso88591", "latin1", "l1", "cp819", "csisolatin1", "isoir100", "iso885911987", "88591")},
    {"windows-1252", FORM_WINDOWS_1252, NULL, KEYS("cp1252")},
    {"US-ASCII", FORM_ASCII, NULL,
     KEYS("usascii", "ascii", "us", "ansix341968", "ansix341986", "iso646us", "csascii", "cp367",
          UNKNOWN_LABELS)},
    {"ISO-2022-JP", FORM_ISO_2022_JP, "EUC-JP",
     KEYS("iso2022jp", "csiso2022jp", "iso2022jp1", "iso2022jpms", "cp50220", "cp50221", "cp50222",
          "jis")},
    {"Shift_JIS", FORM_SHIFT_JIS, "CP932 SHIFT_JIS",
     KEYS("shiftjis", "sjis", "csshiftjis", "mskanji")},
    {"Windows-31J", FORM_SHIFT_JIS, "CP932 SHIFT_JIS", KEYS("windows31j", "cswindows31j", "cp932")},
    {"EUC-JP", FORM_EUC_JP, NULL, KEYS("eucjp", "cseucpkdfmtjapanese", "eucjpms", "cp51932")},
    {"GB2312", FORM_GB, "GB18030",
     KEYS("gb2312", "gb231280", "csgb2312", "csiso58gb231280", "isoir58", "chinese", "euccn",
          "cngb")},
    {"GBK", FORM_GB, "GB18030", KEYS("gbk", "cp936")},
    {"GB18030", FORM_GB, "GB18030", KEYS("gb18030", "cp54936")},
    {"Big5", FORM_BIG5, "BIG5-HKSCS BIG5",
     KEYS("big5", "cnbig5", "csbig5", "cp950", "chinesebig5", "bigfive")},
    {"Big5-HKSCS", FORM_BIG5, "BIG5-HKSCS BIG5", KEYS("big5hkscs")},
    {"EUC-KR", FORM_KOREAN, "CP949 EUC-KR",
     KEYS("euckr", "cseuckr", "cp949", "uhc", "korean", "ksc5601", "ksc56011987", "ksc56011989",
          "csksc56011987", "isoir149", "ksx1001", "mscp949")},
    {"KOI8-R", FORM_SINGLE_BYTE, NULL, KEYS("koi8r", "koi8", "koi", "cskoi8r")},
    {"KOI8-U", FORM_SINGLE_BYTE, NULL, KEYS("koi8u")},
    {"KOI8-RU", FORM_SINGLE_BYTE, "KOI8-RU KOI8-U", KEYS("koi8ru")},
    {"ISO-8859-2", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88592", "latin2", "l2", "csisolatin2", "isoir101", "iso885921987")},
    {"ISO-8859-3", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88593", "latin3", "l3", "csisolatin3", "isoir109", "iso885931988")},
    {"ISO-8859-4", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88594", "latin4", "l4", "csisolatin4", "isoir110", "iso885941988")},
    {"ISO-8859-5", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88595", "cyrillic", "csisolatincyrillic", "isoir144", "iso885951988")},
    {"ISO-8859-6", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88596", "iso88596e", "iso88596i", "csiso88596e", "csiso88596i", "arabic",
          "csisolatinarabic", "asmo708", "ecma114", "isoir127", "iso885961987")},
    {"ISO-8859-7", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88597", "greek", "greek8", "csisolatingreek", "suneugreek", "ecma118", "elot928",
          "isoir126", "iso885971987")},
    {"ISO-8859-8", FORM_SINGLE_BYTE, NULL,
     KEYS("iso88598", "iso88598e", "csiso88598e", "hebrew", "csisolatinhebrew", "visual",
          "isoir138", "iso885981988")},
    {"ISO-8859-8-I", FORM_SINGLE_BYTE, "ISO-8859-8", KEYS("iso88598i", "csiso88598i", "logical")},
    {"ISO-8859-9", FORM_SINGLE_BYTE, "CP1254",
     KEYS("iso88599", "latin5", "l5", "csisolatin5", "isoir148", "iso885991989")},
    {"ISO-8859-10", FORM_SINGLE_BYTE, NULL,
     KEYS("iso885910", "latin6", "l6", "csisolatin6", "isoir157")},
    {"ISO-8859-13", FORM_SINGLE_BYTE, NULL, KEYS("iso885913", "latin7", "l7")},
    {"ISO-8859-14", FORM_SINGLE_BYTE, NULL, KEYS("iso885914", "latin8", "l8")},
    {"ISO-8859-15", FORM_SINGLE_BYTE, NULL, KEYS("iso885915", "latin9", "l9", "csisolatin9")},
    {"ISO-8859-16", FORM_SINGLE_BYTE, NULL, KEYS("iso885916", "latin10", "l10")},
    {"TIS-620", FORM_SINGLE_BYTE, "CP874 TIS-620", KEYS("tis620", "iso885911")},
    {"windows-874", FORM_SINGLE_BYTE, "CP874 TIS-620", KEYS("cp874")},
    {"windows-1250", FORM_SINGLE_BYTE, NULL, KEYS("cp1250")},
    {"windows-1251", FORM_SINGLE_BYTE, NULL, KEYS("cp1251")},
    {"windows-1253", FORM_SINGLE_BYTE, NULL, KEYS("cp1253")},
    {"windows-1254", FORM_SINGLE_BYTE, NULL, KEYS("cp1254")},
    {"windows-1255", FORM_SINGLE_BYTE, NULL, KEYS("cp1255")},
    {"windows-1256", FORM_SINGLE_BYTE, NULL, KEYS("cp1256")},
    {"windows-1257", FORM_SINGLE_BYTE, NULL, KEYS("cp1257")},
    {"windows-1258", FORM_VIETNAMESE, NULL, KEYS("cp1258")},
    {"IBM437", FORM_SINGLE_BYTE, "CP437", KEYS("cp437", "437")},
    {"IBM850", FORM_SINGLE_BYTE, "CP850", KEYS("cp850", "850")},
    {"IBM852", FORM_SINGLE_BYTE, "CP852", KEYS("cp852", "852")},
    {"IBM866", FORM_SINGLE_BYTE, "CP866", KEYS("cp866", "866", "csibm866")},
    {"macintosh", FORM_SINGLE_BYTE, NULL, KEYS("macintosh", "mac", "macroman", "csmacintosh")},
    {"x-mac-cyrillic", FORM_SINGLE_BYTE, "MACCYRILLIC", KEYS("maccyrillic", "macukrainian")},
    {"ISO-2022-KR", FORM_ISO_2022_KR, "CP949 EUC-KR", KEYS("iso2022kr", "csiso2022kr")},
    {"ISO-2022-JP-2", FORM_ISO_2022_OTHER, NULL, KEYS("iso2022jp2", "csiso2022jp2")},
    {"ISO-2022-JP-3", FORM_ISO_2022_OTHER, NULL, KEYS("iso2022jp3", "iso2022jp2004")},
    {"ISO-2022-CN", FORM_ISO_2022_OTHER, NULL, KEYS("iso2022cn", "csiso2022cn")},
    {"ISO-2022-CN-EXT", FORM_ISO_2022_OTHER, NULL, KEYS("iso2022cnext")},
    {"HZ-GB-2312", FORM_HZ, "GB18030", KEYS("hzgb2312", "hz")},
    {"UTF-7", FORM_UTF7, NULL,
     KEYS("utf7", "unicode11utf7", "unicode20utf7", "csunicode11utf7", "cp65000")},
    /* RFC 2781 4.3 makes plain UTF-16 big-endian. The other vague names come from Windows. */
    {"UTF-16BE", FORM_UTF16BE, NULL, KEYS("utf16", "utf16be", "unicodefffe", "ucs2be")},
    {"UTF-16LE", FORM_UTF16LE, NULL,
     KEYS("utf16le", "unicode", "unicodefeff", "csunicode", "ucs2", "ucs2le", "iso10646ucs2")},
    {"UTF-32BE", FORM_UTF32BE, NULL, KEYS("utf32", "utf32be", "ucs4", "iso10646ucs4")},
    {"UTF-32LE", FORM_UTF32LE, NULL, KEYS("utf32le")},
};

const struct charset mci_utf8 = {FORM_UTF8, NULL, "UTF-8"},
                     mci_loose_utf8 = {FORM_LOOSE_UTF8, NULL, "UTF-8"},
                     mci_windows_1252 = {FORM_WINDOWS_1252, NULL, "windows-1252"},
                     mci_iso_2022_jp = {FORM_ISO_2022_JP, "EUC-JP", "ISO-2022-JP"};

/* These never reach iconv. To it, the first three mean the locale's charset or the machine's wide
 * characters. Text in HZ8 crashes the iconv of macOS 14.0 to 15.3. */
static const char *const *const barred = KEYS("char", "wchart", "internal", "hz8");

/* iconv gives meaning to / and to the empty name, and drops other punctuation silently. */
static bool is_label(mc_text label)
{
    for (size_t i = 0; i < label.size; i++)
        if (!is_alnum(label.data[i]) && !(i && is_one_of(label.data[i], "-_.:")))
            return false;
    return label.size <= LABEL_MAX;
}

/* A key is a label's letters and digits, in lower case. */
enum { KEY_SIZE = LABEL_MAX + 1 };

static void normalise(char key[KEY_SIZE], mc_text label)
{
    static const char *const code_pages[] = {"windows", "win", "ms", "ibm", "dos"};
    size_t size = 0;

    while (label.size > 2 && to_lower(label.data[0]) == 'x' && label.data[1] == '-')
        label = text_from(label, 2);
    for (size_t i = 0; i < label.size; i++)
        if (is_alnum(label.data[i]))
            key[size++] = to_lower(label.data[i]);
    key[size] = '\0';

    const size_t letters = strcspn(key, "0123456789");
    if (size == letters || letters + strspn(key + letters, "0123456789") != size)
        return;
    for (size_t i = 0; i < sizeof code_pages / sizeof *code_pages; i++) {
        if (text_equal((mc_text){key, letters}, mc_string(code_pages[i]))) {
            memmove(key + 2, key + letters, size - letters + 1);
            key[0] = 'c';
            key[1] = 'p';
            return;
        }
    }
}

/* A sender can give each of 100,000 words another label, so this must be quick. The row "short
 * unknown charsets" of make bench-limits shows it. */
static bool is_among(const char *key, const char *const *keys)
{
    for (; *keys; keys++)
        if (**keys == *key && strcmp(*keys, key) == 0)
            return true;
    return false;
}

static struct charset make(enum charset_form form, const char *read_as, mc_text name)
{
    struct charset charset = {.form = form, .read_as = read_as};

    for (size_t i = 0; i < name.size && i < LABEL_MAX; i++)
        charset.name[i] = (char)(is_graphic(name.data[i]) ? name.data[i] : '?');
    return charset;
}

struct charset mci_charset_find(mc_text label)
{
    char key[KEY_SIZE];

    /* Nearly all mail has one of these. */
    if (label.size == 0 || is_named(label, TEXT("us-ascii")))
        return (struct charset){FORM_ASCII, NULL, "US-ASCII"};
    if (is_named(label, TEXT("utf-8")))
        return mci_utf8;
    if (is_named(label, TEXT("iso-8859-1")))
        return (struct charset){FORM_LATIN1, NULL, "ISO-8859-1"};
    if (!is_label(label))
        return make(FORM_UNKNOWN, NULL, label);
    normalise(key, label);
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        if (is_among(key, entries[i].labels))
            return make(entries[i].form, entries[i].read_as, mc_string(entries[i].name));
    if (is_among(key, barred))
        return make(FORM_UNKNOWN, NULL, label);
    /* Every iconv calls a code page CP and its number, however the sender spelt it. */
    if (key[0] == 'c' && key[1] == 'p' && is_digit(key[2]))
        label = mc_string(key);
    return make(FORM_FOREIGN, NULL, label);
}

bool mci_label_says_unknown(mc_text label)
{
    char key[KEY_SIZE];

    if (!is_label(label))
        return false;
    normalise(key, label);
    return is_among(key, KEYS(UNKNOWN_LABELS));
}

bool mci_charset_same(const struct charset *a, const struct charset *b)
{
    return a->form == b->form && is_named(mc_string(a->read_as ? a->read_as : a->name),
                                          mc_string(b->read_as ? b->read_as : b->name));
}
