/* Private: what reading and owning the clipboard share. */
#ifndef MH_PLATFORM_WIN32_CLIPBOARD_H
#define MH_PLATFORM_WIN32_CLIPBOARD_H

#include "platform/native_clipboard.h"

#include <windows.h>

/* Tries for a second, since other programs hold it open for a moment after each change. */
bool mh_win32_open_clipboard(HWND window);

#endif
