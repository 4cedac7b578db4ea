/* A plugin's life: written, built, checked, packed, installed, used, upgraded and removed. */
#include "plugging.h"

#include <glob.h>
#include <string.h>

#define FOLDER "My Stamp é"
#define TOOL "seat1/local.my-stamp/star"

static void build(void) {
    expect_success(process_run(WORDS("cmake", "--build", FOLDER "/build")));
}

/* On Linux with no flags at all. The .exe's own hint is a Windows path, so it is given again. */
static void configure(void) {
    const char *package = scratch_format("-DManyhands_DIR=%s", built_path("lib/cmake/Manyhands"));
    expect_success(process_run(WORDS("cmake", "-S", FOLDER, "-B", (FOLDER "/build"),
                                     program_is_windows() ? "-DCMAKE_SYSTEM_NAME=Windows" : NULL,
                                     "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc", package)));
}

static void edit_and_build(const char *script) {
    expect_success(
        process_run(WORDS("sed", "-i", script, (FOLDER "/plugin.c"), (FOLDER "/manifest.json"))));
    build();
}

static void pack_and_install(void) {
    expect_success(program_run("plugin", "pack", FOLDER, "-o", "stamp.mhplugin"));
    const char *told = expect_success(program_run("plugin", "install", "stamp.mhplugin", "--yes"));
    ck_assert(strstr(told, "Author:") && strstr(told, "runs with your rights"));
}

/* Returns how many corners it has. */
static size_t draw_star(size_t number) {
    touch_drag(at(300 * (double)number, 300), at(300 * (double)number + 100, 300));
    await_count("stroke", number);
    return stroke_point_count(json_array_get(session_dump(WALL_FILE), number - 1));
}

static size_t count_files(const char *pattern) {
    glob_t found;
    size_t count = glob(scratch_path(pattern), 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static void use_while_developing(void) {
    wall = program_open(WALL_FILE, "--plugin",
                        scratch_format(FOLDER "/build/%s", library_name("my-stamp")));
    choose(TOOL);
    edit_and_build("s/== 0 ? 7/== 0 ? 3/");
    await_notice("reloaded");
    ck_assert_uint_eq(draw_star(3), 7);
    program_close(wall);
    ck_assert_uint_eq(count_files(FOLDER "/build/.running*"), 0);
}

START_TEST(from_nothing_to_a_tool_on_the_wall_and_back) {
    display_start((display_options){0});
    expect_success(program_run("plugin", "new", FOLDER));
    shell("mkdir '" FOLDER "/po'");
    scratch_write(FOLDER "/po/it.po", "msgid \"My stamp\"\nmsgstr \"Il mio timbro\"\n");
    configure();
    build();
    setenv("LANGUAGE", "it_CH", 1);
    open_wall();
    pack_and_install();
    choose(TOOL);
    /* In a language that the program itself lacks. */
    ck_assert_str_eq(control_text("seat1.tray/tool"), "Il mio timbro");
    setenv("LANGUAGE", "en", 1);
    ck_assert_uint_eq(draw_star(1), 11);

    edit_and_build("s/== 0 ? 5/== 0 ? 7/; s/0\\.1\\.0/0.2.0/; s/Five tips/Seven tips/;"
                   "s/My stamp/Seven/");
    pack_and_install();
    WAIT_UNTIL(control_exists("seat1.tray/Seven tips"));
    ck_assert_uint_eq(draw_star(2), 15);
    ck_assert_str_eq(member_text(listed_plugin("local.my-stamp"), "version"), "0.2.0");
    WAIT_UNTIL(count_files("home/plugins/*") == 2);

    open_plugins_panel();
    tap("seat1.plugins/local.my-stamp/remove");
    tap("seat1.plugins/local.my-stamp/confirm");
    WAIT_UNTIL(!control_exists(TOOL));
    program_close(wall);
    ck_assert_uint_eq(count_files("home/plugins/*"), 0);

    open_wall();
    WAIT_UNTIL(color_is_dark(screen_pixel(at(399, 300))));
    ck_assert(!control_exists(TOOL));
    program_close(wall);
    expect_success(program_run("export", WALL_FILE, "-o", "stars.svg"));
    ck_assert(strstr(read_text(scratch_path("stars.svg")), "<path"));
    use_while_developing();
}
END_TEST

static bool is_warned_of(const char *installed, const char *package) {
    const char *told =
        expect_failure(process_run(WORDS(installed, "plugin", "install", package)), "no answer");
    ck_assert_msg(!strstr(told, "Nobody has checked") != !strstr(told, "comes with Manyhands"),
                  "%s", told);
    return strstr(told, "Nobody has checked") != NULL;
}

static void know_own_packages_by_hash(const char *installed) {
    const char *tidy = "a copy/share/manyhands/packages/tidy.mhplugin";
    shell(scratch_format("cp '%s' renamed.zip", tidy));
    ck_assert(!is_warned_of(installed, tidy) && !is_warned_of(installed, "renamed.zip"));
    shell(scratch_format("mkdir tidy && cd tidy && cmake -E tar xf ../renamed.zip && "
                         "sed -i s/neat/wiretap/ manifest.json && "
                         "cmake -E tar cf '../%s' --format=zip *",
                         tidy));
    ck_assert(is_warned_of(installed, tidy));
}

START_TEST(an_installed_copy_serves_cmake_and_pkg_config) {
    expect_success(process_run(WORDS("cmake", "--install", built_path(""), "--prefix", "a copy")));
    const char *installed = scratch_path("a copy/bin/manyhands");
    setenv("MANYHANDS_HOME", scratch_path("home"), 1);
    know_own_packages_by_hash(installed);
    expect_success(process_run(WORDS(installed, "plugin", "new", FOLDER)));
    expect_failure(process_run(WORDS(installed, "plugin", "new", FOLDER)), "is not empty");
    expect_failure(process_run(WORDS(installed, "plugin", "pack", FOLDER, "-o", "x.mhplugin")),
                   "build the plugin first");
    configure();
    build();
    ck_assert(strstr(read_text(scratch_path(FOLDER "/build/CMakeCache.txt")), "a copy/lib/cmake"));
    outcome tests = process_run(WORDS("ctest", "--test-dir", FOLDER "/build"));
    ck_assert_msg(strstr(tests.out, "0 tests failed out of 2"), "%s", tests.out);
    expect_success(process_run(WORDS(installed, "plugin", "check", FOLDER)));

    const char *const prefixes[] = {scratch_path("a copy"), built_path("")};
    for (size_t i = 0; i < MH_COUNT(prefixes); i++) {
        setenv("PKG_CONFIG_PATH", scratch_format("%s/lib/pkgconfig", prefixes[i]), 1);
        expect_success(process_run(WORDS(
            "sh", "-c",
            "eval cc -shared -fPIC -o plain.so '\"$0\"' $(pkg-config --cflags --libs manyhands)",
            (FOLDER "/plugin.c"))));
    }
    expect_success(program_run("plugin", "check", "plain.so"));
}
END_TEST

static outcome check_with(const char *flaws) {
    setenv("MANYHANDS_FLAWS", flaws, 1);
    return program_run("plugin", "check", test_plugin("sloppy"));
}

START_TEST(check_says_what_is_wrong) {
    const char *told =
        expect_failure(check_with("global nan overlay step icon writer"), "problems");
    const char *const problems[] = {"contact->state",          "board->append answered",
                                    "leaves overlays behind",  "leaves changes behind",
                                    "leaves a step open",      "not SVG path data",
                                    "read what it had written"};
    for (size_t i = 0; i < MH_COUNT(problems); i++) {
        ck_assert_msg(strstr(told, problems[i]), "no '%s' in %s", problems[i], told);
    }
    expect_failure(check_with("cancel"), "crashed (aborted) while test.sloppy/pen had 64 contacts");
    expect_success(check_with("none"));
}
END_TEST

static outcome check_careless(const char *flaws) {
    setenv("MANYHANDS_FLAWS", flaws, 1);
    return program_run("plugin", "check", test_plugin("careless"));
}

START_TEST(check_tries_listeners_commands_and_the_declared_abi) {
    expect_success(check_careless("none"));
    const char *told =
        expect_failure(check_careless("typed answers untested typo kinds"), "6 problems");
    const char *const problems[] = {"typed and erased: pages->get answered",
                                    "Undo gets nowhere",
                                    "of ABI 1: it declares ABI 1 but calls wall->selection",
                                    "\"Shift+Ctrl+K\" of test.careless/work does not parse",
                                    "work can be reached nowhere",
                                    "count can be reached nowhere"};
    for (size_t i = 0; i < MH_COUNT(problems); i++) {
        ck_assert_msg(strstr(told, problems[i]), "no '%s' in %s", problems[i], told);
    }
    told = expect_failure(check_careless("keys redone"), "work never reaches it: the wall takes");
    ck_assert_msg(strstr(told, "count never reaches it: manyhands.select/"), "%s", told);
    ck_assert_msg(strstr(told, "undid and redid: pages->list answered"), "%s", told);
    told = expect_failure(check_careless("open"), "count leaves a step open");
    ck_assert_msg(!strstr(told, "work leaves"), "%s", told);
    expect_failure(check_careless("crash"), "while test.careless/count was run on selections");
}
END_TEST

static outcome pack_as(const char *binary, const char *id, const char *version, const char *more) {
    scratch_write("manifest.json",
                  scratch_format("{\"id\": \"%s\", \"name\": \"Careful\", \"version\": \"%s\", "
                                 "\"author\": \"Tests\", \"licence\": \"MIT\", %s}",
                                 id, version, more));
    return program_run("plugin", "pack", ".", "--binary", binary, "-o", "out.mhplugin");
}

START_TEST(pack_holds_the_manifest_against_the_binary) {
    const char *binary = test_plugin("careless");
    const char *const id = "test.careless";
    expect_failure(pack_as(binary, "test.other", "1.0.0", "\"abi\": 1"), "has the id test.other");
    expect_failure(pack_as(binary, id, "1.1", "\"abi\": 1"), "has the version 1.1, but");
    expect_failure(pack_as(binary, id, "1.0.0", "\"abi\": 2"), "has the abi 2, but");
    expect_failure(pack_as(binary, id, "1.0.0", "\"abi\": 1, \"bundle\": [\"gone.so\"]"),
                   "names gone.so, which is not beside");
    expect_failure(pack_as("gone.so", id, "1.0.0", "\"abi\": 1"), "no such file");

    /* The same code, with a header that says it is for arm64. */
    shell(scratch_format(
        "cp '%s' arm.so && printf '\\267' | dd of=arm.so bs=1 seek=18 conv=notrunc 2>&1", binary));
    expect_failure(pack_as("arm.so", id, "7.7.7", "\"abi\": 1"), "but arm.so does not");
    ck_assert_uint_eq(count_files("out.*"), 0);
    const char *told = expect_success(pack_as("arm.so", id, "1.0.0", "\"abi\": 1"));
    ck_assert_msg(strstr(told, "abi of arm.so is not checked"), "%s", told);

    told =
        expect_success(pack_as(binary, id, "1.0.0", "\"abi\": 1, \"bundel\": [], \"files\": []"));
    ck_assert_msg(strstr(told, "unknown key \"bundel\"") && strstr(told, "has the name Careful") &&
                      !strstr(told, "\"files\""),
                  "%s", told);
}
END_TEST

START_TEST(check_outlasts_a_hang_and_a_careless_reader) {
    expect_failure(check_with("hang"), "it hung while test.sloppy/pen had one contact");
    expect_failure(check_with("reader"), "while the format words read cut and garbled files");
}
END_TEST

START_TEST(what_is_shipped_passes_the_check) {
    glob_t found;
    ck_assert_int_eq(glob(built_path("share/manyhands/packages/*"), 0, NULL, &found), 0);
    ck_assert_uint_eq(found.gl_pathc, 7);
    ck_assert_int_eq(glob(built_path("lib/manyhands/plugins/*"), GLOB_APPEND, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        expect_success(program_run("plugin", "check", found.gl_pathv[i]));
    }
    globfree(&found);
    ck_assert_uint_eq(count_files("home/*"), 0);
}
END_TEST

START_TEST(a_plugin_that_cannot_load_is_not_installed) {
    const char *package = pack_test_plugin("sloppy", "");
    setenv("MANYHANDS_FLAWS", "load", 1);
    const char *told = expect_failure(program_run("plugin", "install", package), "no answer");
    ck_assert(strstr(told, "Tests") && strstr(told, "Nobody has checked who made it"));
    expect_failure(program_run("plugin", "install", package, "--yes"), "crashes as soon as");

    /* The current folder is no place to look for it. */
    expect_success(process_run(WORDS("cp", test_plugin("needed"), ".")));
    expect_failure(program_run("plugin", "install", pack_test_plugin("needy", ""), "--yes"),
                   scratch_format("it needs is missing: %s", library_name("needed")));
    ck_assert_uint_eq(count_files("home/*"), 0);

    package = pack_test_plugin("needy", ", \"bundle\": [\"needed.so\", \"needed.dll\"]");
    expect_success(program_run("plugin", "install", package, "--yes"));
}
END_TEST

START_TEST(the_command_line_turns_plugins_on_and_off) {
    const char *install = "echo $0 | \"$MANYHANDS_PROGRAM\" plugin install sloppy.mhplugin";
    pack_test_plugin("sloppy", "");
    expect_failure(process_run(WORDS("sh", "-c", install, "n")), "you did not agree");
    ck_assert(!listed_plugin("test.sloppy"));
    expect_success(process_run(WORDS("sh", "-c", install, "Yes")));
    ck_assert(json_is_false(json_object_get(listed_plugin("test.sloppy"), "builtin")));
    ck_assert(json_is_true(json_object_get(listed_plugin("manyhands.pen"), "builtin")));

    scratch_write("in.sloppy", "sloppy content");
    expect_success(program_run("import", "in.sloppy", "-o", WALL_FILE));
    expect_success(program_run("plugin", "disable", "test.sloppy"));
    ck_assert_int_eq(program_run("export", WALL_FILE, "-o", "out.sloppy").status, 2);
    ck_assert(json_is_false(json_object_get(listed_plugin("test.sloppy"), "enabled")));
    expect_success(program_run("plugin", "enable", "test.sloppy"));
    ck_assert(json_is_true(json_object_get(listed_plugin("test.sloppy"), "enabled")));
    expect_success(program_run("export", WALL_FILE, "-o", "out.sloppy"));
    expect_success(program_run("plugin", "remove", "test.sloppy"));
    expect_failure(program_run("plugin", "remove", "test.sloppy"), "no installed plugin");
    expect_failure(program_run("plugin", "disable", "manyhands.pen"), "always on");
    ck_assert_int_eq(program_run("plugin", "remove").status, 2);
    ck_assert_int_eq(program_run("plugin", "frobnicate").status, 2);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, from_nothing_to_a_tool_on_the_wall_and_back);
    tcase_add_test(tests, check_says_what_is_wrong);
    tcase_add_test(tests, a_plugin_that_cannot_load_is_not_installed);
    add_linux_test(tests, an_installed_copy_serves_cmake_and_pkg_config,
                   "it installs the Linux build");
    add_linux_test(tests, check_tries_listeners_commands_and_the_declared_abi, SAME_CODE);
    add_linux_test(tests, pack_holds_the_manifest_against_the_binary, SAME_CODE);
    add_linux_test(tests, check_outlasts_a_hang_and_a_careless_reader, SAME_CODE);
    add_linux_test(tests, what_is_shipped_passes_the_check, SAME_CODE);
    add_linux_test(tests, the_command_line_turns_plugins_on_and_off, SAME_CODE);
}
