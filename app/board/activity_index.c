#include "board/activity_parts.h"

enum {
    /* A pause is kept whole up to this long, and takes no longer than this when skipped. */
    SHORT_SILENCE_MS = 700,
    /* Kept around speech, whose first and last sounds are too soft to be told from noise. */
    SPEECH_MARGIN_MS = 200,
    /* Work on a chosen page that was not on show is played with the pauses up to this long. */
    WORK_PAUSE_MS = 2000
};

bool mh_activity_takes_page(const mh_activity_options *options, mh_id page) {
    for (size_t i = 0; i < options->page_count; i++) {
        if (options->pages[i] == page) {
            return true;
        }
    }
    return !options->page_count;
}

bool mh_activity_takes_cue(const mh_activity_options *options, const mh_cue *cue) {
    return cue->kind != MH_KIND_BOOKMARK &&
           (!options->author || cue->entry->operation.author == options->author) &&
           mh_activity_takes_page(options, cue->page);
}

static int64_t whole_length(const mh_timeline *timeline, const mh_activity_options *options) {
    int64_t origin = mh_timeline_origin(timeline);
    int64_t end = origin + mh_timeline_length(timeline);
    const mh_time_spans *lists[] = {options->speech, options->recordings};
    for (size_t i = 0; i < MH_COUNT(lists); i++) {
        for (size_t k = 0; lists[i] && k < lists[i]->count; k++) {
            end = lists[i]->items[k].end > end ? lists[i]->items[k].end : end;
        }
    }
    MH_EACH (const mh_bookmark, bookmark, mh_timeline_bookmarks(timeline)) {
        end = bookmark->time > end ? bookmark->time : end;
    }
    return end - origin;
}

/* When something is done or said. */
static mh_time_spans find_busy(const mh_timeline *timeline, const mh_activity_options *options) {
    mh_time_spans busy = {0};
    int64_t origin = mh_timeline_origin(timeline);
    MH_EACH (const mh_cue, cue, mh_timeline_cues(timeline)) {
        if (mh_activity_takes_cue(options, cue)) {
            mh_time_spans_append(&busy, (mh_time_span){cue->start, cue->end}, SHORT_SILENCE_MS);
        }
    }
    for (size_t i = 0; options->speech && i < options->speech->count; i++) {
        mh_time_span said = options->speech->items[i];
        MH_PUSH(&busy, (mh_time_span){said.start - origin - SPEECH_MARGIN_MS,
                                      said.end - origin + SPEECH_MARGIN_MS});
    }
    mh_time_spans_sort_and_join(&busy, SHORT_SILENCE_MS);
    return busy;
}

static void add_span(mh_activity_index *activity, mh_time_span span, bool after_cut) {
    mh_active_span next = {(double)span.start, (double)span.end, 0};
    if (activity->spans.count) {
        mh_active_span *last = &MH_LAST(&activity->spans);
        if (!after_cut && next.start <= last->end + SHORT_SILENCE_MS) {
            last->end = mh_max(last->end, next.end);
            return;
        }
        next.shown_at =
            last->shown_at + last->end - last->start + (after_cut ? 0 : SHORT_SILENCE_MS);
    }
    MH_PUSH(&activity->spans, next);
}

static void find_spans(mh_activity_index *activity, const mh_timeline *timeline,
                       const mh_activity_options *options, const mh_time_spans *played) {
    mh_time_spans busy =
        activity->skips_silences ? find_busy(timeline, options) : (mh_time_spans){0};
    size_t first = 0;
    MH_EACH (const mh_time_span, part, played) {
        int64_t kept_until = activity->skips_silences ? part->start : part->end;
        add_span(activity, (mh_time_span){part->start, kept_until}, true);
        while (first < busy.count && busy.items[first].end < part->start) {
            first++;
        }
        for (size_t i = first; i < busy.count && busy.items[i].start <= part->end; i++) {
            add_span(activity, mh_time_span_clip(busy.items[i], *part), false);
        }
        add_span(activity, (mh_time_span){part->end, part->end}, false);
    }
    MH_RELEASE(&busy);
}

/* Before any work or turn, a wall shows its first page. */
static void find_scenes(mh_activity_index *activity, const mh_timeline *timeline,
                        const mh_activity_options *options, int64_t length) {
    mh_activity_index brisk = {.skips_silences = true};
    find_spans(&brisk, timeline, options, &(mh_time_spans){&(mh_time_span){0, length}, 1, 1});
    mh_activity_find_scenes(activity, mh_timeline_cues(timeline), options, &brisk);
    mh_activity_index_release(&brisk);
    mh_id opening = options->page_count && !activity->scenes.count ? options->pages[0] : 0;
    MH_EACH (const mh_cue, cue, mh_timeline_cues(timeline)) {
        if (opening || options->page_count || cue->page) {
            break;
        }
        opening = cue->kind == MH_KIND_PAGE ? cue->node->object.id : 0;
    }
    if (activity->scenes.count && (!opening || activity->scenes.items[0].page == opening ||
                                   activity->scenes.items[0].start == 0)) {
        activity->scenes.items[0].start = 0;
    } else if (opening) {
        MH_INSERT(&activity->scenes, 0, (mh_scene){.page = opening});
    }
}

/* When the chosen pages were on show or worked on. */
static mh_time_spans find_times_of_pages(const mh_timeline *timeline,
                                         const mh_activity_options *options, int64_t length) {
    mh_time_spans times = {0};
    mh_activity_index all = {0};
    find_scenes(&all, timeline,
                &(mh_activity_options){.author = options->author, .speech = options->speech},
                length);
    for (size_t i = 0; i < all.scenes.count; i++) {
        const mh_scene *scene = &all.scenes.items[i];
        if (mh_activity_takes_page(options, scene->page)) {
            MH_PUSH(&times, (mh_time_span){scene->start,
                                           i + 1 < all.scenes.count ? scene[1].start : length});
        }
    }
    mh_activity_index_release(&all);
    MH_EACH (const mh_cue, cue, mh_timeline_cues(timeline)) {
        if (mh_activity_takes_cue(options, cue)) {
            mh_time_spans_append(&times, (mh_time_span){cue->start, cue->end}, WORK_PAUSE_MS);
        }
    }
    mh_time_spans_sort_and_join(&times, 0);
    return times;
}

/* What is not left out. If that is nothing, it is the last moment of the stretch. */
static mh_time_spans find_played(const mh_timeline *timeline, const mh_activity_options *options,
                                 int64_t length) {
    int64_t until = options->until > 0 && options->until < length ? options->until : length;
    mh_time_span stretch =
        mh_time_span_clip((mh_time_span){options->from, until}, (mh_time_span){0, until});
    mh_time_spans played = {0};
    mh_time_spans times = {0};
    if (options->page_count) {
        times = find_times_of_pages(timeline, options, length);
    } else {
        MH_PUSH(&times, stretch);
    }
    MH_EACH (const mh_time_span, time, &times) {
        mh_time_span part = mh_time_span_clip(*time, stretch);
        if (part.start <= part.end) {
            MH_PUSH(&played, part);
        }
    }
    if (!played.count) {
        MH_PUSH(&played, (mh_time_span){until, until});
    }
    MH_RELEASE(&times);
    return played;
}

static int compare_times(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void find_action_ends(mh_activity_index *activity, const mh_cues *cues,
                             const mh_activity_options *options, int64_t origin) {
    MH_EACH (const mh_cue, cue, cues) {
        const mh_entry *entry = cue->entry;
        int64_t end = cue->end;
        if (!mh_activity_takes_cue(options, cue) || (entry->step && entry->step->first != entry) ||
            (!entry->step && cue->kind == MH_KIND_AUTHOR)) {
            continue;
        }
        for (entry = entry->step ? entry->step->entries : NULL; entry;
             entry = entry->next_in_step) {
            end = entry->last_time - origin > end ? entry->last_time - origin : end;
        }
        if (end >= activity->start && end <= activity->length) {
            MH_PUSH(&activity->action_ends, end);
        }
    }
    MH_SORT(&activity->action_ends, compare_times);
}

static void measure_activity(mh_activity_index *activity, const mh_cues *cues,
                             const mh_activity_options *options) {
    double per_ms = MH_ACTIVITY_INDEX_BARS / (mh_activity_index_running_length(activity) + 1);
    double most = 1;
    MH_EACH (const mh_cue, cue, cues) {
        if (cue->end < activity->start || cue->start > activity->length ||
            !mh_activity_takes_cue(options, cue)) {
            continue;
        }
        size_t last =
            (size_t)mh_min(mh_activity_index_running_time(activity, (double)cue->end) * per_ms,
                           MH_ACTIVITY_INDEX_BARS - 1);
        size_t bar =
            (size_t)(mh_activity_index_running_time(activity, (double)cue->start) * per_ms);
        for (; bar <= last; bar++) {
            most = mh_max(most, ++activity->activity[bar]);
        }
    }
    for (size_t bar = 0; bar < MH_ACTIVITY_INDEX_BARS; bar++) {
        activity->activity[bar] = sqrt(activity->activity[bar] / most);
    }
}

void mh_activity_index_make(mh_activity_index *activity, const mh_timeline *timeline,
                            const mh_activity_options *options) {
    const mh_cues *cues = mh_timeline_cues(timeline);
    int64_t length = whole_length(timeline, options);
    mh_time_spans played = find_played(timeline, options, length);
    mh_activity_index earlier = *activity;
    mh_activity_index_release(&earlier);
    *activity = (mh_activity_index){.start = played.items[0].start,
                                    .length = MH_LAST(&played).end,
                                    .author = options->author,
                                    .skips_silences = options->skips_silences};
    find_spans(activity, timeline, options, &played);
    find_scenes(activity, timeline, options, length);
    /* A stretch that ends at a page turn must not end on the next page. */
    while (activity->length < length && activity->scenes.count > 1 &&
           MH_LAST(&activity->scenes).start >= activity->length &&
           MH_LAST(&activity->scenes).start > activity->start) {
        activity->scenes.count--;
    }
    mh_activity_find_chapters(activity, timeline, &played);
    find_action_ends(activity, cues, options, mh_timeline_origin(timeline));
    measure_activity(activity, cues, options);
    MH_RELEASE(&played);
}

void mh_activity_index_release(mh_activity_index *activity) {
    MH_EACH (mh_chapter, chapter, &activity->chapters) {
        free(chapter->name);
    }
    MH_RELEASE(&activity->chapters);
    MH_RELEASE(&activity->spans);
    MH_RELEASE(&activity->scenes);
    MH_RELEASE(&activity->action_ends);
}

static double start_of(const mh_active_span *span, bool running) {
    return running ? span->shown_at : span->start;
}

/* Time runs evenly through a span, and evenly, though faster, through the silence after it. */
static double convert(const mh_activity_index *activity, double time, bool from_running) {
    size_t low = 0;
    for (size_t high = activity->spans.count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(start_of(&activity->spans.items[middle], from_running) <= time ? &low : &high) = middle;
    }
    const mh_active_span *span = &activity->spans.items[low];
    double length = span->end - span->start;
    double into = mh_max(0, time - start_of(span, from_running));
    if (into > length && low + 1 < activity->spans.count) {
        double gap = span[1].start - span->end;
        double shown = span[1].shown_at - span->shown_at - length;
        into = length + (into - length) * (from_running ? gap / shown : shown / gap);
    } else {
        into = mh_min(into, length);
    }
    return start_of(span, !from_running) + into;
}

double mh_activity_index_running_time(const mh_activity_index *activity, double time) {
    return convert(activity, time, false);
}

double mh_activity_index_timeline_time(const mh_activity_index *activity, double running_time) {
    return convert(activity, running_time, true);
}

double mh_activity_index_running_length(const mh_activity_index *activity) {
    return convert(activity, (double)activity->length, false);
}

int64_t mh_activity_index_step(const mh_activity_index *activity, int64_t time, bool forwards) {
    int64_t before = activity->start;
    MH_EACH (const int64_t, action_end, &activity->action_ends) {
        if (forwards && *action_end > time) {
            return *action_end;
        }
        before = *action_end < time ? *action_end : before;
    }
    return forwards ? activity->length : before;
}

mh_id mh_activity_index_page(const mh_activity_index *activity, int64_t time) {
    mh_id page = 0;
    for (size_t i = 0; i < activity->scenes.count && activity->scenes.items[i].start <= time; i++) {
        page = activity->scenes.items[i].page;
    }
    return page;
}
