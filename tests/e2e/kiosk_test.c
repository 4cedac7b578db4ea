/* The kiosk, as its visitors and its operator meet it. */
#include "kiosk_hands.h"
#include "kiosk_operator.h"
#include "rig/desktop.h"
#include "rig/rig.h"
#include "rig/sound.h"
#include "rig/toplevel.h"
#include "rig/xserver.h"
#include "sample_session.h"

#include <signal.h>
#include <string.h>

static size_t count_in(const char *folder) {
    return (size_t)strtol(shell(scratch_format("ls home/kiosk/%s | grep -c mhs$; true", folder)),
                          NULL, 10);
}

/* Windows is told by a message that no test outside Wine can send. */
static void shut_down(void) {
    if (program_is_windows()) {
        program_kill(wall);
    } else {
        process_signal(wall->process, SIGTERM);
        ck_assert_int_eq(process_wait(wall->process), 0);
        WAIT_UNTIL(toplevel_newest() == None);
    }
}

START_TEST(the_pin_is_chosen_first_and_guessing_is_slow_even_after_a_restart) {
    wall = program_open("--kiosk");
    await_text("kiosk.pin/title", "Choose a PIN");
    enter("1234");
    await_text("kiosk.pin/title", "Once more");
    key_type("4321");
    key_press("Return");
    await_text("kiosk.pin/entry", "not the same");
    enter("9753");
    await_text("kiosk.pin/title", "Once more");
    enter("9753");
    WAIT_UNTIL(!control_exists("kiosk.veil"));
    shell("grep -q '^.argon2id.' home/kiosk/pin && ! grep -qw 9753 home/kiosk/pin home/*.txt");

    hold_corner();
    for (int tries = 1; tries <= 3; tries++) {
        key_type("0123");
        key_press("Return");
        WAIT_UNTIL(
            strstr(read_text(scratch_path("home/kiosk/pin")), scratch_format("\n%d\n", tries)));
    }
    await_text("kiosk.pin/entry", "Too many tries");
    await_text("kiosk.pin/entry", "not the PIN");
    shut_down();

    shell("sed -i 2s/3/20/ home/kiosk/pin");
    wall = program_open("--kiosk");
    hold_corner();
    await_text("kiosk.pin/entry", "Too many tries. Wait 2");
    key_type("9753");
    key_press("Return");
    key_press("Escape");
    WAIT_UNTIL(!control_exists("kiosk.veil"));
    shut_down();

    scratch_write("home/kiosk/pin", "");
    outcome result = program_run("--kiosk");
    ck_assert_msg(result.status == 1 && strstr(result.err, "pin is damaged"), "%s", result.err);
}
END_TEST

static void expect_only(const char *sheet, const char *names) {
    WAIT_UNTIL(control_exists(sheet));
    ck_assert_str_eq(
        shell(scratch_format("cut -f1 controls | sed -n 's|^%s/||p' | tr '\\n' ' '", sheet)),
        names);
}

static void try_to_get_out(void) {
    static const char *const chords[] = {"ctrl+q", "F11", "alt+F4", "ctrl+o", "Escape", "ctrl+v"};
    clipboard_set("the operator's password");
    for (size_t i = 0; i < MH_COUNT(chords); i++) {
        key_press(chords[i]);
    }
    await_text("notice1/text", "nothing to paste");
    toplevel_ask_to_close(wall->window);
    if (runs_here("the desktop's own keys and drops", "the desktop is X11's, not Windows'")) {
        /* Openbox would show the desktop, and go to the next one. */
        key_press("Super_L+d");
        key_press("ctrl+alt+Right");
        drop_file(wall, scratch_write("secret.png", "not even a picture"), mh_vec(900, 500));
        XIconifyWindow(xserver_connection(), wall->window, 0);
        XSync(xserver_connection(), False);
        ck_assert(!screen_saver_starts());
        WAIT_UNTIL(screen_pixel(mh_vec(700, 300)) == 0xFFFFFF);
    }
    draw_dot(mh_vec(700, 300));
    ck_assert_ptr_null(strstr(read_text(scratch_path("controls")), "secret"));
    ck_assert(mh_rect_size(toplevel_area(wall->window)).y == display_area().bottom);
}

START_TEST(visitors_can_only_draw_and_the_operator_can_do_the_rest) {
    kiosk_prepare("kiosk_idle_seconds = 0\nwipe_seconds = 2\n");
    wall = program_open("--kiosk");
    ck_assert(!control_exists("start"));
    expect_only("bar", "previous pages new fit ");
    press("seat1/menu");
    expect_only("seat1.menu", "clear replay lanes name ");
    try_to_get_out();
    press("seat1/menu");
    press("seat1.menu/replay");
    expect_only("replay.top", "title page close ");
    press("replay.top/close");
    WAIT_UNTIL(control_exists("seat1"));

    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/idle/less");
    await_text("kiosk.operator/idle", "1:00:00");
    press("kiosk.operator/days/less");
    await_text("kiosk.operator/days", "365");
    press("kiosk.operator/settings");
    press("bar.settings/palm_erase");
    press("bar.settings/close");
    press("kiosk.operator/pin");
    enter("1111");
    await_text("kiosk.pin/title", "Once more");
    enter("1111");
    press("kiosk.operator/fresh");
    WAIT_UNTIL(!control_exists("kiosk.veil") && !color_is_dark(screen_pixel(mh_vec(700, 300))));
    shell("grep -q 'palm_erase = off' home/settings.txt && grep -q '= 3600' home/settings.txt");

    hold_corner();
    enter("1111");
    press("kiosk.operator/wipe");
    WAIT_UNTIL(control_exists("wipe/seconds"));
    WAIT_UNTIL(!control_exists("kiosk.veil"));

    hold_corner();
    enter("1111");
    press("kiosk.operator/leave");
    WAIT_UNTIL(control_exists("kiosk.off/return") && control_exists("bar/settings"));
    if (runs_here("the screen saver's return", "Wine does not pass it on to X11")) {
        WAIT_UNTIL(screen_saver_starts());
    }
    program_close(wall);
    ck_assert_uint_eq(count_in("archive"), 1);
    const char *visit = shell("printf %s home/kiosk/archive/*");
    ck_assert_uint_eq(session_count(visit, NULL), 1);
}
END_TEST

START_TEST(going_back_to_the_kiosk_stops_the_operators_recording) {
    sound_start();
    kiosk_prepare("kiosk_idle_seconds = 0\n");
    wall = program_open("--kiosk");
    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/leave");
    WAIT_UNTIL(control_exists("kiosk.off/return") && !shell("find home/kiosk -name '*.mhs'")[0]);
    press("seat1/menu");
    press("seat1.menu/record");
    press("seat1.record/start");
    await_text("recording/text", "Recording");
    press("kiosk.off/return");
    WAIT_UNTIL(control_exists("kiosk.corner1") && !control_exists("recording") &&
               !sound_microphone_is_open());
}
END_TEST

START_TEST(an_idle_board_is_archived_and_the_next_visitor_finds_no_trace) {
    kiosk_prepare("kiosk_idle_seconds = 3\nkiosk_countdown_seconds = 300\n"
                  "kiosk_template = ../start.mhs\nkiosk_keep_days = 30\nkiosk_keep_mb = 1\n");
    sample_session_write("start.mhs");
    shell(
        "cp start.mhs before && mkdir home/kiosk/archive home/sessions && cd home/kiosk/archive && "
        "touch -d '40 days ago' visit-old.mhs mine.mhs ../../sessions/visit-lesson.mhs && "
        "truncate -s 600000 visit-big.mhs visit-big2.mhs && touch -d '2 days ago' visit-big.mhs");
    wall = program_open("--kiosk");
    await_text("bar/pages", "1 / 2");
    ck_assert_str_eq(shell("cd home; ls kiosk/archive sessions | grep -v visit-2"),
                     "kiosk/archive:\nmine.mhs\nvisit-big2.mhs\n\nsessions:\nvisit-lesson.mhs\n");
    const char *first = shell("printf %s home/kiosk/archive/visit-2*.mhs");

    draw_dot(mh_vec(700, 300));
    press("kiosk.countdown/stay");
    WAIT_UNTIL(!control_exists("kiosk.veil"));
    press("seat1/manyhands.select/select");
    press_at(mh_vec(700, 300));
    WAIT_UNTIL(control_exists("seat1.actions1/Duplicate"));
    ck_assert(!control_exists("seat1.actions1/Copy"));
    key_press("ctrl+c");
    key_press("ctrl+v");
    WAIT_UNTIL(session_count(first, "stroke") == 3);
    press("kiosk.countdown/stay");
    WAIT_UNTIL(!control_exists("kiosk.veil"));
    press("seat1/add");
    WAIT_UNTIL(control_exists("seat2"));
    press("kiosk.countdown/fresh");

    WAIT_UNTIL(!control_exists("seat2") && !control_exists("kiosk.veil"));
    ck_assert(!control_exists("seat1.actions1") && !color_is_dark(screen_pixel(mh_vec(700, 300))));
    ck_assert_str_eq(control_state("seat1/manyhands.pen/pen"), "selected");
    ck_assert_str_eq(control_state("seat1/undo"), "disabled");
    ck_assert_str_eq(control_text("bar/pages"), "1 / 2");
    key_press("ctrl+v");
    await_text("notice1/text", "nothing to paste");
    ck_assert_str_eq(clipboard_text(), "");
    ck_assert_uint_eq(session_count(first, "stroke"), 3);
    ck_assert_ptr_nonnull(strstr(program_run("merge", "start.mhs", first, "-o", "both.mhs").err,
                                 "they are separate sessions, even if"));
    shell("cmp start.mhs before && test ! -e home/last-session");
}
END_TEST

START_TEST(a_crash_keeps_the_visit_and_erasing_overwrites_it_before_the_attract_loop) {
    kiosk_prepare("kiosk_after_visit = erase\nkiosk_monitor = 9\nkiosk_idle_seconds = 600\n");
    wall = program_open("--kiosk");
    await_text("notice1/text", "not attached");
    const char *first = shell("printf %s home/kiosk/passing/*.mhs");
    draw_dot(mh_vec(700, 300));
    WAIT_UNTIL(session_count(first, "stroke") == 1);
    program_kill(wall);
    wall = program_open("--kiosk");
    WAIT_UNTIL(color_is_dark(screen_pixel(mh_vec(700, 300))));
    program_kill(wall);

    /* Second names show what becomes of the bytes. */
    shell("cd home/kiosk/passing && ln *.mhs ../../../file && ln *-wal ../../../wal");
    scratch_write("home/settings.txt",
                  "kiosk_after_visit = erase\nkiosk_idle_seconds = 1\n"
                  "kiosk_countdown_seconds = 2\nkiosk_attract = ../film.mhs\n");
    sample_session_write("film.mhs");
    wall = program_open(first, "--kiosk");
    await_text("replay.caption/text", "Touch to start");
    ck_assert_uint_eq(count_in("passing"), 1);
    ck_assert_str_eq(shell("test -s file && test -s wal && cat file wal | tr -d '\\0' | wc -c"),
                     "0\n");
    shell(scratch_format("test ! -e %s && test ! -e home/kiosk/archive", first));
    press_at(mh_vec(900, 300));
    WAIT_UNTIL(control_exists("seat1") && !control_exists("replay.caption"));
    await_text("replay.caption/text", "Touch to start");
}
END_TEST

START_TEST(the_operator_picks_from_the_library_and_a_crash_does_not_show_it_to_visitors) {
    kiosk_prepare("kiosk_idle_seconds = 0\n");
    shell("mkdir home/sessions");
    sample_session_write("home/sessions/welcome.mhs");
    wall = program_open("--kiosk");
    draw_dot(mh_vec(700, 300));
    hold_corner();
    enter(KIOSK_PIN);
    press("kiosk.operator/template");
    await_text("bar.library/session1", "welcome");
    press("bar.library/session1");
    await_text("kiosk.operator/template", "welcome");
    await_text("bar/pages", "1 / 2");

    /* The visit that the template replaced is in the library. */
    press("kiosk.operator/leave");
    WAIT_UNTIL(control_exists("kiosk.off/return") && control_exists("bar/library"));
    await_text("bar/pages", "1 / 1");
    outcome visits = program_run("sessions", "--json", "--search", "visit");
    ck_assert_uint_eq(json_array_size(parse_json(visits.out)), 1);
    shell("test ! -e home/library/elsewhere");

    shell(scratch_format("kill -KILL %d", (int)program_child(wall)));
    WAIT_UNTIL(control_exists("kiosk.corner1"));
    ck_assert_str_eq(control_text("bar/pages"), "1 / 2");
    ck_assert(!control_exists("bar/library"));
}
END_TEST

/* Thirty, a day apart, the last that long ago. */
static void fill_archive(int days_ago) {
    sample_session_write("start.mhs");
    shell(scratch_format(
        "mkdir home/kiosk/archive && for n in $(seq %d %d); do "
        "f=home/kiosk/archive/visit-$(date -d \"$n days ago\" +%%F-%%H%%M%%S)-old.mhs; "
        "cp start.mhs $f && touch -d \"$n days ago\" $f; done",
        days_ago, days_ago + 29));
}

/* The ages are saved once the archive has been pruned. */
static long archived_after_a_start(void) {
    const char *ages = "cat home/kiosk/ages 2>/dev/null | cksum";
    const char *before = shell(ages);
    wall = program_open("--kiosk");
    WAIT_UNTIL(!mh_string_equals(shell(ages), before));
    shut_down();
    return strtol(shell("ls home/kiosk/archive | grep -c old.mhs$; true"), NULL, 10);
}

/* To the program, that is a clock set a year ahead. */
START_TEST(an_archive_that_seems_a_year_old_keeps_all_but_the_visits_that_are_due) {
    kiosk_prepare("kiosk_keep_days = 27.5\n");
    fill_archive(365);
    ck_assert_int_eq(archived_after_a_start(), 28);
}
END_TEST

START_TEST(a_jump_of_the_clock_erases_no_visit_and_a_weekend_still_counts) {
    program_preload(MISHAPS);
    kiosk_prepare("kiosk_keep_days = 30\n");
    fill_archive(0);
    scratch_write("clock-shift", scratch_format("%d", 365 * 86400));
    ck_assert_int_eq(archived_after_a_start(), 30);
    shell("touch -d 1980-01-01 home/kiosk/archive/*");
    scratch_write("clock-shift", scratch_format("%d", 60 * 3600));
    ck_assert_int_eq(archived_after_a_start(), 28);
}
END_TEST

START_TEST(wiping_the_glass_draws_nothing) {
    shell("mkdir home && echo 'wipe_seconds = 4' >home/settings.txt");
    wall = program_open("wall.mhs", "--touch", "draw");
    control_tap(wall, "seat1/menu");
    control_tap(wall, "seat1.menu/wipe");
    WAIT_UNTIL(control_exists("wipe/seconds"));
    touch_drag(mh_vec(300, 300), mh_vec(900, 400));
    key_press("ctrl+n");
    WAIT_UNTIL(!control_exists("wipe/seconds"));
    draw_dot(mh_vec(700, 600));
    program_close(wall);
    ck_assert_uint_eq(session_count("wall.mhs", NULL), 1);
    ck_assert_double_eq(member_number(session_info("wall.mhs"), "pages"), 1);
}
END_TEST

static bool tremble_and_see(const char *control) {
    static int step;
    touch_move(7, mh_vec(300 + step++ % 3, 600));
    return control_exists(control);
}

START_TEST(a_contact_that_trembles_on_one_spot_does_not_keep_the_board_from_resetting) {
    kiosk_prepare("kiosk_idle_seconds = 3\nkiosk_countdown_seconds = 300\n");
    wall = program_open("--kiosk");
    draw_dot(mh_vec(700, 300));
    touch_down(7, mh_vec(300, 600));
    WAIT_UNTIL(tremble_and_see("kiosk.countdown"));
    ck_assert(control_exists("stuck1"));
    program_kill(wall);
}
END_TEST

START_TEST(the_log_keeps_its_newest_lines_and_says_why_the_supervisor_gave_up) {
    kiosk_prepare("");
    shell("seq -f 'old line %06g' 65536 >home/kiosk/log.txt");
    wall = program_open("--kiosk");
    const char *const returns[] = {"had to restart. ", "had to restart more than once"};
    for (size_t i = 0; i < MH_COUNT(returns); i++) {
        kill(program_child(wall), SIGKILL);
        WAIT_UNTIL(strstr(shell("tail -3 home/kiosk/log.txt"), returns[i]));
    }
    kill(program_child(wall), SIGKILL);
    ck_assert_int_eq(process_wait(wall->process), 1);
    shell("cd home/kiosk && head -1 log.txt | grep -qx 'old line 03....' &&"
          "grep -q 'old line 065536' log.txt &&"
          "tail -1 log.txt | grep -q '^20..-..-.. ..:..:.. the wall crashed.* again, with only'");
    ck_assert(strstr(program_run("doctor").out, "kiosk/log.txt, last written 20"));
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, the_log_keeps_its_newest_lines_and_says_why_the_supervisor_gave_up,
                   "it needs POSIX signals; win32.kiosk has the .exe's log");
    add_linux_test(tests,
                   a_contact_that_trembles_on_one_spot_does_not_keep_the_board_from_resetting,
                   "Wine gives a full-screen window no touches");
    tcase_add_test(tests, an_archive_that_seems_a_year_old_keeps_all_but_the_visits_that_are_due);
    add_linux_test(tests, a_jump_of_the_clock_erases_no_visit_and_a_weekend_still_counts,
                   "Wine's clock cannot be moved; unit.visits has the rule");
    tcase_add_test(tests, the_pin_is_chosen_first_and_guessing_is_slow_even_after_a_restart);
    tcase_add_test(tests, visitors_can_only_draw_and_the_operator_can_do_the_rest);
    add_linux_test(tests, going_back_to_the_kiosk_stops_the_operators_recording, SAME_CODE);
    tcase_add_test(tests,
                   a_crash_keeps_the_visit_and_erasing_overwrites_it_before_the_attract_loop);
    add_linux_test(tests, an_idle_board_is_archived_and_the_next_visitor_finds_no_trace,
                   "Wine gives a full-screen window no touches");
    add_linux_test(tests,
                   the_operator_picks_from_the_library_and_a_crash_does_not_show_it_to_visitors,
                   "it needs POSIX signals or permissions");
    add_linux_test(tests, wiping_the_glass_draws_nothing,
                   "Wine gives a full-screen window no touches");
}
