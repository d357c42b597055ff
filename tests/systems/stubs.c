/*
 * What a link for macOS or OpenBSD needs and the cross compiler does not have: their libiconv, and
 * a variable from the start-up code of OpenBSD's shared libraries. Nothing that is linked with this
 * is ever run.
 */
#include <iconv.h>
#include <stdlib.h>

#ifdef __OpenBSD__
__attribute__((weak)) long __guard_local;
#define INPUT const char
#else
#define INPUT char
#endif

iconv_t iconv_open(const char *to, const char *from)
{
    abort();
}

size_t iconv(iconv_t cd, INPUT **in, size_t *in_size, char **out, size_t *room)
{
    abort();
}

int iconv_close(iconv_t cd)
{
    abort();
}
