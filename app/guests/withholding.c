/* Following covers: which drawings go, come back or change when one is made, moved or lifted. */
#include "board/covers.h"
#include "guests/feed_internal.h"

void mh_withholding_begin(const mh_feed *feed, audience *among) {
    mh_nodes under = {0};
    MH_EACH (const mh_node *const, cover, mh_board_covers(feed->board, among->page)) {
        mh_board_gather(feed->board, among->page, (*cover)->object.bounds, &under);
        MH_EACH (const mh_node *, node, &under) {
            if (mh_is_withheld(feed->board, *node)) {
                mh_map_put(&among->withheld, (*node)->object.id, among);
            }
        }
    }
    MH_RELEASE(&under);
}

static void note_area(mh_feed *feed, mh_id page, mh_rect area, bool is_dragged) {
    if (mh_rect_is_empty(area)) {
        return;
    }
    MH_EACH (cover_change, it, &feed->cover_changes) {
        if (it->page == page) {
            *it = (cover_change){page, mh_rect_union(it->area, area), true, is_dragged};
            return;
        }
    }
    MH_PUSH(&feed->cover_changes, (cover_change){page, area, true, is_dragged});
}

void mh_withholding_note(mh_feed *feed, const mh_change *change) {
    const mh_node *node = change->node;
    bool is_there = mh_node_is_visible(node) && mh_node_is_cover(node);
    bool is_dragged = is_there && node->lifts > 0;
    if (change->was_cover) {
        note_area(feed, change->old_page, change->old_bounds, is_dragged);
    }
    if (is_there) {
        note_area(feed, node->object.page, node->object.bounds, is_dragged);
    }
}

/* An image is made anew only once the cover is let go, as that takes longer than a frame. Until
 * then guests have what they were entitled to before, and can fetch nothing older than the present.
 */
static void update_area(mh_feed *feed, const cover_change *change) {
    const audience *among = mh_map_get(&feed->audiences, change->page);
    mh_nodes near = {0};
    mh_board_gather(feed->board, change->page, change->area, &near);
    MH_EACH (const mh_node *, each, &near) {
        const mh_node *node = *each;
        if ((node->object.kind == MH_KIND_IMAGE && !change->is_dragged) ||
            (among && mh_is_withheld(feed->board, node) !=
                          (mh_map_get(&among->withheld, node->object.id) != NULL))) {
            mh_feed_note_redrawn(feed, node);
        }
    }
    MH_RELEASE(&near);
}

void mh_withholding_update(mh_feed *feed) {
    for (size_t i = feed->cover_changes.count; i-- > 0;) {
        cover_change *it = &feed->cover_changes.items[i];
        if (it->is_new) {
            update_area(feed, it);
        }
        it->is_new = false;
        if (!it->is_dragged) {
            MH_REMOVE(&feed->cover_changes, i);
        }
    }
}
