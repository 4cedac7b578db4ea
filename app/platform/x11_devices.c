/* Which XInput devices are touch screens, pens and erasers, and what their axes mean. */
#include "platform/x11.h"

#include <string.h>

static const struct {
    const char *label;
    mh_x11_axis_name axis;
} axis_labels[] = {
    {"Abs Pressure", MH_AXIS_PRESSURE},    {"Abs MT Pressure", MH_AXIS_PRESSURE},
    {"Abs Tilt X", MH_AXIS_TILT_X},        {"Abs Tilt Y", MH_AXIS_TILT_Y},
    {"Abs Rotary Z", MH_AXIS_TWIST},       {"Abs MT Touch Major", MH_AXIS_MAJOR},
    {"Abs MT Touch Minor", MH_AXIS_MINOR}, {"Abs MT Orientation", MH_AXIS_ORIENTATION},
};

/* MH_AXIS_COUNT for one that is of no use. */
static mh_x11_axis_name name_axis(Display *display, const XIValuatorClassInfo *valuator) {
    if (valuator->max <= valuator->min) {
        return MH_AXIS_COUNT;
    }
    if (valuator->number < 2) {
        mh_x11_axis_name axis = valuator->number == 0 ? MH_AXIS_X : MH_AXIS_Y;
        return valuator->mode == XIModeAbsolute ? axis : MH_AXIS_COUNT;
    }
    for (size_t i = 0; i < MH_COUNT(axis_labels); i++) {
        if (valuator->label == XInternAtom(display, axis_labels[i].label, False)) {
            return axis_labels[i].axis;
        }
    }
    return MH_AXIS_COUNT;
}

static void read_axis(Display *display, const XIValuatorClassInfo *valuator,
                      mh_x11_device *device) {
    mh_x11_axis_name axis = name_axis(display, valuator);
    if (axis != MH_AXIS_COUNT && !device->axes[axis].present) {
        /* Drivers write a resolution of 0 or 1 where they know none. */
        device->axes[axis] = (mh_x11_axis){true, valuator->number, valuator->min, valuator->max,
                                           valuator->resolution > 1 ? valuator->resolution : 0};
        device->values.of[axis] = valuator->value;
    }
}

/* For a property of `count` 32-bit items. Leaves `values` alone if the device has no such one. */
static void read_property(Display *display, int id, const char *name, void *values, size_t count) {
    Atom type = None;
    int format = 0;
    unsigned long found = 0;
    unsigned long left = 0;
    unsigned char *data = NULL;
    if (XIGetProperty(display, id, XInternAtom(display, name, False), 0, (long)count, False,
                      AnyPropertyType, &type, &format, &found, &left, &data) == Success &&
        data) {
        if (format == 32 && found == count) {
            memcpy(values, data, count * sizeof(uint32_t));
        }
        XFree(data);
    }
}

static bool find_pen_role(Display *display, const XIDeviceInfo *info, mh_x11_device *device) {
    const mh_x11_axis *axes = device->axes;
    if (!axes[MH_AXIS_X].present || !axes[MH_AXIS_Y].present || !axes[MH_AXIS_PRESSURE].present) {
        return false;
    }
    /* Only the wacom driver says which tool a device is. */
    uint32_t tool = None;
    read_property(display, info->deviceid, "Wacom Tool Type", &tool, 1);
    bool eraser = tool == XInternAtom(display, "ERASER", False) || strcasestr(info->name, "eraser");
    device->role = eraser ? MH_X11_ERASER : MH_X11_PEN;
    return eraser || tool == None || tool == XInternAtom(display, "STYLUS", False);
}

/* False if the device has no role of its own. */
static bool describe(Display *display, const XIDeviceInfo *info, mh_x11_device *device) {
    *device = (mh_x11_device){.id = info->deviceid, .role = MH_X11_CURSOR};
    if (!info->enabled || (info->use != XISlavePointer && info->use != XIFloatingSlave)) {
        return info->use == XIMasterPointer;
    }
    const XITouchClassInfo *touch = NULL;
    for (int i = 0; i < info->num_classes; i++) {
        if (info->classes[i]->type == XIValuatorClass) {
            read_axis(display, (const XIValuatorClassInfo *)info->classes[i], device);
        } else if (info->classes[i]->type == XITouchClass) {
            touch = (const XITouchClassInfo *)info->classes[i];
        }
    }
    if (!touch) {
        return find_pen_role(display, info, device);
    }
    device->role = MH_X11_TOUCH_SCREEN;
    device->most_touches = touch->num_touches;
    /* The other kind is a touchpad, which is a mouse. */
    return touch->mode == XIDirectTouch;
}

/* XInput 2 has no event for a pen that leaves range, but XInput 1 has. */
static void watch_proximity(mh_native *native, mh_x11_device *device) {
    device->proximity = XOpenDevice(native->display, (XID)device->id);
    for (int i = 0; device->proximity && i < device->proximity->num_classes; i++) {
        const XInputClassInfo *class = &device->proximity->classes[i];
        if (class->input_class == ProximityClass) {
            native->proximity_out_type = class->event_type_base + _proximityOut;
            XEventClass wanted = (XEventClass)(device->id << 8 | native->proximity_out_type);
            XSelectExtensionEvent(native->display, native->window, &wanted, 1);
        }
    }
}

static void release_device(mh_native *native, mh_x11_device *device) {
    if (device->proximity) {
        XCloseDevice(native->display, device->proximity);
    }
    MH_RELEASE(&device->touches);
    free(device->name);
}

static bool is_listed(const mh_x11_device *device, const XIDeviceInfo *infos, int count) {
    for (int i = 0; i < count; i++) {
        if (infos[i].deviceid == device->id) {
            return infos[i].enabled && mh_string_equals(infos[i].name, device->name);
        }
    }
    return false;
}

void mh_x11_scan_devices(mh_window *window) {
    mh_native *native = window->native;
    int count = 0;
    XIDeviceInfo *infos = XIQueryDevice(native->display, XIAllDevices, &count);
    if (!infos) {
        return;
    }
    for (size_t i = native->devices.count; i-- > 0;) {
        if (!is_listed(&native->devices.items[i], infos, count)) {
            mh_x11_lose_device(window, &native->devices.items[i]);
            release_device(native, &native->devices.items[i]);
            MH_REMOVE(&native->devices, i);
        }
    }
    for (int i = 0; i < count; i++) {
        mh_x11_device device;
        if (!mh_x11_find_device(native, infos[i].deviceid) &&
            describe(native->display, &infos[i], &device)) {
            device.name = mh_string_copy(infos[i].name);
            if (device.role == MH_X11_PEN || device.role == MH_X11_ERASER) {
                watch_proximity(native, &device);
            }
            MH_PUSH(&native->devices, device);
        }
    }
    XIFreeDeviceInfo(infos);
}

void mh_x11_release_devices(mh_native *native) {
    MH_EACH (mh_x11_device, device, &native->devices) {
        release_device(native, device);
    }
    MH_RELEASE(&native->devices);
}

mh_x11_device *mh_x11_find_device(mh_native *native, int id) {
    MH_EACH (mh_x11_device, device, &native->devices) {
        if (device->id == id) {
            return device;
        }
    }
    return NULL;
}

uint32_t mh_x11_device_measures(const mh_x11_device *device) {
    const mh_x11_axis *axes = device->axes;
    bool tilt = axes[MH_AXIS_TILT_X].present && axes[MH_AXIS_TILT_Y].present;
    bool rotation = axes[MH_AXIS_TWIST].present || axes[MH_AXIS_ORIENTATION].max > 0;
    bool area = axes[MH_AXIS_MAJOR].units_per_metre > 0 && axes[MH_AXIS_X].units_per_metre > 0;
    return (axes[MH_AXIS_PRESSURE].present ? MH_POINTER_HAS_PRESSURE : 0U) |
           (tilt ? MH_POINTER_HAS_TILT : 0U) | (rotation ? MH_POINTER_HAS_ROTATION : 0U) |
           (area ? MH_POINTER_HAS_AREA : 0U);
}

/* `xinput map-to-output` binds a device to one monitor by this matrix. */
static mh_rect desktop_area_of(const mh_native *native, const mh_x11_device *device) {
    float m[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    read_property(native->display, device->id, "Coordinate Transformation Matrix", m, MH_COUNT(m));
    mh_vec2 desktop = native->desktop_size;
    mh_transform to_desktop = {{m[0] * desktop.x, m[3] * desktop.y},
                               {m[1] * desktop.x, m[4] * desktop.y},
                               {m[2] * desktop.x, m[5] * desktop.y}};
    return mh_apply_to_rect(to_desktop, mh_rect_of(0, 0, 1, 1));
}

static double length_mm(const mh_x11_axis *axis) {
    return 1000 * (axis->max - axis->min) / axis->units_per_metre;
}

/* A pen's digitizer is left out: nothing tells a pen display from a tablet on the desk. */
void mh_native_measure_digitizers(mh_native *native, mh_vec2 point, mh_reported_sizes *sizes) {
    MH_EACH (const mh_x11_device, device, &native->devices) {
        const mh_x11_axis *x = &device->axes[MH_AXIS_X];
        const mh_x11_axis *y = &device->axes[MH_AXIS_Y];
        if (device->role != MH_X11_TOUCH_SCREEN || x->units_per_metre <= 0 ||
            y->units_per_metre <= 0) {
            continue;
        }
        mh_rect area = desktop_area_of(native, device);
        if (mh_rect_contains(area, point)) {
            MH_PUSH(sizes, (mh_reported_size){mh_rect_size(area), {length_mm(x), length_mm(y)}});
        }
    }
}

void mh_window_list_devices(mh_window *window, mh_strings *lines) {
    MH_EACH (mh_x11_device, device, &window->native->devices) {
        if (device->role == MH_X11_CURSOR) {
            continue;
        }
        const char *pen = device->role == MH_X11_PEN ? "pen" : "eraser";
        MH_PUSH(lines, mh_describe_device(
                           device->name, device->role == MH_X11_TOUCH_SCREEN ? "touch screen" : pen,
                           device->most_touches, mh_x11_device_measures(device)));
    }
}
