/* Each tool, chosen on the palette and used with fingers, leaves the board that it should. Places
 * are in the window's pixels, which are the board's units as the view never moves. */
#include "rig/rig.h"

#include <sys/stat.h>

#define FILE_NAME "wall.mhs"
#define PAPER 0xFFFFFFU
#define TOLERANCE 2.5

static program *wall;

/* The pixel's middle. */
static mh_vec2 at(double x, double y) {
    return program_point(wall, x + 0.5, y + 0.5);
}

static void choose(const char *plugin, const char *tool) {
    control_choose(wall, scratch_format("seat1/manyhands.%s/%s", plugin, tool));
}

static void choose_in_tray(const char *name) {
    control_choose(wall, scratch_format("seat1.tray/%s", name));
}

static void act(const char *button) {
    control_tap(wall, scratch_format("seat1.actions1/%s", button));
}

static bool is_selecting(void) {
    return control_exists("seat1.actions1/Copy");
}

/* Leaves the finger down. */
static void trace_corners(const mh_vec2 *corners, size_t count) {
    touch_down(1, corners[0]);
    for (size_t i = 1; i < count; i++) {
        touch_slide(1, corners[i - 1], corners[i]);
    }
}

/* NULL while the board has fewer. */
static const json_t *object(size_t index) {
    return json_array_get(session_dump(FILE_NAME), index);
}

static size_t count(const char *kind) {
    return session_count(FILE_NAME, kind);
}

static bool says(const json_t *it, const char *key, const char *text) {
    const char *value = json_string_value(json_object_get(it, key));
    return value && mh_string_equals(value, text);
}

static bool has_pair(const json_t *it, const char *key, double x, double y) {
    const json_t *pair = json_object_get(it, key);
    return pair && mh_distance(mh_vec(json_number_value(json_array_get(pair, 0)),
                                      json_number_value(json_array_get(pair, 1))),
                               mh_vec(x, y)) <= TOLERANCE;
}

static bool has_angle(const json_t *it, double degrees) {
    return fabs(member_number(it, "angle") - degrees) < 0.01;
}

static bool runs(const json_t *stroke, mh_vec2 from, mh_vec2 to) {
    return says(stroke, "kind", "stroke") &&
           mh_distance(stroke_point_at(stroke, 0).at, from) <= TOLERANCE &&
           mh_distance(stroke_point_at(stroke, -1).at, to) <= TOLERANCE;
}

static void hold_a_rough_rectangle(void) {
    trace_corners((mh_vec2[]){at(200, 200), at(502, 205), at(498, 403), at(203, 397), at(199, 212)},
                  5);
    WAIT_UNTIL(says(object(0), "shape", "rectangle"));
    touch_up(1);
    ck_assert_uint_eq(count(NULL), 1);
    ck_assert(has_angle(object(0), 0));
    ck_assert(has_pair(object(0), "size", 299, 198));
    control_tap(wall, "seat1/undo");
    WAIT_UNTIL(says(object(0), "kind", "stroke"));
    control_tap(wall, "seat1/undo");
    WAIT_UNTIL(count(NULL) == 0);
}

static void highlight_and_erase(void) {
    choose("pen", "highlighter");
    touch_drag(at(200, 300), at(800, 300));
    WAIT_UNTIL(runs(object(0), mh_vec(200, 300), mh_vec(800, 300)));
    ck_assert_str_eq(member_text(object(0), "color"), "#ffe94d70");

    choose("eraser", "eraser");
    touch_drag(at(500, 200), at(500, 400));
    WAIT_UNTIL(runs(object(0), mh_vec(200, 300), mh_vec(472, 300)));
    WAIT_UNTIL(runs(object(1), mh_vec(528, 300), mh_vec(800, 300)));
    WAIT_UNTIL(color_is_near(screen_pixel(at(500, 300)), PAPER));

    choose_in_tray("Erase whole strokes");
    touch_tap(at(300, 300));
    touch_drag(at(700, 200), at(700, 400));
    WAIT_UNTIL(count(NULL) == 0);
}

static void drag_out_shapes(void) {
    choose("shapes", "shapes");
    choose_in_tray("Arrow");
    touch_drag(at(200, 200), at(600, 206));
    WAIT_UNTIL(says(object(0), "shape", "arrow") && has_pair(object(0), "size", 400, 0));
    choose_in_tray("Ellipse");
    choose_in_tray("Filled");
    touch_drag(at(1000, 400), at(700, 200));
    WAIT_UNTIL(says(object(1), "shape", "ellipse") && has_pair(object(1), "position", 700, 200));
    ck_assert(says(object(1), "fill", "#1b1f2748"));
}

START_TEST(fingers_draw_snap_highlight_erase_and_make_shapes) {
    wall = program_open(FILE_NAME);
    hold_a_rough_rectangle();
    highlight_and_erase();
    drag_out_shapes();
    program_close(wall);
    ck_assert_uint_eq(count(NULL), 2);
}
END_TEST

static void point_with_the_laser(void) {
    mh_rect way = mh_rect_between(at(150, 150), at(850, 350));
    drawer_take(wall, 1, "manyhands.laser/laser");
    ck_assert_str_eq(control_state("seat1/drawer"), "selected");
    trace_corners((mh_vec2[]){at(200, 200), at(800, 300)}, 2);
    WAIT_UNTIL(screen_count_unlike(way, PAPER) > 0);
    touch_up(1);
    WAIT_UNTIL(screen_count_unlike(way, PAPER) == 0);
}

/* It appears in the middle, ahead of the palette. */
static mh_vec2 take_out_the_ruler(void) {
    mh_vec2 center = mh_sub(mh_rect_center(control_area(wall, "seat1/handle")), mh_vec(0, 380));
    center.x = mh_rect_center(wall->area).x;
    mh_rect corner = mh_rect_around(mh_add(center, mh_vec(350, 45)), 8);
    ck_assert_uint_eq(screen_count_unlike(corner, PAPER), 0);
    drawer_take(wall, 1, "manyhands.ruler/ruler");
    WAIT_UNTIL(screen_count_unlike(corner, PAPER) > 0);
    return center;
}

static void see_the_ruler_darken_with_the_paper(mh_vec2 on_ruler) {
    control_tap(wall, "bar/pages");
    control_choose(wall, "bar.pages/dark");
    WAIT_UNTIL(color_is_dark(screen_pixel(on_ruler)));
    control_choose(wall, "bar.pages/light");
    control_tap(wall, "bar.pages/close");
    WAIT_UNTIL(!control_exists("bar.pages/close"));
}

START_TEST(the_laser_leaves_nothing_and_ink_follows_the_ruler) {
    ck_assert_int_eq(mkdir(scratch_path("home"), 0700), 0);
    scratch_write("home/settings.txt", "screen_width_mm = 508\n");
    wall = program_open(FILE_NAME);
    point_with_the_laser();
    choose("pen", "pen");
    mh_vec2 center = take_out_the_ruler();
    see_the_ruler_darken_with_the_paper(center);

    mh_vec2 moved = at(900, 400);
    mh_vec2 along = mh_polar(-MH_PI / 4, 1);
    mh_vec2 half_grip = mh_polar(-44 * MH_PI / 180, 150);
    touch_drag_together(2,
                        (mh_vec2[]){mh_sub(center, mh_vec(150, 0)), mh_add(center, mh_vec(150, 0))},
                        (mh_vec2[]){mh_sub(moved, half_grip), mh_add(moved, half_grip)});
    mh_vec2 edge = mh_sub(moved, mh_scale(mh_normal(along), 56 + 2.5));
    mh_vec2 from = mh_sub(edge, mh_scale(along, 200));
    mh_vec2 to = mh_add(edge, mh_scale(along, 200));
    touch_drag(mh_add(from, mh_scale(mh_normal(along), 10)),
               mh_sub(to, mh_scale(mh_normal(along), 60)));
    mh_vec2 origin = program_point(wall, 0, 0);
    WAIT_UNTIL(runs(object(0), mh_sub(from, origin), mh_sub(to, origin)));

    ck_assert_uint_gt(screen_count_unlike(mh_rect_around(moved, 55), PAPER), 0);
    touch_tap(mh_sub(moved, mh_scale(along, 150 * 96 / 25.4 - 16)));
    WAIT_UNTIL(screen_count_unlike(mh_rect_around(moved, 35), PAPER) == 0);
    program_close(wall);
    ck_assert_uint_eq(count(NULL), 1);
}
END_TEST

static void type_and_finish(const char *key) {
    control_tap(wall, scratch_format("seat1.keyboard/%s", key));
    control_tap(wall, "seat1.keyboard/done");
    WAIT_UNTIL(!control_exists("seat1.keyboard/done"));
}

static void write_a_note_and_a_text(void) {
    choose("note", "note");
    touch_tap(at(300, 300));
    type_and_finish("1");
    WAIT_UNTIL(says(object(0), "text", "1"));
    touch_drag(at(300, 300), at(500, 400));
    WAIT_UNTIL(has_pair(object(0), "position", 400, 300));

    choose("text", "text");
    touch_tap(at(1200, 300));
    type_and_finish("2");
    touch_tap(at(1214, 300));
    type_and_finish("3");
    WAIT_UNTIL(says(object(1), "text", "23") && says(object(1), "kind", "text"));
}

/* Dragging brings it in front of the text. */
static void handle_the_note(void) {
    touch_drag(at(500, 400), at(700, 400));
    WAIT_UNTIL(has_pair(object(1), "position", 600, 300) && is_selecting());
    /* Wine places a touch only to within a pixel, which spreading the fingers would magnify. */
    touch_drag_together(2, (mh_vec2[]){at(610, 400), at(790, 400)},
                        (mh_vec2[]){at(700, 355), at(700, 445)});
    WAIT_UNTIL(has_pair(object(1), "size", 100, 100) && has_angle(object(1), 90));
    WAIT_UNTIL(is_selecting());
    control_tap(wall, "seat1/undo");
    WAIT_UNTIL(has_pair(object(1), "position", 600, 300) && has_angle(object(1), 0));

    touch_drag(at(808, 508), at(704, 404));
    WAIT_UNTIL(has_pair(object(1), "size", 100, 100));
    touch_drag(at(650, 268), at(750, 250));
    WAIT_UNTIL(fabs(member_number(object(1), "angle") - 45) < 1);
}

static void lasso_and_use_the_buttons(void) {
    touch_tap(at(300, 700));
    WAIT_UNTIL(!is_selecting());
    trace_corners((mh_vec2[]){at(1150, 250), at(1300, 250), at(1300, 350), at(1150, 350)}, 4);
    touch_up(1);
    WAIT_UNTIL(is_selecting());
    choose_in_tray("color3");
    WAIT_UNTIL(says(object(0), "color", "#d7301f"));
    act("Bring to front");
    WAIT_UNTIL(says(object(1), "kind", "text"));
    act("Send to back");
    WAIT_UNTIL(says(object(0), "kind", "text"));
    act("Lock");
    WAIT_UNTIL(json_is_true(json_object_get(object(0), "locked")));
    act("Unlock");
    mh_rect button = control_area(wall, "seat1.actions1/Delete");
    act("Duplicate");
    WAIT_UNTIL(count("text") == 2 &&
               control_area(wall, "seat1.actions1/Delete").left != button.left);
    act("Delete");
    WAIT_UNTIL(count("text") == 1 && !is_selecting());
}

START_TEST(fingers_write_notes_and_texts_and_select_them) {
    wall = program_open(FILE_NAME);
    write_a_note_and_a_text();
    choose("select", "select");
    handle_the_note();
    lasso_and_use_the_buttons();
    key_press("ctrl+a");
    WAIT_UNTIL(is_selecting());
    key_press("Delete");
    WAIT_UNTIL(count(NULL) == 0);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, fingers_draw_snap_highlight_erase_and_make_shapes);
    tcase_add_test(tests, the_laser_leaves_nothing_and_ink_follows_the_ruler);
    tcase_add_test(tests, fingers_write_notes_and_texts_and_select_them);
}
