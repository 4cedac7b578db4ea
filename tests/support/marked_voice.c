#include "support/marked_voice.h"

#include "base/map.h"
#include "platform/files.h"
#include "support/require.h"

#include <stdio.h>
#include <string.h>

#define SIGN "~V~"
enum {
    SIGN_SIZE = 3,
    MARK_SIZE = 12
};

mh_span marked_packet(int64_t frame) {
    static uint8_t packet[80];
    char mark[32];
    snprintf(mark, sizeof mark, SIGN "%09d", (int)frame);
    size_t size = 40 + (size_t)(mh_hash((uint64_t)frame) % 41);
    for (size_t i = 0; i < size; i++) {
        /* Only whole marks, so that none runs on into the next packet. */
        packet[i] = i < size - size % MARK_SIZE ? (uint8_t)mark[i % MARK_SIZE] : (uint8_t)'.';
    }
    return (mh_span){packet, size};
}

bool marked_is_speech(int64_t frame) {
    return frame % 100 < 60;
}

mh_recording_id marked_record(mh_session *session, mh_recording_id recording, int64_t first,
                              int64_t end) {
    recording = recording ? recording : mh_session_begin_recording(session);
    for (int64_t i = first; i < end; i++) {
        REQUIRE(mh_session_add_voice(session, recording, i, marked_packet(i), marked_is_speech(i)));
    }
    return recording;
}

size_t marked_count(mh_origin origin, int64_t first, int64_t end) {
    mh_voice voice = {0};
    mh_error error = {{0}};
    mh_time_span span = {first * MH_VOICE_FRAME_MS, end * MH_VOICE_FRAME_MS};
    ck_assert_msg(mh_origin_read_voice(origin, span, &voice, &error), "%s", error.message);
    MH_EACH (const mh_voice_frame, frame, &voice.frames) {
        REQUIRE(frame->number >= first && frame->number < end &&
                frame->is_speech == marked_is_speech(frame->number) &&
                mh_span_compare(mh_voice_packet(&voice, frame), marked_packet(frame->number)) == 0);
    }
    size_t count = voice.frames.count;
    mh_voice_release(&voice);
    return count;
}

bool marked_is_in(mh_span bytes, int64_t first, int64_t end) {
    for (size_t at = 0; at + MARK_SIZE <= bytes.size; at++) {
        const uint8_t *mark = bytes.data + at;
        if (mark[0] != '~' || memcmp(mark, SIGN, SIGN_SIZE) != 0) {
            continue;
        }
        int64_t frame = 0;
        size_t size = SIGN_SIZE;
        for (; size < MARK_SIZE && mark[size] >= '0' && mark[size] <= '9'; size++) {
            frame = 10 * frame + mark[size] - '0';
        }
        if (size == MARK_SIZE && frame >= first && frame < end) {
            return true;
        }
    }
    return false;
}

bool marked_is_on_disk(const char *path, int64_t first, int64_t end) {
    bool is_there = false;
    if (mh_file_stat(path).kind != MH_FILE_FOLDER) {
        mh_bytes bytes = {0};
        mh_file_read(path, SIZE_MAX, &bytes, NULL);
        is_there = marked_is_in(mh_bytes_span(&bytes), first, end);
        MH_RELEASE(&bytes);
        return is_there;
    }
    mh_strings names = {0};
    REQUIRE(mh_folder_list(path, &names, NULL));
    MH_EACH (char *const, name, &names) {
        char *inner = mh_path_join(path, *name);
        is_there = is_there || marked_is_on_disk(inner, first, end);
        free(inner);
    }
    mh_strings_release(&names);
    return is_there;
}
