/* Finding out what is on the board. */
#ifndef COMMON_OBJECTS_H
#define COMMON_OBJECTS_H

#include "common/list.h"

#include <manyhands/plugin.h>

typedef LIST(mh_id) id_list;

/* False if it is not on the board. */
bool object_read(const mh_host *host, mh_id id, mh_object *object);
/* Whether it covers an area, as a note, image, text or filled shape does. */
bool object_is_solid(const mh_object *object);
/* A text or a note. */
bool object_has_words(const mh_object *object);

/* Whether it is a note with ink on it and no typed words. */
bool note_is_handwritten(const mh_host *host, mh_id note);
bool object_is_frame(const mh_object *object);
/* It was attached before the note was locked, and so counts as its words. */
bool object_is_on_locked_note(const mh_host *host, const mh_object *object);

/* With all that goes with them, from back to front, but for what is locked or in another hand. The
 * caller releases the list. */
id_list objects_with_attached(const mh_host *host, mh_id_list objects);
/* Brings them to the front, and what is on them. */
void objects_raise(const mh_host *host, mh_handle step, mh_id_list objects);

/* The frontmost object within `reach` of `position` that `wanted` accepts; NULL accepts any. */
bool object_at(const mh_host *host, mh_id page, mh_vec2 position, double reach,
               bool (*wanted)(const mh_object *object), mh_object *found);

/* Adds a text or note, and has the step's seat type into it. */
void type_into_new(const mh_host *host, mh_handle step, const mh_object *blank, mh_vec2 caret);
/* Has the contact's seat type into the text or note at `position`, or else into `blank`, added.
 * A text goes beside a note's handwriting, where the note's own words would run over it. */
void edit_words_at(const mh_host *host, const mh_contact *contact, mh_vec2 position,
                   const mh_object *blank);

/* Above its corner, or inside that if it would be out of sight. */
void type_frame_title(const mh_host *host, mh_handle step, const mh_object *frame, mh_color color,
                      double pixel);

#endif
