#include "cli/arguments.h"

#include "board/operation.h"
#include "formats/page_ranges.h"

#include <manyhands/geometry.h>
#include <string.h>

static const mh_flag *find_flag(const mh_flag *flags, size_t count, const char *argument) {
    size_t length = strcspn(argument, "=");
    for (size_t i = 0; i < count; i++) {
        if (strlen(flags[i].name) == length && strncmp(flags[i].name, argument, length) == 0) {
            return &flags[i];
        }
    }
    return NULL;
}

/* Moves *index past the flag's value if that is the next argument. */
static bool take_flag(const mh_flag *flag, mh_arguments arguments, size_t *index, mh_error *error) {
    const char *equals = strchr(arguments.items[*index], '=');
    if (flag->given) {
        *flag->given = true;
        return !equals || MH_FAIL(error, "%s takes no value", flag->name);
    }
    if (!equals && *index + 1 == arguments.count) {
        return MH_FAIL(error, "%s needs a value", flag->name);
    }
    const char *value = equals ? equals + 1 : arguments.items[++*index];
    if (flag->values) {
        MH_PUSH(flag->values, mh_string_copy(value));
    } else {
        *flag->value = value;
    }
    return true;
}

bool mh_arguments_parse(mh_arguments arguments, const mh_flag *flags, size_t flag_count,
                        const char **operands, size_t most_operands, mh_error *error) {
    size_t operand_count = 0;
    bool flags_ended = false;
    for (size_t i = 0; i < arguments.count; i++) {
        const char *argument = arguments.items[i];
        if (flags_ended || argument[0] != '-') {
            if (operand_count == most_operands || !argument[0]) {
                return MH_FAIL(error, "unexpected argument '%s'", argument);
            }
            operands[operand_count++] = argument;
        } else if (mh_string_equals(argument, "--")) {
            flags_ended = true;
        } else {
            const mh_flag *flag = find_flag(flags, flag_count, argument);
            if (!flag) {
                return MH_FAIL(error, "unknown option '%s'", argument);
            }
            if (!take_flag(flag, arguments, &i, error)) {
                return false;
            }
        }
    }
    return true;
}

bool mh_check_page_list(const char *text, mh_error *error) {
    return !text || mh_page_ranges_highest(text) ||
           MH_FAIL(error, "--pages takes a list such as 1-3,5, not '%s'", text);
}

bool mh_read_time(const char *flag, const char *text, int64_t *ms, mh_error *error) {
    char *end = NULL;
    double value = strtod(text, &end);
    bool is_sound = end != text && value >= 0;
    int colons = 0;
    for (; is_sound && *end == ':'; colons++) {
        const char *part = end + 1;
        double sixtieths = strtod(part, &end);
        is_sound =
            colons < 2 && value == floor(value) && *part >= '0' && *part <= '9' && sixtieths < 60;
        value = 60 * value + sixtieths;
    }
    *ms = (int64_t)mh_clamp(colons ? round(1000 * value) : value, 0, (double)MH_MAX_TIME);
    return (is_sound && !*end) ||
           MH_FAIL(error,
                   "%s takes a number of milliseconds, 0 or more, or a time such as 1:30, not '%s'",
                   flag, text);
}

bool mh_read_moment(const char *text, int64_t *ms, mh_error *error) {
    return mh_read_time("--at", text, ms, error);
}

bool mh_read_count(const char *flag, const char *text, size_t most, size_t *count,
                   mh_error *error) {
    char *end = NULL;
    long long value = text ? strtoll(text, &end, 10) : 0;
    *count = (size_t)value;
    return !text || (!*end && value >= 1 && value <= (long long)most) ||
           MH_FAIL(error, "%s takes a whole number from 1 to %zu, not '%s'", flag, most, text);
}
