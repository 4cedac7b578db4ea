#include "film/canvas.h"

#include "board/arrange.h"
#include "display_list/marks.h"
#include "raster/mark_painter.h"

#include <string.h>

/* How far paint may reach beyond an object's bounds: antialiasing, and the widening of hairlines.
 */
#define FRINGE_PIXELS 2.0

/* The painting of one area. */
typedef struct painting {
    const mh_film_canvas *canvas;
    mh_film_images *images;
    const mh_film_changes *changes;
    mh_film_area area;
    mark_painter painter;
} painting;

mh_film_canvas mh_film_canvas_create(int width, int height) {
    return (mh_film_canvas){.picture = mh_film_picture_create(width, height),
                            .damaged = mh_film_blocks_create(width, height)};
}

void mh_film_canvas_release(mh_film_canvas *canvas) {
    mh_film_picture_release(&canvas->picture);
    free(canvas->damaged.flags);
    *canvas = (mh_film_canvas){0};
}

mh_rect mh_film_canvas_area(const mh_film_canvas *canvas) {
    return mh_rect_of(0, 0, canvas->picture.planes[0].width, canvas->picture.planes[0].height);
}

void mh_film_canvas_aim(mh_film_canvas *canvas, mh_id page, mh_transform view) {
    canvas->page = page;
    canvas->view = view;
    mh_film_blocks_fill(&canvas->damaged, true);
}

static uint8_t *flag_at(const mh_film_blocks *blocks, int column, int row) {
    return blocks->flags + (ptrdiff_t)row * blocks->columns + column;
}

static void set_flags(mh_film_blocks *blocks, mh_film_area area, bool flag) {
    for (int row = area.top; row < area.top + area.height; row++) {
        memset(flag_at(blocks, area.left, row), flag, (size_t)area.width);
    }
}

static mh_rect on_board(const mh_film_canvas *canvas, mh_rect pixels) {
    return mh_apply_to_rect(mh_inverse(canvas->view), mh_rect_grow(pixels, FRINGE_PIXELS));
}

void mh_film_canvas_damage(mh_film_canvas *canvas, mh_id page, mh_rect bounds) {
    if (!page || page != canvas->page) {
        return;
    }
    bounds = mh_rect_intersection(bounds, on_board(canvas, mh_film_canvas_area(canvas)));
    if (mh_rect_is_empty(bounds)) {
        return;
    }
    mh_film_blocks *blocks = &canvas->damaged;
    mh_rect pixels = mh_rect_grow(mh_apply_to_rect(canvas->view, bounds), FRINGE_PIXELS);
    int left = (int)mh_clamp(pixels.left / MH_FILM_BLOCK, 0, blocks->columns);
    int top = (int)mh_clamp(pixels.top / MH_FILM_BLOCK, 0, blocks->rows);
    int right = (int)mh_clamp(ceil(pixels.right / MH_FILM_BLOCK), left, blocks->columns);
    int bottom = (int)mh_clamp(ceil(pixels.bottom / MH_FILM_BLOCK), top, blocks->rows);
    set_flags(blocks, (mh_film_area){left, top, right - left, bottom - top}, true);
}

static mh_status glyph_of(void *context, uint32_t font, uint32_t index, mh_polygons *outline) {
    mh_transfer *job = context;
    return job->out->glyph(job, font, index, outline);
}

/* Pixel for pixel, with its corner there. */
static void copy_image(raster *onto, mh_image_pixels image, int left, int top) {
    int first = left > 0 ? left : 0;
    int end = (int)mh_min(left + image.width, onto->width);
    for (int y = top > 0 ? top : 0; y < top + image.height && y < onto->height; y++) {
        for (int x = first; x < end; x++) {
            const uint8_t *from = image.rgba + 4 * ((ptrdiff_t)(y - top) * image.width + x - left);
            uint8_t *to = onto->rgb + 3 * ((ptrdiff_t)y * onto->width + x);
            int rest = UINT8_MAX - from[3];
            for (int c = 0; c < 3; c++) {
                to[c] = (uint8_t)(from[c] + (rest ? (to[c] * rest + 127) / UINT8_MAX : 0));
            }
        }
    }
}

/* An upright image of just the right size is moved to whole pixels, as its letters would blur. */
static void paint_pixels(painting *self, mh_transform to_canvas, mh_rect part,
                         mh_image_pixels image) {
    raster *onto = &self->painter.pixels;
    mh_rect box = mh_apply_to_rect(to_canvas, part);
    mh_vec2 size = mh_rect_size(box);
    if (to_canvas.x_axis.x > 0 && to_canvas.y_axis.y > 0 && to_canvas.x_axis.y == 0 &&
        to_canvas.y_axis.x == 0 && fabs(size.x - image.width) < 1.5 &&
        fabs(size.y - image.height) < 1.5) {
        copy_image(onto, image,
                   (int)lround(mh_rect_center(box).x - image.width / 2.0) - self->area.left,
                   (int)lround(mh_rect_center(box).y - image.height / 2.0) - self->area.top);
        return;
    }
    mh_transform place =
        mh_then(to_canvas, mh_translation(mh_vec(-self->area.left, -self->area.top)));
    raster_mask_box(onto, place, part, 0, 0);
    raster_paint_image(onto, place, part,
                       (mh_pixels){(uint32_t)image.width, (uint32_t)image.height, image.rgba});
}

static mh_status paint_image(painting *self, const mh_mark *mark) {
    mh_transform to_canvas = mh_then(mark->transform, self->canvas->view);
    mh_vec2 own = mh_rect_size(mark->area);
    mh_vec2 size = mh_scale(own, mh_magnification(to_canvas));
    if (!(mh_min(size.x, size.y) >= 0.01)) {
        return MH_OK;
    }
    mh_transform from_unit = {{own.x, 0}, {0, own.y}, {mark->area.left, mark->area.top}};
    mh_rect in_view =
        mh_rect_intersection(mh_apply_to_rect(mh_inverse(mh_then(from_unit, to_canvas)),
                                              mh_film_canvas_area(self->canvas)),
                             mh_rect_of(0, 0, 1, 1));
    if (!(in_view.left < in_view.right && in_view.top < in_view.bottom)) {
        return MH_OK;
    }
    mh_film_image_request request = {mark->image, size, in_view,
                                     self->canvas->is_draft ||
                                         mh_film_changes_is_moving(self->changes, mark->image)};
    mh_film_image image;
    mh_status status = mh_film_images_get(self->images, request, &image);
    if (status == MH_OK && image.pixels.rgba) {
        paint_pixels(self, to_canvas, mh_apply_to_rect(from_unit, image.part), image.pixels);
    }
    return status;
}

static mh_status paint_any_mark(void *context, const mh_mark *mark) {
    painting *self = context;
    return mark->kind == MH_MARK_IMAGE ? paint_image(self, mark) : paint_mark(&self->painter, mark);
}

static void fill(raster *pixels, mh_color color) {
    const uint8_t rgb[] = {(uint8_t)(color >> 24), (uint8_t)(color >> 16), (uint8_t)(color >> 8)};
    size_t row = sizeof rgb * (size_t)pixels->width;
    for (size_t at = 0; at < row; at += sizeof rgb) {
        memcpy(pixels->rgb + at, rgb, sizeof rgb);
    }
    for (size_t y = 1; y < (size_t)pixels->height; y++) {
        memcpy(pixels->rgb + y * row, pixels->rgb, row);
    }
}

static mh_status paint_page(painting *self, mh_rect pixels) {
    const mh_film_canvas *canvas = self->canvas;
    const mh_film_source *source = self->images->source;
    const mh_node *page = mh_board_node(source->board, canvas->page);
    mh_object paper = page ? page->object : (mh_object){.fill = MH_PAPER_LIGHT};
    fill(&self->painter.pixels, mh_paper_backdrop(&paper));
    mh_mark_sink sink = {.paint = paint_any_mark, .context = self};
    mh_mark_paper(&sink, &paper, canvas->view, pixels);
    mh_status status = sink.status;
    mh_mark_sink_release(&sink);

    mh_nodes objects = {0};
    mh_rect bounds = on_board(canvas, pixels);
    mh_board_find(source->board, canvas->page, bounds, &objects);
    for (size_t i = 0; i < objects.count && status == MH_OK; i++) {
        status = source->job->out->draw(source->job, objects.items[i]->object.id, bounds,
                                        1 / canvas->view.x_axis.x, paint_any_mark, self);
    }
    MH_RELEASE(&objects);
    return status;
}

static mh_status paint_blocks(mh_film_canvas *canvas, painting *self, mh_film_area blocks) {
    mh_transfer *job = self->images->source->job;
    mh_rect pixels =
        mh_rect_intersection(mh_rect_of(blocks.left * MH_FILM_BLOCK, blocks.top * MH_FILM_BLOCK,
                                        (blocks.left + blocks.width) * MH_FILM_BLOCK,
                                        (blocks.top + blocks.height) * MH_FILM_BLOCK),
                             mh_film_canvas_area(canvas));
    self->area = (mh_film_area){(int)pixels.left, (int)pixels.top, (int)mh_rect_size(pixels).x,
                                (int)mh_rect_size(pixels).y};
    self->painter = (mark_painter){
        .view = mh_then(canvas->view, mh_translation(mh_vec(-pixels.left, -pixels.top))),
        .glyph = glyph_of,
        .context = job};
    mh_status status = raster_create(&self->painter.pixels, self->area.width, self->area.height)
                           ? paint_page(self, pixels)
                           : job->fail(job, NULL, "there is not enough memory for so large a film");
    if (status == MH_OK) {
        mh_film_picture_put(&canvas->picture, self->area, self->painter.pixels.rgb);
    }
    mark_painter_release(&self->painter);
    return status;
}

/* The flagged blocks from that one to the right, and the rows below that have all of those. */
static mh_film_area flagged_area(const mh_film_blocks *blocks, int column, int row) {
    mh_film_area area = {column, row, 1, 1};
    while (column + area.width < blocks->columns && *flag_at(blocks, column + area.width, row)) {
        area.width++;
    }
    while (row + area.height < blocks->rows &&
           !memchr(flag_at(blocks, column, row + area.height), false, (size_t)area.width)) {
        area.height++;
    }
    return area;
}

mh_status mh_film_canvas_paint(mh_film_canvas *canvas, mh_film_images *images,
                               const mh_film_changes *changes) {
    painting self = {.canvas = canvas, .images = images, .changes = changes};
    mh_film_blocks *blocks = &canvas->damaged;
    mh_status status = MH_OK;
    for (const uint8_t *flag;
         status == MH_OK && (flag = memchr(blocks->flags, true, mh_film_blocks_total(blocks)));) {
        int index = (int)(flag - blocks->flags);
        mh_film_area area = flagged_area(blocks, index % blocks->columns, index / blocks->columns);
        set_flags(blocks, area, false);
        status = paint_blocks(canvas, &self, area);
    }
    return status;
}
