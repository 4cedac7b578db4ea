/* A seat: one person's tool, colours, typing and undo, at the wall or on a guest's phone. */
#ifndef MH_SEAT_SEAT_H
#define MH_SEAT_SEAT_H

#include "base/sample.h"
#include "host/plugins.h"
#include "seat/colors.h"
#include "text/buffer.h"

typedef struct mh_surface mh_surface;

enum {
    MH_LEADER = 1, /* the number of the seat that leads, which is always open */
    MH_SEAT_NAME_SIZE = 64,
    MH_TOOL_KEY_SIZE = 132,
};

/* What a seat has chosen for one tool. All are indices. */
typedef struct mh_tool_choices {
    char tool[MH_TOOL_KEY_SIZE];
    uint32_t width;
    uint32_t options[MH_MAX_OPTIONS];
} mh_tool_choices;

typedef struct mh_typing {
    mh_id object; /* 0: the seat is not typing */
    mh_handle step;
    mh_text_buffer draft;
    double widest; /* where a text wraps */
    bool was_empty;
    uint64_t turn; /* higher for whoever began, or placed their caret, last */
} mh_typing;

typedef enum mh_undo_request {
    MH_REQUEST_UNDO,
    MH_REQUEST_UNDO_BY_TAP,
    MH_REQUEST_REDO,
} mh_undo_request;

typedef struct mh_seat_state {
    mh_surface *surface;
    uint32_t number; /* from 1, and unique among all surfaces */
    bool open;
    char name[MH_SEAT_NAME_SIZE]; /* may be empty */
    mh_id author;                 /* kept while closed, so that the seat comes back with its undo */
    const mh_languages *languages; /* a guest's; NULL: the wall's */

    char tool[MH_TOOL_KEY_SIZE];
    uint32_t color[2];     /* an index for each mh_color_set */
    mh_color own_color[2]; /* what MH_COLOR_OWN stands for; 0 until one is chosen */
    uint32_t first_width;  /* of a tool that has not been given one */
    MH_ARRAY(mh_tool_choices) choices;
    mh_typing typing;
    unsigned tap_undos; /* by two fingers, since it last did anything else */
    /* Until a plugin's child has ended the step that they are meant for. */
    MH_ARRAY(mh_undo_request) waiting_undos;

    /* Its palette, on the wall. */
    bool collapsed;
    mh_vec2 place;   /* of its centre: 0 to 1 across the room that it has to move in */
    uint32_t turns;  /* quarter turns clockwise; see mh_seat_turns() */
    mh_rect area;    /* in pixels, as last laid out */
    mh_time used_at; /* when it was last touched */
} mh_seat_state;

/* seat.c */
/* Closed, at the middle of the bottom edge. */
void mh_seat_init(mh_seat_state *seat, mh_surface *surface, uint32_t number);
void mh_seat_release(mh_seat_state *seat);
/* Tells the plugins. */
void mh_seat_open(mh_seat_state *seat);
/* Ends its typing and tells the plugins. */
void mh_seat_close(mh_seat_state *seat);
/* Ends its typing, and has the plugins let go of what it has selected. */
void mh_seat_put_down(mh_seat_state *seat);
bool mh_seat_is_paused(const mh_seat_state *seat);
/* 0, facing someone at the bottom edge, unless the surface is a table. */
uint32_t mh_seat_turns(const mh_seat_state *seat);

/* Makes one if it has none. */
mh_id mh_seat_author(mh_seat_state *seat);
/* Its earlier work goes by the new name too. */
void mh_seat_rename(mh_seat_state *seat, const char *name);
mh_handle mh_seat_begin_step(mh_seat_state *seat);

/* NULL only if no plugin has a tool. */
const mh_loaded_tool *mh_seat_tool(const mh_seat_state *seat);
void mh_seat_choose_tool(mh_seat_state *seat, const mh_loaded_tool *tool);
/* For its present tool. This also recolours what it is typing in or has selected. */
void mh_seat_choose_color(mh_seat_state *seat, uint32_t index);
mh_color mh_seat_chosen_color(const mh_seat_state *seat, mh_color_set set);
/* Takes NULL. */
mh_color_set mh_loaded_tool_colors(const mh_loaded_tool *tool);
/* Valid until the next call for that seat. */
mh_tool_choices *mh_seat_choices(mh_seat_state *seat, const char *tool);
/* As `tool` sees it, or its own if that is NULL. */
mh_seat mh_seat_describe(mh_seat_state *seat, const mh_loaded_tool *tool);

/* Of a seat's line among a session's state, by its number. */
#define MH_SEAT_STATE_KEY "seat.%u"

/* stored.c: as one line of text, for free(), and back. A line that makes no sense changes nothing.
 */
char *mh_seat_save(const mh_seat_state *seat);
void mh_seat_restore(mh_seat_state *seat, const char *line);

#endif
