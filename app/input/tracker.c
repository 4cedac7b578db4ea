#include "input/tracker.h"

#define FARTHEST_PIXEL 1e6
/* The system also cancels when a pen comes into range, the panel has too many contacts or the
 * screen locks. A contact that has gone this far or lasted this long was meant. */
#define MEANT_TRAVEL_MM 8.0
#define MEANT_MS 400.0
/* A panel reports a moving contact at least this often, and times it no more finely than that. */
#define SLOWEST_REPORT_MS 50.0
#define FINEST_REPORT_MS 8.0
#define SHORTEST_JUMP_MM 80.0
#define FASTEST_HAND_MM_PER_MS 8.0
/* A silence up to this long may be a few lost reports, during which the hand went on. */
#define LONGEST_DROPOUT_MS 250.0
#define USUAL_HAND_MM_PER_MS 1.0

static mh_tracked_pointer *find(mh_tracker *tracker, uint64_t pointer_id) {
    MH_EACH (mh_tracked_pointer, pointer, &tracker->pointers) {
        if (pointer->last.sample.pointer_id == pointer_id) {
            return pointer;
        }
    }
    return NULL;
}

static bool is_touching(const mh_tracked_pointer *pointer) {
    return pointer && pointer->last.phase != MH_PHASE_HOVER;
}

static void finish(mh_tracker *tracker, mh_tracked_pointer *pointer, mh_phase phase, uint32_t flags,
                   mh_time time) {
    mh_input last = pointer->last;
    last.phase = is_touching(pointer) ? phase : MH_PHASE_LEAVE;
    MH_REMOVE(&tracker->pointers, (size_t)(pointer - tracker->pointers.items));
    last.sample.flags |= last.phase == MH_PHASE_LEAVE ? 0 : flags;
    last.sample.time = mh_max(time, last.sample.time);
    tracker->deliver(tracker->context, &last);
}

static void interrupt(mh_tracker *tracker, mh_tracked_pointer *pointer, mh_time time) {
    if (pointer) {
        finish(tracker, pointer, MH_PHASE_END, MH_CONTACT_INTERRUPTED, time);
    }
}

static void start(mh_tracker *tracker, mh_phase phase, const mh_sample *sample) {
    if (tracker->pointers.count == MH_MAX_POINTERS) {
        mh_tracked_pointer *oldest = tracker->pointers.items;
        MH_EACH (mh_tracked_pointer, pointer, &tracker->pointers) {
            oldest = pointer->last.sample.time < oldest->last.sample.time ? pointer : oldest;
        }
        interrupt(tracker, oldest, sample->time);
    }
    mh_input input = {++tracker->last_id, phase, *sample};
    MH_PUSH(&tracker->pointers, (mh_tracked_pointer){input, sample->position, sample->time, 0, 0});
    tracker->deliver(tracker->context, &input);
}

/* What a contact is stays as it landed: the eraser flag flickers on some pens. */
static void move(mh_tracker *tracker, mh_tracked_pointer *pointer, mh_sample sample) {
    const uint32_t eraser = MH_POINTER_ERASER;
    const mh_sample *last = &pointer->last.sample;
    sample.kind = last->kind;
    sample.flags = (sample.flags & ~eraser) | (last->flags & eraser);
    sample.time = mh_max(sample.time, last->time);
    pointer->speed = mh_distance(sample.position, last->position) /
                     mh_max(sample.time - last->time, FINEST_REPORT_MS);
    pointer->travel = mh_max(pointer->travel, mh_distance(sample.position, pointer->landing));
    pointer->last.phase = MH_PHASE_MOVE;
    pointer->last.sample = sample;
    tracker->deliver(tracker->context, &pointer->last);
}

/* Whether no hand could have got there, so that a lift was lost. A mouse can go anywhere, since
 * the system merges its moves. */
static bool is_jump(const mh_tracker *tracker, const mh_tracked_pointer *pointer,
                    const mh_sample *sample) {
    const mh_sample *last = &pointer->last.sample;
    double elapsed = mh_max(sample->time - last->time, FINEST_REPORT_MS);
    double unseen =
        elapsed <= LONGEST_DROPOUT_MS ? USUAL_HAND_MM_PER_MS * tracker->pixels_per_mm * elapsed : 0;
    double carried = elapsed <= SLOWEST_REPORT_MS
                         ? FASTEST_HAND_MM_PER_MS * tracker->pixels_per_mm * elapsed
                         : mh_max(unseen, pointer->speed * SLOWEST_REPORT_MS);
    return tracker->pixels_per_mm > 0 && last->kind != MH_POINTER_MOUSE &&
           mh_distance(sample->position, last->position) >
               SHORTEST_JUMP_MM * tracker->pixels_per_mm + carried;
}

static void move_or_restart(mh_tracker *tracker, mh_tracked_pointer *pointer,
                            const mh_sample *sample) {
    if (is_jump(tracker, pointer, sample)) {
        interrupt(tracker, pointer, pointer->last.sample.time);
        start(tracker, MH_PHASE_BEGIN, sample);
    } else {
        move(tracker, pointer, *sample);
    }
}

static void lift(mh_tracker *tracker, mh_tracked_pointer *pointer, const mh_sample *sample) {
    if (is_jump(tracker, pointer, sample)) {
        interrupt(tracker, pointer, pointer->last.sample.time);
        return;
    }
    if (mh_distance(sample->position, pointer->last.sample.position) > 0) {
        /* A lift reports no pressure, which would pinch off the end of the line. */
        mh_sample last = pointer->last.sample;
        last.position = sample->position;
        last.time = sample->time;
        move(tracker, pointer, last);
    }
    finish(tracker, pointer, MH_PHASE_END, 0, sample->time);
}

static void cancel(mh_tracker *tracker, mh_tracked_pointer *pointer, mh_time time) {
    bool was_meant = pointer->travel > MEANT_TRAVEL_MM * tracker->pixels_per_mm ||
                     time - pointer->landed_at > MEANT_MS;
    if (was_meant && tracker->pixels_per_mm > 0) {
        interrupt(tracker, pointer, time);
    } else {
        finish(tracker, pointer, MH_PHASE_CANCEL, 0, time);
    }
}

static void hover(mh_tracker *tracker, mh_tracked_pointer *pointer, const mh_sample *sample) {
    if (pointer && !is_touching(pointer) && pointer->last.sample.kind == sample->kind) {
        mh_time time = mh_max(sample->time, pointer->last.sample.time);
        pointer->last.sample = *sample;
        pointer->last.sample.time = time;
        tracker->deliver(tracker->context, &pointer->last);
        return;
    }
    interrupt(tracker, pointer, sample->time);
    start(tracker, MH_PHASE_HOVER, sample);
}

/* Some systems move the mouse pointer to where a finger lands, and leave it there. */
static void dismiss_idle_mice(mh_tracker *tracker, mh_time time) {
    for (size_t i = tracker->pointers.count; i-- > 0;) {
        mh_tracked_pointer *pointer = &tracker->pointers.items[i];
        if (pointer->last.sample.kind == MH_POINTER_MOUSE && !is_touching(pointer)) {
            interrupt(tracker, pointer, time);
        }
    }
}

static mh_vec2 clamp_both(mh_vec2 value, double low, double high) {
    return mh_vec(mh_clamp(value.x, low, high), mh_clamp(value.y, low, high));
}

void mh_tracker_feed(mh_tracker *tracker, const mh_sample *given) {
    mh_tracked_pointer *pointer = find(tracker, given->pointer_id);
    mh_sample sample = *given;
    sample.pressure = mh_clamp(sample.pressure, 0, 1);
    sample.area = clamp_both(sample.area, 0, FARTHEST_PIXEL);
    sample.tilt = clamp_both(sample.tilt, -90, 90);
    sample.rotation = mh_clamp(sample.rotation, -360, 360);
    if (!(mh_length(sample.position) <= FARTHEST_PIXEL)) {
        if (!pointer) {
            return;
        }
        sample.position = pointer->last.sample.position;
    }
    switch (sample.phase) {
    case MH_SAMPLE_HOVER:
        hover(tracker, pointer, &sample);
        break;
    case MH_SAMPLE_DOWN:
        interrupt(tracker, pointer, sample.time);
        if (sample.kind == MH_POINTER_TOUCH) {
            dismiss_idle_mice(tracker, sample.time);
        }
        start(tracker, MH_PHASE_BEGIN, &sample);
        break;
    case MH_SAMPLE_MOVE:
        if (is_touching(pointer)) {
            move_or_restart(tracker, pointer, &sample);
        }
        break;
    case MH_SAMPLE_UP:
        if (is_touching(pointer)) {
            lift(tracker, pointer, &sample);
        }
        break;
    case MH_SAMPLE_CANCEL:
        if (pointer) {
            cancel(tracker, pointer, sample.time);
        }
        break;
    case MH_SAMPLE_LOST:
        interrupt(tracker, pointer, sample.time);
        break;
    }
}

void mh_tracker_end_all(mh_tracker *tracker, mh_time now) {
    while (tracker->pointers.count) {
        interrupt(tracker, tracker->pointers.items, now);
    }
}

void mh_tracker_release(mh_tracker *tracker) {
    MH_RELEASE(&tracker->pointers);
}
