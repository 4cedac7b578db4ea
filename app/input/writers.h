/* Who is writing where. A panel does not say whose finger it feels, so each contact is matched to
 * the writer whose work it most likely continues, and through them to a seat. Several accounts of
 * who wrote what are kept and weighed, so that later strokes put one wrong guess right before it
 * spreads. Lengths are millimetres on the glass. docs/input.md explains the model. */
#ifndef MH_INPUT_WRITERS_H
#define MH_INPUT_WRITERS_H

#include "base/array.h"
#include "input/writer_model.h"

typedef struct mh_pen_owner {
    uint64_t pen_id;
    uint32_t seat;
} mh_pen_owner;

enum {
    MH_MAX_WRITERS = 24
};

/* One account of who has written what. */
typedef struct mh_hypothesis {
    double score; /* its log likelihood, against the best one's */
    size_t count;
    mh_writer writers[MH_MAX_WRITERS];
} mh_hypothesis;

/* Zeroed, it knows nobody. */
typedef struct mh_writers {
    MH_ARRAY(mh_hypothesis) hypotheses; /* the best first */
    MH_ARRAY(mh_pen_owner) pens;
} mh_writers;

typedef struct mh_writer_guess {
    uint32_t seat;
    size_t strokes_continued; /* of the writer whose work it plainly carries on, or 0 */
} mh_writer_guess;

mh_writer_guess mh_writers_guess(const mh_writers *writers, const mh_seating_plan *plan,
                                 const mh_landing *landing);
/* Each contact that begins is ended or cancelled, under its landing's `contact`. */
void mh_writers_begin(mh_writers *writers, const mh_seating_plan *plan, const mh_landing *landing);
void mh_writers_end(mh_writers *writers, uint64_t contact, mh_rect bounds, mh_time time);
/* It was no writing after all. */
void mh_writers_cancel(mh_writers *writers, uint64_t contact);

/* From now on that pen writes for the seat. */
void mh_writers_assign_pen(mh_writers *writers, uint64_t pen_id, uint32_t seat);

/* Whether two different people have just been writing within `reach` of that place. */
bool mh_writers_are_several(const mh_writers *writers, mh_vec2 position, double reach, mh_time now);

void mh_writers_release(mh_writers *writers);

#endif
