#include "hosting.h"

#include "boards.h"
#include "support/require.h"

hosting hosted;

static mh_view view(void *context, uint32_t caller) {
    (void)context, (void)caller;
    return (mh_view){.size = sizeof(mh_view), .page = hosted.page, .pixel = 1, .millimetre = 4};
}

static bool seat(void *context, uint32_t number, const mh_loaded_tool *tool, mh_seat *described) {
    (void)context;
    (void)tool;
    *described = (mh_seat){.size = sizeof(mh_seat), .number = number, .color = 0xFF, .width = 4};
    return number >= 1 && number <= HOSTED_SEATS;
}

static mh_id author(void *context, uint32_t number) {
    (void)context;
    return number;
}

static mh_vec2 measure_text(void *context, const mh_object *text) {
    (void)context;
    return mh_vec(100, text->text_size);
}

static void damage(void *context, mh_rect area) {
    (void)context;
    REQUIRE(isfinite(mh_length(mh_rect_size(area))));
}

void hosting_set_up(void) {
    hosted = (hosting){.board = mh_board_create()};
    hosted.editor = mh_editor_create(hosted.board, 1);
    hosted.page = add_page(hosted.editor, MH_NO_STEP);
    hosted.plugins =
        mh_plugins_create(hosted.editor, &(mh_wall_services){.view = view,
                                                             .seat = seat,
                                                             .author = author,
                                                             .measure_text = measure_text,
                                                             .damage = damage});
    mh_error error = {{0}};
    ck_assert_msg(mh_plugins_load(hosted.plugins, PEN_PLUGIN, &error) &&
                      mh_plugins_load(hosted.plugins, BLANK_PLUGIN, &error),
                  "%s", error.message);
    hosted.pen = mh_plugins_tool_named(hosted.plugins, "manyhands.pen/pen");
    hosted.blank = mh_plugins_tool_named(hosted.plugins, "test.blank/blank");
    REQUIRE(hosted.pen && hosted.blank);
}

void hosting_stop(void) {
    mh_plugins_destroy(hosted.plugins);
    hosted.plugins = NULL;
}

void hosting_tear_down(void) {
    hosting_stop();
    mh_editor_destroy(hosted.editor);
    mh_board_destroy(hosted.board);
}

void run_as(const mh_loaded_tool *tool, void (*run)(const mh_host *host, const mh_seat *seat)) {
    mh_plugins_run(hosted.plugins, &(mh_loaded_command){.command.run = run, .plugin = tool->plugin},
                   1);
}

/* Handles count up, so a new one says how many there have been. */
bool any_step_is_open(void) {
    mh_handle newest = mh_editor_begin_step(hosted.editor, 0);
    mh_editor_end_step(hosted.editor, newest);
    for (mh_handle step = 1; step < newest; step++) {
        if (mh_editor_step_is_open(hosted.editor, step)) {
            return true;
        }
    }
    return false;
}
