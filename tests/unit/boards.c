#include "boards.h"

#include "support/require.h"

#include <string.h>

static void keep(void *log, const mh_operation *operation) {
    mh_operation copy = *operation;
    copy.body.data = mh_duplicate(operation->body.data, operation->body.size);
    MH_PUSH((operation_log *)log, copy);
}

void log_seal(operation_log *log, mh_editor *editor) {
    mh_editor_seal(editor, keep, log);
}

mh_board *log_replay(const operation_log *log) {
    mh_board *board = mh_board_create();
    MH_EACH (const mh_operation, operation, log) {
        REQUIRE(mh_board_apply(board, operation));
    }
    return board;
}

void log_release(operation_log *log) {
    MH_EACH (mh_operation, operation, log) {
        free((void *)operation->body.data);
    }
    MH_RELEASE(log);
}

#define PUT(out, value) mh_bytes_append(out, &(value), sizeof(value))

static void put_data(void *out, mh_span data) {
    mh_bytes_put_span(out, data);
}

static void put_node(mh_bytes *out, const mh_node *node) {
    const mh_object *it = &node->object;
    const uint64_t words[] = {it->id,     it->kind,    it->author,  it->page,
                              it->source, it->color,   it->fill,    it->variant,
                              it->style,  it->pointer, it->locked,  node->ink.count,
                              it->group,  it->parent,  it->ends[0], it->ends[1]};
    const double reals[] = {it->extent.x, it->extent.y, it->width, it->thinning, it->text_size};
    PUT(out, words);
    PUT(out, reals);
    PUT(out, it->transform);
    PUT(out, it->bounds);
    mh_bytes_append(out, it->text, strlen(it->text) + 1);
    mh_bytes_put_span(out, node->order);
    mh_bytes_put_span(out, node->asset);
    mh_node_each_data(node, put_data, out);
    mh_points points = {0};
    mh_node_points(node, &points);
    mh_bytes_append(out, points.items, points.count * sizeof *points.items);
    MH_RELEASE(&points);
}

static mh_bytes describe(const mh_board *board) {
    mh_bytes out = {0};
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        put_node(&out, *page);
        mh_board_list(board, (*page)->object.id, &content);
        MH_EACH (const mh_node *, node, &content) {
            put_node(&out, *node);
        }
    }
    MH_RELEASE(&content);
    return out;
}

bool boards_are_equal(const mh_board *a, const mh_board *b) {
    mh_bytes first = describe(a);
    mh_bytes second = describe(b);
    bool equal = mh_span_compare(mh_bytes_span(&first), mh_bytes_span(&second)) == 0;
    MH_RELEASE(&first);
    MH_RELEASE(&second);
    return equal;
}

size_t count_on_page(const mh_board *board, mh_id page) {
    mh_nodes content = {0};
    mh_board_list(board, page, &content);
    size_t count = content.count;
    MH_RELEASE(&content);
    return count;
}

mh_id stacked_at(const mh_board *board, mh_id page, size_t index) {
    mh_nodes content = {0};
    mh_board_list(board, page, &content);
    mh_id id = index < content.count ? content.items[index]->object.id : 0;
    MH_RELEASE(&content);
    return id;
}

mh_id add_page(mh_editor *editor, mh_handle step) {
    return mh_page_add(editor, step, SIZE_MAX, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
}

mh_id add_line(mh_editor *editor, mh_handle step, mh_id page, mh_id source) {
    const mh_point ends[] = {{{10, 20}, 0.5, 0}, {{110, 70}, 0.75, 8}};
    mh_patch patch = mh_patch_of(&(mh_object){
        .kind = MH_KIND_STROKE, .page = page, .source = source, .color = 0xFF, .width = 4});
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){ends, MH_COUNT(ends)});
    REQUIRE(id != 0);
    return id;
}

mh_id draw_line(mh_editor *editor, mh_id author, mh_id page) {
    mh_handle step = mh_editor_begin_step(editor, author);
    mh_id id = add_line(editor, step, page, 0);
    mh_editor_end_step(editor, step);
    return id;
}
