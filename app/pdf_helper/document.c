#include "pdf_helper/document.h"

#include "base/utf8.h"
#include "pdf/protocol.h"
#include "pdf_helper/content.h"

#include <manyhands/format.h>

static uint32_t fail_on_page(int page, mh_error *error) {
    mh_error_set(error, "page %d cannot be read", page + 1);
    return MH_PDF_FAILED;
}

static void open_objects(pdf_document *document, int pages) {
    document->objects = pdf_file_read(mh_bytes_span(&document->bytes), NULL);
    if (!pdf_is_sound(document->objects, NULL) || qpdf_get_num_pages(document->objects) != pages) {
        pdf_is_sound(document->objects, NULL);
        qpdf_cleanup(&document->objects);
    }
}

static pdf_object object_of(const pdf_document *document, int page) {
    return (pdf_object){document->objects, qpdf_get_page_n(document->objects, (size_t)page)};
}

/* Poppler takes no notice of /UserUnit, the size of a page's unit in points. */
static double unit_of(const pdf_document *document, int page) {
    double unit =
        document->objects ? pdf_number(pdf_get(object_of(document, page), "/UserUnit"), 1) : 1;
    return unit > 0 ? unit : 1;
}

/* Poppler shows what it can of such a page, and complains of many a sound one too. */
static bool has_damaged_content(const pdf_document *document, int page) {
    if (!document->objects) {
        return false;
    }
    pdf_is_sound(document->objects, NULL);
    mh_bytes content = pdf_content_of(object_of(document, page));
    MH_RELEASE(&content);
    return !pdf_is_sound(document->objects, NULL);
}

uint32_t document_open(pdf_document *document, mh_bytes *request, mh_bytes *reply,
                       mh_error *error) {
    document_close(document);
    document->bytes = *request;
    *request = (mh_bytes){0};
    bool is_locked = false;
    document->file = poppler_open(document->bytes.items, document->bytes.count, &is_locked);
    if (!document->file) {
        mh_error_set(error, "%s", poppler_complaint());
        return is_locked ? MH_PDF_LOCKED : MH_PDF_FAILED;
    }
    int count = (int)mh_clamp(poppler_page_count(document->file), 0, MH_MAX_PAGES + 1);
    bool is_refused = count > MH_MAX_PAGES;
    if (!is_refused) {
        open_objects(document, count);
    }
    uint32_t kind = MH_PDF_DONE;
    for (int i = 0; kind == MH_PDF_DONE && i < count; i++) {
        mh_vec2 size = {0};
        if (!is_refused && !poppler_page_size(document->file, i, &size.x, &size.y)) {
            kind = fail_on_page(i, error);
        }
        size = mh_scale(size, unit_of(document, i));
        mh_bytes_put_double(reply, size.x);
        mh_bytes_put_double(reply, size.y);
    }
    return kind;
}

void document_close(pdf_document *document) {
    if (document->objects) {
        qpdf_cleanup(&document->objects);
    }
    poppler_close(document->file);
    document->file = NULL;
    MH_RELEASE(&document->bytes);
}

uint32_t document_draw(const pdf_document *document, mh_reader request, mh_bytes *reply,
                       mh_error *error) {
    int page = (int)mh_read_unsigned(&request) - 1;
    double side = mh_read_double(&request);
    poppler_slice slice;
    slice.left = (int)mh_read_unsigned(&request);
    slice.top = (int)mh_read_unsigned(&request);
    slice.width = (int)mh_read_unsigned(&request);
    slice.height = (int)mh_read_unsigned(&request);
    mh_vec2 size;
    if (!document->file || !poppler_page_size(document->file, page, &size.x, &size.y)) {
        return fail_on_page(page, error);
    }
    MH_RESERVE(reply, 4 * (size_t)slice.width * (size_t)slice.height);
    reply->count = 4 * (size_t)slice.width * (size_t)slice.height;
    return poppler_draw(document->file, page, side / mh_max(size.x, size.y), slice, reply->items)
               ? MH_PDF_DONE
               : fail_on_page(page, error);
}

uint32_t document_words(const pdf_document *document, mh_reader request, mh_bytes *reply,
                        mh_error *error) {
    int page = (int)mh_read_unsigned(&request) - 1;
    size_t length = 0;
    uint16_t *words = document->file ? poppler_words(document->file, page, &length) : NULL;
    if (!words) {
        return fail_on_page(page, error);
    }
    mh_bytes_put_unsigned(reply, has_damaged_content(document, page));
    for (size_t at = 0; at < length; at++) {
        uint32_t character = words[at];
        if (character >> 10 == 0xD800 >> 10 && words[at + 1] >> 10 == 0xDC00 >> 10) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (words[++at] & 0x3FFU));
        }
        char bytes[MH_UTF8_MAX + 1];
        mh_bytes_append(reply, bytes, mh_utf8_encode(character, bytes));
    }
    free(words);
    return MH_PDF_DONE;
}

typedef struct character_sink {
    mh_bytes *reply;
    mh_vec2 page_size;
} character_sink;

static uint16_t share_of(double length, double whole) {
    double share = length / whole;
    return share > 0 ? (uint16_t)round(UINT16_MAX * mh_min(share, 1)) : 0;
}

static void put_character(void *context, uint32_t code, poppler_box box) {
    const character_sink *sink = context;
    mh_vec2 size = sink->page_size;
    mh_pdf_character character = {code, share_of(box.left, size.x), share_of(box.top, size.y),
                                  share_of(box.right, size.x), share_of(box.bottom, size.y)};
    /* What the crop box cuts off is not on the page. */
    mh_vec2 middle = mh_vec((box.left + box.right) / 2, (box.top + box.bottom) / 2);
    if (code <= ' ' || mh_rect_contains(mh_rect_between(mh_vec(0, 0), size), middle)) {
        mh_bytes_append(sink->reply, &character, sizeof character);
    }
}

uint32_t document_characters(const pdf_document *document, mh_reader request, mh_bytes *reply,
                             mh_error *error) {
    int page = (int)mh_read_unsigned(&request) - 1;
    character_sink sink = {.reply = reply};
    if (!document->file ||
        !poppler_page_size(document->file, page, &sink.page_size.x, &sink.page_size.y)) {
        return fail_on_page(page, error);
    }
    poppler_characters(document->file, page, put_character, &sink);
    return MH_PDF_DONE;
}

static uint32_t unlock_with(mh_span bytes, const char *password, mh_bytes *reply, mh_error *error) {
    qpdf_data file = pdf_file_read(bytes, password);
    uint32_t kind = MH_PDF_FAILED;
    mh_span written;
    if (qpdf_has_error(file)) {
        qpdf_error cause = qpdf_get_error(file);
        kind = qpdf_get_error_code(file, cause) == qpdf_e_password ? MH_PDF_LOCKED : kind;
        mh_error_set(error, "%s", qpdf_get_error_message_detail(file, cause));
    } else if (pdf_file_write(file, &written, error)) {
        mh_bytes_append(reply, written.data, written.size);
        kind = MH_PDF_DONE;
    }
    qpdf_cleanup(&file);
    return kind;
}

uint32_t document_unlock(mh_reader request, mh_bytes *reply, mh_error *error) {
    mh_span given = mh_read_span(&request);
    char *password = mh_string_copy_part((const char *)given.data, given.size);
    uint32_t kind = unlock_with(request.rest, password, reply, error);
    if (kind == MH_PDF_LOCKED) {
        /* Before AES-256, a password was not UTF-8 but in the encoding of PDF's own strings. */
        qpdf_data empty = pdf_file_read((mh_span){0}, NULL);
        const char *older =
            qpdf_oh_get_string_value(empty, qpdf_oh_new_unicode_string(empty, password));
        kind = unlock_with(request.rest, older, reply, error);
        qpdf_cleanup(&empty);
    }
    free(password);
    return kind;
}
