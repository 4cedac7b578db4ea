/* Seeded edits of every kind that an editor can make. */
#ifndef TESTS_RANDOM_EDITS_H
#define TESTS_RANDOM_EDITS_H

#include "board/editor.h"
#include "support/random.h"

enum {
    HANDS_AT_AN_EDITOR = 3
};

/* Set `editor` and zero the rest. Each hand is an author, with at most one step open. */
typedef struct editing_group {
    mh_editor *editor;
    mh_id authors[HANDS_AT_AN_EDITOR]; /* 0: the hand's number, from 1 */
    mh_handle steps[HANDS_AT_AN_EDITOR];
    mh_id held[HANDS_AT_AN_EDITOR]; /* what each hand edited last, and is likely to again */
} editing_group;

void edit_at_random(editing_group *group, random_source *random);

/* Of any kind that lies on a page, turned, stretched and from hair-thin to broad. */
mh_object random_object(random_source *random, mh_id page);
/* Appends a wandering line with curves, corners, pauses and leaps. */
void random_points(random_source *random, size_t count, mh_points *points);
/* Adds a stroke that takes room in a file, where lines that are all alike take next to none. */
void scribble(mh_editor *editor, mh_id page, random_source *random);

/* As the host does for a plugin that sets a transform. */
void move_as_a_tool(mh_editor *editor, mh_handle step, mh_id id, mh_transform to, bool is_abi_1);

#endif
