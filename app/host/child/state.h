/* Private: what the files of a plugin's child process share. */
#ifndef MH_HOST_CHILD_STATE_H
#define MH_HOST_CHILD_STATE_H

#include "host/internal.h"
#include "host/protocol.h"

#include <stdio.h>

/* What the outermost callback has read, which stays as it is until that callback changes it. */
typedef struct mh_child_reads {
    mh_map aspects[MH_ASPECT_COUNT]; /* by id */
    size_t windows[MH_ASPECT_COUNT]; /* how many were last read ahead */
    mh_id_list ahead;                /* the list that the plugin is likely to go through */
    size_t place;                    /* in it, of the last that was missed */
    MH_ARRAY(struct mh_child_answer *) answers; /* to searches, and of seats and settings */
} mh_child_reads;

typedef struct mh_child_state {
    FILE *in, *out;
    mh_monitor *sending; /* guards `out` */
    mh_loaded_plugin *plugin;
    /* Has its own copy of the overlays, which answers the calls that draw. They reach the wall
     * together when the callback is done, so that no frame shows half of a drawing. */
    mh_plugins *owner;
    mh_bytes call, drawing;
    mh_map contacts, timers;
    MH_ARRAY(mh_capture) captures; /* which are done in this order */
    mh_view view;
    double now;
    mh_child_reads reads;
} mh_child_state;

extern mh_child_state mh_child;
extern const mh_board_api mh_child_board_table;
extern const mh_image_api mh_child_image_table;
extern const mh_overlay_api mh_child_overlay_table;
extern const mh_page_api mh_child_page_table;
extern const mh_wall_api mh_child_wall_table;

/* child.c */
/* Returns the message, for the call's arrays. */
mh_bytes *mh_child_begin_call(mh_call call);
/* Runs any callbacks that come first. `arrays` may be NULL; what it reads is lent. */
mh_reply mh_child_finish_call(mh_reader *arrays);
/* Both, for a call with no arrays. Sets *value, unless that is NULL or the call fails. */
mh_status mh_child_call(mh_call call, uint64_t *value);
/* Any thread. */
void mh_child_ring_timer(const mh_host *host, mh_handle timer);

/* reads.c */
typedef struct mh_child_aspect {
    mh_status status;
    mh_span bytes;
    const char *text; /* an object's */
} mh_child_aspect;

const mh_child_aspect *mh_child_read(mh_aspect aspect, mh_id id);
/* Finishes the call that was begun, or else gives what the same call gave before. */
mh_reply mh_child_finish_query(mh_reader *arrays);
void mh_child_read_ahead_in(mh_id_list ids);
/* After its own change of that object; with 0, of none in particular. */
void mh_child_forget(mh_id id);
void mh_child_forget_aspect(mh_aspect aspect);
void mh_child_forget_all(void);

/* board.c */
void mh_child_put_object(mh_bytes *message, const mh_object *object, bool has_text);
/* Finishes a call that changes `id`, or with 0 no object that was there before. */
mh_status mh_child_finish_change(mh_id id, mh_id *added);
mh_status mh_child_call_with_ids(const mh_host *host, mh_call call, mh_id_list ids);
/* A query that gives objects, which are then read ahead. */
mh_status mh_child_search(const mh_host *host, mh_call call, mh_id_list *found);
mh_status mh_child_set_data(const mh_host *host, mh_call call, const void *data, size_t size);

/* overlay.c: a call that the wall gets when the callback is done. Returns the place for its arrays.
 */
mh_bytes *mh_child_note_drawing(mh_call call);
/* Sends those now. */
void mh_child_send_drawing(void);

/* images.c */
void mh_child_take_capture(mh_callback *callback);

/* wall.c */
void mh_child_take_timer(mh_callback *callback);

/* memory.c: ends the process if it grows past its limit. */
void mh_child_watch_memory(void);
void mh_child_note_activity(void);

#endif
