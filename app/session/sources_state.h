/* The inside of mh_sources, for sources.c and voice_sources.c. */
#ifndef MH_SESSION_SOURCES_STATE_H
#define MH_SESSION_SOURCES_STATE_H

#include "base/map.h"
#include "platform/thread.h"
#include "session/voice_sources.h"

struct mh_source {
    char *path;
    uint64_t serial;
    uint64_t number; /* tells it from one that later has its address */
    bool is_preferred, is_closed;
    int readers;
    mh_voice_position voice;
};

struct mh_sources {
    atomic_int holders;
    mh_monitor *monitor; /* guards the rest, and the files */
    MH_ARRAY(mh_source *) files;
    uint64_t files_added;
    mh_submissions unsaved, kept;
    uint64_t dropped; /* the serial of the last submission that was let go */
    mh_map assets;    /* of their hashes */

    mh_voice backlog; /* the latest frames, and every deletion */
    mh_voice_status voice;
    mh_map recordings;     /* of mh_voice_extent, by id */
    size_t frames_waiting; /* recorded since the backlog was last shortened */
};

#endif
