#include "inspector/recording.h"

#include <string.h>

enum {
    MAX_SAMPLES = 500000
};

static void extend(char **text, const char *format, ...) MH_PRINTF(2, 3);
static void extend(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *more = mh_format_list(format, arguments);
    va_end(arguments);
    char *longer = mh_format("%s%s", *text, more);
    free(more);
    free(*text);
    *text = longer;
}

static mh_sample *find_down(mh_recording *recording, uint64_t pointer_id) {
    MH_EACH (mh_sample, each, &recording->down) {
        if (each->pointer_id == pointer_id) {
            return each;
        }
    }
    return NULL;
}

static void tally_landing(mh_recording *recording, const mh_sample *sample) {
    mh_device_tally *tally = &recording->tallies[sample->kind];
    MH_PUSH(&recording->down, *sample);
    size_t at_once = 0;
    MH_EACH (const mh_sample, each, &recording->down) {
        at_once += each->kind == sample->kind;
    }
    tally->most_at_once = at_once > tally->most_at_once ? at_once : tally->most_at_once;
    if (tally->contacts++ == 0) {
        tally->least_pressure = tally->most_pressure = sample->pressure;
    }
}

static void tally_move(mh_device_tally *tally, mh_sample *last, const mh_sample *sample) {
    tally->intervals++;
    tally->interval_ms += sample->time - last->time;
    tally->least_pressure = mh_min(tally->least_pressure, sample->pressure);
    tally->most_pressure = mh_max(tally->most_pressure, sample->pressure);
    *last = *sample;
}

static void tally_sample(mh_recording *recording, const mh_sample *sample) {
    mh_sample *last = find_down(recording, sample->pointer_id);
    mh_device_tally *tally = &recording->tallies[last ? last->kind : sample->kind];
    if (last && sample->phase == MH_SAMPLE_MOVE) {
        tally_move(tally, last, sample);
    } else if (last) {
        MH_REMOVE(&recording->down, (size_t)(last - recording->down.items));
        tally->cancelled += sample->phase == MH_SAMPLE_CANCEL;
        tally->unpaired += sample->phase != MH_SAMPLE_UP && sample->phase != MH_SAMPLE_CANCEL;
    } else {
        tally->unpaired += sample->phase == MH_SAMPLE_MOVE || sample->phase == MH_SAMPLE_UP;
    }
    if (sample->phase == MH_SAMPLE_DOWN) {
        tally_landing(recording, sample);
    }
    tally->hovers |= sample->phase == MH_SAMPLE_HOVER;
    tally->flags |= sample->flags;
    tally->buttons |= sample->buttons;
}

void mh_recording_add(mh_recording *recording, const mh_sample *sample) {
    mh_sample kept = *sample;
    if (sample->phase == MH_SAMPLE_LOST) {
        kept = (mh_sample){
            .pointer_id = sample->pointer_id, .phase = sample->phase, .time = sample->time};
    }
    tally_sample(recording, &kept);
    if (recording->samples.count < MAX_SAMPLES) {
        MH_PUSH(&recording->samples, kept);
    }
}

void mh_recording_release(mh_recording *recording) {
    MH_RELEASE(&recording->samples);
    MH_RELEASE(&recording->down);
    *recording = (mh_recording){0};
}

static char *describe(const char *name, const mh_device_tally *tally, bool is_pen) {
    char *text = mh_format("%s: %zu contact%s, at most %zu at once", name, tally->contacts,
                           tally->contacts == 1 ? "" : "s", tally->most_at_once);
    if (tally->interval_ms > 0) {
        extend(&text, ", %.0f samples a second each",
               1000 * (double)tally->intervals / tally->interval_ms);
    }
    extend(&text, ". Gave position");
    if (tally->flags & MH_POINTER_HAS_PRESSURE) {
        extend(&text, ", pressure from %.2f to %.2f", tally->least_pressure, tally->most_pressure);
    }
    extend(&text, "%s%s%s%s%s%s.", tally->flags & MH_POINTER_HAS_AREA ? ", contact area" : "",
           tally->flags & MH_POINTER_HAS_TILT ? ", tilt" : "",
           tally->flags & MH_POINTER_HAS_ROTATION ? ", rotation" : "",
           tally->hovers ? ", hover" : "", tally->flags & MH_POINTER_ERASER ? ", eraser end" : "",
           is_pen && tally->buttons & MH_BUTTON_SECONDARY ? ", barrel button" : "");
    if (tally->cancelled) {
        extend(&text, " Cancelled by the system: %zu.", tally->cancelled);
    }
    if (tally->unpaired) {
        extend(&text, " Missing a landing or a lift: %zu.", tally->unpaired);
    }
    return text;
}

void mh_recording_describe(const mh_recording *recording, mh_strings *lines) {
    static const char *const names[] = {
        [MH_POINTER_TOUCH] = "Fingers", [MH_POINTER_PEN] = "Pen", [MH_POINTER_MOUSE] = "Mouse"};
    for (size_t kind = MH_POINTER_TOUCH; kind <= MH_POINTER_MOUSE; kind++) {
        if (recording->tallies[kind].contacts || recording->tallies[kind].unpaired) {
            MH_PUSH(lines,
                    describe(names[kind], &recording->tallies[kind], kind == MH_POINTER_PEN));
        }
    }
    if (recording->samples.count == MAX_SAMPLES) {
        MH_PUSH(lines, mh_format("The trace holds only the first %d samples.", MAX_SAMPLES));
    }
}

const char *mh_sample_device(const mh_sample *sample) {
    if (sample->kind == MH_POINTER_PEN) {
        return sample->flags & MH_POINTER_ERASER ? "eraser" : "pen";
    }
    return sample->kind == MH_POINTER_MOUSE ? "mouse" : "touch";
}

char *mh_sample_extras(const mh_sample *sample) {
    char *text = mh_string_copy("");
    if (sample->flags & MH_POINTER_HAS_AREA) {
        extend(&text, " area %.0fx%.0f", sample->area.x, sample->area.y);
    }
    if (sample->flags & MH_POINTER_HAS_TILT) {
        extend(&text, " tilt %.0f,%.0f", sample->tilt.x, sample->tilt.y);
    }
    if (sample->flags & MH_POINTER_HAS_ROTATION) {
        extend(&text, " rotation %.0f", sample->rotation);
    }
    if (sample->buttons & ~(uint32_t)MH_BUTTON_PRIMARY) {
        extend(&text, " buttons %u", (unsigned)sample->buttons);
    }
    return text;
}

/* What a touch screen or pen cannot play back goes into comments. */
static char *trace_line(const mh_sample *sample, mh_time start, mh_vec2 size) {
    static const char *const phases[] = {[MH_SAMPLE_HOVER] = "hover",
                                         [MH_SAMPLE_DOWN] = "down",
                                         [MH_SAMPLE_MOVE] = "move",
                                         [MH_SAMPLE_UP] = "up",
                                         [MH_SAMPLE_CANCEL] = "up"};
    unsigned long long id = sample->pointer_id;
    if (sample->phase == MH_SAMPLE_LOST) {
        return mh_format("# %.1f lost %llu\n", sample->time - start, id);
    }
    bool plays = sample->kind == MH_POINTER_PEN ||
                 (sample->kind == MH_POINTER_TOUCH && sample->phase != MH_SAMPLE_HOVER);
    char *extras = mh_sample_extras(sample);
    char *line = mh_format("%s%.1f %s %llu %s %.6f %.6f %.3f # flags %#x%s%s\n", plays ? "" : "# ",
                           sample->time - start, mh_sample_device(sample), id,
                           phases[sample->phase], sample->position.x / size.x,
                           sample->position.y / size.y, sample->pressure, (unsigned)sample->flags,
                           extras, sample->phase == MH_SAMPLE_CANCEL ? " cancelled" : "");
    free(extras);
    return line;
}

static void append_owned(mh_bytes *trace, char *line) {
    mh_bytes_append(trace, line, strlen(line));
    free(line);
}

void mh_recording_write(const mh_recording *recording, const mh_strings *heading, mh_vec2 size,
                        mh_bytes *trace) {
    MH_EACH (char *const, line, heading) {
        append_owned(trace, mh_format("# %.*s\n", (int)strcspn(*line, "\r\n"), *line));
    }
    MH_EACH (const mh_sample, sample, &recording->samples) {
        append_owned(trace, trace_line(sample, recording->samples.items[0].time, size));
    }
}
