/* An InkML document. It is parsed whole before any trace is decoded, because a trace may name what
 * is defined after it, and because a missing scale can only be guessed from all the ink. */
#ifndef INKML_DOCUMENT_H
#define INKML_DOCUMENT_H

#include "exchange/buffer.h"
#include "exchange/errors.h"
#include "exchange/values.h"

#define INKML_NAMESPACE "http://www.w3.org/2003/InkML"
/* The id of a trace group that holds one of our pages starts so. */
#define PAGE_ID "manyhands-page"
#define UNITS_PER_MM (MH_UNITS_PER_INCH / 25.4)

enum {
    MAX_CHANNELS = 64
};

/* The channels that bear on how ink looks. */
typedef enum role {
    ROLE_X,
    ROLE_Y,
    ROLE_FORCE,
    ROLE_WIDTH,
    ROLE_TIME,
    ROLE_COUNT,
} role;

/* A definition, counted from 1, or the offset of its id in document.strings. Zero is none. */
typedef struct reference {
    size_t index, name;
} reference;

typedef enum part {
    PART_FORMAT,
    PART_SOURCE,
    PART_BRUSH,
    PART_TIMESTAMP,
    PART_CONTEXT,
    PART_TRACE, /* only one that is continued */
    PART_COUNT,
} part;

/* A number that the file does not give is NaN, here and below. */
typedef struct channel {
    size_t column; /* from 1; 0: there is no such channel */
    double unit;   /* in board units or milliseconds */
    double min, max;
    bool is_reversed, is_integer;
    reference respect_to;
} channel;

typedef enum brush_property {
    BRUSH_WIDTH,
    BRUSH_HEIGHT,
    BRUSH_COLOR,
    BRUSH_TRANSPARENCY,
    BRUSH_THINNING, /* our own */
    BRUSH_IGNORES_PRESSURE,
    BRUSH_FITS_CURVE,
    BRUSH_MASKS,
    BRUSH_IS_SQUARE,
    BRUSH_HAS_EFFECT,
    BRUSH_PROPERTY_COUNT,
} brush_property;

typedef struct definition {
    part kind;
    /* A context's parts, or a source's format. Under its own kind, what it inherits from. */
    reference parts[PART_COUNT];
    union {
        struct {
            channel channels[ROLE_COUNT];
            size_t columns;
        } format;
        struct {
            double resolutions[ROLE_COUNT]; /* steps to a unit */
            double units[ROLE_COUNT];
            double sample_rate;
            bool is_named_as_by_office;
        } source;
        double brush[BRUSH_PROPERTY_COUNT];
        struct {
            double time, offset;
        } timestamp;
        size_t trace;
    };
} definition;

typedef struct trace {
    size_t text; /* in document.strings */
    size_t line, page;
    reference context, brush, prior;
    double time_offset, duration;
    size_t next; /* the trace that continues it; 0: none */
    bool is_continuation;
} trace;

typedef struct named {
    union {
        size_t offset;
        const char *text; /* once parsed */
    };
    size_t index;
} named;

typedef struct document {
    mh_transfer *job;
    buffer strings;
    LIST(definition) definitions;
    LIST(named) ids;
    LIST(trace) traces;
    size_t page_count;
    bool has_office_annotations;
} document;

/* What holds for one trace. */
typedef struct setting {
    channel channels[ROLE_COUNT]; /* with the unit of one step */
    size_t columns;
    double brush[BRUSH_PROPERTY_COUNT];
    double time, channel_time; /* the context's, and that from which the time channel counts */
    double sample_rate;
    bool may_be_office, is_office;
    bool lacks_definition;
} setting;

typedef struct sample {
    double values[ROLE_COUNT];
} sample;

typedef struct sample_list {
    sample *items;
    size_t count, capacity;
    bool has_surplus; /* a point had more values than there are channels */
} sample_list;

/* parse.c */
mh_status document_parse(document *ink, mh_blob content);
void document_release(document *ink);

/* setting.c */
/* Call once, after parsing. */
void document_link(document *ink);
setting setting_of(const document *ink, const trace *line);

/* samples.c: those of a trace and its continuations, in the channels' own steps. */
mh_status samples_decode(const document *ink, const trace *first, const setting *with,
                         sample_list *samples);

/* measures.c: in board units or milliseconds; NaN if unknown. */
double length_of_unit(const char *unit);
double duration_of_unit(const char *unit);
/* Such as 2011-02-22T00:21:40.232+01:00, since 1970. */
double time_of_date(const char *text);

/* draw.c */
mh_status document_draw(const document *ink);

/* write.c */
mh_status inkml_write(mh_transfer *job, const mh_export *request);

#endif
