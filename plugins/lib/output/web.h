/* Paths, colours and glyphs as SVG and a browser's canvas both take them. */
#ifndef OUTPUT_WEB_H
#define OUTPUT_WEB_H

#include "output/printer.h"

/* Glyphs are written this large, so that their numbers need no decimals. */
#define GLYPH_UNITS_PER_EM 2000.0

/* SVG path data, with every number multiplied by `scale`. */
void print_path(printer *out, mh_polygons path, bool closed, double scale, int decimals);
/* "#rrggbb" */
void print_rgb(printer *out, mh_color color);

/* Which glyphs have been written. Zeroed, none. */
typedef LIST(uint8_t *) glyph_set;

/* Whether it was not in the set, which it now is. */
bool glyph_set_add(glyph_set *set, uint32_t font, uint32_t index);
void glyph_set_release(glyph_set *set);

#endif
