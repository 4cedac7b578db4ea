/* Sorting a child's calls, and those of the wall's table. */
#include "host/proxy/serving.h"

#include <string.h>

enum {
    MAX_SETTING_BYTES = 1 << 20
};

/* The child keeps the timer's function. */
static void no_ring(const mh_host *host, void *data) {
    (void)host, (void)data;
    abort();
}

mh_id_list mh_request_take_ids(mh_request *request) {
    mh_id_list ids;
    ids.items = mh_message_take_array(request->reader, sizeof(mh_id), &ids.count);
    return ids;
}

void mh_request_put_ids(mh_request *request, mh_id_list ids) {
    mh_message_put_array(request->arrays, ids.items, ids.count, sizeof(mh_id));
}

static mh_status serve_selection(mh_request *it) {
    mh_id_list objects = {0};
    mh_status status = it->host->wall->selection(it->host, it->call.number, &objects);
    mh_request_put_ids(it, objects);
    return status;
}

static mh_status serve_seat(mh_request *it) {
    mh_seat seat = {.size = sizeof seat};
    mh_status status = it->host->wall->seat(it->host, it->call.number, &seat);
    MH_PUT(it->arrays, seat);
    return status;
}

static mh_status serve_seats(mh_request *it) {
    mh_seat_list seats = {0};
    mh_status status = it->host->wall->seats(it->host, &seats);
    mh_message_put_array(it->arrays, seats.items, seats.count, sizeof(uint32_t));
    return status;
}

static mh_status serve_seat_view(mh_request *it) {
    mh_view view = {.size = sizeof view};
    mh_status status = it->host->wall->seat_view(it->host, it->call.number, &view);
    MH_PUT(it->arrays, view);
    return status;
}

static void serve_translation(mh_request *it) {
    const char *english = mh_message_take_text(it->reader);
    const char *plural = mh_message_take_text(it->reader);
    const char *text =
        it->host->wall->translate(it->host, it->call.number, english, plural, it->call.id);
    mh_message_put_text(it->arrays, text, MAX_SETTING_BYTES);
}

static mh_status serve_place(mh_request *it) {
    const mh_call *call = &it->call;
    mh_vec2 center = {0, 0};
    mh_status status = it->host->wall->find_place(
        it->host, call->number, mh_rect_of(call->from.x, call->from.y, call->to.x, call->to.y),
        &center);
    MH_PUT(it->arrays, center);
    return status;
}

static bool serve_wall(mh_request *it) {
    const mh_host *host = it->host;
    const mh_wall_api *wall = host->wall;
    const mh_call *call = &it->call;
    mh_status *status = &it->reply.status;
    switch (call->function) {
    case MH_CALL_LOG:
        wall->log(host, mh_message_take_text(it->reader));
        return true;
    case MH_CALL_SEAT:
        *status = serve_seat(it);
        return true;
    case MH_CALL_SEATS:
        *status = serve_seats(it);
        return true;
    case MH_CALL_SEAT_NAME:
        mh_message_put_text(it->arrays, wall->seat_name(host, call->number), MAX_SETTING_BYTES);
        return true;
    case MH_CALL_SEAT_VIEW:
        *status = serve_seat_view(it);
        return true;
    case MH_CALL_TRANSLATE:
        serve_translation(it);
        return true;
    case MH_CALL_FIND_PLACE:
        *status = serve_place(it);
        return true;
    case MH_CALL_START_TIMER:
        *status = wall->start_timer(host, call->amount, no_ring, NULL, &it->reply.value);
        return true;
    case MH_CALL_STOP_TIMER:
        *status = wall->stop_timer(host, call->handle);
        return true;
    case MH_CALL_EDIT_TEXT:
        *status = wall->edit_text(host, call->handle, call->id, call->from);
        return true;
    case MH_CALL_COPY:
        *status = wall->copy(host, mh_request_take_ids(it));
        return true;
    case MH_CALL_SELECTION:
        *status = serve_selection(it);
        return true;
    case MH_CALL_SELECT:
        *status = wall->select(host, call->number, mh_request_take_ids(it));
        return true;
    case MH_CALL_SETTING:
        mh_message_put_text(it->arrays, wall->setting(host, mh_message_take_text(it->reader)),
                            MAX_SETTING_BYTES);
        return true;
    case MH_CALL_SET_SETTING: {
        const char *key = mh_message_take_text(it->reader);
        *status = wall->set_setting(host, key, mh_message_take_text(it->reader));
        return true;
    }
    default:
        return false;
    }
}

void mh_serve_call(const mh_host *host, mh_reader *reader, mh_bytes *reply) {
    mh_request request = {.host = host, .reader = reader, .arrays = reply};
    MH_TAKE(reader, request.call);
    mh_message_begin(reply, MH_MESSAGE_REPLY);
    size_t place = reply->count;
    MH_PUT(reply, request.reply);
    if (!mh_serve_board(&request) && !mh_serve_overlay(&request) && !mh_serve_pages(&request) &&
        !mh_serve_images(&request) && !serve_wall(&request)) {
        reader->failed = true;
    }
    memcpy(reply->items + place, &request.reply, sizeof request.reply);
}
