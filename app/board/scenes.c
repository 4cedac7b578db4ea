/* Which page a replay shows when. A page turn is followed at once. Work on another page is followed
 * only if the view can then stay there, which is judged by what comes next. */
#include "base/map.h"
#include "board/activity_parts.h"

/* The page on show is left only if it has been quiet for so long, */
#define QUIET_BEFORE_MS 2000
/* and, in running time, will stay quiet for so long, */
#define QUIET_AFTER_MS 8000.0
/* has been on show for so long, */
#define SHORTEST_SCENE_MS 5000.0
/* and is not about to be turned anyway. */
#define TURN_IS_NEAR_MS 1000.0

/* The indexes of the next cues that matter; the number of cues if there is none. */
typedef struct outlook {
    size_t on_page, turn;
} outlook;

static bool is_turn(const mh_cue *cue) {
    return cue->kind == MH_KIND_PAGE_TURN;
}

static bool matters(const mh_activity_options *options, const mh_cue *cue) {
    return cue->page && mh_activity_takes_cue(options, cue);
}

static outlook *look_ahead(const mh_cues *cues, const mh_activity_options *options) {
    outlook *ahead = mh_allocate(cues->count + 1, sizeof *ahead);
    mh_map next_on_page = {0};
    size_t turn = cues->count;
    for (size_t i = cues->count; i-- > 0;) {
        const mh_cue *cue = &cues->items[i];
        if (matters(options, cue)) {
            const mh_cue *next = mh_map_get(&next_on_page, cue->page);
            ahead[i] = (outlook){next ? (size_t)(next - cues->items) : cues->count, turn};
            mh_map_put(&next_on_page, cue->page, (void *)cue);
            turn = is_turn(cue) ? i : turn;
        }
    }
    mh_map_release(&next_on_page, NULL);
    return ahead;
}

static double running_start(const mh_activity_index *brisk, const mh_cues *cues, size_t index) {
    return index < cues->count
               ? mh_activity_index_running_time(brisk, (double)cues->items[index].start)
               : HUGE_VAL;
}

void mh_activity_find_scenes(mh_activity_index *activity, const mh_cues *cues,
                             const mh_activity_options *options, const mh_activity_index *brisk) {
    outlook *ahead = look_ahead(cues, options);
    mh_id page = 0;
    int64_t busy_until = 0;
    size_t resumes = cues->count;
    double held_until = 0;
    activity->scenes.count = 0;
    for (size_t i = 0; i < cues->count; i++) {
        const mh_cue *cue = &cues->items[i];
        if (!matters(options, cue)) {
            continue;
        }
        if (cue->page != page) {
            double now = running_start(brisk, cues, i);
            /* One author is never in two places at once. */
            bool at_once = !page || is_turn(cue) || options->author;
            bool stays_quiet = running_start(brisk, cues, resumes) - now > QUIET_AFTER_MS ||
                               (resumes < cues->count && resumes >= ahead[i].turn);
            if (!at_once &&
                (cue->start - busy_until <= QUIET_BEFORE_MS || now < held_until || !stays_quiet ||
                 running_start(brisk, cues, ahead[i].turn) - now < TURN_IS_NEAR_MS)) {
                continue;
            }
            held_until = page || is_turn(cue) ? now + SHORTEST_SCENE_MS : 0;
            page = cue->page;
            MH_PUSH(&activity->scenes, (mh_scene){.start = cue->start, .page = page});
        }
        MH_LAST(&activity->scenes).has_work |= !is_turn(cue);
        busy_until = cue->end > busy_until ? cue->end : busy_until;
        resumes = ahead[i].on_page;
    }
    free(ahead);
}
