/* Covers, the shade and clips at the wall, judged by the bytes that guests are sent and can fetch.
 */
#include "guests/hosts.h"
#include "guests/pictures.h"
#include "guests/pupil.h"
#include "handout.h"
#include "sync/close_codes.h"
#include "viewers.h"

#include <inttypes.h>
#include <string.h>

#define FILE_NAME "wall.mhs"
#define WHITE 0xFFFFFFU
#define SECRET "Zanzibar"

static program *wall;
static const char *link;
static mh_transform to_screen;

typedef struct sent_image {
    mh_id id;
    const char *name;
} sent_image;

/* Opens the session, whose first page is one image, and finds that by its coloured corner. */
static void share(uint32_t color, double colored_width) {
    link = share_wall(FILE_NAME, &wall);
    control_tap(wall, "bar/share");
    WAIT_UNTIL(!control_exists("bar.share/code"));
    mh_vec2 inside = mh_sub(mh_rect_center(wall->area), mh_vec(50, 150));
    WAIT_UNTIL(color_is_near(screen_pixel(inside), color));
    mh_rect area = screen_area_of_color(inside, color);
    to_screen = mh_placement(mh_vec(area.left, area.top), 0, mh_rect_size(area).x / colored_width);
}

static void share_handout(void) {
    ck_assert_int_eq(program_run("import", handout_write("sheet.pdf", 1), "-o", FILE_NAME).status,
                     0);
    share(HANDOUT_BLUE, 200);
}

static mh_vec2 on_screen(double x, double y) {
    return mh_apply(to_screen, mh_vec(x, y));
}

static void cover(mh_rect area) {
    size_t before = session_count(FILE_NAME, "shape");
    touch_drag(on_screen(area.left, area.top), on_screen(area.right, area.bottom));
    WAIT_UNTIL(session_count(FILE_NAME, "shape") == before + 1);
}

/* The one that was made last, as the guest was told of it; an id of 0 if there is none. */
static sent_image image_of(visitor *guest) {
    sent_image found = {0, ""};
    size_t cursor = 0;
    mh_span top = {0};
    visitor_hear(guest);
    for (const visitor_drawing *it; (it = mh_map_next(&guest->drawings, &cursor));) {
        mh_reader in = {.rest = mh_bytes_span(&it->bytes)};
        mh_span order = mh_read_span(&in);
        if (mh_read_unsigned(&in) == MH_MARK_IMAGE && mh_span_compare(order, top) > 0) {
            /* It ends with the name and the page. */
            const uint8_t *name = &MH_LAST(&it->bytes) - MH_ASSET_HASH_SIZE;
            found = (sent_image){it->id, ""};
            top = order;
            for (size_t i = 0; i < MH_ASSET_HASH_SIZE; i++) {
                found.name = scratch_format("%s%02x", found.name, name[i]);
            }
        }
    }
    return found;
}

static int fetch_image(sent_image it) {
    return fetch(
        link,
        scratch_format("/asset/%s?object=%" PRIu64 "&token=%s", it.name, it.id, link_token(link)),
        "got");
}

static picture picture_of(sent_image it) {
    ck_assert_int_eq(fetch_image(it), 200);
    return picture_read("got");
}

/* `part` is in shares of its size. */
static size_t count_unlike(picture it, mh_rect part, uint32_t color) {
    size_t count = 0;
    for (int y = (int)(part.top * it.height); y < part.bottom * it.height; y++) {
        for (int x = (int)(part.left * it.width); x < part.right * it.width; x++) {
            count += !color_is_near(picture_pixel(it, x, y), color);
        }
    }
    return count;
}

/* Yields its text. */
static const char *download(void) {
    ck_assert_int_eq(
        fetch(link, scratch_format("/board.pdf?token=%s", link_token(link)), "got.pdf"), 200);
    return output_of("pdftotext", "got.pdf", "-");
}

/* Whether any object of the download, shown or not, has the imported page's content. */
static bool download_holds_original(void) {
    output_of("qpdf", "--qdf", "got.pdf", "plain.pdf");
    return process_run(WORDS("grep", "-qa", "(Handout)", "plain.pdf")).status == 0;
}

static picture picture_in_download(void) {
    output_of("pdfimages", "-png", "got.pdf", "embedded");
    return picture_read("embedded-000.png");
}

static void note_secret(void *has_come, uint64_t kind, mh_reader body) {
    (void)kind;
    for (size_t i = 0; i + strlen(SECRET) <= body.rest.size; i++) {
        *(bool *)has_come |= memcmp(body.rest.data + i, SECRET, strlen(SECRET)) == 0;
    }
}

/* It listens from its first record on. */
static visitor *spy(bool *has_secret) {
    visitor *it = visitor_knock(link);
    it->on_record = note_secret;
    it->context = has_secret;
    visitor_hello(it, "Spy");
    WAIT_UNTIL(visitor_hear(it)->pages.count);
    visitor_look(it, it->pages.items[0]);
    WAIT_UNTIL(visitor_hear(it)->told[MH_TELL_LOADED]);
    return it;
}

START_TEST(what_is_covered_reaches_no_guest_until_a_tap_lifts_the_cover) {
    const mh_rect word = {0.02, 0.86, 0.7, 0.99};
    share_handout();
    pupil *ada = pupil_join(link, "Ada");
    ada->typing_tool = "manyhands.text/text";
    pupil_type(ada, 0, mh_vec(250, 60), SECRET, MH_WORDS_DONE);
    pupil_settle(ada);
    sent_image whole = image_of(ada->visitor);
    ck_assert_uint_gt(count_unlike(picture_of(whole), word, WHITE), 1000);
    ck_assert(strstr(download(), SECRET) && download_holds_original());
    ck_assert_int_eq(knock_as_wall(link, link_token(link)), 0);

    drawer_take(wall, 1, "manyhands.reveal/cover");
    cover(mh_rect_of(270, 20, 390, 110));
    cover(mh_rect_of(4, 505, 300, 598));
    bool has_secret = false;
    visitor *guest = spy(&has_secret);
    ck_assert_uint_eq(guest->drawings.count, 3);
    picture masked = picture_of(image_of(guest));
    ck_assert_uint_eq(count_unlike(masked, word, WHITE), 0);
    ck_assert_uint_eq(count_unlike(masked, mh_rect_of(0.1, 0.1, 0.4, 0.4), HANDOUT_BLUE), 0);
    ck_assert_int_eq(fetch_image(whole), 404);
    const char *text = download();
    ck_assert_msg(!strstr(text, SECRET) && !strstr(text, "Handout"), "%s", text);
    ck_assert(!download_holds_original());
    ck_assert_uint_eq(count_unlike(picture_in_download(), word, WHITE), 0);
    ck_assert_int_eq(knock_as_wall(link, link_token(link)), MH_ROOM_WRONG_TOKEN);
    WAIT_UNTIL(visitor_picture(ada->visitor) == visitor_picture(guest));

    const char *before = program_run("dump", FILE_NAME).out;
    pupil_command(ada, PEN, MH_ASK_UNDO, NULL);
    ck_assert_int_eq(pupil_settle(ada), MH_REFUSAL_LOCKED);
    pupil_drag(ada, ERASER, mh_vec(240, 60), mh_vec(330, 60));
    pupil_drag(ada, SELECT, mh_vec(330, 90), mh_vec(330, 400));
    pupil_drag(ada, SELECT, mh_vec(330, 90), mh_vec(330, 90));
    pupil_press(ada, "Unlock");
    ck_assert_int_eq(pupil_settle(ada), MH_REFUSAL_LOCKED);
    pupil_command(ada, SELECT, MH_ASK_SHORTCUT, "Ctrl+A");
    pupil_command(ada, SELECT, MH_ASK_SHORTCUT, "Ctrl+D");
    pupil_command(ada, SELECT, MH_ASK_SHORTCUT, "Escape");
    pupil_settle(ada);
    visitor_choose(guest, PEN);
    visitor_choose(guest, "manyhands.reveal/cover");
    visitor_tap(guest, mh_vec(330, 90));
    WAIT_UNTIL(session_count(FILE_NAME, "stroke") == 1);
    ck_assert(mh_string_starts_with(program_run("dump", FILE_NAME).out, before));
    ck_assert(!has_secret && guest->told[MH_TELL_DROP] == 0);

    control_choose(wall, "seat1/" PEN);
    mouse_click(on_screen(100, 550));
    WAIT_UNTIL(strcmp(image_of(guest).name, image_of(ada->visitor).name) == 0 &&
               fetch_image(image_of(guest)) == 200 &&
               count_unlike(picture_read("got"), word, WHITE) > 1000);
    ck_assert(!has_secret);
    drawer_take(wall, 1, "manyhands.reveal/cover");
    pen_tap(on_screen(370, 30));
    WAIT_UNTIL(visitor_hear(guest) && has_secret);
    WAIT_UNTIL(strcmp(image_of(guest).name, whole.name) == 0);
    control_tap(wall, "seat1/undo");
    WAIT_UNTIL(visitor_hear(guest)->drawings.count == 4);
    program_close(wall);
    ck_assert_uint_eq(session_count(FILE_NAME, "stroke"), 1);
}
END_TEST

START_TEST(a_shade_keeps_back_the_rest_of_a_photo_also_in_a_handout) {
    import_picture(FILE_NAME);
    share(PICTURE_COLOR, 600);
    visitor *guest = visitor_join(link, "Guest");
    sent_image whole = image_of(guest);
    drawer_take(wall, 1, "manyhands.reveal/shade");
    WAIT_UNTIL(!image_of(guest).id);
    ck_assert_int_eq(fetch_image(whole), 404);
    WAIT_UNTIL(!color_is_near(screen_pixel(on_screen(100, 5)), PICTURE_COLOR));
    const mh_vec2 below_edge = {0, 20};
    touch_drag(mh_add(program_point(wall, 500, 72), below_edge),
               mh_add(on_screen(100, 200), below_edge));
    const mh_rect upper = {0, 0, 1, 0.47};
    const mh_rect lower = {0, 0.53, 1, 1};
    WAIT_UNTIL(image_of(guest).id && fetch_image(image_of(guest)) == 200 &&
               !count_unlike(picture_read("got"), upper, PICTURE_COLOR));
    ck_assert_uint_eq(count_unlike(picture_read("got"), lower, WHITE), 0);
    program_close(wall);

    server host = server_start(FILE_NAME, "--hand-out", "1");
    link = host.edit;
    pupil *ada = pupil_join(link, "Ada");
    WAIT_UNTIL(pupil_pump(ada)->visitor->pages.count == 2);
    pupil_open_page(ada, ada->visitor->pages.items[1]);
    link = link_with(link, ada->visitor->pass);
    ck_assert_uint_eq(count_unlike(picture_of(image_of(ada->visitor)), lower, WHITE), 0);
    download();
    ck_assert_uint_eq(count_unlike(picture_in_download(), lower, WHITE), 0);
    ck_assert_uint_eq(count_unlike(picture_read("embedded-001.png"), lower, WHITE), 0);
    ck_assert_uint_eq(count_unlike(picture_in_download(), upper, PICTURE_COLOR), 0);
    pupil_drag(ada, SELECT, mh_vec(300, 300), mh_vec(300, 300));
    pupil_press(ada, "Unlock");
    ck_assert_int_eq(pupil_settle(ada), MH_REFUSAL_LOCKED);
}
END_TEST

START_TEST(a_clip_of_a_pdf_stays_drawn_in_lines_and_guests_get_only_its_pixels) {
    share_handout();
    drawer_take(wall, 1, "manyhands.clip/clip");
    touch_drag(on_screen(100, 250), on_screen(300, 350));
    control_tap(wall, "seat1.actions1/Copy");
    control_tap(wall, "bar/new");
    WAIT_UNTIL(json_integer_value(json_object_get(session_info(FILE_NAME), "pages")) == 2);
    key_press("ctrl+v");
    WAIT_UNTIL(session_count(FILE_NAME, "image") == 3);
    program_close(wall);
    mh_vec2 size = member_pair(json_array_get(session_dump(FILE_NAME), 2), "size");
    ck_assert(mh_distance(size, mh_vec(200, 100)) < 4);
    ck_assert_int_eq(program_run("export", FILE_NAME, "--page", "2", "-o", "own.pdf").status, 0);
    ck_assert(!strstr(output_of("pdfimages", "-list", "own.pdf"), " image "));

    server host = server_start(FILE_NAME, "--hide-page", "1");
    link = host.view;
    picture clip = picture_of(image_of(visitor_join(link, "Guest")));
    ck_assert(clip.width == 2048 && abs(clip.height - 1024) < 40);
    ck_assert_uint_eq(count_unlike(clip, mh_rect_of(0, 0, 0.47, 0.47), HANDOUT_BLUE), 0);
    ck_assert_uint_eq(count_unlike(clip, mh_rect_of(0.53, 0, 1, 0.47), WHITE), 0);
    download();
    ck_assert(!download_holds_original());
    ck_assert_uint_eq(
        count_unlike(picture_in_download(), mh_rect_of(0, 0, 0.47, 0.47), HANDOUT_BLUE), 0);
}
END_TEST

START_TEST(a_clip_of_a_photo_holds_only_that_part_and_keeps_its_cover) {
    import_picture(FILE_NAME);
    share(PICTURE_COLOR, 600);
    drawer_take(wall, 1, "manyhands.reveal/cover");
    cover(mh_rect_of(200, 50, 400, 300));
    drawer_take(wall, 1, "manyhands.clip/clip");
    touch_drag(on_screen(100, 100), on_screen(300, 200));
    WAIT_UNTIL(session_count(FILE_NAME, "image") == 2 && session_count(FILE_NAME, "shape") == 2);
    picture clip = picture_of(image_of(visitor_join(link, "Guest")));
    ck_assert(abs(clip.width - 200) < 4 && abs(clip.height - 100) < 4);
    ck_assert_uint_eq(count_unlike(clip, mh_rect_of(0, 0, 0.4, 1), PICTURE_COLOR), 0);
    ck_assert_uint_eq(count_unlike(clip, mh_rect_of(0.6, 0, 1, 1), WHITE), 0);
    control_tap(wall, "seat1/undo");
    WAIT_UNTIL(session_count(FILE_NAME, NULL) == 2);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, what_is_covered_reaches_no_guest_until_a_tap_lifts_the_cover);
    tcase_add_test(tests, a_shade_keeps_back_the_rest_of_a_photo_also_in_a_handout);
    tcase_add_test(tests, a_clip_of_a_pdf_stays_drawn_in_lines_and_guests_get_only_its_pixels);
    tcase_add_test(tests, a_clip_of_a_photo_holds_only_that_part_and_keeps_its_cover);
}
