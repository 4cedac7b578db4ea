/* The still of the screen in the wall's window, and dragging out a part of it. */
#include "board/arrange.h"
#include "features/desktop/state.h"

#define SURROUND 0x14181EFFU
#define VEIL 0x14181E80U
#define BORDER 2.0
/* In points. Anything smaller was a tap. */
#define SMALLEST_PART 8.0

static uint64_t still_key(void) {
    return mh_picture_key(mh_span_of_text("the desktop's still"));
}

/* Pixel for pixel in full screen on the same monitor, and otherwise as large as fits. */
static mh_rect still_area(const mh_wall *wall) {
    const mh_image_pixels *still = &mh_desktop_of(wall)->still;
    mh_vec2 room = mh_rect_size(mh_wall_area(wall));
    mh_vec2 size = mh_scale(mh_vec(still->width, still->height),
                            mh_min(room.x / still->width, room.y / still->height));
    mh_vec2 corner = mh_scale(mh_sub(room, size), 0.5);
    return mh_rect_between(corner, mh_add(corner, size));
}

void mh_desktop_still_drop(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    free(self->still.rgba);
    self->still = (mh_image_pixels){0};
    self->chooser = 0;
    mh_pictures_drop(&mh_wall_painter(wall)->pictures, still_key());
}

void mh_desktop_still_paint(mh_wall *wall) {
    const mh_desktop *self = mh_desktop_of(wall);
    mh_painter *painter = mh_wall_painter(wall);
    unsigned texture = mh_pictures_find(&painter->pictures, still_key()).texture;
    mh_rect all = still_area(wall);
    mh_canvas_clear(painter->canvas, SURROUND);
    mh_canvas_picture(painter->canvas, mh_identity(), all, texture, mh_rect_of(0, 0, 1, 1),
                      0xFFFFFFFF);
    if (!self->wants_part) {
        return;
    }
    bool has_part = !mh_rect_is_empty(self->part);
    mh_rect part = has_part ? self->part : mh_rect_of(all.left, all.top, all.left, all.top);
    const mh_rect around[] = {{all.left, all.top, all.right, part.top},
                              {all.left, part.top, part.left, part.bottom},
                              {part.right, part.top, all.right, part.bottom},
                              {all.left, part.bottom, all.right, all.bottom}};
    for (size_t i = 0; i < MH_COUNT(around); i++) {
        mh_canvas_block(painter->canvas, around[i], VEIL);
    }
    double border = BORDER * mh_wall_ui(wall)->point;
    if (has_part) {
        mh_canvas_card(
            painter->canvas, mh_identity(),
            &(mh_card){.area = mh_rect_grow(part, border), .color = 0xFFFFFFFF, .border = border});
    }
}

static void tap_cancel(void *wall, const mh_action *action) {
    (void)action;
    if (mh_desktop_of(wall)->phase == MH_DESKTOP_CHOOSING) {
        mh_desktop_step_aside(wall);
    }
}

/* Low, within anyone's reach. */
static void build_advice(mh_wall *wall) {
    mh_sheet sheet =
        mh_sheet_open(mh_wall_ui(wall), "desktop.choose", mh_chrome_accent(MH_LEADER), HUGE_VAL);
    mh_control controls[] = {
        {.kind = MH_CONTROL_LABEL,
         .flags = MH_CENTERED,
         .text = _("Drag across the part that you want")},
        {.kind = MH_CONTROL_KEY,
         .name = "cancel",
         .text = _("Cancel"),
         .action = {.tap = tap_cancel}},
    };
    for (size_t i = 0; i < MH_COUNT(controls); i++) {
        double width = mh_control_measure(mh_wall_painter(wall), &controls[i], 0).x;
        mh_sheet_put(&sheet, ceil(width) + 36, MH_BUTTON, &controls[i]);
    }
    mh_sheet_place_by_share(&sheet, mh_vec(0.5, 1), 0);
}

/* The still looks like the screen, and must not be taken for something to write on yet. */
static void build_progress(mh_wall *wall) {
    mh_sheet sheet = mh_sheet_open(mh_wall_ui(wall), NULL, mh_chrome_accent(MH_LEADER), HUGE_VAL);
    mh_control label = {
        .kind = MH_CONTROL_LABEL, .flags = MH_CENTERED, .text = _("Putting it on the board")};
    mh_sheet_put(&sheet, ceil(mh_control_measure(mh_wall_painter(wall), &label, 0).x) + 36,
                 MH_BUTTON, &label);
    mh_sheet_add_flags(&sheet, MH_CONTRAST);
    mh_sheet_place_by_share(&sheet, mh_vec(0.5, 0.5), 0);
}

void mh_desktop_still_build(mh_wall *wall) {
    const mh_desktop *self = mh_desktop_of(wall);
    mh_pictures *pictures = &mh_wall_painter(wall)->pictures;
    if (!mh_pictures_find(pictures, still_key()).texture) {
        mh_pictures_put(pictures, still_key(), self->still.rgba, self->still.width,
                        self->still.height);
        mh_stage_damage(self->stage, mh_wall_area(wall));
    }
    mh_chrome_begin(wall, self->is_dark ? MH_PAPER_DARK : MH_PAPER_LIGHT);
    if (self->phase == MH_DESKTOP_CHOOSING && !self->chooser && mh_wall_metrics(wall).width) {
        build_advice(wall);
    } else if (self->phase == MH_DESKTOP_STORING) {
        build_progress(wall);
    }
    mh_chrome_end(wall, (mh_rect){0});
}

static void set_part(mh_wall *wall, mh_rect part) {
    mh_desktop *self = mh_desktop_of(wall);
    mh_rect changed = mh_rect_union(self->part, part);
    if (!mh_rect_is_empty(changed)) {
        mh_stage_damage(self->stage, mh_rect_grow(changed, BORDER * mh_wall_ui(wall)->point + 2));
    }
    self->part = part;
}

static mh_box in_still(const mh_wall *wall, mh_rect part) {
    const mh_image_pixels *still = &mh_desktop_of(wall)->still;
    mh_rect all = still_area(wall);
    double scale = still->width / mh_rect_size(all).x;
    double left = mh_clamp(round((part.left - all.left) * scale), 0, still->width - 1);
    double top = mh_clamp(round((part.top - all.top) * scale), 0, still->height - 1);
    double right = mh_clamp(round((part.right - all.left) * scale), left + 1, still->width);
    double bottom = mh_clamp(round((part.bottom - all.top) * scale), top + 1, still->height);
    return (mh_box){(int)left, (int)top, (int)(right - left), (int)(bottom - top)};
}

bool mh_desktop_choose(mh_wall *wall, const mh_input *input) {
    mh_desktop *self = mh_desktop_of(wall);
    if (self->phase != MH_DESKTOP_CHOOSING) {
        return false;
    }
    mh_rect all = still_area(wall);
    mh_vec2 corner = mh_vec(round(mh_clamp(input->sample.position.x, all.left, all.right)),
                            round(mh_clamp(input->sample.position.y, all.top, all.bottom)));
    /* A hand that rests on the glass gives way to the next contact. */
    mh_vec2 size = mh_rect_size(self->part);
    double smallest = SMALLEST_PART * mh_wall_ui(wall)->point;
    bool has_part = size.x >= smallest && size.y >= smallest;
    if (input->phase == MH_PHASE_BEGIN && !has_part &&
        !mh_ui_control_at(mh_wall_ui(wall), input->sample.position)) {
        self->chooser = input->id;
        self->first_corner = corner;
    }
    if (input->id != self->chooser) {
        return false;
    }
    if (input->phase == MH_PHASE_BEGIN || input->phase == MH_PHASE_MOVE) {
        set_part(wall, mh_rect_between(self->first_corner, corner));
        return true;
    }
    self->chooser = 0;
    if (has_part && input->phase == MH_PHASE_END &&
        !(input->sample.flags & MH_CONTACT_INTERRUPTED)) {
        mh_desktop_store(wall, in_still(wall, self->part));
    } else {
        set_part(wall, mh_rect_empty());
    }
    return true;
}
