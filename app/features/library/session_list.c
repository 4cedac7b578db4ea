#include "features/library/session_list.h"

#include "features/library/relocation.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/system.h"

/* How long a look at a file, and the reading of one, hold up the others. */
#define FIND_PATIENCE_MS 50.0
#define READ_PATIENCE_MS 500.0
/* How often the panel shows what has been read. */
#define PROGRESS_MS 100.0

/* Of the home folder, and then of the one that the settings name. */
typedef struct scan {
    mh_wall *wall;
    uint64_t round;
    char *home, *sample, *folder;
    mh_library_entries entries;
    size_t entries_taken;
    mh_strings candidates; /* for folders */
    mh_library_cache cache;
} scan;

/* Of what may be one of the library's folders. */
typedef struct folder_lookup {
    mh_wall *wall;
    uint64_t round;
    char *candidate;
    mh_library_folders found; /* one at most */
    mh_library_entries entries;
} folder_lookup;

/* Of one file. */
typedef struct lookup {
    mh_wall *wall;
    uint64_t round;
    mh_library_entry entry;
    bool is_sample;
    mh_listing listing;
} lookup;

mh_listing *mh_session_list_find(const mh_session_list *list, uint64_t path_key) {
    return mh_map_get(&list->by_path, path_key);
}

bool mh_session_list_is_on_wall(const mh_wall *wall, const mh_listing *listing) {
    return mh_string_equals(listing->path, mh_session_path(mh_wall_session(wall)));
}

static uint64_t folder_key(const char *path) {
    return mh_hash_bytes(0, path, (size_t)(mh_path_name(path) - path));
}

void mh_session_list_submit(mh_wall *wall, const char *path, mh_task task) {
    task.file = mh_path_key(path);
    task.folder = folder_key(path);
    task.patience_ms = READ_PATIENCE_MS;
    task.is_awaited = task.rank != MH_TASK_READ;
    mh_task_pool_submit(mh_session_list_of(wall)->pool, task);
}

static void release_lookup(lookup *it) {
    mh_listing_release(&it->listing);
    free(it->entry.path);
    free(it);
}

static void run_finding(void *data) {
    lookup *it = data;
    mh_library_entry_look_up(&it->entry, &it->listing);
    it->listing.is_sample = it->is_sample;
}

static void finish_finding(void *data, bool wanted) {
    lookup *it = data;
    if (wanted && it->listing.path && it->round == mh_session_list_of(it->wall)->round) {
        MH_PUSH(&mh_session_list_of(it->wall)->found, it->listing);
        it->listing = (mh_listing){0};
    }
    release_lookup(it);
}

/* Takes over the entry. One in the library's own folders that hangs is a link to another drive, and
 * says nothing of those beside it. */
static void find(mh_wall *wall, mh_library_entry entry, bool is_sample) {
    mh_session_list *list = mh_session_list_of(wall);
    uint64_t key = mh_path_key(entry.path);
    if (mh_map_get(&list->sought, key) || mh_relocation_involves(wall, entry.path) ||
        mh_string_equals(entry.path, mh_session_path(mh_wall_session(wall)))) {
        free(entry.path);
        return;
    }
    mh_map_put(&list->sought, key, list);
    lookup it = {.wall = wall, .round = list->round, .entry = entry, .is_sample = is_sample};
    mh_task_pool_submit(
        list->pool, (mh_task){.job = {run_finding, finish_finding, mh_duplicate(&it, sizeof it)},
                              .rank = MH_TASK_FIND,
                              .file = key,
                              .folder = entry.is_own ? 0 : folder_key(entry.path),
                              .patience_ms = FIND_PATIENCE_MS});
}

static void run_folder_lookup(void *data) {
    folder_lookup *it = data;
    mh_library_folder folder;
    if (mh_library_folder_look_up(it->candidate, &folder)) {
        mh_library_gather_more(folder.path, &it->entries);
        MH_PUSH(&it->found, folder);
    }
}

static void finish_folder_lookup(void *data, bool wanted) {
    folder_lookup *it = data;
    if (wanted && it->found.count && it->round == mh_session_list_of(it->wall)->round) {
        mh_library_folders_add(&mh_session_list_of(it->wall)->found_folders, it->found.items[0]);
        MH_EACH (const mh_library_entry, entry, &it->entries) {
            find(it->wall, *entry, false);
        }
        it->found.count = it->entries.count = 0;
    }
    mh_library_folders_release(&it->found);
    mh_library_entries_release(&it->entries);
    free(it->candidate);
    free(it);
}

/* A task for each, as it may be a link to a drive that hangs. */
static void find_folder(mh_wall *wall, const char *candidate, bool is_at_home) {
    mh_session_list *list = mh_session_list_of(wall);
    folder_lookup it = {.wall = wall, .round = list->round, .candidate = mh_string_copy(candidate)};
    mh_task_pool_submit(list->pool, (mh_task){.job = {run_folder_lookup, finish_folder_lookup,
                                                      mh_duplicate(&it, sizeof it)},
                                              .rank = MH_TASK_FIND,
                                              .file = mh_path_key(candidate),
                                              .folder = is_at_home ? 0 : folder_key(candidate),
                                              .patience_ms = FIND_PATIENCE_MS});
}

static void run_scan(void *data) {
    scan *it = data;
    it->sample = mh_path_in_installation("share/manyhands/sample.mhs");
    mh_library_gather(it->home, &it->entries);
    char *root = mh_path_join(it->home, "sessions");
    mh_library_folder_candidates(root, &it->candidates);
    free(root);
    it->cache = mh_library_cache_read(it->home);
}

static void release_scan(void *data, bool wanted) {
    (void)wanted;
    scan *it = data;
    mh_library_entries_release(&it->entries);
    mh_strings_release(&it->candidates);
    mh_library_cache_release(&it->cache);
    free(it->folder);
    free(it->sample);
    free(it->home);
    free(it);
}

static void find_the_rest(scan *it) {
    for (; it->entries_taken < it->entries.count; it->entries_taken++) {
        mh_library_entry entry = it->entries.items[it->entries_taken];
        entry.path = mh_string_copy(entry.path);
        find(it->wall, entry, false);
    }
    MH_EACH (char *, candidate, &it->candidates) {
        find_folder(it->wall, *candidate, !it->folder);
    }
    mh_strings_release(&it->candidates);
}

static void run_folder_scan(void *data) {
    scan *it = data;
    mh_library_gather_more(it->folder, &it->entries);
    mh_library_folder_candidates(it->folder, &it->candidates);
}

static void finish_folder_scan(void *data, bool wanted) {
    scan *it = data;
    if (wanted && it->round == mh_session_list_of(it->wall)->round) {
        find_the_rest(it);
    }
    release_scan(it, wanted);
}

/* A task of its own, as that folder may be on a drive that hangs. Takes over the scan. */
static void scan_folder(scan *it, const char *folder) {
    it->folder = mh_string_copy(folder);
    mh_task_pool_submit(mh_session_list_of(it->wall)->pool,
                        (mh_task){.job = {run_folder_scan, finish_folder_scan, it},
                                  .rank = MH_TASK_FIND,
                                  .file = mh_path_key(folder),
                                  .patience_ms = FIND_PATIENCE_MS});
}

static void finish_scan(void *data, bool wanted) {
    scan *it = data;
    if (wanted && it->round == mh_session_list_of(it->wall)->round) {
        mh_session_list *list = mh_session_list_of(it->wall);
        mh_library_cache_release(&list->cache);
        list->cache = it->cache;
        it->cache = (mh_library_cache){0};
        list->has_cache = true;
        list->stage = MH_LIST_FINDING;
        find(it->wall, (mh_library_entry){.path = mh_string_copy(it->sample)}, true);
        find_the_rest(it);
        const char *folder = mh_settings_sessions_folder(mh_wall_settings_file(it->wall));
        if (folder) {
            scan_folder(it, folder);
            return;
        }
    }
    release_scan(it, wanted);
}

static void run_saving(void *data) {
    const scan *it = data;
    mh_library_cache_write(it->home, &it->cache);
}

/* Reading and writing the cache take turns. */
static void submit_for_home(mh_wall *wall, scan it, int rank, mh_job job) {
    it.home = mh_string_copy(mh_wall_home(wall));
    job.data = mh_duplicate(&it, sizeof it);
    mh_task_pool_submit(mh_session_list_of(wall)->pool, (mh_task){.job = job,
                                                                  .rank = rank,
                                                                  .file = mh_path_key(it.home),
                                                                  .patience_ms = FIND_PATIENCE_MS,
                                                                  .is_awaited = true});
}

static void save_changes(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    if (list->has_changes && list->has_cache && list->listings.count) {
        scan it = {0};
        mh_library_cache_add(&it.cache, &list->listings);
        submit_for_home(wall, it, MH_TASK_STORE, (mh_job){run_saving, release_scan, NULL});
        list->has_changes = false;
    }
}

mh_listing mh_session_list_lend(const mh_listing *listing) {
    mh_listing copy = *listing;
    copy.path = mh_string_copy(listing->path);
    copy.title = mh_string_copy(listing->title);
    copy.words = mh_string_copy("");
    copy.problem = NULL;
    return copy;
}

void mh_session_list_take_in(mh_session_list *list, mh_listing *read) {
    mh_listing *known = mh_session_list_find(list, mh_path_key(read->path));
    if (!known || known->is_read || known->stamp != read->stamp) {
        return;
    }
    if (read->problem) {
        known->problem = mh_string_copy(read->problem);
        known->is_read = true;
    } else {
        mh_listing old = *known;
        *known = *read;
        *read = old;
        known->is_binned = old.is_binned;
        list->has_changes = true;
    }
    list->stage = list->stage == MH_LIST_AT_REST ? MH_LIST_READING : list->stage;
    list->version++;
}

static void run_reading(void *data) {
    mh_board_destroy(mh_listing_read(&((lookup *)data)->listing));
}

static void finish_reading(void *data, bool wanted) {
    lookup *it = data;
    if (wanted) {
        mh_session_list_take_in(mh_session_list_of(it->wall), &it->listing);
    }
    release_lookup(it);
}

static void read_the_unread(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    mh_task_pool_drop(list->pool, MH_TASK_READ);
    MH_EACH (const mh_listing, listing, &list->listings) {
        if (!listing->is_read && !mh_session_list_is_on_wall(wall, listing)) {
            lookup it = {.wall = wall, .listing = mh_session_list_lend(listing)};
            mh_session_list_submit(
                wall, listing->path,
                (mh_task){.job = {run_reading, finish_reading, mh_duplicate(&it, sizeof it)},
                          .rank = MH_TASK_READ});
        }
    }
}

static void sort(mh_session_list *list) {
    mh_listings_sort(&list->listings);
    mh_map_release(&list->by_path, NULL);
    MH_EACH (mh_listing, listing, &list->listings) {
        mh_map_put(&list->by_path, mh_path_key(listing->path), listing);
    }
    list->version++;
}

/* From the board: the file is this process's own, and may be behind it. */
static mh_listing describe_open_session(const mh_wall *wall) {
    mh_listing listing = {.path = mh_string_copy(mh_session_path(mh_wall_session(wall))),
                          .modified_ms = mh_clock_utc_ms(),
                          .has_journal = true};
    mh_listing_describe(&listing, mh_wall_board(wall));
    return listing;
}

/* All that were found, or those whose drive has answered late. */
static void list_found(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    mh_library_cache read_since = {0};
    mh_library_cache_add(&read_since, &list->listings);
    list->has_changes |= !mh_library_cache_apply(&list->cache, &list->found);
    mh_library_cache_apply(&read_since, &list->found);
    mh_library_cache_release(&read_since);
    if (list->stage == MH_LIST_FINDING) {
        mh_listings_release(&list->listings);
        MH_PUSH(&list->listings, describe_open_session(wall));
        mh_library_folders_release(&list->folders);
    }
    MH_EACH (const mh_library_folder, folder, &list->found_folders) {
        mh_library_folders_add(&list->folders, *folder);
    }
    list->found_folders.count = 0;
    mh_listings_take_new(&list->listings, &list->found);
    list->files_version++;
    sort(list);
    list->stage = MH_LIST_READING;
    mh_session_list_pause(wall);
}

static void drop_tasks(mh_session_list *list) {
    mh_task_pool_drop(list->pool, MH_TASK_FIND);
    mh_task_pool_drop(list->pool, MH_TASK_READ);
    mh_listings_release(&list->found);
    mh_library_folders_release(&list->found_folders);
    mh_map_release(&list->sought, NULL);
    list->round++;
}

void mh_session_list_refresh(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    if (list->panels) {
        drop_tasks(list);
        list->stage = MH_LIST_FINDING;
        list->has_cache = false;
        submit_for_home(wall, (scan){.wall = wall, .round = list->round}, MH_TASK_FIND,
                        (mh_job){run_scan, finish_scan, NULL});
    }
}

void mh_session_list_pause(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    if (list->panels) {
        mh_task_pool_drop(list->pool, MH_TASK_READ);
        mh_tile_pictures_drop_tasks(wall);
        list->is_paused = true;
    }
}

void mh_session_list_open(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    list->pool = list->pool ? list->pool : mh_task_pool_create(mh_wall_wake, wall);
    list->panels++;
    mh_session_list_refresh(wall);
}

void mh_session_list_close(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    if (--list->panels) {
        return;
    }
    drop_tasks(list);
    mh_tile_pictures_release(wall);
    save_changes(wall);
    mh_listings_release(&list->listings);
    mh_library_folders_release(&list->folders);
    mh_map_release(&list->by_path, NULL);
    mh_library_cache_release(&list->cache);
    list->stage = MH_LIST_AT_REST;
    list->has_changes = list->is_paused = false;
    list->version++;
}

static bool has_found(const mh_session_list *list) {
    return list->found.count || list->found_folders.count;
}

void mh_session_list_update(mh_wall *wall) {
    mh_session_list *list = mh_session_list_of(wall);
    if (!list->pool) {
        return;
    }
    mh_tile_pictures_drop_stale(wall);
    /* One thumbnail a round, so that ink waits for no more. */
    list->pictures.has_painted = false;
    while (!list->pictures.has_painted && mh_task_pool_finish_next(list->pool)) {
    }
    if (list->pictures.has_painted) {
        mh_wall_wake(wall);
    }
    if ((list->stage == MH_LIST_FINDING || has_found(list)) &&
        !mh_task_pool_is_busy(list->pool, MH_TASK_FIND)) {
        list_found(wall);
    }
    if (list->is_paused && !mh_wall_is_switching(wall)) {
        list->is_paused = false;
        read_the_unread(wall);
    }
    if (list->stage == MH_LIST_READING && !list->is_paused &&
        !mh_task_pool_is_busy(list->pool, MH_TASK_READ)) {
        sort(list);
        save_changes(wall);
        list->stage = MH_LIST_AT_REST;
    }
}

mh_time mh_session_list_deadline(const mh_wall *wall) {
    const mh_session_list *list = mh_session_list_of(wall);
    return list->stage != MH_LIST_AT_REST || has_found(list) || list->is_paused
               ? mh_clock_now() + PROGRESS_MS
               : HUGE_VAL;
}

void mh_session_list_destroy(mh_wall *wall) {
    mh_task_pool_destroy(mh_session_list_of(wall)->pool);
    mh_map_release(&mh_session_list_of(wall)->pictures.tasks, NULL);
}
