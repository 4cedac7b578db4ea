/* Presenting prepared pages by touch and by keys, as the room, a guest and the exports see it. */
#include "board/arrange.h"
#include "guests/hosts.h"
#include "guests/visitor.h"
#include "session/session.h"
#include "whiteboard.h"

#include <string.h>

#define ANSWER "Zanzibar"

enum {
    POINTS = 101,
    /* So that it is still growing when it is next pressed, however slow the machine. */
    SLOW_STROKE_MS = 600000
};

static void write_line(mh_editor *editor, mh_id page, double y, double start_ms, double length_ms) {
    mh_point points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = (mh_point){mh_vec(300 + 4 * i, y), 0.5, start_ms + length_ms * i / 100};
    }
    mh_patch patch =
        mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = page, .color = 0xFF, .width = 8});
    patch.fields &= ~(uint32_t)MH_FIELD_TRANSFORM;
    ck_assert(mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){points, POINTS}));
}

/* Two quick lines, a slow one and a text; and on a second page one more line. */
static void prepare(void) {
    mh_session *session = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    const mh_nodes *pages = mh_board_pages(mh_editor_board(editor));
    while (pages->count < 2) {
        mh_page_add(editor, MH_NO_STEP, SIZE_MAX, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    }
    mh_id page = pages->items[0]->object.id;
    write_line(editor, page, 200, 0, 200);
    write_line(editor, page, 240, 300, 200);
    write_line(editor, page, 320, 5000, SLOW_STROKE_MS);
    mh_patch text = mh_patch_of(&(mh_object){.kind = MH_KIND_TEXT,
                                             .page = page,
                                             .transform = mh_translation(mh_vec(300, 380)),
                                             .extent = {300, 50},
                                             .color = 0xFF,
                                             .text_size = 30,
                                             .text = ANSWER});
    ck_assert(mh_editor_add(editor, MH_NO_STEP, &text, (mh_point_list){0}));
    write_line(editor, pages->items[1]->object.id, 280, 0, 200);
    ck_assert(mh_session_close(session, NULL));
}

static void await_text(const char *control, const char *text) {
    WAIT_UNTIL(mh_string_equals(control_text(control), text));
}

static void await_position(const char *text) {
    await_text("present/position", text);
}

static bool has_line(double y) {
    return screen_is_inked(at(690, y));
}

static bool holds_answer(const char *pdf) {
    return strstr(process_run(WORDS("pdftotext", pdf, "-")).out, ANSWER) != NULL;
}

START_TEST(taps_and_keys_reveal_steps_and_turn_pages_and_one_can_write_meanwhile) {
    prepare();
    open_wall();
    WAIT_UNTIL(has_line(200));
    choose_from_menu("present");
    await_position("0 of 3");
    WAIT_UNTIL(!has_line(200) && !has_line(320));
    tap("present/next");
    WAIT_UNTIL(has_line(200) && has_line(240));
    await_position("1 of 3");

    touch_drag(at(600, 500), at(800, 500));
    await_count("stroke", 5);
    key_press("ctrl+z");
    await_count("stroke", 4);
    choose("seat1/manyhands.eraser/eraser");
    touch_drag(at(690, 290), at(690, 420));
    key_press("ctrl+f");
    key_type("zanzi b");
    key_press("BackSpace");
    key_press("BackSpace");
    await_text("seat1.find/phrase", "zanzi");
    WAIT_UNTIL(control_exists("seat1.find/nothing"));
    tap("seat1.find/close");
    WAIT_UNTIL(!control_exists("seat1.find/phrase"));
    await_position("1 of 3");

    key_press("space");
    await_position("2 of 3");
    WAIT_UNTIL(screen_is_inked(at(300, 320)));
    ck_assert(!has_line(320));
    key_press("Right");
    WAIT_UNTIL(has_line(320));
    await_position("2 of 3");
    key_press("Page_Up");
    WAIT_UNTIL(!has_line(320));

    tap("bar/next");
    WAIT_UNTIL(has_line(280));
    tap("bar/previous");
    await_position("1 of 3");
    tap("present/all");
    await_position("3 of 3");
    key_press("Page_Down");
    await_position("0 of 1");
    await_text("bar/pages", "2 / 2");
    WAIT_UNTIL(!has_line(200) && !has_line(280));
    tap("present/end");
    WAIT_UNTIL(has_line(280) && !control_exists("present/next"));
    program_close(wall);
    ck_assert(session_count(WALL_FILE, "stroke") == 4 && session_count(WALL_FILE, "text") == 1);
}
END_TEST

START_TEST(a_guest_gets_each_step_with_the_room_and_a_kill_loses_none) {
    prepare();
    const char *link = share_wall(WALL_FILE, &wall);
    tap("bar/share");
    visitor *guest = visitor_join(link, "Ada");
    choose_from_menu("present");
    WAIT_UNTIL(visitor_hear(guest)->drawings.count == 0);
    key_press("Page_Down");
    WAIT_UNTIL(visitor_hear(guest)->drawings.count == 2 && has_line(240));
    visitor *late = visitor_join(link, "Ben");
    ck_assert_uint_eq(late->drawings.count, 2);
    ck_assert_int_eq(
        fetch(link, scratch_format("/board.pdf?token=%s", link_token(link)), "guest.pdf"), 200);
    ck_assert(!holds_answer("guest.pdf"));
    visitor_leave(late);
    visitor_leave(guest);
    touch_drag(at(600, 500), at(800, 500));
    await_count("stroke", 5);
    program_kill(wall);

    ck_assert_int_eq(program_run("export", WALL_FILE, "-o", "own.pdf").status, 0);
    ck_assert(holds_answer("own.pdf"));
    open_wall();
    await_position("1 of 3");
    ck_assert(!has_line(320));
    tap("present/all");
    WAIT_UNTIL(has_line(320));

    mh_vec2 on_bar = mh_rect_center(control_area(wall, "present/position"));
    choose_from_menu("wipe");
    WAIT_UNTIL(
        screen_count_unlike(mh_rect_of(on_bar.x - 20, on_bar.y - 20, on_bar.x + 20, on_bar.y + 20),
                            0x14181E) == 0);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, taps_and_keys_reveal_steps_and_turn_pages_and_one_can_write_meanwhile);
    tcase_add_test(tests, a_guest_gets_each_step_with_the_room_and_a_kill_loses_none);
}
