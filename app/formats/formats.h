/* Importing and exporting: running a format plugin against a board of its own, in a child process
 * that a cancel kills. Any thread. */
#ifndef MH_FORMATS_FORMATS_H
#define MH_FORMATS_FORMATS_H

#include "db/store.h"
#include "host/formats.h"
#include "session/origin.h"

/* Lists the formats of the plugins that are in use, and of the libraries in `more`. Only one of
 * those that is no sound plugin fails it; any other problem is logged. The set has all the rest
 * whatever the result. Of these libraries, this process loads only the built-in ones, unless
 * mh_plugins_run_inside(). */
bool mh_formats_load(mh_formats *formats, const mh_strings *more, mh_error *error);
/* The same, given the installed plugins' libraries, so that the home folder need not be read. */
bool mh_formats_load_listed(mh_formats *formats, const mh_strings *more,
                            const mh_strings *installed, mh_error *error);

/* Set the first three, which may be NULL, and zero the rest. */
typedef struct mh_report {
    bool (*progress)(void *context, double share); /* false cancels */
    void *context;
    const char *password; /* for a locked PDF; an empty one leaves out any inside another file */
    mh_strings warnings;  /* the caller releases them */
    bool cancelled;
    bool needs_password; /* the import failed because there was none, or it was wrong */
    bool is_lock_inside; /* and the file would come in without that PDF */
    bool holds_voice;    /* the export does */
    mh_error error;
    mh_error passed_over; /* names a plugin that failed before it could bid; or empty */
} mh_report;

/* What a file comes to. It owns both. */
typedef struct mh_imported {
    mh_board *board; /* has at least one page, and the file's name as its title */
    mh_batch files;  /* only assets */
} mh_imported;

bool mh_import_read(const mh_formats *formats, const char *path, mh_imported *imported,
                    mh_report *report);
/* Whether the file is a picture in which no format finds more than that, such as a drawing. */
bool mh_import_is_bare_picture(const mh_formats *formats, const char *path, mh_report *report);
void mh_imported_release(mh_imported *imported);
/* Makes a session of a file, all at once or not at all. */
bool mh_import_as_session(const mh_formats *formats, const char *source, const char *session,
                          bool replace, mh_report *report);

#define MH_PAPER_A4 ((mh_vec2){210 / 25.4 * MH_UNITS_PER_INCH, 297 / 25.4 * MH_UNITS_PER_INCH})
#define MH_PAPER_LETTER ((mh_vec2){8.5 * MH_UNITS_PER_INCH, 11 * MH_UNITS_PER_INCH})

#define MH_EXPORT_SLOWEST 0.25
#define MH_EXPORT_FASTEST 16.0

typedef struct mh_export_order {
    const mh_formats *formats;
    const mh_file_format *format; /* one of those */
    mh_origin session;            /* a file, or a shared origin if it is open in this process */
    const char *path;
    bool replace;
    mh_bytes *memory;      /* if set, the file is appended to this, and `path` is not used */
    size_t max_bytes;      /* of `memory`; 0: no limit */
    const char *title;     /* NULL: mh_export_title() */
    const char *page_name; /* of a film's chapter, with "{}" for the number; NULL: in English */
    size_t page;           /* from 1; 0: all, or the first for a format of one page */
    mh_id_list pages;      /* if it has any, those of them that the session has, and no others */
    int64_t until_ms;      /* INT64_MAX: now */
    int64_t from_ms;       /* these three as in mh_export; `speed` may be 0 for 1 */
    double speed;
    /* `until_ms` only ends the playing: pages and bookmarks are those that the session has now. */
    bool is_stretch;
    bool keeps_silences;
    bool without_voice;
    uint32_t width;
    const char *page_ranges; /* if set, only those pages; see page_ranges.h */
    char **title_used;       /* if set, gets the title, for free() */
    mh_vec2 paper;           /* as in mh_export */
    /* If set, they choose `width` for a format of one page: pixels, and pixels to the unit. */
    double longest_side, max_scale;
    bool is_unattended; /* nobody can cancel it, so it has a time limit */
    /* Leaves out what is covered or clipped away, and the history. See board/covers.h. */
    bool is_for_guests;
} mh_export_order;

/* Whether its format is to be given the session's voice. */
bool mh_export_takes_voice(const mh_export_order *order);

/* What exports call the session: its title, or else its file's name. For free(). */
char *mh_export_title(const mh_board *board, const char *session);
bool mh_export_run(const mh_export_order *order, mh_report *report);

#endif
