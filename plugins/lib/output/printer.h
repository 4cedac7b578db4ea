/* Writing text and numbers to an export, quickly and whatever the locale. */
#ifndef OUTPUT_PRINTER_H
#define OUTPUT_PRINTER_H

#include "common/list.h"

#include <manyhands/plugin.h>

/* Set `job` and zero the rest. A failure is kept in `status`, so callers check once. */
typedef struct printer {
    mh_transfer *job;
    mh_status status;
    /* Takes the bytes in place of the file, if it is set. */
    mh_status (*divert)(void *context, const void *bytes, size_t size);
    void *context;
    size_t total; /* bytes so far, with those that wait */
    size_t waiting;
    char buffer[16384];
} printer;

void print_bytes(printer *out, const void *bytes, size_t size);
/* Knows only %s; %u and %x for a size_t, the latter as two hexadecimal digits or more; and %0 to %9
 * for a double with at most that many decimals. */
void print(printer *out, const char *format, ...);
void print_number(printer *out, double value, int decimals);
/* Its six numbers, each but the first after `separator`. */
void print_matrix(printer *out, mh_transform transform, const char *separator);
/* As the text of an XML or HTML element or attribute. What XML forbids becomes a space. */
void print_markup(printer *out, const char *text);
/* As a JSON string, quotes and all, that is safe inside a script element. */
void print_json(printer *out, const char *text);
/* Returns the status. */
mh_status print_flush(printer *out);

#endif
