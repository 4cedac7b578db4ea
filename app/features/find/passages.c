#include "features/find/passages.h"

#include "base/utf8.h"
#include "display_list/words.h"
#include "features/find/covered.h"

#include <string.h>

#define ELLIPSIS "\xE2\x80\xA6"
#define COVERED_SIGN "[" ELLIPSIS "]"

void mh_passages_release(mh_passages *passages) {
    MH_EACH (mh_passage, passage, &passages->all) {
        if (passage->owns_text) {
            free((void *)passage->text);
            free((void *)passage->prepared);
        }
    }
    MH_RELEASE(&passages->all);
    MH_RELEASE(&passages->unread);
    passages->unreadable = 0;
}

static int compare_places(const void *first, const void *second) {
    const mh_object *a = &((const mh_passage *)first)->node->object;
    const mh_object *b = &((const mh_passage *)second)->node->object;
    if (a->bounds.top != b->bounds.top) {
        return a->bounds.top < b->bounds.top ? -1 : 1;
    }
    if (a->bounds.left != b->bounds.left) {
        return a->bounds.left < b->bounds.left ? -1 : 1;
    }
    return (a->id > b->id) - (a->id < b->id);
}

static void add_pdf_page(mh_passages *passages, mh_wall *wall, const mh_pdf_reader *reader,
                         mh_passage passage) {
    const mh_node *image = passage.node;
    /* On a joined wall the file may still be on its way. */
    bool has_file = image->asset.size == MH_ASSET_HASH_SIZE &&
                    mh_session_has_asset(mh_wall_session(wall), image->asset);
    passage.pdf = has_file ? mh_pdf_reader_page(reader, image) : NULL;
    if (has_file && !passage.pdf) {
        MH_PUSH(&passages->unread, image);
    } else if (!has_file || !passage.pdf->content.text) {
        passages->unreadable++;
    } else {
        const char *shown = mh_covered_hide_in_pdf(wall, image, &passage.pdf->content);
        passage.owns_text = shown != NULL;
        passage.text = shown ? shown : passage.pdf->content.text;
        passage.prepared = shown ? mh_match_prepare(shown) : passage.pdf->prepared;
        MH_PUSH(&passages->all, passage);
    }
}

static void add_page(mh_passages *passages, mh_wall *wall, const mh_pdf_reader *reader,
                     const mh_nodes *content, size_t number) {
    size_t first = passages->all.count;
    MH_EACH (const mh_node *const, node, content) {
        const mh_object *object = &(*node)->object;
        mh_passage passage = {.node = *node, .page_number = number};
        if (mh_object_is_pdf_page(object)) {
            add_pdf_page(passages, wall, reader, passage);
        } else if ((object->kind == MH_KIND_TEXT || object->kind == MH_KIND_NOTE) &&
                   object->text[0]) {
            passage.text = mh_covered_hide_in_typed(wall, *node);
            passage.prepared = mh_match_prepare(passage.text);
            passage.owns_text = true;
            MH_PUSH(&passages->all, passage);
        }
    }
    if (passages->all.count > first) {
        mh_array_sort(passages->all.items + first, passages->all.count - first, sizeof(mh_passage),
                      compare_places);
    }
}

void mh_passages_gather(mh_passages *passages, mh_wall *wall, const mh_pdf_reader *reader,
                        bool with_private) {
    const mh_board *board = mh_wall_board(wall);
    const mh_nodes *pages = mh_board_pages(board);
    mh_nodes content = {0};
    mh_passages_release(passages);
    for (size_t i = 0; i < pages->count; i++) {
        const mh_object *page = &pages->items[i]->object;
        if (with_private || !(page->style & MH_PAGE_PRIVATE)) {
            mh_board_gather(board, page->id, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &content);
            add_page(passages, wall, reader, &content, i + 1);
        }
    }
    MH_RELEASE(&content);
}

/* A share of the PDF's page, in its object's own coordinates. */
static mh_rect place_on_image(const mh_object *image, mh_rect share) {
    mh_vec2 size = image->extent;
    return mh_rect_between(mh_vec(share.left * size.x, share.top * size.y),
                           mh_vec(share.right * size.x, share.bottom * size.y));
}

static void add_pdf_boxes(const mh_passage *passage, mh_text_range range, mh_caret_boxes *boxes) {
    bool starts_line = true;
    for (size_t offset = 0, index = 0; offset < range.end; index++) {
        bool is_inside = offset >= range.start;
        uint32_t code = mh_utf8_next(passage->pdf->content.text, range.end, &offset);
        mh_rect box = mh_page_text_box(&passage->pdf->content, index);
        starts_line |= code == '\n';
        if (!is_inside || mh_rect_is_empty(box)) {
            continue;
        }
        box = place_on_image(&passage->node->object, box);
        if (starts_line) {
            MH_PUSH(boxes, box);
        }
        MH_LAST(boxes) = mh_rect_union(MH_LAST(boxes), box);
        starts_line = false;
    }
}

void mh_passage_boxes(const mh_passage *passage, mh_wall *wall, mh_text_range range,
                      mh_caret_boxes *boxes) {
    const mh_object *object = &passage->node->object;
    if (!mh_node_is_visible(passage->node)) {
        return;
    }
    if (passage->pdf) {
        add_pdf_boxes(passage, range, boxes);
    } else if (strlen(object->text) == strlen(passage->text)) {
        mh_words words = mh_words_of(mh_wall_painter(wall)->layouts, object);
        size_t first = boxes->count;
        mh_caret_selection(words.layout, range.start, range.end, boxes);
        for (size_t i = first; i < boxes->count; i++) {
            boxes->items[i] = mh_apply_to_rect(words.place, boxes->items[i]);
        }
    }
}

static bool is_space(char byte) {
    return byte > 0 && byte <= ' ';
}

/* The offset up to `reach` characters away, at the edge of a word if one is near. */
static size_t reach_from(const char *text, size_t from, int direction, size_t reach) {
    size_t at = from;
    size_t edge = from;
    size_t beyond_edge = 0;
    for (size_t count = 0; count < reach && (direction < 0 ? at > 0 : text[at] != '\0'); count++) {
        do {
            at += (size_t)direction;
        } while (at > 0 && (text[at] & 0xC0) == 0x80);
        bool is_edge = !at || !text[at] || is_space(text[direction < 0 ? at - 1 : at]);
        edge = is_edge ? at : edge;
        beyond_edge = is_edge ? 0 : beyond_edge + 1;
    }
    return 2 * beyond_edge > reach ? at : edge;
}

static void append_on_one_line(mh_bytes *line, const char *text, size_t start, size_t end) {
    for (size_t at = start; at < end; at++) {
        bool ends_line_in_word = text[at] == '\n' && at && text[at - 1] == '-';
        if (text[at] == MH_COVERED_BYTE) {
            /* One sign for all of it, as the lengths of its words would be a hint. */
            mh_bytes_append(line, COVERED_SIGN, strlen(COVERED_SIGN));
            for (size_t next = at;
                 next < end && (text[next] == MH_COVERED_BYTE || is_space(text[next])); next++) {
                at = text[next] == MH_COVERED_BYTE ? next : at;
            }
        } else if (!is_space(text[at])) {
            MH_PUSH(line, (uint8_t)text[at]);
        } else if (line->count && MH_LAST(line) != ' ' && !ends_line_in_word) {
            MH_PUSH(line, ' ');
        }
    }
}

char *mh_passage_excerpt(const mh_passage *passage, mh_text_range *range, size_t reach) {
    const char *text = passage->text;
    mh_text_range match = *range;
    size_t start = reach_from(text, match.start, -1, reach);
    size_t end = reach_from(text, match.end, 1, reach);
    mh_bytes line = {0};
    mh_bytes_append(&line, ELLIPSIS, start ? strlen(ELLIPSIS) : 0);
    append_on_one_line(&line, text, start, match.start);
    range->start = line.count;
    append_on_one_line(&line, text, match.start, match.end);
    range->end = line.count;
    append_on_one_line(&line, text, match.end, end);
    line.count -= line.count > range->end && MH_LAST(&line) == ' ';
    mh_bytes_append(&line, ELLIPSIS, text[end + strspn(text + end, " \n")] ? strlen(ELLIPSIS) : 0);
    MH_PUSH(&line, 0);
    return (char *)line.items;
}
