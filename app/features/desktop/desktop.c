/* The feature's screen, from stepping aside to coming back. The session stays open behind it. */
#include "features/desktop/state.h"
#include "platform/system.h"

#define MINIMISE_MS 5000.0

static void paint(void *context) {
    mh_wall *wall = context;
    if (mh_desktop_of(wall)->still.rgba) {
        mh_desktop_still_paint(wall);
        mh_ui_paint(mh_wall_ui(wall));
    }
}

static void take_input(void *wall, const mh_input *input) {
    if (!mh_desktop_choose(wall, input)) {
        mh_ui_feed(mh_wall_ui(wall), input);
    }
}

void mh_desktop_step_aside(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    mh_desktop_still_drop(wall);
    self->phase = MH_DESKTOP_PALETTE;
    self->was_minimised = false;
    self->minimise_by = mh_clock_now() + MINIMISE_MS;
    self->window = mh_window_box(mh_wall_window(wall));
    self->point = mh_wall_ui(wall)->point;
    mh_window_minimise(mh_wall_window(wall));
}

static void enter(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    self->blank = mh_board_create();
    self->stage = mh_stage_create(mh_wall_painter(wall), self->blank, paint, wall);
    self->tracker = (mh_tracker){.deliver = take_input,
                                 .context = wall,
                                 .pixels_per_mm = mh_wall_metrics(wall).pixels_per_mm};
    self->is_dark = mh_wall_ui(wall)->dark;
    mh_desktop_step_aside(wall);
}

static void leave(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    mh_disk_job_cancel(self->job);
    self->job = NULL;
    mh_desktop_palette_hide(wall);
    mh_desktop_still_drop(wall);
    mh_tracker_release(&self->tracker);
    mh_stage_destroy(self->stage);
    mh_board_destroy(self->blank);
    if (self->phase == MH_DESKTOP_PALETTE || self->phase == MH_DESKTOP_GRABBING) {
        mh_window_restore(mh_wall_window(wall));
    }
    self->phase = MH_DESKTOP_OFF;
}

static void update(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    bool is_minimised = mh_wall_metrics(wall).width == 0;
    if (self->phase == MH_DESKTOP_PALETTE && !is_minimised) {
        if (self->was_minimised) { /* and was brought back from the taskbar */
            mh_wall_show_board(wall);
        } else if (mh_wall_has_come(wall, self->minimise_by)) {
            mh_wall_show_board(wall);
            mh_warn(wall, _("The desktop cannot be shown, because the window manager does not "
                            "minimise windows"));
        }
    }
    self->was_minimised |= is_minimised;
}

static void build(mh_wall *wall) {
    const mh_desktop *self = mh_desktop_of(wall);
    mh_window_metrics metrics = mh_wall_metrics(wall);
    /* Until the window has gone, it keeps the board's last frame. */
    mh_stage_aim(self->stage, &(mh_page_view){.view = mh_identity(),
                                              .width = self->still.rgba ? metrics.width : 0,
                                              .height = self->still.rgba ? metrics.height : 0});
    if (self->still.rgba) {
        mh_desktop_still_build(wall);
    } else {
        mh_desktop_palette_build(wall);
    }
}

static mh_time deadline(const mh_wall *wall) {
    (void)wall;
    return HUGE_VAL;
}

static mh_stage *stage(const mh_wall *wall) {
    return mh_desktop_of(wall)->stage;
}

static mh_origin origin(const mh_wall *wall) {
    return mh_origin_of(mh_wall_session(wall));
}

static void pointer(mh_wall *wall, const mh_sample *sample) {
    mh_tracker_feed(&mh_desktop_of(wall)->tracker, sample);
}

static void release_pointers(mh_wall *wall) {
    mh_tracker_end_all(&mh_desktop_of(wall)->tracker, mh_clock_now());
}

static void key(mh_wall *wall, const mh_key_event *event) {
    if (event->pressed && event->key == MH_KEY_ESCAPE) {
        mh_wall_show_board(wall);
    }
}

static void wheel(mh_wall *wall, const mh_wheel *turn) {
    (void)wall, (void)turn;
}

static const mh_screen screen = {
    .enter = enter,
    .leave = leave,
    .update = update,
    .build = build,
    .deadline = deadline,
    .stage = stage,
    .origin = origin,
    .pointer = pointer,
    .release_pointers = release_pointers,
    .key = key,
    .wheel = wheel,
};

static void begin(mh_wall *wall, mh_seat_state *seat) {
    if (mh_desktop_is_readable(mh_wall_window(wall))) {
        mh_seat_put_down(seat);
        mh_wall_show_screen(wall, &screen);
    } else {
        mh_warn(wall, _("Wayland does not let Manyhands capture the screen. Take a screenshot "
                        "and paste it, or sign in with X11."));
    }
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    return mh_menu_for_leader(wall, seat) && !mh_wall_is_read_only(wall) &&
           !mh_window_is_guarded(mh_wall_window(wall));
}

#define ICON                                                                                       \
    "M5 4.5h14q1.5 0 1.5 1.5v8.5q0 1.5-1.5 1.5H5q-1.5 0-1.5-1.5V6Q3.5 4.5 5 4.5M12 16v3.5M8.5 "    \
    "19.5h7M7 8h6v4.5H7zM16 8h1M16 11h1"

static const mh_menu_item menu_items[] = {
    {MH_MENU_TILES + 40, N_("Desktop"), "desktop", ICON, begin, is_offered},
    {0},
};

const mh_feature mh_desktop_feature = {
    .name = "desktop",
    .state_size = sizeof(mh_desktop),
    .menu_items = menu_items,
};
