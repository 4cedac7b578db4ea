/* The little of Poppler's C++ interface that is needed. Pages count from 0. */
#ifndef MH_PDF_HELPER_POPPLER_H
#define MH_PDF_HELPER_POPPLER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct poppler_file poppler_file;

typedef struct poppler_slice {
    int left, top, width, height;
} poppler_slice;

typedef struct poppler_box {
    double left, top, right, bottom;
} poppler_box;

/* The bytes must outlive it. NULL if it is damaged or, as *is_locked tells, needs a password. */
poppler_file *poppler_open(const uint8_t *bytes, size_t size, bool *is_locked);
void poppler_close(poppler_file *file);
/* What it last had against a file; may be empty. */
const char *poppler_complaint(void);

int poppler_page_count(const poppler_file *file);
/* Cropped and turned, in the page's own units. */
bool poppler_page_size(const poppler_file *file, int page, double *width, double *height);
/* Fills `rgba` with that slice of the page, at `scale` pixels to its unit. */
bool poppler_draw(const poppler_file *file, int page, double scale, poppler_slice slice,
                  uint8_t *rgba);
/* UTF-16 with a 0 after it, for free(); or NULL. */
uint16_t *poppler_words(const poppler_file *file, int page, size_t *length);
/* Lines come in reading order and end with '\n'. Boxes are on the page as poppler_page_size() has
 * it, from its top left corner. */
void poppler_characters(const poppler_file *file, int page,
                        void (*put)(void *context, uint32_t code, poppler_box box), void *context);

#ifdef __cplusplus
}
#endif

#endif
