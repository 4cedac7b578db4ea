#include "wall/language.h"

#include "language/choice.h"
#include "language/overrides.h"
#include "platform/files.h"
#include "settings/text_file.h"
#include "wall/internal.h"

enum {
    MAX_FILE_BYTES = 1 << 20
};

typedef struct reading {
    mh_wall *wall;
    char *name;
    mh_language_file file;
    char *path, *text; /* the second is NULL if it could not be read */
    bool is_missing;
    mh_error error;
} reading;

static reading *begin_reading(mh_wall *wall) {
    reading *it = MH_NEW(reading);
    it->wall = wall;
    it->name = mh_string_copy(wall->settings->language);
    it->file = mh_settings_language_file(wall->settings_file);
    return it;
}

static void run_reading(void *data) {
    reading *it = data;
    mh_bytes file = {0};
    it->path = mh_language_file_locate(it->file);
    it->is_missing = mh_file_stat(it->path).kind == MH_FILE_MISSING;
    if (!it->is_missing && mh_file_read(it->path, MAX_FILE_BYTES, &file, &it->error)) {
        it->text = mh_text_file_decode(mh_bytes_span(&file));
    }
    MH_RELEASE(&file);
}

static void warn_of_unknown(const reading *it) {
    char *known = mh_languages_list_built_in();
    char *text =
        mh_fill_in(_("There is no language \"{1}\". Manyhands has {2}, and there is no file {3}."),
                   (const char *[]){it->name, known, it->path}, 3);
    mh_warn(it->wall, text);
    free(text);
    free(known);
}

static void finish_reading(void *data, bool wanted) {
    reading *it = data;
    if (wanted && mh_string_equals(it->name, it->wall->settings->language)) {
        mh_overrides_load(it->text);
        if (!it->is_missing && !it->text) {
            mh_warn(it->wall, it->error.message);
        } else if (it->is_missing && !mh_language_is_built_in(it->name)) {
            warn_of_unknown(it);
        }
    }
    free(it->name);
    free(it->path);
    free(it->text);
    free(it);
}

static void use_catalogs(const mh_wall *wall) {
    mh_languages languages = mh_languages_named(wall->settings->language);
    mh_phrases_set_languages(&languages);
    mh_overrides_load(NULL);
}

void mh_wall_language_load(mh_wall *wall) {
    use_catalogs(wall);
    if (wall->settings->language[0]) {
        reading *it = begin_reading(wall);
        run_reading(it);
        finish_reading(it, true);
    }
}

void mh_wall_language_choose(mh_wall *wall, const char *name) {
    mh_preferences_set(wall, "language", name);
    use_catalogs(wall);
    if (wall->settings->language[0]) {
        mh_disk_job_start_in_home(wall, (mh_job){run_reading, finish_reading, begin_reading(wall)});
    }
}
