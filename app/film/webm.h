/* Writes a WebM file (RFC 9559) of VP9 pictures, Opus sound, or both, with the index that players
 * seek by. It holds a few seconds at a time. Times are milliseconds from the file's start. */
#ifndef MH_FILM_WEBM_H
#define MH_FILM_WEBM_H

#include "base/bytes.h"

typedef struct mh_webm mh_webm;

/* Both return false on failure, and are not called after that. */
typedef struct mh_webm_output {
    bool (*append)(void *context, mh_span bytes);
    /* Writes over the file's first bytes, once, after the last append. */
    bool (*rewrite_start)(void *context, mh_span bytes);
    void *context;
} mh_webm_output;

typedef struct mh_webm_chapter {
    int64_t start;
    const char *name;
} mh_webm_chapter;

typedef struct mh_webm_description {
    int width, height; /* 0: no pictures. Their colours are BT.709's, in its limited range */
    bool has_sound;    /* mono */
    int sound_delay;   /* how many samples at 48 kHz a player is to drop at the start */
    const char *title; /* may be NULL */
    const mh_webm_chapter *chapters; /* in order */
    size_t chapter_count;
} mh_webm_description;

/* Appends to `file`, which must be empty. */
mh_webm_output mh_webm_output_to_memory(mh_bytes *file);

/* Copies the description. */
mh_webm *mh_webm_begin(const mh_webm_description *description, mh_webm_output output);
/* Add both kinds in the order of their times, and a key frame before any other picture. These three
 * return false once the output has failed. */
bool mh_webm_add_picture(mh_webm *webm, int64_t time, mh_span frame, bool is_key);
bool mh_webm_add_sound(mh_webm *webm, int64_t time, mh_span packet);
bool mh_webm_finish(mh_webm *webm, int64_t duration);
/* Takes NULL. */
void mh_webm_destroy(mh_webm *webm);

#endif
