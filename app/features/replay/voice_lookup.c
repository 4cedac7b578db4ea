/* Finding out where a session has voice, by a disk job. */
#include "features/replay/player.h"

typedef struct reading {
    mh_wall *wall;
    mh_voice_lookup *lookup;
    uint64_t number;
    void (*done)(mh_wall *wall);
    mh_origin origin;
    mh_voice_index index;
    bool is_read;
    mh_error error;
} reading;

static void run(void *data) {
    reading *job = data;
    job->origin.cancel_check = mh_disk_job_cancel_check();
    job->is_read = mh_origin_read_voice_index(job->origin, &job->index, &job->error);
}

static void finish(void *data, bool wanted) {
    reading *job = data;
    bool is_latest = job->number == job->lookup->reads;
    if (is_latest) {
        job->lookup->job = NULL;
    }
    if (is_latest && wanted && job->is_read) {
        mh_voice_index earlier = job->lookup->index;
        job->lookup->index = job->index;
        job->index = earlier;
    }
    if (is_latest && wanted && job->done) {
        if (!job->is_read) {
            mh_warn(job->wall, job->error.message);
        }
        job->done(job->wall);
    }
    mh_voice_index_release(&job->index);
    mh_origin_release(&job->origin);
    free(job);
}

void mh_voice_lookup_start(mh_wall *wall, mh_voice_lookup *lookup, mh_origin origin,
                           void (*done)(mh_wall *wall)) {
    reading *job = MH_NEW(reading);
    *job = (reading){.wall = wall,
                     .lookup = lookup,
                     .number = ++lookup->reads,
                     .done = done,
                     .origin = mh_origin_share(origin)};
    mh_disk_job_cancel(lookup->job);
    lookup->job = mh_disk_job_start(wall, (mh_job){run, finish, job}, (mh_disk_job_options){0});
}

void mh_voice_lookup_clear(mh_voice_lookup *lookup) {
    mh_disk_job_cancel(lookup->job);
    mh_voice_index_release(&lookup->index);
    *lookup = (mh_voice_lookup){.reads = lookup->reads + 1};
}

static void take_voice(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    bool is_again = replay->starts_at == 0;
    replay->spoken = &mh_replays_of(wall)->spoken.index;
    replay->starts_at = 0;
    if (replay->spoken->has_spoilt && !is_again) {
        mh_warn(wall, _("Some of the voice is damaged, and cannot be played."));
    }
    if (is_again || replay->spoken->recorded.count) {
        mh_player_reindex(replay);
    }
}

void mh_replay_look_up_voice(mh_wall *wall) {
    mh_voice_lookup_start(wall, &mh_replays_of(wall)->spoken, mh_replay_of(wall)->origin,
                          take_voice);
}
