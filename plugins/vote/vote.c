/* A class vote. The teacher runs it from a card that lies on the wall's glass, and that guests do
 * not get. */
#include "common/colors.h"
#include "common/touch.h"
#include "vote/card.h"
#include "vote/chart.h"

#include <manyhands/words.h>

#define ICON_BIN "M5 7h14M10 7V4.5h4V7M7 7l1 12.5h8L17 7"

typedef struct vote {
    sketch card; /* its overlay is 0 while there is no vote */
    uint32_t teacher;
    mh_view view;      /* the wall's, which a guest's callback does not have */
    mh_transform pose; /* to logical pixels from that view's top left corner */
    ballot_box box;
} vote;

/* A contact on the card. */
typedef struct press {
    mh_vec2 landing;       /* on the card */
    const vote_kind *kind; /* of the vote at that time */
    bool drags;
} press;

static mh_transform glass_to_board(const vote *self) {
    return mh_placement(mh_vec(self->view.visible.left, self->view.visible.top), 0,
                        self->view.pixel);
}

static mh_transform card_to_board(const vote *self) {
    return mh_then(self->pose, glass_to_board(self));
}

static void draw(const mh_host *host) {
    const vote *self = host->state;
    bool is_dark = paper_is_dark(self->view.paper);
    if (self->box.kind) {
        card_draw_progress(self->card, is_dark, self->box.kind, ballots_count(&self->box));
    } else {
        card_draw_kinds(self->card, is_dark);
    }
}

static void place(const mh_host *host) {
    vote *self = host->state;
    mh_vec2 room = mh_scale(mh_rect_size(self->view.visible), 1 / self->view.pixel);
    mh_vec2 *center = &self->pose.origin;
    *center = mh_vec(mh_clamp(center->x, 0, room.x), mh_clamp(center->y, 0, room.y));
    sketch_place(self->card, card_to_board(self));
    const mh_choice action = self->box.kind ? (mh_choice){MH_N_("Discard the vote"), ICON_BIN}
                                            : (mh_choice){MH_N_("Close"), ICON_CLOSE};
    host->overlay->set_actions(host, self->card.overlay, &action, 1,
                               mh_apply_to_rect(card_to_board(self), CARD_AREA));
}

static void put_away(const mh_host *host) {
    vote *self = host->state;
    ballots_close(host, &self->box);
    sketch_destroy(&self->card);
}

static void on_action(const mh_host *host, uint32_t index, void *data) {
    (void)index, (void)data;
    put_away(host);
}

static void tap(const mh_host *host, const mh_contact *contact, mh_vec2 position) {
    vote *self = host->state;
    tally counts = ballots_count(&self->box);
    if (!self->box.kind && card_kind_at(position)) {
        ballots_open(host, &self->box, card_kind_at(position), draw);
        draw(host);
        place(host);
    } else if (counts.answered && card_ends_vote_at(position) &&
               chart_add(host, contact, card_to_board(self), self->box.kind, counts)) {
        put_away(host);
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact, void *data) {
    vote *self = data;
    press *it = contact->state;
    mh_vec2 position = mh_apply(mh_inverse(card_to_board(self)), contact->position);
    if (contact->phase == MH_PHASE_BEGIN) {
        *it = (press){.landing = position, .kind = self->box.kind};
    } else if (contact->phase == MH_PHASE_MOVE) {
        mh_vec2 moved = mh_sub(position, it->landing);
        it->drags |= mh_length(moved) * self->view.pixel > contact_slop(host, contact);
        if (it->drags) {
            self->pose = mh_then(mh_translation(moved), self->pose);
            place(host);
        }
    } else if (contact_was_lifted(contact) && !it->drags && it->kind == self->box.kind) {
        tap(host, contact, it->landing);
    }
}

/* A vote that is under way goes on, with its card in front of this seat. */
static void open_card(const mh_host *host, const mh_seat *seat) {
    vote *self = host->state;
    const mh_overlay widget = {.size = sizeof widget,
                               .seat = seat->number,
                               .data = self,
                               .state_size = sizeof(press),
                               .on_contact = on_contact,
                               .on_action = on_action,
                               .flags = MH_OVERLAY_PRIVATE};
    sketch card = {host, 0};
    if (seat->flags & MH_SEAT_GUEST ||
        host->overlay->create(host, &widget, &card.overlay) != MH_OK) {
        return;
    }
    sketch_destroy(&self->card);
    self->card = card;
    self->teacher = seat->number;
    self->view = current_view(host);
    self->pose =
        mh_placement(mh_apply(mh_inverse(glass_to_board(self)), seat->position), seat->angle, 1);
    draw(host);
    place(host);
}

static void hand_to_leader(const mh_host *host) {
    mh_seat_list seats = {0};
    host->wall->seats(host, &seats);
    mh_seat leader = seat_numbered(host, seats.count ? seats.items[0] : 0);
    open_card(host, &leader);
}

static void on_event(const mh_host *host, const mh_event *event) {
    vote *self = host->state;
    bool is_of_seat = event->kind == MH_EVENT_SEAT_OPENED || event->kind == MH_EVENT_SEAT_CLOSED;
    if (!self->card.overlay) {
        return;
    }
    if (event->kind == MH_EVENT_VIEW_CHANGED) {
        self->view = current_view(host);
        draw(host);
        place(host);
    } else if (event->kind == MH_EVENT_SEAT_CLOSED && event->seat == self->teacher) {
        hand_to_leader(host);
    } else if (is_of_seat && self->box.kind) {
        ballots_follow_seat(host, &self->box, event->seat);
        draw(host);
    }
}

const mh_plugin *manyhands_plugin(void) {
    static const mh_command command = {
        .size = sizeof command,
        .id = "vote",
        .label = MH_N_("Class vote"),
        .icon = "M4 20h16M7 16.5V11M12 16.5V4.5M17 16.5V8.5",
        .run = open_card,
        .flags = MH_COMMAND_IN_MENU,
    };
    static const mh_command *const commands[] = {&command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = 2,
        .id = "extras.vote",
        .name = "Class vote",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(vote),
        .on_event = on_event,
    };
    return &plugin;
}
