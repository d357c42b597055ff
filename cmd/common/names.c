#include "names.h"

#include "diag.h"

#include <stdlib.h>
#include <string.h>

/* RFC 5322 3.6.8 */
static bool is_name(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] < '!' || text.data[i] > '~' || text.data[i] == ':')
            return false;
    return text.size > 0;
}

void names_add(struct names *names, const char *option, const char *list)
{
    for (const char *next = list;; next++) {
        const mc_text name = {next, strcspn(next, ",")};

        if (!is_name(name))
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
