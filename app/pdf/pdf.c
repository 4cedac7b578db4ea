#include "pdf/renderer.h"
#include "platform/files.h"

#include <manyhands/format.h>
#include <string.h>

#define POINTS_PER_INCH 72.0
/* Poppler counts a page's pixels in an int. */
#define LONGEST_SIDE 1e6
enum {
    /* Readers accept this much of something else before the header. */
    HEADER_REACH = 1024
};

struct mh_pdf {
    mh_renderer renderer;
    mh_cancel_check cancel_check;
    char *folder, *path;
    MH_ARRAY(mh_vec2) pages;
};

bool mh_pdf_is(mh_span file) {
    static const char mark[] = "%PDF-";
    for (size_t at = 0; at < HEADER_REACH && at + strlen(mark) <= file.size; at++) {
        if (memcmp(file.data + at, mark, strlen(mark)) == 0) {
            return true;
        }
    }
    return false;
}

char *mh_pdf_renderer(mh_error *error) {
    mh_renderer renderer = {0};
    char *name = NULL;
    if (mh_renderer_find(&renderer, error)) {
        name = mh_string_copy(renderer.draw);
    }
    mh_renderer_release(&renderer);
    return name;
}

/* Takes in "Page 1 size: 612 x 792 pts" and "Page 1 rot: 90". */
static void read_page_line(mh_pdf *pdf, char *line) {
    char *rest = NULL;
    size_t number = strtoul(line + strlen("Page "), &rest, 10);
    for (char *comma = rest; (comma = strchr(comma, ','));) {
        *comma = '.';
    }
    if (mh_string_starts_with(rest, " size:") && number == pdf->pages.count + 1) {
        double width = strtod(rest + strlen(" size:"), &rest);
        double height = strtod(rest + strspn(rest, " x"), &rest);
        MH_PUSH(&pdf->pages, mh_scale(mh_vec(width, height), MH_UNITS_PER_INCH / POINTS_PER_INCH));
    } else if (mh_string_starts_with(rest, " rot:") && number && number == pdf->pages.count &&
               strtol(rest + strlen(" rot:"), NULL, 10) % 180 != 0) {
        MH_LAST(&pdf->pages) = mh_vec(MH_LAST(&pdf->pages).y, MH_LAST(&pdf->pages).x);
    }
}

static void read_pages(mh_pdf *pdf, char *text) {
    for (char *line = text; *line;) {
        char *end = line + strcspn(line, "\n");
        char *next = end + (*end != '\0');
        *end = '\0';
        if (mh_string_starts_with(line, "Pages:")) {
            pdf->pages.count = 0; /* any before this were lines of a title */
        } else if (mh_string_starts_with(line, "Page ")) {
            read_page_line(pdf, line);
        }
        line = next;
    }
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

static bool measure(mh_pdf *pdf, mh_error *error) {
    char *last = mh_format("%d", MH_MAX_PAGES + 1);
    const char *const poppler[] = {pdf->renderer.measure, "-f", "1", "-l", last, pdf->path, NULL};
    mh_bytes output = {0};
    bool done = mh_renderer_run(poppler, pdf->cancel_check, &output, error);
    MH_EACH (uint8_t, byte, &output) {
        *byte = *byte ? *byte : ' ';
    }
    MH_PUSH(&output, 0);
    read_pages(pdf, (char *)output.items);
    MH_RELEASE(&output);
    free(last);
    return done && check_pages(pdf, error);
}

mh_pdf *mh_pdf_open(mh_span file, mh_cancel_check cancel_check, mh_error *error) {
    mh_pdf *pdf = MH_NEW(mh_pdf);
    pdf->cancel_check = cancel_check;
    if ((file.size <= MH_PDF_MAX_BYTES ||
         MH_FAIL(error, "the PDF is too large: the limit is %d MiB", MH_PDF_MAX_BYTES >> 20)) &&
        mh_renderer_find(&pdf->renderer, error)) {
        pdf->folder = mh_folder_make_temporary(error);
    }
    pdf->path = pdf->folder ? mh_path_join(pdf->folder, "document.pdf") : NULL;
    if (!pdf->path || !mh_file_write(pdf->path, file, error) || !measure(pdf, error)) {
        mh_pdf_close(pdf);
        return NULL;
    }
    return pdf;
}

void mh_pdf_close(mh_pdf *pdf) {
    if (!pdf) {
        return;
    }
    if (pdf->folder) {
        mh_file_remove(pdf->path, NULL);
        mh_file_remove(pdf->folder, NULL);
    }
    mh_renderer_release(&pdf->renderer);
    MH_RELEASE(&pdf->pages);
    free(pdf->path);
    free(pdf->folder);
    free(pdf);
}

const mh_vec2 *mh_pdf_pages(const mh_pdf *pdf, size_t *count) {
    *count = pdf->pages.count;
    return pdf->pages.items;
}

/* "P6 WIDTH HEIGHT 255", one space, and three bytes for each pixel. */
static bool read_pixmap(mh_bytes *file, mh_image_pixels *pixels, mh_error *error) {
    size_t size = file->count;
    MH_PUSH(file, 0);
    char *rest = (char *)file->items;
    rest += mh_string_starts_with(rest, "P6") ? strlen("P6") : size;
    long width = strtol(rest, &rest, 10);
    long height = strtol(rest, &rest, 10);
    long depth = strtol(rest, &rest, 10);
    size_t start = (size_t)((uint8_t *)rest - file->items) + 1;
    if (width < 1 || height < 1 || width > MH_IMAGE_MAX_SIDE || height > MH_IMAGE_MAX_SIDE ||
        depth != UINT8_MAX || start + (size_t)width * (size_t)height * 3 > size) {
        return MH_FAIL(error, "the program that reads PDFs gave a broken picture");
    }
    size_t count = (size_t)width * (size_t)height;
    *pixels = (mh_image_pixels){mh_allocate(count, 4), (int)width, (int)height};
    for (size_t i = 0; i < count; i++) {
        memcpy(pixels->rgba + 4 * i, file->items + start + 3 * i, 3);
        pixels->rgba[4 * i + 3] = UINT8_MAX;
    }
    return true;
}

static bool run_drawing(mh_pdf *pdf, uint32_t page, double scale, mh_rect cut, mh_bytes *output,
                        mh_error *error) {
    const double values[] = {page,    scale * MH_UNITS_PER_INCH, cut.left,
                             cut.top, cut.right - cut.left,      cut.bottom - cut.top};
    char text[MH_COUNT(values)][32];
    for (size_t i = 0; i < MH_COUNT(values); i++) {
        snprintf(text[i], sizeof text[i], i == 1 ? "%.9f" : "%.0f", values[i]);
    }
    const char *const poppler[] = {pdf->renderer.draw,
                                   "-cropbox",
                                   "-f",
                                   text[0],
                                   "-l",
                                   text[0],
                                   "-r",
                                   text[1],
                                   "-x",
                                   text[2],
                                   "-y",
                                   text[3],
                                   "-W",
                                   text[4],
                                   "-H",
                                   text[5],
                                   pdf->path,
                                   NULL};
    return mh_renderer_run(poppler, pdf->cancel_check, output, error);
}

bool mh_pdf_draw(mh_pdf *pdf, uint32_t page, double side, mh_rect *part, mh_image_pixels *pixels,
                 mh_error *error) {
    *pixels = (mh_image_pixels){0};
    if (page < 1 || page > pdf->pages.count) {
        return MH_FAIL(error, "the PDF has no page %lu", (unsigned long)page);
    }
    mh_vec2 size = pdf->pages.items[page - 1];
    double scale = mh_clamp(side, 1, LONGEST_SIDE) / mh_max(size.x, size.y);
    size = mh_scale(size, scale);
    /* A last row that the page only grazes would be drawn half white. */
    mh_rect cut = {floor(part->left * size.x), floor(part->top * size.y), 0, 0};
    cut.right = mh_max(cut.left + 1, mh_min(ceil(part->right * size.x), round(size.x)));
    cut.bottom = mh_max(cut.top + 1, mh_min(ceil(part->bottom * size.y), round(size.y)));

    mh_bytes output = {0};
    bool done = run_drawing(pdf, page, scale, cut, &output, error);
    done = done && read_pixmap(&output, pixels, error);
    MH_RELEASE(&output);
    *part =
        mh_rect_of(cut.left / size.x, cut.top / size.y, cut.right / size.x, cut.bottom / size.y);
    return done;
}

void mh_pdf_clear_paper(mh_image_pixels *pixels) {
    size_t count = pixels->rgba ? (size_t)pixels->width * (size_t)pixels->height : 0;
    for (size_t i = 0; i < count; i++) {
        uint8_t *pixel = pixels->rgba + 4 * i;
        uint8_t white = pixel[0] < pixel[1] ? pixel[0] : pixel[1];
        white = pixel[2] < white ? pixel[2] : white;
        for (size_t channel = 0; channel < 4; channel++) {
            pixel[channel] = (uint8_t)(pixel[channel] - white);
        }
    }
}
