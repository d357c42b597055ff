/* Diagnostics, and the exit status that they add up to. */
#ifndef CMD_DIAG_H
#define CMD_DIAG_H

#include "mimecodec.h"

enum exit_status { EXIT_DONE, EXIT_BAD_DATA, EXIT_TROUBLE };

/* What a diagnostic is about; each is said once in a file. */
enum topic {
    TOPIC_DEFECT = 0,  /* plus an mc_defect */
    TOPIC_STATUS = 64, /* plus an mc_status */
    TOPIC_STRAY_LINE = 96,
    TOPIC_ENCODING,
    TOPIC_GROUP_NAME,
    TOPIC_MAILBOX,
    TOPIC_WRAPPER,
    TOPIC_FROZEN,
    TOPIC_PARTS,
    TOPIC_SAVING,
    TOPIC_REFUSED_NAME,
    TOPIC_DATE,
    TOPIC_NOTHING_FOUND,
    TOPIC_DECODED_AGAIN,
    TOPIC_DRAFT,
    TOPIC_LOCALE,
    TOPIC_EMLX,
    TOPIC_DETACHED,
    TOPIC_DAMAGE, /* plus an mc_damage */
    TOPIC_COUNT = TOPIC_DAMAGE + 8
};

static inline unsigned defect_topic(mc_defect defect)
{
    return TOPIC_DEFECT + (unsigned)defect;
}

static inline unsigned status_topic(mc_status status)
{
    return TOPIC_STATUS + (unsigned)status;
}

static inline unsigned damage_topic(mc_damage damage)
{
    return TOPIC_DAMAGE + (unsigned)damage;
}

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))

void diag_set_tool(const char *name);
void diag_set_quiet(void);
/* NULL for input that is in no file. */
void diag_set_file(const char *name);

/* After diag_set_file(). Of all such files, only the first few give each kind of warning. */
void diag_set_in_maildir(void);

/* Add this to the line numbers of the present file, whose parser has not started at its line 1. */
void diag_shift_lines(int64_t shift);

/* "tool: file:line: text". EXIT_DONE makes it a warning; line 0 means the whole file. */
PRINTF_LIKE(4)
void diag_once(unsigned topic, enum exit_status status, uint64_t line, const char *format, ...);

/* For the rest of this file, diag_once() only raises the status. */
void diag_say_no_more(void);

/* "tool: text", with EXIT_TROUBLE. */
PRINTF_LIKE(1) void diag_error(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void diag_fatal(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void diag_usage(const char *format, ...);

/* End the program if an object cannot be made. */
static inline void diag_require(mc_status status)
{
    if (status != MC_OK)
        diag_fatal("%s", mc_strerror(status));
}

/* The same for what malloc() or realloc() returned. */
static inline void *require_memory(void *memory)
{
    if (!memory)
        diag_fatal("%s", mc_strerror(MC_NO_MEMORY));
    return memory;
}

void diag_raise(enum exit_status status);
enum exit_status diag_status(void);

#endif
