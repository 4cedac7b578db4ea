/* "I'm finished" at a kiosk, and the phone that fetches the drawing. All on loopback. */
#include "guests/browser.h"
#include "kiosk_hands.h"
#include "kiosk_operator.h"
#include "rig/janitor.h"
#include "sample_session.h"
#include "support/certificates.h"
#include "viewers.h"

#include <arpa/inet.h>
#include <string.h>
#include <unistd.h>

#define OFF "kiosk_idle_seconds = 0\nshare_listen = 127.0.0.1\nkiosk_code_seconds = 600\n"
#define ON OFF "kiosk_take_home = on\n"
#define CARD "kiosk.take_home"
#define NO_TOUCHES "Wine gives a full-screen window no touches"

static const mh_vec2 spot = {500, 300};

static void open_kiosk(const char *settings) {
    kiosk_prepare(settings);
    wall = program_open("--kiosk");
}

/* In full screen, Wine also adds each place of the rig's mouse to the last, as if it were a move,
 * which puts spikes into a drag. So there a line is three dots. */
static void draw_line(mh_vec2 from, mh_vec2 to) {
    if (program_is_windows()) {
        draw_dot(from);
        draw_dot(to);
        draw_dot(mh_mix(from, to, 0.5));
        return;
    }
    touch_drag(from, to);
    WAIT_UNTIL(color_is_dark(screen_pixel(mh_scale(mh_add(from, to), 0.5))));
}

static void await_fresh_board(void) {
    WAIT_UNTIL(!control_exists("kiosk.veil") && !control_exists("kiosk.visit") &&
               screen_pixel(spot) == 0xFFFFFF);
    ck_assert_str_eq(control_state("seat1/undo"), "disabled");
}

static void finish(void) {
    press("kiosk.visit/finish");
    press("kiosk.finish/yes");
    await_fresh_board();
}

static const char *scan_screen(void) {
    screen_save(scratch_path("screen.png"));
    return process_run(WORDS("zbarimg", "--quiet", "--raw", "--nodbus", "--oneshot", "-Sdisable",
                             "-Sqrcode.enable", "screen.png"))
        .out;
}

static const char *scan_link(void) {
    const char *text = "";
    WAIT_UNTIL(control_exists(CARD "/code") && (text = scan_screen())[0]);
    return scratch_format("%.*s", (int)strcspn(text, "\n"), text);
}

static const char *origin_of(const char *link) {
    return scratch_format("%.*s", (int)(strrchr(link, '/') - link), link);
}

/* Yields the status, or 0 if nothing answers, and leaves the files "headers" and "body". */
static int get_with(const char *link, const char *rest, const char *options) {
    const char *host = strstr(link, "://127.0.0.1:");
    ck_assert_msg(host && host - link <= 5, "%s is not on loopback", link);
    return (int)strtol(
        shell(scratch_format("curl --silent --noproxy '*' --path-as-is -D headers -o body "
                             "--write-out '%%{http_code}' %s '%s%s'; true",
                             options, link, rest)),
        NULL, 10);
}

static int get(const char *link, const char *rest) {
    return get_with(link, rest, "");
}

static void expect_in(const char *file, const char *words) {
    const char *text = read_text(scratch_path(file));
    ck_assert_msg(strstr(text, words), "no \"%s\" in %s", words, text);
}

/* Exports are cut to what is drawn, so a picture's shape tells whose it is. */
static double aspect_of(picture it) {
    ck_assert(color_is_dark(picture_pixel(it, it.width / 2, it.height / 2)));
    return (double)it.width / it.height;
}

static void expect_line(const char *link, bool is_level) {
    ck_assert_int_eq(get(link, "/drawing-1.png"), 200);
    double png = aspect_of(picture_read("body"));
    ck_assert_int_eq(get(link, "/drawing.pdf"), 200);
    double pdf = aspect_of(picture_from_poppler("body", 1));
    ck_assert_msg(is_level ? png > 4 && pdf > 4 : png < 0.25 && pdf < 0.25, "%f, %f", png, pdf);
}

/* A socket of the test's own, which listens. */
static int take_port(int *port) {
    janitor_folder(); /* first, or the janitor would inherit the socket */
    int taken = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    ck_assert(bind(taken, (struct sockaddr *)&address, size) == 0 && listen(taken, 1) == 0 &&
              getsockname(taken, (struct sockaddr *)&address, &size) == 0);
    *port = ntohs(address.sin_port);
    return taken;
}

static bool wall_listens(void) {
    return strstr(shell("ss --listening --tcp --numeric --processes"),
                  scratch_format("pid=%d,", (int)program_child(wall)));
}

static void expect_archived(const char *count) {
    ck_assert_str_eq(shell("ls home/kiosk/archive | grep -c mhs$"), count);
}

START_TEST(finishing_asks_first_and_gives_no_code_unless_that_is_turned_on) {
    open_kiosk(OFF);
    WAIT_UNTIL(control_exists("seat1"));
    ck_assert(!control_exists("kiosk.visit"));
    draw_dot(spot);
    press("kiosk.visit/finish");
    await_text("kiosk.finish/fate", "saved and put away");
    ck_assert(!control_exists("kiosk.finish/offer"));
    press_at(mh_vec(300, 700));
    WAIT_UNTIL(!control_exists("kiosk.veil") && color_is_dark(screen_pixel(spot)));

    press("seat1/add");
    press("seat2/more");
    press("seat2/menu");
    press("seat2.menu/finish");
    await_text("kiosk.finish/title", "Is everyone finished?");
    press("kiosk.finish/stay");
    WAIT_UNTIL(!control_exists("kiosk.veil") && color_is_dark(screen_pixel(spot)));
    expect_archived("1\n");

    finish();
    ck_assert(!control_exists(CARD) && !control_exists("seat2"));
    expect_archived("2\n");
    if (runs_here("looking for the wall's sockets", "they are Wine's")) {
        ck_assert(!wall_listens());
    }
}
END_TEST

/* Round and round, as a finger that rests would be taken for a stuck touch. */
static bool scribble_and_see(const char *control) {
    static double angle;
    angle += 0.1;
    touch_move(1, mh_vec(300 + 100 * cos(angle), 600 + 100 * sin(angle)));
    return control_exists(control);
}

START_TEST(nobody_can_finish_while_another_is_in_mid_stroke) {
    open_kiosk(ON);
    draw_dot(spot);
    mh_vec2 button = mh_rect_center(control_area(wall, "kiosk.visit/finish"));
    touch_down(1, mh_vec(400, 600));
    touch_tap(button);
    WAIT_UNTIL(scribble_and_see("kiosk.finish"));
    /* Longer than the answer is held back anyway. */
    double start = clock_ms();
    WAIT_UNTIL(scribble_and_see("kiosk.finish") && clock_ms() > start + 1500);
    ck_assert_str_eq(control_state("kiosk.finish/yes"), "disabled");
    touch_up(1);
    WAIT_UNTIL(mh_string_equals(control_state("kiosk.finish/yes"), "normal"));
}
END_TEST

START_TEST(each_link_reaches_its_own_board_alone_and_the_disk_keeps_nothing) {
    open_kiosk(ON "kiosk_after_visit = erase\n");
    draw_line(mh_vec(300, 300), mh_vec(900, 300));
    draw_dot(mh_vec(600, 600));
    press("seat1/undo");
    WAIT_UNTIL(!color_is_dark(screen_pixel(mh_vec(600, 600))));
    /* Second names show what becomes of the bytes. */
    shell("cd home/kiosk/passing && ln *.mhs ../../../file && ln *-wal ../../../wal");
    finish();
    const char *first = scan_link();
    ck_assert_uint_eq(strlen(strrchr(first, '/') + 1), 32);
    ck_assert_str_eq(shell("test -s file && test -s wal && cat file wal | tr -d '\\0' | wc -c"),
                     "0\n");
    ck_assert_str_eq(shell("cd home/kiosk && ls -A . && ls -A passing | grep -c mhs$"),
                     "passing\npin\n1\n");

    /* The next visitor need not wait for the code to go. */
    draw_line(mh_vec(500, 200), mh_vec(500, 800));
    ck_assert(control_exists(CARD "/code"));
    finish();
    const char *second = scan_link();
    press(CARD "/close");
    WAIT_UNTIL(!control_exists(CARD));
    expect_line(first, true);
    expect_line(second, false);
    expect_in("headers", "attachment; filename=drawing.pdf");
    ck_assert_ptr_nonnull(strstr(shell("pdfinfo body"), "Your drawing"));

    ck_assert_int_eq(get(first, ""), 200);
    expect_in("body", "works for about");
    ck_assert_int_eq(get_with(first, "", "-H 'Accept-Language: fr-CA, en;q=0.5'"), 200);
    expect_in("body", "reste valable environ");
    expect_in("headers", "Content-Security-Policy: default-src 'none';");
    expect_in("headers", "Cache-Control: no-store");
    const char *origin = origin_of(first);
    const char *token = strrchr(first, '/') + 1;
    static const char *const others[] = {"/", "/guest", "/wall", "/board.pdf", "/main.js"};
    for (size_t i = 0; i < MH_COUNT(others); i++) {
        ck_assert_int_eq(get(origin, scratch_format("%s?token=%s", others[i], token)), 404);
    }
    ck_assert_int_eq(get_with(origin, scratch_format("/wall?token=%s", token),
                              "-H 'Connection: Upgrade' -H 'Upgrade: websocket' "
                              "-H 'Sec-WebSocket-Version: 13' "
                              "-H 'Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=='"),
                     403);
    ck_assert_int_eq(get(first, "/drawing-2.png"), 404);
    ck_assert_int_eq(get(first, "0"), 404);
    ck_assert_int_eq(get(origin, scratch_format("/%c%s", token[0] == '0' ? '1' : '0', token + 1)),
                     410);
}
END_TEST

START_TEST(a_phone_shows_the_drawing_and_later_that_its_link_has_expired) {
    program_preload(MISHAPS);
    open_kiosk(ON "kiosk_link_minutes = 60\n");
    draw_line(mh_vec(300, 300), mh_vec(900, 300));
    finish();
    const char *first = scan_link();
    browser_open(first);
    ck_assert(json_is_true(browser_evaluate(
        "document.images[0].naturalWidth > 1000 && document.scripts.length === 0 &&"
        "document.styleSheets[0].cssRules.length > 0 && document.body.scrollWidth <= 390")));
    browser_tap("a.pdf");
    WAIT_UNTIL(access(scratch_path("drawing.pdf"), R_OK) == 0);
    browser_tap("a.picture");
    WAIT_UNTIL(access(scratch_path("drawing-1.png"), R_OK) == 0);

    scratch_write("clock-shift", "1800");
    draw_line(mh_vec(500, 200), mh_vec(500, 800));
    finish();
    const char *second = scan_link();
    expect_line(first, true);
    scratch_write("clock-shift", "3600");
    ck_assert_int_eq(get(first, "/drawing.pdf"), 410);
    ck_assert_int_eq(get(first, "/drawing-1.png"), 410);
    expect_line(second, false);
    /* Setting the clock back brings nothing back. */
    scratch_write("clock-shift", "0");
    ck_assert_int_eq(get(first, ""), 410);
    browser_evaluate("location.reload()");
    WAIT_UNTIL(json_is_true(browser_evaluate("document.title === 'This link has expired'")));
    browser_close();
}
END_TEST

START_TEST(the_code_goes_by_itself_and_the_attract_loop_waits_for_that) {
    sample_session_write("film.mhs");
    open_kiosk("kiosk_idle_seconds = 0\nshare_listen = 127.0.0.1\nkiosk_take_home = on\n"
               "kiosk_code_seconds = 8\nkiosk_attract = ../film.mhs\n");
    await_text("replay.caption/text", "Touch to start");
    press_at(mh_vec(900, 300));
    WAIT_UNTIL(control_exists("seat1"));
    draw_dot(spot);
    press("kiosk.visit/finish");
    mh_vec2 yes = mh_rect_center(control_area(wall, "kiosk.finish/yes"));
    WAIT_UNTIL(mh_string_equals(control_state("kiosk.finish/yes"), "normal"));
    double start = clock_ms();
    press_at(yes);
    await_text("replay.caption/text", "Touch to start");
    ck_assert_double_ge(clock_ms() - start, 8000);
    press_at(mh_vec(900, 300));
    WAIT_UNTIL(control_exists("seat1"));
    ck_assert(!control_exists(CARD));
}
END_TEST

static long seconds_on_card(void) {
    return strtol(strchr(control_text(CARD "/close"), '(') + 1, NULL, 10);
}

static bool more_time_is_given(void) {
    press(CARD "/more");
    sleep_ms(200);
    return seconds_on_card() > 597;
}

START_TEST(the_operator_turns_it_on_and_off) {
    open_kiosk(OFF "kiosk_wifi_name = Museum Guests\n");
    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/take_home");
    await_text("bar.take_home/status", "does not listen");
    press("bar.take_home/link/more");
    await_text("bar.take_home/link", "60 minutes");
    press("bar.take_home/on");
    await_text("bar.take_home/status", "reach http://127.0.0.1:");
    WAIT_UNTIL(strstr(read_text(scratch_path("home/settings.txt")), "kiosk_take_home = on"));
    if (runs_here("looking for the wall's sockets", "they are Wine's")) {
        ck_assert(wall_listens());
    }
    press("bar.take_home/close");
    press("kiosk.operator/lock");
    WAIT_UNTIL(!control_exists("kiosk.veil"));

    draw_dot(spot);
    finish();
    const char *link = scan_link();
    await_text(CARD "/text", "Join the Wi-Fi \"Museum Guests\"");
    await_text(CARD "/lifetime", "60 minutes");
    WAIT_UNTIL(seconds_on_card() <= 597);
    WAIT_UNTIL(more_time_is_given());

    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/leave");
    WAIT_UNTIL(control_exists("bar/settings"));
    ck_assert_int_eq(get(link, ""), 200);
    press("kiosk.off/return");
    WAIT_UNTIL(!control_exists("bar/settings"));
    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/take_home");
    press("bar.take_home/on");
    await_text("bar.take_home/status", "does not listen");
    ck_assert_int_eq(get(link, ""), 0);
}
END_TEST

static void expect_no_offer_after_undoing(void) {
    draw_dot(spot);
    press("seat1/undo");
    WAIT_UNTIL(!color_is_dark(screen_pixel(spot)));
    press("kiosk.visit/finish");
    WAIT_UNTIL(control_exists("kiosk.finish"));
    ck_assert(!control_exists("kiosk.finish/offer"));
    press("kiosk.finish/yes");
    await_fresh_board();
    ck_assert(!control_exists(CARD));
}

START_TEST(an_empty_board_offers_nothing) {
    open_kiosk(ON);
    expect_no_offer_after_undoing();
}
END_TEST

START_TEST(a_template_is_offered_only_with_the_visitors_work) {
    sample_session_write("start.mhs");
    open_kiosk(ON "kiosk_template = ../start.mhs\n");
    await_text("bar/pages", "1 / 2");
    expect_no_offer_after_undoing();
    draw_dot(spot);
    finish();
    ck_assert_int_eq(get(scan_link(), "/drawing.pdf"), 200);
    ck_assert_str_eq(shell("pdfinfo body | sed -n 's/^Pages: *//p'"), "2\n");
}
END_TEST

static void finish_offline(void) {
    draw_dot(spot);
    press("kiosk.visit/finish");
    await_text("kiosk.finish/offer", "take a photo");
    press("kiosk.finish/yes");
    await_fresh_board();
    await_text(CARD "/text", "offline");
    press(CARD "/close");
}

/* From now on the program is a copy, whose files the test may take away. */
static void use_own_copy(void) {
    const char *name = strrchr(program_path(), '/');
    output_of("sh", "-c", "mkdir copy && cd \"${0%/*}/..\" && cp -r bin lib share \"$1\"",
              program_path(), scratch_path("copy"));
    setenv("MANYHANDS_PROGRAM", scratch_format("%s%s", scratch_path("copy/bin"), name), 1);
}

START_TEST(failures_are_told_and_the_next_visitor_is_served_over_tls) {
    use_own_copy();
    int port = 0;
    int taken = take_port(&port);
    const char *origin = scratch_format("https://127.0.0.1:%d", port);
    kiosk_prepare(scratch_format("kiosk_idle_seconds = 0\nkiosk_take_home = on\n"
                                 "kiosk_code_seconds = 600\nkiosk_after_visit = erase\n"
                                 "share_listen = 127.0.0.1:%d\n"
                                 "share_certificate = tls.pem\nshare_key = tls.key\n",
                                 port));
    certificate_make(scratch_path("home"), (certificate){.name = "ca"});
    certificate_make(scratch_path("home"), (certificate){"tls", "ca", "IP:127.0.0.1", 0});
    wall = program_open("--kiosk");
    finish_offline();

    close(taken);
    shell("mv copy/lib/manyhands/plugins/pdf.* copy");
    draw_dot(spot);
    finish();
    await_text(CARD "/text", "could not be made ready");
    ck_assert_str_eq(shell("ls home/kiosk/passing | grep -c mhs$"), "1\n");

    shell("mv copy/pdf.* copy/lib/manyhands/plugins");
    draw_dot(spot);
    finish();
    const char *link = scan_link();
    ck_assert_str_eq(origin_of(link), origin);
    ck_assert_int_eq(get_with(link, "/drawing-1.png", "--cacert home/ca.pem"), 200);
}
END_TEST

START_TEST(links_begin_as_share_url_says) {
    open_kiosk(ON "share_url = https://wall.example/\n");
    draw_dot(spot);
    finish();
    ck_assert_str_eq(origin_of(scan_link()), "https://wall.example");
    ck_assert_ptr_null(strstr(control_text(CARD "/text"), "Wi-Fi"));
}
END_TEST

/* The port is taken, so that even a faulty wall cannot listen beyond loopback. */
START_TEST(a_kiosk_on_no_network_says_so) {
    scratch_write("no-network", "");
    program_preload(MISHAPS);
    int port = 0;
    int taken = take_port(&port);
    open_kiosk(scratch_format(
        "kiosk_idle_seconds = 0\nkiosk_take_home = on\nshare_listen = 0.0.0.0:%d\n", port));
    finish_offline();
    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/take_home");
    await_text("bar.take_home/status", "on no network");
    program_kill(wall);
    close(taken);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, finishing_asks_first_and_gives_no_code_unless_that_is_turned_on);
    add_linux_test(tests, nobody_can_finish_while_another_is_in_mid_stroke, NO_TOUCHES);
    tcase_add_test(tests, each_link_reaches_its_own_board_alone_and_the_disk_keeps_nothing);
    add_linux_test(tests, a_phone_shows_the_drawing_and_later_that_its_link_has_expired,
                   "Wine's clock cannot be moved; unit.take_home has the expiry");
    tcase_add_test(tests, the_code_goes_by_itself_and_the_attract_loop_waits_for_that);
    tcase_add_test(tests, the_operator_turns_it_on_and_off);
    tcase_add_test(tests, an_empty_board_offers_nothing);
    add_linux_test(tests, a_template_is_offered_only_with_the_visitors_work, SAME_CODE);
    tcase_add_test(tests, failures_are_told_and_the_next_visitor_is_served_over_tls);
    add_linux_test(tests, links_begin_as_share_url_says, SAME_CODE);
    add_linux_test(tests, a_kiosk_on_no_network_says_so, "the network cannot be taken from Wine");
}
