#include "input/writers.h"

#include "base/map.h"

/* An eraser must be this much more likely than any other seat. */
#define ERASER_MARGIN 20.0
/* A seat is one person's, so two hands that take turns for it are probably a wrong guess. */
#define SHARED_SEAT_FACTOR 0.3
/* Above the rate at which a hand lands beside a pen. */
#define PLAIN_RATE 3e-8
#define AT_WORK_MS 5000.0
#define FORGOTTEN_MS 60000.0
/* In natural logarithms: an account that is this much less likely than the best is dropped. */
#define HOPELESS 14.0
enum {
    MAX_HYPOTHESES = 24,
    MAX_PENS = 64,
    NEW_WRITER = MH_MAX_WRITERS
};

/* One way for a landing to extend a hypothesis. */
typedef struct explanation {
    const mh_hypothesis *of;
    size_t writer;
    const mh_seat_place *place;
    double rate, score;
} explanation;

typedef MH_ARRAY(explanation) explanations;

/* NULL if it takes a guess. */
static const mh_seat_place *known_place(const mh_writers *writers, const mh_seating_plan *plan,
                                        const mh_landing *landing) {
    if (plan->count <= 1 || plan->has_lanes) {
        double lane = landing->position.x / mh_max(plan->width, 1) * (double)plan->count;
        return &plan->places[(size_t)mh_clamp(lane, 0, mh_max((double)plan->count - 1, 0))];
    }
    MH_EACH (const mh_pen_owner, owner, &writers->pens) {
        for (size_t i = 0; owner->pen_id == landing->pen_id && i < plan->count; i++) {
            if (plan->places[i].seat == owner->seat) {
                return &plan->places[i];
            }
        }
    }
    return NULL;
}

static void add_explanation(explanations *all, const mh_hypothesis *of, size_t writer,
                            const mh_seat_place *place, double rate) {
    MH_PUSH(all, (explanation){of, writer, place, rate, of->score + log(rate + 1e-300)});
}

/* Whether another hand has written for its seat since its own last stroke began. */
static bool shares_seat(const mh_hypothesis *of, const mh_writer *writer) {
    for (const mh_writer *other = of->writers; other < of->writers + of->count; other++) {
        if (other != writer && other->seat == writer->seat &&
            (mh_writer_is_down(other) || other->ended_at > writer->last.time)) {
            return true;
        }
    }
    return false;
}

static void explain_by_seat(explanations *all, const mh_hypothesis *of, const mh_seating_plan *plan,
                            const mh_seat_place *place, const mh_landing *landing) {
    add_explanation(all, of, NEW_WRITER, place,
                    mh_rate_of_beginning(of->writers, of->count, plan, place, landing));
    for (size_t i = 0; i < of->count; i++) {
        const mh_writer *writer = &of->writers[i];
        if (writer->seat == place->seat && !mh_writer_is_down(writer)) {
            double factor = plan->count > 1 && shares_seat(of, writer) ? SHARED_SEAT_FACTOR : 1;
            add_explanation(all, of, i, place,
                            factor * mh_rate_of_continuing(writer, plan, landing));
        }
    }
}

static int compare_scores(const void *first, const void *second) {
    double a = ((const explanation *)first)->score;
    double b = ((const explanation *)second)->score;
    return (a < b) - (a > b);
}

/* The best first. There is at least one. */
static explanations explain(const mh_writers *writers, const mh_seating_plan *plan,
                            const mh_landing *landing) {
    static const mh_hypothesis nobody;
    const mh_seat_place *known = known_place(writers, plan, landing);
    explanations all = {0};
    for (size_t i = 0; i == 0 || i < writers->hypotheses.count; i++) {
        const mh_hypothesis *of =
            writers->hypotheses.count ? &writers->hypotheses.items[i] : &nobody;
        for (size_t k = 0; k == 0 || (!known && k < plan->count); k++) {
            explain_by_seat(&all, of, plan, known ? known : &plan->places[k], landing);
        }
    }
    MH_SORT(&all, compare_scores);
    return all;
}

mh_writer_guess mh_writers_guess(const mh_writers *writers, const mh_seating_plan *plan,
                                 const mh_landing *landing) {
    explanations all = explain(writers, plan, landing);
    const explanation *best = all.items;
    double weights[MH_MAX_SEATS] = {0};
    size_t chosen = (size_t)(best->place - plan->places);
    MH_EACH (const explanation, each, &all) {
        size_t index = (size_t)(each->place - plan->places);
        weights[index] +=
            exp(each->score - best->score) / (each->place->erases ? ERASER_MARGIN : 1);
        chosen = weights[index] > weights[chosen] ? index : chosen;
    }
    bool is_plain = best->writer != NEW_WRITER && best->rate >= PLAIN_RATE;
    mh_writer_guess guess = {plan->places[chosen].seat,
                             is_plain ? best->of->writers[best->writer].strokes : 0};
    MH_RELEASE(&all);
    return guess;
}

static void remove_writer(mh_hypothesis *it, size_t index) {
    it->writers[index] = it->writers[--it->count];
}

/* Leaves room for one more, unless all have a hand down. */
static void forget_idle(mh_hypothesis *it, mh_time now) {
    size_t idlest = SIZE_MAX;
    for (size_t i = 0; i < it->count; i++) {
        if (!mh_writer_is_down(&it->writers[i]) &&
            (idlest == SIZE_MAX || it->writers[i].ended_at < it->writers[idlest].ended_at)) {
            idlest = i;
        }
    }
    if (idlest != SIZE_MAX &&
        (it->count == MH_MAX_WRITERS || now - it->writers[idlest].ended_at > FORGOTTEN_MS)) {
        remove_writer(it, idlest);
    }
}

static mh_hypothesis extend(const explanation *how, const mh_landing *landing) {
    mh_hypothesis next = *how->of;
    next.score = how->score;
    size_t index = how->writer;
    if (index == NEW_WRITER) {
        forget_idle(&next, landing->time);
        if (next.count == MH_MAX_WRITERS) {
            return next;
        }
        index = next.count++;
        next.writers[index] = (mh_writer){.seat = how->place->seat, .began_at = landing->time};
    }
    next.writers[index].next = *landing;
    next.writers[index].next_rate = how->rate;
    return next;
}

/* Equal for two accounts that agree on what each seat's hands did last, whatever came before. */
static uint64_t signature_of(const mh_hypothesis *it, mh_time now) {
    uint64_t signature = 0;
    for (const mh_writer *writer = it->writers; writer < it->writers + it->count; writer++) {
        if (mh_writer_is_down(writer) || now - writer->ended_at < AT_WORK_MS) {
            signature += mh_hash(mh_hash(mh_hash(writer->seat) + writer->last.contact) +
                                 writer->next.contact);
        }
    }
    return signature;
}

void mh_writers_begin(mh_writers *writers, const mh_seating_plan *plan, const mh_landing *landing) {
    explanations all = explain(writers, plan, landing);
    mh_writers next = {.pens = {0}};
    uint64_t signatures[MAX_HYPOTHESES];
    MH_EACH (const explanation, each, &all) {
        if (next.hypotheses.count == MAX_HYPOTHESES || each->score < all.items->score - HOPELESS) {
            break;
        }
        mh_hypothesis extended = extend(each, landing);
        extended.score -= all.items->score;
        size_t twin = 0;
        signatures[next.hypotheses.count] = signature_of(&extended, landing->time);
        while (signatures[twin] != signatures[next.hypotheses.count]) {
            twin++;
        }
        if (twin == next.hypotheses.count) {
            MH_PUSH(&next.hypotheses, extended);
        }
    }
    MH_RELEASE(&all);
    MH_RELEASE(&writers->hypotheses);
    writers->hypotheses = next.hypotheses;
}

/* Its count if no writer has that contact down. */
static size_t index_of(const mh_hypothesis *it, uint64_t contact) {
    size_t index = 0;
    while (index < it->count && it->writers[index].next.contact != contact) {
        index++;
    }
    return index;
}

void mh_writers_end(mh_writers *writers, uint64_t contact, mh_rect bounds, mh_time time) {
    MH_EACH (mh_hypothesis, it, &writers->hypotheses) {
        size_t index = index_of(it, contact);
        if (index < it->count) {
            mh_writer_add_stroke(&it->writers[index], bounds, time);
        }
    }
}

static int compare_hypotheses(const void *first, const void *second) {
    double a = ((const mh_hypothesis *)first)->score;
    double b = ((const mh_hypothesis *)second)->score;
    return (a < b) - (a > b);
}

void mh_writers_cancel(mh_writers *writers, uint64_t contact) {
    MH_EACH (mh_hypothesis, it, &writers->hypotheses) {
        size_t index = index_of(it, contact);
        if (index == it->count) {
            continue;
        }
        it->score -= log(it->writers[index].next_rate + 1e-300);
        it->writers[index].next.contact = 0;
        if (!it->writers[index].strokes) {
            remove_writer(it, index);
        }
    }
    MH_SORT(&writers->hypotheses, compare_hypotheses);
}

void mh_writers_assign_pen(mh_writers *writers, uint64_t pen_id, uint32_t seat) {
    for (size_t i = writers->pens.count; pen_id && i-- > 0;) {
        if (writers->pens.items[i].pen_id == pen_id || writers->pens.count >= MAX_PENS) {
            MH_REMOVE(&writers->pens, i);
        }
    }
    if (pen_id) {
        MH_PUSH(&writers->pens, (mh_pen_owner){pen_id, seat});
    }
}

static mh_time last_seen(const mh_writer *writer, mh_time now) {
    return mh_writer_is_down(writer) ? now : writer->ended_at;
}

static bool is_at_work_near(const mh_writer *writer, mh_vec2 position, double reach, mh_time now) {
    return writer->strokes && now - last_seen(writer, now) < AT_WORK_MS &&
           mh_distance(writer->last.position, position) <= reach;
}

/* One person who moves on is a new writer too, but never works at the same time as the old one. */
static bool are_two_people(const mh_writer *a, const mh_writer *b) {
    return a->began_at < b->ended_at && b->began_at < a->ended_at;
}

bool mh_writers_are_several(const mh_writers *writers, mh_vec2 position, double reach,
                            mh_time now) {
    const mh_hypothesis *best = writers->hypotheses.items;
    for (size_t i = 0; writers->hypotheses.count && i < best->count; i++) {
        for (size_t k = 0; k < i; k++) {
            if (is_at_work_near(&best->writers[i], position, reach, now) &&
                is_at_work_near(&best->writers[k], position, reach, now) &&
                are_two_people(&best->writers[i], &best->writers[k])) {
                return true;
            }
        }
    }
    return false;
}

void mh_writers_release(mh_writers *writers) {
    MH_RELEASE(&writers->hypotheses);
    MH_RELEASE(&writers->pens);
}
