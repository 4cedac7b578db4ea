/* Xournal++ notebooks, in and out. */
#include "imported.h"
#include "support/require.h"

#include <manyhands/types.h>
#include <png.h>

#define PAGE "<xournal>\n<page width='90' height='90'><layer>\n"
#define PAGE_END "\n</layer></page></xournal>"

static mh_span span_of(const char *text) {
    return (mh_span){(const uint8_t *)text, strlen(text)};
}

static const char *write_page(const char *elements) {
    return scratch_write("page.xopp", scratch_format(PAGE "%s" PAGE_END, elements));
}

START_TEST(a_notebook_keeps_its_ink_words_and_pictures) {
    imported board = import_file(sample_path("xournal/lesson.xopp"));
    ck_assert_double_eq(member_number(session_info(board.session), "pages"), 3);
    ck_assert_uint_eq(count_of(&board, "stroke"), 4);

    json_t *pen = object_of(&board, "stroke", 0);
    ck_assert_str_eq(member_text(pen, "color"), "#e0a060");
    assert_point(pen, 0, 40, 40, 0.25);
    assert_point(pen, 1, 80, 60, 0.5);
    assert_point(pen, -1, 160, 60, 1);
    ck_assert_str_eq(member_text(object_of(&board, "stroke", 1), "color"), "#ffff007f");
    json_t *filled = object_of(&board, "stroke", 2);
    ck_assert_str_eq(member_text(filled, "fill"), "#3333cc40");
    assert_near(member_number(filled, "width"), 2);
    assert_point(filled, 2, 160, 281, 0.5);
    assert_point(object_of(&board, "stroke", 3), 0, 400, 40, 0.5);

    ck_assert_str_eq(member_text(object_of(&board, "text", 0), "text"),
                     "Größe </script><b>&\n café");
    assert_near(member_number(object_of(&board, "text", 0), "text_size"), 24);
    assert_near(member_number(object_of(&board, "text", 1), "angle"), 90);
    assert_near(member_number(object_of(&board, "text", 1), "page"), 3);
    assert_near(member_pair(object_of(&board, "image", 0), "size").x, 200);
    assert_near(member_pair(object_of(&board, "image", 1), "size").x, 80);

    static const char *const losses[] = {"flat ends",      "damaged widths", "layer merged",
                                         "background PDF", "link",           "unknown element"};
    for (size_t i = 0; i < MH_COUNT(losses); i++) {
        assert_has(board.warnings, losses[i]);
    }
}
END_TEST

START_TEST(zip_and_gzip_are_opened) {
    imported zipped = import_file(sample_path("xournal/zipped.xopp"));
    ck_assert_uint_eq(count_of(&zipped, "image"), 3);
    ck_assert(json_is_true(json_object_get(object_of(&zipped, "image", 2), "locked")));
    ck_assert_str_eq(zipped.warnings, "");
    imported old = import_file(sample_path("xournal/old.xoj"));
    ck_assert_str_eq(member_text(object_of(&old, "stroke", 0), "color"), "#ffff007f");
}
END_TEST

START_TEST(characters_survive_the_seams_of_a_long_stream) {
    enum {
        COPIES = 3000
    };
    char words[901] = "";
    for (size_t i = 0; i + 1 < sizeof words; i++) {
        words[i] = "€"[i % 3];
    }
    const char *text = scratch_format("<text x='1' y='1' size='9'>%s</text>", words);
    imported board = import_file(write_gzip("long.xopp", PAGE, span_of(text), COPIES, PAGE_END));
    ck_assert_uint_eq(json_array_size(board.objects), COPIES);
    for (size_t i = 0; i < COPIES; i++) {
        REQUIRE(strcmp(member_text(json_array_get(board.objects, i), "text"), words) == 0);
    }
}
END_TEST

START_TEST(control_characters_and_numbers_ending_in_ll_are_read) {
    imported board = import_file(
        write_page("<text x='1' y='1' size='9'>a\fb&#xc;c&#x1f;d&#11;e&amp;#xc;&#x41;</text>"
                   "<stroke width='1' fill='128ll'>1 2 3e1 4 5,5 6</stroke>"));
    ck_assert_str_eq(member_text(object_of(&board, "text", 0), "text"), "a b c d e&#xc;A");
    assert_has(board.warnings, "control character shown as a space (4 times)");
    ck_assert_str_eq(member_text(object_of(&board, "stroke", 0), "fill"), "#00000080");
    assert_point(object_of(&board, "stroke", 0), 1, 40, 16.0 / 3, 0.5);
    assert_point(object_of(&board, "stroke", 0), 2, 22.0 / 3, 8, 0.5);

    const char *start = PAGE "<title>";
    const char *end = "</title>" PAGE_END;
    board = import_file(write_gzip("seams.xopp", start, span_of("&#x1f;."), 300000, end));
    assert_has(board.warnings, "(300000 times)");
}
END_TEST

START_TEST(a_broken_notebook_is_refused_with_cause_and_place) {
    assert_refused(write_page("<stroke width='1'>1 2 three 4</stroke>"), "line 3", "\"three\"");
    assert_refused(write_page("\n<stroke width='1'>1 2 3</stroke>"), "line 4", "no y");
    assert_refused(write_page("<stroke>1 2 3 4</stroke>"), "line 3", "no width");
    assert_refused(write_page("<text y='1' size='9'>a</text>"), "line 3", "x is missing");
    assert_refused(write_page("<title></stroke>"), "line 3", "mismatched tag");
    assert_refused(scratch_write("cut.xopp", PAGE "<stroke"), "line 3", "cut off");
    assert_refused(scratch_write("empty.xopp", "\n\n<xournal/>"), "line 3", "no pages");
    mh_span gzip = read_bytes(sample_path("xournal/old.xoj"));
    assert_refused(write_bytes("cut.xoj", (mh_span){gzip.data, 100}), "byte 100", "cut off");
    mh_span zip = read_bytes(sample_path("xournal/zipped.xopp"));
    assert_refused(write_bytes("cut-zip.xopp", (mh_span){zip.data, 300}), "byte 300",
                   "zip archive");
}
END_TEST

START_TEST(entities_and_files_past_the_limits_are_refused) {
    const char *secret = scratch_write("secret.txt", "secret");
    const char *text = scratch_format("<!DOCTYPE xournal [<!ENTITY e SYSTEM 'file://%s'>]>" PAGE
                                      "<text x='1' y='1' size='9'>&e;</text>" PAGE_END,
                                      secret);
    assert_refused(scratch_write("entity.xopp", text), "line 1", "entities are never loaded");
    assert_refused(write_gzip("deep.xopp", PAGE, span_of("<a>"), 300, ""), "line 3", "nested");
    mh_span spaces = span_of(scratch_format("%*s", 1 << 20, ""));
    assert_refused(write_gzip("bomb.xopp", PAGE, spaces, 70, PAGE_END), "bomb.xopp",
                   "100 times its size");
    assert_refused(write_gzip("tag.xopp", PAGE "<a b='", spaces, 20, "'/>" PAGE_END), "line 3",
                   "a tag is longer");
}
END_TEST

typedef struct picture {
    png_image facts;
    uint8_t *rgb;
} picture;

static picture picture_in(const char *path) {
    picture read = {.facts = {.version = PNG_IMAGE_VERSION}};
    ck_assert_msg(png_image_begin_read_from_file(&read.facts, path), "%s", read.facts.message);
    read.facts.format = PNG_FORMAT_RGB;
    read.rgb = scratch_keep(calloc((size_t)read.facts.width * read.facts.height, 3));
    ck_assert(png_image_finish_read(&read.facts, NULL, read.rgb, 0, NULL));
    return read;
}

/* At a place on the sample's first page, in points. */
static mh_color color_at(const picture *page, double x, double y) {
    double scale = page->facts.width / 600.0;
    const uint8_t *pixel =
        page->rgb + 3 * ((size_t)(y * scale) * page->facts.width + (size_t)(x * scale));
    return (mh_color)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
}

static void assert_looks_like_the_lesson(const char *path) {
    const mh_color pale = 0xE0A060;
    picture page = picture_in(path);
    ck_assert_uint_eq(color_at(&page, 40, 35), pale);
    ck_assert_uint_ne(color_at(&page, 40, 36.6), pale);
    ck_assert_uint_eq(color_at(&page, 112, 42.6), pale);
    ck_assert_uint_gt(color_at(&page, 337, 337), 0xE00000);
    ck_assert_uint_lt(color_at(&page, 412, 337), 0x200000);
}

START_TEST(a_formula_does_not_hide_what_lies_under_it) {
    imported black = import_file(write_page("<stroke width='20'>20 45 21 45</stroke>"));
    const char *formula = process_run(WORDS("base64", export_file(&black, "formula.pdf"))).out;
    imported board = import_file(
        write_page(scratch_format("<stroke width='20' color='red'>20 45 70 45</stroke>"
                                  "<teximage left='0' top='0' right='90' bottom='90'>%s</teximage>",
                                  formula)));
    picture page = picture_in(export_file(&board, "formula.png"));
    const double to_lesson = 600.0 / 90;
    ck_assert_uint_eq(color_at(&page, 20 * to_lesson, 45 * to_lesson), 0x000000);
    ck_assert_uint_eq(color_at(&page, 60 * to_lesson, 45 * to_lesson), 0xFF0000);
}
END_TEST

static void run_xournal(const char *notebook, const char *option, const char *out) {
    outcome opened = process_run(WORDS("env", scratch_format("HOME=%s", scratch_path("")),
                                       "xournalpp", notebook, option, scratch_path(out)));
    ck_assert_msg(opened.status == 0 && !strstr(opened.err, "pressure"), "%s", opened.err);
}

START_TEST(xournal_opens_our_notebook_and_shows_what_we_show) {
    imported board = import_file(sample_path("xournal/lesson.xopp"));
    const char *ours = scratch_path("ours.png");
    ck_assert_int_eq(
        program_run("export", board.session, "-o", ours, "--page", "1", "--width", "2400").status,
        0);
    assert_looks_like_the_lesson(ours);

    const char *notebook = export_file(&board, "lesson.xopp");
    run_xournal(notebook, "-i", "theirs.png");
    assert_looks_like_the_lesson(scratch_path("theirs-1.png"));
    run_xournal(notebook, "-p", "theirs.pdf");
    const char *words = process_run(WORDS("pdftotext", scratch_path("theirs.pdf"), "-")).out;
    assert_has(words, "Größe </script><b>&");
}
END_TEST

static bool has_line_near(const picture *page, double x, double y) {
    for (int i = 0; i < 81; i++) {
        int row = i / 9;
        if (color_at(page, x + (i % 9 - 4) / 3.0, y + (row - 4) / 3.0) >> 16 < 0xF8) {
            return true;
        }
    }
    return false;
}

/* Away from the edges, where Xournal++ leaves its triangles out. */
static void assert_lines_are_on(const char *path, const char *other_path) {
    picture page = picture_in(path);
    picture other = picture_in(other_path);
    size_t marked = 0;
    for (int y = 60; y < 340; y++) {
        for (int x = 60; x < 540; x++) {
            bool is_marked = color_at(&page, x, y) >> 16 < 0xE8;
            REQUIRE(!is_marked || has_line_near(&other, x, y));
            marked += is_marked;
        }
    }
    ck_assert_uint_gt(marked, 100);
}

static const char *export_page(const imported *board, const char *name) {
    const char *path = scratch_path(name);
    ck_assert_int_eq(program_run("export", board->session, "-o", path, "--width", "600").status, 0);
    return path;
}

START_TEST(rulings_lie_where_xournal_has_them_and_come_back_as_paper) {
    static const struct {
        const char *given, *written;
    } papers[] = {{"style='staves'", "style=\"staves\""},
                  {"style='isograph' config='r1=30'", "style=\"isograph\""},
                  {"style='isodotted'", "style=\"isodotted\""},
                  {"mh-ruling='8' mh-spacing='12' mh-x='40' mh-y='90'", "<layer name=\"Paper\""}};
    imported board = import_file(scratch_write(
        "ruled.xopp", scratch_format("<xournal><page width='600' height='400'>"
                                     "<background type='solid' %s/><layer/></page></xournal>",
                                     papers[_i].given)));
    ck_assert_str_eq(board.warnings, "");
    const char *ours = export_page(&board, "ours.png");
    const char *notebook = export_file(&board, "out.xopp");
    assert_has(process_run(WORDS("zcat", notebook)).out, papers[_i].written);
    run_xournal(notebook, "-i", "theirs.png");
    assert_lines_are_on(ours, scratch_path("theirs.png"));
    assert_lines_are_on(scratch_path("theirs.png"), ours);

    imported again = import_file(notebook);
    ck_assert_uint_eq(count_of(&again, "stroke"), 0);
    assert_lines_are_on(ours, export_page(&again, "again.png"));
}
END_TEST

START_TEST(an_a4_sheet_is_as_large_on_the_board_as_the_ruler_takes_it_to_be) {
    imported notebook = import_file(scratch_write(
        "a4.xopp", "<xournal><page width='595.276' height='841.89'><layer/></page></xournal>"));
    imported pdf = import_file(export_file(&notebook, "a4.pdf"));
    mh_vec2 size = member_pair(object_of(&pdf, "image", 0), "size");
    assert_near(size.x * 25.4 / 96, 210);
    assert_near(size.y * 25.4 / 96, 297);
}
END_TEST

START_TEST(a_wrapped_text_is_written_with_its_line_breaks) {
    imported board = import_file(
        write_page("<text x='1' y='1' size='12' wrap='60'>one two three four\n\nfive\tsix</text>"));
    imported again = import_file(export_file(&board, "wrapped.xopp"));
    json_t *before = object_of(&board, "text", 0);
    json_t *after = object_of(&again, "text", 0);
    assert_has(member_text(after, "text"), "one two\nthree four\n\nfive");
    assert_near(member_pair(after, "position").x, member_pair(before, "position").x);
}
END_TEST

START_TEST(a_missing_background_is_named_with_where_to_put_it) {
    imported board = import_file(scratch_write(
        "week.xopp",
        "<xournal><page width='99' height='99'>"
        "<background type='pdf' domain='absolute' filename='/nowhere/week3.pdf'/></page>"
        "<page width='99' height='99'>"
        "<background type='pixmap' domain='absolute' filename='Q:\\maps\\asia.png'/></page>"
        "<page width='99' height='99'>"
        "<background type='pixmap' domain='attach' filename='bg_1.png'/></page></xournal>"));
    assert_has(board.warnings,
               "PDF left out: week3.pdf is missing; put it in the imported file's folder");
    assert_has(board.warnings, "picture left out: asia.png is missing");
    assert_has(board.warnings, "picture left out: week.xopp.bg_1.png is missing");

    write_bytes("asia.png", read_bytes(sample_path("pictures/plain.gif")));
    board = import_file(scratch_path("week.xopp"));
    ck_assert_uint_eq(count_of(&board, "image"), 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_missing_background_is_named_with_where_to_put_it);
    tcase_add_test(tests, a_notebook_keeps_its_ink_words_and_pictures);
    tcase_add_test(tests, zip_and_gzip_are_opened);
    tcase_add_test(tests, characters_survive_the_seams_of_a_long_stream);
    tcase_add_test(tests, control_characters_and_numbers_ending_in_ll_are_read);
    tcase_add_test(tests, a_broken_notebook_is_refused_with_cause_and_place);
    tcase_add_test(tests, entities_and_files_past_the_limits_are_refused);
    tcase_add_test(tests, xournal_opens_our_notebook_and_shows_what_we_show);
    tcase_add_loop_test(tests, rulings_lie_where_xournal_has_them_and_come_back_as_paper, 0, 4);
    tcase_add_test(tests, an_a4_sheet_is_as_large_on_the_board_as_the_ruler_takes_it_to_be);
    tcase_add_test(tests, a_formula_does_not_hide_what_lies_under_it);
    tcase_add_test(tests, a_wrapped_text_is_written_with_its_line_breaks);
}
