#include "frozen.h"

#include <string.h>

const char *why_frozen(const struct unit_options *options, const mc_event *unit)
{
    if (unit->damage == MC_WITHIN_LENGTH)
        return "a header inside the Content-Length of another message stays as it is";
    if (!options->recursive)
        return NULL;
    if (unit->damage == MC_LOST_INDENT)
        return "a field that has lost an indent stays as it is, since parsers disagree on it";
    if (unit->part->is_sealed)
        return "a header inside a signed or encrypted part stays as it is";
    if (unit->name.size >= 2 && memcmp(unit->name.data, "--", 2) == 0)
        return "a field whose name starts with -- stays as it is, or it could become a delimiter";
    return NULL;
}
