#include "platform/screen_size.h"

#define MM_PER_INCH 25.4
#define ASSUMED_INCHES 86.0

/* 0 if the size is not credible. Projectors and televisions report their aspect ratio as a size,
 * and for a device that reports nothing the system makes one up from 96 dpi. */
static double credible_pixels_per_mm(mh_reported_size size) {
    double long_mm = mh_max(size.millimetres.x, size.millimetres.y);
    double short_mm = mh_min(size.millimetres.x, size.millimetres.y);
    double long_pixels = mh_max(size.pixels.x, size.pixels.y);
    bool is_a_ratio = (long_mm == 160 && (short_mm == 90 || short_mm == 100)) ||
                      (long_mm == 1600 && short_mm == 900);
    bool is_made_up = fabs(long_mm - long_pixels * MM_PER_INCH / 96) <= 1;
    if (!(short_mm >= 50) || is_a_ratio || is_made_up) {
        return 0;
    }
    double along = long_pixels / long_mm;
    double across = mh_min(size.pixels.x, size.pixels.y) / short_mm;
    return fabs(along / across - 1) < 0.1 && along > 0.3 && along < 25 ? along : 0;
}

double mh_screen_width_mm(double inches, mh_vec2 pixels) {
    return inches * MM_PER_INCH * pixels.x / mh_length(pixels);
}

mh_screen_size mh_screen_size_choose(double set_width_mm, mh_reported_size display,
                                     const mh_reported_size *digitizers, size_t count) {
    mh_vec2 pixels = display.pixels.x > 0 ? display.pixels : mh_vec(1920, 1080);
    if (set_width_mm > 0) {
        return (mh_screen_size){pixels.x / set_width_mm, MH_SIZE_OF_SETTING};
    }
    /* Of a laptop's own touch screen and the wall that mirrors it, the wall is the larger. */
    double coarsest = HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        double measured = credible_pixels_per_mm(digitizers[i]);
        coarsest = measured > 0 ? mh_min(coarsest, measured) : coarsest;
    }
    if (coarsest < HUGE_VAL) {
        return (mh_screen_size){coarsest, MH_SIZE_OF_DIGITIZER};
    }
    double measured = credible_pixels_per_mm(display);
    return measured > 0 ? (mh_screen_size){measured, MH_SIZE_OF_DISPLAY}
                        : (mh_screen_size){pixels.x / mh_screen_width_mm(ASSUMED_INCHES, pixels),
                                           MH_SIZE_ASSUMED};
}
