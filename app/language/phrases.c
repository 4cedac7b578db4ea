#include "language/phrases.h"

#include "language/overrides.h"

#include <string.h>

static mh_languages wall_languages;
static const mh_languages *spoken;

void mh_phrases_set_languages(const mh_languages *languages) {
    wall_languages = *languages;
}

void mh_phrases_speak(const mh_languages *languages) {
    spoken = languages;
}

const char *mh_phrases_code(const mh_languages *languages) {
    languages = languages ? languages : &wall_languages;
    for (size_t i = 0; i < languages->count; i++) {
        if (mh_domain_catalog_for(mh_phrases_domain(), languages->codes[i])) {
            return languages->codes[i];
        }
    }
    return "en";
}

const char *mh_phrases_spoken_code(void) {
    return mh_phrases_code(spoken);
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
    return mh_say_in(NULL, spoken, (mh_message){.phrase = phrase});
}

const char *mh_say_from(mh_domain *domain, const char *english) {
    return mh_say_in(domain, NULL, (mh_message){.phrase = english});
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
    return fill_in_number(mh_say_in(NULL, spoken, (mh_message){one, many, count}), count);
}

char *mh_say_name(const char *stored) {
    const char *number = mh_string_starts_with(stored, "Seat ") ? stored + strlen("Seat ") : "";
    if (number[0] && !number[strspn(number, "0123456789")]) {
        /* Translators: one person's place and palette at the wall. */
        return mh_say_with(N_("Seat {}"), number);
    }
    return mh_string_copy(mh_string_equals(stored, "Guest")  ? _("Guest")
                          : mh_string_equals(stored, "Wall") ? _("Wall")
                                                             : stored);
}

char *mh_say_date(int64_t utc_ms) {
    static const char *const formats[] = {"%Y", "%m", "%d", "%H:%M"};
    mh_strings parts = {0};
    for (size_t i = 0; i < MH_COUNT(formats); i++) {
        MH_PUSH(&parts, mh_format_local_time(formats[i], utc_ms));
    }
    /* Translators: {1} is the year, {2} the month, {3} the day and {4} the time. */
    const char *pattern = parts.items[0][0] ? _("{1}-{2}-{3} {4}") : "";
    char *date = mh_fill_in(pattern, (const char *const *)parts.items, parts.count);
    mh_strings_release(&parts);
    return date;
}
