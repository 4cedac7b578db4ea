#include "language/choice.h"

mh_languages mh_languages_named(const char *name) {
    return name[0] ? mh_languages_parse(name) : mh_languages_of_system();
}

bool mh_language_is_built_in(const char *name) {
    mh_languages languages = mh_languages_parse(name);
    return !name[0] || mh_language_is_english(name) ||
           !mh_language_is_english(mh_phrases_code(&languages));
}

char *mh_languages_list_built_in(void) {
    mh_domain *domain = mh_phrases_domain();
    mh_domain_read_all(domain);
    char *list = mh_string_copy("en");
    MH_EACH (const mh_domain_catalog, each, &domain->catalogs) {
        char *longer = each->catalog ? mh_format("%s, %s", list, each->code) : mh_string_copy(list);
        free(list);
        list = longer;
    }
    return list;
}
