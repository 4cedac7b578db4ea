/* PDF pages on the wall: each whole and small, and sharp where it is in view. */
#include "pdf/pdf.h"
#include "wall/internal.h"

#include <stdatomic.h>

/* A detail reaches this share of the screen past its edges, so that a small pan needs no other. */
#define DETAIL_MARGIN 0.1
#define LARGEST_DETAIL 6000.0
enum {
    MAX_DETAILS = 8
};

/* Only the worker looks inside, once it is made. */
typedef struct document {
    mh_bytes file; /* until it is opened */
    mh_pdf *pdf;
    mh_error problem;
} document;

typedef struct kept_detail {
    mh_detail detail;
    mh_id image, page;
    uint64_t key;
    double side;  /* of the whole page at its scale */
    mh_rect part; /* that was asked for */
    mh_transform view;
} kept_detail;

struct mh_documents {
    mh_worker *worker;
    atomic_bool closing;
    mh_map by_key;
    MH_ARRAY(kept_detail) details;
    bool detail_is_coming, has_warned;
};

typedef struct drawing {
    mh_wall *wall;
    mh_documents *owner;
    document *source;
    uint32_t number;
    kept_detail wanted; /* its image is 0 for a whole page */
    mh_image_pixels pixels;
    mh_error error;
    bool is_clear;
} drawing;

static bool is_wanted(void *documents) {
    return !atomic_load(&((mh_documents *)documents)->closing);
}

static void draw(void *data) {
    drawing *job = data;
    document *source = job->source;
    if (!source->pdf && !source->problem.message[0]) {
        source->pdf = mh_pdf_open(mh_bytes_span(&source->file),
                                  (mh_cancel_check){is_wanted, job->owner}, &source->problem);
        MH_RELEASE(&source->file);
    }
    job->error = source->problem;
    job->wanted.detail.part = job->wanted.part;
    if (source->pdf) {
        mh_pdf_draw(source->pdf, job->number, job->wanted.side, &job->wanted.detail.part,
                    &job->pixels, &job->error);
    }
    if (job->is_clear) {
        mh_pdf_clear_paper(&job->pixels);
    }
}

static bool is_same_view(mh_transform a, mh_transform b) {
    return fabs(a.x_axis.x / b.x_axis.x - 1) < 1e-6 && mh_distance(a.origin, b.origin) < 0.01;
}

/* Those of the same view stay, so that pages side by side cannot keep pushing each other out. */
static bool is_outdated_by(const kept_detail *old, const kept_detail *fresh, size_t count) {
    return old->image == fresh->image || old->page != fresh->page ||
           (count >= MAX_DETAILS / 2 && !is_same_view(old->view, fresh->view));
}

static void keep_detail(mh_documents *self, const drawing *job) {
    for (size_t i = self->details.count; i-- > 0;) {
        if (is_outdated_by(&self->details.items[i], &job->wanted, self->details.count)) {
            mh_texture_release(self->details.items[i].detail.picture.texture);
            MH_REMOVE(&self->details, i);
        }
    }
    kept_detail kept = job->wanted;
    const mh_image_pixels *pixels = &job->pixels;
    if (pixels->rgba) {
        kept.detail.picture =
            (mh_picture){mh_texture_of_pixels(pixels->rgba, pixels->width, pixels->height),
                         pixels->width, pixels->height, false};
    }
    MH_PUSH(&self->details, kept);
    self->detail_is_coming = false;
}

static void finish(void *data, bool wanted) {
    drawing *job = data;
    mh_wall *wall = job->wall;
    if (wanted && job->wanted.image) {
        keep_detail(job->owner, job);
    } else if (wanted) {
        mh_pictures_put(&wall->painter->pictures, job->wanted.key, job->pixels.rgba,
                        job->pixels.width, job->pixels.height);
    }
    if (wanted && !job->pixels.rgba && !job->owner->has_warned) {
        mh_warn_with(wall, MH_SAY_PDF_NOT_SHOWN, job->error.message);
        job->owner->has_warned = true;
    }
    if (wanted) {
        /* Any page may have been waiting for its turn at a detail. */
        mh_images_repaint(wall, job->wanted.image ? 0 : job->wanted.key);
    }
    free(job->pixels.rgba);
    free(job);
}

static void submit(mh_wall *wall, const mh_node *image, kept_detail wanted) {
    mh_documents *self = wall->documents;
    document *source = mh_map_get(&self->by_key, mh_picture_key(image->asset));
    if (!source) {
        source = MH_NEW(document);
        wall->screen->read_asset(wall, image->asset, &source->file);
        mh_map_put(&self->by_key, mh_picture_key(image->asset), source);
    }
    drawing job = {.wall = wall,
                   .owner = self,
                   .source = source,
                   .number = image->object.variant,
                   .wanted = wanted,
                   .is_clear = image->object.style & MH_STYLE_CLEAR};
    mh_worker_submit(self->worker, (mh_job){draw, finish, mh_duplicate(&job, sizeof job)});
}

static bool serves(const kept_detail *kept, double side, mh_rect part) {
    return fabs(kept->side - side) < 0.25 &&
           mh_rect_contains(kept->part, mh_vec(part.left, part.top)) &&
           mh_rect_contains(kept->part, mh_vec(part.right, part.bottom));
}

static mh_detail detail_of(mh_wall *wall, const mh_node *image, mh_transform place) {
    mh_documents *self = wall->documents;
    mh_rect area = mh_rect_between(mh_vec(0, 0), image->object.extent);
    mh_vec2 size = mh_rect_size(area);
    double side = mh_max(size.x, size.y) * mh_magnification(place);
    if (side <= MH_WHOLE_PAGE_SIDE / 2.0 || mh_min(size.x, size.y) * mh_magnification(place) < 1) {
        return (mh_detail){0};
    }
    const mh_rect whole = {0, 0, 1, 1};
    mh_transform stretch = {{size.x, 0}, {0, size.y}, {area.left, area.top}};
    mh_transform to_page = mh_inverse(mh_then(stretch, place));
    mh_rect screen = mh_wall_area(wall);
    mh_rect in_view = mh_rect_intersection(mh_apply_to_rect(to_page, screen), whole);
    mh_rect around = mh_rect_grow(screen, DETAIL_MARGIN * screen.bottom);
    double largest = mh_min(LARGEST_DETAIL, mh_gl_largest_texture() - 2);
    double widest = mh_min(side, mh_length(mh_rect_size(around)));
    kept_detail wanted = {.image = image->object.id,
                          .page = image->object.page,
                          .key = mh_image_key(image),
                          .side = side * mh_min(1, largest / widest),
                          .part = mh_rect_intersection(mh_apply_to_rect(to_page, around), whole),
                          .view = mh_then(mh_inverse(image->object.transform), place)};

    const kept_detail *found = NULL;
    bool has_room = self->details.count < MAX_DETAILS;
    MH_EACH (const kept_detail, kept, &self->details) {
        found = kept->image == wanted.image && kept->key == wanted.key ? kept : found;
        has_room |= is_outdated_by(kept, &wanted, self->details.count);
    }
    if (!mh_rect_is_empty(in_view) && !(found && serves(found, wanted.side, in_view)) && has_room &&
        !self->detail_is_coming) {
        self->detail_is_coming = true;
        submit(wall, image, wanted);
    }
    return found && found->side >= mh_min(wanted.side - 1, MH_WHOLE_PAGE_SIDE) ? found->detail
                                                                               : (mh_detail){0};
}

mh_detail mh_documents_draw_page(void *context, const mh_node *image, mh_transform place,
                                 int side) {
    mh_wall *wall = context;
    if (!wall->documents) {
        wall->documents = MH_NEW(mh_documents);
        wall->documents->worker = mh_worker_start(mh_wall_wake, wall);
    }
    /* On a joined wall the file may still be on its way. */
    if (!mh_map_get(&wall->documents->by_key, mh_picture_key(image->asset)) &&
        !wall->screen->read_asset(wall, image->asset, NULL)) {
        return (mh_detail){0};
    }
    if (side) {
        submit(wall, image,
               (kept_detail){.key = mh_image_key(image), .side = side, .part = {0, 0, 1, 1}});
    }
    return detail_of(wall, image, place);
}

void mh_documents_update(mh_wall *wall) {
    if (wall->documents) {
        mh_worker_finish_ready(wall->documents->worker);
    }
}

static void free_document(void *pointer) {
    document *it = pointer;
    mh_pdf_close(it->pdf);
    MH_RELEASE(&it->file);
    free(it);
}

void mh_documents_release(mh_wall *wall) {
    mh_documents *self = wall->documents;
    if (!self) {
        return;
    }
    atomic_store(&self->closing, true);
    mh_worker_stop(self->worker);
    mh_map_release(&self->by_key, free_document);
    MH_EACH (kept_detail, kept, &self->details) {
        mh_texture_release(kept->detail.picture.texture);
    }
    MH_RELEASE(&self->details);
    free(self);
    wall->documents = NULL;
}
