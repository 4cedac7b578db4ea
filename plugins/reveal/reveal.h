/* What the files of this plugin share. */
#ifndef REVEAL_REVEAL_H
#define REVEAL_REVEAL_H

#include "common/draw.h"
#include "common/grip.h"

#include <manyhands/words.h>

#define HANDLE_COLOR 0x3A4A63FFU
#define ICON_COVER                                                                                 \
    "M2.5 12Q12 0.5 21.5 12Q12 23.5 2.5 12zM9.3 12a2.7 2.7 0 0 1 5.4 0 2.7 2.7 0 0 1-5.4 0z"       \
    "M4.5 19.5l15-15"

/* The wall's widget with the shade's handle and the tabs of lifted covers. */
typedef struct handles {
    sketch widget;
    mh_id page;
    uint32_t seat;
} handles;

/* It lies on the glass, in millimetres from the view's top left corner. */
typedef struct spotlight {
    sketch widget;
    uint32_t seat;
    mh_vec2 center;
    double radius;

    grip hands;
    bool is_resizing;
    mh_vec2 center_when_gripped;
    double radius_when_gripped;
} spotlight;

typedef struct reveal_state {
    handles handles;
    spotlight spotlight;
} reveal_state;

/* The radius of a round button, on the board. */
double button_radius(mh_view view);
void draw_button(sketch on, mh_vec2 center, double radius, const char *icon);

/* cover.c */
extern const mh_tool cover_tool;

/* shade.c */
extern const mh_command shade_command;
/* False if the page has none. */
bool shade_find(const mh_host *host, mh_id page, mh_object *shade);
void shade_move_edge(const mh_host *host, mh_handle step, const mh_object *shade, double top);

/* handles.c */
void handles_refresh(const mh_host *host);

/* spotlight.c */
extern const mh_command spotlight_command;
void spotlight_on_event(const mh_host *host, const mh_event *event);

#endif
