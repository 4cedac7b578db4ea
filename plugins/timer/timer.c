/* A countdown for each seat. It lies on the glass, so it stays in sight on every page. */
#include "common/colors.h"
#include "common/draw.h"
#include "common/grip.h"
#include "common/touch.h"

#include <manyhands/words.h>
#include <stdio.h>
#include <stdlib.h>

#define RADIUS 130.0 /* logical pixels */
#define RING_WIDTH 12.0
#define ALARM_COLOR 0xDC2626FFU
#define BLINK_MS 400.0
enum {
    MAX_TIMERS = 16,
    BLINKS = 12,
    USUAL_SECONDS = 300,
    MIN_SECONDS = 5,
    MAX_SECONDS = 95 * 60,
};

typedef struct countdown {
    sketch face; /* its overlay is 0 while the slot is free */
    uint32_t seat;
    mh_color accent;
    mh_transform pose, pose_when_gripped; /* to logical pixels from the view's top left corner */
    grip hands;
    bool is_tap;

    long seconds;   /* as set */
    double left_ms; /* as of `since` */
    double since;
    bool running;
    int blinks_left;
    mh_handle tick;
} countdown;

typedef struct countdowns {
    countdown all[MAX_TIMERS];
} countdowns;

typedef enum action {
    LESS,
    MORE,
    START_OR_PAUSE,
    RESET,
    CLOSE
} action;

static mh_transform glass_to_board(const mh_host *host) {
    mh_view view = current_view(host);
    return mh_placement(mh_vec(view.visible.left, view.visible.top), 0, view.pixel);
}

static void place(const mh_host *host, countdown *it) {
    mh_view view = current_view(host);
    mh_vec2 room = mh_scale(mh_rect_size(view.visible), 1 / view.pixel);
    mh_vec2 *center = &it->pose.origin;
    *center = mh_vec(mh_clamp(center->x, 0, room.x), mh_clamp(center->y, 0, room.y));
    mh_transform to_board = mh_then(it->pose, glass_to_board(host));
    sketch_place(it->face, to_board);
    const mh_choice actions[] = {
        [LESS] = {MH_N_("Less time"), "M5 12h14"},
        [MORE] = {MH_N_("More time"), "M12 5v14M5 12h14"},
        [START_OR_PAUSE] = {it->running ? MH_N_("Pause") : MH_N_("Start"),
                            it->running ? "M9 5.5v13M15 5.5v13" : "M8 5.5v13L18.5 12z"},
        [RESET] = {MH_N_("Reset"), "M4.5 12a7.5 7.5 0 1 0 2.2-5.3L4.5 9M4.5 4.5V9H9"},
        [CLOSE] = {MH_N_("Close"), ICON_CLOSE},
    };
    host->overlay->set_actions(
        host, it->face.overlay, actions, CLOSE + 1,
        mh_rect_around(to_board.origin, RADIUS * mh_magnification(to_board)));
}

static void draw(const mh_host *host, countdown *it) {
    bool is_lit = it->left_ms <= 0 && it->blinks_left % 2 == 0;
    bool dark = paper_is_dark(current_view(host).paper);
    mh_color ink = is_lit || dark ? COLOR_WHITE : COLOR_DARK_INK;
    mh_color track = dark ? 0x4A5463FF : 0xE2E7EEFF;
    const double ring = RADIUS - 1.5 * RING_WIDTH;
    sketch_clear(it->face);
    draw_disc(it->face, mh_vec(0, 0), RADIUS, dark ? 0x5B6676FF : 0xC5CDD8FF);
    draw_disc(it->face, mh_vec(0, 0), RADIUS - 1.5,
              is_lit ? ALARM_COLOR
              : dark ? 0x2B323DFF
                     : COLOR_WHITE);
    draw_target(it->face, mh_vec(0, 0), RADIUS);
    draw_arc(it->face, ring, 0, 2 * MH_PI,
             (mh_path){.width = RING_WIDTH, .color = is_lit ? COLOR_WHITE : track});
    if (it->left_ms > 0) {
        double share = it->left_ms / (1000.0 * (double)it->seconds);
        draw_arc(
            it->face, ring, -MH_PI / 2, -MH_PI / 2 + 2 * MH_PI * share,
            (mh_path){.width = RING_WIDTH,
                      .color = it->running && it->left_ms <= 10000 ? ALARM_COLOR : it->accent});
    }
    long shown = lround(ceil(it->left_ms / 1000));
    char text[48];
    snprintf(text, sizeof text, "%ld:%02ld", shown / 60, shown % 60);
    draw_label(it->face, (mh_label){.text = text, .color = ink, .height = 64});
    place(host, it);
}

/* Brings it up to date, and sleeps until it would next look different. */
static void advance(const mh_host *host, void *data) {
    countdown *it = data;
    double now = host->wall->now(host);
    it->blinks_left -= it->blinks_left > 0;
    it->left_ms = mh_max(0, it->left_ms - (it->running ? now - it->since : 0));
    it->since = now;
    if (it->running && it->left_ms == 0) {
        it->running = false;
        it->blinks_left = BLINKS;
    }
    host->wall->stop_timer(host, it->tick);
    if (it->running || it->blinks_left) {
        double delay = it->running ? it->left_ms - 1000 * (ceil(it->left_ms / 1000) - 1) : BLINK_MS;
        host->wall->start_timer(host, delay, advance, it, &it->tick);
    }
    draw(host, it);
}

static void put_away(const mh_host *host, countdown *it) {
    sketch_destroy(&it->face);
    host->wall->stop_timer(host, it->tick);
    *it = (countdown){0};
}

static long step_above(long seconds) {
    return seconds < 30 ? 5 : seconds < 60 ? 15 : seconds < 180 ? 30 : seconds < 900 ? 60 : 300;
}

static void adjust(countdown *it, long change) {
    long seconds = lround(mh_clamp((double)(it->seconds + change), MIN_SECONDS, MAX_SECONDS));
    double added = 1000.0 * (double)(seconds - it->seconds);
    it->left_ms =
        it->left_ms > 0 && it->left_ms + added > 0 ? it->left_ms + added : 1000.0 * (double)seconds;
    it->seconds = seconds;
}

static void remember(const mh_host *host, const countdown *it) {
    char text[24];
    snprintf(text, sizeof text, "%ld", it->seconds);
    host->wall->set_setting(host, "seconds", text);
}

static void on_action(const mh_host *host, uint32_t index, void *data) {
    countdown *it = data;
    if (index == CLOSE) {
        put_away(host, it);
        return;
    }
    advance(host, it);
    it->blinks_left = 0;
    if (index == LESS || index == MORE) {
        adjust(it, index == MORE ? step_above(it->seconds) : -step_above(it->seconds - 1));
    } else if (index == RESET || it->left_ms == 0) {
        it->left_ms = 1000.0 * (double)it->seconds;
        it->running = false;
    } else if (it->running) {
        it->running = false;
    } else {
        it->running = true;
        remember(host, it);
    }
    advance(host, it);
}

/* A tap starts or pauses it, a drag moves it, and two fingers also turn and size it. */
static void on_contact(const mh_host *host, const mh_contact *on_board, void *data) {
    countdown *it = data;
    mh_contact contact = *on_board;
    contact.position = mh_apply(mh_inverse(glass_to_board(host)), contact.position);
    grip_finger *finger = grip_find(&it->hands, contact.id);
    if (contact.phase == MH_PHASE_BEGIN && grip_join(&it->hands, &contact)) {
        it->pose_when_gripped = it->pose;
        it->is_tap = it->hands.count == 1;
    } else if (finger && contact.phase == MH_PHASE_MOVE) {
        finger->to = contact.position;
        it->is_tap = it->is_tap && mh_distance(finger->from, finger->to) * contact.pixel <
                                       contact_slop(host, on_board);
        motion moved = grip_carry(&it->hands);
        double size = mh_magnification(it->pose_when_gripped);
        moved.zoom = mh_clamp(size * moved.zoom, 0.5, 4) / size;
        it->pose = it->is_tap ? it->pose : mh_then(it->pose_when_gripped, motion_transform(moved));
        place(host, it);
    } else if (finger) {
        grip_leave(&it->hands, contact.id);
        it->pose_when_gripped = it->pose;
        if (it->is_tap && contact_was_lifted(&contact)) {
            on_action(host, START_OR_PAUSE, it);
        }
    }
}

static countdown *find(const mh_host *host, uint32_t seat) {
    countdowns *state = host->state;
    for (size_t i = 0; i < MAX_TIMERS; i++) {
        if (state->all[i].seat == seat) {
            return &state->all[i];
        }
    }
    return NULL;
}

static long remembered_seconds(const mh_host *host) {
    const char *text = host->wall->setting(host, "seconds");
    long seconds = text ? strtol(text, NULL, 10) : 0;
    return seconds >= MIN_SECONDS && seconds <= MAX_SECONDS ? seconds : USUAL_SECONDS;
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    countdown *it = find(host, seat->number);
    if (it) {
        put_away(host, it);
        return;
    }
    it = find(host, 0);
    if (it) {
        double side = 2 * RADIUS * current_view(host).pixel;
        mh_vec2 center = mh_apply(mh_inverse(glass_to_board(host)),
                                  clear_place(host, seat, mh_vec(side, side), true));
        *it = (countdown){.face = sketch_create_widget(host, seat, on_contact, on_action, it),
                          .seat = seat->number,
                          .accent = seat->accent,
                          .pose = mh_placement(center, seat->angle, 1),
                          .seconds = remembered_seconds(host)};
        on_action(host, RESET, it);
    }
}

static void on_event(const mh_host *host, const mh_event *event) {
    countdowns *state = host->state;
    for (countdown *it = state->all; it < state->all + MAX_TIMERS; it++) {
        if (it->seat && event->kind == MH_EVENT_VIEW_CHANGED) {
            draw(host, it);
        } else if (it->seat && event->kind == MH_EVENT_SEAT_CLOSED && event->seat == it->seat) {
            put_away(host, it);
        }
    }
}

const mh_plugin *manyhands_plugin(void) {
    static const mh_command command = {
        .size = sizeof command,
        .rank = 95,
        .id = "timer",
        .label = MH_N_("Timer"),
        .icon = "M12 6a7.5 7.5 0 0 0 0 15a7.5 7.5 0 0 0 0-15M12 13.5V9.5M10 3h4M17.5 8l1.5-1.5",
        .run = toggle,
        .flags = MH_COMMAND_IN_DRAWER,
    };
    static const mh_command *const commands[] = {&command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "extras.timer",
        .name = "Timer",
        .version = "1.0.0",
        .commands = commands,
        .state_size = sizeof(countdowns),
        .on_event = on_event,
    };
    return &plugin;
}
