/* The raster: paints lines on a small clear sheet, without OpenGL. It works out the same coverage
 * as assets/shaders/segment.frag, but a piece of a few pixels costs it less than any driver takes
 * to set up two triangles. */
#ifndef MH_RENDER_RASTER_H
#define MH_RENDER_RASTER_H

#include <manyhands/mark.h>

enum {
    MH_RASTER_SIDE = 256,
    MH_RASTER_LANES = 4, /* pixels worked out at once, which may run over the right edge */
    MH_RASTER_STRIDE = MH_RASTER_SIDE + MH_RASTER_LANES,
    MH_RASTER_MAX_COVERS = 256
};

/* Whole pixels, without the right and bottom edge. */
typedef struct mh_raster_box {
    int left, top, right, bottom;
} mh_raster_box;

/* Zero it, then reset it. */
typedef struct mh_raster {
    int width, height;
    mh_raster_box inked;                        /* all else is clear */
    mh_raster_box covers[MH_RASTER_MAX_COVERS]; /* around all coverage */
    size_t last_cover;
    uint32_t pixels[MH_RASTER_SIDE][MH_RASTER_STRIDE]; /* premultiplied 0xAARRGGBB */
    float coverage[MH_RASTER_SIDE][MH_RASTER_STRIDE];  /* not yet coloured */
} mh_raster;

/* Clears it, and gives it a size of at most MH_RASTER_SIDE each way. */
void mh_raster_reset(mh_raster *raster, int width, int height);
/* Covers a chain of discs. `transform` leads to the raster's pixels. */
void mh_raster_cover(mh_raster *raster, mh_transform transform, const mh_disc *discs, size_t count);
/* Paints what has been covered since the last time, each pixel once. */
void mh_raster_color(mh_raster *raster, mh_color color);

static inline bool mh_raster_is_clear(const mh_raster *raster) {
    return raster->inked.right <= raster->inked.left;
}

#endif
