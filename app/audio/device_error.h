/* Why a microphone or speaker cannot be used. */
#ifndef MH_AUDIO_DEVICE_ERROR_H
#define MH_AUDIO_DEVICE_ERROR_H

#include "base/error.h"

typedef enum mh_device_failure {
    MH_DEVICE_NO_FAILURE,
    MH_DEVICE_MISSING,   /* there is none, or none of that name */
    MH_DEVICE_REFUSED,   /* by a privacy setting or a permission */
    MH_DEVICE_BUSY,      /* another program has it to itself */
    MH_DEVICE_LOST,      /* it was unplugged, or stalled, while it was open */
    MH_DEVICE_BROKEN,    /* the driver failed, hung or crashed, or manyhands-audio is missing */
    MH_DEVICE_CANCELLED, /* by the caller's cancel check */
} mh_device_failure;

typedef struct mh_device_error {
    mh_device_failure failure;
    mh_error cause; /* in English, for a log */
} mh_device_error;

#endif
