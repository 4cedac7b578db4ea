/* The things on a board. The host draws, stores and exports them all by itself, so they outlive
 * the plugin that made them. One board unit is one logical pixel at 100% zoom. */
#ifndef MANYHANDS_OBJECT_H
#define MANYHANDS_OBJECT_H

#include "geometry.h"
#include "pointer.h"
#include "types.h"

#define MH_MAX_COORDINATE 1e9
#define MH_MAX_WIDTH 1e5
#define MH_MAX_TEXT_BYTES 65536
#define MH_MAX_DATA_BYTES 1048576
#define MH_MAX_POINTS 1000000

typedef uint32_t mh_kind;
enum {
    MH_KIND_STROKE = 1, /* a line through points */
    MH_KIND_SHAPE = 2,
    MH_KIND_TEXT = 3,  /* on a box of the colour `fill`, if it has one */
    MH_KIND_NOTE = 4,  /* text that is centred on a card of the colour `fill`, and shrinks to fit */
    MH_KIND_IMAGE = 5, /* a picture, or the page of a PDF that `variant` counts from 1 */
};

/* mh_object.variant of a shape. Each runs from (0, 0) to `extent`. One that is added with points is
 * drawn through them instead, which makes a rounded rectangle, or a bent arrow with its head.
 * Points at either end that have a pressure of 1 stay unbroken when the rest is dashed. */
enum {
    MH_SHAPE_LINE = 0,
    MH_SHAPE_ARROW = 1,
    MH_SHAPE_RECTANGLE = 2,
    MH_SHAPE_ELLIPSE = 3,
    MH_SHAPE_POLYGON = 4, /* needs points */
};

/* mh_object.style */
enum {
    MH_STYLE_SMOOTH = 1 << 0, /* draw a stroke as a curve, with the hand's jitter taken out */
    MH_STYLE_DASHED = 1 << 1, /* a stroke's or shape's line; with both, dashes and dots alternate */
    MH_STYLE_DOTTED = 1 << 2,
    MH_STYLE_BOLD = 1 << 3,     /* a text or note */
    MH_STYLE_CENTERED = 1 << 4, /* a text's lines, within its extent */
    MH_STYLE_RIGHT = 1 << 5,    /* likewise, against its right edge */
    MH_STYLE_CLEAR = 1 << 6,    /* a PDF page without its white paper, such as a formula */
    /* A stroke's or shape's fill is shown as it is, and not adapted like ink to what lies under it.
     * The host sets it on every fill that is imported. */
    MH_STYLE_KEEP_FILL = 1 << 7,
    /* Since ABI 2. */
    MH_STYLE_FRAME = 1 << 8, /* a rectangle that carries what is in it */
    MH_STYLE_LABEL = 1 << 9, /* a text that names its parent, and is selected with it */
    /* Since ABI 2. A rectangle without points that keeps what lies under it from guests, and from
     * plugins that work for them, while its fill is opaque. With any other fill it is lifted.
     * Guests can neither make, change nor copy one, nor anything that it lies over. */
    MH_STYLE_COVER = 1 << 11,
    /* Since ABI 2. A PDF page whose file holds more than it shows, so guests get only its pixels.
     * The host sets it, and it stays. */
    MH_STYLE_CLIPPED = 1 << 12,
};

/* Positions are stored to 1/128 unit or finer, pressures to 1/1024 and times to 1 ms. */
typedef struct mh_point {
    mh_vec2 position; /* in the stroke's own coordinates */
    double pressure;  /* 0 to 1 */
    double time_ms;   /* session time; see mh_wall_api.now */
} mh_point;

typedef struct mh_point_list {
    const mh_point *items;
    size_t count;
} mh_point_list;

typedef struct mh_object {
    uint32_t size;
    mh_kind kind;

    /* Set by the host. */
    mh_id id, author;
    mh_rect bounds; /* on the board, with a little to spare */

    mh_id page; /* 0: the page on the wall */
    /* For a piece cut from another object: that object. The piece takes its author and its place
     * in the stack, and goes when the making of the source is undone. */
    mh_id source;
    mh_transform transform; /* own coordinates to the board's; all zero: none */
    mh_vec2 extent;         /* the far corner of anything but a stroke; a text wraps at its x */
    mh_color color, fill;   /* a translucent line does not darken where it crosses itself */
    double width;           /* of the line */
    double thinning;  /* 0 to 1; a stroke is width * (1 + thinning * (2 * pressure - 1)) wide */
    double text_size; /* the em */
    const char *text; /* UTF-8; never NULL when it comes from the host */
    uint32_t variant;
    uint32_t style;
    mh_pointer_kind pointer; /* what drew it; 0 if nothing did */
    uint32_t locked;         /* 1: tools must not move or erase it */
    double line_height;      /* of a text, in ems; 0: the font's own */

    /* Since ABI 2. Objects with the same `group` are selected together; give them the id of one. */
    mh_id group;
    /* What it is attached to, and follows. The host sets these when it is made and when a step that
     * moved it ends: `parent` is the note, picture or frame that most of it lies on, and `ends` are
     * what an arrow's tail and head touch. Only a label is added with a parent of your choice. */
    mh_id parent, ends[2];
} mh_object;

/* The fields of mh_object that can change. */
enum {
    MH_FIELD_PAGE = 1 << 0,
    MH_FIELD_TRANSFORM = 1 << 1,
    MH_FIELD_EXTENT = 1 << 2,
    MH_FIELD_COLOR = 1 << 3,
    MH_FIELD_FILL = 1 << 4,
    MH_FIELD_WIDTH = 1 << 5,
    MH_FIELD_THINNING = 1 << 6,
    MH_FIELD_TEXT_SIZE = 1 << 7,
    MH_FIELD_TEXT = 1 << 8,
    MH_FIELD_VARIANT = 1 << 9,
    MH_FIELD_STYLE = 1 << 10,
    MH_FIELD_LOCKED = 1 << 11,
    MH_FIELD_LINE_HEIGHT = 1 << 12,
    MH_FIELD_GROUP = 1 << 13, /* since ABI 2 */
};

#endif
