/* Stepping aside to the desktop, and capturing another program's window from there. */
#include "guests/hosts.h"
#include "guests/visitor.h"
#include "image/image.h"
#include "imported.h"
#include "rig/toplevel.h"
#include "rig/xserver.h"
#include "whiteboard.h"

#include <X11/Xatom.h>
#include <X11/Xutil.h>
#include <sqlite3.h>

enum {
    ORANGE = 0xFF8000,
    TEAL = 0x008080,
};

/* Orange, with a teal top left quarter. It is in full screen, as a slide show is. */
static void open_other_program(mh_rect monitor) {
    Display *display = xserver_connection();
    mh_vec2 size = mh_rect_size(monitor);
    Window other =
        XCreateSimpleWindow(display, DefaultRootWindow(display), (int)monitor.left,
                            (int)monitor.top, (unsigned)size.x, (unsigned)size.y, 0, 0, ORANGE);
    XSetWMNormalHints(display, other, &(XSizeHints){.flags = USPosition});
    Atom full = XInternAtom(display, "_NET_WM_STATE_FULLSCREEN", False);
    XChangeProperty(display, other, XInternAtom(display, "_NET_WM_STATE", False), XA_ATOM, 32,
                    PropModeReplace, (const unsigned char *)&full, 1);
    XMapWindow(display, XCreateSimpleWindow(display, other, 0, 0, (unsigned)size.x / 2,
                                            (unsigned)size.y / 2, 0, 0, TEAL));
    XMapRaised(display, other);
    WAIT_UNTIL(screen_pixel(mh_vec(monitor.left + 9, monitor.top + 9)) == TEAL);
}

/* The one that is so wide, from the closed session. */
static mh_image_pixels stored_picture(int least_width, int most_width) {
    sqlite3 *file = NULL;
    sqlite3_stmt *query = NULL;
    ck_assert_int_eq(sqlite3_open(scratch_path(WALL_FILE), &file), SQLITE_OK);
    sqlite3_prepare_v2(file, "SELECT content FROM assets", -1, &query, NULL);
    mh_image_pixels pixels = {0};
    while ((pixels.width < least_width || pixels.width > most_width)) {
        ck_assert_int_eq(sqlite3_step(query), SQLITE_ROW);
        mh_span png = {sqlite3_column_blob(query, 0), (size_t)sqlite3_column_bytes(query, 0)};
        ck_assert(mh_image_decode(png, 0, &pixels, &(mh_error){{0}}));
        scratch_keep(pixels.rgba);
    }
    sqlite3_finalize(query);
    sqlite3_close(file);
    return pixels;
}

static double share_of(mh_image_pixels pixels, uint32_t color) {
    size_t all = (size_t)pixels.width * (size_t)pixels.height;
    size_t count = 0;
    for (const uint8_t *pixel = pixels.rgba; pixel < pixels.rgba + 4 * all; pixel += 4) {
        count += (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]) == color;
    }
    return (double)count / (double)all;
}

static bool is_minimised(void) {
    XWindowAttributes attributes;
    XGetWindowAttributes(xserver_connection(), wall->window, &attributes);
    return attributes.map_state != IsViewable;
}

static void step_aside(void) {
    tap("seat1/menu");
    tap("seat1.menu/desktop");
    WAIT_UNTIL(is_minimised() && control_exists("desktop/screen"));
}

static bool is_where_it_was(void) {
    mh_rect area = toplevel_area(wall->window);
    return area.left == wall->area.left && area.top == wall->area.top &&
           area.right == wall->area.right && area.bottom == wall->area.bottom;
}

static void await_window(const char *control) {
    WAIT_UNTIL(!is_minimised() && control_exists(control) && is_where_it_was());
}

START_TEST(one_tap_leads_from_another_program_to_ink_on_a_picture_of_it) {
    open_wall_with("fullscreen = on\nask_screen_size = off");
    choose("seat1/manyhands.eraser/eraser");
    step_aside();
    open_other_program(display_area());
    ck_assert_uint_gt(screen_count_unlike(control_area(wall, "desktop"), ORANGE), 20000);
    tap("desktop/screen");
    await_window("seat1");
    await_pages(2);
    WAIT_UNTIL(color_is_near(screen_pixel(at(1200, 700)), ORANGE) &&
               screen_pixel(at(9, 500)) == WHITE);
    touch_drag(at(1100, 700), at(1300, 700));
    await_count("stroke", 1);
    ck_assert_double_eq(member_number(find_object("stroke", NULL), "page"), 2);
    ck_assert_double_eq(member_number(find_object("image", NULL), "page"), 2);
    tap("seat1/undo");
    await_count("stroke", 0);
    tap("seat1/undo");
    await_count("image", 0);
    tap("seat1/undo");
    await_pages(1);

    step_aside();
    tap("desktop/part");
    await_window("desktop.choose/cancel");
    touch_drag(at(1260, 740), at(860, 440));
    await_count("image", 1);
    await_window("seat1");
    await_pages(1);
    touch_drag(at(900, 560), at(1100, 560));
    await_count("stroke", 1);
    program_close(wall);

    mh_image_pixels whole = stored_picture(1920, 1920);
    ck_assert_double_eq(share_of(whole, TEAL), 0.25);
    ck_assert_double_eq(share_of(whole, ORANGE), 0.75);
    ck_assert_double_eq_tol(share_of(stored_picture(398, 402), TEAL), 1.0 / 12, 0.005);
}
END_TEST

START_TEST(the_palette_captures_the_monitor_that_it_is_dragged_to) {
    const mh_rect small = {1280, 100, 2080, 700};
    display_start((display_options){.width = 2080, .height = 900});
    monitor_plug(0, "Laptop", mh_rect_of(0, 0, 1280, 900));
    monitor_plug(1, "Beamer", small);
    open_wall_with("ask_screen_size = off");
    wall->area = toplevel_area(wall->window);
    ck_assert_double_eq(wall->area.left, 0);
    step_aside();
    tap("desktop/board");
    await_window("seat1");

    step_aside();
    open_other_program(small);
    mouse_drag(mh_rect_center(control_area(wall, "desktop/handle")), mh_vec(1700, 200));
    WAIT_UNTIL(fabs(mh_rect_center(control_area(wall, "desktop/handle")).x - 1700) < 3);
    XMapRaised(xserver_connection(), wall->window); /* as a taskbar does */
    XFlush(xserver_connection());
    await_window("seat1");
    WAIT_UNTIL(screen_count_unlike(mh_rect_of(1690, 110, 2070, 690), ORANGE) == 0);

    step_aside();
    mouse_click(mh_rect_center(control_area(wall, "desktop/screen")));
    await_count("image", 1);
    await_window("seat1");
    program_close(wall);
    ck_assert_double_eq(share_of(stored_picture(800, 800), ORANGE), 0.75);
}
END_TEST

START_TEST(a_screen_that_cannot_be_read_is_told_of) {
    program_preload(CLOSED_DESKTOP);
    open_wall();
    step_aside();
    tap("desktop/screen");
    await_window("seat1");
    WAIT_UNTIL(notice_says("gave no picture of the screen"));
    scratch_write("wayland", "");
    tap("seat1/menu");
    tap("seat1.menu/desktop");
    WAIT_UNTIL(notice_says("Wayland"));
    ck_assert(!is_minimised());
    program_close(wall);
    ck_assert_uint_eq(session_count(WALL_FILE, "image"), 0);
}
END_TEST

START_TEST(guests_draw_on_and_keep_the_walls_view_meanwhile) {
    visitor *guest = visitor_join(share_wall(WALL_FILE, &wall), "Ada");
    tap("seat1/menu");
    WAIT_UNTIL(visitor_hear(guest)->told[MH_TELL_WALL] && control_exists("seat1.menu/desktop"));
    visitor_drag(guest, mh_vec(200, 300), mh_vec(400, 300));
    size_t views = guest->told[MH_TELL_WALL];
    tap("seat1.menu/desktop");
    WAIT_UNTIL(is_minimised() && control_exists("desktop/screen"));
    visitor_drag(guest, mh_vec(200, 200), mh_vec(400, 200));
    await_count("stroke", 2);
    ck_assert_uint_eq(visitor_hear(guest)->told[MH_TELL_WALL], views);
    tap("desktop/board");
    WAIT_UNTIL(!is_minimised() && control_exists("seat1") && screen_is_inked(at(300, 200)));
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    add_linux_test(tests, guests_draw_on_and_keep_the_walls_view_meanwhile, SAME_CODE);
    add_linux_test(tests, a_screen_that_cannot_be_read_is_told_of, "Wine has no lock screen");
    tcase_add_test(tests, one_tap_leads_from_another_program_to_ink_on_a_picture_of_it);
    tcase_add_test(tests, the_palette_captures_the_monitor_that_it_is_dragged_to);
}
