/* A text domain: the catalogues of the program or of one plugin, by language. One thread at a time.
 */
#ifndef MH_LANGUAGE_DOMAIN_H
#define MH_LANGUAGE_DOMAIN_H

#include "language/catalog.h"
#include "language/language.h"

/* Where a plugin's catalogues are, beside its library and in its package. */
#define MH_CATALOG_FOLDER "locale"

enum {
    MH_MAX_CATALOGS = 64
};

typedef struct mh_domain_catalog {
    char code[MH_LANGUAGE_CODE_SIZE];
    mh_catalog *catalog; /* NULL until it is needed, or if its file is unsound */
    bool is_read;
} mh_domain_catalog;

/* Zeroed, it has no catalogues. */
typedef struct mh_domain {
    char *folder; /* with a CODE.mo for each language; may be NULL */
    bool is_listed;
    MH_ARRAY(mh_domain_catalog) catalogs;
} mh_domain;

/* The program's or a built-in plugin's. It reads nothing until a language is asked for. */
mh_domain mh_domain_installed(const char *name);
void mh_domain_release(mh_domain *domain);

/* For a catalogue that comes from a package or a child process. */
bool mh_domain_add(mh_domain *domain, const char *code, mh_span file, mh_error *error);
/* The same, by the name of its file. */
bool mh_domain_add_file(mh_domain *domain, const char *path, mh_span file, mh_error *error);
/* Reads all of its folder now. */
void mh_domain_read_all(mh_domain *domain);

/* NULL if it has none. */
const mh_catalog *mh_domain_catalog_for(mh_domain *domain, const char *code);
/* From the first of the languages that has it, or NULL. It lasts as long as the domain. */
const char *mh_domain_find(mh_domain *domain, const mh_languages *languages, const char *key,
                           uint64_t count);

#endif
