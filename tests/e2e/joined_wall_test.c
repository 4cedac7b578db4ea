/* A wall with a window, joined to another or joined by one. */
#include "guests/hosts.h"
#include "replicating.h"
#include "session/recovery_copy.h"
#include "unit/boards.h"
#include "unit/image_fixtures.h"
#include "whiteboard.h"

#include <signal.h>
#include <sodium.h>
#include <string.h>
#include <unistd.h>

enum {
    RED = 0xFF0000
};

static bool says(const char *control, const char *words) {
    return control_exists(control) && strstr(control_text(control), words);
}

static fixture_color red(int x, int y) {
    (void)x;
    (void)y;
    return (fixture_color){255, 0, 0, 255};
}

/* The object first, so that the wall has tried to show it before its file comes. */
static void send_red_picture(replica *from, const char *file) {
    mh_span png =
        mh_bytes_span(fixture_write(&(image_fixture){.paint = red, .width = 8, .height = 8}));
    uint8_t hash[MH_ASSET_HASH_SIZE];
    crypto_hash_sha256(hash, png.data, png.size);
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_IMAGE,
                                              .page = replica_page(from),
                                              .transform = mh_translation(mh_vec(900, 500)),
                                              .extent = {200, 200}});
    patch.fields |= MH_FIELD_ASSET;
    patch.asset = (mh_span){hash, sizeof hash};
    mh_editor_add(from->hands.editor, MH_NO_STEP, &patch, (mh_point_list){0});
    TICK_UNTIL(session_count(file, "image") == 1 && screen_pixel(at(930, 530)) != WHITE);
    mh_session_add_asset(from->session, png, hash);
    fixture_release();
}

START_TEST(a_joined_wall_draws_sees_pictures_and_works_offline) {
    display_start((display_options){0});
    host it = {.file = scratch_path("host.mhs")};
    host_start(&it, NULL);
    const char *file = scratch_path(WALL_FILE);
    wall = program_open("join", it.link, file, "--touch", "draw");
    WAIT_UNTIL(says("joined/status", "Joined to 127.0.0.1"));
    touch_drag(at(400, 300), at(800, 300));
    WAIT_UNTIL(session_count(it.file, "stroke") == 1);
    replica *other = insider_join("other", it.link);
    send_red_picture(other, file);
    TICK_UNTIL(color_is_near(screen_pixel(at(930, 530)), RED));

    host_kill(&it);
    WAIT_UNTIL(says("joined/status", "Offline"));
    touch_drag(at(400, 400), at(800, 400));
    await_count("stroke", 2);
    host_start(&it, NULL);
    TICK_UNTIL(files_agree(WORDS(file, it.file, other->path)));
    insiders_close();
    program_close(wall);
}
END_TEST

static void draw_and_open_the_sheet(void) {
    open_wall();
    touch_drag(at(400, 200), at(800, 200));
    await_count("stroke", 1);
    tap("seat1/menu");
    tap("seat1.menu/join");
}

static void paste_and_join(const char *link) {
    clipboard_set(link);
    tap("seat1.join/paste");
    WAIT_UNTIL(says("seat1.join/link", strrchr(link, '#') + 25));
    tap("seat1.join/join");
}

static bool has_recovery_copy(const char *session) {
    return access(scratch_keep(mh_recovery_copy_path(scratch_path("home"), scratch_path(session))),
                  F_OK) == 0;
}

START_TEST(the_sheet_explains_a_wrong_link_and_joins_a_view_link_in_a_new_session) {
    host it = {.file = scratch_path("host.mhs")};
    host_start(&it, NULL);
    draw_and_open_the_sheet();
    paste_and_join(link_through("#00000000000000000000000000000000", it.port));
    WAIT_UNTIL(says("seat1.join/failure", "link is wrong"));
    paste_and_join(it.view_link);
    WAIT_UNTIL(says("joined/status", "view only"));
    WAIT_UNTIL(screen_pixel(at(600, 200)) == WHITE);
    const char *joined = shell("printf %s home/sessions/*.mhs");
    WAIT_UNTIL(has_recovery_copy(joined) && !has_recovery_copy(WALL_FILE));
    choose_from_menu("record");
    WAIT_UNTIL(says("seat1.record/forbidden", "only watches"));
    tap("seat1.record/close");

    pen_drag(at(400, 300), at(800, 300), 0.8);
    tap("joined/status");
    tap("bar.join/leave");
    WAIT_UNTIL(!control_exists("joined/status"));
    ck_assert_uint_eq(screen_pixel(at(600, 300)), WHITE);
    ck_assert_uint_eq(session_count(it.file, NULL), 0);
    ck_assert_uint_eq(session_count(scratch_path(WALL_FILE), "stroke"), 1);
    program_close(wall);
}
END_TEST

START_TEST(the_sheet_leaves_a_copy_unmerged_and_the_wall_joins_again_after_a_crash) {
    host it = {.file = scratch_path("host.mhs")};
    open_wall();
    program_close(wall);
    ck_assert_int_eq(process_run(WORDS("cp", WALL_FILE, it.file)).status, 0);
    host_start(&it, NULL);
    draw_and_open_the_sheet();
    paste_and_join(it.link);
    WAIT_UNTIL(says("joined/status", "Joined") && screen_pixel(at(600, 200)) == WHITE);

    kill(program_child(wall), SIGKILL);
    program_find_again(wall);
    WAIT_UNTIL(control_exists("notice1") && says("joined/status", "Joined"));
    touch_drag(at(400, 400), at(800, 400));
    WAIT_UNTIL(session_count(it.file, "stroke") > 0);
    program_close(wall);
    ck_assert_uint_eq(session_count(it.file, "stroke"), 1);
    ck_assert_double_eq_tol(stroke_point_at(json_array_get(session_dump(it.file), 0), 0).at.y, 400,
                            2);
}
END_TEST

START_TEST(a_joined_wall_outlasts_new_links_and_a_restart_but_not_the_end_of_sharing) {
    const char *link = share_wall(WALL_FILE, &wall);
    replica *other = insider_join("other", link);
    tap("bar.share/renew");
    WAIT_UNTIL(!says("bar.share/link", link));
    program_close(wall);
    TICK_UNTIL(replica_state(other) == MH_JOINER_OFFLINE);
    share_wall(WALL_FILE, &wall);
    TICK_UNTIL(replica_state(other) == MH_JOINER_IN_STEP);
    tap("bar.share/stop");
    TICK_UNTIL(replica_state(other) == MH_JOINER_ENDED);
    ck_assert_str_eq(mh_joiner_report(other->joiner).cause, "sharing has stopped");
    insiders_close();
    program_close(wall);
}
END_TEST

static size_t count_seen_by(const replica *other) {
    return count_on_page(other->board, replica_page(other));
}

START_TEST(the_host_lists_pauses_undoes_and_removes_a_wall) {
    const char *link = share_wall(WALL_FILE, &wall);
    touch_drag(at(400, 700), at(800, 700));
    ck_assert(mh_string_starts_with(link, "http://127.0.0.1:"));
    ck_assert(control_exists("bar.share/join"));
    replica *other = insider_join("other", link);
    draw_line(other->hands.editor, replica_author(other), replica_page(other));
    draw_line(other->hands.editor, other->hands.authors[1], replica_page(other));
    TICK_UNTIL(session_count(scratch_path(WALL_FILE), "stroke") == 3 && count_seen_by(other) == 3);

    tap("bar.share/people");
    tap("bar.people/1/draw");
    TICK_UNTIL(mh_joiner_report(other->joiner).is_view_only);
    replica_join(other, link);
    TICK_UNTIL(replica_state(other) == MH_JOINER_IN_STEP);
    ck_assert(mh_joiner_report(other->joiner).is_view_only);
    tap("bar.people/1/undo");
    TICK_UNTIL(count_seen_by(other) == 1);
    tap("bar.people/1/remove");
    WAIT_UNTIL(says("bar.people/1/name", "removed"));
    replica_join(other, link);
    TICK_UNTIL(replica_state(other) == MH_JOINER_ENDED);
    ck_assert_str_eq(mh_joiner_report(other->joiner).cause, "removed by the host");
    insiders_close();
    program_close(wall);
}
END_TEST

START_TEST(a_copy_from_another_user_draws_as_authors_of_its_own) {
    host it = {.file = scratch_path("host.mhs")};
    open_wall();
    touch_drag(at(400, 300), at(800, 300));
    program_close(wall);
    const char *copy = scratch_path(WALL_FILE);
    ck_assert_int_eq(process_run(WORDS("cp", copy, it.file)).status, 0);
    host_start(&it, NULL);
    /* A host reads its key when the first wall comes. */
    insider_join("first", it.link);
    insiders_close();
    ck_assert_int_eq(remove(scratch_path("home/wall.key")), 0);
    open_wall();
    touch_drag(at(400, 400), at(800, 400));
    program_close(wall);
    follower_start(it.link, copy, NULL);
    WAIT_UNTIL(files_agree(WORDS(copy, it.file)));
    ck_assert_uint_eq(session_count(it.file, "stroke"), 2);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_joined_wall_draws_sees_pictures_and_works_offline);
    add_linux_test(tests, the_sheet_explains_a_wrong_link_and_joins_a_view_link_in_a_new_session,
                   SAME_CODE);
    add_linux_test(tests, the_sheet_leaves_a_copy_unmerged_and_the_wall_joins_again_after_a_crash,
                   "it needs POSIX signals or permissions");
    add_linux_test(tests, a_joined_wall_outlasts_new_links_and_a_restart_but_not_the_end_of_sharing,
                   SAME_CODE);
    add_linux_test(tests, the_host_lists_pauses_undoes_and_removes_a_wall, SAME_CODE);
    add_linux_test(tests, a_copy_from_another_user_draws_as_authors_of_its_own, SAME_CODE);
}
