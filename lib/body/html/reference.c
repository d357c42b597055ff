#include "body/html/reference.h"

#include "charset/unicode.h"
#include "qp/qp.h"

/* ---- Names ---- */

/* This is strcmp() for a name that has no NUL after it. */
static int compare(mc_text name, const char *known)
{
    for (size_t i = 0; i < name.size; i++)
        if (name.data[i] != known[i])
            return name.data[i] - known[i];
    return known[name.size] ? -1 : 0;
}

/* Returns NULL if the name is unknown. */
static const struct reference_name *reference_name(mc_text name)
{
    size_t first = 0, end = REFERENCE_NAME_COUNT;

    while (first < end) {
        const size_t middle = (first + end) / 2;
        const int order = compare(name, mci_reference_names[middle].name);

        if (order == 0)
            return &mci_reference_names[middle];
        if (order < 0)
            end = middle;
        else
            first = middle + 1;
    }
    return NULL;
}

/* ---- Reading a reference ---- */

void mci_reference_start(struct reference *r, bool is_in_attribute)
{
    r->state = IN_REFERENCE_NAME;
    r->is_in_attribute = is_in_attribute;
    r->held[0] = '&';
    r->held_size = 1;
    r->number = 0;
    buffer_clear(&r->text);
}

static mc_text held_text(const struct reference *r)
{
    return (mc_text){r->held, r->held_size};
}

static void end_as_text(struct reference *r)
{
    buffer_add(&r->text, held_text(r));
    r->state = REFERENCE_ENDED;
}

static void end_as(struct reference *r, uint32_t character)
{
    mci_utf8_put(&r->text, character);
    r->state = REFERENCE_ENDED;
}

/* A control stays one, for a later stage to find. */
static uint32_t character_for(uint32_t number)
{
    if (number >= NOT_A_CHARACTER || (number >= 0xd800 && number <= 0xdfff))
        return 0xfffd;
    if (number >= 0x80 && number < 0xa0 && mci_windows_1252_character(number) != NOT_A_CHARACTER)
        return mci_windows_1252_character(number);
    return number;
}

/* The longest old name that starts this one; or NULL. */
static const struct reference_name *old_name_in(mc_text name)
{
    for (name = text_up_to(name, OLD_NAME_MAX); name.size > 1; name.size--) {
        const struct reference_name *const entry = reference_name(name);

        if (entry)
            return entry;
    }
    return NULL;
}

static void end_without_semicolon(struct reference *r, mc_text name, char next)
{
    const struct reference_name *const entry = old_name_in(name);
    const mc_text rest = entry ? text_from(name, strlen(entry->name)) : name;

    /* In a link, "&copy=2" and "&region=3" are part of the query. */
    if (!entry || (r->is_in_attribute && (rest.size || next == '='))) {
        end_as_text(r);
        return;
    }
    end_as(r, entry->characters[0]);
    buffer_add(&r->text, rest);
}

/* Returns false if the name is unknown. */
static bool end_with_semicolon(struct reference *r, mc_text name)
{
    r->held[r->held_size] = ';';
    const struct reference_name *const entry = reference_name((mc_text){name.data, name.size + 1});

    if (!entry)
        return false;
    end_as(r, entry->characters[0]);
    if (entry->characters[1])
        mci_utf8_put(&r->text, entry->characters[1]);
    return true;
}

/* Each of the next functions returns whether the character belongs to the reference. */

static bool take_in_name(struct reference *r, char c)
{
    const mc_text name = text_from(held_text(r), 1);

    if (c == '#' && !name.size) {
        r->held[r->held_size++] = c;
        r->state = AFTER_HASH;
        r->base = 10;
        return true;
    }
    if (is_alnum(c) && name.size + 1 < REFERENCE_NAME_MAX) {
        r->held[r->held_size++] = c;
        return true;
    }
    if (c == ';' && end_with_semicolon(r, name))
        return true;
    end_without_semicolon(r, name, c);
    return false;
}

static bool take_in_number(struct reference *r, char c)
{
    const unsigned digit = hex_value((uint8_t)c);

    if (r->state == AFTER_HASH && to_lower(c) == 'x') {
        r->held[r->held_size++] = c;
        r->state = AFTER_HASH_X;
        r->base = 16;
        return true;
    }
    if (digit < r->base) {
        if (r->number < NOT_A_CHARACTER)
            r->number = r->number * r->base + digit;
        r->state = IN_NUMBER;
        return true;
    }
    if (r->state != IN_NUMBER) {
        end_as_text(r);
        return false;
    }
    end_as(r, character_for(r->number));
    return c == ';';
}

static bool take_character(struct reference *r, char c)
{
    return r->state == IN_REFERENCE_NAME ? take_in_name(r, c) : take_in_number(r, c);
}

size_t mci_reference_take(struct reference *r, mc_text piece, size_t offset)
{
    while (offset < piece.size && r->state != REFERENCE_ENDED &&
           take_character(r, piece.data[offset]))
        offset++;
    return offset;
}

void mci_reference_finish(struct reference *r)
{
    take_character(r, ' ');
}
