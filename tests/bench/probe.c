#include "probe.h"

#include "rig/janitor.h"

#include <glob.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define POLL_MS 0.1
#define TIMEOUT_MS 600000.0
#define STEP_PIXELS 38.0
#define PAUSE_MS 50.0
#define PANEL_FRAME_MS 10.0
enum {
    LINES = 3,
    STEPS = 20,
    FINGERS = 10
};

double probe_change(mh_rect area, uint64_t before) {
    for (double start = clock_ms(); screen_hash(area) == before; sleep_ms(POLL_MS)) {
        ck_assert_msg(clock_ms() - start < 60000, "nothing showed at %.0f,%.0f", area.left,
                      area.top);
    }
    return clock_ms();
}

/* Neither paper, nor a grey background, nor the bare screen is this much redder than blue. */
static bool has_ink(mh_vec2 place) {
    for (int i = 0; i < 8; i++) {
        uint32_t color = screen_pixel(mh_add(place, mh_vec(i, i)));
        if ((color >> 16) > (color & 0xFF) + 12) {
            return true;
        }
    }
    return false;
}

double probe_ink(mh_rect area) {
    double start = clock_ms();
    for (int i = 0; i < 9; i++) {
        int row = i / 3;
        mh_vec2 place = mh_vec(area.left + mh_rect_size(area).x * (i % 3) / 2,
                               area.top + mh_rect_size(area).y * row / 2);
        while (!has_ink(place) && !has_ink(mh_add(place, mh_vec(2, 0)))) {
            ck_assert_msg(clock_ms() - start < TIMEOUT_MS, "no ink at %.0f,%.0f", place.x, place.y);
            sleep_ms(10);
        }
    }
    return clock_ms();
}

static mh_vec2 place_of(int line, double step) {
    return mh_vec(576 + step * STEP_PIXELS, 690 + 32 * line);
}

static mh_rect column_behind(int line, int step) {
    mh_vec2 middle = place_of(line, step - 0.5);
    return mh_rect_of(middle.x, middle.y - 3, middle.x + 1, middle.y + 4);
}

static latency summarise(double *times) {
    return (latency){percentile(times, (size_t)LINES * STEPS, 0.5),
                     percentile(times, (size_t)LINES * STEPS, 0.95)};
}

latency probe_pen(void) {
    double times[LINES * STEPS];
    for (int line = 0; line < LINES; line++) {
        pen_hover(place_of(line, 0));
        sleep_ms(PAUSE_MS);
        pen_down(place_of(line, 0), 0.8);
        for (int step = 1; step <= STEPS; step++) {
            sleep_ms(PAUSE_MS);
            uint64_t before = screen_hash(column_behind(line, step));
            double start = clock_ms();
            pen_move(place_of(line, step), 0.8);
            times[line * STEPS + step - 1] =
                probe_change(column_behind(line, step), before) - start;
        }
        pen_up();
    }
    pen_leave();
    return summarise(times);
}

/* Nine fingers, each writing loops in a place of its own. */
static void scribble(int frame, touch_phase phase) {
    for (unsigned finger = 1; finger < FINGERS; finger++) {
        mh_vec2 middle = mh_vec(200.0 * finger - 100 + frame % 100, finger % 2 ? 250 : 450);
        touch_sample(finger, phase, mh_add(middle, mh_polar(0.2 * frame + finger, 30)), 0.5);
    }
}

latency probe_ten_fingers(void) {
    const int frames_in_a_pause = (int)(PAUSE_MS / PANEL_FRAME_MS);
    double times[LINES * STEPS];
    for (int line = 0; line < LINES; line++) {
        scribble(0, TOUCH_DOWN);
        touch_down(0, place_of(line + LINES, 0));
        for (int frame = 1; frame <= STEPS * frames_in_a_pause; frame++) {
            int step = frame / frames_in_a_pause;
            mh_rect column = column_behind(line + LINES, step);
            sleep_ms(PANEL_FRAME_MS - fmod(clock_ms(), PANEL_FRAME_MS));
            uint64_t before = screen_hash(column);
            scribble(frame, TOUCH_MOVE);
            double start = clock_ms();
            touch_move(0, place_of(line + LINES, step));
            if (frame % frames_in_a_pause == 0) {
                times[line * STEPS + step - 1] = probe_change(column, before) - start;
            }
        }
        for (unsigned finger = 0; finger < FINGERS; finger++) {
            touch_up(finger);
        }
    }
    return summarise(times);
}

/* Empty if the thread has ended meanwhile. */
static const char *read_fact(const char *folder, const char *name, char *text, size_t size) {
    snprintf(text, size, "%s/%s", folder, name);
    FILE *file = fopen(text, "r");
    text[file ? fread(text, 1, size - 1, file) : 0] = '\0';
    if (file) {
        fclose(file);
    }
    return text;
}

static double number_after(const char *text, const char *label) {
    const char *found = strstr(text, label);
    return found ? strtod(found + strlen(label), NULL) : 0;
}

static void add_usage(usage *total, long id) {
    char text[4096];
    glob_t threads = {0};
    snprintf(text, sizeof text, "/proc/%ld/task/*", id);
    glob(text, 0, NULL, &threads);
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        const char *thread = threads.gl_pathv[i];
        total->cpu_ms += strtod(read_fact(thread, "schedstat", text, sizeof text), NULL) / 1e6;
        read_fact(thread, "status", text, sizeof text);
        total->wake_ups += number_after(text, "\nvoluntary_ctxt_switches:");
        total->peak_mib += i == 0 ? number_after(text, "VmHWM:") / 1024 : 0;
        read_fact(thread, "children", text, sizeof text);
        char *rest = text;
        for (long child; (child = strtol(rest, &rest, 10));) {
            add_usage(total, child);
        }
    }
    globfree(&threads);
}

usage probe_usage_or_none(const process *subject) {
    usage total = {0};
    add_usage(&total, subject->id);
    return total;
}

usage probe_usage(const process *subject) {
    usage total = probe_usage_or_none(subject);
    ck_assert_msg(total.peak_mib > 0, "the program has ended");
    return total;
}

void probe_await_rest(const process *subject) {
    double before = -HUGE_VAL;
    for (double now; (now = probe_usage(subject).cpu_ms) - before > 10; sleep_ms(1000)) {
        before = now;
    }
}

cost probe_command(process *command) {
    double start = clock_ms();
    int status = 0;
    struct rusage used;
    ck_assert_int_eq(wait4(command->id, &status, 0, &used), command->id);
    janitor_forget(command->id);
    command->ended = true;
    ck_assert_msg(status == 0, "the command failed with status %#x", (unsigned)status);
    return (cost){(clock_ms() - start) / 1000, (double)used.ru_maxrss / 1024};
}
