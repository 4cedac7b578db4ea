#include "people/scene.h"

#define SAMPLE_MS 8.0
#define HOVER_MS 20.0
/* A pen that is lifted for longer than this leaves the digitizer's range meanwhile. */
#define LONGEST_HOVER_MS 900.0
enum {
    HAND_POINTER = 100,
    GESTURE_POINTER = 200
};

typedef struct person {
    unsigned number;
    bool has_pen, rests_hand;
    double height, pace;
    mh_time now;
    mh_sample last; /* its time is 0 before their first */
} person;

double scene_width_of(double inches) {
    return inches * 25.4 * 16 / hypot(16, 9);
}

static double between(scene *it, double low, double high) {
    return random_between(&it->random, low, high);
}

static mh_sample sample_of(uint64_t pointer, mh_pointer_kind kind, mh_sample_phase phase,
                           mh_vec2 at, mh_time time) {
    return (mh_sample){.pointer_id = pointer,
                       .phase = phase,
                       .kind = kind,
                       .position = at,
                       .pressure = 0.5,
                       .time = time};
}

static void add(scene *it, person *who, mh_sample_phase phase, mh_vec2 at, mh_time time) {
    who->last = sample_of(who->number + 1, who->has_pen ? MH_POINTER_PEN : MH_POINTER_TOUCH, phase,
                          at, time);
    MH_PUSH(&it->samples, who->last);
}

static void approach(scene *it, person *who, mh_vec2 to, mh_time time) {
    mh_sample from = who->last;
    if (from.time == 0 || time - from.time > LONGEST_HOVER_MS) {
        if (from.time > 0) {
            add(it, who, MH_SAMPLE_LOST, from.position, from.time + 60);
        }
        from.position = mh_add(to, mh_vec(10, -10));
        from.time = time - 150;
    }
    for (int i = 1; from.time + i * HOVER_MS < time; i++) {
        double share = i * HOVER_MS / (time - from.time);
        add(it, who, MH_SAMPLE_HOVER, mh_mix(from.position, to, share), from.time + i * HOVER_MS);
    }
}

/* The side of the hand lands about when the pen comes into range, and follows it slowly. */
static void rest_hand(scene *it, const person *who, size_t first_sample) {
    mh_vec2 offset = mh_polar(between(it, 0.3, 1.3), between(it, 50, 100));
    offset.x *= random_below(&it->random, 8) ? 1 : -1;
    size_t end = it->samples.count;
    size_t landing = first_sample;
    while (it->samples.items[landing].phase != MH_SAMPLE_DOWN) {
        landing++;
    }
    mh_sample pen = it->samples.items[landing];
    mh_sample hand = sample_of(HAND_POINTER + who->number, MH_POINTER_TOUCH, MH_SAMPLE_DOWN,
                               mh_add(pen.position, offset), pen.time - between(it, 0, 250));
    MH_PUSH(&it->strokes, (scene_stroke){who->number, hand.position, hand.position, false});
    MH_PUSH(&it->samples, hand);
    hand.phase = MH_SAMPLE_MOVE;
    for (size_t i = landing + 1; i < end; i++) {
        pen = it->samples.items[i];
        double share = mh_min((pen.time - hand.time) / 400, 0.1);
        hand.position = mh_mix(hand.position, mh_add(pen.position, offset), share);
        hand.time = pen.time;
        MH_PUSH(&it->samples, hand);
    }
    hand.phase = MH_SAMPLE_UP;
    hand.time += 20;
    MH_PUSH(&it->samples, hand);
}

/* Writes those of the word's strokes that fit left of `right`. Returns where it ends, or `right`.
 */
static double write_word(scene *it, person *who, const word *text, mh_vec2 corner, double right) {
    double reached = corner.x;
    double pause = 0;
    size_t first_sample = it->samples.count;
    for (size_t first = 0, last = 0; first < text->count; first = ++last) {
        double farthest = text->items[first].at.x;
        while (last + 1 < text->count && !text->items[last + 1].starts_stroke) {
            farthest = mh_max(farthest, text->items[++last].at.x);
        }
        reached = mh_max(reached, corner.x + farthest * who->height);
        if (reached > right) {
            break;
        }
        mh_vec2 start = mh_add(corner, mh_scale(text->items[first].at, who->height));
        mh_time landing = who->now + pause;
        if (who->has_pen) {
            approach(it, who, start, landing);
        }
        for (size_t i = first; i <= last; i++) {
            add(it, who, i == first ? MH_SAMPLE_DOWN : MH_SAMPLE_MOVE,
                mh_add(corner, mh_scale(text->items[i].at, who->height)),
                landing + (text->items[i].ms - text->items[first].ms) * who->pace);
        }
        add(it, who, MH_SAMPLE_UP, who->last.position, who->last.time + 1);
        MH_PUSH(&it->strokes, (scene_stroke){who->number, start, who->last.position, true});
        who->now = who->last.time;
        double gap = last + 1 < text->count ? text->items[last + 1].ms - text->items[last].ms : 0;
        pause = mh_max(gap * who->pace * between(it, 0.8, 1.25), 30);
    }
    if (who->rests_hand && it->samples.count > first_sample) {
        rest_hand(it, who, first_sample);
    }
    return mh_min(reached, right);
}

static void write_line(scene *it, person *who, const handwriting *words, mh_vec2 corner,
                       double right) {
    while (corner.x < right) {
        const word *text = &words->items[random_below(&it->random, (uint32_t)words->count)];
        size_t strokes = it->strokes.count;
        /* Nothing could tell whose a first stroke is that lands deep in a neighbour's part. */
        if (who->last.time == 0 && text->items[0].at.x > 0.5) {
            continue;
        }
        corner.x = write_word(it, who, text, corner, right) + who->height * between(it, 0.2, 0.5);
        bool thinks = random_below(&it->random, 10) == 0;
        if (it->strokes.count > strokes) {
            who->now += thinks ? between(it, 1500, 4000) : between(it, 300, 1200);
        }
    }
}

static person person_for(scene *it, unsigned number, double room, double pen_share) {
    person who = {.number = number};
    who.has_pen = between(it, 0, 1) < pen_share;
    who.rests_hand = who.has_pen && random_below(&it->random, 2);
    who.height = mh_min(between(it, 50, 110), room * between(it, 0.2, 0.35));
    who.pace = between(it, 0.7, 1.5);
    who.now = 1000 + between(it, 0, 1500);
    return who;
}

mh_time scene_add_group(scene *it, const handwriting *words, group_options options) {
    double part = it->width / options.people;
    double height = it->width * 9 / 16;
    mh_time end = 0;
    for (unsigned i = 0; i < options.people; i++) {
        person who = person_for(it, i, part, options.pen_share);
        double left =
            part * (i + (options.drifts ? between(it, 0.4, 0.6) : between(it, 0.05, 0.2)));
        double right =
            options.drifts ? mh_min(part * (i + 1.35), it->width - 10) : part * (i + 0.95);
        double top = height * between(it, 0.12, 0.35);
        for (unsigned line = 0; line < options.lines && top + who.height < 0.75 * height; line++) {
            write_line(it, &who, words, mh_vec(left + who.height * between(it, -0.15, 0.15), top),
                       right);
            top += who.height * between(it, 1.2, 1.6);
        }
        if (who.has_pen) {
            add(it, &who, MH_SAMPLE_LOST, who.last.position, who.last.time + 60);
        }
        end = mh_max(end, who.last.time);
    }
    return end;
}

mh_sample scene_add_line(scene *it, const handwriting *words, mh_vec2 corner, double length) {
    person who = person_for(it, 0, it->width, 0);
    write_line(it, &who, words, corner, corner.x + length);
    return who.last;
}

/* The fingers land one after the other and tremble, and the hand turns a little on its way. */
void scene_add_gesture(scene *it, mh_time start, gesture_plan plan) {
    double angle = between(it, 0, MH_PI);
    double turn = between(it, -0.2, 0.2);
    double lag = between(it, 0, 80);
    int steps = (int)(between(it, 300, 900) / SAMPLE_MS);
    for (unsigned finger = 0; finger < 2; finger++) {
        for (int i = 0; i <= steps; i++) {
            double share = (1 - cos(MH_PI * i / steps)) / 2;
            double gap = plan.first_gap + share * (plan.last_gap - plan.first_gap);
            mh_vec2 at = mh_add(mh_add(plan.center, mh_scale(plan.shift, share)),
                                mh_polar(angle + turn * share + finger * MH_PI, gap / 2));
            at.x += between(it, -0.3, 0.3);
            at.y += between(it, -0.3, 0.3);
            mh_sample_phase phase = i == 0       ? MH_SAMPLE_DOWN
                                    : i == steps ? MH_SAMPLE_UP
                                                 : MH_SAMPLE_MOVE;
            mh_time time = start + (i || finger ? lag : 0) + i * SAMPLE_MS + finger * 0.01;
            MH_PUSH(&it->samples,
                    sample_of(GESTURE_POINTER + finger, MH_POINTER_TOUCH, phase, at, time));
        }
    }
}

static int compare_times(const void *first, const void *second) {
    const mh_sample *a = first;
    const mh_sample *b = second;
    return a->time != b->time ? (a->time > b->time ? 1 : -1) : (int)a->phase - (int)b->phase;
}

void scene_finish(scene *it) {
    MH_SORT(&it->samples, compare_times);
}

void scene_release(scene *it) {
    MH_RELEASE(&it->samples);
    MH_RELEASE(&it->strokes);
}
