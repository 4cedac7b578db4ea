/* The wall as a host: its Share and People panels. */
#include "guests/hosts.h"
#include "guests/room.h"
#include "guests/visitor.h"
#include "kiosk_operator.h"

#include <signal.h>

#define FILE_NAME "wall.mhs"
#define WHITE 0xFFFFFFU

static program *wall;

static const char *scan_code(void) {
    screen_save(scratch_path("screen.png"));
    return process_run(WORDS("zbarimg", "--quiet", "--raw", "--nodbus", "--oneshot", "-Sdisable",
                             "-Sqrcode.enable", "screen.png"))
        .out;
}

static bool has_ink_at(double x, double y) {
    return !color_is_near(screen_pixel(program_point(wall, x, y)), WHITE);
}

static void draw_together(visitor *ada, visitor *bo) {
    visitor_touch(ada, 1, MH_SAMPLE_DOWN, mh_vec(200, 300));
    visitor_touch(ada, 1, MH_SAMPLE_MOVE, mh_vec(400, 300));
    WAIT_UNTIL(has_ink_at(300, 300));
    /* Her name tag shows for a while after each move. */
    WAIT_UNTIL((visitor_touch(ada, 1, MH_SAMPLE_MOVE, mh_vec(400, 300)), has_ink_at(412, 312)));
    visitor_touch(ada, 1, MH_SAMPLE_UP, mh_vec(400, 300));
    visitor_drag(ada, mh_vec(200, 400), mh_vec(400, 400));
    visitor_drag(bo, mh_vec(200, 500), mh_vec(400, 500));
    touch_drag(program_point(wall, 200, 600), program_point(wall, 400, 600));
    WAIT_UNTIL(visitor_hear(bo)->drawings.count == 4);
}

static void keep_order(const char *link, visitor *ada) {
    control_tap(wall, "bar.share/people");
    ck_assert_str_eq(control_text("bar.people/1/name"), "<Ada>");
    control_tap(wall, "bar.people/1/draw");
    WAIT_UNTIL(!(visitor_number(ada, MH_TELL_STATE) & 1));
    visitor_tap(ada, mh_vec(600, 300));
    ck_assert(ada->told[MH_TELL_REFUSED] && ada->drawings.count == 4);

    control_tap(wall, "bar.people/1/remove");
    ck_assert_int_eq(visitor_await_close(ada), MH_ROOM_REMOVED);
    ck_assert_int_eq(visitor_await_close(visitor_knock(link_with(link, ada->pass))),
                     MH_ROOM_REMOVED);
    ck_assert_int_eq(fetch(link, scratch_format("/board.pdf?token=%s", ada->pass), "out"), 403);
    control_tap(wall, "bar.people/1/undo");
    WAIT_UNTIL(!has_ink_at(300, 300) && !has_ink_at(300, 400));
    ck_assert(has_ink_at(300, 500) && has_ink_at(300, 600));
    control_tap(wall, "bar.people/links");
}

START_TEST(the_wall_hosts_guests_and_keeps_order) {
    const char *link = share_wall(FILE_NAME, &wall);
    WAIT_UNTIL(mh_string_starts_with(scan_code(), link));
    visitor *ada = visitor_join(link, "<Ada>");
    visitor *bo = visitor_join(link, "Bo");
    control_choose(wall, "bar.share/view");
    ck_assert_uint_eq(
        visitor_number(visitor_join(control_text("bar.share/link"), "Cy"), MH_TELL_STATE), 0);
    WAIT_UNTIL(mh_string_equals(control_text("bar/share"), "3"));
    draw_together(ada, bo);
    keep_order(link, ada);
    ck_assert_int_eq(fetch(link, scratch_format("/board.pdf?token=%s", bo->pass), "got.pdf"), 200);
    ck_assert_int_eq(process_run(WORDS("pdfinfo", "got.pdf")).status, 0);

    control_tap(wall, "bar.share/renew");
    WAIT_UNTIL(!mh_string_equals(control_text("bar.share/link"), link));
    const char *renewed = control_text("bar.share/link");
    ck_assert_int_eq(visitor_await_close(visitor_knock(link)), MH_ROOM_WRONG_TOKEN);
    visitor_tap(bo, mh_vec(600, 500));

    control_tap(wall, "bar.share/stop");
    ck_assert_int_eq(visitor_await_close(bo), MH_ROOM_STOPPED);
    WAIT_UNTIL(control_exists("bar.share/start"));
    ck_assert_int_eq(visitor_knock(renewed)->socket.status, 0);
    control_tap(wall, "bar.share/start");
    ck_assert_str_ne(link_token(control_text("bar.share/link")), link_token(renewed));
    program_close(wall);
    ck_assert_uint_eq(session_count(FILE_NAME, "stroke"), 3);
}
END_TEST

START_TEST(after_a_crash_it_shares_again_and_knows_its_guests) {
    const char *link = share_wall(FILE_NAME, &wall);
    visitor *ada = visitor_join(link, "Ada");
    visitor *bo = visitor_join(link, "Bo");
    visitor *cy = visitor_join(link, "Cy");
    visitor_drag(ada, mh_vec(200, 300), mh_vec(400, 300));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
    control_tap(wall, "bar.share/people");
    control_tap(wall, "bar.people/2/draw");
    control_tap(wall, "bar.people/3/remove");
    WAIT_UNTIL(!control_exists("bar.people/3/name"));
    kill(program_child(wall), SIGKILL);
    program_find_again(wall);
    WAIT_UNTIL(control_exists("notice1") && mh_string_equals(control_text("bar/share"), "0"));

    ck_assert_uint_eq(visitor_number(visitor_join(link_with(link, bo->pass), "Bo"), MH_TELL_STATE),
                      0);
    ck_assert_int_eq(visitor_await_close(visitor_knock(link_with(link, cy->pass))),
                     MH_ROOM_REMOVED);
    visitor_ask(visitor_join(link_with(link, ada->pass), "Ada"), MH_ASK_UNDO);
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 0);
    program_close(wall);
}
END_TEST

START_TEST(serve_needs_no_display) {
    server host = server_start(FILE_NAME, "--listen", "localhost");
    visitor_drag(visitor_join(host.edit, "Ada"), mh_vec(100, 100), mh_vec(300, 100));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
}
END_TEST

START_TEST(a_kiosks_visitors_cannot_share) {
    kiosk_prepare("");
    wall = program_open("--kiosk");
    control_tap(wall, "seat1/menu");
    WAIT_UNTIL(control_exists("seat1.menu/clear"));
    ck_assert(control_exists("bar/fit") && !control_exists("bar/share"));
    ck_assert(!control_exists("seat1.menu/share"));
    program_kill(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_wall_hosts_guests_and_keeps_order);
    tcase_add_test(tests, serve_needs_no_display);
    add_linux_test(tests, after_a_crash_it_shares_again_and_knows_its_guests,
                   "it needs POSIX signals or permissions");
    add_linux_test(tests, a_kiosks_visitors_cannot_share,
                   "Wine gives a full-screen window no touches");
}
