/* What the kiosk lays over the board. */
#include "features/kiosk/state.h"

#define COUNTDOWN_WIDTH 440.0

mh_sheet mh_kiosk_sheet(mh_wall *wall, const char *part, mh_phrase title, double width) {
    char *name = mh_format("kiosk.%s", part);
    mh_sheet sheet = mh_sheet_open(mh_wall_ui(wall), name, mh_chrome_accent(MH_BAR), width);
    free(name);
    mh_sheet_put(&sheet, width, 56,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_STRONG | MH_CENTERED,
                               .name = "title",
                               .text = mh_say(title),
                               .size = 21});
    return sheet;
}

void mh_kiosk_place(mh_wall *wall, mh_sheet *sheet) {
    mh_sheet_place(sheet, mh_rect_center(mh_wall_area(wall)), 0);
}

/* Unseen, so that holding a corner leaves no ink. */
static void build_corners(mh_wall *wall) {
    static const char *const names[] = {"kiosk.corner1", "kiosk.corner2", "kiosk.corner3",
                                        "kiosk.corner4"};
    for (size_t i = 0; !mh_kiosk_is_open(wall) && i < MH_COUNT(names); i++) {
        mh_vec2 corner = mh_vec(i % 2 ? mh_wall_metrics(wall).width : 0,
                                i / 2 ? mh_wall_metrics(wall).height : 0);
        mh_rect around = mh_rect_around(corner, MH_KIOSK_CORNER * mh_wall_ui(wall)->point);
        mh_ui_add(mh_wall_ui(wall),
                  &(mh_control){.kind = MH_CONTROL_PATCH,
                                .name = names[i],
                                .area = mh_rect_intersection(around, mh_wall_area(wall)),
                                .place = mh_identity()});
    }
}

void mh_kiosk_build_below(mh_wall *wall) {
    build_corners(wall);
    mh_kiosk_finish_build_button(wall);
}

static void tap_stay(void *context, const mh_action *action) {
    mh_wall *wall = context;
    if (mh_kiosk_of(wall)->screen == MH_KIOSK_COUNTDOWN) {
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        if (action->value) {
            mh_kiosk_fresh_board(wall);
        }
    }
}

static void build_countdown(mh_wall *wall) {
    mh_sheet sheet = mh_kiosk_sheet(wall, "countdown", N_("Are you still there?"), COUNTDOWN_WIDTH);
    mh_sheet_card(&sheet)->action.tap = tap_stay;
    char *seconds = mh_seconds_until(mh_kiosk_of(wall)->countdown_end);
    mh_sheet_put(
        &sheet, COUNTDOWN_WIDTH, 96,
        &(mh_control){
            .name = "seconds", .text = seconds, .color = mh_chrome_accent(MH_BAR), .size = 64});
    free(seconds);
    bool erases = mh_kiosk_erases_visit(wall);
    mh_sheet_paragraph(&sheet,
                       mh_say(erases ? N_("This board is about to be erased for the next visitor.")
                                     : N_("This board is about to be saved and put away.")),
                       MH_QUIET | MH_CENTERED, MH_TEXT_SIZE);
    mh_sheet_put(&sheet, COUNTDOWN_WIDTH, 10, NULL);
    mh_sheet_put(&sheet, COUNTDOWN_WIDTH / 2, 60,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "fresh",
                               .text = _("New board"),
                               .size = 17,
                               .action = {.tap = tap_stay, .value = true}});
    mh_sheet_put(&sheet, COUNTDOWN_WIDTH / 2, 60,
                 &(mh_control){.flags = MH_STRONG,
                               .name = "stay",
                               .text = _("Keep drawing"),
                               .size = 17,
                               .action.tap = tap_stay});
    mh_kiosk_place(wall, &sheet);
}

static void tap_return(void *wall, const mh_action *action) {
    (void)action;
    mh_kiosk_enter(wall);
}

static void build_way_back(mh_wall *wall) {
    mh_sheet sheet =
        mh_sheet_open(mh_wall_ui(wall), "kiosk.off", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_sheet_put(&sheet, 190, MH_BUTTON,
                 &(mh_control){.flags = MH_STRONG,
                               .name = "return",
                               .icon = MH_ICON_KIOSK,
                               .text = _("Back to kiosk"),
                               .action.tap = tap_return});
    mh_sheet_place_by_share(&sheet, mh_vec(0, 0), 0);
}

void mh_kiosk_build(mh_wall *wall) {
    mh_kiosk_screen screen = mh_kiosk_of(wall)->screen;
    if (screen == MH_KIOSK_OFF || mh_wipe_is_on(wall)) {
        return;
    }
    if (screen == MH_KIOSK_LEFT) {
        build_way_back(wall);
    } else if (screen == MH_KIOSK_COUNTDOWN) {
        mh_backdrop_build(wall, MH_KIOSK_BACKDROP, (mh_action){.tap = tap_stay});
        build_countdown(wall);
    } else if (screen == MH_KIOSK_FINISH) {
        mh_kiosk_finish_build_question(wall);
    } else if (screen == MH_KIOSK_BOARD) {
        mh_kiosk_card_build(wall);
    } else {
        mh_backdrop_build(wall, MH_KIOSK_BACKDROP, (mh_action){0});
        (screen == MH_KIOSK_OPERATOR ? mh_operator_build : mh_pin_pad_build)(wall);
    }
}
