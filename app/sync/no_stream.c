/* For builds without nats.c. */
#include "sync/stream.h"

mh_stream *mh_stream_open(const char *url, const char *room, void (*wake)(void *context),
                          void *context, mh_error *error) {
    (void)url;
    (void)room;
    (void)wake;
    (void)context;
    mh_error_set(error, "--nats works only on Linux");
    return NULL;
}

void mh_stream_close(mh_stream *stream) {
    (void)stream;
}

bool mh_stream_next(mh_stream *stream, mh_stream_event *event) {
    (void)stream;
    (void)event;
    return false;
}

void mh_stream_publish(mh_stream *stream, mh_span message) {
    (void)stream;
    (void)message;
}

size_t mh_stream_queued(mh_stream *stream) {
    (void)stream;
    return 0;
}
