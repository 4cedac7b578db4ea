#include "input/writer_model.h"

#include <string.h>

/* The next stroke starts in or beside the last few, within a share of the writing's height. Now
 * and then it is farther: a drawing, or a dot that was left for later. */
#define USUAL_HEIGHT_MM 60.0
#define LEAST_HEIGHT_MM 20.0
#define GREATEST_HEIGHT_MM 150.0
#define HOP_ACROSS 0.25
#define HOP_UP 0.15
#define FAR_HOP_SHARE 0.08
#define FAR_HOP_MM 55.0
#define LONGEST_HOP_MM 250.0
#define FASTEST_HAND_MM_PER_MS 1.5
/* Or it starts a new line under the last, after a longer pause. */
#define NEW_LINE_SHARE 0.25
#define NEW_LINE_SLACK 0.4
#define NEW_LINE_DROP 3.0
#define USUAL_PAUSE_MS 300.0
#define SHORTEST_PAUSE_MS 20.0
/* After this long a writer counts for less than a free seat in front of which they stand. */
#define RECENT_MS 5000.0
#define STALE_FACTOR 0.0001
#define OTHER_TOOL_FACTOR 0.001

/* A hand begins in front of its own palette, above all after using that, unless its person is at
 * work elsewhere. */
#define BEGINNING_RATE 2e-11
#define BORDER_MM 15.0
#define PALETTE_USED_FACTOR 10.0
#define BUSY_FACTOR 0.01
/* Or it is another finger of a hand that has just landed. */
#define SAME_HAND_RATE 3e-9
#define SAME_HAND_MS 120.0
#define SAME_HAND_MM 22.0

/* People write smaller on a screen that is narrower than this. */
#define WALL_WIDTH_MM 1200.0

static double scale_of(const mh_seating_plan *plan) {
    return plan->width > 0 ? mh_clamp(plan->width / WALL_WIDTH_MM, 0.3, 1) : 1;
}

static mh_vec2 offset_from(mh_rect area, mh_vec2 position) {
    return mh_vec(mh_max(0, mh_max(area.left - position.x, position.x - area.right)),
                  mh_max(0, mh_max(area.top - position.y, position.y - area.bottom)));
}

/* Even within the area, and falling off by those lengths outside it. */
static double density_around(mh_rect area, mh_vec2 falloff, mh_vec2 position) {
    mh_vec2 offset = offset_from(area, position);
    mh_vec2 size = mh_add(mh_rect_size(area), mh_scale(falloff, 2));
    return exp(-hypot(offset.x / falloff.x, offset.y / falloff.y)) / (size.x * size.y);
}

static mh_rect recent_bounds(const mh_writer *writer) {
    mh_rect bounds = writer->recent[0];
    for (size_t i = 1; i < MH_RECENT_STROKES; i++) {
        bounds = mh_rect_union(bounds, writer->recent[i]);
    }
    return bounds;
}

static double hop_density(const mh_writer *writer, mh_vec2 position) {
    mh_rect around = recent_bounds(writer);
    /* The first strokes of a line say little about how high it is. */
    double missing = mh_max(writer->height - mh_rect_size(writer->line).y, 0) / 2;
    around.top = writer->line.top - missing;
    around.bottom = writer->line.bottom + missing;
    return density_around(around, mh_vec(HOP_ACROSS * writer->height, HOP_UP * writer->height),
                          position);
}

static double new_line_density(const mh_writer *writer, const mh_landing *landing) {
    mh_rect below = {writer->line_start.x, writer->line.bottom, writer->line_start.x,
                     writer->line.bottom + NEW_LINE_DROP * writer->height};
    double pause = landing->time - writer->ended_at;
    return density_around(below,
                          mh_vec(NEW_LINE_SLACK * writer->height, HOP_ACROSS * writer->height),
                          landing->position) *
           NEW_LINE_SHARE * pause * pause / (pause * pause + 2 * USUAL_PAUSE_MS * USUAL_PAUSE_MS);
}

double mh_rate_of_continuing(const mh_writer *writer, const mh_seating_plan *plan,
                             const mh_landing *landing) {
    double scale = scale_of(plan);
    double pause = mh_max(landing->time - writer->ended_at, 0);
    double distance = mh_length(offset_from(writer->recent[0], landing->position));
    double far_hop =
        distance > LONGEST_HOP_MM * scale
            ? 0
            : density_around(writer->recent[0], mh_vec(FAR_HOP_MM * scale, FAR_HOP_MM * scale),
                             landing->position);
    double density = hop_density(writer, landing->position) + FAR_HOP_SHARE * far_hop +
                     new_line_density(writer, landing);
    double too_far = distance - FASTEST_HAND_MM_PER_MS * (pause - SHORTEST_PAUSE_MS);
    bool is_same_tool =
        landing->kind == writer->last.kind && landing->pen_id == writer->last.pen_id;
    return density / (pause + USUAL_PAUSE_MS) * exp(-mh_max(too_far, 0) / BORDER_MM) *
           (pause > RECENT_MS ? STALE_FACTOR : 1) * (is_same_tool ? 1 : OTHER_TOOL_FACTOR);
}

/* At a wall people stand side by side, so height only decides between palettes in one column. */
static double distance_to(const mh_seating_plan *plan, const mh_seat_place *place, mh_vec2 at) {
    mh_vec2 offset = mh_sub(at, place->palette);
    return plan->is_table ? mh_length(offset) : fabs(offset.x) + 0.1 * fabs(offset.y);
}

/* How far the position is outside the part of the glass that is nearest to this palette. */
static double distance_outside(const mh_seating_plan *plan, const mh_seat_place *place,
                               mh_vec2 position) {
    double least = HUGE_VAL;
    for (size_t i = 0; i < plan->count; i++) {
        least = mh_min(least, distance_to(plan, &plan->places[i], position));
    }
    return mh_max(distance_to(plan, place, position) - least, 0) / 2;
}

static double same_hand_rate(const mh_landing *first, const mh_landing *second) {
    return first->kind == MH_POINTER_TOUCH && second->kind == MH_POINTER_TOUCH &&
                   second->time - first->time <= SAME_HAND_MS
               ? SAME_HAND_RATE *
                     exp(-mh_distance(first->position, second->position) / SAME_HAND_MM)
               : 0;
}

double mh_rate_of_beginning(const mh_writer *writers, size_t count, const mh_seating_plan *plan,
                            const mh_seat_place *place, const mh_landing *landing) {
    double factor = landing->time - place->used_at < RECENT_MS ? PALETTE_USED_FACTOR : 1;
    double same_hand = 0;
    for (const mh_writer *writer = writers; writer < writers + count; writer++) {
        bool is_down = mh_writer_is_down(writer);
        if (writer->seat == place->seat && is_down) {
            same_hand = mh_max(same_hand, same_hand_rate(&writer->next, landing));
        }
        if (writer->seat == place->seat &&
            (is_down || writer->ended_at > mh_max(place->used_at, landing->time - RECENT_MS))) {
            factor = BUSY_FACTOR;
        }
    }
    double scale = scale_of(plan);
    return same_hand +
           BEGINNING_RATE / (scale * scale) * factor *
               exp(-distance_outside(plan, place, landing->position) / (BORDER_MM * scale));
}

void mh_writer_add_stroke(mh_writer *writer, mh_rect bounds, mh_time time) {
    mh_vec2 start = writer->next.position;
    if (!writer->strokes) {
        writer->height = USUAL_HEIGHT_MM;
    }
    if (!writer->strokes || new_line_density(writer, &writer->next) > hop_density(writer, start)) {
        writer->line = bounds;
        writer->line_start = start;
        for (size_t i = 0; i < MH_RECENT_STROKES; i++) {
            writer->recent[i] = bounds;
        }
    }
    memmove(writer->recent + 1, writer->recent, sizeof writer->recent - sizeof *writer->recent);
    writer->recent[0] = bounds;
    writer->line = mh_rect_union(writer->line, bounds);
    double height = mh_clamp(mh_rect_size(writer->line).y, LEAST_HEIGHT_MM, GREATEST_HEIGHT_MM);
    writer->height += (height - writer->height) * (height > writer->height ? 0.5 : 0.15);
    writer->last = writer->next;
    writer->next.contact = 0;
    writer->strokes++;
    writer->ended_at = time;
}
