#include "parts.h"
#include "support/suite.h"

START_TEST(the_palette_lists_the_tools_in_order) {
    static const char *const keys[] = {PEN, HIGHLIGHTER, ERASER, SELECT, SHAPES, TEXT, NOTE, LASER};
    const mh_tool_list *tools = mh_plugins_tools(stand.plugins);
    ck_assert_uint_eq(tools->count, MH_COUNT(keys));
    for (size_t i = 0; i < tools->count; i++) {
        ck_assert_str_eq(tools->items[i]->key, keys[i]);
    }
    ck_assert_str_eq(mh_plugins_commands(stand.plugins)->items[0]->key, RULER);
    ck_assert_str_eq(mh_plugins_tool_with(stand.plugins, MH_TOOL_ERASES)->key, ERASER);
    ck_assert_str_eq(mh_plugins_tool_with(stand.plugins, MH_TOOL_SELECTS)->key, SELECT);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, stand_set_up, stand_tear_down);
    tcase_add_test(tests, the_palette_lists_the_tools_in_order);
    add_pen_tests(tests);
    /* These are of the pen's arithmetic alone. */
    if (!has_tools_in_children()) {
        add_recogniser_tests(tests);
    }
    add_eraser_tests(tests);
    add_choosing_tests(tests);
    add_handling_tests(tests);
    add_action_tests(tests);
    add_maker_tests(tests);
    add_belonging_tests(tests);
    add_instrument_tests(tests);
    add_crowd_tests(tests);
}
