/* libmimecodec: base64 and quoted-printable (RFC 2045), header fields (RFC 2047, RFC 2231), and
 * whole messages (RFC 2046). See mimecodec(3).
 *
 * The library does no I/O. Objects share no state, so threads may each use their own. Enumerations,
 * mc_item, mc_part and mc_event may gain members at their end; nothing else here changes. */
#ifndef MIMECODEC_H
#define MIMECODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define MC_VERSION "1.5.0"

/* The longest field, value or line of text that the header functions take, less its line end. */
#define MC_FIELD_MAX 1048576

/* How many multiparts and enclosed messages may be around a part. */
#define MC_DEPTH_MAX 64

/* How many parameters a field may have. Each section of RFC 2231 counts. */
#define MC_PARAMETERS_MAX 20000

/* How many charsets a message may use that iconv knows and the library's own table does not. */
#define MC_CHARSETS_MAX 32

typedef enum mc_status {
    MC_OK,
    MC_NO_MEMORY,
    MC_BAD_ARGUMENT,
    MC_UNKNOWN_CHARSET,
    MC_UNFIT_CHARSET, /* the charset is known, but not ASCII-compatible */
    MC_TOO_LONG,      /* the text is over MC_FIELD_MAX */
    MC_ABSENT,        /* there is no such parameter, or no date */
    /* Why a field cannot be encoded: */
    MC_INVALID_INPUT, /* bytes that are invalid in the input's charset */
    MC_NO_CHARSET,    /* no output charset holds the text */
    MC_BAD_ADDRESS,   /* an address that is not printable ASCII */
    MC_LONE_NAME,     /* a name that has no address */
    MC_NOT_ENCODABLE, /* text that needs encoding, in a place that allows none */
    MC_BAD_WORD,      /* an encoded-word that can be neither read nor kept as it is */
    MC_LINE_TOO_LONG, /* a token that must stay whole and fits no 998-byte line */
    /* What is wrong with a part: */
    MC_TOO_DEEP,     /* it lies deeper than MC_DEPTH_MAX */
    MC_CUT_SHORT,    /* a multipart's first or last delimiter never came */
    MC_NO_FIELDS,    /* a header that is in no other has no field: this may not be mail */
    MC_STORE_FAILED, /* one of the calls that keep a large part failed */
    MC_BROKEN_OFF,   /* the events of the part before this one stopped before its end */
    MC_NOT_ATTACHED, /* a message has been written without the files that it was to gain */
    MC_READ_FAILED,  /* one of those files could not be read */
    /* Why mc_encode_value() cannot make a list of addresses, besides MC_LONE_NAME: */
    MC_MALFORMED_ADDRESS, /* text with an @ is no valid address, or comments nest too deep */
    /* More limits: */
    MC_TOO_MANY_PARAMETERS, /* a field has over MC_PARAMETERS_MAX */
    MC_TOO_MANY_CHARSETS,   /* a message uses over MC_CHARSETS_MAX */
    /* One more reason why a list of addresses cannot be made: */
    MC_AMBIGUOUS_ADDRESS /* an unquoted address in a recipient's name may be a recipient too */
} mc_status;

/* Each constructor lists the flags that it takes, and refuses others. */
enum mc_flag {
    MC_CRLF = 1 << 0,           /* write CRLF line ends */
    MC_LF = 1 << 1,             /* write LF line ends */
    MC_TEXT = 1 << 2,           /* base64 holds text with CRLF; for an mc_body, label ASCII too */
    MC_BINARY = 1 << 3,         /* escape CR and LF too in quoted-printable */
    MC_URL = 1 << 4,            /* write base64's URL alphabet, or accept both at once */
    MC_NO_PADDING = 1 << 5,     /* do not end base64 with = */
    MC_IGNORE_GARBAGE = 1 << 6, /* skip all that is not base64, and decode to the end */
    MC_EBCDIC = 1 << 7,         /* also escape the signs that EBCDIC gateways damage */
    MC_STRICT = 1 << 8,         /* look for every defect; decode only legal encoded-words */
    MC_UNFOLD = 1 << 9,         /* write each decoded field on one line, however long */
    MC_Q = 1 << 10,             /* always choose Q, or quoted-printable */
    MC_B = 1 << 11,             /* always choose B, or base64 */
    MC_COMPAT = 1 << 12,        /* write a name parameter as encoded-words, for older Outlook */
    MC_MAILBOX = 1 << 13,       /* From lines start messages */
    MC_RECURSIVE = 1 << 14,     /* parse the parts of a body too */
    MC_LOG = 1 << 15,           /* read folds and cut words as mail logs write them */
    MC_PASTED = 1 << 16,        /* a fold between two encoded-words may lack its indent */
    MC_PLAIN = 1 << 17          /* give text as a mail reader shows it */
};

/* What a decoder found wrong. Decoders always recover; the caller decides what matters. */
typedef enum mc_defect {
    MC_BASE64_FOREIGN,       /* a character outside the alphabet was skipped */
    MC_BASE64_URL_CHARACTER, /* a - or _ came after a + or /, and was skipped */
    MC_BASE64_TRAILER,       /* text after the data was left out */
    MC_BASE64_CUT,           /* one character was left over: data is lost */
    MC_BASE64_MISSING_PADDING,
    MC_BASE64_SURPLUS_PADDING,
    MC_BASE64_STRAY_BITS,
    MC_BASE64_SECOND_CHUNK,

    MC_QP_STRAY_EQUALS, /* an = that starts nothing was copied */
    /* These are looked for under MC_STRICT only. */
    MC_QP_LAST_EQUALS,
    MC_QP_LOWER_CASE,
    MC_QP_RAW_BYTE,
    MC_QP_LONG_LINE,

    MC_HEADER_BAD_WORD,        /* a malformed encoded-word stays as it is */
    MC_HEADER_UNKNOWN_CHARSET, /* text stays encoded; see mc_decoder_label() */
    MC_HEADER_INVALID_BYTES,   /* bytes that are invalid in their charset became U+FFFD */
    MC_HEADER_NOT_UTF8,        /* unlabelled bytes are not UTF-8 */
    MC_HEADER_GUESSED_CHARSET, /* bytes that nothing labels were read as windows-1252 */
    MC_HEADER_CONTROL,         /* a control character became U+FFFD or a space */
    MC_HEADER_KEPT,            /* a part stays as it is, to keep the field's structure */
    MC_HEADER_BAD_TYPE,        /* an invalid value gave way to RFC 2045's default */
    MC_HEADER_UNPRINTABLE,     /* a character that the output charset lacks became ? */
    MC_HEADER_MISSING_CHARSET, /* the unknown charset is a real one, which this iconv lacks */

    MC_QP_EQUALS_BEFORE_CR, /* the first stray = had a bare CR after it */

    MC_HEADER_JOINED_NAME,     /* text before a comma was taken for part of the next name */
    MC_HEADER_ADDRESS_IN_NAME, /* a name holds what may be another address that lacks its comma */
    MC_HEADER_WORD_IN_ADDRESS, /* an encoded-word in an address stays encoded */
    MC_HEADER_NO_ITEMS,        /* mc_decode_bare() found nothing in a field that is not empty */
    MC_HEADER_CUT_WORD,        /* under MC_LOG: a word that lost its end was decoded */

    /* Why an mc_body left something as it came: */
    MC_BODY_UNKNOWN_ENCODING,
    MC_BODY_DOUBTFUL_LABELS, /* its Content- fields disagree, or are too damaged to change */
    MC_BODY_SEALED,          /* it is signed or encrypted */
    MC_BODY_BARS_ENCODING,   /* it is a preamble, an epilogue, or of a type that bars it */
    MC_BODY_HOLDS_MORE,      /* decoding its base64 would drop something */
    MC_BODY_HOLDS_CONTROL,   /* its text holds a NUL, an ESC or a C1 control */
    MC_BODY_HOLDS_DELIMITER,
    MC_BODY_HOLDS_FROM_LINE, /* a line of its text would start a message in a mailbox */
    MC_BODY_DAMAGED_HEADER,
    MC_BODY_INSIDE_LENGTH,   /* see MC_ENDS_EARLY and MC_WITHIN_LENGTH */
    MC_BODY_MIXED_LINE_ENDS, /* its text has a bare CR, or two kinds of line end */
    MC_BODY_CUT_BASE64,
    MC_BODY_NOT_BASE64, /* it has stray bits, or a blank inside a line */

    /* What else it found: */
    MC_BODY_MISLABELLED_UTF8,     /* valid UTF-8 has the label of a single-byte charset */
    MC_BODY_MOSTLY_UTF8,          /* text with no usable label was read as UTF-8, with loss */
    MC_BODY_HEADER_NEEDS_CHARSET, /* a text keeps its label, since its header needs that */
    MC_BODY_LENGTH_REMOVED,       /* a message that lost its true Content-Length ended early */
    MC_BODY_ENCODED_FIELD,        /* an enclosed message's field has an unknown charset */
    MC_BODY_HIDDEN_TEXT,          /* HTML ends inside a comment, or an element such as style */

    /* Text is labelled UTF-8, but has more invalid bytes than valid characters that are not ASCII,
     * and there is no fallback. It is read as unlabelled text is. */
    MC_HEADER_FALSE_UTF8,
    /* Text is labelled ISO-2022-JP, but has 8-bit bytes and no escape, and no fallback applies. */
    MC_HEADER_FALSE_JIS,

    /* Why mc_decode_event() or mc_encode_event() left a line as it came: */
    MC_HEADER_STRAY_LINE,        /* it is no field, and could become one */
    MC_HEADER_INSIDE_LENGTH,     /* see MC_WITHIN_LENGTH */
    MC_HEADER_LOST_INDENT,       /* see MC_LOST_INDENT */
    MC_HEADER_SEALED,            /* it is inside a signed or encrypted part */
    MC_HEADER_LIKE_DELIMITER,    /* its name starts with two hyphens */
    MC_HEADER_READS_OTHERWISE,   /* its text, addresses, names, type or parameters would change */
    MC_HEADER_DECODES_AGAIN,     /* a mail reader would decode it a second time */
    MC_HEADER_LONG_LINE,         /* it would gain a line of over 998 bytes */
    MC_HEADER_NEEDS_GUESS,       /* the charset of its bytes would be a guess */
    MC_HEADER_NEEDS_REPLACEMENT, /* it would gain U+FFFD */

    MC_BASE64_URL_ALPHABET,  /* without MC_URL: a - or _ came before any + or /, and is data */
    MC_BASE64_TWO_ALPHABETS, /* a + or / came after that, so the output is unsure */

    MC_HEADER_UNKNOWN_ZONE, /* a date's zone is unknown or cannot be read, and counts as UTC */
    MC_HEADER_OTHER_CHARSET /* unlabelled bytes were read in a charset named elsewhere */
} mc_defect;

/* The version of the library in use. */
const char *mc_version(void);

/* The kernel that the body codecs use: "avx512", "avx2", "neon" or "scalar". NULL if the
 * environment's MIMECODEC_KERNEL names one that cannot run here; the best one is then used. */
const char *mc_kernel(void);

/* A phrase in English, never NULL. */
const char *mc_strerror(mc_status status);
const char *mc_strdefect(mc_defect defect);

/* ---- Bare bodies ---- */

typedef struct mc_codec mc_codec;

typedef enum mc_codec_kind {
    MC_BASE64_ENCODE, /* MC_CRLF, MC_TEXT, MC_URL, MC_NO_PADDING; any width */
    MC_BASE64_DECODE, /* MC_TEXT, MC_URL, MC_IGNORE_GARBAGE */
    MC_QP_ENCODE,     /* MC_CRLF or MC_LF, MC_BINARY, MC_EBCDIC; width 4 to 76 */
    MC_QP_DECODE      /* MC_CRLF or MC_LF, MC_STRICT */
} mc_codec_kind;

/* A codec for one stream. Width 0 means no wrapping; decoders ignore the width. */
mc_status mc_codec_new(mc_codec **codec, mc_codec_kind kind, unsigned flags, size_t width);
void mc_codec_free(mc_codec *codec);

/* The room that a step of up to `size` bytes needs, at any point of the stream; also enough for
 * mc_codec_finish(). All of it may be overwritten. SIZE_MAX if the size is beyond reason. */
size_t mc_codec_bound(const mc_codec *codec, size_t size);

/* Take all of `in`, and return the count of bytes written to `out`, which must not overlap it.
 * Every split of a stream into steps gives the same bytes and the same defects. */
size_t mc_codec_step(mc_codec *codec, const void *in, size_t size, void *out);

/* End the stream. Take no step afterwards. */
size_t mc_codec_finish(mc_codec *codec, void *out);

/* The input line, from 1, where a defect first occurred; 0 if it has not. */
uint64_t mc_codec_defect_line(const mc_codec *codec, mc_defect defect);

/* ---- Header fields ---- */

/* Text in and out. A result belongs to the object that gave it, lasts until that object's next
 * call, must not be that call's input, and has a NUL after its last byte. */
typedef struct mc_text {
    const char *data;
    size_t size;
} mc_text;

mc_text mc_string(const char *string);

typedef enum mc_list_kind { MC_LIST_NONE, MC_LIST_ADDRESSES, MC_LIST_PARAMETERS } mc_list_kind;

/* What mc_decode_list() gives for a field of this name. */
mc_list_kind mc_field_list_kind(mc_text name);

typedef struct mc_item {
    mc_text name;  /* a display name, or a parameter's name in lower case */
    mc_text value; /* an address, or a parameter's value */
    mc_text group; /* the group that an address is in; data is NULL outside one */
} mc_item;

typedef struct mc_decoder mc_decoder;

/* Flags: MC_STRICT, MC_UNFOLD; MC_LOG for lines of a log, which mangles folds and cuts words. */
mc_status mc_decoder_new(mc_decoder **decoder, unsigned flags);
void mc_decoder_free(mc_decoder *decoder);

/* The charset of bytes that are not UTF-8, and have no usable label or a false one. */
mc_status mc_decoder_set_fallback(mc_decoder *decoder, const char *charset);

/* Without a fallback, try the charset that this Content-Type value names. Empty: forget it. */
mc_status mc_decoder_set_content_type(mc_decoder *decoder, mc_text value);

/* Before windows-1252, try the charsets in an event's `other_charsets`. Empty: forget them. */
void mc_decoder_set_other_charsets(mc_decoder *decoder, mc_text labels);

/* Until this is first called, MC_CHARSETS_MAX is a limit for each decoding. From then on, it is one
 * for all that come before the next such call. mc_decode_event() makes these calls itself. */
void mc_decoder_start_message(mc_decoder *decoder);

/* Give results in this ASCII-compatible charset instead of UTF-8. mc_decode_event() writes
 * mail, and ignores this. */
mc_status mc_decoder_set_charset(mc_decoder *decoder, const char *charset);

/* A field's value, folded or not, as one trimmed line with no control character but TAB. */
mc_status mc_decode_value(mc_decoder *decoder, mc_text name, mc_text value, mc_text *result);

/* A whole field, from its name to its line end, decoded in place. What needs no work is copied, and
 * addresses, ids and boundaries keep their bytes even if those are not UTF-8. To write mail, use
 * mc_decode_event(). */
mc_status mc_decode_field(mc_decoder *decoder, mc_text field, mc_text *result);

/* Decode in that way a line of unstructured text, perhaps folded, that has no name. */
mc_status mc_decode_text(mc_decoder *decoder, mc_text text, mc_text *result);

/* A value's addresses, ids, keywords or type alone, each followed by LF. */
mc_status mc_decode_bare(mc_decoder *decoder, mc_text name, mc_text value, mc_text *result);

/* One parameter of a value such as Content-Type's, unquoted; or MC_ABSENT. */
mc_status mc_decode_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                              mc_text *result);

/* The same, but a file name loses its directories and a charset is one token. Never empty then. */
mc_status mc_decode_bare_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                                   mc_text *result);

/* A value such as Date's in UTC, as "2001-02-03T04:05:06Z"; or MC_ABSENT. */
mc_status mc_decode_date(mc_decoder *decoder, mc_text value, mc_text *result);

/* Find a value's addresses or parameters, for mc_decoder_item() to give. */
mc_status mc_decode_list(mc_decoder *decoder, mc_text name, mc_text value);

/* An item of the last list, or NULL past its end. The texts last until the next decoding. */
const mc_item *mc_decoder_item(mc_decoder *decoder, size_t index);

/* Whether the last decoding met a defect. */
bool mc_decoder_found(const mc_decoder *decoder, mc_defect defect);

/* The label behind MC_HEADER_UNKNOWN_CHARSET, as printable ASCII, cut short if it is long. */
const char *mc_decoder_label(const mc_decoder *decoder);

typedef struct mc_encoder mc_encoder;

/* Flags: MC_CRLF, MC_Q or MC_B, MC_COMPAT. */
mc_status mc_encoder_new(mc_encoder **encoder, unsigned flags);
void mc_encoder_free(mc_encoder *encoder);

/* Each field takes the first of the added charsets that holds its text; UTF-8 if none is added. */
mc_status mc_encoder_add_charset(mc_encoder *encoder, const char *charset);

/* Read the input in this charset instead of UTF-8. */
mc_status mc_encoder_set_input_charset(mc_encoder *encoder, const char *charset);

/* Make one field, line end included, of a literal value. MC_BAD_ARGUMENT: no legal name. */
mc_status mc_encode_value(mc_encoder *encoder, mc_text name, mc_text value, mc_text *result);

/* A whole field of a message in 7-bit form. Its encoded-words keep their meaning. */
mc_status mc_encode_field(mc_encoder *encoder, mc_text field, mc_text *result);

/* A line of literal text, perhaps folded, with room left for "Subject: ". */
mc_status mc_encode_text(mc_encoder *encoder, mc_text text, mc_text *result);

/* Whether the last encoding met a defect, such as MC_HEADER_JOINED_NAME. */
bool mc_encoder_found(const mc_encoder *encoder, mc_defect defect);

/* ---- Messages and mailboxes ---- */

typedef enum mc_part_kind {
    MC_PART_LEAF,
    MC_PART_MULTIPART,
    MC_PART_MESSAGE /* its body is an enclosed message */
} mc_part_kind;

/* A header with its body. It lasts until the event after its end. What its header says is known
 * under MC_RECURSIVE only; from its first field on, unless the header is over MC_FIELD_MAX. */
typedef struct mc_part {
    const struct mc_part *parent; /* NULL for a message that is in no other */
    mc_part_kind kind;
    const char *number; /* as in IMAP; a multipart that is a message has its parent's, or "" */
    const char *type;   /* in lower case, with the defaults of RFC 2045 and RFC 2046 */
    /* As from mc_decode_bare_parameter(), or "". It lasts until an inner part starts. */
    const char *file_name;
    bool is_message; /* the header is a message's, not that of a multipart's part */
    bool is_attachment;
    bool is_sealed;       /* it is inside a signed or encrypted part: change nothing */
    const char *encoding; /* the start of its label, in lower case and safe to print; or "" */
    bool is_text;         /* a text part: its type is text/..., and it is no attachment */
    /* It is a message in no other, with no From line, and no Received, Return-Path or Delivered-To
     * among its events so far. This needs no MC_RECURSIVE. */
    bool is_draft;
} mc_part;

typedef enum mc_event_kind {
    MC_EVENT_ENVELOPE,   /* the From line before a header */
    MC_EVENT_FIELD,      /* a field, with its folds and line end */
    MC_EVENT_STRAY,      /* a line of a header that is no field, with any indented ones after it */
    MC_EVENT_OVERFLOW,   /* more of a field or stray line, after the status MC_TOO_LONG */
    MC_EVENT_HEADER_END, /* the empty line, if there is one */
    MC_EVENT_CONTENT,    /* some of a leaf's body, as it is written */
    MC_EVENT_FILLER,     /* some of a multipart's preamble or epilogue */
    MC_EVENT_DELIMITER,  /* a delimiter, with the line break before it */
    MC_EVENT_PART_END,   /* no bytes; one comes for each end of a header */
    MC_EVENT_GAP         /* an empty line of the mailbox, which belongs to no message */
} mc_event_kind;

/* What the parser had to assume. All but the last two need MC_RECURSIVE (RFC 7103 7.2). */
typedef enum mc_damage {
    MC_UNDAMAGED,
    MC_LOST_INDENT,   /* a field goes on in a line that has no indent: do not rewrite it */
    MC_STRAY_LINE,    /* the header goes on after a line that is no field */
    MC_NO_EMPTY_LINE, /* the body starts at the end of this header all the same */
    MC_ENDS_EARLY,    /* a From line ends this message inside its Content-Length */
    MC_WITHIN_LENGTH  /* a field lies inside such a length: do not rewrite it */
} mc_damage;

/* An event lasts until the parser's next call. Its texts have no NUL after them. */
typedef struct mc_event {
    mc_event_kind kind;
    /* MC_TOO_LONG: only the start of this field is here; or the header that ends was that long.
     * MC_TOO_DEEP, MC_TOO_MANY_PARAMETERS: the header that ends has a leaf in place of any parts.
     * MC_TOO_MANY_CHARSETS: its file name could not be read. MC_CUT_SHORT: at the end
     * of a multipart. MC_NO_FIELDS: at the end of a header, under MC_RECURSIVE. MC_NO_MEMORY: the
     * parser has given up, and all the rest comes as gaps. */
    mc_status status;
    mc_text bytes;
    uint64_t line;       /* the line where the bytes start, from 1 */
    const mc_part *part; /* NULL for a gap */
    /* These describe a field. */
    mc_text name, value;
    mc_text content_type; /* what to give mc_decoder_set_content_type(), or empty */
    bool is_plain;        /* it is printable ASCII, which decoding could only unfold */
    bool is_stale;        /* it is a length or digest: drop it if an inner part may change */
    /* Any event may have this. */
    mc_damage damage;
    /* A field may have this: what to give mc_decoder_set_other_charsets(), or empty. */
    mc_text other_charsets;
} mc_event;

typedef struct mc_parser mc_parser;

/* A parser for one input. Flags: MC_MAILBOX; MC_RECURSIVE, or else each body is one leaf;
 * MC_PASTED, under which a line that starts with an encoded-word continues a field that ends with
 * one. */
mc_status mc_parser_new(mc_parser **parser, unsigned flags);
void mc_parser_free(mc_parser *parser);

/* Under MC_RECURSIVE: the charset of file names that are unlabelled and not UTF-8. */
mc_status mc_parser_set_fallback(mc_parser *parser, const char *charset);

/* Under MC_RECURSIVE alone, before the first event: the input is a body with no header, and this is
 * its Content-Type value. MC_BAD_ARGUMENT unless that is one valid line that names a leaf. */
mc_status mc_parser_set_type(mc_parser *parser, const char *type);

/* Give the next piece, which must last until mc_parser_next() returns NULL or another is given.
 * Size 0 is the end; a piece after that comes back as a gap with the status MC_BAD_ARGUMENT. */
void mc_parser_feed(mc_parser *parser, const void *data, size_t size);

/* The next event, or NULL when more must be fed or all is done. Every input byte is in exactly one
 * event. Every split of the input gives the same events, but that content, filler and overflow may
 * come in other runs. */
const mc_event *mc_parser_next(mc_parser *parser);

/* Each gives the bytes to write for any event, so that the mail says what it said, with its fields
 * decoded or encoded. A field that cannot be rewritten safely is given as it came, with the defect
 * MC_HEADER_KEPT; a status or another defect says why. There is a result whatever the status is. It
 * may be the event's own bytes, and then has no NUL after it. */
mc_status mc_decode_event(mc_decoder *decoder, const mc_event *event, mc_text *result);
mc_status mc_encode_event(mc_encoder *encoder, const mc_event *event, mc_text *result);

/* ---- The bodies of messages ---- */

typedef enum mc_body_job {
    /* These work on each part whose events they get, from the end of its header on. An enclosed
     * message is taken whole. A multipart gives nothing, but for the text of one that has no
     * part. */
    MC_BODY_BYTES, /* the decoded bytes */
    MC_BODY_TEXT,  /* the text as UTF-8, in whole lines with no control but TAB and FF */
    /* These work on all the events of an input. */
    MC_BODY_DECODE,      /* the mail, with its text parts as 8-bit UTF-8 */
    MC_BODY_ENCODE,      /* the mail, with 7-bit bodies; a body alone gains its MIME fields */
    MC_BODY_MESSAGE_TEXT /* the text parts as from MC_BODY_TEXT, with one of each set of
                            alternatives */
} mc_body_job;

/* How an mc_body reaches its caller. `note` may be NULL, and so may `store` and `recall`, but only
 * together. */
typedef struct mc_body_calls {
    void *state; /* the first argument of each */
    void (*write)(void *state, mc_text piece);
    /* `label` is the part's charset, safe to print. The MC_HEADER_ defects apply to text too. */
    void (*note)(void *state, mc_defect defect, uint64_t line, const char *label);
    /* A part that must be seen whole stays in memory up to 4 MiB. These keep the rest, from offset
     * 0 for each part, and give false if they fail. Without them, all of it stays in memory.
     * Attaching and MC_BODY_MESSAGE_TEXT use several ranges of offsets at once, as of a file. */
    bool (*store)(void *state, uint64_t offset, mc_text bytes);
    bool (*recall)(void *state, uint64_t offset, void *data, size_t size);
} mc_body_calls;

typedef struct mc_body mc_body;

/* Flags for MC_BODY_ENCODE: MC_CRLF; MC_Q or MC_B; MC_TEXT to label ASCII text too; MC_COMPAT for
 * the names of attached files. For the two text jobs: MC_PLAIN, which renders HTML and flowed text,
 * and quotes enclosed messages. A message's text is then that of the parts that are shown. */
mc_status mc_body_new(mc_body **body, mc_body_job job, unsigned flags, const mc_body_calls *calls);
void mc_body_free(mc_body *body);

/* The charset of text that is not UTF-8 and has no label, or in decoding an unknown one. The two
 * text jobs also use it for text that is falsely labelled. */
mc_status mc_body_set_fallback(mc_body *body, const char *charset);

/* Read up to *size bytes at an offset, and store their count, 0 at the end. False if that fails. */
typedef bool mc_file_reader(void *state, uint64_t offset, void *data, size_t *size);

/* For MC_BODY_ENCODE, between messages: each later message gains this file. A NULL type is that of
 * mc_media_type(), or else application/octet-stream. A name that is not UTF-8 needs the
 * fallback. */
mc_status mc_body_attach(mc_body *body, const char *name, const char *type, mc_file_reader *read,
                         void *state);

/* The type of a common kind of file, by the extension of its name; or NULL. */
const char *mc_media_type(const char *file_name);

/* The usual extension, without its dot, for a common type in lower case; or NULL. */
const char *mc_media_extension(const char *type);

/* Whether a mail reader would show a leaf as text, and whether it would offer it as an attachment.
 * Ask while the part is the one that events are about. A signature is neither, and nor is a Mac's
 * resource fork, or a picture or style sheet of a page of HTML. */
bool mc_part_is_shown(const mc_part *part);
bool mc_part_is_offered(const mc_part *part);

/* Whether a leaf is one of its message's files, and whether it is a picture of a page of HTML. The
 * files are those pictures and the leaves that are offered. */
bool mc_part_is_file(const mc_part *part);
bool mc_part_is_picture(const mc_part *part);

/* Whether it is an attached message in which nothing has been offered so far. If that still holds
 * at its end, the message is the attachment. Until then, keep its bytes and its file name. */
bool mc_part_is_offered_whole(const mc_part *part);

/* Take the next event of a parser that has MC_RECURSIVE, or else give MC_BAD_ARGUMENT. Every split
 * of the input gives the same output. If `store` fails, a rewrite copies the part; after
 * MC_NO_MEMORY the output may be wrong. */
mc_status mc_body_take(mc_body *body, const mc_event *event);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
