/* The big board's file: its size, opening it, and seeking in its replay. Times are CPU time. */
#include "apart.h"
#include "big_board.h"
#include "board/arrange.h"
#include "board/snapshot.h"
#include "board/timeline.h"
#include "ink_field.h"
#include "platform/files.h"
#include "probe.h"
#include "session/session.h"
#include "support/require.h"
#include "table.h"

#include <unistd.h>

enum {
    ROUNDS = 5,
    /* Its share of the whole wall's targets for launch and memory. */
    OPENING_MS = 300,
    BOARD_MIB = 60,
    PAGEFUL = 10000,
};

typedef struct drawing {
    const char *path;
    size_t strokes;
    size_t pages_cleared; /* before those, each as full */
} drawing;

typedef struct opening {
    const char *path;
    double (*later)(mh_board *board); /* times something on the open board; may be NULL */
    double ms, mib, later_ms;
} opening;

static mh_session *open_session(const char *path) {
    mh_error error;
    mh_session *session = mh_session_open(path, NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    return session;
}

static void draw_by_hand(void *data) {
    const drawing *order = data;
    mh_session *session = open_session(order->path);
    mh_editor *editor = mh_session_editor(session);
    mh_id page = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    for (size_t i = 0; i <= order->pages_cleared; i++) {
        mh_page_clear(editor, MH_NO_STEP, page);
        field_draw(field_of(order->strokes), session, page);
    }
    REQUIRE(mh_session_close(session, NULL));
}

/* The leaps from end to end are the longest that there are. */
static double time_worst_seek(mh_board *board) {
    static const double shares[] = {0, 1, 0.5, 0.1, 0.9, 0.3};
    mh_timeline *timeline = mh_timeline_create(board);
    double worst = 0;
    for (size_t i = 0; i < MH_COUNT(shares); i++) {
        double start = cpu_ms();
        REQUIRE(
            mh_timeline_seek(timeline, (int64_t)(shares[i] * (double)mh_timeline_length(timeline)))
                ->count > 0);
        worst = mh_max(worst, cpu_ms() - start);
    }
    mh_timeline_destroy(timeline);
    return worst;
}

static double time_waking(mh_board *board) {
    REQUIRE(mh_board_count_unloaded(board) > 0);
    double start = cpu_ms();
    mh_board_load_history(board);
    return cpu_ms() - start;
}

static double own_peak_mib(void) {
    return probe_usage(&(process){.id = getpid()}).peak_mib;
}

static void open_once(void *data) {
    opening *result = data;
    /* An empty wall has SQLite and a writer too. */
    REQUIRE(mh_session_close(open_session(scratch_path("empty.mhs")), NULL));
    double memory = own_peak_mib();
    double start = cpu_ms();
    mh_session *session = open_session(result->path);
    result->ms = cpu_ms() - start;
    result->mib = own_peak_mib() - memory;
    mh_board *board = mh_editor_board(mh_session_editor(session));
    result->later_ms = result->later ? result->later(board) : 0;
    REQUIRE(mh_session_close(session, NULL));
}

static opening measure_opening(const char *path, double (*later)(mh_board *board)) {
    double ms[ROUNDS];
    double later_ms[ROUNDS];
    opening result = {.path = path, .later = later};
    for (size_t round = 0; round < ROUNDS; round++) {
        run_apart(open_once, &result, sizeof result);
        ms[round] = result.ms;
        later_ms[round] = result.later_ms;
    }
    result.ms = percentile(ms, ROUNDS, 0.5);
    result.later_ms = percentile(later_ms, ROUNDS, 0.5);
    return result;
}

static const char *draw(const char *name, size_t strokes, size_t pages_cleared) {
    drawing order = {scratch_path(name), strokes, pages_cleared};
    run_apart(draw_by_hand, &order, sizeof order);
    return order.path;
}

static void report_size(const char *measure, const char *path, const char *xopp) {
    table_beside(measure, (double)mh_file_stat(path).size / 1e6, "MB", ".xopp",
                 (double)mh_file_stat(xopp).size / 1e6, 1);
}

static const char *import(const char *xopp) {
    const char *path = scratch_format("%s.mhs", xopp);
    outcome imported = program_run("import", xopp, "-o", path);
    ck_assert_msg(imported.status == 0, "%s", imported.err);
    return path;
}

static void report_imported(const char *xopp) {
    const char *path = import(xopp);
    report_size("The big board, imported: its file", path, xopp);
    opening big = measure_opening(path, NULL);
    table_at_most("  opening it", big.ms, "ms", OPENING_MS);
    table_at_most("  memory beyond an empty session's", big.mib, "MiB", BOARD_MIB);

    opening huge = measure_opening(import(big_board_xopp(10 * (size_t)BIG_BOARD_STROKES)), NULL);
    table_beside("Opening 1,000,000 strokes", huge.ms, "ms", "big board", big.ms, 12);
    table_beside("  memory", huge.mib, "MiB", "big board", big.mib, 12);
}

static void report_drawn(const char *xopp) {
    const char *path = draw("drawn.mhs", BIG_BOARD_STROKES, 0);
    report_size("The big board, drawn by hand: its file", path, xopp);
    opening drawn = measure_opening(path, time_worst_seek);
    table_figure("  opening it", drawn.ms, "ms");
    table_figure("  memory beyond an empty session's", drawn.mib, "MiB");
    table_beside("  the longest seek in its replay", drawn.later_ms, "ms", "opening", drawn.ms, 1);
}

static void report_history(void) {
    opening fresh = measure_opening(draw("fresh.mhs", PAGEFUL, 0), NULL);
    opening worn = measure_opening(draw("worn.mhs", PAGEFUL, 9), time_waking);
    table_figure("Opening 10,000 strokes drawn by hand", fresh.ms, "ms");
    table_figure("  with 90,000 more that were erased", worn.ms, "ms");
    table_figure("  waking those, as for a first undo", worn.later_ms, "ms");
    table_figure("  memory without those", fresh.mib, "MiB");
    table_figure("  memory with them", worn.mib, "MiB");
}

START_TEST(storage) {
    const char *xopp = big_board_xopp(BIG_BOARD_STROKES);
    report_imported(xopp);
    report_drawn(xopp);
    report_history();
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, storage);
}
