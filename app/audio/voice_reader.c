#include "audio/voice_reader.h"

#include "audio/codec.h"
#include "session/voice.h"

#include <manyhands/geometry.h>
#include <string.h>

enum {
    /* Each reading opens the file. */
    READ_AHEAD_FRAMES = 10000 / MH_AUDIO_FRAME_MS,
    /* After a jump a decoder needs 80 ms to settle (RFC 7845, section 4.6). */
    PRE_ROLL_FRAMES = 4,
    /* So that a small step back reads nothing again. */
    READ_BEHIND_FRAMES = 1000 / MH_AUDIO_FRAME_MS,
    /* Only a damaged file has more at one moment. */
    MAX_TRACKS = 32
};

/* A recording that is being decoded. */
typedef struct track {
    mh_recording_id recording;
    mh_audio_decoder *decoder;
    int64_t next; /* the frame that follows on */
} track;

struct mh_voice_reader {
    mh_origin origin;
    mh_voice voice; /* the frames from `first` to before `end`, by number */
    int64_t first, end;
    MH_ARRAY(track) tracks;
    int64_t mixed_number; /* -1 before the first */
    int16_t mixed[MH_AUDIO_FRAME_SAMPLES];
    bool has_failed;
    mh_error failure;
};

mh_voice_reader *mh_voice_reader_create(mh_origin origin) {
    mh_voice_reader *reader = MH_NEW(mh_voice_reader);
    reader->origin = origin;
    reader->mixed_number = -1;
    return reader;
}

/* Those whose last frame was not the one before `number`. */
static void drop_tracks(mh_voice_reader *reader, int64_t number) {
    for (size_t i = reader->tracks.count; i-- > 0;) {
        if (reader->tracks.items[i].next != number) {
            mh_audio_decoder_destroy(reader->tracks.items[i].decoder);
            MH_REMOVE(&reader->tracks, i);
        }
    }
}

void mh_voice_reader_destroy(mh_voice_reader *reader) {
    if (reader) {
        drop_tracks(reader, -1);
        MH_RELEASE(&reader->tracks);
        mh_voice_release(&reader->voice);
        free(reader);
    }
}

static int compare_numbers(const void *a, const void *b) {
    int64_t first = ((const mh_voice_frame *)a)->number;
    int64_t second = ((const mh_voice_frame *)b)->number;
    return (first > second) - (first < second);
}

static void load_around(mh_voice_reader *reader, int64_t number) {
    reader->first = number > READ_BEHIND_FRAMES ? number - READ_BEHIND_FRAMES : 0;
    reader->end = number + READ_AHEAD_FRAMES;
    mh_time_span span = {reader->first * MH_AUDIO_FRAME_MS, reader->end * MH_AUDIO_FRAME_MS};
    if (!mh_origin_read_voice(reader->origin, span, &reader->voice,
                              reader->has_failed ? &(mh_error){""} : &reader->failure)) {
        reader->has_failed = true;
        mh_voice_clear(&reader->voice);
    }
    MH_SORT(&reader->voice.frames, compare_numbers);
}

static size_t first_frame_from(const mh_voice *voice, int64_t number) {
    size_t low = 0;
    size_t high = voice->frames.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (voice->frames.items[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* NULL if there are too many. */
static track *track_of(mh_voice_reader *reader, mh_recording_id recording) {
    MH_EACH (track, each, &reader->tracks) {
        if (each->recording == recording) {
            return each;
        }
    }
    if (reader->tracks.count == MAX_TRACKS) {
        return NULL;
    }
    MH_PUSH(&reader->tracks, (track){.recording = recording, .decoder = mh_audio_decoder_create()});
    return &MH_LAST(&reader->tracks);
}

static void mix(mh_voice_reader *reader, int64_t number) {
    if (number < reader->first || number >= reader->end) {
        load_around(reader, number);
    }
    drop_tracks(reader, number);
    const mh_voice *voice = &reader->voice;
    int sums[MH_AUDIO_FRAME_SAMPLES] = {0};
    for (size_t i = first_frame_from(voice, number);
         i < voice->frames.count && voice->frames.items[i].number == number; i++) {
        const mh_voice_frame *frame = &voice->frames.items[i];
        track *own = track_of(reader, frame->recording);
        int16_t samples[MH_AUDIO_FRAME_SAMPLES];
        if (own && mh_audio_decode(own->decoder, mh_voice_packet(voice, frame), samples)) {
            own->next = number + 1;
            for (size_t j = 0; j < MH_COUNT(sums); j++) {
                sums[j] += samples[j];
            }
        }
    }
    for (size_t j = 0; j < MH_COUNT(sums); j++) {
        reader->mixed[j] = (int16_t)mh_clamp(sums[j], INT16_MIN, INT16_MAX);
    }
    reader->mixed_number = number;
}

static void go_to(mh_voice_reader *reader, int64_t number) {
    int64_t from = number > PRE_ROLL_FRAMES ? number - PRE_ROLL_FRAMES : 0;
    if (reader->mixed_number >= from && reader->mixed_number <= number) {
        from = reader->mixed_number + 1;
    }
    for (; from <= number; from++) {
        mix(reader, from);
    }
}

void mh_voice_reader_read(mh_voice_reader *reader, int64_t at, int16_t *samples, size_t count) {
    memset(samples, 0, count * sizeof *samples);
    int64_t end = at + (int64_t)count;
    for (int64_t next = at > 0 ? at : 0; next < end;) {
        int64_t skipped = next % MH_AUDIO_FRAME_SAMPLES;
        int64_t rest = MH_AUDIO_FRAME_SAMPLES - skipped;
        int64_t part = end - next < rest ? end - next : rest;
        go_to(reader, next / MH_AUDIO_FRAME_SAMPLES);
        memcpy(samples + (next - at), reader->mixed + skipped, (size_t)part * sizeof *samples);
        next += part;
    }
}

void mh_voice_reader_forget(mh_voice_reader *reader) {
    reader->first = reader->end = 0;
}

bool mh_voice_reader_has_failed(const mh_voice_reader *reader, mh_error *error) {
    if (reader->has_failed && error) {
        *error = reader->failure;
    }
    return reader->has_failed;
}

void mh_voice_reader_source(void *reader, int64_t at, int16_t *samples, size_t count) {
    mh_voice_reader_read(reader, at, samples, count);
}
