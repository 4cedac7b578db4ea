/* Who is let in, and as whom. */
#include "base/utf8.h"
#include "board/guest_rules.h"
#include "guests/room_internal.h"
#include "language/browser.h"

#include <sodium.h>
#include <string.h>

#define UNCONFIRMED "it waits to be confirmed under People on the host, or needs the link for walls"

void mh_member_free(mh_member *member) {
    MH_RELEASE(&member->authors);
    MH_RELEASE(&member->receipt.refused);
    free(member);
}

/* Makes room by forgetting the earliest who is away, and for choice one who did nothing. */
static void forget_someone(mh_room *room) {
    size_t chosen = SIZE_MAX;
    for (size_t i = room->members.count; i-- > 0;) {
        const mh_member *member = room->members.items[i];
        if (!member->connection &&
            (chosen == SIZE_MAX || !member->author || room->members.items[chosen]->author)) {
            chosen = i;
        }
    }
    mh_member_free(room->members.items[chosen]);
    MH_REMOVE(&room->members, chosen);
}

static mh_member *add_member(mh_room *room, mh_access access, mh_token resume_token) {
    if (room->members.count == MH_ROOM_MAX_MEMBERS) {
        forget_someone(room);
    }
    mh_member *member = MH_NEW(mh_member);
    *member =
        (mh_member){.number = ++room->last_number, .access = access, .resume_token = resume_token};
    MH_PUSH(&room->members, member);
    return member;
}

static void connect_member(mh_room *room, mh_member *member, mh_connection connection) {
    member->connection = connection;
    member->is_from_before = false;
    mh_map_put(&room->connected, connection, member);
}

mh_credentials mh_credentials_of(const mh_room *room, const mh_net_request *request) {
    char *token = mh_net_query_value(request->query, "token");
    mh_credentials it = {.has_wall_link = mh_string_equals(request->path, "/wall") &&
                                          mh_token_matches(&room->keys.wall, token)};
    it.access = it.has_wall_link || mh_token_matches(&room->keys.edit, token) ? MH_ACCESS_EDIT
                : mh_token_matches(&room->keys.view, token)                   ? MH_ACCESS_VIEW
                                                                              : MH_ACCESS_NONE;
    for (size_t i = 0; !it.access && !it.member && i < room->members.count; i++) {
        if (mh_token_matches(&room->members.items[i]->resume_token, token)) {
            it.member = room->members.items[i];
            it.access = it.member->access;
        }
    }
    free(token);
    return it;
}

/* A page makes its own key, and shows it with whichever link it has. */
static bool read_key(const mh_net_request *request, mh_tag *hash) {
    char *key = mh_net_query_value(request->query, "key");
    bool has_one = key && strlen(key) == (size_t)2 * MH_TOKEN_BYTES;
    if (has_one) {
        crypto_hash_sha256(hash->bytes, (const uint8_t *)key, strlen(key));
    }
    free(key);
    return has_one;
}

static mh_member *member_with_key(const mh_room *room, const mh_tag *hash) {
    MH_EACH (mh_member *const, member, &room->members) {
        if (!(*member)->is_wall && mh_tag_equals(&(*member)->key, hash)) {
            return *member;
        }
    }
    return NULL;
}

/* They may have written through another gateway, or before a crash that lost the members. */
static void recall_author(const mh_room *room, mh_member *member) {
    MH_EACH (const mh_node *const, author, mh_board_authors(room->board)) {
        if (!member->author && mh_node_is_visible(*author) &&
            mh_author_has_key(*author, &member->key)) {
            member->author = (*author)->object.id;
            mh_utf8_copy(member->name, sizeof member->name, (*author)->object.text);
        }
    }
}

static mh_guest *admit_guest(mh_room *room, mh_connection connection, mh_credentials shown,
                             const mh_tag *key) {
    mh_member *member = shown.member ? shown.member : add_member(room, 0, (mh_token){{0}});
    mh_room_dismiss(room, member, MH_ROOM_REPLACED, "joined again elsewhere");
    member->access = shown.access;
    if (!member->resume_token.text[0]) {
        member->resume_token = mh_token_make();
    }
    if (key && !mh_member_has_key(member)) {
        member->key = *key;
    }
    if (key) {
        recall_author(room, member);
    }
    connect_member(room, member, connection);
    member->guest = mh_guest_create(room, member);
    return member->guest;
}

/* The page names them, as not every browser does for a WebSocket. Other clients get English. */
static void choose_languages(mh_guest *guest, const mh_net_request *request) {
    char *asked = mh_net_query_value(request->query, "languages");
    guest->seat->languages = mh_browser_languages(asked ? asked : "en", &guest->languages);
    free(asked);
}

/* It is a new member until it has proved who it is, even if it shows a resume token. */
static void admit_wall(mh_room *room, mh_connection connection, mh_credentials shown) {
    const mh_member *earlier = shown.member;
    bool is_confirmed = shown.has_wall_link || (earlier && earlier->is_confirmed);
    if (!is_confirmed && mh_board_is_restricted(room->board)) {
        /* A wall that has joined before answers a wrong token by showing its own. */
        mh_net_close(room->net, connection, earlier ? MH_ROOM_UNCONFIRMED : MH_ROOM_WRONG_TOKEN,
                     earlier ? UNCONFIRMED
                             : "guests' links do not let a wall join this session; ask for the "
                               "link for walls");
        return;
    }
    bool only_watches = earlier ? earlier->only_watches : shown.access != MH_ACCESS_EDIT;
    mh_member *member =
        add_member(room, shown.access, earlier ? earlier->resume_token : mh_token_make());
    member->is_wall = true;
    member->only_watches = only_watches;
    member->is_confirmed = is_confirmed;
    connect_member(room, member, connection);
    mh_peers_accept(room->peers, connection, !only_watches);
}

void mh_room_admit(mh_room *room, const mh_net_event *event) {
    mh_connection connection = event->connection;
    mh_credentials shown = mh_credentials_of(room, &event->request);
    bool is_guest = mh_string_equals(event->request.path, "/guest");
    mh_tag key;
    bool has_key = is_guest && read_key(&event->request, &key);
    if (has_key && shown.access && !shown.member) {
        shown.member = member_with_key(room, &key);
        bool is_decided = shown.member && (shown.member->is_set_by_host || !shown.member->access);
        shown.access = is_decided ? shown.member->access : shown.access;
    }
    const mh_member *member = shown.member;
    if (shown.access == MH_ACCESS_NONE && member) {
        mh_net_close(room->net, connection, MH_ROOM_REMOVED, "removed by the host");
    } else if (shown.access == MH_ACCESS_NONE) {
        mh_net_close(room->net, connection, MH_ROOM_WRONG_TOKEN,
                     "the link is wrong or out of date");
    } else if (room->connected.count >= MH_ROOM_MAX_PRESENT && !(member && member->guest)) {
        mh_net_close(room->net, connection, MH_ROOM_FULL, "the room is full");
    } else if (is_guest && !(member && member->is_wall)) {
        choose_languages(admit_guest(room, connection, shown, has_key ? &key : NULL),
                         &event->request);
    } else if (mh_string_equals(event->request.path, "/wall") && (!member || member->is_wall)) {
        admit_wall(room, connection, shown);
    } else {
        mh_net_close(room->net, connection, MH_NET_REFUSED, "there is nothing at this path");
    }
}

bool mh_room_awaits_confirmation(const mh_room *room, const mh_member *member) {
    return member->is_wall && member->name[0] && member->access && !member->is_confirmed &&
           member->resume_token.text[0] && mh_board_is_restricted(room->board);
}

void mh_room_dismiss_unconfirmed(mh_room *room) {
    for (size_t i = 0; mh_board_is_restricted(room->board) && i < room->members.count; i++) {
        mh_member *member = room->members.items[i];
        if (member->is_wall && !member->is_confirmed) {
            mh_room_dismiss(room, member, MH_ROOM_UNCONFIRMED, UNCONFIRMED);
        }
    }
}

/* A wall that came back before its old connection was seen to be dead is two members. */
void mh_room_confirm(mh_room *room, const mh_member *wall) {
    MH_EACH (mh_member *, each, &room->members) {
        (*each)->is_confirmed |= (*each)->is_wall && wall->resume_token.text[0] &&
                                 mh_token_matches(&(*each)->resume_token, wall->resume_token.text);
    }
    mh_member_store_note_change(room);
}
