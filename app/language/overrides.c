#include "language/overrides.h"

#include <string.h>

/* Each English text is followed by its translation. */
static mh_strings translations;

const char *mh_overrides_find(const char *english) {
    for (size_t i = 0; i + 1 < translations.count; i += 2) {
        if (mh_string_equals(translations.items[i], english)) {
            return translations.items[i + 1];
        }
    }
    return NULL;
}

const mh_strings *mh_overrides_list(void) {
    return &translations;
}

static char *trimmed(const char *start, const char *end) {
    while (start < end && (*start == ' ' || *start == '\t')) {
        start++;
    }
    while (end > start && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    return mh_string_copy_part(start, (size_t)(end - start));
}

void mh_overrides_load(const char *text) {
    mh_strings_release(&translations);
    while (text && *text) {
        const char *end = text + strcspn(text, "\r\n");
        const char *equals = memchr(text, '=', (size_t)(end - text));
        char *translation = equals && *text != '#' ? trimmed(equals + 1, end) : NULL;
        if (translation && translation[0]) {
            MH_PUSH(&translations, trimmed(text, equals));
            MH_PUSH(&translations, translation);
        } else {
            free(translation);
        }
        text = end + strspn(end, "\r\n");
    }
}
