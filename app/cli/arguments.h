/* Reading a command's arguments. */
#ifndef MH_CLI_ARGUMENTS_H
#define MH_CLI_ARGUMENTS_H

#include "base/error.h"

#include <stdint.h>

typedef struct mh_arguments {
    char *const *items;
    size_t count;
} mh_arguments;

/* Set one of the three. A value follows as the next argument or after '='. */
typedef struct mh_flag {
    const char *name; /* with its dashes */
    bool *given;
    const char **value;
    mh_strings *values; /* it may be repeated */
} mh_flag;

/* Fills in the flags, and up to `most_operands` other arguments. All after "--" are operands. */
bool mh_arguments_parse(mh_arguments arguments, const mh_flag *flags, size_t flag_count,
                        const char **operands, size_t most_operands, mh_error *error);

/* From 1 to `most`; 0 if `text` is NULL. */
bool mh_read_count(const char *flag, const char *text, size_t most, size_t *count, mh_error *error);
/* The value of --pages, or NULL. */
bool mh_check_page_list(const char *text, mh_error *error);
/* Milliseconds, or a time as the replay's clock shows it: 1:30 or 1:02:03.5. */
bool mh_read_time(const char *flag, const char *text, int64_t *ms, mh_error *error);
/* That, for --at. */
bool mh_read_moment(const char *text, int64_t *ms, mh_error *error);

#endif
