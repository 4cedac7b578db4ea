/* Pictures: a package's own files, images on the board and in overlays, and the board's pixels. The
 * table is `host->images`, since ABI 2.
 *
 * Each function returns MH_ERROR_INVALID for a bad argument, MH_ERROR_NOT_FOUND for a handle or
 * page that is gone, and MH_ERROR_LIMIT past these limits. */
#ifndef MANYHANDS_IMAGE_H
#define MANYHANDS_IMAGE_H

#include "object.h"

#define MH_MAX_PICTURE_BYTES 4194304 /* of one that is loaded */
/* For one plugin. A picture counts until it is unloaded and in no overlay. */
#define MH_MAX_PICTURES 1024
#define MH_MAX_ALL_PICTURE_BYTES 67108864
#define MH_MAX_CAPTURE_SIDE 2048
#define MH_MAX_CAPTURES 8 /* that one plugin is waiting for */
#define MH_MAX_CLIPS 16   /* that all plugins together are waiting for */

/* Rows from the top, without padding; red, green, blue and alpha bytes, premultiplied. */
typedef struct mh_pixels {
    uint32_t width, height;
    const uint8_t *rgba;
} mh_pixels;

/* A part of a page as an export shows it: its paper and objects, and no overlay. */
typedef struct mh_capture {
    uint32_t size;
    uint32_t width; /* in pixels; the height follows from `area` */
    mh_id page;     /* 0: the one in view */
    mh_rect area;
    /* Called once, with the rights of the call, unless the plugin stops first. `pixels` is lent,
     * and NULL unless MH_OK. */
    void (*done)(const mh_host *host, mh_status status, const mh_pixels *pixels, void *data);
    void *data;
} mh_capture;

typedef struct mh_image_api {
    uint32_t size;

    /* A file of any kind that the manifest lists under "files", by that name; otherwise
     * MH_ERROR_NOT_FOUND. It is read from the disk on each call.
     * [callback; copies name, lends content->data] */
    mh_status (*package_file)(const mh_host *host, const char *name, mh_blob *content);

    /* Keeps a PNG or JPEG file until `unload` or until the plugin stops. Only its header is checked
     * here. `size` gets its width and height in pixels, and may be NULL. [callback; copies file] */
    mh_status (*load)(const mh_host *host, mh_blob file, mh_handle *picture, mh_vec2 *size);
    /* Images and overlays that show it go on doing so. [callback] */
    mh_status (*unload)(const mh_host *host, mh_handle picture);

    /* Adds an image on top of its page, stretched from (0, 0) to its extent, or of its own size if
     * that is zero. Leave its `kind` and `variant` zero. The session keeps the file, once however
     * often it is added. `added` may be NULL. [callback; copies image] */
    mh_status (*add_to_board)(const mh_host *host, mh_handle step, const mh_object *image,
                              mh_handle picture, mh_id *added);
    /* Draws it over `area`, above what the overlay already holds. [callback] */
    mh_status (*add_to_overlay)(const mh_host *host, mh_handle overlay, mh_handle picture,
                                mh_rect area);

    /* Has the area painted as it is now, while the wall goes on. An image whose file is damaged or
     * missing is left out. [callback; copies capture, keeps capture->data] */
    mh_status (*capture)(const mh_host *host, const mh_capture *capture);

    /* Has a part of an image or PDF page made an image of its own, while the wall goes on. `part`
     * is in shares of its width and height. The clip is then added `offset` away from that part,
     * with the covers that lie over it, as a step of the seat's, and is selected. The wall tells of
     * a failure. MH_ERROR_REFUSED for a guest. [callback] */
    mh_status (*clip)(const mh_host *host, uint32_t seat, mh_id image, mh_rect part,
                      mh_vec2 offset);
} mh_image_api;

#endif
