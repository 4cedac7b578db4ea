/* Touching a replay: its controls work, the timeline scrubs, and anything else moves the view. */
#include "features/replay/player.h"
#include "platform/system.h"

#define WHEEL_ZOOM 1.12

static mh_role surface_at(void *context, mh_vec2 position) {
    return mh_ui_control_at(mh_wall_ui(context), position) ? MH_ROLE_CHROME : MH_ROLE_TOOL;
}

static void scrub(mh_wall *wall, const mh_input *input) {
    mh_replay *replay = mh_replay_of(wall);
    const mh_control *timeline = mh_ui_control_named(mh_wall_ui(wall), MH_TIMELINE_NAME);
    mh_vec2 position = input->sample.position;
    if (timeline && input->phase == MH_PHASE_BEGIN &&
        mh_ui_control_at(mh_wall_ui(wall), position) == timeline) {
        replay->scrubs = true;
        replay->scrubber = input->id;
    }
    if (timeline && replay->scrubs && replay->scrubber == input->id) {
        mh_rect track =
            mh_rect_grow(mh_control_target(timeline), -MH_TIMELINE_INSET * mh_wall_ui(wall)->point);
        mh_player_go_to_share(replay, (position.x - track.left) / (track.right - track.left));
        replay->scrubs = input->phase == MH_PHASE_BEGIN || input->phase == MH_PHASE_MOVE;
    }
}

static void deliver(void *context, const mh_input *input, mh_role role, uint32_t seat) {
    (void)seat;
    mh_wall *wall = context;
    if (role == MH_ROLE_CHROME) {
        scrub(wall, input);
    }
    if (role == MH_ROLE_CHROME || input->phase == MH_PHASE_HOVER ||
        input->phase == MH_PHASE_LEAVE) {
        mh_ui_feed(mh_wall_ui(wall), input);
    }
}

static void navigate(void *wall, mh_vec2 from, mh_vec2 to, double zoom) {
    if (mh_distance(from, to) > 0 || zoom != 1) {
        mh_replay_camera_move(&mh_replay_of(wall)->camera, from, to, zoom);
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

static void route(void *context, const mh_input *input) {
    mh_wall *wall = context;
    if (input->phase != MH_PHASE_BEGIN || !wakes(wall)) {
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
    if (!event->pressed || wakes(wall)) {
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
    } else if (key == MH_KEY_ESCAPE) {
        mh_replay_stop(wall);
    } else if (key == MH_KEY_F11 && !replay->request.only_watch) {
        mh_wall_toggle_fullscreen(wall);
    }
}
