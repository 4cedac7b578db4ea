/* MH_EVENT_STEP_FINISHED. */
#include "host/internal.h"

/* The log does not say where another wall's step ends. Its operations come every 60 ms. */
#define QUIET_MS 500.0
/* Whose rights are those of a guest who has left. */
#define NO_CALLER UINT32_MAX

typedef struct remote_step {
    const mh_step *step;
    double due;
} remote_step;

typedef struct object_set {
    MH_ARRAY(mh_id) ids;
    mh_map seen;
} object_set;

static bool is_listed(const mh_step *step) {
    return step->first && mh_author_is_someone(step->first->operation.author) &&
           step->state <= MH_STEP_UNDONE;
}

void mh_finished_steps_note(void *context, const mh_step *step, uint32_t cause) {
    mh_plugins *plugins = context;
    mh_finished_steps *all = &plugins->finished;
    if (cause == MH_CAUSE_REMOTE) {
        remote_step *it = mh_map_get(&all->remote, step->id);
        it = it ? it : MH_NEW(remote_step);
        *it = (remote_step){step, mh_editor_time(plugins->editor) + QUIET_MS};
        all->remote_due = all->remote.count ? all->remote_due : it->due;
        mh_map_put(&all->remote, step->id, it);
    } else if (is_listed(step)) {
        MH_PUSH(&all->own, (mh_finished_step){step, cause, mh_step_seat(plugins, step)});
    }
}

static bool is_object(const mh_node *node) {
    mh_kind kind =
        node->object.kind || !node->creation ? node->object.kind : mh_node_kind_made(node);
    return mh_kind_is_content(kind);
}

/* In the order in which it last wrote to them. */
static void add_objects(mh_plugins *plugins, const mh_step *step, object_set *set) {
    size_t first = set->ids.count;
    for (const mh_entry *entry = step->entries; entry; entry = entry->next_in_step) {
        mh_node *node = mh_board_any_node(plugins->board, entry->operation.target);
        if (!mh_map_get(&set->seen, node->object.id) && is_object(node)) {
            mh_map_put(&set->seen, node->object.id, node);
            MH_PUSH(&set->ids, node->object.id);
        }
    }
    for (size_t last = set->ids.count; first + 1 < last; first++) {
        mh_id id = set->ids.items[--last];
        set->ids.items[last] = set->ids.items[first];
        set->ids.items[first] = id;
    }
}

/* Releases the set. */
static void send(mh_plugins *plugins, mh_event event, uint32_t caller, object_set *set) {
    event.kind = MH_EVENT_STEP_FINISHED;
    event.objects = (mh_id_list){set->ids.items, set->ids.count};
    mh_events_send(plugins, &event, caller, NULL);
    MH_RELEASE(&set->ids);
    mh_map_release(&set->seen, NULL);
}

/* As one event, or a merge of a long session would bury a plugin in them. */
static void report_remote(mh_plugins *plugins) {
    mh_finished_steps *all = &plugins->finished;
    mh_map waiting = all->remote;
    all->remote = (mh_map){0};
    all->remote_due = HUGE_VAL;
    object_set set = {0};
    bool has_any = false;
    size_t cursor = 0;
    for (remote_step *it; (it = mh_map_next(&waiting, &cursor));) {
        if (it->due > mh_editor_time(plugins->editor)) {
            mh_map_put(&all->remote, it->step->id, it);
            all->remote_due = mh_min(all->remote_due, it->due);
            continue;
        }
        if (is_listed(it->step)) {
            has_any = true;
            add_objects(plugins, it->step, &set);
        }
        free(it);
    }
    mh_map_release(&waiting, NULL);
    if (has_any) {
        send(plugins, (mh_event){.cause = MH_CAUSE_REMOTE}, 0, &set);
    }
}

void mh_finished_steps_report(mh_plugins *plugins) {
    mh_finished_steps *all = &plugins->finished;
    /* What plugins do in answer waits for the next tick. */
    mh_finished_steps due = {.own = all->own};
    all->own = (mh_finished_steps){0}.own;
    MH_EACH (const mh_finished_step, it, &due.own) {
        object_set set = {0};
        bool can_join = it->seat && it->cause != MH_CAUSE_UNDONE && it->step->state == MH_STEP_DONE;
        if (is_listed(it->step)) {
            add_objects(plugins, it->step, &set);
            send(plugins,
                 (mh_event){
                     .seat = it->seat, .step = can_join ? it->step->id : 0, .cause = it->cause},
                 it->seat ? it->seat : NO_CALLER, &set);
        }
    }
    MH_RELEASE(&due.own);
    if (all->remote.count && all->remote_due <= mh_editor_time(plugins->editor)) {
        report_remote(plugins);
    }
}

void mh_finished_steps_release(mh_finished_steps *all) {
    MH_RELEASE(&all->own);
    mh_map_release(&all->remote, free);
}
