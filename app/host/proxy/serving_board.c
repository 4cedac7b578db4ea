/* A child's calls to the board's table. */
#include "board/pose.h"
#include "host/internal.h"
#include "host/proxy/serving.h"
#include "platform/system.h"

/* Reading ahead stops here, so that the wall's own pen is not held up. */
#define READING_MS 1.0
enum {
    READING_BYTES = 1 << 20,
    READS_BETWEEN_LOOKS = 16,
};

mh_object mh_request_take_object(mh_request *it) {
    mh_object object;
    MH_TAKE(it->reader, object);
    object.size = sizeof object;
    object.text = mh_message_take_text(it->reader);
    return object;
}

static mh_point_list take_points(mh_request *it) {
    mh_point_list points;
    points.items = mh_message_take_array(it->reader, sizeof(mh_point), &points.count);
    return points;
}

static void put_object(const mh_host *host, mh_id id, mh_bytes *out) {
    mh_object object = {.size = sizeof object};
    mh_status status = host->board->get(host, id, &object);
    const char *text = object.text;
    object.text = NULL;
    MH_PUT(out, status);
    mh_message_put_array(out, &object, sizeof object, 1);
    mh_message_put_text(out, text, MH_MAX_TEXT_BYTES);
}

/* Its status, and then its bytes as an array. */
static void put_aspect(const mh_host *host, mh_aspect aspect, mh_id id, mh_bytes *out) {
    mh_point_list points = {0};
    mh_vec2_list outline = {0};
    uint32_t is_held = 0;
    const void *data = NULL;
    size_t size = 0;
    mh_status status = MH_OK;
    if (aspect == MH_ASPECT_OBJECT) {
        put_object(host, id, out);
        return;
    }
    if (aspect == MH_ASPECT_POINTS) {
        status = host->board->points(host, id, &points);
        data = points.items;
        size = points.count * sizeof(mh_point);
    } else if (aspect == MH_ASPECT_OUTLINE) {
        status = host->board->outline(host, id, &outline);
        data = outline.items;
        size = outline.count * sizeof(mh_vec2);
    } else if (aspect == MH_ASPECT_DATA) {
        status = host->board->data(host, id, &data, &size);
    } else {
        is_held = host->board->is_held(host, id);
        data = &is_held;
        size = sizeof is_held;
    }
    MH_PUT(out, status);
    mh_message_put_array(out, data, size, 1);
}

static void serve_reading(mh_request *it) {
    mh_id_list ids = mh_request_take_ids(it);
    mh_time until = mh_clock_now() + READING_MS;
    it->reader->failed |= it->call.number >= MH_ASPECT_COUNT;
    for (bool goes_on = !it->reader->failed; goes_on && it->reply.value < ids.count;) {
        put_aspect(it->host, it->call.number, ids.items[it->reply.value++], it->arrays);
        goes_on = it->arrays->count < READING_BYTES &&
                  (it->reply.value % READS_BETWEEN_LOOKS || mh_clock_now() < until);
    }
}

static mh_status serve_search(mh_request *it) {
    const mh_call *call = &it->call;
    const mh_board_api *board = it->host->board;
    mh_id_list found = {0};
    mh_status status =
        call->function == MH_CALL_COVERS ? board->covers(it->host, call->id, &found)
        : call->function == MH_CALL_WITH_ATTACHED
            ? board->with_attached(it->host, mh_request_take_ids(it), &found)
        : call->function == MH_CALL_SWEEP
            ? board->sweep(it->host, call->id, call->from, call->to, call->amount, &found)
            : board->find(it->host, call->id,
                          (mh_rect){call->from.x, call->from.y, call->to.x, call->to.y}, &found);
    mh_request_put_ids(it, found);
    return status;
}

/* These change nothing on the strength of a message that is cut short. */
static mh_status serve_writing(mh_request *it) {
    const mh_host *host = it->host;
    const mh_call *call = &it->call;
    bool has_object = call->function == MH_CALL_ADD || call->function == MH_CALL_CHANGE;
    mh_object object = has_object ? mh_request_take_object(it) : (mh_object){0};
    mh_point_list points = call->function == MH_CALL_CHANGE ? (mh_point_list){0} : take_points(it);
    if (it->reader->failed) {
        return MH_ERROR_INVALID;
    }
    return call->function == MH_CALL_ADD
               ? host->board->add(host, call->handle, &object, points.items, points.count,
                                  &it->reply.value)
           : call->function == MH_CALL_APPEND
               ? host->board->append(host, call->handle, call->id, points.items, points.count)
               : host->board->change(host, call->handle, call->id, call->number, &object);
}

static bool has_followers(const mh_host *host, mh_id id) {
    const mh_node *node = mh_board_node(mh_plugin_of(host)->owner->board, id);
    return node && mh_node_link_state(node) && mh_node_link_state(node)->followers.count;
}

mh_status mh_serve_setting_data(mh_request *it, mh_data_setter set_data) {
    size_t size = 0;
    const void *data = mh_message_take_array(it->reader, 1, &size);
    return it->reader->failed ? MH_ERROR_INVALID
                              : set_data(it->host, it->call.handle, it->call.id, data, size);
}

bool mh_serve_board(mh_request *it) {
    const mh_host *host = it->host;
    const mh_board_api *board = host->board;
    const mh_call *call = &it->call;
    mh_status *status = &it->reply.status;
    switch (call->function) {
    case MH_CALL_BEGIN_STEP:
        *status = board->begin_step(host, call->number, &it->reply.value);
        return true;
    case MH_CALL_BEGIN_UNLISTED_STEP:
        *status = board->begin_unlisted_step(host, &it->reply.value);
        return true;
    case MH_CALL_JOIN_STEP:
        *status = board->join_step(host, call->id, &it->reply.value);
        return true;
    case MH_CALL_END_STEP:
        it->reply.value =
            mh_editor_step_may_attach(mh_plugin_of(host)->owner->editor, call->handle);
        *status = board->end_step(host, call->handle);
        return true;
    case MH_CALL_CANCEL_STEP:
        *status = board->cancel_step(host, call->handle);
        return true;
    case MH_CALL_ADD:
    case MH_CALL_APPEND:
        *status = serve_writing(it);
        return true;
    case MH_CALL_CHANGE:
        *status = serve_writing(it);
        it->reply.value = has_followers(host, call->id);
        return true;
    case MH_CALL_REMOVE:
        *status = board->remove(host, call->handle, call->id);
        return true;
    case MH_CALL_DUPLICATE:
        *status = board->duplicate(host, call->handle, call->id, call->from, &it->reply.value);
        return true;
    case MH_CALL_RESTACK:
        *status = board->restack(host, call->handle, mh_request_take_ids(it), call->number);
        return true;
    case MH_CALL_SET_DATA:
        *status = mh_serve_setting_data(it, board->set_data);
        return true;
    case MH_CALL_READ:
        serve_reading(it);
        return true;
    case MH_CALL_FIND:
    case MH_CALL_SWEEP:
    case MH_CALL_COVERS:
    case MH_CALL_WITH_ATTACHED:
        *status = serve_search(it);
        return true;
    default:
        return false;
    }
}
