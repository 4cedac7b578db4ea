#include "cli/json.h"

#include "base/bytes.h"
#include "base/utf8.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

json_t *mh_json_text(const char *text) {
    mh_bytes mended = {0};
    for (size_t offset = 0, length = strlen(text); offset < length;) {
        char encoded[MH_UTF8_MAX + 1];
        mh_bytes_append(&mended, encoded,
                        mh_utf8_encode(mh_utf8_next(text, length, &offset), encoded));
    }
    json_t *value = json_stringn(mended.count ? (const char *)mended.items : "", mended.count);
    MH_RELEASE(&mended);
    return value;
}

void mh_json_print(json_t *value) {
    json_dumpf(value, stdout, JSON_ENCODE_ANY);
    json_decref(value);
}

/* By hand, because a board has millions of numbers and printf is most of the time. */
void mh_json_number(double value) {
    enum {
        DECIMALS = 4
    };
    if (fabs(value) > 1e14) {
        printf("%.0f", value);
        return;
    }
    uint64_t digits = (uint64_t)llround(fabs(value) * 1e4);
    bool negative = value < 0 && digits > 0;
    char text[32];
    char *end = text + sizeof text;
    char *start = end;
    for (int place = 0; place <= DECIMALS || digits; place++, digits /= 10) {
        if (place == DECIMALS && start < end) {
            *--start = '.';
        }
        if (place >= DECIMALS || digits % 10 || start < end) {
            *--start = (char)('0' + digits % 10);
        }
    }
    if (negative) {
        *--start = '-';
    }
    fwrite(start, 1, (size_t)(end - start), stdout);
}

void mh_json_numbers(const double *values, size_t count) {
    putchar('[');
    for (size_t i = 0; i < count; i++) {
        if (i) {
            putchar(',');
        }
        mh_json_number(values[i]);
    }
    putchar(']');
}
