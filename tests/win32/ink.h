/* The ink that a test left: in the session file, as `manyhands dump` prints it, and on the screen.
 */
#ifndef TESTS_WIN32_INK_H
#define TESTS_WIN32_INK_H

#include <manyhands/geometry.h>

enum {
    MAX_STROKES = 80,
    MAX_POINTS = 256,
};

typedef struct stroke_point {
    double x, y, pressure, ms;
} stroke_point;

typedef struct stroke {
    char pointer[8];
    size_t count;
    stroke_point points[MAX_POINTS];
} stroke;

/* Those of the last read_strokes(), oldest first. */
extern stroke strokes[MAX_STROKES];

/* Returns how many the session holds. */
size_t read_strokes(void);
/* Closes the wall first, and asserts that the session holds `count`. */
void close_with_strokes(size_t count);

/* Asserts that stroke `index` is by `pointer` and has just these points: x, y, x, y and so on. */
#define ASSERT_STROKE(index, pointer, ...)                                                         \
    assert_stroke(index, pointer, (const double[]){__VA_ARGS__},                                   \
                  sizeof((const double[]){__VA_ARGS__}) / sizeof(double) / 2)
void assert_stroke(size_t index, const char *pointer, const double *places, size_t count);

/* Both wait until the client pixel differs from, or is the same as, bare paper. */
void await_ink(int x, int y);
void await_paper(int x, int y);

#endif
