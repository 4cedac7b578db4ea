/* Panels: sheets that open at a palette or at the bar, one for each, and keep nobody else waiting.
 */
#ifndef MH_WALL_PANELS_H
#define MH_WALL_PANELS_H

#include "host/words.h"
#include "language/phrases.h"
#include "seat/seat.h"
#include "ui/field.h"
#include "ui/keyboard.h"
#include "ui/sheet.h"
#include "ui/symbols.h"
#include "wall/wall.h"

/* A panel belongs to a seat, and opens at its palette, or to the bar, whose number this is. */
enum {
    MH_BAR = 0
};

typedef struct mh_panel_kind {
    const char *name;
    double width;
    void (*build)(mh_wall *wall, mh_sheet *sheet, uint32_t owner);
    /* It stays out of sight until this is true, so that nothing moves under a finger when a disk
     * answers. May be NULL. */
    bool (*is_ready)(mh_wall *wall, uint32_t owner);
    void (*release)(void *state); /* may be NULL */
    bool closes_on_touch;         /* closes when its owner touches the board */
    /* Typing in one of its fields has ended. May be NULL. */
    void (*typed)(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted);
} mh_panel_kind;

typedef struct mh_panel {
    const mh_panel_kind *kind; /* NULL: none is open */
    void *state;
    mh_rect area;     /* where it was last built */
    bool is_at_pager; /* it opens there, and not beside its owner */
    size_t list_page; /* which part of a long list shows */
    mh_field *field;  /* in its state; NULL unless that is being typed in */
    mh_keyboard keyboard;
    uint64_t turn; /* among the wall's typing_turns */
} mh_panel;

extern const mh_panel_kind mh_settings_panel;

mh_panel *mh_panel_of(mh_wall *wall, uint32_t owner);
/* NULL unless the owner's panel is of that kind: another finger may have closed it in this round.
 */
void *mh_panel_state(const mh_wall *wall, uint32_t owner, const mh_panel_kind *kind);
/* In place of the owner's present one. The panel takes over `state`. */
void mh_panel_open(mh_wall *wall, uint32_t owner, const mh_panel_kind *kind, void *state);
void mh_panel_toggle(mh_wall *wall, uint32_t owner, const mh_panel_kind *kind);
void mh_panel_close(mh_wall *wall, uint32_t owner);
/* The same as an action, whose seat is the owner. */
void mh_panel_tap_close(void *wall, const mh_action *action);
void mh_panels_close_all(mh_wall *wall);
/* Lists its controls, if one is open. The board does so by itself. */
void mh_panel_build(mh_wall *wall, uint32_t owner);
/* A panel's first row: a title, buttons to page through `count` items, and one to close. Returns
 * the index of the first item to show. */
size_t mh_panel_header(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const char *title,
                       size_t count, size_t per_list_page);
/* The seat whose undo list takes what is done on the owner's panel. */
mh_seat_state *mh_panel_seat(mh_wall *wall, uint32_t owner);

mh_color mh_chrome_accent(uint32_t owner);
uint32_t mh_chrome_turns(const mh_wall *wall, uint32_t owner);

/* fields.c: while a panel's field has the focus, its builder should put a keyboard too. */
void mh_panel_focus(mh_wall *wall, uint32_t owner, mh_field *field);
void mh_panel_put_keyboard(mh_wall *wall, mh_sheet *sheet, uint32_t owner);
/* For a screen's physical keyboard. False if no field is due it. */
bool mh_panels_take_key(mh_wall *wall, const mh_key_event *event);
bool mh_panels_take_character(mh_wall *wall, uint32_t character);

/* places.c: the user's folders and drives, which a panel lists without waiting for any. */
/* For when the panel opens. */
void mh_places_refresh(mh_wall *wall);
/* For its `is_ready`: appends at least one, or is false for up to a second or two. */
bool mh_places_list(mh_wall *wall, mh_strings *paths);
/* The index of the user's documents among those, or else 0. */
size_t mh_places_find_documents(const mh_wall *wall, const mh_strings *paths);

/* picker.c */
typedef struct mh_picker_request {
    mh_phrase title;
    const char *const *endings; /* ends with NULL */
    void (*choose)(mh_wall *wall, mh_seat_state *seat, const char *path);
    bool starts_in_documents; /* unless a picker has been elsewhere already */
} mh_picker_request;

void mh_picker_open(mh_wall *wall, uint32_t owner, const mh_picker_request *request);
/* A row of keys for folders, on which `chosen` is marked. The action's value is the index. */
void mh_picker_put_places(mh_sheet *sheet, const mh_strings *places, const char *chosen,
                          mh_action action);

/* backdrop.c */
/* Covers the screen and takes its touches. */
void mh_backdrop_build(mh_wall *wall, mh_color color, mh_action action);
/* For a countdown: whole seconds from now, rounded up, for free(). */
char *mh_seconds_until(mh_time end);
/* When that number next changes; HUGE_VAL once the end has passed. */
mh_time mh_next_second(mh_time end);

#endif
