/* Reading and changing the board. Every change belongs to a step, which is what one undo takes
 * back. Changes show and are saved at once, also while their step is open.
 *
 * The tags in brackets are explained in types.h. Each function returns MH_ERROR_INVALID for a
 * bad argument and MH_ERROR_NOT_FOUND for a step that has ended or an object that is not on the
 * board; someone else may have erased it since the last callback. */
#ifndef MANYHANDS_BOARD_H
#define MANYHANDS_BOARD_H

#include "object.h"

#define MH_MAX_OPEN_STEPS 256

typedef struct mh_vec2_list {
    const mh_vec2 *items;
    size_t count;
} mh_vec2_list;

enum {
    MH_STACK_FRONT = 1,
    MH_STACK_BACK = 2,
};

typedef struct mh_board_api {
    uint32_t size;

    /* Opens a step on a seat's undo list, until end_step or cancel_step. A contact brings its own
     * step, which only the host ends. MH_ERROR_LIMIT past MH_MAX_OPEN_STEPS. [callback] */
    mh_status (*begin_step)(const mh_host *host, uint32_t seat, mh_handle *step);
    /* MH_ERROR_REFUSED for a contact's. [callback] */
    mh_status (*end_step)(const mh_host *host, mh_handle step);
    /* Takes the step's changes back, with no redo. MH_ERROR_REFUSED for a contact's or a joined
     * one. [callback] */
    mh_status (*cancel_step)(const mh_host *host, mh_handle step);

    /* Adds an object on top of its page. `points` is a stroke's or shape's, and may be NULL; so may
     * `added`. MH_ERROR_REFUSED for an image, which `duplicate` and image.h make.
     * [callback; copies object, points] */
    mh_status (*add)(const mh_host *host, mh_handle step, const mh_object *object,
                     const mh_point *points, size_t count, mh_id *added);
    /* Lengthens a stroke. MH_ERROR_LIMIT past MH_MAX_POINTS. [callback; copies points] */
    mh_status (*append)(const mh_host *host, mh_handle step, mh_id stroke, const mh_point *points,
                        size_t count);
    /* Sets the MH_FIELD_* `fields` from `values`. Cheap enough to call for every move. For a
     * plugin of ABI 2, what is attached to the object moves at once, so read positions first; for
     * one of ABI 1 it does when the step ends, unless the step has moved it too. [callback; copies
     * values] */
    mh_status (*change)(const mh_host *host, mh_handle step, mh_id object, uint32_t fields,
                        const mh_object *values);
    /* [callback] */
    mh_status (*remove)(const mh_host *host, mh_handle step, mh_id object);
    /* Adds an unlocked copy, with every plugin's data, on top and `offset` away. [callback] */
    mh_status (*duplicate)(const mh_host *host, mh_handle step, mh_id object, mh_vec2 offset,
                           mh_id *added);
    /* Moves objects to MH_STACK_FRONT or MH_STACK_BACK, keeping their order among themselves.
     * [callback; copies objects] */
    mh_status (*restack)(const mh_host *host, mh_handle step, mh_id_list objects, uint32_t where);
    /* Attaches this plugin's bytes to an object. MH_ERROR_LIMIT past MH_MAX_DATA_BYTES.
     * [callback; copies data] */
    mh_status (*set_data)(const mh_host *host, mh_handle step, mh_id object, const void *data,
                          size_t size);

    /* Set object->size first. [callback; lends object->text] */
    mh_status (*get)(const mh_host *host, mh_id id, mh_object *object);
    /* A stroke's or shape's points as stored; none for other kinds.
     * [callback; lends points->items] */
    mh_status (*points)(const mh_host *host, mh_id object, mh_point_list *points);
    /* On the board, as drawn: the middle of a stroke's or shape's line, or another kind's edge.
     * [callback; lends outline->items] */
    mh_status (*outline)(const mh_host *host, mh_id object, mh_vec2_list *outline);
    /* What this plugin attached; a size of 0 if nothing. [callback; lends *data] */
    mh_status (*data)(const mh_host *host, mh_id object, const void **data, size_t *size);
    /* The objects whose bounds meet `area`, from back to front. Page 0 is the one in view.
     * [callback; lends found->items] */
    mh_status (*find)(const mh_host *host, mh_id page, mh_rect area, mh_id_list *found);
    /* The objects whose paint a disc touches on its way between two points, from back to front.
     * While that way is on a cover, those under the cover are left out.
     * [callback; lends found->items] */
    mh_status (*sweep)(const mh_host *host, mh_id page, mh_vec2 from, mh_vec2 to, double radius,
                       mh_id_list *found);

    /* 1 while an open step is drawing or dragging the object, so that others should leave it where
     * it is; 0 otherwise, also for one that is not on the board. [callback] */
    uint32_t (*is_held)(const mh_host *host, mh_id object);

    /* Since ABI 2. Both open a step as begin_step does. */

    /* One on nobody's undo list, with no author, as for a clock's tick. Its changes are saved and
     * replayed like any others, so draw what need not last in an overlay. [callback] */
    mh_status (*begin_unlisted_step)(const mh_host *host, mh_handle *step);
    /* One that is undone and redone with `cause`, which is an mh_event.step from this or an earlier
     * callback. It ends when this callback returns, if not before. MH_ERROR_NOT_FOUND if the cause
     * is 0 or has been undone, or its seat has gone. [callback] */
    mh_status (*join_step)(const mh_host *host, mh_id cause, mh_handle *step);

    /* Since ABI 2. The page's covers, lifted or not, from back to front; see MH_STYLE_COVER. Its
     * cost does not grow with the other objects. [callback; lends found->items] */
    mh_status (*covers)(const mh_host *host, mh_id page, mh_id_list *found);
    /* These objects, the rest of their groups, and all that lies on them or is attached to them,
     * from back to front: what a person expects to be removed, copied or restacked with them.
     * Copies that one step makes are attached to each other as their models are.
     * [callback; copies objects, lends found->items] */
    mh_status (*with_attached)(const mh_host *host, mh_id_list objects, mh_id_list *found);
} mh_board_api;

#endif
