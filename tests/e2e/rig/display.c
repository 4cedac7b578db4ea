#include "rig/display.h"

#include "rig/fail.h"
#include "rig/input_clock.h"
#include "rig/inputtest.h"
#include "rig/process.h"
#include "rig/scratch.h"
#include "rig/screen.h"
#include "rig/wait.h"
#include "rig/xserver.h"

#include <X11/Xatom.h>
#include <string.h>
#include <unistd.h>

static Display *connection;

static const char *write_configuration(const display_options *options) {
    int width = options->width;
    int height = options->height;
    /* The dummy driver shows nothing, so any timings under its 300 MHz limit will do. */
    const char *timings =
        scratch_format("100 %d %d %d %d %d %d %d %d", width, width + 8, width + 16, width + 24,
                       height, height + 1, height + 2, height + 3);
    const char *text = scratch_format("Section \"ServerFlags\"\n"
                                      "  Option \"AutoAddDevices\" \"false\"\n"
                                      "  Option \"AutoAddGPU\" \"false\"\n"
                                      "EndSection\n"
                                      "Section \"Device\"\n"
                                      "  Identifier \"card\"\n"
                                      "  Driver \"dummy\"\n"
                                      "  VideoRam %d\n"
                                      "EndSection\n"
                                      "Section \"Monitor\"\n"
                                      "  Identifier \"wall\"\n"
                                      "  HorizSync 1-1000\n"
                                      "  VertRefresh 1-1000\n"
                                      "  Modeline \"whole\" %s\n"
                                      "  Option \"PreferredMode\" \"whole\"\n"
                                      "EndSection\n"
                                      "Section \"Screen\"\n"
                                      "  Identifier \"screen\"\n"
                                      "  Device \"card\"\n"
                                      "  Monitor \"wall\"\n"
                                      "  DefaultDepth 24\n"
                                      "  SubSection \"Display\"\n"
                                      "    Modes \"whole\"\n"
                                      "    Virtual %d %d\n"
                                      "  EndSubSection\n"
                                      "EndSection\n"
                                      "%s",
                                      width * height / 128 + 16384, timings, width, height,
                                      inputtest_configuration());
    return scratch_write("xorg.conf", text);
}

/* Whether a server has announced itself with a line in `sign`. */
static bool is_up(process *server, const char *sign, const char *log) {
    RIG_REQUIRE(!process_has_ended(server), "the display did not start:\n%s", read_text(log));
    return strchr(read_text(sign), '\n') != NULL;
}

static void start_xorg(const display_options *options) {
    const char *number = scratch_write("xorg.number", "");
    const char *log = scratch_path("xorg.err");
    /* Not the `Xorg` on the PATH: that wrapper refuses users who are not at a console. */
    process *xorg = process_start(
        WORDS("env", ("LD_PRELOAD=" RIG_SERVER_CLOCK),
              scratch_format("RIG_INPUT_CLOCK=%s", input_clock_create()), "/usr/lib/xorg/Xorg",
              "-config", write_configuration(options), "-configdir", scratch_path("none"),
              "-logfile", scratch_path("xorg.log"), "-displayfd", "1", "-dpi", "96", "-nolisten",
              "tcp", "-noreset", "-novtswitch", "-sharevts", "-s", "0"),
        number, log);
    WAIT_UNTIL(is_up(xorg, number, log));
    setenv("DISPLAY", scratch_format(":%ld", strtol(read_text(number), NULL, 10)), 1);
}

static void start_openbox(void) {
    const char *sign = scratch_write("openbox.out", "");
    const char *log = scratch_path("openbox.err");
    process *openbox =
        process_start(WORDS("env", scratch_format("XDG_CONFIG_HOME=%s", scratch_path("openbox")),
                            scratch_format("XDG_CACHE_HOME=%s", scratch_path("openbox")), "openbox",
                            "--sm-disable", "--startup",
                            scratch_format("cp '%s' '%s'", scratch_path("xorg.number"), sign)),
                      "/dev/null", log);
    WAIT_UNTIL(is_up(openbox, sign, log));
}

static void set_xft_dpi(int dpi) {
    const char *resources = scratch_format("Xft.dpi:\t%d\n", dpi);
    XChangeProperty(connection, DefaultRootWindow(connection), XA_RESOURCE_MANAGER, XA_STRING, 8,
                    PropModeReplace, (const unsigned char *)resources, (int)strlen(resources));
    XSync(connection, False);
}

static void save_evidence(void) {
    const char *path =
        scratch_format("%s/timeout-%d.png", (char *)scratch_keep(getcwd(NULL, 0)), (int)getpid());
    screen_save(path);
    fprintf(stderr, "rig: the screen is in %s\n", path);
}

/* Windows may vanish while the rig looks at them; the calls concerned report that themselves. */
static int forgive_lost_window(Display *display, XErrorEvent *error) {
    (void)display;
    RIG_REQUIRE(error->error_code == BadWindow || error->error_code == BadDrawable,
                "X error %d in request %d", error->error_code, error->request_code);
    return 0;
}

void display_start(display_options options) {
    RIG_REQUIRE(!connection, "display_start() must come first, and once");
    options.width = options.width ? options.width : 1920;
    options.height = options.height ? options.height : 1080;
    start_xorg(&options);
    inputtest_connect();
    connection = XOpenDisplay(NULL);
    RIG_REQUIRE(connection, "cannot connect to the display");
    XSetErrorHandler(forgive_lost_window);
    wait_on_timeout(save_evidence);
    if (options.xft_dpi) {
        set_xft_dpi(options.xft_dpi);
    }
    start_openbox();
}

mh_rect display_area(void) {
    Screen *screen = DefaultScreenOfDisplay(xserver_connection());
    return (mh_rect){0, 0, WidthOfScreen(screen), HeightOfScreen(screen)};
}

Display *xserver_connection(void) {
    if (!connection) {
        display_start((display_options){0});
    }
    return connection;
}

bool xserver_is_running(void) {
    return connection != NULL;
}
