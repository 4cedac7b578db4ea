#include "common/covers.h"

#include "common/colors.h"
#include "common/objects.h"

/* Pale enough to write on in any ink. */
#define FILL_PALENESS 0.68

bool object_is_cover(const mh_object *object) {
    return object->kind == MH_KIND_SHAPE && object->style & MH_STYLE_COVER;
}

bool cover_is_lifted(const mh_object *cover) {
    return (cover->fill & 0xFF) != 0xFF;
}

mh_rect cover_area(const mh_object *cover) {
    return mh_apply_to_rect(cover->transform, mh_rect_between(mh_vec(0, 0), cover->extent));
}

bool cover_contains(const mh_object *cover, mh_vec2 position) {
    return mh_rect_contains(mh_rect_between(mh_vec(0, 0), cover->extent),
                            mh_apply(mh_inverse(cover->transform), position));
}

/* Words on a cover are its label. */
static bool stops_tap(const mh_object *object) {
    return object_is_solid(object) && object->kind != MH_KIND_TEXT;
}

mh_id cover_at(const mh_host *host, mh_id page, mh_vec2 position) {
    mh_id_list covers = {0};
    mh_object top;
    host->board->covers(host, page, &covers);
    return covers.count && object_at(host, page, position, 0, stops_tap, &top) &&
                   object_is_cover(&top) && !top.locked
               ? top.id
               : 0;
}

mh_object cover_of_color(mh_color line) {
    return (mh_object){.size = sizeof(mh_object),
                       .kind = MH_KIND_SHAPE,
                       .variant = MH_SHAPE_RECTANGLE,
                       .style = MH_STYLE_COVER | MH_STYLE_KEEP_FILL,
                       .color = line,
                       .fill = color_lightened(line, FILL_PALENESS) | 0xFF};
}

void cover_set_lifted(const mh_host *host, mh_handle step, mh_id id, bool is_lifted) {
    mh_object cover;
    if (object_read(host, id, &cover) && cover_is_lifted(&cover) != is_lifted) {
        cover.fill = is_lifted ? 0 : cover_of_color(cover.color).fill;
        cover.style =
            (cover.style & ~(uint32_t)MH_STYLE_DASHED) | (is_lifted ? MH_STYLE_DASHED : 0);
        host->board->change(host, step, id, MH_FIELD_FILL | MH_FIELD_STYLE, &cover);
    }
}
