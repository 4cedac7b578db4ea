/* A room's stream in NATS JetStream: an ordered log of messages that every gateway appends to and
 * reads. Its own thread connects again whenever it must, and goes on where it was. */
#ifndef MH_SYNC_STREAM_H
#define MH_SYNC_STREAM_H

#include "base/bytes.h"
#include "base/error.h"

typedef struct mh_stream mh_stream;

typedef enum mh_stream_event_kind {
    MH_STREAM_MESSAGE,
    MH_STREAM_CAUGHT_UP, /* with what the stream held at the last connecting */
    MH_STREAM_DOWN,      /* `data` is the cause, with a NUL */
    MH_STREAM_RESET,     /* the server has lost it: messages start again from the first */
} mh_stream_event_kind;

typedef struct mh_stream_event {
    mh_stream_event_kind kind;
    mh_bytes data; /* the caller's to release */
} mh_stream_event;

/* `wake` is called on other threads, when events wait or all has been published. */
mh_stream *mh_stream_open(const char *url, const char *room, void (*wake)(void *context),
                          void *context, mh_error *error);
/* First publishes what is queued, if the server is there. */
void mh_stream_close(mh_stream *stream);

bool mh_stream_next(mh_stream *stream, mh_stream_event *event);
/* Tries until the server has stored it, so it may be stored twice. */
void mh_stream_publish(mh_stream *stream, mh_span message);
size_t mh_stream_queued(mh_stream *stream);

#endif
