/* The library, by touch and from the command line. */
#include "board/arrange.h"
#include "session/session.h"
#include "whiteboard.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SECRET "The answer is Paris"

/* Edited on that day of 2020, for a minute and a half, with a note that stays and one that went. */
static const char *write_session(const char *name, int day, const char *words, mh_color fill) {
    const char *path = scratch_path(scratch_format("home/sessions/%s.mhs", name));
    mkdir(scratch_path("home"), 0777);
    mkdir(scratch_path("home/sessions"), 0777);
    mh_session *session = mh_session_open(path, NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    mh_editor_set_time(editor, 0, 0);
    mh_object note = {.kind = MH_KIND_NOTE,
                      .page = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN),
                      .transform = mh_translation(mh_vec(100, 300)),
                      .extent = {500, 400},
                      .color = 0xFF,
                      .fill = fill,
                      .text_size = 24,
                      .text = SECRET};
    mh_handle step = mh_editor_begin_step(editor, 1);
    mh_patch patch = mh_patch_of(&note);
    mh_id erased = mh_editor_add(editor, step, &patch, (mh_point_list){0});
    mh_editor_set_time(editor, 90000, (INT64_C(18261) + day) * 86400000);
    mh_editor_remove(editor, MH_NO_STEP, erased);
    patch.object.text = words;
    mh_editor_add(editor, step, &patch, (mh_point_list){0});
    mh_editor_end_step(editor, step);
    ck_assert(mh_session_close(session, NULL));
    return path;
}

static const char *titles_of(outcome listed) {
    ck_assert_int_eq(listed.status, 0);
    json_t *sessions = parse_json(listed.out);
    const char *titles = "";
    for (size_t i = 0; i < json_array_size(sessions); i++) {
        titles = scratch_format("%s%s;", titles, member_text(json_array_get(sessions, i), "title"));
    }
    return titles;
}

#define titles(...) titles_of(program_run("sessions", "--json", __VA_ARGS__))

/* At its start, which is when the secret was written. */
static bool history_holds(const char *path, const char *text) {
    outcome dump = program_run("dump", path, "--at", "0");
    ck_assert_int_eq(dump.status, 0);
    return strstr(dump.out, text) != NULL;
}

static void await_tile(int number, const char *title) {
    const char *name = scratch_format("bar.library/session%d", number);
    WAIT_UNTIL(title ? mh_string_equals(control_text(name), title) : !control_exists(name));
}

static void await_picture(int number, uint32_t color) {
    mh_rect tile = control_area(wall, scratch_format("bar.library/session%d", number));
    WAIT_UNTIL(color_is_near(screen_pixel(mh_vec(mh_rect_center(tile).x, tile.top + 40)), color));
}

static void search_and_rename(void) {
    choose("bar.library/search");
    tap("bar.library/z");
    tap("bar.library/u");
    await_tile(1, "geography");
    await_tile(2, NULL);
    key_type("q");
    WAIT_UNTIL(control_exists("bar.library/nothing"));
    tap("bar.library/backspace");
    await_tile(1, "geography");
    choose("bar.library/session1");

    tap("bar.library/rename");
    WAIT_UNTIL(control_exists("bar.library/name"));
    key_type("Alps \"4b\"; --");
    WAIT_UNTIL(mh_string_equals(control_text("bar.library/name"), "Alps \"4b\"; --"));
    tap("bar.library/done");
    await_tile(1, "Alps \"4b\"; --");
    tap("bar.library/cancel");
    await_tile(1, "wall");
}

static void copy_both_ways(void) {
    await_tile(2, "sums");
    choose("bar.library/session2");
    tap("bar.library/duplicate");
    await_tile(3, "sums (copy)");
    WAIT_UNTIL(mh_string_equals(control_state("bar.library/session3"), "selected"));
    ck_assert_str_eq(program_run("dump", "home/sessions/sums (copy).mhs", "--at", "10").out,
                     program_run("dump", "home/sessions/sums.mhs", "--at", "10").out);
    choose("bar.library/session2");
    tap("bar.library/strip");
    await_tile(1, "sums (no history)");
    ck_assert(history_holds("home/sessions/sums (copy).mhs", SECRET));
    ck_assert(!history_holds("home/sessions/sums (no history).mhs", SECRET));
    ck_assert_uint_eq(session_count("home/sessions/sums (no history).mhs", "note"), 1);
}

static void bin_restore_and_destroy(void) {
    tap("bar.library/delete");
    await_tile(1, "wall");
    await_tile(3, "sums (copy)");
    choose("bar.library/session3");
    tap("bar.library/delete");
    await_tile(4, NULL);
    ck_assert_str_eq(titles("--bin"), "sums (no history);sums (copy);");
    choose("bar.library/bin");
    choose("bar.library/session2");
    tap("bar.library/restore");
    await_tile(2, NULL);
    choose("bar.library/session1");
    choose("bar.library/destroy");
    ck_assert_int_eq(access(scratch_path("home/sessions/sums (no history).mhs"), F_OK), 0);
    tap("bar.library/destroy");
    await_tile(1, NULL);
    ck_assert_int_ne(access(scratch_path("home/sessions/sums (no history).mhs"), F_OK), 0);
    tap("bar.library/bin");
    await_tile(3, "sums (copy)");
}

START_TEST(sessions_are_found_renamed_copied_binned_and_opened_by_touch) {
    write_session("geography", 10, "Zürich lies on a lake", 0x7BE3B8FF);
    write_session("sums", 20, "seven eights", 0xFFE94DFF);
    open_wall();
    touch_drag(at(300, 300), at(700, 300));
    tap("bar/library");
    await_tile(1, "wall");
    await_tile(2, "sums");
    await_picture(2, 0xFFE94D);
    await_picture(3, 0x7BE3B8);
    search_and_rename();
    copy_both_ways();
    bin_restore_and_destroy();

    choose("bar.library/session2");
    tap("bar.library/open");
    WAIT_UNTIL(!control_exists("bar.library") &&
               color_is_near(screen_pixel(at(150, 350)), 0xFFE94D));
    tap("bar/library");
    await_tile(1, "wall");
    tap("bar.library/new");
    WAIT_UNTIL(!control_exists("bar.library") && color_is_near(screen_pixel(at(150, 350)), WHITE));
    program_close(wall);
    ck_assert_ptr_nonnull(strstr(titles(NULL), ";wall;sums;sums (copy);Alps \"4b\"; --;"));
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);
}
END_TEST

START_TEST(the_empty_library_plays_the_sample) {
    open_wall();
    tap("bar/library");
    tap("bar.library/sample");
    WAIT_UNTIL(mh_string_equals(control_text("replay.top/title"), "A day at sea"));
    key_press("End");
    WAIT_UNTIL(screen_count_unlike(mh_rect_between(at(0, 100), at(1900, 900)), WHITE) > 30000);
    tap("replay/authors");
    WAIT_UNTIL(control_exists("replay.authors/3"));
    tap("replay.top/close");

    /* Deleting the session on the wall leaves a new one there. */
    tap("bar.library/delete");
    WAIT_UNTIL(!control_exists("bar.library"));
    program_close(wall);
    ck_assert_str_eq(titles("--bin"), "wall;");
    ck_assert_uint_eq(json_array_size(parse_json(program_run("sessions", "--json").out)), 1);
}
END_TEST

static long count_thumbnails(void) {
    return strtol(shell("find home -name '*.png' | wc -l"), NULL, 10);
}

/* The one whose file has the oldest date was edited last. */
static void browse_restored_library(void) {
    shell("touch home/sessions/* && touch -d '1 hour ago' home/sessions/latest.mhs");
    open_wall();
    tap("bar/library");
    await_tile(2, "latest");
    await_picture(2, 0x7BE3B8);
    await_picture(8, 0xFFE94D);
    WAIT_UNTIL(count_thumbnails() >= 15);
    choose("bar.library/search");
    key_type("lake");
    await_tile(1, "latest");
    key_type("q");
    WAIT_UNTIL(control_exists("bar.library/nothing"));
    program_close(wall);
}

START_TEST(a_restored_library_gets_thumbnails_only_for_what_is_shown_and_keeps_them) {
    write_session("latest", 20, "a lake", 0x7BE3B8FF);
    write_session("sums", 10, "seven eights", 0xFFE94DFF);
    shell("cd home/sessions && tee $(seq -f sums%g.mhs 150) <sums.mhs >/dev/null");
    browse_restored_library();
    /* Two pages of eight by the files' dates, and two in the true order. */
    ck_assert_int_le(count_thumbnails(), 32);
    shell("cd home/library/cache && touch -d 2001-01-01 *.png && ls *.png >../made");
    browse_restored_library();
    ck_assert_int_le(count_thumbnails(), 32);
    ck_assert_str_eq(shell("cd home/library/cache && find $(cat ../made) -mtime -1"), "");
}
END_TEST

START_TEST(sessions_on_a_drive_that_hangs_hold_up_nothing) {
    write_session("geography", 10, "a lake", 0x7BE3B8FF);
    write_session("away", 20, "seven eights", 0xFFE94DFF);
    /* Not beside the wall's session: to list that folder, Wine would ask the drive, under a lock
     * that all listings need. */
    shell("mkdir media");
    drive *stick = drive_mount("media/stick");
    shell(scratch_format("mkdir -p home/library/elsewhere && for n in $(seq 6); do "
                         "cp home/sessions/away.mhs media/stick/away$n.mhs && "
                         "printf %%s %s$PWD/media/stick/away$n.mhs >home/library/elsewhere/$n; "
                         "done && rm home/sessions/away.mhs",
                         program_is_windows() ? "Z:" : ""));
    drive_may_hang_at_exit();
    open_wall();
    drive_hang(stick);
    tap("bar/library");
    await_tile(2, "geography");
    await_picture(2, 0x7BE3B8);
    tap("bar.library/close");
    WAIT_UNTIL(!control_exists("bar.library"));
    touch_drag(at(300, 300), at(700, 300));
    await_count("stroke", 1);

    tap("bar/library");
    await_tile(2, "geography");
    drive_restore(stick);
    await_tile(8, "geography");
    await_picture(7, 0xFFE94D);
    tap("bar.library/close");
    WAIT_UNTIL(!control_exists("bar.library"));
    drive_hang(stick);
    tap("bar/library");
    WAIT_UNTIL(drive_waiting(stick) > 0);
    program_close(wall);
}
END_TEST

START_TEST(browsing_asks_no_disk_on_the_walls_thread) {
    drive *home = drive_mount("home");
    write_session("sums", 10, "seven eights", 0xFFE94DFF);
    open_wall();
    WAIT_UNTIL(control_exists("bar/library"));
    drive_forget_calls(home);
    /* The first time makes the thumbnail, and the second loads it. */
    for (int i = 0; i < 2; i++) {
        tap("bar/library");
        await_tile(2, "sums");
        await_picture(2, 0xFFE94D);
        tap("bar.library/close");
        WAIT_UNTIL(!control_exists("bar.library") && count_thumbnails() > 0);
    }
    ck_assert_str_eq(drive_calls_of(home, program_child(wall)), "");
    program_close(wall);
}
END_TEST

START_TEST(the_commands_list_search_and_copy) {
    ck_assert_str_eq(program_run("sessions", "--json").out, "[]\n");
    const char *older = write_session("Straße", 10, "ΟΔΟΣ Zürich", 0xFFE94DFF);
    write_session("sums", 20, "seven eights", 0xFFE94DFF);
    json_t *first = json_array_get(parse_json(program_run("sessions", "--json").out), 0);
    ck_assert_str_eq(member_text(first, "title"), "sums");
    ck_assert_double_eq(member_number(first, "duration_ms"), 90000);
    ck_assert_double_eq(member_number(first, "edited_ms"), 18281 * 86400000.0);
    ck_assert_ptr_nonnull(strstr(program_run("sessions").out, " 1:30  Straße\t"));
    ck_assert_str_eq(titles("--search", "οδός ZURICH strasse"), "Straße;");
    ck_assert_str_eq(titles("--search", "paris"), "");

    /* The cache follows the files, and may itself be rubbish. */
    ck_assert_int_eq(remove(older), 0);
    write_session("Straße", 30, "other words", 0xFFE94DFF);
    ck_assert_str_eq(titles("--search", "other"), "Straße;");
    scratch_write("home/library/cache/listings", "\x05rubbish");
    scratch_write("home/sessions/torn.mhs", "no session");
    outcome listed = program_run("sessions", "--json");
    ck_assert_str_eq(titles_of(listed), "torn;Straße;sums;");
    ck_assert_ptr_nonnull(strstr(member_text(json_array_get(parse_json(listed.out), 0), "error"),
                                 "not a Manyhands session"));

    ck_assert_int_eq(program_run("copy", older, "-o", "clean.mhs", "--without-history").status, 0);
    ck_assert(history_holds(older, SECRET) && !history_holds("clean.mhs", SECRET));
    ck_assert_str_eq(member_text(json_array_get(session_dump("clean.mhs"), 0), "text"),
                     "other words");
    /* The page and the note, and so nothing else. */
    ck_assert_double_eq(member_number(session_info("clean.mhs"), "operations"), 2);
    outcome again = program_run("copy", older, "-o", "clean.mhs");
    ck_assert_int_eq(again.status, 1);
    ck_assert_ptr_nonnull(strstr(again.err, "exists already"));
    ck_assert(!history_holds("clean.mhs", SECRET));
    ck_assert_ptr_nonnull(strstr(program_run("copy", older, "-o", "no/a.mhs").err, "no folder"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, sessions_are_found_renamed_copied_binned_and_opened_by_touch);
    tcase_add_test(tests, the_empty_library_plays_the_sample);
    tcase_add_test(tests, a_restored_library_gets_thumbnails_only_for_what_is_shown_and_keeps_them);
    add_drive_test(tests, sessions_on_a_drive_that_hangs_hold_up_nothing);
    if (runs_here("browsing_asks_no_disk_on_the_walls_thread", SAME_CODE)) {
        add_drive_test(tests, browsing_asks_no_disk_on_the_walls_thread);
    }
    tcase_add_test(tests, the_commands_list_search_and_copy);
}
