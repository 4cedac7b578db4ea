#include "platform/privacy.h"

#include <errno.h>
#include <glob.h>
#include <unistd.h>

bool mh_privacy_refuses_microphone(mh_error *cause) {
    glob_t devices;
    if (glob("/dev/snd/pcmC*D*c", 0, NULL, &devices) != 0) {
        return false;
    }
    bool is_refused = true;
    for (size_t i = 0; i < devices.gl_pathc && is_refused; i++) {
        is_refused = access(devices.gl_pathv[i], R_OK | W_OK) != 0 && errno == EACCES;
    }
    if (is_refused) {
        mh_error_set(cause, "this user may not open %s", devices.gl_pathv[0]);
    }
    globfree(&devices);
    return is_refused;
}
