/* Control characters, which XML forbids. They come along with text that is pasted from a PDF, and
 * Xournal++ writes them as they are, Xournal as references such as &#xc;. */
#ifndef EXCHANGE_CONTROLS_H
#define EXCHANGE_CONTROLS_H

#include "exchange/buffer.h"

enum {
    CONTROL_REFERENCE_BYTES = 6 /* at most */
};

bool is_ascii(mh_blob text);
/* Returns how many it found. If any, `mended` holds the text with a space for each. */
size_t controls_blank(mh_blob text, buffer *mended);

#endif
