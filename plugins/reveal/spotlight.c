/* The spotlight dims all but a circle, in which the tools work as ever. It only draws the eye: what
 * is dimmed is not kept from anyone. */
#include "common/colors.h"
#include "common/list.h"
#include "common/touch.h"
#include "reveal/reveal.h"

#define DARKNESS 0x0B0E14E0U
#define SHARE_OF_VIEW 0.24
/* In radii of a button. */
#define LEAST_RADIUS 2.5
/* A guest's screen has another shape than the wall's, so the dark reaches this many views further.
 */
#define REACH 2.0
#define ICON_RESIZE "M7 7l10 10M7 12.5V7h5.5M17 11.5V17h-5.5"
enum {
    CIRCLE_PARTS = 120
};

static spotlight *spotlight_of(const mh_host *host) {
    return &((reveal_state *)host->state)->spotlight;
}

static mh_transform glass_to_board(mh_view view) {
    return mh_placement(mh_vec(view.visible.left, view.visible.top), 0, view.millimetre);
}

static mh_vec2 glass_size(mh_view view) {
    return mh_scale(mh_rect_size(view.visible), 1 / view.millimetre);
}

static double button_mm(mh_view view) {
    return button_radius(view) / view.millimetre;
}

/* On the rim, at a corner; but always in view. */
static mh_vec2 button_at(const spotlight *it, mh_view view, double angle) {
    mh_vec2 at = mh_add(it->center, mh_polar(angle, it->radius + button_mm(view) / 2));
    mh_vec2 room = glass_size(view);
    double margin = 1.5 * button_mm(view);
    return mh_vec(mh_clamp(at.x, margin, room.x - margin), mh_clamp(at.y, margin, room.y - margin));
}

static mh_vec2 close_button(const spotlight *it, mh_view view) {
    return button_at(it, view, -MH_PI / 4);
}

static mh_vec2 resize_button(const spotlight *it, mh_view view) {
    return button_at(it, view, MH_PI / 4);
}

/* One polygon: round the outside, in along a slit of no width, and round the circle the other way.
 */
static void draw_darkness(const spotlight *it, mh_view view) {
    mh_vec2 room = glass_size(view);
    mh_rect far = mh_rect_grow(mh_rect_between(mh_vec(0, 0), room), REACH * mh_length(room));
    mh_vec2 points[CIRCLE_PARTS + 7] = {{far.right, it->center.y}, {far.right, far.bottom},
                                        {far.left, far.bottom},    {far.left, far.top},
                                        {far.right, far.top},      {far.right, it->center.y}};
    for (int part = 0; part <= CIRCLE_PARTS; part++) {
        double angle = -2 * MH_PI * (part % CIRCLE_PARTS) / CIRCLE_PARTS;
        points[6 + part] = mh_add(it->center, mh_polar(angle, it->radius));
    }
    draw_path(it->widget, points, COUNT_OF(points),
              (mh_path){.flags = MH_PATH_TOUCHABLE, .fill = DARKNESS});
    draw_path(it->widget, points + 6, CIRCLE_PARTS + 1,
              (mh_path){.color = DARKNESS | 0xFF, .width = 2 * view.pixel / view.millimetre});
}

static void show(const mh_host *host, spotlight *it) {
    mh_view view = current_view(host);
    mh_vec2 room = glass_size(view);
    it->center = mh_vec(mh_clamp(it->center.x, 0, room.x), mh_clamp(it->center.y, 0, room.y));
    it->radius = mh_clamp(it->radius, LEAST_RADIUS * button_mm(view), mh_max(room.x, room.y) / 2);
    sketch_clear(it->widget);
    sketch_place(it->widget, glass_to_board(view));
    draw_darkness(it, view);
    draw_button(it->widget, close_button(it, view), button_mm(view), ICON_CLOSE);
    draw_button(it->widget, resize_button(it, view), button_mm(view), ICON_RESIZE);
}

static void put_away(spotlight *it) {
    sketch_destroy(&it->widget);
    *it = (spotlight){0};
}

static void follow(const mh_host *host, spotlight *it) {
    motion moved = grip_carry(&it->hands);
    if (it->is_resizing && it->hands.count == 1) {
        it->radius = it->radius_when_gripped + mh_distance(moved.to, it->center) -
                     mh_distance(moved.from, it->center);
    } else {
        it->center = mh_add(it->center_when_gripped, mh_sub(moved.to, moved.from));
        it->radius = it->radius_when_gripped * moved.zoom;
    }
    show(host, it);
}

static void on_contact(const mh_host *host, const mh_contact *given, void *data) {
    spotlight *it = data;
    mh_view view = current_view(host);
    mh_contact contact = *given;
    contact.position = mh_apply(mh_inverse(glass_to_board(view)), given->position);
    grip_finger *finger = grip_find(&it->hands, contact.id);
    if (finger && contact.phase == MH_PHASE_MOVE) {
        finger->to = contact.position;
        follow(host, it);
        return;
    }
    if (finger && contact_was_lifted(given) &&
        mh_distance(finger->from, finger->to) <= button_mm(view) &&
        mh_distance(finger->to, close_button(it, view)) <= button_mm(view)) {
        put_away(it);
        return;
    }
    if (finger) {
        grip_leave(&it->hands, contact.id);
    } else if (contact.phase != MH_PHASE_BEGIN || !grip_join(&it->hands, &contact)) {
        return;
    }
    it->is_resizing =
        !finger && mh_distance(contact.position, resize_button(it, view)) <= button_mm(view);
    it->center_when_gripped = it->center;
    it->radius_when_gripped = it->radius;
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    spotlight *it = spotlight_of(host);
    if (seat->flags & MH_SEAT_GUEST) {
        return;
    }
    if (it->widget.overlay) {
        put_away(it);
        return;
    }
    mh_vec2 room = glass_size(current_view(host));
    *it = (spotlight){.widget = sketch_create_widget(host, seat, on_contact, NULL, it),
                      .seat = seat->number,
                      .center = mh_scale(room, 0.5),
                      .radius = SHARE_OF_VIEW * mh_min(room.x, room.y)};
    show(host, it);
}

void spotlight_on_event(const mh_host *host, const mh_event *event) {
    spotlight *it = spotlight_of(host);
    if (it->widget.overlay && event->kind == MH_EVENT_VIEW_CHANGED) {
        show(host, it);
    } else if (event->kind == MH_EVENT_SEAT_CLOSED && event->seat == it->seat) {
        put_away(it);
    }
}

const mh_command spotlight_command = {
    .size = sizeof(mh_command),
    .rank = 102,
    .id = "spotlight",
    .label = MH_N_("Spotlight"),
    .icon = "M7.5 12a4.5 4.5 0 0 1 9 0 4.5 4.5 0 0 1-9 0zM12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2"
            "M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4",
    .run = toggle,
    .flags = MH_COMMAND_IN_DRAWER,
};
