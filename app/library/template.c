#include "library/template.h"

#include "library/trimmed_pdfs.h"
#include "platform/system.h"
#include "session/recent.h"

/* What any wall shows of an endless page that it has not looked at. */
static const mh_rect first_view = {0, 0, 1024, 768};

static void prepare_page(mh_editor *editor, const mh_object *page) {
    mh_rect bounds = mh_board_bounds(mh_editor_board(editor), page->id);
    if (page->style & MH_PAGE_PRIVATE) {
        mh_editor_remove(editor, MH_NO_STEP, page->id);
    } else if (!mh_rect_is_empty(bounds) && !mh_rect_overlaps(bounds, first_view)) {
        /* The original's views stay behind, and the page must not seem empty. */
        mh_editor_change(editor, MH_NO_STEP, page->id,
                         &(mh_patch){.fields = MH_FIELD_STYLE,
                                     .object.style = page->style | MH_PAGE_OPENS_FITTED});
    }
}

static void prepare_pages(mh_board *board) {
    uint32_t replica = 1;
    while (mh_board_knows_replica(board, replica)) {
        replica++;
    }
    mh_editor *editor = mh_editor_create(board, replica);
    mh_editor_set_time(editor, (double)mh_board_measure(board).last_time, mh_clock_utc_ms());
    for (size_t i = mh_board_pages(board)->count; i-- > 0;) {
        prepare_page(editor, &mh_board_pages(board)->items[i]->object);
    }
    mh_editor_destroy(editor);
}

bool mh_template_read(mh_batch *batch, mh_origin origin, const char *title, mh_error *error) {
    mh_board *board = mh_origin_read(origin, error);
    if (!board) {
        return false;
    }
    prepare_pages(board);
    bool is_read = mh_excerpt_present_trimmed(batch, board, origin, error);
    char *shown = mh_title_or_name(title ? title : mh_board_title(board), origin.path);
    mh_excerpt_title(batch, shown, 0);
    free(shown);
    mh_board_destroy(board);
    return is_read;
}
