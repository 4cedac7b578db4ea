/* Legacy encodings, through the system's own tables. */
#ifndef EXCHANGE_CODEPAGE_H
#define EXCHANGE_CODEPAGE_H

#include "exchange/buffer.h"

/* Appends `text` as UTF-8. False if the encoding, such as "Shift_JIS", is unknown or is not that of
 * the text. */
bool codepage_decode(const char *encoding, mh_blob text, buffer *utf8);

#endif
