#include "board/viewport.h"

#define LEAST_ZOOM 0.01
#define MAX_ZOOM 32.0
#define MAX_FITTING_ZOOM 2.0
/* Well inside what a board can hold, so that all that is in view can be drawn on. */
#define FARTHEST_CORNER (MH_MAX_COORDINATE / 10)

mh_viewport mh_viewport_limited(mh_viewport viewport) {
    viewport.zoom = mh_clamp(viewport.zoom, LEAST_ZOOM, MAX_ZOOM);
    viewport.corner = mh_vec(mh_clamp(viewport.corner.x, -FARTHEST_CORNER, FARTHEST_CORNER),
                             mh_clamp(viewport.corner.y, -FARTHEST_CORNER, FARTHEST_CORNER));
    return viewport;
}

/* On whole pixels, so that a pan can slide the picture and need not paint it again. */
mh_transform mh_viewport_view(mh_viewport viewport, double scale) {
    double pixels = viewport.zoom * scale;
    mh_vec2 origin = mh_scale(viewport.corner, -pixels);
    return mh_placement(mh_vec(round(origin.x), round(origin.y)), 0, pixels);
}

mh_viewport mh_viewport_moved(mh_viewport viewport, double scale, mh_vec2 from, mh_vec2 to,
                              double zoom) {
    mh_vec2 held = mh_add(viewport.corner, mh_scale(from, 1 / (viewport.zoom * scale)));
    viewport.keeps_fitting = false;
    viewport.fit = MH_FIT_NONE;
    viewport.zoom = mh_clamp(viewport.zoom * zoom, LEAST_ZOOM, MAX_ZOOM);
    viewport.corner = mh_sub(held, mh_scale(to, 1 / (viewport.zoom * scale)));
    return viewport;
}

mh_viewport mh_viewport_fitting(mh_id page, double scale, mh_rect bounds, mh_rect room) {
    if (mh_rect_is_empty(bounds) || mh_rect_is_empty(room)) {
        return (mh_viewport){.page = page, .zoom = 1};
    }
    mh_vec2 size = mh_rect_size(mh_rect_grow(bounds, 1));
    double fit = mh_min(mh_rect_size(room).x / size.x, mh_rect_size(room).y / size.y) / scale;
    double zoom = mh_clamp(fit, LEAST_ZOOM, MAX_FITTING_ZOOM);
    return (mh_viewport){.page = page,
                         .corner = mh_sub(mh_rect_center(bounds),
                                          mh_scale(mh_rect_center(room), 1 / (zoom * scale))),
                         .zoom = zoom};
}

mh_viewport mh_viewport_fitting_width(mh_viewport viewport, double scale, mh_rect sheet,
                                      mh_rect room) {
    if (mh_rect_is_empty(sheet)) {
        viewport.fit = MH_FIT_NONE;
        viewport.keeps_fitting = false;
        return viewport;
    }
    viewport.fit = MH_FIT_WIDTH;
    viewport.zoom =
        mh_clamp((room.right - room.left) / mh_rect_size(sheet).x / scale, LEAST_ZOOM, MAX_ZOOM);
    double pixels = viewport.zoom * scale;
    viewport.corner.x = mh_rect_center(sheet).x - (room.left + room.right) / 2 / pixels;
    if (viewport.keeps_fitting) {
        viewport.corner.y = sheet.top - room.top / pixels;
    }
    return mh_viewport_limited(viewport);
}
