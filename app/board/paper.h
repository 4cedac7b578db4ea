/* A page's paper, between the SDK's mh_page and the object that the log keeps. */
#ifndef MH_BOARD_PAPER_H
#define MH_BOARD_PAPER_H

#include "board/arrange.h"

#include <manyhands/format.h>
#include <manyhands/page.h>

#define MH_UNITS_PER_MM (MH_UNITS_PER_INCH / 25.4)

static inline bool mh_pattern_is_ruling(uint32_t pattern) {
    return pattern >= MH_RULING_AXES && pattern <= MH_RULING_HANDWRITING;
}

static inline bool mh_page_has_known_paper(const mh_page *page) {
    return page->pattern <= MH_PAPER_DOTTED &&
           (!page->ruling || mh_pattern_is_ruling(page->ruling));
}

/* For a new session. Its squares agree with the ruler. */
static inline mh_object mh_first_paper(bool is_dark, mh_pattern pattern) {
    return (mh_object){.fill = is_dark ? MH_PAPER_DARK : MH_PAPER_LIGHT,
                       .variant = pattern,
                       .width = pattern == MH_PATTERN_PLAIN ? 0 : 10 * MH_UNITS_PER_MM,
                       .transform = mh_identity()};
}

static inline mh_object mh_page_as_object(const mh_page *page) {
    return (mh_object){.fill = page->paper ? page->paper | 0xFF : MH_PAPER_LIGHT,
                       .variant = page->ruling ? page->ruling : page->pattern,
                       .width = page->spacing,
                       .transform = mh_translation(page->margin),
                       .extent = page->extent};
}

/* Without its area and objects. */
static inline mh_page mh_page_of_object(const mh_object *paper) {
    return (mh_page){.size = sizeof(mh_page),
                     .paper = paper->fill | 0xFF,
                     .pattern = paper->variant <= MH_PAPER_DOTTED ? paper->variant : MH_PAPER_PLAIN,
                     .spacing = paper->width,
                     .extent =
                         mh_rect_is_empty(mh_page_sheet(paper)) ? mh_vec(0, 0) : paper->extent,
                     .margin = paper->transform.origin,
                     .id = paper->id,
                     .ruling = mh_pattern_is_ruling(paper->variant) ? paper->variant : 0};
}

#endif
