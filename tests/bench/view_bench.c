/* Panning and zooming the big board. Fingers report faster than frames can be made, so the interval
 * between frames is what a frame takes. */
#include "big_board.h"
#include "frames.h"
#include "peers.h"
#include "probe.h"

#include <sys/stat.h>

#define SAMPLE_MS 2.0
enum {
    SAMPLES_EACH_WAY = 400,
    SAMPLES = 4 * SAMPLES_EACH_WAY + SAMPLES_EACH_WAY / 40
};

typedef struct motion {
    double median, p95, until_sharp;
} motion;

/* Each finger goes out by its `reach` and back, twice, and stops a little way out again. */
static motion move_fingers(unsigned count, const mh_vec2 *from, const mh_vec2 *reach) {
    for (unsigned finger = 0; finger < count; finger++) {
        touch_down(finger, from[finger]);
    }
    frames_start();
    for (int sample = 1; sample <= SAMPLES; sample++) {
        double due = clock_ms() + SAMPLE_MS;
        double share = 1 - fabs(1 - fmod((double)sample / SAMPLES_EACH_WAY, 2));
        for (unsigned finger = 0; finger < count; finger++) {
            touch_move(finger, mh_add(from[finger], mh_scale(reach[finger], share)));
        }
        frames_until(sample < SAMPLES ? due : 0);
    }
    double end = clock_ms();
    const frames *seen = frames_until(end);
    motion result = {frames_interval(seen, 0.5), frames_interval(seen, 0.95), 0};
    result.until_sharp = mh_max(0, frames_until_still(1000)->last - end);
    for (unsigned finger = 0; finger < count; finger++) {
        touch_up(finger);
    }
    return result;
}

static void report(const char *measure, motion ours, motion floor) {
    table_beside(measure, ours.p95, "ms", "bare blit", floor.p95, 2.5);
    table_beside("  median", ours.median, "ms", "bare blit", floor.median, NO_TARGET);
    table_at_most("  sharp again after", ours.until_sharp, "ms", 500);
}

START_TEST(view) {
    const char *session = big_board_session(big_board_xopp(BIG_BOARD_STROKES));
    process *bare = peer_bare_blit();
    peer_await_window(bare);
    sleep_ms(1000);
    frames_start();
    const frames *seen = frames_until(clock_ms() + SAMPLES * SAMPLE_MS);
    motion blit = {frames_interval(seen, 0.5), frames_interval(seen, 0.95), 0};
    peer_end(bare);

    mkdir(scratch_path("home"), 0700);
    scratch_write("home/settings.txt", "ask_screen_size = off\n");
    program *wall = program_open(session, "--touch", "navigate");
    probe_await_rest(wall->process);
    report("Pan frame on the big board, p95",
           move_fingers(1, &(mh_vec2){500, 300}, &(mh_vec2){800, 400}), blit);
    report("Zoom frame on it, 1x to 8x, p95",
           move_fingers(2, (mh_vec2[]){{860, 500}, {1060, 500}}, (mh_vec2[]){{-700, 0}, {700, 0}}),
           blit);
    table_figure("  peak memory by then", probe_usage(wall->process).peak_mib, "MiB");
    program_close(wall);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, view);
}
