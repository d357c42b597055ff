#include "charset/self-label.h"

const char *mci_wide_mark(mc_text start)
{
    if (text_starts(start, TEXT("\xff\xfe\0\0")) || text_starts(start, TEXT("\0\0\xfe\xff")))
        return "UTF-32";
    if (text_starts(start, TEXT("\xff\xfe")) || text_starts(start, TEXT("\xfe\xff")))
        return "UTF-16";
    return NULL;
}

/* Of <meta charset=...>, or <meta http-equiv=content-type content="text/html; charset=...">. */
static mc_text label_in(mc_text tag)
{
    const mc_text name = TEXT("charset");
    const size_t found = mci_search(tag, 0, name);

    if (found == tag.size ||
        (text_holds(tag, TEXT("content")) && !text_holds(tag, TEXT("content-type"))))
        return TEXT("");
    const size_t equals = skip_any(tag, found + name.size, " \t\r\n");
    if (text_at(tag, equals) != '=')
        return TEXT("");
    const size_t start = skip_any(tag, equals + 1, " \t\r\n\"'");
    size_t end = start;

    while (is_alnum(text_at(tag, end)) || is_one_of(text_at(tag, end), "-_.:"))
        end++;
    return text_slice(tag, start, end);
}

/* The HTML is in lower case. */
static mc_text meta_label(mc_text html)
{
    for (size_t i = 0; (i = text_find(html, i, '<')) < html.size; i++) {
        const mc_text rest = text_from(html, i);
        const size_t end = text_find(rest, 0, '>');

        if (text_starts(rest, TEXT("<!--"))) {
            i = mci_search(html, i, TEXT("-->"));
        } else if (text_starts(rest, TEXT("<meta")) && !is_alnum(text_at(rest, 5)) &&
                   end < rest.size) {
            const mc_text label = label_in(text_slice(rest, 0, end));

            if (label.size)
                return label;
        }
    }
    return TEXT("");
}

struct charset mci_meta_charset(mc_text html)
{
    char lowered[META_REACH];

    html = text_up_to(html, sizeof lowered);
    for (size_t i = 0; i < html.size; i++)
        lowered[i] = to_lower(html.data[i]);
    return mci_charset_find(meta_label((mc_text){lowered, html.size}));
}
