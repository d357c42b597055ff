/* What holds for every text that is rendered. */
#include "charset/unicode.h"
#include "mail_properties.h"

static void collect(void *state, mc_text piece)
{
    add_bytes(state, piece);
}

static struct bytes render(const char *type, mc_text text, size_t most)
{
    struct bytes out = {0};
    mc_parser *parser;
    mc_body *body;

    CHECK(mc_parser_new(&parser, MC_RECURSIVE) == MC_OK);
    CHECK(mc_parser_set_type(parser, type) == MC_OK);
    CHECK(mc_body_new(&body, MC_BODY_TEXT, MC_PLAIN,
                      &(mc_body_calls){.state = &out, .write = collect}) == MC_OK);
    for (size_t size = 1; size; text = text_from(text, size)) {
        size = text_up_to(text, most).size;
        mc_parser_feed(parser, text.data, size);
        for (const mc_event *event; (event = mc_parser_next(parser));)
            CHECK(mc_body_take(body, event) == MC_OK);
    }
    mc_body_free(body);
    mc_parser_free(parser);
    return out;
}

void check_safe_text(mc_text text)
{
    CHECK(!text.size || text_ends(text, LF));
    for (size_t i = 0; i < text.size;) {
        const uint32_t c = mci_utf8_next(text, &i);

        CHECK(c != NOT_A_CHARACTER && (c < 0x7f || c >= 0xa0));
        CHECK(c >= ' ' || c == '\t' || c == '\n' || c == '\f');
    }
}

static bool has_name(mc_text html, const char *name)
{
    for (size_t i = 0; i < html.size; i++)
        if (starts_with_name(text_from(html, i), mc_string(name)))
            return true;
    return false;
}

static void check_white_space(mc_text html, mc_text text)
{
    CHECK(!text_starts(text, LF) && !text_ends(text, TEXT("\n\n")));
    /* These keep theirs. */
    if (has_name(html, "<pre") || has_name(html, "<listing") || has_name(html, "<xmp") ||
        has_name(html, "<plaintext") || has_name(html, "style"))
        return;
    CHECK(!text_starts(text, TEXT(" ")) && !text_has(text, '\t'));
    CHECK(!text_holds(text, TEXT("\n\n\n")));
    CHECK(!text_holds(text, TEXT(" \n")) && !text_holds(text, TEXT("\n ")));
    CHECK(has_name(html, "href") || !text_holds(text, TEXT("  ")));
}

void check_rendering(mc_text body, unsigned choice)
{
    static const char *const types[] = {"text/html; charset=utf-8", "text/html; charset=utf-8",
                                        "text/plain; format=flowed",
                                        "text/plain; format=flowed; delsp=yes"};
    const char *const type = types[choice % COUNT(types)];
    const struct bytes whole = render(type, body, SIZE_MAX);

    check_safe_text(text_of(&whole));
    if (strstr(type, "html"))
        check_white_space(body, text_of(&whole));
    for (size_t most = 1; most < 40; most = 3 * most + 1)
        check_same(text_of(&whole), render(type, body, most), "the text of a split");
    free(whole.data);
}
