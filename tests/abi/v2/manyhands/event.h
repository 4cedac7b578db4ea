/* What a plugin hears of, through mh_plugin.on_event. Ignore kinds that you do not know. Events
 * never arrive from inside a call to the host. */
#ifndef MANYHANDS_EVENT_H
#define MANYHANDS_EVENT_H

#include "geometry.h"
#include "types.h"

typedef uint32_t mh_event_kind;
enum {
    MH_EVENT_OBJECTS_CHANGED = 1, /* `objects` were added, changed or removed, by anyone */
    MH_EVENT_OBJECTS_OFFERED = 2, /* `seat` pasted or inserted `objects`, and may want them moved */
    MH_EVENT_VIEW_CHANGED = 3,    /* another page, paper, zoom, place or window size */
    MH_EVENT_TOOL_CHOSEN = 4,     /* `seat` took another tool */
    MH_EVENT_COLOR_CHOSEN = 5,    /* `seat` tapped `color` */
    MH_EVENT_SEAT_CLOSED = 6,     /* `seat` is gone */
    MH_EVENT_OTHER_CONTACT = 7,   /* `seat` used another plugin's tool at `position` */
};

typedef struct mh_event {
    uint32_t size;
    mh_event_kind kind;
    uint32_t seat;
    mh_color color;
    mh_vec2 position;
    mh_id_list objects;
} mh_event;

#endif
