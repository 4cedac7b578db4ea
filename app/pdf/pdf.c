#include "base/utf8.h"
#include "pdf/helper.h"

#include <manyhands/format.h>
#include <string.h>

#define POINTS_PER_INCH 72.0
/* Poppler counts a page's pixels in an int. */
#define LONGEST_SIDE 1e6
enum {
    /* Readers accept this much of something else before the header, and after the end. */
    MARK_REACH = 1024
};

struct mh_pdf {
    mh_pdf_helper helper;
    MH_ARRAY(mh_vec2) pages;
};

static bool has_mark_near_start(mh_span bytes, const char *mark) {
    for (size_t at = 0; at < MARK_REACH && at + strlen(mark) <= bytes.size; at++) {
        if (memcmp(bytes.data + at, mark, strlen(mark)) == 0) {
            return true;
        }
    }
    return false;
}

bool mh_pdf_is(mh_span file) {
    return has_mark_near_start(file, "%PDF-");
}

static bool is_cut_short(mh_span file) {
    size_t start = file.size > MARK_REACH ? file.size - MARK_REACH : 0;
    return !has_mark_near_start((mh_span){file.data + start, file.size - start}, "%%EOF");
}

static bool check_pages(const mh_pdf *pdf, mh_error *error) {
    if (pdf->pages.count > MH_MAX_PAGES) {
        return MH_FAIL(error, "the PDF has more than %d pages", MH_MAX_PAGES);
    }
    for (size_t i = 0; i < pdf->pages.count; i++) {
        mh_vec2 size = pdf->pages.items[i];
        if (!(size.x >= 1 && size.y >= 1 && size.x <= LONGEST_SIDE && size.y <= LONGEST_SIDE)) {
            return MH_FAIL(error, "the PDF is damaged (page %zu has no sensible size)", i + 1);
        }
    }
    return pdf->pages.count > 0 || MH_FAIL(error, "the PDF has no pages");
}

static bool measure(mh_pdf *pdf, mh_span file, mh_error *error) {
    mh_bytes reply = {0};
    bool done = mh_pdf_helper_ask(&pdf->helper, MH_PDF_OPEN, (mh_span){0}, file, &reply, error);
    mh_reader sizes = {mh_bytes_span(&reply), false};
    while (done && sizes.rest.size && pdf->pages.count <= MH_MAX_PAGES) {
        mh_vec2 size;
        size.x = mh_read_double(&sizes);
        size.y = mh_read_double(&sizes);
        MH_PUSH(&pdf->pages, mh_scale(size, MH_UNITS_PER_INCH / POINTS_PER_INCH));
    }
    MH_RELEASE(&reply);
    return done && check_pages(pdf, error);
}

mh_pdf *mh_pdf_open(mh_span file, mh_cancel_check cancel_check, mh_pdf_failure *failure,
                    mh_error *error) {
    mh_pdf *pdf = MH_NEW(mh_pdf);
    pdf->helper.cancel_check = cancel_check;
    bool done =
        (file.size <= MH_PDF_MAX_BYTES ||
         MH_FAIL(error, "the PDF is too large: the limit is %d MiB", MH_PDF_MAX_BYTES >> 20)) &&
        mh_pdf_helper_start(&pdf->helper, error) && measure(pdf, file, error);
    if (pdf->helper.failure == MH_PDF_DAMAGED && is_cut_short(file)) {
        mh_error_set(error, "the PDF is damaged: its end is missing. Download or copy it again");
    }
    if (failure) {
        *failure = done || pdf->helper.failure ? pdf->helper.failure : MH_PDF_DAMAGED;
    }
    if (!done) {
        mh_pdf_close(pdf);
        return NULL;
    }
    return pdf;
}

void mh_pdf_close(mh_pdf *pdf) {
    if (pdf) {
        mh_pdf_helper_stop(&pdf->helper);
        MH_RELEASE(&pdf->pages);
        free(pdf);
    }
}

mh_pdf_failure mh_pdf_last_failure(const mh_pdf *pdf) {
    return pdf->helper.failure;
}

mh_pdf_failure mh_pdf_unlock(mh_span file, const char *password, mh_cancel_check cancel_check,
                             mh_bytes *unlocked, mh_error *error) {
    mh_pdf_helper helper = {.cancel_check = cancel_check};
    mh_bytes fields = {0};
    mh_bytes_put_span(&fields, mh_span_of_text(password));
    if (mh_pdf_helper_start(&helper, error)) {
        mh_pdf_helper_ask(&helper, MH_PDF_UNLOCK, mh_bytes_span(&fields), file, unlocked, error);
    }
    for (volatile uint8_t *at = fields.items; at < fields.items + fields.count; at++) {
        *at = 0;
    }
    MH_RELEASE(&fields);
    mh_pdf_helper_stop(&helper);
    if (helper.failure == MH_PDF_NEEDS_PASSWORD) {
        mh_error_set(error, "the password is wrong");
    }
    return helper.failure;
}

const mh_vec2 *mh_pdf_pages(const mh_pdf *pdf, size_t *count) {
    *count = pdf->pages.count;
    return pdf->pages.items;
}

static bool has_page(mh_pdf *pdf, uint32_t page, mh_error *error) {
    if (page >= 1 && page <= pdf->pages.count) {
        return true;
    }
    pdf->helper.failure = MH_PDF_DAMAGED;
    return MH_FAIL(error, "the PDF has no page %lu", (unsigned long)page);
}

static char *as_one_line(mh_span text) {
    mh_bytes line = {0};
    for (size_t at = 0; at < text.size && line.count + MH_UTF8_MAX < MH_MAX_TEXT_BYTES;) {
        char encoded[MH_UTF8_MAX + 1];
        uint32_t character = mh_utf8_next((const char *)text.data, text.size, &at);
        if (character > ' ') {
            mh_bytes_append(&line, encoded, mh_utf8_encode(character, encoded));
        } else if (line.count && MH_LAST(&line) != ' ') {
            MH_PUSH(&line, ' ');
        }
    }
    line.count -= line.count && MH_LAST(&line) == ' ';
    MH_PUSH(&line, 0);
    return (char *)line.items;
}

char *mh_pdf_words(mh_pdf *pdf, uint32_t page, bool *is_damaged, mh_error *error) {
    mh_bytes fields = {0};
    mh_bytes reply = {0};
    mh_bytes_put_unsigned(&fields, page);
    bool done = has_page(pdf, page, error) &&
                mh_pdf_helper_ask(&pdf->helper, MH_PDF_WORDS, mh_bytes_span(&fields), (mh_span){0},
                                  &reply, error);
    mh_reader reader = {mh_bytes_span(&reply), false};
    *is_damaged = done && mh_read_unsigned(&reader);
    char *words = done ? as_one_line(reader.rest) : NULL;
    MH_RELEASE(&reply);
    MH_RELEASE(&fields);
    return words;
}

bool mh_pdf_read_text(mh_pdf *pdf, uint32_t page, mh_page_text *text, mh_error *error) {
    mh_bytes fields = {0};
    mh_bytes reply = {0};
    mh_bytes_put_unsigned(&fields, page);
    bool done = has_page(pdf, page, error) &&
                mh_pdf_helper_ask(&pdf->helper, MH_PDF_CHARACTERS, mh_bytes_span(&fields),
                                  (mh_span){0}, &reply, error);
    if (done) {
        *text = mh_page_text_decode(mh_bytes_span(&reply));
    }
    MH_RELEASE(&reply);
    MH_RELEASE(&fields);
    return done;
}

static bool draw_slice(mh_pdf *pdf, uint32_t page, double side, mh_rect slice,
                       mh_image_pixels *pixels, mh_error *error) {
    mh_vec2 size = mh_rect_size(slice);
    if (4 * size.x * size.y > MH_PDF_MAX_MESSAGE_BYTES) {
        pdf->helper.failure = MH_PDF_DAMAGED;
        return MH_FAIL(error, "a page cannot be drawn as large as %.0f by %.0f", size.x, size.y);
    }
    mh_bytes fields = {0};
    mh_bytes reply = {0};
    mh_bytes_put_unsigned(&fields, page);
    mh_bytes_put_double(&fields, side);
    const double numbers[] = {slice.left, slice.top, size.x, size.y};
    for (size_t i = 0; i < MH_COUNT(numbers); i++) {
        mh_bytes_put_unsigned(&fields, (uint64_t)numbers[i]);
    }
    bool done = mh_pdf_helper_ask(&pdf->helper, MH_PDF_DRAW, mh_bytes_span(&fields), (mh_span){0},
                                  &reply, error) &&
                ((double)reply.count == 4 * size.x * size.y ||
                 MH_FAIL(error, "the program that reads PDFs gave a broken picture"));
    if (done) {
        *pixels = (mh_image_pixels){reply.items, (int)size.x, (int)size.y};
    } else {
        MH_RELEASE(&reply);
    }
    MH_RELEASE(&fields);
    return done;
}

bool mh_pdf_draw(mh_pdf *pdf, uint32_t page, double side, mh_rect *part, mh_image_pixels *pixels,
                 mh_error *error) {
    *pixels = (mh_image_pixels){0};
    if (!has_page(pdf, page, error)) {
        return false;
    }
    side = mh_clamp(side, 1, LONGEST_SIDE);
    mh_vec2 size = pdf->pages.items[page - 1];
    size = mh_scale(size, side / mh_max(size.x, size.y));
    /* A last row that the page only grazes would be drawn half white. */
    mh_rect cut = {floor(mh_clamp(part->left, 0, 1) * size.x),
                   floor(mh_clamp(part->top, 0, 1) * size.y), 0, 0};
    cut.right = mh_max(cut.left + 1, mh_min(ceil(part->right * size.x), round(size.x)));
    cut.bottom = mh_max(cut.top + 1, mh_min(ceil(part->bottom * size.y), round(size.y)));
    *part =
        mh_rect_of(cut.left / size.x, cut.top / size.y, cut.right / size.x, cut.bottom / size.y);
    return draw_slice(pdf, page, side, cut, pixels, error);
}
