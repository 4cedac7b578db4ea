#include "rig/controls.h"

#include "rig/gesture.h"
#include "rig/scratch.h"
#include "rig/wait.h"

#include <string.h>
#include <unistd.h>

typedef struct control {
    mh_rect area;
    const char *state, *text;
} control;

static const char *next_field(const char **line) {
    const char *start = *line + 1;
    *line = start + strcspn(start, "\t\n");
    return scratch_keep(mh_string_copy_part(start, (size_t)(*line - start)));
}

static bool look_up(const char *name, control *found) {
    const char *path = scratch_path("controls");
    const char *map = scratch_format("\n%s", access(path, F_OK) == 0 ? read_text(path) : "");
    const char *line = strstr(map, scratch_format("\n%s\t", name));
    if (!line) {
        return false;
    }
    next_field(&line);
    double *edges[] = {&found->area.left, &found->area.top, &found->area.right,
                       &found->area.bottom};
    for (size_t i = 0; i < MH_COUNT(edges); i++) {
        *edges[i] = strtod(next_field(&line), NULL);
    }
    found->state = next_field(&line);
    found->text = next_field(&line);
    return true;
}

static control await(const char *name) {
    control found = {.state = "", .text = ""};
    for (double start = clock_ms(); !look_up(name, &found);) {
        wait_some_more(start, name, __FILE__, __LINE__);
    }
    return found;
}

bool control_exists(const char *name) {
    control found;
    return look_up(name, &found);
}

mh_rect control_area(const program *wall, const char *name) {
    return mh_apply_to_rect(mh_translation(program_point(wall, 0, 0)), await(name).area);
}

const char *control_state(const char *name) {
    return await(name).state;
}

const char *control_text(const char *name) {
    return await(name).text;
}

void control_tap(const program *wall, const char *name) {
    WAIT_UNTIL(!mh_string_equals(control_state(name), "disabled"));
    touch_tap(mh_rect_center(control_area(wall, name)));
}

void control_choose(const program *wall, const char *name) {
    control_tap(wall, name);
    WAIT_UNTIL(mh_string_equals(control_state(name), "selected"));
}

void drawer_take(const program *wall, unsigned seat, const char *key) {
    const char *entry = scratch_format("seat%u.drawer/%s", seat, key);
    control_tap(wall, scratch_format("seat%u/drawer", seat));
    control_tap(wall, entry);
    WAIT_UNTIL(!control_exists(entry));
}

bool notice_says(const char *part) {
    const char *map =
        access(scratch_path("controls"), F_OK) == 0 ? read_text(scratch_path("controls")) : "";
    for (const char *line = strstr(map, "\nnotice"); line; line = strstr(line + 1, "\nnotice")) {
        const char *found = strstr(line, part);
        if (found && found < strchr(line + 1, '\n')) {
            return true;
        }
    }
    return false;
}
