/* Lists of files and bitmaps, as other programs put them on a clipboard. */
#include "image/convert.h"
#include "platform/clipboard_formats.h"
#include "support/suite.h"

#include <string.h>

static const struct {
    const char *list, *paths;
} lists[] = {
    {"# a comment\r\nfile:///a/b%20c.png\r\nfile:///%C3%A9.pdf\r\n", "/a/b c.png|/é.pdf|"},
    {"copy\nfile:///one\nfile:///two", "/one|/two|"},
    {"file:/kde\nfile://localhost/here\nfile://DESK/mine\nfile://other/theirs",
     "/kde|/here|/mine|"},
    {"https://example.org/a.png\r\nfile://\r\nfile://desk\r\n", ""},
    {"file:///100%\nfile:///%zz%4\nfile:///secret%00.png", "/100%|/%zz%4|"},
};

START_TEST(a_list_gives_the_files_on_this_machine) {
    mh_strings paths = {0};
    mh_uri_list_read(lists[_i].list, "desk", &paths);
    char joined[100] = "";
    MH_EACH (char *, path, &paths) {
        snprintf(joined + strlen(joined), sizeof joined - strlen(joined), "%s|", *path);
    }
    ck_assert_str_eq(joined, lists[_i].paths);
    mh_strings_release(&paths);
}
END_TEST

static bool decode(mh_span dib, mh_conversion *picture) {
    mh_bytes file = {0};
    mh_dib_to_bmp(dib, &file);
    bool is_decoded = mh_image_convert(mh_bytes_span(&file), picture, &(mh_error){{0}});
    MH_RELEASE(&file);
    return is_decoded;
}

#define MASKS 0xFF0000, 0xFF00, 0xFF
#define ONE_PIXEL(bits) 1, 1, 1 | (bits) << 16

static const struct {
    uint32_t words[36];
    size_t count;
    uint8_t rgba[4];
} bitmaps[] = {
    /* The fourth byte of a plain bitmap means nothing. */
    {{40, ONE_PIXEL(32), [10] = 0x12FF0000}, 11, {255, 0, 0, 255}},
    {{40, ONE_PIXEL(32), 3, [10] = MASKS, 0x0000FF00}, 14, {0, 255, 0, 255}},
    {{40, ONE_PIXEL(1), [10] = 0xFF, 0xFF0000, 0x80}, 13, {255, 0, 0, 255}},
    {{40, ONE_PIXEL(8), [8] = 1, 0, 0xFF, 0}, 12, {0, 0, 255, 255}},
    {{124, ONE_PIXEL(32), 3, [10] = MASKS, 0xFF000000, [31] = 0x80FF0000}, 32, {128, 0, 0, 128}},
    /* An alpha channel that is left empty, and masks that are repeated. */
    {{124, ONE_PIXEL(32), 3, [10] = MASKS, 0xFF000000, [31] = 0xFF00}, 32, {0, 255, 0, 255}},
    {{124, ONE_PIXEL(32), 3, [10] = MASKS, [31] = MASKS, 0xFF}, 35, {0, 0, 255, 255}},
};

START_TEST(a_bitmap_is_read_whatever_its_header_and_refused_if_cut_short) {
    mh_span dib = {(const uint8_t *)bitmaps[_i].words, 4 * bitmaps[_i].count};
    mh_conversion picture = {0};
    ck_assert(decode(dib, &picture));
    ck_assert_mem_eq(picture.pixels.rgba, bitmaps[_i].rgba, 4);
    mh_conversion_release(&picture);
    for (dib.size = 0; dib.size <= bitmaps[_i].words[0]; dib.size++) {
        ck_assert(!decode(dib, &picture));
    }
}
END_TEST

START_TEST(a_written_bitmap_reads_back_the_same) {
    uint8_t rgba[3 * 2 * 4];
    for (size_t i = 0; i < sizeof rgba; i++) {
        rgba[i] = i % 4 == 3 ? 255 : (uint8_t)(10 * i);
    }
    mh_bytes dib = {0};
    mh_dib_write(&(mh_clipboard_picture){.rgba = rgba, .width = 3, .height = 2}, &dib);
    mh_conversion picture = {0};
    ck_assert(decode(mh_bytes_span(&dib), &picture));
    ck_assert_int_eq(picture.pixels.width, 3);
    ck_assert_mem_eq(picture.pixels.rgba, rgba, sizeof rgba);
    mh_conversion_release(&picture);
    MH_RELEASE(&dib);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_list_gives_the_files_on_this_machine, 0, MH_COUNT(lists));
    tcase_add_loop_test(tests, a_bitmap_is_read_whatever_its_header_and_refused_if_cut_short, 0,
                        MH_COUNT(bitmaps));
    tcase_add_test(tests, a_written_bitmap_reads_back_the_same);
}
