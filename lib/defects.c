#include "defects.h"

/* The compiler reports a defect that is missing from the switch. */
const char *mc_strdefect(mc_defect defect)
{
    switch (defect) {
    case MC_BASE64_FOREIGN:
        return "skipped a character that is not base64";
    case MC_BASE64_URL_CHARACTER:
        return "skipped a - or _ in base64";
    case MC_BASE64_TRAILER:
        return "left out the text after the base64, perhaps a list's footer";
    case MC_BASE64_CUT:
        return "one base64 character is left over: the data is cut short";
    case MC_BASE64_MISSING_PADDING:
        return "missing padding";
    case MC_BASE64_SURPLUS_PADDING:
        return "surplus padding";
    case MC_BASE64_STRAY_BITS:
        return "the last character has stray bits";
    case MC_BASE64_SECOND_CHUNK:
        return "more data after the padding";
    case MC_QP_STRAY_EQUALS:
        return "copied an = that starts no escape";
    case MC_QP_LAST_EQUALS:
        return "the input ends with = and no line end";
    case MC_QP_LOWER_CASE:
        return "an escape has lower-case hex digits";
    case MC_QP_RAW_BYTE:
        return "a raw control or 8-bit byte";
    case MC_QP_LONG_LINE:
        return "a line is longer than 76 characters";
    case MC_HEADER_BAD_WORD:
        return "an invalid encoded-word stays as it is";
    case MC_HEADER_UNKNOWN_CHARSET:
        return "unknown charset";
    case MC_HEADER_INVALID_BYTES:
        return "some bytes are invalid in the text's charset";
    case MC_HEADER_NOT_UTF8:
        return "unlabelled text is not UTF-8";
    case MC_HEADER_GUESSED_CHARSET:
        return "read unlabelled 8-bit text as windows-1252";
    case MC_HEADER_CONTROL:
        return "replaced a control character";
    case MC_HEADER_KEPT:
        return "left part of a field as it is, to keep its addresses and parameters";
    case MC_HEADER_BAD_TYPE:
        return "an invalid value gave way to RFC 2045's default";
    case MC_HEADER_UNPRINTABLE:
        return "a character that the output charset lacks became ?";
    case MC_HEADER_MISSING_CHARSET:
        return "this system's iconv lacks the charset";
    case MC_QP_EQUALS_BEFORE_CR:
        return "copied an = before a bare CR";
    case MC_HEADER_JOINED_NAME:
        return "took the text before a comma for part of the next name, not for an address";
    case MC_HEADER_ADDRESS_IN_NAME:
        return "took what looks like an address for a name, since no comma follows it";
    case MC_HEADER_WORD_IN_ADDRESS:
        return "an encoded-word in an address stays as it is";
    case MC_HEADER_NO_ITEMS:
        return "found no address, id or type in a field";
    case MC_HEADER_CUT_WORD:
        return "decoded an encoded-word that has lost its end";
    case MC_BODY_UNKNOWN_ENCODING:
        return "a part has an unknown encoding";
    case MC_BODY_DOUBTFUL_LABELS:
        return "a part's Content- fields disagree or are damaged";
    case MC_BODY_SEALED:
        return "a part is signed or encrypted";
    case MC_BODY_BARS_ENCODING:
        return "a preamble, epilogue or message/ part allows no encoding";
    case MC_BODY_HOLDS_MORE:
        return "a part holds more than base64, such as a list's footer";
    case MC_BODY_HOLDS_CONTROL:
        return "decoded text would hold a NUL, an ESC or a C1 control";
    case MC_BODY_HOLDS_DELIMITER:
        return "a line of a part starts, or would start, with a boundary";
    case MC_BODY_HOLDS_FROM_LINE:
        return "a decoded From line would start a message in a mailbox";
    case MC_BODY_DAMAGED_HEADER:
        return "a part's header is damaged";
    case MC_BODY_INSIDE_LENGTH:
        return "a part may go on past a From line, or belong to the message before";
    case MC_BODY_MIXED_LINE_ENDS:
        return "a text has a bare CR, or line ends of two kinds";
    case MC_BODY_CUT_BASE64:
        return "one base64 character is left over, so a part is cut short";
    case MC_BODY_NOT_BASE64:
        return "a part is labelled base64, but may be ordinary text";
    case MC_BODY_MISLABELLED_UTF8:
        return "a text is valid UTF-8, but has the label of a single-byte charset";
    case MC_BODY_MOSTLY_UTF8:
        return "text with no usable label is nearly UTF-8";
    case MC_BODY_HEADER_NEEDS_CHARSET:
        return "only the text's label tells the charset of its header";
    case MC_BODY_LENGTH_REMOVED:
        return "removed or outdated a Content-Length that held a message together across this From line";
    case MC_BODY_ENCODED_FIELD:
        return "a field of an enclosed message stays encoded, since its charset is unknown";
    case MC_BODY_HIDDEN_TEXT:
        return "HTML ends inside a comment, script, style, title or iframe, which may hide text";
    case MC_HEADER_FALSE_UTF8:
        return "text is labelled UTF-8, but has more invalid bytes than valid characters";
    case MC_HEADER_FALSE_JIS:
        return "text is labelled ISO-2022-JP, but has 8-bit bytes and no escape";
    case MC_HEADER_STRAY_LINE:
        return "a line that is no field stays as it is";
    case MC_HEADER_INSIDE_LENGTH:
        return "a header inside the Content-Length of another message stays as it is";
    case MC_HEADER_LOST_INDENT:
        return "a field that has lost an indent stays as it is, since parsers disagree on it";
    case MC_HEADER_SEALED:
        return "a header inside a signed or encrypted part stays as it is";
    case MC_HEADER_LIKE_DELIMITER:
        return "a field whose name starts with -- stays as it is, or it could become a delimiter";
    case MC_HEADER_READS_OTHERWISE:
        return "a field stays as it is, or it would say something else when it is read again";
    case MC_HEADER_DECODES_AGAIN:
        return "a field stays as it is, or the next reader would decode it again";
    case MC_HEADER_LONG_LINE:
        return "a field stays as it is, or it would have a line of over 998 bytes";
    case MC_HEADER_NEEDS_GUESS:
        return "a field stays as it is, since the charset of its 8-bit text is not known";
    case MC_HEADER_NEEDS_REPLACEMENT:
        return "a field stays as it is, or it would gain U+FFFD for an invalid byte or a control";
    case MC_BASE64_URL_ALPHABET:
        return "base64 has the - or _ of the URL alphabet";
    case MC_BASE64_TWO_ALPHABETS:
        return "base64 has + or / after - or _, so its bytes are unsure";
    case MC_HEADER_UNKNOWN_ZONE:
        return "a date's time zone is unknown or cannot be read, and counts as UTC";
    case MC_HEADER_OTHER_CHARSET:
        return "read unlabelled 8-bit text in a charset that its message names elsewhere";
    }
    return "unknown defect";
}
