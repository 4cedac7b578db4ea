#include "board/work_areas.h"

/* Work that is gone in the end is weighed in squares of this size, by its objects' number and size.
 */
#define CELL_SIZE 1000.0
#define OBJECT_WEIGHT 60.0
/* A square with less than this holds only strays, */
#define LEAST_WEIGHT 300.0
/* unless they are this near to the rest. */
#define NEAR 400.0

typedef struct cell {
    double weight;
    mh_rect bounds;
} cell;

typedef struct page_area {
    mh_rect frame;
    mh_rect near; /* what is no stray */
    mh_map cells;
} page_area;

static mh_rect area_of(const mh_cue *cue, mh_points *scratch) {
    const mh_node *node = cue->node;
    const mh_operation *operation = &cue->entry->operation;
    if (node->exists && !node->changes.count) {
        return node->object.bounds;
    }
    mh_patch patch = {.object.transform = mh_identity()};
    mh_patch_decode(node->creation->operation.body, &patch);
    if (cue->entry != node->creation) {
        patch.fields = 0;
        patch.points = (mh_span){0};
        mh_patch_decode(operation->body, &patch);
        if (!(patch.fields & (MH_FIELD_TRANSFORM | MH_FIELD_POINTS))) {
            return node->object.bounds;
        }
    }
    mh_transform then = patch.object.transform;
    if (node->exists) {
        return mh_apply_to_rect(mh_then(mh_inverse(node->object.transform), then),
                                node->object.bounds);
    }
    mh_rect box = cue->kind == MH_KIND_STROKE ? mh_rect_empty()
                                              : mh_rect_between(mh_vec(0, 0), patch.object.extent);
    scratch->count = 0;
    if (patch.points.size) {
        mh_points_decode(patch.points, operation->time, scratch);
    }
    MH_EACH (const mh_point, point, scratch) {
        box = mh_rect_include(box, point->position);
    }
    return mh_rect_is_empty(box)
               ? box
               : mh_apply_to_rect(then, mh_rect_grow(box, patch.object.width / 2));
}

static page_area *page_area_of(mh_work_areas *areas, mh_id page) {
    page_area *area = mh_map_get(&areas->pages, page);
    if (!area) {
        area = MH_NEW(page_area);
        area->frame = mh_rect_empty();
        mh_map_put(&areas->pages, page, area);
    }
    return area;
}

static void weigh(page_area *area, const mh_cue *cue, mh_rect bounds) {
    mh_vec2 place = mh_scale(mh_rect_center(bounds), 1 / CELL_SIZE);
    uint64_t column = (uint32_t)(int32_t)floor(mh_clamp(place.x, -1e9, 1e9));
    uint64_t row = (uint32_t)(int32_t)floor(mh_clamp(place.y, -1e9, 1e9));
    cell *square = mh_map_get(&area->cells, column << 32 | row);
    if (!square) {
        square = mh_duplicate(&(cell){.bounds = bounds}, sizeof *square);
        mh_map_put(&area->cells, column << 32 | row, square);
    }
    square->bounds = mh_rect_union(square->bounds, bounds);
    /* Each cue of an undone stroke has a piece of it; those of an erased one have all of it. */
    bool creates = cue->entry == cue->node->creation;
    square->weight += (creates ? OBJECT_WEIGHT : 0) +
                      (creates || !cue->node->exists ? mh_length(mh_rect_size(bounds)) : 0);
}

static void find_core(page_area *area) {
    const cell *heaviest = NULL;
    size_t cursor = 0;
    for (const cell *square; (square = mh_map_next(&area->cells, &cursor));) {
        if (square->weight >= LEAST_WEIGHT) {
            area->frame = mh_rect_union(area->frame, square->bounds);
        }
        heaviest = !heaviest || square->weight > heaviest->weight ? square : heaviest;
    }
    if (heaviest && mh_rect_is_empty(area->frame)) {
        area->frame = heaviest->bounds;
    }
    area->near = mh_rect_grow(area->frame, NEAR);
    mh_map_release(&area->cells, free);
}

void mh_work_areas_measure(mh_work_areas *areas, const mh_timeline *timeline, int64_t until) {
    const mh_cues *cues = mh_timeline_cues(timeline);
    mh_points scratch = {0};
    *areas = (mh_work_areas){0};
    MH_RESERVE(&areas->of_cues, cues->count);
    MH_EACH (const mh_cue, cue, cues) {
        bool has_place = cue->page && mh_kind_is_content(cue->kind) && cue->start <= until;
        mh_rect bounds = has_place ? area_of(cue, &scratch) : mh_rect_empty();
        MH_PUSH(&areas->of_cues, bounds);
        if (mh_rect_is_empty(bounds)) {
            continue;
        }
        page_area *area = page_area_of(areas, cue->page);
        if (mh_node_is_visible(cue->node) && mh_entry_is_in_force(cue->entry)) {
            area->frame = mh_rect_union(area->frame, bounds);
        } else {
            weigh(area, cue, bounds);
        }
    }
    MH_RELEASE(&scratch);
    size_t cursor = 0;
    for (page_area *area; (area = mh_map_next(&areas->pages, &cursor));) {
        find_core(area);
    }
    for (size_t i = 0; i < cues->count; i++) {
        mh_rect *bounds = &areas->of_cues.items[i];
        if (!mh_rect_is_empty(*bounds)) {
            page_area *area = page_area_of(areas, cues->items[i].page);
            *bounds = mh_rect_overlaps(*bounds, area->near) ? *bounds : mh_rect_empty();
            area->frame = mh_rect_union(area->frame, *bounds);
        }
    }
}

void mh_work_areas_release(mh_work_areas *areas) {
    MH_RELEASE(&areas->of_cues);
    mh_map_release(&areas->pages, free);
}

mh_rect mh_work_areas_frame(const mh_work_areas *areas, mh_id page) {
    const page_area *area = mh_map_get(&areas->pages, page);
    return area ? area->frame : mh_rect_empty();
}
