/* What the wall's files share. A `context` is the wall, in a callback. */
#ifndef MH_WALL_INTERNAL_H
#define MH_WALL_INTERNAL_H

#include "board/copy.h"
#include "host/images.h"
#include "input/phantom_filter.h"
#include "input/sample_clock.h"
#include "platform/thread.h"
#include "seat/typing.h"
#include "wall/camera.h"
#include "wall/chrome/chrome.h"
#include "wall/feature.h"
#include "wall/screen.h"

#include <stdatomic.h>

typedef struct mh_documents mh_documents;

typedef struct mh_clipboard {
    MH_ARRAY(mh_copy) copies;
    mh_rect bounds;
    char *session_path; /* where they were copied */
    char *text;         /* their words, or a text that was copied by itself; may be NULL */
    bool is_all_text;   /* so other programs were offered that too */
    bool is_private;    /* it was copied in a kiosk, and the system knows nothing of it */
    int pastes;         /* so far, to keep each off the one before */

    struct mh_clipboard_owner *owner; /* NULL until something is copied */
    uint64_t offer;
    mh_disk_job *painting; /* of that offer's picture; NULL once it is done */
} mh_clipboard;

typedef enum mh_paste_source {
    MH_PASTE_NOTHING,
    MH_PASTE_OWN,
    MH_PASTE_SYSTEM,
} mh_paste_source;

/* Where a paste goes: into a text on the board, into a panel's field, or else onto the page. */
typedef struct mh_paste {
    uint32_t seat; /* or the panel's owner */
    mh_id typed_in;
    mh_field *field;
    const mh_panel_kind *panel; /* this and `state` tell whether the field is still there */
    const void *state;
} mh_paste;

typedef struct mh_disk_jobs {
    MH_ARRAY(mh_disk_job *) all;
    char *slow_path; /* what the notice names; NULL if there is none */
    uint64_t notice;
    bool has_hidden_window;
} mh_disk_jobs;

/* The session files that disk jobs are opening, closing or changing. */
typedef struct mh_file_claims {
    mh_monitor *monitor; /* guards the rest */
    mh_strings paths;
    bool is_ending;
} mh_file_claims;

/* The opening of a session, on any thread. */
typedef struct mh_opening {
    mh_wall *wall;       /* only for its home, and to wake it */
    mh_strings warnings; /* for when the session shows */
} mh_opening;

struct mh_wall {
    mh_wall_options options;
    const mh_feature *const *features; /* ends with NULL */
    MH_ARRAY(void *) feature_states;
    const mh_screen *screen, *next_screen; /* the second is NULL unless a change is due */
    char *home;
    struct mh_log_queue *logger;
    mh_settings_file *settings_file;
    const mh_settings *settings;
    bool is_saving_settings;
    atomic_bool has_missed_sessions_folder;
    mh_worker *worker;
    mh_worker *asset_worker; /* reads and decodes stored pictures, so a drive may hold it up */
    bool quitting;
    mh_disk_jobs disk_jobs;
    mh_time wake_time; /* asked for in this round */

    mh_session *session;
    struct mh_switch *next_session; /* NULL unless a switch is under way */
    size_t first_operations;        /* how many the board had when it was mounted */
    mh_file_claims claims;
    size_t closing_count; /* of sessions that have left, and are still open */
    mh_error lost_work;   /* empty unless one of them could not be saved */
    mh_editor *editor;
    mh_board *board;
    uint64_t merge_notice;
    uint64_t saving_notice;      /* 0 while saving works */
    mh_error saving_cause;       /* what that says */
    uint64_t stall_notice;       /* 0 while the drive answers */
    mh_time close_warning_until; /* closing again before then is allowed to lose work */
    mh_seat_registry *seats;
    mh_plugins *plugins;
    bool is_read_only;

    mh_window *window;
    mh_window_metrics metrics;
    mh_vec2 view_size; /* the window's, or the last that it had if it is minimised */
    mh_fonts *fonts;
    mh_painter *painter;
    mh_stage *stage;
    mh_thumbnails *thumbnails;
    struct {
        bool are_lost;
        mh_time next_try, give_up_time;
    } graphics;
    mh_ui ui;
    mh_chrome chrome;

    mh_sample_clock sample_clock;
    mh_phantom_filter phantoms;
    mh_finger_mode finger_mode;
    bool space_held;
    mh_time awake_until;

    mh_surface *surface;             /* NULL while there is no session */
    char *saved_seats[MH_MAX_SEATS]; /* as last written to the session */
    uint32_t last_seat;              /* whom the keyboard's shortcuts serve */
    uint64_t pause_notice;
    mh_clipboard clipboard;
    mh_documents *documents; /* NULL until a PDF page is drawn */

    mh_camera camera;
    mh_viewport wanted; /* waits for everyone to lift; its page is 0 if nothing does */
    uint64_t wanted_notice;
    mh_vec2 drift;        /* the way that a view fitted to a width was last pushed */
    uint64_t board_offer; /* the notice that offers to make a new page a whole board */
    bool view_changed;    /* plugins have yet to hear of it */
    mh_color announced_paper;
};

static inline mh_vec2 mh_wall_to_board(const mh_wall *wall, mh_vec2 pixel) {
    return mh_apply(mh_inverse(mh_wall_view(wall)), pixel);
}

/* Physical pixels to a point of the interface and of what tools make. A wall is seen whole, so more
 * pixels than 1920 by 1080 make things sharper and not smaller. */
static inline double mh_wall_scale(const mh_wall *wall) {
    mh_vec2 monitor = wall->metrics.monitor;
    return mh_max(wall->metrics.scale,
                  mh_min(mh_max(monitor.x, monitor.y) / 1920, mh_min(monitor.x, monitor.y) / 1080));
}

static inline mh_object mh_wall_page(const mh_wall *wall) {
    return mh_page_view_page(&(mh_page_view){.page = wall->camera.now.page}, wall->board);
}

#define MH_EACH_FEATURE(name, wall)                                                                \
    for (const mh_feature *const *(name) = (wall)->features; *(name); (name)++)
/* Calls that hook of each feature that has it. */
#define MH_TELL_FEATURES(wall, hook, ...)                                                          \
    MH_EACH_FEATURE (told, wall) {                                                                 \
        if ((*told)->hook) {                                                                       \
            (*told)->hook(__VA_ARGS__);                                                            \
        }                                                                                          \
    }

/* wall.c */
/* Ends as mh_wall_run() would, but from inside the loop's wait, and exits. */
_Noreturn void mh_wall_end_now(void *context);

/* awake.c */
void mh_awake_update(mh_wall *wall);

/* graphics.c */
/* Nothing is shown while they are. */
bool mh_graphics_are_lost(mh_wall *wall);
/* Before a round. False ends the program. */
bool mh_graphics_restore(mh_wall *wall, mh_error *error);

/* features.c */
void mh_features_create(mh_wall *wall, const mh_feature *const *features);
void mh_features_release(mh_wall *wall);
bool mh_features_take_input(mh_wall *wall, mh_wall_input input);
mh_time mh_features_deadline(const mh_wall *wall);

/* disk_jobs.c */
void mh_disk_jobs_update(mh_wall *wall);
void mh_disk_jobs_cancel_for_session(mh_wall *wall);

/* logging.c: for the messages of the thread that starts it. */
struct mh_log_queue *mh_logger_start(void);
void mh_logger_stop(struct mh_log_queue *queue);

/* board_screen.c */
extern const mh_screen mh_board_screen;
void mh_board_screen_paint_above(void *context);

/* mount.c: all that belongs to one session is made when it is mounted, and goes when it is not. */
bool mh_wall_mount(mh_wall *wall, mh_session *session, mh_error *error);
/* Names the session in the title, and as the one to carry on with. */
void mh_wall_show_path(mh_wall *wall);
/* Only the second. */
void mh_wall_remember_path(mh_wall *wall, const char *path);
/* Also after a mount that failed. Returns the session, which is still open; or NULL. */
mh_session *mh_wall_unmount(mh_wall *wall);

/* switching.c */
void mh_switch_update(mh_wall *wall);
void mh_switch_cancel(mh_wall *wall);
bool mh_switch_is_due(const mh_wall *wall);
/* Between rounds, once it is due. False ends the program. */
bool mh_switch_finish(mh_wall *wall, mh_error *error);

/* closing.c */
void mh_closing_stop_retrying(mh_wall *wall);

/* loop.c */
mh_window_listener mh_loop_listener(mh_wall *wall);
mh_phantom_filter mh_loop_phantom_filter(mh_wall *wall);
bool mh_loop_run(mh_wall *wall, mh_error *error);
/* Leaves the present screen at once. */
void mh_loop_change_screen(mh_wall *wall, const mh_screen *screen);

/* saving.c: when the file cannot be read or written. */
/* Keeps the lasting notice up to date. */
void mh_saving_report(mh_wall *wall);
mh_time mh_saving_deadline(const mh_wall *wall);
/* Saves all now: in the user's own folder if the session's file will not take it. */
bool mh_saving_secure(mh_wall *wall, mh_error *error);
/* The same as a callback, for when the process is about to be ended. */
void mh_saving_on_ending(void *context);
/* True, with a warning, the first time that closing would lose work. A second try closes. */
bool mh_saving_should_block_close(mh_wall *wall);

/* damaged.c: all but the last wait for disks. */
mh_session *mh_opening_open(const mh_opening *opening, const char *path, mh_error *error);
/* For a session that would not open. If it is not damaged, `error` stays as it is. */
mh_session *mh_damaged_recover(mh_opening *opening, const char *path, mh_error *error);
/* A new session in place of the last, which cannot be opened for that cause; or NULL. */
mh_session *mh_damaged_start_anew(mh_opening *opening, const char *cause);
/* Posts its warnings, and releases them. */
void mh_opening_tell(mh_opening *opening, const mh_session *session);

/* first_session.c */
typedef struct mh_first_session {
    char *path; /* for free(); NULL on failure */
    bool has_notice;
    mh_phrase notice; /* takes the chosen folder */
} mh_first_session;

/* `last`, which may be NULL, or a new one. Before the window opens. */
mh_first_session mh_wall_choose_first_session(mh_wall *wall, const char *last, mh_error *error);

/* new_session.c */
void mh_wall_tell_of_missed_folder(mh_wall *wall);

/* preferences.c */
void mh_preferences_load(mh_wall *wall);
/* Measures the window, and passes that and the settings on to the router. */
void mh_preferences_apply(mh_wall *wall);
/* These write the setting and apply it, and warn if it cannot be saved. */
void mh_preferences_set(mh_wall *wall, const char *name, const char *value);
void mh_preferences_set_number(mh_wall *wall, const char *name, double value);

/* view.c: the view never moves under someone's live stroke. */
/* For direct manipulation, which is dropped while the view is held. In pixels. */
void mh_view_move(mh_wall *wall, mh_vec2 from, mh_vec2 to, double zoom);
/* These wait until it is free. */
void mh_view_look(mh_wall *wall, mh_viewport viewport);
/* `direction` is 1 or -1. */
void mh_view_turn_pages(mh_wall *wall, int direction);
void mh_view_zoom(mh_wall *wall, double factor);
void mh_view_update(mh_wall *wall);

/* fitting.c */
/* An endless page is fitted whole either way. */
void mh_view_fit(mh_wall *wall, mh_fit fit);
/* What the one button for fitting does next. */
mh_fit mh_view_next_fit(const mh_wall *wall);
void mh_view_keep_fitting(mh_wall *wall);
/* The view that turning to that page would come to. */
mh_viewport mh_view_predict(mh_wall *wall, mh_id page);
/* These four are for a view that is fitted to a sheet's width, and do nothing to another. */
/* Takes the upright part of a move, in pixels. False if it is meant to go sideways. */
bool mh_view_scroll_fitted(mh_wall *wall, mh_vec2 shift);
/* From 0 at its top to 1 at its foot. False if all of it shows. */
bool mh_view_scroll_share(const mh_wall *wall, double *share);
void mh_view_scroll_to_share(mh_wall *wall, double share);

/* new_page.c */
/* Adds a page like the present one after it, and shows that. A whole board has no sheet. */
void mh_view_new_page(mh_wall *wall, mh_seat_state *seat, bool is_whole_board);
/* Whether it has a sheet that is not a PDF's page. */
bool mh_page_can_become_board(const mh_wall *wall, mh_id id);
void mh_page_make_board(mh_wall *wall, mh_seat_state *seat, mh_id page);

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
void mh_keys_on_wheel(mh_wall *wall, const mh_wheel *wheel);
void mh_keys_on_key(mh_wall *wall, const mh_key_event *event);
void mh_keys_on_character(mh_wall *wall, uint32_t character);

/* seating.c */
void mh_seating_restore(mh_wall *wall);
void mh_seating_release(mh_wall *wall);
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
struct mh_clipboard_contents;
/* May take over the picture. */
void mh_clipboard_finish_paste(mh_wall *wall, const mh_paste *paste,
                               struct mh_clipboard_contents *contents);
void mh_clipboard_release(mh_clipboard *clipboard);

/* pasted_assets.c: has a job add those that the copies need and the session lacks. */
void mh_clipboard_bring_assets(mh_wall *wall);

/* system_clipboard.c */
/* A text, and a picture of the objects. Either may be NULL. */
void mh_system_clipboard_offer(mh_wall *wall, const char *text, const mh_nodes *nodes);
/* Who copied last. */
mh_paste_source mh_system_clipboard_source(const mh_wall *wall);
/* Ends in mh_clipboard_finish_paste(), or in a warning. */
void mh_system_clipboard_fetch(mh_wall *wall, mh_paste paste);

/* images.c: all decode on other threads. */
extern const char *const mh_picture_endings[]; /* ends with NULL */
/* For when an asset comes after what shows it. */
void mh_images_on_asset(void *context, mh_span hash);
/* Takes over the file. `position` is on the board. */
void mh_images_paste(mh_wall *wall, mh_seat_state *seat, mh_bytes *file, mh_vec2 position);
void mh_images_decode_asset(void *context, mh_span hash, int side);
/* The best there is of a plugin's picture. Its overlays are repainted when a better one comes. */
mh_picture mh_images_of_plugin(mh_wall *wall, const mh_plugin_picture *source, double side_shown);
/* Repaints the images in view that have that key; with 0, the PDF pages. */
void mh_images_repaint(mh_wall *wall, uint64_t key);

/* pdf_pages.c: a child process draws the pages, and a thread of their own waits for it. */
mh_detail mh_documents_draw_page(void *context, const mh_node *image, mh_transform place);
void mh_documents_update(mh_wall *wall);
/* After painting, which asks for pages. Returns when it is next due. */
mh_time mh_documents_schedule(mh_wall *wall);
void mh_documents_release(mh_wall *wall);

/* overlay_paint.c */
void mh_overlays_paint(mh_wall *wall);
/* Where they show the picture with that key. */
void mh_overlays_repaint_picture(mh_wall *wall, uint64_t key);

#endif
