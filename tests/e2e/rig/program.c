#include "rig/program.h"

#include "rig/controls.h"
#include "rig/fail.h"
#include "rig/scratch.h"
#include "rig/screen.h"
#include "rig/toplevel.h"
#include "rig/wait.h"
#include "rig/xserver.h"

#include <signal.h>

/* By default a sanitizer exits with 1, which a test may be expecting. */
enum {
    SANITIZER_STATUS = 86
};

static const char *preloaded = "";

void program_preload(const char *library) {
    preloaded = library;
}

const char *program_path(void) {
    const char *path = getenv("MANYHANDS_PROGRAM");
    return path && *path ? path : RIG_PROGRAM;
}

bool program_is_windows(void) {
    return mh_string_has_ending(program_path(), ".exe");
}

static bool has_run_without_display;

static void set_environment(void) {
    setenv("MANYHANDS_HOME", scratch_path("home"), 1);
    setenv("MANYHANDS_CONTROL_MAP", scratch_path("controls"), 1);
    setenv("MANYHANDS_WINE_PREFIX", scratch_path("wine"), 1);
    /* GCC 12's LeakSanitizer misreads a loaded library's thread-local block at some addresses, and
     * crashes. It finds those blocks through the loader anyway. */
    setenv("ASAN_OPTIONS",
           scratch_format("exitcode=%d:verify_asan_link_order=0:intercept_tls_get_addr=0",
                          SANITIZER_STATUS),
           1);
    setenv("UBSAN_OPTIONS", scratch_format("exitcode=%d:print_stacktrace=1", SANITIZER_STATUS), 1);
    /* With no display and without this, Wine complains on the program's stderr. */
    setenv("XDG_RUNTIME_DIR", scratch_path(""), 1);
    setenv("PULSE_SERVER", scratch_format("unix:%s", scratch_path("pulse.socket")), 1);
    unsetenv("WAYLAND_DISPLAY");
    if (!xserver_is_running()) {
        unsetenv("DISPLAY");
        has_run_without_display = true;
    }
}

static const char *const *command_for(const char *const *arguments) {
    char *path = scratch_keep(realpath(program_path(), NULL));
    RIG_REQUIRE(path, "%s has not been built", program_path());
    set_environment();
    MH_ARRAY(const char *) words = {0};
    if (program_is_windows()) {
        MH_PUSH(&words, RIG_WINE);
    } else if (RIG_SANITIZED || preloaded[0]) {
        MH_PUSH(&words, "env");
        MH_PUSH(&words, scratch_format("LD_PRELOAD=%s %s", RIG_SANITIZED ? RIG_KEEP_DRIVERS : "",
                                       preloaded));
    }
    MH_PUSH(&words, path);
    for (; *arguments; arguments++) {
        MH_PUSH(&words, *arguments);
    }
    MH_PUSH(&words, NULL);
    return scratch_keep((void *)words.items);
}

process *program_start(const char *const *arguments, const char *out, const char *err) {
    return process_start(command_for(arguments), out, err);
}

outcome program_run_words(const char *const *arguments) {
    outcome result = process_run(command_for(arguments));
    RIG_REQUIRE(result.status != SANITIZER_STATUS, "a sanitizer objects:\n%s", result.err);
    return result;
}

/* The bare screen is black. Both corners count, as a first frame may be of the unmaximised size. */
static bool is_painted(mh_rect area) {
    return screen_pixel(mh_vec(area.left + 8, area.top + 8)) != 0 &&
           screen_pixel(mh_vec(area.right - 8, area.bottom - 8)) != 0;
}

/* The map is written after its frame, so it may still be that of the unmaximised window. */
static bool has_old_control_map(const program *wall) {
    return control_exists("bar") && control_area(wall, "bar").right < wall->area.right - 200;
}

static bool has_opened(program *wall, Window earlier) {
    RIG_REQUIRE(!process_has_ended(wall->process), "the program ended early, with status %d",
                wall->process->status);
    wall->window = toplevel_newest();
    if (wall->window == None || wall->window == earlier || !toplevel_fills_screen(wall->window)) {
        return false;
    }
    wall->area = toplevel_area(wall->window);
    return is_painted(wall->area) && !has_old_control_map(wall);
}

program *program_open_words(const char *const *arguments) {
    Window earlier = toplevel_newest();
    /* A Wine server that began without a display lingers for some seconds, and opens no window. */
    if (program_is_windows() && has_run_without_display) {
        RIG_REQUIRE(process_run(WORDS(RIG_WINE, "--wait")).status == 0,
                    "cannot wait for Wine's server");
        has_run_without_display = false;
    }
    program *wall = scratch_keep(MH_NEW(program));
    remove(scratch_path("controls"));
    wall->process = program_start(arguments, NULL, NULL);
    WAIT_UNTIL(has_opened(wall, earlier));
    return wall;
}

void program_find_again(program *wall) {
    WAIT_UNTIL(has_opened(wall, None));
}

mh_vec2 program_point(const program *wall, double x, double y) {
    return mh_vec(wall->area.left + x, wall->area.top + y);
}

/* The next program's window may get the same id, and must not be taken for this one. */
static int await_end(program *wall) {
    int status = process_wait(wall->process);
    WAIT_UNTIL(toplevel_newest() != wall->window);
    return status;
}

void program_close(program *wall) {
    toplevel_ask_to_close(wall->window);
    int status = await_end(wall);
    RIG_REQUIRE(status == 0, "the program ended with status %d", status);
}

void program_disconnect(const program *wall) {
    XKillClient(xserver_connection(), wall->window);
    XSync(xserver_connection(), False);
}

void program_kill(program *wall) {
    process_signal(wall->process, SIGKILL);
    await_end(wall);
}

pid_t program_child(const program *wall) {
    outcome found = process_run(WORDS("pgrep", "-P", scratch_format("%d", wall->process->id)));
    pid_t id = (pid_t)strtol(found.out, NULL, 10);
    RIG_REQUIRE(id > 1, "the supervisor has no child");
    return id;
}
