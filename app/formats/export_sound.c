/* Spans of a session's voice, end to end, as a WebM file. */
#include "audio/codec.h"
#include "audio/voice_reader.h"
#include "film/webm.h"
#include "formats/format_job.h"
#include "session/voice.h"

enum {
    PART_MS = 30000
};

typedef struct sound_writer {
    mh_exporter *exporter;
    mh_webm *webm;
    int64_t written_ms;
    mh_voice part;
    mh_voice_reader *reader;
    mh_audio_encoder *encoder;
} sound_writer;

static void add_packet(sound_writer *self, mh_span packet) {
    mh_webm_add_sound(self->webm, self->written_ms, packet);
    self->written_ms += MH_VOICE_FRAME_MS;
}

static bool is_one_recording(const mh_voice *voice, mh_time_span span) {
    return (int64_t)voice->frames.count * MH_VOICE_FRAME_MS == span.end - span.start &&
           voice->frames.items[0].recording == MH_LAST(&voice->frames).recording;
}

/* The packets go in as they are, which is quick and loses nothing, unless they must be mixed. */
static bool add_part(sound_writer *self, mh_time_span span) {
    mh_error *cause = &self->exporter->format_job.cause;
    if (!mh_origin_read_voice(self->exporter->origin, span, &self->part, cause)) {
        return false;
    }
    if (is_one_recording(&self->part, span)) {
        MH_EACH (const mh_voice_frame, frame, &self->part.frames) {
            add_packet(self, mh_voice_packet(&self->part, frame));
        }
        return true;
    }
    for (int64_t at = span.start; at < span.end; at += MH_VOICE_FRAME_MS) {
        int16_t samples[MH_AUDIO_FRAME_SAMPLES];
        mh_voice_reader_read(self->reader, at * MH_AUDIO_SAMPLES_PER_MS, samples,
                             MH_COUNT(samples));
        add_packet(self, mh_audio_encode(self->encoder, samples));
    }
    return !mh_voice_reader_has_failed(self->reader, cause);
}

mh_status mh_export_write_sound(mh_exporter *exporter, const mh_time_spans *spans, mh_bytes *file) {
    mh_webm_description description = {.has_sound = true,
                                       .sound_delay = MH_AUDIO_CODEC_DELAY_SAMPLES};
    sound_writer self = {.exporter = exporter,
                         .webm = mh_webm_begin(&description, mh_webm_output_to_memory(file)),
                         .reader = mh_voice_reader_create(exporter->origin),
                         .encoder = mh_audio_encoder_create()};
    mh_status status = MH_OK;
    MH_EACH (const mh_time_span, span, spans) {
        for (int64_t at = span->start; at < span->end && status == MH_OK; at += PART_MS) {
            mh_time_span part = {at, at + PART_MS < span->end ? at + PART_MS : span->end};
            status = add_part(&self, part) ? mh_format_job_check(&exporter->format_job)
                                           : MH_ERROR_INVALID;
        }
    }
    mh_webm_finish(self.webm, self.written_ms);
    mh_webm_destroy(self.webm);
    mh_audio_encoder_destroy(self.encoder);
    mh_voice_reader_destroy(self.reader);
    mh_voice_release(&self.part);
    return status;
}
