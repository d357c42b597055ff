#include "part-name.h"

#include <stdio.h>
#include <string.h>

/* A dot and 64 bits for each level. */
enum { PART_NUMBER_MAX = (MC_DEPTH_MAX + 2) * (1 + 20) };

static struct part_name given_name(const char *name)
{
    const char *const dot = strrchr(name + 1, '.');

    return (struct part_name){name, dot ? dot : name + strlen(name)};
}

struct part_name name_by_number(const mc_part *part, const char *extension)
{
    static char made[sizeof "part-" + PART_NUMBER_MAX + EXTENSION_MAX];

    (void)snprintf(made, sizeof made, "part-%s%s%s", part->number, extension ? "." : "",
                   extension ? extension : "");
    return extension ? given_name(made) : (struct part_name){made, made + strlen(made)};
}

struct part_name name_part(const mc_part *part, bool is_typed)
{
    if (*part->file_name)
        return given_name(part->file_name);
    return name_by_number(part, is_typed ? mc_media_extension(part->type) : NULL);
}
