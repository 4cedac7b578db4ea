/* What the Windows installer changes on the machine, under Wine and with win32/fake_firewall.h. */
#include "terminal.h"

#include <string.h>
#include <unistd.h>

#define INSTALLED "wine/drive_c/Program Files/Manyhands"
#define MACHINE_FOLDER "wine/drive_c/ProgramData/Manyhands"
#define ENVIRONMENT "HKLM\\System\\CurrentControlSet\\Control\\Session Manager\\Environment"
#define BIN "C:\\Program Files\\Manyhands\\bin"
#define RULE(bin) "Manyhands|Manyhands|" bin "\\manyhands.exe|1|1|3|1\n"

static const char *old_path;

static const char *wine(const char *const *arguments) {
    const char *words[16] = {WINE};
    for (size_t count = 1; *arguments; count++) {
        words[count] = *arguments++;
    }
    outcome result = process_run(words);
    ck_assert_msg(result.status == 0, "%s: status %d, %s", words[1], result.status, result.err);
    return result.out;
}

static void prepare_machine(int folders_on_path) {
    display_start((display_options){0});
    setenv("MANYHANDS_WINE_PREFIX", scratch_path("wine"), 1);
    setenv("FAKE_FIREWALL", scratch_format("Z:%s", scratch_path("rules")), 1);
    shell("cp " PROJECT "/build/packages/manyhands-*-setup.exe setup.exe && cp " PROJECT
          "/build/windows/tests/win32/libfake_firewall.dll .");
    const char *const classes[] = {"E2B3C97F-6AE1-41AC-817A-F6F92166D7DD",
                                   "2C5BC43E-3369-4C33-AB0C-BE9469677AF4"};
    for (size_t i = 0; i < MH_COUNT(classes); i++) {
        wine(WORDS("reg", "add", scratch_format("HKCR\\CLSID\\{%s}\\InprocServer32", classes[i]),
                   "/f", "/ve", "/d",
                   scratch_format("Z:%s", scratch_path("libfake_firewall.dll"))));
    }
    old_path = "%SystemRoot%\\system32";
    for (int i = 0; i < folders_on_path; i++) {
        old_path = scratch_format("%s;C:\\Tools\\number %d", old_path, i);
    }
    wine(WORDS("reg", "add", ENVIRONMENT, "/f", "/v", "Path", "/t", "REG_EXPAND_SZ", "/d",
               old_path));
}

static bool exists(const char *name) {
    return access(scratch_path(name), F_OK) == 0;
}

static void expect_machine(const char *rules, const char *added_to_path) {
    ck_assert_str_eq(read_text(scratch_path("rules")), rules);
    const char *path = wine(WORDS("reg", "query", ENVIRONMENT, "/v", "Path"));
    ck_assert_msg(
        strstr(path, scratch_format("REG_EXPAND_SZ    %s%s\r\n", old_path, added_to_path)),
        "the PATH ends with %s", path + strlen(path) * 19 / 20);
}

/* It goes on in a copy of itself. */
static void uninstall(const char *folder) {
    wine(WORDS(scratch_format("%s\\Uninstall.exe", folder), "/S"));
    wine(WORDS("--wait"));
}

START_TEST(it_adds_the_rule_and_the_path_once_and_takes_both_back) {
    prepare_machine(2);
    scratch_write("rules", "Manyhands||c:\\program files\\manyhands\\bin\\manyhands.exe|1|0|2|1\n");
    for (int i = 0; i < 2; i++) {
        wine(WORDS("setup.exe", "/S"));
        expect_machine(RULE(BIN), ";" BIN);
        ck_assert(exists(MACHINE_FOLDER "/plugins") && !exists(INSTALLED "/install-warnings.txt"));
    }
    /* Anything else there would be found by other programs too. */
    ck_assert_str_eq(shell("ls '" INSTALLED "/bin' | grep -vE '^manyhands(-[a-z]+)?[.]exe$'"),
                     "manyhands.com\n");

    /* A shell that is typed at waits for no GUI program, and would take the answer itself. */
    wine(WORDS("--wait"));
    setenv("MANYHANDS_HOME", scratch_path("home"), 1);
    terminal cmd = terminal_start_cmd();
    WAIT_UNTIL(terminal_shows(&cmd, ">"));
    terminal_type(&cmd, "manyhands plugin install \"" BIN
                        "\\..\\share\\manyhands\\packages\\tidy.mhplugin\"\r");
    WAIT_UNTIL(terminal_shows(&cmd, "[y/N]"));
    terminal_type(&cmd, "y\r");
    WAIT_UNTIL(terminal_shows(&cmd, "Installed") && strchr(strstr(cmd.shown, "Installed"), '>'));
    terminal_type(&cmd, "manyhands doctor >doctor.txt & exit\r");
    process_wait(cmd.program);
    const char *checkup = read_text(scratch_path("doctor.txt"));
    ck_assert_msg(strstr(checkup, "on the PATH is this copy"), "%s", checkup);

    uninstall("C:\\Program Files\\Manyhands");
    expect_machine("", "");
    ck_assert(!exists(MACHINE_FOLDER) && !exists(INSTALLED));
}
END_TEST

START_TEST(an_upgrade_keeps_the_choices_until_a_switch_changes_them) {
    /* Several times as long as a string of NSIS, and too long for Wine to pass on to programs. */
    prepare_machine(200);
    scratch_write("rules", "");
    wine(WORDS("setup.exe", "/S", "/NOFIREWALL"));
    expect_machine("", ";" BIN);
    scratch_write(MACHINE_FOLDER "/locked.txt", "# The school's\n");
    wine(WORDS("setup.exe", "/nopath", "/S"));
    expect_machine("", "");
    wine(WORDS("setup.exe", "/S", "/FIREWALL"));
    expect_machine(RULE(BIN), "");
    wine(WORDS("setup.exe", "/S", "/PATH", "/D=C:\\Moved"));
    expect_machine(RULE("C:\\Moved\\bin"), ";C:\\Moved\\bin");
    uninstall("C:\\Moved");
    expect_machine("", "");
    ck_assert_str_eq(read_text(scratch_path(MACHINE_FOLDER "/locked.txt")), "# The school's\n");
}
END_TEST

START_TEST(what_goes_wrong_is_written_down_and_the_rest_is_installed) {
    prepare_machine(2);
    shell("mkdir -p wine/drive_c/ProgramData && echo planted >" MACHINE_FOLDER);
    wine(WORDS("setup.exe", "/S"));
    const char *warnings = read_text(scratch_path(INSTALLED "/install-warnings.txt"));
    ck_assert_msg(strstr(warnings, "it is now C:\\ProgramData\\Manyhands.untrusted-") &&
                      strstr(warnings, "cannot change Windows Firewall's rules"),
                  "%s", warnings);
    ck_assert(exists(MACHINE_FOLDER "/plugins"));
    scratch_write("rules", "");
    expect_machine("", ";" BIN);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, it_adds_the_rule_and_the_path_once_and_takes_both_back);
    tcase_add_test(tests, an_upgrade_keeps_the_choices_until_a_switch_changes_them);
    tcase_add_test(tests, what_goes_wrong_is_written_down_and_the_rest_is_installed);
}
