#include "names.h"

#include "common/diag.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

size_t name_size(mc_text text)
{
    size_t size = 0;

    while (size < text.size && (uint8_t)(text.data[size] - '!') <= '~' - '!' &&
           text.data[size] != ':')
        size++;
    return size;
}

/* No command calls setlocale(), so this compares as ASCII. */
bool same_name(mc_text a, mc_text b)
{
    return a.size == b.size && strncasecmp(a.data, b.data, a.size) == 0;
}

void names_add(struct names *names, const char *option, const char *list)
{
    for (const char *next = list;; next++) {
        const mc_text name = {next, strcspn(next, ",")};

        if (name.size == 0 || name_size(name) != name.size)
            diag_usage("%s '%.100s': a name is printable ASCII, with no blank or colon", option,
                       list);
        names->items = realloc(names->items, (names->count + 1) * sizeof name);
        if (!names->items)
            diag_fatal("%s", mc_strerror(MC_NO_MEMORY));
        names->items[names->count++] = name;
        next += name.size;
        if (!*next)
            return;
    }
}

bool names_have(const struct names *names, mc_text name)
{
    for (size_t i = 0; i < names->count; i++)
        if (same_name(names->items[i], name))
            return true;
    return false;
}
