/* Expressions in x as a pupil writes them: 2x² − 3, sin 2x, |x − 1|, √(x + 1), 1,5x. */
#ifndef PLOTTER_EXPRESSION_H
#define PLOTTER_EXPRESSION_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MAX_TERMS = 200,
    LETTERS = 26,
};

typedef struct term {
    char operation; /* + - * / ^, 'x', 'n' for `number`, or 'f' for `function` */
    double number;
    double (*function)(double);
} term;

/* In postfix order. */
typedef struct expression {
    term terms[MAX_TERMS];
    size_t count;
    bool uses_x;
} expression;

/* The values of a to z. */
typedef struct constants {
    double values[LETTERS];
    bool is_set[LETTERS];
} constants;

typedef struct problem {
    const char *text; /* a sentence's end in English, such as "a ) is missing" */
    char value[8];    /* for its "{}" */
} problem;

/* Reads up to `end`. If it fails, `found` says why. */
bool expression_parse(expression *self, const char *text, const char *end, const constants *known,
                      problem *found);
/* NaN or infinite where it is not defined. */
double expression_value(const expression *self, double x);

/* Moves *at past spaces, and then past the first of the `spellings` that is there, in any case.
 * They are parted by spaces. */
bool skip_one_of(const char **at, const char *end, const char *spellings);

#endif
