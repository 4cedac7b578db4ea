/* Sessions and their files. */
#include "board/history.h"
#include "boards.h"
#include "faulty_disk.h"
#include "platform/files.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "random_edits.h"
#include "session/session.h"
#include "support/suite.h"

#include <inttypes.h>
#include <sqlite3.h>
#include <string.h>

enum {
    AUTHOR = 1,
    PAGE_BYTES = 4096,
};

static char *folder, *path;
static mh_error error;
static mh_session *session;
static mh_editor *editor;
static mh_id page;
static mh_monitor *monitor;
static int reports; /* under the monitor */

static void on_status(void *context) {
    (void)context;
    mh_monitor_enter(monitor);
    reports++;
    mh_monitor_signal(monitor);
    mh_monitor_leave(monitor);
}

static void await_reports(int count) {
    mh_monitor_enter(monitor);
    while (reports < count) {
        mh_monitor_wait(monitor, HUGE_VAL);
    }
    mh_monitor_leave(monitor);
}

static void open_session(void) {
    session = mh_session_open(path, on_status, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    editor = mh_session_editor(session);
}

static void close_session(void) {
    bool saved = !session || mh_session_close(session, &error);
    session = NULL;
    ck_assert_msg(saved, "%s", error.message);
}

static void set_up(void) {
    uint64_t chance;
    mh_random_fill(&chance, sizeof chance);
    folder = mh_format("Sitzung-ü-白板-%" PRIx64, chance);
    path = mh_path_join(folder, "board #%41.mhs");
    ck_assert_msg(mh_folder_make(folder, &error), "%s", error.message);
    monitor = mh_monitor_create();
    reports = 0;
    open_session();
    page = add_page(editor, MH_NO_STEP);
}

/* Removing the folder fails if anything lies beside the session. */
static void tear_down(void) {
    close_session();
    ck_assert_msg(mh_file_remove(path, &error) && mh_file_remove(folder, &error), "%s",
                  error.message);
    mh_monitor_destroy(monitor);
    free(path);
    free(folder);
}

static mh_board *read_board(int64_t until_ms) {
    mh_board *board = mh_session_read(path, until_ms, &error);
    ck_assert_msg(board, "%s", error.message);
    return board;
}

static size_t count_in_file(int64_t until_ms) {
    mh_board *board = read_board(until_ms);
    size_t count = count_on_page(board, page);
    mh_board_destroy(board);
    return count;
}

static void await_count_in_file(size_t count) {
    mh_monitor_enter(monitor);
    while (count_in_file(INT64_MAX) != count) {
        mh_monitor_wait(monitor, 5);
    }
    mh_monitor_leave(monitor);
}

static size_t count_files(void) {
    mh_strings names = {0};
    ck_assert_msg(mh_folder_list(folder, &names, &error), "%s", error.message);
    size_t count = names.count;
    mh_strings_release(&names);
    return count;
}

static void run_sql(const char *sql) {
    sqlite3 *db = NULL;
    ck_assert_int_eq(sqlite3_open(path, &db), SQLITE_OK);
    sqlite3_busy_timeout(db, 60000);
    ck_assert_msg(sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK, "%s", sqlite3_errmsg(db));
    sqlite3_close(db);
}

static mh_bytes file_bytes(void) {
    mh_bytes bytes = {0};
    ck_assert_msg(mh_file_read(path, SIZE_MAX, &bytes, &error), "%s", error.message);
    return bytes;
}

static void expect_refusal(const char *reason) {
    mh_bytes before = file_bytes();
    mh_session *opened = mh_session_open(path, NULL, NULL, &error);
    if (opened) {
        mh_session_close(opened, NULL);
    }
    ck_assert_msg(!opened, "it opened, though it is %s", reason);
    ck_assert_msg(strstr(error.message, reason) && strstr(error.message, mh_path_name(path)), "%s",
                  error.message);
    mh_bytes after = file_bytes();
    ck_assert_int_eq(mh_span_compare(mh_bytes_span(&before), mh_bytes_span(&after)), 0);
    MH_RELEASE(&before);
    MH_RELEASE(&after);
}

START_TEST(a_session_reopens_as_it_was_closed) {
    random_source random = {1};
    for (int visit = 0; visit < 3; visit++) {
        editing_group group = {.editor = editor};
        for (int edit = 1; edit <= 300; edit++) {
            edit_at_random(&group, &random);
            if (edit % 70 == 0) {
                mh_session_flush(session);
            }
        }
        /* The live board goes with its session, so it is compared with the file. */
        mh_session_flush(session);
        size_t operations = mh_board_measure(mh_editor_board(editor)).operations;
        mh_board *saved = read_board(INT64_MAX);
        while (mh_board_measure(saved).operations < operations) {
            mh_board_destroy(saved);
            saved = read_board(INT64_MAX);
        }
        ck_assert(boards_are_equal(saved, mh_editor_board(editor)));
        close_session();
        open_session();
        ck_assert(boards_are_equal(saved, mh_editor_board(editor)));
        mh_board_destroy(saved);
    }
}
END_TEST

START_TEST(undo_redo_and_time_carry_on_after_reopening) {
    mh_editor_set_time(editor, 90000, 0);
    mh_id first = draw_line(editor, AUTHOR, page);
    mh_id second = draw_line(editor, AUTHOR, page);
    mh_history_undo(editor, AUTHOR);
    close_session();
    open_session();
    ck_assert_double_ge(mh_editor_time(editor), 90000);
    mh_history_undo(editor, AUTHOR);
    ck_assert(!mh_board_node(mh_editor_board(editor), first));
    mh_history_redo(editor, AUTHOR);
    mh_history_redo(editor, AUTHOR);
    ck_assert_uint_eq(stacked_at(mh_editor_board(editor), page, 1), second);
}
END_TEST

START_TEST(ticking_saves_a_growing_stroke_and_then_rests) {
    add_line(editor, mh_editor_begin_step(editor, AUTHOR), page, 0);
    mh_session_tick(session);
    ck_assert(isfinite(mh_session_deadline(session)));
    while (isfinite(mh_session_deadline(session))) {
        sqlite3_sleep(5);
        mh_session_tick(session);
    }
    await_count_in_file(1);
    mh_session_tick(session);
    ck_assert(isinf(mh_session_deadline(session)));
}
END_TEST

/* Such as a backup that was made while the wall was open. */
START_TEST(reading_a_file_in_wal_mode_leaves_nothing_beside_it) {
    draw_line(editor, AUTHOR, page);
    close_session();
    run_sql("PRAGMA journal_mode = WAL");
    ck_assert_uint_eq(count_in_file(INT64_MAX), 1);
    ck_assert_uint_eq(count_files(), 1);
}
END_TEST

START_TEST(reading_can_stop_at_a_time) {
    for (int second = 1; second <= 3; second++) {
        mh_editor_set_time(editor, 1000 * second, 0);
        draw_line(editor, AUTHOR, page);
    }
    mh_editor_set_time(editor, 4000, 0);
    mh_history_undo(editor, AUTHOR);
    close_session();
    static const int64_t times[] = {999, 1000, 3999, 4000};
    static const size_t counts[] = {0, 1, 3, 2};
    for (size_t i = 0; i < MH_COUNT(times); i++) {
        ck_assert_uint_eq(count_in_file(times[i]), counts[i]);
    }
}
END_TEST

static void expect_asset(mh_span hash, const char *text) {
    mh_bytes content = {0};
    ck_assert(mh_session_read_asset(session, hash, &content));
    ck_assert_uint_eq(content.count, strlen(text));
    ck_assert_mem_eq(content.items, text, content.count);
    MH_RELEASE(&content);
}

START_TEST(assets_and_the_walls_state_are_in_the_one_file) {
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_session_add_asset(session, (mh_span){(const uint8_t *)"abc", 3}, hash);
    mh_session_add_asset(session, (mh_span){(const uint8_t *)"abc", 3}, hash);
    ck_assert_mem_eq(hash, "\xBA\x78\x16\xBF", 4);
    expect_asset((mh_span){hash, sizeof hash}, "abc");
    mh_session_write_state(session, "page", "old");
    mh_session_write_state(session, "page", "new");
    close_session();
    ck_assert_uint_eq(count_files(), 1);

    open_session();
    expect_asset((mh_span){hash, sizeof hash}, "abc");
    hash[0]++;
    ck_assert(!mh_session_read_asset(session, (mh_span){hash, sizeof hash}, &(mh_bytes){0}));
    ck_assert_ptr_null(mh_session_read_state(session, "seat.1"));
    char *state = mh_session_read_state(session, "page");
    ck_assert_pstr_eq(state, "new");
    free(state);
}
END_TEST

static void draw_while_writes_fail(void) {
    close_session();
    faulty_disk_install();
    open_session();
    faulty_disk_fail(0, INT32_MAX, true);
    draw_line(editor, AUTHOR, page);
    mh_session_write_state(session, "page", "1");
    mh_session_flush(session);
    await_reports(1);
    ck_assert(mh_session_is_failing(session, &error));
    ck_assert_ptr_nonnull(strstr(error.message, mh_path_name(path)));
    ck_assert_uint_eq(count_in_file(INT64_MAX), 0);
}

START_TEST(a_failing_write_is_reported_and_tried_again) {
    draw_while_writes_fail();
    draw_line(editor, AUTHOR, page);
    mh_session_flush(session);
    faulty_disk_fail(0, 0, false);
    await_reports(2);
    ck_assert(!mh_session_is_failing(session, NULL));
    ck_assert_uint_eq(count_in_file(INT64_MAX), 2);
    close_session();
    faulty_disk_remove();
}
END_TEST

START_TEST(closing_says_when_work_could_not_be_saved) {
    draw_while_writes_fail();
    error.message[0] = '\0';
    bool saved = mh_session_close(session, &error);
    session = NULL;
    faulty_disk_remove();
    ck_assert(!saved && strstr(error.message, mh_path_name(path)));
    /* That clears away the journal. */
    open_session();
}
END_TEST

START_TEST(an_open_session_cannot_be_opened_again) {
    expect_refusal("already open");
}
END_TEST

START_TEST(what_is_not_ours_to_write_is_refused_untouched) {
    static const char *const cases[][2] = {
        {"PRAGMA user_version = 3", "newer version"},
        {"PRAGMA application_id = 7", "another program's"},
        {"UPDATE log SET bundle = x'1A05'", "damaged"},
        {"UPDATE log SET objects = 0", "damaged"},
        {"UPDATE log SET size = size - 1", "damaged"},
        {"DROP TABLE log", "damaged"},
        {"DROP TABLE caches", "damaged"},
        {"DROP TABLE assets", "damaged"},
        {"DROP TABLE wall_state", "damaged"},
        {"PRAGMA journal_mode = WAL; UPDATE log SET operations = 9", "damaged"},
    };
    close_session();
    run_sql(cases[_i][0]);
    expect_refusal(cases[_i][1]);
}
END_TEST

START_TEST(a_file_that_lost_its_end_or_a_page_is_refused_untouched) {
    draw_line(editor, AUTHOR, page);
    mh_session_write_state(session, "page", "1");
    close_session();
    mh_bytes sound = file_bytes();
    const size_t cuts[] = {3, PAGE_BYTES, sound.count - PAGE_BYTES / 2};
    for (size_t i = 0; i < MH_COUNT(cuts); i++) {
        ck_assert(mh_file_write(path, (mh_span){sound.items, sound.count - cuts[i]}, &error));
        expect_refusal("damaged");
    }
    for (size_t start = PAGE_BYTES; start < sound.count; start += PAGE_BYTES) {
        uint8_t *holed = mh_duplicate(sound.items, sound.count);
        memset(holed + start, 0, PAGE_BYTES);
        ck_assert(mh_file_write(path, (mh_span){holed, sound.count}, &error));
        free(holed);
        expect_refusal("damaged");
    }
    MH_RELEASE(&sound);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_session_reopens_as_it_was_closed);
    tcase_add_test(tests, undo_redo_and_time_carry_on_after_reopening);
    tcase_add_test(tests, ticking_saves_a_growing_stroke_and_then_rests);
    tcase_add_test(tests, reading_a_file_in_wal_mode_leaves_nothing_beside_it);
    tcase_add_test(tests, reading_can_stop_at_a_time);
    tcase_add_test(tests, assets_and_the_walls_state_are_in_the_one_file);
    tcase_add_test(tests, a_failing_write_is_reported_and_tried_again);
    tcase_add_test(tests, closing_says_when_work_could_not_be_saved);
    tcase_add_test(tests, an_open_session_cannot_be_opened_again);
    tcase_add_loop_test(tests, what_is_not_ours_to_write_is_refused_untouched, 0, 10);
    tcase_add_test(tests, a_file_that_lost_its_end_or_a_page_is_refused_untouched);
}
