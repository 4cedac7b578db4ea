/* A session's voice as samples. */
#include "audio/voice_reader.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "support/voices.h"

#include <string.h>

#define HOUR_MS 3600000
/* The codec's delay, which the recorder takes off and these tests do not, and the finder's error.
 */
#define SLACK_MS 12

static sound_samples heard;

static void end(void) {
    MH_RELEASE(&heard);
    scratch_end();
}

static const sound_samples *hear(mh_voice_reader *reader, int64_t from_ms, size_t duration_ms) {
    heard.count = duration_ms * MH_AUDIO_SAMPLES_PER_MS;
    MH_RESERVE(&heard, heard.count);
    /* In parts that straddle the frames. */
    for (size_t at = 0; at < heard.count; at += 700) {
        mh_voice_reader_read(reader, from_ms * MH_AUDIO_SAMPLES_PER_MS + (int64_t)at,
                             heard.items + at, heard.count - at < 700 ? heard.count - at : 700);
    }
    return &heard;
}

static mh_session *open_session(void) {
    mh_session *session = mh_session_open(scratch_path("lesson.mhs"), NULL, NULL, NULL);
    ck_assert_ptr_nonnull(session);
    mh_patch author = mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = "Ada"});
    mh_editor_add(mh_session_editor(session), MH_NO_STEP, &author, (mh_point_list){0});
    return session;
}

static mh_voice_reader *reader_of_file(void) {
    return mh_voice_reader_create((mh_origin){.path = scratch_path("lesson.mhs")});
}

START_TEST(tones_are_where_they_were_recorded_in_any_order_of_reading) {
    mh_session *session = open_session();
    mh_recording_id recording = mh_session_begin_recording(session);
    voice_add_tone(session, recording, 9000, 1500, 2000);
    voice_add_tone(session, recording, HOUR_MS, 2500, 400);
    ck_assert(mh_session_close(session, NULL));

    mh_voice_reader *reader = reader_of_file();
    ck_assert_double_eq_tol(tone_onset(hear(reader, HOUR_MS - 303, 1000), 2500, 0), 303, SLACK_MS);
    ck_assert_double_eq(tone_level(&heard, 703, 297), 0);
    ck_assert_double_eq_tol(tone_onset(hear(reader, -100, 12000), 1500, 0), 9100, SLACK_MS);
    ck_assert_double_eq(tone_level(&heard, 0, 9100), 0);
    /* There is no gap where it reads on. */
    for (int ms = 9200; ms < 11090; ms += 10) {
        ck_assert_double_gt(tone_level(&heard, ms, 10), 0.25);
    }
    ck_assert_double_gt(tone_level(hear(reader, 9990, 10), 0, 10), 0.25);
    ck_assert(!mh_voice_reader_has_failed(reader, NULL));
    mh_voice_reader_destroy(reader);
}
END_TEST

START_TEST(recordings_that_overlap_are_mixed_and_a_bad_packet_is_a_gap) {
    mh_session *session = open_session();
    mh_recording_id first = mh_session_begin_recording(session);
    voice_add_tone(session, first, 0, 1500, 1000);
    voice_add_tone(session, mh_session_begin_recording(session), 500, 2300, 1000);
    ck_assert(mh_session_add_voice(session, first, 100, mh_span_of_text("\xFF\xFF"), true));
    voice_add_tone(session, first, 2020, 1500, 400);
    ck_assert(mh_session_close(session, NULL));

    mh_voice_reader *reader = reader_of_file();
    hear(reader, 0, 2500);
    ck_assert_double_eq_tol(tone_level(&heard, 600, 300),
                            hypot(tone_level(&heard, 100, 300), tone_level(&heard, 1100, 300)),
                            0.03);
    ck_assert_double_eq_tol(tone_pitch(&heard, 100, 300), 1500, 5);
    ck_assert_double_eq_tol(tone_pitch(&heard, 1100, 300), 2300, 10);
    ck_assert_double_eq(tone_level(&heard, 2000, 20), 0);
    ck_assert_double_eq_tol(tone_onset(&heard, 1500, 1500), 2020, SLACK_MS);
    mh_voice_reader_destroy(reader);
}
END_TEST

START_TEST(what_is_deleted_from_an_open_session_falls_silent) {
    mh_session *session = open_session();
    voice_add_tone(session, mh_session_begin_recording(session), 0, 1500, 1000);
    mh_origin origin = mh_origin_share(mh_origin_of(session));
    mh_voice_reader *reader = mh_voice_reader_create(origin);
    ck_assert_double_gt(tone_level(hear(reader, 0, 1000), 500, 200), 0.25);
    mh_session_delete_voice(session, MH_EVERY_RECORDING, (mh_time_span){500, 700});
    mh_voice_reader_forget(reader);
    ck_assert_double_eq(tone_level(hear(reader, 0, 1000), 500, 200), 0);
    ck_assert_double_gt(tone_level(&heard, 300, 200), 0.25);
    mh_voice_reader_destroy(reader);
    mh_origin_release(&origin);
    ck_assert(mh_session_close(session, NULL));
}
END_TEST

START_TEST(a_file_that_has_gone_is_silent_and_says_so) {
    mh_voice_reader *reader = reader_of_file();
    ck_assert_double_eq(tone_level(hear(reader, 0, 100), 0, 100), 0);
    mh_error error;
    ck_assert(mh_voice_reader_has_failed(reader, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "lesson.mhs"));
    mh_voice_reader_destroy(reader);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, end);
    tcase_add_test(tests, tones_are_where_they_were_recorded_in_any_order_of_reading);
    tcase_add_test(tests, recordings_that_overlap_are_mixed_and_a_bad_packet_is_a_gap);
    tcase_add_test(tests, what_is_deleted_from_an_open_session_falls_silent);
    tcase_add_test(tests, a_file_that_has_gone_is_silent_and_says_so);
}
