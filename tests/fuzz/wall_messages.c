#include "fuzz/wall_messages.h"

#include "board/board.h"
#include "sync/assembly.h"
#include "sync/operation_sender.h"

static void insist(bool condition) {
    if (!condition) {
        abort();
    }
}

static void try_operations(mh_reader *list) {
    mh_board *board = mh_board_create();
    mh_bytes again = {0};
    for (mh_operation read = {0}; mh_read_operation(list, &read); again.count = 0) {
        mh_board_apply(board, &read);
        mh_put_operation(&again, &(mh_operation){0}, &read);
        mh_operation copy = {0};
        insist(mh_read_operation(&(mh_reader){.rest = mh_bytes_span(&again)}, &copy));
        insist(copy.id == read.id && copy.clock == read.clock && copy.time == read.time &&
               copy.author == read.author && copy.step == read.step && copy.target == read.target &&
               copy.kind == read.kind && mh_span_compare(copy.body, read.body) == 0);
    }
    MH_RELEASE(&again);
    mh_board_destroy(board);
}

static void try_states(mh_reader *list) {
    mh_points points = {0};
    for (mh_object_state state; mh_read_object_state(list, &state); points.count = 0) {
        mh_patch patch = {0};
        if (mh_patch_decode(state.properties, &patch)) {
            mh_patch_is_valid(&patch);
        }
        mh_points_decode(state.more_points, 0, &points);
    }
    MH_RELEASE(&points);
}

static void try_holdings(mh_reader *list) {
    mh_id_set ours = {0};
    for (mh_id id = 1; id < (mh_id)1 << 61; id += id / 2 + 1) {
        mh_id_set_add(&ours, id);
    }
    mh_id_set lacking = mh_operation_sender_find_lacking(&ours, list->rest);
    for (mh_id_run run = {0}; mh_read_run(list, &run);) {
        insist(!mh_id_set_meets(&lacking, run));
    }
    mh_id_set_release(&lacking);
    mh_id_set_release(&ours);
}

static void try_piece(const mh_wall_message *message) {
    mh_assembly assembly = {0};
    mh_bytes whole = {0};
    if (mh_assembly_add(&assembly, message, &whole)) {
        insist(whole.count == message->number);
    }
    MH_RELEASE(&whole);
    mh_assembly_release(&assembly);
}

bool wall_message_try(mh_span bytes) {
    mh_wall_message message;
    if (!mh_wall_decode(bytes, &message)) {
        return false;
    }
    mh_reader list = {.rest = message.payload};
    if (message.kind == MH_WALL_OPERATIONS) {
        try_operations(&list);
    } else if (message.kind == MH_WALL_OBJECT_STATES) {
        try_states(&list);
    } else if (message.kind == MH_WALL_HOLDINGS) {
        try_holdings(&list);
    } else if (message.kind == MH_WALL_ASSET || message.kind == MH_WALL_FRAGMENT) {
        try_piece(&message);
    }
    insist(!list.failed);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    wall_message_try((mh_span){bytes, size});
    return 0;
}
