/* doctor --report: the findings and the settings, fit to attach to a public bug report. It opens no
 * session, key or log. */
#include "cli/doctor/checks.h"
#include "cli/doctor/masks.h"
#include "platform/files.h"
#include "platform/system.h"

#include <string.h>

#define FIRST_LINE "Manyhands doctor report\n"
enum {
    MAX_REPORT_BYTES = 1 << 20
};

static bool is_fit_to_show(const mh_setting *setting) {
    bool is_free_text = setting->type == MH_SETTING_NAME || setting->type == MH_SETTING_PATH ||
                        setting->type == MH_SETTING_ADDRESS || setting->type == MH_SETTING_DEVICE;
    return !is_free_text || mh_string_equals(setting->name, "sessions_folder") ||
           mh_string_equals(setting->name, "share_listen");
}

char *mh_doctor_spell_setting(const mh_doctor *doctor, const mh_setting *setting,
                              bool is_for_report) {
    char *value = mh_setting_spell(setting, mh_settings_values(doctor->settings));
    char *line = mh_format("%s = %s", setting->name,
                           !value[0]                                   ? "(empty)"
                           : !is_for_report || is_fit_to_show(setting) ? value
                                                                       : "(set)");
    free(value);
    return line;
}

bool mh_doctor_report_check_path(const char *path, mh_error *error) {
    mh_bytes old = {0};
    bool is_free =
        mh_file_stat(path).kind == MH_FILE_MISSING ||
        (mh_file_read(path, MAX_REPORT_BYTES, &old, NULL) && old.count >= strlen(FIRST_LINE) &&
         memcmp(old.items, FIRST_LINE, strlen(FIRST_LINE)) == 0);
    MH_RELEASE(&old);
    return is_free ||
           MH_FAIL(error, "%s exists already and is no report; choose another name", path);
}

static void put_line(mh_bytes *report, const char *line, const mh_masks *masks) {
    char *masked = mh_masks_apply(masks, line);
    mh_bytes_append(report, masked, strlen(masked));
    MH_PUSH(report, '\n');
    free(masked);
}

static void put_settings(mh_bytes *report, const mh_doctor *doctor, const mh_masks *masks) {
    put_line(report, "\nThe user's own settings", masks);
    for (size_t i = 0; i < mh_setting_count; i++) {
        if (mh_settings_origin(doctor->settings, mh_setting_table[i].name) == MH_SETTING_OF_USER) {
            char *line = mh_doctor_spell_setting(doctor, &mh_setting_table[i], true);
            put_line(report, line, masks);
            free(line);
        }
    }
}

static void put_environment(mh_bytes *report, const mh_masks *masks) {
    static const char *const names[] = {"MANYHANDS_HOME",   "MANYHANDS_PRESENT",     "SESSIONNAME",
                                        "XDG_SESSION_TYPE", "XDG_CURRENT_DESKTOP",   "LANG",
                                        "GALLIUM_DRIVER",   "LIBGL_ALWAYS_SOFTWARE", "XMODIFIERS"};
    put_line(report, "\nEnvironment", masks);
    for (size_t i = 0; i < MH_COUNT(names); i++) {
        char *value = mh_environment(names[i]);
        if (value) {
            char *line = mh_format("%s=%s", names[i], value);
            put_line(report, line, masks);
            free(line);
        }
        free(value);
    }
}

bool mh_doctor_report_write(const mh_doctor *doctor, const char *path, mh_error *error) {
    mh_masks masks = mh_masks_of_user();
    char *date = mh_format_local_time("Made %Y-%m-%d %H:%M\n", mh_clock_utc_ms());
    mh_bytes report = {0};
    mh_bytes_append(&report, FIRST_LINE, strlen(FIRST_LINE));
    put_line(&report, date, &masks);
    MH_EACH (char *const, line, &doctor->lines) {
        put_line(&report, *line, &masks);
    }
    put_settings(&report, doctor, &masks);
    put_environment(&report, &masks);
    bool is_written = mh_file_write(path, mh_bytes_span(&report), error);
    MH_RELEASE(&report);
    free(date);
    mh_masks_release(&masks);
    return is_written;
}
