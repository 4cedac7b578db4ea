/* `manyhands export`, and what Poppler and Chromium make of its files. */
#include "imported.h"
#include "lesson.h"
#include "platform/files.h"
#include "viewers.h"

#include <signal.h>

/* Exports take their title from it. */
#define SESSION "Tafel ü &lt; 白板.mhs"
#define ESCAPED_WORDS "&lt;/script&gt;&lt;b&gt;&amp;amp; \"Grüße\" ]]&gt; (\\)"
#define ESCAPED_TITLE "<title>Tafel ü &amp;lt; 白板</title>"
#define PAPER 0xFFFFFFU

static const mh_rect sheet = {0, 0, LESSON_WIDTH, LESSON_HEIGHT};

#define export_as(...) export_words(program_run("export", SESSION, "-o", __VA_ARGS__))
/* Returns the warnings. */
static const char *export_words(outcome result) {
    ck_assert_msg(result.status == 0, "%s", result.err);
    return result.err;
}

static picture png_of(const char *page, const char *ms) {
    export_as("own.png", "--force", "--width", "800", "--page", page, "--at", ms);
    return picture_read("own.png");
}

static void assert_color(picture it, int x, int y, uint32_t color) {
    ck_assert_msg(color_is_near(picture_pixel(it, x, y), color), "%d,%d is %06x, not %06x", x, y,
                  picture_pixel(it, x, y), color);
}

START_TEST(a_png_shows_any_page_at_any_moment) {
    lesson_write(SESSION);
    assert_has(export_as("Bild ü.PNG"), "page 1 of 2");
    picture last = picture_read("Bild ü.PNG");
    ck_assert(last.width == 2 * LESSON_WIDTH && last.height == 2 * LESSON_HEIGHT);
    assert_color(last, 2 * 650, 2 * 450, LESSON_GREEN);
    assert_color(last, 2 * 650, 2 * 483, PAPER);

    picture before = png_of("1", "500");
    picture mistaken = png_of("1", "2700");
    assert_color(before, 110, 450, PAPER);
    assert_color(mistaken, 650, 483, LESSON_RED);
    ck_assert_uint_gt(picture_difference(before, mistaken), MAX_UNLIKE_PIXELS);
    ck_assert(color_is_dark(picture_pixel(png_of("2", "9000"), 410, 250)));
}
END_TEST

START_TEST(poppler_opens_the_pdf_and_finds_its_words) {
    lesson_write(SESSION);
    ck_assert_str_eq(export_as("out.pdf"), "");
    output_of("qpdf", "--check", "out.pdf");
    const char *facts = output_of("pdfinfo", "out.pdf");
    assert_has(facts, " Tafel ü &lt; 白板\n");
    assert_has(facts, "Pages:           2\n");
    const char *text = output_of("pdftotext", "-raw", "out.pdf", "-");
    assert_has(text, LESSON_WORDS);
    assert_has(text, "Ωμέγα");
    assert_has(text, "\fSecond page");
    /* Three pictures and one's mask, so all else is vectors. */
    const char *images = output_of("pdfimages", "-list", "out.pdf");
    assert_has(images, "   1     3 ");
    ck_assert_ptr_null(strstr(images, "     4 "));
    assert_alike(picture_from_poppler("out.pdf", 1), png_of("1", "9000"));
    assert_alike(picture_from_poppler("out.pdf", 2), png_of("2", "9000"));
}
END_TEST

START_TEST(chromium_opens_the_svg_and_its_text_is_text) {
    lesson_write(SESSION);
    export_as("out.svg", "--page", "1");
    const char *document = NULL;
    picture shown = picture_from_chromium("out.svg", mh_vec(1000, 800), &document);
    ck_assert_ptr_null(strstr(document, "parsererror"));
    assert_has(document, ">" ESCAPED_WORDS "</text>");
    assert_has(document, ESCAPED_TITLE);
    assert_alike(picture_part(shown, sheet), png_of("1", "9000"));
}
END_TEST

/* The replay, with the board at a pixel to the unit, after a visitor's `script`. */
static picture replay_after(const char *script, const char **document) {
    scratch_write("visited.html",
                  scratch_format("%s<style>main { flex: none; width: 832px; height: 532px }</style>"
                                 "<script>" PICTURE_TIMED_FRAMES
                                 "dispatchEvent(new Event('resize')); %s</script>",
                                 read_text(scratch_path("out.html")), script));
    return picture_part(picture_from_chromium("visited.html", mh_vec(1000, 800), document),
                        mh_rect_of(16, 16, 16 + LESSON_WIDTH, 16 + LESSON_HEIGHT));
}

START_TEST(chromium_plays_the_replay_and_its_text_is_text) {
    lesson_write(SESSION);
    ck_assert_str_eq(export_as("out.html"), "");
    const char *document = NULL;
    picture midway = replay_after("document.querySelector('#skip').click();"
                                  "const slider = document.querySelector('#position');"
                                  "slider.value = 1500; slider.dispatchEvent(new Event('input'));",
                                  &document);
    assert_has(document, "<li>" ESCAPED_WORDS "</li>");
    assert_has(document, ESCAPED_TITLE);
    assert_has(document, ">0:02 / 0:04<");
    ck_assert_ptr_null(strstr(document, "<b>"));
    assert_color(midway, 380, 450, LESSON_GREEN);
    assert_color(midway, 420, 450, PAPER);
    const mh_rect above_the_line = {0, 0, LESSON_WIDTH, 440};
    assert_alike(picture_part(midway, above_the_line),
                 picture_part(png_of("1", "1500"), above_the_line));

    picture end = replay_after("const pages = document.querySelector('#page');"
                               "pages.selectedIndex = 1; pages.dispatchEvent(new Event('change'));",
                               &document);
    assert_has(document, "<li>Second page</li>");
    assert_alike(end, png_of("2", "9000"));
}
END_TEST

static size_t files_in(const char *folder) {
    mh_strings names = {0};
    ck_assert(mh_folder_list(scratch_path(folder), &names, NULL));
    size_t count = names.count;
    mh_strings_release(&names);
    return count;
}

static const char *write_precious(void) {
    output_of("mkdir", "out");
    return scratch_write("out/old.png", "precious");
}

START_TEST(a_file_is_replaced_only_on_request_and_only_by_a_whole_one) {
    lesson_write(SESSION);
    const char *old = write_precious();
    assert_fails(program_run("export", SESSION, "-o", old), 1, "--force");
    assert_fails(program_run("export", SESSION, "-o", old, "--force", "--page", "3"), 1,
                 "there is no page 3; it has 2");
    assert_fails(program_run("export", SESSION, "-o", old, "--force", "--width", "32000"), 1,
                 "100 megapixels");
    assert_fails(program_run("export", SESSION, "-o", "out/new.docx"), 2, ".pdf");
    assert_fails(program_run("export", SESSION, "-o", "out/none/new.pdf"), 1, "new.pdf");
    ck_assert_str_eq(read_text(old), "precious");
    export_as(old, "--force", "--width", "40");
    ck_assert_int_eq(picture_read("out/old.png").width, 40);
    ck_assert_uint_eq(files_in("out"), 1);
}
END_TEST

START_TEST(an_interrupted_export_leaves_what_was_there) {
    lesson_write(SESSION);
    const char *old = write_precious();
    process *export =
        program_start(WORDS("export", SESSION, "-o", old, "--force", "--width", "12000"), NULL,
                      scratch_path("said"));
    WAIT_UNTIL(files_in("out") == 2);
    process_signal(export, SIGINT);
    ck_assert_int_eq(process_wait(export), 1);
    assert_has(read_text(scratch_path("said")), "cancelled");
    ck_assert_str_eq(read_text(old), "precious");
    ck_assert_uint_eq(files_in("out"), 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, poppler_opens_the_pdf_and_finds_its_words);
    tcase_add_test(tests, chromium_opens_the_svg_and_its_text_is_text);
    tcase_add_test(tests, chromium_plays_the_replay_and_its_text_is_text);
    tcase_add_test(tests, a_file_is_replaced_only_on_request_and_only_by_a_whole_one);
    add_linux_test(tests, a_png_shows_any_page_at_any_moment, SAME_CODE);
    add_linux_test(tests, an_interrupted_export_leaves_what_was_there,
                   "it needs POSIX signals or permissions");
}
