/* Private: the line between the clipboard's shared part and x11_clipboard_*.c or
 * win32_clipboard_*.c. */
#ifndef MH_PLATFORM_NATIVE_CLIPBOARD_H
#define MH_PLATFORM_NATIVE_CLIPBOARD_H

#include "platform/clipboard.h"
#include "platform/thread.h"

enum {
    /* For another program's answer. It may have a large picture to encode first. */
    MH_CLIPBOARD_WAIT_MS = 10000,
    MH_CLIPBOARD_TEXT_LIMIT = 1 << 20,
};

typedef struct mh_native_clipboard mh_native_clipboard;

struct mh_clipboard_owner {
    mh_native_clipboard *native;
    mh_thread *thread;

    mh_monitor *monitor; /* guards the rest */
    uint64_t offer;
    uint64_t announced; /* the last offer that the system has been told of */
    char *text;
    bool has_picture, awaits_picture;
    mh_clipboard_picture picture;
    bool is_stopping, has_ended;
};

/* Once the text and the paths have been read. */
bool mh_clipboard_prefers_picture(const mh_clipboard_contents *contents);

/* Each system's part. The first sets owner->native, and the second is the thread. */
void mh_native_clipboard_create(mh_clipboard_owner *owner);
void mh_native_clipboard_serve(mh_clipboard_owner *owner);
void mh_native_clipboard_destroy(mh_clipboard_owner *owner);
/* After any change to the owner. Any thread. */
void mh_native_clipboard_wake(mh_clipboard_owner *owner);
/* Asked only once the last offer has been announced. */
bool mh_native_clipboard_is_owned(mh_clipboard_owner *owner);

#endif
