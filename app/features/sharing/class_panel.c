/* The Class panel: the rules for all guests, and handing a page out. */
#include "board/guest_rules.h"
#include "board/handout.h"
#include "features/sharing/state.h"

#define WIDTH 480.0

static bool has_style(const mh_wall *wall, uint32_t style) {
    const mh_node *page = mh_wall_page_node(wall);
    return page && page->object.style & style;
}

/* While the wall is on a page that is not for all, guests stay where they were. */
static mh_id page_for_guests(const mh_wall *wall, mh_id otherwise) {
    return has_style(wall, MH_PAGE_HIDDEN)     ? otherwise
           : !has_style(wall, MH_PAGE_PRIVATE) ? mh_wall_page_id(wall)
           : otherwise                         ? otherwise
                                               : mh_wall_page_node(wall)->object.page;
}

/* Only at a turn, so that two walls on different pages do not pull guests to and fro. */
void mh_class_follow_wall(mh_wall *wall) {
    mh_sharing *self = mh_sharing_of(wall);
    mh_id page = page_for_guests(wall, self->last_page);
    if (page != self->last_page && (self->last_page || self->room) && !mh_wall_is_read_only(wall)) {
        mh_guest_rules rules = mh_guest_rules_of(mh_wall_board(wall));
        mh_guest_rules_set(mh_wall_editor(wall), (mh_guest_rules){rules.flags, page});
    }
    self->last_page = page;
}

void mh_class_tap_rule(void *wall, const mh_action *action) {
    mh_guest_rules rules = mh_guest_rules_of(mh_wall_board(wall));
    rules.flags ^= (uint32_t)action->value;
    rules.page = mh_sharing_of(wall)->last_page;
    mh_guest_rules_set(mh_wall_editor(wall), rules);
}

void mh_class_tap_hide(void *wall, const mh_action *action) {
    (void)action;
    mh_page_set_hidden(mh_wall_editor(wall), mh_wall_page_id(wall),
                       !has_style(wall, MH_PAGE_HIDDEN));
}

static void tap_hand_out(void *wall, const mh_action *action) {
    mh_error error;
    if (mh_handout_begin(mh_wall_editor(wall), mh_wall_page_id(wall), &error)) {
        mh_handout_grid_tap_open(
            wall, &(mh_action){.seat = action->seat, .value = mh_wall_page_id(wall)});
    } else {
        mh_warn_with(wall, N_("Cannot hand it out: {}"), error.message);
    }
}

static void put_handout(const mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_board *board = mh_wall_board(wall);
    bool is_out = mh_handout_page(board) == mh_wall_page_id(wall);
    mh_sheet_put(
        sheet, WIDTH, MH_BUTTON,
        &(mh_control){.name = "hand_out",
                      .flags = is_out || has_style(wall, MH_PAGE_PRIVATE) ? MH_DISABLED : MH_STRONG,
                      .icon = MH_ICON_DUPLICATE,
                      .text = _("Give everyone their own copy of this page"),
                      .action = {.tap = tap_hand_out, .seat = owner}});
    const mh_node *latest = mh_board_latest(board, MH_KIND_HANDOUT);
    if (latest) {
        mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                     &(mh_control){.name = "pages",
                                   .icon = MH_ICON_TILES,
                                   .text = _("Everyone's pages"),
                                   .action = {.tap = mh_handout_grid_tap_open,
                                              .value = latest->object.page}});
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    static const struct {
        const char *name;
        mh_phrase label;
        uint32_t flag;
    } rules[] = {{"pause", N_("Pause all guests"), MH_GUESTS_PAUSED},
                 {"keep", N_("Keep guests on the wall's page"), MH_GUESTS_KEPT_ON_PAGE},
                 {"own", N_("Guests may change only their own work"), MH_GUESTS_OWN_WORK_ONLY},
                 {"photos", N_("Guests may add photos"), MH_GUESTS_MAY_ADD_PHOTOS}};
    uint32_t flags = mh_guest_rules_of(mh_wall_board(wall)).flags;
    mh_panel_header(wall, sheet, owner, _("Class"), 0, 1);
    for (size_t i = 0; i < MH_COUNT(rules); i++) {
        mh_sheet_switch(sheet, rules[i].name, mh_say(rules[i].label), flags & rules[i].flag,
                        (mh_action){.tap = mh_class_tap_rule, .value = rules[i].flag});
    }
    mh_sheet_rule(sheet);
    mh_sheet_switch(sheet, "hide", _("Hide this page from guests"), has_style(wall, MH_PAGE_HIDDEN),
                    (mh_action){.tap = mh_class_tap_hide});
    put_handout(wall, sheet, owner);
    mh_share_put_way_back(sheet, owner);
}

void mh_class_panel_open(mh_wall *wall, uint32_t owner) {
    static const mh_panel_kind panel = {.name = "class", .width = WIDTH, .build = build};
    mh_panel_open(wall, owner, &panel, NULL);
}
