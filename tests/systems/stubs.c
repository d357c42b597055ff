/*
 * The names that a link for macOS or OpenBSD needs and the cross compiler does not have. Nothing
 * that is linked with this is ever run, so their types do not matter.
 */
#ifdef __OpenBSD__
void libiconv_open(void)
{
}
void libiconv(void)
{
}
void libiconv_close(void)
{
}

/* The start-up code of a shared library would define this. */
__attribute__((weak)) long __guard_local;
#else
void iconv_open(void)
{
}
void iconv(void)
{
}
void iconv_close(void)
{
}
#endif
