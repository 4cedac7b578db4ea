#include "rig/trace.h"

#include "rig/fail.h"
#include "rig/input_clock.h"
#include "rig/process.h"
#include "rig/scratch.h"
#include "rig/touch.h"

#include <stdint.h>
#include <string.h>

typedef struct line_reader {
    const char *path;
    int number;
    char *rest;
} line_reader;

static bool has_word(line_reader *line) {
    line->rest += strspn(line->rest, " \t\r");
    return *line->rest != '\0';
}

static double read_number(line_reader *line) {
    char *start = line->rest;
    double value = strtod(start, &line->rest);
    RIG_REQUIRE(line->rest != start, "%s:%d: expected a number", line->path, line->number);
    return value;
}

static int read_choice(line_reader *line, const char *const *choices) {
    size_t length = has_word(line) ? strcspn(line->rest, " \t\r") : 0;
    for (int i = 0; choices[i]; i++) {
        if (strlen(choices[i]) == length && mh_string_starts_with(line->rest, choices[i])) {
            line->rest += length;
            return i;
        }
    }
    rig_fail("%s:%d: expected a word such as \"%s\"", line->path, line->number, choices[0]);
}

static trace_sample read_sample(line_reader *line) {
    trace_sample sample;
    sample.ms = read_number(line);
    sample.device = (trace_device)read_choice(line, WORDS("touch", "pen", "eraser"));
    sample.id = (unsigned)(uint64_t)read_number(line);
    sample.phase = (trace_phase)read_choice(line, WORDS("down", "move", "up", "hover"));
    sample.at.x = read_number(line);
    sample.at.y = read_number(line);
    sample.pressure = has_word(line) ? read_number(line) : 0.5;
    return sample;
}

const trace *trace_read(const char *path) {
    trace *recording = scratch_keep(MH_NEW(trace));
    char *text = scratch_keep(mh_string_copy(read_text(path)));
    for (int number = 1; text; number++) {
        line_reader line = {path, number, strsep(&text, "\n")};
        line.rest[strcspn(line.rest, "#")] = '\0';
        if (has_word(&line)) {
            MH_PUSH(&recording->samples, read_sample(&line));
            recording->contacts += MH_LAST(&recording->samples).phase == TRACE_DOWN;
        }
    }
    return recording;
}

static void play_touch(const trace_sample *sample, mh_vec2 at) {
    static const touch_phase phases[] = {
        [TRACE_DOWN] = TOUCH_DOWN, [TRACE_MOVE] = TOUCH_MOVE, [TRACE_UP] = TOUCH_UP};
    RIG_REQUIRE(sample->phase != TRACE_HOVER, "a finger cannot hover");
    touch_sample(sample->id, phases[sample->phase], at, sample->pressure);
}

static void play_pen(const trace_sample *sample, mh_vec2 at) {
    pen_use(sample->device == TRACE_PEN ? PEN_TIP : PEN_ERASER);
    if (sample->phase == TRACE_DOWN) {
        pen_down(at, sample->pressure);
        return;
    }
    pen_move(at, sample->pressure);
    if (sample->phase == TRACE_UP) {
        pen_up();
    }
}

void trace_play(const trace *recording, mh_rect area, double speed) {
    double last_ms = 0;
    input_clock_hold();
    MH_EACH (const trace_sample, sample, &recording->samples) {
        input_clock_advance((sample->ms - last_ms) / speed);
        last_ms = sample->ms;
        mh_vec2 at = {area.left + sample->at.x * (area.right - area.left),
                      area.top + sample->at.y * (area.bottom - area.top)};
        if (sample->device == TRACE_TOUCH) {
            play_touch(sample, at);
        } else {
            play_pen(sample, at);
        }
    }
    input_clock_release();
    pen_leave();
    pen_use(PEN_TIP);
}
