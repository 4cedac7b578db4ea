/* An empty board's offer to carry on with an earlier session, which is made only if there is one
 * with something in it. */
#include "features/library/library.h"
#include "library/library.h"
#include "wall/feature.h"

/* A larger file has had work put into it, and is not read to make sure. */
#define LARGEST_UNUSED_BYTES (UINT64_C(64) << 10)

typedef struct search {
    mh_wall *wall;
    char *present, *folder;
    bool has_found;
} search;

static bool *has_earlier(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_carry_on_feature);
}

static bool is_blank(const mh_board *board) {
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        if (!mh_rect_is_empty(mh_board_bounds(board, (*page)->object.id))) {
            return false;
        }
    }
    return true;
}

static bool holds_work(mh_wall *wall, const mh_listing *listing) {
    if (listing->size > LARGEST_UNUSED_BYTES) {
        return true;
    }
    mh_error error;
    mh_wall_claim_file(wall, listing->path);
    /* The wall may have moved on to this very file, whose locks a look at it would drop. */
    mh_cancel_check wanted = mh_disk_job_cancel_check();
    mh_board *board =
        wanted.lasts(wanted.context) ? mh_session_read(listing->path, INT64_MAX, &error) : NULL;
    mh_wall_release_file(wall, listing->path);
    bool has_work = board && !is_blank(board);
    mh_board_destroy(board);
    return has_work;
}

static bool has_other(const search *it, const mh_library_entries *entries, bool is_own) {
    MH_EACH (const mh_library_entry, entry, entries) {
        mh_listing listing;
        if (entry->is_own == is_own && !entry->is_binned &&
            !mh_string_equals(entry->path, it->present) &&
            mh_library_entry_look_up(entry, &listing)) {
            bool is_other =
                !mh_string_equals(listing.path, it->present) && holds_work(it->wall, &listing);
            mh_listing_release(&listing);
            if (is_other) {
                return true;
            }
        }
    }
    return false;
}

/* Other drives may be slow or asleep, so they are asked last. */
static void run_search(void *data) {
    search *it = data;
    mh_library_entries entries = {0};
    mh_library_gather(mh_wall_home(it->wall), &entries);
    it->has_found = has_other(it, &entries, true);
    if (!it->has_found && it->folder) {
        mh_library_gather_more(it->folder, &entries);
        it->has_found = has_other(it, &entries, true);
    }
    it->has_found = it->has_found || has_other(it, &entries, false);
    if (!it->has_found) {
        mh_library_folders folders = {0};
        mh_library_gather_folders(mh_wall_home(it->wall), it->folder, &folders, &entries);
        mh_library_folders_release(&folders);
        it->has_found = has_other(it, &entries, false);
    }
    mh_library_entries_release(&entries);
}

static void finish_search(void *data, bool wanted) {
    search *it = data;
    if (wanted) {
        *has_earlier(it->wall) = it->has_found;
    }
    free(it->present);
    free(it->folder);
    free(it);
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    (void)error;
    *has_earlier(wall) = false;
    if (mh_wall_is_unused(wall) && mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_SHOW_CONTROL,
                                                                        .name = "start/library"})) {
        const char *folder = mh_settings_sessions_folder(mh_wall_settings_file(wall));
        search *it = MH_NEW(search);
        *it = (search){.wall = wall,
                       .present = mh_string_copy(mh_session_path(mh_wall_session(wall))),
                       .folder = folder ? mh_string_copy(folder) : NULL};
        mh_disk_job_start(wall, (mh_job){run_search, finish_search, it}, (mh_disk_job_options){0});
    }
    return true;
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    (void)seat;
    return *has_earlier(wall);
}

/* At the top, so that the other offers stay in place when a slow disk answers. */
static const mh_menu_item menu_items[] = {
    {MH_MENU_START + 10, N_("Carry on with an earlier lesson"), "library", MH_ICON_LIBRARY,
     mh_library_panel_open, is_offered},
    {0},
};

const mh_feature mh_carry_on_feature = {
    .name = "carry_on",
    .state_size = sizeof(bool),
    .session_opened = session_opened,
    .menu_items = menu_items,
};
