/* Asking how large the screen is, where nothing tells. Gestures and seats go by millimetres. */
#include "wall/internal.h"

#define CELL_WIDTH 74.0
#define CELL_HEIGHT 54.0
#define WIDTH (4 * CELL_WIDTH)
/* From the middle of the bottom edge, clear of a single palette and its tray. */
#define OFFSET (400 + WIDTH / 2)

static const unsigned diagonals[] = {14, 24, 55, 65, 75, 86, 98};

/* The value is inches, or 0 from someone who does not know. */
static void tap_answer(void *context, const mh_action *action) {
    mh_wall *wall = context;
    double width = round(mh_screen_width_mm((double)action->value, wall->metrics.monitor));
    if (action->value) {
        mh_preferences_set_number(wall, "screen_width_mm", width);
    } else {
        mh_preferences_set(wall, "ask_screen_size", "off");
    }
}

static void put_answer(mh_sheet *sheet, const char *name, const char *text, unsigned inches) {
    mh_sheet_put(sheet, CELL_WIDTH, CELL_HEIGHT,
                 &(mh_control){.kind = inches ? MH_CONTROL_KEY : MH_CONTROL_BUTTON,
                               .flags = mh_flag_if(!inches, MH_QUIET),
                               .name = name,
                               .text = text,
                               .size = inches ? 19 : 13,
                               .action = {.tap = tap_answer, .value = inches}});
}

void mh_size_question_build(mh_wall *wall) {
    if (wall->metrics.size_source != MH_SIZE_ASSUMED || !wall->settings->ask_screen_size ||
        wall->metrics.monitor.x <= 0 ||
        mh_settings_is_locked(wall->settings_file, "screen_width_mm") ||
        !mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_CHANGE_SETTINGS})) {
        return;
    }
    mh_sheet sheet = mh_sheet_open(&wall->ui, "size", mh_chrome_accent(MH_BAR), WIDTH);
    mh_sheet_put(&sheet, WIDTH, 36,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_STRONG | MH_CENTERED,
                               .text = _("How large is this screen?")});
    for (size_t i = 0; i < MH_COUNT(diagonals); i++) {
        char name[16];
        char text[16];
        snprintf(name, sizeof name, "%u", diagonals[i]);
        snprintf(text, sizeof text, "%u\xE2\x80\xB3", diagonals[i]);
        put_answer(&sheet, name, text, diagonals[i]);
    }
    put_answer(&sheet, "close", _("Not sure"), 0);
    mh_rect screen = wall->ui.screen;
    mh_vec2 center = mh_vec(screen.right / 2 - OFFSET * wall->ui.point, screen.bottom);
    /* It waits while a group needs the room. */
    if (mh_chrome_meets_palette(wall, mh_sheet_place(&sheet, center, 0))) {
        mh_sheet_discard(&sheet);
    }
}
