/* Which formats there are. A library that is not built in is asked by a child. */
#include "base/log.h"
#include "formats/child_link.h"
#include "host/watch.h"
#include "package/installed.h"
#include "platform/folders.h"

#include <stdatomic.h>

/* What a library has said of itself. The list only grows, so any thread may read it. */
typedef struct known_library {
    struct known_library *next;
    uint64_t key;
    mh_bytes description;
} known_library;

static _Atomic(known_library *) known;

static const known_library *find_known(uint64_t key) {
    const known_library *it = known;
    while (it && it->key != key) {
        it = it->next;
    }
    return it;
}

static void remember(uint64_t key, mh_span description) {
    known_library *it = MH_NEW(known_library);
    it->key = key;
    mh_bytes_append(&it->description, description.data, description.size);
    it->next = known;
    while (!atomic_compare_exchange_weak(&known, &it->next, it)) {
    }
}

/* False if the library is refused. One that crashes or hangs is only logged. */
static bool ask_child(mh_formats *formats, const char *path, uint64_t key, mh_error *refusal) {
    mh_format_link link = {.formats = formats, .cancel_check = formats->cancel_check};
    mh_report report = {0};
    bool is_refused = false;
    if (mh_format_link_start(&link)) {
        mh_format_link_expect(&link, MH_WORK_ANSWER, (mh_format_owner){.name = mh_path_name(path)});
        mh_message_put_text(&link.out, path, MH_FORMAT_MAX_TEXT_BYTES);
        mh_format_link_send(&link, MH_FORMAT_DESCRIBE, (mh_span){0});
    }
    mh_format_message kind = mh_format_link_receive(&link, NULL);
    mh_span description = mh_bytes_span(&link.payload);
    if (kind == MH_FORMAT_DESCRIPTION && mh_formats_add_described(formats, path, description)) {
        remember(key, description);
    } else if (kind == MH_FORMAT_RESULT &&
               mh_format_link_take_result(&link, &(bool){false}, NULL, &report)) {
        is_refused = true;
        *refusal = report.error;
    } else {
        mh_format_link_reject(&link);
        if (mh_format_link_is_wanted(&link)) {
            formats->left_out = link.fault;
            mh_log("%s while it was loaded, so its formats are left out", link.fault.message);
        }
    }
    mh_strings_release(&report.warnings);
    mh_format_link_close(&link);
    return !is_refused;
}

static bool add(mh_formats *formats, const char *path, bool is_builtin, mh_error *refusal) {
    if (mh_watch_is_blocked(path)) {
        return true;
    }
    if (is_builtin || !formats->runs_in_children) {
        return mh_formats_add(formats, path, refusal);
    }
    uint64_t key = mh_library_key(path);
    const known_library *it = find_known(key);
    if (it) {
        mh_formats_add_described(formats, path, mh_bytes_span(&it->description));
        return true;
    }
    return ask_child(formats, path, key, refusal);
}

/* With an `error`, the first refusal goes there and not to the log. */
static bool add_all(mh_formats *formats, const mh_strings *paths, bool are_builtin,
                    mh_error *error) {
    bool are_sound = true;
    MH_EACH (char *const, path, paths) {
        mh_error refusal;
        if (add(formats, *path, are_builtin, &refusal)) {
            continue;
        }
        if (error && are_sound) {
            *error = refusal;
        } else {
            mh_log("%s", refusal.message);
        }
        are_sound = false;
    }
    return are_sound;
}

bool mh_formats_load_listed(mh_formats *formats, const mh_strings *more,
                            const mh_strings *installed, mh_error *error) {
    bool builtin_only = mh_watch() && mh_watch()->restart_info.builtin_only;
    formats->runs_in_children = !mh_plugins_run_inside();
    bool are_given_sound = builtin_only || add_all(formats, more, false, error);
    mh_strings builtin = {0};
    mh_plugins_find_builtin(&builtin);
    add_all(formats, &builtin, true, NULL);
    mh_strings_release(&builtin);
    mh_formats_add_film(formats);
    if (!builtin_only) {
        add_all(formats, installed, false, NULL);
    }
    return are_given_sound;
}

bool mh_formats_load(mh_formats *formats, const mh_strings *more, mh_error *error) {
    char *home = mh_folder_home();
    mh_installed_list installed = mh_installed_read(home);
    mh_strings libraries = mh_installed_libraries(&installed);
    bool is_loaded = mh_formats_load_listed(formats, more, &libraries, error);
    mh_strings_release(&libraries);
    mh_installed_release(&installed);
    free(home);
    return is_loaded;
}
