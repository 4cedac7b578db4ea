#include "session/reader.h"

#include "session/session_state.h"

struct mh_session_reader {
    mh_sources *sources;
};

mh_session_reader *mh_session_reader_create(mh_session *session) {
    mh_session_flush(session);
    mh_session_reader *reader = MH_NEW(mh_session_reader);
    reader->sources = mh_sources_hold(session->sources);
    return reader;
}

void mh_session_reader_destroy(mh_session_reader *reader) {
    if (reader) {
        mh_sources_release(reader->sources);
        free(reader);
    }
}

bool mh_session_reader_read_asset(mh_session_reader *reader, mh_span hash, mh_bytes *content) {
    return mh_sources_read_asset(reader->sources, hash, content);
}

mh_board *mh_session_reader_read_board(mh_session_reader *reader, mh_error *error) {
    return mh_sources_read_board(reader->sources, error);
}

bool mh_session_reader_visit_voice(mh_session_reader *reader, mh_time_span span,
                                   mh_voice_visitor visitor, mh_error *error) {
    return mh_sources_visit_voice(reader->sources, span, visitor, error);
}

bool mh_session_reader_has_spoilt_voice(mh_session_reader *reader) {
    return mh_sources_voice_status(reader->sources).has_spoilt;
}

void mh_session_reader_list_deletions(mh_session_reader *reader, mh_voice_deletions *deletions) {
    mh_sources_list_deletions(reader->sources, deletions);
}
