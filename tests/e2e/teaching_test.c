/* A lesson from a PDF, by touch alone, from an empty board to its export and next year's copy. */
#include "by_touch.h"
#include "guests/hosts.h"
#include "guests/visitor.h"
#include "support/plain_pdf.h"
#include "viewers.h"

#include <string.h>

#define GREEN 0x00C000U
#define MILLIMETRE (96 / 25.4)
#define SHEET_WIDTH 800.0
/* The figure is 200 by 160 board units, from (400, 240). */
#define WORKSHEET                                                                                  \
    "BT /F 24 Tf 60 720 Td (Which island is it?) Tj 0 -560 Td (Zanzibar) Tj ET "                   \
    "0 .753 0 rg 300 500 150 120 re f"

static mh_transform to_screen;

static mh_vec2 on_sheet(double x, double y) {
    return mh_apply(to_screen, mh_vec(x, y));
}

static void locate_the_sheet(void) {
    mh_vec2 inside = mh_add(mh_rect_center(wall->area), mh_vec(70, -200));
    WAIT_UNTIL(color_is_near(screen_pixel(inside), GREEN));
    mh_rect area = screen_area_of_color(inside, GREEN);
    double scale = mh_rect_size(area).x / 200;
    to_screen = mh_then(mh_translation(mh_vec(-400, -240)),
                        mh_placement(mh_vec(area.left, area.top), 0, scale));
}

static void open_the_worksheet(void) {
    ck_assert(plain_pdf_write_text(scratch_path("user/Documents/islands.pdf"),
                                   (const char *const[]){WORKSHEET, NULL}, ""));
    tap("start/import");
    tap("seat1.picker/file/islands.pdf");
    await_count("image", 1);
    locate_the_sheet();
}

static bool guests_get_the_answer(const char *link) {
    ck_assert_int_eq(
        fetch(link, scratch_format("/board.pdf?token=%s", link_token(link)), "got.pdf"), 200);
    return strstr(output_of("pdftotext", "got.pdf", "-"), "Zanzibar") != NULL;
}

static bool wall_shows_the_answer(void) {
    size_t dark = 0;
    for (int x = 80; x < 200; x++) {
        dark += color_is_dark(screen_pixel(on_sheet(x, 845)));
    }
    return dark > 5;
}

static void cover_the_answer_and_lift_it(void) {
    WAIT_UNTIL(wall_shows_the_answer());
    drawer_take(wall, 1, "manyhands.reveal/cover");
    touch_drag(on_sheet(60, 800), on_sheet(260, 880));
    await_count("shape", 1);
    tap("bar/share");
    const char *link = control_text("bar.share/link");
    tap("bar/share");
    WAIT_UNTIL(!control_exists("bar.share") && !wall_shows_the_answer());
    ck_assert(!guests_get_the_answer(link));
    choose("seat1/manyhands.pen/pen");
    touch_tap(on_sheet(150, 820));
    WAIT_UNTIL(wall_shows_the_answer() && guests_get_the_answer(link));
}

static void draw_the_shade_down_and_use_the_spotlight(void) {
    mh_vec2 figure = on_sheet(500, 320);
    drawer_take(wall, 1, "manyhands.reveal/shade");
    WAIT_UNTIL(!color_is_near(screen_pixel(figure), GREEN));
    touch_drag(on_sheet(400, 28), on_sheet(400, 500));
    WAIT_UNTIL(color_is_near(screen_pixel(figure), GREEN) && !wall_shows_the_answer());
    drawer_take(wall, 1, "manyhands.reveal/shade");
    WAIT_UNTIL(wall_shows_the_answer());

    drawer_take(wall, 1, "manyhands.reveal/spotlight");
    WAIT_UNTIL(color_is_dark(screen_pixel(at(100, 500))));
    drawer_take(wall, 1, "manyhands.reveal/spotlight");
    WAIT_UNTIL(!color_is_dark(screen_pixel(at(100, 500))));
}

/* The ruler is wider than the sheet, so its edge is found beside that. */
static void rule_a_line(void) {
    uint32_t backdrop = screen_pixel(at(100, 500));
    mh_rect beside = mh_rect_between(at(590, 200), at(620, 850));
    drawer_take(wall, 1, "manyhands.ruler/ruler");
    WAIT_UNTIL(screen_count_unlike(beside, backdrop) > 50 && !control_exists("seat1.drawer"));
    double edge = beside.top;
    while (color_is_near(screen_pixel(mh_vec(beside.left, edge)), backdrop)) {
        edge++;
    }
    touch_drag(mh_vec(on_sheet(100, 0).x, edge - 6), mh_vec(on_sheet(500, 0).x, edge - 40));
    await_count("stroke", 1);
    json_t *line = find_object("stroke", NULL);
    ck_assert_double_eq_tol(stroke_point_at(line, 0).at.y, stroke_point_at(line, -1).at.y, 0.1);
    drawer_take(wall, 1, "manyhands.ruler/ruler");
    WAIT_UNTIL(screen_count_unlike(beside, backdrop) == 0);
}

static void show_the_other_instruments(void) {
    const char *const keys[] = {"extras.geometry/set-square", "extras.geometry/triangle",
                                "extras.geometry/protractor", "extras.timer/timer"};
    mh_rect blank = mh_rect_between(on_sheet(300, 660), on_sheet(780, 780));
    for (size_t i = 0; i < MH_COUNT(keys); i++) {
        drawer_take(wall, 1, keys[i]);
        WAIT_UNTIL(!control_exists("seat1.drawer") && screen_count_unlike(blank, WHITE) > 200);
        drawer_take(wall, 1, keys[i]);
        WAIT_UNTIL(screen_count_unlike(blank, WHITE) == 0);
    }
}

static double width_of_last_circle(size_t shapes) {
    tap("seat1.actions1/Draw the circle");
    await_count("shape", shapes);
    json_t *all = session_dump(WALL_FILE);
    return member_pair(json_array_get(all, json_array_size(all) - 1), "size").x;
}

static void draw_the_same_circle_at_two_zooms(void) {
    drawer_take(wall, 1, "extras.geometry/compass");
    double first = width_of_last_circle(2);
    const char *zoom = control_text("bar/zoom");
    tap("bar/zoom");
    WAIT_UNTIL(mh_string_equals(control_text("bar/zoom"), "100%"));
    ck_assert_str_ne(zoom, "100%");
    ck_assert_double_eq_tol(width_of_last_circle(3), first, 0.01);
    ck_assert_double_eq_tol(remainder(first / 2, MILLIMETRE), 0, 0.01);
    tap("seat1.actions1/Close");
    tap("bar/fit");
    WAIT_UNTIL(mh_string_equals(control_text("bar/zoom"), zoom) &&
               color_is_near(screen_pixel(on_sheet(405, 245)), GREEN) &&
               color_is_near(screen_pixel(on_sheet(595, 245)), GREEN));
}

static void take_the_figure_to_a_page_with_axes(void) {
    drawer_take(wall, 1, "manyhands.clip/clip");
    touch_drag(on_sheet(400, 240), on_sheet(600, 400));
    tap("seat1.actions1/Copy");
    tap("seat1.actions1/Delete");
    tap("bar/new");
    await_pages(2);
    tap("bar/pages");
    tap("bar.pages/paper");
    choose("bar.pages/axes");
    tap("bar.pages/close");
    choose_from_menu("paste");
    await_count("image", 2);
}

static json_t *last_of(const char *kind) {
    json_t *all = session_dump(WALL_FILE);
    for (size_t i = json_array_size(all); i-- > 0;) {
        if (mh_string_equals(member_text(json_array_get(all, i), "kind"), kind)) {
            return json_array_get(all, i);
        }
    }
    ck_abort_msg("there is no %s", kind);
}

static void mark_the_figure_and_move_it(void) {
    mh_vec2 corner = member_pair(last_of("image"), "position");
    choose("seat1/manyhands.pen/highlighter");
    choose("seat1/manyhands.pen/pen");
    WAIT_UNTIL(!control_exists("seat1.actions1"));
    touch_drag(on_sheet(corner.x + 30, corner.y + 40), on_sheet(corner.x + 170, corner.y + 40));
    await_count("stroke", 2);
    choose("seat1/manyhands.select/select");
    touch_drag(on_sheet(corner.x + 100, corner.y + 120), on_sheet(200, 220));
    WAIT_UNTIL(mh_distance(stroke_point_at(last_of("stroke"), 0).at, mh_vec(130, 140)) < 6);
}

static void write_on_a_picture_of_the_desktop(void) {
    choose_from_menu("desktop");
    tap("desktop/screen");
    await_pages(3);
    WAIT_UNTIL(control_exists("seat1") && mh_string_equals(control_text("bar/pages"), "3 / 3") &&
               screen_pixel(mh_rect_center(control_area(wall, "seat1/manyhands.pen/pen"))) != 0);
    touch_drag(at(800, 400), at(1100, 450));
    await_count("stroke", 3);
}

static void file_it_and_start_next_years(void) {
    tap("bar/library");
    tap("bar.library/move");
    tap("bar.library/to_new_folder");
    type_by_touch("bar.library", "4b");
    tap("bar.library/done");
    choose("bar.library/folder1");
    tap("bar.library/template");
    WAIT_UNTIL(!control_exists("bar.library"));
}

static size_t longest_dark_run(picture page, int y) {
    size_t longest = 0;
    size_t run = 0;
    for (int x = 0; x < page.width; x++) {
        run = picture_pixel(page, x, y) >> 16 < 0xA0 ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    return longest;
}

static void check_the_export(const char *pdf) {
    ck_assert_ptr_nonnull(strstr(output_of("pdfinfo", pdf), "Pages:           3\n"));
    ck_assert_ptr_nonnull(strstr(output_of("pdftotext", "-l", "1", pdf, "-"), "Which island"));
    picture page = picture_from_poppler(pdf, 2);
    ck_assert(color_is_near(picture_pixel(page, 200, 220), GREEN));
    bool has_mark = false;
    bool has_axis = false;
    for (int y = 0; y < page.height; y++) {
        has_mark |= abs(y - 140) < 6 && !color_is_near(picture_pixel(page, 200, y), GREEN);
        has_axis |= (double)longest_dark_run(page, y) > 0.9 * SHEET_WIDTH;
    }
    ck_assert(has_mark && has_axis);
}

static void check_the_files(void) {
    json_t *sessions = parse_json(program_run("sessions", "--json").out);
    ck_assert_uint_eq(json_array_size(sessions), 2);
    for (size_t i = 0; i < 2; i++) {
        json_t *session = json_array_get(sessions, i);
        json_t *all = session_dump(member_text(session, "path"));
        const char *kinds = "";
        for (size_t k = 0; k < json_array_size(all); k++) {
            json_t *it = json_array_get(all, k);
            kinds = scratch_format("%s%g %s%s, ", kinds, member_number(it, "page"),
                                   member_text(it, "kind"),
                                   json_object_get(it, "parent") ? " on it" : "");
        }
        ck_assert_str_eq(member_text(session, "folder"), "4b");
        ck_assert_str_eq(kinds,
                         "1 image, 1 shape, 1 stroke, 1 shape, 1 shape, 2 image, 2 stroke on it, "
                         "3 image, 3 stroke, ");
    }
}

START_TEST(a_teacher_gives_a_lesson_from_a_worksheet) {
    open_wall_for_touch("en");
    open_the_worksheet();
    cover_the_answer_and_lift_it();
    draw_the_shade_down_and_use_the_spotlight();
    show_the_other_instruments();
    rule_a_line();
    draw_the_same_circle_at_two_zooms();
    take_the_figure_to_a_page_with_axes();
    mark_the_figure_and_move_it();
    write_on_a_picture_of_the_desktop();
    find_by_touch("which");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "1 / 3"));
    tap("seat1.find/close");
    const char *pdf = export_pdf_by_touch();
    file_it_and_start_next_years();
    program_close(wall);
    check_the_export(pdf);
    check_the_files();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_teacher_gives_a_lesson_from_a_worksheet);
}
