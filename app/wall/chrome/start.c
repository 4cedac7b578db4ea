/* What an empty board shows: words in the middle, which take no touches, and beside the palette the
 * ways to begin other than by drawing. */
#include "wall/chrome/menu_items.h"
#include "wall/internal.h"

/* In points. From the palette's middle, clear of the pen's tray. */
#define OFFSET 368.0
#define WIDEST_OFFER 330.0
#define WIDEST_HINT 900.0
#define PEOPLE_WIDTH 440.0

void mh_hint_build(mh_wall *wall) {
    static const mh_phrase phrases[][2] = {
        [MH_FINGERS_AUTO] = {N_("Touch anywhere to draw"),
                             N_("Everyone can draw at once. Two fingers move and zoom the board.")},
        [MH_FINGERS_DRAW] = {N_("Touch anywhere to draw"), N_("Everyone can draw at once.")},
        [MH_FINGERS_NAVIGATE] = {N_("Write with the pen"), N_("Fingers move and zoom the board.")}};
    mh_vec2 middle = mh_rect_center(mh_wall_area(wall));
    double half = mh_min(WIDEST_HINT / 2, middle.x / wall->ui.point - 20);
    mh_control line = {
        .kind = MH_CONTROL_LABEL,
        .flags = MH_CENTERED | MH_QUIET | MH_STRONG,
        .text = mh_say(phrases[wall->finger_mode][0]),
        .size = 32,
        .place = mh_placement(mh_vec(round(middle.x), round(middle.y)), 0, wall->ui.point)};
    double height = mh_control_measure(wall->painter, &line, 2 * half).y;
    line.area = mh_rect_of(-half, -24 - height, half, -24);
    mh_ui_add(&wall->ui, &line);
    line.flags = MH_CENTERED | MH_QUIET;
    line.text = mh_say(phrases[wall->finger_mode][1]);
    line.size = 18;
    height = mh_control_measure(wall->painter, &line, 2 * half).y;
    line.area = mh_rect_of(-half, -12, half, height - 12);
    mh_ui_add(&wall->ui, &line);
}

static bool is_board_empty(const mh_wall *wall) {
    return mh_board_pages(wall->board)->count == 1 &&
           mh_rect_is_empty(mh_board_bounds(wall->board, wall->camera.now.page));
}

/* At its person's right hand, with its foot in line with the palette's. */
static mh_rect place_offers(const mh_wall *wall, mh_sheet *sheet, const mh_seat_state *seat) {
    uint32_t turns = mh_seat_turns(seat);
    mh_vec2 size = mh_sheet_size(sheet, 0);
    double palette = turns % 2 ? mh_rect_size(seat->area).x : mh_rect_size(seat->area).y;
    mh_vec2 offset = mh_vec(OFFSET * wall->ui.point + size.x / 2, (palette - size.y) / 2);
    mh_transform place = mh_placement(mh_rect_center(seat->area), turns * MH_PI / 2, 1);
    return mh_sheet_place_clear(sheet, mh_apply(place, offset), turns);
}

void mh_start_build(mh_wall *wall) {
    mh_chrome *chrome = &wall->chrome;
    const mh_seat_state *leader = mh_surface_seat(wall->surface, MH_LEADER);
    chrome->is_unused = chrome->is_unused && is_board_empty(wall);
    if (!chrome->is_unused || !leader || mh_surface_open_seats(wall->surface) > 1 ||
        chrome->panels[MH_LEADER].kind) {
        return;
    }
    mh_sheet sheet = mh_sheet_open(&wall->ui, "start", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_menu_controls offers = mh_menu_list(wall, &sheet, MH_LEADER, MH_MENU_START);
    mh_menu_put_column(&sheet, &offers, mh_min(mh_menu_width(&sheet, &offers), WIDEST_OFFER));
    mh_vec2 screen = mh_rect_size(wall->ui.screen);
    mh_rect middle = mh_rect_between(mh_scale(screen, 0.375), mh_scale(screen, 0.625));
    if (!offers.count || mh_rect_overlaps(place_offers(wall, &sheet, leader), middle)) {
        mh_sheet_discard(&sheet);
    }
    MH_RELEASE(&offers);
}

static void build_add_people(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel_header(wall, sheet, owner, _("Add people"), 0, 1);
    mh_sheet_break(sheet);
    mh_menu_controls ways = mh_menu_list(wall, sheet, owner, MH_MENU_ADD_PEOPLE);
    mh_menu_put_column(sheet, &ways, PEOPLE_WIDTH);
    MH_RELEASE(&ways);
}

const mh_panel_kind mh_add_people_panel = {.name = "add_people",
                                           .width = PEOPLE_WIDTH,
                                           .build = build_add_people,
                                           .closes_on_touch = true};
