#include "select/handling.h"

#include "common/touch.h"
#include "select/relatives.h"

#define SNAP_REACH (4 * DEGREES)
#define SMALLEST_PIXELS 16.0
#define MAX_ZOOM 50.0
/* Thin ink is hard to hit. */
#define TAP_REACH_SLOPS 2

/* A frame's corner changes its room, and not the size of what is in it. */
static mh_vec2 extent_to_drag(const mh_host *host, const selection *it, frame_part part) {
    mh_object box;
    bool resizes = part == PART_SCALE && object_read(host, it->made_of.frame, &box) &&
                   cos(mh_angle(box.transform.x_axis) - it->box.angle) > 0.9;
    return resizes ? box.extent : mh_vec(0, 0);
}

void handling_take(const mh_host *host, selection *it, const mh_contact *contact, frame_part part) {
    hold *held = &it->held;
    if (!grip_join(&held->hands, contact)) {
        return;
    }
    if (held->hands.count == 1) {
        *held = (hold){.hands = held->hands,
                       .part = part,
                       .moved = mh_identity(),
                       .may_be_tap = part == PART_BODY,
                       .extent = extent_to_drag(host, it, part)};
    } else {
        held->part = PART_BODY;
        held->may_be_tap = false;
        held->extent = mh_vec(0, 0);
    }
    held->before = held->moved;
    selection_mark_used(host, it);
    selection_show(host, it);
}

selection *handling_held_by(const mh_host *host, uint64_t contact_id) {
    selection *it = ((selections *)host->state)->first;
    while (it && !grip_find(&it->held.hands, contact_id)) {
        it = it->next;
    }
    return it;
}

static motion stretch_from(const grip *hands, mh_vec2 corner) {
    mh_vec2 was = mh_sub(hands->fingers[0].from, corner);
    mh_vec2 is = mh_sub(hands->fingers[0].to, corner);
    return (motion){corner, corner, 0, mh_dot(is, was) / mh_dot(was, was)};
}

static mh_transform whole_motion(const selection *it, double pixel) {
    const hold *held = &it->held;
    frame box = frame_moved(it->box, held->before);
    motion moved = held->part == PART_SCALE  ? stretch_from(&held->hands, frame_fixed_corner(box))
                   : held->part == PART_TURN ? grip_swing(&held->hands, box.center)
                                             : grip_carry(&held->hands);
    if (moved.turn != 0) {
        moved.turn = snapped_angle(box.angle + moved.turn, MH_PI / 2, SNAP_REACH) - box.angle;
    }
    double smallest = SMALLEST_PIXELS * pixel;
    moved.zoom =
        mh_clamp(moved.zoom, smallest / mh_max(2 * mh_length(box.half), smallest), MAX_ZOOM);
    return mh_then(held->before, motion_transform(moved));
}

static void resize_frame(const mh_host *host, selection *it, const grip_finger *finger,
                         double pixel) {
    mh_object box;
    if (!object_read(host, it->made_of.frame, &box)) {
        return;
    }
    mh_vec2 wanted = mh_add(it->held.extent, mh_apply_to_offset(mh_inverse(box.transform),
                                                                mh_sub(finger->to, finger->from)));
    double least = 4 * SMALLEST_PIXELS * pixel / mh_magnification(box.transform);
    box.extent = mh_vec(mh_max(wanted.x, least), mh_max(wanted.y, least));
    host->board->change(host, it->held.step, box.id, MH_FIELD_EXTENT, &box);
    selection_measure(host, it);
}

static void move_members(const mh_host *host, const selection *it) {
    for (size_t i = 0; i < it->members.count; i++) {
        const member *each = &it->members.items[i];
        mh_object values = {.size = sizeof values,
                            .transform = mh_then(each->transform, it->held.moved)};
        if (!each->follows) {
            host->board->change(host, it->held.step, each->id, MH_FIELD_TRANSFORM, &values);
        }
    }
}

static bool pick_up(const mh_host *host, selection *it) {
    if (host->board->begin_step(host, it->seat.number, &it->held.step) != MH_OK) {
        return false;
    }
    relatives_survey(host, it);
    if (it->made_of.has_note) {
        id_list ids = selection_ids(it);
        objects_raise(host, it->held.step, (mh_id_list){ids.items, ids.count});
        LIST_RELEASE(&ids);
    }
    return true;
}

static void move(const mh_host *host, selection *it, const mh_contact *contact) {
    hold *held = &it->held;
    grip_finger *finger = grip_find(&held->hands, contact->id);
    finger->to = contact->position;
    if (!held->step && (mh_distance(finger->from, finger->to) <= contact_slop(host, contact) ||
                        !pick_up(host, it))) {
        return;
    }
    held->may_be_tap = false;
    if (held->extent.x != 0) {
        resize_frame(host, it, finger, contact->pixel);
    } else {
        held->moved = whole_motion(it, contact->pixel);
        move_members(host, it);
    }
    selection_show(host, it);
}

static bool tapped_object(const mh_host *host, const mh_contact *contact, mh_object *found) {
    double slop = contact_slop(host, contact);
    return object_at(host, contact->page, contact->position, slop, NULL, found) ||
           object_at(host, contact->page, contact->position, TAP_REACH_SLOPS * slop, NULL, found);
}

void handling_tap(const mh_host *host, const mh_contact *contact) {
    mh_object tapped;
    if (tapped_object(host, contact, &tapped)) {
        mh_id id = object_is_on_locked_note(host, &tapped) ? tapped.parent : tapped.id;
        selection_create(host, contact->seat, (mh_id_list){&id, 1});
    } else {
        selections_dismiss_near(host, contact->seat->number, mh_rect_around(contact->position, 0));
    }
}

/* Handwriting may fill a note, so it takes a second tap to select a stroke of it. */
static bool is_tapped(const mh_host *host, const selection *it, const mh_contact *contact) {
    mh_object tapped;
    return tapped_object(host, contact, &tapped) &&
           (selection_contains(it, tapped.id) ||
            (tapped.parent && tapped.parent == it->held.grabbed_note));
}

static void lift(const mh_host *host, selection *it, const mh_contact *contact) {
    hold *held = &it->held;
    grip_leave(&held->hands, contact->id);
    held->before = held->moved;
    if (selection_is_held(it)) {
        return;
    }
    bool taps_past_it =
        held->may_be_tap && contact_was_lifted(contact) && !is_tapped(host, it, contact);
    host->board->end_step(host, held->step);
    selection_refresh(host, it);
    if (taps_past_it) {
        handling_tap(host, contact);
    }
}

void handling_follow(const mh_host *host, selection *it, const mh_contact *contact) {
    if (contact->phase == MH_PHASE_MOVE) {
        move(host, it, contact);
    } else if (contact->phase == MH_PHASE_END) {
        lift(host, it, contact);
    } else {
        host->board->cancel_step(host, it->held.step);
        it->held.hands.count = 0;
        selection_refresh(host, it);
    }
}

/* The board may have changed since the selection last heard, or be in another tool's hands. */
static bool is_free_to_take(const mh_host *host, selection *it) {
    for (size_t i = 0; i < it->members.count; i++) {
        mh_object object;
        member *each = &it->members.items[i];
        if (object_read(host, each->id, &object)) {
            each->transform = object.transform;
        }
        if (object.locked || host->board->is_held(host, each->id)) {
            return false;
        }
    }
    return true;
}

void handling_on_widget(const mh_host *host, const mh_contact *contact, void *data) {
    selection *it = data;
    if (contact->phase != MH_PHASE_BEGIN) {
        if (grip_find(&it->held.hands, contact->id)) {
            handling_follow(host, it, contact);
        }
    } else if (selection_is_held(it) || is_free_to_take(host, it)) {
        handling_take(host, it, contact, frame_part_at(host, it->box, contact->position));
    }
}
