#include "features/find/find.h"

#include "features/find/highlights.h"
#include "features/find/panel.h"
#include "features/find/search.h"

static void update(mh_wall *wall) {
    mh_search_update(wall);
    mh_find_panel_update(wall);
}

static void session_closing(mh_wall *wall) {
    mh_find_panel_close(wall);
    mh_pdf_reader_release(&mh_search_of(wall)->reader);
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    mh_find_panel_open(wall, seat->number);
}

static void shortcut_pressed(mh_wall *wall, mh_seat_state *seat, const char *keys) {
    if (mh_string_equals(keys, "Ctrl+F")) {
        run_item(wall, seat);
    } else if (mh_string_equals(keys, "Enter") || mh_string_equals(keys, "Shift+Enter")) {
        mh_find_panel_step(wall, mh_string_equals(keys, "Enter") ? 1 : -1);
    }
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_LESSON + 20, N_("Find"), "find", MH_ICON_SEARCH, run_item, mh_menu_for_leader},
    {0},
};

const mh_feature mh_find_feature = {
    .name = "find",
    .state_size = sizeof(mh_search),
    .session_closing = session_closing,
    .update = update,
    .deadline = mh_search_deadline,
    .shortcut_pressed = shortcut_pressed,
    .menu_items = menu_items,
    .build_below = mh_highlights_build,
};
