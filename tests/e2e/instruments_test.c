/* The drawer's instruments, used by touch on a wall that nothing has been added to. */
#include "kiosk_operator.h"
#include "plugging.h"

#include <string.h>

#define ALARM 0xDC2626U
#define FINGERS 5
#define RADIUS (48 * 96 / 25.4)

static mh_vec2 place_of_seat;

static void close_widget(void) {
    tap("seat1.actions1/Close");
    WAIT_UNTIL(!control_exists("seat1.actions1"));
}

static void count_down(void) {
    drawer_take(wall, 1, "extras.timer/timer");
    mh_rect buttons = control_area(wall, "seat1.actions1");
    place_of_seat = mh_vec(mh_rect_center(buttons).x, buttons.bottom + 7 + 130);
    mh_vec2 face = mh_add(place_of_seat, mh_vec(0, 70));
    tap("seat1.actions1/Less time");
    touch_tap(face);
    WAIT_UNTIL(control_exists("seat1.actions1/Pause"));
    WAIT_UNTIL(color_is_near(screen_pixel(face), ALARM));
    WAIT_UNTIL(strstr(read_text(scratch_path("home/settings.txt")), "timer.seconds = 5"));
    close_widget();
}

/* An instrument's bar is away while it is held. */
static void drag_along_arc(mh_vec2 center, double radius, double from, double to) {
    const int parts = 12;
    for (int i = 0; i <= parts; i++) {
        touch_sample(0, i ? TOUCH_MOVE : TOUCH_DOWN,
                     mh_add(center, mh_polar(from + (to - from) * i / parts, radius)), 0.5);
        sleep_ms(10);
    }
    WAIT_UNTIL(!control_exists("seat1.actions1"));
    touch_up(0);
}

static void construct(void) {
    drawer_take(wall, 1, "extras.geometry/compass");
    WAIT_UNTIL(control_exists("seat1.actions1/Draw the circle"));
    mh_vec2 needle = mh_add(place_of_seat, mh_vec(-(RADIUS + 64) / 2, 19));
    drag_along_arc(needle, RADIUS, 0, MH_PI / 2);
    WAIT_UNTIL(color_is_dark(screen_pixel(mh_add(needle, mh_polar(MH_PI / 4, RADIUS)))));
    await_count("stroke", 1);
    close_widget();

    drawer_take(wall, 1, "extras.geometry/protractor");
    WAIT_UNTIL(control_exists("seat1.actions1/Draw the angle"));
    drag_along_arc(mh_add(place_of_seat, mh_vec(0, 167)), 304, -MH_PI / 3, -MH_PI * 3 / 4);
    tap("seat1.actions1/Draw the angle");
    await_count("text", 1);
    ck_assert_str_eq(member_text(find_object("text", NULL), "text"), "135°");
    tap("seat1/undo");
    await_count(NULL, 1);

    drawer_take(wall, 1, "extras.timer/timer");
    ck_assert_double_gt(
        fabs(mh_rect_center(control_area(wall, "seat1.actions2")).x - place_of_seat.x), 260 + 130);
}

static mh_vec2 finger_at(unsigned finger) {
    return at(250 + 330.0 * finger, 300);
}

/* Only the winner's disc reaches that far from its finger. */
static int count_winners(void) {
    uint32_t veil = screen_pixel(at(20, 500));
    int winners = 0;
    for (unsigned i = 0; i < FINGERS; i++) {
        winners += !color_is_near(screen_pixel(mh_add(finger_at(i), mh_vec(0, 75))), veil);
    }
    return winners;
}

static void pick(void) {
    drawer_take(wall, 1, "extras.picker/pick");
    WAIT_UNTIL(color_is_dark(screen_pixel(at(20, 500))));
    WAIT_UNTIL(!control_exists("seat1.actions2"));
    for (unsigned i = 0; i < FINGERS; i++) {
        touch_down(i, finger_at(i));
    }
    WAIT_UNTIL(count_winners() == 1);
    for (unsigned i = 0; i < FINGERS; i++) {
        touch_up(i);
    }
    WAIT_UNTIL(!color_is_dark(screen_pixel(at(20, 500))));
    WAIT_UNTIL(control_exists("seat1.actions2"));
}

START_TEST(the_timer_the_instruments_and_the_picker_work) {
    open_wall_with("plugin.extras.timer.seconds = 10");
    count_down();
    construct();
    pick();
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, NULL), 1);
}
END_TEST

START_TEST(a_small_palette_has_the_drawer_under_more_and_8_is_still_the_laser) {
    open_wall();
    key_press("8");
    WAIT_UNTIL(mh_string_equals(control_state("seat1/drawer"), "selected"));
    tap("seat1/add");
    tap("seat2/more");
    drawer_take(wall, 2, "extras.geometry/compass");
    WAIT_UNTIL(control_exists("seat2.actions1/Draw the circle"));
    program_close(wall);
}
END_TEST

START_TEST(a_kiosks_visitor_has_the_instruments_but_nothing_that_hides_the_board) {
    kiosk_prepare("");
    wall = program_open("--kiosk");
    tap("seat1/drawer");
    WAIT_UNTIL(control_exists("seat1.drawer/extras.geometry/set-square"));
    ck_assert(!control_exists("seat1.drawer/manyhands.reveal/shade") &&
              !control_exists("seat1.drawer/manyhands.clip/clip"));
    tap("seat1.drawer/extras.geometry/compass");
    WAIT_UNTIL(control_exists("seat1.actions1/Draw the circle"));
    program_kill(wall);
}
END_TEST

START_TEST(release_1s_commands_still_turn_the_timer_off_and_on) {
    const char *package = built_path("share/manyhands/packages/timer.mhplugin");
    ck_assert_int_eq(program_run("plugin", "disable", "extras.timer").status, 0);
    ck_assert_int_eq(program_run("plugin", "install", package, "--yes").status, 0);
    ck_assert_int_eq(program_run("plugin", "remove", "extras.picker").status, 0);
    ck_assert_ptr_null(strstr(program_run("plugin", "list").out, "timer.mhplugin"));
    open_wall();
    tap("seat1/drawer");
    WAIT_UNTIL(control_exists("seat1.drawer/extras.timer/timer"));
    ck_assert(!control_exists("seat1.drawer/extras.picker/pick"));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, release_1s_commands_still_turn_the_timer_off_and_on);
    tcase_add_test(tests, a_kiosks_visitor_has_the_instruments_but_nothing_that_hides_the_board);
    tcase_add_test(tests, the_timer_the_instruments_and_the_picker_work);
    tcase_add_test(tests, a_small_palette_has_the_drawer_under_more_and_8_is_still_the_laser);
}
