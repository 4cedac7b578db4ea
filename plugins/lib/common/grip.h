/* One or two contacts that hold something, and how they have moved it. A zeroed grip is empty. */
#ifndef COMMON_GRIP_H
#define COMMON_GRIP_H

#include <manyhands/plugin.h>

typedef struct grip_finger {
    uint64_t id;
    mh_vec2 from, to;
} grip_finger;

typedef struct grip {
    grip_finger fingers[2];
    size_t count;
    mh_pointer_kind pointer;
} grip;

/* Turns and magnifies about `from`, and brings that to `to`. */
typedef struct motion {
    mh_vec2 from, to;
    double turn, zoom;
} motion;

/* Only a finger can join another, and there is no room for a third. Joining and leaving both start
 * the motion afresh. */
bool grip_join(grip *held, const mh_contact *contact);
void grip_leave(grip *held, uint64_t contact_id);
/* NULL if the contact is not one of the grip's. */
grip_finger *grip_find(grip *held, uint64_t contact_id);

/* The fingers carry it along, and two of them also turn and magnify it. */
motion grip_carry(const grip *held);
/* The first finger is on a handle that turns it about `pivot`. */
motion grip_swing(const grip *held, mh_vec2 pivot);
mh_transform motion_transform(motion moved);

#endif
