/* The HTML replay, as a pupil uses it on a phone and a laptop, and what its file holds. */
#include "base/map.h"
#include "board/arrange.h"
#include "board/bookmarks.h"
#include "board/presented.h"
#include "board/presenter.h"
#include "guests/browser.h"
#include "guests/webdriver.h"
#include "imported.h"
#include "marking.h"
#include "rig/sound.h"
#include "session/session.h"
#include "session/voice.h"
#include "unit/image_fixtures.h"
#include "viewers.h"
#include "wide_lesson.h"

#define SESSION "lesson.mhs"
#define LEGIBLE_ZOOM 0.4

/* Returns what it said. */
#define export_as(...) said_by(program_run("export", SESSION, "--force", "-o", __VA_ARGS__))
static const char *said_by(outcome result) {
    ck_assert_msg(result.status == 0, "%s", result.err);
    return result.err;
}

static double number(const char *expression) {
    return json_number_value(browser_evaluate(expression));
}

static bool holds(const char *condition) {
    return json_is_true(browser_evaluate(condition));
}

static void press(const char *key) {
    browser_key(key, false, true);
    browser_key(key, false, false);
}

static void go_to(int ms) {
    browser_evaluate(scratch_format("location.hash = 't=%d'", ms));
    WAIT_UNTIL(number("playback.time") == ms);
}

static void choose(const char *list, const char *value) {
    browser_evaluate(scratch_format("(it => { it.value = '%s'; it.dispatchEvent(new "
                                    "Event('change')); })(document.querySelector('%s'))",
                                    value, list));
}

static mh_vec2 pixel_of(double x, double y) {
    return mh_vec(
        number(scratch_format("(%f - camera.now.x) * camera.now.zoom + board.clientWidth / 2", x)),
        number(
            scratch_format("(%f - camera.now.y) * camera.now.zoom + board.clientHeight / 2", y)));
}

static void tap(mh_vec2 at) {
    browser_touch(1, &at);
    browser_touch(0, NULL);
}

static void follows_the_action_and_the_fingers(void) {
    ck_assert_str_eq(browser_text("#page"), "Page 1Page 2");
    ck_assert(holds("bar.page.value === 'Page 2' && playback.time === duration"));
    assert_has(browser_text("#words"), "Made late");
    /* While the far dot is there, and at the other end of the page. */
    go_to(5200);
    ck_assert(number("camera.now.zoom") >= LEGIBLE_ZOOM && number("camera.now.x") < 600);
    go_to(9000);
    double zoom = number("camera.now.zoom");
    ck_assert_double_ge(zoom, LEGIBLE_ZOOM);
    ck_assert_uint_eq(browser_pixel("board", pixel_of(3200, 300)), 0x0B62C4FF);

    browser_touch(2, (mh_vec2[]){{150, 300}, {250, 300}});
    browser_touch(2, (mh_vec2[]){{100, 300}, {300, 300}});
    browser_touch(0, NULL);
    WAIT_UNTIL(fabs(number("camera.now.zoom") - 2 * zoom) < 0.01);
    WAIT_UNTIL(browser_shows("#follow[aria-pressed=false]"));
    double x = number("camera.now.x");
    browser_touch(1, &(mh_vec2){100, 300});
    browser_touch(1, &(mh_vec2){300, 300});
    browser_touch(0, NULL);
    WAIT_UNTIL(fabs(number("camera.now.x") - (x - 100 / zoom)) < 1);
    browser_let_pass(1000);
    tap(mh_vec(200, 100));
    tap(mh_vec(200, 100));
    WAIT_UNTIL(holds("camera.now === camera.goal && camera.now.zoom < 0.11"));
    ck_assert_double_gt(number("camera.now.zoom"), 0.09);
    browser_tap("#follow");
    WAIT_UNTIL(number("camera.now.zoom") == zoom);
}

static void has_chapters_and_steady_pages(void) {
    browser_tap("#chapters");
    WAIT_UNTIL(mh_string_equals(browser_text("#chapter-list .bookmark bdi"), WIDE_BOOKMARK));
    ck_assert(browser_shows("#ticks .bookmark"));
    browser_tap("#chapter-list .bookmark");
    WAIT_UNTIL(number("playback.time") == 6000);
    for (int ms = 12200; ms < 20000; ms += 500) {
        go_to(ms);
        ck_assert_msg(holds("bar.page.value === 'Page 2'"), "it turned at %d ms", ms);
    }
    choose("#page", "Page 1");
    go_to(11500);
    choose("#speed", "16");
    browser_tap("#play");
    WAIT_UNTIL(number("playback.time") > 14000);
    WAIT_UNTIL(!holds("playback.isPlaying"));
    ck_assert(holds("bar.page.value === 'Page 1' && playback.time === duration"));
    choose("#speed", "1");
}

/* Notes, just after each frame, how far the ink is from the sound. */
#define WATCH_LAG                                                                                  \
    "window.lags = []; (function watch() { requestAnimationFrame(watch);"                          \
    "if (voice.span && !sound.seeking) lags.push(Math.abs(playback.time - "                        \
    "voice.spans.timeAt(1000 * sound.currentTime))); })()"

static void plays_the_voice(void) {
    browser_evaluate(WATCH_LAG);
    go_to(9000);
    browser_let_pass(1000);
    tap(pixel_of(3200, 300));
    WAIT_UNTIL(holds("sound.played.length > 0 && sound.currentTime > 4.2"));
    press(" ");
    ck_assert(holds("sound.paused && !playback.isPlaying"));
    ck_assert_double_eq_tol(number("sound.played.start(sound.played.length - 1)"), 4, 0.03);

    ck_assert(holds("playback.played.length < 30000 && playback.played.from(30000).end > 33000 &&"
                    "playback.played.from(30000).start < 30000"));
    go_to(3599800);
    choose("#speed", "2");
    browser_tap("#mute");
    browser_evaluate("bar.play.focus()");
    press(" ");
    /* The microphone was off for a second. */
    WAIT_UNTIL(holds("sound.currentTime > 3599.5 && playback.time > 3600500"));
    ck_assert(holds("sound.muted && sound.preservesPitch && sound.playbackRate === 2"));
    WAIT_UNTIL(!holds("playback.isPlaying"));
    ck_assert_double_lt(number("lags.sort((a, b) => a - b)[lags.length >> 1]"), 80);
}

static void plays_without_a_decoder(void) {
    scratch_write(
        "deaf.html",
        scratch_format("<script>HTMLMediaElement.prototype.canPlayType = () => ''</script>%s",
                       read_text(scratch_path("out.html"))));
    browser_become_laptop(1280, 720);
    browser_go_to_file(scratch_path("deaf.html"));
    assert_has(browser_text("#note"), "cannot play the voice");
    go_to(5200);
    double zoom = number("camera.goal.zoom");
    press("+");
    ck_assert_double_gt(number("camera.goal.zoom"), 1.4 * zoom);
    press(" ");
    WAIT_UNTIL(number("playback.time") > 5400);
}

/* Three hands draw the sample at once, further apart than a phone can show. */
static void holds_still_among_several_hands(void) {
    said_by(program_run("export", SAMPLE_PATH, "-o", "sample.html"));
    browser_go_to_file(scratch_path("sample.html"));
    double moves = number("(() => { const goals = new Set(); jumpTo(0);"
                          "for (; playback.time < duration; playback.time += 50) {"
                          "updateCamera(pageInView(), playback.time, shownNow(), 50);"
                          "goals.add(camera.goal); } return goals.size; })()");
    ck_assert_double_ge(moves, 3);
    ck_assert_double_le(moves, number("duration") / 2000);
}

static mh_session *reopen_at(double ms) {
    mh_error error;
    mh_session *session = mh_session_open(scratch_path(SESSION), NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    mh_editor_set_time(mh_session_editor(session), ms, 0);
    return session;
}

static void close_session(mh_session *session) {
    mh_error error;
    ck_assert_msg(mh_session_close(session, &error), "%s", error.message);
}

static void present_first_page_at(int ms) {
    static const uint8_t silence[] = {0xF8, 0xFF, 0xFE};
    mh_session *session = reopen_at(ms);
    mh_recording_id recording = mh_session_begin_recording(session);
    mh_presenter presenter = {.editor = mh_session_editor(session)};
    mh_board_hide_unrevealed(mh_editor_board(presenter.editor));
    mh_id page = mh_board_pages(mh_editor_board(presenter.editor))->items[0]->object.id;
    mh_presenter_begin(&presenter, page);
    for (int at = ms; at < ms + 10000; at += MH_VOICE_FRAME_MS) {
        mh_editor_set_time(presenter.editor, at, 0);
        mh_presenter_update(&presenter);
        mh_session_flush(session);
        if (at > ms && !presenter.drawing) {
            mh_presenter_next(&presenter, page, &(mh_rect){0});
        }
        ck_assert(mh_session_add_voice(session, recording, at / MH_VOICE_FRAME_MS,
                                       (mh_span){silence, sizeof silence}, false));
    }
    mh_presenter_release(&presenter);
    close_session(session);
}

static void plays_prepared_work_from_when_it_was_presented(void) {
    present_first_page_at(4000000);
    export_as("presented.html");
    browser_go_to_file(scratch_path("presented.html"));
    choose("#page", "Page 1");
    press("0");
    WAIT_UNTIL(holds("camera.now === camera.goal"));
    tap(pixel_of(3200, 300));
    WAIT_UNTIL(holds("sound.played.length > 0"));
    ck_assert_double_gt(number("playback.time"), 3990000);
}

START_TEST(a_pupil_watches_the_lesson) {
    wide_lesson_write(SESSION);
    assert_has(export_as("out.html"), "holds the recorded voice");
    browser_open_file(scratch_path("out.html"));
    assert_has(browser_text("#note"), "holds voice");
    follows_the_action_and_the_fingers();
    has_chapters_and_steady_pages();
    plays_the_voice();
    holds_still_among_several_hands();
    plays_prepared_work_from_when_it_was_presented();
    plays_without_a_decoder();
    browser_close();
}
END_TEST

static void press_space_in_firefox(void) {
    firefox_driver.perform(json_pack("[{ss ss s[{ss ss} {ss ss}]}]", "type", "key", "id", "keys",
                                     "actions", "type", "keyDown", "value", " ", "type", "keyUp",
                                     "value", " "));
}

static bool holds_in_firefox(const char *condition) {
    return json_is_true(firefox_driver.evaluate(condition));
}

START_TEST(firefox_plays_the_voice_and_takes_space_once) {
    wide_lesson_write(SESSION);
    export_as("out.html");
    sound_start();
    firefox_driver.open(scratch_format("file://%s#t=3599000", scratch_path("out.html")));
    firefox_driver.evaluate("bar.skip.focus()");
    press_space_in_firefox();
    WAIT_UNTIL(holds_in_firefox("playback.time > 3600400"));
    ck_assert(
        holds_in_firefox("playback.skipsSilences && !sound.error && sound.currentTime > 3599"));
    firefox_driver.evaluate("(jumpTo(0), bar.play.focus(), playback.isPlaying || playOrPause())");
    press_space_in_firefox();
    ck_assert(holds_in_firefox("!playback.isPlaying && sound.paused"));
    firefox_driver.close();
    sound_stop();
}
END_TEST

/* As ffmpeg hears the file's sound from `from` for at most ten seconds: a letter for each half
 * second, "x" where there is a tone. */
static const char *heard_in(const char *name, const char *from) {
    const char *script =
        "sed -n 's/^<script id=\"sound\"[^>]*>\\(.*\\)<.script>/\\1/p' $0 | base64 -d > v.webm"
        "&& ffmpeg -v error -y -ss $1 -i v.webm -t 10 -ar 8000 -f s16le v.raw";
    output_of("sh", "-c", script, name, from);
    mh_span raw = read_bytes(scratch_path("v.raw"));
    const size_t half = 4000;
    const size_t edge = 320; /* 40 ms */
    size_t count = (raw.size / 2 + edge) / half;
    char *heard = scratch_keep(mh_allocate(count + 1, 1));
    for (size_t i = 0; i < count; i++) {
        int loud[2] = {0};
        for (size_t k = 0; k < 32; k++) {
            int16_t samples[2];
            memcpy(&samples[0], raw.data + 2 * (i * half + edge + k), 2);
            memcpy(&samples[1], raw.data + 2 * ((i + 1) * half - edge - k - 1), 2);
            loud[0] |= samples[0] > 3000;
            loud[1] |= samples[1] > 3000;
        }
        heard[i] = ".?x"[loud[0] + loud[1]];
    }
    return heard;
}

static const char *text_of(const char *name) {
    return read_text(scratch_path(name));
}

static void assert_lacks(const char *file, const char *part) {
    ck_assert_msg(!strstr(file, part), "the file has \"%s\"", part);
}

START_TEST(a_stretch_or_a_page_holds_nothing_else) {
    wide_lesson_write(SESSION);
    export_as("all.html");
    ck_assert(strstr(text_of("all.html"), "Erased early"));
    ck_assert(strstr(text_of("all.html"), "40000,40000"));
    ck_assert_str_eq(heard_in("all.html", "27"), "....xxxxxx..........");
    ck_assert_str_eq(heard_in("all.html", "3598"), "..xx........");

    export_as("part.html", "--from", "5600", "--to", "8600");
    const char *part = text_of("part.html");
    ck_assert(strstr(part, "\"box\":[-") && strstr(part, "Proof"));
    assert_lacks(part, "Erased early");
    assert_lacks(part, "40000,40000");
    assert_lacks(part, "Other page");
    ck_assert_str_eq(heard_in("part.html", "0.4"), "xx...");

    export_as("chapter.html", "--from", "6000", "--to", "12000");
    assert_lacks(text_of("chapter.html"), "\"end\":6000,\"page\":1");
    ck_assert(strstr(text_of("chapter.html"), "\"end\":6000,\"page\":0"));

    assert_lacks(export_as("late.html", "--from", "0:25", "--to", "0:35"), "warning");
    ck_assert(strstr(text_of("late.html"), "Other page"));
    assert_lacks(text_of("late.html"), "\"box\":[29");
    ck_assert_str_eq(heard_in("late.html", "3"), "....xxxxxx....");
    assert_fails(program_run("export", SESSION, "-o", "none.html", "--from", "2:00:00"), 1,
                 "nothing happens in that stretch");

    export_as("page.html", "--page", "2", "--to", "32000");
    const char *page = text_of("page.html");
    ck_assert(strstr(page, "Other page"));
    assert_lacks(page, "Erased early");
    assert_lacks(page, "Proof ");
    assert_lacks(page, "Made late");
    ck_assert_str_eq(heard_in("page.html", "16"), "....xxxx");

    ck_assert_str_eq(export_as("quiet.html", "--no-voice"), "");
    assert_lacks(text_of("quiet.html"), "<script id=\"sound\"");
    assert_lacks(text_of("quiet.html"), "\"kind\":\"voice\"");
}
END_TEST

/* The teacher deletes the second page, puts a new one first, and has second thoughts on the
 * bookmark. */
static void tidy_up_afterwards(void) {
    mh_session *session = reopen_at(4000000);
    mh_editor *editor = mh_session_editor(session);
    const mh_board *board = mh_editor_board(editor);
    mh_page_delete(editor, MH_NO_STEP, mh_board_pages(board)->items[1]->object.id);
    mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_bookmarks marks = {0};
    mh_bookmarks_list(board, &marks);
    ck_assert(mh_bookmark_remove(editor, marks.items[0].id));
    ck_assert(mh_bookmark_add(editor, marks.items[0].time + 500, "Afterthought"));
    mh_bookmarks_release(&marks);
    close_session(session);
}

START_TEST(a_stretch_has_the_pages_and_bookmarks_that_the_session_has_now) {
    wide_lesson_write(SESSION);
    tidy_up_afterwards();
    export_as("part.html", "--to", "0:20");
    assert_lacks(text_of("part.html"), "Other page");
    assert_lacks(text_of("part.html"), "Proof");
    ck_assert(strstr(text_of("part.html"), "Afterthought"));

    export_as("page.html", "--to", "0:20", "--page", "2");
    ck_assert(strstr(text_of("page.html"), "Erased early"));
    assert_fails(program_run("export", SESSION, "-o", "new.html", "--to", "0:20", "--page", "1"), 1,
                 "nothing happens on those pages");

    export_as("part.webm", "--from", "0:06", "--to", "0:14", "--width", "160", "--speed", "2");
    ck_assert_str_eq(output_of("ffprobe", "-v", "error", "-show_entries", "chapter_tags=title",
                               "-of", "csv=p=0", "part.webm"),
                     "Page 2\nAfterthought\n");

    export_as("then.html", "--at", "20000", "--page", "2");
    ck_assert(strstr(text_of("then.html"), "Other page"));
}
END_TEST

static picture stored_picture(const char *type) {
    const char *script =
        "sed -n 's/^<script id=.image0.*'$0';base64,\\(.*\\)<.script>/\\1/p' out.html |"
        "base64 -d > stored";
    output_of("sh", "-c", script, type);
    return picture_read("stored");
}

static fixture_color grainy(int x, int y) {
    uint8_t grain = (uint8_t)(mh_hash((uint64_t)x << 32 | (uint64_t)y) % 24);
    return (fixture_color){(uint8_t)(x / 16 + grain), (uint8_t)(y / 16 + grain), 90, 255};
}

START_TEST(a_photo_is_stored_once_at_the_size_that_it_is_shown) {
    mh_span photo = mh_bytes_span(fixture_write(
        &(image_fixture){.paint = grainy, .width = 3000, .height = 2000, .is_jpeg = true}));
    imported board = import_file(write_bytes("photo.jpg", photo));
    marking_arrange(board.session, (const size_t[]){1, 1, 0});
    const char *file = read_text(export_file(&board, "out.html"));
    ck_assert(strstr(file, "<script id=\"image0\"") && !strstr(file, "<script id=\"image1\""));
    ck_assert_uint_lt(strlen(file), photo.size / 2);
    fixture_release();
    int width = stored_picture("jpeg").width;
    ck_assert(width >= 1600 && width <= 2048);
}
END_TEST

/* White, with a box so pale that a coarse palette would lose it. */
static fixture_color pale_box(int x, int y) {
    uint8_t light = x > 1000 && x < 2000 && y > 500 && y < 2000 ? 246 : 255;
    return (fixture_color){light, light, light, 255};
}

START_TEST(a_drawing_that_is_scaled_keeps_its_pale_colours) {
    mh_bytes *drawing =
        fixture_write(&(image_fixture){.paint = pale_box, .width = 8200, .height = 2500});
    imported board = import_file(write_bytes("drawing.png", mh_bytes_span(drawing)));
    fixture_release();
    export_file(&board, "out.html");
    picture stored = stored_picture("png");
    ck_assert_int_lt(stored.width, 8200);
    ck_assert_uint_eq(picture_pixel(stored, stored.width / 6, stored.height / 2), 0xF6F6F6);
    ck_assert_uint_eq(picture_pixel(stored, stored.width / 2, stored.height / 2), 0xFFFFFF);
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, a_pupil_watches_the_lesson, "the page is the same");
    add_linux_test(tests, firefox_plays_the_voice_and_takes_space_once, "the page is the same");
    tcase_add_test(tests, a_stretch_or_a_page_holds_nothing_else);
    add_linux_test(tests, a_stretch_has_the_pages_and_bookmarks_that_the_session_has_now,
                   SAME_CODE);
    tcase_add_test(tests, a_photo_is_stored_once_at_the_size_that_it_is_shown);
    tcase_add_test(tests, a_drawing_that_is_scaled_keeps_its_pale_colours);
}
