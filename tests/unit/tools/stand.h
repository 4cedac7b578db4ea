/* The real tools in the real host, on a real board, with a wall that a test sets by hand. At first
 * a board unit is a logical pixel, and four make a millimetre. */
#ifndef TESTS_TOOLS_STAND_H
#define TESTS_TOOLS_STAND_H

#include "board/history.h"
#include "host/overlays.h"
#include "support/require.h"

#define PEN "manyhands.pen/pen"
#define HIGHLIGHTER "manyhands.pen/highlighter"
#define ERASER "manyhands.eraser/eraser"
#define SELECT "manyhands.select/select"
#define SHAPES "manyhands.shapes/shapes"
#define TEXT "manyhands.text/text"
#define NOTE "manyhands.note/note"
#define LASER "manyhands.laser/laser"
#define RULER "manyhands.ruler/ruler"

#define RED 0xD7301FFFU
#define BLUE 0x0B62C4FFU
#define DEGREES (MH_PI / 180)

#define ASSERT_NEAR(point, x, y, tolerance)                                                        \
    assert_near((point), mh_vec((x), (y)), (tolerance), __LINE__)

enum {
    SEATS = 3 /* a seat's author is its number */
};

typedef struct tool_stand {
    mh_board *board;
    mh_editor *editor;
    mh_plugins *plugins;
    mh_view view;
    mh_seat seats[SEATS + 1]; /* by number; closed if that is 0 */
    mh_contact next;          /* the pointer, flags, modifiers, area and pressure of new events */

    bool refuses_typing;
    mh_id typed_in;
    uint32_t typing_seat;
    size_t copied;
    double damaged_area;
} tool_stand;

extern tool_stand stand;

void stand_set_up(void);
void stand_tear_down(void);
/* A built-in one that is not there at first. */
void add_plugin(const char *name);
/* Whether the environment asks for each plugin to run in a child, as an installed one does. */
bool has_tools_in_children(void);
/* Where the tools run in children: until those have done all that they were given. */
void catch_up(void);

/* Lets session time go by, with its timers and reports. */
void pass_time(double ms);
/* The glass stays 1920 by 1080 logical pixels. */
void look_at(mh_vec2 top_left, double zoom);
void announce(mh_event event);
/* By key or by shortcut. */
void run_command(uint32_t seat, const char *name);
void undo(uint32_t seat);

typedef struct finger {
    uint64_t key;
    mh_vec2 at;
} finger;

/* It goes to the widget at that place if there is one, as on the wall. */
finger land(uint32_t seat, const char *tool, mh_vec2 at);
finger hover(uint32_t seat, const char *tool, mh_vec2 at);
/* One event, at once. */
void report(finger *it, mh_phase phase, mh_vec2 at);
/* Ten samples, 8 ms apart. */
void slide(finger *it, mh_vec2 to);
/* It stays, and says so at the end, as the wall reports a contact at rest. */
void hold(finger *it, double ms);
void lift(finger *it);
void cancel(finger *it);
/* It wobbles by a pixel to the right. */
void tap(uint32_t seat, const char *tool, mh_vec2 at);
void drag(uint32_t seat, const char *tool, mh_vec2 from, mh_vec2 to);
/* A loop along the edge of `area` with the select tool. */
void lasso(uint32_t seat, mh_rect area);

/* An object that the last seat has made; of 100 by 100, unless it has an extent. */
mh_id put(mh_object given, mh_vec2 top_left);
mh_id put_note(mh_vec2 top_left);
mh_id draw(mh_vec2 from, mh_vec2 to);

size_t object_count(void);
/* From the back of the page. */
const mh_object *object(size_t index);
const mh_object *object_with(mh_id id);
size_t point_count(const mh_object *stroke);
/* On the board; -1 is the last. */
mh_point point_of(const mh_object *stroke, long index);
/* Where a share of an object's extent lies on the board. */
mh_vec2 place_on(const mh_object *it, double across, double down);

size_t overlay_count(void);
bool is_widget(mh_vec2 at);
/* The labels of the newest overlay's buttons, joined by commas. */
const char *buttons(void);
void press(const char *label);
/* The places on the board of the newest selection's handles. */
mh_vec2 turn_handle(void);
mh_vec2 scale_handle(void);
/* No overlay, timer or open step is left. */
bool is_at_rest(void);

void assert_near(mh_vec2 actual, mh_vec2 expected, double tolerance, int line);

#endif
