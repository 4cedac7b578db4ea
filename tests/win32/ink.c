#include "ink.h"

#include "hands.h"

#include <check.h>
#include <string.h>

/* Above the rounding of the panel and the file, and well below a pixel. */
static const double tolerance = 0.07;
/* No test draws here. */
static const POINT bare_paper = {37, 803};

stroke strokes[MAX_STROKES];

static const char *after(const char *text, const char *key) {
    const char *found = strstr(text, key);
    ck_assert_msg(found, "no %s in %.200s", key, text);
    found += strlen(key);
    return found + strspn(found, ": \"[");
}

static double next_number(const char **text) {
    char *end;
    double number = strtod(*text, &end);
    ck_assert_msg(end != *text, "no number at %.40s", *text);
    *text = end + strspn(end, ", ");
    return number;
}

static void parse_stroke(const char *line, stroke *out) {
    const char *pointer = after(line, "\"pointer\"");
    snprintf(out->pointer, sizeof out->pointer, "%.*s", (int)strcspn(pointer, "\""), pointer);
    out->count = 0;
    for (const char *text = after(line, "\"points\""); *text != ']';) {
        ck_assert_uint_lt(out->count, MAX_POINTS);
        stroke_point *point = &out->points[out->count++];
        point->x = next_number(&text);
        point->y = next_number(&text);
        point->pressure = next_number(&text);
        point->ms = next_number(&text);
        text += 1 + strspn(text + 1, ", [");
    }
}

size_t read_strokes(void) {
    ck_assert_msg(run_command("dump " SESSION) == 0, "%s", read_scratch("command.txt"));
    size_t count = 0;
    for (const char *line = read_scratch("command.txt"); *line; line += strspn(line, "\n")) {
        ck_assert_uint_lt(count, MAX_STROKES);
        parse_stroke(line, &strokes[count++]);
        line += strcspn(line, "\n");
    }
    return count;
}

void close_with_strokes(size_t count) {
    close_wall();
    size_t found = read_strokes();
    ck_assert_msg(found == count, "%d strokes, not %d: %.1500s", (int)found, (int)count,
                  read_scratch("command.txt"));
}

void assert_stroke(size_t index, const char *pointer, const double *places, size_t count) {
    const stroke *drawn = &strokes[index];
    ck_assert_str_eq(drawn->pointer, pointer);
    ck_assert_msg(drawn->count == count, "stroke %d has %d points, not %d", (int)index,
                  (int)drawn->count, (int)count);
    for (size_t i = 0; i < count; i++) {
        mh_vec2 found = mh_vec(drawn->points[i].x, drawn->points[i].y);
        mh_vec2 wanted = mh_vec(places[2 * i], places[2 * i + 1]);
        ck_assert_msg(mh_distance(found, wanted) < tolerance,
                      "point %d of stroke %d is at %g, %g, not %g, %g", (int)i, (int)index, found.x,
                      found.y, wanted.x, wanted.y);
    }
}

static bool shows(bool ink, int x, int y) {
    POINT origin = client_origin();
    HDC screen = GetDC(NULL);
    COLORREF color = GetPixel(screen, origin.x + x, origin.y + y);
    COLORREF paper = GetPixel(screen, origin.x + bare_paper.x, origin.y + bare_paper.y);
    ReleaseDC(NULL, screen);
    int contrast = abs(GetGValue(color) - GetGValue(paper));
    /* A window is black until its first frame. */
    return GetGValue(paper) > 200 && (ink ? contrast > 100 : contrast < 30);
}

static void await_pixel(bool ink, int x, int y) {
    for (int waited = 0; !shows(ink, x, y); waited += 10) {
        ck_assert_msg(waited < TIMEOUT_MS / 3, "no %s at %d, %d", ink ? "ink" : "paper", x, y);
        Sleep(10);
    }
}

void await_ink(int x, int y) {
    await_pixel(true, x, y);
}

void await_paper(int x, int y) {
    await_pixel(false, x, y);
}
