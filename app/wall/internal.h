/* What the wall's files share. A `context` is the wall, in a callback. */
#ifndef MH_WALL_INTERNAL_H
#define MH_WALL_INTERNAL_H

#include "board/copy.h"
#include "input/phantom_filter.h"
#include "input/sample_clock.h"
#include "platform/window.h"
#include "platform/worker.h"
#include "render/stage.h"
#include "render/thumbnails.h"
#include "seat/surface.h"
#include "seat/typing.h"
#include "wall/camera.h"
#include "wall/chrome/chrome.h"
#include "wall/files/files.h"
#include "wall/joining/joining.h"
#include "wall/kiosk/kiosk.h"
#include "wall/replay/hooks.h"
#include "wall/roster.h"
#include "wall/sharing/sharing.h"

typedef struct mh_clipboard {
    MH_ARRAY(mh_copy) copies;
    mh_rect bounds;
    char *text; /* what the system's clipboard holds for as long as the copies count */
    int pastes; /* so far, to keep each off the one before */
} mh_clipboard;

struct mh_wall {
    const mh_wall_options *options;
    char *home;
    mh_settings_file *settings_file;
    const mh_settings *settings;
    mh_worker *worker;
    bool quitting;
    mh_kiosk *kiosk;  /* NULL unless it was started as one */
    mh_time wipe_end; /* 0 unless it is locked for wiping */

    mh_session *session;
    char *next_session; /* a path to switch to */
    mh_editor *editor;
    mh_board *board;
    uint64_t saving_notice; /* 0 while saving works */
    mh_error saving_cause;  /* what that says */
    uint64_t stall_notice;  /* 0 while the drive answers */
    mh_time objected_until; /* closing again before then is allowed to lose work */
    mh_seat_registry *seats;
    mh_plugins *plugins;
    mh_replay *replay,
        *next_replay; /* during a replay, `stage` is its own and `session` may be NULL */
    mh_roster roster;
    mh_sharing *sharing; /* NULL unless the session is shared */
    mh_joining joining;
    char *key; /* by which other walls know this one */

    mh_window *window;
    mh_window_metrics metrics;
    mh_fonts *fonts;
    mh_painter *painter;
    mh_stage *stage;
    mh_thumbnails *thumbnails;
    mh_ui ui;
    mh_chrome chrome;
    mh_shelf *shelf; /* NULL until the library is looked at */

    mh_sample_clock sample_clock;
    mh_phantom_filter phantoms;
    mh_finger_mode finger_mode;
    bool space_held;

    mh_surface *surface;             /* NULL while there is no session */
    char *saved_seats[MH_MAX_SEATS]; /* as last written to the session */
    uint32_t last_seat;              /* whom the keyboard's shortcuts serve */
    uint64_t pause_notice;
    mh_clipboard clipboard;
    mh_documents *documents; /* these two are NULL until they are needed */
    mh_transfers *transfers;

    mh_camera camera;
    mh_vantage wanted; /* waits for everyone to lift; its page is 0 if nothing does */
    uint64_t wanted_notice;
    bool view_changed; /* plugins have yet to hear of it */
    mh_color announced_paper;
};

static inline mh_transform mh_wall_view(const mh_wall *wall) {
    return mh_vantage_view(wall->camera.now, wall->metrics.scale);
}

static inline mh_vec2 mh_wall_to_board(const mh_wall *wall, mh_vec2 pixel) {
    return mh_apply(mh_inverse(mh_wall_view(wall)), pixel);
}

static inline mh_rect mh_wall_area(const mh_wall *wall) {
    return mh_rect_of(0, 0, wall->metrics.width, wall->metrics.height);
}

/* Physical pixels to a point of the interface and of what tools make. A wall is seen whole, so more
 * pixels than 1920 by 1080 make things sharper and not smaller. */
static inline double mh_wall_scale(const mh_wall *wall) {
    mh_vec2 monitor = wall->metrics.monitor;
    return mh_max(wall->metrics.scale,
                  mh_min(mh_max(monitor.x, monitor.y) / 1920, mh_min(monitor.x, monitor.y) / 1080));
}

static inline mh_object mh_wall_page(const mh_wall *wall) {
    return mh_shot_page(&(mh_shot){.page = wall->camera.now.page}, wall->board);
}

/* wall.c: for any thread, as a callback. */
void mh_wall_wake(void *wall);

/* mount.c: all that belongs to one session is made when it is mounted, and goes when it is not. */
bool mh_wall_mount(mh_wall *wall, mh_session *session, mh_error *error);
void mh_wall_show_title(mh_wall *wall);
/* Names the session in the title, and as the one to carry on with. */
void mh_wall_show_path(mh_wall *wall);
/* Also after a mount that failed. False if some of the work could not be saved. */
bool mh_wall_unmount(mh_wall *wall, mh_error *error);
/* Has the wall show another session from its next round on; the file is made if it is new. If it
 * cannot be opened, or the present one cannot be saved anywhere, that stays and a notice says why.
 */
void mh_wall_switch_session(mh_wall *wall, const char *path);
/* False if the wall is left without a session. */
bool mh_wall_finish_switch(mh_wall *wall, mh_error *error);

/* loop.c */
mh_window_listener mh_loop_listener(mh_wall *wall);
mh_phantom_filter mh_loop_phantom_filter(mh_wall *wall);
void mh_loop_paint_above(void *context);
bool mh_loop_run(mh_wall *wall, mh_error *error);
/* Ends every contact, keeping what it did. */
void mh_loop_release_pointers(void *context);

/* saving.c: when the file cannot be read or written. */
/* In place of a damaged session this opens a recovered copy, and says so. */
mh_session *mh_saving_open(mh_wall *wall, const char *path, mh_error *error);
/* Keeps the lasting notice up to date. */
void mh_saving_report(mh_wall *wall);
mh_time mh_saving_deadline(const mh_wall *wall);
/* Saves all now: in the user's own folder if the session's file will not take it. */
bool mh_saving_secure(mh_wall *wall, mh_error *error);
/* The same as a callback, for when the process is about to be ended. */
void mh_saving_on_ending(void *context);
/* Turns down, once, a wish to close that would lose work. */
bool mh_saving_objects(mh_wall *wall);

/* damaged.c */
/* For a session that would not open. If it is not damaged, `error` stays as it is. */
mh_session *mh_damaged_recover(mh_wall *wall, const char *path, mh_error *error);
/* A new session in place of the last, which cannot be opened for that cause; or NULL. */
mh_session *mh_damaged_start_anew(mh_wall *wall, const char *cause);

/* recovery.c */
/* The options that bring back the wall that crashed, if one did. */
mh_wall_options mh_recovery_resume(const mh_wall_options *given);
/* A wall outlives its killed supervisor by a moment, and holds its file until then. False if
 * another wall keeps it. */
bool mh_recovery_await_release(const char *path);
void mh_recovery_note(const mh_wall *wall);
void mh_recovery_note_closing(void);
/* Posts a notice if this wall replaces one that crashed. */
void mh_recovery_explain(mh_wall *wall);

/* preferences.c */
void mh_preferences_load(mh_wall *wall);
/* Measures the window, and passes that and the settings on to the router. */
void mh_preferences_apply(mh_wall *wall);
mh_router_settings mh_preferences_for_router(const mh_wall *wall);

/* view.c: the view never moves under someone's live stroke. */
/* For direct manipulation, which is dropped while the view is held. In pixels. */
void mh_view_move(mh_wall *wall, mh_vec2 from, mh_vec2 to, double zoom);
/* These wait until it is free. */
void mh_view_look(mh_wall *wall, mh_vantage vantage);
void mh_view_show_page(mh_wall *wall, mh_id page);
void mh_view_turn_pages(mh_wall *wall, int pages);
void mh_view_fit(mh_wall *wall);
void mh_view_zoom(mh_wall *wall, double factor);
/* Adds a page like the present one after it, and shows that. */
void mh_view_new_page(mh_wall *wall, mh_seat_state *seat);
void mh_view_update(mh_wall *wall);

/* surface.c: makes the registry, its plugins and the wall's own surface. */
void mh_wall_create_seats(mh_wall *wall);

/* keys.c */
/* Whom the physical keyboard serves; NULL if nobody is typing on the board. */
mh_seat_state *mh_keys_typist(const mh_wall *wall);
/* These warn of a text that is full. */
void mh_keys_type(mh_wall *wall, mh_seat_state *seat, const char *text);
void mh_keys_type_character(mh_wall *wall, mh_seat_state *seat, uint32_t character);
/* False if the key means nothing in a text. */
bool mh_keys_type_key(mh_wall *wall, mh_seat_state *seat, int key, uint32_t modifiers);
void mh_keys_on_wheel(void *context, const mh_wheel *wheel);
void mh_keys_on_key(void *context, const mh_key_event *event);
void mh_keys_on_character(void *context, uint32_t character);

/* seating.c */
void mh_seating_restore(mh_wall *wall);
void mh_seating_save(mh_wall *wall);
void mh_seating_release(mh_wall *wall);
/* The seat of that number, or else the leader. It becomes the last seat used. */
mh_seat_state *mh_seating_use(mh_wall *wall, uint32_t number);
void mh_seating_add(mh_wall *wall);
void mh_seating_remove(mh_wall *wall, mh_seat_state *seat);
/* Opens or closes seats until there is one for each. 0 ends the lanes and keeps the seats. */
void mh_seating_set_lanes(mh_wall *wall, uint32_t count);
/* Of everyone but the leader. */
void mh_seating_set_paused(mh_wall *wall, bool is_paused);
/* Tells the plugins of things that the seat has just put on the board. */
void mh_seating_offer(mh_wall *wall, const mh_seat_state *seat, mh_id_list objects);

/* clipboard.c */
void mh_clipboard_copy(mh_wall *wall, const mh_nodes *nodes);
void mh_clipboard_paste(mh_wall *wall, mh_seat_state *seat);
void mh_clipboard_release(mh_clipboard *clipboard);

/* images.c: all decode on the worker's thread. */
extern const char *const mh_picture_endings[]; /* ends with NULL */
bool mh_images_may_be_one(const char *path);
/* Puts the picture in that file on the board, centred on `position`. */
void mh_images_insert(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position);
/* For when an asset comes after what shows it. */
void mh_images_on_asset(void *context, mh_span hash);
void mh_images_decode_asset(void *context, mh_span hash, int side);
void mh_images_read_asset(mh_wall *wall, mh_span hash, mh_bytes *content);
/* Repaints the images in view that have that key; with 0, the PDF pages. */
void mh_images_repaint(mh_wall *wall, uint64_t key);
/* A small picture of a file; it has no texture until that is ready. */
mh_picture mh_images_preview(mh_wall *wall, const char *path, uint64_t version);

/* overlay_paint.c */
void mh_overlays_paint(mh_wall *wall);

#endif
