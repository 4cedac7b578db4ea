/* The loop: wait for input, bring everything up to date, paint what changed. */
#include "host/overlays.h"
#include "platform/system.h"
#include "wall/internal.h"

/* Several dropped files fan out by this many logical pixels each. */
#define DROP_OFFSET 36.0

static void update(mh_wall *wall) {
    mh_phantom_filter_tick(&wall->phantoms, wall->sample_clock.now);
    mh_kiosk_tick(wall);
    mh_documents_update(wall);
    mh_joining_tick(wall);
    if (wall->replay) {
        mh_replay_update(wall);
        mh_sharing_tick(wall);
        return;
    }
    mh_session_tick(wall->session);
    mh_surface_tick(wall->surface, wall->sample_clock.now);
    mh_ui_tick(&wall->ui, wall->sample_clock.now);
    mh_worker_finish_ready(wall->worker);
    mh_transfers_update(wall);
    mh_view_update(wall);
    mh_roster_tick(wall);
    mh_recovery_note(wall);
    mh_plugins_tick(wall->plugins);
    mh_sharing_tick(wall);
    mh_saving_report(wall);
    mh_chrome_build(wall);
    mh_session_tick(wall->session);
}

void mh_loop_paint_above(void *context) {
    mh_wall *wall = context;
    mh_overlays_paint(wall);
    mh_ui_paint(&wall->ui);
}

static void present(mh_wall *wall, bool everything) {
    mh_region changed = mh_stage_compose(wall->stage);
    if (everything) {
        mh_region_add(&changed, mh_wall_area(wall));
    }
    mh_box boxes[MH_REGION_RECTS];
    for (size_t i = 0; i < changed.count; i++) {
        mh_rect rect = changed.rects[i];
        boxes[i] = (mh_box){(int)rect.left, (int)rect.top, (int)(rect.right - rect.left),
                            (int)(rect.bottom - rect.top)};
    }
    if (changed.count) {
        mh_stage_show(wall->stage, &changed, mh_window_buffer_age(wall->window));
        mh_window_present(wall->window, boxes, changed.count);
    }
    mh_control_map_write(wall);
}

static void on_repaint(void *context) {
    mh_wall *wall = context;
    mh_preferences_apply(wall);
    update(wall);
    if (wall->metrics.width > 0 && wall->metrics.height > 0) {
        present(wall, true);
    }
}

static void take_sample(void *context, const mh_sample *sample) {
    mh_wall *wall = context;
    if (!mh_gate_admits_pointer(wall, sample)) {
        return;
    }
    if (wall->replay) {
        mh_replay_on_pointer(wall, sample);
        return;
    }
    mh_session_tick(wall->session);
    mh_surface_feed(wall->surface, sample);
    mh_sharing_give_way(wall);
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
    if (control || wall->replay) {
        return control && control->kind != MH_CONTROL_PATCH;
    }
    return mh_overlays_widget_at(wall->plugins, wall->camera.now.page,
                                 mh_wall_to_board(wall, position)) != NULL;
}

mh_phantom_filter mh_loop_phantom_filter(mh_wall *wall) {
    return (mh_phantom_filter){.deliver = take_sample, .is_control = is_control, .context = wall};
}

void mh_loop_release_pointers(void *context) {
    mh_wall *wall = context;
    if (wall->replay) {
        mh_replay_release_pointers(wall);
        return;
    }
    mh_session_tick(wall->session);
    mh_surface_interrupt(wall->surface, mh_clock_now());
    /* While a window is dragged, Windows keeps the loop waiting. */
    mh_session_flush(wall->session);
}

static void on_pointers_lost(void *context) {
    mh_phantom_filter_lift_all(&((mh_wall *)context)->phantoms, mh_clock_now());
    mh_loop_release_pointers(context);
}

static void on_files_dropped(void *context, const char *const *paths, size_t count,
                             mh_vec2 position) {
    mh_wall *wall = context;
    if (wall->replay) {
        return;
    }
    mh_seat_state *seat = mh_surface_seat_at(wall->surface, position, mh_clock_now());
    for (size_t i = 0; i < count; i++) {
        double offset = DROP_OFFSET * wall->metrics.scale * (double)i;
        mh_transfers_take_in(wall, seat, paths[i],
                             mh_wall_to_board(wall, mh_add(position, mh_vec(offset, offset))));
    }
}

mh_window_listener mh_loop_listener(mh_wall *wall) {
    return (mh_window_listener){.context = wall,
                                .pointer = on_pointer,
                                .pointers_lost = on_pointers_lost,
                                .wheel = mh_keys_on_wheel,
                                .key = mh_keys_on_key,
                                .character = mh_keys_on_character,
                                .files_dropped = on_files_dropped,
                                .repaint = on_repaint,
                                .ending = mh_saving_on_ending};
}

static double time_to_wait(const mh_wall *wall) {
    if (mh_stage_has_work(wall->stage) || wall->next_session || wall->next_replay ||
        wall->quitting) {
        return 0;
    }
    mh_time now = mh_clock_now();
    if (wall->replay) {
        return mh_max(0, mh_min(mh_replay_deadline(wall), mh_sharing_deadline(wall)) - now);
    }
    mh_time due = mh_sample_clock_wake_time(
        &wall->sample_clock, mh_min(mh_surface_deadline(wall->surface), mh_ui_deadline(&wall->ui)));
    due = mh_min(due, mh_min(mh_session_deadline(wall->session), mh_notices_deadline(wall)));
    due = mh_min(due, mh_palettes_deadline(wall));
    due = mh_min(due, mh_min(mh_roster_deadline(wall), mh_sharing_deadline(wall)));
    double until_timer = mh_plugins_deadline(wall->plugins) - mh_session_time(wall->session, now);
    return mh_max(0, mh_min(due - now, until_timer));
}

static bool goes_on(mh_wall *wall) {
    return !(wall->quitting || mh_window_should_close(wall->window)) || mh_saving_objects(wall);
}

bool mh_loop_run(mh_wall *wall, mh_error *error) {
    while (goes_on(wall)) {
        if (wall->next_session && !mh_wall_finish_switch(wall, error)) {
            return false;
        }
        mh_replay_change_over(wall);
        update(wall);
        if (mh_stage_has_work(wall->stage)) {
            present(wall, false);
            mh_stage_sharpen(wall->stage);
        }
        mh_time due = mh_min(mh_kiosk_deadline(wall), mh_saving_deadline(wall));
        due = mh_min(due, mh_joining_deadline(wall));
        due = mh_min(due, mh_sample_clock_wake_time(&wall->sample_clock,
                                                    mh_phantom_filter_deadline(&wall->phantoms)));
        mh_time now = mh_clock_now();
        mh_window_wait(wall->window, mh_min(time_to_wait(wall), mh_max(0, due - now)));
        mh_sample_clock_advance(&wall->sample_clock, now);
    }
    return true;
}
