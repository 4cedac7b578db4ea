/* Pictures of every kind in, alone and inside scenes, and JPEGs out as they came. */
#include "imported.h"
#include "support/require.h"
#include "unit/image_fixtures.h"
#include "viewers.h"

#include <netinet/in.h>
#include <poll.h>
#include <sodium.h>
#include <sys/socket.h>
#include <unistd.h>

#define SVG "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
/* Around all that an export shows of an endless page. */
#define MARGIN 24
enum {
    RED = 0xFF0000,
    GREEN = 0x00FF00,
    BLUE = 0x0000FF,
    WHITE = 0xFFFFFF
};

/* At two pixels to the unit. */
static picture drawn(const imported *board) {
    static unsigned count;
    const char *name = scratch_format("drawn-%u.png", ++count);
    export_file(board, name);
    return picture_read(name);
}

/* At a point of a board whose content starts at (0, 0). */
static uint32_t color_at(picture it, int x, int y) {
    return picture_pixel(it, 2 * (MARGIN + x), 2 * (MARGIN + y));
}

#define assert_color(it, x, y, color)                                                              \
    ck_assert_msg(color_is_near(color_at(it, x, y), color), "it is %06x", color_at(it, x, y))

static void assert_size(const imported *board, size_t index, double width, double height) {
    assert_near(
        mh_distance(member_pair(object_of(board, "image", index), "size"), mh_vec(width, height)),
        0);
}

static const char *base64_of(mh_span bytes) {
    size_t room = sodium_base64_ENCODED_LEN(bytes.size, sodium_base64_VARIANT_ORIGINAL);
    return sodium_bin2base64(scratch_keep(malloc(room)), room, bytes.data, bytes.size,
                             sodium_base64_VARIANT_ORIGINAL);
}

static const char *url_of(const char *sample) {
    return scratch_format(
        "data:image/x;base64,%s",
        base64_of(read_bytes(sample_path(scratch_format("pictures/%s", sample)))));
}

static bool holds(const char *path, const void *bytes, size_t size) {
    mh_span file = read_bytes(path);
    for (size_t at = 0; at + size <= file.size; at++) {
        if (memcmp(file.data + at, bytes, size) == 0) {
            return true;
        }
    }
    return false;
}

START_TEST(gif_webp_and_bmp_are_stored_as_png) {
    static const char *const names[] = {"animated.gif", "clear-lossless.webp", "runs-8-bits.bmp"};
    imported board = import_file(sample_path(scratch_format("pictures/%s", names[_i])));
    ck_assert_str_eq(board.warnings,
                     _i ? "" : "manyhands: warning: animation shown as its first frame (once)\n");
    assert_size(&board, 0, 22, 14);
    ck_assert(holds(board.session, "\x89PNG", 4));
    picture shown = drawn(&board);
    assert_color(shown, 16, 3, GREEN);
    assert_color(shown, 5, 10, BLUE);
}
END_TEST

static size_t count_in_row(picture it, int y, int left, int right, uint32_t color) {
    size_t count = 0;
    for (int x = left; x < right; x++) {
        count += color_is_near(color_at(it, x, y), color);
    }
    return count;
}

START_TEST(an_svg_keeps_its_size_styles_symbols_gradients_and_text) {
    const char *path = sample_path("pictures/drawing.svg");
    const char *const spellings[] = {
        path, write_recoded("wide", path, "UTF-16", "UTF-8", "UTF-16"),
        write_recoded("legacy", path, "CP1250", "UTF-8", "windows-1250")};
    imported board = import_file(spellings[_i]);
    ck_assert_str_eq(board.warnings, "");
    assert_size(&board, 0, 400, 200);
    picture shown = drawn(&board);
    assert_color(shown, 50, 50, RED);
    assert_color(shown, 150, 50, GREEN);
    assert_color(shown, 105, 5, WHITE);
    assert_color(shown, 220, 50, BLUE);
    assert_color(shown, 250, 50, 0x8080FF);
    assert_color(shown, 350, 50, 0xBFBFBF);
    /* The stems of "Hü H", in bold, about the middle. */
    ck_assert_uint_ge(count_in_row(shown, 158, 140, 185, 0), 10);
    ck_assert_uint_ge(count_in_row(shown, 152, 175, 215, RED), 10);
    ck_assert_uint_ge(count_in_row(shown, 158, 215, 260, 0), 10);
    ck_assert_uint_eq(
        count_in_row(shown, 158, 0, 140, WHITE) + count_in_row(shown, 158, 260, 400, WHITE), 280);
}
END_TEST

START_TEST(an_svg_keeps_its_arrowheads_clips_masks_and_pictures) {
    imported board = import_file(sample_path("pictures/effects.svg"));
    ck_assert_str_eq(board.warnings, "");
    picture shown = drawn(&board);
    assert_color(shown, 43, 63, RED);
    assert_color(shown, 43, 36, RED);
    assert_color(shown, 43, 80, WHITE);
    assert_color(shown, 150, 50, BLUE);
    assert_color(shown, 105, 5, WHITE);
    assert_color(shown, 220, 50, GREEN);
    assert_color(shown, 280, 50, WHITE);
    assert_color(shown, 375, 25, RED);
    assert_color(shown, 375, 75, GREEN);
    assert_color(shown, 325, 25, BLUE);
    assert_color(shown, 375, 110, WHITE);
}
END_TEST

START_TEST(an_svg_without_a_size_takes_that_of_its_view_box_or_drawing) {
    imported boxed = import_file(scratch_write("a.svg", SVG "width='100%' viewBox='5 5 60 30'/>"));
    assert_size(&boxed, 0, 60, 30);
    imported bare =
        import_file(scratch_write("b.svg", "<svg><rect x='10' width='500' height='20'/></svg>"));
    assert_size(&bare, 0, 510, 20);
}
END_TEST

START_TEST(an_svg_loads_no_file_and_no_address) {
    int server = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    REQUIRE(bind(server, (struct sockaddr *)&address, size) == 0 && listen(server, 8) == 0 &&
            getsockname(server, (struct sockaddr *)&address, &size) == 0);
    const char *folder = scratch_path("");
    scratch_write("red.svg", SVG
                  "width='40' height='40'><rect id='r' width='40' height='40' fill='red'/></svg>");
    scratch_write("red.css", "rect { fill: red !important }");
    const char *const places[] = {"", scratch_format("file://%s/", folder),
                                  scratch_format("http://127.0.0.1:%d/", ntohs(address.sin_port))};
    const char *at = places[_i];
    imported board = import_file(scratch_write(
        "links.svg",
        scratch_format(
            "<?xml-stylesheet type='text/css' href='%sred.css'?>"
            "<!DOCTYPE svg SYSTEM '%ssvg.dtd' [<!ENTITY red SYSTEM '%sred.svg'>]>" SVG
            "width='40' height='40'><style>@import url('%sred.css');</style>"
            "<rect width='40' height='40' fill='blue'/>&red;"
            "<image width='40' height='40' xlink:href='%sred.svg'/><use href='%sred.svg#r'/>"
            "<include xmlns='http://www.w3.org/2001/XInclude' href='%sred.svg'/></svg>",
            at, at, at, at, at, at, at)));
    assert_has(board.warnings, "file that an SVG drawing links to left out");
    assert_color(drawn(&board), 20, 20, BLUE);
    ck_assert_int_eq(poll(&(struct pollfd){server, POLLIN, 0}, 1, 0), 0);
    close(server);
}
END_TEST

START_TEST(what_an_svg_loses_is_named) {
    imported board = import_file(scratch_write(
        "rich.svg",
        scratch_format(
            SVG "width='40' height='40'><foreignObject/>"
                "<image width='40' height='40' xlink:href='data:image/svg+xml;base64,%s'/></svg>",
            base64_of(mh_span_of_text(
                SVG "width='9' height='9'><rect width='9' height='9' fill='red'/></svg>")))));
    assert_has(board.warnings, "HTML or flowed text in an SVG drawing left out");
    if (program_is_windows()) {
        assert_has(board.warnings, "picture inside an SVG drawing left out");
    } else {
        assert_color(drawn(&board), 20, 20, RED);
    }
}
END_TEST

START_TEST(a_broken_picture_is_refused_with_its_cause) {
    mh_span gif = read_bytes(sample_path("pictures/plain.gif"));
    assert_refused(write_bytes("cut.gif", (mh_span){gif.data, gif.size - 12}), "cut.gif",
                   "the GIF image is cut short");
    assert_refused(scratch_write("cut.svg", SVG "><g>"), "cut.svg", "the SVG drawing is cut short");
    assert_refused(scratch_write("bad.svg", SVG ">\n<g></a></svg>"), "line 2", "mismatched tag");
    const char *deep = SVG ">";
    for (int i = 0; i < 256; i++) {
        deep = scratch_format("%s<g>", deep);
    }
    assert_refused(scratch_write("deep.svg", deep), "too large", "nested 256 deep");
}
END_TEST

/* Images of 110 by 70 side by side. Each shows a URL, and has more members. */
static const char *write_scene(const char *const (*images)[2], size_t count) {
    const char *elements = "";
    const char *files = "";
    for (size_t i = 0; i < count; i++) {
        elements = scratch_format("%s%s{\"type\": \"image\", \"x\": %zu, \"width\": 110, "
                                  "\"height\": 70, \"fileId\": \"%zu\"%s}",
                                  elements, i ? "," : "", 110 * i, i, images[i][1]);
        files = scratch_format("%s%s\"%zu\": {\"dataURL\": \"%s\"}", files, i ? "," : "", i,
                               images[i][0]);
    }
    return scratch_write(
        "scene.excalidraw",
        scratch_format("{\"type\": \"excalidraw\", \"elements\": [%s], \"files\": {%s}}", elements,
                       files));
}

START_TEST(a_scene_shows_pictures_of_every_kind_and_names_one_that_it_cannot) {
    const char *const images[][2] = {{url_of("plain.gif"), ""},
                                     {url_of("turned.webp"), ""},
                                     {url_of("os2.bmp"), ""},
                                     {url_of("drawing.svg"), ""},
                                     {"data:image/svg+xml,%3Csvg viewBox='0 0 1 1'%3E%3Cpath d='M0 "
                                      "0H1V1H0' fill='%23f00'/%3E%3C/svg%3E",
                                      ""},
                                     {"data:image/avif,%00%00%00%1cftypavif", ""}};
    imported board = import_file(write_scene(images, MH_COUNT(images)));
    ck_assert_uint_eq(count_of(&board, "image"), 5);
    assert_has(board.warnings, "AVIF");
    picture shown = drawn(&board);
    for (int i = 0; i < 5; i++) {
        assert_color(shown, 110 * i + 15, 15, RED);
    }
}
END_TEST

#define CROP(x, y, width, height)                                                                  \
    ", \"crop\": {\"x\": " #x ", \"y\": " #y ", \"width\": " #width ", \"height\": " #height       \
    ", \"naturalWidth\": 220, \"naturalHeight\": 140}"

START_TEST(a_crop_is_kept_and_what_it_hides_is_not) {
    const char *url = url_of("24-bits.bmp");
    const char *const images[][2] = {{url, CROP(110, 0, 110, 70)},
                                     {url, CROP(0, 0, 110, 140)},
                                     {url, CROP(0, 70, 150, 70) ", \"scale\": [-1, 1]"},
                                     {url, CROP(300, 0, 10, 10)}};
    imported board = import_file(write_scene(images, MH_COUNT(images)));
    ck_assert_str_eq(board.warnings,
                     "manyhands: warning: image with an impossible crop shown whole (once)\n");
    assert_size(&board, 1, 110, 70);
    picture shown = drawn(&board);
    assert_color(shown, 3, 66, GREEN);
    assert_color(shown, 216, 3, RED);
    assert_color(shown, 216, 66, BLUE);
    assert_color(shown, 230, 3, WHITE);
    assert_color(shown, 270, 3, BLUE);

    static const char whole_size[] = "IHDR\0\0\0\x16\0\0\0\x0E";
    ck_assert(holds(board.session, whole_size, sizeof whole_size - 1));
    ck_assert(
        !holds(import_file(write_scene(images, 1)).session, whole_size, sizeof whole_size - 1));
}
END_TEST

static fixture_color quarters(int x, int y) {
    static const fixture_color colors[] = {
        {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}};
    return colors[(y >= 32) * 2 + (x >= 48)];
}

static mh_span write_jpeg(int orientation, fixture_model model) {
    const char *path = write_bytes(
        "photo.jpg", mh_bytes_span(fixture_write(&(image_fixture){.paint = quarters,
                                                                  .width = 96,
                                                                  .height = 64,
                                                                  .is_jpeg = true,
                                                                  .orientation = orientation,
                                                                  .model = model})));
    fixture_release();
    return read_bytes(path);
}

/* Printers' inks are duller than the wall's colours, so only which channels lead is compared. */
static uint32_t hue_of(uint32_t color) {
    return color & 0x808080;
}

/* `other` has a pixel to the unit. */
static void assert_same_quarters(const imported *board, picture other) {
    picture own = drawn(board);
    mh_vec2 size = member_pair(object_of(board, "image", 0), "size");
    for (int i = 0; i < 4; i++) {
        int x = (int)size.x * (i % 2 ? 3 : 1) / 4;
        int y = (int)size.y * (i / 2 ? 3 : 1) / 4;
        ck_assert_uint_eq(hue_of(picture_pixel(other, MARGIN + x, MARGIN + y)),
                          hue_of(color_at(own, x, y)));
    }
}

static const struct {
    int orientation;
    fixture_model model;
} jpegs[] = {{2, FIXTURE_RGB}, {3, FIXTURE_RGB}, {4, FIXTURE_RGB},  {5, FIXTURE_RGB},
             {6, FIXTURE_RGB}, {7, FIXTURE_RGB}, {0, FIXTURE_CMYK}, {8, FIXTURE_YCCK}};

START_TEST(a_jpeg_goes_into_a_pdf_as_it_came) {
    mh_span jpeg = write_jpeg(jpegs[_i].orientation, jpegs[_i].model);
    imported board = import_file(scratch_path("photo.jpg"));
    ck_assert(holds(export_file(&board, "out.pdf"), jpeg.data, jpeg.size));
    output_of("qpdf", "--check", "out.pdf");
    assert_same_quarters(&board, picture_from_poppler("out.pdf", 1));
}
END_TEST

/* export_test.c has a browser show both. */
START_TEST(a_turned_jpeg_goes_into_svg_and_html_without_its_exif_data) {
    const char *upright = base64_of(write_jpeg(0, _i ? FIXTURE_CMYK : FIXTURE_RGB));
    write_jpeg(6, _i ? FIXTURE_CMYK : FIXTURE_RGB);
    imported board = import_file(scratch_path("photo.jpg"));
    assert_has(read_text(export_file(&board, "out.svg")), upright);
    assert_has(read_text(export_file(&board, "out.html")), upright);
}
END_TEST

static imported import_long_page(void) {
    /* At its foot stripes of four pixels, which a narrow picture would blur into grey. */
    scratch_write(
        "unindexed.pdf",
        "%PDF-1.4\n1 0 obj\n<< /Type /Catalog /Pages 2 0 R >>\nendobj\n"
        "2 0 obj\n<< /Type /Pages /Count 1 /Kids [3 0 R] >>\nendobj\n"
        "3 0 obj\n<< /Type /Page /Parent 2 0 R /MediaBox [0 0 120 9000] /Contents 4 0 R "
        ">>\nendobj\n"
        "4 0 obj\n<< /Length 0 >>\nstream\n60 w [1.5] 0 d 0 30 m 120 30 l S\nendstream\nendobj\n"
        "trailer\n<< /Root 1 0 R /Size 5 >>\n%%EOF\n");
    output_of("qpdf", "--warning-exit-0", "unindexed.pdf", "long.pdf");
    return import_file(scratch_path("long.pdf"));
}

START_TEST(a_long_page_makes_a_png_that_can_be_read) {
    imported board = import_long_page();
    picture shown = drawn(&board);
    ck_assert(shown.width == 320 && shown.height == 24000);
    ck_assert_uint_eq(picture_pixel(shown, 161, 23950), 0);
    ck_assert_uint_eq(picture_pixel(shown, 165, 23950), WHITE);
}
END_TEST

START_TEST(a_long_page_scrolls_in_a_replay) {
    imported board = import_long_page();
    const char *replay = read_text(export_file(&board, "out.html"));
    scratch_write("foot.html", scratch_format("%s<script>" PICTURE_TIMED_FRAMES
                                              "document.getElementById('board').dispatchEvent("
                                              "new WheelEvent('wheel', {deltaY: 1e6}))</script>",
                                              replay));
    const char *document = NULL;
    picture shown = picture_from_chromium("foot.html", mh_vec(800, 600), &document);
    size_t stripes = 0;
    for (int y = 0; y < shown.height; y++) {
        stripes += color_is_dark(picture_pixel(shown, 241, y)) &&
                   color_is_dark(picture_pixel(shown, 553, y));
    }
    ck_assert_uint_gt(stripes, 150);
}
END_TEST

/* Each start under Wine is slow, so the .exe gets only the last case of a loop. */
#define add_cases(tests, test, count)                                                              \
    tcase_add_loop_test(tests, test, program_is_windows() ? (int)(count)-1 : 0, count)

void add_tests(TCase *tests) {
    add_cases(tests, gif_webp_and_bmp_are_stored_as_png, 3);
    add_cases(tests, an_svg_keeps_its_size_styles_symbols_gradients_and_text, 3);
    tcase_add_test(tests, an_svg_keeps_its_arrowheads_clips_masks_and_pictures);
    tcase_add_test(tests, an_svg_without_a_size_takes_that_of_its_view_box_or_drawing);
    add_cases(tests, an_svg_loads_no_file_and_no_address, 3);
    tcase_add_test(tests, what_an_svg_loses_is_named);
    tcase_add_test(tests, a_broken_picture_is_refused_with_its_cause);
    tcase_add_test(tests, a_scene_shows_pictures_of_every_kind_and_names_one_that_it_cannot);
    tcase_add_test(tests, a_crop_is_kept_and_what_it_hides_is_not);
    add_cases(tests, a_jpeg_goes_into_a_pdf_as_it_came, MH_COUNT(jpegs));
    add_cases(tests, a_turned_jpeg_goes_into_svg_and_html_without_its_exif_data, 2);
    tcase_add_test(tests, a_long_page_makes_a_png_that_can_be_read);
    add_linux_test(tests, a_long_page_scrolls_in_a_replay, SAME_CODE);
}
