/* Saving and reading voice, and what copies of a session get of it. */
#include "board/timeline.h"
#include "boards.h"
#include "db/voice_store.h"
#include "faulty_disk.h"
#include "platform/files.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "session/excerpt.h"
#include "session/recovery.h"
#include "session/visits.h"
#include "support/marked_voice.h"
#include "support/require.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "version_files.h"

#include <string.h>

#define LESSON "lesson.mhs"
#define MINUTE ((int64_t)3000) /* frames */
enum {
    ALL = 1000000,
    PAUSE_MS = 5
};

static mh_error error;

static mh_origin file(const char *name) {
    return (mh_origin){.path = scratch_path(name)};
}

static int version_of(const char *name) {
    return scratch_read(name)[63];
}

static void begin_lesson(void) {
    version_draw(LESSON);
}

static void record(const char *name, int64_t first, int64_t end) {
    mh_session *session = version_open(name);
    marked_record(session, 0, first, end);
    version_close(session);
}

static void ignore(void *context) {
    (void)context;
}

static mh_session *open_wall(const char *name) {
    mh_session_options options = {.home = scratch_path("home"), .on_status = ignore};
    mh_session *session = mh_session_open_with(scratch_path(name), &options, &error);
    ck_assert_msg(session, "%s", error.message);
    return session;
}

static void expect_span(mh_time_span span, int64_t start, int64_t end) {
    ck_assert_int_eq(span.start, start);
    ck_assert_int_eq(span.end, end);
}

static void expect_two_recordings(mh_origin origin) {
    mh_voice_index index = {0};
    ck_assert_msg(mh_origin_read_voice_index(origin, &index, &error), "%s", error.message);
    REQUIRE(index.recordings.count == 2 && index.recorded.count == 2 && index.speech.count == 4);
    expect_span(index.recordings.items[0].span, 2000, 12000);
    ck_assert_int_eq(index.recordings.items[0].duration_ms, 6000);
    expect_span(index.recordings.items[1].span, 11000, 13000);
    expect_span(index.recorded.items[0], 2000, 6000);
    expect_span(index.recorded.items[1], 10000, 13000);
    expect_span(index.speech.items[0], 2000, 3200);
    expect_span(index.speech.items[3], 12000, 13000);
    ck_assert_uint_eq(marked_count(origin, 0, ALL), 400);
    ck_assert_uint_eq(marked_count(origin, 290, 560), 10 + 60 + 10);
    mh_voice_index_release(&index);
}

static mh_origin parent;

static bool ask_parent(mh_span request, mh_bytes *answer) {
    mh_origin_answer_voice(parent, request, answer);
    return true;
}

static bool lasts(void *context) {
    (void)context;
    return true;
}

START_TEST(every_kind_of_origin_reads_the_same_voice) {
    mh_session *session = open_wall(LESSON);
    parent = mh_origin_share(mh_origin_of(session));
    parent.cancel_check.lasts = lasts;
    mh_recording_id paused = marked_record(session, 0, 100, 300);
    ck_assert(mh_session_settle(session));
    marked_record(session, paused, 500, 600);
    marked_record(session, 0, 550, 650);
    expect_two_recordings(mh_origin_of(session));
    expect_two_recordings(parent);
    expect_two_recordings((mh_origin){.read_voice = ask_parent});
    version_close(session);
    expect_two_recordings(parent);
    expect_two_recordings(file(LESSON));
    mh_origin_release(&parent);

    parent = file("missing.mhs");
    mh_voice_index index = {0};
    ck_assert(!mh_origin_read_voice_index((mh_origin){.read_voice = ask_parent}, &index, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "missing.mhs"));
}
END_TEST

START_TEST(a_frame_is_due_in_the_file_within_300_ms_without_any_ink) {
    mh_session *session = version_open(LESSON);
    marked_record(session, 0, 0, 1);
    ck_assert(mh_session_deadline(session) <= mh_clock_now() + 300);
    while (!marked_count(file(LESSON), 0, 1)) {
        mh_thread_sleep(PAUSE_MS);
        mh_session_tick(session);
    }
    ck_assert(mh_session_deadline(session) == HUGE_VAL);
    version_close(session);
}
END_TEST

START_TEST(only_voice_raises_the_version_and_time_goes_on_after_it) {
    mh_session *session = version_open(LESSON);
    mh_recording_id recording = mh_session_begin_recording(session);
    static const uint8_t large[MH_VOICE_MAX_PACKET + 1];
    ck_assert(!mh_session_add_voice(session, recording, 0, (mh_span){large, sizeof large}, true));
    ck_assert(!mh_session_add_voice(session, recording, 0, (mh_span){0}, true));
    ck_assert(!mh_session_add_voice(session, recording, -1, marked_packet(0), true));
    mh_session_delete_voice(session, MH_EVERY_RECORDING, MH_VOICE_ALL_TIME);
    version_close(session);
    ck_assert_int_eq(version_of(LESSON), 1);

    record(LESSON, 60 * MINUTE, 60 * MINUTE + 50);
    ck_assert_int_eq(version_of(LESSON), 2);
    session = version_open(LESSON);
    ck_assert(mh_editor_time(mh_session_editor(session)) >= 3601000);
    ck_assert_uint_eq(mh_session_voice_revision(session), 0);
    version_close(session);
}
END_TEST

/* bench/voice_storage_bench.c records the whole hour. */
START_TEST(small_commits_pack_into_a_quarter_of_a_megabyte_a_minute) {
    faulty_disk_install(); /* only to spare the real disk's syncs */
    int64_t before = (int64_t)mh_file_stat(scratch_path(LESSON)).size;
    mh_session *session = version_open(LESSON);
    mh_recording_id recording = 0;
    for (int64_t frame = 0; frame < 2 * MINUTE; frame += 15) {
        recording = marked_record(session, recording, frame, frame + 15);
        REQUIRE(mh_session_settle(session));
    }
    version_close(session);
    faulty_disk_remove();
    ck_assert_int_lt((int64_t)mh_file_stat(scratch_path(LESSON)).size - before, 500000);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), 2 * MINUTE);
}
END_TEST

START_TEST(a_duplicate_has_the_voice_and_a_copy_without_history_none) {
    record(LESSON, 0, 6 * MINUTE);
    version_duplicate(LESSON, "duplicate.mhs", false);
    ck_assert_uint_eq(marked_count(file("duplicate.mhs"), 0, ALL), 6 * MINUTE);
    version_duplicate(LESSON, "clean.mhs", true);
    ck_assert_int_eq(version_of("clean.mhs"), 1);
    ck_assert(!marked_is_on_disk(scratch_path("clean.mhs"), 0, ALL));
}
END_TEST

START_TEST(a_continued_session_has_the_voice_up_to_that_moment) {
    record(LESSON, 100, 1000);
    mh_board *board = mh_origin_read(file(LESSON), &error);
    mh_batch batch = {0};
    mh_board_horizon(board)->time = _i ? 10010 : 1990;
    mh_excerpt_history(&batch, board);
    ck_assert(mh_excerpt_write(&batch, file(LESSON), scratch_path("next.mhs"), &error));
    mh_board_destroy(board);
    ck_assert_uint_eq(marked_count(file("next.mhs"), 0, ALL), _i ? 400 : 0);
    ck_assert(!marked_is_on_disk(scratch_path("next.mhs"), 500, ALL));
    ck_assert_int_eq(version_of("next.mhs"), _i ? 2 : 1);
}
END_TEST

START_TEST(a_visit_takes_no_voice) {
    char *path = mh_visit_new_path(scratch_path("home"), MH_VISIT_PASSING, &error);
    mh_session *session =
        mh_session_open_with(path, &(mh_session_options){.home = scratch_path("home")}, &error);
    REQUIRE(session);
    ck_assert(!mh_session_add_voice(session, 1, 0, marked_packet(0), true));
    version_close(session);
    free(path);
}
END_TEST

/* More than the backlog keeps, so the new file has to take it from another. */
START_TEST(a_move_takes_all_of_the_voice_along) {
    record(LESSON, 0, MINUTE);
    mh_session *session = _i ? open_wall(LESSON) : version_open(LESSON);
    mh_recording_id recording = marked_record(session, 0, MINUTE, 3 * MINUTE);
    ck_assert(mh_session_settle(session));
    marked_record(session, recording, 3 * MINUTE, 3 * MINUTE + 10);
    ck_assert_msg(mh_session_move(session, scratch_path("new.mhs"), &error), "%s", error.message);
    marked_record(session, recording, 3 * MINUTE + 10, 4 * MINUTE);
    ck_assert_uint_eq(marked_count(mh_origin_of(session), 0, ALL), 4 * MINUTE);
    version_close(session);
    ck_assert_uint_eq(marked_count(file("new.mhs"), 0, ALL), 4 * MINUTE);
}
END_TEST

START_TEST(voice_waits_for_a_full_disk_for_an_hour_and_no_longer) {
    faulty_disk_install();
    mh_session *session = version_open(LESSON);
    faulty_disk_fail(0, INT32_MAX, true);
    mh_recording_id recording = marked_record(session, 0, 0, 60 * MINUTE);
    ck_assert(!mh_session_settle(session));
    int64_t end = 60 * MINUTE;
    while (
        mh_session_add_voice(session, recording, end, marked_packet(end), marked_is_speech(end))) {
        REQUIRE(++end < 62 * MINUTE);
    }
    faulty_disk_fail(0, 0, false);
    ck_assert(mh_session_settle(session));
    marked_record(session, recording, end, end + 1);
    version_close(session);
    faulty_disk_remove();
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), (size_t)end + 1);
    ck_assert_uint_lt(mh_file_stat(scratch_path(LESSON)).size, 15000000);
}
END_TEST

/* The recovery copy is opened later, and so is on a sound disk. */
START_TEST(a_file_that_failed_catches_up_from_the_recovery_copy) {
    ck_assert(mh_folder_make(scratch_path("home"), NULL));
    scratch_write("home/recovery", "", 0);
    faulty_disk_install();
    mh_session *session = open_wall(LESSON);
    faulty_disk_remove();
    ck_assert(mh_file_remove(scratch_path("home/recovery"), NULL));
    faulty_disk_fail(0, INT32_MAX, true);
    mh_recording_id recording = marked_record(session, 0, 0, 59 * MINUTE);
    mh_session_flush(session);
    /* Memory has room for these only once it has let go of the others. */
    for (int64_t end = 59 * MINUTE; end < 63 * MINUTE;) {
        if (mh_session_add_voice(session, recording, end, marked_packet(end),
                                 marked_is_speech(end))) {
            end++;
        } else {
            mh_thread_sleep(PAUSE_MS);
            mh_session_tick(session);
        }
    }
    ck_assert(!mh_session_settle(session));
    faulty_disk_fail(0, 0, false);
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), 63 * MINUTE);
}
END_TEST

#ifndef _WIN32
START_TEST(a_file_that_is_removed_while_open_is_written_again_with_its_voice) {
    record(LESSON, 0, 500);
    mh_session *session = _i ? open_wall(LESSON) : version_open(LESSON);
    ck_assert(mh_file_remove(scratch_path(LESSON), NULL));
    marked_record(session, 0, 500, 600);
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), 600);
}
END_TEST
#endif

static bool has_spoilt(mh_origin origin) {
    mh_voice_index index = {0};
    ck_assert_msg(mh_origin_read_voice_index(origin, &index, &error), "%s", error.message);
    bool is_spoilt = index.has_spoilt;
    mh_voice_index_release(&index);
    return is_spoilt;
}

START_TEST(spoilt_rows_are_left_out_and_the_session_takes_more) {
    static const char *const cases[] = {
        "UPDATE voice SET content = 'text' WHERE first = 0",
        "UPDATE voice SET content = zeroblob(8640) WHERE first = 0",
        "UPDATE voice SET content = substr(content, 1, 4000) WHERE first = 0",
        "UPDATE voice SET last = 9223372036854775807 WHERE first = 0",
        "UPDATE voice SET first = 'x', recording = -1 WHERE first = 0",
        "UPDATE voice SET recording = 5 WHERE first = 0",
    };
    record(LESSON, 0, 1000);
    ck_assert(!has_spoilt(file(LESSON)));
    version_run_sql(LESSON, cases[_i]);
    ck_assert(has_spoilt(file(LESSON)));
    version_run_sql(LESSON, "INSERT INTO voice_deletions SELECT recording, first, last, x'00' "
                            "FROM voice UNION ALL VALUES (1, 1, 1, zeroblob(99999))");
    ck_assert_uint_eq(marked_count(file(LESSON), 0, 100), 0);
    ck_assert_uint_eq(marked_count(file(LESSON), 150, ALL), 850);
    mh_session *session = version_open(LESSON);
    ck_assert(mh_editor_time(mh_session_editor(session)) < 3600000);
    ck_assert(has_spoilt(mh_origin_of(session)));
    marked_record(session, 0, 2000, 2100);
    mh_session_delete_voice(session, MH_EVERY_RECORDING, (mh_time_span){0, 20000});
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), 100);
    ck_assert(!marked_is_on_disk(scratch_path(LESSON), 150, 1000));
}
END_TEST

START_TEST(altered_voice_tables_count_as_damage) {
    static const char *const cases[] = {
        "DROP TABLE voice_deletions",
        "DROP TABLE voice; CREATE TABLE voice (recording, first, last, content)",
        "CREATE UNIQUE INDEX trap ON voice (content)",
    };
    record(LESSON, 0, 10);
    version_run_sql(LESSON, cases[_i]);
    ck_assert_ptr_null(mh_session_open(scratch_path(LESSON), NULL, NULL, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "damaged"));
}
END_TEST

START_TEST(recovery_keeps_the_voice_that_can_be_read) {
    record(LESSON, 0, MINUTE);
    mh_bytes bytes = {0};
    REQUIRE(mh_file_read(scratch_path(LESSON), SIZE_MAX, &bytes, NULL));
    memset(bytes.items, 0, 4096);
    /* Two pages of sound, of two rows: one has a wrong byte, and one is lost. */
    size_t spoilt = 0;
    for (size_t at = 0; at < bytes.count; at += 4096) {
        mh_span page = {bytes.items + at, 4096};
        if (marked_is_in(page, 500, 501)) {
            bytes.items[at + 2000] ^= 0x55;
            spoilt++;
        } else if (marked_is_in(page, 2000, 2001)) {
            memset(bytes.items + at, 0, 4096);
            spoilt++;
        }
    }
    ck_assert_uint_ge(spoilt, 2);
    scratch_write(LESSON, bytes.items, bytes.count);
    MH_RELEASE(&bytes);
    mh_recovery report;
    ck_assert(mh_session_recover(scratch_path(LESSON), scratch_path("copy.mhs"), &report, &error));
    size_t count = marked_count(file("copy.mhs"), 0, ALL);
    ck_assert(count < MINUTE && count > MINUTE - 150);
    ck_assert_uint_eq(marked_count(file("copy.mhs"), 0, 1000), 1000);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_checked_fixture(tests, begin_lesson, NULL);
    tcase_add_test(tests, every_kind_of_origin_reads_the_same_voice);
    tcase_add_test(tests, a_frame_is_due_in_the_file_within_300_ms_without_any_ink);
    tcase_add_test(tests, only_voice_raises_the_version_and_time_goes_on_after_it);
    tcase_add_test(tests, small_commits_pack_into_a_quarter_of_a_megabyte_a_minute);
    tcase_add_test(tests, a_duplicate_has_the_voice_and_a_copy_without_history_none);
    tcase_add_loop_test(tests, a_continued_session_has_the_voice_up_to_that_moment, 0, 2);
    tcase_add_test(tests, a_visit_takes_no_voice);
    tcase_add_loop_test(tests, a_move_takes_all_of_the_voice_along, 0, 2);
    tcase_add_test(tests, voice_waits_for_a_full_disk_for_an_hour_and_no_longer);
    tcase_add_test(tests, a_file_that_failed_catches_up_from_the_recovery_copy);
#ifndef _WIN32
    tcase_add_loop_test(tests, a_file_that_is_removed_while_open_is_written_again_with_its_voice, 0,
                        2);
#endif
    tcase_add_loop_test(tests, spoilt_rows_are_left_out_and_the_session_takes_more, 0, 6);
    tcase_add_loop_test(tests, altered_voice_tables_count_as_damage, 0, 3);
    tcase_add_test(tests, recovery_keeps_the_voice_that_can_be_read);
}
