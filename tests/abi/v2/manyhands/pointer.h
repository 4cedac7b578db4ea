/* What a finger, a pen or a mouse reports. */
#ifndef MANYHANDS_POINTER_H
#define MANYHANDS_POINTER_H

#include <stdint.h>

typedef uint32_t mh_pointer_kind;
enum {
    MH_POINTER_TOUCH = 1,
    MH_POINTER_PEN = 2,
    MH_POINTER_MOUSE = 3,
};

enum {
    MH_BUTTON_PRIMARY = 1 << 0,   /* a finger, a pen's tip, the left mouse button */
    MH_BUTTON_SECONDARY = 1 << 1, /* a pen's barrel button, the right mouse button */
    MH_BUTTON_MIDDLE = 1 << 2,
    MH_BUTTON_BACK = 1 << 3,
    MH_BUTTON_FORWARD = 1 << 4,
};

enum {
    MH_MODIFIER_SHIFT = 1 << 0,
    MH_MODIFIER_CONTROL = 1 << 1,
    MH_MODIFIER_ALT = 1 << 2,
};

enum {
    /* Which values the device measured. The others hold their defaults. */
    MH_POINTER_HAS_PRESSURE = 1 << 0,
    MH_POINTER_HAS_TILT = 1 << 1,
    MH_POINTER_HAS_ROTATION = 1 << 2,
    MH_POINTER_HAS_AREA = 1 << 3,

    MH_POINTER_PRIMARY = 1 << 8,   /* the first finger down, as the system counts them */
    MH_POINTER_CONFIDENT = 1 << 9, /* the device believes the touch is meant; many never say so */
    MH_POINTER_ERASER = 1 << 10,   /* the pen's eraser end; fixed while it touches */
};

#endif
