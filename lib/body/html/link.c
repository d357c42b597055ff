#include "body/html/link.h"

#include "simd/find.h"

#define MAILTO TEXT("mailto:")
#define BLANKS " \f"

void mci_link_reset(struct link *link, struct pool *pool)
{
    pool_use(pool, &link->href);
    pool_use(pool, &link->target);
    pool_use(pool, &link->text);
    pool_use(pool, &link->last_target);
    link->is_too_long = link->is_open = false;
}

/* Blanks that do not fit do no harm if nothing follows them. */
static void add_run(struct link *link, mc_text run)
{
    if (!link->href.size)
        run = text_from(run, skip_any(run, 0, BLANKS));
    const mc_text kept = text_up_to(run, TARGET_MAX - link->href.size);

    buffer_add(&link->href, kept);
    if (skip_any(run, kept.size, BLANKS) < run.size)
        link->is_too_long = true;
}

static inline lanes is_ignored(lanes v)
{
    return (v == '\t') | (v == '\n') | (v == '\r');
}

void mci_link_add_to_href(struct link *link, mc_text piece)
{
    for (size_t start = 0, end; start < piece.size && !link->is_too_long; start = end + 1) {
        end = find_near(piece, start, is_ignored);
        add_run(link, text_slice(piece, start, end));
    }
}

static bool has_known_scheme(mc_text target)
{
    return starts_with_name(target, TEXT("http:")) || starts_with_name(target, TEXT("https:")) ||
           starts_with_name(target, MAILTO);
}

void mci_link_open(struct link *link)
{
    const mc_text target = trim_end_of(buffer_text(&link->href), BLANKS);

    link->is_open = !link->is_too_long && has_known_scheme(target);
    if (link->is_open)
        buffer_add(buffer_clear(&link->target), target);
    buffer_clear(&link->text);
    buffer_clear(&link->href);
    link->is_too_long = false;
}

void mci_link_add_text(struct link *link, mc_text piece)
{
    buffer_add(&link->text, text_up_to(piece, link->target.size + 1 - link->text.size));
}

static bool is_its_text(mc_text target, mc_text text)
{
    return text_equal(target, text) ||
           (starts_with_name(target, MAILTO) && text_equal(text_from(target, MAILTO.size), text));
}

mc_text mci_link_close(struct link *link)
{
    const mc_text target = buffer_text(&link->target);

    link->is_open = false;
    /* A picture and its caption are often two links to one place. */
    if (text_equal(target, buffer_text(&link->last_target)))
        return TEXT("");
    buffer_add(buffer_clear(&link->last_target), target);
    return is_its_text(target, buffer_text(&link->text)) ? TEXT("") : target;
}
