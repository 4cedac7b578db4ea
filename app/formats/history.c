/* A board's past, for exports. */
#include "board/binding.h"
#include "board/presented.h"
#include "formats/format_job.h"

typedef MH_ARRAY(const mh_operation *) operation_list;

typedef struct replay {
    mh_board *board;
    mh_underlays *underlays;
    mh_nodes changed;
    mh_map reshaped; /* by id: arrows among them that their targets have changed */
    mh_map untold;   /* by id: the operation with which a stroke that is still growing began */
    int64_t start;
    /* A format that plays a stretch learns nothing of other pages and of earlier times. */
    bool is_selective;
    bool is_early; /* the stretch has not begun */
    int64_t from;
    mh_map pages; /* by id: those that are written */
    mh_map told;  /* by id: the page on which the format believes an object to be */
    mh_status (*tell)(void *context, const mh_moment *moment);
    void *context;
} replay;

static uint32_t fields_changed_by(const mh_operation *operation) {
    mh_patch patch = {0};
    if (operation->kind == MH_OPERATION_CHANGE) {
        mh_patch_decode(operation->body, &patch);
    }
    return patch.fields & ~(uint32_t)MH_FIELD_LINKS;
}

static int compare_times(const void *first, const void *second) {
    const mh_operation *a = *(const mh_operation *const *)first;
    const mh_operation *b = *(const mh_operation *const *)second;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return mh_operation_precedes(a, b) ? -1 : a != b;
}

static operation_list operations_by_time(const mh_board *board, int64_t until) {
    operation_list all = {0};
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        if (entry->operation.time <= until) {
            MH_PUSH(&all, &entry->operation);
        }
    }
    MH_SORT(&all, compare_times);
    return all;
}

/* For each operation, whether the next on the same object only adds or reveals points. For free().
 */
static bool *find_continued(const operation_list *all) {
    bool *continued = mh_allocate(all->count + 1, sizeof *continued);
    mh_map next = {0};
    for (size_t i = all->count; i-- > 0;) {
        const mh_operation *operation = all->items[i];
        if (operation->kind != MH_OPERATION_MARK) {
            const mh_operation *later = mh_map_get(&next, operation->target);
            continued[i] = later && later->step == operation->step &&
                           (fields_changed_by(later) == MH_FIELD_POINTS ||
                            fields_changed_by(later) == MH_FIELD_REVEALED);
            mh_map_put(&next, operation->target, (void *)operation);
        }
    }
    mh_map_release(&next, NULL);
    return continued;
}

static void note_change(void *context, const mh_change *change) {
    replay *state = context;
    MH_PUSH(&state->changed, change->node);
    if (change->only_followed && mh_object_is_arrow(&change->node->object)) {
        mh_map_put(&state->reshaped, change->node->object.id, (void *)change->node);
    }
}

static mh_status pass_on(replay *state, mh_moment moment) {
    if (!state->is_selective) {
        return state->tell(state->context, &moment);
    }
    if (state->is_early) {
        return MH_OK;
    }
    mh_id id = moment.object ? moment.object : moment.page;
    const mh_id *page = mh_map_get(&state->pages, moment.page);
    const mh_id *before = mh_map_remove(&state->told, id);
    moment.time_ms = mh_max(moment.time_ms, (double)(state->from - state->start));
    if (page && !(moment.flags & MH_MOMENT_GONE)) {
        mh_map_put(&state->told, id, (void *)page);
        moment.flags = before ? moment.flags : 0;
    } else if (before) {
        moment.flags = MH_MOMENT_GONE;
        moment.page = *before;
        moment.order = (mh_blob){0};
    } else {
        return MH_OK;
    }
    return state->tell(state->context, &moment);
}

static mh_status tell_of(replay *state, const mh_node *node, int64_t time, bool only_moved) {
    const mh_operation *beginning = mh_map_remove(&state->untold, node->object.id);
    only_moved &= !mh_map_remove(&state->reshaped, node->object.id);
    bool is_page = node->object.kind == MH_KIND_PAGE;
    bool is_there = mh_node_is_visible(node);
    if (is_there && !is_page && !mh_node_is_content(node)) {
        return MH_OK;
    }
    mh_moment moment = {.size = sizeof moment,
                        .time_ms = (double)((beginning ? beginning->time : time) - state->start),
                        .page = is_page ? node->object.id : node->object.page,
                        .object = is_page ? 0 : node->object.id};
    if (is_there) {
        mh_underlays_paper(state->underlays, moment.page); /* from now on, they note its changes */
        moment.flags = only_moved && !beginning ? MH_MOMENT_MOVED : 0;
        moment.order = (mh_blob){node->order.data, node->order.size};
        return pass_on(state, moment);
    }
    /* What is undone has forgotten its kind and its page. */
    mh_patch made = {0};
    if (node->creation) {
        mh_patch_decode(node->creation->operation.body, &made);
    }
    is_page = made.object.kind == MH_KIND_PAGE;
    if (!is_page && made.object.kind > MH_KIND_IMAGE) {
        return MH_OK;
    }
    moment.flags = MH_MOMENT_GONE;
    moment.page = is_page ? node->object.id : moment.page ? moment.page : made.object.page;
    moment.object = is_page ? 0 : node->object.id;
    return moment.page ? pass_on(state, moment) : MH_OK;
}

static mh_status play(replay *state, const mh_operation *operation, bool is_continued) {
    state->changed.count = 0;
    mh_board_apply(state->board, operation);
    if (is_continued) {
        if (!mh_map_get(&state->untold, operation->target)) {
            mh_map_put(&state->untold, operation->target, (void *)operation);
        }
        return MH_OK;
    }
    bool only_moved = fields_changed_by(operation) == MH_FIELD_TRANSFORM;
    mh_status status = MH_OK;
    mh_nodes content = {0};
    for (size_t i = 0; i < state->changed.count && status == MH_OK; i++) {
        const mh_node *node = state->changed.items[i];
        status = tell_of(state, node, operation->time, only_moved);
        /* Ink takes its shade from the paper. */
        if (node->object.kind == MH_KIND_PAGE && node->changes.count && mh_node_is_visible(node)) {
            mh_board_list(state->board, node->object.id, &content);
            MH_EACH (const mh_node *, each, &content) {
                MH_PUSH(&state->changed, *each);
            }
        }
    }
    MH_RELEASE(&content);
    return status;
}

static void note_recolored(void *context, const mh_node *node) {
    replay *state = context;
    if (!mh_map_get(&state->untold, node->object.id)) {
        MH_PUSH(&state->changed, node);
    }
}

/* Ink also takes its shade from what lies under it. */
static mh_status tell_of_recolored(replay *state, int64_t time) {
    mh_status status = MH_OK;
    state->changed.count = 0;
    mh_underlays_take_changes(state->underlays, note_recolored, state);
    mh_nodes_sort(&state->changed);
    for (size_t i = 0; i < state->changed.count && status == MH_OK; i++) {
        if (i == 0 || state->changed.items[i] != state->changed.items[i - 1]) {
            status = tell_of(state, state->changed.items[i], time, false);
        }
    }
    return status;
}

/* Telling of all the ink on a picture at each moment of a drag would swell the file. */
static bool is_within_drag(const operation_list *all, size_t index) {
    return index + 1 < all->count && all->items[index + 1]->step == all->items[index]->step &&
           fields_changed_by(all->items[index + 1]) == MH_FIELD_TRANSFORM;
}

/* Tells of all that is there, but for strokes that are still growing. */
static mh_status begin_stretch(replay *state) {
    mh_status status = MH_OK;
    mh_nodes content = {0};
    state->is_early = false;
    const mh_nodes *pages = mh_board_pages(state->board);
    for (size_t i = 0; i < pages->count && status == MH_OK; i++) {
        status = tell_of(state, pages->items[i], state->from, false);
        mh_board_list(state->board, pages->items[i]->object.id, &content);
        MH_EACH (const mh_node *, each, &content) {
            if (status == MH_OK && !mh_map_get(&state->untold, (*each)->object.id)) {
                status = tell_of(state, *each, state->from, false);
            }
        }
    }
    MH_RELEASE(&content);
    return status;
}

static mh_status play_all(replay *state, const operation_list *all, mh_format_job *job) {
    bool *continued = find_continued(all);
    mh_status status = MH_OK;
    for (size_t i = 0; i < all->count && status == MH_OK; i++) {
        const mh_operation *operation = all->items[i];
        if (state->is_early && operation->time >= state->from) {
            status = begin_stretch(state);
        }
        status = status == MH_OK ? play(state, operation, continued[i]) : status;
        if (status == MH_OK && mh_underlays_have_changed(state->underlays) &&
            !is_within_drag(all, i)) {
            status = tell_of_recolored(state, operation->time);
        }
        status = status == MH_OK ? mh_format_job_check(job) : status;
    }
    free(continued);
    return status == MH_OK && state->is_early ? begin_stretch(state) : status;
}

static void select_stretch_and_pages(replay *state, const mh_exporter *exporter) {
    state->is_selective = true;
    state->is_early = exporter->order->from_ms > 0;
    state->from = state->start + exporter->order->from_ms;
    for (size_t i = 0; i < exporter->pages.count; i++) {
        mh_map_put(&state->pages, exporter->pages.items[i], (void *)&exporter->pages.items[i]);
    }
}

mh_status mh_export_check_history(mh_exporter *self, bool has_arguments, const char *function) {
    if (!has_arguments || self->board != self->whole) {
        return mh_format_job_misused(&self->format_job.job, function);
    }
    return self->order->is_for_guests
               ? mh_format_job_refuse(&self->format_job, MH_ERROR_REFUSED,
                                      "guests do not get a session's history")
               : MH_OK;
}

mh_status mh_export_history(mh_transfer *job,
                            mh_status (*tell)(void *context, const mh_moment *moment),
                            void *context) {
    mh_exporter *exporter = (mh_exporter *)job;
    mh_status status = mh_export_check_history(exporter, tell != NULL, "replay");
    if (status != MH_OK) {
        return status;
    }
    replay state = {.board = mh_board_create(),
                    .start = mh_board_measure(exporter->whole).first_time,
                    .tell = tell,
                    .context = context};
    mh_board_horizon(state.board)->time = mh_board_horizon(exporter->whole)->time;
    mh_board_hide_unrevealed(state.board);
    mh_board_observe(state.board, note_change, &state);
    operation_list all = operations_by_time(exporter->whole, mh_board_horizon(state.board)->time);
    if (exporter->order->format->flags & MH_FORMAT_HISTORY) {
        select_stretch_and_pages(&state, exporter);
    }
    mh_underlays *whole_underlays = exporter->underlays;
    state.underlays =
        mh_underlays_create(state.board, mh_export_lightness_of, &exporter->lightness);
    exporter->underlays = state.underlays;
    exporter->board = state.board;
    status = play_all(&state, &all, &exporter->format_job);
    exporter->board = exporter->whole;
    exporter->underlays = whole_underlays;
    mh_underlays_destroy(state.underlays);
    MH_RELEASE(&all);
    MH_RELEASE(&state.changed);
    mh_map_release(&state.untold, NULL);
    mh_map_release(&state.reshaped, NULL);
    mh_map_release(&state.pages, NULL);
    mh_map_release(&state.told, NULL);
    mh_board_destroy(state.board);
    return status;
}
