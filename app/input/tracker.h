/* The tracker: turns samples, which need not pair up, into contacts that do. Each contact gets one
 * BEGIN, MOVEs, and one END or CANCEL; each hover gets HOVERs and one LEAVE. Ids are never reused.
 */
#ifndef MH_INPUT_TRACKER_H
#define MH_INPUT_TRACKER_H

#include "base/array.h"
#include "base/sample.h"

#include <manyhands/contact.h>

/* Past this many, the pointer that has been silent longest is taken to be gone. */
enum {
    MH_MAX_POINTERS = 256
};

typedef struct mh_input {
    uint64_t id;
    mh_phase phase;
    mh_sample sample; /* its flags may hold MH_CONTACT_INTERRUPTED */
} mh_input;

typedef struct mh_tracked_pointer {
    mh_input last;
    mh_vec2 landing;
    mh_time landed_at;
    double travel; /* the farthest that it has been from there, in pixels */
    double speed;  /* of its last move, in pixels per millisecond */
} mh_tracked_pointer;

/* Set the first three, and zero the rest. */
typedef struct mh_tracker {
    void (*deliver)(void *context, const mh_input *input);
    void *context;
    double pixels_per_mm; /* with 0, cancels and jumps are passed on as the system gave them */
    MH_ARRAY(mh_tracked_pointer) pointers; /* those that are touching or hovering */
    uint64_t last_id;
} mh_tracker;

void mh_tracker_feed(mh_tracker *tracker, const mh_sample *given);
/* Ends every contact as interrupted, which keeps what it did, and every hover. */
void mh_tracker_end_all(mh_tracker *tracker, mh_time now);
void mh_tracker_release(mh_tracker *tracker);

#endif
