#include "support/plain_pdf.h"

#include "platform/files.h"

#include <string.h>

enum {
    FIRST_PAGE_OBJECT = 4
};

typedef struct document {
    mh_bytes file, index;
    int objects;
} document;

/* These two take over the text. */
static void append(mh_bytes *bytes, char *text) {
    mh_bytes_append(bytes, text, strlen(text));
    free(text);
}

static void add_object(document *pdf, char *body) {
    append(&pdf->index, mh_format("%010zu 00000 n \n", pdf->file.count));
    append(&pdf->file, mh_format("%d 0 obj\n%s\nendobj\n", ++pdf->objects, body));
    free(body);
}

static bool finish(document *pdf, const char *path) {
    append(&pdf->file,
           mh_format("xref\n0 %d\n0000000000 65535 f \n%.*strailer\n"
                     "<< /Root 1 0 R /Size %d >>\nstartxref\n%zu\n%%%%EOF\n",
                     pdf->objects + 1, (int)pdf->index.count, (const char *)pdf->index.items,
                     pdf->objects + 1, pdf->file.count));
    bool written = mh_file_write(path, mh_bytes_span(&pdf->file), NULL);
    MH_RELEASE(&pdf->file);
    MH_RELEASE(&pdf->index);
    return written;
}

bool plain_pdf_write(const char *path, int pages, mh_vec2 size) {
    document pdf = {0};
    mh_bytes kids = {0};
    for (int i = 0; i < pages; i++) {
        append(&kids, mh_format("%d 0 R ", FIRST_PAGE_OBJECT + i));
    }
    char *drawing =
        mh_format(".75 0 0 .75 0 0 cm 1 0 0 rg 0 %.0f %.0f 30 re f 0 0 1 rg 0 0 %.0f 30 re f",
                  size.y - 30, size.x, size.x);
    append(&pdf.file, mh_format("%%PDF-1.4\n"));
    add_object(&pdf, mh_format("<< /Type /Catalog /Pages 2 0 R >>"));
    add_object(&pdf, mh_format("<< /Type /Pages /Count %d /Kids [%.*s] >>", pages, (int)kids.count,
                               (const char *)kids.items));
    add_object(&pdf,
               mh_format("<< /Length %zu >>\nstream\n%s\nendstream", strlen(drawing), drawing));
    for (int i = 0; i < pages; i++) {
        add_object(&pdf, mh_format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 %.2f %.2f] "
                                   "/Resources << >> /Contents 3 0 R >>",
                                   0.75 * size.x, 0.75 * size.y));
    }
    bool written = finish(&pdf, path);
    MH_RELEASE(&kids);
    free(drawing);
    return written;
}

bool plain_pdf_write_text(const char *path, const char *const *contents, const char *entries) {
    document pdf = {0};
    mh_bytes kids = {0};
    int pages = 0;
    for (; contents[pages]; pages++) {
        append(&kids, mh_format("%d 0 R ", FIRST_PAGE_OBJECT + 2 * pages));
    }
    append(&pdf.file, mh_format("%%PDF-1.4\n"));
    add_object(&pdf, mh_format("<< /Type /Catalog /Pages 2 0 R >>"));
    add_object(&pdf, mh_format("<< /Type /Pages /Count %d /Kids [%.*s] >>", pages, (int)kids.count,
                               (const char *)kids.items));
    add_object(&pdf, mh_format("<< /Type /Font /Subtype /Type1 /BaseFont /Courier "
                               "/Encoding /WinAnsiEncoding >>"));
    for (int i = 0; i < pages; i++) {
        add_object(&pdf, mh_format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] %s "
                                   "/Resources << /Font << /F 3 0 R >> >> /Contents %d 0 R >>",
                                   entries, FIRST_PAGE_OBJECT + 2 * i + 1));
        add_object(&pdf, mh_format("<< /Length %zu >>\nstream\n%s\nendstream", strlen(contents[i]),
                                   contents[i]));
    }
    MH_RELEASE(&kids);
    return finish(&pdf, path);
}
