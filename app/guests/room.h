/* An open room: a session that guests and other walls can join by a link. All calls are for the
 * thread that owns the session. */
#ifndef MH_GUESTS_ROOM_H
#define MH_GUESTS_ROOM_H

#include "guests/receipt.h"
#include "platform/worker.h"
#include "seat/registry.h"
#include "session/session.h"
#include "sync/close_codes.h"
#include "sync/keys.h"
#include "sync/peers.h"
#include "text/layout_cache.h"

typedef struct mh_room mh_room;
typedef struct mh_guest mh_guest;

typedef enum mh_access {
    MH_ACCESS_NONE,
    MH_ACCESS_VIEW,
    MH_ACCESS_EDIT,
} mh_access;

enum {
    MH_ROOM_MAX_PRESENT = 400,
    MH_ROOM_MAX_MEMBERS = 4000
};

/* A name shows so long where its owner pointed. */
#define MH_NAME_TAG_MS 3000.0

/* Someone who is here, or has been. It stays at its address until the next tick. */
typedef struct mh_member {
    uint32_t number;               /* above the wall's seats; a guest's seat has it too */
    char name[MH_GUEST_NAME_SIZE]; /* empty until they have said hello */
    mh_access access;              /* NONE once removed */
    mh_connection connection;      /* 0 while away */
    mh_guest *guest;               /* while a browser is here */
    mh_id author;                  /* 0 until they first touch the board */
    mh_token resume_token;         /* lets them back in, whatever has become of the links */
    bool is_set_by_host;           /* their access, which another link then does not change */
    bool is_from_before;           /* has not been here since the room opened */

    bool is_wall, only_watches; /* a wall that came by the view link can never edit */
    bool is_confirmed;          /* a wall that may stay once the session has restrictions */
    mh_tag key;                 /* a wall's, or the hash of a guest's; zeros if they have none */
    mh_author_list authors;     /* a wall has one for each seat; `author` is among them */

    mh_receipt receipt; /* may be ahead of the one on the board */
    unsigned photos;
    mh_id handout; /* of which they last got a copy */

    /* Where they last pointed. */
    mh_id page;
    mh_vec2 position;
    mh_time pointed_at;
} mh_member;

/* In the order in which they first came. */
typedef MH_ARRAY(mh_member *) mh_members;

/* What the home folder has of a session's room. */
typedef struct mh_stored_room {
    char *owner; /* see mh_keys_owner() */
    mh_keys keys;
    mh_bytes members;
} mh_stored_room;

/* On any thread. `session` is its path. */
mh_stored_room mh_stored_room_read(const char *home, const char *session);
void mh_stored_room_release(mh_stored_room *record);

typedef struct mh_room_options {
    /* These must outlast the room. */
    mh_session *session;
    mh_seat_registry *seats;
    mh_fonts *fonts;
    const char *home;
    void (*wake)(void *context); /* asks for a tick, from any thread */
    void *context;

    /* For a thread that must not wait for a disk; otherwise NULL. The first is read only while the
     * room opens, and the second runs the room's writes in order. */
    const mh_stored_room *record;
    void (*write_later)(void *context, mh_job job);

    struct mh_ledger *ledger; /* a gateway's, or NULL */
    const char *name;         /* of a room that gateways share, or NULL */

    bool has_wall; /* guests may follow the plugins' view */
    bool renew;    /* the session's earlier links are not to work */
    /* NULL or empty for the default. */
    const char *listen; /* ADDRESS[:PORT]; loopback, and the last port or else any */
    const char *url;    /* how links begin; the address that it listens on */
    const char *certificate, *key;
} mh_room_options;

/* Whether the strings among the options make sense. Opening checks that too. */
bool mh_room_check(const mh_room_options *options, mh_error *error);
mh_room *mh_room_open(const mh_room_options *options, mh_error *error);
/* Before the plugins are destroyed. The links work again when the session is next shared. Takes
 * NULL. */
void mh_room_close(mh_room *room);
/* The same, but they never do. */
void mh_room_close_for_good(mh_room *room);

/* Call it on each round after mh_session_tick(), and at the deadline. */
void mh_room_tick(mh_room *room);
mh_time mh_room_deadline(const mh_room *room);

/* Someone at the wall has moved: their frame is not to wait for guests' work. */
void mh_room_yield(mh_room *room);

/* Whether the wall records voice, which every guest is shown. */
void mh_room_set_recording(mh_room *room, bool is_recording);

/* The address on which it listens; NULL if that is every network. */
const char *mh_room_only_address(const mh_room *room);
int mh_room_port(const mh_room *room);
/* Whether it listens on loopback alone. */
bool mh_room_is_private(const mh_room *room);
/* Whether its options leave open which address the links name. It is loopback until one is set. */
bool mh_room_follows_network(const mh_room *room);
/* NULL is loopback. True if that has changed the links. */
bool mh_room_set_address(mh_room *room, const char *address);
/* Whether another device has called since the links last changed their address. */
bool mh_room_was_reached(const mh_room *room);

/* For free(). */
char *mh_room_link(const mh_room *room, mh_access access);
/* The only one that lets a wall join a session that has restrictions. */
char *mh_room_wall_link(const mh_room *room);
/* How the links begin. */
const char *mh_room_url(const mh_room *room);
/* A short code for that link. It works from now on, until it is withdrawn. */
const char *mh_room_show_code(mh_room *room, mh_access access);
void mh_room_withdraw_code(mh_room *room, mh_access access);
/* Those who are here stay. Nobody else gets in by an old link. */
void mh_room_renew_links(mh_room *room);
/* The same with given tokens, for links that several rooms share. */
void mh_room_set_tokens(mh_room *room, const mh_keys *keys);

const mh_members *mh_room_members(const mh_room *room);
/* NULL if there is none. */
mh_member *mh_room_member(const mh_room *room, uint32_t number);
static inline bool mh_member_is_present(const mh_member *member) {
    return member->connection && member->name[0];
}
size_t mh_room_count_present(const mh_room *room);

/* MH_ACCESS_NONE removes them. */
void mh_room_set_access(mh_room *room, mh_member *member, mh_access access);
/* Whether it is a wall that came by a guests' link, and is kept out since there are restrictions.
 */
bool mh_room_awaits_confirmation(const mh_room *room, const mh_member *member);
void mh_room_confirm(mh_room *room, const mh_member *wall);
bool mh_room_has_work_of(const mh_room *room, const mh_member *member);
void mh_room_undo_all(mh_room *room, mh_member *member);

#endif
