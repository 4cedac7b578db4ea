/* Tells the hand that rests beside its pen from a neighbour's finger, and from a palm that erases.
 */
#include "input/router_internal.h"

/* A hand spreads as it lands, and a writing hand lands just before its pen comes into range. */
#define SETTLING_MS 400.0
#define RESTING_TRAVEL_MM 8.0
/* What was taken for a resting hand is writing if it soon goes this far, and not with the pen. */
#define WRITING_TRAVEL_MM 10.0
#define WRITING_WITHIN_MS 2000.0
#define HAND_SLACK_MM 5.0
/* A resting hand creeps. */
#define BRISK_MM_PER_MS 0.15
enum {
    MAX_FIRST_SAMPLES = 1024
};

static bool is_down(const mh_input *pen) {
    return pen->phase == MH_PHASE_BEGIN || pen->phase == MH_PHASE_MOVE;
}

static bool is_wide(mh_router *router, const mh_sample *touch) {
    return mh_palm_is_wide(&router->palms, touch, router->settings.pixels_per_mm,
                           router->settings.is_scale_guessed, router->settings.palm_mm);
}

static bool palms_erase(const mh_router *router) {
    return router->settings.palm_erases && router->settings.mode == MH_FINGERS_AUTO;
}

/* Where every contact is to leave ink, only a plainly flat hand is taken for a resting one. */
static bool may_rest(const mh_router *router, bool wide) {
    return wide || router->settings.mode != MH_FINGERS_DRAW;
}

/* Whether the finger is known to be a neighbour's, and so not the hand that holds this pen. */
static bool is_neighbours(const mh_router *router, const contact *it, const mh_sample *pen) {
    return it->strokes_continued > 1 ||
           (seating_plan(router).has_lanes && it->seat != mh_router_seat_at(router, pen));
}

mh_role mh_hand_role(mh_router *router, contact *it, mh_role surface) {
    bool wide = is_wide(router, &it->landing);
    const mh_input *pen = mh_palm_pen_beside(&router->palms, &it->landing, hand_span(router));
    bool pen_writes = pen && is_down(pen);
    /* People do tap the palette with a finger of the hand that holds the pen. */
    if (pen && may_rest(router, wide) && (surface != MH_ROLE_CHROME || wide || pen_writes) &&
        (wide || !is_neighbours(router, it, &pen->sample))) {
        it->may_be_writing =
            !wide && surface == MH_ROLE_TOOL && router->settings.mode == MH_FINGERS_AUTO;
        return MH_ROLE_RESTING;
    }
    if (surface != MH_ROLE_TOOL) {
        return surface;
    }
    if (wide && palms_erase(router)) {
        return MH_ROLE_PALM;
    }
    return router->settings.mode == MH_FINGERS_NAVIGATE ? MH_ROLE_NAVIGATOR : MH_ROLE_TOOL;
}

bool mh_hand_has_spread(mh_router *router, const contact *it) {
    return is_finger(it) && it->role == MH_ROLE_TOOL && is_wide(router, &it->last.sample) &&
           palms_erase(router) && it->last.sample.time - it->landing.time < SETTLING_MS;
}

/* Contacts that part from those they landed beside are not one hand. */
static void check_cluster(const mh_router *router, contact *it) {
    bool has_stayed = false;
    bool has_parted = false;
    MH_EACH (contact *const, each, &router->contacts) {
        const contact *other = *each;
        if (other->is_in_cluster && mh_landed_together(router, it, other)) {
            double drift =
                mh_distance(mh_sub(it->last.sample.position, it->landing.position),
                            mh_sub(other->last.sample.position, other->landing.position));
            bool is_apart = drift > pixels(router, WRITING_TRAVEL_MM);
            has_parted |= is_apart;
            has_stayed |= !is_apart;
        }
    }
    it->is_in_cluster &= has_stayed || !has_parted;
}

/* The side of a hand comes as one wide contact, or as a cluster of small ones. */
static bool is_fingertip(mh_router *router, const contact *it) {
    return !it->is_in_cluster && !is_wide(router, &it->last.sample);
}

/* The side of a hand is pulled along by its pen. `step` is the finger's last move. */
static bool is_writing(mh_router *router, contact *it, mh_vec2 step) {
    const mh_input *pen =
        mh_palm_pen_beside(&router->palms, &it->last.sample, 2 * hand_span(router));
    check_cluster(router, it);
    mh_vec2 before = mh_sub(it->last.sample.position, step);
    mh_vec2 offset = pen ? mh_sub(pen->sample.position, before) : it->pen_offset;
    if (pen && !it->has_seen_pen_write) {
        it->pen_offset = offset;
        it->own_travel = it->travel;
        it->has_seen_pen_write = is_down(pen);
    }
    mh_vec2 pull = mh_sub(offset, it->pen_offset);
    double strain = mh_length(mh_sub(pull, step));
    it->own_travel +=
        strain > pixels(router, HAND_SLACK_MM) ? mh_max(strain - mh_length(pull), 0) : 0;
    return mh_min(it->own_travel, it->travel) >= pixels(router, WRITING_TRAVEL_MM) &&
           is_fingertip(router, it);
}

/* Gives the tool all that the finger has done so far. */
static void resume_writing(mh_router *router, contact *it) {
    it->role = MH_ROLE_TOOL;
    it->may_be_writing = false;
    MH_EACH (const mh_input, input, &it->first_samples) {
        it->last = *input;
        mh_routed_deliver(router, it, input->phase);
    }
}

void mh_hand_follow(mh_router *router, contact *it, mh_vec2 step) {
    if (is_finger(it) && it->last.sample.time - it->landing.time <= WRITING_WITHIN_MS &&
        it->first_samples.count < MAX_FIRST_SAMPLES) {
        MH_PUSH(&it->first_samples, it->last);
        if (it->may_be_writing && is_writing(router, it, step)) {
            resume_writing(router, it);
        }
    }
}

/* A hand rests while its pen writes a word. What lifts sooner was a neighbour's mark, if it has
 * moved or is not where a hand would lie. */
static bool was_writing(mh_router *router, const contact *it, mh_time now) {
    const mh_input *pen =
        mh_palm_pen_beside(&router->palms, &it->last.sample, 2 * hand_span(router));
    mh_vec2 to_pen = pen ? mh_sub(pen->sample.position, it->last.sample.position) : mh_vec(0, 0);
    bool is_above_pen = to_pen.y > pixels(router, WRITING_TRAVEL_MM);
    bool landed_below_pen = it->pen_offset.y < -pixels(router, WRITING_TRAVEL_MM);
    bool follows_pen_up = it->has_seen_pen_write && pen && !is_down(pen);
    bool has_moved = it->travel > pixels(router, TAP_TRAVEL_MM);
    bool is_brisk = it->travel > pixels(router, BRISK_MM_PER_MS) * (now - it->landing.time);
    return it->may_be_writing && now - it->landing.time < WRITING_WITHIN_MS &&
           is_fingertip(router, it) &&
           (follows_pen_up
                ? has_moved && (is_brisk || !landed_below_pen ||
                                it->own_travel > pixels(router, TAP_TRAVEL_MM))
                : has_moved || is_above_pen || mh_length(to_pen) > 0.8 * hand_span(router));
}

void mh_hand_lift(mh_router *router, contact *it, mh_time now) {
    if (was_writing(router, it, now)) {
        resume_writing(router, it);
    }
}

/* The finger beside a pen that has just arrived which was really the side of its hand, or NULL. */
static contact *find_resting_hand(mh_router *router, const mh_sample *pen) {
    MH_EACH (contact *const, each, &router->contacts) {
        const contact *it = *each;
        bool wide = is_finger(it) && is_wide(router, &it->last.sample);
        bool is_settling = pen->time - it->landing.time < SETTLING_MS;
        bool unmeant = it->travel < pixels(router, RESTING_TRAVEL_MM) ||
                       (is_settling && (wide || it->travel < pixels(router, WRITING_TRAVEL_MM)));
        if ((mh_pair_accepts(it) || it->role == MH_ROLE_PALM) && unmeant &&
            may_rest(router, wide) &&
            mh_distance(it->last.sample.position, pen->position) <= hand_span(router) &&
            (wide || !is_neighbours(router, it, pen))) {
            return *each;
        }
    }
    return NULL;
}

/* A partner that has lifted already was the same hand, bouncing. */
static void lay_to_rest(mh_router *router, contact *hand) {
    hand->may_be_writing = hand->role == MH_ROLE_TOOL;
    if (hand->partner && hand->partner->lifted) {
        mh_routed_recast(router, hand->partner, MH_ROLE_RESTING);
    }
    mh_routed_unpair(router, hand);
    mh_routed_recast(router, hand, MH_ROLE_RESTING);
}

void mh_hand_find_beside(mh_router *router, const mh_sample *pen) {
    for (contact *hand; (hand = find_resting_hand(router, pen));) {
        lay_to_rest(router, hand);
    }
}
