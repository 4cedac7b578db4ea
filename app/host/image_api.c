/* The SDK's image table. */
#include "base/log.h"
#include "host/internal.h"
#include "package/own_files.h"

enum {
    MAX_NAME_BYTES = 4096
};

void mh_plugins_set_image_services(mh_plugins *plugins, const mh_image_services *services) {
    plugins->image_services = *services;
}

static mh_status package_file(const mh_host *host, const char *name, mh_blob *content) {
    if (!host || !mh_text_is_valid(name, MAX_NAME_BYTES) || !content) {
        return MH_ERROR_INVALID;
    }
    const mh_loaded_plugin *plugin = mh_plugin_of(host);
    mh_bytes file = {0};
    mh_error cause;
    if (!mh_own_file_find(plugin->folder, plugin->description.id, name, &file, &cause)) {
        mh_log("the plugin %s cannot have its file %s: %s", plugin->description.id,
               mh_package_path_is_safe(name) ? name : "of that name", cause.message);
        MH_RELEASE(&file);
        return MH_ERROR_NOT_FOUND;
    }
    *content = (mh_blob){mh_lend(plugin->owner, file.items), file.count};
    return MH_OK;
}

static mh_status load(const mh_host *host, mh_blob file, mh_handle *picture, mh_vec2 *size) {
    if (!host || !file.data || !file.size || !picture) {
        return MH_ERROR_INVALID;
    }
    mh_loaded_plugin *plugin = mh_plugin_of(host);
    mh_status status = mh_picture_load_begin(plugin, file.size);
    status =
        status == MH_OK ? mh_picture_load_append(plugin, (mh_span){file.data, file.size}) : status;
    return status == MH_OK ? mh_picture_load_finish(plugin, picture, size) : status;
}

static mh_status unload(const mh_host *host, mh_handle handle) {
    mh_plugin_picture *picture = NULL;
    mh_status status = mh_picture_find(host, handle, &picture);
    if (status == MH_OK) {
        mh_picture_release(mh_map_remove(&picture->plugin->pictures.by_handle, handle));
    }
    return status;
}

static mh_status add_to_board(const mh_host *host, mh_handle step, const mh_object *given,
                              mh_handle handle, mh_id *added) {
    mh_object image;
    mh_plugin_picture *picture = NULL;
    mh_status status = mh_sized_read(&image, sizeof image, given)
                           ? mh_picture_find(host, handle, &picture)
                           : MH_ERROR_INVALID;
    if (status != MH_OK) {
        return status;
    }
    /* A variant would make it a page of a PDF. */
    if ((image.kind && image.kind != MH_KIND_IMAGE) || image.variant) {
        return MH_ERROR_INVALID;
    }
    const mh_image_services *session = &picture->plugin->owner->image_services;
    if (!session->store) {
        return MH_ERROR_REFUSED;
    }
    image.kind = MH_KIND_IMAGE;
    image.extent = image.extent.x == 0 && image.extent.y == 0 ? picture->size : image.extent;
    status = mh_object_add(host, step, &image, (mh_point_list){0},
                           (mh_span){picture->hash, sizeof picture->hash}, added);
    if (status == MH_OK) {
        session->store(session->context, picture);
    }
    return status;
}

static mh_status add_to_overlay(const mh_host *host, mh_handle overlay, mh_handle handle,
                                mh_rect area) {
    mh_overlay_item item = {.kind = MH_ITEM_IMAGE, .bounds = area};
    mh_status status =
        mh_area_is_valid(area) ? mh_picture_find(host, handle, &item.picture) : MH_ERROR_INVALID;
    status = status == MH_OK ? mh_overlay_add_item(host, overlay, item) : status;
    if (status == MH_OK) {
        item.picture->holders++;
    }
    return status;
}

const mh_image_api mh_image_table = {
    .size = sizeof(mh_image_api),
    .package_file = package_file,
    .load = load,
    .unload = unload,
    .add_to_board = add_to_board,
    .add_to_overlay = add_to_overlay,
    .capture = mh_capture_start,
    .clip = mh_clip_start,
};
