/* The notebook's elements: pages hold layers, and layers hold strokes, texts and images. */
#include "exchange/values.h"
#include "xournal/notebook.h"

#include <stdio.h>
#include <string.h>

/* In ems, as in DejaVu Sans, Liberation Sans and Lato to within a few percent. */
#define USUAL_ASCENT 0.94
#define USUAL_LINE_HEIGHT 1.18

enum {
    LONGEST_NAME = 256
};

enum {
    AT_ROOT = 1,
    AT_PAGE,
    AT_LAYER,
    AT_ELEMENT
};

mh_vec2 notebook_position(const notebook *book, double x, double y) {
    return mh_add(book->corner, mh_scale(mh_vec(x, y), UNITS_PER_POINT));
}

mh_status notebook_lengths(notebook *book, xml_attributes attributes, const char *const *names,
                           double *lengths) {
    for (; *names; names++, lengths++) {
        const char *text = xml_text(attributes, *names, NULL);
        if (!text) {
            return fail_at(book->job, xml_place(book->xml), "the attribute %s is missing", *names);
        }
        if (!parse_number(text, lengths) || fabs(*lengths) * UNITS_PER_POINT > MH_MAX_COORDINATE) {
            return fail_at(book->job, xml_place(book->xml), "%s=\"%.40s\" is not a usable number",
                           *names, text);
        }
    }
    return MH_OK;
}

mh_color notebook_ink(notebook *book, xml_attributes attributes) {
    /* Xournal's other names mean what they do in CSS. */
    static const struct {
        const char *name;
        mh_color color;
    } named[] = {{"blue", 0x3333CCFF},
                 {"lightblue", 0x00C0FFFF},
                 {"lightgreen", 0x00FF00FF},
                 {"orange", 0xFF8000FF}};
    const char *text = xml_text(attributes, "color", "black");
    for (size_t i = 0; *text != '#' && i < COUNT_OF(named); i++) {
        if (strcmp(text, named[i].name) == 0) {
            return named[i].color;
        }
    }
    mh_color color = 0x000000FF;
    if (!parse_color(text, &color)) {
        book->job->warn(book->job, "unknown colour shown as black");
    }
    return color;
}

/* How versions after 1.3 place what is turned or stretched. */
static mh_status read_matrix(notebook *book, const char *text) {
    double parts[6];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        text = skip_spaces(text);
        if (!take_number(&text, '.', &parts[i])) {
            return fail_at(book->job, book->object_place, "a matrix is not six numbers");
        }
    }
    book->object.transform = (mh_transform){
        {parts[0], parts[1]}, {parts[2], parts[3]}, notebook_position(book, parts[4], parts[5])};
    return MH_OK;
}

static bool is_spaced_like_ours(const char *font) {
    return starts_with(font, "Sans") || starts_with(font, "Noto") ||
           starts_with(font, "Open Sans") || starts_with(font, "Segoe");
}

static uint32_t style_of_font(notebook *book, const char *font) {
    if (strstr(font, "Italic") || strstr(font, "Oblique")) {
        book->job->warn(book->job, "italic text shown upright");
    }
    if (!starts_with(font, OWN_FONT) && !starts_with(font, "Sans")) {
        book->job->warn(book->job, "text shown in the wall's font instead of its own");
    }
    return strstr(font, "Bold") || strstr(font, "Heavy") ? MH_STYLE_BOLD : 0;
}

static mh_status text_begin(notebook *book, xml_attributes attributes) {
    const char *matrix = xml_text(attributes, "matrix", NULL);
    double lengths[3] = {0};
    mh_status status = notebook_lengths(
        book, attributes, (const char *[]){"size", matrix ? NULL : "x", "y", NULL}, lengths);
    const char *font = xml_text(attributes, "font", "Sans");
    const char *align = xml_text(attributes, "align", "left");
    mh_object *text = &book->object;
    text->kind = MH_KIND_TEXT;
    text->transform = mh_translation(notebook_position(book, lengths[1], lengths[2]));
    text->text_size = mh_clamp(lengths[0] * UNITS_PER_POINT, 0.01, MH_MAX_WIDTH);
    text->extent.x = mh_clamp(xml_number(attributes, "wrap", 0), 0, 1e6) * UNITS_PER_POINT;
    text->line_height = is_spaced_like_ours(font) ? 0 : USUAL_LINE_HEIGHT;
    text->color = notebook_ink(book, attributes) | 0xFF;
    text->style = style_of_font(book, font) | (strcmp(align, "center") == 0  ? MH_STYLE_CENTERED
                                               : strcmp(align, "right") == 0 ? MH_STYLE_RIGHT
                                                                             : 0);
    if (strcmp(xml_text(attributes, "justify", ""), "true") == 0) {
        book->job->warn(book->job, "justified text shown ragged");
    }
    if (xml_text(attributes, "url", NULL)) {
        book->job->warn(book->job, "link shown as plain text");
    }
    return status == MH_OK && matrix ? read_matrix(book, matrix) : status;
}

static mh_status text_end(notebook *book, const char *words) {
    mh_transfer *job = book->job;
    mh_object *text = &book->object;
    text->text = words;
    mh_vec2 extent = {0};
    double baseline = 0;
    mh_status status = job->in->measure_text(job, text, &extent, &baseline);
    double ascent = text->line_height > 0 ? USUAL_ASCENT : OWN_ASCENT;
    text->transform =
        mh_then(mh_translation(mh_vec(0, ascent * text->text_size - baseline)), text->transform);
    status = status == MH_OK ? job->in->add(job, text, NULL, 0, NULL) : status;
    return checked_at(job, book->object_place, status);
}

static mh_status image_begin(notebook *book, xml_attributes attributes) {
    book->object.kind = MH_KIND_IMAGE;
    book->has_attachment = false;
    if (xml_text(attributes, "matrix", NULL)) {
        return read_matrix(book, xml_text(attributes, "matrix", NULL));
    }
    double edges[4] = {0};
    mh_status status = notebook_lengths(
        book, attributes, (const char *[]){"left", "top", "right", "bottom", NULL}, edges);
    mh_vec2 corner = notebook_position(book, edges[0], edges[1]);
    mh_vec2 size = mh_sub(notebook_position(book, edges[2], edges[3]), corner);
    book->object.transform =
        (mh_transform){{size.x < 0 ? -1 : 1, 0}, {0, size.y < 0 ? -1 : 1}, corner};
    book->object.extent = mh_vec(fabs(size.x), fabs(size.y));
    return status;
}

mh_status notebook_attach(notebook *book, const char *name, const char *what, mh_attachment *file) {
    mh_blob content = {0};
    mh_status status = container_attachment(book->holder, name, &content);
    if (status != MH_OK || content.size) {
        return status == MH_OK ? attach_or_warn(book->job, content, what, file) : status;
    }
    char beside[2 * LONGEST_NAME];
    snprintf(beside, sizeof beside, "%.*s.%.*s", LONGEST_NAME - 1, book->name, LONGEST_NAME - 1,
             name);
    warn_of_missing_file(book->job, beside, what);
    return MH_OK;
}

/* From the attachment of that name or, without one, from book->bytes. */
static mh_status add_image(notebook *book, const char *attachment) {
    static const char what[] = "image or formula";
    mh_transfer *job = book->job;
    mh_attachment file = {0};
    mh_status status = attachment ? notebook_attach(book, attachment, what, &file)
                                  : attach_or_warn(job, buffer_blob(&book->bytes), what, &file);
    if (status == MH_OK && file.handle) {
        book->object.variant = 1;
        book->object.style = file.type == MH_ATTACHMENT_PDF ? MH_STYLE_CLEAR : 0;
        if (mh_length(book->object.extent) == 0 && file.type != MH_ATTACHMENT_PDF) {
            book->object.extent = mh_scale(file.pages[0], UNITS_PER_POINT);
        }
        status = job->in->add_image(job, &book->object, file.handle, NULL);
    }
    return checked_at(job, book->object_place, status);
}

static mh_status add_attachment(notebook *book, xml_attributes attributes) {
    book->has_attachment = true;
    return add_image(book, xml_text(attributes, "path", ""));
}

static mh_status skip(notebook *book) {
    xml_skip(book->xml);
    book->depth--;
    return MH_OK;
}

static mh_status pass_over(notebook *book, const char *name) {
    if (strcmp(name, "title") != 0 && strcmp(name, "preview") != 0 &&
        strcmp(name, "timestamp") != 0 && strcmp(name, "audio") != 0) {
        book->job->warn(book->job, "unknown element left out");
    }
    return skip(book);
}

static mh_status element_begin(notebook *book, const char *name, xml_attributes attributes) {
    mh_status (*begin)(notebook *, xml_attributes) =
        strcmp(name, "stroke") == 0                                   ? stroke_begin
        : strcmp(name, "text") == 0 || strcmp(name, "link") == 0      ? text_begin
        : strcmp(name, "image") == 0 || strcmp(name, "teximage") == 0 ? image_begin
                                                                      : NULL;
    if (*xml_text(attributes, "fn", "")) {
        book->job->warn(book->job, "link to an audio recording left out");
    }
    if (!begin) {
        return pass_over(book, name);
    }
    if (!book->layer_is_used && book->used_layers++) {
        book->job->warn(book->job, "layer merged with the one below it");
    }
    book->layer_is_used = true;
    book->object = (mh_object){.size = sizeof(mh_object)};
    book->object_place = xml_place(book->xml);
    xml_keep_text(book->xml);
    return begin(book, attributes);
}

static mh_status element_end(notebook *book, const char *text) {
    if (book->object.kind == MH_KIND_STROKE) {
        return stroke_end(book, text);
    }
    if (book->object.kind == MH_KIND_TEXT) {
        return text_end(book, text);
    }
    buffer_from_base64(&book->bytes, text);
    return book->has_attachment ? MH_OK : add_image(book, NULL);
}

static mh_status on_start(void *context, const char *name, xml_attributes attributes) {
    notebook *book = context;
    switch (++book->depth) {
    case AT_ROOT:
        return strcmp(name, "xournal") == 0 || strcmp(name, "MrWriter") == 0
                   ? MH_OK
                   : fail_at(book->job, xml_place(book->xml),
                             "it starts with <%.40s>, not with <xournal>", name);
    case AT_PAGE:
        return strcmp(name, "page") == 0 ? page_begin(book, attributes) : pass_over(book, name);
    case AT_LAYER:
        book->layer_is_used = false;
        if (book->has_own_ruling && xml_text(attributes, "mh-paper", NULL)) {
            return skip(book);
        }
        return strcmp(name, "layer") == 0        ? page_settle(book)
               : strcmp(name, "background") == 0 ? page_set_background(book, attributes)
                                                 : pass_over(book, name);
    case AT_ELEMENT:
        return book->page_is_added ? element_begin(book, name, attributes) : pass_over(book, name);
    default:
        return book->object.kind == MH_KIND_IMAGE && strcmp(name, "attachment") == 0
                   ? add_attachment(book, attributes)
                   : pass_over(book, name);
    }
}

static mh_status on_end(void *context, const char *name, const char *text) {
    (void)name;
    notebook *book = context;
    switch (book->depth--) {
    case AT_ROOT:
        return book->backdrops.count
                   ? MH_OK
                   : fail_at(book->job, xml_place(book->xml), "the notebook has no pages");
    case AT_PAGE:
        return page_settle(book);
    case AT_ELEMENT:
        return element_end(book, text);
    default:
        return MH_OK;
    }
}

mh_status xournal_read(mh_transfer *job, const mh_source *source) {
    notebook book = {.job = job, .name = source->name, .holder = container_create(job, source)};
    book.xml = xml_create(job, (xml_handlers){on_start, on_end}, &book);
    mh_status status = container_read(book.holder, book.xml);
    xml_destroy(book.xml);
    container_destroy(book.holder);
    LIST_RELEASE(&book.backdrops);
    LIST_RELEASE(&book.widths);
    LIST_RELEASE(&book.pressures);
    LIST_RELEASE(&book.coordinates);
    LIST_RELEASE(&book.points);
    LIST_RELEASE(&book.bytes);
    return status;
}
