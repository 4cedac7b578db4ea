/* Who goes first: everyone holds a finger on the glass, and chance puts them in order. A touchable
 * veil over the whole view is how one widget hears every finger. */
#include "common/colors.h"
#include "common/draw.h"
#include "common/touch.h"

#include <manyhands/words.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define BEAT_MS 800.0
#define LINGER_MS 4000.0     /* after the last finger has left the result */
#define FORGOTTEN_MS 30000.0 /* with no finger at all, it gives the board back */
#define VEIL_COLOR 0x10151ED8U
#define LOSER_COLOR 0x8A94A3FFU
enum {
    MAX_FINGERS = 128,
    BEATS = 3,
};

typedef struct finger {
    uint64_t contact; /* 0 once it has left a result */
    sketch ring;
    mh_vec2 position;
    mh_color color;
    size_t place; /* from 1; 0 until chance has spoken */
} finger;

typedef struct picker {
    sketch veil, words;
    double angle;
    finger fingers[MAX_FINGERS];
    size_t count, arrivals;
    int beats_left; /* 0: not counting */
    bool decided;
    mh_handle timer;
    uint64_t chance;
} picker;

static const mh_color colors[] = {0x38BDF8FF, 0xFB7185FF, 0x4ADE80FF, 0xFACC15FF,
                                  0xC084FCFF, 0xFB923CFF, 0x2DD4BFFF, 0xF472B6FF};

/* SplitMix64. */
static uint64_t next_chance(picker *it) {
    uint64_t bits = it->chance += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

static void draw_ring(const mh_host *host, const picker *it, const finger *one) {
    double radius = at_least(host, 16, 44) * (one->place == 1 ? 1.7 : 1);
    mh_color color = one->place > 1 ? LOSER_COLOR : one->color;
    sketch_clear(one->ring);
    sketch_place(one->ring, mh_placement(one->position, it->angle, radius));
    draw_disc(one->ring, mh_vec(0, 0), 0.8, color_with_alpha(color, one->place == 1 ? 0xFF : 0x50));
    draw_arc(one->ring, 1, 0, 2 * MH_PI, (mh_path){.width = 0.14, .color = color});
    if (one->place) {
        /* Ahead of the finger, where the hand does not hide it. */
        char number[24];
        snprintf(number, sizeof number, "%u", (unsigned)one->place);
        draw_label(one->ring, (mh_label){.text = number,
                                         .color = one->place == 1 ? color : COLOR_WHITE,
                                         .position = {0, -1.6},
                                         .height = 0.8});
    }
}

static void draw_words(const mh_host *host, const picker *it) {
    mh_view view = current_view(host);
    const char count[] = {(char)('0' + it->beats_left), '\0'};
    const char *text = it->beats_left ? count
                       : it->count    ? MH_N_("One more finger, at least")
                                      : MH_N_("Who goes first? Hold one finger each on the glass");
    sketch_clear(it->words);
    sketch_place(it->words, mh_placement(mh_rect_center(view.visible), it->angle, view.pixel));
    if (!it->decided) {
        draw_label(it->words, (mh_label){.text = mh_gettext(host, 0, text),
                                         .color = COLOR_WHITE,
                                         .height = it->beats_left ? 140 : 32});
    }
}

static void draw_all(const mh_host *host, const picker *it) {
    static const mh_choice close = {MH_N_("Close"), ICON_CLOSE};
    mh_view view = current_view(host);
    sketch_clear(it->veil);
    draw_box(it->veil, mh_rect_grow(view.visible, 8 * view.pixel), 0,
             (mh_path){.fill = VEIL_COLOR, .flags = MH_PATH_TOUCHABLE});
    host->overlay->set_actions(host, it->veil.overlay, &close, 1,
                               mh_rect_around(mh_rect_center(view.visible), 110 * view.pixel));
    draw_words(host, it);
}

static void put_away(const mh_host *host, void *data) {
    picker *it = data;
    sketch_destroy(&it->veil);
    sketch_destroy(&it->words);
    for (size_t i = 0; i < it->count; i++) {
        sketch_destroy(&it->fingers[i].ring);
    }
    host->wall->stop_timer(host, it->timer);
    memset(it, 0, sizeof *it);
}

static void set_timer(const mh_host *host, picker *it, double delay_ms,
                      void (*ring)(const mh_host *host, void *data)) {
    host->wall->stop_timer(host, it->timer);
    host->wall->start_timer(host, delay_ms, ring, it, &it->timer);
}

/* Fisher and Yates: every order is as likely as any other. */
static void decide(const mh_host *host, picker *it) {
    it->decided = true;
    for (size_t i = 0; i < it->count; i++) {
        size_t other = (size_t)(next_chance(it) % (i + 1));
        it->fingers[i].place = it->fingers[other].place;
        it->fingers[other].place = i + 1;
    }
    for (size_t i = 0; i < it->count; i++) {
        draw_ring(host, it, &it->fingers[i]);
    }
}

static void beat(const mh_host *host, void *data) {
    picker *it = data;
    if (--it->beats_left) {
        set_timer(host, it, BEAT_MS, beat);
    } else {
        decide(host, it);
    }
    draw_words(host, it);
}

/* Whoever comes or goes starts the count afresh. */
static void recount(const mh_host *host, picker *it) {
    it->beats_left = it->count >= 2 ? BEATS : 0;
    set_timer(host, it, it->beats_left ? BEAT_MS : FORGOTTEN_MS, it->beats_left ? beat : put_away);
    draw_words(host, it);
}

static void arrive(const mh_host *host, picker *it, const mh_contact *contact) {
    finger *one = &it->fingers[it->count++];
    *one = (finger){.contact = contact->id,
                    .ring = sketch_create(host, 0),
                    .position = contact->position,
                    .color = colors[it->arrivals++ % (sizeof colors / sizeof *colors)]};
    it->chance = next_chance(it) + (uint64_t)(contact->time_ms * 1000);
    draw_ring(host, it, one);
    recount(host, it);
}

static void leave(const mh_host *host, picker *it, finger *one) {
    if (!it->decided) {
        sketch_destroy(&one->ring);
        *one = it->fingers[--it->count];
        recount(host, it);
        return;
    }
    one->contact = 0;
    bool all_left = true;
    for (size_t i = 0; i < it->count; i++) {
        all_left = all_left && !it->fingers[i].contact;
    }
    if (all_left) {
        set_timer(host, it, LINGER_MS, put_away);
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact, void *data) {
    picker *it = data;
    if (contact->phase == MH_PHASE_BEGIN && !it->decided && it->count < MAX_FINGERS) {
        arrive(host, it, contact);
        return;
    }
    for (finger *one = it->fingers; one < it->fingers + it->count; one++) {
        if (one->contact == contact->id && contact_is_over(contact)) {
            leave(host, it, one);
        } else if (one->contact == contact->id) {
            one->position = contact->position;
            draw_ring(host, it, one);
        }
    }
}

static void on_action(const mh_host *host, uint32_t index, void *data) {
    (void)index;
    put_away(host, data);
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    picker *it = host->state;
    if (it->veil.overlay) {
        put_away(host, it);
        return;
    }
    it->veil = sketch_create_widget(host, seat, on_contact, on_action, it);
    it->words = sketch_create(host, 0);
    it->angle = seat->angle;
    it->chance = (uint64_t)time(NULL);
    draw_all(host, it);
    recount(host, it);
}

static void on_event(const mh_host *host, const mh_event *event) {
    const picker *it = host->state;
    if (it->veil.overlay && event->kind == MH_EVENT_VIEW_CHANGED) {
        draw_all(host, it);
    }
}

const mh_plugin *manyhands_plugin(void) {
    static const mh_command command = {
        .size = sizeof command,
        .rank = 96,
        .id = "pick",
        .label = MH_N_("Who goes first"),
        .icon = "M7 4h10q3 0 3 3v10q0 3-3 3H7q-3 0-3-3V7q0-3 3-3M8.5 8.5M15.5 8.5M12 12M8.5 "
                "15.5M15.5 15.5",
        .run = toggle,
        .flags = MH_COMMAND_IN_DRAWER,
    };
    static const mh_command *const commands[] = {&command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "extras.picker",
        .name = "Who goes first",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(picker),
        .on_event = on_event,
    };
    return &plugin;
}
