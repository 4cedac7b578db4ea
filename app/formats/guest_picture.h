/* An image as guests get it: pixels alone, and blank where a cover lies over it. */
#ifndef MH_FORMATS_GUEST_PICTURE_H
#define MH_FORMATS_GUEST_PICTURE_H

#include "board/covers.h"
#include "pdf/page_service.h"
#include "session/origin.h"

typedef struct mh_guest_picture {
    uint8_t hash[MH_ASSET_HASH_SIZE]; /* of a picture's or PDF's file */
    uint32_t page;                    /* of a PDF, from 1 */
    bool is_clear;                    /* as in mh_page_request */
    mh_masks masks;
    /* What guests call it: `hash`, or with masks one that is different for different masks. */
    uint8_t name[MH_ASSET_HASH_SIZE];
} mh_guest_picture;

/* As it is now. Release its masks. */
mh_guest_picture mh_guest_picture_of(const mh_board *board, const mh_node *image);

/* Does nothing if there are no pixels. */
void mh_pixels_blank(mh_image_pixels *pixels, const mh_masks *masks);

/* Appends a PNG or JPEG file, at most `side` pixels long. `content` is a picture's own file, or
 * empty to have that read from `origin`. Any thread. */
bool mh_guest_picture_make(const mh_guest_picture *picture, mh_origin origin, mh_span content,
                           mh_page_service *service, int side, mh_bytes *file, mh_error *error);

#endif
