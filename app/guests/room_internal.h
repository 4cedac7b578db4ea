/* What the room's files share. */
#ifndef MH_GUESTS_ROOM_INTERNAL_H
#define MH_GUESTS_ROOM_INTERNAL_H

#include "base/map.h"
#include "guests/downloads.h"
#include "guests/duplicates.h"
#include "guests/feed.h"
#include "guests/join_code.h"
#include "guests/room.h"
#include "seat/surface.h"

/* The entry of its journal that a guest is sending, or sent last. */
typedef struct mh_open_entry {
    bool is_open, is_kept, is_resent;
    bool is_applied; /* open, and neither refused nor dealt with before */
    uint64_t number;
    uint64_t clock; /* the board's, when it began */
    mh_guest_view view;
    mh_refusal last_cause; /* that was told of one object */
} mh_open_entry;

/* An entry is saved once that operation is. */
typedef struct mh_unsaved {
    uint64_t entry;
    mh_id operation;
} mh_unsaved;

/* A browser: a surface with one seat. */
struct mh_guest {
    mh_room *room;
    mh_member *member;
    mh_time arrived_at;
    uint64_t version; /* of its protocol; 0 until it has said hello */
    double allowance; /* what it may still ask for at once */
    mh_time allowed_at;

    mh_guest_view view;
    bool is_fed;            /* it may see that page */
    uint64_t pages_checked; /* the room's `page_changes` at the time */
    uint64_t seen;          /* the stamp up to which it had the page when it acted */

    mh_surface *surface; /* keeps the guest's own time */
    mh_seat_state *seat; /* open from its hello, while the member may edit */
    double clock_offset; /* for the surface's, once no contact is down */
    bool navigates, could_edit;
    mh_languages languages; /* which its seat points to, unless it reads the wall's */

    MH_ARRAY(mh_sample) waiting; /* for its turn */
    mh_time waits_since;
    uint64_t samples;                    /* that were acted on */
    uint64_t messages, messages_applied; /* of entries */

    /* Messages that wait until an installed tool has done with what came before them. */
    MH_ARRAY(mh_bytes) held;

    mh_open_entry entry;
    mh_unsaved older_unsaved, newest_unsaved;
    struct {
        uint64_t entry; /* while the tap of those words is being played */
        bool needs_new_object, is_resuming;
        bool is_placed; /* their tap has been played, or was not needed */
    } words;
    mh_bytes photo;
    uint64_t answer; /* the number of its last */

    mh_bytes outbox; /* records for the next frame */
    /* The last that it was told of each. */
    struct {
        uint64_t samples, messages, state, tools, people, page_changes, answer;
        bool is_recording;
        mh_id own_page;
        mh_rect wall_area;
        mh_bytes actions, pages, wall, presence, question;
    } told;
};

static inline bool mh_guest_has_journal(const mh_guest *guest) {
    return guest->version > MH_GUEST_FIRST_PROTOCOL;
}

bool mh_guest_awaits_tool(const mh_guest *guest);

/* Something that all guests are told alike. */
typedef struct mh_broadcast {
    mh_bytes body;
    uint64_t version;
} mh_broadcast;

typedef struct mh_credentials {
    mh_access access;
    mh_member *member; /* whose resume token it is, or NULL */
    bool has_wall_link;
} mh_credentials;

struct mh_room {
    mh_room_options options; /* of its strings, only `home` lasts */
    mh_editor *editor;
    mh_board *board;
    mh_net *net;
    char *address; /* that it listens on */
    bool is_secure, was_reached;
    char *url;        /* how links begin */
    char *origin;     /* that a page may have beside the host that it asks for; or NULL */
    char *path;       /* the session's, at the last tick */
    char *keys_owner; /* see mh_keys_owner() */
    mh_keys keys;
    mh_join_codes codes;
    uint64_t id;  /* under which pages keep their work for this session */
    uint64_t run; /* tells this opening from others */

    mh_members members;
    mh_map connected; /* members, by connection */
    uint32_t last_number;
    mh_time members_save_due; /* HUGE_VAL while they are on disk as they are */

    mh_plugins *plugins;
    uint64_t overlay_changes; /* the registry's, at the last frame */
    mh_feed *feed;
    mh_lightness_loader *lightness;
    mh_peers *peers;
    mh_duplicates *duplicates; /* a gateway's, or NULL */
    mh_downloads *downloads;
    mh_broadcast tools, people;
    uint64_t page_changes; /* counts whatever bears on who has which pages */
    bool is_failing;       /* to save, at the last tick */
    bool is_recording;
    size_t photo_bytes;
    mh_ask ask;

    mh_time next_frame, next_people, next_presence, due;
    mh_time turn_began; /* 0 unless the last tick was a turn that did something */
    mh_time next_turn;
    bool yields;
};

/* room.c */
/* Closes their connection, and has them gone at once. */
void mh_room_dismiss(mh_room *room, mh_member *member, int code, const char *reason);

/* admission.c */
void mh_room_admit(mh_room *room, const mh_net_event *event);
/* What the token in a request's query allows. */
mh_credentials mh_credentials_of(const mh_room *room, const mh_net_request *request);
/* Before walls are sent anything. */
void mh_room_dismiss_unconfirmed(mh_room *room);
void mh_member_free(mh_member *member);
static inline bool mh_member_has_key(const mh_member *member) {
    return !mh_tag_equals(&member->key, &(mh_tag){{0}});
}

/* member_store.c */
void mh_member_store_load(mh_room *room, mh_span stored);
void mh_member_store_keep_keys(const mh_room *room);
void mh_member_store_follow_move(const mh_room *room);
/* The members and the keys. */
void mh_member_store_forget(const mh_room *room);
/* Has the members saved soon. */
void mh_member_store_note_change(mh_room *room);
void mh_member_store_save(mh_room *room);

/* room_walls.c: this may dismiss the member. */
void mh_room_hear_wall(mh_room *room, mh_member *member, const mh_net_event *event);

/* routes.c: addresses, and what is asked for over plain HTTP. */
bool mh_routes_open(mh_room *room, const mh_room_options *options, mh_error *error);
void mh_routes_note_caller(mh_room *room, const mh_net_request *request);
void mh_routes_answer(mh_room *room, const mh_net_event *event);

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
/* Opens or closes it. */
void mh_guest_seat_follow_access(mh_guest *guest);
void mh_guest_seat_stop(mh_guest *guest);
void mh_guest_seat_queue(mh_guest *guest, mh_sample sample);
/* Acts on the samples that wait, if it may still write. */
void mh_guest_seat_flush(mh_guest *guest);
void mh_guest_seat_choose(mh_guest *guest, const mh_guest_choice *choice);
/* Ends those that are down, keeping what they did. */
void mh_guest_end_contacts(mh_guest *guest);
/* On its own clock. */
mh_time mh_guest_now(const mh_guest *guest);

/* guest_pages.c */
/* For a VIEW or an OPEN_PAGE. */
void mh_guest_look(mh_guest *guest, const mh_ask *ask);
/* Puts its present name on its copies. */
void mh_guest_pages_relabel(mh_guest *guest);
/* Before the feed sends anything. */
void mh_guest_pages_update(mh_room *room);

/* rights.c */
bool mh_guest_is_paused(const mh_guest *guest);
/* Whether it could edit but for a pause. */
bool mh_guest_may_draw(const mh_guest *guest);
bool mh_guest_may_edit(const mh_guest *guest);
bool mh_rights_may_see(const mh_guest *guest, mh_id page);
mh_refusal mh_rights_to_write(const mh_guest *guest, mh_id page);
/* Whether or not they have seen it. */
mh_refusal mh_rights_to_object(const mh_guest *guest, const mh_node *node);
/* These two tell the guest why an attempt fails. */
bool mh_rights_may_change(mh_guest *guest, const mh_node *node, bool is_attempt);
bool mh_rights_may_undo_or_redo(mh_guest *guest, const mh_step *step);
void mh_rights_tell(mh_guest *guest, mh_refusal cause);
/* Whether taking it back would change something that the wall has locked. */
bool mh_rights_step_is_locked(const mh_room *room, const mh_step *step);

/* journal.c */
void mh_guest_journal_start(mh_guest *guest);
/* False if the page has broken the protocol. */
bool mh_guest_journal_begin(mh_guest *guest, const mh_ask *begin);
void mh_guest_journal_end(mh_guest *guest, bool takes_back);
/* Takes back what the open entry has done, and passes over the rest of it. */
void mh_guest_journal_refuse(mh_guest *guest, mh_refusal cause);
/* Does that if the guest may no longer write on its page. */
void mh_guest_journal_check(mh_guest *guest);
/* Tells what has been saved, and returns when to look again. */
mh_time mh_guest_journal_confirm(mh_guest *guest, mh_time next_frame);

/* words.c */
/* Finds or makes the object, unless that was done for this message. A tool in a child does so
 * later.
 */
void mh_words_place(mh_guest *guest, const mh_ask *ask);
void mh_words_forget_place(mh_guest *guest);
void mh_words_apply(mh_guest *guest, const mh_ask *ask);
void mh_words_note_typing_began(mh_guest *guest);
/* Whether the tap that is being played must not find that object. */
bool mh_words_avoid(mh_guest *guest, const mh_node *node);

/* photo.c */
void mh_photo_receive(mh_guest *guest, const mh_ask *ask);

/* presence.c */
void mh_presence_update(mh_room *room, mh_time now);

/* outbox.c: all that guests are told but drawings. */
void mh_outbox_welcome(mh_guest *guest);
void mh_outbox_tell_identity(mh_guest *guest);
/* Takes over `body`. */
void mh_broadcast_set(mh_broadcast *broadcast, mh_bytes body);
void mh_outbox_update_tools(mh_room *room);
/* `has_its_ink` says that the feed has sent all that its samples did. */
void mh_outbox_send(mh_guest *guest, bool has_its_ink);

#endif
