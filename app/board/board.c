/* Applying operations. */
#include "board/covers.h"
#include "board/guest_rules.h"
#include "board/index.h"
#include "board/internal.h"
#include "board/pose.h"

#include <string.h>

mh_board *mh_board_create(void) {
    mh_board *board = MH_NEW(mh_board);
    board->horizon.time = INT64_MAX;
    return board;
}

/* Only an amended body has memory of its own. */
static void free_body(const mh_entry *entry, mh_span body) {
    if (body.data != (const uint8_t *)(entry + 1)) {
        free((void *)body.data);
    }
}

static void free_index(void *index) {
    mh_index_release(index);
    free(index);
}

static void free_steps(void *steps) {
    MH_RELEASE((mh_steps *)steps);
    free(steps);
}

void mh_board_destroy(mh_board *board) {
    if (!board) {
        return;
    }
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_table_next(&board->entries, &cursor));) {
        free_body(entry, entry->operation.body);
    }
    cursor = 0;
    for (mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        free((void *)node->changes.items);
        mh_node_free_extra(node);
    }
    mh_board_forget_unloaded(board);
    mh_table_release(&board->entries);
    mh_table_release(&board->nodes);
    mh_table_release(&board->steps);
    mh_arena_release(&board->arena);
    mh_map_release(&board->indexes, free_index);
    mh_covers_release(board);
    mh_presented_release(board);
    mh_map_release(&board->steps_by_author, free_steps);
    mh_map_release(&board->replicas, NULL);
    MH_RELEASE(&board->pages);
    MH_RELEASE(&board->authors);
    MH_RELEASE(&board->bookmarks);
    MH_RELEASE(&board->observers);
    MH_RELEASE(&board->area_copies);
    MH_RELEASE(&board->to_restate);
    MH_RELEASE(&board->incoming);
    MH_RELEASE(&board->scratch);
    free(board);
}

void mh_board_observe(mh_board *board, mh_board_observer call, void *context) {
    MH_PUSH(&board->observers, (mh_board_watcher){call, context});
}

void mh_board_stop_observing(mh_board *board, void *context) {
    for (size_t i = board->observers.count; i-- > 0;) {
        if (board->observers.items[i].context == context) {
            MH_REMOVE(&board->observers, i);
        }
    }
}

void mh_board_observe_log(mh_board *board, mh_log_observer call, void *context) {
    board->log_observer = call;
    board->log_context = context;
}

static void *find_or_add(mh_map *map, mh_id id, size_t size) {
    void *value = mh_map_get(map, id);
    if (!value) {
        value = mh_allocate(1, size);
        mh_map_put(map, id, value);
    }
    return value;
}

/* An operation may name a node or step before the one that makes it has arrived. */
static void *find_or_make(mh_board *board, mh_table *table, mh_id id, size_t size) {
    void **slot = mh_table_slot(table, id);
    *slot = *slot ? *slot : mh_arena_take(&board->arena, size);
    return *slot;
}

mh_node *mh_board_any_node(mh_board *board, mh_id id) {
    mh_node *node = find_or_make(board, &board->nodes, id, sizeof *node);
    node->object.id = id;
    node->horizon = &board->horizon;
    return node;
}

mh_step *mh_board_any_step(mh_board *board, mh_id id) {
    mh_step *step = find_or_make(board, &board->steps, id, sizeof *step);
    step->id = id;
    return step;
}

static bool is_on_show(const mh_node *node) {
    return mh_node_is_visible(node) && !mh_rect_is_empty(node->object.bounds);
}

static mh_change state_before(const mh_node *node) {
    return (mh_change){.node = node,
                       .old_page = node->object.page,
                       .old_bounds = is_on_show(node) ? node->object.bounds : mh_rect_empty(),
                       .was_live = node->lifts > 0,
                       .was_cover = mh_node_is_cover(node)};
}

static void announce(const mh_board *board, const mh_change *change) {
    MH_EACH (const mh_board_watcher, each, &board->observers) {
        each->call(each->context, change);
    }
}

/* Takes the node out of the lists that its state puts it in, before that changes. */
mh_change mh_board_begin_change(mh_board *board, mh_node *node) {
    if (is_on_show(node)) {
        mh_index_remove(mh_map_get(&board->indexes, node->object.page), node, node->object.bounds);
        if (mh_node_is_cover(node)) {
            mh_covers_remove(board, node);
        }
    } else if (mh_node_is_visible(node) && node->object.kind == MH_KIND_PAGE) {
        MH_REMOVE(&board->pages, mh_board_page_index(board, node->object.id));
    }
    return state_before(node);
}

void mh_board_end_change(mh_board *board, mh_node *node, const mh_change *change) {
    if (is_on_show(node)) {
        mh_index_add(find_or_add(&board->indexes, node->object.page, sizeof(mh_index)), node);
        if (mh_node_is_cover(node)) {
            mh_covers_add(board, node);
        }
    } else if (mh_node_is_visible(node) && node->object.kind == MH_KIND_PAGE) {
        size_t place = board->pages.count;
        while (!board->loading && place > 0 &&
               mh_node_compare(board->pages.items[place - 1], node) > 0) {
            place--;
        }
        MH_INSERT(&board->pages, place, node);
    }
    mh_presented_note_change(board, change);
    announce(board, change);
}

static void end_own_change(mh_board *board, mh_node *node, const mh_change *change) {
    if (mh_node_link_state(node)) {
        mh_board_link(board, node);
    }
    mh_board_end_change(board, node, change);
    if (mh_node_link_state(node) && !change->only_grew) {
        mh_board_move_followers(board, node);
    }
}

/* Pieces of pieces can go very deep, so this keeps its own stack. */
void mh_board_resolve(mh_board *board, mh_node *node) {
    MH_ARRAY(mh_node *) waiting = {0};
    while (node) {
        bool existed = node->exists;
        mh_change change = mh_board_begin_change(board, node);
        mh_node_resolve(node, &board->scratch);
        end_own_change(board, node, &change);
        node->due = false;
        for (mh_node *piece = node->extra ? node->extra->first_piece : NULL;
             piece && existed != node->exists; piece = piece->extra->next_piece) {
            MH_PUSH(&waiting, piece);
        }
        node = waiting.count ? waiting.items[--waiting.count] : NULL;
    }
    MH_RELEASE(&waiting);
}

/* Brings the node up to date with an entry whose `fields`, and whose points in board->incoming from
 * `first_new_point` on, are new. */
static void absorb(mh_board *board, mh_node *node, const mh_entry *entry, uint32_t fields,
                   size_t first_new_point) {
    if (!node->exists || entry != mh_node_latest(node) || !mh_entry_is_in_force(entry) ||
        fields & MH_REVEAL_FIELDS || mh_node_reveal(node).step) {
        mh_board_resolve(board, node);
        return;
    }
    mh_change change = mh_board_begin_change(board, node);
    change.only_grew = fields == MH_FIELD_POINTS;
    size_t count =
        mh_kind_takes_points(node->object.kind) ? board->incoming.count - first_new_point : 0;
    mh_node_advance(node, entry->operation.body,
                    count ? board->incoming.items + first_new_point : NULL, count, &board->scratch);
    end_own_change(board, node, &change);
}

static void list_change(mh_node *node, const mh_entry *entry, bool in_order) {
    size_t capacity = node->changes.capacity;
    size_t place = node->changes.count++;
    const mh_entry **all = mh_array_reserve((void *)node->changes.items, &capacity,
                                            node->changes.count, sizeof(const mh_entry *));
    for (; in_order && place > 0 &&
           mh_operation_precedes(&entry->operation, &all[place - 1]->operation);
         place--) {
        all[place] = all[place - 1];
    }
    all[place] = entry;
    node->changes.items = all;
    node->changes.capacity = (uint32_t)capacity;
}

static void note_creation(mh_board *board, const mh_node *node, const mh_object *made) {
    if (made->kind == MH_KIND_AUTHOR) {
        MH_PUSH(&board->authors, node);
    } else if (made->kind == MH_KIND_BOOKMARK) {
        MH_PUSH(&board->bookmarks, node);
    } else if (made->kind >= MH_KIND_TITLE && made->kind <= MH_KIND_HANDOUT) {
        const mh_node **latest = &board->latest[made->kind - MH_KIND_TITLE];
        if (!*latest ||
            mh_operation_precedes(&(*latest)->creation->operation, &node->creation->operation)) {
            *latest = node;
        }
    }
    board->is_restricted |=
        made->kind == MH_KIND_GUEST_RULES && made->style & MH_GUESTS_RESTRICTIONS;
}

static void write_to_node(mh_board *board, const mh_entry *entry, const mh_patch *patch) {
    if (entry->operation.kind == MH_OPERATION_CHANGE && patch->fields & MH_FIELD_RESTATED) {
        mh_board_note_restatement(board, entry);
        return;
    }
    mh_area_copies_preserve(board, entry->operation.target);
    mh_node *node = mh_board_any_node(board, entry->operation.target);
    mh_presented_note_write(board, node, patch->fields);
    board->is_restricted |= mh_style_restricts(patch->object.style);
    if (entry->operation.kind == MH_OPERATION_CREATE) {
        node->creation = entry;
        note_creation(board, node, &patch->object);
        if (patch->object.source) {
            node->source = mh_board_any_node(board, patch->object.source);
            mh_node_extra *whole = mh_node_extra_of(node->source);
            mh_node_extra_of(node)->next_piece = whole->first_piece;
            whole->first_piece = node;
        }
    } else {
        list_change(node, entry, !board->loading);
    }
    if (board->loading) {
        node->due = true;
    } else {
        absorb(board, node, entry, patch->fields, 0);
    }
}

static void join_step(mh_board *board, mh_entry *entry) {
    const mh_operation *operation = &entry->operation;
    mh_step *step = mh_board_any_step(board, operation->step);
    entry->step = step;
    entry->next_in_step = step->entries;
    step->entries = entry;
    if (operation->id == step->id) {
        step->first = entry;
        mh_steps *steps = find_or_add(&board->steps_by_author, operation->author, sizeof *steps);
        size_t place = steps->count;
        while (!board->loading && place > 0 &&
               mh_operation_precedes(operation, &steps->items[place - 1]->first->operation)) {
            place--;
        }
        MH_INSERT(steps, place, step);
    }
}

static void mark_step(mh_board *board, const mh_entry *mark) {
    mh_step *step = mh_board_any_step(board, mark->operation.target);
    if (step->mark && mh_operation_precedes(&mark->operation, &step->mark->operation)) {
        return;
    }
    for (const mh_entry *entry = step->entries; entry && board->area_copies.count;
         entry = entry->next_in_step) {
        mh_area_copies_preserve(board, entry->operation.target);
    }
    step->mark = mark;
    step->state = (mh_step_state)mark->operation.body.data[0];
    mh_table resolved = {0};
    for (const mh_entry *entry = step->entries; entry && !board->loading;
         entry = entry->next_in_step) {
        mh_node *node = mh_board_any_node(board, entry->operation.target);
        void **seen = mh_table_slot(&resolved, node->object.id);
        if (!*seen) {
            *seen = node;
            mh_board_resolve(board, node);
        }
    }
    mh_table_release(&resolved);
}

/* Leaves the body's points in board->incoming. */
static bool read_patch(mh_board *board, mh_span body, int64_t time, mh_patch *patch) {
    board->incoming.count = 0;
    return mh_patch_decode(body, patch) && mh_patch_is_valid(patch) &&
           (!(patch->fields & MH_FIELD_POINTS) ||
            mh_points_decode(patch->points, time, &board->incoming));
}

static bool is_well_formed(mh_board *board, const mh_operation *operation, mh_patch *patch) {
    const uint32_t fixed = MH_FIELD_KIND | MH_FIELD_SOURCE | MH_FIELD_POINTER;
    if (!operation->id || !operation->target || operation->time < 0 ||
        operation->time > MH_MAX_TIME || operation->clock > MH_MAX_CLOCK) {
        return false;
    }
    switch (operation->kind) {
    case MH_OPERATION_CREATE:
        return operation->target == operation->id &&
               read_patch(board, operation->body, operation->time, patch) && patch->object.kind;
    case MH_OPERATION_CHANGE:
        return read_patch(board, operation->body, operation->time, patch) &&
               !(patch->fields & fixed);
    case MH_OPERATION_MARK:
        board->incoming.count = 0;
        return !operation->step && operation->body.size == 1 &&
               operation->body.data[0] <= MH_STEP_SETTLED;
    }
    return false;
}

static void count_incoming_times(mh_board *board, mh_entry *entry) {
    double latest = (double)entry->operation.time;
    for (size_t i = 0; i < board->incoming.count; i++) {
        latest = mh_max(latest, board->incoming.items[i].time_ms);
    }
    int64_t last = (int64_t)latest;
    entry->last_time = last;
    board->totals.last_time = last > board->totals.last_time ? last : board->totals.last_time;
}

static void count(mh_board *board, mh_entry *entry) {
    const mh_operation *operation = &entry->operation;
    mh_board_totals *totals = &board->totals;
    if (totals->operations++ == 0 || operation->time < totals->first_time) {
        totals->first_time = operation->time;
    }
    totals->last_clock =
        operation->clock > totals->last_clock ? operation->clock : totals->last_clock;
    count_incoming_times(board, entry);
    mh_map_put(&board->replicas, operation->id >> 32, board);
}

bool mh_board_apply(mh_board *board, const mh_operation *operation) {
    mh_patch patch = {0};
    if (!is_well_formed(board, operation, &patch)) {
        return false;
    }
    if (mh_table_get(&board->entries, operation->id) ||
        mh_snapshot_standing(&board->snapshot, operation->id) == MH_UNLOADED) {
        return true;
    }
    bool disturbs = mh_board_is_disturbed_by(board, operation, &patch);
    board->must_load |= disturbs;
    if (disturbs && !board->loading) {
        mh_board_load_history(board);
        /* Waking has used board->incoming. */
        is_well_formed(board, operation, &patch);
    }
    mh_entry *entry = mh_arena_take(&board->arena, sizeof *entry + operation->body.size);
    entry->operation = *operation;
    entry->operation.body.data = (const uint8_t *)(entry + 1);
    if (operation->body.size) {
        memcpy(entry + 1, operation->body.data, operation->body.size);
    }
    *mh_table_slot(&board->entries, operation->id) = entry;
    count(board, entry);

    bool is_mark = operation->kind == MH_OPERATION_MARK;
    if (operation->step) {
        join_step(board, entry);
    }
    if (is_mark) {
        mark_step(board, entry);
    } else {
        write_to_node(board, entry, &patch);
    }
    if (board->log_observer && !board->loading && (is_mark || entry->step)) {
        board->log_observer(board->log_context,
                            is_mark ? mh_board_any_step(board, operation->target) : entry->step,
                            operation);
    }
    return true;
}

void mh_board_begin_loading(mh_board *board) {
    board->loading = true;
}

static int compare_entries(const void *a, const void *b) {
    const mh_operation *first = &(*(const mh_entry *const *)a)->operation;
    const mh_operation *second = &(*(const mh_entry *const *)b)->operation;
    return mh_operation_precedes(second, first) - mh_operation_precedes(first, second);
}

static int compare_steps(const void *a, const void *b) {
    return compare_entries(&(*(const mh_step *const *)a)->first,
                           &(*(const mh_step *const *)b)->first);
}

void mh_board_end_loading(mh_board *board) {
    if (board->must_load) {
        mh_board_load_history(board);
    }
    size_t cursor = 0;
    for (mh_steps *steps; (steps = mh_map_next(&board->steps_by_author, &cursor));) {
        MH_SORT(steps, compare_steps);
    }
    cursor = 0;
    for (mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        MH_SORT(&node->changes, compare_entries);
    }
    cursor = 0;
    for (mh_node *node; (node = mh_table_next(&board->nodes, &cursor));) {
        mh_board_resolve(board, node->due ? node : NULL);
    }
    mh_nodes_sort(&board->pages);
    board->loading = false;
}

void mh_board_amend(mh_board *board, mh_id id, mh_span body, uint32_t fields) {
    mh_entry *entry = mh_table_get(&board->entries, id);
    mh_operation *operation = &entry->operation;
    mh_area_copies_preserve(board, operation->target);
    mh_span old_body = operation->body;
    mh_patch patch = {0};
    read_patch(board, old_body, operation->time, &patch);
    size_t old_points = board->incoming.count;

    operation->body = (mh_span){mh_duplicate(body.data, body.size), body.size};
    read_patch(board, operation->body, operation->time, &patch);
    count_incoming_times(board, entry);
    absorb(board, mh_board_any_node(board, operation->target), entry, fields, old_points);
    free_body(entry, old_body);
}

void mh_board_set_step_open(mh_board *board, mh_id step, bool open) {
    mh_board_any_step(board, step)->open = open;
}

void mh_board_set_live(mh_board *board, mh_id id, bool live) {
    mh_node *node = mh_board_any_node(board, id);
    mh_change change = state_before(node);
    node->lifts = live ? node->lifts + 1 : node->lifts - 1;
    if (change.was_live != (node->lifts > 0)) {
        announce(board, &change);
    }
}
