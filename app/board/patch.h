/* A patch: new values for some of an object's properties, as the body of an operation holds them.
 */
#ifndef MH_BOARD_PATCH_H
#define MH_BOARD_PATCH_H

#include "base/bytes.h"

#include <manyhands/object.h>

/* Objects that plugins never see. These numbers, like all below, are in users' files. */
enum {
    /* `fill` is its paper's colour, `variant` its pattern, `width` the pattern's spacing (0: the
     * usual), `extent` the far corner of its sheet (0: endless), the origin of `transform` the
     * margins of ruled paper or the origin of a ruling, and `text` the name of the file that it was
     * imported from. */
    MH_KIND_PAGE = 32,
    MH_KIND_AUTHOR = 33,      /* `text` is their name and `color` their accent */
    MH_KIND_PAGE_TURN = 34,   /* a wall turned to `page`; only replay heeds it */
    MH_KIND_TITLE = 35,       /* the `text` of the last one made is the session's title */
    MH_KIND_GUEST_RULES = 36, /* the last one made holds: its `style` and `page`; guest_rules.h */
    MH_KIND_HANDOUT = 37,  /* the last one made hands out `page`, until it is `locked`; handout.h */
    MH_KIND_BOOKMARK = 38, /* `text` names the session time in `group`; bookmarks.h */
};

/* A page's `style`. */
enum {
    MH_PAGE_OPENS_FITTED = 1 << 0, /* a wall that has not looked at it yet shows all of it */
    MH_PAGE_HIDDEN = 1 << 1,       /* from guests */
    MH_PAGE_PRIVATE = 1 << 2,      /* from all guests but its author */
};

/* A title's `style`. */
enum {
    MH_TITLE_CONTINUES =
        1 << 0, /* its making began a session that goes on from another's history */
};

typedef enum mh_pattern {
    MH_PATTERN_PLAIN,
    MH_PATTERN_GRID,
    MH_PATTERN_RULED,
    MH_PATTERN_DOTTED,
    /* The SDK's rulings; see its page.h. Release 1 keeps them, and shows plain paper. */
    MH_PATTERN_AXES,
    MH_PATTERN_MILLIMETRE,
    MH_PATTERN_ISOMETRIC,
    MH_PATTERN_ISOMETRIC_DOTS,
    MH_PATTERN_STAVES,
    MH_PATTERN_HANDWRITING,
} mh_pattern;

/* Beside MH_FIELD_*. A field is stored under the number of its bit. */
enum {
    MH_FIELDS_OF_PLUGINS = (MH_FIELD_GROUP << 1) - 1,
    MH_FIELD_LINKS = 1 << 14,       /* see links.h */
    MH_FIELD_RESTATED = 1 << 15,    /* the change is for release 1 alone; see restating.h */
    MH_FIELD_REVEAL_STEP = 1 << 16, /* these two make an mh_reveal */
    MH_FIELD_REVEALED = 1 << 17,
    MH_REVEAL_FIELDS = MH_FIELD_REVEAL_STEP | MH_FIELD_REVEALED,
    MH_FIELD_KIND = 1 << 20, /* these three only when creating */
    MH_FIELD_SOURCE = 1 << 21,
    MH_FIELD_POINTER = 1 << 22,
    MH_FIELD_ORDER = 1 << 23,
    MH_FIELD_ASSET = 1 << 24,
    MH_FIELD_REMOVED = 1 << 25,
    MH_FIELD_POINTS = 1 << 26,  /* adds to the points before it */
    MH_FIELD_DATA = 1 << 27,    /* replaces the data of the same plugin only */
    MH_FIELD_RECEIPT = 1 << 28, /* of a guest's author; see app/guests/receipt.h */
};

enum {
    MH_ASSET_HASH_SIZE = 32,
    MH_MAX_ORDER_BYTES = 4096,
};

enum {
    MH_REVEALED_ALL = 0,
    MH_REVEALED_NONE = 1, /* and this plus a count: so many of a stroke's points */
};

/* An object's part in the presenting of its page; see presented.h. */
typedef struct mh_reveal {
    uint32_t step; /* from 1; with 0 it has none, and shows */
    uint32_t revealed;
} mh_reveal;

typedef struct mh_patch {
    uint32_t fields;
    uint32_t removed;
    mh_object object;
    mh_span order;  /* see order.h */
    mh_span asset;  /* the SHA-256 of an image's file */
    mh_span points; /* see points.h */
    mh_span data;   /* a plugin's id, a NUL, and its bytes */
    mh_span receipt;
    mh_span links;
    uint32_t restated; /* has no meaning */
    mh_reveal reveal;
} mh_patch;

/* Empty if the page is endless. */
static inline mh_rect mh_page_sheet(const mh_object *page) {
    return page->extent.x > 0 && page->extent.y > 0 ? mh_rect_between(mh_vec(0, 0), page->extent)
                                                    : mh_rect_empty();
}

static inline bool mh_object_is_pdf_page(const mh_object *object) {
    return object->kind == MH_KIND_IMAGE && object->variant;
}

static inline bool mh_object_is_frame(const mh_object *object) {
    return object->kind == MH_KIND_SHAPE && object->style & MH_STYLE_FRAME;
}

/* A PDF page's `text` is the words on it. They are there for the library's search alone. */
static inline const char *mh_object_written_text(const mh_object *object) {
    return mh_object_is_pdf_page(object) ? "" : object->text;
}

/* A patch that creates `object`, naming only the fields that differ from their defaults. */
mh_patch mh_patch_of(const mh_object *object);

/* Whether the named fields hold values that a board accepts. Points are not looked into. */
bool mh_patch_is_valid(const mh_patch *patch);
bool mh_transform_is_valid(mh_transform transform);

void mh_patch_encode(const mh_patch *patch, mh_bytes *out);
/* Lays the body's fields over `patch`, which then points into `body`. Fields from a later version
 * are passed over. A transform without links ends those before it. False if the body is malformed.
 */
bool mh_patch_decode(mh_span body, mh_patch *patch);
/* These two look into a well-formed body without decoding all of it. */
uint32_t mh_patch_fields(mh_span body);
/* Empty if it adds none. */
mh_span mh_patch_points(mh_span body);

#endif
