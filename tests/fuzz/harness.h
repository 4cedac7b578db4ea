/* Reading any bytes with a format plugin, against a host that keeps nothing and checks all. */
#ifndef FUZZ_TRIAL_H
#define FUZZ_TRIAL_H

#include <manyhands/plugin.h>

/* Returns the reader's status. Aborts if the reader fails without a cause, says anything that is
 * not UTF-8, or adds a point that no board would take. */
mh_status harness_read(const mh_file_format *format, const uint8_t *bytes, size_t size);

#endif
