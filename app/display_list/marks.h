/* What pages and objects look like, as the marks that the wall and every export paint. */
#ifndef MH_DISPLAY_LIST_MARKS_H
#define MH_DISPLAY_LIST_MARKS_H

#include "board/outline.h"
#include "display_list/shading.h"
#include "display_list/words.h"

/* Where marks go. Zero the rest; reusable. */
typedef struct mh_mark_sink {
    mh_status (*paint)(void *context, const mh_mark *mark);
    void *context;
    mh_status status; /* the first that was not MH_OK; nothing is painted after it */
    mh_outline outline;
    MH_ARRAY(mh_disc) dash, stretch;
} mh_mark_sink;

void mh_mark_sink_release(mh_mark_sink *sink);
/* Passes over a mark that is invisible. */
void mh_mark_sink_put(mh_mark_sink *sink, mh_mark mark);

/* A stroke or shape. `pixel` is in board units. An opaque line changes colour where it passes
 * between light and dark, and is then several marks. */
void mh_mark_figure(mh_mark_sink *sink, const mh_node *node, double pixel, mh_underlays *underlays);
/* What lies under the words of a note or text. */
void mh_mark_card(mh_mark_sink *sink, const mh_object *object, mh_color paper);
/* The words of a text or note, in the colour from mh_shading_words(). */
void mh_mark_words(mh_mark_sink *sink, mh_fonts *fonts, mh_layout_cache *layouts,
                   const mh_object *object, mh_color color);

/* The colour of all that mh_mark_paper() leaves bare. */
mh_color mh_paper_backdrop(const mh_object *page);
/* The sheet and pattern within `clip`, as lines and as boxes whose areas are in pixels. `view`
 * leads from the board to pixels and does not turn. */
void mh_mark_paper(mh_mark_sink *sink, const mh_object *page, mh_transform view, mh_rect clip);

#endif
