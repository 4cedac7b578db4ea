/* The cover tool: a drag makes a cover, and a tap lifts one or puts it back. */
#include "common/colors.h"
#include "common/covers.h"
#include "common/objects.h"
#include "common/touch.h"
#include "reveal/reveal.h"

#define LINE_COLOR 0x4F78B8FFU
#define LINE_PIXELS 2.0
/* A drag that is no longer than this is a sloppy tap. */
#define TAP_SLOPS 2

typedef struct cover_contact {
    mh_vec2 start;
    sketch preview;
} cover_contact;

static mh_object cover_dragged(const mh_contact *contact, mh_vec2 start) {
    mh_rect box = mh_rect_between(start, contact->position);
    mh_object cover = cover_of_color(LINE_COLOR);
    cover.page = contact->page;
    cover.transform = mh_translation(mh_vec(box.left, box.top));
    cover.extent = mh_rect_size(box);
    cover.width = LINE_PIXELS * contact->pixel;
    cover.pointer = contact->pointer;
    return cover;
}

/* It lets through what is being covered, so that one can aim. */
static void show_preview(const mh_host *host, const mh_contact *contact, cover_contact *drag) {
    mh_object cover = cover_dragged(contact, drag->start);
    drag->preview = drag->preview.overlay ? drag->preview : sketch_create(host, contact->page);
    sketch_clear(drag->preview);
    draw_box(drag->preview, mh_rect_between(drag->start, contact->position), 0,
             (mh_path){.color = cover.color,
                       .fill = color_with_alpha(cover.fill, 0xB0),
                       .width = cover.width});
}

static void toggle_at(const mh_host *host, const mh_contact *contact, mh_vec2 position) {
    mh_id_list covers = {0};
    host->board->covers(host, contact->page, &covers);
    for (size_t i = covers.count; i-- > 0;) {
        mh_object it;
        if (!object_read(host, covers.items[i], &it) || !cover_contains(&it, position)) {
            continue;
        }
        if (!it.locked) {
            cover_set_lifted(host, contact->step, it.id, !cover_is_lifted(&it));
        }
        return;
    }
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    cover_contact *drag = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        drag->start = contact->position;
    }
    double slop = contact_slop(host, contact);
    bool is_tap = mh_distance(drag->start, contact->position) <= TAP_SLOPS * slop;
    if (!contact_is_over(contact)) {
        if (!is_tap || drag->preview.overlay) {
            show_preview(host, contact, drag);
        }
        return;
    }
    mh_object cover = cover_dragged(contact, drag->start);
    if (is_tap && !drag->preview.overlay && contact_was_lifted(contact)) {
        toggle_at(host, contact, drag->start);
    } else if (contact->phase == MH_PHASE_END && !is_tap &&
               mh_min(cover.extent.x, cover.extent.y) > slop) {
        host->board->add(host, contact->step, &cover, NULL, 0, NULL);
    }
    sketch_destroy(&drag->preview);
}

const mh_tool cover_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_IN_DRAWER | MH_TOOL_WALL_ONLY,
    .id = "cover",
    .label = MH_N_("Cover"),
    .icon = ICON_COVER,
    .rank = 100,
    .state_size = sizeof(cover_contact),
    .on_contact = on_contact,
};
