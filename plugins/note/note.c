/* Sticky notes: a tap adds one, or edits the note or text that it lands on; a drag moves one. On a
 * fresh note, which has no typed words or is the last that the seat made, a drag writes instead,
 * until it runs straight off the note. */
#include "common/colors.h"
#include "common/objects.h"
#include "common/touch.h"

#include <manyhands/words.h>

#define SIDE_PIXELS 200.0
#define TEXT_PIXELS 28.0
/* Away from a note a drag means nothing, so a tap may be sloppy. */
#define TAP_SLOPS 3
#define INK_PIXELS 4.0
#define OVERRUN_SIDES 0.15
#define STRAIGHT 0.75

typedef struct carried {
    mh_id id;
    mh_transform transform; /* as it lay */
} carried;

typedef struct note_contact {
    mh_point landing;
    mh_vec2 last;
    double travelled;
    mh_object note; /* that it landed on, as it lay; its id is 0 if there is none to take */
    bool writes, dragging;
    LIST(mh_point) first_points; /* until it is known to be no tap */
    mh_id stroke;
    LIST(carried) load; /* the note, or its group */
} note_contact;

typedef struct latest_note {
    uint32_t seat;
    mh_id note;
} latest_note;

typedef LIST(latest_note) latest_notes;

static mh_object blank_note(const mh_contact *contact, mh_vec2 center) {
    mh_vec2 extent = mh_vec(SIDE_PIXELS, SIDE_PIXELS);
    return (mh_object){.size = sizeof(mh_object),
                       .kind = MH_KIND_NOTE,
                       .page = contact->page,
                       .transform =
                           mh_then(mh_translation(mh_scale(extent, -0.5)),
                                   mh_placement(center, contact->seat->angle, contact->pixel)),
                       .extent = extent,
                       .color = COLOR_DARK_INK,
                       .fill = contact->seat->color,
                       .text_size = TEXT_PIXELS,
                       .text = ""};
}

static bool is_note(const mh_object *object) {
    return object->kind == MH_KIND_NOTE;
}

static mh_id *latest_of(const mh_host *host, uint32_t seat) {
    latest_notes *all = host->state;
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].seat == seat) {
            return &all->items[i].note;
        }
    }
    LIST_PUSH(all, (latest_note){.seat = seat});
    return &LIST_LAST(all).note;
}

static void begin(const mh_host *host, const mh_contact *contact, note_contact *hand) {
    hand->landing = contact_point(contact);
    hand->last = contact->position;
    if (object_at(host, contact->page, contact->position, 0, is_note, &hand->note)) {
        hand->writes =
            !hand->note.text[0] || *latest_of(host, contact->seat->number) == hand->note.id;
    } else {
        hand->note.id = 0;
    }
    LIST_PUSH(&hand->first_points, hand->landing);
}

static void start_writing(const mh_host *host, const mh_contact *contact, note_contact *hand) {
    const mh_object style = {.size = sizeof style,
                             .kind = MH_KIND_STROKE,
                             .page = contact->page,
                             .color = COLOR_DARK_INK,
                             .width = INK_PIXELS * contact->pixel,
                             .thinning = contact_thinning(contact),
                             .style = MH_STYLE_SMOOTH,
                             .pointer = contact->pointer};
    if (host->board->add(host, contact->step, &style, NULL, 0, &hand->stroke) == MH_OK) {
        host->board->append(host, contact->step, hand->stroke, hand->first_points.items,
                            hand->first_points.count);
    }
}

/* Handwriting stays on its note, or at least turns. */
static bool has_left_straight(const note_contact *hand, mh_vec2 position) {
    mh_transform to_own = mh_inverse(hand->note.transform);
    mh_vec2 own = mh_apply(to_own, position);
    mh_rect card = mh_rect_between(mh_vec(0, 0), hand->note.extent);
    double side = mh_rect_size(card).x;
    return !mh_rect_contains(mh_rect_grow(card, OVERRUN_SIDES * side), own) &&
           mh_distance(own, mh_apply(to_own, hand->landing.position)) >= side / 2 &&
           mh_distance(position, hand->landing.position) >= STRAIGHT * hand->travelled;
}

static bool follows_its_group(const mh_host *host, mh_object object) {
    mh_id group = object.group;
    while (object_read(host, object.parent, &object)) {
        if (object.group == group) {
            return true;
        }
    }
    return false;
}

static void take_load(const mh_host *host, note_contact *hand) {
    id_list all = objects_with_attached(host, (mh_id_list){&hand->note.id, 1});
    for (size_t i = 0; i < all.count; i++) {
        mh_object object;
        if (object_read(host, all.items[i], &object) &&
            (hand->note.group ? object.group == hand->note.group && !follows_its_group(host, object)
                              : object.id == hand->note.id)) {
            LIST_PUSH(&hand->load, (carried){object.id, object.transform});
        }
    }
    LIST_RELEASE(&all);
}

static void carry(const mh_host *host, mh_handle step, const note_contact *hand, mh_vec2 offset) {
    for (size_t i = 0; i < hand->load.count; i++) {
        const carried *each = &hand->load.items[i];
        mh_object moved = {.size = sizeof moved,
                           .transform = mh_then(each->transform, mh_translation(offset))};
        host->board->change(host, step, each->id, MH_FIELD_TRANSFORM, &moved);
    }
}

static void pick_up(const mh_host *host, const mh_contact *contact, note_contact *hand) {
    hand->dragging = object_read(host, hand->note.id, &hand->note) && !hand->note.locked &&
                     !host->board->is_held(host, hand->note.id);
    if (hand->dragging) {
        host->board->remove(host, contact->step, hand->stroke);
        take_load(host, hand);
        objects_raise(host, contact->step, (mh_id_list){&hand->note.id, 1});
    } else if (!hand->writes) {
        hand->note.id = 0;
    }
}

static void follow(const mh_host *host, const mh_contact *contact, note_contact *hand) {
    mh_vec2 offset = mh_sub(contact->position, hand->landing.position);
    bool is_beyond_tap = mh_length(offset) > contact_slop(host, contact);
    hand->travelled += mh_distance(hand->last, contact->position);
    hand->last = contact->position;
    if (!hand->dragging &&
        (hand->writes ? has_left_straight(hand, contact->position) : is_beyond_tap)) {
        pick_up(host, contact, hand);
    }
    mh_point point = contact_point(contact);
    if (hand->dragging) {
        carry(host, contact->step, hand, offset);
    } else if (hand->stroke) {
        host->board->append(host, contact->step, hand->stroke, &point, 1);
    } else if (hand->writes) {
        LIST_PUSH(&hand->first_points, point);
        if (is_beyond_tap) {
            start_writing(host, contact, hand);
        }
    }
}

static void tap(const mh_host *host, const mh_contact *contact, note_contact *hand) {
    mh_vec2 at = hand->landing.position;
    /* The dot of an i; but a guest's phone has opened its keyboard already. */
    if (!(contact->seat->flags & MH_SEAT_GUEST) && note_is_handwritten(host, hand->note.id)) {
        start_writing(host, contact, hand);
        return;
    }
    mh_object note = blank_note(contact, at);
    edit_words_at(host, contact, at, &note);
    if (!hand->note.id && object_at(host, contact->page, at, 0, is_note, &note)) {
        *latest_of(host, contact->seat->number) = note.id;
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    note_contact *hand = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        begin(host, contact, hand);
    } else if (contact->phase == MH_PHASE_MOVE) {
        follow(host, contact, hand);
    } else {
        if (contact_was_lifted(contact) && !hand->dragging && !hand->stroke &&
            mh_distance(contact->position, hand->landing.position) <=
                TAP_SLOPS * contact_slop(host, contact)) {
            tap(host, contact, hand);
        }
        LIST_RELEASE(&hand->first_points);
        LIST_RELEASE(&hand->load);
    }
}

static void stop(const mh_host *host) {
    LIST_RELEASE((latest_notes *)host->state);
}

static const mh_tool note_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_BRIGHT_COLORS | MH_TOOL_TYPES,
    .id = "note",
    .label = MH_N_("Note"),
    .icon = "M6 4h12a2 2 0 0 1 2 2v8l-6 6H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM20 14h-4a2 2 0 0 0-2 2v4"
            "M8 8.5h8M8 12h3.5",
    .rank = 70,
    .state_size = sizeof(note_contact),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&note_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.note",
        .name = "Sticky notes",
        .version = "1.0.0",
        .tools = tools,
        .state_size = sizeof(latest_notes),
        .stop = stop,
    };
    return &plugin;
}
