#include "people/trials.h"

#include "base/map.h"
#include "people/simulated_wall.h"

#define TOLERANCE_PIXELS 0.1

static simulated_wall *open_wall(scene *it, mh_settings_file *settings, uint64_t seed,
                                 unsigned seats) {
    static const double diagonals[] = {55, 65, 75, 86, 98};
    *it = (scene){.random = {mh_hash(seed)}};
    it->width = scene_width_of(diagonals[random_below(&it->random, MH_COUNT(diagonals))]);
    return simulated_wall_open((wall_options){.width_mm = it->width,
                                              .is_size_known = random_below(&it->random, 2),
                                              .seats = seats,
                                              .settings = settings});
}

static void play(simulated_wall *wall, scene *it) {
    scene_finish(it);
    MH_EACH (const mh_sample, sample, &it->samples) {
        simulated_wall_feed(wall, wall->surface, *sample);
    }
    simulated_wall_wait(wall, wall->now + 1000);
}

typedef struct kept_stroke {
    mh_vec2 start, end;
    mh_id author;
} kept_stroke;

typedef MH_ARRAY(kept_stroke) kept_strokes;

static kept_strokes read_strokes(const simulated_wall *wall) {
    kept_strokes kept = {0};
    mh_nodes nodes = {0};
    mh_points points = {0};
    mh_board_list(wall->board, wall->page, &nodes);
    MH_EACH (const mh_node *, node, &nodes) {
        mh_node_points(*node, &points);
        if ((*node)->object.kind == MH_KIND_STROKE) {
            MH_PUSH(&kept, (kept_stroke){points.items[0].position, MH_LAST(&points).position,
                                         (*node)->object.author});
        }
    }
    MH_RELEASE(&points);
    MH_RELEASE(&nodes);
    return kept;
}

static bool is_at(const simulated_wall *wall, mh_vec2 on_board, mh_vec2 on_glass) {
    return mh_distance(on_board, mh_scale(on_glass, wall->pixels_per_mm)) < TOLERANCE_PIXELS;
}

static const kept_stroke *find(const simulated_wall *wall, const kept_strokes *kept,
                               const scene_stroke *made) {
    MH_EACH (const kept_stroke, stroke, kept) {
        if (is_at(wall, stroke->start, made->start) &&
            (!made->is_ink || is_at(wall, stroke->end, made->end))) {
            return stroke;
        }
    }
    return NULL;
}

void trial_of_writing(trial_tally *tally, mh_settings_file *settings, const handwriting *words,
                      uint64_t seed) {
    unsigned people = 2 + (unsigned)(seed % 7);
    bool has_seats = seed / 7 % 4 != 0;
    scene it;
    simulated_wall *wall = open_wall(&it, settings, seed, has_seats ? people : 1);
    bool drifts = random_below(&it.random, 2);
    scene_add_group(&it, words,
                    (group_options){people, 3, drifts, 0.5 * random_below(&it.random, 3)});
    play(wall, &it);
    kept_strokes kept = read_strokes(wall);
    MH_EACH (const scene_stroke, made, &it.strokes) {
        const kept_stroke *found = find(wall, &kept, made);
        tally->hands += !made->is_ink;
        tally->hands_understood += !made->is_ink && !found;
        tally->written += made->is_ink;
        tally->in_place += made->is_ink && found;
        if (made->is_ink && has_seats) {
            tally->seated++;
            tally->own_seat += found && found->author == wall->surface->seats[made->person].author;
            tally->nearest += (unsigned)(made->start.x / it.width * people) == made->person;
        }
    }
    MH_RELEASE(&kept);
    scene_release(&it);
    simulated_wall_close(wall);
}

static gesture_plan plan_gesture(random_source *random, mh_vec2 center) {
    uint32_t kind = random_below(random, 3);
    double narrow = random_between(random, 22, 50);
    double wide = random_between(random, 85, 140);
    double distance = kind == 0 ? random_between(random, 60, 400) : random_between(random, 0, 25);
    mh_vec2 shift = mh_polar(random_between(random, 0, 2 * MH_PI), distance);
    return (gesture_plan){center, shift, kind == 1 ? wide : narrow, kind == 2 ? wide : narrow};
}

/* What was between the fingers is there still, and is magnified about as they were spread. */
static bool view_followed(const simulated_wall *wall, const gesture_plan *plan) {
    mh_vec2 now = mh_apply(wall->view, mh_scale(plan->center, wall->pixels_per_mm));
    mh_vec2 wanted = mh_scale(mh_add(plan->center, plan->shift), wall->pixels_per_mm);
    double zoom = mh_magnification(wall->view) * plan->first_gap / plan->last_gap;
    return mh_distance(now, wanted) < 10 * wall->pixels_per_mm && fabs(log(zoom)) < 0.2;
}

void trial_of_gesture(trial_tally *tally, mh_settings_file *settings, const handwriting *words,
                      uint64_t seed) {
    scene it;
    simulated_wall *wall = open_wall(&it, settings, seed, seed % 2 ? 1 : 2 + (unsigned)(seed % 7));
    mh_sample last = {.position = {it.width * random_between(&it.random, 0.1, 0.6), it.width / 5}};
    if (random_below(&it.random, 3)) {
        last = scene_add_line(&it, words, last.position, random_between(&it.random, 150, 450));
    }
    double angle = random_between(&it.random, 0, 2 * MH_PI);
    mh_vec2 center = mh_add(last.position, mh_polar(angle, random_between(&it.random, 0, 200)));
    gesture_plan plan = plan_gesture(&it.random, center);
    scene_add_gesture(&it, last.time + random_between(&it.random, 150, 1500), plan);
    play(wall, &it);
    kept_strokes kept = read_strokes(wall);
    tally->gestures++;
    tally->gestures_understood += kept.count == it.strokes.count && view_followed(wall, &plan);
    MH_RELEASE(&kept);
    scene_release(&it);
    simulated_wall_close(wall);
}
