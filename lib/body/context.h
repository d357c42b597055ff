/* The context is what every job on a body has: the caller's functions and settings, memory, and a
 * store. Findings reach the caller through it. */
#ifndef MC_CONTEXT_H
#define MC_CONTEXT_H

#include "body/stages/hold.h"
#include "body/stages/transfer.h"
#include "header/decode/services.h"
#include "header/syntax/parameters.h"
#include "message/entity.h"

struct body_context {
    mc_body_calls calls;
    struct pool pool;
    struct store store;
    mc_decoder *decoder;          /* It reads fields, and has the fallback. */
    struct converter *converter;  /* This is the decoder's. */
    struct parameters parameters; /* those of a Content-Type that is being changed */
    bool has_too_many_charsets;   /* The present event has passed that limit. */
    bool holds_notes;
    struct buffer held_notes;
};

/* The caller gets these facts about a part with each of its defects. */
struct part_summary {
    uint64_t line; /* the line where the part's body starts */
    struct charset label;
};

struct part_summary mci_summary_of(const struct entity *entity);

/* The end of a chain whose output is the caller's. */
struct sink mci_to_caller(struct body_context *context);

void mci_note(struct body_context *context, const struct part_summary *summary, mc_defect defect);

/* Drop any notes that wait, and have the first of each kind wait from now on. */
void mci_hold_notes(struct body_context *context);

/* End that, and tell the caller of those that waited if they are wanted. */
void mci_release_notes(struct body_context *context, bool are_wanted);

/* Tell the caller of the defects that decoding the part's body met. */
void mci_note_content_defects(struct body_context *context, const struct part_summary *summary,
                              const struct content *content);

/* Whether what has been worked out about the present part cannot be trusted. */
bool mci_has_failed(const struct body_context *context);

/* The decoder forgets a failure at its next call, so the context takes it over. */
static inline void context_keep_failure(struct body_context *context)
{
    if (converter_has_failed(context->converter))
        context->pool.failed = true;
    if (context->converter->has_refused) {
        context->has_too_many_charsets = true;
        context->converter->has_refused = false;
    }
}

/* Get the decoder for a new call. */
mc_decoder *mci_use_decoder(struct body_context *context);

/* The fallback charset, or NULL if the caller has named none. */
static inline const struct charset *context_fallback(const struct body_context *context)
{
    return mci_decoder_fallback(context->decoder);
}

#endif
