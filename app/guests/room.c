/* Who is in the room, and where their messages go. */
#include "base/log.h"
#include "board/history.h"
#include "guests/room_internal.h"
#include "platform/system.h"

#include <sodium.h>
#include <string.h>

/* Guests' pictures are brought up to date so often; less so as each frame means more sends. */
#define FRAME_MS 16.0
#define FRAME_MS_PER_GUEST 0.1
/* What a tick spends on messages before it lets the wall have its turn. */
#define TURN_MS 2.0

static void observe(void *context, const mh_change *change) {
    mh_kind kind = change->node->object.kind;
    bool is_content = mh_node_is_content(change->node) || !mh_rect_is_empty(change->old_bounds);
    ((mh_room *)context)->page_changes +=
        !is_content && kind != MH_KIND_AUTHOR && kind != MH_KIND_PAGE_TURN;
}

/* What kept the session from being saved may have kept these too. */
static void store_again(mh_room *room) {
    mh_member_store_keep_keys(room);
    mh_member_store_note_change(room);
}

/* After a rescue or Save elsewhere. */
static void follow_move(mh_room *room) {
    const char *path = mh_session_path(room->options.session);
    if (!mh_string_equals(path, room->path)) {
        free(room->path);
        room->path = mh_string_copy(path);
        mh_member_store_follow_move(room);
        store_again(room);
    }
}

static void follow_saving(mh_room *room) {
    follow_move(room);
    bool was_failing = room->is_failing;
    room->is_failing = mh_session_is_failing_or_hung(room->options.session, NULL);
    if (was_failing && !room->is_failing) {
        store_again(room);
    }
}

static uint64_t id_of(const char *name) {
    mh_tag hash;
    crypto_hash_sha256(hash.bytes, (const uint8_t *)name, strlen(name));
    return mh_tag_digest(&hash);
}

mh_room *mh_room_open(const mh_room_options *options, mh_error *error) {
    mh_stored_room own =
        options->record ? (mh_stored_room){0}
                        : mh_stored_room_read(options->home, mh_session_path(options->session));
    const mh_stored_room *record = options->record ? options->record : &own;
    mh_room *room = MH_NEW(mh_room);
    *room = (mh_room){.options = *options,
                      .editor = mh_session_editor(options->session),
                      .plugins = options->seats->plugins,
                      .keys = record->keys,
                      .id = id_of(options->name ? options->name : record->owner),
                      .page_changes = 1,
                      .last_number = MH_MAX_SEATS};
    room->board = mh_editor_board(room->editor);
    if (!mh_routes_open(room, options, error)) {
        mh_stored_room_release(&own);
        free(room);
        return NULL;
    }
    room->path = mh_string_copy(mh_session_path(options->session));
    room->keys_owner = mh_string_copy(record->owner);
    room->run = mh_random_bits();
    mh_board_observe(room->board, observe, room);
    mh_member_store_load(room, mh_bytes_span(&record->members));
    mh_stored_room_release(&own);
    /* A newcomer must not inherit an earlier guest's private overlays. */
    if (room->last_number < options->seats->highest_guest) {
        room->last_number = options->seats->highest_guest;
    }
    if (options->renew) {
        mh_room_renew_links(room);
    } else {
        mh_member_store_keep_keys(room);
    }
    room->lightness = mh_lightness_loader_create(options->session, options->wake, options->context);
    room->feed = mh_feed_create(room->net, room->board, room->plugins, options->fonts,
                                options->seats->options.layouts, room->lightness);
    room->downloads = mh_downloads_create(room->net, options->session, room->plugins, options->wake,
                                          options->context);
    room->peers = mh_peers_create(options->session, room->net, options->home, options->ledger);
    room->duplicates = options->ledger ? mh_duplicates_create(room) : NULL;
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

void mh_room_close(mh_room *room) {
    if (!room) {
        return;
    }
    follow_saving(room);
    MH_EACH (mh_member *, member, &room->members) {
        part_with(room, *member);
    }
    if (room->members_save_due < HUGE_VAL) {
        mh_member_store_save(room);
    }
    mh_downloads_destroy(room->downloads);
    mh_feed_destroy(room->feed);
    mh_lightness_loader_destroy(room->lightness);
    mh_peers_destroy(room->peers);
    mh_duplicates_destroy(room->duplicates);
    mh_net_destroy(room->net);
    MH_EACH (mh_member *, member, &room->members) {
        mh_member_free(*member);
    }
    MH_RELEASE(&room->members);
    mh_map_release(&room->connected, NULL);
    mh_board_stop_observing(room->board, room);
    mh_join_codes_release(&room->codes);
    MH_RELEASE(&room->tools.body);
    MH_RELEASE(&room->people.body);
    mh_ask_release(&room->ask);
    free(room->keys_owner);
    free(room->path);
    free(room->address);
    free(room->url);
    free(room->origin);
    free(room);
}

void mh_room_close_for_good(mh_room *room) {
    MH_EACH (mh_member *, member, &room->members) {
        mh_room_dismiss(room, *member, MH_ROOM_STOPPED, "sharing has stopped");
    }
    follow_move(room);
    room->members_save_due = HUGE_VAL;
    mh_member_store_forget(room);
    mh_room_close(room);
}

static void dispatch(mh_room *room, const mh_net_event *event) {
    mh_member *member = mh_map_get(&room->connected, event->connection);
    if (event->kind == MH_NET_REQUEST || event->kind == MH_NET_OPENED) {
        mh_routes_note_caller(room, &event->request);
    }
    if (event->kind == MH_NET_REQUEST) {
        mh_routes_answer(room, event);
    } else if (event->kind == MH_NET_OPENED) {
        mh_room_admit(room, event);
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
    if (room->connected.count) {
        mh_outbox_update_tools(room);
        mh_presence_update(room, now);
    }
    if (room->overlay_changes != room->options.seats->overlay_changes) {
        room->overlay_changes = room->options.seats->overlay_changes;
        mh_feed_note_overlays_changed(room->feed);
    }
    bool is_all = mh_feed_send_changes(room->feed, now);
    MH_EACH (mh_member *, member, &room->members) {
        if ((*member)->guest) {
            mh_outbox_send((*member)->guest, is_all);
        }
    }
    room->due = mh_min(room->due, is_all ? HUGE_VAL : room->next_frame);
}

void mh_room_set_recording(mh_room *room, bool is_recording) {
    room->is_recording = is_recording;
}

void mh_room_tick(mh_room *room) {
    mh_time now = mh_clock_now();
    if (!mh_turn_begin(room, now)) {
        return;
    }
    follow_saving(room);
    mh_room_dismiss_unconfirmed(room);
    bool had_events = take_events(room, now + TURN_MS);
    mh_room_dismiss_unconfirmed(room);
    mh_guest_pages_update(room);
    if (room->duplicates) {
        mh_duplicates_cancel(room->duplicates);
    }
    mh_turn_finish(room, now, mh_feed_catch_up(room->feed) || had_events);
    MH_EACH (mh_member *, member, &room->members) {
        if ((*member)->guest) {
            room->due = mh_min(room->due, mh_guest_tick((*member)->guest, now));
        }
    }
    mh_feed_update(room->feed);
    if (now >= room->next_frame) {
        send_frame(room, now);
        mh_feed_update(room->feed); /* for the images that the frame had */
    } else if (room->connected.count) {
        room->due = mh_min(room->due, room->next_frame);
    }
    room->due = mh_min(room->due, mh_downloads_tick(room->downloads, now));
    room->due = mh_min(room->due, mh_join_codes_answer(&room->codes, room->net, &room->keys, now));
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

char *mh_room_wall_link(const mh_room *room) {
    return mh_format("%s/#%s", room->url, room->keys.wall.text);
}

const char *mh_room_url(const mh_room *room) {
    return room->url;
}

static char *code_for(mh_room *room, mh_access access) {
    return access == MH_ACCESS_EDIT ? room->codes.edit : room->codes.view;
}

const char *mh_room_show_code(mh_room *room, mh_access access) {
    mh_join_code_make(code_for(room, access));
    return code_for(room, access);
}

void mh_room_withdraw_code(mh_room *room, mh_access access) {
    code_for(room, access)[0] = '\0';
}

void mh_room_renew_links(mh_room *room) {
    mh_keys keys = mh_keys_make();
    mh_room_set_tokens(room, &keys);
}

void mh_room_set_tokens(mh_room *room, const mh_keys *keys) {
    room->keys.wall = keys->wall;
    if (mh_token_matches(&room->keys.edit, keys->edit.text)) {
        return;
    }
    room->keys.edit = keys->edit;
    room->keys.view = keys->view;
    room->codes.edit[0] = room->codes.view[0] = '\0';
    mh_member_store_keep_keys(room);
    MH_EACH (mh_member *, member, &room->members) {
        if (!mh_member_is_present(*member)) {
            mh_room_dismiss(room, *member, MH_ROOM_WRONG_TOKEN, "the link is out of date");
            (*member)->resume_token = (mh_token){{0}};
        }
        /* Whoever was removed by mistake can be given the new link. */
        if (!(*member)->access && !(*member)->is_wall) {
            (*member)->key = (mh_tag){{0}};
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
    member->is_set_by_host = true;
    room->page_changes++;
    member->access = member->only_watches && access ? MH_ACCESS_VIEW : access;
    mh_peers_let_edit(room->peers, member->connection, access == MH_ACCESS_EDIT);
    if (access == MH_ACCESS_NONE) {
        mh_room_dismiss(room, member, MH_ROOM_REMOVED, "removed by the host");
    } else if (member->guest) {
        mh_guest_seat_follow_access(member->guest);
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
