#include "db/voice_row.h"

#include "db/packing.h"

#include <string.h>

enum {
    KIND_FRAMES = 1,
    KIND_DELETION = 2,
    TAG_END = 0,
    TAG_GAP = 1, /* any greater tag is a packet's size, doubled, plus 1 for speech */
};

static void begin(mh_bytes *out, uint64_t kind, mh_recording_id recording, int64_t first) {
    out->count = 0;
    mh_bytes_append(out, (uint8_t[MH_PACKED_CHECKSUM_SIZE]){0}, MH_PACKED_CHECKSUM_SIZE);
    mh_bytes_put_unsigned(out, kind);
    mh_bytes_put_unsigned(out, recording);
    mh_bytes_put_unsigned(out, (uint64_t)first);
}

static void pad(mh_bytes *out, size_t size) {
    MH_RESERVE(out, size);
    memset(out->items + out->count, 0, size - out->count);
    out->count = size;
}

size_t mh_voice_row_encode(const mh_voice *voice, size_t first, mh_bytes *out) {
    const mh_voice_frame *frames = voice->frames.items + first;
    begin(out, KIND_FRAMES, frames->recording, frames->number);
    pad(out, MH_VOICE_ROW_HEAD);
    size_t count = 0;
    for (; first + count < voice->frames.count; count++) {
        const mh_voice_frame *frame = &frames[count];
        size_t before = out->count;
        if (count && frame->number > frame[-1].number + 1) {
            mh_bytes_put_unsigned(out, TAG_GAP);
            mh_bytes_put_unsigned(out, (uint64_t)(frame->number - frame[-1].number - 1));
        }
        mh_bytes_put_unsigned(out, (uint64_t)frame->size << 1 | frame->is_speech);
        mh_bytes_append(out, mh_voice_packet(voice, frame).data, frame->size);
        if (out->count >= MH_VOICE_ROW_SIZE) {
            out->count = before;
            break;
        }
    }
    pad(out, MH_VOICE_ROW_SIZE);
    mh_packed_seal(out);
    return count;
}

void mh_voice_row_encode_deletion(mh_voice_deletion deletion, mh_bytes *out) {
    begin(out, KIND_DELETION, deletion.recording, deletion.first);
    mh_bytes_put_unsigned(out, (uint64_t)deletion.end);
    mh_packed_seal(out);
}

/* Small enough that two can be added. */
static int64_t read_number(mh_reader *in) {
    uint64_t number = mh_read_unsigned(in);
    in->failed |= number > MH_VOICE_MAX_FRAMES;
    return in->failed ? 0 : (int64_t)number;
}

static bool decode_frames(mh_reader in, mh_voice_frame frame, mh_voice *voice) {
    size_t frames = voice->frames.count;
    size_t bytes = voice->packets.count;
    for (uint64_t tag; !in.failed && (tag = mh_read_unsigned(&in)) != TAG_END;) {
        if (tag == TAG_GAP) {
            frame.number += read_number(&in);
            in.failed |= voice->frames.count == frames;
            continue;
        }
        frame.is_speech = tag & 1;
        mh_span packet = mh_read_bytes(&in, tag >> 1);
        in.failed |= !mh_voice_add(voice, frame, packet);
        frame.number++;
    }
    if (in.failed) {
        voice->frames.count = frames;
        voice->packets.count = bytes;
    }
    return voice->frames.count > frames;
}

bool mh_voice_row_decode(mh_span content, mh_voice *voice) {
    if (content.size > MH_VOICE_ROW_SIZE || !mh_packed_is_whole(content)) {
        return false;
    }
    mh_reader in = {.rest = content};
    mh_read_bytes(&in, MH_PACKED_CHECKSUM_SIZE);
    uint64_t kind = mh_read_unsigned(&in);
    mh_recording_id recording = mh_read_unsigned(&in);
    int64_t first = read_number(&in);
    if (kind == KIND_DELETION) {
        mh_voice_deletion deletion = {recording, first, read_number(&in)};
        if (!in.failed && voice->deletions.count < MH_VOICE_MAX_DELETIONS) {
            mh_voice_deletions_add(&voice->deletions, deletion);
        }
        return !in.failed;
    }
    mh_span body = {0};
    if (!in.failed && kind == KIND_FRAMES && content.size == MH_VOICE_ROW_SIZE) {
        body = (mh_span){content.data + MH_VOICE_ROW_HEAD, content.size - MH_VOICE_ROW_HEAD};
    }
    return decode_frames((mh_reader){.rest = body},
                         (mh_voice_frame){.recording = recording, .number = first}, voice);
}
