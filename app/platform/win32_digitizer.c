/* What a pointer message measured. Windows keeps that only until the next message is fetched. */
#include "platform/library.h"
#include "platform/system.h"
#include "platform/win32.h"
#include "platform/win32_time.h"

#include <string.h>
#include <windowsx.h>

enum {
    USUAL_HISTORY = 64,
    LONGEST_HISTORY = 1 << 14,
    FULL_PRESSURE = 1024,
    /* A performance count further from now than this is some driver's own clock. */
    OLDEST_COUNT_MS = 60000,
    EARLIEST_COUNT_MS = 100,
};

/* A fine position may differ from the whole pixel by rounding, and no more. */
static const double farthest_refinement = 2;

/* How one message's readings become client pixels. */
typedef struct geometry {
    mh_vec2 client_origin;
    bool has_rects;
    RECT device, display;
} geometry;

void mh_win32_find_functions(mh_user32 *user32) {
    mh_library *library = (mh_library *)GetModuleHandleW(L"user32.dll");
#define FIND(name)                                                                                 \
    memcpy(&user32->name, &(mh_library_function){mh_library_find(library, #name)},                 \
           sizeof user32->name)
    FIND(GetPointerType);
    FIND(GetPointerTouchInfo);
    FIND(GetPointerTouchInfoHistory);
    FIND(GetPointerPenInfo);
    FIND(GetPointerPenInfoHistory);
    FIND(GetPointerDeviceRects);
    FIND(GetPointerDevices);
    FIND(GetPointerDeviceProperties);
    FIND(GetRawPointerDeviceData);
    FIND(SetWindowFeedbackSetting);
#undef FIND
}

static mh_vec2 client_origin(const mh_native *native) {
    POINT origin = {0, 0};
    ClientToScreen(native->handle, &origin);
    return mh_vec(origin.x, origin.y);
}

mh_vec2 mh_win32_client_position(const mh_native *native, LPARAM lparam) {
    return mh_sub(mh_vec(GET_X_LPARAM(lparam), GET_Y_LPARAM(lparam)), client_origin(native));
}

static uint32_t held_modifiers(void) {
    return (GetKeyState(VK_SHIFT) < 0 ? MH_MODIFIER_SHIFT : 0U) |
           (GetKeyState(VK_CONTROL) < 0 ? MH_MODIFIER_CONTROL : 0U) |
           (GetKeyState(VK_MENU) < 0 ? MH_MODIFIER_ALT : 0U);
}

mh_sample mh_win32_message_sample(mh_native *native, mh_vec2 position) {
    return (mh_sample){
        .kind = MH_POINTER_MOUSE,
        .modifiers = held_modifiers(),
        .position = position,
        .pressure = MH_NO_PRESSURE,
        .time = mh_tick_clock_time(&native->clock, (uint32_t)GetMessageTime(), mh_clock_now()),
    };
}

/* Asked anew for each message, so that no change of monitors or resolution can leave it stale. */
static geometry find_geometry(const mh_native *native, HANDLE device) {
    geometry found = {.client_origin = client_origin(native)};
    found.has_rects = native->user32.GetPointerDeviceRects &&
                      native->user32.GetPointerDeviceRects(device, &found.device, &found.display) &&
                      !IsRectEmpty(&found.device);
    return found;
}

/* The raw fields, because the others are a prediction that overshoots at every corner. */
static mh_vec2 screen_position(const geometry *place, const POINTER_INFO *info) {
    mh_vec2 pixel = mh_vec(info->ptPixelLocationRaw.x, info->ptPixelLocationRaw.y);
    if (!place->has_rects) {
        return pixel;
    }
    const RECT *from = &place->device;
    const RECT *to = &place->display;
    POINT himetric = info->ptHimetricLocationRaw;
    double across = ((double)himetric.x - from->left) / ((double)from->right - from->left);
    double down = ((double)himetric.y - from->top) / ((double)from->bottom - from->top);
    mh_vec2 fine = mh_vec(to->left + across * ((double)to->right - to->left),
                          to->top + down * ((double)to->bottom - to->top));
    return mh_distance(fine, pixel) <= farthest_refinement ? fine : pixel;
}

static mh_time device_time(mh_native *native, const POINTER_INFO *info) {
    mh_time now = mh_clock_now();
    mh_time counted = mh_win32_counter_time(info->PerformanceCount);
    if (info->PerformanceCount && counted > now - OLDEST_COUNT_MS &&
        counted < now + EARLIEST_COUNT_MS) {
        return mh_min(counted, now);
    }
    DWORD ticks = info->dwTime ? info->dwTime : (DWORD)GetMessageTime();
    return mh_tick_clock_time(&native->clock, ticks, now);
}

static mh_win32_reading read_common(mh_native *native, const geometry *place,
                                    const POINTER_INFO *info, mh_pointer_kind kind) {
    /* Some drivers leave dwKeyStates at 0. */
    uint32_t modifiers = held_modifiers() |
                         (info->dwKeyStates & POINTER_MOD_SHIFT ? MH_MODIFIER_SHIFT : 0U) |
                         (info->dwKeyStates & POINTER_MOD_CTRL ? MH_MODIFIER_CONTROL : 0U);
    return (mh_win32_reading){
        .sample = {.kind = kind,
                   .modifiers = modifiers,
                   .position = mh_sub(screen_position(place, info), place->client_origin),
                   .pressure = MH_NO_PRESSURE,
                   .time = device_time(native, info)},
        .flags = info->pointerFlags,
        .device = info->sourceDevice,
        .frame = info->frameId,
    };
}

static void set_pressure(mh_sample *sample, UINT32 pressure) {
    sample->flags |= MH_POINTER_HAS_PRESSURE;
    sample->pressure = mh_min((double)pressure / FULL_PRESSURE, 1);
}

static void set_rotation(mh_sample *sample, UINT32 degrees) {
    sample->flags |= MH_POINTER_HAS_ROTATION;
    sample->rotation = degrees % 360;
}

static void add_touch_values(mh_sample *sample, const POINTER_TOUCH_INFO *touch) {
    /* A finger that touches presses, so 0 comes from a panel that only claims to measure it. */
    if (touch->touchMask & TOUCH_MASK_PRESSURE && touch->pressure > 0) {
        set_pressure(sample, touch->pressure);
    }
    if (touch->touchMask & TOUCH_MASK_ORIENTATION) {
        set_rotation(sample, touch->orientation);
    }
    const RECT *area = IsRectEmpty(&touch->rcContactRaw) ? &touch->rcContact : &touch->rcContactRaw;
    if (touch->touchMask & TOUCH_MASK_CONTACTAREA && !IsRectEmpty(area)) {
        sample->flags |= MH_POINTER_HAS_AREA;
        sample->area = mh_rect_size(mh_rect_of(area->left, area->top, area->right, area->bottom));
    }
}

static void add_pen_values(mh_sample *sample, const POINTER_PEN_INFO *pen) {
    if (pen->penMask & PEN_MASK_PRESSURE) {
        set_pressure(sample, pen->pressure);
    }
    if (pen->penMask & PEN_MASK_ROTATION) {
        set_rotation(sample, pen->rotation);
    }
    if (pen->penMask & (PEN_MASK_TILT_X | PEN_MASK_TILT_Y)) {
        sample->flags |= MH_POINTER_HAS_TILT;
        sample->tilt = mh_vec(mh_clamp(pen->tiltX, -90, 90), mh_clamp(pen->tiltY, -90, 90));
    }
    if (pen->penFlags & (PEN_FLAG_INVERTED | PEN_FLAG_ERASER)) {
        sample->flags |= MH_POINTER_ERASER;
    }
    if (pen->penFlags & PEN_FLAG_BARREL) {
        sample->buttons |= MH_BUTTON_SECONDARY;
    }
}

/* A history query that is given too little room succeeds, and says how much there would be. */
static bool outgrew(UINT32 *room, UINT32 available) {
    bool grow = available > *room && *room < LONGEST_HISTORY;
    if (grow) {
        *room = available < LONGEST_HISTORY ? available : LONGEST_HISTORY;
    }
    return grow;
}

/* Both return how many entries they fetched, newest first. */
static size_t fetch_touch_history(mh_native *native, UINT32 id) {
    const mh_user32 *user32 = &native->user32;
    UINT32 room = USUAL_HISTORY;
    UINT32 count;
    do {
        count = room;
        POINTER_TOUCH_INFO *entries = MH_RESERVE(&native->touch_history, room);
        if (!user32->GetPointerTouchInfoHistory ||
            !user32->GetPointerTouchInfoHistory(id, &count, entries) || count == 0) {
            return user32->GetPointerTouchInfo && user32->GetPointerTouchInfo(id, entries);
        }
    } while (outgrew(&room, count));
    return count < room ? count : room;
}

static size_t fetch_pen_history(mh_native *native, UINT32 id) {
    const mh_user32 *user32 = &native->user32;
    UINT32 room = USUAL_HISTORY;
    UINT32 count;
    do {
        count = room;
        POINTER_PEN_INFO *entries = MH_RESERVE(&native->pen_history, room);
        if (!user32->GetPointerPenInfoHistory ||
            !user32->GetPointerPenInfoHistory(id, &count, entries) || count == 0) {
            return user32->GetPointerPenInfo && user32->GetPointerPenInfo(id, entries);
        }
    } while (outgrew(&room, count));
    return count < room ? count : room;
}

static void read_touch(mh_native *native, UINT32 id) {
    size_t count = fetch_touch_history(native, id);
    if (count == 0) {
        return;
    }
    const POINTER_TOUCH_INFO *history = native->touch_history.items;
    geometry place = find_geometry(native, history->pointerInfo.sourceDevice);
    for (size_t i = count; i-- > 0;) {
        MH_PUSH(&native->readings,
                read_common(native, &place, &history[i].pointerInfo, MH_POINTER_TOUCH));
        add_touch_values(&MH_LAST(&native->readings).sample, &history[i]);
    }
}

static void read_pen(mh_native *native, UINT32 id) {
    size_t count = fetch_pen_history(native, id);
    if (count == 0) {
        return;
    }
    const POINTER_PEN_INFO *history = native->pen_history.items;
    geometry place = find_geometry(native, history->pointerInfo.sourceDevice);
    for (size_t i = count; i-- > 0;) {
        MH_PUSH(&native->readings,
                read_common(native, &place, &history[i].pointerInfo, MH_POINTER_PEN));
        add_pen_values(&MH_LAST(&native->readings).sample, &history[i]);
    }
}

void mh_win32_read_pointer(mh_native *native, WPARAM wparam, LPARAM lparam) {
    /* This also sets the tick clock by the newest time before it is asked about older ones. */
    mh_sample own = mh_win32_message_sample(native, mh_win32_client_position(native, lparam));
    UINT32 id = GET_POINTERID_WPARAM(wparam);
    POINTER_INPUT_TYPE type = PT_POINTER;
    native->readings.count = 0;
    if (native->user32.GetPointerType && native->user32.GetPointerType(id, &type)) {
        if (type == PT_TOUCH) {
            read_touch(native, id);
        } else if (type == PT_PEN) {
            read_pen(native, id);
        }
    }
    /* A real mouse sends no pointer messages here, whereas Wine calls every finger a mouse. */
    if (native->readings.count == 0) {
        own.kind = MH_POINTER_TOUCH;
        MH_PUSH(&native->readings, (mh_win32_reading){.sample = own, .flags = HIWORD(wparam)});
    }
}
