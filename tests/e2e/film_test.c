/* Films, as ffmpeg and Chromium decode them. */
#include "audio/codec.h"
#include "board/arrange.h"
#include "guests/browser.h"
#include "imported.h"
#include "lesson.h"
#include "platform/files.h"
#include "session/session.h"
#include "session/voice.h"
#include "support/plain_pdf.h"
#include "viewers.h"
#include "whiteboard.h"

#include <signal.h>

#define FILM "film.webm"
#define TONE_HZ 440.0
#define IN_STEP_MS 80.0
enum {
    TONE_MS = 600,
    SMALL_WIDTH = 480,
    SMALL_HEIGHT = 270
};

/* At each of these a tone begins and a thick bar is drawn, on page 1, 1 and 2. */
static const double tone_times[] = {1000, 9000, 30000};

#define export_film(...) program_run("export", "-o", FILM, "--force", __VA_ARGS__)
#define assert_exports(...) assert_succeeded(export_film(__VA_ARGS__))

static void assert_succeeded(outcome result) {
    ck_assert_msg(result.status == 0, "%d: %s", result.status, result.err);
}

static const char *probe(const char *name, const char *entries) {
    return output_of("ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", name);
}

static double seconds_of_film(void) {
    return strtod(probe(FILM, "format=duration"), NULL);
}

/* The frame that is on show then. */
static picture frame_at(double seconds) {
    output_of("ffmpeg", "-v", "error", "-xerror", "-y", "-i", FILM, "-vf",
              scratch_format("select=lte(t\\,%.3f)", seconds), "-t",
              scratch_format("%.3f", seconds + 0.001), "-vsync", "passthrough", "-update", "1",
              "-compression_level", "0", "frame.png");
    return picture_read("frame.png");
}

static mh_id put(mh_editor *editor, mh_object object, mh_point_list points) {
    mh_patch patch = mh_patch_of(&object);
    mh_id id = mh_editor_add(editor, MH_NO_STEP, &patch, points);
    ck_assert_uint_ne(id, 0);
    return id;
}

static mh_session *begin_session(const char *name, double ms) {
    mh_error error;
    mh_session *session = mh_session_open(scratch_path(name), NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    mh_editor_set_time(mh_session_editor(session), ms, 0);
    return session;
}

static void end_session(mh_session *session) {
    mh_error error;
    ck_assert_msg(mh_session_close(session, &error), "%s", error.message);
}

static void add_tone(mh_session *session, mh_recording_id recording, double start) {
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    for (int frame = 0; frame < TONE_MS / MH_AUDIO_FRAME_MS; frame++) {
        int16_t samples[MH_AUDIO_FRAME_SAMPLES];
        for (int i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
            double seconds = (double)(frame * MH_AUDIO_FRAME_SAMPLES + i) / MH_AUDIO_RATE;
            samples[i] = (int16_t)(12000 * sin(2 * MH_PI * TONE_HZ * seconds));
        }
        ck_assert(mh_session_add_voice(session, recording,
                                       (int64_t)start / MH_AUDIO_FRAME_MS + frame,
                                       mh_audio_encode(encoder, samples), true));
    }
    mh_audio_encoder_destroy(encoder);
}

/* Its first operation is not at the start of session time. */
static void write_spoken_lesson(const char *name) {
    const double origin = 5000;
    mh_session *session = begin_session(name, origin);
    mh_editor *editor = mh_session_editor(session);
    mh_recording_id recording = mh_session_begin_recording(session);
    const mh_id pages[] = {mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN),
                           mh_page_add(editor, MH_NO_STEP, 1, MH_PAPER_LIGHT, MH_PATTERN_PLAIN)};
    for (size_t i = 0; i < MH_COUNT(tone_times); i++) {
        double at = origin + tone_times[i];
        double y = 200 + 300 * (double)i;
        if (i == 2) {
            mh_editor_set_time(editor, at - 8000, 0);
            put(editor, (mh_object){.kind = MH_KIND_PAGE_TURN, .page = pages[1]},
                (mh_point_list){0});
        }
        mh_editor_set_time(editor, at, 0);
        put(editor,
            (mh_object){.kind = MH_KIND_STROKE, .page = pages[i / 2], .color = 0xFF, .width = 80},
            (mh_point_list){(mh_point[]){{{400, y}, 0.5, at}, {{900, y}, 0.5, at + 300}}, 2});
        add_tone(session, recording, at);
    }
    end_session(session);
}

static mh_bytes decode(const char *const *words) {
    output_of_words(words);
    mh_bytes bytes = {0};
    ck_assert(mh_file_read(scratch_path("decoded"), SIZE_MAX, &bytes, NULL));
    scratch_keep(bytes.items);
    return bytes;
}

/* When that bar's first point shows, in ms; negative if it never does. */
static double onset_of_bar(const char *name, size_t bar) {
    const int step_ms = 10;
    mh_bytes lumas = decode(WORDS(
        "ffmpeg", "-v", "error", "-y", "-i", name, "-vf",
        scratch_format("crop=2:2:iw*400/1920:ih*%zu/1080,fps=%d", 200 + 300 * bar, 1000 / step_ms),
        "-pix_fmt", "gray", "-f", "rawvideo", "decoded"));
    for (size_t frame = 0; 4 * frame < lumas.count; frame++) {
        if (lumas.items[4 * frame] < 100) {
            return (double)frame * step_ms;
        }
    }
    return -1;
}

/* The film has the tones from `first` up to `end`, at their pitch and each with its bar. */
static void assert_in_step(const char *name, size_t first, size_t end) {
    mh_bytes sound = decode(WORDS("ffmpeg", "-v", "error", "-xerror", "-y", "-i", name, "-ar",
                                  "48000", "-f", "s16le", "decoded"));
    const int16_t *samples = (const int16_t *)(void *)sound.items;
    const size_t fifth = MH_AUDIO_RATE / 5;
    size_t tone = first;
    size_t quiet = fifth;
    for (size_t i = 0; i + fifth < sound.count / 2; i++) {
        if (abs(samples[i]) > 4000 && quiet >= fifth) {
            ck_assert_uint_lt(tone, end);
            ck_assert_double_eq_tol((double)i / MH_AUDIO_SAMPLES_PER_MS, onset_of_bar(name, tone++),
                                    IN_STEP_MS);
            double periods = 0;
            for (size_t k = i; k < i + fifth; k++) {
                periods += samples[k] < 0 && samples[k + 1] >= 0;
            }
            ck_assert_double_eq_tol(5 * periods, TONE_HZ, 15);
        }
        quiet = abs(samples[i]) > 4000 ? 0 : quiet + 1;
    }
    ck_assert_uint_eq(tone, end);
}

/* With half as many samples of colour each way, as a film has. */
static picture png_of(const char *session, const char *at, const char *page, const char *width) {
    assert_succeeded(program_run("export", session, "-o", "page.png", "--force", "--at", at,
                                 "--page", page, "--width", width));
    shell(
        "ffmpeg -v error -y -i page.png -vf scale=flags=area:out_color_matrix=bt709,"
        "format=yuv420p,scale=in_color_matrix=bt709,format=rgb24 -compression_level 0 halved.png");
    return picture_read("halved.png");
}

static void assert_shows(double seconds, picture page) {
    picture frame = frame_at(seconds);
    mh_vec2 size = {page.width, page.height};
    mh_vec2 corner = {round((frame.width - size.x) / 2), round((frame.height - size.y) / 2)};
    assert_alike(picture_part(frame, mh_rect_between(corner, mh_add(corner, size))), page);
}

/* A sheet of the lesson fills the film's height, and so is twice as large in 1080p. */
START_TEST(a_film_shows_what_pictures_of_its_moments_show) {
    lesson_write("lesson.mhs");
    outcome result = export_film("lesson.mhs", "--keep-silences");
    assert_succeeded(result);
    ck_assert_str_eq(result.err, "");
    ck_assert_str_eq(probe(FILM, "stream=codec_name,width,height,color_range,color_space"),
                     "vp9,1920,1080,tv,bt709\n");
    ck_assert_double_eq_tol(seconds_of_film(), 6, 0.05);
    assert_shows(1.5, png_of("lesson.mhs", "1500", "1", "1600"));
    assert_shows(2.7, png_of("lesson.mhs", "2700", "1", "1600"));
    assert_shows(3.2, png_of("lesson.mhs", "3200", "1", "1600"));
}
END_TEST

START_TEST(a_pdf_page_is_as_sharp_as_in_a_picture) {
    const char *pdf = scratch_path("sheet.pdf");
    ck_assert(plain_pdf_write_text(
        pdf, WORDS("BT /F 12 Tf 16 TL 40 760 Td (Small print) ' (on a worksheet) ' ET"), ""));
    assert_succeeded(program_run("import", pdf, "-o", "sheet.mhs"));
    assert_has(export_film("sheet.mhs").err, "the film is one picture");
    assert_shows(1, png_of("sheet.mhs", "0", "1", "784"));
}
END_TEST

/* Of one column: how many pixels are black, and how many neither that nor white. */
static void count_shades(picture frame, int *black, int *grey) {
    *black = *grey = 0;
    for (int y = 0; y < frame.height; y++) {
        uint32_t level = picture_pixel(frame, frame.width / 3, y) & 0xFF;
        *black += level < 16;
        *grey += level >= 16 && level < 240;
    }
}

/* A PDF page that is too large to draw whole, with a bar across it and a late stroke on that. */
static void write_poster(const char *name) {
    const char *pdf = scratch_path("poster.pdf");
    mh_bytes file = {0};
    ck_assert(plain_pdf_write_text(pdf, WORDS("0 298 600 4 re f"), "") &&
              mh_file_read(pdf, SIZE_MAX, &file, NULL));
    mh_session *session = begin_session(name, 0);
    mh_editor *editor = mh_session_editor(session);
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_session_add_asset(session, mh_bytes_span(&file), hash);
    MH_RELEASE(&file);
    mh_id page = mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_patch poster = mh_patch_of(&(mh_object){.kind = MH_KIND_IMAGE,
                                               .page = page,
                                               .variant = 1,
                                               .transform = mh_identity(),
                                               .extent = {6000, 8000}});
    poster.fields |= MH_FIELD_ASSET;
    poster.asset = (mh_span){hash, sizeof hash};
    ck_assert(mh_editor_add(editor, MH_NO_STEP, &poster, (mh_point_list){0}));
    mh_editor_set_time(editor, 20000, 0);
    put(editor, (mh_object){.kind = MH_KIND_STROKE, .page = page, .color = 0xFF, .width = 2},
        (mh_point_list){(mh_point[]){{{5000, 5000}, 0.5, 20000}, {{5010, 5000}, 0.5, 20000}}, 2});
    end_session(session);
}

START_TEST(the_camera_glides_to_small_work_and_is_sharp_there) {
    write_poster("wide.mhs");
    assert_exports("wide.mhs", "--width", "480", "--keep-silences");

    /* The bar of 40 units grows to a zoom of 2, by many steps and never back. */
    mh_bytes columns = decode(WORDS("ffmpeg", "-v", "error", "-y", "-i", FILM, "-vf",
                                    "format=gray,crop=1:ih:iw/2:0", "-vsync", "passthrough", "-f",
                                    "rawvideo", "decoded"));
    double thickness = 0;
    size_t steps = 0;
    for (size_t at = 0; at < columns.count; at += SMALL_HEIGHT) {
        double ink = 0;
        for (size_t y = 0; y < SMALL_HEIGHT; y++) {
            ink += 1 - columns.items[at + y] / 255.0;
        }
        ck_assert_double_gt(ink, thickness - 1);
        steps += ink > thickness + 0.3;
        thickness = ink;
    }
    ck_assert_uint_ge(steps, 8);
    int black;
    int grey;
    count_shades(frame_at(22), &black, &grey);
    ck_assert_double_eq_tol(black, 2.0 * 40 * SMALL_WIDTH / 1920, 1.5);
    ck_assert_int_le(grey, 2);
}
END_TEST

START_TEST(voice_and_ink_are_in_step_across_silences_and_at_other_speeds) {
    write_spoken_lesson("spoken.mhs");
    outcome result = export_film("spoken.mhs", "--width", "480");
    assert_has(result.err, "holds the recorded voice");
    ck_assert_double_lt(seconds_of_film(), 9);
    assert_in_step(FILM, 0, 3);
    assert_has(probe(FILM, "chapter=id:chapter_tags=title"), "2,Page 2");
    if (!runs_here("the other choices", SAME_CODE)) {
        return;
    }
    assert_exports("spoken.mhs", "--width", "480", "--speed", "0.5", "--page", "1");
    assert_in_step(FILM, 0, 2);
    assert_exports("spoken.mhs", "--width", "480", "--speed", "2", "--from", "0:05",
                   "--keep-silences");
    ck_assert_double_eq_tol(seconds_of_film(), (30.6 - 5) / 2 + 2, 0.1);
    assert_in_step(FILM, 1, 3);

    result = export_film("spoken.mhs", "--width", "160", "--speed", "4");
    assert_has(result.err, "the voice is left out");
    ck_assert_str_eq(probe(FILM, "stream=codec_name"), "vp9\n");
    result = export_film("spoken.mhs", "--width", "160", "--no-voice");
    ck_assert_str_eq(result.err, "");
    ck_assert_str_eq(probe(FILM, "stream=codec_name"), "vp9\n");
}
END_TEST

START_TEST(widths_that_no_player_takes_are_mended_or_refused) {
    write_spoken_lesson("spoken.mhs");
    assert_has(export_film("spoken.mhs", "--no-voice", "--width", "333").err, "even width");
    ck_assert_str_eq(probe(FILM, "stream=width,height"), "332,186\n");
    const char *const absurd[] = {"1", "32768"};
    for (size_t i = 0; i < MH_COUNT(absurd); i++) {
        outcome result = export_film("spoken.mhs", "--width", absurd[i]);
        ck_assert_int_eq(result.status, 1);
        assert_has(result.err, "from 160 to 3840 pixels wide");
    }
    assert_has(export_film("spoken.mhs", "--from", "99000").err, "nothing happens");
    ck_assert_str_eq(probe(FILM, "stream=width,height"), "332,186\n");
}
END_TEST

START_TEST(choices_that_make_no_sense_are_named) {
    assert_fails(export_film("any.mhs", "--from", "1:60"), 2, "--from takes");
    assert_fails(export_film("any.mhs", "--from", "0:02", "--to", "1999"), 2, "earlier than --to");
    assert_fails(export_film("any.mhs", "--at", "5", "--to", "5"), 2, "not both");
    assert_fails(export_film("any.mhs", "--speed", "nan"), 2, "from 0.25 to 16");
    assert_fails(program_run("export", "any.mhs", "-o", "a.html", "--speed", "2"), 2, "a film");
    assert_fails(program_run("export", "any.mhs", "-o", "a.png", "--to", "9"), 2, "one moment");
    assert_fails(program_run("export", "any.mhs", "-o", "a.pdf", "--from", "9"), 2, "one moment");
}
END_TEST

static bool has_draft(void) {
    return strstr(shell("ls -A"), ".manyhands-") != NULL;
}

START_TEST(a_cancel_and_a_full_disk_leave_nothing) {
    mh_session *session = begin_session("long.mhs", 0);
    mh_editor *editor = mh_session_editor(session);
    mh_page_add(editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_GRID);
    mh_editor_set_time(editor, 100 * 3600 * 1000.0, 0);
    mh_page_add(editor, MH_NO_STEP, 1, MH_PAPER_LIGHT, MH_PATTERN_GRID);
    end_session(session);

    process *running =
        program_start(WORDS("export", "long.mhs", "-o", FILM, "--keep-silences"), NULL, "err");
    WAIT_UNTIL(*shell("find . -name '.manyhands-*' -size +0"));
    process_signal(running, SIGINT);
    WAIT_UNTIL(process_has_ended(running));
    ck_assert_int_ne(running->status, 0);

    const char *with_little_room = "trap '' XFSZ; ulimit -f 200; exec \"$@\"";
    outcome result = process_run(WORDS("sh", "-c", with_little_room, "sh", program_path(), "export",
                                       "long.mhs", "-o", FILM, "--keep-silences"));
    ck_assert_int_eq(result.status, 1);
    assert_has(result.err, "cannot write " FILM);
    ck_assert(!has_draft());
    ck_assert_int_eq(mh_file_stat(scratch_path(FILM)).kind, MH_FILE_MISSING);
}
END_TEST

/* Whether Chromium shows that bar after a seek. */
static bool browser_shows_bar(double seconds, size_t bar) {
    browser_evaluate(scratch_format(
        "isShown = false; film.onseeked = () => isShown = true; film.currentTime = %f", seconds));
    WAIT_UNTIL(json_is_true(browser_evaluate("isShown")));
    browser_evaluate("document.getElementById('copy').getContext('2d').drawImage(film, 0, 0)");
    return browser_pixel("copy", mh_vec(160, 50 + 75 * (double)bar)) >> 24 < 100;
}

START_TEST(chromium_plays_it_and_seeks_into_still_moments) {
    write_spoken_lesson("spoken.mhs");
    assert_exports("spoken.mhs", "--width", "480", "--keep-silences");
    size_t frames = 0;
    for (const char *at = output_of("ffprobe", "-v", "error", "-select_streams", "v",
                                    "-show_entries", "packet=pts", "-of", "csv=p=0", FILM);
         *at; at++) {
        frames += *at == '\n';
    }
    ck_assert_uint_le(frames, 50);

    /* A page cannot read the pixels of a film in another file. */
    scratch_write("film.html",
                  scratch_format("<canvas id=copy width=480 height=270></canvas>"
                                 "<video id=film muted src='data:video/webm;base64,%s'></video>",
                                 shell("base64 -w0 " FILM)));
    browser_open_file(scratch_path("film.html"));
    browser_become_laptop(1000, 800);
    WAIT_UNTIL(json_is_true(browser_evaluate("film.readyState == 4")));
    ck_assert_double_eq_tol(json_number_value(browser_evaluate("film.duration")), 32.6, 0.1);
    ck_assert(browser_shows_bar(15.5, 1));
    ck_assert(!browser_shows_bar(8.9, 1));
    ck_assert(!browser_shows_bar(25, 0));
    ck_assert(browser_shows_bar(3.3, 0));
    ck_assert(browser_shows_bar(32, 2));
    browser_evaluate("void film.play()");
    WAIT_UNTIL(json_is_true(browser_evaluate("film.ended && !film.error")));
    ck_assert_double_gt(json_number_value(browser_evaluate("film.webkitAudioDecodedByteCount")), 0);
    browser_close();
}
END_TEST

static void open_film_export(unsigned seat) {
    tap(scratch_format("seat%u/menu", seat));
    tap(scratch_format("seat%u.menu/export", seat));
    choose(scratch_format("seat%u.export/webm", seat));
}

static const char *await_film(const char *name) {
    const char *film = scratch_format("user/Documents/%s.webm", name);
    WAIT_UNTIL(mh_file_stat(scratch_path(film)).kind == MH_FILE_REGULAR);
    return film;
}

START_TEST(the_wall_names_the_pages_in_its_language) {
    write_spoken_lesson(WALL_FILE);
    make_user_folders();
    setenv("LANGUAGE", "de", 1);
    open_wall();
    open_film_export(1);
    choose("seat1.export/speed2");
    tap("seat1.export/export");
    assert_has(probe(await_film("wall"), "chapter_tags=title"), "Seite 2");
    program_close(wall);
}
END_TEST

START_TEST(the_wall_exports_its_open_session_with_the_voice_if_the_first_seat_asks) {
    write_spoken_lesson(WALL_FILE);
    make_user_folders();
    open_wall();
    open_film_export(1);
    WAIT_UNTIL(control_exists("seat1.export/voice"));
    choose("seat1.export/speed2");
    tap("seat1.export/export");
    WAIT_UNTIL(notice_says("with the recorded voice"));
    assert_in_step(await_film("wall"), 0, 3);

    open_film_export(1);
    choose("seat1.export/this");
    choose("seat1.export/no-voice");
    tap("seat1.export/export");
    ck_assert_str_eq(probe(await_film("wall-1"), "stream=codec_name"), "vp9\n");

    add_seats(2);
    open_more(2);
    open_film_export(2);
    choose("seat2.export/speed2");
    tap("seat2.export/export");
    ck_assert_str_eq(probe(await_film("wall (2)"), "stream=codec_name"), "vp9\n");
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, a_pdf_page_is_as_sharp_as_in_a_picture, SAME_CODE);
    add_linux_test(tests, the_wall_exports_its_open_session_with_the_voice_if_the_first_seat_asks,
                   SAME_CODE);
    add_linux_test(tests, the_wall_names_the_pages_in_its_language, SAME_CODE);
    add_linux_test(tests, the_camera_glides_to_small_work_and_is_sharp_there, SAME_CODE);
    tcase_add_test(tests, a_film_shows_what_pictures_of_its_moments_show);
    tcase_add_test(tests, voice_and_ink_are_in_step_across_silences_and_at_other_speeds);
    add_linux_test(tests, choices_that_make_no_sense_are_named, SAME_CODE);
    add_linux_test(tests, widths_that_no_player_takes_are_mended_or_refused, SAME_CODE);
    add_linux_test(tests, a_cancel_and_a_full_disk_leave_nothing, "it sends signals");
    add_linux_test(tests, chromium_plays_it_and_seeks_into_still_moments, SAME_CODE);
}
