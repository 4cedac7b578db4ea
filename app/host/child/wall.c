/* The wall's table in a child. */
#include "host/child/state.h"

enum {
    MAX_TEXT = 1 << 16 /* more than the wall takes */
};

static void write_log(const mh_host *host, const char *message) {
    if (host && message) {
        mh_message_put_text(mh_child_begin_call((mh_call){.function = MH_CALL_LOG}), message,
                            MAX_TEXT);
        mh_child_finish_call(NULL);
    }
}

static double now(const mh_host *host) {
    return host ? mh_child.now : 0;
}

static mh_status get_view(const mh_host *host, mh_view *out) {
    return host && mh_sized_write(out, &mh_child.view, sizeof mh_child.view) ? MH_OK
                                                                             : MH_ERROR_INVALID;
}

/* After a failure, `arrays` gives zeros. */
static mh_status ask_about_seat(const mh_host *host, mh_function function, uint32_t number,
                                mh_reader *arrays) {
    *arrays = (mh_reader){0};
    if (!host) {
        return MH_ERROR_INVALID;
    }
    mh_child_begin_call((mh_call){.function = function, .number = number});
    return mh_child_finish_query(arrays).status;
}

static mh_status list_seats(const mh_host *host, mh_seat_list *seats) {
    mh_reader arrays;
    mh_status status = seats ? ask_about_seat(host, MH_CALL_SEATS, 0, &arrays) : MH_ERROR_INVALID;
    if (status == MH_OK) {
        seats->items = mh_message_take_array(&arrays, sizeof(uint32_t), &seats->count);
    }
    return status;
}

static const char *seat_name(const mh_host *host, uint32_t number) {
    mh_reader arrays;
    ask_about_seat(host, MH_CALL_SEAT_NAME, number, &arrays);
    return mh_message_take_text(&arrays);
}

static mh_status seat_view(const mh_host *host, uint32_t number, mh_view *out) {
    mh_reader arrays;
    mh_status status = ask_about_seat(host, MH_CALL_SEAT_VIEW, number, &arrays);
    mh_view view;
    MH_TAKE(&arrays, view);
    return status != MH_OK || mh_sized_write(out, &view, sizeof view) ? status : MH_ERROR_INVALID;
}

static const char *translate(const mh_host *host, uint32_t seat, const char *english,
                             const char *plural, uint64_t count) {
    if (!host) {
        return NULL;
    }
    mh_bytes *message =
        mh_child_begin_call((mh_call){.function = MH_CALL_TRANSLATE, .number = seat, .id = count});
    mh_message_put_text(message, english, MAX_TEXT);
    mh_message_put_text(message, plural, MAX_TEXT);
    mh_reader arrays;
    mh_child_finish_query(&arrays);
    return mh_message_take_text(&arrays);
}

static mh_status find_place(const mh_host *host, uint32_t seat, mh_rect wanted, mh_vec2 *center) {
    if (!host || !center) {
        return MH_ERROR_INVALID;
    }
    mh_child_begin_call((mh_call){.function = MH_CALL_FIND_PLACE,
                                  .number = seat,
                                  .from = {wanted.left, wanted.top},
                                  .to = {wanted.right, wanted.bottom}});
    mh_reader arrays;
    mh_status status = mh_child_finish_query(&arrays).status;
    if (status == MH_OK) {
        MH_TAKE(&arrays, *center);
    }
    return status;
}

static mh_status get_seat(const mh_host *host, uint32_t number, mh_seat *out) {
    mh_reader arrays;
    mh_status status = ask_about_seat(host, MH_CALL_SEAT, number, &arrays);
    mh_seat seat;
    MH_TAKE(&arrays, seat);
    return status != MH_OK || mh_sized_write(out, &seat, sizeof seat) ? status : MH_ERROR_INVALID;
}

static mh_status start_timer(const mh_host *host, double delay_ms,
                             void (*ring)(const mh_host *host, void *data), void *data,
                             mh_handle *handle) {
    mh_timer timer = {.ring = ring, .data = data};
    mh_status status =
        host && ring ? mh_child_call((mh_call){.function = MH_CALL_START_TIMER, .amount = delay_ms},
                                     &timer.handle)
                     : MH_ERROR_INVALID;
    if (status == MH_OK) {
        mh_map_put(&mh_child.timers, timer.handle, mh_duplicate(&timer, sizeof timer));
    }
    if (status == MH_OK && handle) {
        *handle = timer.handle;
    }
    return status;
}

static mh_status stop_timer(const mh_host *host, mh_handle handle) {
    if (!host || !mh_map_get(&mh_child.timers, handle)) {
        return host ? MH_ERROR_NOT_FOUND : MH_ERROR_INVALID;
    }
    mh_status status =
        mh_child_call((mh_call){.function = MH_CALL_STOP_TIMER, .handle = handle}, NULL);
    if (status == MH_OK) {
        free(mh_map_remove(&mh_child.timers, handle));
    }
    return status;
}

void mh_child_take_timer(mh_callback *callback) {
    mh_timer *timer = mh_map_remove(&mh_child.timers, callback->handle);
    callback->ring = timer->ring;
    callback->ring_data = timer->data;
    free(timer);
}

static mh_status edit_text(const mh_host *host, mh_handle step, mh_id id, mh_vec2 caret) {
    /* It ends the seat's earlier typing, which may remove that text. */
    mh_child_forget_all();
    return host ? mh_child_call(
                      (mh_call){
                          .function = MH_CALL_EDIT_TEXT, .handle = step, .id = id, .from = caret},
                      NULL)
                : MH_ERROR_INVALID;
}

static mh_status copy(const mh_host *host, mh_id_list objects) {
    return mh_child_call_with_ids(host, (mh_call){.function = MH_CALL_COPY}, objects);
}

static mh_status selection(const mh_host *host, uint32_t seat, mh_id_list *objects) {
    return mh_child_search(host, (mh_call){.function = MH_CALL_SELECTION, .number = seat}, objects);
}

static mh_status select_objects(const mh_host *host, uint32_t seat, mh_id_list objects) {
    mh_child_forget(0);
    return mh_child_call_with_ids(host, (mh_call){.function = MH_CALL_SELECT, .number = seat},
                                  objects);
}

static const char *setting(const mh_host *host, const char *key) {
    if (!host) {
        return NULL;
    }
    mh_reader arrays;
    mh_message_put_text(mh_child_begin_call((mh_call){.function = MH_CALL_SETTING}), key, MAX_TEXT);
    mh_child_finish_query(&arrays);
    return mh_message_take_text(&arrays);
}

static mh_status set_setting(const mh_host *host, const char *key, const char *value) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    mh_bytes *message = mh_child_begin_call((mh_call){.function = MH_CALL_SET_SETTING});
    mh_message_put_text(message, key, MAX_TEXT);
    mh_message_put_text(message, value, MAX_TEXT);
    mh_child_forget(0);
    return mh_child_finish_call(NULL).status;
}

const mh_wall_api mh_child_wall_table = {
    .size = sizeof(mh_wall_api),
    .log = write_log,
    .now = now,
    .view = get_view,
    .seat = get_seat,
    .start_timer = start_timer,
    .stop_timer = stop_timer,
    .edit_text = edit_text,
    .copy = copy,
    .setting = setting,
    .set_setting = set_setting,
    .ring_timer = mh_child_ring_timer,
    .selection = selection,
    .select = select_objects,
    .seats = list_seats,
    .seat_name = seat_name,
    .seat_view = seat_view,
    .translate = translate,
    .find_place = find_place,
};
