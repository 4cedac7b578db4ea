/* Private: what the feature's files share. */
#ifndef MH_FEATURES_RECORDING_STATE_H
#define MH_FEATURES_RECORDING_STATE_H

#include "audio/recorder.h"
#include "features/recording/recording.h"
#include "session/voice.h"
#include "wall/feature.h"

#define MH_RECORDING_PANEL_WIDTH 420.0
#define MH_ICON_MICROPHONE                                                                         \
    "M9 6.5a3 3 0 0 1 6 0V11a3 3 0 0 1-6 0zM5.5 11a6.5 6.5 0 0 0 13 0M12 17.5v3M9 20.5h6"
#define MH_ICON_RECORD                                                                             \
    MH_ICON_UNCHOSEN "M12 9.6a2.4 2.4 0 0 0 0 4.8a2.4 2.4 0 0 0 0-4.8M12 11.2a.8 .8 0 0 0 0 1.6"   \
                     "a.8 .8 0 0 0 0-1.6"
#define MH_ICON_STOP "M7.5 6.5h9q1 0 1 1v9q0 1-1 1h-9q-1 0-1-1v-9q0-1 1-1"

typedef enum mh_recording_mode {
    MH_RECORDING_OFF,
    MH_RECORDING_ON,
    MH_RECORDING_PAUSED,
} mh_recording_mode;

/* The session's recordings, as a job last read them. */
typedef struct mh_recording_list {
    mh_voice_index index;
    uint64_t revision;
    bool is_current; /* false has it read again, whatever the revision */
    mh_error error;
    mh_disk_job *job;
    bool is_deleting;
    bool has_warned; /* that deleting fails */
} mh_recording_list;

typedef struct mh_recording_state {
    mh_recording_mode mode;
    mh_recording_id id; /* 0 while it is off */
    int64_t frames;     /* that it has stored */

    mh_recorder *recorder; /* NULL while the microphone is closed */
    bool is_encoding;
    bool is_closing;           /* the last one; a device may take only one at a time */
    bool has_warned;           /* that this one is silent */
    uint64_t warning;          /* of silence or an interruption; it goes when that does */
    mh_recorder_status status; /* its error stays, and keeps the meter from opening another */
    bool shows_meter;          /* in the last round */

    mh_recording_list list;
} mh_recording_state;

static inline mh_recording_state *mh_recording_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_recording_feature);
}

/* recording.c */
/* Its value is the mode. */
void mh_recording_tap_mode(void *wall, const mh_action *action);
/* Forgets a failure, and opens the microphone that the settings name if one is wanted. */
void mh_recording_reopen_microphone(mh_wall *wall);
/* What is wrong with the microphone, or NULL. */
const char *mh_recording_problem(const mh_wall *wall);

/* sign.c */
void mh_recording_build_sign(mh_wall *wall);
/* Pause or Resume, and Stop. */
mh_control mh_recording_pause_key(const mh_wall *wall);
mh_control mh_recording_stop_key(void);

/* panel.c */
extern const mh_panel_kind mh_recording_panel;
/* A last row that leads back to it. */
void mh_recording_put_way_back(mh_sheet *sheet, uint32_t owner);

/* microphone_panel.c */
void mh_microphone_panel_tap_open(void *wall, const mh_action *action);
/* The level, and any problem. The microphone is open for as long as this is put on each round. */
void mh_recording_put_meter(mh_wall *wall, mh_sheet *sheet);

/* list_panel.c */
void mh_recording_list_tap_open(void *wall, const mh_action *action);
/* Says how a deletion has ended. */
void mh_recording_list_follow_deletion(mh_wall *wall);
void mh_recording_list_release(mh_recording_list *list);

#endif
