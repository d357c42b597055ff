/* This module writes diagnostics to standard error, and adds them up to an exit status. Each topic
 * is reported once in a file, and control bytes are never printed. */
#ifndef CMD_DIAG_H
#define CMD_DIAG_H

#include "mimecodec.h"

enum exit_status { EXIT_DONE, EXIT_BAD_DATA, EXIT_TROUBLE };

/* tests/unit/misuse.c checks that these are the last of their kinds. */
enum { DEFECT_COUNT = MC_HEADER_OTHER_CHARSET + 1, STATUS_COUNT = MC_AMBIGUOUS_ADDRESS + 1 };

/* A topic is what a diagnostic is about. */
enum topic {
    TOPIC_DEFECT = 0, /* Add an mc_defect to this. */
    TOPIC_FIELD_DEFECT =
        TOPIC_DEFECT + DEFECT_COUNT, /* Add one of a field, which a body may have too. */
    TOPIC_STATUS = TOPIC_FIELD_DEFECT + DEFECT_COUNT, /* Add an mc_status to this. */
    TOPIC_STRAY_LINE = TOPIC_STATUS + STATUS_COUNT,
    TOPIC_ENCODING,
    TOPIC_GROUP_NAME,
    TOPIC_SUBFOLDER,
    TOPIC_FROM_LINE,
    TOPIC_WRAPPER,
    TOPIC_PARTS,
    TOPIC_SAVING,
    TOPIC_REFUSED_NAME,
    TOPIC_DATE,
    TOPIC_NOTHING_FOUND,
    TOPIC_DRAFT,
    TOPIC_LOCALE,
    TOPIC_EMLX,
    TOPIC_DETACHED,
    TOPIC_CUT_LINE,
    TOPIC_NOT_SHOWN,
    TOPIC_OPERAND,
    TOPIC_DAMAGE, /* Add an mc_damage to this. */
    TOPIC_COUNT = TOPIC_DAMAGE + 8
};

_Static_assert(TOPIC_DAMAGE + (int)MC_WITHIN_LENGTH < TOPIC_COUNT, "each damage needs a topic");

static inline unsigned defect_topic(mc_defect defect)
{
    return TOPIC_DEFECT + (unsigned)defect;
}

static inline unsigned field_defect_topic(mc_defect defect)
{
    return TOPIC_FIELD_DEFECT + (unsigned)defect;
}

static inline unsigned status_topic(mc_status status)
{
    return TOPIC_STATUS + (unsigned)status;
}

static inline unsigned damage_topic(mc_damage damage)
{
    return TOPIC_DAMAGE + (unsigned)damage;
}

/* Whether a status says that the input has too many of something, and so is the input's fault. */
static inline bool is_too_many(mc_status status)
{
    return status == MC_TOO_MANY_PARAMETERS || status == MC_TOO_MANY_CHARSETS;
}

/* Such a function, and each path that calls it, is compiled for size. That keeps the filters small.
 */
#define RARELY_RUN __attribute__((cold))
#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))

void diag_set_tool(const char *name);
void diag_set_quiet(void);
/* Start on another file. The name is NULL for input that is in no file. */
void diag_set_file(const char *name);

/* Call this after diag_set_file(). Only the first few files of folders give each warning. */
void diag_set_in_folder(void);

/* Add this to the line numbers of the present file, whose parser has not started at its line 1. */
void diag_shift_lines(uint64_t shift);

/* Print "tool: file:line: text". EXIT_DONE makes it a warning; line 0 means the whole file. */
PRINTF_LIKE(4)
RARELY_RUN void diag_once(unsigned topic, enum exit_status status, uint64_t line,
                          const char *format, ...);

/* For the rest of this file, diag_once() only raises the status, unless a terminal cuts a line. */
void diag_say_no_more(void);

/* Each prints "tool: text", and makes the status EXIT_TROUBLE. */
PRINTF_LIKE(1) RARELY_RUN void diag_error(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void diag_fatal(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void diag_usage(const char *format, ...);

/* End the program if an object cannot be made. */
static inline void diag_require(mc_status status)
{
    if (status != MC_OK)
        diag_fatal("%s", mc_strerror(status));
}

/* End the program if malloc() or realloc() returned NULL. */
static inline void *require_memory(void *memory)
{
    if (!memory)
        diag_fatal("%s", mc_strerror(MC_NO_MEMORY));
    return memory;
}

void diag_raise(enum exit_status status);
enum exit_status diag_status(void);

/* Go back to an earlier status, since the data that was at fault has been put right. */
void diag_withdraw(enum exit_status earlier);

#endif
