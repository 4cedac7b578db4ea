/* The replay's time: playing, stepping and seeking. */
#include "features/replay/player.h"

#define REST_AT_END_MS 4000.0
#define GROWTH_PAUSE_MS 200.0
/* More than this changing at once is a jump, not hands at work. */
enum {
    MAX_GROWING = 64
};

static bool is_at_end(const mh_replay *replay) {
    return mh_player_time(replay) >= replay->activity.length;
}

static void play_on(mh_replay *replay, double elapsed_ms) {
    if (!is_at_end(replay)) {
        double running = mh_activity_index_running_time(&replay->activity, replay->time);
        replay->time = mh_activity_index_timeline_time(&replay->activity,
                                                       running + elapsed_ms * replay->speed);
        replay->rested_ms = 0;
    } else if (replay->request.loops) {
        replay->rested_ms += elapsed_ms;
        replay->time = replay->rested_ms < REST_AT_END_MS ? replay->time : 0;
    }
    replay->playing = replay->request.loops || !is_at_end(replay);
}

static void stop_at_end_of_stretch(mh_replay *replay, double before) {
    double end = (double)replay->stretch.end;
    if (mh_replay_has_stretch(replay) && before < end && replay->time >= end) {
        replay->time = end;
        replay->playing = false;
    }
}

static void note_growth(mh_replay *replay, const mh_node *node, mh_time now) {
    MH_EACH (mh_growing, each, &replay->growing) {
        if (each->node == node) {
            each->grew_at = now;
            return;
        }
    }
    if (mh_node_is_visible(node) && node->object.kind == MH_KIND_STROKE && !node->source) {
        MH_PUSH(&replay->growing, (mh_growing){node, now});
        mh_board_set_live(replay->board, node->object.id, true);
    }
}

void mh_player_advance(mh_replay *replay, double elapsed_ms, mh_time now) {
    if (replay->resumes_following && mh_player_time(replay) != replay->finished_at) {
        replay->resumes_following = false;
        mh_replay_camera_set_following(&replay->camera, true);
    }
    if (replay->playing && !replay->scrubs && now >= replay->starts_at) {
        double before = replay->time;
        play_on(replay, elapsed_ms);
        stop_at_end_of_stretch(replay, before);
    }
    bool runs = replay->playing && !replay->scrubs;
    const mh_nodes *changed = mh_timeline_seek(replay->timeline, mh_player_time(replay));
    for (size_t i = 0; runs && changed->count <= MAX_GROWING && i < changed->count; i++) {
        note_growth(replay, changed->items[i], now);
    }
    for (size_t i = replay->growing.count; i-- > 0;) {
        if (!runs || now - replay->growing.items[i].grew_at > GROWTH_PAUSE_MS) {
            mh_board_set_live(replay->board, replay->growing.items[i].node->object.id, false);
            MH_REMOVE(&replay->growing, i);
        }
    }
}

void mh_player_toggle(mh_replay *replay) {
    replay->playing = !replay->playing;
    if (replay->playing && mh_replay_has_stretch(replay) &&
        mh_player_time(replay) == replay->stretch.end) {
        replay->time = (double)replay->stretch.start;
    } else if (replay->playing && is_at_end(replay)) {
        replay->time = 0;
    }
}

void mh_player_step(mh_replay *replay, bool forwards) {
    replay->playing = false;
    replay->time =
        (double)mh_activity_index_step(&replay->activity, mh_player_time(replay), forwards);
}

void mh_player_shift_speed(mh_replay *replay, bool faster) {
    double notch = faster ? floor(log2(replay->speed)) + 1 : ceil(log2(replay->speed)) - 1;
    replay->speed = mh_clamp(exp2(notch), MH_REPLAY_SLOWEST, MH_REPLAY_FASTEST);
}

double mh_player_share_of(const mh_replay *replay, double time) {
    return mh_activity_index_running_time(&replay->activity, time) /
           mh_max(mh_activity_index_running_length(&replay->activity), 1);
}

void mh_player_go_to_share(mh_replay *replay, double share) {
    replay->time = round(mh_activity_index_timeline_time(
        &replay->activity, share * mh_activity_index_running_length(&replay->activity)));
}

void mh_player_show_only(mh_replay *replay, mh_id author) {
    replay->author = author;
    mh_timeline_show_only(replay->timeline, author);
    mh_player_reindex(replay);
}

void mh_player_reindex(mh_replay *replay) {
    mh_activity_index_make(&replay->activity, replay->timeline,
                           &(mh_activity_options){.author = replay->author,
                                                  .skips_silences = replay->skips_silences,
                                                  .speech = &replay->spoken->speech,
                                                  .recordings = &replay->spoken->recorded});
    replay->time = mh_min(replay->time, (double)replay->activity.length);
}
