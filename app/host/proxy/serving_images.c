/* A child's calls to the image table. */
#include "host/internal.h"
#include "host/proxy/serving.h"

enum {
    CAPTURE_PART_BYTES = 512 << 10
};

/* The child keeps the capture's function. */
static void no_done(const mh_host *host, mh_status status, const mh_pixels *pixels, void *data) {
    (void)host, (void)status, (void)pixels, (void)data;
    abort();
}

static mh_rect area_of(const mh_call *call) {
    return (mh_rect){call->from.x, call->from.y, call->to.x, call->to.y};
}

static mh_status append_picture(mh_request *it) {
    mh_span part;
    part.data = mh_message_take_array(it->reader, 1, &part.size);
    it->reader->failed |= part.size > MH_PICTURE_PART_BYTES;
    return it->reader->failed ? MH_ERROR_INVALID
                              : mh_picture_load_append(mh_plugin_of(it->host), part);
}

static mh_status finish_picture(mh_request *it) {
    mh_vec2 size = {0};
    mh_status status = mh_picture_load_finish(mh_plugin_of(it->host), &it->reply.value, &size);
    MH_PUT(it->arrays, size);
    return status;
}

static mh_status add_image(mh_request *it) {
    mh_object image = mh_request_take_object(it);
    return it->host->images->add_to_board(it->host, it->call.handle, &image, it->call.id,
                                          &it->reply.value);
}

static mh_status clip(mh_request *it) {
    mh_vec2 offset;
    MH_TAKE(it->reader, offset);
    return it->reader->failed ? MH_ERROR_INVALID
                              : it->host->images->clip(it->host, it->call.number, it->call.id,
                                                       area_of(&it->call), offset);
}

static mh_status read_capture(mh_request *it) {
    mh_span pixels = mh_capture_pixels(mh_plugin_of(it->host));
    if (it->call.id >= pixels.size) {
        return MH_ERROR_NOT_FOUND;
    }
    size_t left = pixels.size - (size_t)it->call.id;
    mh_message_put_array(it->arrays, pixels.data + it->call.id,
                         left < CAPTURE_PART_BYTES ? left : CAPTURE_PART_BYTES, 1);
    return MH_OK;
}

bool mh_serve_images(mh_request *it) {
    const mh_call *call = &it->call;
    mh_status *status = &it->reply.status;
    switch (call->function) {
    case MH_CALL_BEGIN_PICTURE:
        *status = mh_picture_load_begin(mh_plugin_of(it->host), (size_t)call->id);
        return true;
    case MH_CALL_APPEND_PICTURE:
        *status = append_picture(it);
        return true;
    case MH_CALL_FINISH_PICTURE:
        *status = finish_picture(it);
        return true;
    case MH_CALL_ADD_IMAGE:
        *status = add_image(it);
        return true;
    case MH_CALL_CLIP:
        *status = clip(it);
        return true;
    case MH_CALL_CAPTURE:
        *status = it->host->images->capture(it->host, &(mh_capture){.size = sizeof(mh_capture),
                                                                    .width = call->number,
                                                                    .page = call->id,
                                                                    .area = area_of(call),
                                                                    .done = no_done});
        return true;
    case MH_CALL_READ_CAPTURE:
        *status = read_capture(it);
        return true;
    default:
        return false;
    }
}

bool mh_serve_image_drawing(const mh_host *host, const mh_call *call) {
    if (call->function == MH_CALL_DRAW_IMAGE) {
        host->images->add_to_overlay(host, call->handle, call->id, area_of(call));
        return true;
    }
    if (call->function == MH_CALL_UNLOAD_PICTURE) {
        host->images->unload(host, call->id);
        return true;
    }
    return false;
}
