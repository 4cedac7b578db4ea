/* Going straight to a place in a replay: a chapter, a page, or the making of an object. */
#include "audio/tempo.h"
#include "board/outline.h"
#include "features/replay/player.h"

enum {
    /* People say what they are about to write. */
    LEAD_IN_MS = 2000,
    /* Voice belongs to a moment if it was recorded so near to it. */
    NEAR_MS = 1000,
    /* So long after its start, an object's page is still held on show. */
    HOLD_MS = 6000,
    /* So soon after a chapter's start, "previous" means the one before it. */
    CHAPTER_GRACE_MS = 2000
};

mh_id mh_replay_fixed_page(mh_replay *replay) {
    int64_t time = mh_player_time(replay);
    if (time < replay->held.start || time >= replay->held.end) {
        replay->held_page = 0;
    }
    return replay->chosen_page ? replay->chosen_page : replay->held_page;
}

static void hold_page(mh_replay *replay, mh_id page, mh_time_span span) {
    replay->time = (double)span.start;
    replay->held_page = page;
    replay->held = span;
}

/* One that is not made yet has nothing to show, so the replay goes on to its making. */
void mh_replay_choose_page(mh_replay *replay, mh_id page) {
    const mh_node *node = page ? mh_board_any_node(replay->board, page) : NULL;
    replay->chosen_page = page;
    replay->held_page = 0;
    if (node) {
        int64_t made = node->creation->operation.time - mh_timeline_origin(replay->timeline);
        replay->time = mh_max(replay->time, (double)made);
    }
}

void mh_replay_go_to_chapter(mh_replay *replay, const mh_chapter *chapter) {
    replay->time = (double)chapter->start;
    replay->held_page = 0;
    replay->chosen_page = replay->chosen_page == chapter->page ? chapter->page : 0;
}

void mh_replay_step_chapter(mh_replay *replay, bool forwards) {
    const mh_activity_index *activity = &replay->activity;
    int64_t time = mh_player_time(replay);
    const mh_chapter *wanted = NULL;
    if (!forwards) {
        double grace = replay->playing ? CHAPTER_GRACE_MS * replay->speed : 1;
        double running = mh_activity_index_running_time(activity, (double)time) - grace;
        wanted = mh_activity_index_chapter(
            activity, (int64_t)mh_activity_index_timeline_time(activity, running));
    }
    MH_EACH (const mh_chapter, chapter, &activity->chapters) {
        wanted = forwards && !wanted && chapter->start > time ? chapter : wanted;
    }
    if (wanted) {
        mh_replay_go_to_chapter(replay, wanted);
    } else {
        mh_player_go_to_share(replay, forwards ? 1 : 0);
    }
}

static bool is_blank(const mh_board *board, mh_id page) {
    mh_nodes all = {0};
    mh_board_gather(board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &all);
    bool has_none = !all.count;
    MH_RELEASE(&all);
    return has_none;
}

/* A page that was wiped in the end is shown as it was when the last thing had been put on it. */
void mh_replay_show_finished_page(mh_replay *replay) {
    mh_id page = replay->camera.now.page;
    int64_t last_work = -1;
    int64_t last_addition = -1;
    MH_EACH (const mh_cue, cue, mh_timeline_cues(replay->timeline)) {
        if (cue->page != page || cue->kind == MH_KIND_PAGE_TURN) {
            continue;
        }
        last_work = cue->end > last_work ? cue->end : last_work;
        bool adds = cue->node && !cue->node->source &&
                    mh_patch_fields(cue->entry->operation.body) &
                        (MH_FIELD_KIND | MH_FIELD_POINTS | MH_FIELD_TEXT);
        last_addition = adds && cue->end > last_addition ? cue->end : last_addition;
    }
    int64_t time = last_work < 0 ? mh_player_time(replay) : last_work;
    mh_timeline_seek(replay->timeline, time);
    time = last_addition >= 0 && is_blank(replay->board, page) ? last_addition : time;
    hold_page(replay, page, (mh_time_span){time, time + 1});
    replay->finished_at = time;
    replay->playing = false;
    replay->list = MH_LIST_NONE;
    replay->resumes_following |= replay->camera.follows;
    replay->camera.follows = replay->camera.by_hand = false;
}

bool mh_voice_was_recorded(const mh_voice_index *voice, int64_t time) {
    return mh_time_spans_overlap(&voice->recorded, (mh_time_span){time - NEAR_MS, time + NEAR_MS}) >
           0;
}

/* Prepared work is explained when it is presented, not when it is written. */
int64_t mh_replay_time_of_making(const mh_node *node, const mh_voice_index *voice) {
    while (node->source && node->source->creation && node->source->exists) {
        node = node->source;
    }
    int64_t time = node->creation->operation.time;
    mh_patch state = {0};
    for (size_t i = 0; voice->recorded.count && i < node->changes.count; i++) {
        const mh_operation *change = &node->changes.items[i]->operation;
        bool was_hidden = state.reveal.revealed == MH_REVEALED_NONE;
        mh_patch_decode(change->body, &state);
        if (was_hidden && state.reveal.step && state.reveal.revealed != MH_REVEALED_NONE &&
            mh_voice_was_recorded(voice, change->time)) {
            time = change->time;
        }
    }
    return time;
}

void mh_replay_play_making(mh_replay *replay, const mh_node *node) {
    int64_t made =
        mh_replay_time_of_making(node, replay->spoken) - mh_timeline_origin(replay->timeline);
    hold_page(replay, node->object.page,
              (mh_time_span){made > LEAD_IN_MS ? made - LEAD_IN_MS : 0, made + HOLD_MS});
    replay->playing = true;
    if (replay->spoken->recorded.count && !mh_tempo_takes_speed(replay->speed)) {
        replay->speed = 1;
    }
}

/* A PDF's page is the paper, and a touch on it is meant for nothing. */
static const mh_node *object_at(const mh_replay *replay, mh_vec2 place, double radius) {
    mh_nodes near = {0};
    mh_outline outline = {0};
    const mh_node *found = NULL;
    mh_board_find(replay->board, replay->camera.now.page, mh_rect_around(place, radius), &near);
    for (size_t i = near.count; !found && i-- > 0;) {
        const mh_node *node = near.items[i];
        if (mh_kind_takes_points(node->object.kind)) {
            mh_outline_trace(&outline, node, radius / 4);
            found = mh_outline_is_touched(&outline, place, place, radius) ? node : NULL;
        } else if (!mh_object_is_pdf_page(&node->object)) {
            found = node;
        }
    }
    mh_outline_release(&outline);
    MH_RELEASE(&near);
    return found;
}

/* The nearest line wins, also over a note or a picture that it is written on. */
void mh_replay_play_making_at(mh_replay *replay, mh_vec2 position, double point) {
    static const double reaches[] = {3, 9, 18}; /* in points */
    mh_transform to_board =
        mh_inverse(mh_viewport_view(replay->camera.now, replay->camera.window.scale));
    const mh_node *found = NULL;
    for (size_t i = 0; i < MH_COUNT(reaches); i++) {
        const mh_node *node = object_at(replay, mh_apply(to_board, position),
                                        reaches[i] * point * mh_magnification(to_board));
        bool is_line = node && node->object.kind == MH_KIND_STROKE;
        found = is_line || !found ? node : found;
        if (is_line) {
            break;
        }
    }
    if (found) {
        mh_replay_play_making(replay, found);
    }
}
