/* The shade: a locked cover over a page, whose top edge is drawn down. */
#include "common/covers.h"
#include "common/objects.h"
#include "common/touch.h"
#include "reveal/reveal.h"

#include <string.h>

#define SHADE_COLOR 0x66758CFFU

/* The plugin's data on a cover that is a shade. */
static const char tag[] = "shade";

bool shade_find(const mh_host *host, mh_id page, mh_object *shade) {
    mh_id_list covers = {0};
    host->board->covers(host, page, &covers);
    for (size_t i = covers.count; i-- > 0;) {
        const void *data = NULL;
        size_t size = 0;
        if (host->board->data(host, covers.items[i], &data, &size) == MH_OK && size == sizeof tag &&
            memcmp(data, tag, size) == 0 && object_read(host, covers.items[i], shade) &&
            !cover_is_lifted(shade)) {
            return true;
        }
    }
    return false;
}

static void lay_over(mh_object *shade, mh_rect area) {
    shade->transform = mh_translation(mh_vec(area.left, area.top));
    shade->extent = mh_rect_size(area);
}

void shade_move_edge(const mh_host *host, mh_handle step, const mh_object *shade, double top) {
    mh_object moved = *shade;
    mh_rect area = cover_area(shade);
    area.top = mh_min(top, area.bottom);
    lay_over(&moved, area);
    host->board->change(host, step, shade->id, MH_FIELD_TRANSFORM | MH_FIELD_EXTENT, &moved);
}

/* All of a sheet and what is beside it; on an endless page, all that is in view too. */
static mh_rect area_to_shade(const mh_host *host, mh_view view) {
    mh_page page = {.size = sizeof page, .area = mh_rect_empty()};
    host->pages->get(host, view.page, &page);
    return page.extent.x > 0 ? page.area : mh_rect_union(view.visible, page.area);
}

static void toggle(const mh_host *host, const mh_seat *seat) {
    mh_view view = current_view(host);
    mh_handle step = 0;
    if (seat->flags & MH_SEAT_GUEST ||
        host->board->begin_step(host, seat->number, &step) != MH_OK) {
        return;
    }
    mh_object shade;
    if (shade_find(host, view.page, &shade)) {
        host->board->remove(host, step, shade.id);
    } else {
        shade = cover_of_color(SHADE_COLOR);
        shade.page = view.page;
        shade.width = view.pixel;
        shade.locked = 1;
        lay_over(&shade, area_to_shade(host, view));
        if (host->board->add(host, step, &shade, NULL, 0, &shade.id) == MH_OK) {
            host->board->set_data(host, step, shade.id, tag, sizeof tag);
        }
    }
    host->board->end_step(host, step);
}

const mh_command shade_command = {
    .size = sizeof(mh_command),
    .rank = 101,
    .id = "shade",
    .label = MH_N_("Shade"),
    .icon =
        "M5 10.5V4h14v6.5M3.5 10.5h17M5 10.5V20h14v-9.5M8 7h8M12 13v4.5M9.8 15.5l2.2 2.2 2.2-2.2",
    .run = toggle,
    .flags = MH_COMMAND_IN_DRAWER,
};
