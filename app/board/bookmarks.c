#include "board/bookmarks.h"

#include "base/strings.h"
#include "board/internal.h"

static int compare_bookmarks(const void *first, const void *second) {
    const mh_bookmark *a = first;
    const mh_bookmark *b = second;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return (a->id > b->id) - (a->id < b->id);
}

void mh_bookmarks_list(const mh_board *board, mh_bookmarks *bookmarks) {
    mh_bookmarks_release(bookmarks);
    MH_EACH (const mh_node *const, node, &board->bookmarks) {
        const mh_object *object = &(*node)->object;
        if (mh_node_is_visible(*node) && object->group <= (mh_id)MH_MAX_TIME) {
            MH_PUSH(bookmarks, (mh_bookmark){object->id, (int64_t)object->group,
                                             mh_string_copy(object->text)});
        }
    }
    MH_SORT(bookmarks, compare_bookmarks);
}

void mh_bookmarks_release(mh_bookmarks *bookmarks) {
    MH_EACH (mh_bookmark, bookmark, bookmarks) {
        free(bookmark->name);
    }
    MH_RELEASE(bookmarks);
}

mh_id mh_bookmark_add(mh_editor *editor, int64_t time, const char *name) {
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_BOOKMARK, .group = time > 0 ? (mh_id)time : 0, .text = name});
    return mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0});
}

/* A host takes changes to what another wall made only from a step with an author. This one's is the
 * replica itself, so it is on nobody's undo list. */
static bool change(mh_editor *editor, mh_id bookmark, mh_patch patch) {
    mh_handle step = mh_editor_begin_step(editor, mh_editor_nobody(editor));
    bool changed = mh_editor_change(editor, step, bookmark, &patch);
    mh_editor_end_step(editor, step);
    return changed;
}

bool mh_bookmark_rename(mh_editor *editor, mh_id bookmark, const char *name) {
    return change(editor, bookmark, (mh_patch){.fields = MH_FIELD_TEXT, .object.text = name});
}

bool mh_bookmark_remove(mh_editor *editor, mh_id bookmark) {
    return change(editor, bookmark, (mh_patch){.fields = MH_FIELD_REMOVED, .removed = 1});
}
