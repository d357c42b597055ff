/* Cuts the input of a header tool into fields or lines of text, and deals with all the rest. */
#ifndef CMD_SCANNER_H
#define CMD_SCANNER_H

#include "common/input.h"

enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

struct scan_options {
    enum mode mode;
    bool prints_values; /* nothing is copied, and without a mode the input is a message */
    bool crlf;          /* for what scanner_copy() writes, and for empty lines */
    enum mark encoding; /* of input that has no mark */
    uint64_t initials;  /* if not 0, only fields whose initial_bit() is in it need be given */
};

enum unit_type {
    UNIT_FIELD,
    UNIT_TEXT,
    UNIT_STRAY,     /* a line in a header that is no field */
    UNIT_HEADER_END /* has no text */
};

struct unit {
    enum unit_type type;
    mc_text whole; /* with folds and line end; until the scanner's next call */
    mc_text name, value;
    uint64_t line;
    bool too_long; /* only its start is here; the scanner copies or skips all of it */
};

enum scan_state { AT_START, AT_MESSAGE, IN_HEADER, IN_BODY, IN_TEXT, AT_END };

struct scanner {
    struct input *input;
    uint64_t message; /* from 1 */
    /* Private: */
    struct scan_options options;
    enum scan_state state;
    bool has_envelope;
    bool after_cr;
    bool given_too_long;
    bool look_blocked;
    uint64_t line;
    size_t given;         /* the last unit's size, still to be consumed */
    size_t looked;        /* how far the window is known to hold no Content-Type */
    mc_text content_type; /* data is NULL until one is met */
};

struct scanner scanner_start(struct input *input, const struct scan_options *options);
bool scanner_next(struct scanner *scanner, struct unit *unit);

/* Write part of the header or text. */
void scanner_copy(struct scanner *scanner, mc_text text);

/* This header's first Content-Type, behind or up to 1 MiB ahead. May move the unit's text. */
bool scanner_content_type(struct scanner *scanner, struct unit *unit, mc_text *value);

/* Report a unit that is too long. */
void scanner_report_length(const struct scanner *scanner, const struct unit *unit);

#endif
