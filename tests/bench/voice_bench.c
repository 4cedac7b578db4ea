/* What recording costs: the pen's latency, memory, room in the file, and what a kill loses. */
#include "../e2e/microphone.h"
#include "probe.h"

#include <sys/stat.h>

#define HOUR_MS 3600000.0
/* Until the page caches of the file and its recovery copy are full. */
#define WARMING_MS 180000.0
#define TALK_MS 120000.0
#define IDLE_MS 5000.0

enum {
    ROUNDS = 3,
    KILLS = 10
};

/* Without a pause, and over a hiss, which is the most that the codec gets to do. */
static void start_talking(void) {
    sound_samples speech = {0};
    sound_append_speech(&speech,
                        "The square on the longest side of a right-angled triangle is as large as "
                        "the squares on the other two sides together. Let us draw one and count.");
    uint32_t noise = 1;
    MH_EACH (int16_t, sample, &speech) {
        noise = noise * 1664525 + 1013904223;
        *sample = (int16_t)(*sample / 2 + (int)(noise >> 24) - 128);
    }
    const char *wav = sound_write_wav("speech.wav", &speech);
    MH_RELEASE(&speech);
    shell(scratch_format("ffmpeg -nostdin -v error -stream_loop -1 -i %s -t 900 talk.wav", wav));
    sound_play_into_microphone(scratch_path("talk.wav"));
}

static double pen_latency(void) {
    double median = probe_pen().median;
    choose_from_menu("clear");
    await_count("stroke", 0);
    return median;
}

static void measure_pen(void) {
    double without[ROUNDS];
    double with[ROUNDS];
    open_wall();
    probe_await_rest(wall->process);
    for (size_t round = 0; round < ROUNDS; round++) {
        without[round] = pen_latency();
        start_recording();
        with[round] = pen_latency();
        tap("recording/stop");
        WAIT_UNTIL(!sound_microphone_is_open());
    }
    table_beside("Pen to pixel while recording, median", percentile(with, ROUNDS, 0.5), "ms",
                 "not recording", percentile(without, ROUNDS, 0.5), 1.2);
    WAIT_UNTIL(!control_exists("notice1"));
    probe_await_rest(wall->process);
    sleep_ms(IDLE_MS);
    usage before = probe_usage(wall->process);
    sleep_ms(IDLE_MS);
    table_at_most("  wake-ups in 5 s after it has stopped",
                  probe_usage(wall->process).wake_ups - before.wake_ups, "", 0);
    program_close(wall);
    shell("rm " WALL_FILE);
}

static double file_bytes(void) {
    struct stat facts;
    ck_assert_int_eq(stat(scratch_path(WALL_FILE), &facts), 0);
    return (double)facts.st_size;
}

static void measure_growth(void) {
    open_wall();
    program_close(wall);
    double empty = file_bytes();
    open_wall();
    start_recording();
    sleep_ms(WARMING_MS);
    usage before = probe_usage(wall->process);
    sleep_ms(TALK_MS);
    usage after = probe_usage(wall->process);
    program_close(wall);
    double recorded_ms = (double)stored_voice()->recordings.items[0].duration_ms;
    table_at_most("File for an hour of speech",
                  (file_bytes() - empty) / recorded_ms * HOUR_MS / 1e6, "MB", 15);
    /* Keeping the packets alone would take 0.35. */
    table_at_most("  memory gained in minutes four and five", after.peak_mib - before.peak_mib,
                  "MiB", 0.25);
    table_figure("  processor", 100 * (after.cpu_ms - before.cpu_ms) / TALK_MS, "%");
}

static void measure_kills(void) {
    double worst = 0;
    for (int i = 0; i < KILLS; i++) {
        shell("rm -f " WALL_FILE "*");
        open_wall();
        double session_clock = measure_session_clock();
        start_recording();
        sleep_ms(1500 + 47 * i);
        double killed_at = clock_ms() + session_clock;
        program_kill(wall);
        worst = fmax(worst, killed_at - (double)last_stored_span().end);
        shell("rm -rf home");
    }
    table_at_most("  most that one of 10 kills lost", worst, "ms", 1000);
}

START_TEST(voice) {
    sound_start();
    start_talking();
    measure_pen();
    measure_growth();
    measure_kills();
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, voice);
}
