/* The figures that overlays are made of. `style` gives all of a path but its size and points. */
#ifndef COMMON_DRAW_H
#define COMMON_DRAW_H

#include <manyhands/plugin.h>

#define ICON_CLOSE "M7 7l10 10M17 7L7 17"

typedef struct sketch {
    const mh_host *host;
    mh_handle overlay;
} sketch;

/* A new overlay that takes no contacts. */
sketch sketch_create(const mh_host *host, mh_id page);
/* One that belongs to a seat and shows on every page. Either callback may be NULL. */
sketch sketch_create_widget(const mh_host *host, const mh_seat *seat,
                            void (*on_contact)(const mh_host *, const mh_contact *, void *),
                            void (*on_action)(const mh_host *, uint32_t, void *), void *data);
void sketch_place(sketch on, mh_transform transform);
void sketch_clear(sketch on);
/* Does nothing to a zeroed sketch, and leaves one. */
void sketch_destroy(sketch *on);

void draw_path(sketch on, const mh_vec2 *points, size_t count, mh_path style);
void draw_line(sketch on, mh_vec2 from, mh_vec2 to, double width, mh_color color);
void draw_disc(sketch on, mh_vec2 center, double radius, mh_color color);
/* About (0, 0), and at most once around. */
void draw_arc(sketch on, double radius, double from_angle, double to_angle, mh_path style);
void draw_box(sketch on, mh_rect box, double corner_radius, mh_path style);
/* An unseen disc that takes contacts. */
void draw_target(sketch on, mh_vec2 center, double radius);
void draw_label(sketch on, mh_label label);

#endif
