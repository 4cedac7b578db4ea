/* Importing and exporting with the real program, and looking at what comes of it. */
#ifndef E2E_IMPORTED_H
#define E2E_IMPORTED_H

#include "base/bytes.h"
#include "rig/rig.h"

#include <string.h>

/* How near a position or width in `dump` must be. */
#define NEAR 0.02

typedef struct imported {
    const char *session, *warnings;
    json_t *objects;
} imported;

/* sample_path("inkml/bare.inkml") */
const char *sample_path(const char *name);
const char *write_bytes(const char *name, mh_span bytes);
/* Writes `times` copies of `middle` between the others, through gzip. */
const char *write_gzip(const char *name, const char *start, mh_span middle, size_t times,
                       const char *end);
/* Copies a UTF-8 file into another encoding, with its first `from` changed to `to`. */
const char *write_recoded(const char *name, const char *path, const char *encoding,
                          const char *from, const char *to);
mh_span read_bytes(const char *path);

/* Must succeed. */
imported import_file(const char *path);
const char *export_file(const imported *board, const char *name);
/* Must fail with a message that has both texts, and leave no session. */
void assert_refused(const char *path, const char *place, const char *cause);

size_t count_of(const imported *board, const char *kind);
/* The one of this kind with that index. */
json_t *object_of(const imported *board, const char *kind, size_t index);

#define assert_near(actual, expected) ck_assert_double_eq_tol(actual, expected, NEAR)
#define assert_has(text, part) ck_assert_msg(strstr(text, part), "no \"%s\" in: %s", part, text)
void assert_fails(outcome result, int status, const char *cause);
void assert_point(const json_t *stroke, long index, double x, double y, double pressure);
/* Their pages, colours, widths, points and pressures. */
void assert_same_strokes(const imported *a, const imported *b);
void assert_same_texts(const imported *a, const imported *b);

#endif
