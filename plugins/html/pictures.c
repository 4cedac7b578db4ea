/* Each picture and PDF page once, with the pixels that its largest showing needs. */
#include "html/compress.h"
#include "html/document.h"

/* Room to zoom: pixels to the board's unit, or more if a small page is to fill such a screen. */
#define PIXELS_PER_UNIT 1.5
#define SCREEN_SIDE 1920.0
#define MAX_PHOTO_SIDE 2048.0
#define MAX_PRINT_SIDE 4096.0
/* A file is replaced only by one that is so much smaller, and a small one is not looked into. */
#define WORTHWHILE_SHARE 0.75
enum {
    SMALL_FILE_BYTES = 16 << 10
};

mh_status find_picture(document *self, mh_id image, size_t *number) {
    bool is_new = false;
    mh_status status = image_number(self->out.job, &self->images, image, number, &is_new);
    if (is_new) {
        LIST_PUSH(&self->pictures, (stored_picture){0});
    }
    return status;
}

static double longer_side(mh_vec2 size) {
    return mh_max(fabs(size.x), fabs(size.y));
}

void measure_picture(document *self, const mh_object *image, const shown_page *page) {
    size_t number = 0;
    if (find_picture(self, image->id, &number) != MH_OK) {
        return;
    }
    mh_vec2 shape = mh_vec(mh_length(image->transform.x_axis) * image->extent.x,
                           mh_length(image->transform.y_axis) * image->extent.y);
    double filling = SCREEN_SIDE / longer_side(mh_rect_size(page->frame));
    double side = longer_side(shape) * mh_max(PIXELS_PER_UNIT, filling);
    stored_picture *picture = &self->pictures.items[number];
    if (side > picture->side) {
        picture->side = side;
        picture->shape = shape;
    }
}

static uint32_t side_for(const stored_picture *picture, const mh_attachment *file) {
    double most = file->type == MH_ATTACHMENT_JPEG ? MAX_PHOTO_SIDE : MAX_PRINT_SIDE;
    double side = picture->side;
    if (file->page_count) {
        /* One that is stretched needs its pixels along the side that is stretched most. */
        mh_vec2 own = file->pages[0];
        side *= longer_side(own) / longer_side(picture->shape) *
                mh_max(fabs(picture->shape.x) / own.x, fabs(picture->shape.y) / own.y);
    }
    return (uint32_t)ceil(mh_clamp(side, 1, legible_side(picture->shape, most)));
}

static void open_picture(printer *out, size_t number, uint32_t orientation) {
    print(out, "<script id=\"image%u\" type=\"text/plain\" data-turn=\"[", number);
    print_matrix(out, orientation_transform(orientation), ",");
    print(out, "]\">");
}

static mh_status shrink(mh_transfer *job, mh_id image, uint32_t side, compressed *smaller) {
    mh_pixels pixels;
    mh_status status = job->out->pixels(job, image, side, &pixels);
    if (status != MH_OK) {
        return status;
    }
    *smaller = compress_pixels(pixels);
    return smaller->bytes ? MH_OK : MH_ERROR_LIMIT;
}

mh_status print_picture(document *self, mh_id image) {
    printer *out = &self->out;
    mh_transfer *job = out->job;
    size_t number = 0;
    mh_attachment file = {.size = sizeof file};
    mh_status status = find_picture(self, image, &number);
    status = status == MH_OK ? job->out->attachment(job, image, &file) : status;
    if (status != MH_OK) {
        return image_left_out(job, status);
    }
    const stored_picture *picture = &self->pictures.items[number];
    uint32_t side = picture->side > 0 ? side_for(picture, &file) : UINT32_MAX;
    bool may_stay =
        file.type == MH_ATTACHMENT_JPEG || (file.type == MH_ATTACHMENT_PNG && !file.turned);
    /* However small its file, a vast picture would take a phone's memory. */
    may_stay = may_stay && longer_side(file.pages[0]) <= mh_max(SCREEN_SIDE, 2.0 * side);
    compressed smaller = {0};
    if (!may_stay || (picture->side > 0 && file.content.size > SMALL_FILE_BYTES)) {
        status = shrink(job, image, side, &smaller);
    }
    if (status == MH_OK && smaller.bytes &&
        (!may_stay || (double)smaller.size < WORTHWHILE_SHARE * (double)file.content.size)) {
        open_picture(out, number, 1);
        print(out, "data:image/%s;base64,", smaller.type);
        print_base64(out, (mh_blob){smaller.bytes, smaller.size});
        print(out, "</script>\n");
    } else if (status == MH_OK) {
        open_picture(out, number, file.orientation);
        status = print_image_uri(out, &(mh_mark){.size = sizeof(mh_mark), .image = image});
        print(out, "</script>\n");
    }
    free(smaller.bytes);
    return status == MH_OK ? MH_OK : image_left_out(job, status);
}
