/* Turning recording on and off, and the microphone that follows from that and from the meter. */
#include "base/log.h"
#include "features/recording/state.h"
#include "platform/system.h"

bool mh_recording_is_live(const mh_wall *wall) {
    const mh_recording_state *self = mh_recording_of(wall);
    return self->is_encoding && self->status.is_hearing;
}

bool mh_recording_is_under_way(const mh_wall *wall) {
    return mh_recording_of(wall)->mode != MH_RECORDING_OFF;
}

const char *mh_recording_problem(const mh_wall *wall) {
    const mh_recorder_status *status = &mh_recording_of(wall)->status;
    switch (status->error.failure) {
    case MH_DEVICE_NO_FAILURE:
        return status->is_silent
                   ? _("The microphone gives only silence. It may be muted or switched off.")
                   : NULL;
    case MH_DEVICE_MISSING:
        return mh_wall_settings(wall)->microphone[0] ? _("The chosen microphone is not plugged in.")
                                                     : _("No microphone was found.");
    case MH_DEVICE_REFUSED:
        return _("This computer's privacy settings do not let Manyhands use the microphone.");
    case MH_DEVICE_BUSY:
        return _("Another program is using the microphone.");
    case MH_DEVICE_LOST:
        return _("The microphone was unplugged or has stopped working.");
    default:
        return _("The microphone cannot be used, because the sound system has failed.");
    }
}

/* False if the session refuses any. */
static bool store_frames(mh_wall *wall) {
    mh_recording_state *self = mh_recording_of(wall);
    mh_voice voice = {0};
    mh_recorder_take_frames(self->recorder, &voice);
    bool are_kept = true;
    MH_EACH (const mh_voice_frame, frame, &voice.frames) {
        bool is_kept = mh_session_add_voice(mh_wall_session(wall), frame->recording, frame->number,
                                            mh_voice_packet(&voice, frame), frame->is_speech);
        self->frames += is_kept;
        are_kept &= is_kept;
    }
    mh_voice_release(&voice);
    return are_kept;
}

typedef struct closing {
    mh_wall *wall;
    mh_recorder *recorder;
} closing;

static void await_closing(void *data) {
    mh_recorder_destroy(((closing *)data)->recorder);
}

static void finish_closing(void *data, bool wanted) {
    (void)wanted;
    mh_recording_of(((closing *)data)->wall)->is_closing = false;
    free(data);
}

static void close_microphone(mh_wall *wall) {
    mh_recording_state *self = mh_recording_of(wall);
    if (!self->recorder) {
        return;
    }
    mh_recorder_stop(self->recorder);
    store_frames(wall);
    closing *it = MH_NEW(closing);
    *it = (closing){wall, self->recorder};
    mh_disk_job_start(wall, (mh_job){await_closing, finish_closing, it},
                      (mh_disk_job_options){.must_finish = true});
    self->recorder = NULL;
    self->is_closing = true;
    self->is_encoding = self->has_warned = false;
    self->status = (mh_recorder_status){.error = self->status.error};
}

void mh_recording_reopen_microphone(mh_wall *wall) {
    close_microphone(wall);
    mh_recording_of(wall)->status = (mh_recorder_status){0};
}

static void set_mode(mh_wall *wall, mh_recording_mode mode) {
    mh_recording_state *self = mh_recording_of(wall);
    if (mode == MH_RECORDING_ON) {
        self->id = self->id ? self->id : mh_session_begin_recording(mh_wall_session(wall));
        self->status.error = (mh_device_error){0};
    } else {
        close_microphone(wall);
    }
    if (mode == MH_RECORDING_OFF) {
        self->id = 0;
        self->frames = 0;
    }
    self->mode = mode;
    mh_notice_withdraw(wall, self->warning);
}

void mh_recording_tap_mode(void *wall, const mh_action *action) {
    /* Another finger may have stopped it in this round. */
    if (action->value == MH_RECORDING_PAUSED && !mh_recording_is_under_way(wall)) {
        return;
    }
    set_mode(wall, (mh_recording_mode)action->value);
    if (action->seat) {
        mh_panel_close(wall, action->seat);
    }
}

/* One that has stored something is paused, so that the sign stays and offers to try again. */
static void interrupt(mh_wall *wall, const char *cause) {
    close_microphone(wall);
    bool has_begun = mh_recording_of(wall)->frames > 0;
    set_mode(wall, has_begun ? MH_RECORDING_PAUSED : MH_RECORDING_OFF);
    mh_recording_of(wall)->warning = mh_warn_with(
        wall, has_begun ? N_("Recording is paused. {}") : N_("Nothing is recorded. {}"), cause);
}

static void follow_recorder(mh_wall *wall, bool shows_meter) {
    mh_recording_state *self = mh_recording_of(wall);
    mh_time now = mh_clock_now();
    mh_recorder_set_clock_offset(self->recorder, mh_session_time(mh_wall_session(wall), now) - now);
    mh_recorder_set_metering(self->recorder, shows_meter);
    if (self->mode == MH_RECORDING_ON && !self->is_encoding) {
        mh_recorder_start_encoding(self->recorder, self->id);
        self->is_encoding = true;
    }
    self->status = mh_recorder_report(self->recorder);
    if (self->status.error.failure) {
        mh_log("%s", self->status.error.cause.message);
        if (self->is_encoding) {
            interrupt(wall, mh_recording_problem(wall));
        }
        close_microphone(wall);
    } else if (!store_frames(wall)) {
        interrupt(wall, _("This session cannot take more sound."));
    } else if (self->is_encoding && self->status.is_silent && !self->has_warned) {
        self->has_warned = true;
        self->warning = mh_warn(wall, mh_recording_problem(wall));
    } else if (self->is_encoding && !self->status.is_silent) {
        mh_notice_withdraw(wall, self->warning);
    }
}

/* A kiosk that is locked again refuses the panel. A wall that only watches has no history of its
 * own for the sound to go with. */
static bool may_record(const mh_wall *wall) {
    return mh_wall_may(wall, MH_VOICE_RECORDING) && !mh_wall_is_read_only(wall) &&
           mh_session_takes_voice(mh_wall_session(wall)) &&
           mh_wall_allows(wall,
                          (mh_permission){MH_MAY_SHOW_PANEL, mh_recording_panel.name, MH_LEADER});
}

static void update(mh_wall *wall) {
    mh_recording_state *self = mh_recording_of(wall);
    if (mh_recording_is_under_way(wall) && !may_record(wall)) {
        set_mode(wall, MH_RECORDING_OFF);
        mh_notice(wall, _("Recording has stopped, because this wall may no longer record."));
    }
    bool shows_meter = self->shows_meter && may_record(wall);
    self->shows_meter = false;
    if (self->mode != MH_RECORDING_ON && !shows_meter) {
        close_microphone(wall);
    } else if (!self->recorder && !self->is_closing && !self->status.error.failure) {
        self->recorder = mh_recorder_open(mh_wall_settings(wall)->microphone, mh_wall_wake, wall);
    }
    if (self->recorder) {
        follow_recorder(wall, shows_meter);
    }
    if (mh_recording_is_live(wall)) {
        mh_wall_keep_awake(wall);
    }
    mh_recording_list_follow_deletion(wall);
}

static void build_status(mh_wall *wall) {
    const mh_recording_state *self = mh_recording_of(wall);
    mh_recording_build_sign(wall);
    /* The meter has come or gone since `update`, and a quiet room would bring no other round. */
    bool is_wanted = (self->shows_meter && may_record(wall)) || self->mode == MH_RECORDING_ON;
    if (is_wanted != (self->recorder != NULL) && !self->is_closing && !self->status.error.failure) {
        mh_wall_wake(wall);
    }
}

static void stopping(mh_wall *wall) {
    set_mode(wall, MH_RECORDING_OFF);
}

static void session_closing(mh_wall *wall) {
    mh_recording_state *self = mh_recording_of(wall);
    if (mh_recording_is_under_way(wall)) {
        mh_notice(wall, _("Recording has stopped, because its session was closed."));
    }
    set_mode(wall, MH_RECORDING_OFF);
    self->shows_meter = false;
    mh_recording_list_release(&self->list);
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    mh_recording_state *self = mh_recording_of(wall);
    self->status.error = (mh_device_error){0};
    mh_panel_open(wall, seat->number, &mh_recording_panel, NULL);
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    return mh_menu_for_leader(wall, seat) &&
           (mh_wall_may(wall, MH_VOICE_RECORDING) || mh_session_has_voice(mh_wall_session(wall)));
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_LESSON + 70, N_("Record"), "record", MH_ICON_MICROPHONE, run_item, is_offered},
    {0},
};

const mh_feature mh_recording_feature = {
    .name = "recording",
    .state_size = sizeof(mh_recording_state),
    .stopping = stopping,
    .session_closing = session_closing,
    .update = update,
    .menu_items = menu_items,
    .build_status = build_status,
};
