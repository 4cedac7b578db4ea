/* Drawing laid-out text. Each glyph is rasterised at the size and angle at which it shows, so text
 * is sharp at any zoom. */
#ifndef MH_RENDER_TEXT_PAINTER_H
#define MH_RENDER_TEXT_PAINTER_H

#include "render/canvas.h"
#include "text/layout.h"

typedef struct mh_text_painter mh_text_painter;

mh_text_painter *mh_text_painter_create(mh_canvas *canvas, mh_fonts *fonts);
void mh_text_painter_destroy(mh_text_painter *text_painter);

/* `place` leads from the layout's coordinates to pixels. */
void mh_text_painter_draw(mh_text_painter *text_painter, const mh_layout *layout,
                          mh_transform place, mh_color color);

#endif
