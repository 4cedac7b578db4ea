/* Deleted voice leaves every file's bytes, and nothing brings it back. */
#include "boards.h"
#include "db/voice_store.h"
#include "faulty_disk.h"
#include "platform/files.h"
#include "platform/thread.h"
#include "session/recovery.h"
#include "session/recovery_copy.h"
#include "support/marked_voice.h"
#include "support/require.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "version_files.h"

#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include "platform/win32_text.h"
#endif

/* All that must be clean is in one folder, and the older versions are outside it. */
#define ROOM "room"
#define HOME "room/home"
#define LESSON "room/lesson.mhs"
#define RESCUED "room/lesson (rescued).mhs"
#define OLDER "older.mhs"
enum {
    FRAMES = 1000,
    SECRET_FIRST = 310,
    SECRET_END = 720,
    KEPT = FRAMES - (SECRET_END - SECRET_FIRST),
    ALL = 1000000,
    PAUSE_MS = 5
};
#define SECRET                                                                                     \
    ((mh_time_span){(int64_t)SECRET_FIRST * MH_VOICE_FRAME_MS,                                     \
                    (int64_t)SECRET_END * MH_VOICE_FRAME_MS})
#define AWAIT(session, condition)                                                                  \
    while (mh_session_tick(session), !(condition))                                                 \
    mh_thread_sleep(PAUSE_MS)

static mh_error error;
static mh_recording_id recording;

static mh_origin file(const char *name) {
    return (mh_origin){.path = scratch_path(name)};
}

static void begin_lesson(void) {
    ck_assert(mh_folder_make(scratch_path(HOME), NULL));
    version_draw(LESSON);
    mh_session *session = version_open(LESSON);
    recording = marked_record(session, 0, 0, FRAMES);
    version_close(session);
    version_copy(LESSON, OLDER);
}

static void ignore(void *context) {
    (void)context;
}

static mh_session *open_wall(void) {
    mh_session_options options = {.home = scratch_path(HOME), .on_status = ignore};
    mh_session *session = mh_session_open_with(scratch_path(LESSON), &options, &error);
    ck_assert_msg(session, "%s", error.message);
    return session;
}

static bool has_secret(const char *name) {
    return marked_is_on_disk(scratch_path(name), SECRET_FIRST, SECRET_END);
}

static void await_deletion(mh_session *session) {
    AWAIT(session, mh_session_voice_deletion(session, NULL) == MH_DELETION_DONE);
}

static void delete_secret(const char *name) {
    mh_session *session = version_open(name);
    mh_session_delete_voice(session, recording, SECRET);
    version_close(session);
}

static void expect_only_the_rest(const char *name) {
    ck_assert(!has_secret(ROOM));
    ck_assert_uint_eq(marked_count(file(name), 0, FRAMES), KEPT);
}

static const char *recovery_copy(void) {
    return scratch_own(
        mh_recovery_copy_path(HOME, scratch_own(mh_path_absolute(scratch_path(LESSON)))));
}

static void leave_recovery_copy(const char *of) {
    version_copy(of, recovery_copy());
}

START_TEST(once_it_is_done_no_file_has_a_byte_of_it) {
    mh_session *session = open_wall();
    mh_recording_id running = marked_record(session, 0, 2000, 2500);
    ck_assert(mh_session_settle(session));
    AWAIT(session, has_secret(HOME) && marked_is_on_disk(scratch_path(HOME), 2499, 2500));
    marked_record(session, running, 2500, 2600);
    mh_session_delete_voice(session, recording, SECRET);
    mh_session_delete_voice(session, running, MH_VOICE_ALL_TIME);
    ck_assert_uint_eq(marked_count(mh_origin_of(session), 0, ALL), KEPT);
    await_deletion(session);
    ck_assert(!has_secret(ROOM) && !marked_is_on_disk(scratch_path(ROOM), 2000, 2600));
    /* A recording that is running goes on. */
    marked_record(session, running, 900000, 900010);
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), KEPT + 10);
}
END_TEST

static void write_voice(mh_store *store, mh_batch *batch) {
    ck_assert_msg(mh_store_write(store, batch, &error), "%s", error.message);
    mh_batch_release(batch);
}

/* Rows are written out of order and again and again, which has SQLite move them about. */
START_TEST(no_order_of_writes_and_deletions_leaves_a_trace) {
    enum {
        COUNT = 12000
    };
    static bool is_kept[COUNT];
    static bool is_deleted[COUNT];
    memset(is_kept, 0, sizeof is_kept);
    memset(is_deleted, 0, sizeof is_deleted);
    random_source random = {(uint64_t)_i + 1};
    faulty_disk_install(); /* only to spare the real disk's syncs */
    mh_store *store = mh_store_open(scratch_path("fresh.mhs"), MH_STORE_WRITE, &error);
    REQUIRE(store && mh_store_start_writing(store, _i == 1, &error));
    for (int round = 0; round < 300; round++) {
        mh_batch batch = {0};
        int64_t first = random_below(&random, COUNT - 200);
        int64_t end = first + 1 + random_below(&random, 199);
        bool deletes = round % 10 == 9;
        for (int64_t i = first; i < end; i++) {
            is_deleted[i] |= deletes;
            is_kept[i] = !is_deleted[i];
            mh_voice_add(
                &batch.voice,
                (mh_voice_frame){.recording = 7, .number = i, .is_speech = marked_is_speech(i)},
                marked_packet(i));
        }
        if (deletes) {
            MH_PUSH(&batch.voice.deletions, (mh_voice_deletion){7, first, end});
        }
        write_voice(store, &batch);
    }
    mh_store_close(store);
    faulty_disk_remove();
    size_t kept = 0;
    for (int64_t i = 0, first = 0; i < COUNT; i++) {
        kept += is_kept[i];
        first = is_deleted[i] ? first : i + 1;
        if (is_deleted[i] && !is_deleted[i + 1]) {
            REQUIRE(!marked_is_on_disk(scratch_path("fresh.mhs"), first, i + 1));
        }
    }
    ck_assert_uint_eq(marked_count(file("fresh.mhs"), 0, ALL), kept);
}
END_TEST

static size_t cut_count;
static bool is_cutting;

static const char *cut_folder(size_t index) {
    return scratch_own(mh_format("cut-%u", (unsigned)index));
}

static const char *cut_name(size_t index) {
    return scratch_own(mh_format("%s/lesson.mhs", cut_folder(index)));
}

static void cut_power(void) {
    static random_source chance = {3};
    if (!is_cutting) {
        return;
    }
    REQUIRE(mh_folder_make(scratch_path(cut_folder(cut_count)), NULL));
    faulty_disk_cut_power(scratch_path(cut_name(cut_count++)), &chance);
}

/* With a WAL, and with a network drive's rollback journal. */
START_TEST(a_deletion_that_is_cut_short_is_finished_or_never_began) {
    faulty_disk_install();
    cut_count = 0;
    is_cutting = false;
    faulty_disk_watch(cut_power, false);
    mh_store *store = mh_store_open(scratch_path("new.mhs"), MH_STORE_WRITE, &error);
    mh_store *older = mh_store_open(scratch_path(OLDER), MH_STORE_READ, &error);
    REQUIRE(store && older && mh_store_start_writing(store, _i == 1, &error) &&
            mh_store_merge_voice(store, older, &error));
    mh_store_close(older);
    is_cutting = true;
    mh_batch batch = {0};
    MH_PUSH(&batch.voice.deletions, mh_voice_deletion_of(recording, SECRET));
    write_voice(store, &batch);
    size_t committed = cut_count;
    mh_store_close(store);
    faulty_disk_remove();

    faulty_disk_install();
    ck_assert_uint_gt(cut_count, 10);
    for (size_t i = 0; i < cut_count; i++) {
        mh_session *session = version_open(cut_name(i));
        size_t count = marked_count(mh_origin_of(session), 0, ALL);
        await_deletion(session);
        ck_assert_msg(count == KEPT ? !has_secret(cut_folder(i)) : count == FRAMES && i < committed,
                      "cut %d has %d frames", (int)i, (int)count);
        version_close(session);
    }
    faulty_disk_remove();
}
END_TEST

START_TEST(a_deletion_that_fails_says_why_and_is_tried_again) {
    faulty_disk_install();
    mh_session *session = version_open(LESSON);
    faulty_disk_fail(0, INT32_MAX, true);
    mh_session_delete_voice(session, recording, SECRET);
    AWAIT(session, mh_session_voice_deletion(session, &error) == MH_DELETION_FAILING);
    ck_assert_ptr_nonnull(strstr(error.message, "the disk is full"));
    faulty_disk_fail(0, 0, false);
    ck_assert(mh_session_settle(session));
    await_deletion(session);
    expect_only_the_rest(LESSON);
    version_close(session);
    faulty_disk_remove();
}
END_TEST

START_TEST(it_is_not_done_while_a_reader_holds_the_old_pages) {
    mh_session *session = version_open(LESSON);
    sqlite3 *db = NULL;
    REQUIRE(sqlite3_open(scratch_path(LESSON), &db) == SQLITE_OK &&
            sqlite3_exec(db, "BEGIN; SELECT count(*) FROM voice", NULL, NULL, NULL) == SQLITE_OK);
    mh_session_delete_voice(session, recording, SECRET);
    ck_assert(mh_session_settle(session));
    ck_assert_int_eq(mh_session_voice_deletion(session, NULL), MH_DELETION_PENDING);
    sqlite3_close(db);
    await_deletion(session);
    ck_assert(!has_secret(ROOM));
    version_close(session);
}
END_TEST

static void record_more(const char *name) {
    mh_session *session = version_open(name);
    marked_record(session, 0, 50000, 50100);
    version_close(session);
}

static void cut_off_header(const char *name) {
    mh_bytes bytes = {0};
    REQUIRE(mh_file_read(scratch_path(name), SIZE_MAX, &bytes, NULL));
    memset(bytes.items, 0, 100);
    scratch_write(name, bytes.items, bytes.count);
    MH_RELEASE(&bytes);
}

/* In either order; with the one that has the deletion closed, open or damaged; or the older one
 * damaged. */
START_TEST(a_merge_has_the_voice_of_both_but_not_what_either_deleted) {
    record_more(OLDER);
    delete_secret(LESSON);
    mh_session *open = _i / 2 == 1 ? open_wall() : NULL;
    if (_i / 2 > 1) {
        cut_off_header(_i / 2 == 2 ? LESSON : OLDER);
    }
    mh_version ours = open ? mh_version_of_session(open) : mh_version_of_file(scratch_path(LESSON));
    REQUIRE(mh_version_read(&ours, &error));
    mh_version older = version_read(OLDER);
    mh_merge merge = {.path = scratch_path(ROOM "/both.mhs")};
    merge.versions[_i % 2] = &ours;
    merge.versions[1 - _i % 2] = &older;
    ck_assert_msg(mh_merge_write(&merge, &error), "%s", error.message);
    mh_version_release(&ours);
    mh_version_release(&older);
    if (open) {
        version_close(open);
    }
    expect_only_the_rest(ROOM "/both.mhs");
    ck_assert_uint_eq(marked_count(file(ROOM "/both.mhs"), FRAMES, ALL), 100);
}
END_TEST

static void write_over(const char *from, const char *to) {
#ifdef _WIN32
    /* Windows renames nothing over an open session. */
    mh_bytes bytes = {0};
    REQUIRE(mh_file_read(scratch_path(from), SIZE_MAX, &bytes, NULL));
    FILE *out =
        _wfopen((const wchar_t *)scratch_own((char *)mh_win32_widen(scratch_path(to))), L"wb");
    REQUIRE(out && fwrite(bytes.items, 1, bytes.count, out) == bytes.count && fclose(out) == 0);
    MH_RELEASE(&bytes);
#else
    version_copy(from, to);
#endif
}

/* The deletion is ours, or comes with the other version. Either way that brings a recording. */
START_TEST(a_version_that_replaces_the_open_file_is_merged_and_scrubbed) {
    record_more(OLDER);
    mh_session *session = open_wall();
    AWAIT(session, has_secret(HOME));
    if (_i) {
        delete_secret(OLDER);
    } else {
        mh_session_delete_voice(session, recording, SECRET);
    }
    marked_record(session, 0, 2000, 2100);
    ck_assert(mh_session_settle(session));
    await_deletion(session);
    write_over(OLDER, LESSON);
    ck_assert(mh_session_settle(session));
    AWAIT(session, marked_is_on_disk(scratch_path(HOME), 50099, 50100));
    await_deletion(session);
    ck_assert(!has_secret(ROOM));
    ck_assert_uint_eq(marked_count(mh_origin_of(session), 0, ALL), KEPT + 200);
    ck_assert(mh_editor_time(mh_session_editor(session)) >= (int64_t)50100 * MH_VOICE_FRAME_MS);
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), KEPT + 200);
}
END_TEST

/* A crash came between the two files' commits, in either order. */
START_TEST(the_recovery_copy_brings_back_only_what_was_not_deleted) {
    record_more(OLDER);
    delete_secret(_i ? OLDER : LESSON);
    leave_recovery_copy(OLDER);
    mh_session *session = open_wall();
    await_deletion(session);
    ck_assert(!has_secret(ROOM));
    version_close(session);
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), KEPT + 100);
}
END_TEST

/* The file is damaged, or is by now a duplicate, which is another session. */
START_TEST(a_rescue_leaves_out_what_the_file_had_deleted) {
    leave_recovery_copy(OLDER);
    if (_i) {
        version_duplicate(OLDER, "duplicate.mhs", false);
        version_copy("duplicate.mhs", LESSON);
    }
    delete_secret(LESSON);
    if (!_i) {
        cut_off_header(LESSON);
    }
    version_close(open_wall());
    expect_only_the_rest(RESCUED);
}
END_TEST

/* The file is from before the voice, and the WAL has all of it. */
static void make_wal_with_voice(const char *name) {
    version_duplicate(OLDER, name, true);
    mh_store *store = mh_store_open(scratch_path(name), MH_STORE_WRITE, &error);
    mh_store *older = mh_store_open(scratch_path(OLDER), MH_STORE_READ, &error);
    REQUIRE(store && older && mh_store_start_writing(store, false, &error) &&
            mh_store_merge_voice(store, older, &error));
    version_copy(scratch_own(mh_format("%s-wal", name)), "stale.wal");
    mh_store_close(older);
    mh_store_close(store);
    ck_assert(has_secret("stale.wal"));
}

/* Opened with a home folder, opened without, and recovered. */
START_TEST(a_stale_journal_does_not_bring_it_back) {
    make_wal_with_voice("there.mhs");
    version_copy("there.mhs", LESSON);
    delete_secret(LESSON);
    version_copy("stale.wal", LESSON "-wal");
    ck_assert_uint_eq(marked_count(file(LESSON), 0, ALL), KEPT);
    if (_i == 2) {
        mh_recovery report;
        ck_assert(
            mh_session_recover(scratch_path(LESSON), scratch_path("copy.mhs"), &report, &error));
        ck_assert(!has_secret("copy.mhs"));
        ck_assert_uint_eq(marked_count(file("copy.mhs"), 0, ALL), KEPT);
        ck_assert_int_eq(report.percent, 100);
        return;
    }
    version_close(_i ? version_open(LESSON) : open_wall());
    expect_only_the_rest(LESSON);
    ck_assert_int_eq(mh_file_stat(scratch_path(RESCUED)).kind, MH_FILE_MISSING);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_checked_fixture(tests, begin_lesson, NULL);
    tcase_add_test(tests, once_it_is_done_no_file_has_a_byte_of_it);
    tcase_add_loop_test(tests, no_order_of_writes_and_deletions_leaves_a_trace, 0, 2);
    tcase_add_loop_test(tests, a_deletion_that_is_cut_short_is_finished_or_never_began, 0, 2);
    tcase_add_test(tests, a_deletion_that_fails_says_why_and_is_tried_again);
    tcase_add_test(tests, it_is_not_done_while_a_reader_holds_the_old_pages);
    tcase_add_loop_test(tests, a_merge_has_the_voice_of_both_but_not_what_either_deleted, 0, 8);
    tcase_add_loop_test(tests, a_version_that_replaces_the_open_file_is_merged_and_scrubbed, 0, 2);
    tcase_add_loop_test(tests, the_recovery_copy_brings_back_only_what_was_not_deleted, 0, 2);
    tcase_add_loop_test(tests, a_rescue_leaves_out_what_the_file_had_deleted, 0, 2);
    tcase_add_loop_test(tests, a_stale_journal_does_not_bring_it_back, 0, 3);
}
