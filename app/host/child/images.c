/* The image table in a child. The wall holds the pictures' files, and the child only their handles.
 */
#include "host/child/state.h"

static mh_status package_file(const mh_host *host, const char *name, mh_blob *content) {
    return mh_image_table.package_file(host, name, content);
}

static mh_status send_file(mh_blob file) {
    mh_status status =
        mh_child_call((mh_call){.function = MH_CALL_BEGIN_PICTURE, .id = file.size}, NULL);
    for (size_t sent = 0; status == MH_OK && sent < file.size; sent += MH_PICTURE_PART_BYTES) {
        size_t left = file.size - sent;
        mh_message_put_array(mh_child_begin_call((mh_call){.function = MH_CALL_APPEND_PICTURE}),
                             file.data + sent,
                             left < MH_PICTURE_PART_BYTES ? left : MH_PICTURE_PART_BYTES, 1);
        status = mh_child_finish_call(NULL).status;
    }
    return status;
}

static mh_status load(const mh_host *host, mh_blob file, mh_handle *picture, mh_vec2 *size) {
    if (!host || !file.data || !file.size || !picture) {
        return MH_ERROR_INVALID;
    }
    mh_status status = send_file(file);
    /* The wall may have yet to hear of what was unloaded. */
    if (status == MH_ERROR_LIMIT && mh_child.drawing.count) {
        mh_child_send_drawing();
        status = send_file(file);
    }
    if (status != MH_OK) {
        return status;
    }
    mh_reader arrays;
    mh_vec2 own_size;
    mh_child_begin_call((mh_call){.function = MH_CALL_FINISH_PICTURE});
    mh_reply reply = mh_child_finish_call(&arrays);
    MH_TAKE(&arrays, own_size);
    if (reply.status == MH_OK) {
        *picture = reply.value;
        *(size ? size : &own_size) = mh_picture_add(mh_child.plugin, *picture, own_size)->size;
    }
    return reply.status;
}

/* It must not overtake the drawing that uses the picture. */
static mh_status unload(const mh_host *host, mh_handle picture) {
    mh_status status = mh_image_table.unload(host, picture);
    if (status == MH_OK) {
        mh_child_note_drawing((mh_call){.function = MH_CALL_UNLOAD_PICTURE, .id = picture});
    }
    return status;
}

static mh_status add_to_board(const mh_host *host, mh_handle step, const mh_object *given,
                              mh_handle picture, mh_id *added) {
    mh_object image;
    mh_status status = mh_sized_read(&image, sizeof image, given)
                           ? mh_picture_find(host, picture, &(mh_plugin_picture *){NULL})
                           : MH_ERROR_INVALID;
    if (status != MH_OK) {
        return status;
    }
    mh_bytes *message = mh_child_begin_call(
        (mh_call){.function = MH_CALL_ADD_IMAGE, .handle = step, .id = picture});
    mh_child_put_object(message, &image, true);
    return mh_child_finish_change(0, added);
}

static mh_status add_to_overlay(const mh_host *host, mh_handle overlay, mh_handle picture,
                                mh_rect area) {
    mh_status status = mh_image_table.add_to_overlay(host, overlay, picture, area);
    if (status == MH_OK) {
        mh_child_note_drawing((mh_call){.function = MH_CALL_DRAW_IMAGE,
                                        .handle = overlay,
                                        .id = picture,
                                        .from = {area.left, area.top},
                                        .to = {area.right, area.bottom}});
    }
    return status;
}

static mh_status capture(const mh_host *host, const mh_capture *given) {
    mh_capture asked;
    if (!host || !mh_sized_read(&asked, sizeof asked, given) || !asked.done) {
        return MH_ERROR_INVALID;
    }
    mh_status status = mh_child_call((mh_call){.function = MH_CALL_CAPTURE,
                                               .number = asked.width,
                                               .id = asked.page,
                                               .from = {asked.area.left, asked.area.top},
                                               .to = {asked.area.right, asked.area.bottom}},
                                     NULL);
    if (status == MH_OK) {
        MH_PUSH(&mh_child.captures, asked);
    }
    return status;
}

static mh_status clip(const mh_host *host, uint32_t seat, mh_id image, mh_rect part,
                      mh_vec2 offset) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    mh_bytes *message = mh_child_begin_call((mh_call){.function = MH_CALL_CLIP,
                                                      .number = seat,
                                                      .id = image,
                                                      .from = {part.left, part.top},
                                                      .to = {part.right, part.bottom}});
    MH_PUT(message, offset);
    return mh_child_finish_call(NULL).status;
}

/* Fetches the pixels, as one message of them all would hold the wall up. */
static void finish_capture(const mh_host *host, mh_status status, const mh_pixels *measured,
                           void *data) {
    (void)data;
    mh_capture asked = mh_child.captures.items[0];
    MH_REMOVE(&mh_child.captures, 0);
    mh_pixels pixels = measured ? *measured : (mh_pixels){0};
    mh_bytes rgba = {0};
    while (status == MH_OK && rgba.count < (size_t)4 * pixels.width * pixels.height) {
        mh_reader arrays;
        size_t size = 0;
        mh_child_begin_call((mh_call){.function = MH_CALL_READ_CAPTURE, .id = rgba.count});
        status = mh_child_finish_call(&arrays).status;
        const void *part = mh_message_take_array(&arrays, 1, &size);
        mh_bytes_append(&rgba, part, size);
    }
    pixels.rgba = mh_lend(mh_child.owner, rgba.items);
    asked.done(host, status, status == MH_OK ? &pixels : NULL, asked.data);
}

void mh_child_take_capture(mh_callback *callback) {
    callback->done = finish_capture;
}

const mh_image_api mh_child_image_table = {
    .size = sizeof(mh_image_api),
    .package_file = package_file,
    .load = load,
    .unload = unload,
    .add_to_board = add_to_board,
    .add_to_overlay = add_to_overlay,
    .capture = capture,
    .clip = clip,
};
