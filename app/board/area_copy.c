#include "board/area_copy.h"

#include "board/internal.h"
#include "board/pose.h"

#include <string.h>

enum {
    BYTES_IN_A_STEP = 64 << 10
};

/* One object's operations in force. */
typedef struct copied {
    const struct copied *next;
    size_t count;
    mh_operation operations[];
} copied;

struct mh_area_copy {
    mh_board *board; /* NULL once it is whole */
    mh_nodes left;
    mh_map early; /* by id: what has changed since it began, as it was before */
    mh_arena arena;
    size_t bytes;
    const copied *first;
};

/* What it is linked to may be elsewhere, so its last operation also says where that has put it. */
static void add_pose(mh_area_copy *copy, const mh_node *node, mh_operation *last) {
    mh_patch patch = {.fields = MH_POSE_FIELDS | MH_FIELD_LINKS};
    mh_pose_to_patch(mh_pose_shown(node), MH_POSE_FIELDS, &patch);
    mh_bytes body = {0};
    mh_bytes_append(&body, last->body.data, last->body.size);
    mh_patch_encode(&patch, &body);
    last->body = (mh_span){memcpy(mh_arena_take(&copy->arena, body.count), body.items, body.count),
                           body.count};
    MH_RELEASE(&body);
}

static copied *copy_node(mh_area_copy *copy, const mh_node *node) {
    size_t most = (size_t)node->changes.count + 1;
    copied *it = mh_arena_take(&copy->arena, sizeof *it + most * sizeof(mh_operation));
    for (size_t i = 0; i < most; i++) {
        const mh_entry *entry = i ? node->changes.items[i - 1] : node->creation;
        if (mh_entry_is_in_force(entry)) {
            mh_operation operation = entry->operation;
            mh_span body = operation.body;
            operation.step = 0;
            operation.body.data =
                body.size ? memcpy(mh_arena_take(&copy->arena, body.size), body.data, body.size)
                          : NULL;
            it->operations[it->count++] = operation;
            copy->bytes += sizeof operation + body.size;
        }
    }
    if (it->count && mh_node_has_links(node)) {
        add_pose(copy, node, &it->operations[it->count - 1]);
    }
    return it;
}

void mh_area_copies_preserve(mh_board *board, mh_id id) {
    MH_EACH (mh_area_copy *, each, &board->area_copies) {
        const mh_node *node = mh_table_get(&board->nodes, id);
        if (node && node->creation && !mh_map_get(&(*each)->early, id)) {
            mh_map_put(&(*each)->early, id, copy_node(*each, node));
        }
    }
}

mh_area_copy *mh_area_copy_begin(mh_board *board, mh_id page, mh_rect area) {
    mh_area_copy *copy = MH_NEW(mh_area_copy);
    copy->board = board;
    mh_board_gather(board, page, area, &copy->left);
    MH_PUSH(&copy->left, mh_board_node(board, page));
    MH_PUSH(&board->area_copies, copy);
    return copy;
}

static void leave_board(mh_area_copy *copy) {
    for (size_t i = copy->board ? copy->board->area_copies.count : 0; i-- > 0;) {
        if (copy->board->area_copies.items[i] == copy) {
            MH_REMOVE(&copy->board->area_copies, i);
        }
    }
    copy->board = NULL;
    MH_RELEASE(&copy->left);
    mh_map_release(&copy->early, NULL);
}

bool mh_area_copy_advance(mh_area_copy *copy) {
    for (size_t until = copy->bytes + BYTES_IN_A_STEP; copy->left.count && copy->bytes < until;) {
        const mh_node *node = copy->left.items[--copy->left.count];
        copied *it = mh_map_get(&copy->early, node->object.id);
        it = it ? it : copy_node(copy, node);
        it->next = copy->first;
        copy->first = it;
    }
    if (!copy->left.count) {
        leave_board(copy);
    }
    return !copy->board;
}

mh_area_copy *mh_area_copy_of(mh_board *board, mh_id page, const mh_nodes *nodes) {
    mh_area_copy *copy = mh_area_copy_begin(board, page, mh_rect_empty());
    MH_EACH (const mh_node *const, node, nodes) {
        MH_PUSH(&copy->left, *node);
    }
    while (!mh_area_copy_advance(copy)) {
    }
    return copy;
}

/* A piece would not exist without its source, which may be erased or elsewhere. */
static void apply_without_source(mh_board *board, mh_operation operation, mh_bytes *scratch) {
    mh_patch patch = {0};
    if (mh_patch_fields(operation.body) & MH_FIELD_SOURCE &&
        mh_patch_decode(operation.body, &patch)) {
        patch.fields &= ~(uint32_t)MH_FIELD_SOURCE;
        scratch->count = 0;
        mh_patch_encode(&patch, scratch);
        operation.body = mh_bytes_span(scratch);
    }
    mh_board_apply(board, &operation);
}

mh_board *mh_area_copy_to_board(const mh_area_copy *copy) {
    mh_board *board = mh_board_create();
    mh_bytes scratch = {0};
    mh_board_begin_loading(board);
    for (const copied *it = copy->first; it; it = it->next) {
        for (size_t i = 0; i < it->count; i++) {
            apply_without_source(board, it->operations[i], &scratch);
        }
    }
    mh_board_end_loading(board);
    MH_RELEASE(&scratch);
    return board;
}

void mh_area_copy_destroy(mh_area_copy *copy) {
    if (copy) {
        leave_board(copy);
        mh_arena_release(&copy->arena);
    }
    free(copy);
}
