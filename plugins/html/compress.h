/* Pixels as a small file that any browser shows. */
#ifndef HTML_COMPRESS_H
#define HTML_COMPRESS_H

#include <manyhands/plugin.h>

typedef struct compressed {
    uint8_t *bytes; /* for free(); NULL if it failed */
    size_t size;
    const char *type; /* "png" or "jpeg" */
} compressed;

/* Print and drawings become a PNG with a palette, and a photo a JPEG unless it has transparency. */
compressed compress_pixels(mh_pixels pixels);

#endif
