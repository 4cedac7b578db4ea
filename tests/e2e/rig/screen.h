/* What the display shows. Colours are 0xRRGGBB. */
#ifndef RIG_SCREEN_H
#define RIG_SCREEN_H

#include <manyhands/geometry.h>
#include <stdint.h>

uint32_t screen_pixel(mh_vec2 at);
/* Whether a touch there has left dark ink. Wine cuts positions down by up to a pixel each way, so
 * this looks at the pixel in between. */
bool screen_is_inked(mh_vec2 at);
/* How many pixels of `area` are not near `color`: the ink on a background. */
size_t screen_count_unlike(mh_rect area, uint32_t color);
/* Equal for equal pictures. */
uint64_t screen_hash(mh_rect area);
void screen_save(const char *png_path);
/* How far that colour reaches from `inside`, straight up, down, left and right. */
mh_rect screen_area_of_color(mh_vec2 inside, uint32_t color);

/* No channel differs by more than 24 of 255. */
bool color_is_near(uint32_t a, uint32_t b);
/* Under half brightness. */
bool color_is_dark(uint32_t color);

#endif
