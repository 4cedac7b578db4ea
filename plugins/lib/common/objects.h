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

/* The frontmost object within `reach` of `position` that `wanted` accepts; NULL accepts any. */
bool object_at(const mh_host *host, mh_id page, mh_vec2 position, double reach,
               bool (*wanted)(const mh_object *object), mh_object *found);

/* Has the contact's seat type into the text or note at `position`, or else into `blank`, added. */
void edit_words_at(const mh_host *host, const mh_contact *contact, mh_vec2 position,
                   const mh_object *blank);

#endif
