/* A guest's surface: what its seat does is told to its page, and its samples wait for their turn.
 */
#include "guests/room_internal.h"
#include "platform/system.h"

#include <string.h>

/* CSS pixels, between a phone's and a laptop's. */
#define PIXELS_PER_MM 5.5
#define HAND_SPAN_MM 150.0
#define PALM_MM 30.0
#define LINE_EMS 20.0
#define LONGEST_DELAY_MS 5000.0
#define LONGEST_LEAD_MS 600000.0
enum {
    MAX_POINTERS = 16
};

static mh_surface_view view(void *context) {
    const mh_guest *guest = context;
    const mh_guest_view *own = guest->entry.is_open ? &guest->entry.view : &guest->view;
    return (mh_surface_view){.page = own->page,
                             .to_board = mh_placement(own->corner, 0, 1 / own->zoom),
                             .size = own->size,
                             .pixel = 1 / own->zoom,
                             .tool_pixel = 1 / own->tool_zoom};
}

static void touch_board(void *context, mh_seat_state *seat, const mh_input *input) {
    (void)seat;
    mh_guest *guest = context;
    if (input->phase == MH_PHASE_CANCEL) {
        mh_tell_number(&guest->outbox, MH_TELL_CANCELLED, input->sample.pointer_id);
        return;
    }
    guest->member->page = view(guest).page;
    guest->member->position = mh_apply(view(guest).to_board, input->sample.position);
    guest->member->pointed_at = mh_clock_now();
}

/* The page moves its own view, so that it need not wait. It only has to hear that it should. */
static void navigate(void *context, mh_vec2 from, mh_vec2 to, double zoom) {
    (void)from, (void)to, (void)zoom;
    mh_guest *guest = context;
    if (!guest->navigates) {
        mh_tell(&guest->outbox, MH_TELL_GESTURE, (mh_span){0});
    }
    guest->navigates = true;
}

static void history_moved(void *context, mh_seat_state *seat, const mh_undo_report *report) {
    (void)seat;
    mh_guest *guest = context;
    if (report->page && report->page != guest->view.page) {
        mh_tell_number(&guest->outbox, MH_TELL_TURN, report->page);
    }
    if (report->outcome == MH_UNDO_NOTABLE) {
        mh_tell(&guest->outbox, MH_TELL_UNDONE, (mh_span){0});
    }
}

/* A guest types with its own keyboard, and sends the whole text as it goes. */
static void typing_changed(void *context, mh_seat_state *seat) {
    if (mh_guest_has_journal(context)) {
        if (seat->typing.object) {
            mh_words_note_typing_began(context);
        }
        return;
    }
    mh_bytes body = {0};
    mh_bytes_put_unsigned(&body, seat->typing.object != 0);
    mh_wire_put_text(&body, seat->typing.object ? seat->typing.draft.text : NULL);
    mh_tell(&((mh_guest *)context)->outbox, MH_TELL_TYPING, mh_bytes_span(&body));
    MH_RELEASE(&body);
}

static void author_made(void *context, mh_seat_state *seat) {
    mh_guest *guest = context;
    guest->member->author = seat->author;
    if (mh_member_has_key(guest->member)) {
        mh_author_set_key(guest->room->editor, seat->author, &guest->member->key);
    }
    mh_member_store_note_change(guest->room);
}

static void typing_refused(void *guest) {
    mh_rights_tell(guest, MH_REFUSAL_BUSY);
}

static bool may_see(void *guest, mh_id page) {
    return mh_rights_may_see(guest, page);
}

static bool may_change(void *guest, const mh_node *node, bool is_attempt) {
    return mh_rights_may_change(guest, node, is_attempt);
}

static bool may_undo_or_redo(void *guest, const mh_step *step) {
    return mh_rights_may_undo_or_redo(guest, step);
}

void mh_guest_seat_start(mh_guest *guest) {
    static const mh_surface_hooks hooks = {.view = view,
                                           .touch_board = touch_board,
                                           .navigate = navigate,
                                           .history_moved = history_moved,
                                           .typing_changed = typing_changed,
                                           .typing_refused = typing_refused,
                                           .author_made = author_made,
                                           .may_see = may_see,
                                           .may_change = may_change,
                                           .may_undo_or_redo = may_undo_or_redo};
    const mh_member *member = guest->member;
    guest->surface =
        mh_surface_create(guest->room->options.seats, &hooks, guest, member->number, 1);
    mh_surface_configure(guest->surface,
                         &(mh_surface_settings){.router = {.pixels_per_mm = PIXELS_PER_MM,
                                                           .is_personal = true,
                                                           .hand_span_mm = HAND_SPAN_MM,
                                                           .palm_mm = PALM_MM},
                                                .line_ems = LINE_EMS});
    guest->seat = guest->surface->seats;
    guest->seat->open = false;
    guest->seat->author = member->author;
    guest->clock_offset = HUGE_VAL;
}

void mh_guest_seat_follow_access(mh_guest *guest) {
    mh_seat_registry *registry = guest->room->options.seats;
    mh_seat_state *seat = guest->seat;
    bool is_due = guest->version && guest->member->access == MH_ACCESS_EDIT;
    if (is_due && !seat->open) {
        if (seat->number > registry->highest_guest) {
            registry->highest_guest = seat->number;
        }
        mh_seat_open(seat);
    } else if (!is_due && seat->open) {
        mh_guest_interrupt(guest);
        mh_seat_close(seat);
    }
}

void mh_guest_seat_stop(mh_guest *guest) {
    mh_seat_close(guest->seat);
    mh_surface_destroy(guest->surface);
    MH_RELEASE(&guest->waiting);
}

mh_time mh_guest_now(const mh_guest *guest) {
    return mh_clock_now() - guest->surface->clock_offset;
}

/* The quickest sample so far says how the clocks stand, unless that would put this one long ago. */
void mh_guest_seat_queue(mh_guest *guest, mh_sample sample) {
    double apart = mh_clock_now() - sample.time;
    guest->clock_offset = mh_clamp(guest->clock_offset, apart - LONGEST_DELAY_MS, apart);
    guest->waits_since = guest->waiting.count ? guest->waits_since : mh_clock_now();
    MH_PUSH(&guest->waiting, sample);
}

static bool is_touching(const mh_guest *guest) {
    MH_EACH (const mh_tracked_pointer, pointer, &guest->surface->tracker.pointers) {
        if (pointer->last.phase != MH_PHASE_HOVER) {
            return true;
        }
    }
    return false;
}

void mh_guest_end_contacts(mh_guest *guest) {
    if (is_touching(guest)) {
        mh_surface_interrupt(guest->surface, 0);
    }
}

static void feed(mh_guest *guest, mh_sample sample) {
    bool may_begin = sample.phase == MH_SAMPLE_DOWN || sample.phase == MH_SAMPLE_HOVER;
    if (may_begin && (guest->surface->tracker.pointers.count >= MAX_POINTERS ||
                      !mh_rights_may_see(guest, view(guest).page))) {
        return;
    }
    /* Never within a stroke, whose times are the guest's own however late they come. */
    if (!is_touching(guest)) {
        guest->surface->clock_offset = guest->clock_offset;
    }
    sample.time = mh_min(sample.time, mh_guest_now(guest) + LONGEST_LEAD_MS);
    guest->navigates &= sample.phase != MH_SAMPLE_DOWN;
    mh_surface_feed(guest->surface, &sample);
}

void mh_guest_seat_flush(mh_guest *guest) {
    for (size_t i = 0; mh_guest_may_edit(guest) && i < guest->waiting.count; i++) {
        feed(guest, guest->waiting.items[i]);
    }
    guest->samples += guest->waiting.count;
    guest->waiting.count = 0;
    guest->messages_applied = guest->messages;
}

void mh_guest_seat_choose(mh_guest *guest, const mh_guest_choice *choice) {
    mh_seat_state *seat = guest->seat;
    const mh_loaded_tool *tool = mh_plugins_tool_named(guest->room->plugins, choice->tool);
    if (!tool || tool->tool.flags & MH_TOOL_WALL_ONLY) {
        return;
    }
    mh_seat_choose_tool(seat, tool);
    mh_tool_choices *chosen = mh_seat_choices(seat, tool->key);
    chosen->width = choice->width;
    memcpy(chosen->options, choice->options, sizeof choice->options);
    if (choice->color != seat->color[mh_tool_colors(&tool->tool)]) {
        mh_seat_choose_color(seat, choice->color);
    }
}
