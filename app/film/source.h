/* What a film is made of. */
#ifndef MH_FILM_SOURCE_H
#define MH_FILM_SOURCE_H

#include "display_list/underlays.h"
#include "image/image.h"
#include "session/origin.h"

#include <manyhands/format.h>

typedef struct mh_film_source {
    mh_transfer *job; /* of an export of `board`: it draws objects, and takes progress and faults */
    mh_board *board;  /* is left at the film's last moment */
    mh_underlays *underlays;
    mh_origin origin;                                 /* of the voice */
    char *(*name_page)(mh_transfer *job, mh_id page); /* as a chapter, for free() */
    /* As mh_pdf_draw(). The pixels are for free(). */
    mh_status (*draw_pdf_page)(mh_transfer *job, const mh_node *image, double side, mh_rect *part,
                               mh_image_pixels *pixels);
} mh_film_source;

#endif
