/* Lifting covers and putting them back. See MH_STYLE_COVER. */
#ifndef COMMON_COVERS_H
#define COMMON_COVERS_H

#include <manyhands/plugin.h>

bool object_is_cover(const mh_object *object);
bool cover_is_lifted(const mh_object *cover);
/* The upright rectangle around it, on the board. */
mh_rect cover_area(const mh_object *cover);
bool cover_contains(const mh_object *cover, mh_vec2 position);

/* The cover that a tap here would lift, or 0. A locked one, such as a shade, is not lifted. */
mh_id cover_at(const mh_host *host, mh_id page, mh_vec2 position);

/* A lifted one is a dashed outline, whose colour gives its fill back. */
void cover_set_lifted(const mh_host *host, mh_handle step, mh_id id, bool is_lifted);
/* One with that line. It still needs a page, a place and a line width. */
mh_object cover_of_color(mh_color line);

#endif
