/* How people write at a wall. Each explanation of a contact has a rate: how often, per square
 * millimetre and millisecond, it would put one at that place and time. */
#ifndef MH_INPUT_WRITER_MODEL_H
#define MH_INPUT_WRITER_MODEL_H

#include "base/sample.h"

#include <stddef.h>

enum {
    MH_MAX_SEATS = 8,
    MH_RECENT_STROKES = 4,
};

typedef struct mh_seat_place {
    uint32_t seat;
    mh_vec2 palette; /* its centre */
    mh_time used_at; /* when that was last touched */
    bool erases, is_paused;
} mh_seat_place;

/* The open seats of a surface. With none, everything is seat 0's. */
typedef struct mh_seating_plan {
    mh_seat_place places[MH_MAX_SEATS];
    size_t count;
    double width;   /* of the surface */
    bool is_table;  /* people stand all round it, and not side by side */
    bool has_lanes; /* each seat has an equal column, in this order */
} mh_seating_plan;

/* A contact as it lands. */
typedef struct mh_landing {
    uint64_t contact;
    mh_vec2 position;
    mh_time time;
    mh_pointer_kind kind;
    uint64_t pen_id;
} mh_landing;

/* One hand, and what it has been writing. */
typedef struct mh_writer {
    uint32_t seat;
    mh_landing last; /* of its last stroke */
    mh_landing next; /* of the contact that is down; its `contact` is 0 if none is */
    double next_rate;
    size_t strokes;
    mh_time began_at, ended_at;
    mh_rect recent[MH_RECENT_STROKES]; /* the bounds of the line's last strokes, newest first */
    mh_rect line;                      /* of all of them */
    mh_vec2 line_start;
    double height; /* of its writing */
} mh_writer;

static inline bool mh_writer_is_down(const mh_writer *writer) {
    return writer->next.contact != 0;
}

/* That the writer, whose hand is free, carries on there. */
double mh_rate_of_continuing(const mh_writer *writer, const mh_seating_plan *plan,
                             const mh_landing *landing);
/* That a hand of that seat's begins there, while these writers are about. */
double mh_rate_of_beginning(const mh_writer *writers, size_t count, const mh_seating_plan *plan,
                            const mh_seat_place *place, const mh_landing *landing);
/* The contact that is down has ended. */
void mh_writer_add_stroke(mh_writer *writer, mh_rect bounds, mh_time time);

#endif
