/* The palette over the desktop. It is an ordinary sheet, painted offscreen for a floating window.
 */
#include "features/desktop/state.h"
#include "features/recording/recording.h"
#include "platform/system.h"

#define HANDLE_HEIGHT MH_BUTTON
#define TILE_HEIGHT 76.0
#define NARROWEST_TILE 84.0
#define CORNER_RADIUS 16.0
#define RETRY_MS 250.0

#define ICON_HANDLE "M7 10M12 10M17 10M7 14.5M12 14.5M17 14.5"
#define ICON_WRITE                                                                                 \
    "M11 5H5Q3.5 5 3.5 6.5v9Q3.5 17 5 17h14q1.5 0 1.5-1.5V12M12 17v3M8.5 20h7M11 13.5l.8-3L18.3 "  \
    "4l2.2 2.2L14 12.7z"
#define ICON_PART "M7 3v12.5Q7 17 8.5 17H21M3 7h12.5Q17 7 17 8.5V21"

enum {
    WHOLE,
    PART,
    BOARD,
};

static mh_vec2 origin_of(const mh_desktop *self) {
    return mh_vec(self->window.x, self->window.y);
}

static mh_box monitor_under(const mh_wall *wall, mh_box box) {
    const mh_display *display = mh_displays_under(mh_window_displays(mh_wall_window(wall)), box);
    return display ? display->box : mh_desktop_of(wall)->window;
}

mh_box mh_desktop_monitor(const mh_wall *wall) {
    const mh_desktop *self = mh_desktop_of(wall);
    return monitor_under(wall, self->was_palette_moved ? (mh_box){(int)self->palette_center.x,
                                                                  (int)self->palette_center.y, 0, 0}
                                                       : self->window);
}

void mh_desktop_palette_hide(mh_wall *wall) {
    mh_floating_hide(mh_wall_window(wall));
    mh_desktop_of(wall)->is_palette_shown = false;
}

static void tap(void *wall, const mh_action *action) {
    mh_desktop *self = mh_desktop_of(wall);
    if (action->value == BOARD) {
        mh_wall_show_board(wall);
    } else if (self->phase == MH_DESKTOP_PALETTE) {
        self->wants_part = action->value == PART;
        mh_desktop_grab_monitor(wall);
    }
}

/* The palette stays on the monitor that the finger is on, since its middle may be on none. */
static void drag(void *wall, const mh_action *action, const mh_drag *move) {
    (void)action;
    mh_desktop *self = mh_desktop_of(wall);
    mh_vec2 finger = mh_add(move->position, origin_of(self));
    mh_rect room = mh_rect_grow(
        mh_desktop_rect_of(monitor_under(wall, (mh_box){(int)finger.x, (int)finger.y, 0, 0})), -1);
    mh_vec2 center = mh_add(self->palette_center, move->shift);
    self->palette_center = mh_vec(mh_clamp(center.x, room.left, room.right),
                                  mh_clamp(center.y, room.top, room.bottom));
    self->was_palette_moved = true;
}

static void put_controls(mh_wall *wall, mh_sheet *sheet) {
    mh_control tiles[] = {
        [WHOLE] = {.name = "screen", .icon = ICON_WRITE, .text = _("Write on screen")},
        [PART] = {.name = "part", .icon = ICON_PART, .text = _("Capture a part")},
        [BOARD] = {.name = "board", .icon = MH_ICON_BOARD, .text = _("Back to board")},
    };
    tiles[WHOLE].flags = MH_SELECTED;
    double width = NARROWEST_TILE;
    for (size_t i = 0; i < MH_COUNT(tiles); i++) {
        tiles[i].kind = MH_CONTROL_TILE;
        tiles[i].action = (mh_action){.tap = tap, .value = i, .drag = drag};
        width = mh_max(width, ceil(mh_control_measure(mh_wall_painter(wall), &tiles[i], 0).x) + 16);
    }
    sheet->width = width;
    mh_sheet_card(sheet)->color = sheet->accent;
    mh_sheet_put(sheet, width, HANDLE_HEIGHT,
                 &(mh_control){.name = "handle", .icon = ICON_HANDLE, .action = {.drag = drag}});
    for (size_t i = 0; i < MH_COUNT(tiles); i++) {
        mh_sheet_put(sheet, width, TILE_HEIGHT, &tiles[i]);
    }
    mh_recording_put_narrow_sign(wall, sheet);
}

static void show(mh_wall *wall, mh_rect area) {
    mh_desktop *self = mh_desktop_of(wall);
    mh_canvas *canvas = mh_wall_painter(wall)->canvas;
    area = mh_rect_of(round(area.left), round(area.top), round(area.right), round(area.bottom));
    mh_target target = {0};
    mh_target_resize(&target, (int)mh_rect_size(area).x, (int)mh_rect_size(area).y);
    target.left = (int)area.left;
    target.top = (int)area.top;
    mh_canvas_begin(canvas, &target, area);
    mh_canvas_clear(canvas, mh_chrome_accent(MH_LEADER));
    mh_ui_paint(mh_wall_ui(wall));
    mh_canvas_flush(canvas);
    uint8_t *rgba = mh_target_read(&target);
    mh_floating_show(
        mh_wall_window(wall),
        &(mh_floating_view){.box = {self->window.x + target.left, self->window.y + target.top,
                                    target.width, target.height},
                            .corner_radius = (int)lround(CORNER_RADIUS * mh_wall_ui(wall)->point),
                            .rgba = rgba,
                            .origin = origin_of(self)});
    free(rgba);
    mh_target_release(&target);
    self->is_palette_shown = true;
}

void mh_desktop_palette_build(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    mh_ui *ui = mh_wall_ui(wall);
    mh_box home = monitor_under(wall, self->window);
    mh_box monitor = mh_desktop_monitor(wall);
    double point = self->point * mh_desktop_sharpness(monitor.width, monitor.height) /
                   mh_desktop_sharpness(home.width, home.height);
    mh_transform from_desktop = mh_translation(mh_scale(origin_of(self), -1));
    mh_ui_begin(ui, mh_apply_to_rect(from_desktop, mh_desktop_rect_of(monitor)), point,
                self->is_dark);
    mh_rect area = mh_rect_empty();
    if (self->phase == MH_DESKTOP_PALETTE) {
        mh_sheet sheet = mh_sheet_open(ui, "desktop", mh_chrome_accent(MH_LEADER), 0);
        put_controls(wall, &sheet);
        area = self->was_palette_moved
                   ? mh_sheet_place(&sheet, mh_apply(from_desktop, self->palette_center), 0)
                   : mh_sheet_place_by_share(&sheet, mh_vec(1, 0.6), 0);
    }
    /* While it is dragged it may be held back at an edge, and must still follow the finger. */
    if (self->phase == MH_DESKTOP_PALETTE && !self->tracker.pointers.count) {
        self->palette_center = mh_add(mh_rect_center(area), origin_of(self));
    }
    bool has_changed = mh_chrome_end_outside(wall);
    if (self->phase != MH_DESKTOP_PALETTE) {
        return;
    }
    if (mh_window_has_lost_graphics(mh_wall_window(wall))) {
        self->is_palette_shown = false;
        mh_wall_has_come(wall, mh_clock_now() + RETRY_MS);
    } else if (has_changed || !self->is_palette_shown) {
        show(wall, area);
    }
}
