#include "body/compose/boundary.h"

#include "body/stages/checks.h"

/* FNV-1a. Nothing depends on its being hard to forge. */
static void add_to_hash(void *state, mc_text piece, bool last)
{
    uint64_t hash = *(uint64_t *)state;

    (void)last;
    for (size_t i = 0; i < piece.size; i++)
        hash = (hash ^ (uint8_t)piece.data[i]) * UINT64_C(0x100000001b3);
    *(uint64_t *)state = hash;
}

/* No encoder writes =_, so only text that needed no encoding can hold this. */
static void spell(char boundary[BOUNDARY_SIZE], uint64_t hash)
{
    boundary[0] = '=';
    boundary[1] = '_';
    for (size_t i = BOUNDARY_SIZE - 1; i > 1; i--, hash /= 16)
        boundary[i] = "0123456789abcdef"[hash % 16];
}

static void pour_both(struct hold *first_part, mc_text other_headers, struct sink to)
{
    mci_hold_pour(first_part, to, false);
    sink_take(to, other_headers, true);
}

void mci_choose_boundary(char boundary[BOUNDARY_SIZE], struct hold *first_part,
                         mc_text other_headers)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    struct finder finder;

    do {
        pour_both(first_part, other_headers, (struct sink){add_to_hash, &hash});
        spell(boundary, hash);
        pour_both(first_part, other_headers,
                  mci_finder_start(&finder, (mc_text){boundary, BOUNDARY_SIZE}));
    } while (finder.found);
}
