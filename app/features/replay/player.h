/* What the replay's files share. */
#ifndef MH_FEATURES_REPLAY_PLAYER_H
#define MH_FEATURES_REPLAY_PLAYER_H

#include "board/replay_camera.h"
#include "features/replay/replay.h"
#include "session/excerpt.h"
#include "wall/camera.h"
#include "wall/feature.h"
#include "wall/screen.h"

#define MH_TIMELINE_NAME "replay/timeline"
/* In points, between the ends of the timeline and of its track. */
#define MH_TIMELINE_INSET 16.0

typedef struct mh_replay_author {
    mh_id id;
    char *name;
    mh_color color;
} mh_replay_author;

/* A stroke that is live while it grows, as it was on the wall. */
typedef struct mh_growing {
    const mh_node *node;
    mh_time grew_at;
} mh_growing;

typedef struct mh_replay {
    mh_replay_request request; /* owns its strings */
    mh_origin origin;
    char *title;
    mh_board *board;
    mh_timeline *timeline;
    mh_activity_index activity;
    MH_ARRAY(mh_replay_author) authors;
    mh_id author; /* the only one shown; 0: everyone */

    double time; /* on the timeline */
    double speed;
    bool playing, skips_silences;
    mh_time last_round;
    bool was_moving;  /* then; if not, the time since does not count */
    double rested_ms; /* at the end, before it loops */
    MH_ARRAY(mh_growing) growing;

    mh_stage *stage;
    mh_replay_camera camera;
    mh_tracker tracker;
    mh_router *router;
    uint64_t scrubber; /* the contact on the timeline, while `scrubs` */
    bool scrubs, lists_authors;
    size_t first_author;
} mh_replay;

/* Each is NULL if there is none. */
typedef struct mh_replays {
    mh_replay *shown, *next;
    bool is_continuing;
    mh_disk_job *loading; /* of a file that is to be next */
} mh_replays;

static inline mh_replays *mh_replays_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_replay_feature);
}

static inline mh_replay *mh_replay_of(const mh_wall *wall) {
    return mh_replays_of(wall)->shown;
}

static inline int64_t mh_player_time(const mh_replay *replay) {
    return (int64_t)replay->time;
}

/* player.c */
void mh_player_advance(mh_replay *replay, double elapsed_ms, mh_time now);
void mh_player_toggle(mh_replay *replay);
void mh_player_step(mh_replay *replay, bool forwards);
void mh_player_shift_speed(mh_replay *replay, bool faster);
/* How far along the timeline, from 0 to 1. */
double mh_player_share(const mh_replay *replay);
void mh_player_go_to_share(mh_replay *replay, double share);
void mh_player_show_only(mh_replay *replay, mh_id author);
/* Makes the activity index again, after a change of what it rests on. */
void mh_player_reindex(mh_replay *replay);

/* input.c, controls.c, continuing.c */
void mh_replay_input_start(mh_wall *wall);
void mh_replay_on_pointer(mh_wall *wall, const mh_sample *sample);
void mh_replay_release_pointers(mh_wall *wall);
void mh_replay_on_key(mh_wall *wall, const mh_key_event *event);
void mh_replay_on_wheel(mh_wall *wall, const mh_wheel *wheel);
void mh_replay_controls_build(mh_wall *wall);
void mh_replay_continue_from_here(mh_wall *wall);

#endif
