/* The C expression in a catalogue's Plural-Forms header. Any thread. */
#ifndef MH_LANGUAGE_PLURAL_H
#define MH_LANGUAGE_PLURAL_H

#include <stdbool.h>
#include <stdint.h>

/* The expression ends at a semicolon, a line's end or the NUL. False if it is malformed or too
 * deeply nested, whatever `n` is. Dividing by zero gives 0. */
bool mh_plural_evaluate(const char *expression, uint64_t n, uint64_t *form);

#endif
