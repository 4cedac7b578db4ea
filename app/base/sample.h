/* The pointer sample: what every platform reports, and all that the input layer knows of it.
 * Samples are passed on as the system gave them. They need not pair up; the tracker mends that. */
#ifndef MH_BASE_SAMPLE_H
#define MH_BASE_SAMPLE_H

#include <manyhands/geometry.h>
#include <manyhands/pointer.h>

/* Milliseconds on the monotonic clock of mh_clock_now(). */
typedef double mh_time;

typedef enum mh_sample_phase {
    MH_SAMPLE_HOVER,  /* in range and not touching */
    MH_SAMPLE_DOWN,   /* began to touch */
    MH_SAMPLE_MOVE,   /* touching */
    MH_SAMPLE_UP,     /* lifted at this position */
    MH_SAMPLE_CANCEL, /* the system takes the contact back, not always for a good reason */
    MH_SAMPLE_LOST,   /* left the window or range, or capture was lost: keep what it did. Only
                         `pointer_id` and `time` are read. */
} mh_sample_phase;

typedef struct mh_sample {
    uint64_t pointer_id; /* differs among the pointers now in range; may be used again later */
    uint64_t pen_id;     /* the same whenever this pen comes back; 0 if pens cannot be told apart */
    mh_sample_phase phase;
    mh_pointer_kind kind;
    uint32_t flags;     /* MH_POINTER_* */
    uint32_t buttons;   /* MH_BUTTON_* */
    uint32_t modifiers; /* MH_MODIFIER_* */
    mh_vec2 position;   /* physical pixels from the client area's top left; may lie outside it */
    mh_vec2 area;       /* width and height in physical pixels; only where the unit is known */
    mh_vec2 tilt;       /* degrees, positive to the right and towards the user */
    double pressure;    /* 0 to 1; 0.5 where the device has none */
    double rotation;    /* degrees clockwise: a pen's twist, a finger's orientation */
    mh_time time;       /* when the device measured it, where it says */
} mh_sample;

typedef struct mh_wheel {
    mh_vec2 position;
    mh_vec2 notches; /* positive: to the right, and away from the user */
    uint32_t modifiers;
} mh_wheel;

/* Letters (upper case), digits, space and punctuation are their ASCII codes. */
typedef enum mh_key {
    MH_KEY_ESCAPE = 256,
    MH_KEY_ENTER,
    MH_KEY_TAB,
    MH_KEY_BACKSPACE,
    MH_KEY_DELETE,
    MH_KEY_LEFT,
    MH_KEY_RIGHT,
    MH_KEY_UP,
    MH_KEY_DOWN,
    MH_KEY_PAGE_UP,
    MH_KEY_PAGE_DOWN,
    MH_KEY_HOME,
    MH_KEY_END,
    MH_KEY_F11,
} mh_key;

typedef struct mh_key_event {
    int key;      /* an mh_key or ASCII code; letters follow the keyboard's layout */
    bool pressed; /* also true for each repeat */
    uint32_t modifiers;
} mh_key_event;

#endif
