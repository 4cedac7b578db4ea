#include "sync/message.h"

#include "base/utf8.h"

enum {
    HOLDINGS_LIMIT = 1 << 20
};

void mh_wall_encode(const mh_wall_message *message, mh_bytes *out) {
    out->count = 0;
    mh_bytes_put_unsigned(out, message->kind);
    mh_bytes_put_unsigned(out, message->number);
    mh_bytes_put_span(out, message->tag);
    mh_bytes_append(out, message->payload.data, message->payload.size);
}

void mh_put_operation(mh_bytes *payload, mh_operation *previous, const mh_operation *operation) {
    mh_bytes_put_signed(payload, (int64_t)(operation->id - previous->id));
    mh_bytes_put_signed(payload, (int64_t)(operation->clock - previous->clock));
    mh_bytes_put_unsigned(payload, (uint64_t)operation->time);
    mh_bytes_put_unsigned(payload, operation->kind);
    mh_bytes_put_unsigned(payload, operation->author ^ previous->author);
    mh_bytes_put_unsigned(payload, operation->step ^ previous->step);
    mh_bytes_put_unsigned(payload, operation->target ^ operation->id);
    mh_bytes_put_span(payload, operation->body);
    *previous = *operation;
}

static bool is_id(mh_id id) {
    return id > 0 && id <= INT64_MAX;
}

bool mh_read_operation(mh_reader *payload, mh_operation *operation) {
    if (payload->rest.size == 0) {
        return false;
    }
    operation->id += (uint64_t)mh_read_signed(payload);
    operation->clock += (uint64_t)mh_read_signed(payload);
    uint64_t time = mh_read_unsigned(payload);
    uint64_t kind = mh_read_unsigned(payload);
    operation->author ^= mh_read_unsigned(payload);
    operation->step ^= mh_read_unsigned(payload);
    operation->target = mh_read_unsigned(payload) ^ operation->id;
    operation->body = mh_read_span(payload);
    payload->failed |= !is_id(operation->id) || !is_id(operation->target) ||
                       (operation->author | operation->step) > INT64_MAX ||
                       time > (uint64_t)MH_MAX_TIME || kind > MH_OPERATION_MARK;
    operation->time = (int64_t)time;
    operation->kind = payload->failed ? MH_OPERATION_MARK : (mh_operation_kind)kind;
    return !payload->failed;
}

void mh_put_object_state(mh_bytes *payload, const mh_object_state *state) {
    mh_bytes_put_unsigned(payload, state->id);
    mh_bytes_put_unsigned(payload, state->author);
    mh_bytes_put_span(payload, state->properties);
    mh_bytes_put_unsigned(payload, state->kept_points);
    mh_bytes_put_span(payload, state->more_points);
}

bool mh_read_object_state(mh_reader *payload, mh_object_state *state) {
    if (payload->rest.size == 0) {
        return false;
    }
    state->id = mh_read_unsigned(payload);
    state->author = mh_read_unsigned(payload);
    state->properties = mh_read_span(payload);
    state->kept_points = mh_read_unsigned(payload);
    state->more_points = mh_read_span(payload);
    payload->failed |= !is_id(state->id);
    return !payload->failed;
}

void mh_put_holdings(mh_bytes *payload, const mh_id_set *set) {
    mh_id previous = 0;
    for (mh_id_run run = mh_id_set_next(set, 1); run.first && payload->count < HOLDINGS_LIMIT;
         run = mh_id_set_next(set, run.last + 1)) {
        mh_bytes_put_unsigned(payload, run.first - previous);
        mh_bytes_put_unsigned(payload, run.last - run.first);
        previous = run.last;
    }
}

bool mh_read_run(mh_reader *payload, mh_id_run *run) {
    if (payload->rest.size == 0) {
        return false;
    }
    mh_id previous = run->last;
    run->first = previous + mh_read_unsigned(payload);
    run->last = run->first + mh_read_unsigned(payload);
    payload->failed |= run->first <= previous || run->last < run->first || !is_id(run->last);
    return !payload->failed;
}

size_t mh_put_piece(mh_bytes *payload, mh_span whole, size_t offset) {
    size_t left = whole.size - offset;
    size_t size = left < MH_WALL_PIECE_SIZE ? left : MH_WALL_PIECE_SIZE;
    mh_bytes_put_unsigned(payload, offset);
    mh_bytes_append(payload, size ? whole.data + offset : NULL, size);
    return offset + size;
}

mh_piece mh_read_piece(const mh_wall_message *message) {
    mh_reader payload = {.rest = message->payload};
    uint64_t offset = mh_read_unsigned(&payload);
    return (mh_piece){payload.failed ? UINT64_MAX : offset, message->number, payload.rest};
}

static bool is_sound_piece(const mh_wall_message *message, uint64_t limit) {
    mh_piece piece = mh_read_piece(message);
    return piece.total <= limit && piece.offset <= piece.total &&
           piece.bytes.size <= piece.total - piece.offset;
}

static bool is_sound_list(const mh_wall_message *message) {
    mh_reader payload = {.rest = message->payload};
    mh_operation operation = {0};
    mh_id_run run = {0};
    mh_object_state state;
    for (bool has_more = true; has_more;) {
        has_more = message->kind == MH_WALL_OPERATIONS ? mh_read_operation(&payload, &operation)
                   : message->kind == MH_WALL_HOLDINGS ? mh_read_run(&payload, &run)
                                                       : mh_read_object_state(&payload, &state);
    }
    return !payload.failed;
}

static bool is_sound(const mh_wall_message *message) {
    bool has_tag = message->tag.size == MH_WALL_TAG_SIZE;
    const mh_span payload = message->payload;
    switch (message->kind) {
    case MH_WALL_GREETING:
    case MH_WALL_WANT:
    case MH_WALL_RESUME_TOKEN:
        return has_tag;
    case MH_WALL_HELLO:
        return message->tag.size == MH_WALL_TAG_SIZE + MH_WALL_PROOF_SIZE &&
               payload.size <= MH_WALL_NAME_LIMIT &&
               mh_utf8_is_valid((const char *)payload.data, payload.size);
    case MH_WALL_OWNER:
        return has_tag && message->number <= INT32_MAX;
    case MH_WALL_HOLDINGS:
    case MH_WALL_OPERATIONS:
    case MH_WALL_OBJECT_STATES:
        return is_sound_list(message);
    case MH_WALL_ASSET:
        return has_tag && is_sound_piece(message, MH_WALL_ASSET_LIMIT);
    case MH_WALL_FRAGMENT:
        return has_tag && is_sound_piece(message, MH_WALL_MESSAGE_LIMIT);
    default:
        return true;
    }
}

bool mh_wall_decode(mh_span bytes, mh_wall_message *message) {
    mh_reader in = {.rest = bytes};
    uint64_t kind = mh_read_unsigned(&in);
    message->kind = kind <= MH_WALL_RESUME_TOKEN ? (mh_wall_message_kind)kind : MH_WALL_UNKNOWN;
    message->number = mh_read_unsigned(&in);
    message->tag = mh_read_span(&in);
    message->payload = in.rest;
    return !in.failed && is_sound(message);
}
