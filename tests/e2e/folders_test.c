/* The library's folders and templates, by touch and from the command line. */
#include "whiteboard.h"

#include <string.h>

static const char *listed(const char *member) {
    json_t *sessions = parse_json(program_run("sessions", "--json").out);
    const char *all = "";
    for (size_t i = 0; i < json_array_size(sessions); i++) {
        const char *text = json_string_value(json_object_get(json_array_get(sessions, i), member));
        all = scratch_format("%s%s;", all, text ? text : "-");
    }
    return all;
}

static void await_text(const char *control, const char *text) {
    WAIT_UNTIL(mh_string_equals(control_text(scratch_format("bar.library/%s", control)), text));
}

static void name_folder(const char *name) {
    WAIT_UNTIL(control_exists("bar.library/folder_name"));
    for (; *name; name++) {
        tap(scratch_format("bar.library/%c", *name));
    }
    tap("bar.library/done");
}

static const char *guests_link(void) {
    tap("bar/share");
    const char *link = control_text("bar.share/link");
    tap("bar/share");
    WAIT_UNTIL(!control_exists("bar.share"));
    return strrchr(link, '/');
}

static void draw_line(double y, const char *file, size_t count) {
    touch_drag(at(200, y), at(500, y));
    WAIT_UNTIL(session_count(file, "stroke") == count);
}

static void start_from_template(void) {
    tap("bar.library/template");
    WAIT_UNTIL(!control_exists("bar.library"));
    ck_assert_str_eq(listed("title"), "wall (new);wall;");
    ck_assert_str_eq(listed("folder"), "4b;4b;");
    const char *made =
        member_text(json_array_get(parse_json(program_run("sessions", "--json").out), 0), "path");
    draw_line(500, made, 3);
    ck_assert_uint_eq(session_count("home/sessions/4b/wall.mhs", "stroke"), 2);
}

START_TEST(the_session_on_the_wall_moves_with_its_links_and_is_a_template) {
    open_wall_with("share_listen = 127.0.0.1");
    draw_line(300, WALL_FILE, 1);
    const char *link = guests_link();
    tap("bar/library");
    tap("bar.library/move");
    tap("bar.library/to_new_folder");
    name_folder("aux");
    await_text("problem", "Windows keeps the name “aux” for a device");
    key_press("ctrl+a");
    name_folder("4b");
    await_text("folder1", "4b");
    ck_assert_str_eq(shell("find . -name 'wall.mhs'"), "./home/sessions/4b/wall.mhs\n");
    draw_line(400, "home/sessions/4b/wall.mhs", 2);
    choose("bar.library/folder1");
    start_from_template();
    ck_assert_str_ne(guests_link(), link);

    /* With one session open in it, and one closed. */
    tap("bar/library");
    choose("bar.library/folder1");
    tap("bar.library/rename_folder");
    name_folder("5b");
    WAIT_UNTIL(mh_string_equals(shell("ls home/sessions"), "5b\n"));
    await_text("folder1", "5b");
    await_text("session2", "wall");
    ck_assert_ptr_nonnull(strstr(shell("cat home/last-session"), "/5b/"));
    choose("bar.library/session2");
    tap("bar.library/open");
    WAIT_UNTIL(strstr(shell("cat home/last-session"), "/5b/wall.mhs"));
    ck_assert_str_eq(guests_link(), link);
    program_close(wall);
    ck_assert_str_eq(listed("folder"), "5b;5b;");
    ck_assert_str_eq(shell("ls home/recovery"), "");

    /* Another file in the old place is another session. */
    open_wall_with("share_listen = 127.0.0.1");
    ck_assert_str_ne(guests_link(), link);
    program_close(wall);
}
END_TEST

static void bin_and_restore(void) {
    choose("bar.library/session1");
    tap("bar.library/delete");
    await_text("nothing", "This folder has no sessions yet");
    tap("bar.library/remove_folder");
    WAIT_UNTIL(notice_says("in the bin. Delete them"));
    tap("bar.library/rename_folder");
    name_folder("8");
    await_text("folder1", "8");
    choose("bar.library/bin");
    choose("bar.library/session1");
    tap("bar.library/restore");
    await_text("nothing", "The bin is empty");
    choose("bar.library/folder1");
    await_text("session1", "A day at sea");
}

START_TEST(folders_are_made_searched_renamed_and_removed) {
    const char *sample =
        scratch_format("%.*s/../share/manyhands/sample.mhs",
                       (int)(strrchr(program_path(), '/') - program_path()), program_path());
    outcome refused = program_run("template", sample, "--folder", "a:b");
    ck_assert(refused.status == 1 && strstr(refused.err, "Windows allows none"));
    ck_assert_int_eq(program_run("template", "missing.mhs").status, 1);
    ck_assert_int_eq(program_run("template", sample, "--folder", "7").status, 0);
    ck_assert_ptr_nonnull(strstr(program_run("sessions", "--folder", "7").out, "A day at sea"));
    ck_assert_int_eq(program_run("sessions", "--folder", "8").status, 1);

    open_wall();
    tap("bar/library");
    await_text("folder1", "7");
    tap("bar.library/new_folder");
    name_folder("9");
    await_text("nothing", "This folder has no sessions yet");
    choose("bar.library/search");
    key_type("sea");
    await_text("session1", "A day at sea");
    choose("bar.library/folder1");
    bin_and_restore();
    tap("bar.library/move");
    tap("bar.library/target2");
    await_text("nothing", "This folder has no sessions yet");
    tap("bar.library/remove_folder");
    await_text("folder1", "9");
    choose("bar.library/folder1");
    tap("bar.library/new");
    WAIT_UNTIL(!control_exists("bar.library"));
    program_close(wall);
    ck_assert_str_eq(shell("ls home/sessions"), "9\n");
    ck_assert_str_eq(listed("folder"), "9;-;9;");
}
END_TEST

START_TEST(a_session_that_was_just_continued_is_listed_first) {
    open_wall();
    draw_line(300, WALL_FILE, 1);
    draw_line(400, WALL_FILE, 2);
    choose_from_menu("replay");
    key_press("Home");
    tap("replay.top/continue");
    WAIT_UNTIL(control_exists("seat1/undo"));
    program_close(wall);
    ck_assert_str_eq(listed("title"), "wall (continued);wall;");
}
END_TEST

START_TEST(a_folder_on_a_drive_that_hangs_holds_up_nothing) {
    shell("mkdir -p media home/sessions/near");
    drive *stick = drive_mount("media/stick");
    shell("mkdir media/stick/far && ln -s $PWD/media/stick/far home/sessions/far");
    open_wall();
    draw_line(300, WALL_FILE, 1);
    drive_hang(stick);
    tap("bar/library");
    await_text("folder1", "near");
    drive_restore(stick);
    await_text("folder1", "far");
    tap("bar.library/move");
    drive_forget_calls(stick);
    drive_hang(stick);
    tap("bar.library/target1");
    WAIT_UNTIL(drive_waiting(stick) > 0);
    draw_line(400, WALL_FILE, 2);
    drive_restore(stick);
    WAIT_UNTIL(notice_says("is now in"));
    ck_assert_str_eq(drive_calls_of(stick, program_child(wall)), "");

    /* And back from that drive, closed. */
    tap("bar.library/new");
    WAIT_UNTIL(!control_exists("bar.library"));
    tap("bar/library");
    await_text("folder1", "far");
    choose("bar.library/folder1");
    choose("bar.library/session1");
    tap("bar.library/move");
    tap("bar.library/target2");
    await_text("nothing", "This folder has no sessions yet");
    program_close(wall);
    ck_assert_uint_eq(session_count("home/sessions/near/wall.mhs", "stroke"), 2);
    ck_assert_str_eq(shell("ls media/stick/far"), "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_session_on_the_wall_moves_with_its_links_and_is_a_template);
    /* The rest try nothing that differs on Windows, and Wine is slow. */
    if (!program_is_windows()) {
        tcase_add_test(tests, folders_are_made_searched_renamed_and_removed);
        tcase_add_test(tests, a_session_that_was_just_continued_is_listed_first);
        add_drive_test(tests, a_folder_on_a_drive_that_hangs_holds_up_nothing);
    }
}
