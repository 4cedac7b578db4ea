/* What a guest may see and change. Whatever tool or message asks, the answer comes from here. */
#include "board/covers.h"
#include "board/guest_rules.h"
#include "board/snapshot.h"
#include "guests/room_internal.h"

bool mh_guest_is_paused(const mh_guest *guest) {
    return mh_seat_is_paused(guest->seat) ||
           mh_guest_rules_of(guest->room->board).flags & MH_GUESTS_PAUSED;
}

bool mh_guest_may_draw(const mh_guest *guest) {
    return guest->member->access == MH_ACCESS_EDIT && !mh_editor_is_locked(guest->room->editor);
}

bool mh_guest_may_edit(const mh_guest *guest) {
    return mh_guest_may_draw(guest) && !mh_guest_is_paused(guest);
}

bool mh_rights_may_see(const mh_guest *guest, mh_id page) {
    return mh_guest_may_see(guest->room->board, guest->member->author, page);
}

mh_refusal mh_rights_to_write(const mh_guest *guest, mh_id page) {
    if (!mh_guest_may_edit(guest)) {
        return mh_guest_may_draw(guest) ? MH_REFUSAL_PAUSED : MH_REFUSAL_WATCHING;
    }
    if (!mh_rights_may_see(guest, page)) {
        return mh_board_node(guest->room->board, page) ? MH_REFUSAL_PAGE_CLOSED
                                                       : MH_REFUSAL_PAGE_DELETED;
    }
    return MH_REFUSAL_NONE;
}

static bool is_guests(const mh_room *room, mh_id author) {
    MH_EACH (mh_member *const, member, &room->members) {
        if (author && (*member)->author == author && !(*member)->is_wall) {
            return true;
        }
    }
    const mh_node *node = mh_board_node(room->board, author);
    return node && mh_author_is_guests(node);
}

static const mh_entry *entry_that_locked(const mh_node *node) {
    for (size_t i = node->changes.count; i-- > 0;) {
        const mh_entry *change = node->changes.items[i];
        if (mh_entry_is_in_force(change) &&
            mh_patch_fields(change->operation.body) & MH_FIELD_LOCKED) {
            return change;
        }
    }
    return node->creation;
}

/* A handout's copy is made in the guest's name, but in a step that is not theirs to undo. */
static bool is_handed_out(const mh_entry *entry) {
    return entry->step && entry->step->state == MH_STEP_SETTLED;
}

static bool is_locked_by_wall(const mh_room *room, const mh_node *node) {
    const mh_entry *lock = node->object.locked ? entry_that_locked(node) : NULL;
    return lock && (!lock->step || is_handed_out(lock) || !is_guests(room, lock->operation.author));
}

mh_refusal mh_rights_to_object(const mh_guest *guest, const mh_node *node) {
    if (is_locked_by_wall(guest->room, node) || mh_is_fixed_for_guests(guest->room->board, node)) {
        return MH_REFUSAL_LOCKED;
    }
    bool is_own = guest->member->author && node->object.author == guest->member->author &&
                  !is_handed_out(node->creation);
    return !is_own && mh_guest_rules_of(guest->room->board).flags & MH_GUESTS_OWN_WORK_ONLY
               ? MH_REFUSAL_NOT_OWN
               : MH_REFUSAL_NONE;
}

static bool has_seen(const mh_guest *guest, const mh_node *node) {
    mh_id author = guest->member->author;
    return (author && mh_node_latest(node)->operation.author == author) ||
           mh_feed_stamp_of(guest->room->feed, node) <= guest->seen;
}

void mh_rights_tell(mh_guest *guest, mh_refusal cause) {
    if (mh_guest_has_journal(guest) && cause != guest->entry.last_cause) {
        mh_tell_number(&guest->outbox, MH_TELL_REFUSAL, 0, cause);
    }
    guest->entry.last_cause = cause;
}

static mh_refusal right_to_change(const mh_guest *guest, const mh_node *node) {
    mh_refusal cause = mh_rights_to_object(guest, node);
    return cause || has_seen(guest, node) ? cause : MH_REFUSAL_UNSEEN;
}

bool mh_rights_may_change(mh_guest *guest, const mh_node *node, bool is_attempt) {
    mh_refusal cause = right_to_change(guest, node);
    if (cause && is_attempt) {
        mh_rights_tell(guest, cause);
    }
    return !cause && !mh_words_avoid(guest, node);
}

/* What the step wrote to, and the pieces that would go with what it made. */
static void list_affected(const mh_room *room, const mh_step *step, mh_nodes *nodes) {
    mh_board_load_history_for_step(room->board, step->id);
    for (const mh_entry *entry = step->entries; entry; entry = entry->next_in_step) {
        const mh_node *node = mh_board_any_node(room->board, entry->operation.target);
        size_t next = nodes->count;
        MH_PUSH(nodes, node);
        for (; entry == node->creation && next < nodes->count; next++) {
            const mh_node_extra *whole = nodes->items[next]->extra;
            for (const mh_node *piece = whole ? whole->first_piece : NULL; piece;
                 piece = piece->extra->next_piece) {
                MH_PUSH(nodes, piece);
            }
        }
    }
}

bool mh_rights_step_is_locked(const mh_room *room, const mh_step *step) {
    mh_nodes affected = {0};
    list_affected(room, step, &affected);
    bool is_locked = false;
    MH_EACH (const mh_node *, node, &affected) {
        is_locked |= mh_node_is_visible(*node) && is_locked_by_wall(room, *node);
    }
    MH_RELEASE(&affected);
    return is_locked;
}

/* What was undone has no state, so its page is read from its making. */
static mh_id page_of(const mh_node *node) {
    mh_patch made = {.object = node->object};
    if (!node->exists && node->creation) {
        mh_patch_decode(node->creation->operation.body, &made);
    }
    return made.object.page;
}

static mh_refusal right_to_revert(const mh_guest *guest, const mh_step *step, const mh_node *node) {
    mh_id page = page_of(node);
    if (mh_board_node(guest->room->board, page) && !mh_rights_may_see(guest, page)) {
        return MH_REFUSAL_PAGE_CLOSED;
    }
    mh_refusal cause = mh_node_is_visible(node) ? right_to_change(guest, node) : MH_REFUSAL_NONE;
    /* Putting back what they cut from someone else's line takes the pieces away. */
    return cause == MH_REFUSAL_NOT_OWN && node->creation->step == step ? MH_REFUSAL_NONE : cause;
}

bool mh_rights_may_undo_or_redo(mh_guest *guest, const mh_step *step) {
    mh_nodes affected = {0};
    list_affected(guest->room, step, &affected);
    mh_refusal cause = MH_REFUSAL_NONE;
    for (size_t i = 0; !cause && i < affected.count; i++) {
        cause = right_to_revert(guest, step, affected.items[i]);
    }
    MH_RELEASE(&affected);
    if (cause) {
        mh_rights_tell(guest, cause);
    }
    return !cause;
}
