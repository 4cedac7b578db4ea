/* Telling one hand's two fingers from two people's. Lengths are millimetres on the glass. */
#ifndef MH_INPUT_GESTURE_H
#define MH_INPUT_GESTURE_H

#include <manyhands/geometry.h>

typedef enum mh_pair_verdict {
    MH_PAIR_UNDECIDED,
    MH_PAIR_GESTURE, /* they pinch, or slide together */
    MH_PAIR_APART,   /* each goes its own way */
} mh_pair_verdict;

typedef struct mh_finger_path {
    mh_vec2 from, to;
} mh_finger_path;

/* Neighbours' strokes can land this far apart, and often start alike. */
#define MH_WIDE_PAIR_MM 90.0

/* Fingers that land more than `hand_span` apart can only be about to pinch together. In
 * company, while several people are at work, it takes more to be believed. */
mh_pair_verdict mh_gesture_judge(mh_finger_path first, mh_finger_path second, double hand_span,
                                 bool is_in_company);

#endif
