#include "wrappers.h"

#include <string.h>
#include <strings.h>

enum { WRAPPER_MAX = 1000 };

bool skip_data_prefix(struct input *input)
{
    static const char start[] = "data:", end[] = ";base64,";
    size_t size = 0;

    do {
        if (size == WRAPPER_MAX || !input_has(input, size + 1) || input->data[size] == '\n' ||
            (size < strlen(start) && strncasecmp(input->data, start, size + 1) != 0))
            return false;
    } while (input->data[size++] != ',');
    if (size < strlen(end) || strncasecmp(input->data + size - strlen(end), end, strlen(end)) != 0)
        return false;
    input_consume(input, size);
    return true;
}

bool starts_as_pem(struct input *input)
{
    return input_starts_with(input, "-----BEGIN ", 11);
}

enum pem_line pem_classify(struct input *input, enum pem_place *place)
{
    size_t size = input_line_end(input, 0, WRAPPER_MAX);

    if (size > WRAPPER_MAX)
        size = WRAPPER_MAX;
    while (size && (uint8_t)input->data[size - 1] <= ' ')
        size--;
    if (starts_as_pem(input) || input_starts_with(input, "-----END ", 9)) {
        *place = input->data[5] == 'B' ? PEM_AT_START : PEM_OUTSIDE;
        return PEM_WRAPPER;
    }
    if (*place == PEM_OUTSIDE)
        return size ? PEM_OTHER_TEXT : PEM_WRAPPER;
    /* RFC 1421 and OpenPGP put fields before the data, and OpenPGP a checksum after it. */
    if (*place == PEM_AT_START && memchr(input->data, ':', size))
        return PEM_WRAPPER;
    *place = PEM_IN_DATA;
    return size == 5 && input->data[0] == '=' ? PEM_WRAPPER : PEM_DATA;
}
