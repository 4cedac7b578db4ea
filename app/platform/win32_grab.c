/* Reading the screen through GDI. The process is aware of each monitor's DPI, so these are physical
 * pixels. */
#include "platform/win32.h"

BITMAPINFO mh_win32_bitmap_format(mh_box box) {
    return (BITMAPINFO){.bmiHeader = {.biSize = sizeof(BITMAPINFOHEADER),
                                      .biWidth = box.width,
                                      .biHeight = -box.height,
                                      .biPlanes = 1,
                                      .biBitCount = 32}};
}

void mh_win32_swap_channels(const uint8_t *from, size_t count, uint8_t *to) {
    for (const uint8_t *end = from + 4 * count; from < end; from += 4) {
        *to++ = from[2];
        *to++ = from[1];
        *to++ = from[0];
        *to++ = UINT8_MAX;
    }
}

bool mh_desktop_is_readable(const mh_window *window) {
    (void)window;
    return true;
}

/* The lock screen and the prompt for rights are on a desktop that we may not open. */
static bool is_locked(void) {
    HDESK input = OpenInputDesktop(0, FALSE, DESKTOP_READOBJECTS);
    bool is_denied = !input && GetLastError() == ERROR_ACCESS_DENIED;
    if (input) {
        CloseDesktop(input);
    }
    return is_denied;
}

mh_grab_result mh_desktop_grab(mh_box box, uint8_t *rgba) {
    if (is_locked()) {
        return MH_GRAB_LOCKED;
    }
    BITMAPINFO format = mh_win32_bitmap_format(box);
    void *pixels = NULL;
    HDC screen = GetDC(NULL);
    HDC memory = CreateCompatibleDC(screen);
    HBITMAP bitmap = CreateDIBSection(screen, &format, DIB_RGB_COLORS, &pixels, NULL, 0);
    bool is_read =
        screen && memory && bitmap && SelectObject(memory, bitmap) &&
        BitBlt(memory, 0, 0, box.width, box.height, screen, box.x, box.y, SRCCOPY | CAPTUREBLT);
    if (is_read) {
        GdiFlush();
        mh_win32_swap_channels(pixels, (size_t)box.width * (size_t)box.height, rgba);
    }
    DeleteDC(memory);
    DeleteObject(bitmap);
    ReleaseDC(NULL, screen);
    return is_read ? MH_GRAB_DONE : MH_GRAB_FAILED;
}
