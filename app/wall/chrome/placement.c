#include "wall/chrome/placement.h"

#include "wall/internal.h"

/* In points. */
#define DOCKING_DISTANCE 36.0
/* A palette whose place is below this share of the height stands in the rows at the bottom. */
#define BOTTOM_ROWS 0.75

static double share_of(double position, double low, double high) {
    return high > low ? mh_clamp((position - low) / (high - low), 0, 1) : 0.5;
}

static double docked(double share, double play, double reach) {
    return share * play < reach ? 0 : (1 - share) * play < reach ? 1 : share;
}

void mh_placement_drag(const mh_ui *ui, mh_seat_state *seat, const mh_drag *drag) {
    mh_vec2 play = mh_rect_size(mh_sheet_range(ui, mh_rect_size(seat->area)));
    seat->place = mh_vec(share_of(seat->place.x * play.x + drag->shift.x, 0, play.x),
                         share_of(seat->place.y * play.y + drag->shift.y, 0, play.y));
    if (drag->phase != MH_DRAG_MOVED) {
        double reach = DOCKING_DISTANCE * ui->point;
        seat->place =
            mh_vec(docked(seat->place.x, play.x, reach), docked(seat->place.y, play.y, reach));
    }
}

static int compare_places(const void *first, const void *second) {
    const mh_seat_state *a = *(mh_seat_state *const *)first;
    const mh_seat_state *b = *(mh_seat_state *const *)second;
    return a->place.x != b->place.x ? (a->place.x > b->place.x ? 1 : -1)
                                    : (int)a->number - (int)b->number;
}

void mh_placement_spread(mh_wall *wall, bool all) {
    mh_seat_state *row[MH_MAX_SEATS];
    size_t count = 0;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &wall->surface->seats[i];
        if (seat->open && (all || (seat->place.y > BOTTOM_ROWS && !mh_seat_turns(seat)))) {
            row[count++] = seat;
        }
    }
    if (!all) {
        mh_array_sort((void *)row, count, sizeof *row, compare_places);
    }
    mh_ui screen = {.screen = mh_wall_area(wall), .point = mh_chrome_point(wall)};
    double gap = MH_SHEET_GAP * screen.point;
    mh_vec2 size = mh_scale(mh_vec(MH_GROUP_PALETTE_WIDTH + 2 * MH_SHEET_PADDING,
                                   MH_GROUP_PALETTE_HEIGHT + 2 * MH_SHEET_PADDING),
                            screen.point);
    mh_rect range = mh_sheet_range(&screen, size);
    /* On a screen too small for one row, every second palette stands higher. */
    bool is_crowded = (double)count * (size.x + gap) > screen.screen.right;
    for (size_t i = 0; i < count; i++) {
        double x = screen.screen.right * ((double)i + 0.5) / (double)count;
        double y = range.bottom - (is_crowded && i % 2 ? size.y + gap : 0);
        row[i]->place =
            mh_vec(share_of(x, range.left, range.right), share_of(y, range.top, range.bottom));
        row[i]->turns = 0;
    }
}

void mh_placement_add(mh_wall *wall, mh_seat_state *added) {
    static const struct {
        mh_vec2 place;
        uint32_t turns;
    } round_a_table[MH_MAX_SEATS] = {{{0.5, 1}, 0},  {{0.4, 0}, 2},  {{0, 0.5}, 1},
                                     {{1, 0.5}, 3},  {{0.15, 1}, 0}, {{0.85, 1}, 0},
                                     {{0.12, 0}, 2}, {{0.68, 0}, 2}};
    if (wall->surface->settings.is_table) {
        added->place = round_a_table[added->number - 1].place;
        added->turns = round_a_table[added->number - 1].turns;
    } else {
        /* A seat that comes back takes its gap again, so that nobody else's palette moves far. */
        added->place = mh_vec(1, 1);
        for (uint32_t later = MH_MAX_SEATS; later > added->number; later--) {
            const mh_seat_state *seat = mh_surface_seat(wall->surface, later);
            added->place.x = seat ? seat->place.x : added->place.x;
        }
        mh_placement_spread(wall, false);
    }
}
