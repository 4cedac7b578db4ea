/* Private: the Win32 side of the window, a subclass of GLFW's.
 *
 * win32_digitizer.c asks what a pointer message measured, win32_pointer.c decides what that means
 * for the contact, and win32_mouse.c reads the mouse, which stays outside the pointer messages. */
#ifndef MH_PLATFORM_WIN32_H
#define MH_PLATFORM_WIN32_H

#include <windows.h>

#include "platform/native_window.h"
#include "platform/sampling.h"

/* Found at run time, because Wine lacks most of them. Any may be NULL. */
typedef struct mh_user32 {
    BOOL(WINAPI *GetPointerType)(UINT32, POINTER_INPUT_TYPE *);
    BOOL(WINAPI *GetPointerTouchInfo)(UINT32, POINTER_TOUCH_INFO *);
    BOOL(WINAPI *GetPointerTouchInfoHistory)(UINT32, UINT32 *, POINTER_TOUCH_INFO *);
    BOOL(WINAPI *GetPointerPenInfo)(UINT32, POINTER_PEN_INFO *);
    BOOL(WINAPI *GetPointerPenInfoHistory)(UINT32, UINT32 *, POINTER_PEN_INFO *);
    BOOL(WINAPI *GetPointerDeviceRects)(HANDLE, RECT *, RECT *);
    BOOL(WINAPI *GetPointerDevices)(UINT32 *, POINTER_DEVICE_INFO *);
    BOOL(WINAPI *GetPointerDeviceProperties)(HANDLE, UINT32 *, POINTER_DEVICE_PROPERTY *);
    BOOL(WINAPI *GetRawPointerDeviceData)
    (UINT32, UINT32, UINT32, POINTER_DEVICE_PROPERTY *, LONG *);
    BOOL(WINAPI *SetWindowFeedbackSetting)(HWND, FEEDBACK_TYPE, DWORD, UINT32, const void *);
} mh_user32;

/* One measurement of one pointer. The sample lacks its id and phase. */
typedef struct mh_win32_reading {
    mh_sample sample;
    POINTER_FLAGS flags;
    HANDLE device; /* NULL if the reading is the message's own data */
    UINT32 frame;
} mh_win32_reading;

typedef enum mh_win32_stage {
    MH_WIN32_APART,   /* not touching */
    MH_WIN32_PRESSED, /* a pen that Windows counts as down while its tip is not */
    MH_WIN32_TOUCHING,
} mh_win32_stage;

typedef struct mh_win32_pointer {
    UINT32 id;
    mh_pointer_kind kind;
    mh_win32_stage stage;
    HANDLE device;
    UINT32 landing_frame;
    uint64_t pen_id;
} mh_win32_pointer;

struct mh_native {
    HWND handle;
    HANDLE wake_event;
    mh_user32 user32;
    mh_tick_clock clock;
    bool in_modal_loop;
    mh_box covered;       /* the monitor that it fills; otherwise empty */
    HANDLE power_request; /* NULL while the display may sleep */
    HPOWERNOTIFY resume_notice;
    bool is_polling;
    int message_depth; /* how many of the window's messages are being handled */

    MH_ARRAY(mh_win32_pointer) pointers; /* those in range */
    /* Kept only so that a message allocates nothing. */
    MH_ARRAY(mh_win32_reading) readings;
    MH_ARRAY(POINTER_TOUCH_INFO) touch_history;
    MH_ARRAY(POINTER_PEN_INFO) pen_history;

    uint32_t mouse_buttons;
    bool awaiting_mouse_leave;
};

/* win32_devices.c */

/* As mh_sample has it, for the pen whose message is being handled. */
uint64_t mh_win32_pen_id(const mh_user32 *user32, HANDLE device, UINT32 pointer_id);
/* How many fingers the best touch screen follows at once; 0 if there is none. Any thread. */
unsigned mh_win32_max_touches(void);

/* win32_context.c */

/* For a program in that folder; for free(). */
char *mh_win32_opengl_advice(const char *folder);

/* win32_displays.c */

/* For WM_WINDOWPOSCHANGING. */
void mh_win32_keep_covering(const mh_window *window, WINDOWPOS *position);

/* win32_grab.c */

/* 32 bits, with rows from the top. */
BITMAPINFO mh_win32_bitmap_format(mh_box box);
/* Between that and RGBA, either way. The result is opaque. */
void mh_win32_swap_channels(const uint8_t *from, size_t count, uint8_t *to);

/* win32_guard.c */

bool mh_win32_guard_refuses(const mh_window *window, UINT message);

/* win32_digitizer.c */

void mh_win32_find_functions(mh_user32 *user32);
/* Fills native->readings for the message being handled: at least one, oldest first. */
void mh_win32_read_pointer(mh_native *native, WPARAM wparam, LPARAM lparam);
/* A mouse sample with the position, the modifiers and the time of the message being handled. */
mh_sample mh_win32_message_sample(mh_native *native, mh_vec2 position);
/* For the messages whose `lparam` is on the screen. */
mh_vec2 mh_win32_client_position(const mh_native *native, LPARAM lparam);

/* Both return whether they consumed the message. */
bool mh_win32_handle_pointer(mh_window *window, UINT message, WPARAM wparam, LPARAM lparam);
bool mh_win32_handle_mouse(mh_window *window, UINT message, WPARAM wparam, LPARAM lparam);

/* win32_feedback.c */

void mh_win32_silence_feedback(const mh_native *native);
/* Must be called before the window is destroyed. */
void mh_win32_restore_feedback(const mh_native *native);
/* The answer to WM_TABLET_QUERYSYSTEMGESTURESTATUS. */
extern const LRESULT mh_win32_unwanted_gestures;

#endif
