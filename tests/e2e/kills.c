#include "kills.h"

#include "rig/rig.h"
#include "support/random.h"

#include <sqlite3.h>

#define FRAME_MS 8.0
enum {
    FINGERS = 10,
    ROUNDS_IN_A_FILE = 8,
    MAX_FRAMES = 170,
    STRIDE = 10, /* wider than the line, so that a dark pixel at a sample is that sample's */
};

typedef struct finger {
    double shown_at[MAX_FRAMES];
    int shown, saved;
} finger;

static mh_vec2 place_of(uint32_t round, unsigned number, int frame) {
    return mh_vec(100.5 + STRIDE * frame,
                  80.5 + STRIDE * (round % ROUNDS_IN_A_FILE + ROUNDS_IN_A_FILE * number));
}

/* A sample counts as shown from the look before the one that found it, which errs against us. */
static void draw_until(const program *wall, uint32_t round, double duration, finger *fingers) {
    double start = clock_ms();
    double last_look = start;
    for (int frame = 0; frame < MAX_FRAMES && clock_ms() - start < duration; frame++) {
        double look = clock_ms();
        for (unsigned i = 0; i < FINGERS; i++) {
            mh_vec2 at = place_of(round, i, frame);
            touch_sample(i, frame ? TOUCH_MOVE : TOUCH_DOWN, program_point(wall, at.x, at.y), 0.5);
        }
        for (unsigned i = 0; i < FINGERS; i++) {
            for (finger *it = &fingers[i]; it->shown <= frame; it->shown++) {
                mh_vec2 at = place_of(round, i, it->shown);
                if (!screen_is_inked(program_point(wall, at.x, at.y))) {
                    break;
                }
                it->shown_at[it->shown] = last_look;
            }
        }
        last_look = look;
        sleep_ms(mh_max(0, FRAME_MS - (clock_ms() - look)));
    }
}

static int note_verdict(void *is_ok, int count, char **values, char **names) {
    (void)names;
    *(bool *)is_ok = count == 1 && values[0] && mh_string_equals(values[0], "ok");
    return 0;
}

/* Leaves the WAL for the wall to find. */
static bool passes_integrity_check(const char *file) {
    sqlite3 *db = NULL;
    bool is_ok = false;
    sqlite3_open_v2(scratch_path(file), &db, SQLITE_OPEN_READONLY, NULL);
    sqlite3_exec(db, "PRAGMA integrity_check", note_verdict, &is_ok, NULL);
    sqlite3_close(db);
    return is_ok;
}

/* Returns the number of points from earlier rounds. */
static size_t count_saved(const json_t *dump, uint32_t round, finger *fingers) {
    size_t earlier = 0;
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const json_t *stroke = json_array_get(dump, i);
        uint32_t row = (uint32_t)lround((stroke_point_at(stroke, 0).at.y - 80.5) / STRIDE);
        if (row % ROUNDS_IN_A_FILE != round % ROUNDS_IN_A_FILE) {
            earlier += stroke_point_count(stroke);
            continue;
        }
        finger *it = &fingers[row / ROUNDS_IN_A_FILE % FINGERS];
        while ((size_t)it->saved < stroke_point_count(stroke) &&
               fabs(stroke_point_at(stroke, it->saved).at.x - place_of(0, 0, it->saved).x) <
                   STRIDE / 2.0) {
            it->saved++;
        }
    }
    return earlier;
}

kill_outcome kill_round(uint32_t round) {
    static size_t points_before;
    points_before = round % ROUNDS_IN_A_FILE ? points_before : 0;
    random_source random = {round + 1};
    const char *file = scratch_format("killed-%u.mhs", round / ROUNDS_IN_A_FILE);
    program *wall = program_open(file, "--touch", "draw");
    finger fingers[FINGERS] = {0};
    draw_until(wall, round, random_between(&random, 300, 1300), fingers);
    double killed_at = clock_ms();
    program_kill(wall);
    for (unsigned i = 0; i < FINGERS; i++) {
        touch_up(i);
    }

    outcome dump = program_run("dump", file);
    kill_outcome result = {.is_sound = dump.status == 0 && passes_integrity_check(file) &&
                                       count_saved(parse_json_lines(dump.out), round, fingers) ==
                                           points_before};
    for (const finger *it = fingers; it < fingers + FINGERS; it++) {
        if (it->saved < it->shown) {
            result.lost_ms = mh_max(result.lost_ms, killed_at - it->shown_at[it->saved]);
        }
        result.samples += it->shown;
        points_before += (size_t)it->saved;
    }
    return result;
}
