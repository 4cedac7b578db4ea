/* An Excalidraw drawing while it is read. Every age of file has the same version number, and many
 * are written by scripts, so a missing member has Excalidraw's default. */
#ifndef EXCALIDRAW_SCENE_H
#define EXCALIDRAW_SCENE_H

#include "exchange/errors.h"
#include "exchange/scan.h"

#include <jansson.h>

typedef LIST(mh_vec2) path;

typedef struct scene {
    mh_transfer *job;
    const char *note; /* of Obsidian, that holds the drawing; NULL if none does */
    const json_t *files;
    json_t *by_id;   /* the elements that are not deleted */
    json_t *handles; /* of the files that were loaded */
    json_t *objects; /* the ids on the board, by their elements' ids */
    mh_color paper;

    /* The element that is being read. */
    const json_t *element;
    place where;
    mh_id made;   /* the last object */
    path corners; /* its points as given */
    path line;    /* and as drawn */
    point_list points;
} scene;

/* element.c */
double number_in(const json_t *object, const char *key, double fallback);
const char *text_in(const json_t *object, const char *key, const char *fallback);
bool has_text(const json_t *object, const char *key, const char *text);
/* The element whose id is under `key`; NULL if there is none. */
const json_t *element_named(const scene *drawing, const char *key);
bool element_is_round(const json_t *element);
mh_vec2 element_size(const json_t *element);
/* From its own coordinates to the board's. It turns about the middle of `box`. */
mh_transform element_placement(const json_t *element, mh_rect box);
/* An object with the element's colours, width and dashes, placed for a box of its size. */
mh_object element_object(const scene *drawing, mh_kind kind, bool is_filled);
/* Leaves them in drawing->corners. */
mh_status element_points(scene *drawing, const json_t *element);
/* Adds it with drawing->points. */
mh_status scene_add(scene *drawing, const mh_object *object);

/* links.c */
/* Remembers that the element became the object drawing->made. */
void links_note_element(scene *drawing);
/* Once all are added: gives the element's object its group, frame, container and bindings. */
mh_status link_element(scene *drawing, json_t *groups);

/* path.c */
mh_rect path_box(const path *line);
/* These two replace `line`. */
void path_curve_through(const path *corners, path *line);
/* Cuts each corner `reach` from its tip, and joins the cuts by a curve. */
void path_round(const path *corners, double reach, bool is_closed, path *line);
void path_reverse(path *line);

/* heads.c */
/* Draws on from the line's last point. Returns how many of its points are not the head's. */
size_t path_add_head(scene *drawing, const char *kind, double last_segment, double width);

/* figures.c */
mh_status add_box(scene *drawing);
mh_status add_sticky_note(scene *drawing);
mh_status add_line(scene *drawing);
/* Leaves a line's or arrow's course in drawing->line. */
mh_status trace_course(scene *drawing, const json_t *element);

mh_status add_freehand(scene *drawing);
mh_status add_text(scene *drawing);
mh_status add_frame(scene *drawing);
mh_status add_image(scene *drawing);

#endif
