/* PDF pages on the wall. Each is drawn whole, at the size at which it is shown, and kept among the
 * painter's pictures. One that is far larger than the screen gets a detail of the part in view. */
#include "wall/internal.h"
#include "wall/pdf_details.h"
#include "wall/pdf_worker.h"

/* A page is drawn whole up to this many screenfuls, which holds one that is fitted to its width. */
#define MAX_WHOLE_SCREENS 3.2
/* Up to this many pixels a side, a page is not worth drawing pixel for pixel. */
#define SMALL_SIDE 512.0
#define LEAST_SIDE 256.0
/* What shows under a detail, and around it while the view moves. */
#define UNDERLAY_SIDE 1024.0
#define MAX_WHOLE_BYTES (160.0 * (1 << 20))

/* A page among the pictures that is not small. */
typedef struct whole_page {
    uint64_t key;
    mh_id page; /* of the board, on which it was last shown */
    double side, bytes;
    mh_rect part;
} whole_page;

struct mh_documents {
    mh_pdf_worker *worker;
    MH_ARRAY(whole_page) wholes; /* the last shown is last */
    mh_pdf_details details;
    bool has_warned;

    mh_vec2 room; /* that the chrome left, in the last round */
    /* What the neighbours were prepared for. */
    mh_id prepared_page;
    uint32_t prepared_choice;
};

/* Takes it out of the list. */
static whole_page take_whole(mh_documents *self, uint64_t key) {
    for (size_t i = 0; i < self->wholes.count; i++) {
        whole_page it = self->wholes.items[i];
        if (it.key == key) {
            MH_REMOVE(&self->wholes, i);
            return it;
        }
    }
    return (whole_page){0};
}

/* Leafing through a book would fill the painter's own budget, which spares all that is recent. */
static void keep_to_budget(mh_wall *wall) {
    enum {
        ALWAYS_KEPT = 4
    };
    mh_documents *self = wall->documents;
    double bytes = 0;
    for (size_t i = self->wholes.count; i-- > 0;) {
        const whole_page *it = &self->wholes.items[i];
        bytes += it->bytes;
        if (bytes > MAX_WHOLE_BYTES && i + ALWAYS_KEPT < self->wholes.count &&
            it->page != mh_pdf_worker_page_in_view(self->worker)) {
            mh_pictures_drop(&wall->painter->pictures, it->key);
            MH_REMOVE(&self->wholes, i);
        }
    }
}

static void keep_whole(mh_wall *wall, const mh_queued_page *job, const mh_drawn_page *drawn) {
    const mh_image_pixels *pixels = &drawn->pixels;
    mh_pictures *pictures = &wall->painter->pictures;
    mh_picture old = mh_pictures_find(pictures, job->slot);
    bool is_better =
        pixels->rgba && (job->priority == MH_PAGE_IN_VIEW || old.width < pixels->width);
    if (old.texture && !is_better) {
        return;
    }
    mh_pictures_put(pictures, job->slot, pixels->rgba, pixels->width, pixels->height);
    take_whole(wall->documents, job->slot);
    if (pixels->rgba && job->request.side > SMALL_SIDE) {
        MH_PUSH(&wall->documents->wholes,
                (whole_page){job->slot, job->board_page, job->request.side,
                             4.0 * pixels->width * pixels->height, drawn->part});
        keep_to_budget(wall);
    }
}

static void on_drawn(mh_wall *wall, const mh_queued_page *job, const mh_drawn_page *drawn) {
    mh_documents *self = wall->documents;
    if (job->image) {
        mh_pdf_details_keep(&self->details, job, drawn);
    } else {
        keep_whole(wall, job, drawn);
    }
    if (!drawn->pixels.rgba && job->priority == MH_PAGE_IN_VIEW && !self->has_warned) {
        mh_warn_with(wall, N_("A PDF page cannot be shown: {}"), drawn->error.message);
        self->has_warned = true;
    }
    mh_images_repaint(wall, job->request.file + job->request.page);
}

static double side_shown(const mh_node *image, mh_transform place) {
    return mh_max(fabs(image->object.extent.x), fabs(image->object.extent.y)) *
           mh_magnification(place);
}

static double side_of_whole(const mh_wall *wall, const mh_node *image, mh_transform place,
                            mh_page_priority priority) {
    double side = side_shown(image, place);
    mh_vec2 size = mh_scale(image->object.extent, mh_magnification(place));
    mh_vec2 screen = mh_rect_size(mh_wall_area(wall));
    if (side <= SMALL_SIDE) {
        return side <= LEAST_SIDE ? LEAST_SIDE : SMALL_SIDE;
    }
    return priority != MH_PAGE_THUMBNAIL && side <= mh_gl_largest_texture() - 2 &&
                   fabs(size.x * size.y) <= MAX_WHOLE_SCREENS * screen.x * screen.y
               ? side
               : UNDERLAY_SIDE;
}

/* A whole page only ever grows, so two sizes of it in view cannot keep replacing each other.
 * Returns the side that it has been asked for at, or 0. */
static double ask_for_whole(mh_wall *wall, const mh_node *image, mh_transform place,
                            mh_page_priority priority) {
    mh_picture picture = mh_pictures_find(&wall->painter->pictures, mh_image_key(image));
    double side = side_of_whole(wall, image, place, priority);
    if (mh_max(picture.width, picture.height) > side - 0.75) {
        return 0;
    }
    mh_queued_page job = {
        .request = {.side = side, .part = {0, 0, 1, 1}},
        .priority = priority,
        .slot = mh_image_key(image),
    };
    mh_pdf_worker_ask(wall->documents->worker, image, job);
    return side;
}

mh_detail mh_documents_draw_page(void *context, const mh_node *image, mh_transform place) {
    mh_wall *wall = context;
    if (!wall->documents) {
        wall->documents = MH_NEW(mh_documents);
        wall->documents->worker = mh_pdf_worker_start(wall, on_drawn);
    }
    mh_documents *self = wall->documents;
    if (wall->painter->is_thumbnail) {
        ask_for_whole(wall, image, place, MH_PAGE_THUMBNAIL);
        return (mh_detail){0};
    }
    mh_pdf_worker_look_at(self->worker, image->object.page);
    double side = side_shown(image, place);
    double coming = ask_for_whole(wall, image, place, MH_PAGE_IN_VIEW);
    mh_picture picture = mh_pictures_find(&wall->painter->pictures, mh_image_key(image));
    whole_page whole = take_whole(self, mh_image_key(image));
    if (whole.key && picture.texture) {
        whole.page = image->object.page;
        MH_PUSH(&self->wholes, whole);
        if (fabs(whole.side - side) < MH_PDF_SIDE_SLACK) {
            return (mh_detail){picture, whole.part};
        }
    }
    if (side <= SMALL_SIDE || coming == side || picture.broken) {
        return (mh_detail){0};
    }
    mh_queued_page job = {0};
    mh_detail detail = mh_pdf_details_find(&self->details, image, place, mh_wall_area(wall),
                                           mh_max(picture.width, picture.height), &job);
    if (job.image) {
        mh_pdf_worker_ask(self->worker, image, job);
    }
    return detail;
}

static void prepare_page(mh_wall *wall, mh_id page) {
    enum {
        MAX_IMAGES = 4
    };
    mh_transform view = mh_viewport_view(mh_view_predict(wall, page), wall->metrics.scale);
    mh_nodes shown = {0};
    mh_board_gather(wall->board, page, mh_apply_to_rect(mh_inverse(view), mh_wall_area(wall)),
                    &shown);
    for (size_t i = 0, count = 0; i < shown.count && count < MAX_IMAGES; i++) {
        const mh_node *node = shown.items[i];
        if (node->object.kind == MH_KIND_IMAGE && node->object.variant) {
            ask_for_whole(wall, node, mh_then(node->object.transform, view), MH_PAGE_NEIGHBOUR);
            count++;
        }
    }
    MH_RELEASE(&shown);
}

static void prepare_neighbours(mh_wall *wall) {
    mh_documents *self = wall->documents;
    mh_id page = wall->camera.now.page;
    if (page == self->prepared_page && wall->camera.choice == self->prepared_choice) {
        return;
    }
    self->prepared_page = page;
    self->prepared_choice = wall->camera.choice;
    mh_pdf_worker_look_at(self->worker, page);
    size_t index = mh_board_page_index(wall->board, page);
    const mh_id neighbours[] = {mh_view_neighbour(wall, index, 1),
                                mh_view_neighbour(wall, index, -1)};
    for (size_t i = 0; i < MH_COUNT(neighbours); i++) {
        if (neighbours[i]) {
            prepare_page(wall, neighbours[i]);
        }
    }
}

void mh_documents_update(mh_wall *wall) {
    if (wall->documents) {
        mh_pdf_worker_finish_ready(wall->documents->worker);
    }
}

mh_time mh_documents_schedule(mh_wall *wall) {
    mh_documents *self = wall->documents;
    if (!self) {
        return HUGE_VAL;
    }
    if (wall->screen == &mh_board_screen) {
        /* A fitted view follows the room in the next round, and then asks for another size. */
        mh_vec2 room = mh_rect_size(mh_chrome_room(wall));
        if (mh_distance(room, self->room) > 0) {
            self->room = room;
            self->prepared_page = 0;
            return 0;
        }
        prepare_neighbours(wall);
    }
    return mh_pdf_worker_schedule(self->worker);
}

void mh_documents_release(mh_wall *wall) {
    mh_documents *self = wall->documents;
    if (!self) {
        return;
    }
    mh_pdf_worker_stop(self->worker);
    MH_EACH (const whole_page, it, &self->wholes) {
        mh_pictures_drop(&wall->painter->pictures, it->key);
    }
    MH_RELEASE(&self->wholes);
    mh_pdf_details_release(&self->details);
    free(self);
    wall->documents = NULL;
}
