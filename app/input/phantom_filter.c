#include "input/phantom_filter.h"

#define SPOT_RADIUS_MM 4.0
/* A person's taps scatter. One that lands this near a spot, but not on it, ends the count. */
#define SCATTER_MM 25.0
#define STUCK_MS 10000.0
#define TAPPING_ON_CONTROL_MS 30000.0
/* How long a spot is remembered after a lift: any, and a phantom at the least. */
#define LONGEST_MEMORY_MS 120000.0
#define SHORTEST_MEMORY_MS 2000.0
enum {
    PHANTOM_TAPS = 6,
    PHANTOM_TAPS_ON_CONTROL = 40,
    MAX_SPOTS = 512,
};

static double distance_mm(const mh_phantom_filter *filter, const mh_touch_spot *spot,
                          const mh_sample *sample) {
    return mh_distance(spot->first.position, sample->position) / filter->pixels_per_mm;
}

static mh_touch_spot *spot_under(mh_phantom_filter *filter, uint64_t pointer_id) {
    MH_EACH (mh_touch_spot, spot, &filter->spots) {
        if (spot->is_down && spot->pointer_id == pointer_id) {
            return spot;
        }
    }
    return NULL;
}

static mh_touch_spot spot_at(const mh_sample *sample, unsigned landings) {
    return (mh_touch_spot){.first = *sample,
                           .is_down = true,
                           .pointer_id = sample->pointer_id,
                           .landed_at = sample->time,
                           .landings = landings};
}

static mh_time forgotten_at(const mh_touch_spot *spot) {
    double pause = (spot->landed_at - spot->first.time) / mh_max(spot->landings - 1.0, 1);
    return spot->lifted_at + (spot->is_phantom
                                  ? mh_clamp(3 * pause, SHORTEST_MEMORY_MS, LONGEST_MEMORY_MS)
                                  : LONGEST_MEMORY_MS);
}

static void lift(mh_phantom_filter *filter, mh_touch_spot *spot, mh_time time) {
    spot->is_down = false;
    spot->lifted_at = time;
    if (!spot->landings && !spot->is_phantom) {
        MH_REMOVE(&filter->spots, (size_t)(spot - filter->spots.items));
    }
}

static bool taps_like_a_phantom(const mh_touch_spot *spot) {
    double duration = spot->landed_at - spot->first.time;
    return spot->is_on_control
               ? spot->landings >= PHANTOM_TAPS_ON_CONTROL && duration >= TAPPING_ON_CONTROL_MS
               : spot->landings >= PHANTOM_TAPS && duration >= STUCK_MS;
}

/* Returns whether it landed on a phantom's spot. */
static bool land(mh_phantom_filter *filter, const mh_sample *sample) {
    for (size_t i = filter->spots.count; i-- > 0;) {
        mh_touch_spot *spot = &filter->spots.items[i];
        double distance = distance_mm(filter, spot, sample);
        if (spot->is_down) {
            continue;
        }
        if (sample->time >= forgotten_at(spot) || filter->spots.count >= MAX_SPOTS ||
            (distance > SPOT_RADIUS_MM && distance < SCATTER_MM && !spot->is_phantom)) {
            MH_REMOVE(&filter->spots, i);
        } else if (distance <= SPOT_RADIUS_MM) {
            spot->is_down = true;
            spot->pointer_id = sample->pointer_id;
            spot->landed_at = sample->time;
            spot->landings++;
            spot->is_phantom = spot->is_phantom || taps_like_a_phantom(spot);
            return spot->is_phantom;
        }
    }
    MH_PUSH(&filter->spots, spot_at(sample, 1));
    MH_LAST(&filter->spots).is_on_control = filter->is_control(filter->context, sample->position);
    return false;
}

/* Returns whether it is still on a phantom's spot. */
static bool move(mh_phantom_filter *filter, mh_touch_spot *spot, const mh_sample *sample) {
    if (distance_mm(filter, spot, sample) <= SPOT_RADIUS_MM) {
        return spot->is_phantom;
    }
    mh_sample landing = *sample;
    landing.phase = MH_SAMPLE_DOWN;
    landing.position = spot->first.position;
    bool was_withheld = spot->is_phantom;
    *spot = spot_at(sample, 0);
    if (was_withheld) {
        filter->deliver(filter->context, &landing);
    }
    return false;
}

/* Returns whether the sample is a phantom's. */
static bool follow(mh_phantom_filter *filter, const mh_sample *sample) {
    mh_touch_spot *spot = spot_under(filter, sample->pointer_id);
    if (sample->phase == MH_SAMPLE_MOVE && spot) {
        return move(filter, spot, sample);
    }
    bool was_withheld = spot && spot->is_phantom && sample->phase != MH_SAMPLE_HOVER;
    if (spot) {
        lift(filter, spot, sample->time);
    }
    if (sample->phase == MH_SAMPLE_MOVE) {
        /* It was down before the window opened. */
        MH_PUSH(&filter->spots, spot_at(sample, 0));
    }
    return sample->phase == MH_SAMPLE_DOWN ? land(filter, sample) : was_withheld;
}

void mh_phantom_filter_feed(mh_phantom_filter *filter, const mh_sample *sample) {
    bool is_mouse = sample->kind == MH_POINTER_MOUSE && sample->phase != MH_SAMPLE_LOST;
    if (is_mouse || !follow(filter, sample)) {
        filter->deliver(filter->context, sample);
    }
}

static mh_time deadline_of(const mh_touch_spot *spot) {
    if (spot->is_down) {
        return spot->is_phantom ? HUGE_VAL : spot->landed_at + STUCK_MS;
    }
    return spot->is_phantom ? forgotten_at(spot) : HUGE_VAL;
}

void mh_phantom_filter_tick(mh_phantom_filter *filter, mh_time now) {
    for (size_t i = filter->spots.count; i-- > 0;) {
        mh_touch_spot *spot = &filter->spots.items[i];
        if (deadline_of(spot) <= now && spot->is_down) {
            spot->is_phantom = true;
            filter->deliver(
                filter->context,
                &(mh_sample){.pointer_id = spot->pointer_id, .phase = MH_SAMPLE_LOST, .time = now});
        } else if (deadline_of(spot) <= now) {
            MH_REMOVE(&filter->spots, i);
        }
    }
}

mh_time mh_phantom_filter_deadline(const mh_phantom_filter *filter) {
    mh_time deadline = HUGE_VAL;
    MH_EACH (const mh_touch_spot, spot, &filter->spots) {
        deadline = mh_min(deadline, deadline_of(spot));
    }
    return deadline;
}

void mh_phantom_filter_lift_all(mh_phantom_filter *filter, mh_time now) {
    for (size_t i = filter->spots.count; i-- > 0;) {
        if (filter->spots.items[i].is_down) {
            lift(filter, &filter->spots.items[i], now);
        }
    }
}

void mh_phantom_filter_release(mh_phantom_filter *filter) {
    MH_RELEASE(&filter->spots);
}
