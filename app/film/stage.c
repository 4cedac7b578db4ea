#include "film/stage.h"

#include "film/canvas.h"

/* The last of a glide would blur the picture for a move that nobody sees. In the film's widths. */
#define ARRIVED 0.003
/* The picture of the way has at most this many times a frame's pixels, */
#define WAY_AREA 2.0
/* and is painted anew once it would be magnified, or reduced, by more than this. */
#define MOST_STRETCH 1.6
/* Around the way, in case the goal moves on. In the way's shorter side. */
#define WAY_MARGIN 0.05

struct mh_film_stage {
    mh_film_canvas frame;
    mh_film_canvas way; /* only during a glide */
    mh_film_images images;
    mh_film_changes changes;
};

static void damage(void *context, mh_id page, mh_rect bounds) {
    mh_film_stage *stage = context;
    mh_film_canvas_damage(&stage->frame, page, bounds);
    mh_film_canvas_damage(&stage->way, page, bounds);
}

mh_film_stage *mh_film_stage_create(const mh_film_source *source, int width, int height) {
    mh_film_stage *stage = MH_NEW(mh_film_stage);
    stage->frame = mh_film_canvas_create(width, height);
    stage->images.source = source;
    stage->changes = (mh_film_changes){.source = source, .damage = damage, .context = stage};
    mh_film_changes_start(&stage->changes);
    return stage;
}

void mh_film_stage_destroy(mh_film_stage *stage) {
    mh_film_changes_release(&stage->changes);
    mh_film_images_release(&stage->images);
    mh_film_canvas_release(&stage->way);
    mh_film_canvas_release(&stage->frame);
    free(stage);
}

mh_film_picture *mh_film_stage_picture(mh_film_stage *stage) {
    return &stage->frame.picture;
}

bool mh_film_stage_is_gliding(const mh_film_stage *stage) {
    return stage->way.page != 0;
}

/* The part of the board that a frame shows. */
static mh_rect seen_through(const mh_film_stage *stage, mh_transform view) {
    return mh_apply_to_rect(mh_inverse(view), mh_film_canvas_area(&stage->frame));
}

static bool has_arrived(mh_rect now, mh_rect goal) {
    double near = ARRIVED * mh_rect_size(goal).x;
    return mh_distance(mh_vec(now.left, now.top), mh_vec(goal.left, goal.top)) < near &&
           mh_distance(mh_vec(now.right, now.bottom), mh_vec(goal.right, goal.bottom)) < near;
}

static bool way_serves(const mh_film_stage *stage, mh_id page, mh_transform view) {
    const mh_film_canvas *way = &stage->way;
    mh_rect part = mh_apply_to_rect(way->view, seen_through(stage, view));
    mh_rect all = mh_rect_grow(mh_film_canvas_area(way), 1);
    return way->page == page && mh_rect_contains(all, mh_vec(part.left, part.top)) &&
           mh_rect_contains(all, mh_vec(part.right, part.bottom)) &&
           fabs(log(view.x_axis.x / way->view.x_axis.x)) <= log(MOST_STRETCH);
}

static int even_above(double pixels) {
    return 2 * (int)ceil(pixels / 2);
}

/* It holds as much of the way as can be shown finely enough. */
static void plan_way(mh_film_stage *stage, mh_id page, mh_transform view, mh_rect goal) {
    mh_rect now = seen_through(stage, view);
    mh_vec2 frame = mh_rect_size(mh_film_canvas_area(&stage->frame));
    mh_rect bounds;
    double scale;
    do {
        bounds = mh_rect_union(now, goal);
        mh_vec2 size = mh_rect_size(bounds);
        bounds = mh_rect_grow(bounds, WAY_MARGIN * mh_min(size.x, size.y));
        size = mh_rect_size(bounds);
        scale = sqrt(WAY_AREA * frame.x * frame.y / (size.x * size.y));
        goal = mh_rect_of((goal.left + now.left) / 2, (goal.top + now.top) / 2,
                          (goal.right + now.right) / 2, (goal.bottom + now.bottom) / 2);
    } while (scale * MOST_STRETCH < view.x_axis.x);
    mh_vec2 pixels = mh_scale(mh_rect_size(bounds), scale);
    mh_film_canvas_release(&stage->way);
    stage->way = mh_film_canvas_create(even_above(pixels.x), even_above(pixels.y));
    stage->way.is_draft = true;
    mh_film_canvas_aim(&stage->way, page,
                       mh_inverse(mh_placement(mh_vec(bounds.left, bounds.top), 0, 1 / scale)));
}

static mh_status glide(mh_film_stage *stage, mh_id page, mh_transform view, mh_rect goal) {
    if (!mh_film_stage_is_gliding(stage) || !way_serves(stage, page, view)) {
        plan_way(stage, page, view, goal);
    }
    mh_status status = mh_film_canvas_paint(&stage->way, &stage->images, &stage->changes);
    mh_film_picture_stretch(&stage->frame.picture, &stage->way.picture,
                            mh_apply_to_rect(stage->way.view, seen_through(stage, view)));
    return status;
}

static mh_status hold(mh_film_stage *stage, mh_id page, mh_transform view) {
    mh_film_canvas *frame = &stage->frame;
    if (mh_film_stage_is_gliding(stage) || page != frame->page ||
        view.x_axis.x != frame->view.x_axis.x || mh_distance(view.origin, frame->view.origin) > 0) {
        mh_film_canvas_aim(frame, page, view);
        mh_film_canvas_release(&stage->way);
    }
    return mh_film_canvas_paint(frame, &stage->images, &stage->changes);
}

mh_status mh_film_stage_paint(mh_film_stage *stage, const mh_replay_camera *camera) {
    mh_film_changes_flush(&stage->changes);
    mh_transform now = mh_viewport_view(camera->now, camera->window.scale);
    mh_transform goal = mh_viewport_view(camera->goal, camera->window.scale);
    return has_arrived(seen_through(stage, now), seen_through(stage, goal))
               ? hold(stage, camera->goal.page, goal)
               : glide(stage, camera->now.page, now, seen_through(stage, goal));
}
