/* The bar that shows while anything is presented. */
#include "board/presented.h"
#include "features/presenting/state.h"

#define LEAST_LABEL_WIDTH 84.0

static void tap_back(void *wall, const mh_action *action) {
    (void)action;
    mh_presenting_step(wall, -1);
}

static void tap_next(void *wall, const mh_action *action) {
    (void)action;
    mh_presenting_step(wall, 1);
}

static void tap_show_all(void *wall, const mh_action *action) {
    (void)action;
    mh_presenter_show_all(&mh_presenting_of(wall)->presenter, mh_wall_page_id(wall));
}

static void tap_end(void *wall, const mh_action *action) {
    (void)action;
    mh_presenting_end(wall);
}

static void note_place(const mh_wall *wall, mh_rect area) {
    mh_presenting *self = mh_presenting_of(wall);
    mh_vec2 size = mh_rect_size(mh_wall_area(wall));
    self->bar_area = area;
    self->is_bar_placed = size.x > 0 && size.y > 0;
    self->bar_place = mh_vec(mh_rect_center(area).x / size.x, mh_rect_center(area).y / size.y);
}

static void drag_bar(void *wall, const mh_action *action, const mh_drag *drag) {
    (void)action;
    note_place(wall,
               mh_apply_to_rect(mh_translation(drag->shift), mh_presenting_of(wall)->bar_area));
}

static mh_reveal_progress progress_of(const mh_wall *wall) {
    mh_presenting *self = mh_presenting_of(wall);
    uint64_t version = mh_board_presented_version(mh_wall_board(wall));
    if (self->progress_page != mh_wall_page_id(wall) || self->progress_version != version) {
        self->progress_page = mh_wall_page_id(wall);
        self->progress_version = version;
        self->progress = mh_presenter_progress(mh_wall_board(wall), self->progress_page);
    }
    return self->progress;
}

static char *say_position(uint32_t step, uint32_t steps) {
    char *numbers[] = {mh_format("%u", step), mh_format("%u", steps)};
    char *text = steps ? mh_say_with_two(N_("{1} of {2}"), numbers[0], numbers[1])
                       : mh_string_copy(_("No steps"));
    free(numbers[0]);
    free(numbers[1]);
    return text;
}

/* As wide as at the last step, so that Next stays under the finger. */
static void put_position(mh_sheet *sheet, mh_reveal_progress progress) {
    char *widest = say_position(progress.steps, progress.steps);
    char *text = say_position(progress.step, progress.steps);
    mh_control label = {.kind = MH_CONTROL_LABEL,
                        .name = "position",
                        .text = widest,
                        .flags = MH_CENTERED | mh_flag_if(!progress.steps, MH_QUIET),
                        .action.drag = drag_bar};
    double width = ceil(mh_control_measure(sheet->ui->painter, &label, 0).x) + 16;
    label.text = text;
    mh_sheet_put(sheet, mh_max(width, LEAST_LABEL_WIDTH), MH_BUTTON, &label);
    free(text);
    free(widest);
}

/* It gives way to other sheets, but does not move back, so a finger finds it where it was. */
static void place(mh_wall *wall, mh_sheet *sheet) {
    const mh_presenting *self = mh_presenting_of(wall);
    mh_vec2 size = mh_rect_size(mh_wall_area(wall));
    mh_rect range = mh_sheet_range(sheet->ui, mh_sheet_size(sheet, 0));
    mh_vec2 center = self->is_bar_placed
                         ? mh_vec(self->bar_place.x * size.x, self->bar_place.y * size.y)
                         : mh_vec(range.right, range.bottom);
    note_place(wall, mh_sheet_place_clear(sheet, center, 0));
}

void mh_presenting_build_bar(mh_wall *wall) {
    if (!mh_presenting_is_on(wall)) {
        return;
    }
    mh_reveal_progress progress = progress_of(wall);
    bool is_whole = progress.step == progress.steps && !progress.is_partial;
    uint32_t locked = mh_flag_if(
        mh_wall_is_read_only(wall) || mh_editor_is_locked(mh_wall_editor(wall)), MH_DISABLED);
    mh_sheet sheet = mh_sheet_open(mh_wall_ui(wall), "present", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_sheet_card(&sheet)->action.drag = drag_bar;
    mh_sheet_button(&sheet, "end", MH_ICON_CLOSE, _("Stop presenting"), locked,
                    (mh_action){.tap = tap_end});
    mh_sheet_button(&sheet, "all", MH_ICON_WATCH, _("Show all"),
                    locked | mh_flag_if(is_whole, MH_DISABLED), (mh_action){.tap = tap_show_all});
    mh_sheet_divider(&sheet);
    mh_sheet_button(
        &sheet, "back", MH_ICON_STEP_BACK, _("Step back"),
        locked | mh_flag_if(!progress.step && !mh_presenting_neighbour(wall, -1), MH_DISABLED),
        (mh_action){.tap = tap_back});
    put_position(&sheet, progress);
    bool is_at_end = is_whole && !mh_presenting_neighbour(wall, 1);
    mh_sheet_put(&sheet, 2 * MH_BUTTON, MH_BUTTON,
                 &(mh_control){.name = "next",
                               .icon = is_whole ? MH_ICON_RIGHT : MH_ICON_STEP_FORWARD,
                               .tip = is_whole ? _("Next page") : NULL,
                               .flags = locked | mh_flag_if(is_at_end, MH_DISABLED) |
                                        mh_flag_if(!is_whole, MH_STRONG),
                               .action.tap = tap_next});
    place(wall, &sheet);
}
