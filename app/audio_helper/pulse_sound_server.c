#include "audio_helper/device_names.h"
#include "audio_helper/sound_server.h"

#include <pulse/pulseaudio.h>

typedef struct source {
    uint32_t index;
    char *id;
} source;

static struct {
    pa_mainloop *loop;
    pa_context *context;
    char *default_id;
    mh_strings names;
    MH_ARRAY(source) sources; /* for each name */
    uint32_t chosen;
    bool has_lost_chosen;
} server = {.chosen = PA_INVALID_INDEX};

static void await(pa_operation *operation) {
    while (operation && pa_operation_get_state(operation) == PA_OPERATION_RUNNING &&
           pa_mainloop_iterate(server.loop, 1, NULL) >= 0) {
    }
    if (operation) {
        pa_operation_unref(operation);
    }
}

static void on_server(pa_context *context, const pa_server_info *info, void *data) {
    (void)context, (void)data;
    if (info && info->default_source_name) {
        server.default_id = mh_string_copy(info->default_source_name);
    }
}

/* The default of a machine that has no microphone. A virtual sink's monitor is someone's choice. */
static bool is_speaker_monitor(const pa_source_info *info) {
    return info->monitor_of_sink != PA_INVALID_INDEX &&
           (mh_string_starts_with(info->name, "alsa_output.") ||
            mh_string_starts_with(info->name, "bluez_") ||
            mh_string_starts_with(info->name, "auto_null"));
}

static void on_source(pa_context *context, const pa_source_info *info, int is_end, void *data) {
    (void)context, (void)data;
    if (is_end) {
        return;
    }
    if (server.default_id && mh_string_equals(info->name, server.default_id) &&
        !is_speaker_monitor(info)) {
        MH_INSERT(&server.names, 0, mh_string_copy(""));
        MH_INSERT(&server.sources, 0, (source){info->index, mh_string_copy(info->name)});
    }
    char *name = info->monitor_of_sink == PA_INVALID_INDEX
                     ? mh_device_name(info->description ? info->description : info->name, false,
                                      &server.names)
                     : NULL;
    if (name) {
        MH_PUSH(&server.names, name);
        MH_PUSH(&server.sources, (source){info->index, mh_string_copy(info->name)});
    }
}

static void on_event(pa_context *context, pa_subscription_event_type_t type, uint32_t index,
                     void *data) {
    (void)context, (void)data;
    server.has_lost_chosen |= index == server.chosen && (type & PA_SUBSCRIPTION_EVENT_TYPE_MASK) ==
                                                            PA_SUBSCRIPTION_EVENT_REMOVE;
}

bool mh_sound_server_connect(void) {
    server.loop = mh_or_abort(pa_mainloop_new());
    server.context = pa_context_new(pa_mainloop_get_api(server.loop), "Manyhands");
    if (!server.context ||
        pa_context_connect(server.context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL) < 0) {
        return false;
    }
    for (pa_context_state_t state;
         (state = pa_context_get_state(server.context)) != PA_CONTEXT_READY;) {
        if (!PA_CONTEXT_IS_GOOD(state) || pa_mainloop_iterate(server.loop, 1, NULL) < 0) {
            return false;
        }
    }
    pa_context_set_subscribe_callback(server.context, on_event, NULL);
    await(pa_context_subscribe(server.context, PA_SUBSCRIPTION_MASK_SOURCE, NULL, NULL));
    await(pa_context_get_server_info(server.context, on_server, NULL));
    await(pa_context_get_source_info_list(server.context, on_source, NULL));
    return true;
}

void mh_sound_server_list(mh_strings *names) {
    MH_EACH (char *, name, &server.names) {
        MH_PUSH(names, mh_string_copy(*name));
    }
}

bool mh_sound_server_choose(const char *name) {
    for (size_t i = 0; i < server.names.count; i++) {
        if (mh_string_equals(server.names.items[i], name)) {
            server.chosen = server.sources.items[i].index;
            setenv("PULSE_SOURCE", server.sources.items[i].id, 1);
            setenv("PIPEWIRE_NODE", server.sources.items[i].id, 1);
            return true;
        }
    }
    return false;
}

bool mh_sound_server_has_lost_microphone(void) {
    while (server.chosen != PA_INVALID_INDEX && pa_mainloop_iterate(server.loop, 0, NULL) > 0) {
    }
    return server.has_lost_chosen;
}
