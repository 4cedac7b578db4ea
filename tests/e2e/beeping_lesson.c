#include "beeping_lesson.h"

#include "board/arrange.h"
#include "rig/rig.h"
#include "support/voices.h"

double beeping_lesson_pitch(size_t index) {
    return 1200 + 400 * (double)(index % 8);
}

mh_vec2 beeping_lesson_place(size_t index) {
    return mh_vec(300 + 100 * (double)index, 400);
}

/* It shows all at once. */
static void draw_mark(mh_editor *editor, mh_id author, mh_id page, mh_vec2 place, double time) {
    mh_editor_set_time(editor, time, 0);
    mh_handle step = mh_editor_begin_step(editor, author);
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 40, .color = 0x000000FF});
    mh_editor_add(editor, step, &patch, (mh_point_list){&(mh_point){place, 1, time}, 1});
    mh_editor_end_step(editor, step);
}

void beeping_lesson_write(const char *name, const int64_t *times, size_t count,
                          bool records_quiet) {
    mh_session *session = mh_session_open(scratch_path(name), NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    mh_editor_set_time(editor, LESSON_ORIGIN_MS, 0);
    mh_id page = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_patch teacher = mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = "Ada"});
    mh_id author = mh_editor_add(editor, MH_NO_STEP, &teacher, (mh_point_list){0});
    mh_recording_id recording = mh_session_begin_recording(session);
    int64_t recorded = LESSON_ORIGIN_MS;
    for (size_t i = 0; i < count; i++) {
        int64_t time = LESSON_ORIGIN_MS + times[i];
        draw_mark(editor, author, page, beeping_lesson_place(i), (double)time);
        if (records_quiet) {
            voice_add_tone(session, recording, recorded, 0, time - recorded);
        }
        voice_add_tone(session, recording, time, beeping_lesson_pitch(i), LESSON_TONE_MS);
        recorded = time + LESSON_TONE_MS;
    }
    ck_assert(mh_session_close(session, NULL));
}
