/* Keyboards on the screen and on the desk, and the clipboard. */
#include "whiteboard.h"

static void await_text(const char *kind, const char *text) {
    const json_t *object = NULL;
    WAIT_UNTIL((object = find_object(kind, NULL)) &&
               mh_string_equals(member_text(object, "text"), text));
}

START_TEST(two_seats_type_at_once_each_on_its_own_keyboard) {
    open_wall();
    add_seats(2);
    choose_tool(1, "manyhands.text/text");
    choose_tool(2, "manyhands.note/note");
    touch_tap(at(200, 200));
    touch_tap(at(1500, 300));
    const char *const keys[] = {"1.keyboard/shift",     "2.keyboard/script",  "1.keyboard/H",
                                "2.keyboard/α",         "1.keyboard/o",       "2.keyboard/β",
                                "1.keyboard/backspace", "1.keyboard/accents", "1.keyboard/é",
                                "2.keyboard/space",     "2.keyboard/signs",   "2.keyboard/€",
                                "2.keyboard/done"};
    for (size_t i = 0; i < MH_COUNT(keys); i++) {
        tap(scratch_format("seat%s", keys[i]));
    }
    await_text("note", "αβ €");
    WAIT_UNTIL(!control_exists("seat2.keyboard"));

    key_type("y 1");
    key_press("Return");
    key_type("there");
    key_press("shift+Home");
    key_type("you");
    key_press("Escape");
    await_text("text", "Héy 1\nyou");
    WAIT_UNTIL(!control_exists("seat1.keyboard"));

    /* Editing later is a step of its own, and a text left empty is nothing. */
    touch_tap(at(205, 200));
    WAIT_UNTIL(control_exists("seat1.keyboard"));
    key_press("End");
    key_type("0");
    await_text("text", "Héy 10\nyou");
    touch_tap(at(200, 500));
    tap("seat1.keyboard/done");
    tap("seat1/undo");
    await_text("text", "Héy 1\nyou");
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, NULL), 2);
}
END_TEST

START_TEST(text_from_another_program_and_objects_are_pasted) {
    const char *words = "Ελληνικά, русский, עברית\nالعربية و 中文 </b> \"quoted\"";
    open_wall();
    tap("seat1/menu");
    tap("seat1.menu/paste");
    WAIT_UNTIL(notice_says("There is nothing to paste"));

    clipboard_set(words);
    /* Wine learns of another program's clipboard in its own time. */
    for (double start = clock_ms(); !control_exists("seat1.actions1"); sleep_ms(1500)) {
        wait_some_more(start, "a paste", __FILE__, __LINE__);
        key_press("ctrl+v");
    }
    await_text("text", words);
    WAIT_UNTIL(screen_count_unlike(mh_rect_around(at(960, 640), 150), WHITE) > 1500);
    size_t texts = session_count(WALL_FILE, "text");
    clipboard_set("other words");
    /* Wine may take the clipboard's news after the wall's copy. */
    for (double start = clock_ms(); !mh_string_starts_with(clipboard_text(), "Ελληνικά, русский");
         sleep_ms(300)) {
        wait_some_more(start, "a copy", __FILE__, __LINE__);
        key_press("ctrl+c");
    }

    touch_drag(at(200, 200), at(400, 260));
    await_count("stroke", 1);
    key_press("ctrl+a");
    key_press("ctrl+c");
    key_press("ctrl+n");
    key_press("ctrl+v");
    await_count("stroke", 2);
    await_count("text", 2 * texts);
    json_t *dump = session_dump(WALL_FILE);
    ck_assert_double_eq(member_number(json_array_get(dump, json_array_size(dump) - 1), "page"), 2);
    program_close(wall);
}
END_TEST

static mh_vec2 input_method_spot(void) {
    char *rest = NULL;
    double x = strtod(read_text(scratch_path("spot")), &rest);
    return at(x, strtod(rest, NULL));
}

static bool is_spot_in(mh_rect area) {
    return mh_rect_contains(area, input_method_spot());
}

START_TEST(the_input_method_follows_the_caret_of_whoever_began_last) {
    program_preload(SPOT_RECORDER);
    scratch_write("spot", "0 0");
    open_wall();
    add_seats(2);
    choose_tool(1, "manyhands.text/text");
    choose_tool(2, "manyhands.text/text");
    touch_tap(at(1400, 300));
    WAIT_UNTIL(is_spot_in(mh_rect_around(at(1400, 320), 40)));
    touch_tap(at(200, 200));
    WAIT_UNTIL(is_spot_in(mh_rect_around(at(200, 220), 40)));
    mh_vec2 start = input_method_spot();
    key_type("mmmmmm");
    WAIT_UNTIL(is_spot_in(mh_rect_of(start.x + 80, start.y - 1, start.x + 400, start.y + 1)));

    key_press("Escape");
    WAIT_UNTIL(is_spot_in(mh_rect_around(at(1400, 320), 40)));
    open_more(1);
    tap("seat1/name");
    WAIT_UNTIL(is_spot_in(control_area(wall, "seat1.name/name")));
    start = input_method_spot();
    key_type("Ada");
    WAIT_UNTIL(is_spot_in(mh_rect_of(start.x + 15, start.y - 1, start.x + 200, start.y + 1)));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, the_input_method_follows_the_caret_of_whoever_began_last,
                   "it watches Xlib; win32.input_method has Windows' side");
    tcase_add_test(tests, two_seats_type_at_once_each_on_its_own_keyboard);
    tcase_add_test(tests, text_from_another_program_and_objects_are_pasted);
}
