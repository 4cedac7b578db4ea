/* A move after which the old file is to go, and so must hold nothing that the new one lacks. */
#include "session/joined_place.h"
#include "session/session_state.h"

void mh_session_start_relocation(mh_session *session, const char *path) {
    mh_batch_release(&session->assets_to_relocate);
    mh_sources_list_assets(session->sources, &session->assets_to_relocate);
    mh_session_start_mover(session, path, NULL);
    session->relocation = MH_RELOCATION_COPYING;
}

void mh_session_cancel_relocation(mh_session *session) {
    if (session->relocation == MH_RELOCATION_COPYING) {
        mh_session_stop_mover(session);
    }
}

void mh_session_finish_relocation(mh_session *session) {
    /* A failing file may be another's by now, and a picture that could not be read is forgotten. */
    bool is_whole = mh_writer_status_of(session->writer, NULL).result == MH_SAVE_DONE &&
                    !mh_writer_status_of(session->mover, NULL).lacks_voice;
    MH_EACH (const mh_asset, asset, &session->assets_to_relocate.assets) {
        is_whole &=
            mh_sources_has_asset(session->sources, (mh_span){asset->hash, sizeof asset->hash});
    }
    char *path = mh_writer_path(session->mover);
    mh_joined_place_follow(session, session->path, path);
    free(path);
    session->relocation = is_whole ? MH_RELOCATION_SETTLING : MH_RELOCATION_PARTIAL;
    session->relocated_serial = session->serial;
}

mh_relocation mh_session_relocation(const mh_session *session) {
    bool has_settled =
        session->relocation == MH_RELOCATION_SETTLING && !session->retired.count &&
        mh_writer_status_of(session->writer, NULL).saved_serial >= session->relocated_serial;
    return has_settled ? MH_RELOCATION_DONE : session->relocation;
}
