/* The loop: wait for input, bring everything up to date, paint what changed. */
#include "platform/system.h"
#include "wall/internal.h"

bool mh_wall_has_come(mh_wall *wall, mh_time moment) {
    bool has_come = mh_clock_now() >= moment;
    wall->wake_time = has_come ? wall->wake_time : mh_min(wall->wake_time, moment);
    return has_come;
}

/* What guests and other walls do reaches the board here. */
static void update_features(mh_wall *wall) {
    size_t operations = mh_board_measure(wall->board).operations;
    MH_TELL_FEATURES(wall, update, wall);
    if (mh_board_measure(wall->board).operations != operations) {
        mh_wall_keep_awake(wall);
    }
}

static void update(mh_wall *wall) {
    wall->wake_time = HUGE_VAL;
    mh_phantom_filter_tick(&wall->phantoms, wall->sample_clock.now);
    mh_documents_update(wall);
    if (wall->session) {
        mh_session_tick(wall->session);
    }
    mh_ui_tick(&wall->ui, wall->sample_clock.now);
    mh_worker_finish_ready(wall->worker);
    mh_worker_finish_ready(wall->asset_worker);
    mh_disk_jobs_update(wall);
    wall->screen->update(wall);
    if (wall->session) {
        mh_plugins_tick(wall->plugins);
        update_features(wall);
        mh_saving_report(wall);
        mh_wall_tell_of_missed_folder(wall);
    }
    mh_switch_update(wall);
    wall->screen->build(wall);
    if (wall->session) {
        mh_session_tick(wall->session);
    }
    mh_awake_update(wall);
}

static void present(mh_wall *wall, bool everything) {
    mh_stage *stage = wall->screen->stage(wall);
    mh_region changed = mh_stage_compose(stage);
    /* A screen that shows nothing in the window has no frame. */
    if (everything && mh_stage_frame(stage)->width) {
        mh_region_add(&changed, mh_wall_area(wall));
    }
    mh_box boxes[MH_REGION_RECTS];
    for (size_t i = 0; i < changed.count; i++) {
        mh_rect rect = changed.rects[i];
        boxes[i] = (mh_box){(int)rect.left, (int)rect.top, (int)(rect.right - rect.left),
                            (int)(rect.bottom - rect.top)};
    }
    if (changed.count) {
        mh_stage_show(stage, &changed, mh_window_buffer_age(wall->window));
        mh_window_present(wall->window, boxes, changed.count);
    }
    mh_control_map_write(wall);
}

static void on_repaint(void *context) {
    mh_wall *wall = context;
    mh_preferences_apply(wall);
    update(wall);
    if (wall->metrics.width > 0 && wall->metrics.height > 0 && !mh_graphics_are_lost(wall)) {
        present(wall, true);
    }
}

static void take_sample(void *context, const mh_sample *sample) {
    mh_wall *wall = context;
    if (mh_features_take_input(wall, (mh_wall_input){.sample = sample})) {
        return;
    }
    wall->screen->pointer(wall, sample);
    /* A tap may have changed what the next contact lands on, and that can be in this same round. */
    if (sample->phase == MH_SAMPLE_UP) {
        update(wall);
    }
}

static void on_pointer(void *context, const mh_sample *sample) {
    mh_wall *wall = context;
    mh_sample_clock_note(&wall->sample_clock, sample, mh_clock_now());
    mh_phantom_filter_feed(&wall->phantoms, sample);
}

static bool is_control(void *context, mh_vec2 position) {
    mh_wall *wall = context;
    const mh_control *control = mh_ui_control_at(&wall->ui, position);
    return control ? control->kind != MH_CONTROL_PATCH
                   : wall->screen->has_widget_at && wall->screen->has_widget_at(wall, position);
}

mh_phantom_filter mh_loop_phantom_filter(mh_wall *wall) {
    return (mh_phantom_filter){.deliver = take_sample, .is_control = is_control, .context = wall};
}

void mh_wall_release_pointers(mh_wall *wall) {
    wall->screen->release_pointers(wall);
}

static void on_pointers_lost(void *context) {
    mh_phantom_filter_lift_all(&((mh_wall *)context)->phantoms, mh_clock_now());
    mh_wall_release_pointers(context);
}

static void on_wheel(void *context, const mh_wheel *wheel) {
    mh_wall *wall = context;
    if (!mh_features_take_input(wall, (mh_wall_input){0})) {
        wall->screen->wheel(wall, wheel);
    }
}

/* A release always gets through, so that no key seems to stay down. */
static void on_key(void *context, const mh_key_event *event) {
    mh_wall *wall = context;
    if (!mh_features_take_input(wall, (mh_wall_input){.key = event}) || !event->pressed) {
        wall->screen->key(wall, event);
    }
}

static void on_character(void *context, uint32_t character) {
    mh_wall *wall = context;
    if (wall->screen->character && !mh_features_take_input(wall, (mh_wall_input){0})) {
        wall->screen->character(wall, character);
    }
}

static void on_files_dropped(void *context, const char *const *paths, size_t count,
                             mh_vec2 position) {
    mh_wall *wall = context;
    if (wall->screen->files_dropped) {
        wall->screen->files_dropped(wall, paths, count, position);
    }
}

static void on_ending(void *context) {
    mh_wall *wall = context;
    mh_saving_on_ending(wall);
    if (wall->session) {
        mh_closing_stop_retrying(wall);
        mh_disk_jobs_drain(wall);
    }
}

/* Nothing is closed or moved, since another program or the user may still cancel. */
static void on_may_end(void *context) {
    mh_wall *wall = context;
    if (wall->session) {
        mh_session_settle(wall->session);
    }
}

mh_window_listener mh_loop_listener(mh_wall *wall) {
    return (mh_window_listener){.context = wall,
                                .pointer = on_pointer,
                                .pointers_lost = on_pointers_lost,
                                .wheel = on_wheel,
                                .key = on_key,
                                .character = on_character,
                                .files_dropped = on_files_dropped,
                                .repaint = on_repaint,
                                .ending = on_ending,
                                .may_end = on_may_end,
                                .end_now = mh_wall_end_now};
}

void mh_wall_show_screen(mh_wall *wall, const mh_screen *screen) {
    wall->next_screen = screen;
}

void mh_wall_show_board(mh_wall *wall) {
    wall->next_screen = wall->session && wall->screen != &mh_board_screen ? &mh_board_screen : NULL;
    wall->quitting |= !wall->session;
}

void mh_loop_change_screen(mh_wall *wall, const mh_screen *screen) {
    mh_wall_release_pointers(wall);
    if (wall->screen->leave) {
        wall->screen->leave(wall);
    }
    wall->screen = screen;
    wall->awake_until = 0;
    if (screen->enter) {
        screen->enter(wall);
    }
}

static bool has_frame_due(const mh_wall *wall) {
    return !wall->graphics.are_lost && mh_stage_has_work(wall->screen->stage(wall));
}

static double time_to_wait(const mh_wall *wall, mh_time now) {
    if (has_frame_due(wall) || mh_switch_is_due(wall) || wall->next_screen || wall->quitting) {
        return 0;
    }
    mh_time due = mh_sample_clock_wake_time(
        &wall->sample_clock,
        mh_min(mh_phantom_filter_deadline(&wall->phantoms), mh_ui_deadline(&wall->ui)));
    due = mh_min(due, mh_min(wall->screen->deadline(wall), mh_notices_deadline(wall)));
    due = mh_min(due, wall->wake_time);
    due = mh_min(due, wall->graphics.are_lost ? wall->graphics.next_try : HUGE_VAL);
    if (wall->session) {
        due = mh_min(due, mh_min(mh_session_deadline(wall->session), mh_saving_deadline(wall)));
        due = mh_min(due, mh_features_deadline(wall));
        due = mh_min(due, now + mh_plugins_deadline(wall->plugins) -
                              mh_session_time(wall->session, now));
    }
    return mh_max(0, due - now);
}

static bool goes_on(mh_wall *wall) {
    return !(wall->quitting || mh_window_should_close(wall->window)) ||
           mh_saving_should_block_close(wall);
}

bool mh_loop_run(mh_wall *wall, mh_error *error) {
    while (goes_on(wall)) {
        if (mh_switch_is_due(wall) && !mh_switch_finish(wall, error)) {
            return false;
        }
        if (wall->next_screen) {
            const mh_screen *next = wall->next_screen;
            wall->next_screen = NULL;
            mh_loop_change_screen(wall, next);
        }
        if (!mh_graphics_restore(wall, error)) {
            return false;
        }
        update(wall);
        if (has_frame_due(wall)) {
            present(wall, false);
            /* That frame may have met a reset, and no input need follow to end the wait. */
            if (!mh_graphics_are_lost(wall)) {
                mh_stage_sharpen(wall->screen->stage(wall));
            }
        }
        mh_time now = mh_clock_now();
        double until_next_page = mh_max(0, mh_documents_schedule(wall) - now);
        mh_window_wait(wall->window, mh_min(time_to_wait(wall, now), until_next_page));
        mh_sample_clock_advance(&wall->sample_clock, now);
    }
    return true;
}
