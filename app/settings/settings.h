/* The user's settings.txt, between the machine's defaults and what its administrator has locked.
 * One thread at a time may use an mh_settings_file. */
#ifndef MH_SETTINGS_SETTINGS_H
#define MH_SETTINGS_SETTINGS_H

#include "settings/table.h"

typedef struct mh_settings_file mh_settings_file;

/* Reads settings.txt in `home`, or writes it if there is none. Cannot fail: what goes wrong is
 * listed among the problems, and the defaults stand in. */
mh_settings_file *mh_settings_open(const char *home);
/* The same, and writes none. */
mh_settings_file *mh_settings_read(const char *home);
void mh_settings_close(mh_settings_file *file);

const char *mh_settings_path(const mh_settings_file *file);
/* Both pointers hold until the file is closed; what they point at follows each change. */
const mh_settings *mh_settings_values(const mh_settings_file *file);
/* A sentence each, naming the file, the line and what is allowed. */
const mh_strings *mh_settings_problems(const mh_settings_file *file);
/* Whether that one of them lies in an administrator's file. */
bool mh_settings_is_machines_problem(const mh_settings_file *file, const char *problem);
/* To an error that quotes an address or a path of the settings, adds which file sets it. */
void mh_settings_name_source(const mh_settings_file *file, mh_error *error);

typedef enum mh_setting_origin {
    MH_SETTING_BUILT_IN,
    MH_SETTING_OF_MACHINE,
    MH_SETTING_OF_USER,
    MH_SETTING_LOCKED, /* cannot be set */
} mh_setting_origin;

mh_setting_origin mh_settings_origin(const mh_settings_file *file, const char *name);
bool mh_settings_is_locked(const mh_settings_file *file, const char *name);
bool mh_settings_allow(const mh_settings_file *file, mh_activity activity);
/* sessions_folder as it was at opening, whole and with its variables put in; NULL for the usual
 * one. Any thread. */
const char *mh_settings_sessions_folder(const mh_settings_file *file);

/* For free(): the file of the language that is set, at home or else, if it is there, beside the
 * machine's settings. Asks the disk. */
char *mh_settings_language_path(const mh_settings_file *file);
/* The same in two steps. Only the second asks the disk, on any thread, and it frees `it`. */
typedef struct mh_language_file {
    char *home, *machine_folder, *name;
} mh_language_file;
mh_language_file mh_settings_language_file(const mh_settings_file *file);
char *mh_language_file_locate(mh_language_file it);

/* Reads the file again, then rewrites this setting's line and no other. `value` is spelled as in
 * the file. One that is not allowed changes nothing. One that cannot be saved fails too, but holds
 * until the file is closed. */
bool mh_settings_set(mh_settings_file *file, const char *name, const char *value, mh_error *error);

/* For a thread that must not wait for a disk. From now on a change holds at once and calls
 * `on_change`, whose task it is to have it saved. */
void mh_settings_defer_saving(mh_settings_file *file, void (*on_change)(void *context),
                              void *context);

typedef struct mh_settings_save mh_settings_save;

/* NULL if nothing has changed since the last one began. One at a time. */
mh_settings_save *mh_settings_save_begin(mh_settings_file *file);
/* On any thread. */
void mh_settings_save_run(mh_settings_save *it);
/* Frees it, and takes in what the user has written to the file meanwhile. */
bool mh_settings_save_end(mh_settings_file *file, mh_settings_save *it, mh_error *error);

/* The text of the line plugin.ID.KEY, valid until the next change; NULL if there is none. */
const char *mh_settings_plugin_get(const mh_settings_file *file, const char *id, const char *key);
/* `id` and `key` are of ASCII letters, digits, '_' and '-', in any case; `id` may hold dots too.
 * `text` is any UTF-8. While saving is deferred, it fails if the last save did. */
bool mh_settings_plugin_set(mh_settings_file *file, const char *id, const char *key,
                            const char *text, mh_error *error);

#endif
