/* What the setting `language` stands for. Main thread only. */
#ifndef MH_LANGUAGE_CHOICE_H
#define MH_LANGUAGE_CHOICE_H

#include "language/phrases.h"

/* An empty name stands for the system's. */
mh_languages mh_languages_named(const char *name);
/* Whether the program speaks it without a languages/NAME.txt. */
bool mh_language_is_built_in(const char *name);
/* For free(): "en, de, es". */
char *mh_languages_list_built_in(void);

#endif
