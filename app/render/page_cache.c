#include "render/page_cache.h"

#include "platform/system.h"
#include "render/cpu_batch.h"
#include "render/paper.h"

/* So much is painted for a frame while it waits. */
#define FRAME_WEIGHT 60000.0
/* A view that has not moved for this long has come to rest. */
#define REST_MS 40.0
/* A page that has just been turned to gets this long before it is shown unfinished. */
#define FIRST_SIGHT_MS 25.0
/* Showing a frame may cost a wait for the screen, so progress is shown only this often. */
#define PROGRESS_MS 60.0
/* However busy the wall is, sharpening gets this share of the time, up to a limit at once. */
#define SHARPENING_SHARE 0.25
#define LONGEST_SHARPENING_MS 6.0

void mh_page_cache_release(mh_page_cache *cache) {
    mh_page_image_release(&cache->page_image);
    mh_map_release(&cache->settling, NULL);
    MH_RELEASE(&cache->found);
}

bool mh_page_cache_aim(mh_page_cache *cache, const mh_page_view *page_view) {
    if (mh_page_view_equals(page_view, &cache->page_view)) {
        return false;
    }
    if (page_view->page != cache->page_view.page) {
        /* It no longer hears of changes to that page, even if the view comes straight back. */
        cache->page_image.page_view = (mh_page_view){0};
    }
    cache->page_view = *page_view;
    cache->reframed = true;
    cache->aimed_at = mh_clock_now();
    return true;
}

void mh_page_cache_invalidate(mh_page_cache *cache, mh_rect bounds) {
    mh_region_add(&cache->dirty, mh_page_view_pixels(&cache->page_image.page_view, bounds));
}

void mh_page_cache_invalidate_all(mh_page_cache *cache) {
    mh_rect all = mh_page_view_area(&cache->page_image.page_view);
    mh_region_add(&cache->dirty, mh_pixels_of(all, all));
}

void mh_page_cache_settle(mh_page_cache *cache, const mh_node *node) {
    mh_map_put(&cache->settling, node->object.id, (void *)node);
}

static bool is_stretched(const mh_page_cache *cache) {
    return !mh_page_view_equals(&cache->page_view, &cache->page_image.page_view);
}

bool mh_page_cache_has_work(const mh_page_cache *cache) {
    return cache->reframed || is_stretched(cache) || cache->dirty.count || cache->settling.count ||
           cache->sharpened.count || mh_page_image_is_behind(&cache->page_image);
}

static void draw_stretched(const mh_page_cache *cache, const mh_target *target, mh_rect pixels) {
    const mh_page_image *page_image = &cache->page_image;
    mh_canvas *canvas = page_image->painter->canvas;
    mh_object page = mh_page_view_page(&cache->page_view, page_image->board);
    mh_rect covered = mh_rect_empty();
    if (page_image->page_view.width) {
        mh_transform stretch =
            mh_then(mh_inverse(page_image->page_view.view), cache->page_view.view);
        mh_rect area = mh_page_view_area(&page_image->page_view);
        covered = mh_pixels_of(mh_rect_grow(mh_apply_to_rect(stretch, area), -1), pixels);
        if (!mh_rect_is_empty(covered)) {
            mh_canvas_begin(canvas, target, covered);
            mh_canvas_stretch(canvas, stretch, &page_image->picture);
        }
    }
    mh_region bare = mh_region_around(covered, pixels);
    for (size_t i = 0; i < bare.count; i++) {
        mh_canvas_begin(canvas, target, bare.rects[i]);
        mh_paper_paint(canvas, &page, cache->page_view.view);
    }
    mh_canvas_flush(canvas);
}

void mh_page_cache_draw(const mh_page_cache *cache, const mh_target *frame, mh_rect pixels) {
    if (is_stretched(cache)) {
        draw_stretched(cache, frame, pixels);
    } else {
        mh_target_copy(&cache->page_image.picture, frame, pixels);
    }
}

static void exchange(mh_target *one, mh_target *other) {
    mh_target kept = *one;
    *one = *other;
    *other = kept;
}

/* Whether the view differs from the page image's only by whole pixels, and by how many. */
static bool find_shift(const mh_page_cache *cache, mh_vec2 *shift) {
    const mh_page_view *old = &cache->page_image.page_view;
    mh_vec2 exact = mh_sub(cache->page_view.view.origin, old->view.origin);
    *shift = mh_vec(round(exact.x), round(exact.y));
    return old->width && old->view.x_axis.x == cache->page_view.view.x_axis.x &&
           mh_distance(exact, *shift) < 1e-6;
}

/* What stays in view stays sharp. */
static void slide(mh_page_cache *cache, mh_target *spare, mh_vec2 shift) {
    mh_page_image *page_image = &cache->page_image;
    mh_rect all = mh_page_view_area(&cache->page_view);
    mh_rect kept =
        mh_pixels_of(mh_pixels_moved(mh_page_view_area(&page_image->page_view), shift), all);
    mh_region dirty = cache->dirty;
    mh_region exposed = mh_region_around(kept, all);
    if (!mh_rect_is_empty(kept)) {
        mh_target_copy_moved(&page_image->picture, spare,
                             mh_pixels_moved(kept, mh_scale(shift, -1)), shift);
    }
    exchange(&page_image->picture, spare);
    mh_page_image_move(page_image, &cache->page_view, shift);
    cache->dirty.count = 0;
    for (size_t i = 0; i < dirty.count; i++) {
        mh_region_add(&cache->dirty, mh_pixels_of(mh_pixels_moved(dirty.rects[i], shift), all));
    }
    mh_object page = mh_page_view_page(&cache->page_view, page_image->board);
    double budget = FRAME_WEIGHT;
    for (size_t i = 0; i < exposed.count; i++) {
        if (!mh_page_image_repair(page_image, exposed.rects[i], &budget)) {
            mh_canvas_begin(page_image->painter->canvas, &page_image->picture, exposed.rects[i]);
            mh_paper_paint(page_image->painter->canvas, &page, cache->page_view.view);
            mh_canvas_flush(page_image->painter->canvas);
        }
    }
}

/* All is to be painted, so there is nothing left to mend. */
static void start_afresh(mh_page_cache *cache) {
    mh_page_image_move(&cache->page_image, &cache->page_view, mh_vec(0, 0));
    cache->dirty.count = 0;
}

static void sharpen_until(mh_page_cache *cache, mh_time end) {
    do {
        mh_region_add(&cache->sharpened, mh_page_image_step(&cache->page_image));
        cache->worked_at = mh_clock_now();
    } while (mh_page_image_is_behind(&cache->page_image) && cache->worked_at < end);
}

static void restart(mh_page_cache *cache, mh_target *spare) {
    mh_page_image *page_image = &cache->page_image;
    bool is_new = page_image->page_view.width == 0;
    draw_stretched(cache, spare, mh_page_view_area(&cache->page_view));
    exchange(&page_image->picture, spare);
    start_afresh(cache);
    mh_backlog_add(&page_image->backlog, mh_page_view_area(&cache->page_view));
    if (is_new) {
        sharpen_until(cache, mh_clock_now() + FIRST_SIGHT_MS);
    }
}

/* While the view keeps zooming, a heavy page image finishes the page view that it has before it
 * takes up another. That way even a long zoom shows a recent picture. */
static void follow_view(mh_page_cache *cache, mh_target *spare, bool may_lag) {
    mh_page_image *page_image = &cache->page_image;
    const mh_page_view *page_view = &cache->page_view;
    mh_load load = mh_page_view_weigh(page_view, page_image->board, mh_page_view_area(page_view),
                                      (mh_load){MH_FEW_OBJECTS, FRAME_WEIGHT}, &cache->found);
    bool is_light = load.weight <= FRAME_WEIGHT;
    bool is_dense = load.objects > MH_FEW_OBJECTS;
    mh_vec2 shift;
    bool slides = find_shift(cache, &shift) && (is_dense || !is_light);
    if (may_lag && !slides && !is_light) {
        return;
    }
    page_image->dense = is_dense;
    mh_target_resize(spare, page_view->width, page_view->height);
    if (slides) {
        slide(cache, spare, shift);
    } else if (is_light) {
        mh_target_resize(&page_image->picture, page_view->width, page_view->height);
        start_afresh(cache);
        mh_page_image_paint(page_image);
    } else {
        restart(cache, spare);
    }
}

/* Only where it meets something that belongs above it must the picture be painted afresh. */
static void invalidate_overlaps(mh_page_cache *cache, const mh_node *node) {
    const mh_object *object = &node->object;
    mh_board_gather(cache->page_image.board, object->page, object->bounds, &cache->found);
    MH_EACH (const mh_node *, each, &cache->found) {
        const mh_object *other = &(*each)->object;
        if (mh_page_image_shows(&cache->page_image, *each) && mh_node_compare(*each, node) > 0 &&
            !mh_map_get(&cache->settling, other->id)) {
            mh_page_cache_invalidate(cache, mh_rect_intersection(object->bounds, other->bounds));
        }
    }
}

static void paint_settling(mh_page_cache *cache, mh_region *changed) {
    mh_nodes nodes = {0};
    size_t cursor = 0;
    for (const mh_node *node; (node = mh_map_next(&cache->settling, &cursor));) {
        if (mh_page_image_shows(&cache->page_image, node)) {
            MH_PUSH(&nodes, node);
            mh_region_add(changed,
                          mh_page_view_pixels(&cache->page_image.page_view, node->object.bounds));
        }
    }
    MH_EACH (const mh_node *, node, &nodes) {
        if (nodes.count > MH_FEW_OBJECTS) {
            mh_page_cache_invalidate(cache, (*node)->object.bounds);
        } else {
            invalidate_overlaps(cache, *node);
        }
    }
    mh_page_image_add(&cache->page_image, &nodes);
    MH_RELEASE(&nodes);
    mh_map_release(&cache->settling, NULL);
}

static void mend(mh_page_cache *cache, mh_region *changed) {
    double budget = FRAME_WEIGHT;
    for (size_t i = 0; i < cache->dirty.count; i++) {
        if (mh_page_image_repair(&cache->page_image, cache->dirty.rects[i], &budget)) {
            mh_region_add(changed, cache->dirty.rects[i]);
        }
    }
    cache->dirty.count = 0;
}

void mh_page_cache_refresh(mh_page_cache *cache, mh_target *frame, mh_region *changed) {
    mh_time now = mh_clock_now();
    bool may_lag = cache->page_image.page_view.width &&
                   mh_page_image_is_behind(&cache->page_image) &&
                   (cache->reframed || now - cache->aimed_at < REST_MS);
    bool is_all_new = cache->reframed || (is_stretched(cache) && !may_lag);
    mh_region mended = {0};
    paint_settling(cache, &mended);
    if (is_all_new && is_stretched(cache)) {
        follow_view(cache, frame, may_lag);
    }
    cache->reframed = false;
    mend(cache, &mended);
    if (is_all_new || !mh_page_image_is_behind(&cache->page_image) ||
        now - cache->shown_at > PROGRESS_MS) {
        mh_region_add_all(&mended, &cache->sharpened);
        cache->sharpened.count = 0;
        cache->shown_at = now;
    }
    if (is_all_new || (mended.count && is_stretched(cache))) {
        *changed = (mh_region){.rects = {mh_page_view_area(&cache->page_view)}, .count = 1};
    } else {
        mh_region_add_all(changed, &mended);
    }
}

void mh_page_cache_sharpen(mh_page_cache *cache) {
    if (cache->page_image.page_view.width && mh_page_image_is_behind(&cache->page_image)) {
        mh_time now = mh_clock_now();
        double share = (now - cache->worked_at) * SHARPENING_SHARE;
        sharpen_until(cache, now + mh_min(share, LONGEST_SHARPENING_MS));
    }
}
