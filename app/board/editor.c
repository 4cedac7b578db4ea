#include "board/editor.h"

#include "base/map.h"
#include "board/attaching.h"
#include "board/copy_links.h"
#include "board/pose.h"
#include "board/restating.h"

typedef struct open_step {
    mh_id author;
    mh_id id; /* 0 until it has an operation */
    int holders;
    uint32_t cause;
    bool is_joined;
    mh_map live; /* nodes, by id */
    mh_attaching attaching;
    mh_copy_links copy_links;
} open_step;

struct mh_editor {
    mh_board *board;
    mh_id last_id, last_sealed_id;
    uint64_t last_clock;
    double session_ms;
    int64_t utc_ms;
    mh_handle last_handle;
    mh_map steps;
    mh_copy_links copy_links; /* of MH_NO_STEP */
    mh_bytes body, run;
    mh_points points;
    bool is_locked;
    mh_step_observer step_observer;
    void *step_context;
};

static void free_step(void *pointer) {
    open_step *step = pointer;
    mh_map_release(&step->live, NULL);
    mh_attaching_release(&step->attaching);
    mh_copy_links_release(&step->copy_links);
    free(step);
}

mh_editor *mh_editor_create(mh_board *board, uint32_t replica) {
    mh_editor *editor = MH_NEW(mh_editor);
    editor->board = board;
    editor->last_id = editor->last_sealed_id = (mh_id)replica << 32;
    return editor;
}

void mh_editor_destroy(mh_editor *editor) {
    if (!editor) {
        return;
    }
    mh_map_release(&editor->steps, free_step);
    mh_copy_links_release(&editor->copy_links);
    MH_RELEASE(&editor->body);
    MH_RELEASE(&editor->run);
    MH_RELEASE(&editor->points);
    free(editor);
}

mh_board *mh_editor_board(const mh_editor *editor) {
    return editor->board;
}

void mh_editor_set_time(mh_editor *editor, double session_ms, int64_t utc_ms) {
    editor->session_ms = mh_clamp(session_ms, 0, (double)MH_MAX_TIME);
    editor->utc_ms = utc_ms > 0 && utc_ms < (int64_t)(MH_MAX_CLOCK >> 17) ? utc_ms : 0;
}

double mh_editor_time(const mh_editor *editor) {
    return editor->session_ms;
}

static uint64_t tick(mh_editor *editor) {
    uint64_t seen = mh_board_measure(editor->board).last_clock;
    uint64_t logical = (seen > editor->last_clock ? seen : editor->last_clock) + 1;
    uint64_t physical = (uint64_t)editor->utc_ms << 16;
    uint64_t clock = physical > logical ? physical : logical;
    editor->last_clock = clock < MH_MAX_CLOCK ? clock : MH_MAX_CLOCK;
    return editor->last_clock;
}

void mh_editor_top_order(mh_editor *editor, uint8_t key[MH_CLOCK_KEY_SIZE]) {
    mh_order_of_clock(tick(editor), key);
}

void mh_editor_set_locked(mh_editor *editor, bool is_locked) {
    editor->is_locked = is_locked;
}

bool mh_editor_is_locked(const mh_editor *editor) {
    return editor->is_locked;
}

mh_id mh_editor_last_id(const mh_editor *editor) {
    return editor->last_id;
}

mh_id mh_editor_nobody(const mh_editor *editor) {
    return editor->last_id >> 32 << 32;
}

bool mh_editor_has_unsealed(const mh_editor *editor) {
    return editor->last_sealed_id < editor->last_id;
}

bool mh_editor_is_unsealed(const mh_editor *editor, mh_id operation) {
    return operation > editor->last_sealed_id && operation <= editor->last_id;
}

void mh_editor_seal(mh_editor *editor, void (*take)(void *context, const mh_operation *operation),
                    void *context) {
    while (mh_editor_has_unsealed(editor)) {
        take(context, mh_board_operation(editor->board, ++editor->last_sealed_id));
    }
}

/* Gives the operation its id and times, and applies it. */
static mh_id issue(mh_editor *editor, open_step *step, mh_operation operation) {
    if (editor->is_locked && (step || operation.kind == MH_OPERATION_MARK)) {
        return 0;
    }
    operation.id = editor->last_id + 1;
    operation.clock = tick(editor);
    operation.time = (int64_t)editor->session_ms;
    operation.target = operation.target ? operation.target : operation.id;
    if (step) {
        operation.author = step->author;
        operation.step = step->id ? step->id : operation.id;
    }
    if (!mh_board_apply(editor->board, &operation)) {
        return 0;
    }
    if (step && !step->id) {
        step->id = operation.id;
        mh_board_set_step_open(editor->board, step->id, true);
    }
    editor->last_id = operation.id;
    return operation.id;
}

void mh_editor_mark(mh_editor *editor, mh_id author, mh_id step, mh_step_state state) {
    uint8_t body = (uint8_t)state;
    issue(editor, NULL,
          (mh_operation){
              .kind = MH_OPERATION_MARK, .author = author, .target = step, .body = {&body, 1}});
    mh_restate(editor);
}

mh_handle mh_editor_begin_step(mh_editor *editor, mh_id author) {
    open_step *step = MH_NEW(open_step);
    *step = (open_step){.author = author, .holders = 1};
    mh_map_put(&editor->steps, ++editor->last_handle, step);
    return editor->last_handle;
}

mh_handle mh_editor_join_step(mh_editor *editor, const mh_step *earlier) {
    mh_handle handle = mh_editor_begin_step(editor, earlier->first->operation.author);
    open_step *step = mh_map_get(&editor->steps, handle);
    step->id = earlier->id;
    step->is_joined = true;
    return handle;
}

void mh_editor_set_cause(mh_editor *editor, mh_handle handle, uint32_t cause) {
    open_step *step = mh_map_get(&editor->steps, handle);
    if (step) {
        step->cause = cause;
    }
}

static void follow_log(void *context, const mh_step *step, const mh_operation *operation) {
    const mh_editor *editor = context;
    if (operation->id >> 32 != editor->last_id >> 32) {
        editor->step_observer(editor->step_context, step, MH_CAUSE_REMOTE);
    } else if (operation->kind == MH_OPERATION_MARK && step->state <= MH_STEP_UNDONE) {
        editor->step_observer(editor->step_context, step,
                              step->state == MH_STEP_DONE ? MH_CAUSE_REDONE : MH_CAUSE_UNDONE);
    }
}

void mh_editor_observe_steps(mh_editor *editor, mh_step_observer call, void *context) {
    editor->step_observer = call;
    editor->step_context = context;
    mh_board_observe_log(editor->board, call ? follow_log : NULL, editor);
}

bool mh_editor_step_is_open(const mh_editor *editor, mh_handle step) {
    return mh_map_get(&editor->steps, step) != NULL;
}

void mh_editor_retain_step(mh_editor *editor, mh_handle handle) {
    open_step *step = mh_map_get(&editor->steps, handle);
    if (step) {
        step->holders++;
    }
}

bool mh_editor_step_may_attach(const mh_editor *editor, mh_handle step) {
    const open_step *open = mh_map_get(&editor->steps, step);
    return open && (open->attaching.placed.count || open->copy_links.pending.count);
}

mh_attaching *mh_editor_attaching(mh_editor *editor, mh_handle step) {
    open_step *open = mh_map_get(&editor->steps, step);
    return open ? &open->attaching : NULL;
}

mh_copy_links *mh_editor_copy_links(mh_editor *editor, mh_handle step) {
    open_step *open = mh_map_get(&editor->steps, step);
    return open ? &open->copy_links : step == MH_NO_STEP ? &editor->copy_links : NULL;
}

static void lift(mh_editor *editor, open_step *step, const mh_node *node) {
    if (mh_node_is_visible(node) && !mh_map_get(&step->live, node->object.id)) {
        mh_map_put(&step->live, node->object.id, (void *)node);
        mh_board_set_live(editor->board, node->object.id, true);
    }
}

/* Ink on a note that another hand is dragging stays live, or the note would be drawn over it. */
static void put_down(mh_editor *editor, const mh_node *node) {
    size_t cursor = 0;
    for (open_step *other; node->object.parent && (other = mh_map_next(&editor->steps, &cursor));) {
        if (mh_map_get(&other->live, node->object.parent)) {
            lift(editor, other, node);
        }
    }
    mh_board_set_live(editor->board, node->object.id, false);
}

static void close_step(mh_editor *editor, mh_handle handle) {
    open_step *step = mh_map_remove(&editor->steps, handle);
    size_t cursor = 0;
    for (const mh_node *node; (node = mh_map_next(&step->live, &cursor));) {
        put_down(editor, node);
    }
    mh_restate(editor);
    if (step->id && !step->is_joined) {
        mh_board_set_step_open(editor->board, step->id, false);
        if (editor->step_observer) {
            editor->step_observer(editor->step_context, mh_board_step(editor->board, step->id),
                                  step->cause);
        }
    }
    free_step(step);
}

void mh_editor_end_step(mh_editor *editor, mh_handle handle) {
    open_step *step = mh_map_get(&editor->steps, handle);
    if (step && --step->holders == 0) {
        mh_copy_links_finish(editor, handle);
        mh_attaching_finish(editor, handle);
        close_step(editor, handle);
    }
}

void mh_editor_cancel_step(mh_editor *editor, mh_handle handle) {
    const open_step *step = mh_map_get(&editor->steps, handle);
    if (!step) {
        return;
    }
    if (step->id) {
        mh_editor_mark(editor, step->author, step->id, MH_STEP_CANCELLED);
    }
    close_step(editor, handle);
}

void mh_editor_make_live(mh_editor *editor, mh_handle handle, mh_id id) {
    open_step *step = mh_map_get(&editor->steps, handle);
    const mh_node *node = mh_board_node(editor->board, id);
    if (!step || !node) {
        return;
    }
    mh_nodes followers = {0};
    mh_board_list_followers(editor->board, node, &followers);
    lift(editor, step, node);
    MH_EACH (const mh_node *, each, &followers) {
        lift(editor, step, *each);
    }
    MH_RELEASE(&followers);
}

/* Encodes into editor->body. */
static mh_span encode(mh_editor *editor, mh_patch patch, mh_point_list points, int precision,
                      int64_t time) {
    patch.fields &= ~(uint32_t)MH_FIELD_POINTS;
    if (points.count) {
        editor->run.count = 0;
        mh_points_encode(points.items, points.count, precision, time, &editor->run);
        patch.fields |= MH_FIELD_POINTS;
        patch.points = mh_bytes_span(&editor->run);
    }
    editor->body.count = 0;
    mh_patch_encode(&patch, &editor->body);
    return mh_bytes_span(&editor->body);
}

static bool is_acceptable(const mh_editor *editor, mh_handle step, const mh_patch *patch,
                          mh_point_list points) {
    return (step == MH_NO_STEP || mh_editor_step_is_open(editor, step)) &&
           mh_patch_is_valid(patch) && mh_points_are_valid(points.items, points.count);
}

mh_id mh_editor_add(mh_editor *editor, mh_handle step, const mh_patch *patch,
                    mh_point_list points) {
    if (!is_acceptable(editor, step, patch, points)) {
        return 0;
    }
    mh_span body = encode(editor, *patch, points, mh_points_precision_for(patch->object.width),
                          (int64_t)editor->session_ms);
    return issue(editor, mh_map_get(&editor->steps, step),
                 (mh_operation){.kind = MH_OPERATION_CREATE, .body = body});
}

/* An operation has room for one plugin's data. An order key comes from the clock, and must not be
 * ahead of its operation's, or what is made after reopening could land below it. */
static bool can_amend(const mh_editor *editor, const open_step *step, const mh_operation *latest,
                      const mh_patch *patch) {
    return !editor->is_locked && step && step->id && latest->step == step->id &&
           mh_editor_is_unsealed(editor, latest->id) &&
           !(patch->fields & (MH_FIELD_DATA | MH_FIELD_ORDER));
}

static void amend(mh_editor *editor, const mh_operation *operation, const mh_node *node,
                  const mh_patch *patch, mh_point_list points) {
    mh_patch merged = {0};
    mh_patch_decode(operation->body, &merged);
    editor->points.count = 0;
    int precision = mh_points_precision_for(node->object.width);
    if (merged.fields & MH_FIELD_POINTS) {
        /* The width may have changed since, and points that the board has seen must not move. */
        precision = mh_points_precision_of(merged.points);
        mh_points_decode(merged.points, operation->time, &editor->points);
    }
    for (size_t i = 0; i < points.count; i++) {
        MH_PUSH(&editor->points, points.items[i]);
    }
    mh_bytes newer = {0};
    mh_patch_encode(patch, &newer);
    mh_patch_decode(mh_bytes_span(&newer), &merged);
    mh_span body =
        encode(editor, merged, (mh_point_list){editor->points.items, editor->points.count},
               precision, operation->time);
    mh_board_amend(editor->board, operation->id, body,
                   patch->fields | (points.count ? MH_FIELD_POINTS : 0U));
    MH_RELEASE(&newer);
}

static bool write_patch(mh_editor *editor, mh_handle handle, mh_id id, const mh_patch *patch,
                        mh_point_list points) {
    bool only_reveals = patch->fields && !(patch->fields & ~(uint32_t)MH_REVEAL_FIELDS);
    const mh_node *node =
        only_reveals ? mh_board_any_node(editor->board, id) : mh_board_node(editor->board, id);
    if (!node || !node->exists || !is_acceptable(editor, handle, patch, points) ||
        patch->fields & (MH_FIELD_KIND | MH_FIELD_SOURCE | MH_FIELD_POINTER | MH_FIELD_POINTS)) {
        return false;
    }
    open_step *step = mh_map_get(&editor->steps, handle);
    const mh_operation *latest = &mh_node_latest(node)->operation;
    if (can_amend(editor, step, latest, patch)) {
        amend(editor, latest, node, patch, points);
        return true;
    }
    mh_span body = encode(editor, *patch, points, mh_points_precision_for(node->object.width),
                          (int64_t)editor->session_ms);
    return issue(editor, step,
                 (mh_operation){.kind = MH_OPERATION_CHANGE, .target = id, .body = body}) != 0;
}

bool mh_editor_change(mh_editor *editor, mh_handle step, mh_id node, const mh_patch *patch) {
    const mh_node *linked = mh_board_node(editor->board, node);
    if (!linked || !mh_node_has_links(linked) || !mh_change_detaches(linked, patch->fields)) {
        return write_patch(editor, step, node, patch, (mh_point_list){0});
    }
    /* What its links gave it becomes its own. */
    mh_patch whole = *patch;
    mh_pose shown = mh_pose_shown(linked);
    uint32_t kept =
        (mh_pose_difference(shown, mh_pose_own(linked)) | MH_FIELD_TRANSFORM) & ~patch->fields;
    mh_pose_to_patch(shown, kept, &whole);
    whole.fields |= kept;
    return write_patch(editor, step, node, &whole, (mh_point_list){0});
}

void mh_editor_restate(mh_editor *editor, mh_id *step, mh_id node, const mh_patch *patch) {
    open_step own = {.author = mh_editor_nobody(editor), .id = *step ? *step : editor->last_id + 1};
    mh_span body = encode(editor, *patch, (mh_point_list){0}, 0, 0);
    if (issue(editor, &own,
              (mh_operation){.kind = MH_OPERATION_CHANGE, .target = node, .body = body})) {
        *step = own.id;
    }
}

bool mh_editor_append(mh_editor *editor, mh_handle step, mh_id stroke, mh_point_list points) {
    return write_patch(editor, step, stroke, &(mh_patch){0}, points);
}

bool mh_editor_remove(mh_editor *editor, mh_handle step, mh_id node) {
    return mh_editor_change(editor, step, node,
                            &(mh_patch){.fields = MH_FIELD_REMOVED, .removed = 1});
}
