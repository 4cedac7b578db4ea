/* The plugins that are built in, but came as packages in release 1. Its scripts may install,
 * disable, enable and remove them, so they can be turned off: by a file plugins/ID.disabled in the
 * user's or the machine's folder. */
#ifndef MH_PACKAGE_FORMER_PACKAGES_H
#define MH_PACKAGE_FORMER_PACKAGES_H

#include "base/error.h"
#include "base/strings.h"

bool mh_plugin_was_package(const char *id);
/* The id of the one whose library or package that is, by its name; NULL for any other. */
const char *mh_former_package_at(const char *path);

bool mh_former_package_enable(const char *folder, const char *id, bool enabled, mh_error *error);
/* The ids of those that are off for this user. */
mh_strings mh_former_packages_disabled(const char *home);
/* Whether a built-in library is one of them. */
bool mh_builtin_is_disabled(const mh_strings *disabled, const char *library);

#endif
