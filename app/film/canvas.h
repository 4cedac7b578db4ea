/* A picture of one view of a page, of which only what is damaged is painted again. */
#ifndef MH_FILM_CANVAS_H
#define MH_FILM_CANVAS_H

#include "film/changes.h"
#include "film/image_cache.h"
#include "film/picture.h"

/* Zeroed, it shows nothing and can be released. */
typedef struct mh_film_canvas {
    mh_film_picture picture;
    mh_film_blocks damaged;
    mh_id page;
    mh_transform view; /* from the board to pixels; it does not turn */
    bool is_draft;     /* its images need not be at their sharpest */
} mh_film_canvas;

mh_film_canvas mh_film_canvas_create(int width, int height);
void mh_film_canvas_release(mh_film_canvas *canvas);

/* All of it, in pixels. */
mh_rect mh_film_canvas_area(const mh_film_canvas *canvas);
/* Damages all of it. */
void mh_film_canvas_aim(mh_film_canvas *canvas, mh_id page, mh_transform view);
/* `bounds` are on the board. */
void mh_film_canvas_damage(mh_film_canvas *canvas, mh_id page, mh_rect bounds);
mh_status mh_film_canvas_paint(mh_film_canvas *canvas, mh_film_images *images,
                               const mh_film_changes *changes);

#endif
