/* Who is in the room, and where their messages go. */
#include "base/log.h"
#include "board/history.h"
#include "guests/room_internal.h"
#include "platform/system.h"

/* Guests' pictures are brought up to date so often; less so as each frame means more sends. */
#define FRAME_MS 16.0
#define FRAME_MS_PER_GUEST 0.1
/* What a tick spends on messages before it lets the wall have its turn. */
#define TURN_MS 2.0

static void keep_keys(const mh_room *room) {
    mh_error error;
    if (!mh_keys_keep(room->options.home, mh_session_path(room->options.session), &room->keys,
                      &error)) {
        mh_log("the links will differ after a restart: %s", error.message);
    }
}

mh_room *mh_room_open(const mh_room_options *options, mh_error *error) {
    mh_room *room = MH_NEW(mh_room);
    *room = (mh_room){.options = *options,
                      .editor = mh_session_editor(options->session),
                      .plugins = options->seats->plugins,
                      .keys = mh_keys_recall(options->home, mh_session_path(options->session)),
                      .last_number = MH_MAX_SEATS};
    room->board = mh_editor_board(room->editor);
    if (!mh_routes_open(room, options, error)) {
        free(room);
        return NULL;
    }
    mh_member_store_load(room);
    if (options->renew) {
        mh_room_renew_links(room);
    } else {
        keep_keys(room);
    }
    room->feed = mh_feed_create(room->net, room->board, room->plugins, options->fonts,
                                options->seats->options.layouts);
    room->downloads =
        mh_downloads_create(room->net, options->session, options->wake, options->context);
    room->peers = mh_peers_create(options->session, room->net, options->home, options->ledger);
    return room;
}

static void part_with(mh_room *room, mh_member *member) {
    if (member->guest) {
        mh_guest_destroy(member->guest);
    }
    mh_peers_drop(room->peers, member->connection);
    mh_map_remove(&room->connected, member->connection);
    member->connection = 0;
    member->guest = NULL;
    member->page = 0;
}

void mh_room_dismiss(mh_room *room, mh_member *member, int code, const char *reason) {
    if (member->connection) {
        mh_net_close(room->net, member->connection, code, reason);
        part_with(room, member);
    }
}

static void free_member(mh_member *member) {
    MH_RELEASE(&member->authors);
    free(member);
}

void mh_room_close(mh_room *room) {
    if (!room) {
        return;
    }
    MH_EACH (mh_member *, member, &room->members) {
        part_with(room, *member);
    }
    if (room->members_save_due < HUGE_VAL) {
        mh_member_store_save(room);
    }
    mh_downloads_destroy(room->downloads);
    mh_feed_destroy(room->feed);
    mh_peers_destroy(room->peers);
    mh_net_destroy(room->net);
    MH_EACH (mh_member *, member, &room->members) {
        free_member(*member);
    }
    MH_RELEASE(&room->members);
    mh_map_release(&room->connected, NULL);
    MH_RELEASE(&room->broadcasts.tools);
    MH_RELEASE(&room->broadcasts.pages);
    MH_RELEASE(&room->broadcasts.wall);
    mh_ask_release(&room->ask);
    free(room->url);
    free(room->origin);
    free(room);
}

void mh_room_close_for_good(mh_room *room) {
    MH_EACH (mh_member *, member, &room->members) {
        mh_room_dismiss(room, *member, MH_ROOM_STOPPED, "sharing has stopped");
    }
    room->members_save_due = HUGE_VAL;
    mh_keys_forget(room->options.home, mh_session_path(room->options.session));
    mh_room_close(room);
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
    free_member(room->members.items[chosen]);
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

static void admit_guest(mh_room *room, mh_connection connection, mh_access access,
                        mh_member *member) {
    if (member) {
        mh_room_dismiss(room, member, MH_ROOM_REPLACED, "joined again elsewhere");
    } else {
        member = add_member(room, access, mh_token_make());
    }
    connect_member(room, member, connection);
    member->guest = mh_guest_create(room, member);
}

/* It is a new member until it has proved who it is, even if it shows the resume token of `earlier`.
 */
static void admit_wall(mh_room *room, mh_connection connection, mh_access access,
                       const mh_member *earlier) {
    bool only_watches = earlier ? earlier->only_watches : access != MH_ACCESS_EDIT;
    mh_member *member = add_member(room, access, earlier ? earlier->resume_token : mh_token_make());
    member->is_wall = true;
    member->only_watches = only_watches;
    connect_member(room, member, connection);
    mh_peers_accept(room->peers, connection, !only_watches);
}

static void admit(mh_room *room, const mh_net_event *event) {
    mh_connection connection = event->connection;
    mh_member *member = NULL;
    mh_access access = mh_routes_access(room, &event->request, &member);
    if (access == MH_ACCESS_NONE && member) {
        mh_net_close(room->net, connection, MH_ROOM_REMOVED, "removed by the host");
    } else if (access == MH_ACCESS_NONE) {
        mh_net_close(room->net, connection, MH_ROOM_WRONG_TOKEN,
                     "the link is wrong or out of date");
    } else if (room->connected.count >= MH_ROOM_MAX_PRESENT) {
        mh_net_close(room->net, connection, MH_ROOM_FULL, "the room is full");
    } else if (mh_string_equals(event->request.path, "/guest") && !(member && member->is_wall)) {
        admit_guest(room, connection, access, member);
    } else if (mh_string_equals(event->request.path, "/wall") && (!member || member->is_wall)) {
        admit_wall(room, connection, access, member);
    } else {
        mh_net_close(room->net, connection, MH_NET_REFUSED, "there is nothing at this path");
    }
}

static void dispatch(mh_room *room, const mh_net_event *event) {
    mh_member *member = mh_map_get(&room->connected, event->connection);
    if (event->kind == MH_NET_REQUEST) {
        mh_routes_answer(room, event);
    } else if (event->kind == MH_NET_OPENED) {
        admit(room, event);
    } else if (member && event->kind == MH_NET_CLOSED) {
        part_with(room, member);
    } else if (member && member->is_wall) {
        mh_room_hear_wall(room, member, event);
    } else if (member && member->guest && event->kind == MH_NET_MESSAGE) {
        mh_guest_receive(member->guest, event);
    } else if (member && member->guest) {
        mh_feed_note_drained(room->feed, event->connection);
    }
}

/* Whether there were any. More may wait. */
static bool take_events(mh_room *room, mh_time until) {
    mh_net_event event;
    bool any = false;
    while ((!any || mh_clock_now() < until) && mh_net_next(room->net, &event)) {
        dispatch(room, &event);
        any = true;
    }
    return any;
}

static void send_frame(mh_room *room, mh_time now) {
    room->next_frame = now + FRAME_MS + FRAME_MS_PER_GUEST * (double)room->connected.count;
    mh_outbox_send_broadcasts(room);
    if (room->overlay_changes != room->options.seats->overlay_changes) {
        room->overlay_changes = room->options.seats->overlay_changes;
        mh_feed_note_overlays_changed(room->feed);
    }
    bool is_all = mh_feed_send_changes(room->feed, now);
    MH_EACH (mh_member *, member, &room->members) {
        if ((*member)->guest) {
            mh_outbox_send_own((*member)->guest, is_all);
        }
    }
    room->due = mh_min(room->due, is_all ? HUGE_VAL : room->next_frame);
}

void mh_room_tick(mh_room *room) {
    mh_time now = mh_clock_now();
    if (!mh_turn_begin(room, now)) {
        return;
    }
    bool had_events = take_events(room, now + TURN_MS);
    mh_turn_finish(room, now, mh_feed_catch_up(room->feed) || had_events);
    MH_EACH (mh_member *, member, &room->members) {
        if ((*member)->guest) {
            room->due = mh_min(room->due, mh_guest_tick((*member)->guest, now));
        }
    }
    if (now >= room->next_frame) {
        send_frame(room, now);
    } else if (room->connected.count) {
        room->due = mh_min(room->due, room->next_frame);
    }
    room->due = mh_min(room->due, mh_downloads_tick(room->downloads, now));
    mh_peers_tick(room->peers);
    if (now >= room->members_save_due) {
        mh_member_store_save(room);
    }
}

mh_time mh_room_deadline(const mh_room *room) {
    return mh_min(mh_min(room->due, room->members_save_due), mh_peers_deadline(room->peers));
}

char *mh_room_link(const mh_room *room, mh_access access) {
    return mh_format("%s/#%s", room->url,
                     access == MH_ACCESS_EDIT ? room->keys.edit.text : room->keys.view.text);
}

void mh_room_renew_links(mh_room *room) {
    mh_room_set_tokens(room, mh_token_make(), mh_token_make());
}

void mh_room_set_tokens(mh_room *room, mh_token edit, mh_token view) {
    if (mh_token_matches(&room->keys.edit, edit.text)) {
        return;
    }
    room->keys.edit = edit;
    room->keys.view = view;
    keep_keys(room);
    MH_EACH (mh_member *, member, &room->members) {
        if (!mh_member_is_present(*member)) {
            mh_room_dismiss(room, *member, MH_ROOM_WRONG_TOKEN, "the link is out of date");
            (*member)->resume_token = (mh_token){{0}};
        }
    }
    mh_member_store_save(room);
}

const mh_members *mh_room_members(const mh_room *room) {
    return &room->members;
}

static int compare_number(const void *number, const void *member) {
    uint32_t wanted = *(const uint32_t *)number;
    uint32_t own = (*(const mh_member *const *)member)->number;
    return (wanted > own) - (wanted < own);
}

mh_member *mh_room_member(const mh_room *room, uint32_t number) {
    const mh_members *all = &room->members;
    mh_member **found =
        all->count ? bsearch(&number, all->items, all->count, sizeof(mh_member *), compare_number)
                   : NULL;
    return found ? *found : NULL;
}

size_t mh_room_count_present(const mh_room *room) {
    size_t count = 0;
    MH_EACH (mh_member *const, member, &room->members) {
        count += mh_member_is_present(*member);
    }
    return count;
}

void mh_room_set_access(mh_room *room, mh_member *member, mh_access access) {
    mh_access before = member->access;
    member->access = member->only_watches && access ? MH_ACCESS_VIEW : access;
    mh_peers_let_edit(room->peers, member->connection, access == MH_ACCESS_EDIT);
    if (access == MH_ACCESS_NONE) {
        mh_room_dismiss(room, member, MH_ROOM_REMOVED, "removed by the host");
    } else if (member->guest) {
        member->guest->seat->open = member->access == MH_ACCESS_EDIT;
        if (access == MH_ACCESS_VIEW) {
            mh_guest_interrupt(member->guest);
        }
    }
    /* A right that was taken away must not come back with a crash. */
    (member->access < before ? mh_member_store_save : mh_member_store_note_change)(room);
}

bool mh_room_has_work_of(const mh_room *room, const mh_member *member) {
    MH_EACH (const mh_id, author, &member->authors) {
        if (mh_history_can_undo(room->board, *author)) {
            return true;
        }
    }
    return member->author && mh_history_can_undo(room->board, member->author);
}

static void undo_all_by(const mh_room *room, mh_id author) {
    const mh_steps *steps = author ? mh_board_steps(room->board, author) : NULL;
    for (size_t left = steps ? steps->count : 0; left && mh_history_can_undo(room->board, author);
         left--) {
        mh_history_undo(room->editor, author);
    }
}

void mh_room_undo_all(mh_room *room, mh_member *member) {
    if (member->guest) {
        mh_guest_interrupt(member->guest);
    }
    undo_all_by(room, member->author);
    MH_EACH (const mh_id, author, &member->authors) {
        undo_all_by(room, *author);
    }
}
