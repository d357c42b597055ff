/* What the stand-ins for system calls share. They are linked in with ld --wrap. */
#ifndef TEST_WRAP_H
#define TEST_WRAP_H

#include <unistd.h>

/* In two steps, since GNU libiconv renames its functions with macros. */
#define JOIN(a, b) a##b
#define REAL(name) JOIN(__real_, name)
#define WRAP(name) JOIN(__wrap_, name)

/* pread() by way of a stand-in for read(). */
static inline ssize_t read_at(ssize_t (*reader)(int, void *, size_t), int fd, void *data,
                              size_t size, off_t offset)
{
    const off_t before = lseek(fd, 0, SEEK_CUR);

    if (before < 0 || lseek(fd, offset, SEEK_SET) < 0)
        return -1;
    const ssize_t count = reader(fd, data, size);

    return lseek(fd, before, SEEK_SET) < 0 ? -1 : count;
}

#endif
