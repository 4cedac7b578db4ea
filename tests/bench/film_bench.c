/* Exporting a lesson as a film from the command line. */
#include "audio/codec.h"

#include "board/arrange.h"
#include "e2e/real_handwriting.h"
#include "platform/files.h"
#include "platform/thread.h"
#include "probe.h"
#include "session/session.h"
#include "session/voice.h"
#include "support/plain_pdf.h"

#define PAGE_MS 120000.0
#define LETTER_HEIGHT 44.0
/* Words are so far apart on one page that the camera follows them. */
#define WIDE_GAP 700.0
#define SEAL_MS 60.0
#define SENTENCE                                                                                   \
    "To find where the curve turns, we take its derivative and ask where that is zero. Try the "   \
    "second example yourselves, and then compare it with your neighbour's."
enum {
    LESSON_PAGES = 5,
    WIDE_PAGE = 3,
    PDF_PAGE = 1,
    PDF_LINES = 48,
    SPEECH_PAUSE_FRAMES = 150
};

typedef struct teacher {
    mh_session *session;
    mh_editor *editor;
    mh_id author, page;
    handwriting words;
    size_t written;
    double now;
} teacher;

static mh_id put(teacher *self, mh_handle step, mh_patch patch, mh_point_list points) {
    mh_editor_set_time(self->editor, self->now, 0);
    mh_id id = mh_editor_add(self->editor, step, &patch, points);
    ck_assert_uint_ne(id, 0);
    return id;
}

/* In as many operations as a wall would make of it. Returns how wide it is. */
static double write_word(teacher *self, mh_vec2 corner) {
    const word *ink = &self->words.items[self->written++ % self->words.count];
    const mh_color colors[] = {0x1B1F27FF, 0x1B1F27FF, 0x0B62C4FF, 0xD7301FFF};
    mh_object style = {.kind = MH_KIND_STROKE,
                       .page = self->page,
                       .color = colors[self->written / 8 % MH_COUNT(colors)],
                       .width = 3,
                       .style = MH_STYLE_SMOOTH};
    double start = self->now;
    double sealed_at = start;
    double width = 0;
    mh_handle step = 0;
    mh_id stroke = 0;
    MH_EACH (const ink_point, each, ink) {
        self->now = mh_max(self->now, start + each->ms);
        mh_point point = {mh_add(corner, mh_scale(each->at, LETTER_HEIGHT)), 0.5, self->now};
        width = mh_max(width, point.position.x - corner.x);
        mh_editor_set_time(self->editor, self->now, 0);
        if (each->starts_stroke || !step) {
            mh_editor_end_step(self->editor, step);
            step = mh_editor_begin_step(self->editor, self->author);
            stroke = put(self, step, mh_patch_of(&style), (mh_point_list){&point, 1});
        } else {
            mh_editor_append(self->editor, step, stroke, (mh_point_list){&point, 1});
        }
        if (self->now - sealed_at >= SEAL_MS) {
            mh_session_flush(self->session);
            sealed_at = self->now;
        }
    }
    mh_editor_end_step(self->editor, step);
    return width;
}

/* Word after word, with a longer pause after every fourth. */
static void write_until(teacher *self, double end, mh_rect area, double gap) {
    mh_vec2 at = {area.left, area.top};
    while (self->now < end - 10000) {
        at.x += write_word(self, at) + gap;
        self->now += self->written % 4 ? 400 : 4000;
        if (at.x > area.right) {
            at = mh_vec(area.left, at.y > area.bottom ? area.top : at.y + 2 * LETTER_HEIGHT);
        }
    }
    self->now = mh_max(self->now, end);
}

static void put_worksheet(teacher *self, mh_vec2 size) {
    const char *content = "BT /F 11 Tf 15 TL 40 770 Td";
    for (int line = 0; line < PDF_LINES; line++) {
        content = scratch_format("%s (%d. %.72s) '", content, line + 1, &SENTENCE[line]);
    }
    const char *path = scratch_path("sheet.pdf");
    mh_bytes file = {0};
    ck_assert(plain_pdf_write_text(path, WORDS(scratch_format("%s ET", content)), "") &&
              mh_file_read(path, SIZE_MAX, &file, NULL));
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_session_add_asset(self->session, mh_bytes_span(&file), hash);
    MH_RELEASE(&file);
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_IMAGE, .page = self->page, .variant = 1, .extent = size});
    patch.fields |= MH_FIELD_ASSET;
    patch.asset = (mh_span){hash, sizeof hash};
    put(self, MH_NO_STEP, patch, (mh_point_list){0});
}

static void teach_page(teacher *self, size_t index) {
    size_t kind = index % LESSON_PAGES;
    mh_object paper = {.fill = kind == 2 ? MH_PAPER_DARK : MH_PAPER_LIGHT,
                       .variant = kind % 2 ? MH_PATTERN_DOTTED : MH_PATTERN_GRID,
                       .extent = kind == PDF_PAGE ? mh_vec(800, 1067) : mh_vec(0, 0)};
    mh_editor_set_time(self->editor, self->now, 0);
    self->page = mh_page_add_like(self->editor, MH_NO_STEP, index, &paper);
    put(self, MH_NO_STEP, mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE_TURN, .page = self->page}),
        (mh_point_list){0});
    if (kind == PDF_PAGE) {
        put_worksheet(self, paper.extent);
    }
    write_until(self, (double)(index + 1) * PAGE_MS,
                kind == PDF_PAGE    ? mh_rect_of(60, 60, 500, 900)
                : kind == WIDE_PAGE ? mh_rect_of(0, 0, 5500, 2000)
                                    : mh_rect_of(80, 80, 1400, 850),
                kind == WIDE_PAGE ? WIDE_GAP : LETTER_HEIGHT);
}

static void speak(teacher *self) {
    shell("espeak-ng -w said.wav \"" SENTENCE "\" && "
          "ffmpeg -v error -y -i said.wav -ar 48000 -ac 1 -f s16le said.raw");
    mh_bytes said = {0};
    ck_assert(mh_file_read(scratch_path("said.raw"), SIZE_MAX, &said, NULL));
    const int16_t *speech = (const int16_t *)(void *)said.items;
    size_t spoken_frames = said.count / sizeof *speech / MH_AUDIO_FRAME_SAMPLES;
    mh_audio_encoder *encoder = mh_audio_encoder_create();
    mh_recording_id recording = mh_session_begin_recording(self->session);
    random_source room = {1};
    for (size_t frame = 0; (double)frame * MH_AUDIO_FRAME_MS < self->now; frame++) {
        size_t place = frame % (spoken_frames + SPEECH_PAUSE_FRAMES);
        int16_t samples[MH_AUDIO_FRAME_SAMPLES];
        for (size_t i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
            int voice = place < spoken_frames ? speech[place * MH_AUDIO_FRAME_SAMPLES + i] / 2 : 0;
            samples[i] = (int16_t)(voice + random_between(&room, -60, 60));
        }
        ck_assert(mh_session_add_voice(self->session, recording, (int64_t)frame,
                                       mh_audio_encode(encoder, samples), place < spoken_frames));
    }
    mh_audio_encoder_destroy(encoder);
    MH_RELEASE(&said);
}

static const char *lesson_of(handwriting words, size_t pages) {
    const char *path = scratch_path(scratch_format("lesson-%zu.mhs", pages));
    mh_error error;
    teacher self = {.session = mh_session_open(path, NULL, NULL, &error), .words = words};
    ck_assert_msg(self.session, "%s", error.message);
    self.editor = mh_session_editor(self.session);
    self.author =
        put(&self, MH_NO_STEP, mh_patch_of(&(mh_object){.kind = MH_KIND_AUTHOR, .text = "Ada"}),
            (mh_point_list){0});
    for (size_t i = 0; i < pages; i++) {
        teach_page(&self, i);
    }
    speak(&self);
    ck_assert_msg(mh_session_close(self.session, &error), "%s", error.message);
    return path;
}

typedef struct film_cost {
    double seconds, cpu_seconds, peak_mib;
    double length_seconds, megabytes;
} film_cost;

/* Its child and manyhands-pdf count too, so they are looked at while they run. */
static film_cost export_film(const char *const *arguments) {
    film_cost it = {0};
    double start = clock_ms();
    process *command = program_start(arguments, NULL, NULL);
    while (!process_has_ended(command)) {
        usage used = probe_usage_or_none(command);
        it.cpu_seconds = mh_max(it.cpu_seconds, used.cpu_ms / 1000);
        it.peak_mib = mh_max(it.peak_mib, used.peak_mib);
        mh_thread_sleep(50);
    }
    it.seconds = (clock_ms() - start) / 1000;
    ck_assert_int_eq(command->status, 0);
    it.length_seconds =
        strtod(shell("ffprobe -v error -show_entries format=duration -of csv=p=0 film.webm"), NULL);
    it.megabytes = (double)mh_file_stat(scratch_path("film.webm")).size / 1e6;
    return it;
}

#define film_of(...) export_film(WORDS("export", "-o", "film.webm", "--force", __VA_ARGS__))

START_TEST(film) {
    handwriting words = handwriting_of_corpus();
    const char *lesson = lesson_of(words, LESSON_PAGES);
    film_cost ten = film_of(lesson, "--keep-silences");
    ck_assert_double_ge(ten.length_seconds, 600);
    table_at_most("Export a ten-minute lesson as a film", ten.seconds, "s", ten.length_seconds / 2);
    table_figure("  processor time", ten.cpu_seconds, "s");
    table_at_most("  size of the film", ten.megabytes, "MB", 30);
    table_figure("  peak memory", ten.peak_mib, "MiB");

    film_cost thirty = film_of(lesson_of(words, (size_t)3 * LESSON_PAGES), "--keep-silences");
    table_beside("  peak memory for thirty minutes", thirty.peak_mib, "MiB", "ten minutes",
                 ten.peak_mib, 1.15);
    handwriting_release(&words);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, film);
}
