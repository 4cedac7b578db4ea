/* The interface. Its owner lists every control afresh on each round; the interface finds what
 * differs from the last round, so that only that is repainted, and follows each touch by name. */
#ifndef MH_UI_UI_H
#define MH_UI_UI_H

#include "input/tracker.h"
#include "ui/control.h"

/* It owns its strings. */
typedef struct mh_listed_control {
    mh_control control;
    uint64_t looks; /* equal for equal pictures */
} mh_listed_control;

typedef MH_ARRAY(mh_listed_control) mh_control_list;

/* A contact or a hover on a control. */
typedef struct mh_press {
    uint64_t id;
    char *name; /* NULL if it is on none */
    mh_vec2 position, anchor;
    bool hovers, inside, dragging;
    mh_action action; /* as it was at first, so that a drag outlives its control */
    mh_time next_repeat;
} mh_press;

/* Set `painter`, `context` and the functions, and zero the rest. */
typedef struct mh_ui {
    mh_painter *painter;
    void *context;
    void (*damage)(void *context, mh_rect pixels);
    bool (*admits)(void *context, const char *name); /* whether a control may have an action */

    mh_rect screen;
    double point; /* in pixels */
    bool dark;
    mh_control_list controls, previous;
    MH_ARRAY(mh_press) presses;
} mh_ui;

void mh_ui_release(mh_ui *ui);

void mh_ui_begin(mh_ui *ui, mh_rect screen, double point, bool dark);
/* False if it has an action that is not admitted. A sheet then leaves it out. */
bool mh_ui_admits(const mh_ui *ui, const mh_control *control);
/* Copies the control, above those before it. Most come through a sheet; see sheet.h. */
void mh_ui_add(mh_ui *ui, const mh_control *control);
/* Drops all but the first `count` controls of this round. */
void mh_ui_truncate(mh_ui *ui, size_t count);
/* Returns whether anything changed. */
bool mh_ui_end(mh_ui *ui);
void mh_ui_paint(const mh_ui *ui);

/* The topmost control that takes a touch there, or NULL. */
const mh_control *mh_ui_control_at(const mh_ui *ui, mh_vec2 position);
const mh_control *mh_ui_control_named(const mh_ui *ui, const char *name);

/* Takes contacts that landed on a control, and all hovers. Runs actions. */
void mh_ui_feed(mh_ui *ui, const mh_input *input);
/* For held keys. Call it at the deadline, which is HUGE_VAL while none is held. */
void mh_ui_tick(mh_ui *ui, mh_time now);
mh_time mh_ui_deadline(const mh_ui *ui);

#endif
