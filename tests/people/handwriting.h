/* Words and formulas to write with, as timed strokes. */
#ifndef TESTS_HANDWRITING_H
#define TESTS_HANDWRITING_H

#include "base/array.h"
#include "support/random.h"

#include <manyhands/geometry.h>

typedef struct ink_point {
    mh_vec2 at;
    double ms;
    bool starts_stroke;
} ink_point;

/* It is 1 high, and starts at x = 0, y = 0 and 0 ms. */
typedef MH_ARRAY(ink_point) word;
typedef MH_ARRAY(word) handwriting;

/* Takes over `points`, which may be in any unit. */
void handwriting_add(handwriting *words, word points);
/* Loops, bars, stems and dots, at a pace like that of real writing. */
handwriting handwriting_invent(random_source *random);
void handwriting_release(handwriting *words);

#endif
