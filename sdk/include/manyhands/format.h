/* File formats: plugins that read other programs' files and write the board out.
 *
 * Threads. Unlike all other callbacks, these run on a worker thread, against a board of their own
 * that nobody else changes, and perhaps in a program with no wall, where `start` is never called.
 * Several may run at once, so keep all state in the call. Use a job only from the thread that was
 * given it, and only until the callback returns. As a rule each job has a process of its own, which
 * a cancel ends at once. So does a minute without a call to the job, or 4 s in `recognise`.
 *
 * Failure. A callback returns MH_OK, or anything else to fail; the host then throws away all that
 * it added or wrote. When a job's function fails, the host has noted why: pass its status on, or
 * warn and carry on without that piece. The tags in brackets are explained in types.h; what an
 * import is lent lasts until `read` returns. */
#ifndef MANYHANDS_FORMAT_H
#define MANYHANDS_FORMAT_H

#include "image.h"
#include "mark.h"
#include "page.h"

#define MH_UNITS_PER_INCH 96.0
#define MH_MAX_FILE_BYTES 536870912 /* of a source, and of what a format should unpack from it */
#define MH_SOURCE_HEAD_BYTES 4096

typedef struct mh_transfer mh_transfer;

typedef struct mh_source {
    uint32_t size;
    const char *name; /* without its folder */
    mh_blob content;  /* a NUL follows it */
    /* Its first MH_SOURCE_HEAD_BYTES as `to_utf8` gives them, for recognising a format of text. */
    const char *head;
} mh_source;

/* mh_attachment.type */
enum {
    MH_ATTACHMENT_PNG = 1,
    MH_ATTACHMENT_JPEG = 2,
    MH_ATTACHMENT_PDF = 3,
};

/* A file that the session keeps, once however many images show it. */
typedef struct mh_attachment {
    uint32_t size;
    uint32_t type;
    mh_handle handle; /* the same for the same content */
    mh_blob content;  /* only when exporting */
    uint32_t turned;  /* 1: a picture that is shown turned or mirrored, as its EXIF data asks */
    /* Each page's size as it is shown: one, in pixels, for a picture; board units for a PDF. When
     * exporting, a PDF has none. */
    const mh_vec2 *pages;
    size_t page_count;
    /* Of a picture's stored pixels, from 1 (upright) to 8, as EXIF numbers them; 0 for a PDF. */
    uint32_t orientation;
} mh_attachment;

typedef struct mh_import_api {
    uint32_t size;

    /* Text as UTF-8 with a NUL after it and no byte order mark. It is told from its bytes whether
     * it was UTF-8, UTF-16 or Windows-1252, whatever an XML declaration in it says.
     * [job; copies text, lends utf8->data] */
    mh_status (*to_utf8)(mh_transfer *job, mh_blob text, mh_blob *utf8);
    /* A picture or PDF file that the source names, sought beside the source and then at `path`
     * itself, but never on the network. MH_ERROR_NOT_FOUND if there is no such file.
     * [job; copies path, lends content->data] */
    mh_status (*neighbour)(mh_transfer *job, const char *path, mh_blob *content);

    /* Whoever made what is added from now on. The same name is the same author.
     * [job; copies name] */
    mh_status (*set_author)(mh_transfer *job, const char *name);
    /* After the others. `added` may be NULL, here and below. MH_ERROR_LIMIT past MH_MAX_PAGES.
     * [job; copies page] */
    mh_status (*add_page)(mh_transfer *job, const mh_page *page, mh_id *added);
    /* Adds anything but an image on top of its page. Page 0 is the last, or a plain new one. Times
     * count from the start of the recording, and are all 0 if the file has none. A text wraps at
     * extent.x unless that is 0; the host works out the rest of its extent.
     * [job; copies object, points] */
    mh_status (*add)(mh_transfer *job, const mh_object *object, const mh_point *points,
                     size_t count, mh_id *added);
    /* The extent that `add` would give a text, and how far down its first baseline lies.
     * [job; copies text] */
    mh_status (*measure_text)(mh_transfer *job, const mh_object *text, mh_vec2 *extent,
                              double *baseline);

    /* Checks a picture or PDF file and describes it. Set attachment->size first. GIF, WebP, BMP and
     * SVG become a PNG, and the host warns of what that loses; an SVG's size is the one that it
     * gives itself. MH_ERROR_INVALID if the file is broken or something else, MH_ERROR_LIMIT if it
     * has too many bytes or pixels, and MH_ERROR_REFUSED if a PDF is locked or there is no program
     * to draw it with. [job; copies content, lends attachment->pages] */
    mh_status (*attach)(mh_transfer *job, mh_blob content, mh_attachment *attachment);
    /* Adds an image that is stretched from (0, 0) to its extent, or has its own size if that is
     * zero. For a PDF, `variant` is the page, from 1. Lock it to make it a background.
     * [job; copies image] */
    mh_status (*add_image)(mh_transfer *job, const mh_object *image, mh_handle attachment,
                           mh_id *added);
    /* Attaches a part of an attached picture as a picture of its own. `part` is not empty, and is
     * given in shares, from 0 to 1, of the upright picture's width and height. The session keeps
     * the whole only if an image shows that too. Fails as `attach` does.
     * [job; lends cropped->pages] */
    mh_status (*crop)(mh_transfer *job, mh_handle picture, mh_rect part, mh_attachment *cropped);

    /* Since ABI 2. Attaches an object that was added, where it lies, to the `parent` and `ends` in
     * `links`, and puts it in its `group`. Those that are 0 or do not suit are passed over.
     * [job; copies links] */
    mh_status (*link)(mh_transfer *job, mh_id object, const mh_object *links);
} mh_import_api;

/* One change in a session's history. */
typedef struct mh_moment {
    uint32_t size;
    uint32_t flags;
    double time_ms; /* from the first operation */
    mh_id page;
    mh_id object;  /* 0: it is the page itself that changed */
    mh_blob order; /* higher lies in front; compare like memcmp, and then by id */
} mh_moment;

enum {
    MH_MOMENT_GONE = 1 << 0,  /* removed or undone */
    MH_MOMENT_MOVED = 1 << 1, /* only its transform changed */
};

/* Since ABI 2. A part of the history, as the wall's replay divides it. */
typedef struct mh_period {
    uint32_t size;
    uint32_t kind;
    double start_ms, end_ms; /* from the first operation; they may be the same */
    mh_id page;              /* for a scene or a chapter: one of mh_export.pages, or else 0 */
    const char *name;        /* a bookmark's; otherwise empty */
} mh_period;

/* mh_period.kind. Pass over kinds that you do not know. */
enum {
    /* What the export covers: its stretch, less the time that was spent on other pages. */
    MH_PERIOD_COVERED = 1,
    MH_PERIOD_ACTIVE = 2,  /* something is done or said; what lies between two is a silence */
    MH_PERIOD_SCENE = 3,   /* `page` is the one to show */
    MH_PERIOD_CHAPTER = 4, /* from a bookmark or a page turn to the next */
    MH_PERIOD_VOICE = 5,   /* `voice` holds it */
};

/* Where an imported PDF page goes in a new PDF. Set one of `page` and `form`. */
typedef struct mh_pdf_place {
    uint32_t size;
    /* It becomes this page, from 1, with its links, fields and bookmarks, and what your own page of
     * that number draws lies over it. Give that page no /Contents if it draws nothing. */
    uint32_t page;
    mh_id image;
    mh_vec2 sheet; /* with `page`: that page's size, in points */
    mh_rect area;  /* and where the image lies on it, from its top left */
    /* Or it is drawn by your empty stream of this number, which becomes a form XObject that fills
     * the unit square as an image would. */
    uint32_t form;
} mh_pdf_place;

typedef struct mh_export_api {
    uint32_t size;

    /* Appends to the file. [job; copies bytes] */
    mh_status (*write)(mh_transfer *job, const void *bytes, size_t size);

    /* What each of these lends lasts until it is next called. Set `size` in what they fill in. */

    /* [job; lends page->objects] */
    mh_status (*page)(mh_transfer *job, mh_id id, mh_page *page);
    /* [job; lends object->text] */
    mh_status (*get)(mh_transfer *job, mh_id id, mh_object *object);
    /* A stroke's or shape's points as stored, with times from the first operation; none for other
     * kinds. [job; lends points->items] */
    mh_status (*points)(mh_transfer *job, mh_id object, mh_point_list *points);
    /* On the board, as drawn: a stroke's or shape's line without its dashes, or another's edge.
     * [job; lends outline->items] */
    mh_status (*outline)(mh_transfer *job, mh_id object, mh_disc_list *outline);
    /* Empty if unknown. [job; lends the result] */
    const char *(*author_name)(mh_transfer *job, mh_id author);
    /* The file that an image shows. [job; lends what attachment points to] */
    mh_status (*attachment)(mh_transfer *job, mh_id image, mh_attachment *attachment);
    /* An image, upright, with at most `longest_side` pixels along a side.
     * [job; lends pixels->rgba] */
    mh_status (*pixels)(mh_transfer *job, mh_id image, uint32_t longest_side, mh_pixels *pixels);
    /* A glyph's outline, in ems from its origin, with y downwards.
     * [job; lends what outline points to] */
    mh_status (*glyph)(mh_transfer *job, uint32_t font, uint32_t index, mh_polygons *outline);

    /* Calls `paint` with the marks that make up an object as the wall shows it, from back to front.
     * For a page, those of its paper over `area`, whose lines are a `pixel` thick. `pixel` is in
     * board units. Stops at the first status that is not MH_OK, and returns it.
     * [job; keeps context, lends each mark until paint returns] */
    mh_status (*draw)(mh_transfer *job, mh_id id, mh_rect area, double pixel,
                      mh_status (*paint)(void *context, const mh_mark *mark), void *context);
    /* Plays the history from its start. During `tell`, the functions above show the board as it was
     * at that moment, though `page` lists no objects. A stroke is told of once it is whole, with
     * the time at which it began, so only each object's own moments are sure to come in order.
     * MH_FORMAT_HISTORY is told only of its pages and its stretch, and at `from_ms` of all that is
     * there by then. Stops as `draw` does. [job; keeps context, lends each moment until tell
     * returns] */
    mh_status (*replay)(mh_transfer *job, mh_status (*tell)(void *context, const mh_moment *moment),
                        void *context);

    /* Since ABI 2. Notes an image that shows a PDF page for the next `merge_pdf`. MH_ERROR_REFUSED
     * if an earlier merge has failed on its file: use `pixels` for it then. [job; copies place] */
    mh_status (*place_pdf_page)(mh_transfer *job, const mh_pdf_place *place);
    /* Puts the pages that were placed into `own`, a whole PDF, and forgets them. Nothing of their
     * files' other pages comes along. With an empty `own`, place pages 1, 2, 3 and so on in order.
     * After MH_ERROR_INVALID, start again: at least one more file is then refused.
     * [job; copies own, lends merged->data] */
    mh_status (*merge_pdf)(mh_transfer *job, mh_blob own, mh_blob *merged);

    /* Since ABI 2. Tells of the periods of the export's stretch and pages, each kind in order of
     * time. Not during `replay`. Stops as `draw` does.
     * [job; keeps context, lends each period until tell returns] */
    mh_status (*periods)(mh_transfer *job,
                         mh_status (*tell)(void *context, const mh_period *period), void *context);
    /* Since ABI 2. A WebM file of Opus sound, with each MH_PERIOD_VOICE straight after the last.
     * Empty if there is none, as always without MH_EXPORT_VOICE. Otherwise the user is told that
     * the export holds voice. Not during `replay`. [job; lends webm->data] */
    mh_status (*voice)(mh_transfer *job, mh_blob *webm);
} mh_export_api;

struct mh_transfer {
    uint32_t size;
    const mh_import_api *in;  /* NULL when exporting */
    const mh_export_api *out; /* NULL when importing */

    /* Says how much is done, from 0 to 1. Cheap: call it often. MH_ERROR_STOPPED once the user has
     * cancelled, which `add` and `write` then return too. [job] */
    mh_status (*progress)(mh_transfer *job, double share);
    /* Counts something that is lost or changed. Equal messages are added up and shown as "LaTeX
     * formula left out (3 times)", so keep places and numbers out of them. [job; copies message] */
    void (*warn)(mh_transfer *job, const char *message);
    /* Says why the callback is about to fail, and returns MH_ERROR_INVALID. `place`, such as "line
     * 12" or "element 3", may be NULL. So may `cause`, to give the host's own reason a place. The
     * host adds the file's name. [job; copies place, cause] */
    mh_status (*fail)(mh_transfer *job, const char *place, const char *cause);
};

typedef struct mh_export {
    uint32_t size;
    uint32_t width;    /* pixels across that the user asked for; 0: the format chooses */
    const char *title; /* the session's name */
    mh_id_list pages;  /* those to write, in order; at least one */
    /* For MH_FORMAT_PAPER: the upright sheet, in board units, that each page is to be fitted to.
     * All zero: each keeps its own size. */
    mh_vec2 paper;

    /* Since ABI 2. For MH_FORMAT_HISTORY: the stretch to play, from the first operation. `to_ms` is
     * later, and infinite if the stretch goes on to the end. */
    double from_ms, to_ms;
    double speed; /* for MH_FORMAT_SPEED; 1 is as it happened */
    uint32_t flags;
} mh_export;

/* mh_export.flags */
enum {
    MH_EXPORT_KEEP_SILENCES = 1 << 0, /* pauses are not to be shortened */
    MH_EXPORT_VOICE = 1 << 1,         /* any voice that the session has is to go in */
};

enum {
    MH_FORMAT_ONE_PAGE = 1 << 0, /* a file holds one page, so `write` is given only one */
    MH_FORMAT_PAPER = 1 << 1,    /* `write` heeds mh_export.paper */
    /* `read` only attaches the file as one image, so the wall puts it on the present page instead.
     */
    MH_FORMAT_PICTURE = 1 << 2,
    /* Since ABI 2. */
    MH_FORMAT_HISTORY = 1 << 3, /* `write` plays a stretch of the session, with or without pauses */
    MH_FORMAT_SPEED = 1 << 4,   /* at mh_export.speed */
    MH_FORMAT_VOICE = 1 << 5,   /* a file can hold voice; no other format is given any */
};

typedef struct mh_file_format {
    uint32_t size;
    uint32_t flags;
    const char *id;      /* unique within the plugin */
    const char *label;   /* such as "Xournal++" */
    const char *endings; /* such as "xopp xoj", in lower case; the first is for new files */
    const char *icon;    /* as in tool.h; may be NULL */
    uint32_t rank;       /* lower is offered earlier; 0 comes last */

    /* Both or neither. `recognise` goes by content alone and returns 0 for another format's file,
     * 100 for one that is surely its own, or something between. The highest bidder reads it. */
    uint32_t (*recognise)(const mh_source *source);
    mh_status (*read)(mh_transfer *job, const mh_source *source);
    /* May be NULL. */
    mh_status (*write)(mh_transfer *job, const mh_export *request);
} mh_file_format;

#endif
