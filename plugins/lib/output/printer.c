#include "output/printer.h"

#include <stdarg.h>
#include <string.h>

#define LARGEST_NUMBER 9e18

mh_status print_flush(printer *out) {
    if (out->status == MH_OK && out->waiting) {
        out->status = out->divert ? out->divert(out->context, out->buffer, out->waiting)
                                  : out->job->out->write(out->job, out->buffer, out->waiting);
    }
    out->waiting = 0;
    return out->status;
}

void print_bytes(printer *out, const void *bytes, size_t size) {
    out->total += size;
    for (const char *rest = bytes; size > 0;) {
        if (out->waiting == sizeof out->buffer) {
            print_flush(out);
        }
        size_t room = sizeof out->buffer - out->waiting;
        size_t part = size < room ? size : room;
        memcpy(out->buffer + out->waiting, rest, part);
        out->waiting += part;
        rest += part;
        size -= part;
    }
}

void print_number(printer *out, double value, int decimals) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    double scaled = fabs(value) * scales[decimals] + 0.5;
    uint64_t digits = scaled < LARGEST_NUMBER ? (uint64_t)scaled : 0;
    bool is_negative = value < 0 && digits;
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }
    char text[32];
    char *start = text + sizeof text;
    for (int place = 0; digits || place <= decimals; place++, digits /= 10) {
        if (place == decimals && place > 0) {
            *--start = '.';
        }
        *--start = (char)('0' + digits % 10);
    }
    if (is_negative) {
        *--start = '-';
    }
    print_bytes(out, start, (size_t)(text + sizeof text - start));
}

static void print_hexadecimal(printer *out, size_t value) {
    char text[2 * sizeof value];
    size_t start = sizeof text;
    for (; value || start > sizeof text - 2; value /= 16) {
        text[--start] = "0123456789abcdef"[value % 16];
    }
    print_bytes(out, text + start, sizeof text - start);
}

void print(printer *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%') {
            print_bytes(out, at, 1);
        } else if (*++at == 's') {
            const char *text = va_arg(values, const char *);
            print_bytes(out, text, strlen(text));
        } else if (*at == 'u') {
            print_number(out, (double)va_arg(values, size_t), 0);
        } else if (*at == 'x') {
            print_hexadecimal(out, va_arg(values, size_t));
        } else {
            print_number(out, va_arg(values, double), *at - '0');
        }
    }
    va_end(values);
}

void print_markup(printer *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (const char *at = text; *at; at++) {
        const char *found = strchr(special, *at);
        bool is_no_character =
            strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0;
        if (found) {
            print(out, "%s", entities[found - special]);
        } else if ((unsigned char)*at < ' ' || is_no_character) {
            print(out, " ");
            at += is_no_character ? 2 : 0;
        } else {
            print_bytes(out, at, 1);
        }
    }
}

void print_json(printer *out, const char *text) {
    print(out, "\"");
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("\"\\<>&", *at)) {
            print(out, "\\u00%x", (size_t)*at);
        } else {
            print_bytes(out, at, 1);
        }
    }
    print(out, "\"");
}

void print_matrix(printer *out, mh_transform transform, const char *separator) {
    print(out, "%7%s%7%s%7%s%7%s%3%s%3", transform.x_axis.x, separator, transform.x_axis.y,
          separator, transform.y_axis.x, separator, transform.y_axis.y, separator,
          transform.origin.x, separator, transform.origin.y);
}
