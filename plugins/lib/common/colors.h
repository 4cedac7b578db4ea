/* Colours derived from a seat's or the paper's. */
#ifndef COMMON_COLORS_H
#define COMMON_COLORS_H

#include <manyhands/plugin.h>

#define COLOR_WHITE 0xFFFFFFFFU
#define COLOR_DARK_INK 0x1B1F27FFU

/* Only the lowest byte of `alpha` counts, so it may be another colour. */
mh_color color_with_alpha(mh_color color, uint32_t alpha);
mh_color color_lightened(mh_color color, double share_of_white);
/* From 0 to 1. */
double color_brightness(mh_color color);
bool paper_is_dark(mh_color paper);
/* For thin lines, which an accent is too dim for on dark paper. */
mh_color accent_on_paper(mh_color accent, mh_color paper);

#endif
