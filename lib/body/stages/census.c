#include "body/stages/census.h"

#include "scan/skip.h"

void mci_census_skip(struct census *stage, mc_text ascii)
{
    const mc_text wanted = text_up_to(ascii, stage->start_wanted - stage->start_size);

    memcpy(stage->start + stage->start_size, wanted.data, wanted.size);
    stage->start_size += wanted.size;
}

static void take(void *state, mc_text piece, bool last)
{
    struct census *const stage = state;
    const size_t plain = mci_skip_plain_lines(piece);
    const size_t eight_bit = mci_count_eight_bit(text_from(piece, plain));

    mci_census_skip(stage, piece);
    stage->size += piece.size;
    stage->eight_bit += eight_bit;
    tail_add(&stage->tail, piece);
    /* Two plain bytes end any escape that the last piece began, and more of them start none. */
    mci_jis_search_add(&stage->jis, text_up_to(text_up_to(piece, plain), 2));
    mci_jis_search_add(&stage->jis, text_from(piece, plain));
    /* To UTF-8, one ASCII byte says as much as many. */
    mci_utf8_census_add(&stage->utf8, eight_bit ? piece : text_up_to(piece, 1), last);
}

struct sink mci_census_start(struct census *stage, enum census_needs needs)
{
    static const size_t start_wanted[] = {[CENSUS_OF_LABELLED_TEXT] = 0,
                                          [CENSUS_OF_UNLABELLED_TEXT] = MARK_MAX,
                                          [CENSUS_OF_UNLABELLED_HTML] = META_REACH};

    stage->size = stage->eight_bit = 0;
    stage->jis = (struct jis_search){0};
    stage->utf8 = (struct utf8_census){.stops_if_invalid = needs == CENSUS_OF_LABELLED_TEXT};
    stage->tail = (struct tail){0};
    stage->start_size = 0;
    stage->start_wanted = start_wanted[needs];
    return (struct sink){take, stage};
}
