/* What the room's files share. */
#ifndef MH_GUESTS_ROOM_INTERNAL_H
#define MH_GUESTS_ROOM_INTERNAL_H

#include "base/map.h"
#include "guests/downloads.h"
#include "guests/feed.h"
#include "guests/room.h"
#include "seat/surface.h"

/* A browser: a surface with one seat. */
struct mh_guest {
    mh_room *room;
    mh_member *member;
    mh_time arrived_at;
    bool is_greeted;
    double allowance; /* what it may still ask for at once */
    mh_time allowed_at;

    mh_guest_view view;
    mh_surface *surface;
    mh_seat_state *seat; /* open while the member may edit */
    double clock_offset; /* from its clock to this one */
    bool navigates;

    MH_ARRAY(mh_sample) waiting; /* for its turn */
    mh_time waits_since;
    uint64_t samples, samples_told;
    mh_bytes outbox; /* records for the next frame */
    uint64_t state_told;
    mh_bytes actions_told;
};

/* The last that all guests were told of something. */
typedef struct mh_broadcasts {
    mh_bytes tools, pages, wall;
} mh_broadcasts;

struct mh_room {
    mh_room_options options; /* of its strings, only `home` lasts */
    mh_editor *editor;
    mh_board *board;
    mh_net *net;
    char *url;    /* how links begin */
    char *origin; /* that a page may have beside the host that it asks for; or NULL */
    mh_keys keys;

    mh_members members;
    mh_map connected; /* members, by connection */
    uint32_t last_number;
    mh_time members_save_due; /* HUGE_VAL while they are on disk as they are */

    mh_plugins *plugins;
    uint64_t overlay_changes; /* the registry's, at the last frame */
    mh_feed *feed;
    mh_peers *peers;
    mh_downloads *downloads;
    mh_broadcasts broadcasts;
    mh_ask ask;

    mh_time next_frame, due;
    mh_time turn_began; /* 0 unless the last tick was a turn that did something */
    mh_time next_turn;
    bool yields;
};

/* room.c */
/* Closes their connection, and has them gone at once. */
void mh_room_dismiss(mh_room *room, mh_member *member, int code, const char *reason);

/* member_store.c */
void mh_member_store_load(mh_room *room);
/* Has the members saved soon. */
void mh_member_store_note_change(mh_room *room);
void mh_member_store_save(mh_room *room);

/* room_walls.c: this may dismiss the member. */
void mh_room_hear_wall(mh_room *room, mh_member *member, const mh_net_event *event);

/* routes.c: addresses, and what is asked for over plain HTTP. */
bool mh_routes_open(mh_room *room, const mh_room_options *options, mh_error *error);
void mh_routes_answer(mh_room *room, const mh_net_event *event);
/* What the token in a request's query allows. *member is the one whose resume token it is, or NULL.
 */
mh_access mh_routes_access(const mh_room *room, const mh_net_request *request, mh_member **member);

/* scheduler.c */
/* Whether this tick may work for the room. If not, the room is due when one may. */
bool mh_turn_begin(mh_room *room, mh_time now);
/* Hands some guests' samples to the plugins. `was_busy` says that the turn has done other work. */
void mh_turn_finish(mh_room *room, mh_time began, bool was_busy);

/* guest.c */
mh_guest *mh_guest_create(mh_room *room, mh_member *member);
void mh_guest_destroy(mh_guest *guest);
/* These two may destroy the guest. */
void mh_guest_receive(mh_guest *guest, const mh_net_event *event);
/* Returns when it is next due. */
mh_time mh_guest_tick(mh_guest *guest, mh_time now);
/* Ends its contacts and its typing, keeping what they did. */
void mh_guest_interrupt(mh_guest *guest);

/* guest_seat.c */
void mh_guest_seat_start(mh_guest *guest);
void mh_guest_seat_stop(mh_guest *guest);
void mh_guest_seat_queue(mh_guest *guest, mh_sample sample);
/* Acts on the samples that wait, if it may still write. */
void mh_guest_seat_flush(mh_guest *guest);
void mh_guest_seat_choose(mh_guest *guest, const mh_guest_choice *choice);
bool mh_guest_may_edit(const mh_guest *guest);

/* outbox.c: all that guests are told but drawings. */
void mh_outbox_welcome(mh_guest *guest);
void mh_outbox_send_broadcasts(mh_room *room);
/* `has_its_ink` says that the feed has sent all that its samples did. */
void mh_outbox_send_own(mh_guest *guest, bool has_its_ink);

#endif
