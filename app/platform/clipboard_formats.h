/* The forms that things take on the systems' clipboards. Any thread. */
#ifndef MH_PLATFORM_CLIPBOARD_FORMATS_H
#define MH_PLATFORM_CLIPBOARD_FORMATS_H

#include "platform/clipboard.h"

/* Appends the paths in a text/uri-list or in GNOME's variant, whose first line is a verb. Files on
 * other hosts and all other addresses are left out. */
void mh_uri_list_read(const char *list, const char *own_host, mh_strings *paths);

/* Windows' CF_DIB and CF_DIBV5 are BMP files without their first header. Both append. */
void mh_dib_to_bmp(mh_span dib, mh_bytes *file);
/* With 24 bits, which every program reads alike. */
void mh_dib_write(const mh_clipboard_picture *picture, mh_bytes *dib);

#endif
