/* What `./dev package` made, each tried in a scratch folder as a new user would. */
#include "plugging.h"

#include <glob.h>
#include <string.h>
#include <unistd.h>

#define DRIVE "wine/drive_c"
#define INSTALLED DRIVE "/Program Files/Manyhands"
#define SHORTCUT DRIVE "/ProgramData/Microsoft/Windows/Start Menu/Programs/Manyhands.lnk"

static const char *package(const char *pattern) {
    glob_t found;
    ck_assert_msg(glob(scratch_format(PROJECT "/build/packages/%s", pattern), 0, NULL, &found) == 0,
                  "there is no package %s", pattern);
    const char *path = scratch_format("%s", found.gl_pathv[0]);
    globfree(&found);
    return path;
}

static bool exists(const char *name) {
    return access(scratch_path(name), F_OK) == 0;
}

static const char *output_of(const char *const *words) {
    outcome result = process_run(words);
    expect_success(result);
    return result.out;
}

static void unzip(const char *pattern, const char *folder) {
    output_of(WORDS("unzip", "-q", package(pattern), "-d", "unzipped"));
    output_of(WORDS("sh", "-c", "mv unzipped/* \"$0\"", folder));
}

static void use_program(const char *name) {
    setenv("MANYHANDS_PROGRAM", scratch_path(name), 1);
}

static void draw_and_reopen(void) {
    open_wall();
    touch_drag(at(300, 300), at(500, 300));
    await_count("stroke", 1);
    program_close(wall);
    open_wall();
    WAIT_UNTIL(color_is_dark(screen_pixel(at(400, 300))));
    program_close(wall);
    expect_success(program_run("export", WALL_FILE, "-o", "wall.pdf"));
    outcome checkup = program_run("doctor");
    expect_success(checkup);
    ck_assert_ptr_nonnull(strstr(checkup.out, "NotoSans-Regular"));
    ck_assert_msg(!strstr(checkup.out, PROJECT), "it uses the checkout: %s", checkup.out);
}

/* The package is opened as a double click opens it. */
static void build_and_install_a_plugin(const char *sdk) {
    expect_success(program_run("plugin", "new", "stamp"));
    output_of(WORDS("cmake", "-S", "stamp", "-B", "stamp/build",
                    scratch_format("-DManyhands_DIR=%s/lib/cmake/Manyhands", scratch_path(sdk)),
                    program_is_windows() ? "-DCMAKE_SYSTEM_NAME=Windows" : NULL,
                    "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc"));
    output_of(WORDS("cmake", "--build", "stamp/build"));
    expect_success(program_run("plugin", "pack", "stamp", "-o", "stamp.mhplugin"));
    wall = program_open("stamp.mhplugin");
    tap("seat1.consent/install");
    choose("seat1/local.stamp/star");
    touch_drag(at(700, 300), at(800, 300));
    await_count("stroke", 2);
    program_close(wall);
}

static const char *completions(const char *line) {
    const char *script = "source root/usr/share/bash-completion/completions/manyhands\n"
                         "COMP_WORDS=(root/usr/bin/manyhands $0) COMP_CWORD=$(wc -w <<<\"$0\")\n"
                         "_manyhands; echo \"${COMPREPLY[*]}\"";
    return output_of(WORDS("bash", "-c", script, line));
}

START_TEST(the_deb) {
    const char *deb = package("manyhands_*.deb");
    output_of(WORDS("apt-get", "install", "--simulate", deb));
    output_of(WORDS("dpkg-deb", "--extract", deb, "root"));
    output_of(WORDS("desktop-file-validate", "root/usr/share/applications/manyhands.desktop"));
    output_of(WORDS("update-mime-database", "root/usr/share/mime"));
    const char *globs = read_text(scratch_path("root/usr/share/mime/globs"));
    ck_assert(strstr(globs, "session:*.mhs") && strstr(globs, "plugin:*.mhplugin"));
    use_program("root/usr/bin/manyhands");
    ck_assert(exists("root/usr/share/manyhands/locale/manyhands/ja.mo"));
    ck_assert(exists("root/usr/share/man/man1/manyhands.1.gz"));
    ck_assert_str_eq(completions("exp"), "export\n");
    ck_assert_str_eq(completions("export a.mhs --w"), "--width\n");
    ck_assert_str_eq(completions("plugin in"), "install\n");
    ck_assert_str_eq(completions("plugin disable manyhands.las"), "manyhands.laser\n");
    draw_and_reopen();
    build_and_install_a_plugin("root/usr");
}
END_TEST

START_TEST(the_portable_zip_and_the_sdk) {
    unzip("manyhands-*-windows-x64.zip", "On a stick");
    unzip("manyhands-sdk-*.zip", "sdk");
    ck_assert(exists("On a stick/share/doc/manyhands/third-party/freetype.txt"));
    ck_assert(exists("On a stick/share/manyhands/locale/pen/de.mo"));
    ck_assert(exists("On a stick/share/manyhands/fonts/NotoSansCJK-Regular.ttc"));
    use_program("On a stick/bin/manyhands.exe");
    const char *headers =
        output_of(WORDS("x86_64-w64-mingw32-objdump", "-p", "On a stick/bin/manyhands.exe"));
    ck_assert_msg(!strstr(headers, "DLL Name: lib"), "it needs a DLL that Windows lacks");
    /* The types of an icon, a version and a manifest. */
    ck_assert(strstr(headers, "ID: 0x00000e") && strstr(headers, "ID: 0x000010") &&
              strstr(headers, "ID: 0x000018"));
    draw_and_reopen();
    build_and_install_a_plugin("sdk");
}
END_TEST

/* Wine writes it out some seconds after its last program has ended. */
static bool registry_has(const char *text) {
    return strstr(read_text(scratch_path("wine/system.reg")), text) != NULL;
}

START_TEST(the_installer_and_its_uninstaller) {
    display_start((display_options){0});
    output_of(WORDS("cp", package("manyhands-*-setup.exe"), "setup.exe"));
    use_program("setup.exe");
    expect_success(program_run("/S"));
    ck_assert(exists(SHORTCUT));
    WAIT_UNTIL(registry_has("Classes\\\\.mhs]") && registry_has("Classes\\\\.mhplugin]"));
    ck_assert(registry_has("Manyhands\\\\bin\\\\manyhands.exe\\\" \\\"%1\\\""));
    use_program(INSTALLED "/bin/manyhands.exe");
    draw_and_reopen();
    build_and_install_a_plugin(INSTALLED);

    output_of(WORDS("cp", WALL_FILE, (INSTALLED "/bin/kept.mhs")));
    use_program(INSTALLED "/Uninstall.exe");
    expect_success(program_run("/S"));
    WAIT_UNTIL(!registry_has("Manyhands.Session"));
    ck_assert(!exists(SHORTCUT));
    ck_assert_str_eq(output_of(WORDS("find", (INSTALLED), "-type", "f", "-printf", "%f\n")),
                     "kept.mhs\n");
    ck_assert(exists("home/plugins") && exists(WALL_FILE));
}
END_TEST

START_TEST(a_clone_installed_by_cmake) {
    output_of(WORDS("git", "clone", "--quiet", ("file://" PROJECT), "clone"));
    setenv("CCACHE_BASEDIR", scratch_path("clone"), 1);
    setenv("CMAKE_C_COMPILER_LAUNCHER", "ccache", 1);
    output_of(WORDS("cmake", "-S", "clone", "--preset", "linux", "-DBUILD_TESTING=OFF",
                    "-DMANYHANDS_WERROR=ON"));
    /* With no cache this takes longer than the rig waits. */
    process *build = process_start(WORDS("cmake", "--build", "clone/build/linux"), "log", NULL);
    while (!process_has_ended(build)) {
        sleep_ms(200);
    }
    ck_assert_msg(build->status == 0, "%.3000s", read_text(scratch_path("log")));
    output_of(WORDS("cmake", "--install", "clone/build/linux", "--prefix", "prefix"));
    output_of(WORDS("rm", "-rf", "clone"));
    use_program("prefix/bin/manyhands");
    draw_and_reopen();
    build_and_install_a_plugin("prefix");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_deb);
    tcase_add_test(tests, the_portable_zip_and_the_sdk);
    tcase_add_test(tests, the_installer_and_its_uninstaller);
    tcase_add_test(tests, a_clone_installed_by_cmake);
}
