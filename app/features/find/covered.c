#include "features/find/covered.h"

#include "base/utf8.h"
#include "board/covers.h"
#include "display_list/words.h"

#include <string.h>

/* A cover that only grazes the edge of a character's box, by this share, leaves it readable. */
#define MARGIN 0.25

/* `place` leads from the box to the board. */
static bool is_hidden(const mh_board *board, const mh_node *node, mh_rect box, mh_transform place) {
    mh_vec2 half = mh_scale(mh_rect_size(box), 0.5 - MARGIN);
    mh_rect core =
        mh_rect_between(mh_sub(mh_rect_center(box), half), mh_add(mh_rect_center(box), half));
    MH_EACH (const mh_node *const, cover, mh_board_covers(board, node->object.page)) {
        const mh_object *object = &(*cover)->object;
        if (mh_node_conceals(*cover) && mh_node_compare(node, *cover) < 0 &&
            mh_rect_overlaps(mh_apply_to_rect(mh_then(place, mh_inverse(object->transform)), core),
                             mh_rect_between(mh_vec(0, 0), object->extent))) {
            return true;
        }
    }
    return false;
}

char *mh_covered_hide_in_pdf(mh_wall *wall, const mh_node *image, const mh_page_text *content) {
    const mh_board *board = mh_wall_board(wall);
    if (!mh_is_covered(board, image)) {
        return NULL;
    }
    char *shown = mh_string_copy(content->text);
    size_t length = strlen(shown);
    mh_transform place = mh_image_to_board(&image->object);
    for (size_t start = 0, end = 0, index = 0; end < length; start = end, index++) {
        mh_utf8_next(content->text, length, &end);
        mh_rect box = mh_page_text_box(content, index);
        if (!mh_rect_is_empty(box) && is_hidden(board, image, box, place)) {
            memset(shown + start, MH_COVERED_BYTE, end - start);
        }
    }
    return shown;
}

char *mh_covered_hide_in_typed(mh_wall *wall, const mh_node *node) {
    const mh_board *board = mh_wall_board(wall);
    char *shown = mh_string_copy(node->object.text);
    if (!mh_is_covered(board, node)) {
        return shown;
    }
    mh_words words = mh_words_of(mh_wall_painter(wall)->layouts, &node->object);
    mh_transform place = mh_then(words.place, node->object.transform);
    MH_EACH (const mh_layout_line, line, &words.layout->lines) {
        for (size_t i = 0; i < line->cell_count; i++) {
            const mh_layout_cell *cell = &words.layout->cells.items[line->first_cell + i];
            mh_rect box = mh_rect_of(cell->left, line->box.top, cell->right, line->box.bottom);
            if (shown[cell->start] != ' ' && is_hidden(board, node, box, place)) {
                memset(shown + cell->start, MH_COVERED_BYTE, cell->end - cell->start);
            }
        }
    }
    return shown;
}
