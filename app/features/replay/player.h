/* What the replay's files share. */
#ifndef MH_FEATURES_REPLAY_PLAYER_H
#define MH_FEATURES_REPLAY_PLAYER_H

#include "board/replay_camera.h"
#include "features/replay/replay.h"
#include "features/replay/voice.h"
#include "session/excerpt.h"
#include "session/voice.h"
#include "wall/camera.h"
#include "wall/feature.h"
#include "wall/screen.h"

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

/* The sheet that is open over the replay. */
typedef enum mh_replay_list {
    MH_LIST_NONE,
    MH_LIST_AUTHORS,
    MH_LIST_CHAPTERS,
    MH_LIST_PAGES,
    MH_LIST_MORE,
    MH_LIST_STRETCH,
    MH_LIST_CONFIRMATION, /* of deleting the stretch's voice */
} mh_replay_list;

/* A contact on the picture that has not moved. */
typedef struct mh_replay_tap {
    bool is_possible;
    mh_input landing;
    mh_vec2 withheld; /* how far it would have moved the view so far */
} mh_replay_tap;

/* Where a session has voice, as a disk job last found it. */
typedef struct mh_voice_lookup {
    mh_voice_index index;
    mh_disk_job *job; /* NULL unless it is being read */
    uint64_t reads;   /* how many were begun */
} mh_voice_lookup;

typedef struct mh_replay {
    mh_replay_request request; /* owns its strings */
    mh_origin origin;
    char *title;
    mh_board *board;
    mh_timeline *timeline;
    mh_activity_index activity;
    const mh_voice_index *spoken; /* never NULL */
    MH_ARRAY(mh_replay_author) authors;
    mh_id author; /* the only one shown; 0: everyone */

    double time; /* on the timeline */
    double speed;
    bool playing, skips_silences;
    bool was_moving;   /* in the last round; if not, the time since does not count */
    mh_time starts_at; /* at the latest; it waits until it knows where the speech is */
    mh_time last_round;
    double rested_ms; /* at the end, before it loops */
    MH_ARRAY(mh_growing) growing;
    mh_replay_voice voice;

    mh_stage *stage;
    mh_replay_camera camera;
    mh_id chosen_page; /* 0: it follows the pages */
    mh_id held_page;   /* after a jump, it stays on show for as long as the time is in `held` */
    mh_time_span held;
    int64_t finished_at;    /* the moment that "Finished page" went to, or -1 */
    bool resumes_following; /* when it leaves that moment */
    mh_tracker tracker;
    mh_router *router;
    uint64_t scrubber; /* the contact on the timeline, while `scrubs` */
    bool scrubs;
    int64_t *handle; /* the end of `stretch` that the scrubber holds, or NULL */
    mh_replay_tap tap;
    mh_replay_list list;
    bool has_panel; /* the bar's panel is one that the replay opened */
    size_t list_page;
    mh_time_span stretch;
} mh_replay;

/* Each is NULL if there is none. */
typedef struct mh_replays {
    mh_replay *shown, *next;
    bool is_continuing, is_muted;
    mh_disk_job *loading;           /* of a file that is to be next */
    mh_voice_lookup spoken;         /* of the replay on show */
    mh_voice_lookup spoken_on_wall; /* of the wall's session, as of this revision and time: */
    uint64_t voice_revision;
    mh_time may_look_up_at; /* 0 before the first look */
    bool awaits_deletion;   /* of voice in the wall's session */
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

static inline bool mh_replay_has_stretch(const mh_replay *replay) {
    return replay->list == MH_LIST_STRETCH || replay->list == MH_LIST_CONFIRMATION;
}

/* player.c */
void mh_player_advance(mh_replay *replay, double elapsed_ms, mh_time now);
void mh_player_toggle(mh_replay *replay);
void mh_player_step(mh_replay *replay, bool forwards);
void mh_player_shift_speed(mh_replay *replay, bool faster);
/* How far along the timeline, from 0 to 1. */
double mh_player_share_of(const mh_replay *replay, double time);
void mh_player_go_to_share(mh_replay *replay, double share);
void mh_player_show_only(mh_replay *replay, mh_id author);
/* Makes the activity index again, after a change of what it rests on. */
void mh_player_reindex(mh_replay *replay);

/* jumping.c */
/* The page that must stay on show now, or 0. */
mh_id mh_replay_fixed_page(mh_replay *replay);
/* With 0, it follows the pages again. */
void mh_replay_choose_page(mh_replay *replay, mh_id page);
void mh_replay_go_to_chapter(mh_replay *replay, const mh_chapter *chapter);
void mh_replay_step_chapter(mh_replay *replay, bool forwards);
void mh_replay_show_finished_page(mh_replay *replay);
/* At about that session time. */
bool mh_voice_was_recorded(const mh_voice_index *voice, int64_t time);
/* The session time at which it was last presented with voice, or else begun; for a piece, that of
 * the whole. */
int64_t mh_replay_time_of_making(const mh_node *node, const mh_voice_index *voice);
/* Plays from a moment before that. */
void mh_replay_play_making(mh_replay *replay, const mh_node *node);
/* The same for what lies at those pixels, if anything does. `point` is the interface's. */
void mh_replay_play_making_at(mh_replay *replay, mh_vec2 position, double point);

/* voice_lookup.c */
/* Reads it afresh. `done` may be NULL. */
void mh_voice_lookup_start(mh_wall *wall, mh_voice_lookup *lookup, mh_origin origin,
                           void (*done)(mh_wall *wall));
void mh_voice_lookup_clear(mh_voice_lookup *lookup);
/* For the replay on show. */
void mh_replay_look_up_voice(mh_wall *wall);

/* track.c */
void mh_replay_track_put(mh_wall *wall, mh_sheet *sheet, mh_vec2 size);
/* Takes every contact on the controls, and heeds those that land on the timeline. */
void mh_replay_track_feed(mh_wall *wall, const mh_input *input);

/* lists.c */
/* Its value is the list. */
void mh_replay_tap_list(void *wall, const mh_action *action);
static inline mh_action mh_replay_listing(mh_replay_list list) {
    return (mh_action){.tap = mh_replay_tap_list, .value = list};
}
bool mh_replay_has_more(const mh_wall *wall);
void mh_replay_list_build(mh_wall *wall);
/* For free(). */
char *mh_chapter_title(const mh_chapter *chapter);

/* bookmarking.c */
void mh_bookmarking_add_on_wall(mh_wall *wall, mh_seat_state *seat);
bool mh_replay_may_bookmark(const mh_wall *wall);
void mh_replay_add_bookmark(mh_wall *wall);
void mh_replay_edit_bookmark(mh_wall *wall, mh_id bookmark);

/* stretch.c */
bool mh_replay_may_choose_stretch(const mh_wall *wall);
void mh_replay_begin_stretch(mh_replay *replay);
void mh_replay_stretch_build(mh_wall *wall);

/* voice_deletion.c */
/* Of the replay on show, in session time. */
void mh_replay_delete_voice(mh_wall *wall, mh_time_span span);
/* Tells how a deletion in the wall's session has ended. */
void mh_replay_watch_deletion(mh_wall *wall);

/* listening.c */
void mh_listening_put_button(mh_wall *wall, mh_sheet *bar, uint32_t seat, mh_id_list objects);

/* input.c, controls.c, continuing.c */
void mh_replay_input_start(mh_wall *wall);
void mh_replay_on_pointer(mh_wall *wall, const mh_sample *sample);
void mh_replay_release_pointers(mh_wall *wall);
void mh_replay_on_key(mh_wall *wall, const mh_key_event *event);
void mh_replay_on_character(mh_wall *wall, uint32_t character);
void mh_replay_on_wheel(mh_wall *wall, const mh_wheel *wheel);
void mh_replay_controls_build(mh_wall *wall);
mh_sheet mh_replay_open_sheet(mh_wall *wall, const char *name, double width);
/* Over the deck, at that control of it. */
void mh_replay_place_over(mh_wall *wall, mh_sheet *sheet, const char *control);
/* To a tenth of a second, for free(). */
char *mh_replay_spell_time(int64_t ms);
void mh_replay_continue_from_here(mh_wall *wall);

#endif
