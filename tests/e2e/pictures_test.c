/* Images, dropped on the window or chosen by touch. */
#include "imported.h"
#include "unit/image_fixtures.h"
#include "whiteboard.h"

#include <string.h>

enum {
    RED = 0xFF0000,
    BLUE = 0x0000FF
};

static fixture_color red_left_of_blue(int x, int y) {
    (void)y;
    return x < 150 ? (fixture_color){255, 0, 0, 255} : (fixture_color){0, 0, 255, 255};
}

static const char *write_picture(const char *name, image_fixture fixture, size_t bytes_missing) {
    fixture.paint = red_left_of_blue;
    fixture.width = 300;
    fixture.height = 200;
    const mh_bytes *bytes = fixture_write(&fixture);
    write_home_file(name, bytes->items, bytes->count - bytes_missing);
    fixture_release();
    return scratch_path(scratch_format("home/%s", name));
}

START_TEST(a_dropped_photo_stands_upright_is_spared_by_the_eraser_and_lives_in_the_session) {
    const char *photo =
        write_picture("Füße 1.JPG", (image_fixture){.is_jpeg = true, .orientation = 6}, 0);
    open_wall();
    drop_file(wall, write_picture("cut.png", (image_fixture){0}, 200), at(500, 400));
    ck_assert_ptr_nonnull(strstr(control_text("notice1/text"), "cut.png"));
    drop_file(wall, photo, at(500, 400));
    await_count("image", 1);
    mh_vec2 size = member_pair(find_object("image", NULL), "size");
    ck_assert(size.x == 200 && size.y == 300);

    choose("seat1/manyhands.eraser/eraser");
    touch_drag(at(300, 330), at(700, 330));
    program_close(wall);
    ck_assert_int_eq(remove(photo), 0);
    open_wall();
    WAIT_UNTIL(color_is_near(screen_pixel(at(500, 330)), RED) &&
               color_is_near(screen_pixel(at(500, 470)), BLUE));
    program_close(wall);
}
END_TEST

START_TEST(a_picture_is_chosen_by_touch) {
    write_picture("languages/flag.png", (image_fixture){0}, 0);
    setenv("HOME", scratch_path("home"), 1);
    open_wall();
    tap("seat1/menu");
    tap("seat1.menu/picture");
    WAIT_UNTIL(control_exists("seat1.picker/file/languages"));
    ck_assert(!control_exists("seat1.picker/file/settings.txt"));
    tap("seat1.picker/file/languages");
    mh_vec2 tile = mh_rect_center(control_area(wall, "seat1.picker/file/flag.png"));
    WAIT_UNTIL(color_is_near(screen_pixel(mh_add(tile, mh_vec(-20, -10))), RED));
    tap("seat1.picker/file/flag.png");
    await_count("image", 1);
    mh_vec2 corner = member_pair(find_object("image", NULL), "position");
    WAIT_UNTIL(color_is_near(screen_pixel(at(corner.x + 220, corner.y + 100)), BLUE));
    tap("seat1/undo");
    await_count("image", 0);
    program_close(wall);
}
END_TEST

/* In degrees. The picture is undone again. */
static double angle_of_dropped(const char *picture) {
    drop_file(wall, picture, at(500, 400));
    await_count("image", 1);
    double angle = json_number_value(json_object_get(find_object("image", NULL), "angle"));
    tap("seat1/undo");
    await_count("image", 0);
    return angle;
}

START_TEST(a_new_picture_turns_with_its_palette_only_on_a_table) {
    const char *picture = write_picture("flag.png", (image_fixture){0}, 0);
    open_wall_with("table = on");
    tap("seat1/menu");
    tap("seat1.menu/turn");
    WAIT_UNTIL(mh_rect_size(control_area(wall, "seat1")).y >
               mh_rect_size(control_area(wall, "seat1")).x);
    ck_assert_double_eq_tol(angle_of_dropped(picture), 90, 0.01);
    program_close(wall);

    /* The session still holds the palette's turn. */
    open_wall_with("table = off");
    ck_assert_double_eq_tol(angle_of_dropped(picture), 0, 0.01);
    program_close(wall);
}
END_TEST

START_TEST(other_kinds_land_on_the_page_and_an_embedded_drawing_is_imported) {
    open_wall();
    drop_file(wall, sample_path("pictures/drawing.svg"), at(500, 400));
    await_count("image", 1);
    assert_near(member_pair(find_object("image", NULL), "size").x, 400);
    WAIT_UNTIL(color_is_near(screen_pixel(at(350, 350)), RED));
    drop_file(wall, sample_path("pictures/animated.gif"), at(800, 400));
    await_count("image", 2);
    assert_has(control_text("notice1/text"), "could be kept in animated.gif");
    WAIT_UNTIL(color_is_near(screen_pixel(at(795, 403)), BLUE));
    drop_file(wall, sample_path("excalidraw/diagram.excalidraw.png"), at(500, 400));
    await_count("text", 3);
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, other_kinds_land_on_the_page_and_an_embedded_drawing_is_imported);
    tcase_add_test(tests,
                   a_dropped_photo_stands_upright_is_spared_by_the_eraser_and_lives_in_the_session);
    tcase_add_test(tests, a_new_picture_turns_with_its_palette_only_on_a_table);
    add_linux_test(tests, a_picture_is_chosen_by_touch, "the user's folders are the prefix's own");
}
