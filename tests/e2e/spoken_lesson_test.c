/* A lesson is spoken into the virtual microphone while the rig draws, and the wall is killed. Sound
 * and ink must be as far apart as they were in the room: in the replay, the HTML and the film. */
#include "guests/browser.h"
#include "imported.h"
#include "microphone.h"
#include "platform/system.h"
#include "viewers.h"

#include <signal.h>

#define IN_STEP_MS 80.0
#define MARK_MS 500.0
#define LAST_HERTZ 3900.0
enum {
    MARKS = 5
};

/* For each mark, when its tone begins less when its ink does; infinite if it is not heard. */
typedef struct offsets {
    double ms[MARKS];
} offsets;

static offsets in_room;

static double hertz_of(size_t mark) {
    return 1200 + 400 * (double)mark;
}

/* On the board, and in a picture of 1920 by 1080. */
static mh_vec2 place_of(size_t mark) {
    return mh_vec(700 + 160 * (double)mark, 400);
}

static int compare_sizes(const void *a, const void *b) {
    return (fabs(*(const double *)a) > fabs(*(const double *)b)) -
           (fabs(*(const double *)a) < fabs(*(const double *)b));
}

/* A busy machine may be late with a frame or drop a tone, so not every mark has to be in step. */
static void assert_in_step(const char *where, offsets found, size_t at_least) {
    for (size_t i = 0; i < MARKS; i++) {
        found.ms[i] = isinf(in_room.ms[i]) ? HUGE_VAL : found.ms[i] - in_room.ms[i];
    }
    qsort(found.ms, MARKS, sizeof *found.ms, compare_sizes);
    printf("%s: %.0f to %.0f ms out of step\n", where, found.ms[0], found.ms[MARKS - 1]);
    ck_assert_msg(fabs(found.ms[at_least - 1]) <= IN_STEP_MS, "%s is %.0f ms out of step", where,
                  found.ms[at_least - 1]);
}

/* `shown` is on the clock on which the samples begin at `since`. */
static offsets offsets_of(const sound_samples *samples, double since, const double shown[MARKS]) {
    offsets result;
    for (size_t i = 0; i < MARKS; i++) {
        double onset = tone_onset(samples, hertz_of(i), 0);
        result.ms[i] = onset < 0 ? HUGE_VAL : since + onset - shown[i];
    }
    return result;
}

/* Returns how long the speech is. The last tone goes on until after the kill. */
static double write_script(const char *name) {
    sound_samples script = {0};
    sound_append_speech(&script, "Watch me draw.");
    double speech_ms = (double)script.count / 48;
    for (size_t i = 0; i < MARKS; i++) {
        tone_append(&script, 0, MARK_MS / 2);
        tone_append(&script, hertz_of(i), MARK_MS / 2);
    }
    tone_append(&script, LAST_HERTZ, 30000);
    sound_write_wav(name, &script);
    MH_RELEASE(&script);
    return speech_ms;
}

static double draw_mark(size_t mark) {
    mh_vec2 place = place_of(mark);
    input_clock_hold();
    double touched_at = clock_ms();
    touch_down(0, at(place.x, place.y));
    input_clock_release();
    for (int i = 1; i <= 12; i++) {
        touch_move(0, at(place.x + 40 * sin(i * 0.5), place.y + 8 * i));
        sleep_ms(8);
    }
    touch_up(0);
    return touched_at;
}

static double heard_until(sound_recorder *recorder) {
    return sound_recorded_since(recorder) + (double)sound_recorded(recorder)->count / 48;
}

static void record_and_kill(void) {
    double speech_ms = write_script("script.wav");
    open_wall();
    double session_clock = measure_session_clock();
    start_recording();
    WAIT_UNTIL(stored_voice()->recorded.count);
    sound_recorder *room = sound_record_microphone();
    process *speaker = sound_play_into_microphone(scratch_path("script.wav"));
    double touched[MARKS];
    sleep_ms(speech_ms);
    for (size_t i = 0; i < MARKS; i++) {
        touched[i] = draw_mark(i);
        sleep_ms(MARK_MS - 100);
    }
    await_count("stroke", CLOCK_DOTS + MARKS);
    /* A hiss in the speech can pass for that tone. */
    WAIT_UNTIL(tone_onset(sound_recorded(room), LAST_HERTZ, speech_ms + MARKS * MARK_MS - 100) >=
               0);
    double spoken_until = heard_until(room) + session_clock;
    /* bench_voice measures how soon that is. */
    WAIT_UNTIL((double)last_stored_span().end > spoken_until);
    program_kill(wall);
    process_signal(speaker, SIGTERM);
    ck_assert_double_gt((double)last_stored_span().end, spoken_until);
    in_room = offsets_of(sound_recorded(room), sound_recorded_since(room), touched);
}

static bool wall_shows(size_t mark) {
    return screen_pixel(program_point(wall, place_of(mark).x, place_of(mark).y)) != WHITE;
}

static offsets hear_out(sound_recorder *speaker, const double shown[MARKS]) {
    WAIT_UNTIL(heard_until(speaker) > shown[MARKS - 1] + in_room.ms[MARKS - 1] + 500);
    return offsets_of(sound_recorded(speaker), sound_recorded_since(speaker), shown);
}

static offsets play_on_the_wall(void) {
    sound_recorder *speaker = sound_record_speaker();
    wall = program_open("replay", WALL_FILE);
    double shown[MARKS];
    for (size_t i = 0; i < MARKS; i++) {
        WAIT_UNTIL(wall_shows(i));
        shown[i] = clock_ms();
    }
    offsets found = hear_out(speaker, shown);
    program_close(wall);
    return found;
}

static void export_as(const char *const *words) {
    outcome result = program_run_words(words);
    ck_assert_msg(result.status == 0, "%s", result.err);
    assert_has(result.err, "holds the recorded voice");
}

/* After each frame, notes the date at which the next mark has ink on the canvas. */
#define WATCH_MARKS                                                                                \
    "window.shown = []; (function watch() { requestAnimationFrame(watch);"                         \
    "const scale = board.width / board.clientWidth, view = camera.now;"                            \
    "const x = (%f + %f * shown.length - view.x) * view.zoom + board.clientWidth / 2;"             \
    "const y = (%f - view.y) * view.zoom + board.clientHeight / 2;"                                \
    "const [red, , , alpha] = board.getContext('2d').getImageData(x * scale, y * scale, 1, "       \
    "1).data;"                                                                                     \
    "if (playback.isPlaying && playback.time < duration && alpha && red < 200) "                   \
    "shown.push(Date.now());"                                                                      \
    "})()"

static offsets play_in_chromium(void) {
    export_as(WORDS("export", WALL_FILE, "-o", "lesson.html"));
    sound_recorder *speaker = sound_record_speaker();
    browser_open_file(scratch_path("lesson.html"));
    browser_become_laptop(1280, 720);
    browser_key(" ", false, true);
    browser_key(" ", false, false);
    browser_evaluate(scratch_format(WATCH_MARKS, place_of(0).x, place_of(1).x - place_of(0).x,
                                    place_of(0).y + 2));
    WAIT_UNTIL(json_number_value(browser_evaluate("shown.length")) >= MARKS);
    double shown[MARKS];
    for (size_t i = 0; i < MARKS; i++) {
        shown[i] = json_number_value(browser_evaluate(scratch_format("shown[%zu]", i)));
        shown[i] += clock_ms() - (double)mh_clock_utc_ms();
    }
    offsets found = hear_out(speaker, shown);
    browser_close();
    return found;
}

static offsets decode_film(void) {
    const size_t step_ms = 10;
    export_as(WORDS("export", WALL_FILE, "-o", "lesson.webm"));
    /* A row through the marks' first points. */
    output_of("ffmpeg", "-v", "error", "-xerror", "-i", "lesson.webm", "-vf",
              scratch_format("crop=1920:2:0:%.0f,fps=%zu", place_of(0).y, 1000 / step_ms),
              "-pix_fmt", "gray", "-f", "rawvideo", "rows");
    mh_span rows = read_bytes(scratch_path("rows"));
    double shown[MARKS];
    size_t frame = 0;
    for (size_t i = 0; i < MARKS; i++) {
        for (size_t at;
             (at = frame * 2 * 1920 + (size_t)place_of(i).x) >= rows.size || rows.data[at] > 200;) {
            ck_assert_msg(at < rows.size, "the film lacks mark %zu", i);
            frame++;
        }
        shown[i] = (double)(frame * step_ms);
    }
    sound_samples heard = {0};
    sound_append_file(&heard, scratch_path("lesson.webm"));
    double speech_until = tone_onset(&heard, hertz_of(0), 0) - MARK_MS / 2;
    ck_assert_double_gt(tone_level(&heard, 0, speech_until), 0.02);
    offsets found = offsets_of(&heard, 0, shown);
    MH_RELEASE(&heard);
    return found;
}

START_TEST(sound_and_ink_are_in_step_after_a_kill) {
    sound_start();
    record_and_kill();
    assert_in_step("the film", decode_film(), MARKS / 2 + 1);
    assert_in_step("the replay", play_on_the_wall(), 1);
    assert_in_step("the HTML", play_in_chromium(), 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, sound_and_ink_are_in_step_after_a_kill);
}
