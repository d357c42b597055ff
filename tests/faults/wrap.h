/* The names that ld --wrap gives to a function and to its stand-in. */
#ifndef TEST_WRAP_H
#define TEST_WRAP_H

/* In two steps, since GNU libiconv renames its functions with macros. */
#define JOIN(a, b) a##b
#define REAL(name) JOIN(__real_, name)
#define WRAP(name) JOIN(__wrap_, name)

#endif
