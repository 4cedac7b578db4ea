/* Owning the clipboard, with a window of the thread's own. Pictures are rendered late: when a
 * program asks for one, or the window goes. */
#include "platform/clipboard_formats.h"
#include "platform/win32_clipboard.h"
#include "platform/win32_text.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>
#include <wchar.h>

struct mh_native_clipboard {
    HANDLE wake;
    _Atomic(HWND) window;
    /* The clipboard's sequence number when it last could not be opened; otherwise -1. */
    _Atomic(int64_t) refused_at;
    UINT png;
};

void mh_native_clipboard_create(mh_clipboard_owner *owner) {
    owner->native = MH_NEW(mh_native_clipboard);
    owner->native->wake = CreateEventW(NULL, FALSE, FALSE, NULL);
    owner->native->png = RegisterClipboardFormatW(L"PNG");
}

void mh_native_clipboard_destroy(mh_clipboard_owner *owner) {
    CloseHandle(owner->native->wake);
    free(owner->native);
}

void mh_native_clipboard_wake(mh_clipboard_owner *owner) {
    SetEvent(owner->native->wake);
}

bool mh_native_clipboard_is_owned(mh_clipboard_owner *owner) {
    return GetClipboardOwner() == owner->native->window ||
           GetClipboardSequenceNumber() == owner->native->refused_at;
}

static void put(UINT format, const void *data, size_t size) {
    HGLOBAL memory = size ? GlobalAlloc(GMEM_MOVEABLE, size) : NULL;
    void *place = memory ? GlobalLock(memory) : NULL;
    if (place) {
        memcpy(place, data, size);
        GlobalUnlock(memory);
    }
    if (memory && !(place && SetClipboardData(format, memory))) {
        GlobalFree(memory);
    }
}

static void put_text(const char *text) {
    mh_bytes lines = {0};
    for (const char *at = text; *at; at++) {
        mh_bytes_append(&lines, "\r", *at == '\n' ? 1 : 0);
        mh_bytes_append(&lines, at, 1);
    }
    MH_PUSH(&lines, 0);
    wchar_t *wide = mh_win32_widen((const char *)lines.items);
    put(CF_UNICODETEXT, wide, (wcslen(wide) + 1) * sizeof *wide);
    free(wide);
    MH_RELEASE(&lines);
}

/* The picture is borrowed, so that the main thread finds the monitor free meanwhile. */
static void render(mh_clipboard_owner *owner, UINT format) {
    mh_monitor_enter(owner->monitor);
    uint64_t offer = owner->offer;
    while (owner->awaits_picture && offer == owner->offer) {
        mh_monitor_wait(owner->monitor, HUGE_VAL);
    }
    offer = owner->offer;
    mh_clipboard_picture picture = owner->picture;
    bool is_borrowed = picture.rgba != NULL;
    owner->picture = (mh_clipboard_picture){0};
    owner->awaits_picture |= is_borrowed;
    mh_monitor_leave(owner->monitor);
    if (!is_borrowed) {
        return;
    }
    if (format == CF_DIB) {
        mh_bytes dib = {0};
        mh_dib_write(&picture, &dib);
        put(format, dib.items, dib.count);
        MH_RELEASE(&dib);
    } else {
        put(format, picture.png.items, picture.png.count);
    }
    mh_clipboard_supply(owner, offer, picture);
}

static void render_all(mh_clipboard_owner *owner, HWND window) {
    if (!mh_win32_open_clipboard(window)) {
        return;
    }
    if (GetClipboardOwner() == window) {
        render(owner, owner->native->png);
        render(owner, CF_DIB);
    }
    CloseClipboard();
}

static LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a window's data is an integer. */
    mh_clipboard_owner *owner = (mh_clipboard_owner *)GetWindowLongPtrW(window, GWLP_USERDATA);
    if (message == WM_RENDERFORMAT) {
        render(owner, (UINT)wparam);
    } else if (message == WM_RENDERALLFORMATS) {
        render_all(owner, window);
    }
    return DefWindowProcW(window, message, wparam, lparam);
}

static void publish(mh_native_clipboard *self, const char *text, bool has_picture) {
    if (!mh_win32_open_clipboard(self->window)) {
        self->refused_at = GetClipboardSequenceNumber();
        return;
    }
    self->refused_at = -1;
    EmptyClipboard();
    if (text) {
        put_text(text);
    }
    if (has_picture) {
        SetClipboardData(self->png, NULL);
        SetClipboardData(CF_DIB, NULL);
    }
    CloseClipboard();
}

/* False once it is to stop. */
static bool announce(mh_clipboard_owner *owner) {
    mh_monitor_enter(owner->monitor);
    uint64_t offer = owner->offer;
    bool is_new = offer != owner->announced;
    char *text = is_new && owner->text ? mh_string_copy(owner->text) : NULL;
    bool has_picture = owner->has_picture;
    bool is_stopping = owner->is_stopping;
    mh_monitor_leave(owner->monitor);
    if (is_new) {
        publish(owner->native, text, has_picture);
        mh_monitor_enter(owner->monitor);
        owner->announced = offer;
        mh_monitor_leave(owner->monitor);
    }
    free(text);
    return !is_stopping;
}

void mh_native_clipboard_serve(mh_clipboard_owner *owner) {
    mh_native_clipboard *self = owner->native;
    WNDCLASSW kind = {.lpfnWndProc = handle_message,
                      .hInstance = GetModuleHandleW(NULL),
                      .lpszClassName = L"ManyhandsClipboard"};
    RegisterClassW(&kind);
    self->window = CreateWindowW(kind.lpszClassName, L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL,
                                 kind.hInstance, NULL);
    SetWindowLongPtrW(self->window, GWLP_USERDATA, (LONG_PTR)owner);
    while (announce(owner)) {
        MsgWaitForMultipleObjectsEx(1, &self->wake, INFINITE, QS_ALLINPUT, MWMO_INPUTAVAILABLE);
        for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);) {
            DispatchMessageW(&message);
        }
    }
    DestroyWindow(self->window);
}
