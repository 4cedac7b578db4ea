/* Joining two versions of one session in a new file. Both are only read. */
#ifndef MH_SESSION_MERGE_H
#define MH_SESSION_MERGE_H

#include "session/reader.h"
#include "session/versions.h"
#include "session/voice_index.h"

typedef struct mh_version {
    char *path;
    mh_session_reader *reader; /* NULL unless this process has it open */
    mh_batch content;          /* as versions.h needs it; assets are empty unless it is damaged */
    mh_voice_index voice;
    int recovered_percent; /* 0 unless it is damaged */
} mh_version;

/* These two wait for no disk. The first is for a file that this process does not have open. */
mh_version mh_version_of_file(const char *path);
/* On the session's thread. The rest may be called on any. */
mh_version mh_version_of_session(mh_session *session);
/* Once. Of a damaged file, it reads what can be recovered. */
bool mh_version_read(mh_version *version, mh_error *error);
void mh_version_release(mh_version *version);

/* mh_versions_relate() for two that have been read. `cause` gets a whole sentence. */
mh_version_relation mh_merge_check(const mh_version *a, const mh_version *b, mh_error *cause);

typedef struct mh_merge {
    const mh_version *versions[2];                 /* the view and the seats are the first's */
    const char *path;                              /* must be new */
    bool (*progress)(void *context, double share); /* false cancels; may be NULL */
    void *context;

    /* Set by the merge. */
    size_t operations;
    size_t only_in[2];  /* operations that the other version lacked */
    size_t assets_lost; /* those that are whole in neither */
} mh_merge;

/* Takes MH_MAYBE_SAME_SESSION for a yes, so ask first. Leaves nothing behind on failure. */
bool mh_merge_write(mh_merge *merge, mh_error *error);

#endif
