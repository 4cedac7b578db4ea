#include "audio_helper/stream.h"

#include "audio_helper/device_clock.h"
#include "audio_helper/devices.h"
#include "audio_helper/ring.h"
#include "platform/privacy.h"
#include "platform/system.h"
#include "platform/thread.h"

#include <errno.h>

enum {
    /* What a speaker's device buffers cannot be taken back at a seek; what waits in the ring can.
     */
    OUTPUT_LATENCY_MS = 50,
    INPUT_LATENCY_MS = 100,
    QUEUE_SAMPLES = 200 * MH_AUDIO_SAMPLES_PER_MS,
    /* Time to make and send the first block after a flush. */
    LEAD_SAMPLES = 5 * MH_AUDIO_SAMPLES_PER_MS,
    /* Waits are counted, so that a suspended machine is not taken for a stalled device. */
    WAIT_MS = 100,
    MAX_WAITS = 30
};

#define WINDOWS_ACCESS_DENIED 0x80070005U
#define WINDOWS_DEVICE_IN_USE 0x8889000AU

struct mh_stream {
    PaStream *device;
    bool is_input;
    int channels;
    double rate, output_latency_ms;
    double step; /* the ring's samples for each one that is taken out of it */

    mh_monitor *monitor; /* for the rest */
    mh_device_clock clock;
    int64_t frames;  /* that the device has given or taken */
    int64_t blocks;  /* that were read from a microphone */
    int64_t written; /* the end of what a speaker's ring holds */
    mh_ring ring;    /* at the rate of whoever writes to it */
};

static void take_input(mh_stream *stream, const int16_t *input, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        int sum = 0;
        for (int channel = 0; input && channel < stream->channels; channel++) {
            sum += *input++;
        }
        *mh_ring_at(&stream->ring, stream->frames + i) = (int16_t)(sum / stream->channels);
    }
}

/* The end of what is read from a speaker's ring for that many frames. */
static int64_t read_end(const mh_stream *stream, int64_t frames) {
    return (int64_t)ceil((double)frames * stream->step) + mh_ring_reach(stream->step);
}

static void pad_to(mh_stream *stream, int64_t position) {
    for (; stream->written < position; stream->written++) {
        *mh_ring_at(&stream->ring, stream->written) = 0;
    }
}

static void give_output(mh_stream *stream, int16_t *output, int64_t count) {
    pad_to(stream, read_end(stream, stream->frames + count));
    for (int64_t frame = stream->frames; frame < stream->frames + count; frame++) {
        int16_t sample =
            mh_ring_resample(&stream->ring, (double)frame * stream->step, stream->step);
        for (int channel = 0; channel < stream->channels; channel++) {
            *output++ = (int16_t)(channel < 2 ? sample : 0);
        }
    }
}

static int on_buffer(const void *input, void *output, unsigned long count,
                     const PaStreamCallbackTimeInfo *times, PaStreamCallbackFlags flags,
                     void *context) {
    mh_stream *stream = context;
    mh_time now = mh_clock_now();
    mh_monitor_enter(stream->monitor);
    if (flags & (paInputOverflow | paOutputUnderflow)) {
        stream->clock.count = 0;
    }
    mh_time heard_at =
        stream->is_input
            ? now - mh_input_latency_ms(times->currentTime, times->inputBufferAdcTime,
                                        (double)count * 1000 / stream->rate)
            : now + mh_output_latency_ms(times->currentTime, times->outputBufferDacTime,
                                         stream->output_latency_ms);
    mh_device_clock_note(&stream->clock, (double)stream->frames * 1000 / stream->rate, heard_at);
    if (stream->is_input) {
        take_input(stream, input, (int64_t)count);
    } else {
        give_output(stream, output, (int64_t)count);
    }
    stream->frames += (int64_t)count;
    mh_monitor_signal(stream->monitor);
    mh_monitor_leave(stream->monitor);
    return paContinue;
}

static PaError start(mh_stream *stream, PaDeviceIndex index, double rate, int channels) {
    const PaDeviceInfo *device = Pa_GetDeviceInfo(index);
    PaStreamParameters wanted = {
        .device = index,
        .channelCount = channels,
        .sampleFormat = paInt16,
        .suggestedLatency = stream->is_input
                                ? INPUT_LATENCY_MS / 1000.0
                                : fmax(OUTPUT_LATENCY_MS / 1000.0, device->defaultLowOutputLatency),
    };
    PaError result = Pa_OpenStream(&stream->device, stream->is_input ? &wanted : NULL,
                                   stream->is_input ? NULL : &wanted, rate,
                                   paFramesPerBufferUnspecified, paDitherOff, on_buffer, stream);
    if (result != paNoError) {
        return result;
    }
    stream->channels = channels;
    stream->rate = rate;
    stream->step = stream->is_input ? rate / MH_AUDIO_RATE : MH_AUDIO_RATE / rate;
    stream->output_latency_ms = 1000 * Pa_GetStreamInfo(stream->device)->outputLatency;
    result = Pa_StartStream(stream->device);
    if (result != paNoError) {
        Pa_CloseStream(stream->device);
    }
    return result;
}

static void explain(PaError result, mh_device_error *error) {
    const PaHostErrorInfo *host = Pa_GetLastHostErrorInfo();
    long code = result == paUnanticipatedHostError ? host->errorCode : 0;
    bool is_refused = code == -EACCES || code == -EPERM || (uint32_t)code == WINDOWS_ACCESS_DENIED;
    bool is_busy =
        result == paDeviceUnavailable || code == -EBUSY || (uint32_t)code == WINDOWS_DEVICE_IN_USE;
    /* The first plain cause stands, whatever other formats are then refused for. */
    if (error->failure == MH_DEVICE_MISSING || is_refused ||
        (is_busy && error->failure == MH_DEVICE_BROKEN)) {
        error->failure = is_refused ? MH_DEVICE_REFUSED
                         : is_busy  ? MH_DEVICE_BUSY
                                    : MH_DEVICE_BROKEN;
        mh_error_set(&error->cause, "%s",
                     code && host->errorText ? host->errorText : Pa_GetErrorText(result));
    }
}

/* Stereo comes first: asked for mono, a driver may give only the left, where there is nothing. */
static bool start_in_any_format(mh_stream *stream, PaDeviceIndex index, mh_device_error *error) {
    const PaDeviceInfo *device = Pa_GetDeviceInfo(index);
    int most = stream->is_input ? device->maxInputChannels : device->maxOutputChannels;
    const double rates[] = {MH_AUDIO_RATE, device->defaultSampleRate};
    const int channels[] = {2, 1, most};
    for (size_t i = 0; i < MH_COUNT(channels); i++) {
        for (size_t j = 0; j < MH_COUNT(rates) && channels[i] <= most; j++) {
            PaError result = start(stream, index, rates[j], channels[i]);
            if (result == paNoError) {
                return true;
            }
            explain(result, error);
        }
    }
    return false;
}

mh_stream *mh_stream_open(bool is_input, const char *name, mh_device_error *error) {
    mh_stream *stream = MH_NEW(mh_stream);
    stream->is_input = is_input;
    stream->monitor = mh_monitor_create();
    error->failure = MH_DEVICE_MISSING;
    mh_error_set(&error->cause, "there is no %s%s%s", is_input ? "microphone" : "speaker",
                 name[0] ? " named " : "", name);
    mh_device_indexes ways = {0};
    mh_devices_find(is_input, name, &ways);
    bool is_started = false;
    for (size_t i = 0; i < ways.count && !is_started; i++) {
        is_started = start_in_any_format(stream, ways.items[i], error);
    }
    MH_RELEASE(&ways);
    if (is_started) {
        return stream;
    }
    /* PortAudio leaves out the devices that it may not open. */
    if (is_input && mh_privacy_refuses_microphone(&error->cause)) {
        error->failure = MH_DEVICE_REFUSED;
    }
    mh_monitor_destroy(stream->monitor);
    free(stream);
    return NULL;
}

/* Inside the monitor. */
static bool await_buffer(mh_stream *stream) {
    int64_t before = stream->frames;
    for (int waits = 0; stream->frames == before && waits < MAX_WAITS; waits++) {
        mh_monitor_wait(stream->monitor, WAIT_MS);
    }
    return stream->frames != before;
}

bool mh_stream_read(mh_stream *stream, mh_audio_message *message) {
    double block_frames = MH_AUDIO_FRAME_SAMPLES * stream->step;
    double reach = (double)mh_ring_reach(stream->step);
    mh_monitor_enter(stream->monitor);
    bool is_running = true;
    while (is_running &&
           (double)stream->frames < (double)(stream->blocks + 1) * block_frames + reach) {
        is_running = await_buffer(stream);
    }
    while ((double)stream->blocks * block_frames - reach <
           (double)(stream->frames - MH_RING_SAMPLES)) {
        stream->blocks++;
    }
    if (is_running) {
        double first = (double)stream->blocks * block_frames;
        for (int i = 0; i < MH_AUDIO_FRAME_SAMPLES; i++) {
            message->samples[i] =
                mh_ring_resample(&stream->ring, first + i * stream->step, stream->step);
        }
        message->heard_at =
            mh_device_clock_time(&stream->clock, (double)stream->blocks++ * MH_AUDIO_FRAME_MS);
    }
    mh_monitor_leave(stream->monitor);
    return is_running;
}

/* Cuts off what the device has not taken yet, without a click. */
static void fade_out(mh_stream *stream) {
    int64_t taken = read_end(stream, stream->frames);
    pad_to(stream, taken + LEAD_SAMPLES);
    stream->written = taken + LEAD_SAMPLES;
    for (int i = 0; i < LEAD_SAMPLES; i++) {
        int16_t *sample = mh_ring_at(&stream->ring, taken + i);
        *sample = (int16_t)(*sample * (LEAD_SAMPLES - i) / LEAD_SAMPLES);
    }
}

bool mh_stream_await_room(mh_stream *stream, bool flush, mh_audio_message *message) {
    mh_monitor_enter(stream->monitor);
    if (flush) {
        fade_out(stream);
    }
    bool is_running = true;
    while (is_running && (!stream->frames ||
                          stream->written - read_end(stream, stream->frames) > QUEUE_SAMPLES)) {
        is_running = await_buffer(stream);
    }
    if (is_running) {
        bool is_empty = stream->written <= read_end(stream, stream->frames);
        message->position = stream->written + (is_empty ? LEAD_SAMPLES : 0);
        message->heard_at = mh_device_clock_time(&stream->clock, (double)message->position /
                                                                     MH_AUDIO_SAMPLES_PER_MS);
    }
    mh_monitor_leave(stream->monitor);
    return is_running;
}

void mh_stream_write(mh_stream *stream, const mh_audio_message *message) {
    mh_monitor_enter(stream->monitor);
    pad_to(stream, message->position);
    for (; stream->written < message->position + MH_AUDIO_FRAME_SAMPLES; stream->written++) {
        *mh_ring_at(&stream->ring, stream->written) =
            message->samples[stream->written - message->position];
    }
    mh_monitor_leave(stream->monitor);
}
