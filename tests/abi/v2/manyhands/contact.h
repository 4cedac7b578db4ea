/* One finger, pen or mouse button, from landing to lifting. */
#ifndef MANYHANDS_CONTACT_H
#define MANYHANDS_CONTACT_H

#include "geometry.h"
#include "pointer.h"
#include "seat.h"
#include "types.h"

/* Whatever the system sent, each contact gets one BEGIN, any number of MOVEs, and one END or
 * CANCEL. The events of different contacts interleave. */
typedef uint32_t mh_phase;
enum {
    MH_PHASE_BEGIN = 1,
    MH_PHASE_MOVE = 2,
    MH_PHASE_END = 3,    /* at the place of the last event; the host then ends its step */
    MH_PHASE_CANCEL = 4, /* it was not meant; the host then takes its step back */
    /* Only with MH_TOOL_HOVERS: HOVERs and then one LEAVE, under an id of their own, with no step.
     */
    MH_PHASE_HOVER = 5,
    MH_PHASE_LEAVE = 6,
};

/* mh_contact.flags, beside MH_POINTER_* */
enum {
    MH_CONTACT_PALM = 1 << 16,        /* a flat hand, `area` large, that is meant to erase */
    MH_CONTACT_INTERRUPTED = 1 << 17, /* an END without a lift, as when capture is lost */
    MH_CONTACT_LITERAL = 1 << 18,     /* the user wants ink left as drawn: do not reshape it */
    MH_CONTACT_GUIDED = 1 << 19,      /* the host is holding `position` to a guide */
};

typedef struct mh_contact {
    uint32_t size;
    mh_phase phase;
    uint64_t id; /* never reused */
    mh_pointer_kind pointer;
    uint32_t flags, buttons, modifiers;

    mh_id page;
    mh_vec2 position; /* on the board */
    mh_vec2 area;     /* width and height, in board units */
    mh_vec2 tilt;     /* degrees, positive to the right and towards the user */
    double pressure;  /* 0 to 1; 0.5 where the device has none */
    double rotation;  /* degrees clockwise: a pen's twist, a finger's orientation */
    double time_ms;   /* session time; never runs backwards within a contact */
    double pixel;     /* board units in one logical pixel, to size things as they look */

    const mh_seat *seat; /* as it was when the contact landed */
    mh_handle step;      /* make the contact's changes in this step, so that one undo takes them */
    void *state;         /* the plugin's: `state_size` bytes, zeroed at first, kept to the last */
} mh_contact;

#endif
