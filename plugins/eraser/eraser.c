/* The eraser, by area or by whole strokes, for fingers, pens' eraser ends and palms. */
#include "common/colors.h"
#include "common/covers.h"
#include "common/draw.h"
#include "common/objects.h"
#include "common/touch.h"
#include "eraser/cut.h"

#include <manyhands/words.h>

/* Each cut writes what is left of a stroke to the log again. So the eraser's way is gathered and
 * cut at intervals, which grow with what the last cut wrote. */
#define SHORTEST_PAUSE_MS 50.0
#define LONGEST_PAUSE_MS 250.0
#define PAUSE_MS_PER_POINT 0.1
#define SMALLEST_PALM_MM 15

enum {
    BY_AREA,
    BY_STROKE
};

typedef struct eraser_contact {
    rubbing rubbed;
    mh_id page;
    bool takes_whole;
    mh_vec2 position;
    mh_handle pause;
    sketch ring;
    double ring_radius;
} eraser_contact;

static bool is_spared(const mh_host *host, const mh_object *object) {
    mh_object parent;
    bool is_title = object->style & MH_STYLE_LABEL && object_read(host, object->parent, &parent) &&
                    object_is_frame(&parent);
    return is_title || object_is_frame(object) || object->locked || object->kind == MH_KIND_IMAGE ||
           object->kind == MH_KIND_NOTE || object_is_cover(object) ||
           object_is_on_locked_note(host, object);
}

static void add_once(id_list *ids, mh_id id) {
    for (size_t i = 0; i < ids->count; i++) {
        if (ids->items[i] == id) {
            return;
        }
    }
    LIST_PUSH(ids, id);
}

/* Returns how many points that wrote. */
static size_t erase_gathered(const mh_host *host, eraser_contact *eraser) {
    id_list touched = {0};
    for (size_t i = 0; i < eraser->rubbed.swaths.count; i++) {
        swath area = eraser->rubbed.swaths.items[i];
        mh_id_list found = {0};
        host->board->sweep(host, eraser->page, area.from, area.to, area.radius, &found);
        for (size_t k = 0; k < found.count; k++) {
            add_once(&touched, found.items[k]);
        }
    }
    size_t written = 0;
    for (size_t i = 0; i < touched.count; i++) {
        mh_object object;
        if (!object_read(host, touched.items[i], &object) || is_spared(host, &object)) {
            continue;
        }
        /* The pieces of an arrow would look joined to its targets, and no longer follow them. */
        if (eraser->takes_whole || object_is_solid(&object) || object.ends[0] || object.ends[1]) {
            host->board->remove(host, eraser->rubbed.step, object.id);
        } else {
            written += cut_object(host, &eraser->rubbed, &object);
        }
    }
    LIST_RELEASE(&touched);
    eraser->rubbed.swaths.count = 0;
    return written;
}

static void erase_and_pause(const mh_host *host, void *data) {
    eraser_contact *eraser = data;
    size_t written = erase_gathered(host, eraser);
    eraser->pause = 0;
    if (written) {
        double pause = SHORTEST_PAUSE_MS + PAUSE_MS_PER_POINT * (double)written;
        host->wall->start_timer(host, mh_min(pause, LONGEST_PAUSE_MS), erase_and_pause, eraser,
                                &eraser->pause);
    }
}

static double radius_of(const mh_host *host, const mh_contact *contact) {
    if (contact->flags & MH_CONTACT_PALM) {
        return mh_max(mh_max(contact->area.x, contact->area.y) / 2,
                      at_least(host, SMALLEST_PALM_MM, 0));
    }
    return (4 + 3 * contact->seat->width) * contact->pixel;
}

static void show_ring(const mh_host *host, const mh_contact *contact, double radius) {
    eraser_contact *eraser = contact->state;
    if (!eraser->ring.overlay) {
        eraser->ring = sketch_create(host, contact->page);
    }
    sketch_place(eraser->ring, mh_placement(contact->position, 0, contact->pixel));
    double pixels = radius / contact->pixel;
    if (pixels != eraser->ring_radius) {
        mh_color accent = accent_on_paper(contact->seat->accent, current_view(host).paper);
        sketch_clear(eraser->ring);
        draw_box(eraser->ring, mh_rect_around(mh_vec(0, 0), pixels), pixels,
                 (mh_path){.color = accent,
                           .fill = contact->step ? color_with_alpha(accent, 0x24) : 0,
                           .width = 1.5});
        eraser->ring_radius = pixels;
    }
}

static void finish(const mh_host *host, const mh_contact *contact) {
    eraser_contact *eraser = contact->state;
    if (contact->phase == MH_PHASE_END) {
        erase_gathered(host, eraser);
    }
    host->wall->stop_timer(host, eraser->pause);
    sketch_destroy(&eraser->ring);
    LIST_RELEASE(&eraser->rubbed.swaths);
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    eraser_contact *eraser = contact->state;
    if (contact_is_over(contact)) {
        finish(host, contact);
        return;
    }
    if (contact->phase == MH_PHASE_BEGIN) {
        *eraser = (eraser_contact){.rubbed = {.step = contact->step, .pixel = contact->pixel},
                                   .page = contact->page,
                                   .takes_whole = contact->seat->choices[0] == BY_STROKE &&
                                                  !(contact->flags & MH_CONTACT_PALM),
                                   .position = contact->position};
    }
    double radius = radius_of(host, contact);
    show_ring(host, contact, radius);
    if (contact->phase != MH_PHASE_HOVER) {
        LIST_PUSH(&eraser->rubbed.swaths, (swath){eraser->position, contact->position, radius});
        eraser->position = contact->position;
        if (!eraser->pause) {
            erase_and_pause(host, eraser);
        }
    }
}

static const mh_choice modes[] = {
    [BY_AREA] = {MH_N_("Erase an area"), "M7.5 12a4.5 4.5 0 0 1 9 0 4.5 4.5 0 0 1-9 0zM2 14.5l2.5-1"
                                         "M19.5 10.5l2.5-1"},
    [BY_STROKE] =
        {MH_N_("Erase whole strokes"),
         "M3 13C5 7 8 3.5 9.5 5c2 2-3.5 9-1.5 10.5 1.8 1.3 5-7 8.5-7.5M15 14l6 6M21 14l-6 6"},
};

static const mh_tool eraser_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_ERASES | MH_TOOL_WIDTHS | MH_TOOL_HOVERS,
    .id = "eraser",
    .label = MH_N_("Eraser"),
    .icon = "M8.5 20l-4.4-4.4a2 2 0 0 1 0-2.8l8.2-8.2a2 2 0 0 1 2.8 0l4.8 4.8a2 2 0 0 1 0 2.8"
            "L12.1 20M8.5 20H20M8 8.9l7.6 7.6",
    .options = &(const mh_option){modes, COUNT_OF(modes)},
    .option_count = 1,
    .rank = 30,
    .state_size = sizeof(eraser_contact),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&eraser_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.eraser",
        .name = "Eraser",
        .version = "1.0.0",
        .tools = tools,
    };
    return &plugin;
}
