/* The laser pointer: a glowing trail that fades, and leaves nothing on the board. */
#include "common/draw.h"
#include "common/list.h"

#include <manyhands/words.h>
#include <string.h>

#define LIFE_MS 1000.0
#define FRAME_MS 25.0
#define LEAST_STEP_PIXELS 2.0
#define BEAM 0xFF2A3CFFU
#define GLOW 0xFF2A3C1AU
#define HOT 0xFFE9E6FFU

enum {
    GLOW_LAYERS = 4,
    BEAM_SLICES = 12
};

typedef struct spot {
    mh_vec2 position;
    double time_ms;
} spot;

/* It outlives its contact. */
typedef struct trail {
    struct trail *next;
    sketch drawing;
    LIST(spot) spots; /* oldest first; never empty */
    double pixel;
    bool lit; /* its contact is still down */
} trail;

typedef struct lasers {
    trail *trails;
    mh_handle timer;
} lasers;

static mh_vec2 position_at(const trail *beam, size_t next, double time_ms) {
    spot after = beam->spots.items[next < beam->spots.count ? next : next - 1];
    spot before = beam->spots.items[next ? next - 1 : 0];
    double duration = after.time_ms - before.time_ms;
    return mh_mix(before.position, after.position,
                  duration > 0 ? (time_ms - before.time_ms) / duration : 0);
}

/* Draws the way that it took between two times. */
static void draw_stretch(const trail *beam, double from_ms, double to_ms, double pixels,
                         mh_color color) {
    if (to_ms < beam->spots.items[0].time_ms || from_ms > LIST_LAST(&beam->spots).time_ms) {
        return;
    }
    LIST(mh_vec2) points = {0};
    size_t next = 0;
    while (beam->spots.items[next].time_ms < from_ms) {
        next++;
    }
    LIST_PUSH(&points, position_at(beam, next, from_ms));
    for (; next < beam->spots.count && beam->spots.items[next].time_ms <= to_ms; next++) {
        LIST_PUSH(&points, beam->spots.items[next].position);
    }
    LIST_PUSH(&points, position_at(beam, next, to_ms));
    draw_path(beam->drawing, points.items, points.count,
              (mh_path){.width = pixels * beam->pixel, .color = color});
    LIST_RELEASE(&points);
}

/* Translucent slices would show their joints, so the beam is opaque and fades by getting thinner,
 * and each layer of the glow is one line. */
static void redraw(const trail *beam, double now) {
    sketch_clear(beam->drawing);
    for (int layer = 0; layer < GLOW_LAYERS; layer++) {
        draw_stretch(beam, now - LIFE_MS * (GLOW_LAYERS - layer) / (GLOW_LAYERS + 1), now,
                     7 + 4 * layer, GLOW);
    }
    for (int slice = 0; slice < BEAM_SLICES; slice++) {
        double from = now - LIFE_MS * (BEAM_SLICES - slice) / BEAM_SLICES;
        draw_stretch(beam, from, from + LIFE_MS / BEAM_SLICES, 6.5 * (slice + 1) / BEAM_SLICES,
                     BEAM);
    }
    draw_stretch(beam, now - LIFE_MS / 2, now, 1, HOT);
    draw_stretch(beam, now - LIFE_MS / 4, now, 2, HOT);
    if (beam->lit) {
        mh_vec2 head = LIST_LAST(&beam->spots).position;
        for (int layer = 0; layer < GLOW_LAYERS; layer++) {
            draw_disc(beam->drawing, head, (9 + 2.5 * layer) * beam->pixel, GLOW);
        }
        draw_disc(beam->drawing, head, 6.5 * beam->pixel, BEAM);
        draw_disc(beam->drawing, head, 3 * beam->pixel, HOT);
    }
}

/* Keeps the last spot that is too old, for the tail to run out towards. */
static void forget_before(trail *beam, double time_ms) {
    size_t old = 0;
    while (old + 1 < beam->spots.count && beam->spots.items[old + 1].time_ms < time_ms) {
        old++;
    }
    beam->spots.count -= old;
    memmove(beam->spots.items, beam->spots.items + old, beam->spots.count * sizeof(spot));
}

static void remove_trail(trail **link) {
    trail *beam = *link;
    *link = beam->next;
    sketch_destroy(&beam->drawing);
    LIST_RELEASE(&beam->spots);
    free(beam);
}

static void fade(const mh_host *host, void *data) {
    lasers *all = data;
    double now = host->wall->now(host);
    bool any_fading = false;
    for (trail **link = &all->trails; *link;) {
        trail *beam = *link;
        bool fading = LIST_LAST(&beam->spots).time_ms >= now - LIFE_MS;
        any_fading = any_fading || fading;
        if (fading || beam->lit) {
            forget_before(beam, now - LIFE_MS);
            redraw(beam, now);
            link = &beam->next;
        } else {
            remove_trail(link);
        }
    }
    all->timer = 0;
    if (any_fading) {
        host->wall->start_timer(host, FRAME_MS, fade, all, &all->timer);
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    lasers *all = host->state;
    trail **own = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        *own = allocate_zeroed(sizeof(trail));
        **own = (trail){.next = all->trails,
                        .drawing = sketch_create(host, contact->page),
                        .pixel = contact->pixel};
        all->trails = *own;
    }
    trail *beam = *own;
    if (contact->phase == MH_PHASE_CANCEL) {
        trail **link = &all->trails;
        while (*link != beam) {
            link = &(*link)->next;
        }
        remove_trail(link);
    } else if (contact->phase != MH_PHASE_MOVE ||
               mh_distance(contact->position, LIST_LAST(&beam->spots).position) >=
                   LEAST_STEP_PIXELS * beam->pixel) {
        double now = host->wall->now(host);
        beam->lit = contact->phase != MH_PHASE_END;
        LIST_PUSH(&beam->spots, (spot){contact->position, now});
        redraw(beam, now);
        if (!all->timer) {
            host->wall->start_timer(host, FRAME_MS, fade, all, &all->timer);
        }
    }
}

static void stop(const mh_host *host) {
    lasers *all = host->state;
    while (all->trails) {
        remove_trail(&all->trails);
    }
}

static const mh_tool laser_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_POINTS | MH_TOOL_IN_DRAWER,
    .id = "laser",
    .label = MH_N_("Laser"),
    .icon = "M14.5 8.5a1.5 1.5 0 0 1 3 0 1.5 1.5 0 0 1-3 0zM16 3v1.3M21.5 8.5h-1.3M19.9 4.6l-.9.9"
            "M19.9 12.4l-.9-.9M12.1 4.6l.9.9M10.5 8.5h1.3M14.5 12.5C11.5 22 8.5 10 3 20",
    .rank = 80,
    .state_size = sizeof(trail *),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&laser_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.laser",
        .name = "Laser pointer",
        .version = "1.0.0",
        .tools = tools,
        .state_size = sizeof(lasers),
        .stop = stop,
    };
    return &plugin;
}
