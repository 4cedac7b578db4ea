/* The board's table in a child. It refuses what cannot be sent, and the wall judges the rest. */
#include "host/child/state.h"

#include <string.h>

mh_status mh_child_finish_change(mh_id id, mh_id *added) {
    mh_reply reply = mh_child_finish_call(NULL);
    if (reply.status == MH_OK) {
        mh_child_forget(id ? id : reply.value);
    }
    if (reply.status == MH_OK && added) {
        *added = reply.value;
    }
    return reply.status;
}

static mh_bytes *begin_change(mh_function function, mh_handle step, mh_id id, uint32_t number) {
    return mh_child_begin_call(
        (mh_call){.function = function, .handle = step, .id = id, .number = number});
}

static mh_status begin_step(const mh_host *host, uint32_t seat, mh_handle *step) {
    return host && step
               ? mh_child_call((mh_call){.function = MH_CALL_BEGIN_STEP, .number = seat}, step)
               : MH_ERROR_INVALID;
}

static mh_status begin_unlisted_step(const mh_host *host, mh_handle *step) {
    return host && step ? mh_child_call((mh_call){.function = MH_CALL_BEGIN_UNLISTED_STEP}, step)
                        : MH_ERROR_INVALID;
}

static mh_status join_step(const mh_host *host, mh_id cause, mh_handle *step) {
    return host && step ? mh_child_call((mh_call){.function = MH_CALL_JOIN_STEP, .id = cause}, step)
                        : MH_ERROR_INVALID;
}

static mh_status end_step(const mh_host *host, mh_handle step) {
    uint64_t has_attached = 0;
    mh_status status =
        host ? mh_child_call((mh_call){.function = MH_CALL_END_STEP, .handle = step}, &has_attached)
             : MH_ERROR_INVALID;
    mh_child_forget_aspect(MH_ASPECT_IS_HELD);
    if (has_attached) {
        mh_child_forget_all();
    }
    return status;
}

static mh_status cancel_step(const mh_host *host, mh_handle step) {
    mh_child_forget_all();
    return host ? mh_child_call((mh_call){.function = MH_CALL_CANCEL_STEP, .handle = step}, NULL)
                : MH_ERROR_INVALID;
}

void mh_child_put_object(mh_bytes *message, const mh_object *object, bool has_text) {
    MH_PUT(message, *object);
    mh_message_put_text(message, has_text ? object->text : NULL, MH_MAX_TEXT_BYTES);
}

static mh_status add(const mh_host *host, mh_handle step, const mh_object *given,
                     const mh_point *points, size_t count, mh_id *added) {
    mh_object object;
    if (!host || !mh_sized_read(&object, sizeof object, given) || (count && !points)) {
        return MH_ERROR_INVALID;
    }
    if (count > MH_MAX_POINTS) {
        return MH_ERROR_LIMIT;
    }
    mh_bytes *message = begin_change(MH_CALL_ADD, step, 0, 0);
    mh_child_put_object(message, &object, true);
    mh_message_put_array(message, points, count, sizeof *points);
    return mh_child_finish_change(0, added);
}

static mh_status append(const mh_host *host, mh_handle step, mh_id id, const mh_point *points,
                        size_t count) {
    if (!host || count > MH_MAX_POINTS) {
        return host ? MH_ERROR_LIMIT : MH_ERROR_INVALID;
    }
    mh_message_put_array(begin_change(MH_CALL_APPEND, step, id, 0), points, points ? count : 0,
                         sizeof *points);
    return mh_child_finish_change(id, NULL);
}

static mh_status change(const mh_host *host, mh_handle step, mh_id id, uint32_t fields,
                        const mh_object *values) {
    mh_object object;
    if (!host || !mh_sized_read(&object, sizeof object, values)) {
        return MH_ERROR_INVALID;
    }
    mh_child_put_object(begin_change(MH_CALL_CHANGE, step, id, fields), &object,
                        fields & MH_FIELD_TEXT);
    mh_id has_followers = 0;
    mh_status status = mh_child_finish_change(id, &has_followers);
    if (has_followers) {
        mh_child_forget_all();
    }
    return status;
}

static mh_status remove_object(const mh_host *host, mh_handle step, mh_id id) {
    begin_change(MH_CALL_REMOVE, step, id, 0);
    return host ? mh_child_finish_change(id, NULL) : MH_ERROR_INVALID;
}

static mh_status duplicate(const mh_host *host, mh_handle step, mh_id id, mh_vec2 offset,
                           mh_id *added) {
    mh_child_begin_call(
        (mh_call){.function = MH_CALL_DUPLICATE, .handle = step, .id = id, .from = offset});
    return host ? mh_child_finish_change(0, added) : MH_ERROR_INVALID;
}

static mh_status begin_call_with_ids(const mh_host *host, mh_call call, mh_id_list ids) {
    if (!host || (ids.count && !ids.items)) {
        return MH_ERROR_INVALID;
    }
    if (ids.count > MH_MAX_CALL_IDS) {
        return MH_ERROR_NOT_FOUND;
    }
    mh_message_put_array(mh_child_begin_call(call), ids.items, ids.count, sizeof(mh_id));
    return MH_OK;
}

mh_status mh_child_call_with_ids(const mh_host *host, mh_call call, mh_id_list ids) {
    mh_status status = begin_call_with_ids(host, call, ids);
    return status == MH_OK ? mh_child_finish_call(NULL).status : status;
}

static mh_status restack(const mh_host *host, mh_handle step, mh_id_list ids, uint32_t where) {
    mh_child_forget(0);
    return mh_child_call_with_ids(
        host, (mh_call){.function = MH_CALL_RESTACK, .handle = step, .number = where}, ids);
}

mh_status mh_child_set_data(const mh_host *host, mh_call call, const void *data, size_t size) {
    if (!host || (size && !data)) {
        return MH_ERROR_INVALID;
    }
    if (size > MH_MAX_DATA_BYTES) {
        return MH_ERROR_LIMIT;
    }
    mh_message_put_array(mh_child_begin_call(call), data, size, 1);
    return mh_child_finish_change(call.id, NULL);
}

static mh_status set_data(const mh_host *host, mh_handle step, mh_id id, const void *data,
                          size_t size) {
    return mh_child_set_data(
        host, (mh_call){.function = MH_CALL_SET_DATA, .handle = step, .id = id}, data, size);
}

static const mh_child_aspect *read_if(bool is_valid, mh_aspect aspect, mh_id id) {
    static const mh_child_aspect invalid = {.status = MH_ERROR_INVALID};
    return is_valid ? mh_child_read(aspect, id) : &invalid;
}

static mh_status get(const mh_host *host, mh_id id, mh_object *out) {
    const mh_child_aspect *it = read_if(host, MH_ASPECT_OBJECT, id);
    if (it->status != MH_OK) {
        return it->status;
    }
    mh_object object;
    memcpy(&object, it->bytes.data, sizeof object);
    object.text = it->text;
    return mh_sized_write(out, &object, sizeof object) ? MH_OK : MH_ERROR_INVALID;
}

static mh_status points_of(const mh_host *host, mh_id id, mh_point_list *out) {
    const mh_child_aspect *it = read_if(host && out, MH_ASPECT_POINTS, id);
    if (it->status == MH_OK) {
        *out = (mh_point_list){(const void *)it->bytes.data, it->bytes.size / sizeof(mh_point)};
    }
    return it->status;
}

static mh_status outline_of(const mh_host *host, mh_id id, mh_vec2_list *out) {
    const mh_child_aspect *it = read_if(host && out, MH_ASPECT_OUTLINE, id);
    if (it->status == MH_OK) {
        *out = (mh_vec2_list){(const void *)it->bytes.data, it->bytes.size / sizeof(mh_vec2)};
    }
    return it->status;
}

static mh_status data_of(const mh_host *host, mh_id id, const void **data, size_t *size) {
    const mh_child_aspect *it = read_if(host && data && size, MH_ASPECT_DATA, id);
    if (it->status == MH_OK) {
        /* A plugin may keep any struct there, so it gets memory that is aligned for all. */
        *data = mh_lend(mh_child.owner, mh_duplicate(it->bytes.data, it->bytes.size));
        *size = it->bytes.size;
    }
    return it->status;
}

static uint32_t is_held(const mh_host *host, mh_id id) {
    const mh_child_aspect *it = read_if(host, MH_ASPECT_IS_HELD, id);
    return it->status == MH_OK && *(const uint32_t *)(const void *)it->bytes.data;
}

static mh_status finish_search(mh_id_list *found) {
    mh_reader arrays;
    mh_status status = mh_child_finish_query(&arrays).status;
    if (status == MH_OK) {
        found->items = mh_message_take_array(&arrays, sizeof(mh_id), &found->count);
        mh_child_read_ahead_in(*found);
    }
    return status;
}

mh_status mh_child_search(const mh_host *host, mh_call call, mh_id_list *found) {
    if (!host || !found) {
        return MH_ERROR_INVALID;
    }
    mh_child_begin_call(call);
    return finish_search(found);
}

static mh_status with_attached(const mh_host *host, mh_id_list ids, mh_id_list *found) {
    mh_status status =
        found ? begin_call_with_ids(host, (mh_call){.function = MH_CALL_WITH_ATTACHED}, ids)
              : MH_ERROR_INVALID;
    return status == MH_OK ? finish_search(found) : status;
}

static mh_status find(const mh_host *host, mh_id page, mh_rect area, mh_id_list *found) {
    return mh_child_search(host,
                           (mh_call){.function = MH_CALL_FIND,
                                     .id = page,
                                     .from = {area.left, area.top},
                                     .to = {area.right, area.bottom}},
                           found);
}

static mh_status sweep(const mh_host *host, mh_id page, mh_vec2 from, mh_vec2 to, double radius,
                       mh_id_list *found) {
    return mh_child_search(
        host,
        (mh_call){.function = MH_CALL_SWEEP, .id = page, .from = from, .to = to, .amount = radius},
        found);
}

static mh_status covers(const mh_host *host, mh_id page, mh_id_list *found) {
    return mh_child_search(host, (mh_call){.function = MH_CALL_COVERS, .id = page}, found);
}

const mh_board_api mh_child_board_table = {
    .size = sizeof(mh_board_api),
    .begin_step = begin_step,
    .end_step = end_step,
    .cancel_step = cancel_step,
    .add = add,
    .append = append,
    .change = change,
    .remove = remove_object,
    .duplicate = duplicate,
    .restack = restack,
    .set_data = set_data,
    .get = get,
    .points = points_of,
    .outline = outline_of,
    .data = data_of,
    .find = find,
    .sweep = sweep,
    .is_held = is_held,
    .begin_unlisted_step = begin_unlisted_step,
    .join_step = join_step,
    .covers = covers,
    .with_attached = with_attached,
};
