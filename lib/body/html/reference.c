#include "body/html/reference.h"

#include "charset/unicode.h"
#include "qp/qp.h"

#include <stdlib.h>

/* ---- Names ---- */

struct reference_name {
    char name[REFERENCE_NAME_MAX + 1];
    /* A later name that starts with an old one has 0: "&parallel;" must not become "&para". */
    uint16_t character;
};

/* These are the names that HTML 4 had, in the order of strcmp(). Their characters are those of the
 * WHATWG HTML Standard 13.5 (CC BY 4.0). */
/* clang-format off */
static const struct reference_name names[] = {
    {"AElig", 0xc6}, {"AMP", 0x26}, {"Aacute", 0xc1}, {"Acirc", 0xc2}, {"Agrave", 0xc0},
    {"Alpha", 0x391}, {"Aring", 0xc5}, {"Atilde", 0xc3}, {"Auml", 0xc4}, {"Beta", 0x392},
    {"COPY", 0xa9}, {"Ccedil", 0xc7}, {"Chi", 0x3a7}, {"Dagger", 0x2021}, {"Delta", 0x394},
    {"ETH", 0xd0}, {"Eacute", 0xc9}, {"Ecirc", 0xca}, {"Egrave", 0xc8}, {"Epsilon", 0x395},
    {"Eta", 0x397}, {"Euml", 0xcb}, {"GT", 0x3e}, {"Gamma", 0x393}, {"Iacute", 0xcd},
    {"Icirc", 0xce}, {"Igrave", 0xcc}, {"Iota", 0x399}, {"Iuml", 0xcf}, {"Kappa", 0x39a},
    {"LT", 0x3c}, {"Lambda", 0x39b}, {"Mu", 0x39c}, {"Ntilde", 0xd1}, {"Nu", 0x39d},
    {"OElig", 0x152}, {"Oacute", 0xd3}, {"Ocirc", 0xd4}, {"Ograve", 0xd2}, {"Omega", 0x3a9},
    {"Omicron", 0x39f}, {"Oslash", 0xd8}, {"Otilde", 0xd5}, {"Ouml", 0xd6}, {"Phi", 0x3a6},
    {"Pi", 0x3a0}, {"Prime", 0x2033}, {"Psi", 0x3a8}, {"QUOT", 0x22}, {"REG", 0xae}, {"Rho", 0x3a1},
    {"Scaron", 0x160}, {"Sigma", 0x3a3}, {"THORN", 0xde}, {"Tau", 0x3a4}, {"Theta", 0x398},
    {"Uacute", 0xda}, {"Ucirc", 0xdb}, {"Ugrave", 0xd9}, {"Upsilon", 0x3a5}, {"Uuml", 0xdc},
    {"Xi", 0x39e}, {"Yacute", 0xdd}, {"Yuml", 0x178}, {"Zeta", 0x396}, {"aacute", 0xe1},
    {"acirc", 0xe2}, {"acute", 0xb4}, {"aelig", 0xe6}, {"agrave", 0xe0}, {"alefsym", 0x2135},
    {"alpha", 0x3b1}, {"amp", 0x26}, {"and", 0x2227}, {"ang", 0x2220}, {"apos", 0x27},
    {"aring", 0xe5}, {"asymp", 0x2248}, {"atilde", 0xe3}, {"auml", 0xe4}, {"bdquo", 0x201e},
    {"beta", 0x3b2}, {"brvbar", 0xa6}, {"bull", 0x2022}, {"cap", 0x2229}, {"ccedil", 0xe7},
    {"cedil", 0xb8}, {"cent", 0xa2}, {"centerdot", 0}, {"chi", 0x3c7}, {"circ", 0x2c6},
    {"clubs", 0x2663}, {"cong", 0x2245}, {"copy", 0xa9}, {"copysr", 0}, {"crarr", 0x21b5},
    {"cup", 0x222a}, {"curren", 0xa4}, {"dArr", 0x21d3}, {"dagger", 0x2020}, {"darr", 0x2193},
    {"deg", 0xb0}, {"delta", 0x3b4}, {"diams", 0x2666}, {"divide", 0xf7}, {"divideontimes", 0},
    {"eacute", 0xe9}, {"ecirc", 0xea}, {"egrave", 0xe8}, {"empty", 0x2205}, {"emsp", 0x2003},
    {"ensp", 0x2002}, {"epsilon", 0x3b5}, {"equiv", 0x2261}, {"eta", 0x3b7}, {"eth", 0xf0},
    {"euml", 0xeb}, {"euro", 0x20ac}, {"exist", 0x2203}, {"fnof", 0x192}, {"forall", 0x2200},
    {"frac12", 0xbd}, {"frac14", 0xbc}, {"frac34", 0xbe}, {"frasl", 0x2044}, {"gamma", 0x3b3},
    {"ge", 0x2265}, {"gt", 0x3e}, {"gtcc", 0}, {"gtcir", 0}, {"gtdot", 0}, {"gtlPar", 0},
    {"gtquest", 0}, {"gtrapprox", 0}, {"gtrarr", 0}, {"gtrdot", 0}, {"gtreqless", 0},
    {"gtreqqless", 0}, {"gtrless", 0}, {"gtrsim", 0}, {"hArr", 0x21d4}, {"harr", 0x2194},
    {"hearts", 0x2665}, {"hellip", 0x2026}, {"iacute", 0xed}, {"icirc", 0xee}, {"iexcl", 0xa1},
    {"igrave", 0xec}, {"image", 0x2111}, {"infin", 0x221e}, {"int", 0x222b}, {"iota", 0x3b9},
    {"iquest", 0xbf}, {"isin", 0x2208}, {"iuml", 0xef}, {"kappa", 0x3ba}, {"lArr", 0x21d0},
    {"lambda", 0x3bb}, {"lang", 0x27e8}, {"laquo", 0xab}, {"larr", 0x2190}, {"lceil", 0x2308},
    {"ldquo", 0x201c}, {"le", 0x2264}, {"lfloor", 0x230a}, {"lowast", 0x2217}, {"loz", 0x25ca},
    {"lrm", 0x200e}, {"lsaquo", 0x2039}, {"lsquo", 0x2018}, {"lt", 0x3c}, {"ltcc", 0}, {"ltcir", 0},
    {"ltdot", 0}, {"lthree", 0}, {"ltimes", 0}, {"ltlarr", 0}, {"ltquest", 0}, {"ltrPar", 0},
    {"ltri", 0}, {"ltrie", 0}, {"ltrif", 0}, {"macr", 0xaf}, {"mdash", 0x2014}, {"micro", 0xb5},
    {"middot", 0xb7}, {"minus", 0x2212}, {"mu", 0x3bc}, {"nabla", 0x2207}, {"nbsp", 0xa0},
    {"ndash", 0x2013}, {"ne", 0x2260}, {"ni", 0x220b}, {"not", 0xac}, {"notin", 0x2209},
    {"notinE", 0}, {"notindot", 0}, {"notinva", 0}, {"notinvb", 0}, {"notinvc", 0}, {"notni", 0},
    {"notniva", 0}, {"notnivb", 0}, {"notnivc", 0}, {"nsub", 0x2284}, {"ntilde", 0xf1},
    {"nu", 0x3bd}, {"oacute", 0xf3}, {"ocirc", 0xf4}, {"oelig", 0x153}, {"ograve", 0xf2},
    {"oline", 0x203e}, {"omega", 0x3c9}, {"omicron", 0x3bf}, {"oplus", 0x2295}, {"or", 0x2228},
    {"ordf", 0xaa}, {"ordm", 0xba}, {"oslash", 0xf8}, {"otilde", 0xf5}, {"otimes", 0x2297},
    {"ouml", 0xf6}, {"para", 0xb6}, {"parallel", 0}, {"part", 0x2202}, {"permil", 0x2030},
    {"perp", 0x22a5}, {"phi", 0x3c6}, {"pi", 0x3c0}, {"piv", 0x3d6}, {"plusmn", 0xb1},
    {"pound", 0xa3}, {"prime", 0x2032}, {"prod", 0x220f}, {"prop", 0x221d}, {"psi", 0x3c8},
    {"quot", 0x22}, {"rArr", 0x21d2}, {"radic", 0x221a}, {"rang", 0x27e9}, {"raquo", 0xbb},
    {"rarr", 0x2192}, {"rceil", 0x2309}, {"rdquo", 0x201d}, {"real", 0x211c}, {"reg", 0xae},
    {"rfloor", 0x230b}, {"rho", 0x3c1}, {"rlm", 0x200f}, {"rsaquo", 0x203a}, {"rsquo", 0x2019},
    {"sbquo", 0x201a}, {"scaron", 0x161}, {"sdot", 0x22c5}, {"sect", 0xa7}, {"shy", 0xad},
    {"sigma", 0x3c3}, {"sigmaf", 0x3c2}, {"sim", 0x223c}, {"spades", 0x2660}, {"sub", 0x2282},
    {"sube", 0x2286}, {"sum", 0x2211}, {"sup", 0x2283}, {"sup1", 0xb9}, {"sup2", 0xb2},
    {"sup3", 0xb3}, {"supe", 0x2287}, {"szlig", 0xdf}, {"tau", 0x3c4}, {"there4", 0x2234},
    {"theta", 0x3b8}, {"thetasym", 0x3d1}, {"thinsp", 0x2009}, {"thorn", 0xfe}, {"tilde", 0x2dc},
    {"times", 0xd7}, {"timesb", 0}, {"timesbar", 0}, {"timesd", 0}, {"trade", 0x2122},
    {"uArr", 0x21d1}, {"uacute", 0xfa}, {"uarr", 0x2191}, {"ucirc", 0xfb}, {"ugrave", 0xf9},
    {"uml", 0xa8}, {"upsih", 0x3d2}, {"upsilon", 0x3c5}, {"uuml", 0xfc}, {"weierp", 0x2118},
    {"xi", 0x3be}, {"yacute", 0xfd}, {"yen", 0xa5}, {"yuml", 0xff}, {"zeta", 0x3b6},
    {"zwj", 0x200d}, {"zwnj", 0x200c},
};
/* clang-format on */

static int compare(const void *name, const void *entry)
{
    return strcmp(name, ((const struct reference_name *)entry)->name);
}

/* Returns NULL if the name is unknown. */
static const struct reference_name *reference_name(mc_text name)
{
    char key[REFERENCE_NAME_MAX + 1] = "";

    if (name.size > REFERENCE_NAME_MAX)
        return NULL;
    memcpy(key, name.data, name.size);
    return bsearch(key, names, sizeof names / sizeof *names, sizeof *names, compare);
}

/* An old name may lack its semicolon. Those are Latin-1's characters, all but &apos;. */
static bool is_old_name(const struct reference_name *entry)
{
    return entry->character && entry->character <= 0xff && entry->character != '\'';
}

/* ---- Reading a reference ---- */

void mci_reference_start(struct reference *r, bool is_in_attribute)
{
    r->state = IN_REFERENCE_NAME;
    r->is_in_attribute = is_in_attribute;
    r->held[0] = '&';
    r->held_size = 1;
    r->number = 0;
    buffer_clear(&r->text);
}

static mc_text held_text(const struct reference *r)
{
    return (mc_text){r->held, r->held_size};
}

static void end_as_text(struct reference *r)
{
    buffer_add(&r->text, held_text(r));
    r->state = REFERENCE_ENDED;
}

static void end_as(struct reference *r, uint32_t character)
{
    mci_utf8_put(&r->text, character);
    r->state = REFERENCE_ENDED;
}

/* A control stays one, for a later stage to find. */
static uint32_t character_for(uint32_t number)
{
    if (number >= NOT_A_CHARACTER || (number >= 0xd800 && number <= 0xdfff))
        return 0xfffd;
    if (number >= 0x80 && number < 0xa0 && mci_windows_1252_character(number) != NOT_A_CHARACTER)
        return mci_windows_1252_character(number);
    return number;
}

/* The longest old name that starts this one; or NULL. */
static const struct reference_name *old_name_in(mc_text name)
{
    for (name = text_up_to(name, OLD_NAME_MAX); name.size > 1; name.size--) {
        const struct reference_name *const entry = reference_name(name);

        if (entry && is_old_name(entry))
            return entry;
    }
    return NULL;
}

static void end_without_semicolon(struct reference *r, mc_text name, char next)
{
    const struct reference_name *const entry = old_name_in(name);
    const mc_text rest = entry ? text_from(name, strlen(entry->name)) : name;

    /* In a link, "&copy=2" and "&region=3" are part of the query. */
    if (!entry || (r->is_in_attribute && (rest.size || next == '='))) {
        end_as_text(r);
        return;
    }
    end_as(r, entry->character);
    buffer_add(&r->text, rest);
}

/* Each of the next functions returns whether the character belongs to the reference. */

static bool take_in_name(struct reference *r, char c)
{
    const mc_text name = text_from(held_text(r), 1);

    if (c == '#' && !name.size) {
        r->held[r->held_size++] = c;
        r->state = AFTER_HASH;
        r->base = 10;
        return true;
    }
    if (is_alnum(c) && r->held_size < sizeof r->held) {
        r->held[r->held_size++] = c;
        return true;
    }
    const struct reference_name *const entry = c == ';' ? reference_name(name) : NULL;

    if (entry && entry->character) {
        end_as(r, entry->character);
        return true;
    }
    if (entry)
        end_as_text(r);
    else
        end_without_semicolon(r, name, c);
    return false;
}

static bool take_in_number(struct reference *r, char c)
{
    const unsigned digit = hex_value((uint8_t)c);

    if (r->state == AFTER_HASH && to_lower(c) == 'x') {
        r->held[r->held_size++] = c;
        r->state = AFTER_HASH_X;
        r->base = 16;
        return true;
    }
    if (digit < r->base) {
        if (r->number < NOT_A_CHARACTER)
            r->number = r->number * r->base + digit;
        r->state = IN_NUMBER;
        return true;
    }
    if (r->state != IN_NUMBER) {
        end_as_text(r);
        return false;
    }
    end_as(r, character_for(r->number));
    return c == ';';
}

static bool take_character(struct reference *r, char c)
{
    return r->state == IN_REFERENCE_NAME ? take_in_name(r, c) : take_in_number(r, c);
}

size_t mci_reference_take(struct reference *r, mc_text piece, size_t offset)
{
    while (offset < piece.size && r->state != REFERENCE_ENDED &&
           take_character(r, piece.data[offset]))
        offset++;
    return offset;
}

void mci_reference_finish(struct reference *r)
{
    take_character(r, ' ');
}
