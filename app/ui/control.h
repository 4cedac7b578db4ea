/* A control: one thing that the interface shows. Its lengths are points, of which a button has
 * MH_BUTTON; how many pixels make a point follows the desktop's scale and the size of the glass. */
#ifndef MH_UI_CONTROL_H
#define MH_UI_CONTROL_H

#include "render/painter.h"

#define MH_BUTTON 44.0
#define MH_TEXT_SIZE 15.0
#define MH_CAPTION_SIZE 12.5
#define MH_FIELD_INDENT 44.0
/* What a row needs beside its text. */
#define MH_ROW_MARGINS 58.0

typedef enum mh_drag_phase {
    MH_DRAG_MOVED,
    MH_DRAG_DROPPED,
    MH_DRAG_ABANDONED
} mh_drag_phase;

/* In pixels. */
typedef struct mh_drag {
    mh_drag_phase phase;
    mh_vec2 position;
    mh_vec2 shift; /* since the last call, or since the contact landed */
} mh_drag;

/* What touching a control does. `context` is the interface's; the rest is passed back as it is. */
typedef struct mh_action {
    void (*tap)(void *context, const struct mh_action *action);
    uint32_t seat;
    uint64_t value;
    void (*drag)(void *context, const struct mh_action *action, const mh_drag *drag);
} mh_action;

typedef enum mh_control_kind {
    MH_CONTROL_BUTTON, /* an icon, a text, or the icon before the text */
    MH_CONTROL_TILE,   /* an icon or a picture above a text */
    MH_CONTROL_KEY,    /* a raised button */
    MH_CONTROL_ROW,    /* of a list: an icon at the left, and a text that wraps beside it */
    MH_CONTROL_SWATCH, /* a disc of `color`, `size` across, or with no colour its icon */
    MH_CONTROL_SWITCH,
    MH_CONTROL_BADGE, /* a text on a disc of `color`, or of the accent */
    MH_CONTROL_LABEL, /* wraps at its width */
    MH_CONTROL_FIELD, /* an icon, and a text that starts at MH_FIELD_INDENT; see field.h */
    MH_CONTROL_DIVIDER,
    MH_CONTROL_SHEET, /* the card under other controls; it keeps touches from the board */
    MH_CONTROL_PATCH, /* a rounded rectangle of `color`; only a border `size` thick if that is set
                       */
    MH_CONTROL_CODE,  /* a QR code, whose text has a '0' or '1' for each module, row by row */
    MH_CONTROL_TAG,   /* a text on the accent, pointing at its top left corner */
} mh_control_kind;

enum {
    MH_SELECTED = 1 << 0,
    MH_DISABLED = 1 << 1,
    MH_PRESSED = 1 << 2,   /* set by the interface */
    MH_HOVERED = 1 << 3,   /* likewise */
    MH_AT_ONCE = 1 << 4,   /* taps when it is pressed, not when it is let go */
    MH_REPEATS = 1 << 5,   /* and again while it is held */
    MH_STRONG = 1 << 6,    /* bold; a button is filled with the accent */
    MH_QUIET = 1 << 7,     /* grey */
    MH_CENTERED = 1 << 8,  /* a label's text */
    MH_PASSIVE = 1 << 9,   /* touches go through it, although it has a name */
    MH_CONTRAST = 1 << 10, /* the other theme, to stand out from the paper */
    MH_CARET = 1 << 11,    /* a patch that is a field's caret */
};

typedef struct mh_control {
    mh_control_kind kind;
    uint32_t flags;
    const char *name; /* unique on screen; needed for an action */
    const char *icon, *text;
    const char *detail; /* a tile's second line */
    const char *tip;    /* shown while it is pressed or hovered */
    double size;        /* of the text, where it is not said otherwise; 0: the usual */
    mh_picture picture;
    uint64_t picture_version;
    mh_action action;
    mh_color color; /* 0: the theme's */

    /* Set by a sheet. */
    mh_color accent;
    mh_rect area;
    mh_transform place; /* to pixels */
} mh_control;

static inline uint32_t mh_flag_if(bool condition, uint32_t flag) {
    return condition ? flag : 0;
}

/* The pixels that take its touches. */
static inline mh_rect mh_control_target(const mh_control *control) {
    return mh_apply_to_rect(control->place, control->area);
}

/* All the pixels that it may paint. */
mh_rect mh_control_reach(const mh_control *control);
void mh_control_paint(mh_painter *painter, const mh_control *control, bool dark);
/* The size of its text, wrapped at `width` (0: never). */
mh_vec2 mh_control_measure(mh_painter *painter, const mh_control *control, double width);

#endif
