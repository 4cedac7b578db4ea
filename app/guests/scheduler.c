/* Sharing a thread with a wall. The room works in short turns, each for a few guests, so that the
 * frame after one is small; it rests between them, and lets the wall's own pointers go first. */
#include "guests/room_internal.h"
#include "platform/system.h"

/* Against the time that a turn and its frame took. */
#define REST_FACTOR 2.0
#define LONGEST_REST_MS 8.0
/* Past these, neither the wall's pointers nor other guests go first. */
#define LONGEST_GIVING_WAY_MS 20.0
#define LONGEST_WAIT_MS 120.0
enum {
    GUESTS_IN_A_TURN = 4
};

void mh_room_yield(mh_room *room) {
    room->yields = true;
}

bool mh_turn_begin(mh_room *room, mh_time now) {
    if (room->turn_began > 0 && room->options.has_wall) {
        room->next_turn = now + mh_min(REST_FACTOR * (now - room->turn_began), LONGEST_REST_MS);
    }
    bool waits = now < room->next_turn + (room->yields ? LONGEST_GIVING_WAY_MS : 0);
    room->next_turn = waits ? room->next_turn : now;
    room->due = waits ? room->next_turn : HUGE_VAL;
    room->turn_began = 0;
    room->yields = false;
    return !waits;
}

static mh_guest *longest_waiting(const mh_room *room) {
    mh_guest *first = NULL;
    MH_EACH (mh_member *const, member, &room->members) {
        mh_guest *guest = (*member)->guest;
        if (guest && guest->waiting.count && (!first || guest->waits_since < first->waits_since)) {
            first = guest;
        }
    }
    return first;
}

void mh_turn_finish(mh_room *room, mh_time began, bool was_busy) {
    size_t served = 0;
    for (mh_guest *guest; (guest = longest_waiting(room)); served++) {
        if (room->options.has_wall && served >= GUESTS_IN_A_TURN &&
            began < guest->waits_since + LONGEST_WAIT_MS) {
            break;
        }
        mh_guest_seat_flush(guest);
    }
    if (served || was_busy) {
        room->turn_began = room->due = began;
    }
}
