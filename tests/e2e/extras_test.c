/* The plugins that are shipped as packages, each installed another way. */
#include "plugging.h"

#include <string.h>

static const char *shipped(const char *name) {
    return built_path(scratch_format("share/manyhands/packages/%s.mhplugin", name));
}

static void agree(const char *name, const char *button) {
    WAIT_UNTIL(mh_string_equals(control_text("seat1.consent/name"), name));
    ck_assert_str_eq(control_text("seat1.consent/author"), "The Manyhands project");
    ck_assert(strstr(control_text("seat1.consent/rights"), "runs with your rights"));
    ck_assert(strstr(control_text("seat1.consent/rights"), "comes with Manyhands"));
    ck_assert(!button || !control_exists(button));
    tap("seat1.consent/install");
    await_notice(scratch_format("%s is installed", name));
}

START_TEST(a_package_is_installed_from_the_panel_by_a_drop_and_from_a_file) {
    write_home_file("settings.txt", "", 0);
    expect_success(process_run(WORDS("cp", shipped("vote"), "home")));
    if (!program_is_windows()) {
        setenv("HOME", scratch_path("home"), 1);
    }
    wall = program_open(WALL_FILE);
    open_plugins_panel();
    tap("seat1.plugins/extras.stickers/install");
    tap("seat1.consent/cancel");
    tap("seat1.plugins/extras.stickers/install");
    agree("Stickers", "seat1/extras.stickers/sticker");
    WAIT_UNTIL(
        mh_string_equals(control_state("seat1.plugins/extras.stickers/enabled"), "selected"));
    choose("seat1/extras.stickers/sticker");

    scratch_write("cut.mhplugin", "PK");
    drop_file(wall, scratch_path("cut.mhplugin"), at(900, 500));
    await_notice("Cannot install cut.mhplugin");
    drop_file(wall, shipped("plotter"), at(900, 500));
    agree("Function plotter", "seat1/extras.plotter/graph");
    ck_assert(!control_exists("seat1.plugins"));
    choose("seat1/extras.plotter/graph");

    open_plugins_panel();
    tap("seat1.plugins/file");
    if (program_is_windows()) {
        tap("seat1.picker/close");
        drop_file(wall, shipped("vote"), at(900, 500));
    } else {
        tap("seat1.picker/file/vote.mhplugin");
    }
    agree("Class vote", NULL);
    program_close(wall);
    ck_assert_ptr_nonnull(listed_plugin("extras.vote"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_package_is_installed_from_the_panel_by_a_drop_and_from_a_file);
}
