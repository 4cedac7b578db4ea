/* The guests' page behind a bad link. It leaves screenshots where it is started. */
#include "guests/bad_link.h"
#include "guests/crowded.h"
#include "guests/hosts.h"
#include "guests/phone.h"
#include "guests/pictures.h"
#include "guests/pupil.h"

#include <string.h>
#include <unistd.h>

#define FILE_NAME "room.mhs"

static server host;

/* On a page that it sees at 100%. */
static void join_through_bad_link(size_t strokes) {
    write_crowded_session(FILE_NAME, strokes);
    host = server_start(FILE_NAME);
    phone_join(bad_link_start(host.edit), "Ada");
}

static mh_vec2 center_of(size_t index) {
    size_t row = index / 5;
    return mh_vec(50 + 72 * (double)(index % 5), 200 + 75 * (double)row);
}

static void scribble(size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        phone_scribble(center_of(i));
    }
}

static void type_note(mh_vec2 at, const char *words) {
    phone_take("Note");
    phone_tap(at);
    ck_assert(json_is_true(browser_evaluate("document.activeElement.id === 'words'")));
    for (const char *letter = words; *letter; letter++) {
        browser_type((char[]){*letter, '\0'});
    }
}

/* Each once, in order, with all its points and their own times. Returns how many there are. */
static size_t check_scribbles(const json_t *dump) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const json_t *stroke = json_array_get(dump, i);
        if (!mh_string_equals(member_text(stroke, "kind"), "stroke")) {
            continue;
        }
        ck_assert_uint_eq(stroke_point_count(stroke), SCRIBBLE_POINTS);
        for (int k = 0; k < SCRIBBLE_POINTS; k++) {
            mh_vec2 wanted = scribble_point(center_of(count), k);
            ck_assert_double_le(mh_distance(stroke_point_at(stroke, k).at, wanted), 0.6);
        }
        ck_assert_double_eq_tol(stroke_point_at(stroke, -1).ms - stroke_point_at(stroke, 0).ms,
                                16 * (SCRIBBLE_POINTS - 1), 3);
        count++;
    }
    return count;
}

START_TEST(ink_and_words_outlast_a_stall_an_outage_a_reload_and_a_dead_host) {
    join_through_bad_link(0);
    ck_assert(json_is_true(
        browser_evaluate("!isSecureContext && !PointerEvent.prototype.getCoalescedEvents")));
    scribble(0, 1);
    phone_await_status("Saved");
    bad_link_set((link_quality){.is_stalled = true});
    scribble(1, 5);
    ck_assert_str_ne(browser_text("#status"), "Saved");
    phone_await_status("Offline");
    bad_link_set((link_quality){.is_down = true});
    scribble(6, 6);
    phone_press("Undo");
    type_note(mh_vec(200, 560), "125 litres");
    browser_tap("#done");
    phone_take("Eraser");
    phone_tap(scribble_point(center_of(0), 0));
    ck_assert_ptr_nonnull(strstr(browser_text("#notice"), "needs the connection"));
    phone_take("Pen");
    ck_assert(browser_pixel("above", scribble_point(center_of(10), 2.5)));
    browser_screenshot("phone-offline.png");

    server_kill(host);
    host = server_start(FILE_NAME);
    bad_link_set((link_quality){.refuses = "GET /guest?"});
    browser_reload();
    WAIT_UNTIL(strstr(browser_text("#explanation"), "does not answer"));
    bad_link_set((link_quality){.delay_ms = 150});
    phone_await_status("Saved");
    json_t *dump = session_dump(FILE_NAME);
    ck_assert_uint_eq(check_scribbles(dump), 11);
    ck_assert_uint_eq(json_array_size(dump), 12);
    ck_assert_str_eq(member_text(json_array_get(dump, 11), "text"), "125 litres");
    browser_close();
}
END_TEST

START_TEST(a_phone_loses_and_doubles_nothing_among_mishaps_and_kills) {
    join_through_bad_link(0);
    bad_link_set((link_quality){.chaos = 5});
    for (size_t i = 0; i < 25; i++) {
        scribble(i, 1);
        if (i % 8 == 4) {
            server_kill(host);
            host = server_start(FILE_NAME);
            WAIT_UNTIL(!mh_string_equals(browser_text("#status"), "Offline"));
        }
    }
    type_note(mh_vec(200, 620), "The quick brown fox");
    browser_tap("#done");
    phone_await_status("Saved");
    server_kill(host);
    json_t *dump = session_dump(FILE_NAME);
    ck_assert_uint_eq(check_scribbles(dump), 25);
    ck_assert_uint_eq(json_array_size(dump), 26);
    ck_assert_str_eq(member_text(json_array_get(dump, 25), "text"), "The quick brown fox");
    browser_close();
}
END_TEST

START_TEST(a_quick_loop_that_spans_a_reconnection_is_whole_and_round) {
    const mh_vec2 center = {195, 400};
    const double radius = 150;
    join_through_bad_link(0);
    WAIT_UNTIL(browser_shows("#tools"));
    for (int i = 0; i <= 12; i++) {
        mh_vec2 at = mh_add(center, mh_polar(i * MH_PI / 6, radius));
        browser_touch(1, &at);
        if (i == 5) {
            WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
            bad_link_set((link_quality){.is_down = true});
            phone_await_status("Offline");
        } else if (i == 8) {
            bad_link_set((link_quality){0});
            phone_await_status("Sending");
        }
    }
    browser_touch(0, NULL);
    phone_await_status("Saved");
    ck_assert_uint_eq(session_count(FILE_NAME, NULL), 1);
    /* A chord would pass 5 pixels inside these. */
    for (int i = 1; i < 11; i++) {
        WAIT_UNTIL(phone_has_ink_at(mh_add(center, mh_polar((i + 0.5) * MH_PI / 6, radius))));
    }
    browser_close();
}
END_TEST

static const char *text_at(size_t index) {
    json_t *object = json_array_get(session_dump(FILE_NAME), index);
    return object ? member_text(object, "text") : "";
}

START_TEST(the_first_stroke_on_a_fresh_note_is_written_on_it) {
    join_through_bad_link(0);
    type_note(mh_vec(200, 100), "Ada");
    WAIT_UNTIL(phone_has_ink_at(mh_vec(110, 300)) && !phone_has_ink_at(mh_vec(110, 100)));
    phone_scribble(mh_vec(200, 260));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
    json_t *all = session_dump(FILE_NAME);
    ck_assert_str_eq(member_text(json_array_get(all, 1), "parent"),
                     member_text(json_array_get(all, 0), "id"));
    ck_assert_str_eq(text_at(0), "Ada");
}
END_TEST

START_TEST(typing_starts_at_the_tap_and_keeps_clear_of_others) {
    join_through_bad_link(0);
    bad_link_set((link_quality){.delay_ms = 150});
    type_note(mh_vec(200, 100), "125 litres");
    /* The note has moved out from under the box. */
    WAIT_UNTIL(phone_has_ink_at(mh_vec(110, 300)) && !phone_has_ink_at(mh_vec(110, 100)));
    browser_screenshot("phone-clear.png");
    phone_tap(mh_vec(200, 600));
    phone_await_status("Saved");
    ck_assert(!browser_shows("#words") && session_count(FILE_NAME, NULL) == 1);
    ck_assert_str_eq(text_at(0), "125 litres");

    phone_tap(mh_vec(200, 120));
    browser_type("or");
    WAIT_UNTIL(mh_string_equals(browser_text("#words"), "125 litres or"));
    browser_type(" so");
    browser_tap("#done");
    WAIT_UNTIL(mh_string_equals(text_at(0), "125 litres or so"));

    pupil *bo = pupil_join(host.edit, "Bo");
    pupil_type(bo, 0, mh_vec(200, 500), "Bo's", 0);
    pupil_settle(bo);
    WAIT_UNTIL(browser_pixel("above", mh_vec(110, 375)));
    phone_tap(mh_vec(200, 500));
    ck_assert(!browser_shows("#words"));
    ck_assert_str_eq(browser_text("#notice"), "Bo is typing there.");
    browser_screenshot("phone-busy.png");
    browser_close();
}
END_TEST

START_TEST(refused_work_says_why_and_can_be_saved_or_sent_again) {
    join_through_bad_link(0);
    WAIT_UNTIL(browser_shows("#tools"));
    server_kill(host);
    scribble(0, 2);
    host = server_start(FILE_NAME, "--pause-guests");
    WAIT_UNTIL(strstr(browser_text("#cause"), "paused"));
    phone_await_status("Refused");
    browser_screenshot("phone-refused.png");
    browser_reload();
    browser_tap("#save");
    WAIT_UNTIL(access(scratch_path("My work.png"), R_OK) == 0);
    ck_assert_int_eq(program_run("import", "My work.png", "-o", "picture.mhs").status, 0);
    ck_assert_uint_eq(session_count(FILE_NAME, NULL), 0);

    server_kill(host);
    host = server_start(FILE_NAME, "--reset-rules");
    browser_tap("#retry");
    WAIT_UNTIL(!browser_shows("#refused"));
    phone_await_status("Saved");
    ck_assert_uint_eq(check_scribbles(session_dump(FILE_NAME)), 2);

    server_kill(host);
    scribble(2, 1);
    server_start(FILE_NAME, "--renew");
    WAIT_UNTIL(browser_shows("#rescue"));
    browser_close();
}
END_TEST

START_TEST(only_work_that_was_not_saved_is_refused_and_a_photo_is_work) {
    join_through_bad_link(0);
    type_note(mh_vec(200, 500), "all saved");
    WAIT_UNTIL(mh_string_equals(text_at(0), "all saved"));
    phone_await_status("Saved");
    server_kill(host);
    host = server_start(FILE_NAME, "--pause-guests", "--allow-photos");
    WAIT_UNTIL(strstr(browser_text("#condition"), "paused"));
    phone_await_status("Saved");

    browser_choose_file("#photo", write_picture(300, 200, 1));
    server_kill(host);
    WAIT_UNTIL(!mh_string_equals(browser_text("#status"), "Saved"));
    host = server_start(FILE_NAME, "--reset-rules");
    WAIT_UNTIL(browser_shows("#retry"));
    server_kill(host);
    host = server_start(FILE_NAME, "--allow-photos");
    browser_tap("#retry");
    WAIT_UNTIL(session_count(FILE_NAME, "image") == 1);
    browser_close();
}
END_TEST

START_TEST(offline_work_can_be_corrected_and_redone_in_order) {
    join_through_bad_link(0);
    bad_link_set((link_quality){.is_down = true});
    phone_await_status("Offline");
    type_note(mh_vec(200, 560), "teh");
    browser_tap("#done");
    phone_tap(mh_vec(210, 555));
    ck_assert_str_eq(browser_text("#words"), "teh");
    browser_evaluate("document.activeElement.select()");
    browser_type("the");
    browser_tap("#done");
    phone_take("Pen");
    scribble(0, 2);
    phone_press("Undo");
    bad_link_set((link_quality){0});
    phone_await_status("Saved");
    phone_press("Undo");
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 0);
    for (size_t count = 1; count <= 2; count++) {
        phone_press("Redo");
        phone_await_status("Saved");
        ck_assert_uint_eq(check_scribbles(session_dump(FILE_NAME)), count);
    }
    ck_assert_str_eq(text_at(0), "the");
    browser_close();
}
END_TEST

START_TEST(unsent_work_waits_for_its_own_pupil_on_a_shared_tablet) {
    join_through_bad_link(0);
    WAIT_UNTIL(browser_shows("#tools"));
    server_kill(host);
    scribble(0, 1);
    /* As if the tablet's clock then jumped by a year. */
    WAIT_UNTIL(json_is_true(browser_evaluate(
        "Object.keys(localStorage).filter((key) => key.startsWith('work.')).map((key) =>"
        "  localStorage[key] = JSON.stringify({...JSON.parse(localStorage[key]),"
        "                                      storedAt: Date.now() - 365 * 864e5})).length > 0")));
    bad_link_set((link_quality){.refuses = "GET /guest?"});
    host = server_start(FILE_NAME, "--renew");
    const char *relayed = json_string_value(browser_evaluate("location.href"));
    browser_go(link_with(relayed, link_token(host.view)));
    bad_link_set((link_quality){0});
    phone_enter("#name", "Zed");
    phone_await_status("Watching");
    ck_assert(browser_shows("[aria-label='You are Zed']"));
    browser_go(link_with(relayed, link_token(host.edit)));
    phone_enter("#name", "Ada");
    phone_await_status("Saved");
    ck_assert_uint_eq(check_scribbles(session_dump(FILE_NAME)), 1);
    ck_assert_str_eq(member_text(json_array_get(session_dump(FILE_NAME), 0), "author_name"), "Ada");
    browser_close();
}
END_TEST

static double share_loaded(void) {
    return json_number_value(browser_evaluate("document.getElementById('progress').value"));
}

START_TEST(a_crowded_page_on_a_slow_link_shows_the_view_first_and_takes_ink) {
    const mh_vec2 first_loop = {30 + 12, 30};
    bad_link_set((link_quality){.kilobits = 256, .delay_ms = 30});
    join_through_bad_link(30000);
    WAIT_UNTIL(phone_has_ink_at(first_loop));
    scribble(0, 1);
    phone_await_status("Saved");
    ck_assert(browser_shows("#loading"));
    browser_screenshot("phone-loading.png");

    bad_link_set((link_quality){.kilobits = 4000});
    WAIT_UNTIL(share_loaded() > 0.5);
    bad_link_set((link_quality){.is_down = true});
    phone_await_status("Offline");
    double share = share_loaded();
    size_t before = bad_link_counts().bytes_to_clients;
    bad_link_set((link_quality){0});
    WAIT_UNTIL(!browser_shows("#loading"));
    /* What it had is not sent again. */
    ck_assert_double_le((double)bad_link_counts().bytes_to_clients, 1.2 * (double)before / share);
    browser_close();
}
END_TEST

START_TEST(a_picture_that_failed_is_fetched_again) {
    import_picture(FILE_NAME);
    bad_link_set((link_quality){.refuses = "GET /asset/"});
    phone_join(bad_link_start(server_start(FILE_NAME).edit), "Ada");
    WAIT_UNTIL(bad_link_counts().resets > 0);
    bad_link_set((link_quality){0});
    WAIT_UNTIL(color_is_near(browser_pixel("ink", mh_vec(195, 400)) >> 8, PICTURE_COLOR));
    browser_close();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, ink_and_words_outlast_a_stall_an_outage_a_reload_and_a_dead_host);
    tcase_add_test(tests, a_phone_loses_and_doubles_nothing_among_mishaps_and_kills);
    tcase_add_test(tests, a_quick_loop_that_spans_a_reconnection_is_whole_and_round);
    tcase_add_test(tests, the_first_stroke_on_a_fresh_note_is_written_on_it);
    tcase_add_test(tests, typing_starts_at_the_tap_and_keeps_clear_of_others);
    tcase_add_test(tests, refused_work_says_why_and_can_be_saved_or_sent_again);
    tcase_add_test(tests, only_work_that_was_not_saved_is_refused_and_a_photo_is_work);
    tcase_add_test(tests, offline_work_can_be_corrected_and_redone_in_order);
    tcase_add_test(tests, unsent_work_waits_for_its_own_pupil_on_a_shared_tablet);
    tcase_add_test(tests, a_crowded_page_on_a_slow_link_shows_the_view_first_and_takes_ink);
    tcase_add_test(tests, a_picture_that_failed_is_fetched_again);
}
