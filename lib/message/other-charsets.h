/* Senders who leave some text unlabelled often name its charset elsewhere in the message: on a
 * multipart around it, in a word of the Subject, or on the first part. This module gathers those
 * labels, for the guess in charset/choice.h. */
#ifndef MC_OTHER_CHARSETS_H
#define MC_OTHER_CHARSETS_H

#include "charset/choice.h"
#include "message/entity.h"

/* Take the value of a Subject of a message. */
void mci_note_subject_charset(struct entity *message, mc_text value);

/* Call this once the type and kind of an entity are known. */
void mci_note_part_charset(struct entity *entity);

/* The first part's charset counts for fields alone, since each part may have a source of its own.
 * The result is in `labels`. */
mc_text mci_other_charsets(const struct entity *entity, bool is_for_field,
                           char labels[OTHER_CHARSETS_SIZE]);

#endif
