/* The loops that look through text a vector at a time, beside plain ones, at every place. */
#include "charset/unicode.h"
#include "check.h"
#include "header/syntax/mime-tokens.h"
#include "scan/skip.h"
#include "simd/find.h"

enum { LONGEST = 3 * BLOCK + 8 };

/* Of exactly this size, so that a sanitizer sees any read beyond it. */
static char *filled(size_t size, char c)
{
    char *const bytes = malloc(size ? size : 1);

    CHECK(bytes);
    return memset(bytes, c, size);
}

static void test_search(mc_text wanted)
{
    for (size_t size = 0; size <= LONGEST; size++) {
        for (size_t place = 0; place <= size; place++) {
            char *const bytes = filled(size, 'x');
            const mc_text text = {bytes, size}, shown = text_up_to(wanted, size - place);

            /* A false start comes first, where there is room. */
            if (place >= wanted.size)
                memcpy(bytes + (place - wanted.size) / 2, wanted.data, wanted.size - 1);
            memcpy(bytes + place, shown.data, shown.size);
            CHECK(mci_search_far(text, 0, wanted) == (shown.size == wanted.size ? place : size));
            CHECK(mci_search_far(text, step_over(text, place), wanted) == size);
            free(bytes);
        }
    }
}

/* The portable kernel skips nothing. The others stop at the very byte, or in the last block. */
static void test_skipping(void)
{
    const bool skips = strcmp(mc_kernel(), "scalar") != 0;

    for (unsigned byte = 0; byte < 256; byte++) {
        const bool is_plain = (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n';

        for (size_t place = 0; place < 3 * BLOCK; place++) {
            char *const bytes = filled(LONGEST, 'x');
            const size_t wanted = is_plain ? 3 * BLOCK : place;

            bytes[place] = (char)byte;
            CHECK(mci_skip_plain_lines((mc_text){bytes, LONGEST}) == (skips ? wanted : 0));
            free(bytes);
        }
    }
}

static lanes is_a(lanes v)
{
    return v == 'a';
}

/* A short load is filled up with this very letter. */
static void test_finding(void)
{
    for (size_t size = 0; size <= 3 * LANES; size++) {
        for (size_t place = 0; place <= size; place++) {
            char *const bytes = filled(size, 'x');

            if (place < size)
                bytes[place] = 'a';
            for (size_t start = 0; start <= size; start++)
                CHECK(find_near((mc_text){bytes, size}, start, is_a) ==
                      (start <= place ? place : size));
            free(bytes);
        }
    }
}

static void test_names(size_t size)
{
    char *const a = filled(size, 'x'), *const b = filled(size, 'X');

    for (size_t place = 0; place < size; place++) {
        for (unsigned pair = 0; pair < 65536; pair++) {
            a[place] = (char)(pair >> 8);
            b[place] = (char)pair;
            CHECK(is_named((mc_text){a, size}, (mc_text){b, size}) ==
                  (to_lower(a[place]) == to_lower(b[place])));
        }
        a[place] = b[place] = '-';
    }
    free(a);
    free(b);
}

/* RFC 2045 5.1. Each byte stands in a subtype, where only a token's leaves the type valid. */
static void test_tokens(void)
{
    for (unsigned byte = 0; byte < 256; byte++) {
        const bool is_of_token =
            byte > ' ' && byte < 0x7f && !strchr("()<>@,;:\\\"/[]?=", (int)byte);
        const char type[] = {'a', '/', 'b', (char)byte, 'c'};
        const mc_text text = {type, sizeof type};

        CHECK(mci_is_exact_type(text) == is_of_token);
    }
}

static size_t valid_size_by_character(mc_text text)
{
    size_t start = 0;

    for (size_t end = 0; end < text.size && mci_utf8_next(text, &end) != NOT_A_CHARACTER;)
        start = end;
    return start;
}

/* Any two bytes and an ending, around the edges of the vectors in a text that starts with é. */
static void test_utf8(const char ending[2])
{
    static const size_t places[] = {3, 4, 5, 18, 19, 63, 64, 65, 66, 67, 68, 128, 129, 130, 131};
    char *const bytes = filled(LONGEST, 'x');
    const mc_text text = {bytes, LONGEST};

    bytes[0] = '\xc3';
    bytes[1] = '\xa9';
    for (size_t i = 0; i < COUNT(places); i++) {
        for (unsigned pair = 0x8000; pair < 65536; pair++) {
            const char four[4] = {(char)(pair >> 8), (char)pair, ending[0], ending[1]};

            memcpy(bytes + places[i], four, sizeof four);
            CHECK(mci_utf8_valid_size(text) == valid_size_by_character(text));
        }
        memset(bytes + places[i], 'x', 4);
    }
    free(bytes);
}

int main(void)
{
    /* Once a kernel is chosen, it serves short texts too. */
    CHECK(mc_kernel());
    test_search(TEXT("\n-"));
    test_search(TEXT(">From "));
    test_skipping();
    test_finding();
    test_tokens();
    for (size_t size = 1; size <= 2 * LANES + 1; size += 4)
        test_names(size);
    test_utf8("xx");
    test_utf8("\x80x");
    test_utf8("\x80\x80");
    return 0;
}
