/* A plugin's words in the user's language, from its own gettext catalogues: locale/CODE.mo beside
 * its library. xgettext finds what is marked here. On a host of ABI 1 all of it stays English. */
#ifndef MANYHANDS_WORDS_H
#define MANYHANDS_WORDS_H

#include "plugin.h"

#include <stdio.h>
#include <string.h>

/* Marks English that is translated later: by mh_gettext(), or by the host if it is the label of a
 * tool, choice, command, action or format. */
#define MH_N_(english) english

/* For that seat's screen, or with 0 the wall's. [callback; lends the result] */
static inline const char *mh_gettext(const mh_host *host, uint32_t seat, const char *english) {
    const char *text =
        MH_HAS(host->wall, translate) ? host->wall->translate(host, seat, english, NULL, 1) : NULL;
    return text ? text : english;
}

/* Writes `text` with its first "{}" replaced, and returns `out`. What does not fit is left out, by
 * whole characters. `size` is at least 1. */
static inline const char *mh_fill(char *out, size_t size, const char *text, const char *value) {
    const char *gap = strstr(text, "{}");
    const char *parts[] = {text, gap ? value : "", gap ? gap + 2 : ""};
    size_t used = 0;
    for (size_t i = 0; i < 3; i++) {
        size_t whole = i == 0 && gap ? (size_t)(gap - text) : strlen(parts[i]);
        size_t length = whole < size - used ? whole : size - used - 1;
        while (length && length < whole && (parts[i][length] & 0xC0) == 0x80) {
            length--;
        }
        memcpy(out + used, parts[i], length);
        used += length;
        if (length < whole) {
            break;
        }
    }
    out[used] = '\0';
    return out;
}

/* Writes the plural form for `count`, which replaces "{}", and returns `out`. [callback] */
static inline const char *mh_ngettext(const mh_host *host, uint32_t seat, const char *one,
                                      const char *many, uint32_t count, char *out, size_t size) {
    const char *text =
        MH_HAS(host->wall, translate) ? host->wall->translate(host, seat, one, many, count) : NULL;
    char digits[16];
    snprintf(digits, sizeof digits, "%lu", (unsigned long)count);
    return mh_fill(out, size, text ? text : count == 1 ? one : many, digits);
}

#endif
