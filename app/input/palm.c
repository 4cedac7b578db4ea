#include "input/palm.h"

/* Not every driver says when a pen leaves, but a held pen trembles, so a silent one has left. */
#define SILENT_PEN_MS 2000.0
/* Between two words the pen may rise out of range for a moment while the hand stays down. */
#define PEN_GRACE_MS 200.0
#define WIDEST_HAND_MM 300.0
#define PALM_IN_FINGERTIPS 3.0

static bool is_in_range(const mh_input *pen, mh_time now) {
    double silence = now - pen->sample.time;
    switch (pen->phase) {
    case MH_PHASE_BEGIN:
    case MH_PHASE_MOVE:
        return true;
    case MH_PHASE_HOVER:
        return silence < SILENT_PEN_MS;
    default:
        return silence < PEN_GRACE_MS;
    }
}

bool mh_palm_note_pen(mh_palm_watch *watch, const mh_input *input) {
    bool was_in_range = false;
    for (size_t i = watch->pens.count; i-- > 0;) {
        const mh_input *pen = &watch->pens.items[i];
        bool same = pen->sample.pointer_id == input->sample.pointer_id;
        bool in_range = is_in_range(pen, input->sample.time);
        was_in_range = was_in_range || (same && in_range);
        if (same || !in_range) {
            MH_REMOVE(&watch->pens, i);
        }
    }
    MH_PUSH(&watch->pens, *input);
    return input->phase == MH_PHASE_BEGIN || (input->phase == MH_PHASE_HOVER && !was_in_range);
}

const mh_input *mh_palm_pen_beside(const mh_palm_watch *watch, const mh_sample *touch,
                                   double reach) {
    const mh_input *nearest = NULL;
    MH_EACH (const mh_input, pen, &watch->pens) {
        double distance = mh_distance(pen->sample.position, touch->position);
        if (is_in_range(pen, touch->time) && distance <= reach) {
            nearest = pen;
            reach = distance;
        }
    }
    return nearest;
}

bool mh_palm_is_wide(mh_palm_watch *watch, const mh_sample *touch, double pixels_per_mm,
                     bool is_scale_guessed, double palm_mm) {
    double size = mh_max(touch->area.x, touch->area.y) / pixels_per_mm;
    if (!(touch->flags & MH_POINTER_HAS_AREA) || size <= 0 || size > WIDEST_HAND_MM) {
        return false;
    }
    double least =
        is_scale_guessed ? mh_max(palm_mm, PALM_IN_FINGERTIPS * watch->fingertip_mm) : palm_mm;
    if (size < least) {
        watch->fingertip_mm += (size - watch->fingertip_mm) / (watch->fingertip_mm > 0 ? 8 : 1);
    }
    return watch->fingertip_mm > 0 && size >= least;
}

void mh_palm_release(mh_palm_watch *watch) {
    MH_RELEASE(&watch->pens);
}
