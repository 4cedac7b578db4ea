/* What features and screens may ask of the wall. A control's action gets the wall as its context.
 */
#ifndef MH_WALL_ACCESS_H
#define MH_WALL_ACCESS_H

#include "platform/window.h"
#include "platform/worker.h"
#include "render/thumbnails.h"
#include "seat/surface.h"
#include "session/session.h"
#include "wall/chrome/locks.h"
#include "wall/chrome/notices.h"
#include "wall/chrome/panels.h"
#include "wall/disk_jobs.h"

const struct mh_launch *mh_wall_launch(const mh_wall *wall);
const char *mh_wall_home(const mh_wall *wall);
const mh_settings *mh_wall_settings(const mh_wall *wall);
mh_settings_file *mh_wall_settings_file(const mh_wall *wall);
mh_worker *mh_wall_worker(const mh_wall *wall);
mh_window *mh_wall_window(const mh_wall *wall);
mh_window_metrics mh_wall_metrics(const mh_wall *wall);
mh_fonts *mh_wall_fonts(const mh_wall *wall);
mh_painter *mh_wall_painter(const mh_wall *wall);
mh_finger_mode mh_wall_finger_mode(const mh_wall *wall);
mh_ui *mh_wall_ui(mh_wall *wall);
/* The whole window, in pixels. */
mh_rect mh_wall_area(const mh_wall *wall);
/* For any thread, and as a callback. */
void mh_wall_wake(void *wall);
/* Whether that moment has come. If not, there will be a round when it does. */
bool mh_wall_has_come(mh_wall *wall, mh_time moment);
void mh_wall_quit(mh_wall *wall);
/* For a disk job, and for free(): where new sessions go, and an unused path there. If the folder
 * that the settings name cannot be written to, it is the one at home, and the wall says so. */
char *mh_wall_folder_for_new(mh_wall *wall, mh_error *error);
char *mh_wall_new_session_path(mh_wall *wall, mh_error *error);
/* Likewise, for one that is made from the session at `path`: in the same folder of the library. */
char *mh_wall_folder_beside(mh_wall *wall, const char *path, mh_error *error);
/* Keeps the display on for two minutes, or until another screen or session shows. A change to the
 * board in a feature's `update` does so by itself. */
void mh_wall_keep_awake(mh_wall *wall);

/* The session is NULL if the wall was started on another screen, and the rest are not valid then.
 * `manyhands replay` starts so, since opening a session locks its file and writes to it. */
mh_session *mh_wall_session(const mh_wall *wall);
mh_editor *mh_wall_editor(const mh_wall *wall);
mh_board *mh_wall_board(const mh_wall *wall);
mh_seat_registry *mh_wall_seats(const mh_wall *wall);
mh_surface *mh_wall_surface(const mh_wall *wall);
mh_plugins *mh_wall_plugins(const mh_wall *wall);
mh_thumbnails *mh_wall_thumbnails(const mh_wall *wall);
mh_id mh_wall_page_id(const mh_wall *wall);
/* NULL if that page has just gone. */
const mh_node *mh_wall_page_node(const mh_wall *wall);
bool mh_wall_is_read_only(const mh_wall *wall);
/* From the board to pixels. */
mh_transform mh_wall_view(const mh_wall *wall);
void mh_wall_set_read_only(mh_wall *wall, bool is_read_only);
/* Ends every contact, keeping what it did. */
void mh_wall_release_pointers(mh_wall *wall);
/* Whether the board is empty, and nobody has touched it since it opened. */
bool mh_wall_is_unused(const mh_wall *wall);
/* Takes away the words and the offers of an empty board. */
void mh_wall_hide_hint(mh_wall *wall);
/* Clears what outlasts a session: the clipboards and the keyboards' state. */
void mh_wall_forget_user(mh_wall *wall);
void mh_wall_show_title(mh_wall *wall);
/* Gives the session that title as a part of the step, unless it has been given one. */
void mh_wall_offer_title(mh_wall *wall, mh_handle step, const char *title);

typedef struct mh_switch_request {
    const char *path;    /* NULL: what `make` or `find` gives, or else a new one in the library */
    bool must_exist;     /* otherwise the file is made if it is new */
    bool erases_present; /* so the one on show need not be safe first */
    /* As a disk job. Returns a path for free(), whose file goes again if the switch is cancelled.
     */
    char *(*make)(void *data, mh_error *error);
    /* The same for one that may be there already, and stays. */
    char *(*find)(void *data, mh_error *error);
    /* Exactly once, on the wall's thread. May be NULL. */
    void (*finish)(void *data, bool is_switched);
    void *data;
} mh_switch_request;

/* Has the wall show another session once that is open, in place of any asked for before. If it
 * cannot be opened, or the present one cannot be saved anywhere, that stays and a notice says why.
 */
void mh_wall_switch(mh_wall *wall, mh_switch_request request);
/* The same with only a path. */
void mh_wall_switch_session(mh_wall *wall, const char *path);
bool mh_wall_is_switching(const mh_wall *wall);
/* Call it before opening a session's file other than by switching. */
void mh_wall_announce_opening(mh_wall *wall);
/* Takes over a session that is not on show, and has a disk job close it or remove it. */
void mh_wall_close_session(mh_wall *wall, mh_session *session, bool removes);
/* For a disk job that uses a session's file: waits while another job opens, closes or has claimed
 * it. The path is absolute. */
void mh_wall_claim_file(mh_wall *wall, const char *path);
void mh_wall_release_file(mh_wall *wall, const char *path);

/* Waits until nobody is drawing. */
void mh_view_show_page(mh_wall *wall, mh_id page);
/* Likewise, and moves the view if that is needed to read the words in `area` of the page, whose
 * lines are `line_height` high. `covered` is pixels to keep them out of. */
void mh_view_show_words(mh_wall *wall, mh_id page, mh_rect area, double line_height,
                        mh_rect covered);
/* The page that turning from that index leads to, or 0. `direction` is 1 or -1. */
mh_id mh_view_neighbour(const mh_wall *wall, size_t from, int direction);
/* Scrolls a sheet that is fitted to its width by a screenful. False at its end, and for others. */
bool mh_view_scroll_screen(mh_wall *wall, int direction);
/* Shows a page that was just added. If that is undone, the view goes back to the page before. */
void mh_view_show_new_page(mh_wall *wall, mh_id page);
/* The seat of that number, or else the leader. It becomes the last seat used. */
mh_seat_state *mh_seating_use(mh_wall *wall, uint32_t number);
void mh_seating_save(mh_wall *wall);

void mh_clipboard_copy_text(mh_wall *wall, const char *text);
/* Into a field of the owner's panel, once the text has come, if that is still open. */
void mh_clipboard_paste_in_field(mh_wall *wall, uint32_t owner, mh_field *field);

/* Puts the picture in that file on the board, centred on `position` if it has room there. */
void mh_images_insert(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position);
/* A small picture of a file; it has no texture until that is ready. */
mh_picture mh_images_preview(mh_wall *wall, const char *path, uint64_t version);

#endif
