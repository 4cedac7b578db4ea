/* The plugins that are shipped as packages, each installed another way and then used by touch. */
#include "plugging.h"

#include <string.h>

#define ALARM 0xDC2626U
#define FINGERS 5

static mh_vec2 place_of_seat;

static const char *shipped(const char *name) {
    return built_path(scratch_format("share/manyhands/packages/%s.mhplugin", name));
}

static void agree(const char *name, const char *button) {
    WAIT_UNTIL(mh_string_equals(control_text("seat1.consent/name"), name));
    ck_assert_str_eq(control_text("seat1.consent/author"), "The Manyhands project");
    ck_assert(strstr(control_text("seat1.consent/rights"), "runs with your rights"));
    ck_assert(strstr(control_text("seat1.consent/rights"), "comes with Manyhands"));
    ck_assert(!control_exists(button));
    tap("seat1.consent/install");
    await_notice(scratch_format("%s is installed", name));
    if (control_exists("seat1.plugins/close")) {
        tap("seat1.plugins/close");
    }
    tap(button);
}

static void close_widget(void) {
    tap("seat1.actions1/Close");
    WAIT_UNTIL(!control_exists("seat1.actions1"));
}

static void count_down(void) {
    open_plugins_panel();
    tap("seat1.plugins/forward");
    tap("seat1.plugins/extras.timer/install");
    agree("Timer", "seat1/extras.timer/timer");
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

/* An instrument's bar is away while it is held, and its child may be behind. */
static void drag_along_arc(double radius, double from, double to) {
    const int parts = 12;
    for (int i = 0; i <= parts; i++) {
        touch_sample(0, i ? TOUCH_MOVE : TOUCH_DOWN,
                     mh_add(place_of_seat, mh_polar(from + (to - from) * i / parts, radius)), 0.5);
        sleep_ms(10);
    }
    WAIT_UNTIL(!control_exists("seat1.actions1"));
    touch_up(0);
}

static void construct(void) {
    scratch_write("cut.mhplugin", "PK");
    drop_file(wall, scratch_path("cut.mhplugin"), at(900, 500));
    await_notice("Cannot install cut.mhplugin");
    drop_file(wall, shipped("geometry"), at(900, 500));
    agree("Protractor and compass", "seat1/extras.geometry/compass");
    WAIT_UNTIL(control_exists("seat1.actions1/Draw the circle"));
    drag_along_arc(180, 0, MH_PI / 2);
    WAIT_UNTIL(color_is_dark(screen_pixel(mh_add(place_of_seat, mh_polar(MH_PI / 4, 180)))));
    await_count("stroke", 1);
    close_widget();

    tap("seat1/extras.geometry/protractor");
    WAIT_UNTIL(control_exists("seat1.actions1/Draw the angle"));
    drag_along_arc(304, -MH_PI / 3, -MH_PI * 3 / 4);
    tap("seat1.actions1/Draw the angle");
    await_count("text", 1);
    ck_assert_str_eq(member_text(find_object("text", NULL), "text"), "135°");
    tap("seat1/undo");
    await_count(NULL, 1);

    tap("seat1/extras.geometry/compass");
    ck_assert(control_area(wall, "seat1.actions2").left > place_of_seat.x + 300);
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
    open_plugins_panel();
    tap("seat1.plugins/file");
    if (program_is_windows()) {
        tap("seat1.picker/close");
        drop_file(wall, shipped("picker"), at(900, 500));
    } else {
        tap("seat1.picker/file/picker.mhplugin");
    }
    agree("Who goes first", "seat1/extras.picker/pick");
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
    const char *settings = "plugin.extras.timer.seconds = 10\n";
    write_home_file("settings.txt", settings, strlen(settings));
    expect_success(process_run(WORDS("cp", shipped("picker"), "home")));
    if (!program_is_windows()) {
        setenv("HOME", scratch_path("home"), 1);
    }
    wall = program_open(WALL_FILE);
    count_down();
    construct();
    pick();
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, NULL), 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_timer_the_instruments_and_the_picker_work);
}
