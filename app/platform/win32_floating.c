/* The floating window is a topmost tool window. It has no owner, or it would be hidden when that is
 * minimised. */
#include "platform/win32.h"

#include <windowsx.h>

enum {
    NOBODY = -2,
    MOUSE = -1,
};

struct mh_floating {
    HWND handle;
    mh_box box;
    mh_vec2 origin;
    uint8_t *pixels; /* as GDI has them */
    int holder;      /* the one pointer that counts: its id, or one of the above */
};

static void paint(const mh_floating *self) {
    BITMAPINFO format = mh_win32_bitmap_format(self->box);
    PAINTSTRUCT painting;
    HDC context = BeginPaint(self->handle, &painting);
    SetDIBitsToDevice(context, 0, 0, (DWORD)self->box.width, (DWORD)self->box.height, 0, 0, 0,
                      (UINT)self->box.height, self->pixels, &format, DIB_RGB_COLORS);
    EndPaint(self->handle, &painting);
}

/* The listener may hide the window, so nothing may follow this. */
static void follow(mh_window *window, int pointer, mh_sample_phase phase, POINT on_desktop) {
    mh_floating *self = window->floating;
    if (self->holder != (phase == MH_SAMPLE_DOWN ? NOBODY : pointer)) {
        return;
    }
    self->holder = phase == MH_SAMPLE_DOWN || phase == MH_SAMPLE_MOVE ? pointer : NOBODY;
    if (pointer == MOUSE && phase == MH_SAMPLE_DOWN) {
        SetCapture(self->handle);
    } else if (pointer == MOUSE && phase == MH_SAMPLE_UP) {
        ReleaseCapture();
    }
    mh_floating_send(window, phase, mh_sub(mh_vec(on_desktop.x, on_desktop.y), self->origin));
}

static bool take_input(mh_window *window, UINT message, WPARAM wparam, LPARAM lparam) {
    static const struct {
        UINT of_pointer, of_mouse;
        mh_sample_phase phase;
    } messages[] = {{WM_POINTERDOWN, WM_LBUTTONDOWN, MH_SAMPLE_DOWN},
                    {WM_POINTERUPDATE, WM_MOUSEMOVE, MH_SAMPLE_MOVE},
                    {WM_POINTERUP, WM_LBUTTONUP, MH_SAMPLE_UP},
                    {WM_POINTERCAPTURECHANGED, WM_CAPTURECHANGED, MH_SAMPLE_LOST}};
    POINT at = {GET_X_LPARAM(lparam), GET_Y_LPARAM(lparam)};
    for (size_t i = 0; i < MH_COUNT(messages); i++) {
        if (message == messages[i].of_pointer) {
            follow(window, GET_POINTERID_WPARAM(wparam), messages[i].phase, at);
            return true;
        }
        if (message == messages[i].of_mouse) {
            ClientToScreen(window->floating->handle, &at);
            follow(window, MOUSE, messages[i].phase, at);
            return true;
        }
    }
    return false;
}

static LRESULT CALLBACK handle_message(HWND handle, UINT message, WPARAM wparam, LPARAM lparam) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a window's data is an integer. */
    mh_window *window = (mh_window *)GetWindowLongPtrW(handle, GWLP_USERDATA);
    if (message == WM_MOUSEACTIVATE || message == WM_POINTERACTIVATE) {
        return MA_NOACTIVATE;
    }
    if (window && message == WM_PAINT) {
        paint(window->floating);
        return 0;
    }
    if (message == WM_CLOSE || (window && take_input(window, message, wparam, lparam))) {
        return 0;
    }
    return DefWindowProcW(handle, message, wparam, lparam);
}

static mh_floating *create(mh_window *window, mh_box box) {
    WNDCLASSW kind = {.lpfnWndProc = handle_message,
                      .hInstance = GetModuleHandleW(NULL),
                      .hCursor = LoadCursorW(NULL, IDC_ARROW),
                      .lpszClassName = L"ManyhandsFloating"};
    RegisterClassW(&kind);
    mh_floating *self = MH_NEW(mh_floating);
    self->holder = NOBODY;
    self->handle = CreateWindowExW(WS_EX_TOPMOST | WS_EX_TOOLWINDOW | WS_EX_NOACTIVATE,
                                   kind.lpszClassName, L"Manyhands", WS_POPUP, box.x, box.y,
                                   box.width, box.height, NULL, NULL, kind.hInstance, NULL);
    SetWindowLongPtrW(self->handle, GWLP_USERDATA, (LONG_PTR)window);
    return self;
}

void mh_floating_show(mh_window *window, const mh_floating_view *view) {
    mh_box box = view->box;
    mh_floating *self = window->floating =
        window->floating ? window->floating : create(window, box);
    bool is_resized = box.width != self->box.width || box.height != self->box.height;
    size_t count = (size_t)box.width * (size_t)box.height;
    free(self->pixels);
    self->pixels = mh_allocate(count, 4);
    mh_win32_swap_channels(view->rgba, count, self->pixels);
    self->box = box;
    self->origin = view->origin;
    if (is_resized) {
        int corner = 2 * view->corner_radius;
        SetWindowRgn(self->handle,
                     CreateRoundRectRgn(0, 0, box.width + 1, box.height + 1, corner, corner),
                     FALSE);
    }
    SetWindowPos(self->handle, HWND_TOPMOST, box.x, box.y, box.width, box.height,
                 SWP_NOACTIVATE | SWP_SHOWWINDOW);
    RedrawWindow(self->handle, NULL, NULL, RDW_INVALIDATE | RDW_UPDATENOW);
}

void mh_floating_hide(mh_window *window) {
    mh_floating *self = window->floating;
    if (self) {
        SetWindowLongPtrW(self->handle, GWLP_USERDATA, 0);
        DestroyWindow(self->handle);
        free(self->pixels);
    }
    free(self);
    window->floating = NULL;
}
