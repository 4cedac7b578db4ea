/* A guest's messages: what it may ask for, and how much. */
#include "base/utf8.h"
#include "guests/room_internal.h"
#include "platform/system.h"
#include "seat/typing.h"

#define HELLO_MS 10000.0
/* A message costs one, and one more for so many bytes: about two for each sample. Ten fingers at
 * 120 samples a second stay well within it, and the rest covers a network's hiccup. */
#define BYTES_FOR_ONE 16.0
#define ALLOWED_PER_MS 3.0
#define MAX_ALLOWANCE 15000.0
#define COST_OF_A_PAGE 300.0
#define COST_OF_A_COMMAND 60.0

mh_guest *mh_guest_create(mh_room *room, mh_member *member) {
    mh_guest *guest = MH_NEW(mh_guest);
    *guest = (mh_guest){.room = room,
                        .member = member,
                        .arrived_at = mh_clock_now(),
                        .view = {.zoom = 1, .tool_zoom = 1, .size = {1, 1}},
                        .state_told = UINT64_MAX};
    mh_guest_seat_start(guest);
    return guest;
}

void mh_guest_interrupt(mh_guest *guest) {
    mh_guest_seat_flush(guest);
    mh_surface_interrupt(guest->surface, mh_clock_now());
    mh_seat_put_down(guest->seat);
}

void mh_guest_destroy(mh_guest *guest) {
    mh_guest_interrupt(guest);
    mh_guest_seat_stop(guest);
    mh_feed_watch(guest->room->feed, guest->member->connection, 0);
    MH_RELEASE(&guest->outbox);
    MH_RELEASE(&guest->actions_told);
    free(guest);
}

static double cost_of(const mh_guest *guest, const mh_ask *ask) {
    if (ask->kind == MH_ASK_VIEW) {
        return ask->view.page == guest->view.page ? 0 : COST_OF_A_PAGE;
    }
    return ask->kind == MH_ASK_SAMPLES ? 0 : COST_OF_A_COMMAND;
}

static bool can_afford(mh_guest *guest, double cost) {
    mh_time now = mh_clock_now();
    double earned = guest->allowed_at > 0 ? ALLOWED_PER_MS * (now - guest->allowed_at) : HUGE_VAL;
    guest->allowance = mh_min(guest->allowance + earned, MAX_ALLOWANCE) - cost;
    guest->allowed_at = now;
    return guest->allowance >= 0;
}

/* An author keeps the name under which it first wrote. */
static void greet(mh_guest *guest, const mh_ask *hello) {
    mh_member *member = guest->member;
    if (!member->author) {
        mh_utf8_copy(member->name, sizeof member->name, hello->name);
    }
    mh_utf8_copy(guest->seat->name, sizeof guest->seat->name, member->name);
    guest->is_greeted = true;
    mh_member_store_note_change(guest->room);
    mh_outbox_welcome(guest);
}

static void look(mh_guest *guest, const mh_guest_view *view) {
    if (view->page != guest->view.page) {
        mh_guest_interrupt(guest);
        mh_feed_watch(guest->room->feed, guest->member->connection, view->page);
    }
    guest->view = *view;
}

static void act_on_own_overlay(const mh_guest *guest, mh_handle handle, uint32_t action) {
    mh_plugins *plugins = guest->room->plugins;
    MH_EACH (mh_overlay_state *const, overlay, mh_overlays(plugins)) {
        if ((*overlay)->handle == handle && (*overlay)->description.seat == guest->member->number) {
            mh_overlays_act(plugins, handle, action, guest->seat->number);
            return;
        }
    }
}

static void write_for(mh_guest *guest, const mh_ask *ask) {
    if (ask->kind == MH_ASK_SAMPLES) {
        MH_EACH (const mh_sample, sample, &ask->samples) {
            mh_guest_seat_queue(guest, *sample);
        }
    } else if (ask->kind == MH_ASK_TEXT) {
        mh_typing_replace(guest->seat, ask->text);
        if (ask->is_done) {
            mh_typing_end(guest->seat);
        }
    } else if (ask->kind == MH_ASK_ACTION) {
        act_on_own_overlay(guest, ask->overlay, ask->action);
    } else {
        (ask->kind == MH_ASK_REDO ? mh_seat_redo : mh_seat_undo)(guest->seat);
    }
}

static void grant(mh_guest *guest, const mh_ask *ask) {
    if (ask->kind != MH_ASK_SAMPLES) {
        mh_guest_seat_flush(guest);
    }
    if (ask->kind == MH_ASK_HELLO) {
        greet(guest, ask);
    } else if (ask->kind == MH_ASK_VIEW) {
        look(guest, &ask->view);
    } else if (!mh_guest_may_edit(guest)) {
        guest->samples += ask->kind == MH_ASK_SAMPLES ? ask->samples.count : 0;
        mh_tell_number(&guest->outbox, MH_TELL_REFUSED, ask->kind);
    } else if (ask->kind == MH_ASK_CHOOSE) {
        mh_guest_seat_choose(guest, &ask->choice);
    } else {
        write_for(guest, ask);
    }
}

void mh_guest_receive(mh_guest *guest, const mh_net_event *event) {
    mh_room *room = guest->room;
    mh_ask *ask = &room->ask;
    if (event->is_text || !mh_ask_decode(event->data, ask) ||
        guest->is_greeted == (ask->kind == MH_ASK_HELLO)) {
        mh_room_dismiss(room, guest->member, MH_NET_MALFORMED, "the message makes no sense");
    } else if (ask->kind == MH_ASK_HELLO && ask->version != MH_GUEST_PROTOCOL) {
        mh_room_dismiss(room, guest->member, MH_ROOM_WRONG_VERSION, "another protocol version");
    } else if (!can_afford(guest,
                           1 + (double)event->data.size / BYTES_FOR_ONE + cost_of(guest, ask))) {
        mh_room_dismiss(room, guest->member, MH_ROOM_TOO_FAST, "too many messages");
    } else {
        grant(guest, ask);
    }
}

mh_time mh_guest_tick(mh_guest *guest, mh_time now) {
    mh_room *room = guest->room;
    if (!guest->is_greeted && now >= guest->arrived_at + HELLO_MS) {
        mh_room_dismiss(room, guest->member, MH_NET_REFUSED, "no hello came");
        return HUGE_VAL;
    }
    mh_surface_tick(guest->surface, guest->waiting.count ? guest->waiting.items[0].time : now);
    return guest->is_greeted ? mh_surface_deadline(guest->surface) : guest->arrived_at + HELLO_MS;
}
