/* The interface on small and large screens, its hint, its language and its settings. */
#include "whiteboard.h"

#include <string.h>

static const struct {
    display_options display;
    double dpi;
} screens[] = {
    {{.width = 1366, .height = 768}, 96},
    {{.width = 3840, .height = 2160, .xft_dpi = 192}, 192},
    {{.width = 1920, .height = 1080}, 166}, /* a 13-inch tablet at 100% */
};

/* Sheets and labels aside, whatever has a name is a target. */
static void assert_controls_fit(double least_pixels) {
    size_t targets = 0;
    char *lines = scratch_keep(mh_string_copy(read_text(scratch_path("controls"))));
    for (char *rest = NULL, *line = strtok_r(lines, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        line[strcspn(line, "\t")] = '\0';
        mh_rect area = control_area(wall, line);
        ck_assert_msg(area.left >= wall->area.left && area.right <= wall->area.right &&
                          area.top >= wall->area.top && area.bottom <= wall->area.bottom,
                      "%s is off the screen", line);
        ck_assert_msg(mh_min(mh_rect_size(area).x, mh_rect_size(area).y) >= least_pixels - 1,
                      "%s is too small", line);
        targets++;
    }
    ck_assert_uint_gt(targets, 30);
}

START_TEST(every_target_is_on_the_screen_and_9_mm_across) {
    double dpi = screens[_i].dpi;
    display_start(screens[_i].display);
    open_wall_with(
        scratch_format("screen_width_mm = %.0f", screens[_i].display.width / dpi * 25.4));
    mh_vec2 middle = mh_rect_center(wall->area);
    mh_rect hint = mh_rect_around(middle, 150);
    WAIT_UNTIL(screen_count_unlike(hint, WHITE) > 500);

    choose("seat1/manyhands.text/text");
    WAIT_UNTIL(screen_count_unlike(hint, WHITE) == 0);
    touch_tap(at(60, 60));
    WAIT_UNTIL(control_exists("seat1.keyboard"));
    assert_controls_fit(9 * dpi / 25.4);
    tap("seat1/menu");
    tap("bar/settings");
    WAIT_UNTIL(control_exists("seat1.menu") && control_exists("bar.settings"));
    assert_controls_fit(9 * dpi / 25.4);
    tap("bar/pages");
    WAIT_UNTIL(control_exists("bar.pages"));
    assert_controls_fit(9 * dpi / 25.4);
    program_close(wall);
}
END_TEST

START_TEST(on_4k_with_no_desktop_scaling_the_palette_takes_the_same_share_of_the_wall) {
    display_start((display_options){.width = 3840, .height = 2160});
    open_wall();
    ck_assert_double_eq_tol(mh_rect_size(control_area(wall, "seat1/undo")).x, 2 * 44, 1);
    program_close(wall);
}
END_TEST

static void write_as_notepad(const char *name, const char *latin1) {
    size_t length = strlen(latin1);
    char *utf16 = scratch_keep(mh_allocate(length + 1, 2));
    utf16[0] = '\xFF';
    utf16[1] = '\xFE';
    for (size_t i = 0; i < length; i++) {
        utf16[2 + 2 * i] = latin1[i];
    }
    write_home_file(name, utf16, 2 * length + 2);
}

START_TEST(a_settings_file_from_notepad_applies_but_for_its_bad_line_and_the_panel_writes_to_it) {
    write_as_notepad(
        "settings.txt",
        "# mine\r\ntouch = navigate\r\npalm_size_mm = huge\r\ndark = on\r\nlanguage = de\r\n");
    write_as_notepad("languages/de.txt", "Settings = Einstellungen\r\nSelect = W\xE4hlen\r\n");
    wall = program_open(WALL_FILE);
    ck_assert_ptr_nonnull(strstr(control_text("notice1/text"), "line 3"));
    ck_assert(control_exists("bar/fingers"));
    ck_assert(color_is_dark(screen_pixel(at(100, 500))));

    tap("bar/settings");
    ck_assert_str_eq(control_text("bar.settings/title"), "Einstellungen");
    ck_assert_str_eq(control_state("bar.settings/navigate"), "selected");
    tap("bar.settings/palm_erase");
    tap("bar.settings/hand_span_mm/more");
    tap("bar.settings/interface_scale/more");
    WAIT_UNTIL(mh_rect_size(control_area(wall, "seat1/undo")).x > 48);
    program_close(wall);
    const char *saved = read_text(scratch_path("home/settings.txt"));
    const char *const lines[] = {"# mine", "palm_size_mm = huge", "palm_erase = off",
                                 "hand_span_mm = 160", "interface_scale = 1.125"};
    for (size_t i = 0; i < MH_COUNT(lines); i++) {
        ck_assert_msg(strstr(saved, lines[i]), "no \"%s\" in:\n%s", lines[i], saved);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests,
                   on_4k_with_no_desktop_scaling_the_palette_takes_the_same_share_of_the_wall);
    tcase_add_loop_test(tests, every_target_is_on_the_screen_and_9_mm_across, 0,
                        (int)MH_COUNT(screens));
    tcase_add_test(
        tests,
        a_settings_file_from_notepad_applies_but_for_its_bad_line_and_the_panel_writes_to_it);
}
