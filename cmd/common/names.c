#include "names.h"

#include "diag.h"

#include <stdlib.h>
#include <string.h>

static bool is_name(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!is_name_character(text.data[i]))
            return false;
    return text.size > 0;
}

/* formail takes a name with its colon, and people put blanks after commas. */
static mc_text tidied(mc_text name)
{
    const size_t indent = strspn(name.data, " \t");

    name = (mc_text){name.data + indent, name.size - indent};
    for (bool colon = false; name.size; name.size--) {
        const char last = name.data[name.size - 1];

        if (last != ' ' && last != '\t' && (last != ':' || colon))
            break;
        colon |= last == ':';
    }
    return name;
}

void names_add(struct names *names, const char *option, const char *list)
{
    for (const char *next = list;; next++) {
        const size_t size = strcspn(next, ",");
        const mc_text name = tidied((mc_text){next, size});

        if (!is_name(name))
            diag_usage("%s '%.100s': a name is printable ASCII, with no blank or colon in it",
                       option, list);
        names->items = require_memory(realloc(names->items, (names->count + 1) * sizeof name));
        names->items[names->count++] = name;
        next += size;
        if (!*next)
            return;
    }
}
