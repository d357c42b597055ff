#include "header/syntax/zones.h"

enum { HOUR = 60 };

struct zone {
    char name[sizeof "newfoundland"];
    int minutes;
};

/* RFC 5322 4.3 settles the American names that Asia uses too, such as CST. Others with several
 * meanings are left out, such as IST and AST, and so are the letters, which RFC 822 got wrong. */
/* clang-format off */
static const struct zone abbreviations[] = {
    {"gmt", 0}, {"ut", 0}, {"utc", 0}, {"z", 0},
    {"est", -5 * HOUR}, {"edt", -4 * HOUR}, {"cst", -6 * HOUR}, {"cdt", -5 * HOUR},
    {"mst", -7 * HOUR}, {"mdt", -6 * HOUR}, {"pst", -8 * HOUR}, {"pdt", -7 * HOUR},
    {"akst", -9 * HOUR}, {"akdt", -8 * HOUR}, {"hst", -10 * HOUR}, {"brt", -3 * HOUR},
    {"wet", 0}, {"west", HOUR}, {"bst", HOUR}, {"cet", HOUR}, {"cest", 2 * HOUR},
    {"met", HOUR}, {"mest", 2 * HOUR}, {"mez", HOUR}, {"mesz", 2 * HOUR},
    {"eet", 2 * HOUR}, {"eest", 3 * HOUR}, {"msk", 3 * HOUR}, {"msd", 4 * HOUR},
    {"wat", HOUR}, {"sast", 2 * HOUR}, {"eat", 3 * HOUR},
    {"pkt", 5 * HOUR}, {"wib", 7 * HOUR}, {"hkt", 8 * HOUR}, {"sgt", 8 * HOUR},
    {"jst", 9 * HOUR}, {"kst", 9 * HOUR},
    {"awst", 8 * HOUR}, {"acst", 9 * HOUR + 30}, {"acdt", 10 * HOUR + 30},
    {"aest", 10 * HOUR}, {"aedt", 11 * HOUR}, {"nzst", 12 * HOUR}, {"nzdt", 13 * HOUR},
    {"", 0}};

/* Windows writes "Eastern Daylight Time" or "US Mountain Standard Time". */
static const struct zone regions[] = {
    {"newfoundland", -3 * HOUR - 30}, {"atlantic", -4 * HOUR}, {"eastern", -5 * HOUR},
    {"central", -6 * HOUR}, {"mountain", -7 * HOUR}, {"pacific", -8 * HOUR},
    {"alaskan", -9 * HOUR}, {"hawaiian", -10 * HOUR}, {"greenwich", 0},
    {"", 0}};
/* clang-format on */

static const struct zone *find_zone(const struct zone *zones, mc_text word)
{
    for (; *zones->name; zones++)
        if (is_named(word, mc_string(zones->name)))
            return zones;
    return NULL;
}

/* A region counts only by itself: "AUS Eastern" and "Central Europe" are elsewhere. */
void mci_zone_name_add(struct zone_name *name, mc_text word)
{
    const bool is_summer = is_named(word, TEXT("daylight")) || is_named(word, TEXT("dst"));
    const bool is_winter = is_named(word, TEXT("standard")) || is_named(word, TEXT("mean"));
    const struct zone *const zone =
        name->region && (is_summer || is_winter) ? name->region : find_zone(abbreviations, word);

    if (zone) {
        name->is_known = true;
        name->minutes = zone->minutes;
    }
    /* Unix wrote "MET DST", and Windows "GMT Daylight Time". */
    if (is_summer && name->is_known && name->words < 3)
        name->minutes += HOUR;
    name->region = !name->words || name->is_after_us ? find_zone(regions, word) : NULL;
    name->is_after_us = !name->words && is_named(word, TEXT("us"));
    name->words++;
}
