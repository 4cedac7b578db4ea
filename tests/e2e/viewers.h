/* What other programs show of a file. Names are within the scratch folder. */
#ifndef E2E_VIEWERS_H
#define E2E_VIEWERS_H

#include "image/image.h"
#include "rig/rig.h"

/* Runs a command that must succeed, and returns what it printed. */
#define output_of(...) output_of_words(WORDS(__VA_ARGS__))
const char *output_of_words(const char *const *words);

typedef mh_image_pixels picture;

picture picture_read(const char *name);
/* A page from 1, at a pixel to the unit. Poppler must have no complaint. */
picture picture_from_poppler(const char *name, int page);
/* Chromium's virtual clock runs timers, but no frames. After this script, a page has them. */
#define PICTURE_TIMED_FRAMES                                                                       \
    "requestAnimationFrame = (f) => setTimeout(() => f(performance.now()), 50);"                   \
    "cancelAnimationFrame = (id) => clearTimeout(id);"
/* In a window that holds `size`. *document gets the page's DOM, once its scripts have run. */
picture picture_from_chromium(const char *name, mh_vec2 size, const char **document);
picture picture_from_screen(mh_rect area);
picture picture_part(picture whole, mh_rect part);

/* 0xRRGGBB */
uint32_t picture_pixel(picture it, int x, int y);
/* How many pixels of either are unlike all within one pixel of the same place in the other. */
size_t picture_difference(picture a, picture b);
/* Programs smooth edges differently, so a few pixels may differ, though fewer than a letter has. */
#define MAX_UNLIKE_PIXELS 30
#define assert_alike(a, b) ck_assert_uint_le(picture_difference(a, b), MAX_UNLIKE_PIXELS)

#endif
