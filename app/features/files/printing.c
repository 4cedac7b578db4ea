#include "features/files/printing.h"

#include "features/files/files.h"
#include "features/files/progress.h"
#include "features/launch.h"
#include "features/plugins/plugins.h"

#include <stdatomic.h>

/* Of a job's progress; sending it is the rest. */
#define EXPORT_SHARE 0.3
enum {
    MAX_SHOWN = 3
};

typedef struct print_job {
    mh_wall *wall;
    uint64_t id;
    atomic_int percent;
    atomic_bool cancelled;
    bool is_exported;

    /* A worker's while it runs. */
    mh_strings installed;
    mh_formats formats;
    mh_export_order order;  /* owns its strings and origin */
    mh_print_ticket ticket; /* owns the printer's name */
    mh_bytes pdf;
    mh_report report;
    bool succeeded;
} print_job;

typedef struct printing {
    mh_worker *exporter, *sender; /* NULL until needed */
    MH_ARRAY(print_job *) jobs;
    uint64_t last_id;
    mh_printer_list printers;
    atomic_bool is_stopping;
} printing;

typedef struct search {
    printing *owner;
    mh_strings names;
    mh_report report;
} search;

static printing *printing_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_print_feature);
}

static void submit(mh_wall *wall, mh_worker **worker, mh_job job) {
    *worker = *worker ? *worker : mh_worker_start(mh_wall_wake, wall);
    mh_worker_submit(*worker, job);
}

const mh_printer_list *mh_printing_printers(const mh_wall *wall) {
    return &printing_of(wall)->printers;
}

static bool search_goes_on(void *owner, double share) {
    (void)share;
    return !atomic_load(&((printing *)owner)->is_stopping);
}

static void run_search(void *data) {
    search *job = data;
    mh_printers_find(&job->names, &job->report);
}

static void finish_search(void *data, bool wanted) {
    (void)wanted;
    search *job = data;
    mh_printer_list *printers = &job->owner->printers;
    mh_strings_release(&printers->names);
    printers->names = job->names;
    printers->problem = job->report.error;
    printers->is_sought = false;
    free(job);
}

void mh_printing_seek(mh_wall *wall) {
    printing *self = printing_of(wall);
    if (!self->printers.is_sought) {
        self->printers.is_sought = true;
        search *job = MH_NEW(search);
        *job = (search){.owner = self, .report = {.progress = search_goes_on, .context = self}};
        submit(wall, &self->sender, (mh_job){run_search, finish_search, job});
    }
}

static bool note_progress(void *context, double share) {
    print_job *job = context;
    share = job->is_exported ? EXPORT_SHARE + (1 - EXPORT_SHARE) * share : EXPORT_SHARE * share;
    if (atomic_exchange(&job->percent, (int)(100 * share)) != (int)(100 * share)) {
        mh_wall_wake(job->wall);
    }
    return !atomic_load(&job->cancelled);
}

static void discard(print_job *job) {
    printing *self = printing_of(job->wall);
    for (size_t i = self->jobs.count; i-- > 0;) {
        if (self->jobs.items[i] == job) {
            MH_REMOVE(&self->jobs, i);
        }
    }
    mh_formats_release(&job->formats);
    mh_strings_release(&job->installed);
    mh_strings_release(&job->report.warnings);
    MH_RELEASE(&job->pdf);
    mh_origin_release(&job->order.session);
    free((void *)job->order.title);
    free((void *)job->order.page_ranges);
    free((void *)job->ticket.printer);
    free(job);
}

static void run_send(void *data) {
    print_job *job = data;
    job->succeeded = mh_print_pdf(&job->ticket, mh_bytes_span(&job->pdf), &job->report);
}

static void finish_send(void *data, bool wanted) {
    print_job *job = data;
    /* One that was cancelled too late is printed all the same. */
    if (wanted && job->succeeded) {
        mh_notice_with(job->wall, N_("Sent to {}"), job->ticket.printer);
        mh_warn_of_losses(job->wall, job->ticket.title, &job->report.warnings);
    } else if (wanted && !atomic_load(&job->cancelled)) {
        mh_warn(job->wall, job->report.error.message);
    }
    discard(job);
}

static bool is_wanted(void *job) {
    return !atomic_load(&((print_job *)job)->cancelled);
}

static void run_export(void *data) {
    print_job *job = data;
    job->formats.cancel_check = (mh_cancel_check){is_wanted, job};
    mh_formats_load_listed(&job->formats, &mh_wall_launch(job->wall)->plugins, &job->installed,
                           NULL);
    job->order.format = mh_formats_writer(&job->formats, "handout.pdf");
    job->succeeded =
        (job->order.format || MH_FAIL(&job->report.error, "%s",
                                      _("Printing needs the PDF plugin, which is turned off."))) &&
        note_progress(job, 0) && mh_export_run(&job->order, &job->report);
}

static void finish_export(void *data, bool wanted) {
    print_job *job = data;
    if (!wanted || !job->succeeded) {
        job->succeeded = false;
        finish_send(job, wanted);
        return;
    }
    mh_formats_release(&job->formats);
    mh_origin_release(&job->order.session);
    job->is_exported = true;
    submit(job->wall, &printing_of(job->wall)->sender, (mh_job){run_send, finish_send, job});
}

void mh_printing_start(mh_wall *wall, mh_export_order order, mh_print_ticket ticket) {
    printing *self = printing_of(wall);
    print_job *job = MH_NEW(print_job);
    job->wall = wall;
    job->id = ++self->last_id;
    job->report = (mh_report){.progress = note_progress, .context = job};
    job->installed = mh_plugins_installed_libraries(wall);
    order.formats = &job->formats;
    order.session = mh_origin_share_with_log(mh_origin_of(mh_wall_session(wall)));
    order.title = ticket.title = mh_export_title(mh_wall_board(wall), order.session.path);
    order.page_ranges = order.page_ranges ? mh_string_copy(order.page_ranges) : NULL;
    order.memory = &job->pdf;
    order.max_bytes = MH_MAX_HANDOUT_BYTES;
    ticket.printer = mh_string_copy(ticket.printer);
    job->order = order;
    job->ticket = ticket;
    free(self->printers.last_used);
    self->printers.last_used = mh_string_copy(ticket.printer);
    MH_PUSH(&self->jobs, job);
    submit(wall, &self->exporter, (mh_job){run_export, finish_export, job});
}

static void update(mh_wall *wall) {
    printing *self = printing_of(wall);
    if (self->exporter) {
        mh_worker_finish_ready(self->exporter);
    }
    if (self->sender) {
        mh_worker_finish_ready(self->sender);
    }
}

static void tap_cancel(void *wall, const mh_action *action) {
    MH_EACH (print_job *, job, &printing_of(wall)->jobs) {
        if ((*job)->id == action->value) {
            atomic_store(&(*job)->cancelled, true);
        }
    }
}

static void build_status(mh_wall *wall) {
    size_t shown = 0;
    MH_EACH (print_job *, each, &printing_of(wall)->jobs) {
        print_job *job = *each;
        if (shown < MAX_SHOWN && !atomic_load(&job->cancelled)) {
            char *name = mh_format("printing%zu", ++shown);
            char *text = mh_say_with(N_("Printing on {}"), job->ticket.printer);
            mh_progress_build(wall, name, text, atomic_load(&job->percent),
                              (mh_action){.tap = tap_cancel, .value = job->id});
            free(text);
            free(name);
        }
    }
}

/* Cancels the jobs that are on that worker, and ends it. */
static void stop(mh_wall *wall, mh_worker **worker) {
    printing *self = printing_of(wall);
    MH_EACH (print_job *, job, &self->jobs) {
        if ((*job)->is_exported == (worker == &self->sender)) {
            atomic_store(&(*job)->cancelled, true);
        }
    }
    if (worker == &self->sender) {
        mh_worker_stop(*worker);
    } else {
        mh_wall_retire_worker(wall, *worker);
    }
    *worker = NULL;
}

static void session_closing(mh_wall *wall) {
    stop(wall, &printing_of(wall)->exporter);
}

static void stopping(mh_wall *wall) {
    printing *self = printing_of(wall);
    atomic_store(&self->is_stopping, true);
    stop(wall, &self->exporter);
    stop(wall, &self->sender);
    MH_RELEASE(&self->jobs);
    mh_strings_release(&self->printers.names);
    free(self->printers.last_used);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_LESSON + 50, N_("Print"), "print", MH_ICON_PRINT, mh_print_panel_open,
     mh_menu_for_leader},
    {0},
};

const mh_feature mh_print_feature = {
    .name = "print",
    .state_size = sizeof(printing),
    .stopping = stopping,
    .session_closing = session_closing,
    .update = update,
    .build_status = build_status,
    .menu_items = menu_items,
};
