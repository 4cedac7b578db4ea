#include "board/timeline.h"

#include "base/map.h"
#include "board/presented.h"

typedef MH_ARRAY(const mh_entry *) marks;

struct mh_timeline {
    mh_board *board;
    int64_t origin, length, now;
    mh_cues cues;
    mh_map marks_by_step;
    mh_nodes due;
    mh_nodes last_pages;
    mh_bookmarks bookmarks;
};

static int compare_cues(const void *first, const void *second) {
    const mh_cue *a = first;
    const mh_cue *b = second;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    return mh_operation_precedes(&a->entry->operation, &b->entry->operation) ? -1 : 1;
}

static void note_mark(mh_timeline *timeline, const mh_entry *mark) {
    marks *all = mh_map_get(&timeline->marks_by_step, mark->operation.target);
    if (!all) {
        all = MH_NEW(marks);
        mh_map_put(&timeline->marks_by_step, mark->operation.target, all);
    }
    MH_PUSH(all, mark);
}

/* An undo is work on the page of what it takes back. */
static void find_page(mh_board *board, mh_cue *cue) {
    const mh_entry *entry = cue->entry;
    const mh_node *node = cue->node;
    if (!node) {
        entry = mh_board_any_step(board, entry->operation.target)->first;
        node = entry ? mh_board_any_node(board, entry->operation.target) : NULL;
    }
    if (!node || !node->creation) {
        return;
    }
    mh_patch patch = {.object = node->object};
    if (!node->exists || (node->changes.count && entry == node->creation)) {
        mh_patch_decode(node->creation->operation.body, &patch);
    }
    mh_kind kind = patch.object.kind;
    cue->kind = cue->node ? kind : 0;
    cue->page = mh_kind_is_content(kind) || kind == MH_KIND_PAGE_TURN ? patch.object.page : 0;
}

mh_timeline *mh_timeline_create(mh_board *board) {
    mh_timeline *timeline = MH_NEW(mh_timeline);
    mh_board_totals totals = mh_board_measure(board);
    mh_board_hide_unrevealed(board);
    timeline->board = board;
    timeline->origin = totals.first_time;
    timeline->now = timeline->length = totals.last_time - totals.first_time;
    MH_RESERVE(&timeline->cues, totals.operations);
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        bool is_mark = entry->operation.kind == MH_OPERATION_MARK;
        MH_PUSH(
            &timeline->cues,
            (mh_cue){.start = entry->operation.time - timeline->origin,
                     .end = entry->last_time - timeline->origin,
                     .entry = entry,
                     .node = is_mark ? NULL : mh_board_any_node(board, entry->operation.target)});
        if (is_mark) {
            note_mark(timeline, entry);
        }
    }
    MH_SORT(&timeline->cues, compare_cues);
    int64_t latest = 0;
    MH_EACH (mh_cue, cue, &timeline->cues) {
        latest = cue->latest_end = cue->end > latest ? cue->end : latest;
        find_page(board, cue);
    }
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        MH_PUSH(&timeline->last_pages, *page);
    }
    mh_bookmarks_list(board, &timeline->bookmarks);
    return timeline;
}

static void free_marks(void *all) {
    MH_RELEASE((marks *)all);
    free(all);
}

void mh_timeline_destroy(mh_timeline *timeline) {
    if (timeline) {
        MH_RELEASE(&timeline->cues);
        MH_RELEASE(&timeline->due);
        MH_RELEASE(&timeline->last_pages);
        mh_bookmarks_release(&timeline->bookmarks);
        mh_map_release(&timeline->marks_by_step, free_marks);
        free(timeline);
    }
}

int64_t mh_timeline_length(const mh_timeline *timeline) {
    return timeline->length;
}

int64_t mh_timeline_origin(const mh_timeline *timeline) {
    return timeline->origin;
}

mh_board *mh_timeline_board(const mh_timeline *timeline) {
    return timeline->board;
}

const mh_nodes *mh_timeline_last_pages(const mh_timeline *timeline) {
    return &timeline->last_pages;
}

size_t mh_timeline_page_number(const mh_timeline *timeline, mh_id page) {
    for (size_t i = 0; i < timeline->last_pages.count; i++) {
        if (timeline->last_pages.items[i]->object.id == page) {
            return i + 1;
        }
    }
    return 0;
}

const mh_bookmarks *mh_timeline_bookmarks(const mh_timeline *timeline) {
    return &timeline->bookmarks;
}

void mh_timeline_update_bookmarks(mh_timeline *timeline, const mh_board *board) {
    mh_bookmarks_list(board, &timeline->bookmarks);
}

const mh_cues *mh_timeline_cues(const mh_timeline *timeline) {
    return &timeline->cues;
}

size_t mh_timeline_count_until(const mh_timeline *timeline, int64_t time) {
    size_t low = 0;
    size_t high = timeline->cues.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (timeline->cues.items[middle].start <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void make_due(mh_timeline *timeline, mh_node *node) {
    if (!node->due) {
        node->due = true;
        MH_PUSH(&timeline->due, node);
    }
}

static void rewind_step(mh_timeline *timeline, mh_id id) {
    const mh_entry *last = NULL;
    MH_EACH (const mh_entry *, mark, (marks *)mh_map_get(&timeline->marks_by_step, id)) {
        if ((*mark)->operation.time <= timeline->origin + timeline->now &&
            (!last || mh_operation_precedes(&last->operation, &(*mark)->operation))) {
            last = *mark;
        }
    }
    mh_step *step = mh_board_any_step(timeline->board, id);
    if (step->mark == last) {
        return;
    }
    step->mark = last;
    step->state = last ? (mh_step_state)last->operation.body.data[0] : MH_STEP_DONE;
    for (const mh_entry *entry = step->entries; entry; entry = entry->next_in_step) {
        make_due(timeline, mh_board_any_node(timeline->board, entry->operation.target));
    }
}

/* Oldest first, so that a source is mostly settled before its pieces. */
static void resolve_due(mh_timeline *timeline) {
    for (size_t i = timeline->due.count; i-- > 0;) {
        mh_node *node = (mh_node *)timeline->due.items[i];
        mh_board_resolve(timeline->board, node->due ? node : NULL);
    }
}

const mh_nodes *mh_timeline_seek(mh_timeline *timeline, int64_t time) {
    time = time < 0 ? 0 : time > timeline->length ? timeline->length : time;
    int64_t early = time < timeline->now ? time : timeline->now;
    size_t index =
        time == timeline->now ? 0 : mh_timeline_count_until(timeline, time + timeline->now - early);
    timeline->now = time;
    timeline->due.count = 0;
    mh_board_horizon(timeline->board)->time = timeline->origin + time;
    while (index > 0 && timeline->cues.items[index - 1].latest_end > early) {
        const mh_cue *cue = &timeline->cues.items[--index];
        if (cue->kind == MH_KIND_BOOKMARK) {
            continue; /* It names a moment, whenever it was added, renamed or removed. */
        }
        if (cue->end > early && cue->node) {
            make_due(timeline, cue->node);
        } else if (cue->end > early) {
            rewind_step(timeline, cue->entry->operation.target);
        }
    }
    resolve_due(timeline);
    return &timeline->due;
}

void mh_timeline_show_only(mh_timeline *timeline, mh_id author) {
    mh_board_horizon(timeline->board)->author = author;
    timeline->due.count = 0;
    for (size_t i = mh_timeline_count_until(timeline, timeline->now); i-- > 0;) {
        if (timeline->cues.items[i].node) {
            make_due(timeline, timeline->cues.items[i].node);
        }
    }
    resolve_due(timeline);
}
