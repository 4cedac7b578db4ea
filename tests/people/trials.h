/* Scenes played on a simulated wall, and what became of them. Each adds to its tally. The seed
 * also chooses the wall: 55 to 98 inches, with its size known or not. */
#ifndef TESTS_TRIALS_H
#define TESTS_TRIALS_H

#include "people/scene.h"
#include "settings/settings.h"

typedef struct trial_tally {
    size_t written, in_place;         /* strokes; in place is also kept, and whole */
    size_t seated, own_seat, nearest; /* where each had a seat; and if the nearest palette won */
    size_t hands, hands_understood;   /* resting beside a pen */
    size_t gestures, gestures_understood;
} trial_tally;

/* 2 to 8 people write at once, with a seat each or, as a new wall comes, one for all. */
void trial_of_writing(trial_tally *tally, mh_settings_file *settings, const handwriting *words,
                      uint64_t seed);
/* One person pinches or pans, often just after writing. */
void trial_of_gesture(trial_tally *tally, mh_settings_file *settings, const handwriting *words,
                      uint64_t seed);

#endif
