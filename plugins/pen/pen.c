/* The pen and the highlighter: each contact leaves one stroke, or the figure that the stroke was
 * meant to be if the contact is held still at its end. A tap on a cover lifts that instead. */
#include "common/colors.h"
#include "common/covers.h"
#include "common/objects.h"
#include "common/touch.h"
#include "pen/snap.h"

#include <manyhands/words.h>

#define HOLD_MS 600.0
/* So soon after ink on a cover, a tap there is the dot of an i. */
#define WRITING_PAUSE_MS 1500.0
/* A tap on a cover may skid this far. */
#define TAP_SLOPS 2
#define HIGHLIGHTER_ALPHA 0x70

typedef struct pen_contact {
    mh_handle step;
    mh_object style;
    mh_id stroke;
    mh_point tip;

    double slop;
    mh_vec2 rested_at; /* where it landed, or was last held */
    double hold_due;   /* no hold can be complete before then; 0 while it has not left its rest */
    snapped shape;
    bool adjusting;
    mh_id cover; /* on which it has landed; there is no ink while this may be a tap */
} pen_contact;

/* A stroke that is full, or was erased under the pen, goes on as a new one. */
static void extend(const mh_host *host, pen_contact *pen, mh_point point) {
    if (host->board->append(host, pen->step, pen->stroke, &point, 1) != MH_OK &&
        host->board->add(host, pen->step, &pen->style, NULL, 0, &pen->stroke) == MH_OK) {
        bool continues = mh_distance(pen->tip.position, point.position) > 0;
        host->board->append(host, pen->step, pen->stroke, (mh_point[]){pen->tip, point},
                            continues ? 2 : 1);
    }
    pen->tip = point;
}

/* Judged back from the tip: seen from any fixed place, a tremor may straddle the limit. */
static double resting_since(const mh_host *host, const pen_contact *pen) {
    mh_point_list points = {0};
    host->board->points(host, pen->stroke, &points);
    double since = pen->tip.time_ms;
    for (size_t i = points.count;
         i-- > 0 && mh_distance(points.items[i].position, pen->tip.position) <= pen->slop;) {
        since = points.items[i].time_ms;
    }
    return since;
}

static bool has_left_rest(const pen_contact *pen, const mh_contact *contact) {
    return mh_distance(contact->position, pen->rested_at) > pen->slop;
}

/* A sample elsewhere after a silence proves no hold: those in between may have been lost. */
static void watch_for_hold(const mh_host *host, const mh_contact *contact, pen_contact *pen) {
    if (contact->flags & (MH_CONTACT_LITERAL | MH_CONTACT_GUIDED)) {
        return;
    }
    if (pen->hold_due == 0) {
        pen->hold_due = has_left_rest(pen, contact) ? contact->time_ms + HOLD_MS : 0;
    } else if (contact->time_ms >= pen->hold_due) {
        pen->hold_due = resting_since(host, pen) + HOLD_MS;
        if (contact->time_ms >= pen->hold_due) {
            pen->hold_due = 0;
            pen->rested_at = pen->tip.position;
            snap_stroke(host, contact->seat->number, pen->stroke, &pen->shape);
        }
    }
}

static bool is_being_written_on(const mh_host *host, mh_id id, double now) {
    mh_object cover;
    mh_id_list near = {0};
    if (object_read(host, id, &cover)) {
        host->board->find(host, cover.page, cover.bounds, &near);
    }
    for (size_t i = near.count; i-- > 0 && near.items[i] != id;) {
        mh_point_list points = {0};
        host->board->points(host, near.items[i], &points);
        if (points.count && now - points.items[points.count - 1].time_ms < WRITING_PAUSE_MS) {
            return true;
        }
    }
    return false;
}

/* Returns whether the contact has turned out to be ink. */
static bool judge_tap(const mh_host *host, const mh_contact *contact, pen_contact *pen) {
    if (mh_distance(contact->position, pen->rested_at) > TAP_SLOPS * pen->slop) {
        pen->cover = 0;
        extend(host, pen, pen->tip);
    } else if (contact_was_lifted(contact)) {
        cover_set_lifted(host, contact->step, pen->cover, true);
    }
    return !pen->cover;
}

static void follow(const mh_host *host, const mh_contact *contact, mh_object style) {
    pen_contact *pen = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        style.size = sizeof style;
        style.kind = MH_KIND_STROKE;
        style.page = contact->page;
        style.style = MH_STYLE_SMOOTH;
        style.pointer = contact->pointer;
        *pen = (pen_contact){.step = contact->step,
                             .style = style,
                             .tip = contact_point(contact),
                             .slop = contact_slop(host, contact),
                             .rested_at = contact->position};
        mh_id cover = cover_at(host, contact->page, contact->position);
        pen->cover = cover && !is_being_written_on(host, cover, contact->time_ms) ? cover : 0;
        if (!pen->cover) {
            extend(host, pen, pen->tip);
        }
    } else if (pen->cover && !judge_tap(host, contact, pen)) {
        return;
    } else if (pen->shape.object) {
        pen->adjusting = pen->adjusting || has_left_rest(pen, contact);
        if (pen->adjusting) {
            snap_adjust(host, contact, &pen->shape);
        }
    } else if (contact->phase == MH_PHASE_MOVE || contact_was_lifted(contact)) {
        if (mh_distance(contact->position, pen->tip.position) > 0) {
            extend(host, pen, contact_point(contact));
        }
        watch_for_hold(host, contact, pen);
    }
    if (pen->shape.object && contact_is_over(contact)) {
        /* A contact whose lift was lost only seemed to be held. */
        snap_finish(host, &pen->shape,
                    contact->phase == MH_PHASE_END &&
                        (contact_was_lifted(contact) || pen->adjusting));
    }
}

static void on_pen(const mh_host *host, const mh_contact *contact) {
    follow(host, contact,
           (mh_object){.color = contact->seat->color,
                       .width = contact->seat->width * contact->pixel,
                       .thinning = contact_thinning(contact)});
}

static void on_highlighter(const mh_host *host, const mh_contact *contact) {
    follow(host, contact,
           (mh_object){.color = color_with_alpha(contact->seat->color, HIGHLIGHTER_ALPHA),
                       .width = (12 + 3 * contact->seat->width) * contact->pixel});
}

static const mh_tool pen_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_INK_COLORS | MH_TOOL_WIDTHS | MH_TOOL_FOLLOWS_GUIDES | MH_TOOL_TIMES_HOLDS,
    .id = "pen",
    .label = MH_N_("Pen"),
    .icon =
        "M4 20l1.2-4.6L16.4 4.2a2 2 0 0 1 2.8 0l.6.6a2 2 0 0 1 0 2.8L8.6 18.8zM14.4 6.2l3.4 3.4",
    .rank = 10,
    .state_size = sizeof(pen_contact),
    .on_contact = on_pen,
};

static const mh_tool highlighter_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_BRIGHT_COLORS | MH_TOOL_WIDTHS | MH_TOOL_FOLLOWS_GUIDES | MH_TOOL_TIMES_HOLDS,
    .id = "highlighter",
    .label = MH_N_("Highlighter"),
    .icon = "M8 10.5l7-6.6a1.5 1.5 0 0 1 2.1 0l3 3a1.5 1.5 0 0 1 0 2.1l-6.6 7zM8 10.5l-1 4 2.5 2.5 "
            "4-1M7 14.5L3.5 18h5l1-1M12 20.5h8.5",
    .rank = 20,
    .state_size = sizeof(pen_contact),
    .on_contact = on_highlighter,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&pen_tool, &highlighter_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.pen",
        .name = "Pen and highlighter",
        .version = "1.0.0",
        .tools = tools,
    };
    return &plugin;
}
