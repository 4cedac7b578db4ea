/* Reading the clipboard. GetClipboardData() waits for an owner that renders late, and cannot be
 * interrupted, so it has a thread that can be left behind. */
#include "platform/cancellable.h"
#include "platform/clipboard_formats.h"
#include "platform/system.h"
#include "platform/win32_clipboard.h"
#include "platform/win32_text.h"

#include <shellapi.h>

enum {
    OPEN_TRIES = 50,
    RETRY_MS = 20
};

typedef struct reading {
    mh_clipboard_request request;
    mh_time deadline;
    mh_clipboard_contents contents;
    bool was_opened;
} reading;

bool mh_win32_open_clipboard(HWND window) {
    for (int tries = 1; !OpenClipboard(window); tries++) {
        if (tries == OPEN_TRIES) {
            return false;
        }
        /* The program that has it open may be waiting for this thread to render. */
        MsgWaitForMultipleObjects(0, NULL, FALSE, RETRY_MS, QS_SENDMESSAGE);
        PeekMessageW(&(MSG){0}, NULL, 0, 0, PM_NOREMOVE | PM_QS_SENDMESSAGE);
    }
    return true;
}

static HANDLE data_of(UINT format) {
    return format && IsClipboardFormatAvailable(format) ? GetClipboardData(format) : NULL;
}

static bool append_format(UINT format, size_t limit, mh_bytes *bytes) {
    HANDLE memory = data_of(format);
    const void *data = memory ? GlobalLock(memory) : NULL;
    if (!data) {
        return false;
    }
    size_t size = GlobalSize(memory);
    mh_bytes_append(bytes, data, size <= limit ? size : limit + 1);
    GlobalUnlock(memory);
    return size > 0;
}

static char *read_text(void) {
    mh_bytes wide = {0};
    char *text = NULL;
    if (append_format(CF_UNICODETEXT, MH_CLIPBOARD_TEXT_LIMIT, &wide)) {
        wide.count -= wide.count % sizeof(wchar_t);
        mh_bytes_append(&wide, L"", sizeof(wchar_t));
        text = mh_win32_narrow((const wchar_t *)wide.items);
    }
    mh_free_wiped(wide.items, wide.count);
    return text;
}

static void read_paths(mh_strings *paths) {
    HDROP drop = data_of(CF_HDROP);
    UINT count = drop ? DragQueryFileW(drop, UINT_MAX, NULL, 0) : 0;
    for (UINT i = 0; i < count; i++) {
        UINT size = DragQueryFileW(drop, i, NULL, 0) + 1;
        wchar_t *path = mh_allocate(size, sizeof *path);
        if (DragQueryFileW(drop, i, path, size)) {
            MH_PUSH(paths, mh_win32_narrow_path(path));
        }
        free(path);
    }
}

/* What the owner gave is listed before what Windows makes of it. Only a CF_DIBV5 that was given
 * says truly whether it has alpha. */
static UINT choose_bitmap(void) {
    UINT format = 0;
    do {
        format = EnumClipboardFormats(format);
    } while (format && format != CF_DIB && format != CF_DIBV5 && format != CF_BITMAP);
    return format == CF_BITMAP ? CF_DIB : format;
}

static void read_picture(size_t limit, mh_bytes *file) {
    static const wchar_t *const names[] = {L"PNG",        L"image/png", L"JFIF",
                                           L"image/jpeg", L"GIF",       L"image/svg+xml"};
    for (size_t i = 0; i < MH_COUNT(names); i++) {
        if (append_format(RegisterClipboardFormatW(names[i]), limit, file)) {
            return;
        }
    }
    mh_bytes dib = {0};
    if (append_format(choose_bitmap(), limit, &dib)) {
        mh_dib_to_bmp(mh_bytes_span(&dib), file);
    }
    MH_RELEASE(&dib);
}

static void read_all(void *data) {
    reading *it = data;
    it->was_opened = mh_win32_open_clipboard(NULL);
    if (!it->was_opened) {
        return;
    }
    it->contents.text = read_text();
    if (!it->request.is_for_text) {
        read_paths(&it->contents.paths);
    }
    if (!it->request.is_for_text && mh_clipboard_prefers_picture(&it->contents)) {
        read_picture(it->request.picture_limit, &it->contents.picture);
    }
    CloseClipboard();
}

static void discard(void *data) {
    mh_clipboard_contents_release(&((reading *)data)->contents);
    free(data);
}

static bool is_awaited(void *data) {
    const reading *it = data;
    return mh_clock_now() < it->deadline &&
           it->request.cancel_check.lasts(it->request.cancel_check.context);
}

bool mh_clipboard_read(const mh_clipboard_request *request, mh_clipboard_contents *contents) {
    reading *it = MH_NEW(reading);
    it->request = *request;
    it->deadline = mh_clock_now() + MH_CLIPBOARD_WAIT_MS;
    if (!mh_run_cancellable(read_all, discard, it, (mh_cancel_check){is_awaited, it})) {
        return false;
    }
    bool was_opened = it->was_opened;
    *contents = it->contents;
    free(it);
    return was_opened;
}
