/* A timeline's chapters: its bookmarks, and the pages that were not just leafed past. */
#include "base/strings.h"
#include "board/activity_parts.h"

/* A page that nobody works on is a chapter if it stays on show for so long. */
#define SHORTEST_CHAPTER_MS 3000

/* The first moment of that span which is played, or -1. */
static int64_t first_played(const mh_time_spans *played, int64_t start, int64_t end) {
    MH_EACH (const mh_time_span, span, played) {
        if (span->end >= start && span->start < end) {
            return span->start > start ? span->start : start;
        }
    }
    return -1;
}

static void add_pages(mh_activity_index *activity, const mh_time_spans *played) {
    for (size_t i = 0; i < activity->scenes.count; i++) {
        const mh_scene *scene = &activity->scenes.items[i];
        int64_t end = i + 1 < activity->scenes.count ? scene[1].start : INT64_MAX;
        int64_t start = first_played(played, scene->start, end);
        bool is_first = !activity->chapters.count;
        if (start >= 0 && start < end && (scene->has_work || end - start >= SHORTEST_CHAPTER_MS) &&
            (is_first || MH_LAST(&activity->chapters).page != scene->page)) {
            MH_PUSH(&activity->chapters,
                    (mh_chapter){.start = is_first ? activity->start : start, .page = scene->page});
        }
    }
}

static void add_bookmarks(mh_activity_index *activity, const mh_timeline *timeline,
                          const mh_time_spans *played) {
    size_t place = 0;
    MH_EACH (const mh_bookmark, bookmark, mh_timeline_bookmarks(timeline)) {
        int64_t time = bookmark->time - mh_timeline_origin(timeline);
        time = time < 0 ? 0 : time;
        if (first_played(played, time, time + 1) < 0) {
            continue;
        }
        while (place < activity->chapters.count && activity->chapters.items[place].start <= time) {
            place++;
        }
        MH_INSERT(&activity->chapters, place,
                  (mh_chapter){.start = time,
                               .page = mh_activity_index_page(activity, time),
                               .bookmark = bookmark->id,
                               .name = mh_string_copy(bookmark->name)});
    }
}

void mh_activity_find_chapters(mh_activity_index *activity, const mh_timeline *timeline,
                               const mh_time_spans *played) {
    add_pages(activity, played);
    add_bookmarks(activity, timeline, played);
    MH_EACH (mh_chapter, chapter, &activity->chapters) {
        chapter->page_number = mh_timeline_page_number(timeline, chapter->page);
    }
}

const mh_chapter *mh_activity_index_chapter(const mh_activity_index *activity, int64_t time) {
    const mh_chapter *found = NULL;
    MH_EACH (const mh_chapter, chapter, &activity->chapters) {
        found = chapter->start <= time ? chapter : found;
    }
    return found;
}
