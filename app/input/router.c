#include "input/router_internal.h"

mh_router *mh_router_create(const mh_router_sink *sink, const mh_router_settings *settings) {
    mh_router *router = MH_NEW(mh_router);
    *router = (mh_router){.sink = *sink, .settings = *settings};
    return router;
}

void mh_router_destroy(mh_router *router) {
    MH_EACH (contact *, each, &router->contacts) {
        mh_routed_free(*each);
    }
    MH_RELEASE(&router->contacts);
    mh_palm_release(&router->palms);
    mh_writers_release(&router->writers);
    free(router);
}

void mh_router_configure(mh_router *router, const mh_router_settings *settings) {
    router->settings = *settings;
}

static bool is_paused(const mh_router *router, uint32_t seat) {
    mh_seating_plan plan = seating_plan(router);
    for (size_t i = 0; i < plan.count; i++) {
        if (plan.places[i].seat == seat) {
            return plan.places[i].is_paused;
        }
    }
    return false;
}

static mh_writer_guess guess_writer(const mh_router *router, const mh_sample *sample) {
    mh_seating_plan plan = seating_plan(router);
    mh_landing landing = mh_router_landing(router, 0, sample);
    mh_writer_guess guess = mh_writers_guess(&router->writers, &plan, &landing);
    /* The mouse is at the leader's computer, so a pause never takes it away. */
    return sample->kind == MH_POINTER_MOUSE && is_paused(router, guess.seat)
               ? (mh_writer_guess){.seat = plan.places[0].seat}
               : guess;
}

uint32_t mh_router_seat_at(const mh_router *router, const mh_sample *sample) {
    return guess_writer(router, sample).seat;
}

void mh_router_assign_pen(mh_router *router, uint64_t pen_id, uint32_t seat) {
    mh_writers_assign_pen(&router->writers, pen_id, seat);
}

static mh_role role_of(mh_router *router, contact *it) {
    const mh_sample *sample = &it->landing;
    mh_role surface = router->sink.surface_at(router->sink.context, sample->position);
    if (surface != MH_ROLE_CHROME && is_paused(router, it->seat)) {
        return MH_ROLE_RESTING;
    }
    if (is_finger(it)) {
        return mh_hand_role(router, it, surface);
    }
    if (surface == MH_ROLE_CHROME) {
        return surface;
    }
    if (router->settings.space_held || sample->buttons & MH_BUTTON_MIDDLE) {
        return MH_ROLE_NAVIGATOR;
    }
    if (sample->flags & MH_POINTER_ERASER) {
        return MH_ROLE_ERASER;
    }
    return surface == MH_ROLE_TOOL && sample->buttons & MH_BUTTON_SECONDARY ? MH_ROLE_SELECTOR
                                                                            : surface;
}

static void begin(mh_router *router, const mh_input *input) {
    mh_writer_guess guess = guess_writer(router, &input->sample);
    contact *it = MH_NEW(contact);
    *it = (contact){.last = *input,
                    .landing = input->sample,
                    .role = MH_ROLE_RESTING,
                    .seat = guess.seat,
                    .strokes_continued = guess.strokes_continued,
                    .bounds = mh_rect_around(in_mm(router, input->sample.position), 0)};
    MH_PUSH(&it->first_samples, *input);
    MH_PUSH(&router->contacts, it);
    mh_routed_recast(router, it, role_of(router, it));
    if ((mh_pair_accepts(it) || it->may_be_writing) && router->settings.mode != MH_FINGERS_DRAW) {
        mh_pair_find(router, it);
    }
}

static void move(mh_router *router, contact *it, const mh_input *input) {
    mh_vec2 step = mh_sub(input->sample.position, it->last.sample.position);
    if (it->role == MH_ROLE_NAVIGATOR) {
        mh_navigator_move(router, it, input);
    }
    it->last = *input;
    it->bounds = mh_rect_include(it->bounds, in_mm(router, input->sample.position));
    it->travel = mh_max(it->travel, mh_distance(input->sample.position, it->landing.position));
    mh_routed_deliver(router, it, MH_PHASE_MOVE);
    mh_hand_follow(router, it, step);
    if (mh_hand_has_spread(router, it)) {
        mh_routed_unpair(router, it);
        mh_routed_recast(router, it, MH_ROLE_PALM);
    } else if (it->partner) {
        mh_pair_judge(router, it);
    }
}

static void end(mh_router *router, contact *it, const mh_input *input) {
    if (input->phase == MH_PHASE_END) {
        mh_hand_lift(router, it, input->sample.time);
    }
    it->last = *input;
    if (it->role == MH_ROLE_NAVIGATOR) {
        router->withheld_zoom = 1;
    }
    mh_pair_lift(router, it);
}

static contact *find(const mh_router *router, uint64_t id) {
    MH_EACH (contact *const, each, &router->contacts) {
        if ((*each)->last.id == id) {
            return *each;
        }
    }
    return NULL;
}

void mh_router_feed(mh_router *router, const mh_input *input) {
    if (input->sample.kind == MH_POINTER_PEN && mh_palm_note_pen(&router->palms, input)) {
        mh_hand_find_beside(router, &input->sample);
    }
    contact *it = find(router, input->id);
    if (input->phase == MH_PHASE_HOVER || input->phase == MH_PHASE_LEAVE) {
        router->sink.deliver(router->sink.context, input,
                             input->sample.flags & MH_POINTER_ERASER ? MH_ROLE_ERASER
                                                                     : MH_ROLE_TOOL,
                             mh_router_seat_at(router, &input->sample));
    } else if (input->phase == MH_PHASE_BEGIN) {
        begin(router, input);
    } else if (it && input->phase == MH_PHASE_MOVE) {
        move(router, it, input);
    } else if (it) {
        end(router, it, input);
    }
}
