#include "people/handwriting.h"

#define SAMPLE_MS 9.0
enum {
    INVENTED_WORDS = 12
};

void handwriting_add(handwriting *words, word points) {
    mh_rect box = mh_rect_empty();
    MH_EACH (const ink_point, point, &points) {
        box = mh_rect_include(box, point->at);
    }
    double start_ms = points.items ? points.items[0].ms : 0;
    MH_EACH (ink_point, point, &points) {
        point->at = mh_scale(mh_sub(point->at, mh_vec(box.left, box.top)), 1 / mh_rect_size(box).y);
        point->ms -= start_ms;
    }
    MH_PUSH(words, points);
}

/* Part of an ellipse, which may be flat enough to be a line, or a point. Returns when it ends. */
static double add_arc(word *points, random_source *random, mh_vec2 center, mh_vec2 radii,
                      double ms) {
    double duration = random_between(random, 70, 160) + 500 * mh_length(radii);
    double from = random_between(random, 0, 2 * MH_PI);
    double sweep = random_between(random, 2, 6) * (random_below(random, 2) ? 1 : -1);
    int steps = (int)(duration / SAMPLE_MS);
    for (int i = 0; i <= steps; i++) {
        mh_vec2 on_circle = mh_polar(from + sweep * (1 - cos(MH_PI * i / steps)) / 2, 1);
        MH_PUSH(points,
                (ink_point){mh_add(center, mh_vec(on_circle.x * radii.x, on_circle.y * radii.y)),
                            ms + i * SAMPLE_MS, i == 0});
    }
    return ms + steps * SAMPLE_MS;
}

handwriting handwriting_invent(random_source *random) {
    static const struct {
        mh_vec2 radii;
        double y;
    } marks[] = {{{0.02, 0.5}, 0.5},    /* a stem */
                 {{0.17, 0.22}, 0.75},  /* a loop */
                 {{0.2, 0.02}, 0.4},    /* a bar */
                 {{0.005, 0.005}, 0.2}, /* a dot */
                 {{0.15, 0.45}, 0.5}};
    handwriting words = {0};
    for (int i = 0; i < INVENTED_WORDS; i++) {
        word points = {0};
        double ms = 0;
        double x = 0;
        for (uint32_t k = 0, count = 5 + random_below(random, 10); k < count; k++) {
            uint32_t mark = k ? random_below(random, MH_COUNT(marks)) : 0;
            x += random_between(random, 0, 0.5);
            ms = add_arc(&points, random, mh_vec(x, marks[mark].y), marks[mark].radii, ms) + 60 +
                 700 * pow(random_between(random, 0, 1), 3);
        }
        handwriting_add(&words, points);
    }
    return words;
}

void handwriting_release(handwriting *words) {
    MH_EACH (word, each, words) {
        MH_RELEASE(each);
    }
    MH_RELEASE(words);
}
