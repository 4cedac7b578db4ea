#include "features/files/transfers.h"
#include "board/arrange.h"
#include "features/files/files.h"
#include "features/files/merge.h"
#include "features/files/progress.h"
#include "features/launch.h"
#include "features/plugins/plugins.h"
#include "package/package.h"
#include "platform/files.h"
#include "platform/system.h"

#include <stdatomic.h>
#include <string.h>

/* Of an import's progress; copying it onto the board is the rest. */
#define READING_SHARE 0.7
enum {
    NOT_SHOWN = -1
};

typedef enum purpose {
    IMPORT,
    INSERT_PICTURE,
    OPEN_SESSION,
    INSTALL_PLUGIN,
    IGNORE,
    EXPORT
} purpose;

typedef struct transfer {
    mh_wall *wall;
    uint64_t id;
    atomic_int percent;
    atomic_bool cancelled;
    char *given, *folder;           /* the path as it was asked for, and its parent */
    mh_disk_job *work;              /* NULL once that has finished */
    _Atomic mh_time reaching_since; /* HUGE_VAL but while it first asks the file's drive */

    /* The disk job's while it runs. */
    purpose purpose;
    char *path, *password, *open_session;
    mh_strings installed;
    mh_formats formats;
    mh_export_order order;
    mh_report report;
    mh_imported imported;
    bool succeeded;

    uint32_t seat;
    mh_vec2 position;
    mh_merge merge; /* has a source once the reading is over */
} transfer;

typedef struct mh_transfers {
    MH_ARRAY(transfer *) all;
    uint64_t last_id;
    mh_locked_imports locked;
} mh_transfers;

static mh_transfers *transfers_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_files_feature);
}

static bool is_wanted(void *job) {
    return !atomic_load(&((transfer *)job)->cancelled);
}

static bool note_progress(void *context, double share) {
    transfer *job = context;
    int percent = (int)(100 * share * (job->purpose == IMPORT ? READING_SHARE : 1));
    if (job->purpose != INSERT_PICTURE && atomic_exchange(&job->percent, percent) != percent) {
        mh_wall_wake(job->wall);
    }
    return is_wanted(job);
}

/* Any file for the formats is taken for a picture at first, which gets no progress bar. */
static purpose purpose_of(const char *path) {
    mh_span content;
    if (mh_package_recognise(path)) {
        return INSTALL_PLUGIN;
    }
    if (!mh_file_map(path, &content, NULL)) {
        return IMPORT;
    }
    bool is_session = mh_store_check_header(content, path, NULL);
    mh_file_unmap(content);
    return is_session ? OPEN_SESSION : INSERT_PICTURE;
}

/* On POSIX, even a look at the open session or its journal would drop SQLite's locks. */
static bool is_part_of(const char *session, const char *path) {
    const char *rest = mh_string_starts_with(path, session) ? path + strlen(session) : NULL;
    return rest && (!*rest || mh_string_equals(rest, "-wal") || mh_string_equals(rest, "-shm"));
}

/* One that replaces nothing. */
static char *unused_path(const char *wanted, const mh_file_format *format) {
    int stem = (int)(strlen(wanted) - strcspn(format->endings, " ") - 1);
    char *path = mh_string_copy(wanted);
    for (int copy = 2; mh_file_stat(path).kind != MH_FILE_MISSING; copy++) {
        free(path);
        path = mh_format("%.*s (%d)%s", stem, wanted, copy, wanted + stem);
    }
    char *absolute = mh_path_absolute(path);
    free(path);
    return absolute;
}

static void reach(transfer *job) {
    job->reaching_since = mh_clock_now();
    mh_wall_wake(job->wall);
    if (job->order.format) {
        job->order.path = job->path = unused_path(job->given, job->order.format);
        job->purpose = EXPORT;
    } else {
        job->path = mh_path_absolute(job->given);
        job->purpose = is_part_of(job->open_session, job->path) ? IGNORE : purpose_of(job->path);
    }
    job->reaching_since = HUGE_VAL;
}

static void run(void *data) {
    transfer *job = data;
    reach(job);
    if (job->purpose == IMPORT || job->purpose == INSERT_PICTURE) {
        job->formats.cancel_check = (mh_cancel_check){is_wanted, job};
        mh_formats_load_listed(&job->formats, &mh_wall_launch(job->wall)->plugins, &job->installed,
                               NULL);
    }
    if (job->purpose == INSERT_PICTURE &&
        !mh_import_is_bare_picture(&job->formats, job->path, &job->report)) {
        job->purpose = IMPORT;
    }
    if (job->purpose != IMPORT && job->purpose != EXPORT) {
        job->succeeded = true;
    } else if (note_progress(job, 0)) {
        job->succeeded = job->purpose == EXPORT ? mh_export_run(&job->order, &job->report)
                                                : mh_import_read(&job->formats, job->path,
                                                                 &job->imported, &job->report);
    }
}

static void discard(transfer *job) {
    mh_transfers *self = transfers_of(job->wall);
    for (size_t i = self->all.count; i-- > 0;) {
        if (self->all.items[i] == job) {
            MH_REMOVE(&self->all, i);
        }
    }
    if (job->merge.source) {
        mh_editor_cancel_step(mh_wall_editor(job->wall), job->merge.step);
    }
    MH_RELEASE(&job->merge.content);
    mh_imported_release(&job->imported);
    mh_strings_release(&job->report.warnings);
    mh_formats_release(&job->formats);
    free((void *)job->order.pages.items);
    free((void *)job->order.page_ranges);
    free((void *)job->order.title);
    free((void *)job->order.page_name);
    mh_string_free_wiped(job->password);
    mh_origin_release(&job->order.session);
    mh_strings_release(&job->installed);
    free(job->open_session);
    free(job->path);
    free(job->folder);
    free(job->given);
    free(job);
}

static void announce(transfer *job, mh_phrase done, const char *name) {
    mh_notice_with(job->wall, done, name);
    /* The first says that the session keeps the file unlocked, which is no loss. */
    if (mh_string_if_given(job->password) && job->report.warnings.count) {
        mh_warn(job->wall, job->report.warnings.items[0]);
        free(job->report.warnings.items[0]);
        MH_REMOVE(&job->report.warnings, 0);
    }
    mh_warn_of_losses(job->wall, mh_path_name(job->path), &job->report.warnings);
}

static void finish(void *data, bool wanted) {
    transfer *job = data;
    mh_wall *wall = job->wall;
    job->work = NULL;
    /* An export that got done all the same has left a file. */
    if (!wanted || (atomic_load(&job->cancelled) && !(job->succeeded && job->purpose == EXPORT))) {
        discard(job);
        return;
    }
    if (job->succeeded && job->report.passed_over.message[0]) {
        mh_warn_with(wall, N_("The file was opened, but {}."), job->report.passed_over.message);
    }
    if (!job->succeeded && job->purpose == IMPORT && job->report.needs_password) {
        MH_PUSH(&transfers_of(wall)->locked,
                (mh_locked_import){mh_string_copy(job->path), job->seat, job->position,
                                   job->password != NULL, job->report.is_lock_inside});
    } else if (!job->succeeded) {
        mh_warn(wall, job->report.error.message);
    } else if (job->purpose == INSERT_PICTURE) {
        mh_images_insert(wall, mh_seating_use(wall, job->seat), job->path, job->position);
    } else if (job->purpose == OPEN_SESSION) {
        mh_wall_switch(wall, (mh_switch_request){.path = job->path, .must_exist = true});
    } else if (job->purpose == INSTALL_PLUGIN) {
        mh_consent_ask(wall, mh_seating_use(wall, job->seat), job->path);
    } else if (job->purpose == EXPORT) {
        announce(job,
                 job->report.holds_voice ? N_("Saved with the recorded voice as {}")
                                         : N_("Saved as {}"),
                 job->path);
    } else if (job->purpose == IMPORT) {
        job->merge = (mh_merge){.source = &job->imported,
                                .step = mh_seat_begin_step(mh_seating_use(wall, job->seat)),
                                .after = mh_wall_page_id(wall)};
        return;
    }
    discard(job);
}

static transfer *create(mh_wall *wall, const char *path) {
    transfer *job = MH_NEW(transfer);
    job->wall = wall;
    job->id = ++transfers_of(wall)->last_id;
    job->given = mh_string_copy(path);
    job->folder = mh_path_parent(path);
    job->reaching_since = HUGE_VAL;
    job->report = (mh_report){.progress = note_progress, .context = job};
    atomic_store(&job->percent, transfers_of(wall)->all.count ? 0 : NOT_SHOWN);
    MH_PUSH(&transfers_of(wall)->all, job);
    return job;
}

static void start(transfer *job) {
    char *queue = mh_format("transfer %s", job->folder);
    job->work = mh_disk_job_start(job->wall, (mh_job){run, finish, job},
                                  (mh_disk_job_options){.queue = queue});
    free(queue);
}

static void take_in(mh_wall *wall, uint32_t seat, const char *path, mh_vec2 position,
                    const char *password) {
    transfer *job = create(wall, path);
    job->report.password = job->password = password ? mh_string_copy(password) : NULL;
    job->seat = seat;
    job->position = position;
    job->open_session = mh_string_copy(mh_session_path(mh_wall_session(wall)));
    job->installed = mh_plugins_installed_libraries(wall);
    start(job);
}

void mh_transfers_take_in(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position) {
    take_in(wall, seat->number, path, position, NULL);
}

void mh_transfers_unlock(mh_wall *wall, const mh_locked_import *file, const char *password) {
    take_in(wall, file->seat, file->path, file->position, password);
}

void mh_transfers_export(mh_wall *wall, mh_formats formats, mh_export_order order) {
    transfer *job = create(wall, order.path);
    job->formats = formats;
    job->order = order;
    job->order.formats = &job->formats;
    job->order.pages.items = mh_duplicate(order.pages.items, order.pages.count * sizeof(mh_id));
    job->order.page_ranges = order.page_ranges ? mh_string_copy(order.page_ranges) : NULL;
    job->order.title = order.title ? mh_string_copy(order.title) : NULL;
    job->order.page_name = mh_string_copy(_("Page {}"));
    job->order.session = mh_origin_share_with_log(mh_origin_of(mh_wall_session(wall)));
    start(job);
}

static void complete_merge(transfer *job) {
    mh_wall *wall = job->wall;
    mh_merge *merge = &job->merge;
    const mh_nodes *pages = mh_board_pages(mh_wall_board(wall));
    mh_id first = pages->items[0]->object.id;
    /* The blank page that a new session starts with would only be in the way. */
    if (pages->count == merge->pages_done + 1 && first != merge->first_page &&
        mh_rect_is_empty(mh_board_bounds(mh_wall_board(wall), first)) &&
        !mh_surface_holds_view(mh_wall_surface(wall))) {
        mh_page_delete(mh_wall_editor(wall), merge->step, first);
        mh_wall_offer_title(wall, merge->step, mh_board_title(job->imported.board));
    }
    mh_editor_end_step(mh_wall_editor(wall), merge->step);
    mh_wall_hide_hint(wall);
    mh_view_show_page(wall, merge->first_page);
    announce(job, N_("Imported {}"), mh_path_name(job->path));
    discard(job);
}

/* One that has begun is finished first. */
static transfer *first_to_merge(const mh_transfers *self) {
    transfer *first = NULL;
    MH_EACH (transfer *const, job, &self->all) {
        if ((*job)->merge.source && (!first || (*job)->merge.first_page)) {
            first = *job;
        }
    }
    return first;
}

static void update(mh_wall *wall) {
    mh_transfers *self = transfers_of(wall);
    mh_password_ask_next(wall, &self->locked);
    transfer *job = first_to_merge(self);
    if (!job) {
        return;
    }
    if (atomic_load(&job->cancelled)) {
        discard(job);
    } else if (mh_merge_advance(wall, &job->merge)) {
        complete_merge(job);
    } else {
        double share = READING_SHARE + (1 - READING_SHARE) * mh_merge_share(&job->merge);
        atomic_store(&job->percent, (int)(100 * share));
    }
    mh_wall_wake(wall);
}

static void tap_cancel(void *context, const mh_action *action) {
    const mh_transfers *self = transfers_of(context);
    for (size_t i = 0; i < self->all.count; i++) {
        if (self->all.items[i]->id == action->value) {
            atomic_store(&self->all.items[i]->cancelled, true);
        }
    }
}

static bool is_unanswered(mh_wall *wall, const char *folder) {
    bool found = false;
    MH_EACH (transfer *, job, &transfers_of(wall)->all) {
        found |= mh_string_equals((*job)->folder, folder) &&
                 mh_wall_has_come(wall, (*job)->reaching_since + MH_SLOW_DRIVE_MS);
    }
    return found;
}

static void build_status(mh_wall *wall) {
    enum {
        MAX_SHOWN = 3
    };
    size_t shown = 0;
    for (size_t i = 0; i < transfers_of(wall)->all.count && shown < MAX_SHOWN; i++) {
        transfer *job = transfers_of(wall)->all.items[i];
        int percent = atomic_load(&job->percent);
        bool waits = is_unanswered(wall, job->folder);
        if ((percent != NOT_SHOWN || waits) && !atomic_load(&job->cancelled)) {
            char name[32];
            snprintf(name, sizeof name, "transfer%zu", ++shown);
            char *text =
                mh_say_with(waits ? N_("Waiting for {}. Its drive is slow or does not answer.")
                            : job->order.format ? N_("Exporting {}")
                                                : N_("Importing {}"),
                            mh_path_name(job->given));
            mh_progress_build(wall, name, text, percent < 0 ? 0 : percent,
                              (mh_action){.tap = tap_cancel, .value = job->id});
            free(text);
        }
    }
}

static void cancel_all(mh_wall *wall) {
    mh_transfers *self = transfers_of(wall);
    for (size_t i = self->all.count; i-- > 0;) {
        transfer *job = self->all.items[i];
        atomic_store(&job->cancelled, true);
        if (job->work) {
            mh_disk_job_cancel(job->work);
        } else {
            discard(job);
        }
    }
    MH_RELEASE(&self->all);
    mh_locked_imports_release(&self->locked);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_TILES + 10, N_("Document"), "import", MH_ICON_DOCUMENT, mh_import_panel_open,
     mh_menu_for_leader},
    {MH_MENU_LESSON + 40, N_("Export"), "export", MH_ICON_EXPORT, mh_export_panel_open, NULL},
    {MH_MENU_START + 20, N_("Open a document"), "import", MH_ICON_DOCUMENT, mh_import_panel_open,
     NULL},
    {0},
};

const mh_feature mh_files_feature = {
    .name = "files",
    .state_size = sizeof(mh_transfers),
    .session_closing = cancel_all,
    .update = update,
    .file_dropped = mh_transfers_take_in,
    .build_status = build_status,
    .menu_items = menu_items,
};
