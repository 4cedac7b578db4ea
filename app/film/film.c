#include "film/film.h"

#include "audio/codec.h"
#include "audio/tempo.h"
#include "film/soundtrack.h"
#include "film/stage.h"
#include "film/video_encoder.h"
#include "session/voice.h"

/* In the film's widths. */
#define MARGIN (16.0 / USUAL_WIDTH)
/* What a still frame costs beside one in which something happens. */
#define STILL_COST 0.08
enum {
    USUAL_WIDTH = 1920, /* a film of any width shows what a wall of this one would */
    LEAST_WIDTH = 160,
    MAX_WIDTH = 3840,
    REST_AT_END_MS = 2000
};

typedef struct film {
    const mh_film_source *source;
    const mh_export *request;
    int width, height;
    mh_timeline *timeline;
    mh_activity_index activity;
    mh_replay_camera camera;
    int64_t frame_count;
    mh_soundtrack *soundtrack; /* or NULL */
    mh_film_stage *stage;
    mh_video_encoder *encoder;
    mh_webm *file;
} film;

static mh_status fail(const film *self, const mh_error *cause) {
    return self->source->job->fail(self->source->job, NULL, cause->message);
}

static mh_status choose_size(film *self) {
    uint32_t width = self->request->width ? self->request->width : USUAL_WIDTH;
    if (width < LEAST_WIDTH || width > MAX_WIDTH) {
        mh_error cause;
        mh_error_set(&cause, "a film is from %d to %d pixels wide", LEAST_WIDTH, MAX_WIDTH);
        return fail(self, &cause);
    }
    if (width % 2) {
        self->source->job->warn(self->source->job,
                                "players need an even width; the film is a pixel narrower");
    }
    self->width = (int)width / 2 * 2;
    self->height = 2 * (int)lround(self->width * 9.0 / 16 / 2);
    return MH_OK;
}

/* A page that was deleted is left out as one that was not chosen is. */
static bool leaves_out_pages(const film *self) {
    const mh_board *board = self->source->board;
    MH_EACH (const mh_cue, cue, mh_timeline_cues(self->timeline)) {
        if (cue->page && !mh_board_node(board, cue->page)) {
            return true;
        }
    }
    return self->request->pages.count < mh_board_pages(board)->count;
}

static bool takes_voice(const film *self, const mh_voice_index *voice) {
    if (!mh_soundtrack_is_needed(&self->activity, mh_timeline_origin(self->timeline),
                                 &voice->recorded)) {
        return false;
    }
    if (!mh_tempo_takes_speed(self->request->speed)) {
        self->source->job->warn(self->source->job,
                                "the voice is left out; it plays at speeds from 0.5 to 2");
        return false;
    }
    return true;
}

static mh_status choose_times(film *self) {
    const mh_export *request = self->request;
    mh_voice_index voice = {0};
    mh_error cause;
    if (request->flags & MH_EXPORT_VOICE &&
        !mh_origin_read_voice_index(self->source->origin, &voice, &cause)) {
        return fail(self, &cause);
    }
    if (voice.has_spoilt) {
        self->source->job->warn(self->source->job, MH_SPOILT_VOICE_WARNING);
    }
    mh_activity_options options = {
        .skips_silences = !(request->flags & MH_EXPORT_KEEP_SILENCES),
        .speech = &voice.speech,
        .recordings = &voice.recorded,
        .from = (int64_t)request->from_ms,
        .until = isfinite(request->to_ms) ? (int64_t)mh_max(1, request->to_ms) : 0,
        .pages = request->pages.items,
        .page_count = leaves_out_pages(self) ? request->pages.count : 0};
    mh_activity_index_make(&self->activity, self->timeline, &options);
    if (takes_voice(self, &voice)) {
        self->soundtrack = mh_soundtrack_create(self->source->origin, &self->activity,
                                                mh_timeline_origin(self->timeline), request->speed);
    }
    mh_voice_index_release(&voice);
    double length = mh_activity_index_running_length(&self->activity) / request->speed;
    self->frame_count = (int64_t)ceil((length + REST_AT_END_MS) / MH_FILM_FRAME_MS);
    if (length == 0) {
        self->source->job->warn(
            self->source->job, "no time passes in it, as after an import; the film is one picture");
    }
    return MH_OK;
}

static void begin_file(film *self, mh_webm_output output) {
    mh_strings names = {0};
    MH_ARRAY(mh_webm_chapter) chapters = {0};
    MH_EACH (const mh_chapter, chapter, &self->activity.chapters) {
        MH_PUSH(&names, chapter->name ? mh_string_copy(chapter->name)
                                      : self->source->name_page(self->source->job, chapter->page));
        double running = mh_activity_index_running_time(&self->activity, (double)chapter->start);
        MH_PUSH(&chapters,
                (mh_webm_chapter){llround(running / self->request->speed), MH_LAST(&names)});
    }
    bool is_all_one_page = chapters.count == 1 && !self->activity.chapters.items[0].name;
    mh_webm_description description = {.width = self->width,
                                       .height = self->height,
                                       .has_sound = self->soundtrack != NULL,
                                       .sound_delay = MH_AUDIO_CODEC_DELAY_SAMPLES,
                                       .title = self->request->title,
                                       .chapters = chapters.items,
                                       .chapter_count = is_all_one_page ? 0 : chapters.count};
    self->file = mh_webm_begin(&description, output);
    MH_RELEASE(&chapters);
    mh_strings_release(&names);
}

/* A frame shows the middle of its time, so that ink is no more often late than early. */
static double moment_of(const film *self, int64_t frame) {
    return mh_activity_index_timeline_time(
        &self->activity, ((double)frame + 0.5) * MH_FILM_FRAME_MS * self->request->speed);
}

static double cost_of(const film *self, int64_t frame) {
    size_t begun = mh_timeline_count_until(self->timeline, (int64_t)moment_of(self, frame));
    bool is_busy = begun && (double)mh_timeline_cues(self->timeline)->items[begun - 1].latest_end >
                                moment_of(self, frame - 1);
    return is_busy ? 1 : STILL_COST;
}

static mh_status add_picture(film *self, int64_t frame) {
    double moment = moment_of(self, frame);
    mh_timeline_seek(self->timeline, (int64_t)moment);
    mh_replay_camera_update(&self->camera, moment, frame ? MH_FILM_FRAME_MS : HUGE_VAL);
    mh_status status = mh_film_stage_paint(self->stage, &self->camera);
    if (status != MH_OK) {
        return status;
    }
    mh_video_moment when = {frame * MH_FILM_FRAME_MS, mh_film_stage_is_gliding(self->stage),
                            frame + 1 == self->frame_count};
    mh_video_frame encoded;
    mh_error cause;
    if (!mh_video_encode(self->encoder, mh_film_stage_picture(self->stage), when, &encoded,
                         &cause)) {
        return fail(self, &cause);
    }
    return !encoded.bytes.size ||
                   mh_webm_add_picture(self->file, when.time, encoded.bytes, encoded.is_key)
               ? MH_OK
               : MH_ERROR_REFUSED;
}

static mh_status add_sound(film *self, int64_t frame) {
    for (int64_t into = 0; self->soundtrack && into < MH_FILM_FRAME_MS; into += MH_AUDIO_FRAME_MS) {
        mh_span packet;
        mh_error cause;
        if (!mh_soundtrack_next(self->soundtrack, &packet, &cause)) {
            return fail(self, &cause);
        }
        if (!mh_webm_add_sound(self->file, frame * MH_FILM_FRAME_MS + into, packet)) {
            return MH_ERROR_REFUSED;
        }
    }
    return MH_OK;
}

static mh_status add_frames(film *self) {
    mh_transfer *job = self->source->job;
    double whole_cost = 0;
    for (int64_t frame = 0; frame < self->frame_count; frame++) {
        whole_cost += cost_of(self, frame);
    }
    double cost = 0;
    mh_status status = MH_OK;
    for (int64_t frame = 0; frame < self->frame_count && status == MH_OK; frame++) {
        cost += cost_of(self, frame);
        status = add_picture(self, frame);
        status = status == MH_OK ? add_sound(self, frame) : status;
        status = status == MH_OK ? job->progress(job, cost / whole_cost) : status;
    }
    return status;
}

static mh_status shoot(film *self, mh_webm_output output) {
    mh_error cause;
    self->encoder = mh_video_encoder_create(self->width, self->height, &cause);
    if (!self->encoder) {
        return fail(self, &cause);
    }
    mh_rect all = mh_rect_of(0, 0, self->width, self->height);
    mh_replay_camera_init(&self->camera, self->timeline, &self->activity);
    self->camera.window = (mh_replay_window){.scale = (double)self->width / USUAL_WIDTH,
                                             .room = mh_rect_grow(all, -MARGIN * self->width),
                                             .unmoved = all};
    mh_timeline_seek(self->timeline, self->activity.start);
    self->stage = mh_film_stage_create(self->source, self->width, self->height);
    begin_file(self, output);
    mh_status status = add_frames(self);
    if (status == MH_OK && !mh_webm_finish(self->file, self->frame_count * MH_FILM_FRAME_MS)) {
        status = MH_ERROR_REFUSED;
    }
    mh_webm_destroy(self->file);
    mh_film_stage_destroy(self->stage);
    mh_replay_camera_release(&self->camera);
    mh_video_encoder_destroy(self->encoder);
    return status;
}

mh_status mh_film_write(const mh_film_source *source, const mh_export *request,
                        mh_webm_output output, bool *has_voice) {
    film self = {
        .source = source, .request = request, .timeline = mh_timeline_create(source->board)};
    mh_status status = choose_size(&self);
    status = status == MH_OK ? choose_times(&self) : status;
    status = status == MH_OK ? shoot(&self, output) : status;
    *has_voice = self.soundtrack != NULL;
    mh_soundtrack_destroy(self.soundtrack);
    mh_activity_index_release(&self.activity);
    mh_timeline_destroy(self.timeline);
    return status;
}
