/* What guests are told beside drawings. Each thing is said again only when it differs. */
#include "board/history.h"
#include "display_list/colors.h"
#include "guests/room_internal.h"

enum {
    MAY_EDIT = 1,
    CAN_UNDO = 2,
    CAN_REDO = 4
};

/* Takes over `latest`. */
static void tell_if_new(mh_bytes *message, mh_tell_kind kind, mh_bytes *told, mh_bytes latest) {
    if (mh_span_compare(mh_bytes_span(told), mh_bytes_span(&latest)) != 0) {
        mh_tell(message, kind, mh_bytes_span(&latest));
    }
    MH_RELEASE(told);
    *told = latest;
}

static void put_choice(mh_bytes *out, const char *label, const char *icon) {
    mh_wire_put_text(out, label);
    mh_wire_put_text(out, icon);
}

static mh_bytes describe_tools(const mh_room *room) {
    mh_bytes out = {0};
    MH_EACH (const mh_loaded_tool *const, each, mh_plugins_tools(room->plugins)) {
        const mh_tool *tool = &(*each)->tool;
        mh_wire_put_text(&out, (*each)->key);
        put_choice(&out, tool->label, tool->icon);
        mh_bytes_put_unsigned(&out, tool->flags);
        mh_bytes_put_unsigned(&out, tool->option_count);
        for (size_t i = 0; i < tool->option_count; i++) {
            const mh_option *option = &tool->options[i];
            mh_bytes_put_unsigned(&out, option->count);
            for (size_t k = 0; k < option->count; k++) {
                put_choice(&out, option->choices[k].label, option->choices[k].icon);
            }
        }
    }
    return out;
}

static mh_bytes describe_pages(const mh_room *room) {
    mh_bytes out = {0};
    MH_EACH (const mh_node *const, each, mh_board_pages(room->board)) {
        const mh_object *page = &(*each)->object;
        mh_bytes_put_unsigned(&out, page->id);
        mh_bytes_put_unsigned(&out, page->fill | 0xFF);
        mh_bytes_put_unsigned(&out, mh_paper_is_dark(page->fill));
        mh_bytes_put_unsigned(&out, page->variant);
        mh_bytes_put_double(&out, page->width);
        mh_wire_put_vec(&out, page->extent);
        mh_wire_put_vec(&out, page->transform.origin);
    }
    return out;
}

static mh_bytes describe_wall(const mh_room *room) {
    mh_bytes out = {0};
    mh_view view = mh_surface_plugin_view(room->options.seats->surfaces.items[0]);
    mh_bytes_put_unsigned(&out, room->options.has_wall ? view.page : 0);
    mh_wire_put_rect(&out, view.visible);
    return out;
}

void mh_outbox_send_broadcasts(mh_room *room) {
    if (!room->connected.count) {
        return;
    }
    mh_bytes message = {0};
    tell_if_new(&message, MH_TELL_TOOLS, &room->broadcasts.tools, describe_tools(room));
    tell_if_new(&message, MH_TELL_PAGES, &room->broadcasts.pages, describe_pages(room));
    tell_if_new(&message, MH_TELL_WALL, &room->broadcasts.wall, describe_wall(room));
    for (size_t i = 0; message.count && i < room->members.count; i++) {
        const mh_member *member = room->members.items[i];
        if (member->guest && member->guest->is_greeted) {
            mh_net_send(room->net, member->connection, mh_bytes_span(&message), false);
        }
    }
    MH_RELEASE(&message);
}

static void tell_state(mh_guest *guest) {
    const mh_board *board = guest->room->board;
    mh_id author = guest->member->author;
    uint64_t state = (mh_guest_may_edit(guest) ? MAY_EDIT : 0U) |
                     (author && mh_history_can_undo(board, author) ? CAN_UNDO : 0U) |
                     (author && mh_history_can_redo(board, author) ? CAN_REDO : 0U);
    if (state != guest->state_told) {
        mh_tell_number(&guest->outbox, MH_TELL_STATE, state);
    }
    guest->state_told = state;
}

static void send_outbox(mh_guest *guest) {
    if (guest->outbox.count) {
        mh_net_send(guest->room->net, guest->member->connection, mh_bytes_span(&guest->outbox),
                    false);
    }
    guest->outbox.count = 0;
}

/* The broadcasts are those that all others have, so the next frame brings everyone up to date. */
void mh_outbox_welcome(mh_guest *guest) {
    const mh_room *room = guest->room;
    mh_bytes body = {0};
    mh_wire_put_text(&body, guest->member->resume_token.text);
    mh_wire_put_text(&body, mh_board_title(room->board));
    mh_bytes_put_unsigned(&body, guest->seat->color[MH_COLORS_INK]);
    for (uint32_t i = 0; i < MH_SEAT_COLORS; i++) {
        mh_bytes_put_unsigned(&body, mh_seat_color(MH_COLORS_INK, i));
        mh_bytes_put_unsigned(&body,
                              mh_paper_adapt_ink(0x000000FF, mh_seat_color(MH_COLORS_INK, i)));
        mh_bytes_put_unsigned(&body, mh_seat_color(MH_COLORS_BRIGHT, i));
    }
    mh_tell(&guest->outbox, MH_TELL_WELCOME, mh_bytes_span(&body));
    MH_RELEASE(&body);
    tell_state(guest);
    if (room->broadcasts.wall.count) {
        mh_tell(&guest->outbox, MH_TELL_TOOLS, mh_bytes_span(&room->broadcasts.tools));
        mh_tell(&guest->outbox, MH_TELL_PAGES, mh_bytes_span(&room->broadcasts.pages));
        mh_tell(&guest->outbox, MH_TELL_WALL, mh_bytes_span(&room->broadcasts.wall));
    }
    send_outbox(guest);
}

/* Of its frontmost overlay that has any. It has no clipboard to copy to. */
static mh_bytes describe_actions(const mh_guest *guest) {
    mh_bytes out = {0};
    MH_EACH (mh_overlay_state *const, each, mh_overlays(guest->room->plugins)) {
        const mh_overlay_state *overlay = *each;
        if (overlay->description.seat != guest->member->number || !overlay->actions.count) {
            continue;
        }
        out.count = 0;
        mh_bytes_put_unsigned(&out, overlay->handle);
        for (size_t i = 0; i < overlay->actions.count; i++) {
            const mh_choice *action = &overlay->actions.items[i];
            if (!mh_string_equals(action->label, "Copy")) {
                mh_bytes_put_unsigned(&out, i);
                put_choice(&out, action->label, action->icon);
            }
        }
    }
    return out;
}

void mh_outbox_send_own(mh_guest *guest, bool has_its_ink) {
    if (!guest->is_greeted) {
        return;
    }
    tell_state(guest);
    if (guest->member->author) {
        tell_if_new(&guest->outbox, MH_TELL_ACTIONS, &guest->actions_told, describe_actions(guest));
    }
    if (has_its_ink && guest->samples != guest->samples_told) {
        mh_tell_number(&guest->outbox, MH_TELL_HEARD, guest->samples);
        guest->samples_told = guest->samples;
    }
    send_outbox(guest);
}
