#include "prefix.h"

#include "output.h"
#include "utf8.h"

#include <string.h>

/* A name that may be any bytes, with ? for each that is not safe to show. */
static void print_defused(const char *name)
{
    for (size_t left = strlen(name); left;) {
        size_t safe = 0, size;
        uint32_t c;

        while (safe < left && (size = utf8_character(name + safe, left - safe, &c)) &&
               !is_control(c))
            safe += size;
        output_text(safe ? (mc_text){name, safe} : mc_string("?"));
        name += safe ? safe : 1;
        left -= safe ? safe : 1;
    }
}

void print_prefix(struct prefix prefix, const char *file, uint64_t message)
{
    if (prefix.file) {
        print_defused(file);
        output_string("\t");
    }
    if (prefix.number) {
        output_number(message);
        output_string("\t");
    }
}

void print_column(mc_text text)
{
    for (const char *tab; (tab = memchr(text.data, '\t', text.size));) {
        output_text((mc_text){text.data, (size_t)(tab - text.data)});
        output_string(" ");
        text = (mc_text){tab + 1, text.size - (size_t)(tab - text.data) - 1};
    }
    output_text(text);
}
