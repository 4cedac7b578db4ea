/* Finding a place for a sheet among those that are on the screen already. */
#include "ui/sheet.h"

typedef MH_ARRAY(mh_rect) rect_list;
typedef MH_ARRAY(double) number_list;

/* For each earlier sheet, the centres at which this one would touch it. */
static rect_list list_obstacles(const mh_sheet *sheet, mh_vec2 size) {
    rect_list all = {0};
    double gap = MH_SHEET_GAP * sheet->ui->point;
    mh_vec2 reach = mh_add(mh_scale(size, 0.5), mh_vec(gap, gap));
    for (size_t i = 0; i < sheet->card; i++) {
        const mh_control *card = &sheet->ui->controls.items[i].control;
        if (card->kind == MH_CONTROL_SHEET && card->name) {
            mh_rect area = mh_control_target(card);
            MH_PUSH(&all, mh_rect_of(area.left - reach.x, area.top - reach.y, area.right + reach.x,
                                     area.bottom + reach.y));
        }
    }
    return all;
}

/* How far the sheet reaches into others, in pixels. Rounding may have moved each by one. */
static double depth_at(const rect_list *obstacles, mh_vec2 center) {
    double depth = 0;
    MH_EACH (const mh_rect, it, obstacles) {
        double across = mh_min(center.x - it->left, it->right - center.x);
        double down = mh_min(center.y - it->top, it->bottom - center.y);
        depth += mh_max(0, mh_min(across, down) - 1);
    }
    return depth;
}

/* The nearest free place is in line with the wanted one, or with an obstacle's edge. */
static mh_vec2 search(const rect_list *obstacles, mh_rect range, mh_vec2 wanted) {
    number_list xs = {0};
    number_list ys = {0};
    MH_PUSH(&xs, wanted.x);
    MH_PUSH(&ys, wanted.y);
    MH_EACH (const mh_rect, it, obstacles) {
        MH_PUSH(&xs, mh_clamp(it->left, range.left, range.right));
        MH_PUSH(&xs, mh_clamp(it->right, range.left, range.right));
        MH_PUSH(&ys, mh_clamp(it->top, range.top, range.bottom));
        MH_PUSH(&ys, mh_clamp(it->bottom, range.top, range.bottom));
    }
    const double cost_of_covering = 1000;
    /* To the side it is still within reach, and off the work. */
    const double cost_of_height = 2;
    mh_vec2 best = wanted;
    double least = HUGE_VAL;
    MH_EACH (const double, x, &xs) {
        MH_EACH (const double, y, &ys) {
            mh_vec2 center = mh_vec(*x, *y);
            double cost = hypot(*x - wanted.x, cost_of_height * (*y - wanted.y));
            cost += cost < least ? cost_of_covering * depth_at(obstacles, center) : 0;
            best = cost < least ? center : best;
            least = mh_min(least, cost);
        }
    }
    MH_RELEASE(&xs);
    MH_RELEASE(&ys);
    return best;
}

mh_rect mh_sheet_place_clear(mh_sheet *sheet, mh_vec2 center, uint32_t turns) {
    mh_vec2 size = mh_sheet_size(sheet, turns);
    mh_rect range = mh_sheet_range(sheet->ui, size);
    rect_list obstacles = list_obstacles(sheet, size);
    center = mh_vec(mh_clamp(center.x, range.left, range.right),
                    mh_clamp(center.y, range.top, range.bottom));
    if (depth_at(&obstacles, center) > 0) {
        center = search(&obstacles, range, center);
    }
    MH_RELEASE(&obstacles);
    return mh_sheet_place(sheet, center, turns);
}
