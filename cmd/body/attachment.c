#include "attachment.h"

#include "common/diag.h"
#include "common/echo.h"
#include "common/io.h"
#include "common/spool.h"
#include "common/utf8.h"
#include "media-types.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PIECE = 57 * 4096, BASE_NAME_MAX = 1024 };

static char piece[PIECE];

static _Noreturn void fail(const struct attachment *a)
{
    diag_fatal("-a '%.1024s': %s", a->path, strerror(errno));
}

/* As much as fits. From a pipe, the offset is negative. */
static size_t read_piece(const struct attachment *a, off_t offset)
{
    size_t size = 0;

    for (ssize_t count = 1; count && size < PIECE; size += (size_t)count)
        if ((count = io_read(a->fd, piece + size, PIECE - size,
                             offset < 0 ? offset : offset + (off_t)size)) < 0)
            fail(a);
    return size;
}

/* A file is read more than once, which a pipe does not allow. */
static void make_seekable(struct attachment *a)
{
    struct scratch copy = {0};
    size_t size;

    if (io_read(a->fd, piece, 1, 0) >= 0)
        return;
    if (errno != ESPIPE)
        fail(a);
    for (uint64_t done = 0; (size = read_piece(a, -1)) || !copy.open; done += size)
        if (!scratch_write(&copy, done, (mc_text){piece, size}))
            exit(EXIT_TROUBLE);
    close(a->fd);
    a->fd = copy.fd;
}

/* Whether it is valid UTF-8, and more than ASCII. */
static bool is_utf8(const struct attachment *a)
{
    bool eight_bit = false;
    size_t size;

    for (off_t offset = 0; (size = read_piece(a, offset));) {
        size_t i = 0, length = 1;

        for (uint32_t c; i < size && length; i += length)
            eight_bit |= (length = utf8_character(piece + i, size - i, &c)) > 1;
        /* If the end of the piece cut a character, the next piece starts with it. */
        if (i == 0)
            return false;
        offset += (off_t)i;
    }
    return eight_bit;
}

static mc_status make_disposition(mc_encoder *encoder, const char *name, mc_text *field)
{
    char value[2 * BASE_NAME_MAX + 32], *end = stpcpy(value, "attachment; filename=\"");

    for (; *name; *end++ = *name++)
        if (*name == '"' || *name == '\\')
            *end++ = '\\';
    *end++ = '"';
    return mc_encode_value(encoder, mc_string("Content-Disposition"),
                           (mc_text){value, (size_t)(end - value)}, field);
}

static mc_text name_field(mc_encoder *encoder, const char *name, const char *charset)
{
    mc_text field;
    mc_status status = make_disposition(encoder, name, &field);

    if (status == MC_INVALID_INPUT && charset) {
        diag_require(mc_encoder_set_input_charset(encoder, charset));
        status = make_disposition(encoder, name, &field);
    }
    if (status == MC_INVALID_INPUT)
        diag_fatal("-a: the name '%s' is not UTF-8; --from names its charset", name);
    diag_require(status);
    return field;
}

void attachment_open(struct attachment *a, const char *charset)
{
    static const char form[] = "Content-Type: %s%s\n%sContent-Transfer-Encoding: base64\n\n";
    const char *const slash = strrchr(a->path, '/');
    char name[BASE_NAME_MAX], type[MEDIA_TYPE_MAX + 1];
    mc_encoder *encoder;

    if ((a->fd = io_open(a->path)) < 0)
        fail(a);
    if (output_is_file(a->fd, true))
        diag_fatal("-a '%.1024s': the file is also the output", a->path);
    make_seekable(a);
    (void)snprintf(name, sizeof name, "%s", slash ? slash + 1 : a->path);
    find_media_type(type, name);
    diag_require(mc_encoder_new(&encoder, 0));

    const mc_text field = name_field(encoder, name, charset);
    const char *const label = strncmp(type, "text/", 5) == 0 && is_utf8(a) ? "; charset=UTF-8" : "";
    const size_t size = sizeof form + strlen(type) + strlen(label) + field.size;

    a->header = require_memory(malloc(size));
    (void)snprintf(a->header, size, form, type, label, field.data);
    mc_encoder_free(encoder);
}

void attachment_print(const struct attachment *a, bool crlf)
{
    mc_codec *codec;
    size_t size;

    echo_text(&(struct echo){.crlf = crlf}, mc_string(a->header));
    diag_require(mc_codec_new(&codec, MC_BASE64_ENCODE, crlf ? MC_CRLF : 0, 76));
    char *const out = require_memory(malloc(mc_codec_bound(codec, PIECE)));
    for (off_t offset = 0; (size = read_piece(a, offset)); offset += (off_t)size)
        output_text((mc_text){out, mc_codec_step(codec, piece, size, out)});
    output_text((mc_text){out, mc_codec_finish(codec, out)});
    free(out);
    mc_codec_free(codec);
}
