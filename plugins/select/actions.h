/* What buttons, keys and colours do to a selection. Each is one step, and may free it. */
#ifndef SELECT_ACTIONS_H
#define SELECT_ACTIONS_H

#include "select/selection.h"

typedef enum action {
    ACTION_EDIT,
    ACTION_DUPLICATE,
    ACTION_COPY,
    ACTION_GROUP,
    ACTION_UNGROUP,
    ACTION_UNFRAME,
    ACTION_TO_FRONT,
    ACTION_TO_BACK,
    ACTION_LOCK,
    ACTION_UNLOCK,
    ACTION_DELETE,
    ACTION_COUNT
} action;

/* A locked selection can only be copied and unlocked. */
bool action_is_possible(const selection *it, action what);
/* Does nothing unless it is possible. */
void action_perform(const mh_host *host, selection *it, action what);
void actions_recolor(const mh_host *host, const selection *it, mh_color color);

/* Shows the bar of buttons beside `near_to`, or hides it if that is empty. */
void actions_offer(const mh_host *host, const selection *it, mh_rect near_to);
void actions_on_button(const mh_host *host, uint32_t index, void *data);

#endif
