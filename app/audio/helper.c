#include "audio/helper.h"

#include "platform/folders.h"
#include "platform/system.h"

enum {
    /* Starting probes every device, and may wake a wireless one. */
    LONGEST_START_MS = 30000,
    /* The helper reports a stalled device sooner. This is for one that hangs itself. */
    LONGEST_SILENCE_MS = 8000
};

static bool fail(mh_device_error *error, mh_device_failure failure, const char *cause) {
    error->failure = failure;
    return MH_FAIL(&error->cause, "%s", cause);
}

static bool is_wanted(mh_audio_helper *helper) {
    mh_cancel_check check = helper->cancel_check;
    helper->is_cancelled = helper->is_cancelled || (check.lasts && !check.lasts(check.context));
    return !helper->is_cancelled;
}

static bool may_wait(void *context) {
    mh_audio_helper *helper = context;
    return is_wanted(helper) && mh_clock_now() < helper->deadline;
}

static mh_cancel_check begin_wait(mh_audio_helper *helper) {
    helper->deadline = mh_clock_now() + (helper->is_ready ? LONGEST_SILENCE_MS : LONGEST_START_MS);
    return (mh_cancel_check){may_wait, helper};
}

static bool report_silence(const mh_audio_helper *helper, mh_device_error *error) {
    if (helper->is_cancelled) {
        return fail(error, MH_DEVICE_CANCELLED, "it was cancelled");
    }
    /* Drivers do either when a device goes away under them. */
    return fail(error, helper->is_ready ? MH_DEVICE_LOST : MH_DEVICE_BROKEN,
                mh_clock_now() < helper->deadline ? "the sound driver stopped"
                                                  : "the sound driver does not answer");
}

bool mh_audio_helper_send(mh_audio_helper *helper, const mh_audio_message *message,
                          mh_device_error *error) {
    mh_span bytes = {(const uint8_t *)message, sizeof *message};
    return mh_process_send(helper->process, bytes, begin_wait(helper)) ||
           report_silence(helper, error);
}

bool mh_audio_helper_receive(mh_audio_helper *helper, mh_audio_message *message,
                             mh_device_error *error) {
    if (!is_wanted(helper) ||
        !mh_process_receive(helper->process, message, sizeof *message, begin_wait(helper))) {
        return report_silence(helper, error);
    }
    if (message->kind != MH_AUDIO_SAMPLES) {
        message->text[sizeof message->text - 1] = 0;
    }
    helper->is_ready |= message->kind == MH_AUDIO_READY;
    return message->kind != MH_AUDIO_FAILED || fail(error, message->failure, message->text);
}

bool mh_audio_helper_start(mh_audio_helper *helper, mh_audio_message_kind kind, const char *name,
                           mh_cancel_check cancel_check, mh_device_error *error) {
    *error = (mh_device_error){0};
    *helper = (mh_audio_helper){.cancel_check = cancel_check};
    char *path = mh_path_in_installation("bin/" AUDIO_PROGRAM);
    helper->process =
        mh_process_start((const char *[]){path, "--serve", NULL}, MH_STREAMS_PIPED, &error->cause);
    free(path);
    if (!helper->process) {
        error->failure = MH_DEVICE_BROKEN;
        return false;
    }
    mh_audio_message message = {.kind = kind};
    snprintf(message.text, sizeof message.text, "%s", name ? name : "");
    return mh_audio_helper_send(helper, &message, error);
}

void mh_audio_helper_stop(mh_audio_helper *helper) {
    mh_process_close(helper->process);
    helper->process = NULL;
}
