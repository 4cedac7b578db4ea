#include "audio_helper/device_names.h"

#include "base/utf8.h"

#include <string.h>

static void cut_ending(char *name, const char *ending) {
    if (mh_string_has_ending(name, ending)) {
        name[strlen(name) - strlen(ending)] = 0;
    }
}

/* A card is "CARD: DEVICE (hw:1,0)". The rest are plugins, such as "sysdefault" and "dsnoop". */
static char *alsa_name(const char *raw) {
    const char *address = strstr(raw, " (hw:");
    if (!address || mh_string_starts_with(raw, "Loopback: ")) {
        return NULL;
    }
    char *name = mh_string_copy_part(raw, (size_t)(address - raw));
    cut_ending(name, ": -");
    cut_ending(name, ": USB Audio");
    cut_ending(name, ": Audio");
    return name;
}

/* A loopback records what a speaker plays. */
static char *windows_name(const char *raw) {
    return !raw[0] || mh_string_has_ending(raw, "[Loopback]") ? NULL : mh_string_copy(raw);
}

static bool is_taken(const char *name, const mh_strings *taken) {
    MH_EACH (char *, other, taken) {
        if (mh_string_equals(*other, name)) {
            return true;
        }
    }
    return false;
}

/* Some drivers answer in the system's code page. */
static char *as_utf8(const char *text) {
    size_t length = strlen(text);
    char *valid = mh_allocate(length + 1, MH_UTF8_MAX);
    for (size_t from = 0, to = 0; from < length;) {
        to += mh_utf8_encode(mh_utf8_next(text, length, &from), valid + to);
    }
    return valid;
}

char *mh_device_name(const char *raw, bool is_alsa, const mh_strings *taken) {
    char *valid = as_utf8(raw);
    char *plain = is_alsa ? alsa_name(valid) : windows_name(valid);
    char *name = plain ? mh_string_copy(plain) : NULL;
    for (int number = 2; name && is_taken(name, taken); number++) {
        free(name);
        name = mh_format("%s (%d)", plain, number);
    }
    free(plain);
    free(valid);
    return name;
}
