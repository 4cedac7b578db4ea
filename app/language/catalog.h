/* One MO file: a domain's translations into one language. Once open, any thread.
 *
 * libintl takes its language from the process's locale, which the system must have generated. A
 * wall speaks to each guest in that guest's language, so it reads the files itself. */
#ifndef MH_LANGUAGE_CATALOG_H
#define MH_LANGUAGE_CATALOG_H

#include "base/bytes.h"
#include "base/error.h"

#define MH_CATALOG_ENDING ".mo"
/* Between a message's context and its English, as in the file. */
#define MH_CONTEXT_END "\004"

enum {
    MH_MAX_CATALOG_BYTES = 1 << 20
};

typedef struct mh_catalog mh_catalog;

typedef struct mh_catalog_entry {
    const char *key;
    const char *forms; /* one, or the plural's, each ended by a NUL */
    size_t size;       /* of those, without the last NUL */
} mh_catalog_entry;

/* Copies the file. NULL unless all of it is sound, and UTF-8. */
mh_catalog *mh_catalog_open(mh_span file, mh_error *error);
/* Takes NULL. */
void mh_catalog_close(mh_catalog *catalog);
mh_span mh_catalog_file(const mh_catalog *catalog);

/* NULL if it has no translation. `count` chooses the form of a plural, and is otherwise ignored. */
const char *mh_catalog_find(const mh_catalog *catalog, const char *key, uint64_t count);
const mh_catalog_entry *mh_catalog_entries(const mh_catalog *catalog, size_t *count);
/* A field of its header, for free(); NULL if it has none. */
char *mh_catalog_header(const mh_catalog *catalog, const char *name);

#endif
