/* The words for a page in someone's browser. Main thread only. */
#ifndef MH_LANGUAGE_BROWSER_H
#define MH_LANGUAGE_BROWSER_H

#include "language/phrases.h"

/* Reads an Accept-Language header into `storage`, and returns that. It returns NULL, for the wall's
 * words, if the browser wants the wall's language or only ones that have no catalogue. */
const mh_languages *mh_browser_languages(const char *accepted, mh_languages *storage);
/* For free(): the module that stands in for assets/guest/catalog.js. */
char *mh_browser_catalog(const char *accepted);

#endif
