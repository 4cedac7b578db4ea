/* Paper, and ink on a dark slide, as guests see them. */
#include "dark_slide.h"
#include "guests/hosts.h"
#include "guests/phone.h"
#include "guests/visitor.h"

#include <manyhands/page.h>
#include <signal.h>

#define FILE_NAME "slide.mhs"

static bool is_light_at(const char *canvas, mh_vec2 at) {
    uint32_t pixel = browser_pixel(canvas, at);
    return (pixel & 0xFF) > 0x80 && !color_is_dark(pixel >> 8);
}

START_TEST(a_guests_ink_is_light_before_and_after_the_host_has_drawn_it) {
    const mh_vec2 from = {170, PHONE_HEIGHT / 2.0};
    const mh_vec2 to = {300, PHONE_HEIGHT / 2.0};
    const mh_vec2 middle = mh_mix(from, to, 0.5);
    dark_slide_import(FILE_NAME);
    server host = server_start(FILE_NAME);
    phone_join(host.edit, "Ada");
    phone_take("Pen");
    WAIT_UNTIL(browser_pixel("ink", middle) == 0x000000FF);

    process_signal(host.process, SIGSTOP);
    phone_slide(1, &from, &to);
    browser_touch(0, NULL);
    WAIT_UNTIL(is_light_at("above", middle));
    process_signal(host.process, SIGCONT);
    WAIT_UNTIL(is_light_at("ink", middle));
    browser_close();
    server_stop(host);
}
END_TEST

static bool has_line_of(visitor *guest, mh_color color) {
    size_t cursor = 0;
    visitor_hear(guest);
    for (const visitor_drawing *it; (it = mh_map_next(&guest->drawings, &cursor));) {
        mh_reader in = {.rest = mh_bytes_span(&it->bytes)};
        mh_read_span(&in);
        if (mh_read_unsigned(&in) == MH_MARK_LINE && mh_read_unsigned(&in) == color) {
            return true;
        }
    }
    return false;
}

START_TEST(ink_that_was_there_is_sent_again_once_the_slide_has_been_looked_at) {
    dark_slide_import(FILE_NAME);
    for (int run = 0; run < 2; run++) {
        server host = server_start(FILE_NAME);
        visitor *guest = visitor_join(host.edit, "Ada");
        if (run == 0) {
            visitor_drag(guest, mh_vec(300, 200), mh_vec(500, 200));
        }
        WAIT_UNTIL(has_line_of(guest, 0xF1F2F2FF));
        visitor_leave(guest);
        server_stop(host);
    }
}
END_TEST

/* How many of a column's pixels begin a line, in paper that the page paints for itself at 100%. */
static double lines_down(unsigned pattern, double spacing, int x) {
    browser_evaluate(scratch_format(
        "window.lines = undefined, import('./paper.js').then(({ paintPaper }) => {"
        "  const context = new OffscreenCanvas(300, 300).getContext('2d');"
        "  paintPaper(context, { color: '#ffffffff', pattern: %u, spacing: %g, sheet: [0, 0],"
        "                        margin: [100, 10.5] }, [0, 0, 300, 300], 1);"
        "  const reds = context.getImageData(%d, 0, 1, 300).data.filter((_, i) => i %% 4 == 0);"
        "  window.lines = reds.filter((red, y) => red < 241 && !(reds[y - 1] < 241)).length;"
        "}), 0",
        pattern, spacing, x));
    WAIT_UNTIL(json_is_true(browser_evaluate("window.lines !== undefined")));
    return json_number_value(browser_evaluate("window.lines"));
}

START_TEST(a_guest_has_the_walls_rulings) {
    server host = server_start(FILE_NAME);
    phone_join(host.edit, "Ada");
    ck_assert_double_eq(lines_down(MH_RULING_AXES, 50, 20), 6);
    ck_assert_double_eq(lines_down(MH_RULING_MILLIMETRE, 20, 10), 15);
    ck_assert_double_eq(lines_down(MH_RULING_ISOMETRIC, 100, 143), 6);
    ck_assert_double_eq(lines_down(MH_RULING_ISOMETRIC_DOTS, 100, 100), 3);
    ck_assert_double_eq(lines_down(MH_RULING_STAVES, 12, 20), 10);
    ck_assert_double_eq(lines_down(MH_RULING_HANDWRITING, 30, 20), 10);
    browser_close();
    server_stop(host);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_guest_has_the_walls_rulings);
    tcase_add_test(tests, a_guests_ink_is_light_before_and_after_the_host_has_drawn_it);
    tcase_add_test(tests, ink_that_was_there_is_sent_again_once_the_slide_has_been_looked_at);
}
