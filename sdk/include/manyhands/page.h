/* Pages. The table is `host->pages`, since ABI 2.
 *
 * Page 0 is the one in view. Each function returns MH_ERROR_INVALID for a bad argument, and
 * MH_ERROR_NOT_FOUND for a step that has ended or a page that is gone or hidden from the caller.
 * For a guest, adding, moving, removing and showing are MH_ERROR_REFUSED. */
#ifndef MANYHANDS_PAGE_H
#define MANYHANDS_PAGE_H

#include "geometry.h"
#include "types.h"

#define MH_MAX_PAGES 10000

/* mh_page.pattern */
enum {
    MH_PAPER_PLAIN = 0,
    MH_PAPER_GRID = 1,
    MH_PAPER_RULED = 2,
    MH_PAPER_DOTTED = 3,
};

/* mh_page.ruling, since ABI 2. Each says what `spacing` and `margin` are for it. */
enum {
    MH_RULING_AXES = 4,       /* the side of a square; where the axes cross */
    MH_RULING_MILLIMETRE = 5, /* the finest lines, with every fifth and tenth stronger; a corner */
    MH_RULING_ISOMETRIC = 6,  /* the side of a triangle, one of which is upright; a corner */
    MH_RULING_ISOMETRIC_DOTS = 7, /* likewise */
    /* From one line to the next, with staves 12.5 times that apart; on a sheet, the room at either
     * side and above the first. */
    MH_RULING_STAVES = 8,
    MH_RULING_HANDWRITING = 9, /* the height of an x, with rows 4 times that apart; as staves */
};

typedef struct mh_page {
    uint32_t size;
    mh_color paper; /* 0: white, or dark if much of the ink turns out to be white */
    uint32_t pattern;
    double spacing; /* of the pattern; 0: the usual */
    mh_vec2 extent; /* the far corner of a sheet that starts at (0, 0); all zero: endless */
    mh_vec2 margin; /* of ruled paper: the x of an upright line and the y of the first; 0: none */

    /* Set by the host. */
    mh_id id;
    mh_rect area;       /* the sheet and all that is drawn; in an export, with a margin */
    mh_id_list objects; /* from back to front */

    /* Since ABI 2. Unless it is 0 it takes the place of `pattern`, which the host gives as plain.
     */
    uint32_t ruling;
} mh_page;

typedef struct mh_page_api {
    uint32_t size;

    /* In order. [callback; lends pages->items] */
    mh_status (*list)(const mh_host *host, mh_id_list *pages);
    /* Set page->size first. [callback; lends page->objects] */
    mh_status (*get)(const mh_host *host, mh_id id, mh_page *page);

    /* Adds a page at `index`, from 0; one past the end means last. With a `page` of NULL it has the
     * paper of the one in view. `added` may be NULL. MH_ERROR_LIMIT past MH_MAX_PAGES.
     * [callback; copies page] */
    mh_status (*add)(const mh_host *host, mh_handle step, size_t index, const mh_page *page,
                     mh_id *added);
    /* [callback] */
    mh_status (*move)(const mh_host *host, mh_handle step, mh_id id, size_t index);
    /* With all that is on it. MH_ERROR_REFUSED for the only page. [callback] */
    mh_status (*remove)(const mh_host *host, mh_handle step, mh_id id);
    /* Turns the wall to it once nobody is drawing; MH_EVENT_VIEW_CHANGED tells when.
     * MH_ERROR_REFUSED where there is no display. [callback] */
    mh_status (*show)(const mh_host *host, mh_id id);

    /* Attaches this plugin's bytes to a page. They are saved and shared like any change, and go
     * with a duplicate of the page. MH_ERROR_LIMIT past MH_MAX_DATA_BYTES.
     * [callback; copies data] */
    mh_status (*set_data)(const mh_host *host, mh_handle step, mh_id id, const void *data,
                          size_t size);
    /* What this plugin attached; a size of 0 if nothing. [callback; lends *data] */
    mh_status (*data)(const mh_host *host, mh_id id, const void **data, size_t *size);
} mh_page_api;

#endif
