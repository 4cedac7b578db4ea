#include "board/replay_camera.h"

/* In running time. The view must show the work from so long ago to so long ahead, */
#define JUST_DONE_MS 1000.0
#define ABOUT_TO_BE_DONE_MS 400.0
/* and when it has to move, it goes where it shows all of this longer stretch. */
#define PAST_MS 2500.0
#define FUTURE_MS 10000.0
/* It closes in only when that gains this much, and not so soon after another move. */
#define CLOSER 1.7
#define SHORTEST_HOLD_MS 5000.0
#define GLIDE_MS 160.0
/* Following shows at least this many board units around the action. */
#define ACTION_MARGIN 140.0
/* Below this zoom, handwriting cannot be read. */
#define LEGIBLE_ZOOM 0.4
enum {
    MAX_CUES = 4096 /* that are looked at, each way */
};

void mh_replay_camera_init(mh_replay_camera *camera, const mh_timeline *timeline,
                           const mh_activity_index *activity) {
    *camera = (mh_replay_camera){.timeline = timeline, .activity = activity, .window.scale = 1};
    mh_work_areas_measure(&camera->areas, timeline, activity->length);
}

void mh_replay_camera_release(mh_replay_camera *camera) {
    mh_work_areas_release(&camera->areas);
}

/* A chosen page is shown, empty, even before it is made. */
static mh_id page_of_the_moment(const mh_replay_camera *camera, double time) {
    if (camera->chosen_page) {
        return camera->chosen_page;
    }
    const mh_board *board = mh_timeline_board(camera->timeline);
    const mh_nodes *pages = mh_board_pages(board);
    size_t index =
        mh_board_page_index(board, mh_activity_index_page(camera->activity, (int64_t)time));
    return pages->count ? pages->items[index < pages->count ? index : 0]->object.id : 0;
}

typedef struct search {
    mh_id page;
    double running;  /* the present, in running time */
    mh_rect within;  /* work elsewhere is passed over */
    mh_rect nearest; /* receives the work that is nearest to the present */
} search;

static mh_rect find_work(const mh_replay_camera *camera, search *wanted, double before_ms,
                         double after_ms) {
    const mh_activity_index *activity = camera->activity;
    const mh_cues *cues = mh_timeline_cues(camera->timeline);
    double now = mh_activity_index_timeline_time(activity, wanted->running);
    double since = mh_activity_index_timeline_time(activity, wanted->running - before_ms);
    double until = mh_activity_index_timeline_time(activity, wanted->running + after_ms);
    size_t present = mh_timeline_count_until(camera->timeline, (int64_t)now);
    size_t end = mh_timeline_count_until(camera->timeline, (int64_t)until);
    mh_rect work = mh_rect_empty();
    double least_wait = HUGE_VAL;
    for (size_t i = end < present + MAX_CUES ? end : present + MAX_CUES;
         i-- > 0 && i + MAX_CUES > present && (double)cues->items[i].latest_end >= since;) {
        const mh_cue *cue = &cues->items[i];
        mh_rect area = camera->areas.of_cues.items[i];
        if (cue->page == wanted->page && (double)cue->end >= since && !mh_rect_is_empty(area) &&
            (!activity->author || cue->entry->operation.author == activity->author) &&
            mh_rect_contains(wanted->within, mh_rect_center(area))) {
            double wait = fabs((double)cue->start - now);
            work = mh_rect_union(work, area);
            wanted->nearest = wait < least_wait ? area : wanted->nearest;
            least_wait = mh_min(wait, least_wait);
        }
    }
    return work;
}

static bool shows(const mh_replay_camera *camera, mh_viewport viewport, mh_rect bounds,
                  mh_rect room) {
    mh_rect pixels = mh_apply_to_rect(mh_viewport_view(viewport, camera->window.scale), bounds);
    return mh_rect_is_empty(bounds) ||
           (mh_rect_contains(room, mh_vec(pixels.left, pixels.top)) &&
            mh_rect_contains(room, mh_vec(pixels.right, pixels.bottom)));
}

static mh_viewport overview(const mh_replay_camera *camera, mh_id page) {
    const mh_replay_window *window = &camera->window;
    mh_viewport unmoved = {.page = page, .zoom = 1};
    const mh_node *node = mh_board_node(mh_timeline_board(camera->timeline), page);
    mh_rect sheet = node ? mh_page_sheet(&node->object) : mh_rect_empty();
    mh_rect frame = mh_rect_union(mh_work_areas_frame(&camera->areas, page), sheet);
    return window->unmoved.right > window->unmoved.left && mh_rect_is_empty(sheet) &&
                   shows(camera, unmoved, frame, window->unmoved)
               ? unmoved
               : mh_viewport_fitting(page, window->scale, frame, window->room);
}

static mh_viewport close_up(const mh_replay_camera *camera, mh_id page, mh_rect work) {
    return mh_viewport_fitting(page, camera->window.scale, mh_rect_grow(work, ACTION_MARGIN),
                               camera->window.room);
}

/* As much around that point as can be read at once. */
static mh_rect legible_around(const mh_replay_camera *camera, mh_vec2 center) {
    mh_vec2 reach =
        mh_scale(mh_rect_size(camera->window.room), 0.5 / (LEGIBLE_ZOOM * camera->window.scale));
    return mh_rect_between(mh_sub(center, reach), mh_add(center, reach));
}

/* Of writers who are too far apart to be read together, stays with the one in view for as long as
 * they go on. */
static void choose_writer(const mh_replay_camera *camera, search *wanted) {
    mh_viewport goal = camera->goal;
    mh_vec2 middle = mh_add(goal.corner, mh_scale(mh_rect_center(camera->window.room),
                                                  1 / (goal.zoom * camera->window.scale)));
    search here = *wanted;
    here.within = legible_around(camera, middle);
    bool goes_on = !mh_rect_is_empty(find_work(camera, &here, JUST_DONE_MS, FUTURE_MS));
    wanted->within =
        goes_on ? here.within : legible_around(camera, mh_rect_center(wanted->nearest));
}

static void follow(mh_replay_camera *camera, mh_id page, double time) {
    search wanted = {.page = page,
                     .running = mh_activity_index_running_time(camera->activity, time),
                     .within = mh_rect_around(mh_vec(0, 0), HUGE_VAL)};
    mh_rect work = find_work(camera, &wanted, PAST_MS, FUTURE_MS);
    if (!mh_rect_is_empty(work) && close_up(camera, page, work).zoom < LEGIBLE_ZOOM) {
        choose_writer(camera, &wanted);
        work = find_work(camera, &wanted, PAST_MS, FUTURE_MS);
    }
    if (mh_rect_is_empty(work)) {
        return;
    }
    mh_viewport close = close_up(camera, page, work);
    mh_rect present = find_work(camera, &wanted, JUST_DONE_MS, ABOUT_TO_BE_DONE_MS);
    if (camera->is_eager || !shows(camera, camera->goal, present, camera->window.room) ||
        (close.zoom > CLOSER * camera->goal.zoom &&
         fabs(wanted.running - camera->aimed_at) > SHORTEST_HOLD_MS)) {
        camera->goal = close;
        camera->is_eager = false;
        camera->aimed_at = wanted.running;
    }
}

static void aim(mh_replay_camera *camera, mh_id page, double time) {
    mh_viewport whole = overview(camera, page);
    if (page != camera->goal.page) {
        camera->follows = camera->has_chosen ? camera->follows : whole.zoom < LEGIBLE_ZOOM;
        camera->by_hand = false;
        camera->goal = whole;
        camera->aimed_at = -HUGE_VAL;
    }
    if (camera->follows) {
        follow(camera, page, time);
    } else if (!camera->by_hand) {
        camera->goal = whole;
    }
}

bool mh_replay_camera_is_gliding(const mh_replay_camera *camera) {
    return camera->now.zoom != camera->goal.zoom ||
           mh_distance(camera->now.corner, camera->goal.corner) > 0;
}

static void glide(mh_replay_camera *camera, double elapsed_ms) {
    double share = 1 - exp(-elapsed_ms / GLIDE_MS);
    /* Mixing the breadth of the view, not the zoom, keeps every point on a straight path. */
    camera->now.zoom = 1 / ((1 - share) / camera->now.zoom + share / camera->goal.zoom);
    camera->now.corner = mh_mix(camera->now.corner, camera->goal.corner, share);
    if (mh_distance(camera->now.corner, camera->goal.corner) * camera->goal.zoom < 1 &&
        fabs(camera->now.zoom / camera->goal.zoom - 1) < 1e-3) {
        camera->now = camera->goal;
    }
}

void mh_replay_camera_update(mh_replay_camera *camera, double time, double elapsed_ms) {
    aim(camera, page_of_the_moment(camera, time), time);
    if (camera->now.page != camera->goal.page || !camera->now.page) {
        camera->now = camera->goal = camera->goal.page ? camera->goal : (mh_viewport){.zoom = 1};
    } else if (mh_replay_camera_is_gliding(camera)) {
        glide(camera, elapsed_ms);
    }
}

void mh_replay_camera_set_following(mh_replay_camera *camera, bool follows) {
    camera->follows = follows;
    camera->has_chosen = camera->is_eager = true;
    camera->by_hand = false;
}

void mh_replay_camera_move(mh_replay_camera *camera, mh_vec2 from, mh_vec2 to, double zoom) {
    camera->now = camera->goal =
        mh_viewport_moved(camera->now, camera->window.scale, from, to, zoom);
    camera->by_hand = camera->has_chosen = true;
    camera->follows = false;
}
