#include "formats/child_protocol.h"

#include "board/log.h"

enum {
    OPERATIONS_PER_CHECK = 4096,
    MAX_TEXTS = 1000
};

void mh_format_log_put(mh_bytes *log, const mh_board *board) {
    mh_log_cursor cursor = {0};
    for (const mh_operation *it; (it = mh_log_next(board, &cursor));) {
        const uint64_t numbers[] = {it->id,     it->clock, (uint64_t)it->time, it->author, it->step,
                                    it->target, it->kind};
        for (size_t i = 0; i < MH_COUNT(numbers); i++) {
            mh_bytes_put_unsigned(log, numbers[i]);
        }
        mh_bytes_put_span(log, it->body);
    }
}

static bool take_operation(mh_reader *reader, mh_board *board) {
    mh_operation it = {.id = mh_read_unsigned(reader)};
    it.clock = mh_read_unsigned(reader);
    it.time = (int64_t)mh_read_unsigned(reader);
    it.author = mh_read_unsigned(reader);
    it.step = mh_read_unsigned(reader);
    it.target = mh_read_unsigned(reader);
    it.kind = (mh_operation_kind)mh_read_unsigned(reader);
    it.body = mh_read_span(reader);
    return !reader->failed && mh_board_apply(board, &it);
}

mh_board *mh_format_log_take(mh_span log, size_t limit, mh_cancel_check check) {
    mh_reader reader = {.rest = log};
    mh_board *board = mh_board_create();
    mh_board_begin_loading(board);
    for (size_t count = 1; reader.rest.size; count++) {
        if (count > limit || !take_operation(&reader, board) ||
            (check.lasts && count % OPERATIONS_PER_CHECK == 0 && !check.lasts(check.context))) {
            mh_board_destroy(board);
            return NULL;
        }
    }
    mh_board_end_loading(board);
    return board;
}

void mh_format_texts_put(mh_bytes *fields, const mh_strings *texts) {
    for (size_t i = 0; i < texts->count && i < MAX_TEXTS; i++) {
        mh_message_put_text(fields, texts->items[i], sizeof(mh_error));
    }
}

void mh_format_texts_take(mh_reader *fields, mh_strings *texts) {
    for (size_t i = 0; i < MAX_TEXTS && fields->rest.size; i++) {
        const char *text = mh_message_take_text(fields);
        MH_PUSH(texts, mh_printable_copy(text ? text : "", sizeof(mh_error)));
    }
}

void mh_format_order_put(mh_bytes *fields, const mh_export_order *order) {
    MH_PUT(fields, *order);
    mh_message_put_text(fields, order->session.path, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_text(fields, order->title, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_text(fields, order->page_name, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_text(fields, order->page_ranges, MH_FORMAT_MAX_TEXT_BYTES);
    mh_message_put_array(fields, order->pages.items, order->pages.count, sizeof(mh_id));
}

mh_export_order mh_format_order_take(mh_reader *fields, bool *is_open) {
    mh_export_order given;
    MH_TAKE(fields, given);
    mh_export_order order = {.page = given.page,
                             .until_ms = given.until_ms,
                             .from_ms = given.from_ms,
                             .speed = given.speed,
                             .is_stretch = given.is_stretch,
                             .keeps_silences = given.keeps_silences,
                             .without_voice = given.without_voice,
                             .width = given.width,
                             .paper = given.paper,
                             .longest_side = given.longest_side,
                             .max_scale = given.max_scale,
                             .is_for_guests = given.is_for_guests};
    order.session.path = mh_message_take_text(fields);
    order.title = mh_message_take_text(fields);
    order.page_name = mh_message_take_text(fields);
    order.page_ranges = mh_message_take_text(fields);
    order.pages.items = mh_message_take_array(fields, sizeof(mh_id), &order.pages.count);
    *is_open = given.session.shared != NULL;
    return order;
}
