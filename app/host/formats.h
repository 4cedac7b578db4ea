/* The file formats that plugins bring. A set keeps its own hold on their libraries, so it may be
 * handed to another thread and outlive the wall's plugins. */
#ifndef MH_HOST_FORMATS_H
#define MH_HOST_FORMATS_H

#include "base/cancel.h"
#include "host/plugins.h"

/* What a format's child is allowed. 0 stands for the usual: see formats/child_link.c. */
typedef struct mh_format_limits {
    double answer_ms, silence_ms;
    uint32_t job_mib;
} mh_format_limits;

/* Zeroed, it is empty, and runs its formats inside this process. */
typedef struct mh_formats {
    /* By rank; each has every field of this version of the SDK. If the set runs in children, their
     * functions only tell what they can do, and must not be called. */
    MH_ARRAY(mh_file_format) all;
    MH_ARRAY(mh_loaded_plugin *) plugins;
    MH_ARRAY(void *) descriptions; /* of those that are not loaded here */
    bool runs_in_children;
    mh_error left_out; /* names a plugin that crashed or hung as it was listed; or empty */

    /* These may be set before it is loaded. */
    mh_cancel_check cancel_check; /* asked only while it loads */
    const char *child_program;    /* NULL: this one */
    mh_format_limits limits;
} mh_formats;

/* Loads the library into this process. */
bool mh_formats_add(mh_formats *formats, const char *path, mh_error *error);
/* Adds formats of the program's own. `library` is only a name, for mh_formats_find(). */
void mh_formats_add_own(mh_formats *formats, const char *library, const mh_plugin *description);
void mh_formats_release(mh_formats *formats);

/* Appends what a set of one library holds, for another process. */
void mh_formats_describe(const mh_formats *formats, mh_bytes *description);
/* Adds that library without loading it. False if the description makes no sense. */
bool mh_formats_add_described(mh_formats *formats, const char *path, mh_span description);

typedef struct mh_format_owner {
    const char *library, *name; /* the first has the same address for all of a plugin's formats */
    uint32_t index;             /* of the format among its plugin's */
    bool is_loaded_here;
} mh_format_owner;

/* `format` is one of the set's, or a copy of one. */
mh_format_owner mh_formats_owner(const mh_formats *formats, const mh_file_format *format);
/* The reverse. NULL if the set has no such library or format. */
const mh_file_format *mh_formats_find(const mh_formats *formats, const char *library,
                                      uint64_t index);

/* In the wall's language. Main thread only. */
const char *mh_formats_label(const mh_formats *formats, const mh_file_format *format);

/* The one that writes files with the ending of `path`, or NULL. */
const mh_file_format *mh_formats_writer(const mh_formats *formats, const char *path);

/* Appends its endings, each with its dot. */
void mh_format_endings(const mh_file_format *format, mh_strings *endings);

#endif
