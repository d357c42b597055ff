#include "message/other-charsets.h"

#include "header/syntax/encoded-words.h"

void mci_note_subject_charset(struct entity *message, mc_text value)
{
    struct word word;

    for (size_t i = 0; !*message->subject_charset && mci_word_find(value, i, &word); i = word.end) {
        const struct charset charset = mci_charset_find(word.label);

        if (charset_is_legacy(&charset) && word.label.size <= LABEL_MAX) {
            memcpy(message->subject_charset, word.label.data, word.label.size);
            message->subject_charset[word.label.size] = '\0';
        }
    }
}

void mci_note_part_charset(struct entity *entity)
{
    struct entity *const message = entity->message;

    if (entity->part.kind != MC_PART_MULTIPART) {
        if (!message->has_first_part)
            memcpy(message->first_part_charset, entity->charset, sizeof entity->charset);
        message->has_first_part = true;
    } else if (*entity->charset) {
        const struct charset charset = mci_charset_find(mc_string(entity->charset));

        entity->names_legacy_charset = charset_is_legacy(&charset);
    }
}

mc_text mci_other_charsets(const struct entity *entity, bool is_for_field,
                           char labels[OTHER_CHARSETS_SIZE])
{
    const char *const found[] = {entity->multipart_charset, entity->message->subject_charset,
                                 is_for_field ? entity->message->first_part_charset : ""};
    size_t size = 0;

    for (size_t i = 0; i < sizeof found / sizeof *found; i++) {
        const mc_text label = mc_string(found[i]);

        if (!label.size || label.size > LABEL_MAX)
            continue;
        memcpy(labels + size, label.data, label.size);
        size += label.size;
        labels[size++] = ' ';
    }
    return (mc_text){labels, size};
}
