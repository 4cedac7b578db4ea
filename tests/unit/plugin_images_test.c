/* The SDK's image table, and the stickers. Each test runs inside, and then in a child. The session
 * here only keeps the files. */
#include "board/guest_rules.h"
#include "boards.h"
#include "capture/services.h"
#include "image_fixtures.h"
#include "platform/files.h"
#include "plugin_wall.h"
#include "support/plain_pdf.h"
#include "support/scratch.h"
#include "support/suite.h"

#include <inttypes.h>
#include <string.h>

#define ID "test.photographer"
#define STICKER "extras.stickers/sticker"
#define expect_statuses(text) ck_assert_str_eq(plugin_setting(ID, "statuses"), text)

static mh_session *session;
static size_t stored_files;
static mh_loaded_plugin *photographer;

static void count_file(void *context, mh_span hash) {
    (void)context, (void)hash;
    stored_files++;
}

static void open_wall(bool is_in_child) {
    plugin_wall_open(PLUGIN_PATH, is_in_child);
    session = mh_session_open(scratch_path("files.mhs"), NULL, NULL, NULL);
    stored_files = 0;
    mh_session_observe(session, (mh_session_observer){.context = &session, .asset = count_file});
    mh_image_services_attach(wall->registry->plugins, session);
}

static void close_wall(void) {
    mh_session_close(session, NULL);
    plugin_wall_close();
    fixture_release();
}

static fixture_color green(int x, int y) {
    (void)x, (void)y;
    return (fixture_color){0, 200, 0, 255};
}

static void order(const char *key, const char *value) {
    ck_assert(mh_settings_plugin_set(wall->registry->options.settings, ID, key, value, NULL));
}

/* From a source folder, as --plugin has it. */
static void open_with_photographer(bool is_in_child) {
    open_wall(is_in_child);
    const char *manifest = "{\"id\": \"" ID "\", \"name\": \"P\", \"version\": \"1\", \"abi\": 2, "
                           "\"author\": \"T\", \"licence\": \"MIT\", \"files\": [\"art/own.png\"]}";
    const mh_bytes *png = fixture_write(&(image_fixture){green, .width = 60, .height = 40});
    mh_bytes library = {0};
    ck_assert(mh_file_read(PHOTOGRAPHER, SIZE_MAX, &library, NULL));
    scratch_write("source/manifest.json", manifest, strlen(manifest));
    scratch_write("source/art/own.png", png->items, png->count);
    scratch_write("source/build/p.dll", library.items, library.count);
    MH_RELEASE(&library);
    const char *path = scratch_path("source/build/p.dll");
    mh_plugins *plugins = wall->registry->plugins;
    photographer = is_in_child ? mh_plugins_start_child(plugins, path, path)
                               : mh_plugins_load_as(plugins, path, path, NULL);
    pass_time(0);
}

static void finish_captures(void) {
    while (mh_plugins_finish_captures(wall->registry->plugins)) {
        pass_time(0);
    }
}

static const mh_object *object_at(size_t index) {
    return &mh_board_node(wall->board, stacked_at(wall->board, wall->page, index))->object;
}

static void touch(uint32_t seat, uint32_t finger, mh_sample_phase phase, mh_vec2 at) {
    simulated_wall_feed(wall, seat_numbered(seat)->surface,
                        (mh_sample){.pointer_id = finger,
                                    .phase = phase,
                                    .kind = MH_POINTER_TOUCH,
                                    .position = at,
                                    .pressure = 0.5,
                                    .time = wall->now + (phase == MH_SAMPLE_DOWN ? 400 : 20)});
}

static void tap(uint32_t seat, mh_vec2 at) {
    touch(seat, 1, MH_SAMPLE_DOWN, at);
    touch(seat, 1, MH_SAMPLE_UP, at);
    pass_time(100);
}

static size_t count_overlays(void) {
    return mh_overlays(wall->registry->plugins)->count;
}

static void expect_sticker(const mh_object *image, mh_vec2 center, double side, double angle) {
    ck_assert_uint_eq(image->kind, MH_KIND_IMAGE);
    ck_assert(mh_distance(mh_rect_center(image->bounds), center) < 0.1);
    ck_assert_double_eq_tol(image->extent.x * mh_magnification(image->transform), side, 0.1);
    ck_assert_double_eq_tol(mh_angle(image->transform.x_axis), angle, 0.001);
}

START_TEST(a_tap_places_a_sticker_that_faces_the_seat_and_a_file_is_stored_once) {
    open_wall(_i);
    take_tool(1, STICKER);
    take_tool(GUEST, STICKER);
    wall->surface->settings.is_table = true;
    seat_numbered(1)->turns = 1;
    for (int i = 0; i < 100; i++) {
        tap(i % 2 ? GUEST : 1, mh_vec(300 + i, 300));
    }
    expect_sticker(object_at(0), mh_vec(300, 300), 80, MH_PI / 2);
    expect_sticker(object_at(1), mh_vec(301, 300), 80, 0);
    ck_assert_uint_eq(stored_files, 1);
    mh_seat_choices(seat_numbered(1), STICKER)->options[0] = 7;
    tap(1, mh_vec(500, 300));
    ck_assert_uint_eq(stored_files, 2);
    undo(1);
    undo(GUEST);
    ck_assert_uint_eq(count_on_page(wall->board, wall->page), 99);
    ck_assert_uint_eq(count_overlays(), 0);
}
END_TEST

START_TEST(ten_fingers_size_and_turn_their_own_previews) {
    open_wall(_i);
    take_tool(1, STICKER);
    for (uint32_t i = 0; i < 10; i++) {
        touch(1, i + 1, MH_SAMPLE_DOWN, mh_vec(80 * i + 50, 300));
        touch(1, i + 1, MH_SAMPLE_MOVE, mh_vec(80 * i + 50, 250));
    }
    for (uint32_t i = 0; i < 10; i++) {
        touch(1, i + 1, MH_SAMPLE_MOVE, mh_add(mh_vec(80 * i + 50, 300), mh_polar(-1, 60 + i)));
    }
    pass_time(0);
    ck_assert_uint_eq(count_overlays(), 10);
    ck_assert_uint_eq(stored_files + count_on_page(wall->board, wall->page), 0);
    for (uint32_t i = 0; i < 10; i++) {
        touch(1, i + 1, i < 9 ? MH_SAMPLE_UP : MH_SAMPLE_CANCEL,
              mh_add(mh_vec(80 * i + 50, 300), mh_polar(-1, 60 + i)));
    }
    pass_time(100);
    for (uint32_t i = 0; i < 9; i++) {
        expect_sticker(object_at(i), mh_vec(80 * i + 50, 300), 120 + 2 * i, MH_PI / 2 - 1);
    }
    ck_assert_uint_eq(count_overlays(), 0);
}
END_TEST

START_TEST(bad_calls_change_nothing_and_an_overlay_keeps_its_picture) {
    open_with_photographer(_i);
    run_command(1, ID "/misuse");
    expect_statuses("1221012100222");
    ck_assert_uint_eq(stored_files + count_on_page(wall->board, wall->page), 0);
    const mh_overlay_state *overlay = MH_LAST(mh_overlays(wall->registry->plugins));
    ck_assert_uint_eq(overlay->items.count, 1);
    ck_assert(overlay->items.items[0].picture->file.count > 0);
}
END_TEST

START_TEST(pictures_are_limited_and_unloading_makes_room) {
    open_with_photographer(_i);
    run_command(1, ID "/fill_memory");
    expect_statuses("300");
}
END_TEST

static void put(mh_object object, mh_vec2 at, mh_span file) {
    uint8_t hash[MH_ASSET_HASH_SIZE];
    object.page = wall->page;
    object.transform = mh_translation(at);
    mh_patch patch = mh_patch_of(&object);
    if (file.size) {
        mh_session_add_asset(session, file, hash);
        patch.fields |= MH_FIELD_ASSET;
        patch.asset = (mh_span){hash, sizeof hash};
    }
    ck_assert(mh_editor_add(wall->editor, MH_NO_STEP, &patch, (mh_point_list){0}));
}

static void put_pdf_page(mh_vec2 at) {
    mh_bytes pdf = {0};
    ck_assert(plain_pdf_write(scratch_path("a.pdf"), 1, mh_vec(100, 100)) &&
              mh_file_read(scratch_path("a.pdf"), SIZE_MAX, &pdf, NULL));
    put((mh_object){.kind = MH_KIND_IMAGE, .variant = 1, .extent = {100, 100}}, at,
        mh_bytes_span(&pdf));
    MH_RELEASE(&pdf);
}

START_TEST(a_capture_has_ink_words_pictures_and_pdf_pages_as_they_were) {
    open_with_photographer(_i);
    put_pdf_page(mh_vec(380, 280));
    put((mh_object){.kind = MH_KIND_IMAGE, .extent = {50, 50}}, mh_vec(100, 340),
        mh_span_of_text("damaged"));
    put((mh_object){.kind = MH_KIND_TEXT,
                    .text = "HHH",
                    .text_size = 60,
                    .color = 0xFF,
                    .extent = {200, 80}},
        mh_vec(300, 110), (mh_span){0});
    drag(1, mh_vec(50, 250), mh_vec(300, 250));
    take_tool(1, ID "/show");
    tap(1, mh_vec(150, 150));

    run_command(1, ID "/capture");
    finish_captures();
    expect_statuses("00");
    /* In the picture and beside it, on the line, the PDF page and the damaged image. */
    ck_assert_str_eq(plugin_setting(ID, "pixels"),
                     scratch_own(mh_format("800x600 00C800FF FFFFFFFF %08X %06XFF FFFFFFFF 6",
                                           object_at(3)->color, PLAIN_PDF_TOP)));
    ck_assert(mh_plugins_deadline(wall->registry->plugins) == HUGE_VAL);
}
END_TEST

static bool guest_may_see(void *context, mh_id page) {
    (void)context;
    return mh_guest_may_see(wall->board, 0, page);
}

START_TEST(a_guest_cannot_capture_a_hidden_page) {
    open_with_photographer(_i);
    static mh_surface_hooks hooks;
    hooks = *wall->surface->hooks;
    hooks.may_see = guest_may_see;
    seat_numbered(GUEST)->surface->hooks = &hooks;
    mh_id hidden = add_page(wall->editor, MH_NO_STEP);
    mh_editor_change(wall->editor, MH_NO_STEP, hidden,
                     &(mh_patch){.fields = MH_FIELD_STYLE, .object.style = MH_PAGE_HIDDEN});
    order("page", scratch_own(mh_format("%" PRIu64, hidden)));
    run_command(GUEST, ID "/capture");
    run_command(1, ID "/capture");
    finish_captures();
    expect_statuses("200");
}
END_TEST

START_TEST(a_guests_capture_lacks_a_line_that_is_partly_covered) {
    open_with_photographer(false);
    drag(1, mh_vec(50, 250), mh_vec(300, 250));
    put((mh_object){.kind = MH_KIND_SHAPE,
                    .variant = MH_SHAPE_RECTANGLE,
                    .style = MH_STYLE_COVER,
                    .fill = 0xCCCCCCFF,
                    .extent = {50, 50}},
        mh_vec(270, 225), (mh_span){0});
    const char *ink = scratch_own(mh_format("%08X", object_at(0)->color));
    run_command(1, ID "/capture");
    finish_captures();
    ck_assert(strstr(plugin_setting(ID, "pixels"), ink));
    undo(1);
    run_command(GUEST, ID "/capture");
    finish_captures();
    expect_statuses("0000");
    ck_assert(!strstr(plugin_setting(ID, "pixels"), ink) && object_at(0)->kind == MH_KIND_STROKE);
}
END_TEST

static size_t clip_failures;

static void count_clip_failure(void *context, const char *cause) {
    (void)context;
    clip_failures += cause[0] != 0;
}

START_TEST(a_clip_is_a_file_of_its_own_and_one_of_a_damaged_image_is_reported) {
    open_wall(false);
    static mh_surface_hooks hooks;
    hooks = *wall->surface->hooks;
    hooks.clip_failed = count_clip_failure;
    wall->surface->hooks = &hooks;
    clip_failures = 0;
    mh_plugins *plugins = wall->registry->plugins;
    ck_assert(_i ? mh_plugins_start_child(plugins, CLIP, CLIP) != NULL
                 : mh_plugins_load(plugins, CLIP, NULL));
    put_pdf_page(mh_vec(100, 100));
    put((mh_object){.kind = MH_KIND_IMAGE, .extent = {100, 100}}, mh_vec(500, 100),
        mh_span_of_text("damaged"));
    pass_time(0);
    take_tool(1, "manyhands.clip/clip");
    take_tool(GUEST, "manyhands.clip/clip");
    drag(GUEST, mh_vec(50, 50), mh_vec(160, 140));
    drag(1, mh_vec(510, 110), mh_vec(560, 160));
    drag(1, mh_vec(300, 300), mh_vec(400, 400));
    finish_captures();
    ck_assert(clip_failures == 1 && count_on_page(wall->board, wall->page) == 2 &&
              !mh_board_is_restricted(wall->board));

    drag(1, mh_vec(50, 50), mh_vec(160, 140));
    finish_captures();
    const mh_object *clip = object_at(2);
    ck_assert(stored_files == 3 && clip->style == MH_STYLE_CLIPPED && clip->variant == 1);
    ck_assert(mh_distance(clip->extent, mh_vec(60, 40)) < 0.01 &&
              mh_distance(clip->transform.origin, mh_vec(124, 124)) < 0.1);
    ck_assert(mh_board_is_restricted(wall->board));
}
END_TEST

START_TEST(captures_are_limited_and_each_is_done_once_unless_the_plugin_stops) {
    open_with_photographer(_i);
    run_command(1, ID "/overdo_captures");
    finish_captures();
    expect_statuses("1133"
                    "000000003"
                    "00000000");
    run_command(1, ID "/overdo_captures");
    mh_plugins_unload(wall->registry->plugins, photographer);
    pass_time(0);
    ck_assert(!mh_plugins_finish_captures(wall->registry->plugins));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, close_wall);
    tcase_add_test(tests, a_guests_capture_lacks_a_line_that_is_partly_covered);
    tcase_add_loop_test(tests, a_clip_is_a_file_of_its_own_and_one_of_a_damaged_image_is_reported,
                        0, 2);
    tcase_add_loop_test(tests, a_tap_places_a_sticker_that_faces_the_seat_and_a_file_is_stored_once,
                        0, 2);
    tcase_add_loop_test(tests, ten_fingers_size_and_turn_their_own_previews, 0, 2);
    tcase_add_loop_test(tests, bad_calls_change_nothing_and_an_overlay_keeps_its_picture, 0, 2);
    tcase_add_loop_test(tests, pictures_are_limited_and_unloading_makes_room, 0, 2);
    tcase_add_loop_test(tests, a_capture_has_ink_words_pictures_and_pdf_pages_as_they_were, 0, 2);
    tcase_add_loop_test(tests, a_guest_cannot_capture_a_hidden_page, 0, 2);
    tcase_add_loop_test(tests, captures_are_limited_and_each_is_done_once_unless_the_plugin_stops,
                        0, 2);
}
