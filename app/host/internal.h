/* What the host's files share. */
#ifndef MH_HOST_INTERNAL_H
#define MH_HOST_INTERNAL_H

#include "base/map.h"
#include "board/outline.h"
#include "host/callback.h"
#include "host/image_internal.h"
#include "host/isolation.h"
#include "host/overlays.h"
#include "host/sized.h"
#include "host/timer_set.h"
#include "host/words.h"
#include "platform/library.h"
#include "platform/thread.h"

/* The guests of whose new views a plugin has yet to hear. */
typedef struct mh_moved_seats {
    MH_ARRAY(uint32_t) seats;
    size_t left_in_round;
    double next_round;
} mh_moved_seats;

struct mh_loaded_plugin {
    mh_host host; /* first, so that a plugin's `host` leads back here */
    mh_plugins *owner;
    mh_library *library;
    struct mh_proxy *proxy; /* in its place, if it runs in a child */
    mh_isolation isolation;
    bool has_started, is_stopping;
    char *path;               /* by which it is known, which a copy keeps */
    char *folder;             /* of its library; NULL if that is in a child */
    unsigned seconds_allowed; /* for one callback */
    mh_plugin description;
    mh_domain domain;
    MH_ARRAY(mh_loaded_tool) tools;
    MH_ARRAY(mh_loaded_command) commands;
    MH_ARRAY(mh_file_format) formats;
    uint32_t caller; /* the seat for which its present callback runs */
    size_t overlay_count, timer_count, step_count;
    mh_plugin_pictures pictures;
    mh_moved_seats moved;
    mh_timer_set rung; /* by its other threads, under its owner's `monitor` */
};

typedef enum mh_grant_kind {
    MH_GRANT_LISTED,
    MH_GRANT_CONTACT, /* the host ends it, not the plugin */
    MH_GRANT_UNLISTED,
    MH_GRANT_JOINED,
} mh_grant_kind;

/* A step that a plugin may write in. */
typedef struct mh_granted_step {
    mh_handle handle;
    mh_loaded_plugin *plugin;
    uint32_t seat;
    mh_id author;
    mh_grant_kind kind;
    bool is_ending; /* it ends with a callback that is queued or under way */
} mh_granted_step;

typedef struct mh_finished_step {
    const mh_step *step;
    uint32_t cause, seat;
} mh_finished_step;

/* Those that plugins have yet to hear of. */
typedef struct mh_finished_steps {
    MH_ARRAY(mh_finished_step) own;
    mh_map remote; /* by id */
    double remote_due;
} mh_finished_steps;

typedef struct mh_selection {
    uint32_t seat;
    mh_handle overlay;  /* that shows it, or 0 */
    mh_id_list objects; /* its own */
} mh_selection;

typedef struct mh_selection_news {
    uint32_t seat;
    bool is_offer; /* a tool should take it up */
} mh_selection_news;

typedef struct mh_timer {
    mh_handle handle;
    mh_loaded_plugin *plugin;
    uint32_t caller; /* of the callback that started it */
    double due;
    bool is_ringing; /* its callback waits for its turn, and `due` is HUGE_VAL */
    void (*ring)(const mh_host *host, void *data);
    void *data;
} mh_timer;

struct mh_plugins {
    mh_editor *editor;
    mh_board *board;
    mh_wall_services services;
    MH_ARRAY(mh_loaded_plugin *) loaded;   /* those that have started, and are not stopping */
    MH_ARRAY(mh_loaded_plugin *) children; /* from loading to their end */
    MH_ARRAY(mh_plugin_failure) failures;
    mh_map seats_with_lost_work;
    mh_tool_list tools;
    mh_command_list commands;
    mh_overlay_list overlays;
    MH_ARRAY(mh_granted_step) steps;
    bool cancels_unfinished_steps;
    MH_ARRAY(mh_timer) timers;
    mh_image_services image_services;
    mh_captures captures;
    mh_map contacts;        /* by key, until their last event */
    mh_map bindings;        /* the same by id, until their plugin has had that event */
    bool has_inner_contact; /* a tool inside this process has had one since the last tick */
    mh_map changed;         /* nodes that plugins have yet to hear of, by id */
    mh_map changed_pages;   /* likewise */
    mh_finished_steps finished;
    MH_ARRAY(mh_selection) selections; /* a seat's last counts */
    MH_ARRAY(mh_selection_news) selection_news;
    mh_monitor *monitor;
    uint64_t last_handle;
    MH_ARRAY(void *) lent;
    int callback_depth;
    mh_outline outline;
};

extern const mh_board_api mh_board_table;
extern const mh_overlay_api mh_overlay_table;
extern const mh_page_api mh_page_table;
extern const mh_wall_api mh_wall_table;

static inline mh_loaded_plugin *mh_plugin_of(const mh_host *host) {
    return (mh_loaded_plugin *)host;
}

static inline mh_view mh_plugin_view(const mh_loaded_plugin *plugin) {
    const mh_wall_services *wall = &plugin->owner->services;
    return plugin->isolation.view ? *plugin->isolation.view
                                  : wall->view(wall->context, plugin->caller);
}

static inline bool mh_phase_is_last(mh_phase phase) {
    return phase == MH_PHASE_END || phase == MH_PHASE_CANCEL || phase == MH_PHASE_LEAVE;
}

static inline bool mh_area_is_valid(mh_rect area) {
    return mh_position_is_valid(mh_vec(area.left, area.top)) &&
           mh_position_is_valid(mh_vec(area.right, area.bottom)) && area.left < area.right &&
           area.top < area.bottom;
}

/* Rank 0 wraps around to come last. */
static inline bool mh_ranks_before(uint32_t a, uint32_t b) {
    return a - 1U < b - 1U;
}

/* loader.c: `file` is loaded, and goes by the name `path`. */
mh_loaded_plugin *mh_plugin_open(const char *file, const char *path, mh_error *error);
/* Checks a description, and takes it as the plugin's. */
bool mh_plugin_describe(mh_loaded_plugin *plugin, const mh_plugin *given, mh_error *error);
void mh_plugin_close(mh_loaded_plugin *plugin);
/* Valid UTF-8 of at most `limit` bytes. */
bool mh_text_is_valid(const char *text, size_t limit);
bool mh_choice_is_valid(const mh_choice *choice);

/* plugins.c: a plugin's life, in this order. */
void mh_plugin_make_host(mh_loaded_plugin *plugin);
bool mh_plugin_start(mh_loaded_plugin *plugin, mh_error *error);
bool mh_plugin_refuse_start(const mh_loaded_plugin *plugin, mh_status status, mh_error *error);
/* Lists its tools and commands, and takes them off the lists. */
void mh_plugins_admit(mh_loaded_plugin *plugin);
void mh_plugins_withdraw(mh_loaded_plugin *plugin);
/* Ends its steps, timers and overlays, and frees it. */
void mh_plugin_discard(mh_loaded_plugin *plugin);

/* children.c */
void mh_children_serve(mh_plugins *plugins);
double mh_children_time_to_wait(const mh_plugins *plugins);
void mh_child_stop(mh_loaded_plugin *plugin);
void mh_children_kill(mh_plugins *plugins);

/* access.c */
bool mh_seat_is_open(const mh_plugins *plugins, uint32_t number);
/* Or has gone. 0 is the wall. */
bool mh_seat_is_guest(const mh_plugins *plugins, uint32_t number);
static inline uint32_t mh_seat_screen(const mh_plugins *plugins, uint32_t number) {
    return mh_seat_is_guest(plugins, number) ? number : MH_WALLS_SCREEN;
}
bool mh_caller_may_see(const mh_host *host, mh_id page);
bool mh_caller_is_guest(const mh_host *host);
/* Whether the object is on a page that the caller may see, and not kept from them by a cover. */
bool mh_caller_may_read(const mh_host *host, const mh_node *node);
/* Of objects on a page that the caller may see. */
void mh_nodes_keep_readable(const mh_host *host, mh_id page, mh_nodes *nodes);
/* Whether the caller or the open step's seat is a guest. */
bool mh_step_is_guests(const mh_host *host, mh_handle step);
/* Turns 0 into the page in view. */
bool mh_page_resolve(const mh_host *host, mh_id *page);
mh_status mh_object_find(const mh_host *host, mh_id id, const mh_node **node);
/* Also one that others have removed during the callback. */
mh_status mh_object_find_to_read(const mh_host *host, mh_id id, const mh_node **node);
/* Appends the objects; the caller releases `nodes` whatever the result. */
mh_status mh_nodes_of(const mh_host *host, mh_id_list ids, mh_nodes *nodes);
/* Both sort and release `nodes`. The first's items are for free(). */
mh_id_list mh_ids_of(mh_nodes *nodes);
mh_id_list mh_lend_ids(mh_plugins *plugins, mh_nodes *nodes);
mh_status mh_step_check(const mh_host *host, mh_handle step);
/* For a step that is the plugin's. */
bool mh_step_may_change(const mh_host *host, mh_handle step, const mh_node *node);

/* board_api.c: `add`, which for an image needs the hash of its file. */
mh_status mh_object_add(const mh_host *host, mh_handle step, const mh_object *given,
                        mh_point_list points, mh_span asset, mh_id *added);

/* plugin_data.c */
mh_span mh_data_find(const mh_loaded_plugin *plugin, const mh_node *node);
void mh_data_lend(const mh_host *host, const mh_node *node, const void **data, size_t *size);
mh_status mh_data_write(const mh_host *host, mh_handle step, mh_id id, mh_span data);

/* steps.c */
mh_handle mh_step_grant(mh_loaded_plugin *plugin, uint32_t seat, mh_grant_kind kind);
mh_granted_step *mh_step_find(const mh_host *host, mh_handle step);
void mh_step_finish(mh_loaded_plugin *plugin, mh_handle step, bool cancel);
void mh_steps_finish(mh_loaded_plugin *plugin, bool only_joined);
/* Its author's here, or 0. */
uint32_t mh_step_seat(const mh_plugins *plugins, const mh_step *step);
/* These are in the board's table. */
mh_status mh_step_begin(const mh_host *host, uint32_t seat, mh_handle *step);
mh_status mh_step_begin_unlisted(const mh_host *host, mh_handle *step);
mh_status mh_step_join(const mh_host *host, mh_id cause, mh_handle *step);
mh_status mh_step_end(const mh_host *host, mh_handle step);
mh_status mh_step_cancel(const mh_host *host, mh_handle step);

/* finished_steps.c */
void mh_finished_steps_note(void *context, const mh_step *step, uint32_t cause);
void mh_finished_steps_report(mh_plugins *plugins);
void mh_finished_steps_release(mh_finished_steps *all);

/* selection.c: the first three are in the SDK's tables. */
mh_status mh_selection_get(const mh_host *host, uint32_t seat, mh_id_list *objects);
mh_status mh_selection_set(const mh_host *host, uint32_t seat, mh_id_list objects);
mh_status mh_selection_show(const mh_host *host, mh_handle handle, mh_id_list objects);
void mh_selection_drop(mh_plugins *plugins, uint32_t seat, mh_handle overlay);
/* Makes the one that this overlay shows count. */
void mh_selection_prefer(mh_plugins *plugins, mh_handle overlay);
void mh_selections_match_commands(mh_plugins *plugins);
void mh_selections_report(mh_plugins *plugins);
void mh_selections_release(mh_plugins *plugins);

/* widget_placement.c: in the wall's table. */
mh_status mh_widget_find_place(const mh_host *host, uint32_t seat, mh_rect wanted, mh_vec2 *center);

/* seats.c: the first three are in the wall's table. */
mh_status mh_seats_list(const mh_host *host, mh_seat_list *seats);
const char *mh_seats_name(const mh_host *host, uint32_t seat);
mh_status mh_seats_view(const mh_host *host, uint32_t seat, mh_view *out);
void mh_seats_report_views(mh_plugins *plugins);
double mh_seats_deadline(const mh_plugins *plugins);

/* questions.c */
mh_status mh_question_ask(const mh_host *host, mh_handle handle, const mh_question *given);
/* All that can be judged without the overlay. */
mh_status mh_question_read(mh_question *question, const mh_question *given);
void mh_question_release(mh_overlay_question *question);

/* contacts.c: those on one overlay are cancelled; with 0, all of the plugin's are ended. */
void mh_contacts_stop(mh_loaded_plugin *plugin, mh_handle overlay);
/* Forgets all of the plugin's without a word to it. What they did stays. */
void mh_contacts_drop(mh_loaded_plugin *plugin);
bool mh_contact_begin_callback(mh_loaded_plugin *plugin, const mh_callback *callback);
void mh_contact_end_callback(mh_loaded_plugin *plugin, const mh_callback *callback);

/* events.c */
void mh_events_note_change(void *context, const mh_change *change);
void mh_events_report(mh_plugins *plugins);
double mh_events_deadline(const mh_plugins *plugins);
void mh_events_send(mh_plugins *plugins, const mh_event *event, uint32_t caller,
                    const mh_loaded_plugin *except);

/* overlays.c */
mh_overlay_state *mh_overlay_find(const mh_plugins *plugins, mh_handle handle);
mh_status mh_overlay_find_own(const mh_host *host, mh_handle handle, mh_overlay_state **overlay);
void mh_overlay_damage(const mh_overlay_state *overlay, mh_rect own_area);
void mh_overlay_damage_item(const mh_overlay_state *overlay, const mh_overlay_item *item);
void mh_overlay_clear(mh_overlay_state *overlay);
uint64_t mh_action_key(const mh_overlay_state *overlay, size_t index);
void mh_overlay_clear_actions(mh_overlay_state *overlay);
void mh_overlay_destroy(mh_overlay_state *overlay);

/* overlay_api.c: copies the item's points and strings. */
mh_status mh_overlay_add_item(const mh_host *host, mh_handle handle, mh_overlay_item item);

/* timers.c */
mh_status mh_timer_start(const mh_host *host, double delay_ms,
                         void (*ring)(const mh_host *host, void *data), void *data,
                         mh_handle *timer);
mh_status mh_timer_stop(const mh_host *host, mh_handle timer);
/* Any thread. */
void mh_timer_ring_soon(const mh_host *host, mh_handle timer);
bool mh_timer_begin_callback(mh_loaded_plugin *plugin, mh_callback *callback);
void mh_timers_stop_all(mh_loaded_plugin *plugin);
void mh_timers_take_rung(mh_loaded_plugin *plugin);
void mh_timers_ring(mh_plugins *plugins);
double mh_timers_deadline(const mh_plugins *plugins);

#endif
