#include "features/library/merging.h"

#include "library/cache.h"
#include "library/conflicts.h"
#include "library/copy_names.h"
#include "platform/files.h"

#include <stdatomic.h>
#include <string.h>

#define ANSWER_WIDTH 112.0
#define INDENT 12.0
enum {
    MAX_NAME_BYTES = 48
};

/* What is known of one session's other versions. */
typedef struct finding {
    char *path;
    mh_strings listed, binned; /* the library's sessions whose names are related to its own */
    uint64_t stamp;            /* of it and of those */
    uint64_t files_version;    /* at which they were gathered */
    bool is_current, is_on_show;
    mh_conflict conflict;
} finding;

typedef enum task {
    FIND,
    MERGE,
    DISMISS
} task;

typedef struct job {
    mh_wall *wall;
    task task;
    char *home;
    finding subject;
    mh_version open;
    atomic_bool is_cancelled;
    bool has_failed;
    mh_conflict_outcome outcome;
    mh_error error;
} job;

typedef struct merging {
    job *running;            /* a search that was abandoned may run beside it */
    MH_ARRAY(job *) answers; /* merges and dismissals that are yet to start */
    mh_map findings;         /* by the key of the path */
    uint64_t result;
} merging;

static merging *merging_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_merging_feature);
}

static void release_finding(finding *it) {
    free(it->path);
    free(it->conflict.path);
    mh_strings_release(&it->listed);
    mh_strings_release(&it->binned);
}

static void free_finding(void *it) {
    release_finding(it);
    free(it);
}

static void free_job(job *it) {
    release_finding(&it->subject);
    mh_version_release(&it->open);
    free(it->outcome.path);
    free(it->home);
    free(it);
}

static void copy_strings(const mh_strings *from, mh_strings *to) {
    MH_EACH (char *const, text, from) {
        MH_PUSH(to, mh_string_copy(*text));
    }
}

static job *new_job(mh_wall *wall, task what, const finding *subject) {
    job *it = MH_NEW(job);
    it->wall = wall;
    it->task = what;
    it->home = mh_string_copy(mh_wall_home(wall));
    it->subject = (finding){.path = mh_string_copy(subject->path), .stamp = subject->stamp};
    copy_strings(&subject->listed, &it->subject.listed);
    copy_strings(&subject->binned, &it->subject.binned);
    if (what != FIND) {
        it->subject.conflict = subject->conflict;
        it->subject.conflict.path = mh_string_copy(subject->conflict.path);
    }
    return it;
}

static bool is_cancelled(void *data) {
    return atomic_load(&((job *)data)->is_cancelled);
}

static void run(void *data) {
    job *it = data;
    finding *subject = &it->subject;
    mh_conflict_request request = {
        it->home, subject->path, &subject->listed, &subject->binned, &it->open, is_cancelled, it};
    if (it->task == FIND) {
        subject->conflict = mh_conflict_find(&request);
    } else if (it->task == MERGE) {
        it->outcome = mh_conflict_merge(&request, subject->conflict.path, &it->error);
        it->has_failed = !it->outcome.path;
    } else {
        it->has_failed = !mh_conflict_dismiss(it->home, subject->conflict.key, &it->error);
    }
    mh_version_release(&it->open);
}

static void withdraw_offers(merging *self) {
    size_t cursor = 0;
    for (finding *each; (each = mh_map_next(&self->findings, &cursor));) {
        free(each->conflict.path);
        each->conflict = (mh_conflict){0};
        each->is_current = false;
    }
}

static void take_finding(merging *self, job *it) {
    finding *known = mh_map_get(&self->findings, mh_path_key(it->subject.path));
    if (known && known->stamp == it->subject.stamp && !is_cancelled(it)) {
        free(known->conflict.path);
        known->conflict = it->subject.conflict;
        known->is_current = true;
        it->subject.conflict.path = NULL;
    }
}

static void take_outcome(merging *self, job *it) {
    withdraw_offers(self);
    if (it->has_failed && is_cancelled(it)) {
        MH_PUSH(&self->answers, new_job(it->wall, it->task, &it->subject));
    } else if (it->has_failed) {
        mh_warn(it->wall, it->error.message);
    } else if (it->task == MERGE) {
        self->result = mh_path_key(it->outcome.path);
        mh_notice_with(it->wall, N_("Both versions stay as they were. All their work is in {}"),
                       it->outcome.path);
        if (it->outcome.is_incomplete) {
            mh_warn(it->wall, _("One version is damaged, and some of it could not be read"));
        }
    }
}

static void finish(void *data, bool wanted) {
    job *it = data;
    (void)wanted; /* what was merged is told of, even if another session is on the wall by now */
    merging *self = merging_of(it->wall);
    bool is_awaited = self->running == it;
    self->running = is_awaited ? NULL : self->running;
    if (is_awaited && mh_wall_session(it->wall)) {
        (it->task == FIND ? take_finding : take_outcome)(self, it);
        mh_wall_wake(it->wall);
    }
    free_job(it);
}

static job *take_next_job(mh_wall *wall) {
    merging *self = merging_of(wall);
    if (self->answers.count) {
        job *first = self->answers.items[0];
        MH_REMOVE(&self->answers, 0);
        return first;
    }
    size_t cursor = 0;
    for (const finding *each; (each = mh_map_next(&self->findings, &cursor));) {
        if (each->is_on_show && !each->is_current) {
            return new_job(wall, FIND, each);
        }
    }
    return NULL;
}

static void start_next_job(mh_wall *wall) {
    merging *self = merging_of(wall);
    job *it = self->running || mh_wall_is_switching(wall) ? NULL : take_next_job(wall);
    if (it) {
        it->open = mh_version_of_session(mh_wall_session(wall));
        self->running = it;
        const char *awaited = it->task == MERGE     ? it->subject.conflict.path
                              : it->task == DISMISS ? it->home
                                                    : NULL;
        mh_disk_job_start(
            wall, (mh_job){run, finish, it},
            (mh_disk_job_options){.path = awaited, .must_finish = it->task == DISMISS});
    }
}

static void update(mh_wall *wall) {
    merging *self = merging_of(wall);
    start_next_job(wall);
    size_t cursor = 0;
    for (finding *each; (each = mh_map_next(&self->findings, &cursor));) {
        each->is_on_show = false;
    }
}

/* A job reads as a file what was not open when it began. A merge that this ends starts again. */
static void cancel(mh_wall *wall) {
    job *running = merging_of(wall)->running;
    if (running && running->task != DISMISS) {
        atomic_store(&running->is_cancelled, true);
    }
}

/* It may hang on a drive, which must not hold up the sessions that lie elsewhere. */
static void abandon_search(mh_wall *wall) {
    merging *self = merging_of(wall);
    if (self->running && self->running->task == FIND) {
        cancel(wall);
        self->running = NULL;
    }
}

static void destroy(mh_wall *wall) {
    merging *self = merging_of(wall);
    MH_EACH (job *, each, &self->answers) {
        free_job(*each);
    }
    MH_RELEASE(&self->answers);
    mh_map_release(&self->findings, free_finding);
}

const mh_feature mh_merging_feature = {
    .name = "merging",
    .state_size = sizeof(merging),
    .destroy = destroy,
    .session_opening = cancel,
    .session_closing = cancel,
    .update = update,
};

void mh_merging_forget(mh_wall *wall) {
    merging *self = merging_of(wall);
    abandon_search(wall);
    mh_map_release(&self->findings, free_finding);
    self->result = 0;
}

uint64_t mh_merging_take_result(mh_wall *wall) {
    uint64_t result = merging_of(wall)->result;
    merging_of(wall)->result = 0;
    return result;
}

static void gather_related(const mh_session_list *list, const mh_listing *listing, finding *it) {
    uint64_t stamp = listing->stamp;
    mh_strings_release(&it->listed);
    mh_strings_release(&it->binned);
    MH_EACH (const mh_listing, each, &list->listings) {
        if (!each->is_sample && mh_name_relate(it->path, each->path) != MH_NAME_UNRELATED) {
            MH_PUSH(each->is_binned ? &it->binned : &it->listed, mh_string_copy(each->path));
            stamp += mh_hash(mh_path_key(each->path) + each->stamp + each->is_binned);
        }
    }
    it->is_current = it->is_current && it->stamp == stamp;
    it->stamp = stamp;
    it->files_version = list->files_version;
}

/* NULL if there is none, or that is not known yet. */
static const mh_conflict *conflict_of(mh_wall *wall, const mh_listing *listing) {
    if (listing->is_binned || listing->is_sample) {
        return NULL;
    }
    const mh_session_list *list = mh_session_list_of(wall);
    mh_map *findings = &merging_of(wall)->findings;
    finding *it = mh_map_get(findings, mh_path_key(listing->path));
    if (!it) {
        it = MH_NEW(finding);
        *it = (finding){.path = mh_string_copy(listing->path),
                        .files_version = list->files_version - 1};
        mh_map_put(findings, mh_path_key(listing->path), it);
    }
    if (it->files_version != list->files_version) {
        gather_related(list, listing, it);
    }
    it->is_on_show = true;
    start_next_job(wall);
    return it->conflict.path ? &it->conflict : NULL;
}

const char *mh_merging_label(mh_wall *wall, const mh_listing *listing) {
    return conflict_of(wall, listing)         ? _("To merge")
           : mh_name_is_merged(listing->path) ? _("Merged")
                                              : NULL;
}

/* The merge or dismissal that is under way or next, or NULL. */
static const job *pending_answer(const merging *self) {
    return self->running && self->running->task != FIND ? self->running
           : self->answers.count                        ? self->answers.items[0]
                                                        : NULL;
}

static void answer(mh_wall *wall, uint64_t path_key, task what) {
    merging *self = merging_of(wall);
    const finding *subject = mh_map_get(&self->findings, path_key);
    if (subject && subject->conflict.path && !pending_answer(self)) {
        MH_PUSH(&self->answers, new_job(wall, what, subject));
        abandon_search(wall);
        start_next_job(wall);
    }
}

static void tap_merge(void *wall, const mh_action *action) {
    answer(wall, action->value, MERGE);
}

static void tap_apart(void *wall, const mh_action *action) {
    answer(wall, action->value, DISMISS);
}

/* For free(). What a sync client adds is at the end. */
static char *shorten_name(const char *path) {
    const char *name = mh_path_name(path);
    size_t length = strlen(name);
    const char *shown = length > MAX_NAME_BYTES ? name + length - MAX_NAME_BYTES : name;
    while (((uint8_t)*shown & 0xC0) == 0x80) {
        shown++;
    }
    return mh_format("%s%s", shown > name ? "\xE2\x80\xA6" : "", shown);
}

bool mh_merging_put_offer(mh_wall *wall, mh_sheet *sheet, const mh_listing *listing) {
    const mh_conflict *conflict = conflict_of(wall, listing);
    if (!conflict) {
        return false;
    }
    const job *pending = pending_answer(merging_of(wall));
    bool is_merging =
        pending && pending->task == MERGE && mh_string_equals(pending->subject.path, listing->path);
    char *name = shorten_name(conflict->path);
    char *text =
        mh_say_with(is_merging ? N_("Merging with “{}”…")
                    : conflict->is_certain
                        ? N_("“{}” is another version, with work that this one lacks.")
                        : N_("Is “{}” another version of this session, and not a duplicate?"),
                    name);
    uint32_t flags = mh_flag_if(pending != NULL, MH_DISABLED);
    uint64_t key = mh_path_key(listing->path);
    mh_sheet_put(sheet, INDENT, MH_BUTTON, NULL);
    mh_sheet_put(
        sheet, sheet->width - INDENT - 2 * ANSWER_WIDTH, MH_BUTTON,
        &(mh_control){.kind = MH_CONTROL_LABEL, .name = "offer", .text = text, .size = 13});
    mh_sheet_put(sheet, ANSWER_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "apart",
                               .flags = flags,
                               .text = _("Keep apart"),
                               .action = {.tap = tap_apart, .value = key}});
    mh_sheet_put(sheet, ANSWER_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "merge",
                               .flags = flags | MH_STRONG,
                               .text = _("Merge"),
                               .action = {.tap = tap_merge, .value = key}});
    free(text);
    free(name);
    return true;
}
