/* Plugins' pictures and captures, as the wall and its services see them. */
#ifndef MH_HOST_IMAGES_H
#define MH_HOST_IMAGES_H

#include "base/cancel.h"
#include "host/plugins.h"

/* A PNG or JPEG file that a plugin has loaded. Its handle and each overlay item hold it. */
typedef struct mh_plugin_picture {
    mh_loaded_plugin *plugin;
    size_t holders;
    mh_bytes file; /* empty in a child, which leaves it to the wall */
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_vec2 size;
} mh_plugin_picture;

typedef struct mh_capture_order {
    mh_board *board; /* the painter's own */
    mh_id page;
    mh_rect area;
    uint32_t width, height;
    bool has_plain_paper; /* only the page's colour: no pattern, and no edge of a sheet */
    mh_cancel_check cancel_check;
    bool is_for_guest; /* so that nothing shows through at a cover's edge either */
} mh_capture_order;

typedef struct mh_clip_order {
    uint8_t hash[MH_ASSET_HASH_SIZE];
    uint32_t page; /* of a PDF, from 1 */
    mh_rect part;
    mh_cancel_check cancel_check;
} mh_clip_order;

/* What the host needs of a session; app/capture has it. */
typedef struct mh_image_services {
    void *context;
    /* Has the session keep the file, unless it does already. */
    void (*store)(void *context, const mh_plugin_picture *picture);
    /* A way to the files that the session has now, which any thread may use and close. */
    void *(*open_files)(void *context);
    void (*close_files)(void *files);
    /* On a worker's thread. Returns the pixels, for free(), or NULL. */
    uint8_t *(*paint)(void *files, const mh_capture_order *order);
    /* Likewise. Appends the clip's file. */
    bool (*clip)(void *files, const mh_clip_order *order, mh_bytes *file, mh_error *error);
} mh_image_services;

/* Without them, `add_to_board`, `capture` and `clip` are refused. */
void mh_plugins_set_image_services(mh_plugins *plugins, const mh_image_services *services);
/* For a host with no loop. Waits until the clips and captures that were asked for so far are made,
 * and hands them over. A child gets one at a time, so settle and call this until it returns false,
 * which says that there were none. */
bool mh_plugins_finish_captures(mh_plugins *plugins);

#endif
