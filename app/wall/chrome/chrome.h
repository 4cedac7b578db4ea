/* The chrome: palettes, the bar, panels, keyboards and notices. Each is listed afresh on every
 * round from the wall's state, and its actions get the wall as their context. */
#ifndef MH_WALL_CHROME_H
#define MH_WALL_CHROME_H

#include "board/node.h"
#include "input/writers.h"
#include "seat/undo.h"
#include "wall/access.h"

typedef struct mh_posted_notice {
    uint64_t id;
    char *text;
    mh_time until;                    /* HUGE_VAL: it stays until it is withdrawn */
    const mh_step *step;              /* offers to undo that; may be NULL */
    const struct mh_session *session; /* goes when that leaves the wall; may be NULL */
    uint32_t seat;                    /* at whose palette it shows; 0: in the corner */
    bool is_warning;
    mh_notice_button button;
} mh_posted_notice;

typedef struct mh_seat_chrome {
    bool shows_tray, shows_more; /* on a group's palette */
    mh_time trays_close_at;
    mh_keyboard keyboard;
    bool is_keyboard_placed;
    mh_rect keyboard_anchor; /* empty: the palette */
    mh_rect keyboard_area;
} mh_seat_chrome;

/* As last found. */
typedef struct mh_places {
    mh_strings folders, drives, missing;
    char *documents;                          /* may be NULL */
    MH_ARRAY(struct mh_place_probe *) probes; /* that have yet to answer */
} mh_places;

typedef struct mh_chrome {
    mh_panel panels[MH_MAX_SEATS + 1];
    mh_rect anchors[MH_MAX_SEATS + 1]; /* what each owner's panel opens beside */
    mh_rect pager_area;
    mh_rect caret; /* where the physical keyboard types, in pixels; or empty */
    MH_ARRAY(mh_posted_notice) notices;
    uint64_t last_notice;
    mh_seat_chrome seats[MH_MAX_SEATS];
    bool shows_hint;
    bool is_unused; /* the board has been empty since it opened, and nobody has touched it */
    mh_places places;
    char *picker_folder; /* where the last picker was */
    char *map_path;
    uint64_t map_hash;
    bool map_outdated;
} mh_chrome;

/* chrome.c */
void mh_chrome_start(mh_wall *wall);
void mh_chrome_release(mh_wall *wall);
void mh_chrome_build(mh_wall *wall);
bool mh_chrome_meets_palette(const mh_wall *wall, mh_rect area);
/* In pixels: how far sheets at the bottom keep from the sides, where a feature owns the corners. */
double mh_chrome_corner_inset(const mh_wall *wall);
/* The largest part of the screen that chrome at the edges leaves free. */
mh_rect mh_chrome_room(const mh_wall *wall);
/* The least move that takes a part of the board into that room, or centres it if it is larger. */
mh_vec2 mh_chrome_move_into_room(const mh_wall *wall, mh_rect bounds);
/* Pixels to a point: as the desktop and the user say, but never too small for a finger. */
double mh_chrome_point(const mh_wall *wall);
/* The seat's first ink, as it shows on this paper. */
mh_color mh_chrome_badge_color(const mh_wall *wall, uint32_t seat);
/* Opens a sheet named "seat3.PART" or "bar.PART"; with no `part`, just "seat3" or "bar". */
mh_sheet mh_chrome_sheet(mh_wall *wall, uint32_t owner, const char *part, double width);

/* control_map.c */
void mh_control_map_write(mh_wall *wall);

/* palette.c */
/* In points, without the sheet's padding. */
#define MH_GROUP_PALETTE_WIDTH (5 * MH_BUTTON)
#define MH_GROUP_PALETTE_HEIGHT (MH_BUTTON + 32)
void mh_palette_build(mh_wall *wall, mh_seat_state *seat);
/* For each contact that lands on a control. */
void mh_palette_note_touch(mh_wall *wall, const mh_sample *landing);
void mh_palette_close_trays(mh_wall *wall, const mh_seat_state *seat);
void mh_palette_show_tray(mh_wall *wall, const mh_seat_state *seat);
/* When the next tray that was left open closes. */
mh_time mh_palettes_deadline(const mh_wall *wall);

/* drawer.c: nothing if no plugin has put anything in it. */
void mh_drawer_put_button(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat);

/* tray.c: the present tool's options, colours and widths. False if it has none. */
bool mh_tray_has_content(const mh_loaded_tool *tool);
void mh_tray_put(mh_wall *wall, mh_sheet *sheet, mh_seat_state *seat);

/* colors.c, lanes.c, name.c */
extern const mh_panel_kind mh_colors_panel, mh_lanes_panel;
void mh_lanes_build(mh_wall *wall);
void mh_name_panel_open(mh_wall *wall, mh_seat_state *seat);

/* papers.c: for the page in view. */
void mh_papers_put(mh_wall *wall, mh_sheet *sheet, uint32_t owner);
void mh_paper_change(mh_wall *wall, uint32_t owner, const mh_patch *patch);
const char *mh_paper_icon(const mh_object *page);

/* pager.c */
/* `middle`, if it is not NULL, goes between the buttons and shows the page's number. */
void mh_pager_put(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const mh_control *middle);
/* At the bottom right, where the palettes leave room, once the board is in use. */
void mh_pager_build(mh_wall *wall);

/* go_to_page.c, scroll_grip.c */
void mh_go_to_panel_toggle(mh_wall *wall, uint32_t owner);
void mh_scroll_grip_build(mh_wall *wall);

/* pages.c: the one in view. A notice offers to undo it. */
void mh_pages_clear(mh_wall *wall, mh_seat_state *seat);

/* fingers.c */
extern const mh_panel_kind mh_fingers_panel;
/* For the settings: a row of the modes, whose choice is kept. */
void mh_fingers_put_setting(const mh_wall *wall, mh_sheet *sheet);

/* start.c: what an empty board shows. */
extern const mh_panel_kind mh_add_people_panel;
void mh_hint_build(mh_wall *wall);
void mh_start_build(mh_wall *wall);

/* language_panel.c: the row in Settings that opens it. */
void mh_language_panel_put_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner);

/* monitors.c: nothing where there is only one. */
void mh_monitors_put(mh_wall *wall, mh_sheet *sheet);

/* screen_size.c */
void mh_size_question_build(mh_wall *wall);

/* bar.c, typing.c */
/* In a group everyone stays in their place, and at a table the bar is on someone else's side. */
bool mh_bar_serves_everyone(const mh_wall *wall);
/* Then it takes the pager's place, and is built after the palette. */
bool mh_bar_is_low(const mh_wall *wall);
void mh_bar_build(mh_wall *wall);
void mh_caret_build(mh_wall *wall, uint32_t seat);
void mh_keyboard_sheet_build(mh_wall *wall, uint32_t seat);

/* input_method.c */
void mh_input_method_update(mh_wall *wall);

/* panels.c */
extern const mh_panel_kind mh_menu_panel, mh_pages_panel;

/* places.c */
void mh_places_release(mh_places *places);

/* fields.c */
/* For a panel that has just been placed on that sheet. */
void mh_panel_note_caret(mh_wall *wall, const mh_panel *panel, const mh_sheet *sheet);

/* notices.c */
/* Offers to undo what the seat has just done. */
void mh_notice_with_undo(mh_wall *wall, const char *text, uint32_t seat);
/* At the seat's palette, if that outcome needs a word. */
void mh_notice_of_undo(mh_wall *wall, const mh_seat_state *seat, mh_undo_outcome outcome);
/* For what may be up before anyone looks. Takes over `text`. `about` may be NULL. */
void mh_warn_at_length(mh_wall *wall, char *text, const struct mh_session *about);
/* Takes a copy of the text, and returns an id for mh_notice_withdraw(). */
uint64_t mh_notice_post(mh_wall *wall, const char *text, mh_posted_notice notice);
/* Withdraws those that offer an undo. */
void mh_notices_forget_session(mh_wall *wall);
void mh_notices_build(mh_wall *wall);
mh_time mh_notices_deadline(const mh_wall *wall);

#endif
