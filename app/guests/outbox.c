/* What guests are told beside drawings. Each thing is said again only when it differs. */
#include "board/guest_rules.h"
#include "board/handout.h"
#include "board/history.h"
#include "display_list/colors.h"
#include "guests/room_internal.h"
#include "host/words.h"

void mh_broadcast_set(mh_broadcast *broadcast, mh_bytes body) {
    broadcast->version +=
        mh_span_compare(mh_bytes_span(&broadcast->body), mh_bytes_span(&body)) != 0;
    MH_RELEASE(&broadcast->body);
    broadcast->body = body;
}

static void tell_broadcast(mh_guest *guest, mh_tell_kind kind, const mh_broadcast *broadcast,
                           uint64_t *told) {
    if (*told != broadcast->version) {
        mh_tell(&guest->outbox, kind, mh_bytes_span(&broadcast->body));
    }
    *told = broadcast->version;
}

static void put_choice(mh_bytes *out, mh_loaded_plugin *plugin, const mh_languages *languages,
                       mh_choice choice) {
    mh_wire_put_text(out, mh_plugin_say_in(plugin, languages, choice.label));
    mh_wire_put_text(out, choice.icon);
}

static mh_bytes describe_tools(const mh_room *room, const mh_languages *languages) {
    mh_bytes out = {0};
    MH_EACH (const mh_loaded_tool *const, each, mh_plugins_tools(room->plugins)) {
        const mh_tool *tool = &(*each)->tool;
        if (tool->flags & MH_TOOL_WALL_ONLY) {
            continue;
        }
        mh_wire_put_text(&out, (*each)->key);
        put_choice(&out, (*each)->plugin, languages, (mh_choice){tool->label, tool->icon});
        mh_bytes_put_unsigned(&out, tool->flags);
        mh_bytes_put_unsigned(&out, tool->option_count);
        for (size_t i = 0; i < tool->option_count; i++) {
            const mh_option *option = &tool->options[i];
            mh_bytes_put_unsigned(&out, option->count);
            for (size_t k = 0; k < option->count; k++) {
                put_choice(&out, (*each)->plugin, languages, option->choices[k]);
            }
        }
    }
    return out;
}

/* The English tells when they have changed. */
void mh_outbox_update_tools(mh_room *room) {
    mh_broadcast_set(&room->tools, describe_tools(room, &(mh_languages){0}));
}

static void tell_tools(mh_guest *guest) {
    if (guest->told.tools != guest->room->tools.version) {
        mh_bytes tools = describe_tools(guest->room, guest->seat->languages);
        mh_tell(&guest->outbox, MH_TELL_TOOLS, mh_bytes_span(&tools));
        MH_RELEASE(&tools);
    }
    guest->told.tools = guest->room->tools.version;
}

static mh_bytes describe_pages(const mh_guest *guest) {
    mh_bytes out = {0};
    MH_EACH (const mh_node *const, each, mh_board_pages(guest->room->board)) {
        const mh_object *page = &(*each)->object;
        if (!mh_rights_may_see(guest, page->id)) {
            continue;
        }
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

/* While the wall is on a page that is not for this guest, it seems to stay where it was. */
static mh_bytes describe_wall(mh_guest *guest) {
    const mh_room *room = guest->room;
    mh_view view = mh_surface_plugin_view(room->options.seats->surfaces.items[0]);
    mh_id page = mh_handout_page_for(room->board, guest->member->author, view.page);
    bool is_followed = room->options.has_wall && mh_rights_may_see(guest, page);
    if (!guest->told.wall.count ||
        (is_followed && (page == view.page || view.page == mh_handout_page(room->board)))) {
        guest->told.wall_area = view.visible;
    }
    mh_bytes out = {0};
    mh_bytes_put_unsigned(&out, is_followed ? page : 0);
    mh_wire_put_rect(&out, guest->told.wall_area);
    return out;
}

static void tell_pages(mh_guest *guest) {
    const mh_room *room = guest->room;
    if (guest->told.page_changes != room->page_changes) {
        guest->told.page_changes = room->page_changes;
        mh_tell_if_new(&guest->outbox, MH_TELL_PAGES, &guest->told.pages, describe_pages(guest));
        mh_id own = mh_handout_copy_of(room->board, guest->member->author);
        if (own != guest->told.own_page) {
            mh_tell_number(&guest->outbox, MH_TELL_OWN_PAGE, own);
        }
        guest->told.own_page = own;
    }
    mh_tell_if_new(&guest->outbox, MH_TELL_WALL, &guest->told.wall, describe_wall(guest));
}

static uint64_t bit_if(bool condition, uint64_t bit) {
    return condition ? bit : 0;
}

static void tell_state(mh_guest *guest) {
    const mh_board *board = guest->room->board;
    mh_id author = guest->member->author;
    uint64_t state = bit_if(mh_guest_may_edit(guest), MH_STATE_MAY_EDIT) |
                     bit_if(author && mh_history_can_undo(board, author), MH_STATE_CAN_UNDO) |
                     bit_if(author && mh_history_can_redo(board, author), MH_STATE_CAN_REDO);
    if (mh_guest_has_journal(guest)) {
        uint32_t rules = mh_guest_rules_of(board).flags;
        state |= bit_if(mh_guest_may_draw(guest) && mh_guest_is_paused(guest), MH_STATE_PAUSED) |
                 bit_if(rules & MH_GUESTS_KEPT_ON_PAGE, MH_STATE_KEPT_ON_PAGE) |
                 bit_if(rules & MH_GUESTS_MAY_ADD_PHOTOS, MH_STATE_MAY_ADD_PHOTOS) |
                 bit_if(guest->room->is_failing, MH_STATE_NOT_SAVING);
    }
    if (state != guest->told.state) {
        mh_tell_number(&guest->outbox, MH_TELL_STATE, state);
    }
    guest->told.state = state;
}

static void tell_recording(mh_guest *guest) {
    if (guest->told.is_recording != guest->room->is_recording) {
        guest->told.is_recording = guest->room->is_recording;
        mh_tell_number(&guest->outbox, MH_TELL_RECORDING, guest->told.is_recording);
    }
}

void mh_outbox_tell_identity(mh_guest *guest) {
    mh_bytes body = {0};
    mh_bytes_put_unsigned(&body, guest->room->id);
    mh_bytes_put_unsigned(&body, guest->room->run);
    mh_bytes_put_unsigned(&body, guest->member->receipt.entry);
    mh_bytes_put_unsigned(&body, guest->member->number);
    mh_wire_put_text(&body, guest->member->name);
    mh_tell(&guest->outbox, MH_TELL_IDENTITY, mh_bytes_span(&body));
    MH_RELEASE(&body);
}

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
    if (mh_guest_has_journal(guest)) {
        mh_outbox_tell_identity(guest);
    }
    mh_outbox_update_tools(guest->room);
    mh_outbox_send(guest, false);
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
        for (size_t i = 0; i < mh_overlay_button_count(overlay); i++) {
            mh_choice action = mh_overlay_button(overlay, i);
            if (!mh_string_equals(action.label, "Copy")) {
                mh_bytes_put_unsigned(&out, i);
                put_choice(&out, mh_overlay_button_plugin(overlay, i), guest->seat->languages,
                           action);
            }
        }
    }
    return out;
}

/* An answer is acknowledged only with what the plugin has made of it. */
static mh_bytes describe_question(mh_guest *guest) {
    if (guest->told.answer != guest->answer && !mh_guest_awaits_tool(guest)) {
        guest->told.answer = guest->answer;
    }
    const mh_overlay_state *overlay =
        guest->seat->open ? mh_overlays_asking(guest->room->plugins, guest->seat->number) : NULL;
    mh_bytes out = {0};
    mh_bytes_put_unsigned(&out, overlay ? overlay->handle : 0);
    if (overlay) {
        mh_bytes_put_unsigned(&out, guest->told.answer);
        mh_bytes_put_unsigned(&out, overlay->question.chosen);
        mh_wire_put_text(&out, overlay->question.text);
        MH_EACH (char *const, choice, &overlay->question.choices) {
            mh_wire_put_text(&out, *choice);
        }
    }
    return out;
}

static void acknowledge(mh_guest *guest) {
    mh_room *room = guest->room;
    /* The page takes away its own preview of what is acknowledged. */
    if (mh_guest_awaits_tool(guest)) {
        return;
    }
    if (!mh_guest_has_journal(guest)) {
        if (guest->samples != guest->told.samples) {
            mh_tell_number(&guest->outbox, MH_TELL_HEARD, guest->samples);
        }
        guest->told.samples = guest->samples;
        return;
    }
    guest->messages_applied = guest->waiting.count ? guest->messages_applied : guest->messages;
    if (guest->messages_applied != guest->told.messages) {
        mh_tell_number(&guest->outbox, MH_TELL_APPLIED, guest->messages_applied);
    }
    guest->told.messages = guest->messages_applied;
    room->due = mh_min(room->due, mh_guest_journal_confirm(guest, room->next_frame));
}

void mh_outbox_send(mh_guest *guest, bool has_its_ink) {
    const mh_room *room = guest->room;
    if (!guest->version) {
        return;
    }
    tell_state(guest);
    tell_recording(guest);
    tell_tools(guest);
    tell_pages(guest);
    if (mh_guest_has_journal(guest)) {
        tell_broadcast(guest, MH_TELL_PEOPLE, &room->people, &guest->told.people);
        mh_tell_if_new(&guest->outbox, MH_TELL_QUESTION, &guest->told.question,
                       describe_question(guest));
    }
    mh_tell_if_new(&guest->outbox, MH_TELL_ACTIONS, &guest->told.actions, describe_actions(guest));
    if (has_its_ink) {
        acknowledge(guest);
    }
    if (guest->outbox.count) {
        mh_net_send(room->net, guest->member->connection, mh_bytes_span(&guest->outbox), false);
    }
    guest->outbox.count = 0;
}
