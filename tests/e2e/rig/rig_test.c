/* The rig's own test: a window of the test's receives the input that the rig sends. */
#include "rig/rig.h"
#include "rig/xserver.h"

#include <X11/Xutil.h>
#include <X11/extensions/XInput2.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    ORANGE = 0xFF8000,
    PRESSURE_AXIS = 4,
};

typedef struct seen {
    int type, detail;
    mh_vec2 at;
    double pressure;
    const char *device;
} seen;

static Display *client;
static Window window;

static void open_window(mh_rect area) {
    xserver_connection();
    client = XOpenDisplay(NULL);
    XIQueryVersion(client, &(int){2}, &(int){2});
    XSetWindowAttributes attributes = {
        .background_pixel = ORANGE, .override_redirect = True, .event_mask = KeyPressMask};
    window = XCreateWindow(client, DefaultRootWindow(client), (int)area.left, (int)area.top,
                           (unsigned)(area.right - area.left), (unsigned)(area.bottom - area.top),
                           0, CopyFromParent, InputOutput, NULL,
                           CWBackPixel | CWOverrideRedirect | CWEventMask, &attributes);
    static const int types[] = {XI_TouchBegin, XI_TouchUpdate, XI_TouchEnd, XI_ButtonPress,
                                XI_ButtonRelease};
    unsigned char mask[XIMaskLen(XI_LASTEVENT)] = {0};
    for (size_t i = 0; i < MH_COUNT(types); i++) {
        mask[types[i] / 8] |= (unsigned char)(1 << types[i] % 8);
    }
    XISelectEvents(client, window, &(XIEventMask){XIAllMasterDevices, sizeof mask, mask}, 1);
    XMapWindow(client, window);
    XSetInputFocus(client, window, RevertToParent, CurrentTime);
    XSync(client, False);
}

static seen describe(const XIDeviceEvent *event) {
    XIDeviceInfo *device = XIQueryDevice(client, event->sourceid, &(int){0});
    seen result = {event->evtype, event->detail, mh_vec(event->root_x, event->root_y), 0,
                   scratch_format("%s", device->name)};
    for (int i = 0; i < device->num_classes; i++) {
        const XIValuatorClassInfo *axis = (const XIValuatorClassInfo *)device->classes[i];
        if (axis->type == XIValuatorClass && axis->number == PRESSURE_AXIS) {
            /* It follows x and y, the only other axes that are sent. */
            result.pressure = event->valuators.values[2] / axis->max;
        }
    }
    XIFreeDeviceInfo(device);
    return result;
}

/* Skips events of other types. */
static seen next_event(int type) {
    seen result = {0};
    while (result.type != type) {
        XEvent event;
        WAIT_UNTIL(XPending(client));
        XNextEvent(client, &event);
        if (XGetEventData(client, &event.xcookie)) {
            if (event.xcookie.evtype == type) {
                result = describe(event.xcookie.data);
            }
            XFreeEventData(client, &event.xcookie);
        }
    }
    return result;
}

static void expect(int type, const char *device, mh_vec2 at, double pressure) {
    seen event = next_event(type);
    ck_assert_msg(strstr(event.device, device), "from %s, not %s", event.device, device);
    ck_assert_double_eq_tol(event.at.x, at.x, 0.05);
    ck_assert_double_eq_tol(event.at.y, at.y, 0.05);
    ck_assert_double_eq_tol(event.pressure, pressure, 0.01);
}

START_TEST(a_hundred_fingers_are_down_at_once) {
    enum {
        FINGERS = 100
    };
    mh_vec2 from[FINGERS];
    mh_vec2 to[FINGERS];
    for (int i = 0; i < FINGERS; i++) {
        from[i] = mh_vec(10.25 + 19 * i, 100.5);
        to[i] = mh_vec(from[i].x, 1000);
    }
    open_window(display_area());
    touch_drag_together(FINGERS, from, to);
    for (int i = 0; i < FINGERS; i++) {
        expect(XI_TouchBegin, "touch", from[i], 0.5);
    }
    for (int i = 0; i < FINGERS; i++) {
        expect(XI_TouchEnd, "touch", to[i], 0.5);
    }
}
END_TEST

START_TEST(a_trace_plays_on_its_devices_within_the_area) {
    const trace *recording = trace_read(scratch_write("test.trace", "# 3 contacts\n"
                                                                    "0 pen 0 hover 0 0 0\n"
                                                                    "5 pen 0 down 0.5 0.5 0.25\n"
                                                                    "9 pen 0 up 1 1 0 # lifted\n"
                                                                    "\n"
                                                                    "20 eraser 0 down 0 1 1\n"
                                                                    "25 eraser 0 up 0 1 0\n"
                                                                    "30 touch 7 down 1 0\n"
                                                                    "400 touch 7 up 1 0.5 0.75\n"));
    ck_assert_uint_eq(recording->contacts, 3);
    open_window(display_area());
    double start = clock_ms();
    trace_play(recording, (mh_rect){100, 200, 500, 400}, 2);
    ck_assert_double_ge(clock_ms() - start, 200);
    expect(XI_ButtonPress, "stylus", mh_vec(300, 300), 0.25);
    expect(XI_ButtonRelease, "stylus", mh_vec(500, 400), 0);
    expect(XI_ButtonPress, "eraser", mh_vec(100, 400), 1);
    expect(XI_TouchBegin, "touch", mh_vec(500, 200), 0.5);
    expect(XI_TouchEnd, "touch", mh_vec(500, 300), 0.75);
}
END_TEST

START_TEST(buttons_and_wheel_arrive) {
    open_window(display_area());
    mouse_drag(mh_vec(10, 20), mh_vec(300, 400));
    expect(XI_ButtonPress, "XTEST", mh_vec(10, 20), 0);
    expect(XI_ButtonRelease, "XTEST", mh_vec(300, 400), 0);
    mouse_wheel(-1);
    ck_assert_int_eq(next_event(XI_ButtonPress).detail, Button5);
    pen_hover(mh_vec(50, 50));
    pen_barrel(true);
    ck_assert_int_eq(next_event(XI_ButtonPress).detail, Button2);
}
END_TEST

START_TEST(chords_and_text_arrive) {
    setlocale(LC_CTYPE, "C.UTF-8");
    open_window(display_area());
    key_press("ctrl+z");
    key_type("Hi, é世!");
    const char *expected = "\x1AHi, é世!";
    const char *typed = "";
    while (strlen(typed) < strlen(expected)) {
        XEvent event;
        char text[8] = {0};
        WAIT_UNTIL(XPending(client));
        XNextEvent(client, &event);
        if (event.type == KeyPress) {
            XLookupString(&event.xkey, text, sizeof text - 1, NULL, NULL);
            typed = scratch_format("%s%s", typed, text);
        }
    }
    ck_assert_str_eq(typed, expected);
}
END_TEST

START_TEST(the_screen_has_its_size_and_can_be_read) {
    display_start((display_options){.width = 3840, .height = 2160, .xft_dpi = 192});
    mh_rect corner = {3800, 2100, 3840, 2160};
    uint64_t before = screen_hash(corner);
    open_window((mh_rect){3830, 2140, 3840, 2160});
    ck_assert_int_eq(DisplayWidth(client, 0), 3840);
    ck_assert_str_eq(XGetDefault(client, "Xft", "dpi"), "192");
    ck_assert_uint_eq(screen_pixel(mh_vec(3839, 2159)), ORANGE);
    ck_assert_uint_eq(screen_count_unlike(corner, 0), 200);
    ck_assert_uint_ne(screen_hash(corner), before);
    screen_save(scratch_path("screen.png"));
    ck_assert(mh_string_starts_with(read_text(scratch_path("screen.png")), "\x89PNG"));
}
END_TEST

START_TEST(a_command_gives_its_streams_and_status) {
    outcome result = process_run(
        WORDS("sh", "-c", "echo '{}'; echo '{\"points\": [[1, 2.5, 1, 9]]}'; echo no >&2; exit 3"));
    ck_assert_int_eq(result.status, 3);
    ck_assert_str_eq(result.err, "no\n");
    json_t *lines = parse_json_lines(result.out);
    ck_assert_uint_eq(json_array_size(lines), 2);
    ck_assert_double_eq(stroke_point_at(json_array_get(lines, 1), -1).at.y, 2.5);
}
END_TEST

START_TEST(nothing_outlives_a_killed_test) {
    int report[2];
    char folder[512] = {0};
    ck_assert_int_eq(pipe(report), 0);
    if (fork() == 0) {
        display_area();
        process_start(WORDS("sleep", "1000"), NULL, NULL);
        dprintf(report[1], "%s", scratch_path(""));
        raise(SIGKILL);
    }
    close(report[1]);
    ck_assert_int_gt(read(report[0], folder, sizeof folder - 1), 0);
    /* Every process that was started holds the pipe open. */
    ck_assert_int_eq(read(report[0], &(char){0}, 1), 0);
    ck_assert_int_ne(access(folder, F_OK), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_hundred_fingers_are_down_at_once);
    tcase_add_test(tests, a_trace_plays_on_its_devices_within_the_area);
    tcase_add_test(tests, buttons_and_wheel_arrive);
    tcase_add_test(tests, chords_and_text_arrive);
    tcase_add_test(tests, the_screen_has_its_size_and_can_be_read);
    tcase_add_test(tests, a_command_gives_its_streams_and_status);
    tcase_add_test(tests, nothing_outlives_a_killed_test);
}
