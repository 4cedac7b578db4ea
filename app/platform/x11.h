/* Private: the X11 side of the window.
 *
 * Pointers are read on a second connection, because GLFW pins its own to XInput 2.0, which has no
 * touch. Selecting XInput events there also keeps the core ones from GLFW.
 *
 * The server reports each event twice: from the physical (slave) device and from the cursor
 * (master) that it drives. Fingers and pens are taken from the slave, which no window manager's
 * grab holds back and whose buttons are its own; mice from the master. */
#ifndef MH_PLATFORM_X11_H
#define MH_PLATFORM_X11_H

#include "platform/native_window.h"
#include "platform/sampling.h"

#include <X11/Xlib.h>
#include <X11/extensions/XInput.h>
#include <X11/extensions/XInput2.h>

typedef enum mh_x11_role {
    MH_X11_CURSOR,
    MH_X11_TOUCH_SCREEN,
    MH_X11_PEN,
    MH_X11_ERASER,
} mh_x11_role;

typedef enum mh_x11_axis_name {
    MH_AXIS_X,
    MH_AXIS_Y,
    MH_AXIS_PRESSURE,
    MH_AXIS_TILT_X,
    MH_AXIS_TILT_Y,
    MH_AXIS_TWIST,
    MH_AXIS_MAJOR,
    MH_AXIS_MINOR,
    MH_AXIS_ORIENTATION,
    MH_AXIS_COUNT,
} mh_x11_axis_name;

typedef struct mh_x11_axis {
    bool present;
    int number;
    double min, max;
    double units_per_metre; /* 0 if unknown */
} mh_x11_axis;

/* The last value of each axis: an event carries only those that changed. */
typedef struct mh_x11_values {
    double of[MH_AXIS_COUNT];
} mh_x11_values;

typedef struct mh_x11_touch {
    uint32_t id;
    mh_x11_values values;
} mh_x11_touch;

typedef struct mh_x11_device {
    int id;
    char *name;
    mh_x11_role role;
    int most_touches; /* 0 if unknown */
    mh_x11_axis axes[MH_AXIS_COUNT];
    XDevice *proximity; /* a pen's XInput 1 handle */

    mh_x11_values values;
    uint32_t buttons;
    bool in_range;
    bool pressure_seen; /* many touch screens have the axis and leave it at 0 */
    MH_ARRAY(mh_x11_touch) touches;
} mh_x11_device;

struct mh_native {
    Display *display; /* the second connection */
    Window window;
    int xinput_opcode;
    int proximity_out_type;       /* 0 until a pen has told it */
    bool has_focus, has_keyboard; /* followed only while it is guarded */
    int randr_event;              /* its first; 0 without RandR 1.3 */
    mh_time next_activity_report;
    double time_asleep; /* how long the machine has been suspended in all, in ms */
    mh_vec2 desktop_size;
    mh_tick_clock clock;
    MH_ARRAY(mh_x11_device) devices;
};

/* x11_devices.c */

/* Brings the list up to date; the pointers of a device that has gone are reported as lost. */
void mh_x11_scan_devices(mh_window *window);
void mh_x11_release_devices(mh_native *native);
/* NULL for a device that has no role of its own, such as a mouse. */
mh_x11_device *mh_x11_find_device(mh_native *native, int id);
/* The MH_POINTER_HAS_* flags that its axes allow. */
uint32_t mh_x11_device_measures(const mh_x11_device *device);

/* x11_context.c */

void mh_x11_look_for_resume(mh_window *window);

/* x11_displays.c */

void mh_x11_watch_displays(mh_native *native);
bool mh_x11_is_display_event(const mh_native *native, const XEvent *event);

/* x11_floating.c */

void mh_x11_handle_floating_event(mh_window *window, const XEvent *event);

/* x11_pointer.c */

void mh_x11_select_pointers(mh_native *native);
void mh_x11_handle_event(mh_window *window, XEvent *event);
void mh_x11_lose_device(mh_window *window, mh_x11_device *device);

#endif
