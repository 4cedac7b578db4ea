/* A visitor's files, their page, and how long the server holds them, on clocks that the test sets.
 */
#include "board/copy.h"
#include "boards.h"
#include "host/plugins.h"
#include "image/image.h"
#include "language/overrides.h"
#include "language/phrases.h"
#include "platform/files.h"
#include "session/session.h"
#include "support/marked_voice.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "take_home/page.h"
#include "take_home/server.h"

#include <string.h>

#define MINUTE 60000.0

static mh_error error;
static atomic_bool is_cancelled;

static mh_take_home_server *start_server(void) {
    mh_take_home_server *server =
        mh_take_home_listen(&(mh_address_options){.listen = "127.0.0.1"}, NULL, NULL, &error);
    ck_assert_msg(server, "%s", error.message);
    return server;
}

/* Its size tells it from the others. */
static void add(mh_take_home_server *server, size_t size, double lifetime_ms) {
    mh_drawing drawing = {.pdf = {mh_allocate(size, 1), size, size}};
    char *link = mh_take_home_add(server, &drawing, (mh_clocks){0}, lifetime_ms, &error);
    ck_assert_ptr_nonnull(link);
    free(link);
}

static size_t held_at(mh_take_home_server *server, double steady, double utc_ms) {
    mh_take_home_tick(server, (mh_clocks){steady, (int64_t)utc_ms});
    return mh_take_home_bytes(server);
}

START_TEST(each_drawing_is_freed_when_either_clock_passes_its_end) {
    mh_take_home_server *server = start_server();
    add(server, 100, 3 * MINUTE);
    add(server, 10, MINUTE);
    add(server, 1, 2 * MINUTE);
    ck_assert_uint_eq(held_at(server, MINUTE - 1, MINUTE - 1), 111);
    ck_assert_double_eq(mh_take_home_deadline(server), MINUTE);
    ck_assert_uint_eq(held_at(server, MINUTE, -60 * MINUTE), 101);
    ck_assert_double_eq(mh_take_home_deadline(server), 2 * MINUTE);
    ck_assert_uint_eq(held_at(server, MINUTE, 2 * MINUTE), 100);
    ck_assert_uint_eq(held_at(server, 3 * MINUTE, 3 * MINUTE), 0);
    ck_assert(mh_take_home_deadline(server) == HUGE_VAL);
    mh_take_home_close(server);
}
END_TEST

START_TEST(a_link_keeps_its_time_when_the_date_jumps_by_a_year) {
    mh_take_home_server *server = start_server();
    add(server, 100, 3 * MINUTE);
    ck_assert_uint_eq(held_at(server, MINUTE, 365.0 * MH_DAY_MS), 100);
    ck_assert_uint_eq(held_at(server, 3 * MINUTE, 365.0 * MH_DAY_MS), 0);
    mh_take_home_close(server);
}
END_TEST

START_TEST(the_oldest_links_give_way_at_either_limit) {
    mh_take_home_server *server = start_server();
    add(server, 1000, MINUTE);
    for (int i = 1; i < MH_TAKE_HOME_MAX_LINKS; i++) {
        add(server, 1, MINUTE);
    }
    ck_assert_uint_eq(mh_take_home_bytes(server), 1000 + MH_TAKE_HOME_MAX_LINKS - 1);
    add(server, 1, MINUTE);
    ck_assert_uint_eq(mh_take_home_bytes(server), MH_TAKE_HOME_MAX_LINKS);
    for (int i = 0; i < MH_TAKE_HOME_MAX_BYTES / MH_DRAWING_MAX_BYTES; i++) {
        add(server, MH_DRAWING_MAX_BYTES, MINUTE);
    }
    ck_assert_uint_eq(mh_take_home_bytes(server), MH_TAKE_HOME_MAX_BYTES);
    add(server, 1, MINUTE);
    ck_assert_uint_eq(mh_take_home_bytes(server),
                      MH_TAKE_HOME_MAX_BYTES - MH_DRAWING_MAX_BYTES + 1);
    mh_take_home_close(server);
}
END_TEST

START_TEST(translated_words_stay_text) {
    mh_overrides_load("Your drawing = <b>\"Tom\" & Jo's</b>\n");
    const char *page =
        scratch_own(mh_take_home_page(&(mh_drawing){.picture_count = 1}, "0", MINUTE));
    mh_overrides_load(NULL);
    ck_assert_ptr_null(strstr(page, "<b>"));
    ck_assert_ptr_nonnull(
        strstr(page, "alt=\"&lt;b&gt;&quot;Tom&quot; &amp; Jo&#39;s&lt;/b&gt;\""));
}
END_TEST

static mh_session *open_session(void) {
    mh_session *session = mh_session_open(scratch_path("visit.mhs"), NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    return session;
}

static mh_drawing_order close_session(mh_session *session) {
    size_t operations = mh_board_measure(mh_editor_board(mh_session_editor(session))).operations;
    ck_assert(mh_session_close(session, &error));
    is_cancelled = false;
    return (mh_drawing_order){.session = {.path = scratch_path("visit.mhs")},
                              .operations = operations,
                              .title = "Mine",
                              .is_cancelled = &is_cancelled};
}

static void expect_failure(const mh_drawing_order *order, const char *cause) {
    mh_drawing drawing;
    ck_assert(!mh_drawing_make(&drawing, order, &error));
    ck_assert_msg(strstr(error.message, cause), "%s", error.message);
    ck_assert_uint_eq(mh_drawing_size(&drawing), 0);
}

static bool is_dark(const mh_bytes *png) {
    mh_image_pixels pixels = {0};
    ck_assert(mh_image_decode(mh_bytes_span(png), 64, &pixels, &error));
    bool dark = pixels.rgba[0] < 128;
    free(pixels.rgba);
    return dark;
}

START_TEST(the_page_on_show_comes_first_and_blank_ones_have_no_picture) {
    mh_session *session = open_session();
    mh_editor *editor = mh_session_editor(session);
    mh_page_add(editor, MH_NO_STEP, SIZE_MAX, 0x000000FF, MH_PATTERN_PLAIN);
    for (int i = 0; i < MH_DRAWING_MAX_PICTURES; i++) {
        add_line(editor, MH_NO_STEP, add_page(editor, MH_NO_STEP), 0);
    }
    mh_id last = mh_page_add(editor, MH_NO_STEP, SIZE_MAX, 0x000000FF, MH_PATTERN_PLAIN);
    add_line(editor, MH_NO_STEP, last, 0);
    mh_drawing_order order = close_session(session);
    order.first_page = last;
    mh_drawing drawing;
    ck_assert_msg(mh_drawing_make(&drawing, &order, &error), "%s", error.message);
    ck_assert_uint_eq(drawing.picture_count, MH_DRAWING_MAX_PICTURES);
    ck_assert(drawing.has_more_pages);
    for (size_t i = 0; i < drawing.picture_count; i++) {
        ck_assert_int_eq(is_dark(&drawing.pictures[i]), i == 0);
    }
    ck_assert_mem_eq(drawing.pdf.items, "%PDF", 4);
    mh_drawing_release(&drawing);
}
END_TEST

START_TEST(a_drawing_has_no_voice) {
    mh_session *session = open_session();
    mh_editor *editor = mh_session_editor(session);
    add_line(editor, MH_NO_STEP, add_page(editor, MH_NO_STEP), 0);
    mh_drawing_order order = close_session(session);
    mh_drawing silent;
    mh_drawing drawing;
    ck_assert_msg(mh_drawing_make(&silent, &order, &error), "%s", error.message);
    session = open_session();
    marked_record(session, 0, 0, 3000);
    order = close_session(session);
    ck_assert_msg(mh_drawing_make(&drawing, &order, &error), "%s", error.message);
    ck_assert(!marked_is_in(mh_bytes_span(&drawing.pdf), 0, 3000));
    ck_assert_uint_lt(mh_drawing_size(&drawing), mh_drawing_size(&silent) + 100);
    mh_drawing_release(&drawing);
    mh_drawing_release(&silent);
}
END_TEST

static mh_drawing drawing_with_covered(const char *words) {
    mh_file_remove(scratch_path("visit.mhs"), NULL);
    mh_session *session = open_session();
    mh_editor *editor = mh_session_editor(session);
    mh_id page = add_page(editor, MH_NO_STEP);
    const mh_object objects[] = {{.kind = MH_KIND_TEXT,
                                  .page = page,
                                  .text = words,
                                  .text_size = 20,
                                  .color = 0xFF,
                                  .extent = {200, 30}},
                                 {.kind = MH_KIND_SHAPE,
                                  .page = page,
                                  .variant = MH_SHAPE_RECTANGLE,
                                  .style = MH_STYLE_COVER,
                                  .fill = 0xCCCCCCFF,
                                  .extent = {300, 100}}};
    for (size_t i = 0; i < MH_COUNT(objects); i++) {
        mh_patch patch = mh_patch_of(&objects[i]);
        ck_assert(mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0}));
    }
    mh_drawing_order order = close_session(session);
    mh_drawing drawing;
    ck_assert_msg(mh_drawing_make(&drawing, &order, &error), "%s", error.message);
    return drawing;
}

START_TEST(the_files_are_the_same_whatever_is_under_a_cover) {
    mh_drawing one = drawing_with_covered("Yes");
    mh_drawing other = drawing_with_covered("Certainly not");
    ck_assert_int_eq(mh_span_compare(mh_bytes_span(&one.pdf), mh_bytes_span(&other.pdf)), 0);
    ck_assert_int_eq(mh_span_compare(mh_bytes_span(one.pictures), mh_bytes_span(other.pictures)),
                     0);
    mh_drawing_release(&one);
    mh_drawing_release(&other);
}
END_TEST

START_TEST(a_file_that_lags_behind_or_a_cancelled_job_yields_nothing) {
    mh_session *session = open_session();
    mh_editor *editor = mh_session_editor(session);
    add_line(editor, MH_NO_STEP, add_page(editor, MH_NO_STEP), 0);
    mh_drawing_order order = close_session(session);
    is_cancelled = true;
    expect_failure(&order, "cancelled");
    is_cancelled = false;
    order.operations++;
    expect_failure(&order, "could not be saved");
}
END_TEST

START_TEST(a_drawing_that_is_too_large_is_refused) {
    enum {
        SIDE = 2500
    };
    size_t size = (size_t)SIDE * SIDE * 4;
    mh_image_pixels noise = {mh_allocate(size, 1), SIDE, SIDE};
    uint32_t state = 1;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        noise.rgba[i] = i % 4 == 3 ? UINT8_MAX : (uint8_t)(state >> 24);
    }
    mh_bytes png = {0};
    ck_assert(mh_image_encode(&noise, MH_IMAGE_PNG, &png));
    free(noise.rgba);
    mh_session *session = open_session();
    mh_editor *editor = mh_session_editor(session);
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_session_add_asset(session, mh_bytes_span(&png), hash);
    MH_RELEASE(&png);
    mh_copy image = {.object = {.kind = MH_KIND_IMAGE,
                                .extent = {SIDE, SIDE},
                                .transform = mh_identity(),
                                .text = ""},
                     .asset = {hash, sizeof hash, sizeof hash}};
    mh_copy_put(&image, editor, MH_NO_STEP, add_page(editor, MH_NO_STEP), mh_identity());
    mh_drawing_order order = close_session(session);
    expect_failure(&order, "more than 16 MiB");
}
END_TEST

void add_tests(TCase *tests) {
    /* This program cannot be a format's child. */
    mh_plugins_keep_inside();
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_test(tests, each_drawing_is_freed_when_either_clock_passes_its_end);
    tcase_add_test(tests, a_link_keeps_its_time_when_the_date_jumps_by_a_year);
    tcase_add_test(tests, the_oldest_links_give_way_at_either_limit);
    tcase_add_test(tests, translated_words_stay_text);
    tcase_add_test(tests, a_drawing_has_no_voice);
    tcase_add_test(tests, the_page_on_show_comes_first_and_blank_ones_have_no_picture);
    tcase_add_test(tests, the_files_are_the_same_whatever_is_under_a_cover);
    tcase_add_test(tests, a_file_that_lags_behind_or_a_cancelled_job_yields_nothing);
    tcase_add_test(tests, a_drawing_that_is_too_large_is_refused);
}
