#include "ui/phrases.h"

#include <string.h>

/* Each English text is followed by its translation. */
static mh_strings translations;

const char *mh_translate(const char *english) {
    for (size_t i = 0; i + 1 < translations.count; i += 2) {
        if (mh_string_equals(translations.items[i], english)) {
            return translations.items[i + 1];
        }
    }
    return english;
}

const char *mh_say(mh_phrase phrase) {
    return mh_translate(phrase);
}

char *mh_say_with(mh_phrase phrase, const char *value) {
    const char *text = mh_say(phrase);
    const char *gap = strstr(text, "{}");
    return gap ? mh_format("%.*s%s%s", (int)(gap - text), text, value, gap + 2)
               : mh_string_copy(text);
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

void mh_phrases_load(const char *text) {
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

char *mh_say_number(mh_phrase phrase, size_t number) {
    char *digits = mh_format("%zu", number);
    char *text = mh_say_with(phrase, digits);
    free(digits);
    return text;
}
