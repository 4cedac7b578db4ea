#include "wide_lesson.h"

#include "audio/codec.h"
#include "board/arrange.h"
#include "board/bookmarks.h"
#include "rig/rig.h"
#include "session/session.h"
#include "session/voice.h"

enum {
    /* Session time is not the timeline's. */
    ORIGIN_MS = 1000,
    WORD_POINTS = 40,
    FRAMES_PER_SECOND = 1000 / MH_VOICE_FRAME_MS
};

typedef struct teacher {
    mh_session *session;
    mh_editor *editor;
    mh_id author, page;
    mh_handle step;
} teacher;

static double ms_of(double seconds) {
    return ORIGIN_MS + 1000 * seconds;
}

static void begin_step(teacher *self, double seconds) {
    mh_editor_end_step(self->editor, self->step);
    mh_editor_set_time(self->editor, ms_of(seconds), 0);
    self->step = mh_editor_begin_step(self->editor, self->author);
}

static mh_id put(teacher *self, double seconds, mh_object object, mh_point_list points) {
    begin_step(self, seconds);
    object.page = self->page;
    mh_patch patch = mh_patch_of(&object);
    mh_id id = mh_editor_add(self->editor, self->step, &patch, points);
    ck_assert_uint_ne(id, 0);
    return id;
}

static const mh_object pen = {.kind = MH_KIND_STROKE, .color = 0x0B62C4FF, .width = 5};

static void put_word(teacher *self, double seconds, double x, double y) {
    mh_point points[WORD_POINTS];
    for (int i = 0; i < WORD_POINTS; i++) {
        points[i] = (mh_point){mh_add(mh_vec(x + 3 * i, y), mh_polar(i / 1.7, 22)), 0.5,
                               ms_of(seconds) + 10 * i};
    }
    put(self, seconds, pen, (mh_point_list){points, WORD_POINTS});
}

static void put_line(teacher *self, double seconds, mh_vec2 from, double length) {
    const mh_point points[] = {{from, 0.5, ms_of(seconds)},
                               {{from.x + length, from.y}, 0.5, ms_of(seconds) + length}};
    put(self, seconds, pen, (mh_point_list){points, MH_COUNT(points)});
}

static mh_id put_text(teacher *self, double seconds, const char *text, double y) {
    return put(self, seconds,
               (mh_object){.kind = MH_KIND_TEXT,
                           .text = text,
                           .text_size = 28,
                           .color = 0xFF,
                           .extent = {300, 40},
                           .transform = mh_placement(mh_vec(0, y), 0, 1)},
               (mh_point_list){0});
}

static void write_first_page(teacher *self) {
    mh_id erased = put_text(self, 1, "Erased early", 0);
    for (int i = 0; i < 6; i++) {
        put_word(self, 1 + i / 2.0, 170 * (i % 3), i < 3 ? 100 : 200);
    }
    begin_step(self, 4.5);
    ck_assert(mh_editor_remove(self->editor, self->step, erased));
    put_line(self, 5, mh_vec(40000, 40000), 1);
    mh_id slip = mh_board_node(mh_editor_board(self->editor), mh_editor_last_id(self->editor))
                     ->creation->operation.step;
    begin_step(self, 5.5);
    mh_editor_mark(self->editor, self->author, slip, MH_STEP_UNDONE);
    put_line(self, 6, mh_vec(3000, 300), 400);
    ck_assert(mh_bookmark_add(self->editor, (int64_t)ms_of(6), WIDE_BOOKMARK));
    for (int i = 0; i < 5; i++) {
        put_word(self, 6.5 + i / 2.0, 3000 + 170 * (i % 3), i < 3 ? 100 : 200);
    }
}

static bool has_tone(int64_t frame) {
    int64_t second = frame / FRAMES_PER_SECOND;
    return second == 6 || (second >= 30 && second < 33) || second == 3600;
}

/* Encoding an hour would take long, so the packet of a long silence is used again. */
static void record(const teacher *self, int64_t from_second, int64_t to_second) {
    mh_recording_id recording = mh_session_begin_recording(self->session);
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    mh_span packet = {0};
    bool is_kept = true;
    for (int64_t i = from_second * FRAMES_PER_SECOND; i < to_second * FRAMES_PER_SECOND; i++) {
        if (!packet.size || has_tone(i) || has_tone(i - FRAMES_PER_SECOND)) {
            int16_t samples[MH_AUDIO_FRAME_SAMPLES] = {0};
            for (int k = 0; k < MH_AUDIO_FRAME_SAMPLES && has_tone(i); k++) {
                samples[k] = (int16_t)mh_polar(2 * MH_PI * 500 * k / MH_AUDIO_RATE, 8000).y;
            }
            packet = mh_audio_encode(encoder, samples);
        }
        is_kept &= mh_session_add_voice(self->session, recording, ORIGIN_MS / MH_VOICE_FRAME_MS + i,
                                        packet, has_tone(i));
    }
    ck_assert(is_kept);
    mh_audio_encoder_destroy(encoder);
}

void wide_lesson_write(const char *name) {
    mh_error error;
    teacher self = {.session = mh_session_open(scratch_path(name), NULL, NULL, &error)};
    ck_assert_msg(self.session, "%s", error.message);
    self.editor = mh_session_editor(self.session);
    mh_editor_set_time(self.editor, ms_of(0), 0);
    mh_patch author = mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = "Ada"});
    self.author = mh_editor_add(self.editor, MH_NO_STEP, &author, (mh_point_list){0});
    const mh_id pages[] = {
        mh_page_add(self.editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_GRID),
        mh_page_add(self.editor, MH_NO_STEP, 1, MH_PAPER_LIGHT, MH_PATTERN_PLAIN)};
    self.page = pages[0];
    write_first_page(&self);
    self.page = pages[1];
    put(&self, 12, (mh_object){.kind = MH_KIND_PAGE_TURN}, (mh_point_list){0});
    put_text(&self, 12, "Other page", 0);
    for (int i = 0; i < 14; i++) {
        int row = i / 6;
        self.page = pages[1 - i % 2];
        put_word(&self, 13 + i / 2.0, 85 * (i % 6), 360 + 70 * row);
    }
    self.page = pages[1];
    put_line(&self, 3600, mh_vec(0, 600), 400);
    put_text(&self, 3600.5, "Made late", 620);
    mh_editor_end_step(self.editor, self.step);
    record(&self, 0, 10);
    record(&self, 11, 3605);
    record(&self, 29, 31);
    ck_assert_msg(mh_session_close(self.session, &error), "%s", error.message);
}
