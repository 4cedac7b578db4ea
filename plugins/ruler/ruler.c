/* A ruler for each seat. It lies on the glass, not on the board: it keeps its size and place while
 * the view moves beneath it. */
#include "common/grip.h"
#include "common/list.h"
#include "common/touch.h"
#include "ruler/face.h"

#define SHARE_OF_VIEW 0.42
#define LENGTH_STEP_MM 50
#define SHORTEST_MM 100
#define LONGEST_MM 1000
#define SNAP_REACH (2 * DEGREES)

/* In millimetres from the view's top left corner. */
typedef struct pose {
    mh_vec2 center;
    double angle;
} pose;

typedef struct ruler {
    struct ruler *next;
    uint32_t seat;
    sketch body, read_out;
    face look;
    pose now;

    grip hands;
    face_part held_by;
    pose when_taken, when_gripped; /* as the first finger landed; as the last came or went */
} ruler;

typedef struct rulers {
    ruler *first;
} rulers;

static mh_transform glass_to_board(mh_view view) {
    return mh_placement(mh_vec(view.visible.left, view.visible.top), 0, view.millimetre);
}

static mh_vec2 on_glass(const mh_host *host, mh_vec2 position) {
    return mh_apply(mh_inverse(glass_to_board(current_view(host))), position);
}

static mh_vec2 glass_size(mh_view view) {
    return mh_scale(mh_rect_size(view.visible), 1 / view.millimetre);
}

/* Anticlockwise from level, as its owner sees it and as a protractor counts. */
static int degrees_shown(double angle, double seat_angle) {
    return (int)((lround(remainder(seat_angle - angle, MH_PI) / DEGREES) + 180) % 180);
}

static void place(const mh_host *host, ruler *it) {
    mh_view view = current_view(host);
    mh_vec2 room = glass_size(view);
    mh_vec2 *center = &it->now.center;
    *center = mh_vec(mh_clamp(center->x, 0, room.x), mh_clamp(center->y, 0, room.y));
    sketch_place(it->body, mh_then(mh_placement(*center, it->now.angle, 1), glass_to_board(view)));
    sketch_clear(it->read_out);
    if (it->hands.count == 2 || (it->hands.count == 1 && it->held_by == PART_TURN)) {
        double facing = seat_numbered(host, it->seat).angle;
        sketch_place(it->read_out, mh_then(mh_placement(*center, facing, 1), glass_to_board(view)));
        face_draw_angle(it->read_out, &it->look, degrees_shown(it->now.angle, facing));
    }
}

/* Draws it anew only if it would look different. */
static void refresh(const mh_host *host, ruler *it, double ink_pixels) {
    mh_view view = current_view(host);
    double pixel = view.pixel / view.millimetre;
    if (view.paper != it->look.paper || ink_pixels != it->look.ink_pixels ||
        fabs(pixel - it->look.pixel) > pixel / 100) {
        it->look.paper = view.paper;
        it->look.ink_pixels = ink_pixels;
        it->look.pixel = pixel;
        sketch_clear(it->body);
        face_draw(it->body, &it->look);
    }
}

static bool put_away(const mh_host *host, uint32_t seat) {
    for (ruler **link = &((rulers *)host->state)->first; *link; link = &(*link)->next) {
        ruler *it = *link;
        if (it->seat == seat) {
            *link = it->next;
            sketch_destroy(&it->body);
            sketch_destroy(&it->read_out);
            free(it);
            return true;
        }
    }
    return false;
}

static face_part part_at(const ruler *it, mh_vec2 position) {
    mh_transform to_own = mh_inverse(mh_placement(it->now.center, it->now.angle, 1));
    return face_part_at(&it->look, mh_apply(to_own, position));
}

static void take(ruler *it, const mh_contact *contact) {
    if (grip_join(&it->hands, contact)) {
        bool is_first = it->hands.count == 1;
        it->held_by = is_first ? part_at(it, contact->position) : PART_BODY;
        it->when_taken = is_first ? it->now : it->when_taken;
        it->when_gripped = it->now;
    }
}

static void follow_hands(ruler *it) {
    pose was = it->when_gripped;
    motion moved =
        it->held_by == PART_TURN ? grip_swing(&it->hands, was.center) : grip_carry(&it->hands);
    if (moved.turn != 0) {
        moved.turn = snapped_angle(was.angle + moved.turn, MH_PI / 4, SNAP_REACH) - was.angle;
    }
    moved.zoom = 1;
    it->now = (pose){mh_apply(motion_transform(moved), was.center), was.angle + moved.turn};
}

static void on_contact(const mh_host *host, const mh_contact *on_board, void *data) {
    ruler *it = data;
    mh_contact contact = *on_board;
    contact.position = on_glass(host, contact.position);
    grip_finger *finger = grip_find(&it->hands, contact.id);
    if (contact.phase == MH_PHASE_BEGIN) {
        take(it, &contact);
    } else if (!finger) {
        return;
    } else if (contact.phase == MH_PHASE_MOVE) {
        finger->to = contact.position;
        if (it->held_by == PART_CLOSE && part_at(it, contact.position) != PART_CLOSE) {
            it->held_by = PART_BODY;
        }
        if (it->held_by != PART_CLOSE) {
            follow_hands(it);
        }
    } else if (contact.phase == MH_PHASE_CANCEL) {
        it->hands.count = 0;
        it->now = it->when_taken;
    } else if (it->held_by == PART_CLOSE && contact_was_lifted(&contact)) {
        put_away(host, it->seat);
        return;
    } else {
        grip_leave(&it->hands, contact.id);
        it->when_gripped = it->now;
    }
    place(host, it);
}

static int length_for(mh_view view, double seat_angle) {
    mh_vec2 room = glass_size(view);
    double across = fabs(room.x * cos(seat_angle)) + fabs(room.y * sin(seat_angle));
    double length = round(SHARE_OF_VIEW * across / LENGTH_STEP_MM) * LENGTH_STEP_MM;
    return (int)mh_clamp(length, SHORTEST_MM, LONGEST_MM);
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    rulers *all = host->state;
    if (put_away(host, seat->number)) {
        return;
    }
    ruler *it = allocate_zeroed(sizeof *it);
    *it = (ruler){
        .next = all->first,
        .seat = seat->number,
        .body = sketch_create_widget(host, seat, on_contact, NULL, it),
        .look = {.length_mm = length_for(current_view(host), seat->angle), .accent = seat->accent},
        .now = {on_glass(host, seat->position), seat->angle}};
    all->first = it;
    it->read_out = sketch_create(host, 0);
    place(host, it);
    refresh(host, it, seat->width);
}

static void on_event(const mh_host *host, const mh_event *event) {
    if (event->kind == MH_EVENT_SEAT_CLOSED) {
        put_away(host, event->seat);
    }
    for (ruler *it = ((rulers *)host->state)->first; it; it = it->next) {
        if (event->kind == MH_EVENT_VIEW_CHANGED) {
            place(host, it);
            refresh(host, it, it->look.ink_pixels);
        } else if (event->kind == MH_EVENT_OTHER_CONTACT) {
            /* This comes before the host looks for a guide, in time to suit the contact's ink. */
            refresh(host, it, seat_numbered(host, event->seat).width);
        }
    }
}

static void stop(const mh_host *host) {
    const rulers *all = host->state;
    while (all->first) {
        put_away(host, all->first->seat);
    }
}

static const mh_command ruler_command = {
    .size = sizeof(mh_command),
    .rank = 90,
    .id = "ruler",
    .label = "Ruler",
    .icon = "M2.8 16.2L16.2 2.8l5 5L7.8 21.2zM6.2 12.8l2.3 2.3M9.5 9.5l1.6 1.6M12.8 6.2l2.3 2.3",
    .run = toggle,
    .flags = MH_COMMAND_IN_DRAWER,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_command *const commands[] = {&ruler_command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.ruler",
        .name = "Ruler",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(rulers),
        .stop = stop,
        .on_event = on_event,
    };
    return &plugin;
}
