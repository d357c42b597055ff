#include "body/html/attributes.h"

/* HTML Standard 2.3.4.1: white space, a sign and digits. Whatever follows them is ignored. */
static void add_to_number(struct number_reader *number, mc_text piece)
{
    for (size_t i = 0; i < piece.size && !number->has_ended; i++) {
        const char c = piece.data[i];
        const bool has_begun = number->has_sign || number->has_digit;

        if (is_digit(c)) {
            number->has_digit = true;
            number->magnitude = 10 * number->magnitude + (c - '0');
            number->has_ended = number->magnitude > INT32_MAX;
        } else if (!has_begun && is_one_of(c, "+-")) {
            number->has_sign = true;
            number->is_negative = c == '-';
        } else if (has_begun || !is_one_of(c, HTML_SPACES "\r")) {
            number->has_ended = true;
        }
    }
}

static void add_to_name(struct attribute_reader *reader, mc_text piece)
{
    for (size_t i = 0; i < piece.size && reader->name_size < sizeof reader->name; i++)
        reader->name[reader->name_size++] = piece.data[i];
}

void mci_attributes_add(struct attribute_reader *reader, enum attribute attribute, mc_text piece)
{
    if (!piece.size)
        return;
    reader->has_any = true;
    if (attribute == ATTRIBUTE_STYLE)
        mci_style_add(&reader->style, piece);
    else if (attribute == ATTRIBUTE_START || attribute == ATTRIBUTE_VALUE)
        add_to_number(&reader->number, piece);
    else
        add_to_name(reader, piece);
}

struct attributes mci_attributes_finish(struct attribute_reader *reader)
{
    const struct number_reader *const number = &reader->number;
    const mc_text name = {reader->name, reader->name_size};
    /* Outlook's classes are MsoNormal, MsoPlainText and the like, and its style sheet takes the
     * margins off their paragraphs. */
    struct attributes found = {.style = mci_style_finish(&reader->style),
                               .is_outlook_line = text_equal(name, TEXT("Mso"))};

    /* Browsers ignore a number that does not fit 32 bits. */
    if (number->has_digit && number->magnitude <= INT32_MAX) {
        found.has_number = true;
        found.number = (int32_t)(number->is_negative ? -number->magnitude : number->magnitude);
    }
    if (is_named(name, TEXT("a")))
        found.first_letter = name.data[0];
    *reader = (struct attribute_reader){0};
    return found;
}
