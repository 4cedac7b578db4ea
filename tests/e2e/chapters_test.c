/* Finding one's way in a replay: chapters, bookmarks, a chosen page, tapping ink, and stretches. */
#include "board/arrange.h"
#include "board/bookmarks.h"
#include "board/presented.h"
#include "board/presenter.h"
#include "session/voice.h"
#include "whiteboard.h"

#include <string.h>

static mh_session *session;

/* A line from x = 400 to 900, drawn in a second. */
static void draw_across(mh_id page, double y, double start) {
    mh_editor *editor = mh_session_editor(session);
    mh_point points[51];
    for (size_t i = 0; i < MH_COUNT(points); i++) {
        points[i] = (mh_point){{400 + 10.0 * (double)i, y}, 0.5, start + 20.0 * (double)i};
    }
    mh_editor_set_time(editor, start, 0);
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 8, .color = 0x000000FF});
    mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){points, MH_COUNT(points)});
}

static void speak(int64_t from, int64_t until) {
    static const uint8_t quiet_packet[] = {0xF8, 0xFF, 0xFE};
    mh_recording_id recording = mh_session_begin_recording(session);
    for (int64_t time = from; time < until; time += MH_VOICE_FRAME_MS) {
        ck_assert(mh_session_add_voice(session, recording, time / MH_VOICE_FRAME_MS,
                                       (mh_span){quiet_packet, sizeof quiet_packet}, true));
    }
}

/* Speech before the ink, with it and after it. The page is turned at 0:30. */
static void write_lesson(void) {
    session = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    mh_editor_set_time(editor, 0, 0);
    mh_id first = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_id second = mh_page_add(editor, MH_NO_STEP, 1, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    draw_across(first, 300, 20000);
    mh_patch turn = mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE_TURN, .page = second});
    mh_editor_set_time(editor, 30000, 0);
    mh_editor_add(editor, MH_NO_STEP, &turn, (mh_point_list){0});
    draw_across(second, 500, 40000);
    speak(5000, 21000);
    speak(38000, 44000);
    speak(60000, 62000);
    ck_assert(mh_session_close(session, NULL));
}

static bool is_inked(double x, double y) {
    return color_is_dark(screen_pixel(at(x, y)));
}

static void await_text(const char *control, const char *start) {
    WAIT_UNTIL(mh_string_starts_with(control_text(control), start));
}

/* The first time on the clock once it plays, which is a little later on a slow machine. */
static void require_playing_from(long seconds) {
    WAIT_UNTIL(control_exists("replay/pause"));
    char *rest = NULL;
    long shown = 60 * strtol(control_text("replay/time"), &rest, 10);
    shown += strtol(rest + 1, NULL, 10);
    ck_assert_int_ge(shown, seconds);
    ck_assert_int_lt(shown, seconds + 20);
}

static void pause_at_start(void) {
    key_press("End");
    WAIT_UNTIL(control_exists("replay/play"));
    key_press("Home");
    await_text("replay/time", "0:00.0");
}

static int64_t recorded_ms(void) {
    mh_voice_index index = {0};
    int64_t total = 0;
    ck_assert(
        mh_origin_read_voice_index((mh_origin){.path = scratch_path(WALL_FILE)}, &index, NULL));
    MH_EACH (const mh_time_span, span, &index.recorded) {
        total += span->end - span->start;
    }
    mh_voice_index_release(&index);
    return total;
}

/* They last until the next call. */
static mh_bookmarks bookmarks_of(const char *file) {
    static mh_bookmarks all;
    mh_board *board = mh_origin_read((mh_origin){.path = scratch_path(file)}, NULL);
    mh_bookmarks_list(board, &all);
    mh_board_destroy(board);
    return all;
}

/* Another may tell that there is no speaker. */
static bool has_notice(const char *words) {
    for (int i = 1; i <= 3; i++) {
        if (strstr(control_text(scratch_format("notice%d/text", i)), words)) {
            return true;
        }
    }
    return false;
}

static void delete_voice_of_stretch(const char *outcome_words) {
    tap("replay.stretch/delete");
    tap("replay.delete/confirm");
    WAIT_UNTIL(has_notice(outcome_words));
}

START_TEST(a_file_has_chapters_keeps_a_page_and_loses_a_stretch_of_voice) {
    write_lesson();
    wall = program_open("replay", WALL_FILE, "--speed", "0.5");
    WAIT_UNTIL(strstr(control_text("replay/time"), "/ 1:02"));
    pause_at_start();
    await_text("replay/chapter", "Page 1");
    key_press("Next");
    await_text("replay/time", "0:30.0");
    await_text("replay/chapter", "Page 2");
    tap("replay/chapter");
    tap("replay.chapters/1");
    await_text("replay/time", "0:00.0");

    tap("replay.top/page");
    tap("replay.pages/1");
    key_press("End");
    await_text("replay/time", "1:02.0");
    WAIT_UNTIL(is_inked(600, 300) && !is_inked(600, 500));
    tap("replay.top/page");
    tap("replay.pages/follow");
    WAIT_UNTIL(is_inked(600, 500) && !is_inked(600, 300));

    key_press("Home");
    await_text("replay.top/page", "1 / 2");
    tap("replay/finished");
    WAIT_UNTIL(is_inked(890, 300));
    touch_tap(at(600, 310));
    require_playing_from(18);

    pause_at_start();
    tap("replay/more");
    tap("replay.more/stretch");
    await_text("replay.stretch/times", "0:00.0 \xE2\x80\x93 0:30.0");
    tap("replay.stretch/delete");
    tap("replay.delete/cancel");
    ck_assert_int_eq(recorded_ms(), 24000);
    /* Past the other handle, to the very end. */
    mh_vec2 handle = mh_rect_center(control_area(wall, "replay/from"));
    touch_drag(handle, mh_vec(control_area(wall, "replay/timeline").right, handle.y));
    await_text("replay.stretch/times", "0:30.0 \xE2\x80\x93 1:02.0");
    mh_session *elsewhere = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    delete_voice_of_stretch("still in the file");
    ck_assert(mh_session_close(elsewhere, NULL));
    ck_assert_int_eq(recorded_ms(), 24000);
    tap("replay/more");
    tap("replay.more/stretch");
    delete_voice_of_stretch("deleted for good");
    WAIT_UNTIL(strstr(control_text("replay/time"), "/ 0:41"));
    ck_assert_int_eq(recorded_ms(), 16000);
    tap("replay.top/close");
    ck_assert_int_eq(process_wait(wall->process), 0);
}
END_TEST

static void name_bookmark(const char *panel, const char *name) {
    WAIT_UNTIL(control_exists(panel));
    key_type(name);
    key_press("Return");
    WAIT_UNTIL(!control_exists(panel));
}

START_TEST(the_wall_adds_bookmarks_and_plays_what_was_said_of_a_selection) {
    write_lesson();
    open_wall();
    choose_from_menu("bookmark");
    WAIT_UNTIL(bookmarks_of(WALL_FILE).count == 1);
    int64_t tapped_at = bookmarks_of(WALL_FILE).items[0].time;
    name_bookmark("seat1.bookmark", "Homework");

    choose("seat1/manyhands.select/select");
    touch_tap(at(600, 300));
    tap("seat1.actions1/listen");
    require_playing_from(18);
    pause_at_start();
    key_press("Next");
    await_text("replay/time", "0:30.0");
    tap("replay/more");
    tap("replay.more/bookmark");
    name_bookmark("bar.bookmark", "Oops");
    await_text("replay/chapter", "Oops");
    tap("replay/chapter");
    await_text("replay.chapters/4", "Homework");
    tap("replay.chapters/edit3");
    tap("bar.bookmark/remove");
    await_text("replay/chapter", "Page 2");

    key_press("Home");
    await_text("replay/time", "0:00.0");
    tap("replay/more");
    tap("replay.more/stretch");
    tap("replay.stretch/export");
    tap("bar.export/close");
    delete_voice_of_stretch("deleted for good");
    program_close(wall);
    ck_assert_int_eq(recorded_ms(), 8000);
    mh_bookmarks left = bookmarks_of(WALL_FILE);
    ck_assert_uint_eq(left.count, 1);
    ck_assert_str_eq(left.items[0].name, "Homework");
    ck_assert_int_eq(left.items[0].time, tapped_at);
    ck_assert_int_eq(program_run("copy", WALL_FILE, "-o", "bare.mhs", "--without-history").status,
                     0);
    ck_assert_uint_eq(bookmarks_of("bare.mhs").count, 0);
}
END_TEST

START_TEST(prepared_work_is_heard_as_it_was_presented) {
    session = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    mh_presenter presenter = {.editor = mh_session_editor(session)};
    mh_rect bounds;
    mh_board_hide_unrevealed(mh_editor_board(presenter.editor));
    mh_editor_set_time(presenter.editor, 0, 0);
    mh_id page = mh_page_add(presenter.editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    draw_across(page, 300, 5000);
    mh_editor_set_time(presenter.editor, 60000, 0);
    mh_presenter_begin(&presenter, page);
    mh_editor_set_time(presenter.editor, 122000, 0);
    ck_assert(mh_presenter_next(&presenter, page, &bounds));
    mh_editor_set_time(presenter.editor, 122500, 0);
    mh_presenter_update(&presenter);
    mh_presenter_release(&presenter);
    speak(110000, 180000);
    ck_assert(mh_session_close(session, NULL));
    wall = program_open("replay", WALL_FILE);
    WAIT_UNTIL(strstr(control_text("replay/time"), "/ 3:00"));
    tap("replay/finished");
    WAIT_UNTIL(control_exists("replay/play") && is_inked(890, 300));
    touch_tap(at(600, 300));
    require_playing_from(120);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_file_has_chapters_keeps_a_page_and_loses_a_stretch_of_voice);
    tcase_add_test(tests, the_wall_adds_bookmarks_and_plays_what_was_said_of_a_selection);
    tcase_add_test(tests, prepared_work_is_heard_as_it_was_presented);
}
