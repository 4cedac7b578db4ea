/* What an administrator sets up for every user, and doctor's report. It leaves screenshots where it
 * is started. */
#include "plugging.h"
#include "rig/drive.h"
#include "rig/machine.h"
#include "rig/toplevel.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TIDY "extras.tidy"
#define TIDY_PACKAGE built_path("share/manyhands/packages/tidy.mhplugin")

static bool is_enabled(const char *id) {
    return json_is_true(json_object_get(listed_plugin(id), "enabled"));
}

static void check_says(const char *text, const char *part) {
    ck_assert_msg(strstr(text, part), "no '%s' in %.3000s", part, text);
}

START_TEST(what_is_locked_or_forbidden_shows_as_such_and_holds) {
    machine_write("defaults.txt", "table = on\n");
    machine_write("locked.txt", "screen_width_mm = 1650\npalm_erase = off\ntouch = draw\n"
                                "fullscreen = on\n"
                                "allow_sharing = off\nallow_installing_plugins = off\n");
    expect_success(program_run("plugin", "install", TIDY_PACKAGE, "--yes", "--all-users"));
    wall = program_open("wall.mhs", "--touch", "navigate");
    tap("start/people");
    tap("seat1.add_people/share");
    await_notice("administrator has turned off sharing");
    touch_drag(program_point(wall, 300, 200), program_point(wall, 500, 200));
    WAIT_UNTIL(color_is_dark(screen_pixel(program_point(wall, 400, 200))));
    ck_assert(!control_exists("bar/share") && !control_exists("size/close"));

    key_press("F11");
    await_notice("Full screen is set by");
    tap("bar/settings");
    ck_assert_str_eq(control_state("bar.settings/palm_erase"), "disabled");
    check_says(control_text("bar.settings/unlocked"), "has not locked");
    ck_assert(toplevel_area(wall->window).top == 0);
    ck_assert_str_eq(control_text("bar.settings/screen_width_mm"), "1650 mm");
    ck_assert_str_eq(control_state("bar.settings/screen_width_mm/more"), "disabled");
    ck_assert(control_exists("bar.settings/palm_erase/locked"));
    ck_assert_str_eq(control_state("bar.settings/table"), "selected");
    ck_assert(!control_exists("bar.settings/table/locked"));
    screen_save("locked-settings.png");
    tap("bar.settings/table");
    WAIT_UNTIL(strstr(read_text(scratch_path("home/settings.txt")), "\ntable = off"));
    tap("bar/settings");

    open_plugins_panel();
    ck_assert_str_eq(control_state("seat1.plugins/" TIDY "/enabled"), "selected");
    ck_assert(control_exists("seat1.plugins/forbidden") && !control_exists("seat1.plugins/file"));
    ck_assert(!control_exists("seat1.plugins/" TIDY "/remove"));
    screen_save("locked-plugins.png");
    expect_failure(program_run("serve", "served.mhs"), "has turned off sharing");
    ck_assert_int_ne(access(scratch_path("served.mhs"), F_OK), 0);
    program_close(wall);
}
END_TEST

START_TEST(a_plugin_for_all_users_is_the_administrators_and_each_may_turn_it_off) {
    const char *entry = machine_plugins_path(TIDY ".json");
    expect_success(program_run("plugin", "install", TIDY_PACKAGE, "--yes", "--all-users"));
    ck_assert(json_is_true(json_object_get(listed_plugin(TIDY), "all_users")));
    expect_failure(program_run("plugin", "remove", TIDY), "installed for all users");
    expect_success(program_run("plugin", "disable", TIDY));
    ck_assert(!is_enabled(TIDY));
    check_says(read_text(entry), "\"enabled\": true");
    expect_success(program_run("plugin", "install", TIDY_PACKAGE, "--yes", "--all-users"));
    ck_assert(is_enabled(TIDY));

    ck_assert_int_eq(chmod(entry, 0666), 0);
    check_says(member_text(listed_plugin(TIDY), "problem"), "can change");
    expect_failure(program_run("plugin", "enable", TIDY), "can change");
    expect_success(program_run("plugin", "remove", TIDY, "--all-users"));
    ck_assert_ptr_null(listed_plugin(TIDY));
}
END_TEST

START_TEST(forbidding_plugins_stops_a_users_own_and_keeps_them) {
    machine_write("locked.txt", "");
    expect_success(program_run("plugin", "install", TIDY_PACKAGE, "--yes"));
    machine_write("locked.txt", "allow_installing_plugins = off\n");
    const char *refusal = "administrator has turned off users' own plugins";
    ck_assert(!is_enabled(TIDY));
    expect_failure(program_run("plugin", "enable", TIDY), refusal);
    expect_failure(program_run("plugin", "install", TIDY_PACKAGE, "--yes"), refusal);
    expect_failure(program_run("wall.mhs", "--plugin", test_plugin("probe")), refusal);
    expect_success(program_run("plugin", "install", TIDY_PACKAGE, "--yes", "--all-users"));
    ck_assert(is_enabled(TIDY));
    machine_write("locked.txt", "");
    ck_assert(json_is_false(json_object_get(listed_plugin(TIDY), "all_users")));
    ck_assert(is_enabled(TIDY));
}
END_TEST

static void draw_and_close(void) {
    touch_drag(program_point(wall, 300, 200), program_point(wall, 500, 200));
    WAIT_UNTIL(color_is_dark(screen_pixel(program_point(wall, 400, 200))));
    program_close(wall);
}

START_TEST(new_sessions_go_to_their_folder_and_home_while_it_is_away) {
    setenv("ROOM", "4b", 1);
    machine_write("locked.txt",
                  scratch_format("sessions_folder = %s%s/%%ROOM%%\n",
                                 program_is_windows() ? "Z:" : "", scratch_path("share")));
    scratch_write("share", "a file is in the folder's way");
    wall = program_open(NULL);
    await_notice("cannot be written to");
    draw_and_close();
    wall = program_open(NULL);
    await_notice("cannot be written to");
    program_close(wall);
    shell("rm share");
    wall = program_open(NULL);
    await_notice("This is a new session in");
    screen_save("sessions-folder.png");
    draw_and_close();
    ck_assert_str_eq(shell("ls home/sessions share/4b | grep -c mhs$"), "2\n");

    shell("cp share/4b/*.mhs 'share/4b/from another room.mhs'");
    ck_assert_uint_eq(json_array_size(parse_json(program_run("sessions", "--json").out)), 3);
    wall = program_open(NULL);
    tap("bar/library");
    WAIT_UNTIL(strstr(read_text(scratch_path("controls")), "from another room"));
    program_close(wall);
}
END_TEST

START_TEST(the_library_opens_while_the_sessions_folder_hangs) {
    machine_write("locked.txt", scratch_format("sessions_folder = %s\n", scratch_path("share")));
    drive *share = drive_mount("share");
    shell("mkdir -p home/sessions");
    wall = program_open("home/sessions/at home.mhs");
    program_close(wall);
    shell(scratch_format("cp home/sessions/*.mhs '%s'", drive_backing_path(share, "away.mhs")));
    drive_hang(share);
    wall = program_open(NULL);
    await_notice("cannot be written to");
    tap("bar/library");
    WAIT_UNTIL(strstr(read_text(scratch_path("controls")), "at home"));
    drive_restore(share);
    WAIT_UNTIL(strstr(read_text(scratch_path("controls")), "\taway"));
    program_close(wall);
}
END_TEST

START_TEST(a_report_has_the_findings_and_nothing_private) {
    machine_write("locked.txt", "screen_width_mm = 1650\nallow_voice_recording = off\n");
    machine_write("defaults.txt", "dark = on\n");
    machine_write("settings.txt", "table = on\n");
    ck_assert_int_eq(chmod(machine_settings_path("defaults.txt"), 0666), 0);
    shell("mkdir -p home/sessions && touch home/sessions/SECRET.mhs");
    scratch_write("home/settings.txt", "paper = grid\nshare_url = https://wall.test/SECRET\n"
                                       "kiosk_wifi_name = SECRET\nplugin.a.key = SECRET\n"
                                       "a pasted SECRET\n");
    outcome result = program_run("doctor", "--report", "report.txt");
    ck_assert_int_eq(result.status, 1);
    check_says(result.out, "\"a pasted SECRET\"");
    const char *report = read_text(scratch_path("report.txt"));
    ck_assert_msg(!strstr(report, "SECRET"), "%.3000s", report);
    static const char *const parts[] = {"plugin ABI",
                                        "locked: screen_width_mm = 1650\n",
                                        "locked: allow_voice_recording = off\n",
                                        "PROBLEM: this computer's defaults.txt is ignored",
                                        "settings.txt is neither defaults.txt nor locked.txt",
                                        "settings.txt, line 5\n",
                                        "\npaper = grid\n",
                                        "\nshare_url = (set)\n"};
    for (size_t i = 0; i < MH_COUNT(parts); i++) {
        check_says(report, parts[i]);
    }
    if (runs_here("the user's folder in a report", "the user's folders are the prefix's own")) {
        setenv("HOME", scratch_keep(realpath(scratch_path(""), NULL)), 1);
        check_says(program_run("doctor", "--report", "report.txt").out, "Report      report.txt");
        check_says(read_text(scratch_path("report.txt")), "Home        ~/home\n");
    }
    expect_failure(program_run("doctor", "--report", "home/settings.txt"), "is no report");
    check_says(read_text(scratch_path("home/settings.txt")), "a pasted SECRET");
}
END_TEST

START_TEST(doctor_tells_the_terminal_more_than_the_report) {
    setenv("USER", "jsmith", 1);
    setenv("SCHOOL", "Hilltop", 1);
    setenv("MANYHANDS_PRESENT", "Q:\\staff\\JSmith\\x", 1);
    scratch_write("share", "a file is in the folder's way");
    machine_write(program_is_windows() ? "Locked.txt" : "locked.txt",
                  scratch_format("sessions_folder = %s%s/%%SCHOOL%%/a\nmonitor = Acme\n"
                                 "allow_sharing: off\nlanguage = xx\ndarc = on\n",
                                 program_is_windows() ? "Z:" : "", scratch_path("share")));
    if (!program_is_windows()) {
        ck_assert_int_eq(chmod(machine_settings_path("locked.txt"), 0600), 0);
    }
    const char *said = program_run("doctor", "--report", "report.txt").out;
    check_says(said, "Hilltop/a");
    check_says(said, "locked: monitor = Acme");
    check_says(said, "the interface stays English");
    check_says(said, "sharing is turned off");
    check_says(strstr(said, "\nMachine"), "Did you mean dark?");
    ck_assert(program_is_windows() || strstr(said, "ordinary users cannot read"));
    ck_assert(!strstr(said, "is neither") && !strstr(said, "Share uses"));
    const char *report = read_text(scratch_path("report.txt"));
    ck_assert_msg(!strstr(report, "Hilltop") && !strstr(report, "Acme"), "%.3000s", report);
    check_says(report, "share/%SCHOOL%/a\n");
    check_says(report, "staff\\(user)\\x");
    check_says(program_run("plugin", "list").err, "Did you mean dark?");
    expect_failure(program_run("serve", "served.mhs"), "Did you mean dark?");
}
END_TEST

void add_tests(TCase *tests) {
    if (!machine_is_available()) {
        skip_all("this user cannot mount a private /etc");
    }
    tcase_add_test(tests, what_is_locked_or_forbidden_shows_as_such_and_holds);
    tcase_add_test(tests, a_plugin_for_all_users_is_the_administrators_and_each_may_turn_it_off);
    add_linux_test(tests, forbidding_plugins_stops_a_users_own_and_keeps_them, SAME_CODE);
    tcase_add_test(tests, new_sessions_go_to_their_folder_and_home_while_it_is_away);
    if (runs_here("a sessions folder that hangs", SAME_CODE)) {
        add_drive_test(tests, the_library_opens_while_the_sessions_folder_hangs);
    }
    tcase_add_test(tests, doctor_tells_the_terminal_more_than_the_report);
    tcase_add_test(tests, a_report_has_the_findings_and_nothing_private);
}
