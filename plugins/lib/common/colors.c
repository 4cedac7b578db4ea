#include "common/colors.h"

mh_color color_with_alpha(mh_color color, uint32_t alpha) {
    return (color & ~0xFFU) | (alpha & 0xFFU);
}

mh_color color_lightened(mh_color color, double share_of_white) {
    for (unsigned shift = 8; shift < 32; shift += 8) {
        color += (mh_color)((0xFF - (color >> shift & 0xFF)) * share_of_white) << shift;
    }
    return color;
}

double color_brightness(mh_color color) {
    return (0.299 * (color >> 24) + 0.587 * (color >> 16 & 0xFF) + 0.114 * (color >> 8 & 0xFF)) /
           0xFF;
}

bool paper_is_dark(mh_color paper) {
    return color_brightness(paper) < 0.5;
}

mh_color accent_on_paper(mh_color accent, mh_color paper) {
    return paper_is_dark(paper) ? color_lightened(accent, 0.4) : accent;
}
