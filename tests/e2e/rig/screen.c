#include "rig/screen.h"

#include "base/map.h"
#include "rig/display.h"
#include "rig/fail.h"
#include "rig/xserver.h"

#include <X11/Xutil.h>
#include <png.h>

enum {
    NEAR = 24
};

typedef MH_ARRAY(uint32_t) pixel_list;

/* Row by row. Right and bottom edges are not part of the area. */
static pixel_list read_pixels(mh_rect area) {
    mh_rect screen = display_area();
    int left = (int)floor(area.left);
    int top = (int)floor(area.top);
    int width = (int)floor(area.right) - left;
    int height = (int)floor(area.bottom) - top;
    RIG_REQUIRE(left >= 0 && top >= 0 && width > 0 && height > 0 && left + width <= screen.right &&
                    top + height <= screen.bottom,
                "%dx%d pixels at %d,%d are not on the screen", width, height, left, top);
    Display *display = xserver_connection();
    XImage *image = XGetImage(display, DefaultRootWindow(display), left, top, (unsigned)width,
                              (unsigned)height, AllPlanes, ZPixmap);
    RIG_REQUIRE(image, "cannot read the screen");
    pixel_list pixels = {0};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            MH_PUSH(&pixels, (uint32_t)XGetPixel(image, x, y) & 0xFFFFFF);
        }
    }
    XDestroyImage(image);
    return pixels;
}

uint32_t screen_pixel(mh_vec2 at) {
    mh_vec2 corner = {floor(at.x), floor(at.y)};
    pixel_list pixels = read_pixels((mh_rect){corner.x, corner.y, corner.x + 1, corner.y + 1});
    uint32_t color = pixels.items[0];
    MH_RELEASE(&pixels);
    return color;
}

size_t screen_count_unlike(mh_rect area, uint32_t color) {
    pixel_list pixels = read_pixels(area);
    size_t count = 0;
    MH_EACH (uint32_t, pixel, &pixels) {
        count += !color_is_near(*pixel, color);
    }
    MH_RELEASE(&pixels);
    return count;
}

uint64_t screen_hash(mh_rect area) {
    pixel_list pixels = read_pixels(area);
    uint64_t hash = 1;
    MH_EACH (uint32_t, pixel, &pixels) {
        hash = mh_hash(hash + *pixel + 1);
    }
    MH_RELEASE(&pixels);
    return hash;
}

static int channel(uint32_t color, int index) {
    return (int)(color >> (16 - 8 * index) & 0xFF);
}

void screen_save(const char *png_path) {
    mh_rect screen = display_area();
    pixel_list pixels = read_pixels(screen);
    uint8_t *bytes = mh_allocate(pixels.count, 3);
    for (size_t i = 0; i < pixels.count * 3; i++) {
        bytes[i] = (uint8_t)channel(pixels.items[i / 3], (int)(i % 3));
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)screen.right,
                       .height = (png_uint_32)screen.bottom,
                       .format = PNG_FORMAT_RGB};
    RIG_REQUIRE(png_image_write_to_file(&image, png_path, 0, bytes, 0, NULL), "cannot write %s: %s",
                png_path, image.message);
    free(bytes);
    MH_RELEASE(&pixels);
}

bool color_is_near(uint32_t a, uint32_t b) {
    return abs(channel(a, 0) - channel(b, 0)) <= NEAR &&
           abs(channel(a, 1) - channel(b, 1)) <= NEAR && abs(channel(a, 2) - channel(b, 2)) <= NEAR;
}

bool color_is_dark(uint32_t color) {
    return channel(color, 0) + channel(color, 1) + channel(color, 2) < 3 * 128;
}

bool screen_is_inked(mh_vec2 at) {
    return color_is_dark(screen_pixel(mh_sub(at, mh_vec(0.5, 0.5))));
}

static mh_vec2 last_of_color(mh_vec2 at, mh_vec2 way, uint32_t color) {
    while (color_is_near(screen_pixel(mh_add(at, way)), color)) {
        at = mh_add(at, way);
    }
    return at;
}

mh_rect screen_area_of_color(mh_vec2 inside, uint32_t color) {
    return mh_rect_of(last_of_color(inside, mh_vec(-1, 0), color).x,
                      last_of_color(inside, mh_vec(0, -1), color).y,
                      last_of_color(inside, mh_vec(1, 0), color).x + 1,
                      last_of_color(inside, mh_vec(0, 1), color).y + 1);
}
