#include "language/phrases.h"

#include "language/overrides.h"

#include <string.h>

static mh_languages wall_languages;

void mh_phrases_set_languages(const mh_languages *languages) {
    wall_languages = *languages;
}

const mh_languages *mh_phrases_languages(void) {
    return &wall_languages;
}

mh_domain *mh_phrases_domain(void) {
    static mh_domain domain;
    if (!domain.folder) {
        domain = mh_domain_installed("manyhands");
    }
    return &domain;
}

static const char *english_of(mh_message message) {
    const char *end = strstr(message.phrase, MH_CONTEXT_END);
    if (message.plural && message.count != 1) {
        return message.plural;
    }
    return end ? end + 1 : message.phrase;
}

const char *mh_say_in(mh_domain *domain, const mh_languages *languages, mh_message message) {
    const char *english = english_of(message);
    const char *found = languages ? NULL : mh_overrides_find(english);
    languages = languages ? languages : &wall_languages;
    uint64_t count = message.plural ? message.count : 1;
    if (!found && domain) {
        found = mh_domain_find(domain, languages, message.phrase, count);
    }
    if (!found && languages->count) {
        found = mh_domain_find(mh_phrases_domain(), languages, message.phrase, count);
    }
    return found ? found : english;
}

const char *mh_say(mh_phrase phrase) {
    return mh_say_in(NULL, NULL, (mh_message){.phrase = phrase});
}

const char *mh_translate(const char *english) {
    return mh_say(english);
}

char *mh_fill_in(const char *text, const char *const *values, size_t count) {
    mh_bytes filled = {0};
    while (*text) {
        bool is_numbered = text[0] == '{' && text[1] >= '1' && text[1] <= '9' && text[2] == '}';
        size_t index = is_numbered ? (size_t)(text[1] - '1') : 0;
        if ((is_numbered || mh_string_starts_with(text, "{}")) && index < count) {
            mh_bytes_append(&filled, values[index], strlen(values[index]));
            text += is_numbered ? 3 : 2;
        } else {
            mh_bytes_append(&filled, text++, 1);
        }
    }
    MH_PUSH(&filled, 0);
    return (char *)filled.items;
}

static char *fill_in_number(const char *text, size_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    return mh_fill_in(text, (const char *[]){digits}, 1);
}

char *mh_say_with(mh_phrase phrase, const char *value) {
    return mh_fill_in(mh_say(phrase), &value, 1);
}

char *mh_say_with_two(mh_phrase phrase, const char *first, const char *second) {
    return mh_fill_in(mh_say(phrase), (const char *[]){first, second}, 2);
}

char *mh_say_number(mh_phrase phrase, size_t number) {
    return fill_in_number(mh_say(phrase), number);
}

char *mh_say_count(const char *one, const char *many, size_t count) {
    return fill_in_number(mh_say_in(NULL, NULL, (mh_message){one, many, count}), count);
}
