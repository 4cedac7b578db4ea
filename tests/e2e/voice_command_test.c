/* Listing and deleting a session's voice from the command line. */
#include "board/arrange.h"
#include "rig/rig.h"
#include "support/marked_voice.h"
#include "terminal.h"

#include <string.h>

#define LESSON "lesson.mhs"
enum {
    ALL = 100000
};

static mh_session *open_lesson(void) {
    mh_error error;
    mh_session *session = mh_session_open(scratch_path(LESSON), NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    return session;
}

/* The first operation is at 1 s, so by the command's times the recordings are at 1 to 11 s and 19
 * to 21 s. */
static void write_lesson(void) {
    mh_session *session = open_lesson();
    mh_editor *editor = mh_session_editor(session);
    mh_editor_set_time(editor, 1000, 0);
    mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    marked_record(session, 0, 100, 600);
    marked_record(session, 0, 1000, 1100);
    ck_assert(mh_session_close(session, NULL));
}

static void expect(outcome result, int status, const char *words) {
    ck_assert_msg(result.status == status && strstr(status ? result.err : result.out, words),
                  "for '%s': %d, %s%s", words, result.status, result.out, result.err);
}

static bool is_anywhere(int64_t first, int64_t end) {
    static const char *const places[] = {LESSON, LESSON "-wal", LESSON "-journal", "home/recovery"};
    bool is_there = false;
    for (size_t i = 0; i < MH_COUNT(places); i++) {
        is_there |= marked_is_on_disk(scratch_path(places[i]), first, end);
    }
    return is_there;
}

START_TEST(recordings_are_listed_and_deleted) {
    write_lesson();
    expect(program_run("voice", LESSON), 0, "2          0:00:19.000   0:00:21.000   0:00:02.000");
    expect(program_run("voice", LESSON, "--json"), 0,
           "\"from_ms\": 1000, \"to_ms\": 11000, \"duration_ms\": 10000}");
    expect(program_run("info", LESSON), 0, "Voice:      0:00:12 in 2 recordings");
    expect(program_run("info", LESSON, "--json"), 0,
           "\"voice\": {\"recordings\": 2, \"duration_ms\": 12000}");

    expect(program_run("voice", LESSON, "--delete", "all"), 1, "add --yes");
    expect(program_run("voice", LESSON, "--delete", "3", "--yes"), 1, "no recording '3'");
    expect(program_run("voice", LESSON, "--from", "5"), 2, "go with --delete");
    expect(program_run("voice", LESSON, "--delete", "1", "--from", "9", "--to", "9"), 2, "later");
    expect(program_run("voice", "none.mhs", "--delete", "all", "--yes"), 1, "no such file");
    ck_assert_uint_eq(marked_count((mh_origin){.path = scratch_path(LESSON)}, 0, ALL), 600);

    expect(
        program_run("voice", LESSON, "--delete", "all", "--from", "0:03", "--to", "5000", "--yes"),
        0, "Deleted 0:00:02.000");
    ck_assert(!is_anywhere(200, 300) && is_anywhere(199, 200) && is_anywhere(300, 301));
    expect(program_run("voice", LESSON, "--delete", "2", "--yes"), 0, "Deleted 0:00:02.000");
    ck_assert(!is_anywhere(1000, ALL));
    expect(program_run("voice", LESSON, "--delete", "all", "--yes"), 0, "Deleted 0:00:08.000");
    ck_assert(!is_anywhere(0, ALL));
    expect(program_run("voice", LESSON), 0, "no voice");
    ck_assert_ptr_null(strstr(program_run("info", LESSON, "--json").out, "voice"));
}
END_TEST

START_TEST(it_asks_first_and_leaves_an_open_session_alone) {
    write_lesson();
    mh_session *session = open_lesson();
    expect(program_run("voice", LESSON), 0, "0:00:19.000");
    expect(program_run("voice", LESSON, "--delete", "all", "--yes"), 1, "already open");
    ck_assert(mh_session_close(session, NULL));
    for (int agrees = 0; agrees < 2; agrees++) {
        terminal it = terminal_start(WORDS("voice", scratch_path(LESSON), "--delete", "1"));
        WAIT_UNTIL(terminal_shows(&it, "[y/N]"));
        terminal_type(&it, agrees ? "y\n" : "n\n");
        ck_assert_int_eq(process_wait(it.program), !agrees);
        ck_assert_int_eq(is_anywhere(100, 600), !agrees);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, recordings_are_listed_and_deleted);
    add_linux_test(tests, it_asks_first_and_leaves_an_open_session_alone, SAME_CODE);
}
