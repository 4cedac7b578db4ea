/* How large a pixel is, from sources that may each be missing or wrong. */
#ifndef MH_PLATFORM_SCREEN_SIZE_H
#define MH_PLATFORM_SCREEN_SIZE_H

#include <manyhands/geometry.h>
#include <stddef.h>

typedef enum mh_size_source {
    MH_SIZE_ASSUMED, /* an 86-inch wall */
    MH_SIZE_OF_DISPLAY,
    MH_SIZE_OF_DIGITIZER,
    MH_SIZE_OF_SETTING,
} mh_size_source;

/* What a display or a digitizer says of itself. Either may be turned a quarter. */
typedef struct mh_reported_size {
    mh_vec2 pixels, millimetres;
} mh_reported_size;

typedef struct mh_screen_size {
    double pixels_per_mm;
    mh_size_source source;
} mh_screen_size;

/* `set_width_mm` is the user's word, or 0. The digitizers are those that lie over the display. They
 * come before it, since mirrored displays report the wrong monitor. */
mh_screen_size mh_screen_size_choose(double set_width_mm, mh_reported_size display,
                                     const mh_reported_size *digitizers, size_t count);

/* The width of a screen with that diagonal and the shape of `pixels`. */
double mh_screen_width_mm(double inches, mh_vec2 pixels);

#endif
