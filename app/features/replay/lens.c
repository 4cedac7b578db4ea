/* What the replay looks at: the page of the moment, whole or where the action is. */
#include "features/replay/player.h"

/* The action is what happened in so much running time. */
#define ACTION_MS 2500.0
#define GLIDE_MS 160.0
/* Following shows at least this many board units around the action. */
#define ACTION_MARGIN 140.0
/* It closes in only when that gains this much, so that the picture mostly holds still. */
#define CLOSER 1.7
/* A page that must be shown smaller than this to fit is followed from the start. */
#define LEGIBLE_ZOOM 0.4
enum {
    MOST_CUES = 2048
};

static mh_rect widen_frame(mh_lens *lens, mh_id page, mh_rect bounds) {
    mh_rect *frame = mh_map_get(&lens->frames, page);
    if (!frame) {
        frame = mh_duplicate(&bounds, sizeof bounds);
        mh_map_put(&lens->frames, page, frame);
    }
    *frame = mh_rect_union(*frame, bounds);
    return *frame;
}

void mh_lens_survey(mh_replay *replay) {
    MH_EACH (const mh_cue, cue, mh_reel_cues(replay->reel)) {
        if (cue->node && cue->node->creation == cue->entry && mh_node_is_content(cue->node)) {
            widen_frame(&replay->lens, cue->node->object.page, cue->node->object.bounds);
        }
    }
}

static mh_id page_of_the_moment(const mh_replay *replay) {
    const mh_nodes *pages = mh_board_pages(replay->board);
    size_t index =
        mh_board_page_index(replay->board, mh_plot_page(&replay->plot, mh_player_time(replay)));
    return pages->count ? pages->items[index < pages->count ? index : 0]->object.id : 0;
}

static mh_rect find_action(const mh_replay *replay, mh_id page) {
    const mh_cue *cues = mh_reel_cues(replay->reel)->items;
    double since = mh_plot_reel_time(&replay->plot,
                                     mh_plot_running_time(&replay->plot, replay->time) - ACTION_MS);
    mh_rect action = mh_rect_empty();
    size_t count = mh_reel_count_until(replay->reel, mh_player_time(replay));
    for (size_t i = count;
         i-- > 0 && count - i < MOST_CUES && (double)cues[i].latest_end >= since;) {
        const mh_node *node = cues[i].node;
        if (node && node->object.page == page && (double)cues[i].end >= since &&
            (!replay->author || cues[i].entry->operation.author == replay->author)) {
            action = mh_rect_union(action, node->object.bounds);
        }
    }
    return action;
}

static bool shows(const mh_wall *wall, mh_vantage vantage, mh_rect bounds, mh_rect room) {
    mh_rect pixels =
        mh_apply_to_rect(mh_vantage_view(vantage, mh_wall_metrics(wall).scale), bounds);
    return mh_rect_is_empty(bounds) ||
           (mh_rect_contains(room, mh_vec(pixels.left, pixels.top)) &&
            mh_rect_contains(room, mh_vec(pixels.right, pixels.bottom)));
}

/* A page that was never moved on the wall is shown just where it was. */
static mh_vantage overview(const mh_wall *wall, mh_id page, mh_rect frame) {
    mh_vantage unmoved = {.page = page, .zoom = 1};
    mh_rect room = mh_replay_of(wall)->room;
    return !mh_replay_of(wall)->request.bare &&
                   shows(wall, unmoved, frame,
                         mh_rect_of(0, 0, mh_wall_metrics(wall).width, room.bottom))
               ? unmoved
               : mh_vantage_fitting(page, mh_wall_metrics(wall).scale, frame, room);
}

static void aim(mh_wall *wall, mh_id page) {
    mh_replay *replay = mh_replay_of(wall);
    mh_lens *lens = &replay->lens;
    mh_rect action = find_action(replay, page);
    mh_vantage whole = overview(wall, page, widen_frame(lens, page, action));
    if (page != lens->goal.page) {
        lens->follows |= !lens->goal.page && whole.zoom < LEGIBLE_ZOOM;
        lens->by_hand = false;
        lens->goal = whole;
    }
    if (!lens->follows) {
        lens->goal = lens->by_hand ? lens->goal : whole;
    } else if (!mh_rect_is_empty(action)) {
        mh_vantage close = mh_vantage_fitting(page, mh_wall_metrics(wall).scale,
                                              mh_rect_grow(action, ACTION_MARGIN), replay->room);
        if (lens->is_eager || !shows(wall, lens->goal, action, replay->room) ||
            close.zoom > CLOSER * lens->goal.zoom) {
            lens->goal = close;
            lens->is_eager = false;
        }
    }
}

bool mh_lens_is_gliding(const mh_lens *lens) {
    return lens->now.zoom != lens->goal.zoom ||
           mh_distance(lens->now.corner, lens->goal.corner) > 0;
}

static void glide(mh_lens *lens, double elapsed_ms) {
    double share = 1 - exp(-elapsed_ms / GLIDE_MS);
    /* Mixing the breadth of the view, not the zoom, keeps every point on a straight path. */
    lens->now.zoom = 1 / ((1 - share) / lens->now.zoom + share / lens->goal.zoom);
    lens->now.corner = mh_mix(lens->now.corner, lens->goal.corner, share);
    if (mh_distance(lens->now.corner, lens->goal.corner) * lens->goal.zoom < 1 &&
        fabs(lens->now.zoom / lens->goal.zoom - 1) < 1e-3) {
        lens->now = lens->goal;
    }
}

void mh_lens_update(mh_wall *wall, double elapsed_ms) {
    mh_lens *lens = &mh_replay_of(wall)->lens;
    aim(wall, page_of_the_moment(mh_replay_of(wall)));
    if (lens->now.page != lens->goal.page || !lens->now.page) {
        lens->now = lens->goal = lens->goal.page ? lens->goal : (mh_vantage){.zoom = 1};
    } else if (mh_lens_is_gliding(lens)) {
        glide(lens, elapsed_ms);
    }
    mh_stage_aim(mh_replay_of(wall)->stage,
                 &(mh_shot){lens->now.page, mh_vantage_view(lens->now, mh_wall_metrics(wall).scale),
                            mh_wall_metrics(wall).width, mh_wall_metrics(wall).height});
}

void mh_lens_move(mh_wall *wall, mh_vec2 from, mh_vec2 to, double zoom) {
    mh_lens *lens = &mh_replay_of(wall)->lens;
    lens->now = lens->goal =
        mh_vantage_moved(lens->now, mh_wall_metrics(wall).scale, from, to, zoom);
    lens->by_hand = true;
    lens->follows = false;
}
