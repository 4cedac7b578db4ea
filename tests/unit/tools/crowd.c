/* Seeded crowds that use every tool at once, carelessly. */
#include "parts.h"
#include "support/random.h"

enum {
    FINGERS = 8,
    MOVES = 3000
};

static random_source chance;
static finger fingers[FINGERS];

static uint32_t any_below(size_t limit) {
    return random_below(&chance, (uint32_t)limit);
}

static uint32_t any_seat(void) {
    return 1 + any_below(SEATS);
}

static mh_vec2 any_offset(double reach) {
    return mh_vec(random_between(&chance, -reach, reach), random_between(&chance, -reach, reach));
}

static void land_any(finger *it) {
    const mh_tool_list *tools = mh_plugins_tools(stand.plugins);
    const mh_loaded_tool *tool = tools->items[any_below(tools->count)];
    uint32_t seat = any_seat();
    for (size_t i = 0; i < tool->tool.option_count; i++) {
        stand.seats[seat].choices[i] = any_below(tool->tool.options[i].count);
    }
    stand.seats[seat].width = 2 << any_below(4);
    stand.next.pointer = any_below(4) ? MH_POINTER_TOUCH : MH_POINTER_PEN + any_below(2);
    *it = land(seat, any_below(4) ? tool->key : SELECT, mh_add(mh_vec(900, 500), any_offset(500)));
}

static void use_finger(finger *it) {
    if (!it->key) {
        land_any(it);
    } else if (any_below(5)) {
        report(it, MH_PHASE_MOVE, mh_add(it->at, any_offset(any_below(2) ? 200 : 3)));
    } else {
        report(it, any_below(4) ? MH_PHASE_END : MH_PHASE_CANCEL, it->at);
        it->key = 0;
    }
}

static void interfere(void) {
    static const mh_event_kind events[] = {MH_EVENT_TOOL_CHOSEN, MH_EVENT_COLOR_CHOSEN,
                                           MH_EVENT_SEAT_CLOSED};
    const mh_command_list *commands = mh_plugins_commands(stand.plugins);
    const mh_overlay_list *overlays = mh_overlays(stand.plugins);
    switch (any_below(7)) {
    case 0:
        mh_history_undo(stand.editor, any_seat());
        break;
    case 1:
        mh_history_redo(stand.editor, any_seat());
        break;
    case 2:
        announce((mh_event){.kind = events[any_below(3)], .seat = any_seat(), .color = RED});
        break;
    case 3:
        look_at(any_offset(100), exp2(random_between(&chance, -1, 1)));
        break;
    case 4:
        pass_time(700);
        break;
    case 5:
        mh_plugins_run(stand.plugins, commands->items[any_below(commands->count)], any_seat());
        break;
    default:
        if (overlays->count) {
            mh_overlays_act(stand.plugins, overlays->items[any_below(overlays->count)]->handle,
                            any_below(7), 1);
        }
    }
}

static void run_crowd(int seed) {
    add_plugin("geometry");
    chance = (random_source){(uint64_t)seed};
    for (size_t i = 0; i < FINGERS; i++) {
        fingers[i].key = 0;
    }
    for (int move = 0; move < MOVES; move++) {
        if (any_below(8)) {
            use_finger(&fingers[any_below(FINGERS)]);
        } else {
            interfere();
        }
        if (any_below(3) == 0) {
            pass_time(8);
        }
    }
}

START_TEST(a_crowd_leaves_nothing_running_and_can_undo_all_that_it_did) {
    run_crowd(_i);
    for (size_t i = 0; i < FINGERS; i++) {
        report(&fingers[i], i % 2 ? MH_PHASE_END : MH_PHASE_CANCEL, fingers[i].at);
    }
    for (uint32_t seat = 1; seat <= SEATS; seat++) {
        announce((mh_event){.kind = MH_EVENT_SEAT_CLOSED, .seat = seat});
    }
    pass_time(1100);
    ck_assert(is_at_rest());
    ck_assert_uint_gt(mh_board_measure(stand.board).operations, 200);
    for (uint32_t seat = 1; seat <= SEATS; seat++) {
        while (mh_history_can_undo(stand.board, seat)) {
            undo(seat);
        }
    }
    ck_assert_uint_eq(object_count(), 0);
}
END_TEST

/* The sanitized build also sees whether the plugins free what they hold. */
START_TEST(closing_the_wall_in_mid_crowd_leaves_no_object_held) {
    run_crowd(100 + _i);
    mh_plugins_destroy(stand.plugins);
    stand.plugins = NULL;
    ck_assert_uint_gt(object_count(), 0);
    for (size_t i = 0; i < object_count(); i++) {
        ck_assert_uint_eq(mh_board_node(stand.board, object(i)->id)->lifts, 0);
    }
}
END_TEST

void add_crowd_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_crowd_leaves_nothing_running_and_can_undo_all_that_it_did, 0,
                        has_tools_in_children() ? 2 : 20);
    tcase_add_loop_test(tests, closing_the_wall_in_mid_crowd_leaves_no_object_held, 0,
                        has_tools_in_children() ? 1 : 5);
}
