#include "header/syntax/angle-brackets.h"

size_t mci_angle_end(mc_text text, size_t offset)
{
    while (offset < text.size && text.data[offset] != '>')
        offset = mci_token(text, offset).end;
    return offset < text.size ? offset + 1 : offset;
}
