#include "language/overrides.h"

#include <string.h>

/* Each English text is followed by its translation. */
static mh_strings translations;

/* What release 1 said, and what is said there now. Files from then have the first. */
static const char *const rewordings[][2] = {
    {"1 minute", "{} minute"},
    {"Clear", "Clear page"},
    {"Import", "Document"},
    {"Wipe screen", "Lock touch for cleaning"},
    {"Touches are ignored. You can wipe the glass now.",
     "Touch is locked, so you can clean the glass. Your work stays as it is."},
    {"{} was reloaded", "The plugin {} was reloaded"},
    {"Not saving! Your work is kept in memory and saving is tried again: {}",
     "Not saving! Your work is kept and saving is tried again: {}"},
    {"Not saving! The drive does not answer. Your work is kept in memory until it does.",
     "Not saving! The drive does not answer. Your work is kept until it does."},
};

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
    for (size_t i = 0; i < MH_COUNT(rewordings); i++) {
        const char *translation = mh_overrides_find(rewordings[i][0]);
        if (translation) {
            MH_PUSH(&translations, mh_string_copy(rewordings[i][1]));
            MH_PUSH(&translations, mh_string_copy(translation));
        }
    }
}
