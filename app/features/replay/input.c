/* Touching a replay: its controls work, the timeline scrubs, a tap on the picture
 * plays what is there, and anything else moves the view. */
#include "features/replay/player.h"
#include "platform/system.h"

#define WHEEL_ZOOM 1.12
/* In points. A finger rolls a little as it taps. */
#define TAP_SLACK 10.0
#define LONGEST_TAP_MS 700.0

static mh_role surface_at(void *context, mh_vec2 position) {
    return mh_ui_control_at(mh_wall_ui(context), position) ? MH_ROLE_CHROME : MH_ROLE_TOOL;
}

static void deliver(void *context, const mh_input *input, mh_role role, uint32_t seat) {
    (void)seat;
    mh_wall *wall = context;
    if (role == MH_ROLE_CHROME) {
        mh_replay_track_feed(wall, input);
    }
    if (role == MH_ROLE_CHROME || input->phase == MH_PHASE_HOVER ||
        input->phase == MH_PHASE_LEAVE) {
        mh_ui_feed(mh_wall_ui(wall), input);
    }
}

/* What may still be a tap must not end following. */
static void navigate(void *wall, mh_vec2 from, mh_vec2 to, double zoom) {
    mh_replay *replay = mh_replay_of(wall);
    from = mh_sub(from, replay->tap.withheld);
    replay->tap.withheld = replay->tap.is_possible ? mh_sub(to, from) : mh_vec(0, 0);
    if (!replay->tap.is_possible && (mh_distance(from, to) > 0 || zoom != 1)) {
        mh_replay_camera_move(&replay->camera, from, to, zoom);
    }
}

static void two_finger_tap(void *context, uint32_t seat) {
    (void)seat;
    mh_replay_of(context)->camera.by_hand = false;
}

/* Whether that was the touch that ends the bare show. */
static bool wakes(mh_wall *wall) {
    mh_replay_request *request = &mh_replay_of(wall)->request;
    if (!request->bare) {
        return false;
    }
    if (request->touched) {
        request->touched(wall);
    } else {
        request->bare = false;
    }
    return true;
}

/* Whether there was one. */
static bool close_sheet(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    bool was_open = replay->list != MH_LIST_NONE || replay->has_panel;
    if (replay->has_panel) {
        mh_panel_close(wall, MH_BAR);
    }
    replay->list = replay->list == MH_LIST_CONFIRMATION ? MH_LIST_STRETCH : MH_LIST_NONE;
    return was_open;
}

static void watch_for_tap(mh_wall *wall, const mh_input *input) {
    mh_replay *replay = mh_replay_of(wall);
    mh_replay_tap *tap = &replay->tap;
    const mh_sample *sample = &input->sample;
    double point = mh_wall_ui(wall)->point;
    if (input->phase == MH_PHASE_BEGIN) {
        size_t touching = 0;
        MH_EACH (const mh_tracked_pointer, pointer, &replay->tracker.pointers) {
            touching += pointer->last.id != input->id && pointer->last.phase != MH_PHASE_HOVER;
        }
        *tap = (mh_replay_tap){.is_possible =
                                   !touching && surface_at(wall, sample->position) == MH_ROLE_TOOL,
                               .landing = *input};
    } else if (tap->is_possible && input->id == tap->landing.id) {
        bool is_still =
            mh_distance(sample->position, tap->landing.sample.position) <= TAP_SLACK * point;
        tap->is_possible = is_still && input->phase == MH_PHASE_MOVE;
        if (is_still && input->phase == MH_PHASE_END && !(sample->flags & MH_CONTACT_INTERRUPTED) &&
            sample->time - tap->landing.sample.time <= LONGEST_TAP_MS &&
            (mh_replay_has_stretch(replay) || !close_sheet(wall))) {
            mh_replay_play_making_at(replay, tap->landing.sample.position, point);
        }
    }
}

static void route(void *context, const mh_input *input) {
    mh_wall *wall = context;
    if (input->phase != MH_PHASE_BEGIN || !wakes(wall)) {
        watch_for_tap(wall, input);
        mh_router_feed(mh_replay_of(wall)->router, input);
    }
}

void mh_replay_input_start(mh_wall *wall) {
    mh_router_settings settings = mh_preferences_for_router(wall);
    settings.mode = MH_FINGERS_NAVIGATE;
    settings.space_held = true;
    mh_replay_of(wall)->router = mh_router_create(
        &(mh_router_sink){wall, surface_at, deliver, navigate, two_finger_tap, NULL, NULL},
        &settings);
    mh_replay_of(wall)->tracker =
        (mh_tracker){.deliver = route, .context = wall, .pixels_per_mm = settings.pixels_per_mm};
}

void mh_replay_on_pointer(mh_wall *wall, const mh_sample *sample) {
    mh_tracker_feed(&mh_replay_of(wall)->tracker, sample);
}

void mh_replay_release_pointers(mh_wall *wall) {
    mh_tracker_end_all(&mh_replay_of(wall)->tracker, mh_clock_now());
}

void mh_replay_on_wheel(mh_wall *wall, const mh_wheel *wheel) {
    if (!wakes(wall)) {
        mh_replay_camera_move(&mh_replay_of(wall)->camera, wheel->position, wheel->position,
                              pow(WHEEL_ZOOM, wheel->notches.y));
    }
}

void mh_replay_on_key(mh_wall *wall, const mh_key_event *event) {
    mh_replay *replay = mh_replay_of(wall);
    int key = event->key;
    if (!event->pressed || wakes(wall) || (replay->has_panel && mh_panels_take_key(wall, event))) {
        return;
    }
    if (key == ' ') {
        mh_player_toggle(replay);
    } else if (key == MH_KEY_LEFT || key == MH_KEY_RIGHT) {
        mh_player_step(replay, key == MH_KEY_RIGHT);
    } else if (key == MH_KEY_UP || key == MH_KEY_DOWN) {
        mh_player_shift_speed(replay, key == MH_KEY_UP);
    } else if (key == MH_KEY_HOME || key == MH_KEY_END) {
        mh_player_go_to_share(replay, key == MH_KEY_END ? 1 : 0);
    } else if (key == MH_KEY_PAGE_UP || key == MH_KEY_PAGE_DOWN) {
        mh_replay_step_chapter(replay, key == MH_KEY_PAGE_DOWN);
    } else if (key == MH_KEY_ESCAPE && !close_sheet(wall)) {
        mh_replay_stop(wall);
    } else if (key == MH_KEY_F11 && !replay->request.only_watch) {
        mh_wall_toggle_fullscreen(wall);
    }
}

void mh_replay_on_character(mh_wall *wall, uint32_t character) {
    if (mh_replay_of(wall)->has_panel) {
        mh_panels_take_character(wall, character);
    }
}
