#include "sync/supply.h"

#include "base/log.h"
#include "platform/system.h"

enum {
    ROWS_AT_ONCE = 2000,
    COMMIT_POLL_MS = 5,
    FAILING_POLL_MS = 500,
    NEARBY = 256, /* Reading on past so many costs less than starting again. */
    FRAMING_SIZE = 128,
};

/* The backlog is gone through once for each. In this order the other side never shows something
 * that was erased or undone long ago. */
typedef enum pass {
    PAGES, /* and authors, and every undo and redo */
    PRESENT,
    OLD_CHANGES,
    THE_REST,
    FINISHED,
} pass;

struct mh_supply {
    mh_ledger *ledger;
    const mh_board *board;
    mh_outlet outlet;
    bool names_owners;
    mh_map named; /* replicas */
    mh_id_set fresh, backlog, theirs;
    mh_id_set sources; /* gone themselves, but pieces of them are present */
    pass pass;
    mh_id cursor; /* in the backlog */

    mh_bytes payload;
    mh_operation previous;
    int rows_left;
};

/* One walk through a set. */
typedef struct walk {
    mh_supply *supply;
    mh_id_set *set;
    pass pass;
    mh_id cursor;
    bool has_stopped;
} walk;

static bool read_source(void *source, const mh_operation *creation) {
    mh_patch patch = {0};
    if (creation->kind == MH_OPERATION_CREATE && mh_patch_decode(creation->body, &patch)) {
        *(mh_id *)source = patch.object.source;
    }
    return false;
}

static void note_sources(mh_supply *supply, mh_id source) {
    while (source && source <= INT64_MAX && mh_id_set_add(&supply->sources, source)) {
        mh_id piece = source;
        source = 0;
        mh_session_read_log(supply->ledger->session, piece, piece, read_source, &source);
    }
}

static void find_sources(mh_supply *supply) {
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(supply->board)) {
        mh_board_gather(supply->board, (*page)->object.id, mh_rect_around(mh_vec(0, 0), HUGE_VAL),
                        &content);
        MH_EACH (const mh_node *, node, &content) {
            note_sources(supply, (*node)->object.source);
        }
    }
    MH_RELEASE(&content);
}

mh_supply *mh_supply_create(mh_ledger *ledger, mh_outlet outlet, mh_id_set lacking,
                            bool names_owners) {
    mh_supply *supply = MH_NEW(mh_supply);
    *supply = (mh_supply){.ledger = ledger,
                          .board = mh_editor_board(mh_session_editor(ledger->session)),
                          .outlet = outlet,
                          .names_owners = names_owners,
                          .backlog = lacking};
    if (lacking.count > ROWS_AT_ONCE) {
        find_sources(supply);
    }
    return supply;
}

void mh_supply_destroy(mh_supply *supply) {
    if (!supply) {
        return;
    }
    mh_map_release(&supply->named, NULL);
    mh_id_set_release(&supply->fresh);
    mh_id_set_release(&supply->backlog);
    mh_id_set_release(&supply->theirs);
    mh_id_set_release(&supply->sources);
    MH_RELEASE(&supply->payload);
    free(supply);
}

mh_id_set mh_supply_find_lacking(const mh_id_set *ours, mh_span holdings) {
    mh_id_set lacking = {0};
    mh_id_set_copy(&lacking, ours);
    mh_reader runs = {.rest = holdings};
    for (mh_id_run run = {0}; mh_read_run(&runs, &run);) {
        mh_id_set_remove(&lacking, run);
    }
    return lacking;
}

void mh_supply_add(void *context, mh_id id) {
    mh_supply *supply = context;
    if (!mh_id_set_has(&supply->theirs, id)) {
        mh_id_set_add(&supply->fresh, id);
    }
}

void mh_supply_note_theirs(mh_supply *supply, mh_id id) {
    mh_id_set_add(&supply->theirs, id);
    mh_id_set_remove(&supply->fresh, (mh_id_run){id, id});
    mh_id_set_remove(&supply->backlog, (mh_id_run){id, id});
}

size_t mh_supply_count(const mh_supply *supply) {
    return supply->fresh.count + supply->backlog.count;
}

static bool belongs_to(const mh_supply *supply, pass which, const mh_operation *operation) {
    if (which >= OLD_CHANGES) {
        return which > OLD_CHANGES || operation->kind != MH_OPERATION_CREATE;
    }
    const mh_node *node = mh_board_node(supply->board, operation->target);
    if (which == PAGES) {
        return operation->kind == MH_OPERATION_MARK ||
               (node && !mh_node_is_content(node) && node->object.kind != MH_KIND_PAGE_TURN);
    }
    return (node && mh_node_is_content(node) && mh_board_node(supply->board, node->object.page)) ||
           mh_id_set_has(&supply->sources, operation->target);
}

static void flush(mh_supply *supply) {
    mh_outlet_flush(&supply->outlet, MH_WALL_OPERATIONS, &supply->payload);
    supply->previous = (mh_operation){0};
}

static void name_owner(mh_supply *supply, uint32_t replica) {
    if (supply->names_owners && !mh_map_get(&supply->named, replica)) {
        mh_map_put(&supply->named, replica, supply);
        const mh_tag *owner = mh_ledger_owner(supply->ledger, replica);
        if (owner) {
            mh_outlet_send(&supply->outlet, (mh_wall_message){.kind = MH_WALL_OWNER,
                                                              .number = replica,
                                                              .tag = mh_tag_span(owner)});
        }
    }
}

static void put(mh_supply *supply, const mh_operation *operation) {
    if (operation->body.size > MH_WALL_MESSAGE_LIMIT - FRAMING_SIZE) {
        mh_log("an object is too large to send to another wall");
        return;
    }
    if (supply->payload.count + operation->body.size > MH_WALL_BATCH_SIZE) {
        flush(supply);
        supply->rows_left = supply->outlet.has_room(&supply->outlet) ? supply->rows_left : 0;
    }
    name_owner(supply, mh_replica_of(operation->id));
    mh_put_operation(&supply->payload, &supply->previous, operation);
}

static bool visit(void *context, const mh_operation *operation) {
    walk *going = context;
    mh_id id = operation->id;
    if (mh_id_set_has(going->set, id) && belongs_to(going->supply, going->pass, operation)) {
        put(going->supply, operation);
        mh_id_set_remove(going->set, (mh_id_run){id, id});
    }
    going->cursor = id + 1;
    going->has_stopped = --going->supply->rows_left <= 0 ||
                         !mh_id_set_meets(going->set, (mh_id_run){id + 1, id + NEARBY});
    return !going->has_stopped;
}

/* True if it got to the end. What is not in the file yet stays in the set. */
static bool go_on(walk *going) {
    mh_supply *supply = going->supply;
    while (supply->rows_left > 0) {
        mh_id first = mh_id_set_first(going->set, going->cursor);
        if (!first) {
            return true;
        }
        mh_id last = first | UINT32_MAX;
        going->has_stopped = false;
        mh_session_read_log(supply->ledger->session, first, last, visit, going);
        going->cursor = going->has_stopped ? going->cursor : last + 1;
    }
    return false;
}

static void finish_pass(mh_supply *supply) {
    static const mh_milestone reached[FINISHED] = {[PAGES] = MH_MILESTONE_PAGES,
                                                   [PRESENT] = MH_MILESTONE_BOARD,
                                                   [THE_REST] = MH_MILESTONE_HISTORY};
    if (reached[supply->pass]) {
        flush(supply);
        mh_outlet_send(&supply->outlet, (mh_wall_message){.kind = MH_WALL_MILESTONE,
                                                          .number = reached[supply->pass]});
    }
    supply->pass++;
}

/* True if more can be done at once. */
static bool pump_backlog(mh_supply *supply, bool holds_history) {
    while (supply->pass < (holds_history ? OLD_CHANGES : FINISHED)) {
        walk going = {supply, &supply->backlog, supply->pass, supply->cursor, false};
        bool has_ended = go_on(&going);
        supply->cursor = has_ended ? 0 : going.cursor;
        if (!has_ended) {
            return true;
        }
        if (supply->pass == THE_REST && supply->backlog.count) {
            return false;
        }
        finish_pass(supply);
    }
    return false;
}

mh_time mh_supply_pump(mh_supply *supply, bool holds_history) {
    if ((supply->pass == FINISHED && !supply->fresh.count) ||
        !supply->outlet.has_room(&supply->outlet)) {
        return HUGE_VAL;
    }
    supply->rows_left = ROWS_AT_ONCE;
    bool has_more = !go_on(&(walk){supply, &supply->fresh, THE_REST, 0, false});
    has_more = has_more || pump_backlog(supply, holds_history);
    flush(supply);
    if (has_more) {
        return 0;
    }
    if (!supply->fresh.count && supply->pass != THE_REST) {
        return HUGE_VAL;
    }
    return mh_clock_now() + (mh_session_is_failing(supply->ledger->session, NULL) ? FAILING_POLL_MS
                                                                                  : COMMIT_POLL_MS);
}
