/* What the chrome is made of, from back to front, and the parts that lie on the board itself. */
#include "host/overlays.h"
#include "platform/system.h"
#include "render/paper.h"
#include "wall/chrome/placement.h"
#include "wall/internal.h"

#define SMALLEST_TARGET_MM 9.0
#define CORNER_INSET 56.0

static void damage(void *context, mh_rect pixels) {
    const mh_wall *wall = context;
    mh_stage_damage(wall->screen->stage(wall), pixels);
}

static bool admits(void *wall, const char *name) {
    return mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_SHOW_CONTROL, .name = name});
}

void mh_chrome_start(mh_wall *wall) {
    wall->ui =
        (mh_ui){.painter = wall->painter, .context = wall, .damage = damage, .admits = admits};
    wall->chrome.map_path = mh_environment("MANYHANDS_CONTROL_MAP");
}

void mh_chrome_release(mh_wall *wall) {
    mh_chrome *chrome = &wall->chrome;
    while (chrome->notices.count) {
        mh_notice_withdraw(wall, chrome->notices.items[0].id);
    }
    MH_RELEASE(&chrome->notices);
    mh_places_release(&chrome->places);
    free(chrome->picker_folder);
    free(chrome->map_path);
    mh_ui_release(&wall->ui);
}

mh_color mh_chrome_accent(uint32_t owner) {
    return mh_seat_accent(owner == MH_BAR ? 1 : owner);
}

mh_color mh_chrome_badge_color(const mh_wall *wall, uint32_t seat) {
    return mh_paper_adapt_ink(mh_wall_page(wall).fill, mh_seat_badge_color(seat));
}

uint32_t mh_chrome_turns(const mh_wall *wall, uint32_t owner) {
    return owner == MH_BAR ? 0 : mh_seat_turns(&wall->surface->seats[owner - 1]);
}

bool mh_chrome_meets_palette(const mh_wall *wall, mh_rect area) {
    for (uint32_t seat = 1; seat <= MH_MAX_SEATS; seat++) {
        if (mh_surface_seat(wall->surface, seat) &&
            mh_rect_overlaps(area, wall->chrome.anchors[seat])) {
            return true;
        }
    }
    return false;
}

double mh_chrome_corner_inset(const mh_wall *wall) {
    return mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_USE_CORNERS})
               ? 0
               : CORNER_INSET * wall->ui.point;
}

mh_sheet mh_chrome_sheet(mh_wall *wall, uint32_t owner, const char *part, double width) {
    char seat[16];
    snprintf(seat, sizeof seat, "seat%u", owner);
    char *name =
        mh_format("%s%s%s", owner == MH_BAR ? "bar" : seat, part ? "." : "", part ? part : "");
    mh_sheet sheet = mh_sheet_open(&wall->ui, name, mh_chrome_accent(owner), width);
    free(name);
    if (owner != MH_BAR && mh_surface_open_seats(wall->surface) > 1) {
        mh_sheet_card(&sheet)->color =
            mh_color_mix(mh_chrome_badge_color(wall, owner), mh_wall_page(wall).fill, 0.35);
    }
    return sheet;
}

mh_rect mh_chrome_room(const mh_wall *wall) {
    mh_rect screen = mh_wall_area(wall);
    mh_rect room = screen;
    double strip = 3.2 * MH_BUTTON * wall->ui.point;
    room.top = mh_bar_is_low(wall) ? 0 : wall->chrome.anchors[MH_BAR].bottom;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        const mh_seat_state *seat = &wall->surface->seats[i];
        mh_vec2 center = mh_rect_center(seat->area);
        bool level = seat->open && mh_seat_turns(seat) % 2 == 0;
        bool upright = seat->open && !level;
        room.bottom =
            level && center.y > screen.bottom - strip ? screen.bottom - strip : room.bottom;
        room.top = level && center.y < strip ? strip : room.top;
        room.right = upright && center.x > screen.right - strip ? screen.right - strip : room.right;
        room.left = upright && center.x < strip ? strip : room.left;
    }
    return mh_rect_grow(room, -24 * wall->ui.point);
}

static double move_between(double least, double most) {
    return least > most ? (least + most) / 2 : mh_clamp(0, least, most);
}

mh_vec2 mh_chrome_move_into_room(const mh_wall *wall, mh_rect bounds) {
    mh_rect room = mh_apply_to_rect(mh_inverse(mh_wall_view(wall)), mh_chrome_room(wall));
    return mh_vec(move_between(room.left - bounds.left, room.right - bounds.right),
                  move_between(room.top - bounds.top, room.bottom - bounds.bottom));
}

/* Whose each contact is. Each floats ahead of the fingertip, where the hand does not hide it. */
static void build_marks(mh_wall *wall) {
    MH_EACH (const mh_surface_contact, contact, &wall->surface->contacts) {
        char number[4];
        snprintf(number, sizeof number, "%u", contact->seat->number);
        double angle = mh_seat_turns(contact->seat) * MH_PI / 2;
        mh_control mark = {.kind = MH_CONTROL_BADGE,
                           .flags = MH_STRONG,
                           .text = number,
                           .size = 13,
                           .color = mh_chrome_badge_color(wall, contact->seat->number),
                           .area = mh_rect_around(mh_vec(-20, -28), 14),
                           .place =
                               mh_placement(contact->last.sample.position, angle, wall->ui.point)};
        if (contact->role != MH_ROLE_WIDGET) {
            mh_ui_add(&wall->ui, &mark);
        }
    }
}

/* So that someone can clean the spot. */
static void build_phantom_marks(mh_wall *wall) {
    const mh_color amber = 0xD97706FF;
    size_t count = 0;
    MH_EACH (const mh_touch_spot, spot, &wall->phantoms.spots) {
        if (!spot->is_phantom) {
            continue;
        }
        char name[32];
        snprintf(name, sizeof name, "stuck%zu", ++count);
        mh_transform place = mh_placement(spot->first.position, 0, wall->ui.point);
        mh_ui_add(&wall->ui, &(mh_control){.kind = MH_CONTROL_PATCH,
                                           .flags = MH_PASSIVE,
                                           .name = name,
                                           .color = amber,
                                           .size = 4,
                                           .area = mh_rect_around(mh_vec(0, 0), 12),
                                           .place = place});
        mh_sheet sheet = mh_sheet_open(&wall->ui, NULL, amber, HUGE_VAL);
        mh_control label = {.kind = MH_CONTROL_LABEL,
                            .flags = MH_CENTERED,
                            .text = _("Stuck touch: clean here"),
                            .size = 13};
        mh_sheet_put(&sheet, mh_control_measure(wall->painter, &label, 0).x + 14, 18, &label);
        mh_sheet_card(&sheet)->color = amber;
        mh_sheet_place_beside(&sheet, mh_rect_around(place.origin, 14 * wall->ui.point), 0);
    }
}

/* The action's seat is the button's index, and its value the overlay. */
static void tap_action(void *context, const mh_action *action) {
    mh_overlays_act(((mh_wall *)context)->plugins, action->value, action->seat, 0);
}

static void build_action_bar(mh_wall *wall, const mh_overlay_state *overlay, size_t number) {
    uint32_t owner = mh_surface_seat(wall->surface, overlay->description.seat)
                         ? overlay->description.seat
                         : MH_BAR;
    char part[32];
    snprintf(part, sizeof part, "actions%zu", number);
    mh_sheet sheet = mh_chrome_sheet(wall, owner, part, HUGE_VAL);
    for (uint32_t i = 0; i < mh_overlay_button_count(overlay); i++) {
        mh_choice choice = mh_overlay_button(overlay, i);
        if (i == overlay->actions.count) {
            mh_sheet_divider(&sheet);
        }
        mh_sheet_button(&sheet, choice.label, choice.icon,
                        mh_plugin_say(mh_overlay_button_plugin(overlay, i), choice.label), 0,
                        (mh_action){.tap = tap_action, .seat = i, .value = overlay->handle});
    }
    mh_id_list selected = mh_plugins_shown_selection(wall->plugins, overlay->handle);
    if (selected.count) {
        MH_TELL_FEATURES(wall, put_selection_buttons, wall, &sheet, owner, selected);
    }
    mh_rect near_to = mh_apply_to_rect(mh_wall_view(wall), overlay->actions_near);
    uint32_t turns = mh_chrome_turns(wall, owner);
    mh_rect area =
        mh_sheet_place_beside(&sheet, mh_rect_intersection(near_to, mh_wall_area(wall)), turns);
    mh_sheet_place_clear(&sheet, mh_rect_center(area), turns);
}

static void build_action_bars(mh_wall *wall) {
    size_t count = 0;
    mh_id page = wall->camera.now.page;
    mh_rect view = mh_apply_to_rect(mh_inverse(mh_wall_view(wall)), mh_wall_area(wall));
    const mh_overlay_list *overlays = mh_overlays(wall->plugins);
    for (size_t i = mh_overlays_first_in_reach(wall->plugins, page, view); i < overlays->count;
         i++) {
        const mh_overlay_state *overlay = overlays->items[i];
        if (overlay->actions.count && overlay->description.seat <= MH_MAX_SEATS &&
            mh_overlay_is_on(overlay, page) && mh_rect_overlaps(overlay->actions_near, view)) {
            build_action_bar(wall, overlay, ++count);
        }
    }
}

double mh_chrome_point(const mh_wall *wall) {
    double smallest = SMALLEST_TARGET_MM * wall->metrics.pixels_per_mm / MH_BUTTON;
    double chosen = mh_max(mh_wall_scale(wall), smallest) * wall->settings->interface_scale;
    /* A group's palettes shrink to stand side by side. */
    double seats = wall->surface ? (double)mh_surface_open_seats(wall->surface) : 1;
    double row = seats * (MH_GROUP_PALETTE_WIDTH + 2 * MH_SHEET_PADDING + MH_SHEET_GAP);
    chosen = mh_min(chosen, mh_max(wall->metrics.width / (row + MH_SHEET_GAP), smallest));
    /* The tallest panel must still fit, or a size once chosen could not be taken back by touch. */
    return mh_max(
        0.25, mh_min(chosen, mh_min(wall->metrics.height / 600.0, wall->metrics.width / 660.0)));
}

void mh_chrome_begin(mh_wall *wall, mh_color paper) {
    mh_ui_begin(&wall->ui, mh_wall_area(wall), mh_chrome_point(wall), mh_paper_is_dark(paper));
    wall->chrome.caret = mh_rect_empty();
}

void mh_chrome_end(mh_wall *wall, mh_rect bar) {
    wall->chrome.anchors[MH_BAR] = bar;
    mh_notices_build(wall);
    build_phantom_marks(wall);
    wall->chrome.map_outdated |= mh_ui_end(&wall->ui);
    mh_input_method_update(wall);
}

bool mh_chrome_end_outside(mh_wall *wall) {
    bool has_changed = mh_ui_end(&wall->ui);
    /* The map is written in the next round, when the caller has shown them. */
    if (has_changed) {
        wall->chrome.map_outdated = true;
        mh_wall_wake(wall);
    } else {
        mh_control_map_write(wall);
    }
    return has_changed;
}

/* Palettes make way for a bar at the top, and a low bar makes way for the palette. */
static void build_bar_and_palettes(mh_wall *wall) {
    bool is_low = mh_bar_is_low(wall);
    if (is_low) {
        wall->chrome.anchors[MH_BAR] = mh_rect_empty();
    } else {
        mh_bar_build(wall);
    }
    for (uint32_t seat = 1; seat <= MH_MAX_SEATS; seat++) {
        if (mh_surface_seat(wall->surface, seat)) {
            mh_palette_build(wall, mh_surface_seat(wall->surface, seat));
        }
    }
    if (is_low) {
        mh_bar_build(wall);
    }
}

void mh_chrome_build(mh_wall *wall) {
    mh_chrome_begin(wall, mh_wall_page(wall).fill);
    if (wall->surface->has_lanes) {
        mh_placement_spread(wall, true);
        mh_lanes_build(wall);
    } else if (wall->chrome.shows_hint) {
        mh_hint_build(wall);
    }
    for (uint32_t seat = 1; seat <= MH_MAX_SEATS; seat++) {
        mh_caret_build(wall, seat);
    }
    MH_TELL_FEATURES(wall, build_below, wall);
    if (mh_surface_open_seats(wall->surface) > 1) {
        build_marks(wall);
    }
    mh_scroll_grip_build(wall);
    build_bar_and_palettes(wall);
    mh_size_question_build(wall);
    mh_start_build(wall);
    mh_pager_build(wall);
    build_action_bars(wall);
    for (uint32_t seat = 1; seat <= MH_MAX_SEATS; seat++) {
        mh_keyboard_sheet_build(wall, seat);
    }
    MH_TELL_FEATURES(wall, build_bar, wall);
    MH_TELL_FEATURES(wall, build_above, wall);
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        mh_panel_build(wall, owner);
    }
    mh_chrome_end(wall, wall->chrome.anchors[MH_BAR]);
}
