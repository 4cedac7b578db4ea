#include "share/walls/identity.h"
#include "wall/internal.h"

static const char maker_note[] = "seats-of";
static const char place_note[] = "joined-as";

static void drop_earlier_authors(mh_wall *wall) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &wall->surface->seats[i];
        if (mh_replica_of(seat->author) != mh_session_replica(wall->session)) {
            seat->author = 0;
        }
    }
}

static bool note_differs(mh_wall *wall, const char *name, const char *value, bool if_unset) {
    char *noted = mh_session_read_state(wall->session, name);
    bool differs = noted ? !mh_string_equals(noted, value) : if_unset;
    free(noted);
    return differs;
}

void mh_authors_check(mh_wall *wall) {
    if (!wall->key) {
        mh_wall_identity identity = mh_identity_load(wall->home);
        wall->key = identity.is_kept ? mh_tag_text(&identity.key) : mh_string_copy("");
    }
    if (note_differs(wall, maker_note, wall->key, false)) {
        drop_earlier_authors(wall);
    }
}

void mh_authors_stamp(mh_wall *wall) {
    if (note_differs(wall, maker_note, wall->key, true)) {
        mh_session_write_state(wall->session, maker_note, wall->key);
    }
}

/* One user's two copies have one key, so the place of the file tells them apart. For free(). */
static char *place_of(const mh_wall *wall) {
    uint64_t digest = 0;
    for (const char *letter = mh_session_path(wall->session); *letter; letter++) {
        digest = mh_hash(digest) + (uint8_t)*letter;
    }
    return mh_format("%llx", (unsigned long long)digest);
}

bool mh_authors_have_joined(mh_wall *wall) {
    char *place = place_of(wall);
    bool has_joined = !note_differs(wall, place_note, place, true);
    free(place);
    return has_joined;
}

void mh_authors_on_joining(mh_wall *wall) {
    if (!mh_authors_have_joined(wall)) {
        drop_earlier_authors(wall);
        mh_seating_save(wall);
        char *place = place_of(wall);
        mh_session_write_state(wall->session, place_note, place);
        free(place);
    }
}
