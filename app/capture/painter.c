#include "capture/painter.h"

#include "base/log.h"
#include "display_list/color_glyphs.h"
#include "display_list/export_marks.h"
#include "formats/export_lightness.h"
#include "formats/guest_picture.h"
#include "raster/mark_painter.h"

#include <string.h>

#define GLYPH_TOLERANCE_EMS 0.0005
/* An image of which a small part is captured is stretched beyond this, to spare the wall's memory.
 */
#define LONGEST_IMAGE_SIDE 4096.0
enum {
    LAYOUT_BUDGET_BYTES = 4 << 20
};

typedef struct painting {
    const mh_capture_order *order;
    mh_origin origin;
    mh_page_service page_service;
    mh_export_lightness lightness;
    mh_fonts *fonts;
    mh_layout_cache *layouts;
    mh_glyph_outline glyph;
    mh_image_pixels pixels; /* of the last image, which the next often repeats */
    uint64_t pixels_key;
} painting;

static mh_status glyph_of(void *context, uint32_t font, uint32_t index, mh_polygons *outline) {
    painting *self = context;
    mh_glyph_outline *glyph = &self->glyph;
    glyph->points.count = glyph->ends.count = 0;
    if (mh_glyph_flatten(self->fonts, (mh_face_id)font, index, mh_identity(), GLYPH_TOLERANCE_EMS,
                         glyph)) {
        *outline = (mh_polygons){glyph->points.items, glyph->ends.items, glyph->ends.count};
    }
    return MH_OK;
}

static void decode_stored(painting *self, const mh_node *image, double side) {
    mh_stored_asset stored = {self->origin, image->asset};
    mh_bytes file = {0};
    if (image->object.variant) {
        mh_page_request request = {mh_image_id_of(image).file, image->object.variant, side,
                                   mh_rect_of(0, 0, 1, 1), image->object.style & MH_STYLE_CLEAR};
        mh_drawn_page drawn;
        mh_page_service_draw(&self->page_service, &request,
                             (mh_pdf_loader){mh_stored_asset_read, &stored}, &drawn);
        self->pixels = drawn.pixels;
    } else if (mh_stored_asset_read(&stored, &file)) {
        mh_image_decode(mh_bytes_span(&file), (int)side, &self->pixels, &(mh_error){{0}});
    }
    MH_RELEASE(&file);
}

static mh_status pixels_of(void *context, mh_id image, double longest_side, mh_pixels *pixels) {
    painting *self = context;
    const mh_node *node = mh_board_node(self->order->board, image);
    const double manner[] = {mh_min(longest_side, LONGEST_IMAGE_SIDE),
                             node ? node->object.style : 0};
    uint64_t key = mh_hash_bytes(node ? mh_image_id_of(node).whole : image, manner, sizeof manner);
    mh_masks masks = {0};
    if (node && self->order->is_for_guest) {
        mh_image_masks(self->order->board, node, &masks);
        key = mh_hash_bytes(key, masks.items, masks.count * sizeof(mh_rect));
    }
    mh_glyph_picture emoji;
    if (key != self->pixels_key) {
        free(self->pixels.rgba);
        self->pixels = (mh_image_pixels){0};
        self->pixels_key = key;
        if (node && node->asset.size == MH_ASSET_HASH_SIZE && self->origin.shared) {
            decode_stored(self, node, manner[0]);
        } else if (!node && mh_glyph_picture_by_id(self->fonts, image, &emoji)) {
            mh_image_decode(emoji.png, (int)manner[0], &self->pixels, &(mh_error){{0}});
        }
        mh_pixels_blank(&self->pixels, &masks);
    }
    MH_RELEASE(&masks);
    *pixels =
        (mh_pixels){(uint32_t)self->pixels.width, (uint32_t)self->pixels.height, self->pixels.rgba};
    return MH_OK;
}

static const mh_lightness_map *lightness_of(void *context, const mh_node *image) {
    painting *self = context;
    return self->origin.shared ? mh_export_lightness_of(&self->lightness, image) : NULL;
}

static bool open_fonts(painting *self) {
    mh_error error;
    self->fonts = mh_fonts_open(&error);
    if (!self->fonts) {
        mh_log("a plugin's capture failed: %s", error.message);
        return false;
    }
    self->layouts = mh_layout_cache_create(self->fonts, LAYOUT_BUDGET_BYTES);
    return true;
}

static bool paint_page(painting *self, mark_painter *painter, double pixel) {
    const mh_capture_order *order = self->order;
    mh_underlays *underlays = mh_underlays_create(order->board, lightness_of, self);
    mh_mark_sink sink = {.paint = paint_mark, .context = painter};
    mh_nodes objects = {0};
    mh_board_list(order->board, order->page, &objects);
    if (order->is_for_guest) {
        mh_nodes_drop_withheld(order->board, &objects);
    }
    mh_object paper = mh_board_node(order->board, order->page)->object;
    if (order->has_plain_paper) {
        paper = (mh_object){.kind = paper.kind, .fill = paper.fill};
    }
    mh_mark_export_paper(&sink, &paper, order->area, pixel);
    bool goes_on = true;
    for (size_t i = 0; goes_on && i < objects.count; i++) {
        goes_on = order->cancel_check.lasts(order->cancel_check.context) &&
                  (self->fonts || !mh_node_has_words(objects.items[i]) || open_fonts(self));
        if (goes_on) {
            mh_mark_object(&sink, objects.items[i], pixel, underlays, self->fonts, self->layouts);
        }
    }
    MH_RELEASE(&objects);
    mh_mark_sink_release(&sink);
    mh_underlays_destroy(underlays);
    return goes_on;
}

static uint8_t *with_alpha(const raster *pixels) {
    size_t count = (size_t)pixels->width * (size_t)pixels->height;
    uint8_t *rgba = mh_allocate(count, 4);
    for (size_t i = 0; i < count; i++) {
        memcpy(rgba + 4 * i, pixels->rgb + 3 * i, 3);
        rgba[4 * i + 3] = UINT8_MAX;
    }
    return rgba;
}

uint8_t *mh_capture_paint(mh_origin origin, const mh_capture_order *order) {
    origin.cancel_check = order->cancel_check;
    painting self = {
        .order = order, .origin = origin, .page_service.cancel_check = order->cancel_check};
    self.lightness = (mh_export_lightness){.origin = origin, .page_service = &self.page_service};
    double pixel = mh_rect_size(order->area).x / order->width;
    mark_painter painter = {
        .view = mh_inverse(mh_placement(mh_vec(order->area.left, order->area.top), 0, pixel)),
        .glyph = glyph_of,
        .image = pixels_of,
        .context = &self};
    bool is_painted = raster_create(&painter.pixels, (int)order->width, (int)order->height) &&
                      paint_page(&self, &painter, pixel);
    uint8_t *rgba = is_painted ? with_alpha(&painter.pixels) : NULL;
    mark_painter_release(&painter);
    mh_export_lightness_release(&self.lightness);
    mh_page_service_release(&self.page_service);
    mh_glyph_outline_release(&self.glyph);
    free(self.pixels.rgba);
    if (self.fonts) {
        mh_layout_cache_destroy(self.layouts);
        mh_fonts_close(self.fonts);
    }
    return rgba;
}
