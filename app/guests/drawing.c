#include "guests/drawing.h"

#include "formats/guest_picture.h"
#include "guests/guest_protocol.h"

#define GRAINS_IN_A_WIDTH 24.0
#define FINEST_GRAIN (1.0 / 1024)
#define COARSEST_GRAIN 0.25
/* Curves may stray so many grains, and the mark sink allows them a tenth of its pixel. */
#define GRAINS_IN_A_PIXEL 8.0
#define MAX_GRAINS 1e15

/* Beside MH_MARK_*. */
enum {
    MARK_ICON = 6,
    MARK_DASHES = 7,
    MARK_LABEL = 8
};

static void choose_grain(mh_drawing_encoder *self, double line_width) {
    double wanted = line_width > 0 ? line_width / GRAINS_IN_A_WIDTH : COARSEST_GRAIN / 4;
    self->grain = ilogb(mh_clamp(wanted, FINEST_GRAIN, COARSEST_GRAIN));
}

static void begin_mark(mh_drawing_encoder *self, uint32_t kind, mh_color color) {
    mh_bytes_put_unsigned(&self->drawing, kind);
    mh_bytes_put_unsigned(&self->drawing, color);
}

static void begin_placed(mh_drawing_encoder *self, uint32_t kind, mh_color color,
                         mh_transform place) {
    begin_mark(self, kind, color);
    mh_wire_put_vec(&self->drawing, place.x_axis);
    mh_wire_put_vec(&self->drawing, place.y_axis);
    mh_wire_put_vec(&self->drawing, place.origin);
}

static int64_t grains(double length, double in_a_unit) {
    return (int64_t)floor(mh_clamp(length * in_a_unit, -MAX_GRAINS, MAX_GRAINS) + 0.5);
}

static void put_discs(mh_drawing_encoder *self, uint32_t kind, mh_color color, mh_disc_list discs) {
    double in_a_unit = ldexp(1, -self->grain);
    int64_t x = 0;
    int64_t y = 0;
    begin_mark(self, kind, color);
    mh_bytes_put_signed(&self->drawing, self->grain);
    for (const mh_disc *disc = discs.items; disc < discs.items + discs.count; disc++) {
        int64_t next_x = grains(disc->center.x, in_a_unit);
        int64_t next_y = grains(disc->center.y, in_a_unit);
        mh_bytes_put_unsigned(&self->drawing,
                              (uint64_t)grains(mh_max(disc->radius, 0), in_a_unit) + 1);
        mh_bytes_put_signed(&self->drawing, next_x - x);
        mh_bytes_put_signed(&self->drawing, next_y - y);
        x = next_x;
        y = next_y;
    }
    mh_bytes_put_unsigned(&self->drawing, 0);
}

static mh_status put_mark(void *context, const mh_mark *mark) {
    mh_drawing_encoder *self = context;
    mh_bytes *out = &self->drawing;
    if (mark->kind == MH_MARK_LINE || mark->kind == MH_MARK_FILL) {
        put_discs(self, mark->kind, mark->color, mark->discs);
    } else if (mark->kind == MH_MARK_BOX) {
        begin_placed(self, mark->kind, mark->color, mark->transform);
        mh_wire_put_rect(out, mark->area);
        mh_wire_put_vec(out, mh_vec(mark->radius, mark->blur));
    } else if (mark->kind == MH_MARK_TEXT && mark->run->glyph_count && mark->run->text[0]) {
        /* The device draws the characters, and so needs no layers or pictures of emoji. */
        const mh_glyph_run *run = mark->run;
        begin_placed(self, mark->kind, mark->color, mark->transform);
        mh_wire_put_text(out, run->text);
        mh_wire_put_vec(out, mh_vec(run->left, run->right));
        mh_wire_put_vec(out, mh_vec(run->baseline, run->em));
        mh_bytes_put_unsigned(out, (run->bold ? 1U : 0U) | (run->right_to_left ? 2U : 0U));
    }
    return MH_OK;
}

static void put_image(mh_drawing_encoder *self, mh_transform place, mh_rect area, mh_span hash,
                      uint32_t pdf_page) {
    begin_placed(self, MH_MARK_IMAGE, 0, place);
    mh_wire_put_rect(&self->drawing, area);
    mh_bytes_put_span(&self->drawing, hash);
    mh_bytes_put_unsigned(&self->drawing, pdf_page);
}

mh_span mh_drawing_of_node(mh_drawing_encoder *self, const mh_node *node) {
    const mh_object *object = &node->object;
    self->sink.paint = put_mark;
    self->sink.context = self;
    self->drawing.count = 0;
    mh_bytes_put_span(&self->drawing, node->order);
    if (mh_kind_takes_points(object->kind)) {
        choose_grain(self, object->width * mh_magnification(object->transform));
        mh_mark_figure(&self->sink, node, ldexp(GRAINS_IN_A_PIXEL, self->grain), self->underlays);
    } else if (object->kind == MH_KIND_IMAGE) {
        mh_guest_picture picture = mh_guest_picture_of(self->board, node);
        put_image(self, object->transform, mh_rect_between(mh_vec(0, 0), object->extent),
                  (mh_span){picture.name, node->asset.size}, object->variant);
        MH_RELEASE(&picture.masks);
    } else {
        mh_mark_card(&self->sink, object, mh_underlays_paper(self->underlays, object->page));
        mh_mark_words(&self->sink, self->fonts, self->layouts, object,
                      mh_shading_words(self->underlays, node));
    }
    return mh_bytes_span(&self->drawing);
}

static void put_path(mh_drawing_encoder *self, const mh_path *path, mh_transform place) {
    double width = path->width * mh_magnification(place);
    size_t count = path->count + (path->flags & MH_PATH_CLOSED ? 1 : 0);
    mh_disc *discs = mh_allocate(count, sizeof *discs);
    for (size_t i = 0; i < count; i++) {
        discs[i] = (mh_disc){mh_apply(place, path->points[i % path->count]), width / 2};
    }
    choose_grain(self, width);
    if (path->fill & 0xFF) {
        put_discs(self, MH_MARK_FILL, path->fill, (mh_disc_list){discs, count});
    }
    if (path->color & 0xFF) {
        put_discs(self, path->flags & MH_PATH_DASHED ? MARK_DASHES : MH_MARK_LINE, path->color,
                  (mh_disc_list){discs, count});
    }
    free(discs);
}

mh_span mh_drawing_of_overlays(mh_drawing_encoder *self, const mh_overlay_list *overlays,
                               mh_id page) {
    self->drawing.count = 0;
    mh_bytes_put_span(&self->drawing, (mh_span){0});
    MH_EACH (mh_overlay_state *const, each, overlays) {
        const mh_overlay_state *overlay = *each;
        for (size_t i = 0; mh_overlay_is_on(overlay, page) && i < overlay->items.count; i++) {
            const mh_overlay_item *item = &overlay->items.items[i];
            const mh_label *label = &item->label;
            if (item->kind == MH_ITEM_PATH) {
                put_path(self, &item->path, overlay->transform);
            } else if (item->kind == MH_ITEM_IMAGE) {
                put_image(self, overlay->transform, item->bounds,
                          (mh_span){item->picture->hash, sizeof item->picture->hash}, 0);
            } else if (item->kind == MH_ITEM_LABEL) {
                begin_placed(self, label->icon ? MARK_ICON : MARK_LABEL, label->color,
                             mh_then(mh_placement(label->position, label->angle, label->height),
                                     overlay->transform));
                mh_wire_put_text(&self->drawing, label->icon ? label->icon : label->text);
            }
        }
    }
    return mh_bytes_span(&self->drawing);
}

void mh_drawing_encoder_release(mh_drawing_encoder *self) {
    mh_mark_sink_release(&self->sink);
    MH_RELEASE(&self->drawing);
}
