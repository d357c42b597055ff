#include "scan/skip.h"

size_t mci_search_far(mc_text text, size_t start, mc_text wanted)
{
    const struct scanner *const scanner = mci_scanner_for(text.size);

    for (; start + BLOCK < text.size; start++) {
        start += scanner->skip_to_pair((const uint8_t *)text.data + start, text.size - start,
                                       wanted.data);
        if (text_starts(text_from(text, start), wanted))
            return start;
    }
    return mci_search(text, start, wanted);
}

size_t mci_skip_plain_lines(mc_text text)
{
    /* Row n has the bytes whose low nibble is n. Rows 9 and 10 add tab and LF; 15 lacks DEL. */
    static const struct byte_set plain = {{0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc,
                                           0xfd, 0xfd, 0xfc, 0xfc, 0xfc, 0xfc, 0x7c}};

    return mci_scanner_for(text.size)->skip_set((const uint8_t *)text.data, text.size, &plain);
}
