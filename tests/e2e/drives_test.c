/* Ink goes on, whichever drive hangs. Each test ends by checking that the wall's thread has not
 * touched any of its drives, not even while they answered. */
#include "handout.h"
#include "kiosk_operator.h"
#include "rig/toplevel.h"
#include "unit/image_fixtures.h"
#include "viewers.h"
#include "whiteboard.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static MH_ARRAY(drive *) drives;
static size_t strokes;

static drive *mount(const char *name) {
    drive *disk = drive_mount(name);
    MH_PUSH(&drives, disk);
    return disk;
}

/* Until the first board shows, there is no ink to hold up. */
static void start_counting(void) {
    MH_EACH (drive *, disk, &drives) {
        drive_forget_calls(*disk);
    }
}

static void expect_untouched(void) {
    MH_EACH (drive *, disk, &drives) {
        ck_assert_str_eq(drive_calls_of(*disk, toplevel_process(wall->window)), "");
    }
}

/* Below the notices, and clear of the panels. */
static void expect_ink(void) {
    double y = 500 + 20 * (double)strokes++;
    ck_assert(!color_is_dark(screen_pixel(at(100, y))));
    touch_drag(at(60, y), at(140, y));
    WAIT_UNTIL(color_is_dark(screen_pixel(at(100, y))));
}

static bool shows_first_stroke(void) {
    return color_is_dark(screen_pixel(at(100, 500)));
}

static bool screen_says(const char *words) {
    return strstr(read_text(scratch_path("controls")), words) != NULL;
}

static bool exists(const char *name) {
    return access(scratch_path(name), F_OK) == 0;
}

static fixture_color paint_red(int x, int y) {
    (void)x, (void)y;
    return (fixture_color){255, 0, 0, 255};
}

static const char *write_picture(const char *name) {
    const mh_bytes *png = fixture_write(&(image_fixture){paint_red, .width = 64, .height = 64});
    FILE *file = fopen(scratch_path(name), "wb");
    ck_assert(file && fwrite(png->items, 1, png->count, file) == png->count && fclose(file) == 0);
    fixture_release();
    return scratch_path(name);
}

static void offer_as_downloads(const char *name) {
    shell(scratch_format("mkdir user && ln -s \"$PWD\"/%s user/Downloads", name));
    make_user_folders();
}

static void tap_place(const char *panel, const char *label) {
    for (int number = 1;; number++) {
        const char *place = scratch_format("%s/place%d", panel, number);
        if (mh_string_equals(control_text(place), label)) {
            tap(place);
            return;
        }
    }
}

START_TEST(a_dead_place_holds_up_neither_ink_nor_the_other_places) {
    drive *share = mount("share");
    write_picture("share/flag.png");
    offer_as_downloads("share");
    open_wall();
    start_counting();
    drive_hang(share);
    choose_from_menu("picture");
    WAIT_UNTIL(control_exists("seat1.picker/nothing"));
    tap_place("seat1.picker", "Downloads");
    WAIT_UNTIL(screen_says("Its drive is slow or does not answer"));
    expect_ink();
    tap("seat1.picker/place1");
    WAIT_UNTIL(screen_says("Nothing to choose"));

    drive_fail(share, EIO);
    tap_place("seat1.picker", "Downloads");
    WAIT_UNTIL(screen_says("cannot "));
    drive_hang(share);
    tap_place("seat1.picker", "Downloads");
    WAIT_UNTIL(screen_says("does not answer"));
    drive_restore(share);
    tap("seat1.picker/file/flag.png");
    await_count("image", 1);
    expect_untouched();
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);
}
END_TEST

/* It fails and does not hang, as Wine itself asks every letter whenever a file is examined. */
START_TEST(a_dead_drive_letter_is_listed_untried) {
    drive *share = mount("share");
    write_picture("share/flag.png");
    make_user_folders();
    shell("ln -s \"$PWD\"/share wine/dosdevices/s:");
    open_wall();
    drive_fail(share, EIO);
    choose_from_menu("picture");
    tap_place("seat1.picker", "S:/");
    WAIT_UNTIL(screen_says("cannot "));
    expect_ink();
    drive_restore(share);
    tap_place("seat1.picker", "S:/");
    tap("seat1.picker/file/flag.png");
    await_count("image", 1);
    program_close(wall);
}
END_TEST

START_TEST(transfers_that_hang_hold_up_no_others_nor_the_end) {
    drive_may_hang_at_exit();
    drive *share = mount("share");
    const char *stuck = write_picture("share/flag.png");
    offer_as_downloads("share");
    open_wall();
    start_counting();
    choose_from_menu("export");
    tap_place("seat1.export", "Downloads");
    drive_hang(share);
    tap("seat1.export/export");
    drop_file(wall, stuck, at(900, 400));
    WAIT_UNTIL(drive_waiting(share) == 2);
    expect_ink();
    drop_file(wall, write_picture("local.png"), at(900, 400));
    await_count("image", 1);
    choose_from_menu("export");
    tap("seat1.export/export");
    WAIT_UNTIL(exists("user/Documents/wall.pdf"));
    WAIT_UNTIL(screen_says("Waiting for wall.pdf") && screen_says("Waiting for flag.png"));
    expect_untouched();
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);
}
END_TEST

static const char *find_tile(const char *ending) {
    for (int number = 1; control_exists(scratch_format("bar.library/session%d", number));
         number++) {
        const char *tile = scratch_format("bar.library/session%d", number);
        if (mh_string_has_ending(control_text(tile), ending)) {
            return tile;
        }
    }
    return NULL;
}

/* A second tap would open it. */
static void choose_tile(const char *ending) {
    WAIT_UNTIL(find_tile(ending));
    if (!mh_string_equals(control_state(find_tile(ending)), "selected")) {
        choose(find_tile(ending));
    }
}

START_TEST(the_board_takes_ink_while_a_session_opens_and_while_the_last_closes) {
    drive *stick = mount("stick");
    wall = program_open("stick/lesson.mhs");
    expect_ink();
    start_counting();
    drive_hang(stick);
    expect_ink();
    tap("bar/library");
    tap("bar.library/new");
    WAIT_UNTIL(!shows_first_stroke());
    expect_ink();
    drive_restore(stick);
    WAIT_UNTIL(session_count("stick/lesson.mhs", "stroke") == 2 ||
               (exists("home/sessions/lesson (rescued).mhs") &&
                session_count("home/sessions/lesson (rescued).mhs", "stroke") == 2));
    expect_untouched();
    program_close(wall);

    open_wall();
    start_counting();
    tap("bar/library");
    choose_tile("lesson");
    drive_hang(stick);
    tap("bar.library/open");
    WAIT_UNTIL(screen_says("lesson.mhs. Its drive is slow"));
    expect_ink();
    drive_restore(stick);
    WAIT_UNTIL(shows_first_stroke() && !screen_says("Its drive is slow"));
    await_count("stroke", 1);
    expect_untouched();
    program_close(wall);
}
END_TEST

START_TEST(a_session_that_will_not_open_is_named_with_its_cause_or_cancelled) {
    drive *stick = mount("stick");
    wall = program_open("stick/lesson.mhs");
    expect_ink();
    program_close(wall);
    open_wall();
    start_counting();
    tap("bar/library");
    choose_tile("lesson");
    drive_fail(stick, EIO);
    tap("bar.library/open");
    WAIT_UNTIL(screen_says("lesson.mhs: Input/output error"));

    drive_restore(stick);
    tap("bar/library");
    choose_tile("lesson");
    drive_hang(stick);
    tap("bar.library/open");
    tap(await_notice_button("cancel"));
    WAIT_UNTIL(!screen_says("Its drive is slow"));
    drive_restore(stick);
    WAIT_UNTIL(drive_waiting(stick) == 0);
    expect_ink();
    expect_untouched();
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), 1);
    ck_assert_uint_eq(session_count("stick/lesson.mhs", "stroke"), 1);
}
END_TEST

START_TEST(what_is_due_to_a_home_folder_that_hangs_gets_there_later) {
    drive *home = mount("home");
    open_wall_with("share_listen = 127.0.0.1:0");
    start_counting();
    tap("bar/share");
    WAIT_UNTIL(control_exists("bar.share/link"));
    WAIT_UNTIL(process_run(WORDS("sh", "-c", "ls home/links/*.txt")).status == 0);
    drive_hang(home);
    tap("bar.share/stop");
    tap("bar/settings");
    ck_assert_str_eq(control_state("bar.settings/snap_shapes"), "normal");
    choose("bar.settings/snap_shapes");
    choose_from_menu("plugins");
    tap("seat1.plugins/close");
    tap("bar/library");
    tap("bar.library/new");
    expect_ink();
    /* Every command looks into its home folder. */
    WAIT_UNTIL(strstr(output_of("env", "MANYHANDS_HOME=other", program_path(), "dump", WALL_FILE),
                      "\"stroke\""));
    WAIT_UNTIL(screen_says("home. Its drive is slow"));
    drive_restore(home);
    WAIT_UNTIL(!shows_first_stroke() && !screen_says("Its drive is slow"));
    expect_untouched();
    program_close(wall);
    shell("grep -q '^snap_shapes = on' home/settings.txt && grep -q sessions/ home/last-session && "
          "test -z \"$(ls home/links)\"");
}
END_TEST

START_TEST(the_librarys_actions_and_replays_leave_the_disk_to_other_threads) {
    mount("home");
    make_user_folders();
    wall = program_open(NULL);
    start_counting();
    expect_ink();
    choose_from_menu("import");
    tap("seat1.picker/close");
    tap("bar/library");
    tap("bar.library/duplicate");
    choose_tile("(copy)");
    tap("bar.library/rename");
    WAIT_UNTIL(control_exists("bar.library/name"));
    key_type("Twin");
    WAIT_UNTIL(mh_string_equals(control_text("bar.library/name"), "Twin"));
    tap("bar.library/done");
    choose_tile("Twin");
    tap("bar.library/replay");
    tap("replay.top/close");
    WAIT_UNTIL(control_exists("bar"));
    if (!control_exists("bar.library")) {
        tap("bar/library");
    }
    choose_tile("Twin");
    tap("bar.library/delete");
    WAIT_UNTIL(!control_exists("bar.library/session2"));
    choose("bar.library/bin");
    choose_tile("Twin");
    choose("bar.library/destroy");
    tap("bar.library/destroy");
    WAIT_UNTIL(control_exists("bar.library/nothing"));
    expect_untouched();
    program_close(wall);
}
END_TEST

START_TEST(a_pdf_is_read_and_copied_without_history_while_ink_goes_on) {
    drive *share = mount("share");
    drive *home = mount("home");
    handout_write("share/book.pdf", 3);
    offer_as_downloads("share");
    open_wall();
    start_counting();
    choose_from_menu("import");
    tap_place("seat1.picker", "Downloads");
    WAIT_UNTIL(control_exists("seat1.picker/file/book.pdf"));
    drive_hang(share);
    tap("seat1.picker/file/book.pdf");
    WAIT_UNTIL(drive_waiting(share) > 0);
    expect_ink();
    drive_restore(share);
    await_count("image", 3);

    tap("bar/library");
    choose_tile("wall");
    if (runs_here("copying to a home that hangs", HOME_UNDER_WINE)) {
        drive_hang(home);
    }
    tap("bar.library/strip");
    WAIT_UNTIL(program_is_windows() || screen_says("Its drive is slow"));
    expect_ink();
    drive_restore(home);
    WAIT_UNTIL(screen_says("wall (no history).mhs"));
    expect_untouched();
    program_close(wall);
    ck_assert_uint_eq(session_count("home/sessions/wall (no history).mhs", "image"), 3);
}
END_TEST

START_TEST(a_kiosk_takes_ink_while_its_home_hangs_and_then_starts_afresh) {
    drive *home = mount("home");
    kiosk_prepare("snap_shapes = off\n");
    wall = program_open("--kiosk");
    expect_ink();
    start_counting();
    drive_hang(home);
    tap("kiosk.visit/finish");
    tap("kiosk.finish/yes");
    WAIT_UNTIL(!control_exists("kiosk.finish"));
    expect_ink();
    drive_restore(home);
    WAIT_UNTIL(!shows_first_stroke());
    expect_ink();
    expect_untouched();
    process_signal(wall->process, SIGTERM);
    ck_assert_int_eq(process_wait(wall->process), 0);
    char *first = (char *)process_run(WORDS("sh", "-c", "ls -tr home/kiosk/archive/*.mhs")).out;
    first[strcspn(first, "\n")] = '\0';
    ck_assert_uint_eq(session_count(first, "stroke"), 2);
}
END_TEST

START_TEST(a_log_that_hangs_holds_up_no_ink) {
    drive *share = mount("share");
    int saved = dup(STDERR_FILENO);
    ck_assert_ptr_nonnull(freopen(scratch_path("share/log"), "w", stderr));
    open_wall();
    dup2(saved, STDERR_FILENO);
    start_counting();
    drive_hang(share);
    drop_file(wall, scratch_write("riddle.xyz", "?"), at(900, 400));
    WAIT_UNTIL(screen_says("riddle.xyz") && drive_waiting(share) == 1);
    expect_ink();
    drive_restore(share);
    expect_untouched();
    program_close(wall);
    ck_assert_ptr_nonnull(strstr(read_text(scratch_path("share/log")), "riddle.xyz"));
}
END_TEST

void add_tests(TCase *tests) {
    if (!drive_is_available("drives that hang")) {
        skip_all("there is no drive to hang");
    }
    tcase_add_test(tests, a_dead_place_holds_up_neither_ink_nor_the_other_places);
    if (program_is_windows()) {
        tcase_add_test(tests, a_dead_drive_letter_is_listed_untried);
    }
    tcase_add_test(tests, the_board_takes_ink_while_a_session_opens_and_while_the_last_closes);
    add_linux_test(tests, transfers_that_hang_hold_up_no_others_nor_the_end, SAME_CODE);
    add_linux_test(tests, a_session_that_will_not_open_is_named_with_its_cause_or_cancelled,
                   SAME_CODE);
    add_linux_test(tests, what_is_due_to_a_home_folder_that_hangs_gets_there_later,
                   HOME_UNDER_WINE);
    add_linux_test(tests, the_librarys_actions_and_replays_leave_the_disk_to_other_threads,
                   SAME_CODE);
    tcase_add_test(tests, a_pdf_is_read_and_copied_without_history_while_ink_goes_on);
    add_linux_test(tests, a_kiosk_takes_ink_while_its_home_hangs_and_then_starts_afresh,
                   HOME_UNDER_WINE);
    add_linux_test(tests, a_log_that_hangs_holds_up_no_ink, SAME_CODE);
}
