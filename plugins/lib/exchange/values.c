#include "exchange/values.h"

#include "common/list.h"

#include <string.h>

/* More digits than these add nothing to a double. */
#define FULL_MANTISSA 100000000000000000ULL
enum {
    HUGE_EXPONENT = 100000
};

static const double powers[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool equal_but_for_case(const char *a, const char *b) {
    for (; *a && lower(*a) == lower(*b); a++) {
        b++;
    }
    return !*a && !*b;
}

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

int hex_value(char digit) {
    int letter = lower(digit);
    return is_digit(digit) ? digit - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

static int take_exponent(const char **cursor) {
    const char *at = *cursor;
    if (lower(*at++) != 'e') {
        return 0;
    }
    int sign = *at == '-' ? -1 : 1;
    at += *at == '-' || *at == '+';
    int exponent = 0;
    for (; is_digit(*at); *cursor = ++at) {
        exponent = exponent < HUGE_EXPONENT ? 10 * exponent + (*at - '0') : exponent;
    }
    return sign * exponent;
}

static double scaled(uint64_t mantissa, int64_t exponent) {
    if (exponent <= 0 && -exponent < (int64_t)COUNT_OF(powers)) {
        return (double)mantissa / powers[-exponent];
    }
    return mantissa ? (double)mantissa * pow(10, (double)exponent) : 0;
}

static bool take_any_number(const char **cursor, char also_point, double *value) {
    const char *at = *cursor;
    bool negative = *at == '-';
    at += *at == '-' || *at == '+';
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    bool has_digits = is_digit(*at);
    for (; is_digit(*at); at++) {
        if (mantissa < FULL_MANTISSA) {
            mantissa = 10 * mantissa + (uint64_t)(*at - '0');
        } else {
            exponent++;
        }
    }
    if (*at == '.' || *at == also_point) {
        has_digits |= is_digit(*++at);
        for (; is_digit(*at); at++) {
            if (mantissa < FULL_MANTISSA) {
                mantissa = 10 * mantissa + (uint64_t)(*at - '0');
                exponent--;
            }
        }
    }
    if (!has_digits) {
        return false;
    }
    exponent += take_exponent(&at);
    *value = negative ? -scaled(mantissa, exponent) : scaled(mantissa, exponent);
    *cursor = at;
    return true;
}

/* Overflows if there are many. */
static const char *take_digits(const char *at, uint64_t *mantissa) {
    for (; is_digit(*at); at++) {
        *mantissa = 10 * *mantissa + (uint64_t)(*at - '0');
    }
    return at;
}

/* A board is millions of short, plain numbers, so those come first. */
bool take_number(const char **cursor, char also_point, double *value) {
    uint64_t mantissa = 0;
    const char *point = take_digits(*cursor, &mantissa);
    const char *decimals = point + (*point == '.');
    const char *end = take_digits(decimals, &mantissa);
    if (point == *cursor || end - *cursor >= (int)COUNT_OF(powers) || *end == also_point ||
        lower(*end) == 'e') {
        return take_any_number(cursor, also_point, value);
    }
    *value = (double)(int64_t)mantissa / powers[end - decimals];
    *cursor = end;
    return true;
}

bool parse_number(const char *text, double *value) {
    double number = 0;
    text = skip_spaces(text);
    bool is_number = take_number(&text, ',', &number) && isfinite(number);
    text += starts_with(text, "ll") ? 2 : 0;
    if (!is_number || *skip_spaces(text)) {
        return false;
    }
    *value = number;
    return true;
}

static bool parse_hex_color(const char *digits, mh_color *color) {
    size_t length = strlen(digits);
    mh_color value = 0;
    for (size_t i = 0; i < length; i++) {
        int digit = hex_value(digits[i]);
        if (digit < 0) {
            return false;
        }
        value = length <= 4 ? value << 8 | (mh_color)digit * 17 : value << 4 | (mh_color)digit;
    }
    if (length != 3 && length != 4 && length != 6 && length != 8) {
        return false;
    }
    *color = length % 3 ? value : value << 8 | 0xFF;
    return true;
}

static bool parse_color_function(const char *text, mh_color *color) {
    double parts[] = {0, 0, 0, 255};
    size_t count = 0;
    text += strspn(text, "rgba( ");
    for (; count < COUNT_OF(parts) && take_number(&text, '.', &parts[count]); count++) {
        parts[count] *= *text == '%' ? 2.55 : count == 3 ? 255 : 1;
        text += strspn(text, "%,/ ");
    }
    if (count < 3) {
        return false;
    }
    *color = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        *color = *color << 8 | (mh_color)lround(mh_clamp(parts[i], 0, 255));
    }
    return true;
}

bool parse_color(const char *text, mh_color *color) {
    static const struct {
        const char *name;
        mh_color color;
    } named[] = {
        {"transparent", 0},         {"none", 0},
        {"black", 0x000000FF},      {"white", 0xFFFFFFFF},
        {"gray", 0x808080FF},       {"grey", 0x808080FF},
        {"silver", 0xC0C0C0FF},     {"red", 0xFF0000FF},
        {"maroon", 0x800000FF},     {"orange", 0xFFA500FF},
        {"yellow", 0xFFFF00FF},     {"olive", 0x808000FF},
        {"lime", 0x00FF00FF},       {"green", 0x008000FF},
        {"teal", 0x008080FF},       {"cyan", 0x00FFFFFF},
        {"aqua", 0x00FFFFFF},       {"blue", 0x0000FFFF},
        {"navy", 0x000080FF},       {"purple", 0x800080FF},
        {"magenta", 0xFF00FFFF},    {"fuchsia", 0xFF00FFFF},
        {"pink", 0xFFC0CBFF},       {"brown", 0xA52A2AFF},
        {"gold", 0xFFD700FF},       {"violet", 0xEE82EEFF},
        {"lightgray", 0xD3D3D3FF},  {"lightblue", 0xADD8E6FF},
        {"lightgreen", 0x90EE90FF},
    };
    text = skip_spaces(text);
    for (size_t i = 0; *text != '#' && i < COUNT_OF(named); i++) {
        if (equal_but_for_case(text, named[i].name)) {
            *color = named[i].color;
            return true;
        }
    }
    return starts_with(text, "rgb") ? parse_color_function(text, color)
                                    : parse_hex_color(text + (*text == '#'), color);
}

mh_color color_faded(mh_color color, double opacity) {
    mh_color alpha = (mh_color)lround((color & 0xFF) * mh_clamp(opacity, 0, 1));
    return alpha ? (color & ~0xFFU) | alpha : 0;
}
