/* What the router's files share. */
#ifndef MH_INPUT_ROUTER_INTERNAL_H
#define MH_INPUT_ROUTER_INTERNAL_H

#include "input/palm.h"
#include "input/router.h"

#define TAP_TRAVEL_MM 3.0
/* A screen that is taken for 86 inches may have 55, where a hand seems that much wider. */
#define GUESSED_SPAN_FACTOR 1.5

typedef struct contact {
    mh_input last;
    mh_sample landing;
    double travel; /* the farthest it has been from there */
    mh_role role;
    uint32_t seat;
    size_t strokes_continued;
    mh_rect bounds;          /* in millimetres */
    struct contact *partner; /* the other finger of what may be a gesture or a two-finger tap */
    bool has_neighbour;      /* another finger landed together with it */
    bool lifted;             /* its END waits to see whether the partner lifts too */

    /* A finger's first samples, for when it is taken for a resting hand and proves to be none. */
    MH_ARRAY(mh_input) first_samples;
    bool may_be_writing;
    bool is_in_cluster; /* another landed with it, and right beside it */
    bool has_seen_pen_write;
    mh_vec2 pen_offset; /* from it to that pen, as the pen began to write */
    double own_travel;  /* that the pen's pull does not explain */
} contact;

struct mh_router {
    mh_router_sink sink;
    mh_router_settings settings;
    mh_palm_watch palms;
    mh_writers writers;
    MH_ARRAY(contact *) contacts;
    mh_time company_until; /* several people have lately been at work at the same moment */
    double withheld_zoom;  /* 0 once the dead zone is left */
};

static inline double pixels(const mh_router *router, double millimetres) {
    return millimetres * router->settings.pixels_per_mm;
}

static inline mh_vec2 in_mm(const mh_router *router, mh_vec2 position) {
    return mh_scale(position, 1 / router->settings.pixels_per_mm);
}

/* In pixels. */
static inline double hand_span(const mh_router *router) {
    return pixels(router, router->settings.hand_span_mm) *
           (router->settings.is_scale_guessed ? GUESSED_SPAN_FACTOR : 1);
}

static inline mh_seating_plan seating_plan(const mh_router *router) {
    mh_seating_plan plan = {0};
    if (router->sink.seating_plan) {
        router->sink.seating_plan(router->sink.context, &plan);
    }
    return plan;
}

static inline bool is_finger(const contact *it) {
    return it->landing.kind == MH_POINTER_TOUCH;
}

/* routed_contact.c */
mh_landing mh_router_landing(const mh_router *router, uint64_t id, const mh_sample *sample);
void mh_routed_deliver(mh_router *router, const contact *it, mh_phase phase);
/* Cancels it in its old role, and begins it in the new one. */
void mh_routed_recast(mh_router *router, contact *it, mh_role role);
void mh_routed_unpair(mh_router *router, contact *it);
/* Delivers its last phase, and frees it. */
void mh_routed_finish(mh_router *router, contact *it, mh_phase phase);
void mh_routed_free(contact *it);

/* finger_pairs.c */
bool mh_pair_accepts(const contact *it);
bool mh_landed_together(const mh_router *router, const contact *it, const contact *other);
void mh_pair_find(mh_router *router, contact *it);
/* After a move of a contact that has a partner. */
void mh_pair_judge(mh_router *router, contact *it);
/* Ends any contact, unless it may be half of a two-finger tap: that waits for the other half. */
void mh_pair_lift(mh_router *router, contact *it);
void mh_navigator_move(mh_router *router, contact *it, const mh_input *input);

/* resting_hands.c */
/* The role of a finger that has landed on `surface`. */
mh_role mh_hand_role(mh_router *router, contact *it, mh_role surface);
/* Whether what landed as a fingertip has become a flat hand that erases. */
bool mh_hand_has_spread(mh_router *router, const contact *it);
/* These two give its ink to a finger that was wrongly taken for a resting hand. */
void mh_hand_follow(mh_router *router, contact *it, mh_vec2 step);
void mh_hand_lift(mh_router *router, contact *it, mh_time now);
/* Takes back the ink of a hand that landed just before its pen came into range. */
void mh_hand_find_beside(mh_router *router, const mh_sample *pen);

#endif
