/* A sheet: a card on which controls flow from left to right and wrap. Open it, put controls on it,
 * and place it before opening the next. `turns` are quarter turns clockwise. */
#ifndef MH_UI_SHEET_H
#define MH_UI_SHEET_H

#include "ui/ui.h"

/* In points: around a sheet's controls, and between a sheet and its neighbour or the screen's edge.
 */
#define MH_SHEET_PADDING 5.0
#define MH_SHEET_GAP 7.0
#define MH_SWITCH_WIDTH 60.0

typedef struct mh_sheet {
    mh_ui *ui;
    char name[48];
    mh_color accent;
    double width; /* at which it wraps */
    size_t card;  /* its index among the interface's controls */
    mh_vec2 cursor, used;
} mh_sheet;

/* Its controls' names get "NAME/" before them. With no name, touches go through it. */
mh_sheet mh_sheet_open(mh_ui *ui, const char *name, mh_color accent, double width);
/* The card itself, to give it an action or a coloured border; valid until the next control. */
mh_control *mh_sheet_card(const mh_sheet *sheet);
/* For all that is on it so far. */
void mh_sheet_add_flags(mh_sheet *sheet, uint32_t flags);

/* A NULL control leaves a gap. */
void mh_sheet_put(mh_sheet *sheet, double width, double height, const mh_control *control);
/* A square button with a tip. */
void mh_sheet_button(mh_sheet *sheet, const char *name, const char *icon, const char *tip,
                     uint32_t flags, mh_action action);
/* An MH_CONTROL_ROW, as high as its text needs; and the width at which that takes one line. */
void mh_sheet_row(mh_sheet *sheet, double width, mh_control row);
double mh_sheet_row_width(const mh_sheet *sheet, const char *text);
/* Begins a row, and leaves `controls_width` at its end. */
void mh_sheet_label(mh_sheet *sheet, const char *text, double controls_width);
/* A whole row: a label and its switch. */
void mh_sheet_switch(mh_sheet *sheet, const char *name, const char *label, bool is_on,
                     mh_action action);
/* A text of whole lines, as high as it needs. */
void mh_sheet_paragraph(mh_sheet *sheet, const char *text, uint32_t flags, double size);
void mh_sheet_named_paragraph(mh_sheet *sheet, const char *name, const char *text, uint32_t flags,
                              double size);
/* A whole row: a warning sign and its text, which may be an error's message. */
void mh_sheet_problem(mh_sheet *sheet, const char *name, const char *problem);
/* Starts a new row unless so much room is left in this one. */
void mh_sheet_need(mh_sheet *sheet, double width);
double mh_sheet_room(const mh_sheet *sheet);
void mh_sheet_break(mh_sheet *sheet);
/* An upright line in a row, and a level one between rows. */
void mh_sheet_divider(mh_sheet *sheet);
void mh_sheet_rule(mh_sheet *sheet);
/* Takes away a divider that nothing follows. */
void mh_sheet_trim(mh_sheet *sheet);

/* In pixels, as it would lie on the screen. */
mh_vec2 mh_sheet_size(const mh_sheet *sheet, uint32_t turns);
/* These keep it on the screen, and return where it lies. `share` runs from 0 to 1 across the room
 * that it has to move in. */
mh_rect mh_sheet_place(mh_sheet *sheet, mh_vec2 center, uint32_t turns);
mh_rect mh_sheet_place_by_share(mh_sheet *sheet, mh_vec2 share, uint32_t turns);
/* Above `anchor` as someone facing it sees that, or below if there is no room. */
mh_rect mh_sheet_place_beside(mh_sheet *sheet, mh_rect anchor, uint32_t turns);
/* As near to `center` as it can be without covering an earlier sheet; failing that, where it covers
 * least. */
mh_rect mh_sheet_place_clear(mh_sheet *sheet, mh_vec2 center, uint32_t turns);

/* Takes the sheet that was opened last off the screen again. */
void mh_sheet_discard(mh_sheet *sheet);

/* Where the centre of a sheet of that size can be. */
mh_rect mh_sheet_range(const mh_ui *ui, mh_vec2 size);

#endif
