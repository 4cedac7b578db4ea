/* The pixels of the pictures, PDF pages and emoji that a film has shown lately. */
#ifndef MH_FILM_IMAGE_CACHE_H
#define MH_FILM_IMAGE_CACHE_H

#include "film/source.h"

typedef struct mh_film_image {
    uint64_t content;
    double side;
    mh_rect part;           /* that the pixels show, from 0 to 1 */
    mh_image_pixels pixels; /* none if it is damaged or missing */
} mh_film_image;

/* Set the first, and zero the rest. */
typedef struct mh_film_images {
    const mh_film_source *source;
    MH_ARRAY(mh_film_image) kept; /* the last used is last */
} mh_film_images;

typedef struct mh_film_image_request {
    mh_id image;
    mh_vec2 size;   /* of all of it, in the film's pixels */
    mh_rect part;   /* that is in view, from 0 to 1 */
    bool is_moving; /* so pixels of about that size will do */
} mh_film_image_request;

/* The pixels last until the next call. */
mh_status mh_film_images_get(mh_film_images *images, mh_film_image_request request,
                             mh_film_image *image);
void mh_film_images_release(mh_film_images *images);

#endif
