#include "language/language.h"

#include "platform/system.h"

#include <ctype.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum {
    MAX_ITEMS = 32,
    SCRIPT_LENGTH = 4, /* as in zh-Hant-TW */
};

typedef struct item {
    char language[4], region[4]; /* the first is empty if it makes no sense */
    double weight;
} item;

static void copy_part(char *out, const char *text, size_t length, int (*change_case)(int)) {
    for (size_t i = 0; i < length; i++) {
        out[i] = (char)change_case((unsigned char)text[i]);
    }
}

static item read_item(const char *text) {
    item it = {.weight = 1};
    size_t length = strspn(text, LETTERS);
    if (mh_string_starts_with(text, "POSIX") || (length == 1 && text[0] == 'C')) {
        return (item){"en", "", 1};
    }
    if (length < 2 || length > 3 || !strchr("_-.@;:, ", text[length])) {
        return it;
    }
    copy_part(it.language, text, length, tolower);
    for (const char *at = text + length; *at == '_' || *at == '-'; at += length) {
        length = strspn(++at, LETTERS "0123456789");
        if (length != SCRIPT_LENGTH) {
            copy_part(it.region, at, length == 2 || length == 3 ? length : 0, toupper);
            break;
        }
    }
    const char *parameter = text + strcspn(text, ";:,");
    if (*parameter == ';') {
        parameter += strspn(parameter, "; ");
        it.weight = mh_string_starts_with(parameter, "q=") ? strtod(parameter + 2, NULL) : 1;
    }
    return it;
}

static void add_code(mh_languages *languages, const char *language, const char *region) {
    char code[MH_LANGUAGE_CODE_SIZE];
    snprintf(code, sizeof code, "%.3s%s%.3s", language, region[0] ? "_" : "", region);
    for (size_t i = 0; i < languages->count; i++) {
        if (mh_string_equals(languages->codes[i], code)) {
            return;
        }
    }
    if (languages->count < MH_MAX_PREFERRED_LANGUAGES) {
        memcpy(languages->codes[languages->count++], code, strlen(code) + 1);
    }
}

mh_languages mh_languages_parse(const char *list) {
    item items[MAX_ITEMS];
    size_t count = 0;
    for (const char *at = list ? list : ""; *at && count < MAX_ITEMS; at += strcspn(at, ":,")) {
        at += strspn(at, ":, ");
        item it = read_item(at);
        if (it.language[0] && it.weight > 0) {
            size_t place = count++;
            for (; place && items[place - 1].weight < it.weight; place--) {
                items[place] = items[place - 1];
            }
            items[place] = it;
        }
    }
    mh_languages languages = {0};
    for (size_t i = 0; i < count && !mh_string_equals(items[i].language, "en"); i++) {
        add_code(&languages, items[i].language, items[i].region);
        add_code(&languages, items[i].language, "");
    }
    return languages;
}

mh_languages mh_languages_of_system(void) {
    char *list = mh_environment("LANGUAGE");
    list = list ? list : mh_system_languages();
    mh_languages languages = mh_languages_parse(list);
    free(list);
    return languages;
}

bool mh_language_is_english(const char *name) {
    return mh_string_equals(read_item(name).language, "en");
}

bool mh_language_code_is_valid(const char *code) {
    mh_languages parsed = mh_languages_parse(code);
    return parsed.count && mh_string_equals(parsed.codes[0], code);
}
