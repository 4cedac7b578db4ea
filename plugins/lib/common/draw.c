#include "common/draw.h"

enum {
    CORNER_PARTS = 12,
    ARC_PARTS = 120,
};

sketch sketch_create(const mh_host *host, mh_id page) {
    sketch made = {host, 0};
    host->overlay->create(host, &(mh_overlay){.size = sizeof(mh_overlay), .page = page},
                          &made.overlay);
    return made;
}

sketch sketch_create_widget(const mh_host *host, const mh_seat *seat,
                            void (*on_contact)(const mh_host *, const mh_contact *, void *),
                            void (*on_action)(const mh_host *, uint32_t, void *), void *data) {
    const mh_overlay widget = {.size = sizeof widget,
                               .seat = seat->number,
                               .data = data,
                               .on_contact = on_contact,
                               .on_action = on_action};
    sketch made = {host, 0};
    host->overlay->create(host, &widget, &made.overlay);
    return made;
}

void sketch_place(sketch on, mh_transform transform) {
    on.host->overlay->place(on.host, on.overlay, &transform);
}

void sketch_clear(sketch on) {
    on.host->overlay->clear(on.host, on.overlay);
}

void sketch_destroy(sketch *on) {
    if (on->overlay) {
        on->host->overlay->destroy(on->host, on->overlay);
    }
    *on = (sketch){0};
}

void draw_path(sketch on, const mh_vec2 *points, size_t count, mh_path style) {
    style.size = sizeof style;
    style.points = points;
    style.count = count;
    on.host->overlay->add_path(on.host, on.overlay, &style);
}

void draw_line(sketch on, mh_vec2 from, mh_vec2 to, double width, mh_color color) {
    draw_path(on, (mh_vec2[]){from, to}, 2, (mh_path){.width = width, .color = color});
}

void draw_disc(sketch on, mh_vec2 center, double radius, mh_color color) {
    draw_path(on, &center, 1, (mh_path){.width = 2 * radius, .color = color});
}

void draw_arc(sketch on, double radius, double from_angle, double to_angle, mh_path style) {
    mh_vec2 points[ARC_PARTS + 1];
    for (int part = 0; part <= ARC_PARTS; part++) {
        points[part] = mh_polar(from_angle + (to_angle - from_angle) * part / ARC_PARTS, radius);
    }
    draw_path(on, points, ARC_PARTS + 1, style);
}

void draw_box(sketch on, mh_rect box, double corner_radius, mh_path style) {
    mh_rect inner = mh_rect_grow(box, -corner_radius);
    const mh_vec2 centers[] = {{inner.right, inner.bottom},
                               {inner.left, inner.bottom},
                               {inner.left, inner.top},
                               {inner.right, inner.top}};
    mh_vec2 points[4 * (CORNER_PARTS + 1)];
    size_t count = 0;
    for (int corner = 0; corner < 4; corner++) {
        for (int part = 0; part <= CORNER_PARTS; part++) {
            double angle = (corner + (double)part / CORNER_PARTS) * MH_PI / 2;
            points[count++] = mh_add(centers[corner], mh_polar(angle, corner_radius));
        }
    }
    style.flags |= MH_PATH_CLOSED;
    draw_path(on, points, count, style);
}

void draw_target(sketch on, mh_vec2 center, double radius) {
    draw_path(on, &center, 1, (mh_path){.flags = MH_PATH_TOUCHABLE, .width = 2 * radius});
}

void draw_label(sketch on, mh_label label) {
    label.size = sizeof label;
    on.host->overlay->add_label(on.host, on.overlay, &label);
}
