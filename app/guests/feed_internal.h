/* What feed.c and page_loader.c share. */
#ifndef MH_GUESTS_FEED_INTERNAL_H
#define MH_GUESTS_FEED_INTERNAL_H

#include "base/map.h"
#include "guests/feed.h"
#include "guests/guest_protocol.h"

/* As all of an audience have it, but for those whose page is still loading. */
typedef struct sent_drawing {
    mh_id id;
    mh_bytes bytes;
    double when;
} sent_drawing;

typedef MH_ARRAY(mh_id) id_array;

typedef struct audience {
    mh_id page;
    mh_color paper;
    MH_ARRAY(mh_connection) connections;
    id_array changed; /* oldest first */
    size_t next_change;
    mh_map is_changed;
    mh_map withheld; /* the ids under covers, of which none of them has a drawing */
    mh_map recent;   /* sent drawings, by id */
    sent_drawing overlays;
    uint64_t stamp; /* all changes up to it have been sent */
} audience;

typedef struct watcher {
    mh_connection connection;
    audience *among;
    mh_rect area;
    bool asks_for_parts;
    uint32_t seat;
    sent_drawing overlays; /* in place of its audience's; empty unless it has private ones */

    /* While its page loads. */
    bool is_listed, has_begun, is_in_order, awaits_drain;
    id_array owed; /* the next is last */
    size_t total;
    MH_ARRAY(mh_time) parts_sent_at; /* of those under way */
    size_t window;                   /* how many may be */
} watcher;

/* Where covers have been on a page since its images were last sent. */
typedef struct cover_change {
    mh_id page;
    mh_rect area;
    bool is_new, is_dragged;
} cover_change;

struct mh_feed {
    mh_net *net;
    mh_board *board;
    const mh_plugins *plugins;
    mh_drawing_encoder encoder;
    mh_map audiences; /* by page */
    mh_map watchers;  /* by connection */
    MH_ARRAY(watcher *) loading;
    uint64_t stamp;
    mh_map stamps;      /* of the objects that have changed, by id */
    mh_map recolorings; /* stamps of those that only look different, which locks nothing */
    mh_lightness_loader *lightness;
    MH_ARRAY(cover_change) cover_changes;
    bool overlays_changed;
    mh_bytes message, body;
};

/* feed.c */
/* Lasts until the next call. */
mh_span mh_feed_draw(mh_feed *feed, const mh_node *node);
/* It looks different to guests, though it has not changed itself. */
void mh_feed_note_redrawn(mh_feed *feed, const mh_node *node);
/* Whether its drawing may have changed since that stamp. */
bool mh_feed_is_newer(const mh_feed *feed, const mh_node *node, uint64_t stamp);
/* Appends to feed->message. */
void mh_feed_tell_drawing(mh_feed *feed, mh_id id, mh_span drawing, size_t kept);
/* NULL unless the audience can see it. */
const mh_node *mh_feed_node_for_newcomer(mh_feed *feed, audience *among, mh_id id);

/* withholding.c */
void mh_withholding_begin(const mh_feed *feed, audience *among);
void mh_withholding_note(mh_feed *feed, const mh_change *change);
/* Before changes are sent. */
void mh_withholding_update(mh_feed *feed);

/* page_loader.c */
/* Has the page sent, but for what `resumed` holds of it. That may be NULL. */
void mh_page_loader_start(mh_feed *feed, watcher *it, const mh_page_request *resumed);
void mh_page_loader_stop(mh_feed *feed, watcher *it);

#endif
