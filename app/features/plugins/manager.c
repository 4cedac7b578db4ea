#include "features/plugins/manager.h"
#include "base/log.h"
#include "features/launch.h"
#include "features/plugins/in_use.h"
#include "features/plugins/running_copy.h"
#include "host/watch.h"
#include "platform/files.h"
#include "platform/library.h"
#include "platform/machine.h"
#include "platform/system.h"
#include "wall/feature.h"

/* A linker writes its output bit by bit. */
#define SETTLE_MS 250.0
#define QUEUE "plugins"

static void unload(mh_wall *wall, mh_plugin_manager_entry *entry) {
    if (entry->plugin) {
        mh_plugins_unload(mh_wall_plugins(wall), entry->plugin);
    }
    if (entry->copy) {
        mh_running_copy_remove(wall, entry->copy);
    }
    free(entry->problem);
    entry->plugin = NULL;
    entry->copy = entry->problem = NULL;
}

static bool has_failed(const mh_wall *wall, uint64_t key) {
    MH_EACH (const uint64_t, failed, &mh_plugin_manager_of(wall)->failed_keys) {
        if (*failed == key) {
            return true;
        }
    }
    return false;
}

static bool load(mh_wall *wall, mh_plugin_manager_entry *entry, mh_error *error) {
    if (mh_watch_is_blocked(entry->library) || (entry->is_given && has_failed(wall, entry->key))) {
        return true;
    }
    entry->copy = entry->is_given ? mh_running_copy_make(entry->library) : NULL;
    const char *file = entry->copy ? entry->copy : entry->library;
    entry->plugin = mh_plugins_run_inside()
                        ? mh_plugins_load_as(mh_wall_plugins(wall), file, entry->library, error)
                        : mh_plugins_start_child(mh_wall_plugins(wall), file, entry->library);
    if (!entry->plugin) {
        unload(wall, entry);
        entry->problem = mh_string_copy(error->message);
    }
    return entry->plugin != NULL;
}

static mh_plugin_manager_entry *find(const mh_plugin_manager *manager, const char *library) {
    MH_EACH (mh_plugin_manager_entry, entry, &manager->entries) {
        if (library && !entry->is_given && mh_string_equals(entry->library, library)) {
            return entry;
        }
    }
    return NULL;
}

const mh_plugin_manager_entry *mh_plugin_manager_entry_of(const mh_wall *wall,
                                                          const mh_installed *plugin) {
    return find(mh_plugin_manager_of(wall), plugin->library);
}

static void drop_unwanted(mh_wall *wall, const char *retry) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    for (size_t i = manager->entries.count; i-- > 0;) {
        mh_plugin_manager_entry *entry = &manager->entries.items[i];
        const mh_installed *owner = mh_installed_owner(&manager->installed, entry->library);
        bool stays = owner && owner->enabled &&
                     (entry->plugin || !retry || !mh_string_equals(owner->id, retry));
        if (!entry->is_given && !stays) {
            manager->has_unloaded |= entry->plugin != NULL;
            unload(wall, entry);
            free(entry->library);
            MH_REMOVE(&manager->entries, i);
        }
    }
}

static bool awaits_given(const mh_plugin_manager *manager) {
    MH_EACH (const mh_plugin_manager_entry, entry, &manager->entries) {
        if (entry->is_given && entry->plugin && !mh_plugin_has_started(entry->plugin)) {
            return true;
        }
    }
    return false;
}

/* A library given with --plugin stands in for an installed plugin of the same id. */
static void follow_installed(mh_wall *wall, const char *retry, bool hold_back) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    drop_unwanted(wall, retry);
    manager->has_yet_to_follow = !hold_back && awaits_given(manager);
    if (manager->has_yet_to_follow) {
        return;
    }
    MH_EACH (const mh_installed, it, &manager->installed) {
        if (!it->enabled || find(manager, it->library)) {
            continue;
        }
        mh_error error;
        MH_PUSH(&manager->entries,
                (mh_plugin_manager_entry){.library = mh_string_copy(it->library)});
        if (!hold_back && !mh_plugins_runs(mh_wall_plugins(wall), it->id) &&
            !load(wall, &MH_LAST(&manager->entries), &error)) {
            mh_warn(wall, error.message);
        }
    }
}

static void reload_if_rebuilt(mh_wall *wall, mh_plugin_manager_entry *entry) {
    uint64_t key = mh_library_key(entry->library);
    if (key == entry->key || mh_file_stat(entry->library).kind == MH_FILE_MISSING) {
        return;
    }
    entry->key = key;
    unload(wall, entry);
    mh_error error;
    entry->is_reloading = load(wall, entry, &error);
    if (!entry->is_reloading) {
        mh_warn(wall, error.message);
    }
}

typedef struct refresh {
    mh_wall *wall;
    char *id;      /* may be NULL */
    char *problem; /* why it is disabled; may be NULL */
    mh_plugin_change change;
    mh_installed_list installed;
    mh_error error;
} refresh;

static void run_refresh(void *data) {
    refresh *job = data;
    const char *home = mh_wall_home(job->wall);
    job->installed = mh_installed_read(home);
    const mh_installed *it = job->change ? mh_installed_find(&job->installed, job->id) : NULL;
    if (it) {
        (void)(job->change == MH_PLUGIN_REMOVE
                   ? mh_installed_remove(home, it, &job->error)
                   : mh_installed_enable(home, it, job->change == MH_PLUGIN_ENABLE,
                                         job->problem ? job->problem : "", &job->error));
        mh_installed_release(&job->installed);
        job->installed = mh_installed_read(home);
    }
}

static void run_sweep(void *wall) {
    mh_installed_sweep(mh_wall_home(wall));
}

static void run_sweep_after_unloading(void *wall) {
    mh_remove_once_unused(mh_installed_sweep, mh_wall_home(wall));
}

static void finish_sweep(void *wall, bool wanted) {
    (void)wall, (void)wanted;
}

static void sweep(mh_wall *wall) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    mh_job job = {manager->has_unloaded ? run_sweep_after_unloading : run_sweep, finish_sweep,
                  wall};
    manager->has_unloaded = false;
    mh_disk_job_start(wall, job, (mh_disk_job_options){.queue = QUEUE, .must_finish = true});
}

static void finish_refresh(void *data, bool wanted) {
    (void)wanted;
    refresh *job = data;
    mh_plugin_manager *manager = mh_plugin_manager_of(job->wall);
    mh_installed_release(&manager->installed);
    manager->installed = job->installed;
    if (job->error.message[0]) {
        mh_warn(job->wall, job->error.message);
    }
    if (mh_wall_session(job->wall)) {
        follow_installed(job->wall, job->problem ? NULL : job->id, false);
        sweep(job->wall);
    }
    free(job->problem);
    free(job->id);
    free(job);
}

/* Takes over `problem`. */
static void start_refresh(mh_wall *wall, const char *id, mh_plugin_change change, char *problem) {
    refresh *job = MH_NEW(refresh);
    *job = (refresh){.wall = wall, .id = id ? mh_string_copy(id) : NULL, .change = change};
    job->problem = problem;
    mh_disk_job_start(
        wall, (mh_job){run_refresh, finish_refresh, job},
        (mh_disk_job_options){.path = mh_wall_home(wall), .queue = QUEUE, .must_finish = true});
}

void mh_plugin_manager_refresh(mh_wall *wall, const char *id, mh_plugin_change change) {
    start_refresh(wall, id, change, NULL);
}

/* An installed plugin stays off; any other, until it is rebuilt. */
static void turn_off(mh_wall *wall, mh_plugin_manager_entry *entry,
                     const mh_plugin_failure *failure) {
    static const mh_phrase notices[] = {
        [MH_FAULT_CRASH] = N_("The plugin {} crashed and has been turned off. Your work is here."),
        [MH_FAULT_HANG] =
            N_("The plugin {} stopped responding and has been turned off. Your work is here."),
        [MH_FAULT_MEMORY] =
            N_("The plugin {} took too much memory and has been turned off. Your work is here.")};
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    const mh_installed *it =
        entry->is_given ? NULL : mh_installed_owner(&manager->installed, entry->library);
    const char *name = it ? mh_installed_name(it) : mh_path_name(entry->library);
    mh_log("the plugin %s %s", name, failure->cause.message);
    mh_warn_with(wall, notices[failure->fault], it ? mh_say_from(it->domain, name) : name);
    entry->problem = mh_format("turned off because it %s", failure->cause.message);
    if (it) {
        start_refresh(wall, it->id, MH_PLUGIN_DISABLE, mh_string_copy(entry->problem));
    } else {
        MH_PUSH(&manager->failed_keys, entry->key);
    }
}

/* With an `error`, a library given with --plugin that is refused fails this. */
static bool take_failures(mh_wall *wall, mh_error *error) {
    bool are_given_sound = true;
    mh_plugin_failure failure;
    while (mh_plugins_take_failure(mh_wall_plugins(wall), &failure)) {
        MH_EACH (mh_plugin_manager_entry, entry, &mh_plugin_manager_of(wall)->entries) {
            if (entry->plugin != failure.plugin) {
                continue;
            }
            entry->plugin = NULL;
            unload(wall, entry);
            if (failure.fault != MH_FAULT_REFUSED) {
                turn_off(wall, entry, &failure);
            } else if (error && entry->is_given) {
                are_given_sound = MH_FAIL(error, "%s", failure.cause.message);
            } else {
                entry->problem = mh_string_copy(failure.cause.message);
                mh_warn(wall, entry->problem);
            }
        }
    }
    return are_given_sound;
}

static void follow_children(mh_wall *wall) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    take_failures(wall, NULL);
    MH_EACH (mh_plugin_manager_entry, entry, &manager->entries) {
        if (entry->is_reloading && entry->plugin && mh_plugin_has_started(entry->plugin)) {
            entry->is_reloading = false;
            mh_notice_with(wall, N_("The plugin {} was reloaded"), mh_path_name(entry->library));
        }
    }
    if (manager->has_yet_to_follow) {
        follow_installed(wall, NULL, false);
    }
}

mh_strings mh_plugins_installed_libraries(const mh_wall *wall) {
    return mh_installed_libraries(&mh_plugin_manager_of(wall)->installed);
}

static mh_time deadline(const mh_wall *wall) {
    return mh_plugin_manager_of(wall)->settled_at > 0 ? mh_plugin_manager_of(wall)->settled_at
                                                      : HUGE_VAL;
}

static void update(mh_wall *wall) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    follow_children(wall);
    if (atomic_exchange(&manager->has_changed, false)) {
        manager->settled_at = mh_clock_now() + SETTLE_MS;
    }
    if (mh_clock_now() < deadline(wall)) {
        return;
    }
    manager->settled_at = 0;
    MH_EACH (mh_plugin_manager_entry, entry, &manager->entries) {
        if (entry->is_given) {
            reload_if_rebuilt(wall, entry);
        }
    }
    mh_plugin_manager_refresh(wall, NULL, MH_PLUGIN_UNCHANGED);
}

static void on_change(void *context) {
    mh_wall *wall = context;
    mh_plugin_manager_of(wall)->has_changed = true;
    mh_wall_wake(wall);
}

/* Takes over `folder`. */
static void watch(mh_wall *wall, char *folder) {
    MH_PUSH(&mh_plugin_manager_of(wall)->watches, mh_folder_watch_start(folder, on_change, wall));
    free(folder);
}

static void load_builtin(mh_wall *wall) {
    mh_strings paths = {0};
    mh_plugins_find_builtin(&paths);
    MH_EACH (char *, path, &paths) {
        mh_error error;
        if (!mh_watch_is_blocked(*path) &&
            !mh_builtin_is_disabled(&mh_plugin_manager_of(wall)->disabled_builtin, *path) &&
            !mh_plugins_load(mh_wall_plugins(wall), *path, &error)) {
            mh_warn(wall, error.message);
        }
    }
    mh_strings_release(&paths);
}

/* From then on, disk jobs keep the list up to date. */
static void read_first(mh_wall *wall) {
    MH_EACH (char *const, path, &mh_wall_launch(wall)->plugins) {
        char *library = mh_path_absolute(*path);
        watch(wall, mh_path_parent(library));
        free(library);
    }
    char *folder = mh_installed_folder(mh_wall_home(wall));
    mh_folder_make(folder, NULL);
    watch(wall, folder);
    char *machine = mh_machine_data_folder();
    watch(wall, mh_installed_folder(machine));
    free(machine);
    mh_plugin_manager_of(wall)->installed = mh_installed_read(mh_wall_home(wall));
    mh_plugin_manager_of(wall)->disabled_builtin = mh_former_packages_disabled(mh_wall_home(wall));
    sweep(wall);
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    const mh_watch_restart_info *restart_info = mh_watch() ? &mh_watch()->restart_info : NULL;
    bool hold_back = restart_info && restart_info->builtin_only;
    /* A wrong --plugin is the user's mistake at first, and later only a build that went wrong. */
    bool is_first =
        !manager->has_run && !(restart_info && restart_info->incident != MH_INCIDENT_NONE);
    if (!manager->has_run) {
        read_first(wall);
    }
    manager->has_run = true;
    load_builtin(wall);
    MH_EACH (char *const, path, &mh_wall_launch(wall)->plugins) {
        char *library = mh_path_absolute(*path);
        MH_PUSH(&manager->entries, (mh_plugin_manager_entry){.library = library,
                                                             .is_given = true,
                                                             .key = mh_library_key(library)});
        if (!hold_back && !load(wall, &MH_LAST(&manager->entries), error)) {
            if (is_first) {
                return false;
            }
            mh_warn(wall, error->message);
        }
    }
    if (is_first) {
        mh_plugins_settle(mh_wall_plugins(wall), HUGE_VAL);
        if (!take_failures(wall, error)) {
            return false;
        }
    }
    follow_installed(wall, NULL, hold_back);
    return mh_plugins_tools(mh_wall_plugins(wall))->count > 0 ||
           MH_FAIL(error,
                   "no tool could be loaded, not even the pen. `manyhands doctor` says where "
                   "they should be; install Manyhands again");
}

static void session_detached(mh_wall *wall) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    MH_EACH (mh_plugin_manager_entry, entry, &manager->entries) {
        entry->plugin = NULL;
        unload(wall, entry);
        free(entry->library);
    }
    MH_RELEASE(&manager->entries);
}

static void destroy(mh_wall *wall) {
    mh_plugin_manager *manager = mh_plugin_manager_of(wall);
    MH_EACH (mh_folder_watch *, each, &manager->watches) {
        mh_folder_watch_stop(*each);
    }
    MH_RELEASE(&manager->watches);
    MH_RELEASE(&manager->failed_keys);
    mh_strings_release(&manager->disabled_builtin);
    mh_installed_release(&manager->installed);
}

static void started(mh_wall *wall) {
    const char *package = mh_wall_launch(wall)->package;
    if (package && mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_CHANGE_SETTINGS})) {
        mh_consent_ask(wall, mh_seating_use(wall, MH_LEADER), package);
    }
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_SCREEN + 50, N_("Plugins"), "plugins", MH_ICON_PLUGIN, mh_plugins_panel_open,
     mh_menu_for_leader},
    {0},
};

const mh_feature mh_plugins_feature = {
    .name = "plugins",
    .state_size = sizeof(mh_plugin_manager),
    .started = started,
    .destroy = destroy,
    .session_opened = session_opened,
    .session_detached = session_detached,
    .update = update,
    .deadline = deadline,
    .menu_items = menu_items,
};
