/* A page's background. */
#ifndef MH_RENDER_PAPER_H
#define MH_RENDER_PAPER_H

#include "display_list/colors.h"
#include "render/canvas.h"

/* Fills the canvas's clip. `view` leads from the board to pixels and does not turn. */
void mh_paper_paint(mh_canvas *canvas, const mh_object *page, mh_transform view);

#endif
