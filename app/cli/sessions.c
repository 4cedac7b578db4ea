/* manyhands sessions, manyhands copy, manyhands template */
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/progress_bar.h"
#include "library/cache.h"
#include "library/library.h"
#include "library/template.h"
#include "platform/folders.h"
#include "session/recent.h"
#include "settings/machine.h"
#include "settings/settings.h"

static void list_all(mh_listings *listings, mh_library_folders *folders) {
    char *home = mh_folder_home();
    bool has_changes = false;
    mh_machine_log_problems();
    mh_settings_file *settings = mh_settings_read(home);
    mh_library_list(home, mh_settings_sessions_folder(settings), listings, folders);
    mh_settings_close(settings);
    mh_progress_bar progress = mh_progress_bar_start("Reading");
    MH_EACH (mh_listing, listing, listings) {
        if (!listing->is_read) {
            mh_progress_bar_show(&progress,
                                 (double)(listing - listings->items) / (double)listings->count);
            mh_board_destroy(mh_listing_read(listing));
            has_changes |= !listing->problem;
        }
    }
    mh_progress_bar_clear(&progress);
    if (has_changes) {
        mh_library_cache cache = {0};
        mh_library_cache_add(&cache, listings);
        mh_library_cache_write(home, &cache);
        mh_library_cache_release(&cache);
    }
    mh_listings_sort(listings);
    free(home);
}

static void print_json(const mh_listing *listing, const char *folder) {
    mh_json_print(json_pack("{so so sI sI sI so* so*}", "path", mh_json_text(listing->path),
                            "title", mh_json_text(listing->title), "edited_ms",
                            (json_int_t)listing->edited_ms, "duration_ms",
                            (json_int_t)listing->duration_ms, "pages", (json_int_t)listing->pages,
                            "error", listing->problem ? mh_json_text(listing->problem) : NULL,
                            "folder", folder ? mh_json_text(folder) : NULL));
}

static void print_plain(const mh_listing *listing) {
    char *date = mh_spell_date(listing->edited_ms);
    char *duration = mh_spell_duration(listing->duration_ms);
    printf("%s  %10s  %s\t%s\n", date, listing->problem ? "unreadable" : duration, listing->title,
           listing->path);
    free(duration);
    free(date);
}

mh_exit mh_command_sessions(mh_arguments arguments, mh_error *error) {
    bool json = false;
    bool bin = false;
    const char *search = "";
    const char *only = NULL;
    const mh_flag flags[] = {{"--json", .given = &json},
                             {"--bin", .given = &bin},
                             {"--search", .value = &search},
                             {"--folder", .value = &only}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), NULL, 0, error)) {
        return MH_EXIT_USAGE;
    }
    mh_listings listings = {0};
    mh_strings terms = {0};
    size_t shown = 0;
    mh_library_folders folders = {0};
    list_all(&listings, &folders);
    if (only && !mh_library_folder_named(&folders, only)) {
        mh_error_set(error, "the library has no folder named %s", only);
        mh_library_folders_release(&folders);
        mh_listings_release(&listings);
        return MH_EXIT_FAILURE;
    }
    mh_search_split(search, &terms);
    fputs(json ? "[" : "", stdout);
    MH_EACH (const mh_listing, listing, &listings) {
        const char *folder = mh_library_folder_of(&folders, listing->path);
        bool is_inside = !only || (folder && mh_library_folder_names_match(folder, only));
        if (is_inside && listing->is_binned == bin && mh_listing_matches(listing, &terms)) {
            fputs(json && shown++ ? ",\n " : "", stdout);
            if (json) {
                print_json(listing, folder);
            } else {
                print_plain(listing);
            }
        }
    }
    fputs(json ? "]\n" : "", stdout);
    mh_library_folders_release(&folders);
    mh_strings_release(&terms);
    mh_listings_release(&listings);
    return MH_EXIT_SUCCESS;
}

mh_exit mh_command_copy(mh_arguments arguments, mh_error *error) {
    mh_copy_request request = {0};
    const mh_flag flags[] = {{"-o", .value = &request.path},
                             {"--without-history", .given = &request.without_history}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), &request.origin.path, 1, error) ||
        !(request.origin.path || MH_FAIL(error, "copy needs a session file")) ||
        !(request.path || MH_FAIL(error, "copy needs -o and a name for the new file"))) {
        return MH_EXIT_USAGE;
    }
    return mh_library_copy(&request, error) ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}

/* For free(). */
static char *folder_for_new(const char *home, const char *name, mh_error *error) {
    mh_machine_log_problems();
    mh_settings_file *settings = mh_settings_read(home);
    char *root =
        mh_recent_folder_for_new(home, mh_settings_sessions_folder(settings), &(bool){0}, error);
    mh_settings_close(settings);
    char *folder = root ? mh_library_folder_ensure(root, name, error) : NULL;
    free(root);
    return folder;
}

mh_exit mh_command_template(mh_arguments arguments, mh_error *error) {
    mh_origin origin = {0};
    const char *name = NULL;
    const char *title = NULL;
    const mh_flag flags[] = {{"--folder", .value = &name}, {"--title", .value = &title}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), &origin.path, 1, error) ||
        !(origin.path || MH_FAIL(error, "template needs a session file"))) {
        return MH_EXIT_USAGE;
    }
    char *home = mh_folder_home();
    mh_batch batch = {0};
    char *folder =
        mh_template_read(&batch, origin, title, error) ? folder_for_new(home, name, error) : NULL;
    char *path = folder ? mh_recent_unused_path(folder) : NULL;
    bool is_made = path && mh_excerpt_write(&batch, origin, path, error);
    if (is_made) {
        mh_library_admit(home, path);
        puts(path);
    }
    mh_batch_release(&batch);
    free(path);
    free(folder);
    free(home);
    return is_made ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}
