#include "spool.h"

#include "diag.h"
#include "io.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MEMORY_MAX = 4 * 1024 * 1024, PIECE = 65536 };

static const char *folder(void)
{
    const char *const given = getenv("TMPDIR");
    return given && *given ? given : "/tmp";
}

static bool fail(void)
{
    diag_once(TOPIC_STATUS + MC_STORE_FAILED, EXIT_TROUBLE, 0,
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

static bool has_room(struct spool *spool, size_t size)
{
    if (size > MEMORY_MAX - spool->in_memory)
        return false;
    if (spool->memory && size <= spool->capacity - spool->in_memory)
        return true;
    const size_t wanted = 2 * (spool->in_memory + size) + 256;
    const size_t capacity = wanted < MEMORY_MAX ? wanted : MEMORY_MAX;
    char *const memory = realloc(spool->memory, capacity);

    if (!memory)
        return false;
    spool->memory = memory;
    spool->capacity = capacity;
    return true;
}

bool spool_add(struct spool *spool, mc_text bytes)
{
    if (!spool->in_file && has_room(spool, bytes.size)) {
        memcpy(spool->memory + spool->in_memory, bytes.data, bytes.size);
        spool->in_memory += bytes.size;
        return true;
    }
    if (!scratch_write(&spool->scratch, spool->in_file, bytes))
        return false;
    spool->in_file += bytes.size;
    return true;
}

void spool_read(const struct spool *spool, spool_reader *reader, void *state)
{
    static char piece[PIECE];

    if (spool->in_memory)
        reader(state, (mc_text){spool->memory, spool->in_memory});
    for (uint64_t done = 0; done < spool->in_file; done += PIECE) {
        const size_t size = spool->in_file - done < PIECE ? (size_t)(spool->in_file - done) : PIECE;

        if (!scratch_read(&spool->scratch, done, piece, size))
            return;
        reader(state, (mc_text){piece, size});
    }
}
