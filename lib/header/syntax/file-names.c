#include "header/syntax/file-names.h"

static bool is_dots(mc_text component)
{
    return text_equal(component, TEXT(".")) || text_equal(component, TEXT(".."));
}

/* Other slashes are part of the name, since people put dates and invoice numbers in it. */
static bool is_path(mc_text name)
{
    if (text_has(name, '\\') || text_starts(name, TEXT("/")) || text_starts(name, TEXT("~/")) ||
        (is_letter(text_at(name, 0)) && text_starts(text_from(name, 1), TEXT(":/"))))
        return true;
    for (size_t start = 0, end; start < name.size; start = end + 1) {
        end = text_find(name, start, '/');
        if (is_dots(text_slice(name, start, end)))
            return true;
    }
    return false;
}

/* In a Windows path, a slash between two digits is more likely part of a date. */
static bool follows_separator(mc_text path, size_t offset, bool is_windows_path)
{
    if (path.data[offset - 1] != '/')
        return path.data[offset - 1] == '\\';
    return !(is_windows_path && is_digit(text_at(path, offset - 2)) &&
             is_digit(text_at(path, offset)));
}

static mc_text last_component(mc_text path)
{
    const bool is_windows_path = text_has(path, '\\');
    size_t start = path.size;

    while (start && !follows_separator(path, start, is_windows_path))
        start--;
    return is_dots(text_from(path, start)) ? text_from(path, path.size) : text_from(path, start);
}

/* U+202A to U+202E and U+2066 to U+2069 reorder text, so that fdp.exe can show as exe.pdf. */
static bool starts_with_reordering(mc_text text)
{
    const uint8_t last = (uint8_t)text_at(text, 2);

    return (text_starts(text, TEXT("\xe2\x80")) && last >= 0xaa && last <= 0xae) ||
           (text_starts(text, TEXT("\xe2\x81")) && last >= 0xa6 && last <= 0xa9);
}

mc_text mci_safe_file_name(struct buffer *name)
{
    const mc_text given = buffer_text(name);
    const mc_text kept = is_path(given) ? last_component(given) : given;

    name->size = 0;
    for (size_t i = 0; i < kept.size;) {
        const bool reorders = starts_with_reordering(text_from(kept, i));

        name->data[name->size++] = (char)(reorders || kept.data[i] == '/' ? '_' : kept.data[i]);
        i += reorders ? 3 : 1;
    }
    return buffer_text(name);
}
