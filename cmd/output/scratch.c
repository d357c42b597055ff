#include "scratch.h"

#include "common/diag.h"
#include "common/io.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *folder(void)
{
    const char *const given = getenv("TMPDIR");
    return given && *given ? given : "/tmp";
}

static bool fail(void)
{
    diag_once(status_topic(MC_STORE_FAILED), EXIT_TROUBLE, 0,
              "cannot keep a large part in %.1024s (TMPDIR names another folder): %s", folder(),
              strerror(errno));
    return false;
}

static bool create(struct scratch *scratch)
{
    char path[4096];

    errno = ENAMETOOLONG;
    if ((size_t)snprintf(path, sizeof path, "%s/mimecodec.XXXXXX", folder()) >= sizeof path)
        return false;
    scratch->fd = mkstemp(path);
    scratch->open = scratch->fd >= 0;
    if (scratch->open)
        unlink(path);
    return scratch->open;
}

bool scratch_write(struct scratch *scratch, uint64_t offset, mc_text bytes)
{
    return ((scratch->open || create(scratch)) &&
            lseek(scratch->fd, (off_t)offset, SEEK_SET) >= 0 &&
            io_write(scratch->fd, bytes.data, bytes.size)) ||
           fail();
}

bool scratch_read(const struct scratch *scratch, uint64_t offset, void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        errno = EIO;
        const ssize_t count =
            io_read(scratch->fd, (char *)data + done, size - done, (off_t)(offset + done));

        if (count <= 0)
            return fail();
        done += (size_t)count;
    }
    return true;
}
