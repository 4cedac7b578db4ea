#include "common/grip.h"

static void restart(grip *held) {
    for (size_t i = 0; i < held->count; i++) {
        held->fingers[i].from = held->fingers[i].to;
    }
}

bool grip_join(grip *held, const mh_contact *contact) {
    bool both_fingers = held->pointer == MH_POINTER_TOUCH && contact->pointer == MH_POINTER_TOUCH;
    if (held->count >= (both_fingers ? 2U : 1U)) {
        return false;
    }
    held->pointer = contact->pointer;
    held->fingers[held->count++] = (grip_finger){.id = contact->id, .to = contact->position};
    restart(held);
    return true;
}

grip_finger *grip_find(grip *held, uint64_t contact_id) {
    for (size_t i = 0; i < held->count; i++) {
        if (held->fingers[i].id == contact_id) {
            return &held->fingers[i];
        }
    }
    return NULL;
}

void grip_leave(grip *held, uint64_t contact_id) {
    grip_finger *finger = grip_find(held, contact_id);
    if (finger) {
        *finger = held->fingers[--held->count];
        restart(held);
    }
}

static double turn_between(mh_vec2 before, mh_vec2 after) {
    return atan2(mh_cross(before, after), mh_dot(before, after));
}

motion grip_carry(const grip *held) {
    const grip_finger *a = &held->fingers[0];
    const grip_finger *b = &held->fingers[held->count == 2];
    mh_vec2 before = mh_sub(b->from, a->from);
    mh_vec2 after = mh_sub(b->to, a->to);
    return (motion){.from = mh_mix(a->from, b->from, 0.5),
                    .to = mh_mix(a->to, b->to, 0.5),
                    .turn = turn_between(before, after),
                    .zoom = mh_length(before) > 0 ? mh_length(after) / mh_length(before) : 1};
}

motion grip_swing(const grip *held, mh_vec2 pivot) {
    const grip_finger *finger = &held->fingers[0];
    return (motion){pivot, pivot,
                    turn_between(mh_sub(finger->from, pivot), mh_sub(finger->to, pivot)), 1};
}

mh_transform motion_transform(motion moved) {
    return mh_then(mh_translation(mh_scale(moved.from, -1)),
                   mh_placement(moved.to, moved.turn, moved.zoom));
}
