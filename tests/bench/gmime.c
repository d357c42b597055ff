/* gmime b64enc|b64dec|qpenc|qpdec [FILE]: GMime's codecs as a filter, for the benchmark. */
#include "../unit/check.h"

#include <fcntl.h>
#include <gmime/gmime.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 256 * 1024 }; /* as in our commands */

static void put(const char *data, size_t size)
{
    CHECK(write(STDOUT_FILENO, data, size) == (ssize_t)size);
}

int main(int argc, char **argv)
{
    static char in[READ_SIZE], out[4 * READ_SIZE];
    GMimeEncoding state;
    ssize_t size;

    CHECK(argc > 1);
    const int fd = argc > 2 ? open(argv[2], O_RDONLY) : STDIN_FILENO;
    const GMimeContentEncoding encoding =
        argv[1][0] == 'b' ? GMIME_CONTENT_ENCODING_BASE64 : GMIME_CONTENT_ENCODING_QUOTEDPRINTABLE;

    if (strstr(argv[1], "enc"))
        g_mime_encoding_init_encode(&state, encoding);
    else
        g_mime_encoding_init_decode(&state, encoding);
    while ((size = read(fd, in, sizeof in)) > 0)
        put(out, g_mime_encoding_step(&state, in, (size_t)size, out));
    put(out, g_mime_encoding_flush(&state, in, 0, out));
    return size < 0;
}
