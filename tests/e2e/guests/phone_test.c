/* The guests' page, in a browser the size of a phone. It leaves screenshots where it is started. */
#include "guests/browser.h"
#include "guests/hosts.h"
#include "guests/pictures.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define FILE_NAME "wall.mhs"
#define WHITE 0xFFFFFFU
#define NAME "<i>Zoë</i>"

static program *wall;

static void join(const char *link) {
    browser_open(link);
    browser_screenshot("phone-door.png");
    browser_tap("#name");
    WAIT_UNTIL(json_is_true(browser_evaluate("document.activeElement.id === 'name'")));
    browser_type(NAME);
    browser_tap("#join");
    WAIT_UNTIL(browser_shows("#bar"));
}

static void press(const char *label) {
    browser_tap(scratch_format("[aria-label='%s']", label));
}

static void take(const char *tool) {
    press(tool);
    WAIT_UNTIL(browser_shows(scratch_format("[aria-label='%s'][aria-pressed=true]", tool)));
}

static bool phone_has_ink_at(mh_vec2 at) {
    return !color_is_near(browser_pixel("ink", at) >> 8, WHITE);
}

static size_t count_ink_on_phone(void) {
    return (size_t)json_integer_value(browser_evaluate(
        "(ink => ink.getContext('2d').getImageData(0, 0, ink.width, ink.height).data"
        ".filter((value, i) => i % 4 === 1 && value < 200).length)"
        "(document.getElementById('ink'))"));
}

/* Leaves them down. */
static void slide(size_t count, const mh_vec2 *from, const mh_vec2 *to) {
    const int steps = 8;
    for (int step = 0; step <= steps; step++) {
        mh_vec2 fingers[2];
        for (size_t i = 0; i < count; i++) {
            fingers[i] = mh_mix(from[i], to[i], (double)step / steps);
        }
        browser_touch(count, fingers);
    }
}

static json_t *object_at(size_t index) {
    return json_array_get(session_dump(FILE_NAME), index);
}

/* The second lands once the first is under way, so that they are no gesture. */
static void draw_with_two_fingers(void) {
    slide(1, &(mh_vec2){40, 400}, &(mh_vec2){60, 400});
    sleep_ms(200);
    slide(2, (mh_vec2[]){{60, 400}, {40, 440}}, (mh_vec2[]){{200, 400}, {200, 440}});
    WAIT_UNTIL(phone_has_ink_at(mh_vec(120, 400)) && phone_has_ink_at(mh_vec(120, 440)));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 3);
    browser_touch(0, NULL);
    for (size_t i = 1; i <= 2; i++) {
        ck_assert_str_eq(member_text(object_at(i), "author_name"), NAME);
        ck_assert_str_eq(member_text(object_at(i), "pointer"), "touch");
        mh_vec2 at = stroke_point_at(object_at(i), 2).at;
        WAIT_UNTIL(!color_is_near(screen_pixel(program_point(wall, at.x, at.y)), WHITE));
    }
}

static void add_note(void) {
    take("Note");
    browser_touch(1, &(mh_vec2){290, 430});
    browser_touch(0, NULL);
    WAIT_UNTIL(browser_shows("#words"));
    browser_type("<b>Hello</b> from a phone");
    browser_screenshot("phone-typing.png");
    browser_tap("#done");
    WAIT_UNTIL(object_at(4) &&
               mh_string_equals(member_text(object_at(4), "text"), "<b>Hello</b> from a phone"));
}

START_TEST(a_phone_and_the_wall_see_each_others_ink) {
    join(share_wall(FILE_NAME, &wall));
    WAIT_UNTIL(browser_shows("[aria-label='Follow the wall'][aria-pressed=true]"));
    ck_assert_uint_eq(count_ink_on_phone(), 0);
    touch_down(1, program_point(wall, 200, 150));
    touch_slide(1, program_point(wall, 200, 150), program_point(wall, 900, 250));
    WAIT_UNTIL(count_ink_on_phone() > 200);
    touch_up(1);

    draw_with_two_fingers();
    browser_pen_drag(mh_vec(40, 470), mh_vec(200, 470), 0.2, 0.9);
    WAIT_UNTIL(object_at(3) && stroke_point_at(object_at(3), -1).pressure > 0.89);
    ck_assert_str_eq(member_text(object_at(3), "pointer"), "pen");
    ck_assert_double_eq_tol(stroke_point_at(object_at(3), 0).pressure, 0.2, 0.01);
    /* Until the pen has been silent for 2 s, a finger beside it is a resting hand. */
    sleep_ms(2200);
    add_note();
    take("Eraser");
    slide(1, &(mh_vec2){120, 380}, &(mh_vec2){120, 410});
    screen_save("phone-wall.png");
    browser_touch(0, NULL);
    WAIT_UNTIL(!phone_has_ink_at(mh_vec(120, 400)));
    press("Undo");
    WAIT_UNTIL(phone_has_ink_at(mh_vec(120, 400)));
    take("Pen");
    press("Colour and width");
    WAIT_UNTIL(browser_shows("#tray"));
    browser_screenshot("phone-board.png");

    slide(2, (mh_vec2[]){{100, 300}, {180, 300}}, (mh_vec2[]){{100, 120}, {180, 120}});
    WAIT_UNTIL(phone_has_ink_at(mh_vec(120, 220)) && !phone_has_ink_at(mh_vec(120, 400)));
    browser_touch(0, NULL);
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 4);
    press("Follow the wall");
    WAIT_UNTIL(phone_has_ink_at(mh_vec(120, 400)));
    press("Download as PDF");
    WAIT_UNTIL(access(scratch_path("board.pdf"), R_OK) == 0);
    ck_assert_ptr_nonnull(strstr(process_run(WORDS("pdftotext", "board.pdf", "-")).out, "phone"));

    control_tap(wall, "bar/new");
    WAIT_UNTIL(count_ink_on_phone() == 0);
    control_tap(wall, "bar.share/stop");
    WAIT_UNTIL(browser_shows("#door"));
    browser_close();
    program_close(wall);
}
END_TEST

START_TEST(ink_is_echoed_at_once_and_the_page_finds_its_host_again) {
    const mh_vec2 middle = {PHONE_WIDTH / 2.0, 400};
    import_picture(FILE_NAME);
    server host = server_start(FILE_NAME);
    join(host.edit);
    WAIT_UNTIL(color_is_near(browser_pixel("ink", middle) >> 8, PICTURE_COLOR));

    process_signal(host.process, SIGSTOP);
    slide(1, &(mh_vec2){100, 400}, &(mh_vec2){300, 400});
    browser_touch(0, NULL);
    WAIT_UNTIL(browser_pixel("above", middle) != 0);
    process_signal(host.process, SIGCONT);
    WAIT_UNTIL(browser_pixel("above", middle) == 0);
    ck_assert(!color_is_near(browser_pixel("ink", middle) >> 8, PICTURE_COLOR));

    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
    process_signal(host.process, SIGKILL);
    process_wait(host.process);
    WAIT_UNTIL(browser_shows("#status"));
    server_start(FILE_NAME);
    WAIT_UNTIL(!browser_shows("#status"));
    slide(1, &(mh_vec2){100, 450}, &(mh_vec2){300, 450});
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 2);
    ck_assert(json_is_true(browser_evaluate("performance.getEntriesByType('resource')"
                                            ".every(it => it.name.startsWith(location.origin))")));
    browser_close();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_phone_and_the_wall_see_each_others_ink);
    tcase_add_test(tests, ink_is_echoed_at_once_and_the_page_finds_its_host_again);
}
