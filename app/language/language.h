/* The languages that someone reads, in their order of preference. Any thread. */
#ifndef MH_LANGUAGE_LANGUAGE_H
#define MH_LANGUAGE_LANGUAGE_H

#include "base/strings.h"

enum {
    MH_LANGUAGE_CODE_SIZE = 16,
    MH_MAX_PREFERRED_LANGUAGES = 8,
};

/* Codes as gettext spells them, such as "pt_BR" and then "pt". English follows the last, so a
 * zeroed one is English. */
typedef struct mh_languages {
    char codes[MH_MAX_PREFERRED_LANGUAGES][MH_LANGUAGE_CODE_SIZE];
    size_t count;
} mh_languages;

/* Reads locales as in LANGUAGE ("de_AT.UTF-8:fr") or tags as in Accept-Language ("es-419,
 * en;q=0.8"), and passes over whatever is neither. Takes NULL. */
mh_languages mh_languages_parse(const char *list);
mh_languages mh_languages_of_system(void);
/* Whether it is English, by any of its names. */
bool mh_language_is_english(const char *name);
/* Whether it is spelled as those in mh_languages are, and so is safe in a path. */
bool mh_language_code_is_valid(const char *code);

#endif
