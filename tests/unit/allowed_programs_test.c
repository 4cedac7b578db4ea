/* Windows' multi-app kiosk runs only the programs that its file lists. The file in docs/kiosk.md
 * must list all that we build, and all that any line of ours starts. */
#include "platform/files.h"
#include "support/suite.h"

#include <string.h>

#define OURS "%ProgramFiles%\\Manyhands\\bin\\"
#define LIBREOFFICE "%ProgramFiles%\\LibreOffice\\program\\"

/* Each call that starts a program on Windows. A file with two of them has two rows. */
static const struct {
    const char *file;
    const char *programs[3];
} starts[] = {
    {"app/audio/helper.c", {OURS "manyhands-audio.exe"}},
    {"app/cli/doctor/kiosk.c",
     {OURS "manyhands-audio.exe", OURS "manyhands-pdf.exe", OURS "manyhands-svg.exe"}},
    {"app/formats/child_link.c", {OURS "manyhands.exe"}},
    {"app/host/load_probe.c", {OURS "manyhands.exe"}},
    {"app/host/proxy/link.c", {OURS "manyhands.exe"}},
    {"app/host/watch.c", {OURS "manyhands.exe"}},
    {"app/image/svg.c", {OURS "manyhands-svg.exe"}},
    /* The first starts the second. */
    {"app/office/convert.c", {LIBREOFFICE "soffice.exe", LIBREOFFICE "soffice.bin"}},
    {"app/pdf/helper.c", {OURS "manyhands-pdf.exe"}},
    /* Windows' settings, which a kiosk does not offer to open. */
    {"app/platform/win32_system_gestures.c", {NULL}},
};

/* These start only what a caller names, or are not part of the Windows program. */
static const char *const passed_over[] = {
    "app/platform/win32_process.c",
    "app/platform/win32_process_group.c",
    "app/platform/win32_console_launcher.c",
    "app/platform/posix_",
    "app/platform/x11_",
};

static const char *const calls[] = {
    "mh_process_start",
    "mh_process_group_start",
    "mh_win32_process_start",
    "CreateProcess",
    "ShellExecute",
    "WinExec",
    "system(",
    "_wsystem",
    "popen",
    "_popen",
    "_wpopen",
    "_spawn",
    "_wspawn",
};

static char *read_source(const char *name) {
    char *path = mh_path_join(SOURCE_FOLDER, name);
    mh_bytes text = {0};
    mh_error error;
    ck_assert_msg(mh_file_read(path, SIZE_MAX, &text, &error), "%s", error.message);
    MH_PUSH(&text, 0);
    free(path);
    return (char *)text.items;
}

static void assert_allowed(const char *program) {
    char *page = read_source("docs/kiosk.md");
    char *entry = mh_format("<App DesktopAppPath=\"%s\"", program);
    const char *list = strstr(page, "<AllowedApps>");
    const char *found = list ? strstr(list, entry) : NULL;
    ck_assert_msg(found && found < strstr(list, "</AllowedApps>"),
                  "the multi-app kiosk in docs/kiosk.md does not allow %s", program);
    free(entry);
    free(page);
}

static size_t count_calls(const char *text) {
    size_t count = 0;
    for (size_t i = 0; i < MH_COUNT(calls); i++) {
        for (const char *at = strstr(text, calls[i]); at; at = strstr(at + 1, calls[i])) {
            /* Comments write "name()". */
            count += at > text && strchr(" (!", at[-1]) &&
                     !mh_string_starts_with(at + strcspn(at, "(\n"), "()");
        }
    }
    return count;
}

static size_t check_file(const char *name) {
    for (size_t i = 0; i < MH_COUNT(passed_over); i++) {
        if (mh_string_starts_with(name, passed_over[i])) {
            return 0;
        }
    }
    size_t rows = 0;
    for (size_t i = 0; i < MH_COUNT(starts); i++) {
        rows += mh_string_equals(starts[i].file, name);
    }
    char *text = read_source(name);
    size_t count = count_calls(text);
    ck_assert_msg(count == rows,
                  "%s starts %d programs, and this test knows of %d. Add what it starts here, "
                  "and to the multi-app kiosk in docs/kiosk.md",
                  name, (int)count, (int)rows);
    free(text);
    return count;
}

static size_t check_folder(const char *folder) {
    char *path = mh_path_join(SOURCE_FOLDER, folder);
    mh_strings names = {0};
    mh_folder_list(path, &names, NULL);
    size_t count = 0;
    MH_EACH (char *, name, &names) {
        char *inner = mh_path_join(folder, *name);
        bool is_code = mh_string_has_any_ending(inner, (const char *[]){".c", ".cpp", NULL});
        count += is_code ? check_file(inner) : check_folder(inner);
        free(inner);
    }
    mh_strings_release(&names);
    free(path);
    return count;
}

START_TEST(every_program_that_a_line_of_ours_starts_is_allowed) {
    ck_assert_uint_eq(check_folder("app") + check_folder("db") + check_folder("plugins"),
                      MH_COUNT(starts));
    for (size_t i = 0; i < MH_COUNT(starts); i++) {
        for (size_t j = 0; j < MH_COUNT(starts[i].programs) && starts[i].programs[j]; j++) {
            assert_allowed(starts[i].programs[j]);
        }
    }
}
END_TEST

/* manyhands.com is not among them: only a person in a terminal starts it. */
START_TEST(every_program_beside_the_wall_is_allowed) {
    mh_strings names = {0};
    mh_folder_list(PROGRAM_FOLDER, &names, NULL);
    size_t count = 0;
    MH_EACH (char *, name, &names) {
        size_t stem = strcspn(*name, ".");
        if (mh_string_equals(*name + stem, PROGRAM_ENDING)) {
            char *program = mh_format("%s%.*s.exe", OURS, (int)stem, *name);
            assert_allowed(program);
            free(program);
            count++;
        }
    }
    ck_assert_uint_ge(count, 3);
    mh_strings_release(&names);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_program_that_a_line_of_ours_starts_is_allowed);
    tcase_add_test(tests, every_program_beside_the_wall_is_allowed);
}
