#include "features/find/highlights.h"

#include "features/find/search.h"

#define CURRENT_COLOR 0xFF9F0A50U
#define CURRENT_BORDER 0xE8590CFFU
enum {
    /* Each is a control, and the current one is always among them. */
    MAX_HIGHLIGHTS = 100
};

static void add_highlight(mh_wall *wall, mh_hit *hit, bool is_current) {
    mh_ui *ui = mh_wall_ui(wall);
    mh_transform place = mh_then(hit->passage->node->object.transform, mh_wall_view(wall));
    double point = ui->point / mh_magnification(place);
    mh_caret_boxes boxes = {0};
    mh_passage_boxes(hit->passage, wall, mh_hit_range(hit), &boxes);
    MH_EACH (const mh_rect, box, &boxes) {
        mh_control patch = {.kind = MH_CONTROL_PATCH,
                            .flags = MH_PASSIVE,
                            .name = is_current && box == boxes.items ? "find/current" : NULL,
                            .color = is_current ? CURRENT_COLOR : MH_HIT_COLOR,
                            .area = mh_rect_grow(*box, point),
                            .place = place};
        if (!mh_rect_overlaps(mh_control_target(&patch), ui->screen)) {
            continue;
        }
        mh_ui_add(ui, &patch);
        if (is_current) {
            mh_ui_add(ui, &(mh_control){.kind = MH_CONTROL_PATCH,
                                        .color = CURRENT_BORDER,
                                        .size = 2 * point,
                                        .area = mh_rect_grow(*box, 4 * point),
                                        .place = place});
        }
    }
    MH_RELEASE(&boxes);
}

void mh_highlights_build(mh_wall *wall) {
    mh_search *search = mh_search_of(wall);
    mh_id page = mh_wall_page_id(wall);
    for (size_t i = 0, count = 0; i < search->hits.count; i++) {
        mh_hit *hit = &search->hits.items[i];
        if (hit->passage->node->object.page == page &&
            (i == search->current || count++ < MAX_HIGHLIGHTS)) {
            add_highlight(wall, hit, i == search->current);
        }
    }
}

void mh_highlights_show_current(mh_wall *wall, mh_rect covered) {
    mh_search *search = mh_search_of(wall);
    if (search->current >= search->hits.count) {
        return;
    }
    mh_hit *hit = &search->hits.items[search->current];
    const mh_object *object = &hit->passage->node->object;
    mh_caret_boxes boxes = {0};
    mh_passage_boxes(hit->passage, wall, mh_hit_range(hit), &boxes);
    mh_rect area = mh_rect_empty();
    double line_height = 0;
    MH_EACH (const mh_rect, box, &boxes) {
        area = mh_rect_union(area, mh_apply_to_rect(object->transform, *box));
        line_height = mh_max(line_height, mh_rect_size(*box).y);
    }
    if (boxes.count) {
        mh_view_show_words(wall, object->page, area,
                           line_height * mh_magnification(object->transform), covered);
    } else {
        mh_view_show_page(wall, object->page);
    }
    MH_RELEASE(&boxes);
}
