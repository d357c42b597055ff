/* This file holds what the library says about itself and its results: its version, and a phrase for
 * each status. */
#include "mimecodec.h"

const char *mc_version(void)
{
    return MC_VERSION;
}

const char *mc_strerror(mc_status status)
{
    switch (status) {
    case MC_OK:
        return "success";
    case MC_NO_MEMORY:
        return "out of memory";
    case MC_BAD_ARGUMENT:
        return "invalid argument";
    case MC_UNKNOWN_CHARSET:
        return "unknown charset";
    case MC_UNFIT_CHARSET:
        return "charset is not ASCII-compatible";
    case MC_TOO_LONG:
        return "longer than the limit of 1 MiB";
    case MC_ABSENT:
        return "the value has no such parameter, or holds no date";
    case MC_INVALID_INPUT:
        return "bytes that are invalid in the input charset";
    case MC_NO_CHARSET:
        return "text that no output charset holds";
    case MC_BAD_ADDRESS:
        return "a non-ASCII or control character in an address cannot be encoded"
               " (idn2 converts a domain)";
    case MC_LONE_NAME:
        return "a name has no <address> after it; put the address in angle brackets,"
               " and quote a name that holds an @";
    case MC_NOT_ENCODABLE:
        return "a non-ASCII or control character where no encoding is allowed"
               " (an id, boundary, URL, token, trace field, or unclosed quote or comment)";
    case MC_BAD_WORD:
        return "an encoded-word that can be neither read nor legally kept";
    case MC_LINE_TOO_LONG:
        return "a token that cannot be split is too long for a line of 998 bytes";
    case MC_TOO_DEEP:
        return "parts nest deeper than the limit of 64";
    case MC_CUT_SHORT:
        return "a multipart lacks its first or last delimiter; the mail may be cut short";
    case MC_NO_FIELDS:
        return "this is not a message: its header has no field";
    case MC_STORE_FAILED:
        return "a large part could not be kept";
    case MC_BROKEN_OFF:
        return "a part was broken off before its end";
    case MC_NOT_ATTACHED:
        return "no file has been attached";
    case MC_READ_FAILED:
        return "a file to attach could not be read";
    case MC_MALFORMED_ADDRESS:
        return "an address is malformed; look at its @, dots, quotes and brackets";
    case MC_TOO_MANY_PARAMETERS:
        return "a field has more parameters than the limit of 20,000";
    case MC_TOO_MANY_CHARSETS:
        return "a message has more rare charsets than the limit of 32";
    case MC_AMBIGUOUS_ADDRESS:
        return "an address in a name may be another recipient; put a comma after it,"
               " or quotes around the name";
    }
    return "unknown status";
}
