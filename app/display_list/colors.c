#include "display_list/colors.h"

#include <math.h>

static double channel(mh_color color, int shift) {
    return (color >> shift & 0xFF) / 255.0;
}

static double luma(mh_color color) {
    return 0.299 * channel(color, 24) + 0.587 * channel(color, 16) + 0.114 * channel(color, 8);
}

mh_color mh_color_mix(mh_color from, mh_color to, double share) {
    mh_color mixed = from & 0xFF;
    for (int shift = 8; shift <= 24; shift += 8) {
        double value = channel(from, shift) + share * (channel(to, shift) - channel(from, shift));
        mixed |= (mh_color)lround(value * 255) << shift;
    }
    return mixed;
}

bool mh_paper_is_dark(mh_color paper) {
    return luma(paper) < 0.4;
}

mh_color mh_paper_adapt_ink(mh_color paper, mh_color ink) {
    const double black = 0.16;
    const double readable = 0.56;
    double lightness = luma(ink);
    if (!ink || !mh_paper_is_dark(paper) || lightness >= readable) {
        return ink;
    }
    return mh_color_mix(ink, 0xFFFFFFFF,
                        lightness < black ? 0.94 : (readable - lightness) / (1 - lightness));
}

mh_color mh_paper_adapt_card(mh_color paper, mh_color card) {
    return mh_paper_is_dark(paper) ? mh_color_mix(card, paper, 0.66) : card;
}
