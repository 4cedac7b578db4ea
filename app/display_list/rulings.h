/* The papers whose lines keep their exact places, between pixels too, since things are measured or
 * written against them. assets/guest/paper.js draws the same. */
#ifndef MH_DISPLAY_LIST_RULINGS_H
#define MH_DISPLAY_LIST_RULINGS_H

#include "display_list/marks.h"

/* A page's paper as it is being drawn. All lengths are in pixels. */
typedef struct mh_paper_view {
    mh_mark_sink *sink;
    mh_color paper;
    mh_transform to_board;
    mh_rect sheet; /* infinite if the page is endless */
    mh_rect shown; /* the part of that to be drawn */
    mh_vec2 origin;
    double spacing;
} mh_paper_view;

/* Pixels outside what is shown, within which a line or dot may still reach into it. */
#define MH_PAPER_REACH 8.0

/* A pattern's lines across one axis. */
typedef struct mh_series {
    double first, step;
    int count;
} mh_series;

/* Those that may show between two pixels. */
mh_series mh_series_between(double origin, double step, double from, double to);

/* The paper's colour, with that share of the colour of its lines. */
mh_color mh_paper_tint(mh_color paper, double share);

void mh_mark_millimetre_paper(const mh_paper_view *on);
void mh_mark_isometric_lines(const mh_paper_view *on);
void mh_mark_isometric_dots(const mh_paper_view *on);
void mh_mark_staves(const mh_paper_view *on);
void mh_mark_handwriting_lines(const mh_paper_view *on);

#endif
