/* What the system keeps from programs. Any thread. */
#ifndef MH_PLATFORM_PRIVACY_H
#define MH_PLATFORM_PRIVACY_H

#include "base/error.h"

/* Whether a setting or a permission is known to keep the microphones from this user's programs.
 * Sets `cause` only then. */
bool mh_privacy_refuses_microphone(mh_error *cause);

#endif
