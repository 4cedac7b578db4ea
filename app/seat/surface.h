/* A surface: one piece of glass, with its tracker, its router, a view of the board and the seats of
 * those who stand at it. The wall is one, with up to eight seats, and each guest's phone is one. */
#ifndef MH_SEAT_SURFACE_H
#define MH_SEAT_SURFACE_H

#include "input/router.h"
#include "seat/registry.h"
#include "seat/undo.h"

typedef struct mh_surface_view {
    mh_id page;
    mh_transform to_board; /* from the pixels of its samples */
    mh_vec2 size;          /* in those pixels */
    double pixel;          /* board units in a logical pixel, for handles and the like */
    double tool_pixel;     /* the same for what tools make */
} mh_surface_view;

/* What the owner of a surface does for it. All but the first may be NULL. */
typedef struct mh_surface_hooks {
    mh_surface_view (*view)(void *context);
    /* What its palettes leave free, in the pixels of its samples. */
    mh_rect (*free_area)(void *context);
    bool (*is_control)(void *context, mh_vec2 position);
    /* Gets the contacts that landed on a control, and all hovers. */
    void (*touch_control)(void *context, const mh_input *input);
    /* Gets each event on the board before the plugin does; on a guest's private widget, only a
     * CANCEL. */
    void (*touch_board)(void *context, mh_seat_state *seat, const mh_input *input);
    void (*navigate)(void *context, mh_vec2 from, mh_vec2 to, double zoom);
    void (*history_moved)(void *context, mh_seat_state *seat, const mh_undo_report *report);
    /* The seat has begun to type in an object, or has stopped. */
    void (*typing_changed)(void *context, mh_seat_state *seat);
    /* It could not begin, since another seat is typing there. */
    void (*typing_refused)(void *context);
    void (*author_made)(void *context, mh_seat_state *seat);

    /* Without these three, its seats may do anything. See mh_wall_services for the first two. */
    bool (*may_see)(void *context, mh_id page);
    bool (*may_change)(void *context, const mh_node *node, bool is_attempt);
    bool (*may_undo_or_redo)(void *context, const mh_step *step);

    /* Without these, plugins that work for its seats have no clipboard and change no settings. */
    void (*copy)(void *context, const mh_nodes *nodes);
    bool (*may_change_settings)(void *context);
    /* These three are for the first surface only. The area is on the board. */
    void (*show_page)(void *context, mh_id page);
    void (*overlays_changed)(void *context, mh_rect area);
    void (*clip_failed)(void *context, const char *cause);
} mh_surface_hooks;

typedef struct mh_surface_settings {
    mh_router_settings router;
    bool is_read_only;
    bool is_table;
    bool times_holds; /* its owner can tell that no sample is on the way; see MH_TOOL_TIMES_HOLDS */
    double line_ems;  /* where a typed text wraps; 0: at the edge of the view */
} mh_surface_settings;

/* A contact or a hover on the board. */
typedef struct mh_surface_contact {
    mh_input last;
    mh_role role;
    mh_seat_state *seat;
    mh_vec2 landing;
    uint64_t typing_turns; /* the surface's count when it landed */
    bool is_private;       /* it landed on a widget that only its guest sees */
    bool times_holds;      /* its tool is told that it still rests */
    mh_time repeated_at, repeat_due;
} mh_surface_contact;

struct mh_surface {
    mh_seat_registry *registry;
    const mh_surface_hooks *hooks;
    void *context;
    mh_surface_settings settings;

    mh_seat_state *seats; /* numbered from `first_number` on */
    uint32_t first_number, seat_count;
    bool has_lanes; /* the open seats each have a column, in their order */
    uint64_t typing_turns;

    double clock_offset; /* from the times of its samples to this machine's clock */

    mh_tracker tracker;
    mh_router *router;
    MH_ARRAY(mh_surface_contact) contacts;
    bool was_paused;
};

/* Its first seat is open. It has none if `seat_count` is 0, and then takes no samples. */
mh_surface *mh_surface_create(mh_seat_registry *registry, const mh_surface_hooks *hooks,
                              void *context, uint32_t first_number, uint32_t seat_count);
/* After mh_surface_interrupt(), if it may have contacts. */
void mh_surface_destroy(mh_surface *surface);
/* Before the first sample. */
void mh_surface_configure(mh_surface *surface, const mh_surface_settings *settings);

void mh_surface_feed(mh_surface *surface, const mh_sample *sample);
/* Call it on each round and at the deadline. All samples up to `now` must have been fed. */
void mh_surface_tick(mh_surface *surface, mh_time now);
mh_time mh_surface_deadline(const mh_surface *surface);
/* Ends every contact, keeping what it did. */
void mh_surface_interrupt(mh_surface *surface, mh_time now);
/* Whether someone is drawing on or dragging something on the board. The view must then stay. */
bool mh_surface_holds_view(const mh_surface *surface);

static inline mh_surface_view mh_surface_view_of(const mh_surface *surface) {
    return surface->hooks->view(surface->context);
}
mh_view mh_surface_plugin_view(const mh_surface *surface);

static inline bool mh_surface_has_seat(const mh_surface *surface, uint32_t number) {
    return number - surface->first_number < surface->seat_count;
}
/* NULL unless it is open. */
mh_seat_state *mh_surface_seat(const mh_surface *surface, uint32_t number);
size_t mh_surface_open_seats(const mh_surface *surface);
/* The seat that a mouse would get there. */
mh_seat_state *mh_surface_seat_at(const mh_surface *surface, mh_vec2 position, mh_time now);
/* That sample touched the seat's palette. A pen that can be told apart is the seat's from then on.
 */
void mh_surface_note_palette_use(mh_seat_state *seat, const mh_sample *sample);

#endif
