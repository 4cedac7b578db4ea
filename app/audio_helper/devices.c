#include "audio_helper/devices.h"

#include "audio_helper/device_names.h"
#include "audio_helper/sound_server.h"

/* WASAPI has whole names and exact times. MME works with nearly any driver. */
static const PaHostApiTypeId host_apis[] = {paWASAPI, paMME, paALSA};

static const PaHostApiInfo *host_api(PaHostApiTypeId type) {
    PaHostApiIndex index = Pa_HostApiTypeIdToHostApiIndex(type);
    return index < 0 ? NULL : Pa_GetHostApiInfo(index);
}

static void find_defaults(bool is_input, mh_device_indexes *found) {
    for (size_t i = 0; i < MH_COUNT(host_apis); i++) {
        const PaHostApiInfo *api = host_api(host_apis[i]);
        if (api && (is_input ? api->defaultInputDevice : api->defaultOutputDevice) != paNoDevice) {
            MH_PUSH(found, is_input ? api->defaultInputDevice : api->defaultOutputDevice);
        }
    }
}

static void list_inputs(PaHostApiTypeId type, mh_strings *names, mh_device_indexes *indexes) {
    bool is_mapper = type == paMME; /* its first is the default under another name */
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        const PaDeviceInfo *device = Pa_GetDeviceInfo(index);
        if (device->maxInputChannels <= 0 || Pa_GetHostApiInfo(device->hostApi)->type != type) {
            continue;
        }
        char *name = is_mapper ? NULL : mh_device_name(device->name, type == paALSA, names);
        is_mapper = false;
        if (name) {
            MH_PUSH(names, name);
            MH_PUSH(indexes, index);
        }
    }
}

/* ALSA's ways to a sound server, if one is running. */
static bool find_server(mh_device_indexes *found) {
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        const PaDeviceInfo *device = Pa_GetDeviceInfo(index);
        if (device->maxInputChannels > 0 && (mh_string_equals(device->name, "pulse") ||
                                             mh_string_equals(device->name, "pipewire"))) {
            MH_PUSH(found, index);
        }
    }
    if (found->count && !mh_sound_server_connect()) {
        found->count = 0;
    }
    return found->count > 0;
}

void mh_devices_list_microphones(mh_strings *names) {
    mh_device_indexes indexes = {0};
    if (find_server(&indexes)) {
        mh_sound_server_list(names);
        MH_RELEASE(&indexes);
        return;
    }
    for (size_t i = 0; i < MH_COUNT(host_apis) && !names->count; i++) {
        list_inputs(host_apis[i], names, &indexes);
    }
    indexes.count = 0;
    find_defaults(true, &indexes);
    if (indexes.count) {
        MH_INSERT(names, 0, mh_string_copy(""));
    }
    MH_RELEASE(&indexes);
}

void mh_devices_find(bool is_input, const char *name, mh_device_indexes *found) {
    if (is_input && find_server(found)) {
        found->count = mh_sound_server_choose(name) ? found->count : 0;
        return;
    }
    if (!name[0]) {
        find_defaults(is_input, found);
        return;
    }
    for (size_t i = 0; i < MH_COUNT(host_apis); i++) {
        mh_strings names = {0};
        mh_device_indexes indexes = {0};
        list_inputs(host_apis[i], &names, &indexes);
        for (size_t j = 0; j < names.count; j++) {
            if (mh_string_equals(names.items[j], name)) {
                MH_PUSH(found, indexes.items[j]);
            }
        }
        mh_strings_release(&names);
        MH_RELEASE(&indexes);
    }
}
