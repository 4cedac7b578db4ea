#include "language/browser.h"

#include "language/overrides.h"

#include <string.h>

const mh_languages *mh_browser_languages(const char *accepted, mh_languages *storage) {
    *storage = mh_languages_parse(accepted);
    const char *code = mh_phrases_code(storage);
    bool is_walls = mh_string_equals(code, "en") ? storage->count || !accepted[0]
                                                 : mh_string_equals(code, mh_phrases_code(NULL));
    return is_walls ? NULL : storage;
}

static void put(mh_bytes *module, const char *text) {
    mh_bytes_append(module, text, strlen(text));
}

static void put_string(mh_bytes *module, const char *text) {
    put(module, "\"");
    for (; *text; text++) {
        if ((uint8_t)*text < ' ' || *text == '"' || *text == '\\') {
            char escape[8];
            snprintf(escape, sizeof escape, "\\u%04x", (unsigned)*text);
            put(module, escape);
        } else {
            MH_PUSH(module, (uint8_t)*text);
        }
    }
    put(module, "\"");
}

static void put_pair(mh_bytes *module, const char *english, const char *translation) {
    put(module, "[");
    put_string(module, english);
    put(module, ",");
    put_string(module, translation);
    put(module, "],\n");
}

char *mh_browser_catalog(const char *accepted) {
    mh_languages asked;
    const mh_languages *languages = mh_browser_languages(accepted, &asked);
    const char *code = mh_phrases_code(languages);
    mh_bytes module = {0};
    put(&module, "export const CATALOG = {language: ");
    put_string(&module, code);
    put(&module, ", asked: \"");
    for (size_t i = 0; i < asked.count; i++) {
        put(&module, asked.codes[i]);
        put(&module, ":");
    }
    put(&module, "en\", words: new Map([\n");
    const mh_catalog *catalog =
        mh_language_is_english(code) ? NULL : mh_domain_catalog_for(mh_phrases_domain(), code);
    size_t count = 0;
    const mh_catalog_entry *entries = catalog ? mh_catalog_entries(catalog, &count) : NULL;
    for (size_t i = 0; i < count; i++) {
        if (entries[i].key[0]) {
            put_pair(&module, entries[i].key, entries[i].forms);
        }
    }
    /* In a Map the last of two holds, and among these the first. */
    const mh_strings *own = mh_overrides_list();
    for (size_t i = languages ? 0 : own->count; i >= 2; i -= 2) {
        put_pair(&module, own->items[i - 2], own->items[i - 1]);
    }
    put(&module, "])};\n");
    MH_PUSH(&module, 0);
    return (char *)module.items;
}
