#include "attachment.h"

#include "common/diag.h"
#include "common/io.h"
#include "common/output.h"
#include "common/scratch.h"
#include "system-types.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static _Noreturn void fail(const struct attachment *a)
{
    diag_fatal("-a '%.1024s': %s", a->path, strerror(errno));
}

static bool read_file(void *state, uint64_t offset, void *data, size_t *size)
{
    const struct attachment *const a = state;
    const ssize_t count = io_read(a->fd, data, *size, (off_t)offset);

    if (count < 0)
        fail(a);
    *size = (size_t)count;
    return true;
}

/* A file is read more than once, which a pipe does not allow. */
static void make_seekable(struct attachment *a)
{
    static char piece[65536];
    struct scratch copy = {0};
    uint64_t done = 0;
    ssize_t count;

    if (io_read(a->fd, piece, 1, 0) >= 0)
        return;
    if (errno != ESPIPE)
        fail(a);
    do {
        if ((count = io_read(a->fd, piece, sizeof piece, -1)) < 0)
            fail(a);
        if (!scratch_write(&copy, done, (mc_text){piece, (size_t)count}))
            exit(EXIT_TROUBLE);
        done += (uint64_t)count;
    } while (count);
    close(a->fd);
    a->fd = copy.fd;
}

void attachment_open(struct attachment *a, mc_body *body)
{
    const char *const slash = strrchr(a->path, '/');
    const char *const name = slash ? slash + 1 : a->path;
    const char *type = mc_media_type(name);
    char listed[MEDIA_TYPE_MAX + 1];

    if ((a->fd = io_open(a->path)) < 0)
        fail(a);
    if (output_is_file(a->fd, true))
        diag_fatal("-a '%.1024s': the file is also the output", a->path);
    make_seekable(a);
    if (!type && find_system_type(listed, name))
        type = listed;

    mc_status status = mc_body_attach(body, name, type, read_file, a);

    /* The system's list may hold what is no type. */
    if (status == MC_BAD_ARGUMENT)
        status = mc_body_attach(body, name, NULL, read_file, a);
    if (status == MC_INVALID_INPUT)
        diag_fatal("-a: the name '%.1024s' is not UTF-8; --from names its charset", name);
    diag_require(status);
}
