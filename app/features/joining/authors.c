#include "features/joining/state.h"
#include "session/joined_place.h"
#include "sync/identity.h"

static const char maker_note[] = "seats-of";

static void drop_earlier_authors(mh_wall *wall) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &mh_wall_surface(wall)->seats[i];
        if (mh_replica_of(seat->author) != mh_session_replica(mh_wall_session(wall))) {
            seat->author = 0;
        }
    }
}

static bool note_differs(mh_wall *wall, const char *name, const char *value, bool if_unset) {
    char *noted = mh_session_read_state(mh_wall_session(wall), name);
    bool differs = noted ? !mh_string_equals(noted, value) : if_unset;
    free(noted);
    return differs;
}

void mh_authors_check(mh_wall *wall) {
    if (!mh_joining_of(wall)->key) {
        mh_identity_preload(mh_wall_home(wall));
        mh_wall_identity identity = mh_identity_load(mh_wall_home(wall));
        mh_joining_of(wall)->key =
            identity.is_kept ? mh_tag_text(&identity.key) : mh_string_copy("");
    }
    if (note_differs(wall, maker_note, mh_joining_of(wall)->key, false)) {
        drop_earlier_authors(wall);
    }
}

void mh_authors_stamp(mh_wall *wall) {
    if (note_differs(wall, maker_note, mh_joining_of(wall)->key, true)) {
        mh_session_write_state(mh_wall_session(wall), maker_note, mh_joining_of(wall)->key);
    }
}

/* One user's two copies have one key, so the place of the file tells them apart. For free(). */
static char *place_of(const mh_wall *wall) {
    return mh_joined_place_of(mh_session_path(mh_wall_session(wall)));
}

bool mh_authors_have_joined(mh_wall *wall) {
    char *place = place_of(wall);
    bool has_joined = !note_differs(wall, MH_JOINED_PLACE_NOTE, place, true);
    free(place);
    return has_joined;
}

void mh_authors_on_joining(mh_wall *wall) {
    if (!mh_authors_have_joined(wall)) {
        drop_earlier_authors(wall);
        mh_seating_save(wall);
        char *place = place_of(wall);
        mh_session_write_state(mh_wall_session(wall), MH_JOINED_PLACE_NOTE, place);
        free(place);
    }
}
