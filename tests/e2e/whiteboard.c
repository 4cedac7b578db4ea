#include "whiteboard.h"

#include <string.h>
#include <sys/stat.h>

program *wall;

void make_user_folders(void) {
    shell("mkdir -p user/Pictures user/Documents");
    if (program_is_windows()) {
        /* Wine is installed under HOME, and its first run makes the profile. */
        ck_assert_int_eq(program_run("--version").status, 0);
        shell("for profile in wine/drive_c/users/*; do ln -s \"$PWD\"/user/* \"$profile\"; done");
    } else {
        setenv("HOME", scratch_path("user"), 1);
        unsetenv("XDG_CONFIG_HOME");
    }
}

void write_home_file(const char *name, const void *bytes, size_t size) {
    mkdir(scratch_path("home"), 0700);
    mkdir(scratch_path("home/languages"), 0700);
    FILE *file = fopen(scratch_path(scratch_format("home/%s", name)), "wb");
    ck_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

void open_wall(void) {
    open_wall_with("");
}

void open_wall_with(const char *settings) {
    const char *text = scratch_format("snap_shapes = off\n%s\n", settings);
    write_home_file("settings.txt", text, strlen(text));
    wall = program_open(WALL_FILE);
    WAIT_UNTIL(control_exists("bar"));
}

mh_vec2 at(double x, double y) {
    return program_point(wall, x, y);
}

void tap(const char *control) {
    control_tap(wall, control);
}

void choose(const char *control) {
    control_choose(wall, control);
}

void choose_from_menu(const char *item) {
    tap("seat1/menu");
    tap(scratch_format("seat1.menu/%s", item));
}

void choose_fingers(const char *mode) {
    choose_from_menu("fingers");
    choose(scratch_format("seat1.fingers/%s", mode));
    tap("seat1.fingers/close");
    WAIT_UNTIL(!control_exists("seat1.fingers"));
}

void open_more(unsigned seat) {
    const char *sheet = scratch_format("seat%u.more", seat);
    if (!control_exists(sheet)) {
        tap(scratch_format("seat%u/more", seat));
        WAIT_UNTIL(control_exists(sheet));
    }
}

void add_seats(unsigned count) {
    for (unsigned seat = 2; seat <= count; seat++) {
        if (seat > 2) {
            open_more(seat - 1);
        }
        tap(scratch_format("seat%u/add", seat - 1));
        WAIT_UNTIL(control_exists(scratch_format("seat%u", seat)));
    }
}

void choose_tool(unsigned seat, const char *tool) {
    open_more(seat);
    choose(scratch_format("seat%u/%s", seat, tool));
}

void choose_in_tray(unsigned seat, const char *control) {
    open_more(seat);
    tap(scratch_format("seat%u.tray/%s", seat, control));
}

static const char *find_notice_button(const char *button) {
    for (unsigned notice = 1; notice <= 9; notice++) {
        const char *name = scratch_format("notice%u/%s", notice, button);
        if (control_exists(name)) {
            return name;
        }
    }
    return NULL;
}

const char *await_notice_button(const char *button) {
    const char *name = NULL;
    WAIT_UNTIL((name = find_notice_button(button)));
    return name;
}

void await_count(const char *kind, size_t count) {
    WAIT_UNTIL(session_count(WALL_FILE, kind) == count);
}

void await_pages(size_t count) {
    WAIT_UNTIL(member_number(session_info(WALL_FILE), "pages") == (double)count);
}

json_t *find_object(const char *kind, const char *color) {
    json_t *dump = session_dump(WALL_FILE);
    for (size_t i = 0; i < json_array_size(dump); i++) {
        json_t *object = json_array_get(dump, i);
        if (mh_string_equals(member_text(object, "kind"), kind) &&
            (!color || mh_string_equals(member_text(object, "color"), color))) {
            return object;
        }
    }
    return NULL;
}

static const json_t *find_mouse_dot(void) {
    json_t *dump = session_dump(WALL_FILE);
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const json_t *object = json_array_get(dump, i);
        if (json_object_get(object, "pointer") &&
            mh_string_equals(member_text(object, "pointer"), "mouse")) {
            return object;
        }
    }
    return NULL;
}

mh_vec2 board_point_at(double x, double y) {
    const json_t *dot = NULL;
    mouse_click(at(x, y));
    WAIT_UNTIL((dot = find_mouse_dot()));
    key_press("ctrl+z");
    WAIT_UNTIL(!find_mouse_dot());
    return stroke_point_at(dot, 0).at;
}

void warm_up(void) {
    board_point_at(60, 700);
}
