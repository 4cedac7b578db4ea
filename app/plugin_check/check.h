/* `plugin check`: exercises a plugin in the real host, on a board of its own. */
#ifndef MH_PLUGIN_CHECK_CHECK_H
#define MH_PLUGIN_CHECK_CHECK_H

#include <stddef.h>

/* Prints each problem on stderr and returns how many there are. `activity` says all along what is
 * being tried, for whoever finds this process dead. Files go in `folder`, which the caller removes.
 */
size_t mh_plugin_check_run(const char *library, const char *folder, char *activity, size_t size);

#endif
