#include "session/joined_place.h"

#include "base/map.h"
#include "session/excerpt.h"

char *mh_joined_place_of(const char *path) {
    uint64_t digest = 0;
    for (const char *letter = path; *letter; letter++) {
        digest = mh_hash(digest) + (uint8_t)*letter;
    }
    return mh_format("%llx", (unsigned long long)digest);
}

static bool has_joined_at(const mh_batch *state, const char *path) {
    char *place = mh_joined_place_of(path);
    bool has_joined = false;
    MH_EACH (const mh_state_entry, entry, &state->state) {
        has_joined |= mh_string_equals(entry->key, MH_JOINED_PLACE_NOTE) &&
                      mh_string_equals(entry->value, place);
    }
    free(place);
    return has_joined;
}

void mh_joined_place_follow(mh_session *session, const char *from, const char *to) {
    if (has_joined_at(mh_session_all_state(session), from)) {
        char *place = mh_joined_place_of(to);
        mh_session_write_state(session, MH_JOINED_PLACE_NOTE, place);
        free(place);
    }
}

void mh_joined_place_follow_file(const char *from, const char *to) {
    mh_batch state = {0};
    mh_excerpt_state(&state, (mh_origin){.path = to});
    mh_session *session =
        has_joined_at(&state, from) ? mh_session_open(to, NULL, NULL, NULL) : NULL;
    if (session) {
        mh_joined_place_follow(session, from, to);
        mh_session_close(session, NULL);
    }
    mh_batch_release(&state);
}
