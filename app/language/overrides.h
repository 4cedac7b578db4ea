/* A user's own wording, from languages/NAME.txt, which comes before any catalogue. Main thread
 * only. */
#ifndef MH_LANGUAGE_OVERRIDES_H
#define MH_LANGUAGE_OVERRIDES_H

#include "base/strings.h"

/* Reads lines of "English = translation", in place of any before. NULL leaves none. */
void mh_overrides_load(const char *text);
/* NULL if there is none. */
const char *mh_overrides_find(const char *english);
/* Each English text, followed by its translation. */
const mh_strings *mh_overrides_list(void);

#endif
