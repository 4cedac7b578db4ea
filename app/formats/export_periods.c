/* An export's history as the activity index divides it, and the parts of it that have voice. */
#include "board/activity_index.h"
#include "formats/format_job.h"
#include "session/voice.h"

typedef struct outline {
    int64_t origin;
    mh_activity_index covered, active;
    mh_time_spans voice; /* in session time */
    bool has_spoilt_voice;
} outline;

/* Only whole frames, so that nothing is heard from outside what is covered. */
static void find_voice(outline *self, const mh_time_spans *recorded) {
    MH_EACH (const mh_active_span, part, &self->covered.spans) {
        int64_t first = (self->origin + (int64_t)part->start + MH_VOICE_FRAME_MS - 1) /
                        MH_VOICE_FRAME_MS * MH_VOICE_FRAME_MS;
        int64_t last = (self->origin + (int64_t)part->end) / MH_VOICE_FRAME_MS * MH_VOICE_FRAME_MS;
        MH_EACH (const mh_time_span, span, recorded) {
            mh_time_span both = mh_time_span_clip(*span, (mh_time_span){first, last});
            if (both.start < both.end) {
                MH_PUSH(&self->voice, both);
            }
        }
    }
}

static void index_history(mh_exporter *exporter, const mh_voice_index *voice, outline *self) {
    const mh_export_order *order = exporter->order;
    bool takes_all = exporter->pages.count == mh_board_pages(exporter->whole)->count;
    mh_activity_options options = {.speech = &voice->speech,
                                   .recordings = &voice->recorded,
                                   .from = order->from_ms,
                                   /* To the index, 0 would be the end. */
                                   .until = order->until_ms ? order->until_ms : 1,
                                   .pages = exporter->pages.items,
                                   .page_count = takes_all ? 0 : exporter->pages.count};
    mh_timeline *timeline = mh_timeline_create(exporter->whole);
    self->origin = mh_timeline_origin(timeline);
    mh_activity_index_make(&self->covered, timeline, &options);
    options.skips_silences = true;
    mh_activity_index_make(&self->active, timeline, &options);
    mh_timeline_destroy(timeline);
}

/* Release it whatever the result. */
static mh_status outline_make(mh_exporter *exporter, outline *self) {
    mh_voice_index voice = {0};
    if (mh_export_takes_voice(exporter->order) &&
        !mh_origin_read_voice_index(exporter->origin, &voice, &exporter->format_job.cause)) {
        return MH_ERROR_INVALID;
    }
    index_history(exporter, &voice, self);
    find_voice(self, &voice.recorded);
    self->has_spoilt_voice = voice.has_spoilt;
    mh_voice_index_release(&voice);
    return MH_OK;
}

static void outline_release(outline *self) {
    mh_activity_index_release(&self->covered);
    mh_activity_index_release(&self->active);
    MH_RELEASE(&self->voice);
}

static bool is_over_before_start(const mh_activity_index *index, size_t scene) {
    return scene + 1 < index->scenes.count && index->scenes.items[scene + 1].start <= index->start;
}

/* By id: those that are on show or worked on. */
static mh_map find_pages_played(mh_exporter *exporter, const mh_activity_index *index) {
    mh_map played = {0};
    for (size_t i = 0; i < index->scenes.count; i++) {
        if (!is_over_before_start(index, i) && index->scenes.items[i].start <= index->length) {
            mh_map_put(&played, index->scenes.items[i].page, exporter);
        }
    }
    mh_timeline *timeline = mh_timeline_create(exporter->whole);
    MH_EACH (const mh_cue, cue, mh_timeline_cues(timeline)) {
        if (cue->page && cue->end > index->start && cue->start < index->length) {
            mh_map_put(&played, cue->page, exporter);
        }
    }
    mh_timeline_destroy(timeline);
    return played;
}

bool mh_export_narrow_to_stretch(mh_exporter *exporter, mh_id *pages) {
    outline self = {0};
    int64_t from = exporter->order->from_ms;
    bool is_sound = outline_make(exporter, &self) == MH_OK &&
                    (!from || self.covered.length > from ||
                     MH_FAIL(&exporter->format_job.cause, "nothing happens%s in that stretch",
                             pages ? "" : " on those pages"));
    if (is_sound && pages) {
        mh_map played = find_pages_played(exporter, &self.covered);
        size_t kept = 0;
        for (size_t i = 0; i < exporter->pages.count; i++) {
            if (mh_map_get(&played, pages[i])) {
                pages[kept++] = pages[i];
            }
        }
        exporter->pages.count = kept ? kept : 1;
        mh_map_release(&played, NULL);
    }
    outline_release(&self);
    return is_sound;
}

typedef MH_ARRAY(mh_period) period_list;

static void add_period(period_list *periods, uint32_t kind, double start, double end) {
    MH_PUSH(periods, (mh_period){sizeof(mh_period), kind, start, end, 0, ""});
}

/* It lasts until the next of its kind. A page that is not written has none. */
static void add_page_period(period_list *periods, const mh_exporter *exporter, mh_period period) {
    bool has_earlier = periods->count && MH_LAST(periods).kind == period.kind;
    /* A stretch that ends where the next chapter begins is to end on its own page. */
    if (has_earlier && period.start_ms >= (double)exporter->order->until_ms) {
        return;
    }
    for (size_t i = 0; i < exporter->pages.count; i++) {
        if (exporter->pages.items[i] == period.page) {
            if (has_earlier) {
                MH_LAST(periods).end_ms = period.start_ms;
            }
            MH_PUSH(periods, period);
            return;
        }
    }
}

static period_list list_periods(const mh_exporter *exporter, const outline *self) {
    period_list periods = {0};
    const mh_activity_index *index = &self->covered;
    MH_EACH (const mh_active_span, span, &index->spans) {
        add_period(&periods, MH_PERIOD_COVERED, span->start, span->end);
    }
    MH_EACH (const mh_active_span, span, &self->active.spans) {
        add_period(&periods, MH_PERIOD_ACTIVE, span->start, span->end);
    }
    for (size_t i = 0; i < index->scenes.count; i++) {
        const mh_scene *scene = &index->scenes.items[i];
        if (!is_over_before_start(index, i) && scene->start <= index->length) {
            add_page_period(&periods, exporter,
                            (mh_period){sizeof(mh_period), MH_PERIOD_SCENE,
                                        mh_max((double)scene->start, (double)index->start),
                                        (double)index->length, scene->page, ""});
        }
    }
    MH_EACH (const mh_chapter, chapter, &index->chapters) {
        add_page_period(&periods, exporter,
                        (mh_period){sizeof(mh_period), MH_PERIOD_CHAPTER, (double)chapter->start,
                                    (double)index->length, chapter->page,
                                    chapter->name ? chapter->name : ""});
    }
    MH_EACH (const mh_time_span, span, &self->voice) {
        add_period(&periods, MH_PERIOD_VOICE, (double)(span->start - self->origin),
                   (double)(span->end - self->origin));
    }
    return periods;
}

mh_status mh_export_periods(mh_transfer *job,
                            mh_status (*tell)(void *context, const mh_period *period),
                            void *context) {
    mh_exporter *exporter = (mh_exporter *)job;
    mh_status status = mh_export_check_history(exporter, tell != NULL, "periods");
    if (status != MH_OK || !tell) {
        return status;
    }
    outline self = {0};
    status = outline_make(exporter, &self);
    period_list periods = list_periods(exporter, &self);
    for (size_t i = 0; i < periods.count && status == MH_OK; i++) {
        status = tell(context, &periods.items[i]);
    }
    MH_RELEASE(&periods);
    outline_release(&self);
    return status;
}

mh_status mh_export_voice(mh_transfer *job, mh_blob *webm) {
    mh_exporter *exporter = (mh_exporter *)job;
    mh_status status = mh_export_check_history(exporter, webm != NULL, "voice");
    if (status != MH_OK || !webm) {
        return status;
    }
    outline self = {0};
    exporter->sound.count = 0;
    if (mh_export_takes_voice(exporter->order)) {
        status = outline_make(exporter, &self);
    }
    if (self.has_spoilt_voice) {
        job->warn(job, MH_SPOILT_VOICE_WARNING);
    }
    if (status == MH_OK && self.voice.count) {
        status = mh_export_write_sound(exporter, &self.voice, &exporter->sound);
        exporter->format_job.report->holds_voice |= status == MH_OK;
    }
    *webm = (mh_blob){exporter->sound.items, status == MH_OK ? exporter->sound.count : 0};
    outline_release(&self);
    return status;
}
