/* Starting and ending, the keys, and going from page to page. */
#include "board/presented.h"
#include "features/presenting/state.h"
#include "platform/system.h"

#include <string.h>

#define FRAME_MS 16.0

bool mh_presenting_is_on(const mh_wall *wall) {
    return mh_presenting_of(wall)->is_starting || mh_board_presented_page(mh_wall_board(wall));
}

static bool may_present(const mh_wall *wall) {
    return !mh_wall_is_read_only(wall) && !mh_editor_is_locked(mh_wall_editor(wall));
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    return mh_menu_for_leader(wall, seat) && may_present(wall);
}

static void start(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_presenting *self = mh_presenting_of(wall);
    mh_wall_hide_hint(wall);
    mh_presenter_begin(&self->presenter, mh_wall_page_id(wall));
    self->is_starting = true;
}

void mh_presenting_end(mh_wall *wall) {
    mh_presenter_end(&mh_presenting_of(wall)->presenter);
    mh_presenting_of(wall)->is_starting = false;
}

mh_id mh_presenting_neighbour(const mh_wall *wall, int direction) {
    return mh_view_neighbour(wall, mh_board_page_index(mh_wall_board(wall), mh_wall_page_id(wall)),
                             direction);
}

/* Steps that are in sight leave the view alone, even if the palette is over them. */
static void bring_into_view(mh_wall *wall, mh_rect bounds) {
    mh_rect pixels = mh_apply_to_rect(mh_wall_view(wall), bounds);
    mh_rect window = mh_wall_area(wall);
    if (!mh_rect_is_empty(bounds) &&
        !(mh_rect_contains(window, mh_vec(pixels.left, pixels.top)) &&
          mh_rect_contains(window, mh_vec(pixels.right, pixels.bottom)))) {
        mh_view_show_words(wall, mh_wall_page_id(wall), bounds, HUGE_VAL,
                           mh_presenting_of(wall)->bar_area);
    }
}

static void turn_page(mh_wall *wall, int direction) {
    mh_id page = mh_presenting_neighbour(wall, direction);
    if (mh_view_scroll_screen(wall, direction) || !page) {
        return;
    }
    if (direction > 0 && !mh_page_is_presented(mh_wall_board(wall), page)) {
        mh_presenter_begin(&mh_presenting_of(wall)->presenter, page);
    }
    mh_view_show_page(wall, page);
}

void mh_presenting_step(mh_wall *wall, int direction) {
    mh_presenter *presenter = &mh_presenting_of(wall)->presenter;
    mh_rect bounds = mh_rect_empty();
    if (direction > 0 ? mh_presenter_next(presenter, mh_wall_page_id(wall), &bounds)
                      : mh_presenter_back(presenter, mh_wall_page_id(wall))) {
        bring_into_view(wall, bounds);
    } else {
        turn_page(wall, direction);
    }
}

static bool takes_shortcut(mh_wall *wall, const char *keys) {
    static const struct {
        const char *keys;
        int direction;
    } clicks[] = {{"PageDown", 1}, {"Right", 1}, {"Down", 1},
                  {"PageUp", -1},  {"Left", -1}, {"Up", -1}};
    mh_presenting *self = mh_presenting_of(wall);
    if (!mh_presenting_is_on(wall) || !may_present(wall)) {
        return false;
    }
    if (strcmp(keys, " ") == 0) {
        self->space_steps |= !self->is_space_down;
        self->is_space_down = true;
        return true;
    }
    for (size_t i = 0; i < MH_COUNT(clicks); i++) {
        if (strcmp(keys, clicks[i].keys) == 0) {
            mh_presenting_step(wall, clicks[i].direction);
            return true;
        }
    }
    return false;
}

/* Space also turns a drag into a pan, so it steps when it is let go without one. */
static bool takes_input(mh_wall *wall, mh_wall_input input) {
    mh_presenting *self = mh_presenting_of(wall);
    if (input.sample && input.sample->phase == MH_SAMPLE_DOWN) {
        self->space_steps = false;
    } else if (input.key && input.key->key == ' ' && !input.key->pressed) {
        if (self->space_steps && mh_presenting_is_on(wall)) {
            mh_session_tick(mh_wall_session(wall));
            mh_presenting_step(wall, 1);
        }
        self->is_space_down = self->space_steps = false;
    }
    return false;
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    (void)error;
    *mh_presenting_of(wall) = (mh_presenting){.presenter.editor = mh_wall_editor(wall)};
    return true;
}

static void session_closing(mh_wall *wall) {
    mh_presenter_release(&mh_presenting_of(wall)->presenter);
    *mh_presenting_of(wall) = (mh_presenting){0};
}

static void update(mh_wall *wall) {
    mh_presenting *self = mh_presenting_of(wall);
    /* From here on the log says whether it is on, so that any wall can end it for all. */
    self->is_starting = self->is_starting && !mh_board_presented_page(mh_wall_board(wall));
    if (self->presenter.drawing && mh_clock_now() >= self->next_frame) {
        self->next_frame = mh_clock_now() + FRAME_MS;
        mh_presenter_update(&self->presenter);
    }
}

static mh_time deadline(const mh_wall *wall) {
    const mh_presenting *self = mh_presenting_of(wall);
    return self->presenter.drawing ? self->next_frame : HUGE_VAL;
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_LESSON + 60, N_("Present"), "present", MH_ICON_PRESENT, start, is_offered},
    {0},
};

const mh_feature mh_presenting_feature = {
    .name = "presenting",
    .state_size = sizeof(mh_presenting),
    .session_opened = session_opened,
    .session_closing = session_closing,
    .update = update,
    .deadline = deadline,
    .takes_input = takes_input,
    .takes_shortcut = takes_shortcut,
    .menu_items = menu_items,
    .build_bar = mh_presenting_build_bar,
};
