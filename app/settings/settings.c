#include "settings/settings.h"

#include "base/utf8.h"
#include "platform/files.h"
#include "platform/machine.h"
#include "settings/layers.h"
#include "settings/line.h"
#include "settings/path.h"

#include <string.h>

struct mh_settings_file {
    char *path;
    mh_bytes document; /* as last read or written */
    mh_named_texts unsaved;
    mh_machine_settings machine;
    mh_settings_reading reading; /* what is in effect */
    char *sessions_folder;

    void (*on_change)(void *context); /* NULL: changes are saved at once */
    void *context;
    bool has_news, has_failed;
};

struct mh_settings_save {
    mh_settings_file copy; /* of the path and what is unsaved; the machine's part is lent */
    bool is_saved;
    mh_error error;
};

/* A missing file reads as a new one. On failure the document stays as it was. */
static bool load(mh_settings_file *file, mh_error *error) {
    mh_bytes document = {0};
    if (mh_file_stat(file->path).kind == MH_FILE_MISSING) {
        document = mh_document_create(&file->machine.defaults, &file->machine.locked);
    } else if (!mh_file_read(file->path, MH_SETTINGS_FILE_LIMIT, &document, error)) {
        MH_RELEASE(&document);
        return false;
    }
    MH_RELEASE(&file->document);
    file->document = document;
    return true;
}

static bool save(const mh_settings_file *file, mh_error *error) {
    return mh_file_write_with_folders(file->path, mh_bytes_span(&file->document), error);
}

static void read_again(mh_settings_file *file) {
    mh_settings_reading_release(&file->reading);
    file->reading = mh_document_read(mh_bytes_span(&file->document), file->path, false);
    mh_layers_apply(&file->reading, &file->machine);
}

/* For free(): the file that gave it its value; NULL if none did. */
static char *source_of(const mh_settings_file *file, const char *name) {
    switch (mh_settings_origin(file, name)) {
    case MH_SETTING_LOCKED:
        return mh_path_join(file->machine.folder, MH_LOCKED_NAME);
    case MH_SETTING_OF_MACHINE:
        return mh_path_join(file->machine.folder, MH_DEFAULTS_NAME);
    case MH_SETTING_OF_USER:
        return mh_string_copy(file->path);
    default:
        return NULL;
    }
}

static void refuse_sessions_folder(mh_settings_file *file, const char *cause) {
    char *source = source_of(file, "sessions_folder");
    char *problem =
        mh_format("%s: sessions_folder is not used: %s", source ? source : file->path, cause);
    MH_PUSH(&file->reading.problems, problem);
    mh_setting_origin origin = mh_settings_origin(file, "sessions_folder");
    if (origin != MH_SETTING_OF_USER) {
        mh_settings_reading *reading =
            origin == MH_SETTING_LOCKED ? &file->machine.locked : &file->machine.defaults;
        MH_PUSH(&reading->problems, mh_string_copy(problem));
    }
    free(source);
}

static void find_sessions_folder(mh_settings_file *file, const char *home) {
    const char *written = file->reading.values.sessions_folder;
    mh_error error;
    char *expanded = written[0] ? mh_setting_path_expand(written, &error) : NULL;
    if (expanded) {
        char *whole = mh_setting_path_from(home, expanded);
        file->sessions_folder = mh_path_absolute_unresolved(whole);
        free(whole);
    } else if (written[0]) {
        refuse_sessions_folder(file, error.message);
    }
    free(expanded);
}

static mh_settings_file *open_in(const char *home, bool may_write) {
    mh_settings_file *file = MH_NEW(mh_settings_file);
    file->path = mh_path_join(home, "settings.txt");
    file->machine = mh_machine_settings_read();
    mh_error error;
    bool is_new = mh_file_stat(file->path).kind == MH_FILE_MISSING;
    bool done = load(file, &error) && (!is_new || !may_write || save(file, &error));
    read_again(file);
    if (!done) {
        MH_PUSH(&file->reading.problems, mh_string_copy(error.message));
    }
    find_sessions_folder(file, home);
    return file;
}

mh_settings_file *mh_settings_open(const char *home) {
    return open_in(home, true);
}

mh_settings_file *mh_settings_read(const char *home) {
    return open_in(home, false);
}

void mh_settings_close(mh_settings_file *file) {
    if (file) {
        mh_settings_reading_release(&file->reading);
        mh_named_texts_release(&file->unsaved);
        MH_RELEASE(&file->document);
        mh_machine_settings_release(&file->machine);
        free(file->sessions_folder);
        free(file->path);
        free(file);
    }
}

const char *mh_settings_path(const mh_settings_file *file) {
    return file->path;
}

const mh_settings *mh_settings_values(const mh_settings_file *file) {
    return &file->reading.values;
}

const mh_strings *mh_settings_problems(const mh_settings_file *file) {
    return &file->reading.problems;
}

static bool has_problem(const mh_settings_reading *reading, const char *problem) {
    MH_EACH (char *const, each, &reading->problems) {
        if (mh_string_equals(*each, problem)) {
            return true;
        }
    }
    return false;
}

bool mh_settings_is_machines_problem(const mh_settings_file *file, const char *problem) {
    return has_problem(&file->machine.defaults, problem) ||
           has_problem(&file->machine.locked, problem);
}

/* An error may give an address's port apart from it. */
static bool mentions(const char *message, const mh_setting *setting, const mh_settings *values) {
    char *value = mh_setting_spell(setting, values);
    char *colon = mh_string_equals(setting->name, "share_listen") ? strrchr(value, ':') : NULL;
    if (colon && colon != value) {
        *colon = '\0';
    }
    bool is_mentioned = value[0] && strstr(message, value);
    free(value);
    return is_mentioned;
}

void mh_settings_name_source(const mh_settings_file *file, mh_error *error) {
    mh_error cause = *error;
    for (size_t i = 0; i < mh_setting_count; i++) {
        const mh_setting *setting = &mh_setting_table[i];
        bool is_quoted =
            (setting->type == MH_SETTING_ADDRESS || setting->type == MH_SETTING_PATH) &&
            mentions(cause.message, setting, &file->reading.values);
        char *source = is_quoted ? source_of(file, setting->name) : NULL;
        if (source) {
            mh_error_set(error, "%s (%s in %s)", error->message, setting->name, source);
        }
        free(source);
    }
}

bool mh_settings_allow(const mh_settings_file *file, mh_activity activity) {
    return !mh_is_forbidden(file->machine.forbidden, activity);
}

bool mh_settings_is_locked(const mh_settings_file *file, const char *name) {
    return mh_reading_sets(&file->machine.locked, name) ||
           (mh_string_equals(name, "kiosk_take_home") && !mh_settings_allow(file, MH_SHARING));
}

mh_setting_origin mh_settings_origin(const mh_settings_file *file, const char *name) {
    return mh_settings_is_locked(file, name)                ? MH_SETTING_LOCKED
           : mh_reading_sets(&file->reading, name)          ? MH_SETTING_OF_USER
           : mh_reading_sets(&file->machine.defaults, name) ? MH_SETTING_OF_MACHINE
                                                            : MH_SETTING_BUILT_IN;
}

const char *mh_settings_sessions_folder(const mh_settings_file *file) {
    return file->sessions_folder;
}

mh_language_file mh_settings_language_file(const mh_settings_file *file) {
    return (mh_language_file){mh_path_parent(file->path), mh_string_copy(file->machine.folder),
                              mh_string_copy(file->reading.values.language)};
}

char *mh_language_file_locate(mh_language_file it) {
    char *own = mh_format("%s/languages/%s.txt", it.home, it.name);
    char *shared = mh_format("%s/languages/%s.txt", it.machine_folder, it.name);
    bool is_shared = mh_file_stat(own).kind == MH_FILE_MISSING &&
                     mh_machine_check_protected(it.machine_folder, NULL) &&
                     mh_machine_check_protected(shared, NULL);
    free(is_shared ? own : shared);
    free(it.home);
    free(it.machine_folder);
    free(it.name);
    return is_shared ? shared : own;
}

char *mh_settings_language_path(const mh_settings_file *file) {
    return mh_language_file_locate(mh_settings_language_file(file));
}

static void note_unsaved(mh_settings_file *file, const char *name, const char *value) {
    MH_EACH (mh_named_text, earlier, &file->unsaved) {
        if (mh_string_equals(earlier->name, name)) {
            free(earlier->text);
            earlier->text = mh_string_copy(value);
            return;
        }
    }
    MH_PUSH(&file->unsaved, (mh_named_text){mh_string_copy(name), mh_string_copy(value)});
}

static void put_value(const mh_settings_file *file, mh_bytes *document, const char *name,
                      const char *value) {
    const mh_setting *setting = mh_setting_find(name);
    mh_document_set(document, name, value,
                    setting && mh_string_equals(value, setting->initial) &&
                        mh_reading_sets(&file->machine.defaults, name));
}

/* Puts what is unsaved into the document, and then one more change if `name` is not NULL. */
static bool edit(mh_settings_file *file, const char *name, const char *value, mh_error *error) {
    mh_bytes changed = {0};
    mh_bytes_append(&changed, file->document.items, file->document.count);
    MH_EACH (mh_named_text, earlier, &file->unsaved) {
        put_value(file, &changed, earlier->name, earlier->text);
    }
    if (name) {
        put_value(file, &changed, name, value);
    }
    if (changed.count > MH_SETTINGS_FILE_LIMIT) {
        MH_RELEASE(&changed);
        return MH_FAIL(error, "cannot set %s: %s would pass its limit of %d MiB",
                       name ? name : "a setting", file->path, MH_SETTINGS_FILE_LIMIT >> 20);
    }
    MH_RELEASE(&file->document);
    file->document = changed;
    return true;
}

/* Starts from the file as it is now, which the user may have edited. One that cannot be read is
 * never written over. */
static bool change(mh_settings_file *file, const char *name, const char *value, mh_error *error) {
    if (mh_settings_is_locked(file, name)) {
        return MH_FAIL(error, "%s is locked by this computer's administrator", name);
    }
    bool readable = !file->on_change && load(file, error);
    if (!edit(file, name, value, error)) {
        return false;
    }
    bool saved = readable && save(file, error);
    if (saved) {
        mh_named_texts_release(&file->unsaved);
    } else {
        note_unsaved(file, name, value);
    }
    read_again(file);
    if (file->on_change) {
        file->has_news = true;
        file->on_change(file->context);
    }
    return saved || file->on_change;
}

void mh_settings_defer_saving(mh_settings_file *file, void (*on_change)(void *context),
                              void *context) {
    file->on_change = on_change;
    file->context = context;
}

mh_settings_save *mh_settings_save_begin(mh_settings_file *file) {
    if (!file->has_news) {
        return NULL;
    }
    file->has_news = false;
    mh_settings_save *it = MH_NEW(mh_settings_save);
    it->copy.path = mh_string_copy(file->path);
    it->copy.machine = file->machine;
    MH_EACH (mh_named_text, each, &file->unsaved) {
        note_unsaved(&it->copy, each->name, each->text);
    }
    return it;
}

void mh_settings_save_run(mh_settings_save *it) {
    it->is_saved = load(&it->copy, &it->error) && edit(&it->copy, NULL, NULL, &it->error) &&
                   save(&it->copy, &it->error);
}

static void forget_saved(mh_settings_file *file, const mh_named_text *saved) {
    for (size_t i = file->unsaved.count; i-- > 0;) {
        mh_named_text *each = &file->unsaved.items[i];
        if (mh_string_equals(each->name, saved->name) &&
            mh_string_equals(each->text, saved->text)) {
            free(each->name);
            free(each->text);
            MH_REMOVE(&file->unsaved, i);
        }
    }
}

bool mh_settings_save_end(mh_settings_file *file, mh_settings_save *it, mh_error *error) {
    bool is_saved = it->is_saved || MH_FAIL(error, "%s", it->error.message);
    file->has_failed = !is_saved;
    if (is_saved) {
        MH_EACH (const mh_named_text, saved, &it->copy.unsaved) {
            forget_saved(file, saved);
        }
        MH_RELEASE(&file->document);
        file->document = it->copy.document;
        edit(file, NULL, NULL, NULL);
        read_again(file);
    } else {
        MH_RELEASE(&it->copy.document);
    }
    mh_named_texts_release(&it->copy.unsaved);
    free(it->copy.path);
    free(it);
    return is_saved;
}

bool mh_settings_set(mh_settings_file *file, const char *name, const char *value, mh_error *error) {
    const mh_setting *setting = mh_setting_find(name);
    if (!setting) {
        return MH_FAIL(error, "there is no setting \"%s\"", name);
    }
    mh_settings parsed = {0};
    if (!mh_setting_parse(setting, value, &parsed, error)) {
        return false;
    }
    char *spelled = mh_setting_spell(setting, &parsed);
    bool saved = change(file, setting->name, spelled, error);
    free(spelled);
    return saved;
}

/* NULL if the two make no valid name. With a dot in its key one plugin could reach another's. */
static char *plugin_name(const char *id, const char *key) {
    char *name = mh_format(MH_PLUGIN_PREFIX "%s.%s", id, key);
    mh_line_fold_case(name);
    if (strchr(key, '.') || !mh_is_plugin_setting(name)) {
        free(name);
        return NULL;
    }
    return name;
}

const char *mh_settings_plugin_get(const mh_settings_file *file, const char *id, const char *key) {
    char *name = plugin_name(id, key);
    const char *text = NULL;
    MH_EACH (mh_named_text, named, &file->reading.plugin_texts) {
        text = name && mh_string_equals(named->name, name) ? named->text : text;
    }
    free(name);
    return text;
}

bool mh_settings_plugin_set(mh_settings_file *file, const char *id, const char *key,
                            const char *text, mh_error *error) {
    if (!mh_utf8_is_valid(text, strlen(text))) {
        return MH_FAIL(error, "the text for plugin.%s.%s is not UTF-8", id, key);
    }
    char *name = plugin_name(id, key);
    if (!name) {
        return MH_FAIL(error, "plugin.%s.%s cannot name a setting: use letters, digits, _ and -",
                       id, key);
    }
    bool saved = change(file, name, text, error) &&
                 (!file->has_failed || MH_FAIL(error, "%s cannot be written", file->path));
    free(name);
    return saved;
}
