/* The voice in a session file. mh_store_write() adds to it and deletes from it. */
#ifndef MH_DB_VOICE_STORE_H
#define MH_DB_VOICE_STORE_H

#include "db/store.h"

/* Whether the file has ever had voice, and so is of a version that release 1 refuses. */
bool mh_store_has_voice_tables(mh_store *store);
/* Adds the file's. False if they cannot be read. */
bool mh_store_read_voice_deletions(mh_store *store, mh_voice_deletions *deletions);
/* Visits the frames that touch the span, a row at a time, but none that are deleted or spoilt.
 * False if the file cannot be read, or the visitor stops, which sets no error. */
bool mh_store_visit_voice(mh_store *store, mh_time_span span, mh_voice_visitor visitor,
                          mh_error *error);
/* After a visit of all time: whether it left out rows that are spoilt. */
bool mh_store_has_spoilt_voice(mh_store *store);

/* Writes the frames that it visits to a store, a minute at a time. Set the first two. */
typedef struct mh_voice_writer {
    mh_store *store;
    mh_error *error;
    mh_voice pending;
    bool has_failed;
} mh_voice_writer;

mh_voice_visitor mh_voice_writer_visitor(mh_voice_writer *writer);
/* Writes the rest and releases it. False if any write failed. */
bool mh_voice_writer_finish(mh_voice_writer *writer);
/* Merges the other's deletions and frames into the store. */
bool mh_store_merge_voice(mh_store *store, mh_store *other, mh_error *error);

#endif
