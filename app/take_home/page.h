/* The pages that a visitor's phone shows, in the language that mh_say() speaks. Main thread only.
 */
#ifndef MH_TAKE_HOME_PAGE_H
#define MH_TAKE_HOME_PAGE_H

#include "take_home/drawing.h"

/* What the pages refer to. A drawing's files lie below "/TOKEN/", and pictures count from 1. */
#define MH_TAKE_HOME_STYLE "/take-home.css"
#define MH_TAKE_HOME_PDF "drawing.pdf"
#define MH_TAKE_HOME_PICTURE "drawing-%zu.png"

/* All three are for free(). */
char *mh_take_home_page(const mh_drawing *drawing, const char *token, double ms_left);
char *mh_take_home_expired_page(void);
/* Such as "30 minutes" or "2 hours". */
char *mh_take_home_spell_time(double ms);

#endif
