/* The editor: turns this replica's changes into operations, applies them at once, and hands them
 * on when they are sealed. Until then, changes of one step to one object share an operation, so a
 * stroke or a drag costs one operation for each seal and not one for each sample. */
#ifndef MH_BOARD_EDITOR_H
#define MH_BOARD_EDITOR_H

#include "board/board.h"

#include <manyhands/event.h>

typedef struct mh_editor mh_editor;

/* Stands for a step when the change has no author and cannot be undone. */
#define MH_NO_STEP ((mh_handle)0)

/* `replica` is from 1 to INT32_MAX, and no other editor of this session has or had it. */
mh_editor *mh_editor_create(mh_board *board, uint32_t replica);
void mh_editor_destroy(mh_editor *editor);
mh_board *mh_editor_board(const mh_editor *editor);

/* Sets the times that new operations carry. UTC may jump either way. */
void mh_editor_set_time(mh_editor *editor, double session_ms, int64_t utc_ms);
double mh_editor_time(const mh_editor *editor);

/* While it is locked, all that belongs to a step, and undo and redo, are refused. */
void mh_editor_set_locked(mh_editor *editor, bool is_locked);
bool mh_editor_is_locked(const mh_editor *editor);

/* The id of its newest operation; that of none before the first. */
mh_id mh_editor_last_id(const mh_editor *editor);
/* An author for steps that other walls accept, but that nobody can undo. */
mh_id mh_editor_nobody(const mh_editor *editor);
bool mh_editor_has_unsealed(const mh_editor *editor);
bool mh_editor_is_unsealed(const mh_editor *editor, mh_id operation);
/* Hands over, in order and for good, the operations made since the last seal. */
void mh_editor_seal(mh_editor *editor, void (*take)(void *context, const mh_operation *operation),
                    void *context);

/* A step that changes nothing leaves no trace. One of author 0 is on nobody's undo list. */
mh_handle mh_editor_begin_step(mh_editor *editor, mh_id author);
/* Opens one that adds to an earlier step, in its author's name. Do not cancel it. */
mh_handle mh_editor_join_step(mh_editor *editor, const mh_step *earlier);
/* The MH_CAUSE_* with which its end is reported. */
void mh_editor_set_cause(mh_editor *editor, mh_handle handle, uint32_t cause);
/* Makes the step need one more end. */
void mh_editor_retain_step(mh_editor *editor, mh_handle handle);
void mh_editor_end_step(mh_editor *editor, mh_handle handle);
/* Takes it back for good, however often it was retained. */
void mh_editor_cancel_step(mh_editor *editor, mh_handle handle);
bool mh_editor_step_is_open(const mh_editor *editor, mh_handle step);
/* Whether its end may change what it has made, copied or moved; see attaching.h. */
bool mh_editor_step_may_attach(const mh_editor *editor, mh_handle step);

/* Hears of each step that ends here, but for joined ones, or is undone or redone here; and with
 * MH_CAUSE_REMOTE, of each operation that another replica adds to a step. Must not change the
 * board.
 */
typedef void (*mh_step_observer)(void *context, const mh_step *step, uint32_t cause);
/* One at most, or NULL. */
void mh_editor_observe_steps(mh_editor *editor, mh_step_observer call, void *context);

/* These refuse, changing nothing, a step that is not open, a node that is not visible and values
 * that are not valid. `patch->points` is not read: points come as they are. MH_REVEAL_FIELDS alone
 * can be written to any node that exists. */

/* Returns the new id, or 0. */
mh_id mh_editor_add(mh_editor *editor, mh_handle step, const mh_patch *patch, mh_point_list points);
bool mh_editor_change(mh_editor *editor, mh_handle step, mh_id node, const mh_patch *patch);
bool mh_editor_append(mh_editor *editor, mh_handle step, mh_id stroke, mh_point_list points);
bool mh_editor_remove(mh_editor *editor, mh_handle step, mh_id node);

/* Has the node and what follows it drawn above the rest, outside any cache, until the step ends. */
void mh_editor_make_live(mh_editor *editor, mh_handle handle, mh_id id);

/* Writes a change with MH_FIELD_RESTATED. A host takes changes to others' work only from a step
 * with an author, so it goes in `*step`, which is made if it is 0, in the name of nobody who can
 * undo. */
void mh_editor_restate(mh_editor *editor, mh_id *step, mh_id node, const mh_patch *patch);

void mh_editor_mark(mh_editor *editor, mh_id author, mh_id step, mh_step_state state);

/* Fills in an order key above that of everything made so far. */
void mh_editor_top_order(mh_editor *editor, uint8_t key[MH_CLOCK_KEY_SIZE]);

#endif
