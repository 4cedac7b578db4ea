/* Copying and pasting between the wall and another program, which is xclip. */
#include "base/map.h"
#include "image/image.h"
#include "imported.h"
#include "unit/image_fixtures.h"
#include "whiteboard.h"

#include <signal.h>

/* Noise, since X11 hands a large picture over in pieces. */
static fixture_color noise(int x, int y) {
    uint64_t bits = mh_hash((uint64_t)x << 32 | (uint64_t)y);
    return (fixture_color){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), 255};
}

static const char *write_noise(const char *name, int width, int height) {
    const char *path = write_bytes(
        name,
        mh_bytes_span(fixture_write(&(image_fixture){
            .paint = noise, .width = width, .height = height, .is_jpeg = strstr(name, ".jpg")})));
    fixture_release();
    return path;
}

static const char *targets(void) {
    return process_run(WORDS("xclip", "-selection", "clipboard", "-out", "-target", "TARGETS")).out;
}

static process *copy_elsewhere(const char *target, const char *path) {
    process *owner =
        process_start(WORDS("xclip", "-quiet", "-selection", "clipboard", "-target", target, path),
                      scratch_path("xclip.out"), scratch_path("xclip.err"));
    WAIT_UNTIL(mh_string_equals(targets(), scratch_format("TARGETS\n%s\n", target)));
    return owner;
}

static void paste_until(const char *kind, size_t count) {
    key_press("ctrl+v");
    await_count(kind, count);
}

static bool is_last_image_shaped(double shape) {
    imported board = {.objects = session_dump(WALL_FILE)};
    size_t count = count_of(&board, "image");
    mh_vec2 size =
        count ? member_pair(object_of(&board, "image", count - 1), "size") : mh_vec(0, 1);
    return fabs(size.x / size.y - shape) < NEAR;
}

/* Wine learns of another program's clipboard in its own time, so there it is tried until it has. */
static void paste_image(double shape) {
    double start = clock_ms();
    double tried = start;
    for (key_press("ctrl+v"); !is_last_image_shaped(shape);) {
        wait_some_more(start, "a paste", __FILE__, __LINE__);
        if (program_is_windows() && clock_ms() > tried + 1500) {
            tried = clock_ms();
            key_press("ctrl+v");
        }
    }
}

static void copy_all(void) {
    key_press("ctrl+a");
    key_press("ctrl+c");
    WAIT_UNTIL(strstr(targets(), "MULTIPLE") && strstr(targets(), "image/png"));
}

static mh_image_pixels paste_elsewhere(void) {
    shell("xclip -selection clipboard -out -target image/png > pasted.png");
    mh_image_pixels pixels;
    mh_error error;
    ck_assert_msg(mh_image_decode(read_bytes(scratch_path("pasted.png")), 0, &pixels, &error), "%s",
                  error.message);
    scratch_keep(pixels.rgba);
    return pixels;
}

static uint8_t green_at(mh_image_pixels pixels, double x, double y) {
    return pixels
        .rgba[4 * (size_t)((int)(y * pixels.height) * pixels.width + (int)(x * pixels.width)) + 1];
}

START_TEST(whatever_was_copied_last_is_pasted_in_either_program) {
    open_wall_with("paper = grid");
    double above_tray = board_point_at(960, 930).y;
    touch_drag(at(200, 200), at(600, 400));
    await_count("stroke", 1);
    copy_all();
    mh_image_pixels line = paste_elsewhere();
    ck_assert_double_eq_tol((double)line.width / line.height, 2, 0.1);
    ck_assert_uint_lt(green_at(line, 0.5, 0.5), 100);
    for (int x = 0; x < 100; x++) {
        ck_assert_uint_eq(green_at(line, x / 200.0, 0.9), 255);
    }
    ck_assert_ptr_null(strstr(targets(), "UTF8_STRING"));
    paste_until("stroke", 2);

    copy_elsewhere("image/png", write_noise("large.png", 1100, 700));
    paste_image(11.0 / 7);
    imported board = {.objects = session_dump(WALL_FILE)};
    const json_t *large = object_of(&board, "image", 0);
    ck_assert_double_lt(member_pair(large, "position").y + member_pair(large, "size").y,
                        above_tray);
    copy_elsewhere("image/jpeg", write_noise("photo.jpg", 90, 30));
    paste_image(3);
    copy_elsewhere("image/bmp", sample_path("pictures/24-bits.bmp"));
    paste_image(22.0 / 14);

    write_noise("a b.png", 40, 80);
    const char *list = scratch_format("file://%s\r\n", scratch_path("a%20b.png"));
    copy_elsewhere("text/uri-list", scratch_write("list", list));
    paste_image(0.5);
    if (runs_here("GNOME's list, and an owner that ends", "Wine passes neither on")) {
        process *owner = copy_elsewhere("x-special/gnome-copied-files",
                                        scratch_write("list", scratch_format("copy\n%s", list)));
        paste_until("image", 5);
        process_signal(owner, SIGTERM);
        process_wait(owner);
        key_press("ctrl+v");
        WAIT_UNTIL(notice_says("nothing to paste"));
        ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 2);
    }

    copy_all();
    ck_assert_int_gt(paste_elsewhere().width, 1500);
    ck_assert_uint_gt(read_bytes(scratch_path("pasted.png")).size, 1 << 20);
    program_close(wall);
}
END_TEST

START_TEST(ink_goes_on_while_the_other_program_hangs) {
    open_wall();
    process *owner = copy_elsewhere("UTF8_STRING", scratch_write("words", "Late words"));
    process_signal(owner, SIGSTOP);
    key_press("ctrl+v");
    touch_drag(at(200, 200), at(600, 400));
    await_count("stroke", 1);
    ck_assert(!notice_says("does not answer"));
    process_signal(owner, SIGCONT);
    await_count("text", 1);

    key_press("ctrl+c");
    WAIT_UNTIL(strstr(targets(), "image/png"));
    ck_assert_str_eq(clipboard_text(), "Late words");
    program_close(wall);
}
END_TEST

static fixture_color lime(int x, int y) {
    (void)x, (void)y;
    return (fixture_color){0, 255, 0, 255};
}

static bool shows_lime(void) {
    return screen_count_unlike(mh_rect_between(at(0, 0), at(1900, 1000)), 0x00FF00) <
           1900 * 1000 - 15000;
}

START_TEST(a_picture_is_pasted_into_another_session_with_its_file) {
    const char *picture = write_bytes(
        "lime.png",
        mh_bytes_span(fixture_write(&(image_fixture){.paint = lime, .width = 200, .height = 100})));
    fixture_release();
    open_wall();
    drop_file(wall, picture, at(600, 400));
    WAIT_UNTIL(shows_lime());
    copy_all();
    tap("bar/library");
    tap("bar.library/new");
    WAIT_UNTIL(mh_string_equals(control_state("seat1/undo"), "disabled") && !shows_lime());
    key_press("ctrl+v");
    WAIT_UNTIL(shows_lime());
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, a_picture_is_pasted_into_another_session_with_its_file, SAME_CODE);
    tcase_add_test(tests, whatever_was_copied_last_is_pasted_in_either_program);
    add_linux_test(tests, ink_goes_on_while_the_other_program_hangs,
                   "Wine waits in its own way; win32.clipboard has an owner that hangs");
}
