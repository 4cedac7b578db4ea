#include "excalidraw/obsidian.h"
#include "excalidraw/scene.h"
#include "exchange/buffer.h"

#include <string.h>

/* Each file is loaded once, however many elements show it. */
static mh_status handle_of(scene *drawing, const char *id, mh_handle *handle) {
    const json_t *known = json_object_get(drawing->handles, id);
    if (known) {
        *handle = (mh_handle)json_integer_value(known);
        if (!*handle) {
            drawing->job->warn(drawing->job, "further copy of such an image left out");
        }
        return MH_OK;
    }
    const char *url = text_in(json_object_get(drawing->files, id), "dataURL", "");
    buffer bytes = {0};
    mh_attachment file = {0};
    mh_status status = MH_OK;
    if (!*url && drawing->note && obsidian_picture_name(drawing->note, id, &bytes)) {
        status = attach_neighbour_or_warn(drawing->job, bytes.items, "image", &file);
    } else {
        buffer_from_data_url(&bytes, url);
        status = attach_or_warn(drawing->job, buffer_blob(&bytes), "image", &file);
    }
    LIST_RELEASE(&bytes);
    *handle = status == MH_OK ? file.handle : 0;
    json_object_set_new(drawing->handles, id, json_integer((json_int_t)*handle));
    return checked_at(drawing->job, drawing->where, status);
}

/* Excalidraw gives it in pixels of the picture as its browser had it, before any mirroring. */
static mh_status crop_picture(scene *drawing, const json_t *crop, mh_handle *handle) {
    mh_vec2 whole = mh_vec(number_in(crop, "naturalWidth", 0), number_in(crop, "naturalHeight", 0));
    mh_vec2 corner = mh_vec(number_in(crop, "x", 0), number_in(crop, "y", 0));
    mh_vec2 far = mh_add(corner, mh_vec(number_in(crop, "width", 0), number_in(crop, "height", 0)));
    mh_rect part = {0};
    if (whole.x > 0 && whole.y > 0) {
        part = (mh_rect){mh_max(corner.x / whole.x, 0), mh_max(corner.y / whole.y, 0),
                         mh_min(far.x / whole.x, 1), mh_min(far.y / whole.y, 1)};
    }
    mh_transfer *job = drawing->job;
    mh_attachment cropped = {.size = sizeof cropped};
    mh_status status = part.left < part.right && part.top < part.bottom
                           ? job->in->crop(job, *handle, part, &cropped)
                           : MH_ERROR_INVALID;
    if (status == MH_ERROR_INVALID) {
        job->warn(job, "image with an impossible crop shown whole");
        return MH_OK;
    }
    *handle = cropped.handle;
    return checked_at(job, drawing->where, status);
}

mh_status add_image(scene *drawing) {
    mh_transfer *job = drawing->job;
    const json_t *element = drawing->element;
    mh_handle handle = 0;
    mh_status status = handle_of(drawing, text_in(element, "fileId", ""), &handle);
    const json_t *crop = json_object_get(element, "crop");
    if (handle && json_is_object(crop)) {
        status = crop_picture(drawing, crop, &handle);
    }
    if (!handle) {
        return status;
    }
    mh_object image = element_object(drawing, MH_KIND_IMAGE, false);
    image.color = 0;
    if (number_in(element, "opacity", 100) < 100) {
        job->warn(job, "translucent image shown opaque");
    }
    const json_t *scale = json_object_get(element, "scale");
    bool flips_x = json_number_value(json_array_get(scale, 0)) < 0;
    bool flips_y = json_number_value(json_array_get(scale, 1)) < 0;
    mh_transform mirror = {{flips_x ? -1 : 1, 0},
                           {0, flips_y ? -1 : 1},
                           {flips_x ? image.extent.x : 0, flips_y ? image.extent.y : 0}};
    image.transform = mh_then(mirror, image.transform);
    return checked_at(job, drawing->where, job->in->add_image(job, &image, handle, &drawing->made));
}
