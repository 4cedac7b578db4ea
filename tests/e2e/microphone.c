#include "microphone.h"

bool sign_says(const char *text) {
    return control_exists("recording/text") &&
           mh_string_equals(control_text("recording/text"), text);
}

void start_recording(void) {
    choose_from_menu("record");
    tap("seat1.record/start");
    WAIT_UNTIL(sign_says("Recording"));
}

const mh_voice_index *stored_voice(void) {
    static mh_voice_index index;
    mh_error error;
    ck_assert_msg(
        mh_origin_read_voice_index((mh_origin){.path = scratch_path(WALL_FILE)}, &index, &error),
        "%s", error.message);
    return &index;
}

mh_time_span last_stored_span(void) {
    const mh_time_spans *spans = &stored_voice()->recorded;
    return spans->count ? MH_LAST(spans) : (mh_time_span){0};
}

/* Wine stamps a touch only when the program reads it, so the promptest dot counts. */
double measure_session_clock(void) {
    double least = HUGE_VAL;
    for (size_t dot = 0; dot < CLOCK_DOTS; dot++) {
        input_clock_hold();
        double touched_at = clock_ms();
        touch_tap(at(1000 + 100 * (double)dot, 300));
        input_clock_release();
        await_count("stroke", dot + 1);
        const json_t *stroke = json_array_get(session_dump(WALL_FILE), dot);
        least = fmin(least, stroke_point_at(stroke, 0).ms - touched_at);
    }
    return least;
}
