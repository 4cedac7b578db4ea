#include "render/thumbnails.h"

#include "render/paper.h"

/* A page with little on it is shown as if it held at least this many board units across. */
#define LEAST_SPAN 700.0
/* Of more strokes than this only a share is drawn; so small, the rest would add nothing. */
enum {
    MAX_STROKES = 4000
};

typedef struct entry {
    mh_thumbnail thumbnail;
    bool current;
} entry;

struct mh_thumbnails {
    mh_painter *painter;
    mh_board *board;
    mh_underlays *underlays;
    mh_map by_page;
    uint64_t last_version;
};

static void outdate(mh_thumbnails *thumbnails, mh_id page) {
    entry *it = mh_map_get(&thumbnails->by_page, page);
    if (it) {
        it->current = false;
    }
}

static void on_change(void *context, const mh_change *change) {
    if (!change->node->lifts) {
        outdate(context, change->node->object.id);
        outdate(context, change->node->object.page);
        outdate(context, change->old_page);
    }
}

mh_thumbnails *mh_thumbnails_create(mh_painter *painter, mh_board *board) {
    mh_thumbnails *thumbnails = MH_NEW(mh_thumbnails);
    *thumbnails = (mh_thumbnails){.painter = painter,
                                  .board = board,
                                  .underlays = mh_painter_create_underlays(painter, board)};
    mh_board_observe(board, on_change, thumbnails);
    return thumbnails;
}

static void free_entry(void *it) {
    mh_target_release(&((entry *)it)->thumbnail.target);
    free(it);
}

void mh_thumbnails_drop_textures(mh_thumbnails *thumbnails) {
    mh_map_release(&thumbnails->by_page, free_entry);
}

void mh_thumbnails_destroy(mh_thumbnails *thumbnails) {
    if (thumbnails) {
        mh_board_stop_observing(thumbnails->board, thumbnails);
        mh_underlays_destroy(thumbnails->underlays);
        mh_thumbnails_drop_textures(thumbnails);
        free(thumbnails);
    }
}

static mh_transform fitting_view(mh_rect bounds, const mh_target *target) {
    mh_vec2 size = mh_scale(mh_rect_size(bounds), 1.15);
    double scale =
        mh_min(target->width / mh_max(size.x, LEAST_SPAN), target->height / mh_max(size.y, 1));
    mh_vec2 middle = mh_rect_center(mh_target_area(target));
    return mh_placement(mh_sub(middle, mh_scale(mh_rect_center(bounds), scale)), 0, scale);
}

static void paint(mh_thumbnails *thumbnails, const mh_object *page, const mh_target *target) {
    mh_canvas *canvas = thumbnails->painter->canvas;
    mh_rect bounds = mh_board_bounds(thumbnails->board, page->id);
    mh_transform view = fitting_view(
        mh_rect_is_empty(bounds) ? mh_rect_around(page->transform.origin, 0) : bounds, target);
    mh_nodes content = {0};
    mh_board_list(thumbnails->board, page->id, &content);
    mh_canvas_begin(canvas, target, mh_target_area(target));
    mh_paper_paint(canvas, page, view);
    size_t stride = content.count / MAX_STROKES + 1;
    for (size_t i = 0; i < content.count; i++) {
        if (content.items[i]->object.kind != MH_KIND_STROKE || mh_hash(i) % stride == 0) {
            mh_paint_node(thumbnails->painter, content.items[i], view, thumbnails->underlays);
        }
    }
    mh_canvas_flush(canvas);
    MH_RELEASE(&content);
}

mh_thumbnail mh_thumbnails_get(mh_thumbnails *thumbnails, const mh_node *page, int width,
                               int height) {
    entry *it = mh_map_get(&thumbnails->by_page, page->object.id);
    if (!it) {
        it = MH_NEW(entry);
        mh_map_put(&thumbnails->by_page, page->object.id, it);
    }
    mh_target *target = &it->thumbnail.target;
    if (!it->current || target->width != width || target->height != height) {
        mh_target_resize(target, width, height);
        thumbnails->painter->is_thumbnail = true;
        paint(thumbnails, &page->object, target);
        thumbnails->painter->is_thumbnail = false;
        it->thumbnail.version = ++thumbnails->last_version;
        it->current = true;
    }
    return it->thumbnail;
}

void mh_thumbnails_outdate(mh_thumbnails *thumbnails) {
    size_t cursor = 0;
    for (entry *it; (it = mh_map_next(&thumbnails->by_page, &cursor));) {
        it->current = false;
    }
}
