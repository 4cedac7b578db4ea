/* Passes contacts on in their roles, and tells the writer model of those on the board. */
#include "input/router_internal.h"

#define COMPANY_MS 20000.0

void mh_routed_free(contact *it) {
    MH_RELEASE(&it->first_samples);
    free(it);
}

mh_landing mh_router_landing(const mh_router *router, uint64_t id, const mh_sample *sample) {
    return (mh_landing){id, in_mm(router, sample->position), sample->time, sample->kind,
                        sample->pen_id};
}

static bool is_delivered(mh_role role) {
    return role != MH_ROLE_NAVIGATOR && role != MH_ROLE_RESTING;
}

static bool is_on_board(mh_role role) {
    return is_delivered(role) && role != MH_ROLE_CHROME;
}

bool mh_router_holds_view(const mh_router *router) {
    MH_EACH (contact *const, each, &router->contacts) {
        if (is_on_board((*each)->role)) {
            return true;
        }
    }
    return false;
}

static void note_company(mh_router *router, const contact *it) {
    MH_EACH (contact *const, each, &router->contacts) {
        if (!router->settings.is_personal && is_on_board((*each)->role) &&
            mh_distance((*each)->last.sample.position, it->last.sample.position) >
                hand_span(router)) {
            router->company_until = it->last.sample.time + COMPANY_MS;
        }
    }
}

static void note_writer(mh_router *router, const contact *it, mh_phase phase) {
    if (phase == MH_PHASE_BEGIN) {
        mh_seating_plan plan = seating_plan(router);
        mh_landing landing = mh_router_landing(router, it->last.id, &it->landing);
        note_company(router, it);
        mh_writers_begin(&router->writers, &plan, &landing);
    } else if (phase == MH_PHASE_END) {
        mh_writers_end(&router->writers, it->last.id, it->bounds, it->last.sample.time);
    } else if (phase == MH_PHASE_CANCEL) {
        mh_writers_cancel(&router->writers, it->last.id);
    }
}

void mh_routed_deliver(mh_router *router, const contact *it, mh_phase phase) {
    mh_input input = it->last;
    input.phase = phase;
    if (is_on_board(it->role)) {
        note_writer(router, it, phase);
    }
    if (is_delivered(it->role)) {
        router->sink.deliver(router->sink.context, &input, it->role, it->seat);
    }
}

void mh_routed_finish(mh_router *router, contact *it, mh_phase phase) {
    size_t index = 0;
    while (router->contacts.items[index] != it) {
        index++;
    }
    MH_REMOVE(&router->contacts, index);
    mh_routed_deliver(router, it, phase);
    mh_routed_free(it);
}

/* Only the partner can be waiting to end, and it does so now. */
void mh_routed_unpair(mh_router *router, contact *it) {
    contact *partner = it->partner;
    if (partner) {
        it->partner = partner->partner = NULL;
        if (partner->lifted) {
            mh_routed_finish(router, partner, MH_PHASE_END);
        }
    }
}

void mh_routed_recast(mh_router *router, contact *it, mh_role role) {
    mh_routed_deliver(router, it, MH_PHASE_CANCEL);
    it->role = role;
    if (role == MH_ROLE_NAVIGATOR) {
        router->withheld_zoom = 1;
    }
    mh_routed_deliver(router, it, MH_PHASE_BEGIN);
}
