/* The folders that hold the user's data, and the user's and the machine's settings. */
#include "cli/doctor/checks.h"
#include "language/choice.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/machine.h"
#include "settings/machine.h"

#include <string.h>

static void check_home(mh_doctor *doctor) {
    mh_error problem;
    mh_doctor_say(doctor, "Program", mh_folder_installation());
    mh_doctor_say(doctor, "Home", mh_string_copy(doctor->home));
    if (!mh_folder_make(doctor->home, &problem) ||
        !mh_folder_check_writable(doctor->home, &problem)) {
        mh_doctor_fail(doctor, "Home", mh_string_copy(problem.message));
    }
}

/* The report has it as written, since a variable may hold the user's or the school's name. */
static void check_sessions_folder(mh_doctor *doctor) {
    const char *chosen = mh_settings_sessions_folder(doctor->settings);
    mh_doctor_say(doctor, "Sessions",
                  chosen ? mh_string_copy(chosen) : mh_path_join(doctor->home, "sessions"));
    if (!chosen) {
        return;
    }
    mh_doctor_hide_end(doctor, chosen, mh_settings_values(doctor->settings)->sessions_folder);
    mh_error problem;
    if (!mh_folder_make(chosen, &problem) || !mh_folder_check_writable(chosen, &problem)) {
        mh_doctor_advise(doctor, "",
                         mh_format("new sessions stay in the home folder: %s", problem.message));
        const char *reason = strrchr(problem.message, ':');
        bool is_apart = reason && reason[1] == ' ';
        mh_doctor_hide_end(doctor, problem.message,
                           is_apart ? reason + strlen(": ") : "it cannot be written to");
    }
}

static void check_language(mh_doctor *doctor) {
    const char *name = mh_settings_values(doctor->settings)->language;
    char *path = mh_settings_language_path(doctor->settings);
    if (!mh_language_is_built_in(name) && mh_file_stat(path).kind != MH_FILE_REGULAR) {
        char *known = mh_languages_list_built_in();
        mh_doctor_advise(
            doctor, "",
            mh_format("the interface stays English: the language \"%s\" is none of %s, "
                      "and there is no %s, nor a protected one in the machine's folder",
                      name, known, path));
        free(known);
    }
    free(path);
}

/* A bad line is quoted after its number, and could be anything that someone has pasted. */
static void keep_quote_from_report(mh_doctor *doctor) {
    char *number = strstr(MH_LAST(&doctor->lines), ", line ");
    char *quote = number ? strchr(number, ':') : NULL;
    if (quote) {
        *quote = '\0';
    }
}

static void list_problems(mh_doctor *doctor, bool of_machine) {
    MH_EACH (char *const, problem, mh_settings_problems(doctor->settings)) {
        if (mh_settings_is_machines_problem(doctor->settings, *problem) == of_machine) {
            mh_doctor_fail(doctor, "", mh_string_copy(*problem));
            keep_quote_from_report(doctor);
        }
    }
}

static void list_machines(mh_doctor *doctor) {
    for (mh_activity each = 0; each < MH_ACTIVITY_COUNT; each++) {
        if (!mh_settings_allow(doctor->settings, each)) {
            mh_doctor_say(doctor, "",
                          mh_format("locked: %s = off", mh_activity_table[each].setting));
        }
    }
    for (size_t i = 0; i < mh_setting_count; i++) {
        mh_setting_origin origin = mh_settings_origin(doctor->settings, mh_setting_table[i].name);
        if (origin == MH_SETTING_LOCKED || origin == MH_SETTING_OF_MACHINE) {
            char *line = mh_doctor_spell_setting(doctor, &mh_setting_table[i], false);
            char *reported = mh_doctor_spell_setting(doctor, &mh_setting_table[i], true);
            mh_doctor_say(
                doctor, "",
                mh_format("%s: %s", origin == MH_SETTING_LOCKED ? "locked" : "default", line));
            mh_doctor_hide_end(doctor, line, reported);
            free(reported);
            free(line);
        }
    }
}

static void check_readable(mh_doctor *doctor, const char *path) {
    mh_error problem;
    if (!mh_machine_check_readable(path, &problem)) {
        mh_doctor_advise(doctor, "", mh_string_copy(problem.message));
    }
}

/* Where the file system ignores case, Locked.txt is found as locked.txt. */
static bool is_read_as(const char *folder, const char *path, const char *name) {
    char *wanted = mh_path_join(folder, name);
    bool is_read = mh_string_compare_folded(mh_path_name(path), name) == 0 &&
                   mh_file_stat(wanted).kind != MH_FILE_MISSING &&
                   mh_file_stat(wanted).modified_ms == mh_file_stat(path).modified_ms;
    free(wanted);
    return is_read;
}

/* One may be misnamed, as settings.txt or the locked.txt.txt that hidden endings make. */
static void check_files(mh_doctor *doctor, const char *folder) {
    mh_strings paths = {0};
    mh_folder_find(folder, ".txt", &paths);
    check_readable(doctor, folder);
    MH_EACH (char *, path, &paths) {
        if (is_read_as(folder, *path, MH_DEFAULTS_NAME) ||
            is_read_as(folder, *path, MH_LOCKED_NAME)) {
            check_readable(doctor, *path);
        } else {
            mh_doctor_advise(doctor, "",
                             mh_format("%s is neither defaults.txt nor locked.txt", *path));
        }
    }
    mh_strings_release(&paths);
}

static void check_machine(mh_doctor *doctor) {
    char *folder = mh_machine_settings_folder();
    bool is_there = mh_file_stat(folder).kind != MH_FILE_MISSING;
    mh_doctor_say(doctor, "Machine", mh_format("%s%s", folder, is_there ? "" : " (not set up)"));
    list_problems(doctor, true);
    list_machines(doctor);
    check_files(doctor, folder);
    free(folder);
}

void mh_doctor_check_settings(mh_doctor *doctor) {
    check_home(doctor);
    check_sessions_folder(doctor);
    mh_doctor_say(doctor, "Settings", mh_string_copy(mh_settings_path(doctor->settings)));
    list_problems(doctor, false);
    check_language(doctor);
    check_machine(doctor);
}
