/* Names that every other header uses, and the rules that hold throughout the SDK.
 *
 * Threads. The host calls a plugin on one thread, the wall's. A plugin calls the host only on that
 * thread, from inside one of those calls.
 *
 * Lifetimes. The host copies whatever it is given before it returns. Whatever the host lends (a
 * contact, an event, a list, a string) lasts until the plugin's callback returns.
 *
 * Growth. Structs that start with `size` only ever grow at the end. Set `size` to sizeof the struct
 * and leave unused fields zero, which means the default; the host honours the size that a plugin
 * was built with. Structs without `size` never change.
 *
 * Failure. A function that returns mh_status changes nothing unless it returns MH_OK. */
#ifndef MANYHANDS_TYPES_H
#define MANYHANDS_TYPES_H

#include <stddef.h>
#include <stdint.h>

/* Rises when something is added. A host runs every plugin built for its own or an earlier ABI. */
#define MH_ABI_VERSION 2

typedef struct mh_host mh_host;

/* An object, a page or an author; the same in every copy of a session. 0 is none. */
typedef uint64_t mh_id;

/* A step, an overlay or a timer. Never reused, so a stale one is refused. 0 is none. */
typedef uint64_t mh_handle;

/* 0xRRGGBBAA in sRGB, not premultiplied. 0 is no paint. */
typedef uint32_t mh_color;

typedef int32_t mh_status;
enum {
    MH_OK = 0,
    MH_ERROR_INVALID = 1,   /* a NULL, NaN, size or value that makes no sense */
    MH_ERROR_NOT_FOUND = 2, /* the id or handle is unknown, ended, removed or another plugin's */
    MH_ERROR_LIMIT = 3,     /* more than one of the MH_MAX_* limits allows */
    MH_ERROR_REFUSED = 4,   /* sound, but not possible here or now */
    MH_ERROR_STOPPED = 5,   /* the user cancelled the job */
};

typedef struct mh_id_list {
    const mh_id *items;
    size_t count;
} mh_id_list;

#endif
