#include "capture/services.h"

#include "capture/clipper.h"
#include "capture/painter.h"

#include <string.h>

static void store(void *session, const mh_plugin_picture *picture) {
    if (session && !mh_session_has_asset(session, (mh_span){picture->hash, sizeof picture->hash})) {
        mh_span file = mh_bytes_span(&picture->file);
        mh_asset asset = {.content = {mh_duplicate(file.data, file.size), file.size}};
        memcpy(asset.hash, picture->hash, sizeof asset.hash);
        mh_session_add_hashed_asset(session, asset);
    }
}

static void *open_files(void *session) {
    mh_origin *origin = MH_NEW(mh_origin);
    if (session) {
        *origin = mh_origin_share(mh_origin_of(session));
    }
    return origin;
}

static void close_files(void *origin) {
    mh_origin_release(origin);
    free(origin);
}

static uint8_t *paint(void *origin, const mh_capture_order *order) {
    return mh_capture_paint(*(mh_origin *)origin, order);
}

static bool clip(void *origin, const mh_clip_order *order, mh_bytes *file, mh_error *error) {
    return mh_clip_make(*(mh_origin *)origin, order, file, error);
}

void mh_image_services_attach(mh_plugins *plugins, mh_session *session) {
    mh_plugins_set_image_services(
        plugins, &(mh_image_services){session, store, open_files, close_files, paint, clip});
}
