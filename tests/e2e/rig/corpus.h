/* Real recordings and documents, kept outside the project in the folder MANYHANDS_CORPUS. */
#ifndef RIG_CORPUS_H
#define RIG_CORPUS_H

#include <stdbool.h>

bool corpus_is_there(void);
/* Call from add_tests(): without the corpus, ctest reports the whole program as skipped. */
void corpus_require(void);

/* corpus_path("traces/dell-canvas-touch.trace"); the file must exist. */
const char *corpus_path(const char *name);

#endif
