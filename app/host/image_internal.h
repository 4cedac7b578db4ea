/* Private: what the files of the SDK's image table share. */
#ifndef MH_HOST_IMAGE_INTERNAL_H
#define MH_HOST_IMAGE_INTERNAL_H

#include "base/map.h"
#include "host/callback.h"
#include "host/images.h"

typedef struct mh_plugin_pictures {
    mh_map by_handle;
    size_t count, bytes;                  /* also of those that only overlays hold */
    struct mh_incoming_picture *incoming; /* or NULL */
} mh_plugin_pictures;

typedef struct mh_captures {
    MH_ARRAY(struct mh_pending_capture *) pending; /* oldest first */
    struct mh_worker *worker;                      /* NULL until one is needed */
    size_t clips;                                  /* that it has been given */
} mh_captures;

extern const mh_image_api mh_image_table;

/* pictures.c: `load` in three steps, so that the wall hashes a child's file piece by piece. */
mh_status mh_picture_load_begin(mh_loaded_plugin *plugin, size_t size);
mh_status mh_picture_load_append(mh_loaded_plugin *plugin, mh_span part);
mh_status mh_picture_load_finish(mh_loaded_plugin *plugin, mh_handle *handle, mh_vec2 *size);
/* Lists one that has no file yet. */
mh_plugin_picture *mh_picture_add(mh_loaded_plugin *plugin, mh_handle handle, mh_vec2 size);
mh_status mh_picture_find(const mh_host *host, mh_handle handle, mh_plugin_picture **picture);
/* Ignores NULL. */
void mh_picture_release(mh_plugin_picture *picture);
void mh_pictures_unload_all(mh_loaded_plugin *plugin);

/* clips.c */
mh_status mh_clip_start(const mh_host *host, uint32_t seat, mh_id id, mh_rect part, mh_vec2 offset);

/* captures.c */
/* Starts it if there is none. */
struct mh_worker *mh_captures_worker(mh_plugins *plugins);
mh_status mh_capture_start(const mh_host *host, const mh_capture *given);
/* Those that its present callback is given; empty if there are none. */
mh_span mh_capture_pixels(const mh_loaded_plugin *plugin);
void mh_capture_end_callback(mh_loaded_plugin *plugin);
void mh_captures_drop(mh_loaded_plugin *plugin);
void mh_captures_tick(mh_plugins *plugins);
double mh_captures_time_to_wait(const mh_plugins *plugins);
void mh_captures_release(mh_plugins *plugins);

#endif
