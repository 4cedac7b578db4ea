/* The clip tool: a rectangle dragged over a picture or PDF page makes that part an image of its
 * own.
 */
#include "common/colors.h"
#include "common/draw.h"
#include "common/objects.h"
#include "common/touch.h"

#include <manyhands/words.h>

/* The clip lands this far from where it was taken, so that it is seen to be a copy. */
#define OFFSET_PIXELS 34.0
#define HINT_MS 2500.0
#define HINT_EM_PIXELS 18.0

typedef struct clip_contact {
    mh_vec2 start;
    sketch frame;
} clip_contact;

typedef struct hint {
    sketch words;
    mh_handle timer;
} hint;

static void hide_hint(const mh_host *host, void *data) {
    (void)data;
    hint *it = host->state;
    host->wall->stop_timer(host, it->timer);
    sketch_destroy(&it->words);
}

static void show_hint(const mh_host *host, const mh_contact *contact) {
    hint *it = host->state;
    hide_hint(host, NULL);
    it->words.host = host;
    host->overlay->create(host,
                          &(mh_overlay){.size = sizeof(mh_overlay),
                                        .seat = contact->seat->number,
                                        .page = contact->page,
                                        .flags = MH_OVERLAY_PRIVATE},
                          &it->words.overlay);
    sketch_place(it->words, mh_placement(contact->position, contact->seat->angle,
                                         HINT_EM_PIXELS * contact->pixel));
    draw_label(it->words,
               (mh_label){.color = accent_on_paper(contact->seat->accent, current_view(host).paper),
                          .text = mh_gettext(host, contact->seat->number,
                                             "Drag over a picture or a PDF page"),
                          .position = {0, -2},
                          .height = 1});
    host->wall->start_timer(host, HINT_MS, hide_hint, NULL, &it->timer);
}

/* In shares of its width and height; empty if that is a mere sliver. */
static mh_rect part_of(const mh_object *image, mh_rect dragged, double slop) {
    mh_rect area = mh_rect_between(mh_vec(0, 0), image->extent);
    mh_rect own =
        mh_rect_intersection(mh_apply_to_rect(mh_inverse(image->transform), dragged), area);
    mh_vec2 whole = mh_rect_size(area);
    mh_vec2 size = mh_rect_size(own);
    if (mh_rect_is_empty(own) ||
        mh_min(size.x, size.y) * mh_magnification(image->transform) <= slop) {
        return mh_rect_empty();
    }
    return mh_rect_of((own.left - area.left) / whole.x, (own.top - area.top) / whole.y,
                      (own.right - area.left) / whole.x, (own.bottom - area.top) / whole.y);
}

static double area_shown(const mh_object *image, mh_rect part) {
    double scale = mh_magnification(image->transform);
    return fabs(image->extent.x * image->extent.y) * scale * scale * mh_rect_size(part).x *
           mh_rect_size(part).y;
}

/* Of the frontmost image that fills half of the rectangle, or else the one that fills most. */
static bool clip_area(const mh_host *host, const mh_contact *contact, mh_rect dragged) {
    mh_id_list found = {0};
    host->board->find(host, contact->page, dragged, &found);
    double enough = mh_rect_size(dragged).x * mh_rect_size(dragged).y / 2;
    double most = 0;
    mh_id best = 0;
    mh_rect best_part = {0};
    for (size_t i = found.count; i-- > 0 && most < enough;) {
        mh_object it;
        if (!object_read(host, found.items[i], &it) || it.kind != MH_KIND_IMAGE) {
            continue;
        }
        mh_rect part = part_of(&it, dragged, contact_slop(host, contact));
        if (!mh_rect_is_empty(part) && area_shown(&it, part) > most) {
            most = area_shown(&it, part);
            best = it.id;
            best_part = part;
        }
    }
    mh_vec2 offset = mh_polar(contact->seat->angle + MH_PI / 4, OFFSET_PIXELS * contact->pixel);
    return best &&
           host->images->clip(host, contact->seat->number, best, best_part, offset) == MH_OK;
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    clip_contact *drag = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        *drag = (clip_contact){contact->position, sketch_create(host, contact->page)};
    }
    mh_rect dragged = mh_rect_between(drag->start, contact->position);
    if (!contact_is_over(contact)) {
        mh_color accent = accent_on_paper(contact->seat->accent, current_view(host).paper);
        sketch_clear(drag->frame);
        draw_box(drag->frame, dragged, 0,
                 (mh_path){.flags = MH_PATH_DASHED,
                           .color = accent,
                           .fill = color_with_alpha(accent, 0x18),
                           .width = 2 * contact->pixel});
        return;
    }
    sketch_destroy(&drag->frame);
    if (contact_was_lifted(contact) && !clip_area(host, contact, dragged)) {
        show_hint(host, contact);
    }
}

static void stop(const mh_host *host) {
    hide_hint(host, NULL);
}

static const mh_tool clip_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_IN_DRAWER | MH_TOOL_WALL_ONLY,
    .id = "clip",
    .label = MH_N_("Clip"),
    .icon = "M7 2.5V15a2 2 0 0 0 2 2h12.5M2.5 7H15a2 2 0 0 1 2 2v12.5",
    .rank = 103,
    .state_size = sizeof(clip_contact),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&clip_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.clip",
        .name = MH_N_("Clip"),
        .version = "1.0.0",
        .tools = tools,
        .state_size = sizeof(hint),
        .stop = stop,
    };
    return &plugin;
}
