#include "rig/sound.h"

#include "base/bytes.h"
#include "rig/fail.h"
#include "rig/scratch.h"
#include "rig/wait.h"

#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define RAW "--raw", "--format=s16le", "--rate=48000", "--channels=1"
/* Named as a card's would be. */
#define SPEAKER "alsa_output.speaker"
#define RIG_CLIENT "--client-name=rig"

enum {
    BYTES_PER_MS = 96
};

struct sound_recorder {
    int pipe;
    pthread_mutex_t lock;
    mh_bytes bytes;
    double since;
    sound_samples copy;
};

static process *server;
static const char *microphone_module;

static const char *fresh_path(const char *ending) {
    static int count;
    return scratch_path(scratch_format("sound-%d.%s", ++count, ending));
}

/* Without rewinds a null sink works at most 50 ms ahead, and not 2 s. Returns its module. */
static const char *add_device(const char *name) {
    return shell(scratch_format(
        "pactl load-module module-null-sink sink_name=%s rate=48000 norewinds=1", name));
}

void sound_plug_microphone(void) {
    microphone_module = add_device("microphone");
    shell("pactl set-default-source microphone.monitor");
}

void sound_unplug_microphone(void) {
    shell(scratch_format("pactl unload-module %s", microphone_module));
}

void sound_plug_headset(void) {
    add_device("headset");
    shell("pactl load-module module-remap-source master=headset.monitor "
          "source_properties=device.description=" SOUND_HEADSET);
}

void sound_start(void) {
    const char *socket = scratch_path("pulse.socket");
    setenv("PULSE_SERVER", scratch_format("unix:%s", socket), 1);
    setenv("PULSE_COOKIE", scratch_path("pulse.cookie"), 1);
    setenv("PULSE_RUNTIME_PATH", scratch_path("pulse"), 1);
    setenv("PULSE_STATE_PATH", scratch_path("pulse"), 1);
    server = process_start(
        WORDS("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
              "--disable-shm", "--realtime=no", "--high-priority=no", "-L",
              scratch_format("module-native-protocol-unix auth-anonymous=1 socket=%s", socket)),
        NULL, scratch_path("pulse.log"));
    WAIT_UNTIL(process_has_ended(server) || process_run(WORDS("pactl", "info")).status == 0);
    RIG_REQUIRE(!process_has_ended(server), "pulseaudio: %s", read_text(scratch_path("pulse.log")));
    add_device(SPEAKER);
    shell("pactl set-default-sink " SPEAKER);
    sound_plug_microphone();
}

void sound_stop(void) {
    process_signal(server, SIGKILL);
    process_wait(server);
}

static bool has_others(const char *streams) {
    return shell(scratch_format("pactl list %s | grep 'application.name' | grep -v '\"rig\"' || :",
                                streams))[0];
}

bool sound_microphone_is_open(void) {
    return has_others("source-outputs");
}

bool sound_speaker_is_open(void) {
    return has_others("sink-inputs");
}

static void run_to_success(const char *const *words) {
    outcome result = process_run(words);
    RIG_REQUIRE(result.status == 0, "%s: %s", words[0], result.err);
}

void sound_append_file(sound_samples *samples, const char *path) {
    const char *raw = fresh_path("raw");
    run_to_success(WORDS("ffmpeg", "-nostdin", "-v", "error", "-i", path, "-vn", "-f", "s16le",
                         "-ar", "48000", "-ac", "1", raw));
    FILE *file = fopen(raw, "rbe");
    RIG_REQUIRE(file, "cannot read %s", raw);
    for (int16_t sample; fread(&sample, sizeof sample, 1, file) == 1;) {
        MH_PUSH(samples, sample);
    }
    fclose(file);
}

void sound_append_speech(sound_samples *samples, const char *text) {
    const char *wav = fresh_path("wav");
    run_to_success(WORDS("espeak-ng", "-w", wav, text));
    sound_append_file(samples, wav);
}

const char *sound_write_wav(const char *name, const sound_samples *samples) {
    uint32_t size = (uint32_t)(samples->count * sizeof *samples->items);
    const struct {
        char riff[4];
        uint32_t riff_size;
        char wave_format[8];
        uint32_t format_size;
        uint16_t pcm, channels;
        uint32_t rate, bytes_per_second;
        uint16_t frame_bytes, bits;
        char data[4];
        uint32_t data_size;
    } header = {"RIFF", size + 36, "WAVEfmt ", 16, 1, 1, 48000, 96000, 2, 16, "data", size};
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wbe");
    RIG_REQUIRE(file && fwrite(&header, sizeof header, 1, file) == 1 &&
                    fwrite(samples->items, 1, size, file) == size && fclose(file) == 0,
                "cannot write %s", path);
    return path;
}

process *sound_play_into_microphone(const char *wav) {
    return process_start(WORDS("paplay", RIG_CLIENT, "--device=microphone", wav), NULL, NULL);
}

process *sound_play_into_headset(const char *wav) {
    return process_start(WORDS("paplay", RIG_CLIENT, "--device=headset", wav), NULL, NULL);
}

/* A null sink runs on the monotonic clock, so the promptest arrival dates all the samples. */
static void *collect(void *context) {
    sound_recorder *recorder = context;
    uint8_t part[1 << 16];
    for (ssize_t size; (size = read(recorder->pipe, part, sizeof part)) > 0;) {
        pthread_mutex_lock(&recorder->lock);
        mh_bytes_append(&recorder->bytes, part, (size_t)size);
        recorder->since =
            fmin(recorder->since, clock_ms() - (double)recorder->bytes.count / BYTES_PER_MS);
        pthread_mutex_unlock(&recorder->lock);
    }
    return NULL;
}

static sound_recorder *record(const char *device) {
    const char *path = fresh_path("fifo");
    RIG_REQUIRE(mkfifo(path, 0600) == 0, "cannot make %s", path);
    sound_recorder *recorder = scratch_keep(MH_NEW(sound_recorder));
    recorder->pipe = open(path, O_RDWR | O_CLOEXEC);
    recorder->since = HUGE_VAL;
    pthread_mutex_init(&recorder->lock, NULL);
    pthread_t thread;
    RIG_REQUIRE(pthread_create(&thread, NULL, collect, recorder) == 0, "cannot start a thread");
    pthread_detach(thread);
    process_start(WORDS("parec", RIG_CLIENT, RAW, "--latency-msec=10", "--device", device), path,
                  NULL);
    WAIT_UNTIL(sound_recorded(recorder)->count > 0);
    return recorder;
}

sound_recorder *sound_record_speaker(void) {
    return record(SPEAKER ".monitor");
}

sound_recorder *sound_record_microphone(void) {
    return record("microphone.monitor");
}

const sound_samples *sound_recorded(sound_recorder *recorder) {
    sound_samples *copy = &recorder->copy;
    pthread_mutex_lock(&recorder->lock);
    copy->count = recorder->bytes.count / sizeof *copy->items;
    if (copy->count) {
        MH_RESERVE(copy, copy->count);
        memcpy(copy->items, recorder->bytes.items, copy->count * sizeof *copy->items);
    }
    pthread_mutex_unlock(&recorder->lock);
    return copy;
}

double sound_recorded_since(sound_recorder *recorder) {
    pthread_mutex_lock(&recorder->lock);
    double since = recorder->since;
    pthread_mutex_unlock(&recorder->lock);
    return since;
}
