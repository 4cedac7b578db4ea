/* Private: what an import and an export share while a plugin works. */
#ifndef MH_FORMATS_FORMAT_JOB_H
#define MH_FORMATS_FORMAT_JOB_H

#include "base/map.h"
#include "board/editor.h"
#include "board/time_span.h"
#include "display_list/marks.h"
#include "formats/export_lightness.h"
#include "formats/formats.h"
#include "formats/picture_tone.h"
#include "pdf/page_service.h"
#include "pdf/placement.h"
#include "platform/files.h"
#include "text/glyphs.h"

enum {
    MH_MAX_IMPORTED_OBJECTS = 2000000
};

typedef struct mh_tally {
    char *message;
    size_t count;
} mh_tally;

typedef struct mh_format_job {
    mh_transfer job; /* first, so that a plugin's `job` leads back here */
    mh_report *report;
    double share;
    MH_ARRAY(mh_tally) warnings;
    mh_error cause;
    char *place;
    mh_fonts *fonts; /* these two only after mh_format_job_needs_fonts() */
    mh_layout_cache *layouts;
} mh_format_job;

/* A picture or PDF that has been looked into. */
typedef struct mh_attached {
    uint8_t given_hash[MH_ASSET_HASH_SIZE]; /* of the file as it came */
    mh_asset asset;                         /* owns its content */
    mh_attachment description;
    mh_vec2 picture_size;
    mh_pdf *pdf;
    mh_picture_tone tone; /* if it has_tone */
    bool is_used, cannot_be_merged, has_tone;
} mh_attached;

/* A handle is an index plus one. */
typedef MH_ARRAY(mh_attached *) mh_attachments;

/* A picture that the session keeps as PNG. */
typedef struct mh_converted {
    uint8_t source_hash[MH_ASSET_HASH_SIZE];
    mh_attached *attached;
    mh_vec2 size;
} mh_converted;

typedef struct mh_importer {
    mh_format_job format_job;
    char *folder, *name; /* of the source; the second as valid text */
    mh_editor *editor;
    int64_t utc_ms;
    mh_id page;     /* the last */
    mh_handle step; /* of the present author */
    mh_nodes authors;
    MH_ARRAY(mh_id) paperless; /* pages whose file names no paper */
    mh_attachments attachments;
    MH_ARRAY(mh_converted) converted;
    size_t made_bytes; /* of converted and cropped pictures */
    MH_ARRAY(void *) lent;
    double words_ms; /* spent on those of PDF pages */
} mh_importer;

/* A file, and the format that is to read it. */
typedef struct mh_import_task {
    const mh_file_format *format;
    const char *path;
    mh_source source;
    mh_strings losses; /* of a conversion that came first */
    double share;      /* of the progress, which that took */
} mh_import_task;

/* Where an export's bytes go. */
typedef struct mh_export_output {
    bool (*put)(void *context, mh_span bytes, mh_error *error);
    /* Writes over the first bytes. Nothing is put after that. */
    bool (*rewrite_start)(void *context, mh_span bytes, mh_error *error);
    void *context;
} mh_export_output;

typedef struct mh_exporter {
    mh_format_job format_job;
    mh_origin origin;
    mh_board *whole;
    const mh_board *board; /* `whole`, except during a replay */
    const mh_export_order *order;
    mh_id_list numbered; /* the pages as the order counts them */
    mh_id_list pages;    /* those that are written */
    mh_export_output output;
    mh_bytes unwritten;
    bool write_failed;
    mh_attachments attachments; /* only the last that was asked for keeps its content */
    mh_page_service page_service;
    MH_ARRAY(mh_pdf_placement) pdf_placements;
    MH_ARRAY(mh_attached *) pdf_sources; /* of those */
    mh_mark_sink sink;
    mh_map glyph_images;     /* by id */
    mh_underlays *underlays; /* of `board` */
    mh_export_lightness lightness;

    /* Lent. */
    MH_ARRAY(mh_id) objects;
    mh_points points;
    mh_outline outline;
    mh_image_pixels pixels;
    mh_glyph_outline glyph;
    mh_bytes merged, sound;
} mh_exporter;

extern const mh_import_api mh_import_table;
extern const mh_export_api mh_export_table;

/* format_job.c */
/* At most about `limit` bytes of it, as valid text without control characters. For free(). */
char *mh_printable_copy(const char *text, size_t limit);
mh_format_job mh_format_job_begin(mh_report *report);
/* Moves the warnings to the report and, unless `done`, words its error: "cannot DOING NAME: ...".
 */
bool mh_format_job_end(mh_format_job *format_job, bool done, const char *doing, const char *name);
/* Both note the cause. */
mh_status mh_format_job_refuse(mh_format_job *format_job, mh_status status, const char *format, ...)
    MH_PRINTF(3, 4);
/* The same for a bad argument to that function of the SDK. */
mh_status mh_format_job_misused(mh_transfer *job, const char *function);
bool mh_format_job_needs_fonts(mh_format_job *format_job);
/* MH_ERROR_STOPPED once the user has cancelled. */
mh_status mh_format_job_check(mh_format_job *format_job);
mh_cancel_check mh_format_job_cancel_check(mh_format_job *format_job);
mh_status mh_format_job_pdf_status(mh_pdf_failure failure);
/* Fails if there is a file at `path` that is not to be replaced, or that is `source` itself. */
bool mh_format_job_may_write(const char *path, const char *source, bool replace, mh_error *error);

/* attachments.c */
/* The one with that hash, which is added if it is new. */
mh_attached *mh_attachments_get(mh_attachments *attachments, const uint8_t *hash);
/* Fills in the type and, for a picture, the rest of the description from the content. */
mh_status mh_attached_probe(mh_format_job *format_job, mh_attached *attached);
void mh_attached_drop_content(mh_attached *attached);
void mh_attachments_release(mh_attachments *attachments);

/* import.c */
/* In this process. */
bool mh_import_task_run(const mh_import_task *task, mh_imported *imported, mh_report *report);

/* office_import.c */
/* Replaces the content by a PDF if it is an office document that no reader has bid enough for. */
bool mh_import_convert_office(mh_format_job *format_job, mh_import_task *task, uint32_t bid,
                              mh_bytes *content, bool *is_converted);

/* unknown_file.c */
/* Says why no format reads it, and what to do. Returns false. */
bool mh_import_explain_unknown(const mh_formats *formats, const mh_source *source, mh_error *cause);

/* import_pictures.c */
/* `attach` for a file that mh_image_needs_conversion(). */
mh_status mh_import_converted(mh_importer *self, mh_span source, mh_attachment *attachment);
mh_status mh_import_crop(mh_transfer *job, mh_handle handle, mh_rect part, mh_attachment *cropped);

/* export.c */
/* NULL on failure. From a file, operations after `until_ms` are left out. */
mh_board *mh_export_load(const mh_export_order *order, mh_report *report);
/* In this process. Leaves the board as it was at `until_ms`. */
bool mh_export_board(mh_board *board, const mh_export_order *order, mh_export_output output,
                     mh_report *report);
bool mh_exporter_flush(mh_exporter *exporter);

/* export_api.c */
/* Whether the plugin gets that image only as a picture that is made for guests. */
bool mh_export_is_masked(const mh_exporter *self, const mh_node *image);

/* export_in_child.c */
bool mh_export_in_child(const mh_export_order *order, mh_export_output output, mh_report *report);

/* export_film.c */
void mh_formats_add_film(mh_formats *formats);

/* export_pdf.c */
/* As mh_pdf_draw(). */
mh_status mh_export_draw_pdf_part(mh_transfer *job, const mh_node *image, double side,
                                  mh_rect *part, mh_image_pixels *pixels);
mh_status mh_export_draw_pdf_page(mh_exporter *self, const mh_node *image, double side,
                                  mh_image_pixels *pixels);
mh_status mh_export_place_pdf_page(mh_transfer *job, const mh_pdf_place *given);
mh_status mh_export_merge_pdf(mh_transfer *job, mh_blob own, mh_blob *merged);
void mh_export_release_pdfs(mh_exporter *self);

/* import_pdf.c */
/* Fills in its pages. One that is locked is replaced by its unlocked self. */
mh_status mh_import_open_pdf(mh_importer *self, mh_attached *attached);
/* For free(); NULL after a warning. */
char *mh_import_pdf_words(mh_importer *self, mh_attached *attached, uint32_t page);

/* glyph_images.c: NULL and false unless `image` is the picture of a glyph. */
const mh_node *mh_glyph_image_node(mh_exporter *exporter, mh_id image);
bool mh_glyph_image_read(const mh_exporter *exporter, mh_id image, mh_bytes *content);

/* export_periods.c */
/* Fails if nothing happens in the order's stretch. Unless `pages` is NULL, it is the exporter's own
 * list, which then keeps only those that are on show or worked on in the stretch. */
bool mh_export_narrow_to_stretch(mh_exporter *exporter, mh_id *pages);
mh_status mh_export_periods(mh_transfer *job,
                            mh_status (*tell)(void *context, const mh_period *period),
                            void *context);
mh_status mh_export_voice(mh_transfer *job, mh_blob *webm);

/* export_sound.c */
/* Appends a WebM file of those spans of session time, which start and end between frames. */
mh_status mh_export_write_sound(mh_exporter *exporter, const mh_time_spans *spans, mh_bytes *file);

/* history.c */
/* Fails, with the cause noted, unless the plugin may ask `function` about the past now. */
mh_status mh_export_check_history(mh_exporter *self, bool has_arguments, const char *function);
mh_status mh_export_history(mh_transfer *job,
                            mh_status (*tell)(void *context, const mh_moment *moment),
                            void *context);

#endif
