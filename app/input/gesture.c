#include "input/gesture.h"

/* How much must be seen of two fingers before they are taken for one hand. */
typedef struct thresholds {
    double slide_mm, pinch_mm;
    /* Generous, because one finger's sample comes before the other's and a quick slide is well on
     * its way by then. */
    double give_up_mm;
    double cosine, length_ratio;
} thresholds;

static const thresholds likely_pair = {3, 6, 25, 0.8, 0.4};
static const thresholds doubtful_pair = {20, 20, 60, 0.98, 0.8};

mh_pair_verdict mh_gesture_judge(mh_finger_path first, mh_finger_path second, double hand_span,
                                 bool is_in_company) {
    double gap = mh_distance(first.from, second.from);
    const thresholds *needed =
        gap > MH_WIDE_PAIR_MM || is_in_company ? &doubtful_pair : &likely_pair;
    mh_vec2 a = mh_sub(first.to, first.from);
    mh_vec2 b = mh_sub(second.to, second.from);
    double shorter = mh_min(mh_length(a), mh_length(b));
    double longer = mh_max(mh_length(a), mh_length(b));
    bool slides = shorter >= needed->slide_mm && shorter >= needed->length_ratio * longer &&
                  mh_dot(mh_direction(a), mh_direction(b)) >= needed->cosine;

    mh_vec2 axis = mh_direction(mh_sub(second.from, first.from));
    double spread = mh_distance(first.to, second.to) - gap;
    /* Between the two, so that the hand may travel while it pinches. */
    bool pinches = fabs(spread) >= needed->pinch_mm &&
                   fabs(mh_dot(mh_direction(mh_sub(b, a)), axis)) >= needed->cosine;

    bool closes = spread < 0 && mh_dot(a, b) < 0;
    if (gap > hand_span ? pinches && closes : slides || pinches) {
        return MH_PAIR_GESTURE;
    }
    return longer > needed->give_up_mm ? MH_PAIR_APART : MH_PAIR_UNDECIDED;
}
