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

double measure_session_clock(void) {
    size_t strokes = session_count(WALL_FILE, "stroke");
    input_clock_hold();
    double touched_at = clock_ms();
    touch_tap(at(1500, 300));
    input_clock_release();
    await_count("stroke", strokes + 1);
    json_t *dump = session_dump(WALL_FILE);
    return stroke_point_at(json_array_get(dump, json_array_size(dump) - 1), 0).ms - touched_at;
}
