/* The wall's controls for the page in view: the shade's handle, and a tab that puts each lifted
 * cover back. Guests are not shown them. */
#include "common/colors.h"
#include "common/covers.h"
#include "common/objects.h"
#include "common/touch.h"
#include "reveal/reveal.h"

#define ICON_UP_AND_DOWN "M8 9.5l4-4 4 4M8 14.5l4 4 4-4"
/* The top of the screen is hard to reach, and has the wall's bar and the system's gestures. */
#define CLEARANCE_PIXELS 72.0
/* In radii of a button. */
#define STRIP_HEIGHT 2.6
#define PULL_HALF_WIDTH 3.5
#define CLOSE_DISTANCE 5.2

typedef enum part {
    PART_NONE,
    PART_EDGE,
    PART_CLOSE,
    PART_TAB
} part;

typedef struct handle_contact {
    part part;
    mh_id cover;
    mh_vec2 start;
    double edge; /* just above the handle, when it was taken */
    bool has_moved;
} handle_contact;

static handles *handles_of(const mh_host *host) {
    return &((reveal_state *)host->state)->handles;
}

/* The strip that is dragged. It stays in view when the shade's edge has left it. Empty if none of
 * the shade is in view. */
static mh_rect strip_of(const mh_object *shade, mh_view view) {
    mh_rect strip = mh_rect_intersection(cover_area(shade), view.visible);
    if (!mh_rect_is_empty(strip)) {
        strip.bottom = mh_max(strip.top, view.visible.top + CLEARANCE_PIXELS * view.pixel) +
                       STRIP_HEIGHT * button_radius(view);
    }
    return strip;
}

static mh_vec2 pull_of(mh_rect strip, mh_view view) {
    return mh_vec(mh_rect_center(strip).x, strip.bottom - STRIP_HEIGHT / 2 * button_radius(view));
}

static mh_vec2 close_button_of(mh_rect strip, mh_view view) {
    return mh_add(pull_of(strip, view), mh_vec(CLOSE_DISTANCE * button_radius(view), 0));
}

static void draw_shade_handle(sketch on, const mh_object *shade, mh_view view) {
    mh_rect strip = strip_of(shade, view);
    if (mh_rect_is_empty(strip)) {
        return;
    }
    double radius = button_radius(view);
    mh_vec2 center = pull_of(strip, view);
    mh_vec2 half = mh_vec((PULL_HALF_WIDTH - 1) * radius, 0);
    draw_box(on, strip, 0,
             (mh_path){.flags = MH_PATH_TOUCHABLE, .fill = color_with_alpha(HANDLE_COLOR, 0x30)});
    draw_line(on, mh_sub(center, half), mh_add(center, half), 2 * radius, COLOR_WHITE);
    draw_line(on, mh_sub(center, half), mh_add(center, half), 1.84 * radius, HANDLE_COLOR);
    draw_label(on, (mh_label){.color = COLOR_WHITE,
                              .icon = ICON_UP_AND_DOWN,
                              .position = center,
                              .height = 1.4 * radius});
    draw_button(on, close_button_of(strip, view), radius, ICON_CLOSE);
}

/* At a corner, and mostly outside, clear of what it has revealed. False unless the cover is lifted,
 * and that place is under no other. */
static bool tab_of(const mh_host *host, mh_id_list covers, size_t index, mh_view view,
                   mh_vec2 *tab) {
    mh_object it;
    if (!object_read(host, covers.items[index], &it) || !cover_is_lifted(&it) || it.locked) {
        return false;
    }
    mh_rect area = cover_area(&it);
    *tab = mh_add(mh_vec(area.right, area.top), mh_scale(mh_vec(0.6, -0.2), button_radius(view)));
    for (size_t i = index + 1; i < covers.count; i++) {
        if (object_read(host, covers.items[i], &it) && !cover_is_lifted(&it) &&
            cover_contains(&it, mh_rect_center(area))) {
            return false;
        }
    }
    return true;
}

static mh_view view_of_wall(const mh_host *host, uint32_t seat) {
    mh_view view = {.size = sizeof view};
    host->wall->seat_view(host, seat, &view);
    return view;
}

static handle_contact part_at(const mh_host *host, mh_vec2 position) {
    mh_view view = view_of_wall(host, handles_of(host)->seat);
    double radius = button_radius(view);
    mh_id_list covers = {0};
    host->board->covers(host, view.page, &covers);
    for (size_t i = covers.count; i-- > 0;) {
        mh_vec2 tab;
        if (tab_of(host, covers, i, view, &tab) && mh_distance(tab, position) <= radius) {
            return (handle_contact){.part = PART_TAB, .cover = covers.items[i], .start = position};
        }
    }
    mh_object shade;
    if (!shade_find(host, view.page, &shade)) {
        return (handle_contact){0};
    }
    mh_rect strip = strip_of(&shade, view);
    bool closes = mh_distance(close_button_of(strip, view), position) <= radius;
    return (handle_contact){.part = closes ? PART_CLOSE : PART_EDGE,
                            .cover = shade.id,
                            .start = position,
                            .edge = strip.bottom - STRIP_HEIGHT * radius};
}

static void on_contact(const mh_host *host, const mh_contact *contact, void *data) {
    (void)data;
    handle_contact *it = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        *it = part_at(host, contact->position);
    }
    mh_object cover;
    if (!it->part || !object_read(host, it->cover, &cover)) {
        return;
    }
    it->has_moved |= mh_distance(contact->position, it->start) > 2 * contact_slop(host, contact);
    if (it->part != PART_TAB && it->has_moved && contact->phase == MH_PHASE_MOVE) {
        shade_move_edge(host, contact->step, &cover, it->edge + contact->position.y - it->start.y);
        handles_refresh(host);
    } else if (contact_was_lifted(contact) && it->part == PART_TAB && !it->has_moved) {
        cover_set_lifted(host, contact->step, it->cover, false);
    } else if (it->part != PART_TAB && contact_was_lifted(contact) &&
               (it->has_moved ? cover.extent.y < contact_slop(host, contact)
                              : it->part == PART_CLOSE)) {
        host->board->remove(host, contact->step, it->cover);
    }
}

/* 0 where there is no display. */
static uint32_t seat_at_wall(const mh_host *host) {
    mh_seat_list seats = {0};
    host->wall->seats(host, &seats);
    return seats.count && !(seat_numbered(host, seats.items[0]).flags & MH_SEAT_GUEST)
               ? seats.items[0]
               : 0;
}

void handles_refresh(const mh_host *host) {
    handles *self = handles_of(host);
    mh_id_list covers = {0};
    host->board->covers(host, 0, &covers);
    uint32_t seat = covers.count ? seat_at_wall(host) : 0;
    mh_view view = seat ? view_of_wall(host, seat) : (mh_view){0};
    if (view.page != self->page || seat != self->seat) {
        sketch_destroy(&self->widget);
        *self = (handles){.widget.host = host, .page = view.page, .seat = seat};
    }
    const mh_overlay widget = {.size = sizeof widget,
                               .seat = seat,
                               .page = view.page,
                               .state_size = sizeof(handle_contact),
                               .on_contact = on_contact,
                               .flags = MH_OVERLAY_PRIVATE};
    if (!view.page || (!self->widget.overlay &&
                       host->overlay->create(host, &widget, &self->widget.overlay) != MH_OK)) {
        return;
    }
    sketch_clear(self->widget);
    mh_object shade;
    if (shade_find(host, view.page, &shade)) {
        draw_shade_handle(self->widget, &shade, view);
    }
    for (size_t i = 0; i < covers.count; i++) {
        mh_vec2 tab;
        if (tab_of(host, covers, i, view, &tab)) {
            draw_button(self->widget, tab, button_radius(view), ICON_COVER);
        }
    }
}
