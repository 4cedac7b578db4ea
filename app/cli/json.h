/* JSON values on stdout, spelled the same on every platform and in every locale. */
#ifndef MH_CLI_JSON_H
#define MH_CLI_JSON_H

#include <jansson.h>

/* A byte that is not UTF-8, as in some files' names, becomes the replacement character. */
json_t *mh_json_text(const char *text);
/* Prints it on one line, and frees it. */
void mh_json_print(json_t *value);

/* For `dump`, which streams. To at most four decimals. */
void mh_json_number(double value);
void mh_json_numbers(const double *values, size_t count);

#endif
