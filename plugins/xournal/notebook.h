/* A notebook while it is read. */
#ifndef XOURNAL_NOTEBOOK_H
#define XOURNAL_NOTEBOOK_H

#include "exchange/scan.h"
#include "xournal/container.h"
#include "xournal/xournal.h"

typedef LIST(double) number_list;

typedef struct notebook {
    mh_transfer *job;
    const char *name; /* of its file */
    container *holder;
    xml_reader *xml;
    int depth;

    mh_page page;
    bool page_is_added, has_own_ruling;
    mh_vec2 corner;
    mh_object backdrop;
    LIST(mh_handle) backdrops; /* of each page so far; 0 for none */
    size_t used_layers;
    bool layer_is_used;
    bool pdf_was_sought;
    mh_handle pdf;
    size_t pdf_pages;

    /* The element that is being read. */
    mh_object object;
    place object_place;
    bool has_attachment, is_dot;
    double own_thinning; /* negative: the stroke is not one of ours */
    number_list widths, pressures, coordinates;
    point_list points;
    buffer bytes;
} notebook;

/* In board units. */
mh_vec2 notebook_position(const notebook *book, double x, double y);
/* Attributes that must be there, in points. `names` ends with NULL. */
mh_status notebook_lengths(notebook *book, xml_attributes attributes, const char *const *names,
                           double *lengths);
/* As attach_or_warn(), for a file within the notebook or named after it. */
mh_status notebook_attach(notebook *book, const char *name, const char *what, mh_attachment *file);
mh_color notebook_ink(notebook *book, xml_attributes attributes);

/* paper.c */
mh_status page_begin(notebook *book, xml_attributes attributes);
mh_status page_set_background(notebook *book, xml_attributes attributes);
/* Adds the page, the first time. */
mh_status page_settle(notebook *book);

/* strokes.c */
mh_status stroke_begin(notebook *book, xml_attributes attributes);
mh_status stroke_end(notebook *book, const char *text);

#endif
