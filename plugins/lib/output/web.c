#include "output/web.h"

/* No font format has more. */
enum {
    MAX_GLYPHS = 1 << 16
};

void print_path(printer *out, mh_polygons path, bool closed, double scale, int decimals) {
    double steps_per_unit = pow(10, decimals);
    for (size_t polygon = 0, first = 0; polygon < path.count; first = path.ends[polygon++]) {
        mh_vec2 last = {0, 0};
        for (size_t i = first; i < path.ends[polygon]; i++) {
            /* Rounded before the differences are taken, so that no error adds up. */
            mh_vec2 steps = mh_scale(path.points[i], scale * steps_per_unit);
            steps = mh_vec(round(steps.x), round(steps.y));
            print(out, i == first ? "M" : i == first + 1 ? "l" : " ");
            print_number(out, (steps.x - last.x) / steps_per_unit, decimals);
            print(out, " ");
            print_number(out, (steps.y - last.y) / steps_per_unit, decimals);
            last = steps;
        }
        print(out, closed && first < path.ends[polygon] ? "z" : "");
    }
}

void print_rgb(printer *out, mh_color color) {
    print(out, "#%x%x%x", (size_t)(color >> 24), (size_t)(color >> 16 & 0xFF),
          (size_t)(color >> 8 & 0xFF));
}

bool glyph_set_add(glyph_set *set, uint32_t font, uint32_t index) {
    while (set->count <= font) {
        LIST_PUSH(set, NULL);
    }
    if (!set->items[font]) {
        set->items[font] = allocate_zeroed(MAX_GLYPHS);
    }
    uint8_t *known = &set->items[font][index % MAX_GLYPHS];
    bool is_new = !*known;
    *known = 1;
    return is_new;
}

void glyph_set_release(glyph_set *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->items[i]);
    }
    LIST_RELEASE(set);
}
