/* manyhands-audio: lists the microphones, records from one, or plays. See audio/protocol.h.
 * Sound drivers hang, crash and print, and PortAudio sees a new device only when it starts anew. */
#include "audio_helper/devices.h"
#include "audio_helper/sound_server.h"
#include "audio_helper/stream.h"
#include "platform/helper_process.h"

#include <string.h>

static FILE *from_parent, *to_parent;

static bool receive(mh_audio_message *message) {
    return fread(message, sizeof *message, 1, from_parent) == 1;
}

static bool send_message(const mh_audio_message *message) {
    return fwrite(message, sizeof *message, 1, to_parent) == 1 && fflush(to_parent) == 0;
}

static bool send_text(mh_audio_message_kind kind, mh_device_failure failure, const char *text) {
    mh_audio_message message = {.kind = kind, .failure = failure};
    snprintf(message.text, sizeof message.text, "%s", text);
    return send_message(&message);
}

static void list(void) {
    mh_strings names = {0};
    mh_devices_list_microphones(&names);
    MH_EACH (char *, name, &names) {
        send_text(MH_AUDIO_NAME, MH_DEVICE_NO_FAILURE, *name);
    }
    send_text(MH_AUDIO_READY, MH_DEVICE_NO_FAILURE, "");
    mh_strings_release(&names);
}

static void record(mh_stream *stream) {
    mh_audio_message message = {.kind = MH_AUDIO_SAMPLES};
    while (mh_stream_read(stream, &message) && !mh_sound_server_has_lost_microphone() &&
           send_message(&message)) {
    }
}

static void play(mh_stream *stream) {
    mh_audio_message message;
    while (receive(&message)) {
        mh_audio_message room = {.kind = MH_AUDIO_READY};
        if (message.kind == MH_AUDIO_SAMPLES) {
            mh_stream_write(stream, &message);
        } else if (!mh_stream_await_room(stream, message.kind == MH_AUDIO_FLUSH, &room) ||
                   !send_message(&room)) {
            return;
        }
    }
}

static void use_device(bool is_input, const char *name) {
    mh_device_error error;
    mh_stream *stream = mh_stream_open(is_input, name, &error);
    if (!stream) {
        send_text(MH_AUDIO_FAILED, error.failure, error.cause.message);
        return;
    }
    send_text(MH_AUDIO_READY, MH_DEVICE_NO_FAILURE, "");
    (is_input ? record : play)(stream);
    send_text(MH_AUDIO_FAILED, MH_DEVICE_LOST, "the device was unplugged, or has stalled");
}

int main(int argc, char **argv) {
    if (argc != 2 || strcmp(argv[1], "--serve") != 0) {
        fputs("manyhands-audio is a part of Manyhands, which starts it when it is needed.\n",
              stderr);
        return 2;
    }
    mh_helper_process_start();
    mh_audio_message request;
    if (!mh_helper_process_take_pipes(&from_parent, &to_parent) || !receive(&request)) {
        return 1;
    }
    request.text[sizeof request.text - 1] = 0;
    PaError result = Pa_Initialize();
    if (result != paNoError) {
        send_text(MH_AUDIO_FAILED, MH_DEVICE_BROKEN, Pa_GetErrorText(result));
    } else if (request.kind == MH_AUDIO_LIST) {
        list();
    } else {
        use_device(request.kind == MH_AUDIO_RECORD, request.text);
    }
    /* Closing a device that has gone can hang. */
    _Exit(0);
}
