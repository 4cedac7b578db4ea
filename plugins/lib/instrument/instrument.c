/* Taking instruments out, holding them, and keeping them in view. */
#include "instrument/instrument.h"

#include "instrument/face.h"

#include <manyhands/words.h>
#include <stdio.h>

/* Keeps a knob 9 mm across on a screen with small pixels. */
#define LEAST_UNIT_MM 0.16
#define SPINE_MARGIN 30.0
#define SNAP_STEP (15 * DEGREES)
#define SNAP_REACH (1.5 * DEGREES)
enum {
    SEARCH_ROUNDS = 80
};

double instrument_upright_angle(const instrument *it) {
    return seat_numbered(it->host, it->seat).angle - it->now.angle;
}

mh_object instrument_ink(const instrument *it, mh_transform transform) {
    mh_seat seat = seat_numbered(it->host, it->seat);
    return (mh_object){.size = sizeof(mh_object),
                       .kind = MH_KIND_STROKE,
                       .transform = transform,
                       .color = seat.color,
                       .width = seat.width * it->view.pixel / mh_magnification(transform)};
}

static mh_rect view_within(const instrument *it, double margin) {
    mh_vec2 size = mh_rect_size(it->view.visible);
    return mh_rect_grow(it->view.visible, -mh_min(margin * it->unit, mh_min(size.x, size.y) / 2));
}

static mh_vec2 way_into(mh_rect area, mh_vec2 point) {
    return mh_vec(mh_clamp(point.x, area.left, area.right) - point.x,
                  mh_clamp(point.y, area.top, area.bottom) - point.y);
}

/* As a share of the line. The distance is convex, so a third can be ruled out each round. */
static double nearest_share(segment line, mh_rect area) {
    double low = 0;
    double high = 1;
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        double early = low + (high - low) / 3;
        double late = high - (high - low) / 3;
        if (mh_length(way_into(area, mh_mix(line.from, line.to, early))) <=
            mh_length(way_into(area, mh_mix(line.from, line.to, late)))) {
            high = late;
        } else {
            low = early;
        }
    }
    return low;
}

static segment on_board(const instrument *it, segment own) {
    return (segment){mh_apply(it->pose, own.from), mh_apply(it->pose, own.to)};
}

segment instrument_part_in_view(const instrument *it, segment line, double margin) {
    mh_rect area = view_within(it, margin);
    segment placed = on_board(it, line);
    return (segment){
        mh_mix(line.from, line.to, nearest_share(placed, area)),
        mh_mix(line.to, line.from, nearest_share((segment){placed.to, placed.from}, area))};
}

static void place(instrument *it) {
    it->pose = mh_placement(it->now.zero, it->now.angle, it->unit);
    if (it->hands.count == 0) {
        mh_rect area = view_within(it, SPINE_MARGIN);
        segment spine = on_board(it, it->kind->spine(it));
        mh_vec2 nearest = mh_mix(spine.from, spine.to, nearest_share(spine, area));
        it->pose.origin = mh_add(it->pose.origin, way_into(area, nearest));
    }
}

/* Anticlockwise from level, as its owner sees it and as a protractor counts. */
static void draw_angle(const instrument *it) {
    char text[16];
    long degrees = lround(remainder(instrument_upright_angle(it), MH_PI) / DEGREES);
    snprintf(text, sizeof text, "%ld\xC2\xB0", (degrees + 180) % 180);
    segment spine = instrument_part_in_view(it, it->kind->spine(it), 0);
    draw_reading(it, mh_mix(spine.from, spine.to, 0.5), text);
}

static void draw_arm(instrument *it) {
    sketch_clear(it->arm);
    sketch_place(it->arm, it->pose);
    it->drawn_knobs = 0;
    it->kind->draw_arm(it);
    if (it->kind->add_figure) {
        const mh_choice actions[] = {it->kind->figure, {MH_N_("Close"), ICON_CLOSE}};
        it->host->overlay->set_actions(it->host, it->arm.overlay, actions, it->hands.count ? 0 : 2,
                                       it->reach);
    } else if (it->hands.count == 2 || (it->hands.count == 1 && it->held_by == PART_TURN)) {
        draw_angle(it);
    }
}

static void update(instrument *it, bool redraws_body) {
    place(it);
    if (redraws_body || it->is_cropped) {
        sketch_clear(it->body);
        sketch_place(it->body, it->pose);
        it->kind->draw_body(it);
    } else {
        sketch_place(it->body, it->pose);
    }
    draw_arm(it);
}

static void put_away(instrument *it) {
    it->hands.count = 0; /* so that the contacts that this cancels mean nothing */
    sketch_destroy(&it->arm);
    sketch_destroy(&it->body);
    *it = (instrument){0};
}

static instrument_part part_at(const instrument *it, mh_vec2 position) {
    mh_vec2 own = mh_apply(mh_inverse(it->pose), position);
    instrument_part nearest = PART_BODY;
    double reach = KNOB_REACH;
    for (instrument_part part = PART_TURN; part < PART_COUNT; part++) {
        if (it->drawn_knobs & 1U << part && mh_distance(own, it->knobs[part]) <= reach) {
            reach = mh_distance(own, it->knobs[part]);
            nearest = part;
        }
    }
    return nearest;
}

void instrument_move(instrument *it, motion moved) {
    moved.zoom = 1;
    it->now.zero = mh_apply(motion_transform(moved), it->when_gripped.zero);
    it->now.angle = it->when_gripped.angle + moved.turn;
}

static void follow_hands(instrument *it, const mh_contact *contact) {
    if (it->held_by == PART_CLOSE && part_at(it, contact->position) != PART_CLOSE) {
        it->held_by = PART_BODY;
    }
    if (it->held_by == PART_BODY || it->held_by == PART_TURN) {
        motion moved = it->held_by == PART_TURN ? grip_swing(&it->hands, it->pivot_when_gripped)
                                                : grip_carry(&it->hands);
        double was = it->when_gripped.angle;
        if (moved.turn != 0) {
            moved.turn = snapped_angle(was + moved.turn, SNAP_STEP, SNAP_REACH) - was;
        }
        instrument_move(it, moved);
    } else if (it->held_by != PART_CLOSE) {
        it->kind->follow(it, contact);
    }
}

/* A second finger joins unless the first is setting or drawing something. */
static bool take(instrument *it, const mh_contact *contact) {
    if ((it->hands.count && it->held_by >= PART_OPENER) || !grip_join(&it->hands, contact)) {
        return false;
    }
    it->held_by = it->hands.count == 1 ? part_at(it, contact->position) : PART_BODY;
    it->now.zero = it->pose.origin;
    return true;
}

static void on_contact(const mh_host *host, const mh_contact *contact, void *data) {
    (void)host;
    instrument *it = data;
    grip_finger *finger = grip_find(&it->hands, contact->id);
    if (contact->phase == MH_PHASE_BEGIN ? !take(it, contact) : !finger) {
        return;
    }
    if (finger && contact->phase == MH_PHASE_MOVE) {
        finger->to = contact->position;
        follow_hands(it, contact);
        update(it, false);
        return;
    }
    if (contact->phase == MH_PHASE_CANCEL) {
        it->now = it->when_gripped;
        it->hands.count = 0;
    } else if (it->held_by == PART_CLOSE && contact_was_lifted(contact)) {
        put_away(it);
        return;
    } else if (finger) {
        grip_leave(&it->hands, contact->id);
    }
    it->when_gripped = it->now;
    it->arc = 0;
    update(it, false);
    it->pivot_when_gripped = mh_apply(it->pose, it->pivot);
}

static void on_action(const mh_host *host, uint32_t index, void *data) {
    instrument *it = data;
    mh_handle step;
    if (index != 0) {
        put_away(it);
    } else if (host->board->begin_step(host, it->seat, &step) == MH_OK) {
        it->kind->add_figure(it, step, instrument_ink(it, it->pose));
        host->board->end_step(host, step);
    }
}

/* True if its body would look different. */
static bool take_view(instrument *it) {
    mh_view was = it->view;
    double unit = it->unit;
    it->view = current_view(it->host);
    it->unit = at_least(it->host, LEAST_UNIT_MM, 1);
    return it->view.paper != was.paper || it->unit != unit || it->view.millimetre != was.millimetre;
}

/* Each page is seen from a place of its own, where the same spot may be out of sight. */
static void follow_view(instrument *it) {
    mh_view was = it->view;
    bool looks_different = take_view(it);
    if (it->view.page != was.page) {
        mh_vec2 offset = mh_sub(it->pose.origin, mh_rect_center(was.visible));
        it->now.zero =
            mh_add(mh_rect_center(it->view.visible), mh_scale(offset, it->view.pixel / was.pixel));
    }
    update(it, looks_different);
}

static void take_out(instrument *it, const mh_seat *seat) {
    take_view(it);
    mh_rect area =
        mh_apply_to_rect(mh_placement(mh_vec(0, 0), seat->angle, it->unit), it->kind->unfold(it));
    mh_vec2 center = clear_place(it->host, seat, mh_rect_size(area), it->kind->add_figure != NULL);
    it->now.zero = mh_sub(center, mh_rect_center(area));
    it->now.angle = seat->angle;
    it->body = sketch_create_widget(it->host, seat, on_contact, NULL, it);
    it->arm = sketch_create_widget(it->host, seat, on_contact, on_action, it);
    update(it, true);
}

void instrument_toggle(const mh_host *host, const mh_seat *seat, const instrument_kind *kind) {
    instrument_set *set = host->state;
    instrument *vacant = NULL;
    for (instrument *it = set->all; it < set->all + MAX_INSTRUMENTS; it++) {
        if (it->kind == kind && it->seat == seat->number) {
            put_away(it);
            return;
        }
        vacant = it->kind ? vacant : it;
    }
    if (vacant) {
        *vacant = (instrument){.kind = kind,
                               .host = host,
                               .seat = seat->number,
                               .accent = seat->accent,
                               .ink_pixels = seat->width};
        take_out(vacant, seat);
    }
}

/* This is heard before the host looks for a guide, in time to suit the contact's ink. */
static void suit_ink(instrument *it, uint32_t seat) {
    double width = seat_numbered(it->host, seat).width;
    if (width != it->ink_pixels) {
        it->ink_pixels = width;
        draw_arm(it);
    }
}

void instruments_on_event(const mh_host *host, const mh_event *event) {
    instrument_set *set = host->state;
    for (instrument *it = set->all; it < set->all + MAX_INSTRUMENTS; it++) {
        if (it->kind && event->kind == MH_EVENT_SEAT_CLOSED && event->seat == it->seat) {
            put_away(it);
        } else if (it->kind && event->kind == MH_EVENT_VIEW_CHANGED) {
            follow_view(it);
        } else if (it->kind && event->kind == MH_EVENT_OTHER_CONTACT) {
            suit_ink(it, event->seat);
        }
    }
}
