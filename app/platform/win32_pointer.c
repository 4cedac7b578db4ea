/* What each pointer message means for its contact. Nothing here counts on messages coming in pairs.
 *
 * Every client-area message is consumed, since consuming only some is undefined. Non-client ones
 * are left to Windows, or the title bar would not answer to a finger. */
#include "platform/win32.h"

static mh_win32_pointer *find_pointer(mh_native *native, UINT32 id) {
    MH_EACH (mh_win32_pointer, pointer, &native->pointers) {
        if (pointer->id == id) {
            return pointer;
        }
    }
    MH_PUSH(&native->pointers, (mh_win32_pointer){.id = id});
    return &MH_LAST(&native->pointers);
}

static void lose_pointer(mh_window *window, UINT32 id) {
    mh_native *native = window->native;
    size_t index = (size_t)(find_pointer(native, id) - native->pointers.items);
    MH_REMOVE(&native->pointers, index);
    mh_window_send_lost(window, id);
}

/* A finger is primary only if no other touches its panel: any still held here missed its UP. */
static void lose_other_fingers(mh_window *window, UINT32 id, HANDLE device) {
    mh_native *native = window->native;
    for (size_t i = native->pointers.count; i-- > 0;) {
        const mh_win32_pointer *other = &native->pointers.items[i];
        if (other->id != id && other->device == device && other->kind == MH_POINTER_TOUCH) {
            lose_pointer(window, other->id);
        }
    }
}

static uint32_t buttons_of(POINTER_FLAGS flags) {
    return (flags & POINTER_FLAG_SECONDBUTTON ? MH_BUTTON_SECONDARY : 0U) |
           (flags & POINTER_FLAG_THIRDBUTTON ? MH_BUTTON_MIDDLE : 0U) |
           (flags & POINTER_FLAG_FOURTHBUTTON ? MH_BUTTON_BACK : 0U) |
           (flags & POINTER_FLAG_FIFTHBUTTON ? MH_BUTTON_FORWARD : 0U);
}

static bool lands(POINTER_FLAGS flags) {
    return flags & POINTER_FLAG_DOWN ||
           (flags & POINTER_FLAG_NEW && flags & POINTER_FLAG_INCONTACT);
}

/* Smart boards leave INCONTACT out of their updates, so a finger touches until it is said to end.
 */
static mh_sample_phase finger_phase(POINTER_FLAGS flags) {
    if (lands(flags)) {
        return MH_SAMPLE_DOWN;
    }
    return flags & POINTER_FLAG_NEW ? MH_SAMPLE_LOST : MH_SAMPLE_MOVE;
}

/* A barrel button pressed in the air also sends DOWN, and on Wacom's pens even sets INCONTACT. If
 * the tip then lands, no second DOWN comes. */
static mh_sample_phase pen_phase(const mh_win32_pointer *pointer, POINTER_FLAGS flags,
                                 const mh_sample *sample) {
    bool only_a_button = sample->buttons && sample->pressure == 0;
    if (!(flags & POINTER_FLAG_INCONTACT) || only_a_button) {
        return MH_SAMPLE_HOVER;
    }
    return lands(flags) || pointer->stage == MH_WIN32_PRESSED ? MH_SAMPLE_DOWN : MH_SAMPLE_MOVE;
}

static mh_sample_phase find_phase(const mh_win32_pointer *pointer, POINTER_FLAGS flags,
                                  const mh_sample *sample) {
    bool pen = sample->kind == MH_POINTER_PEN;
    if (flags & POINTER_FLAG_CANCELED) {
        return MH_SAMPLE_CANCEL;
    }
    if (flags & POINTER_FLAG_CAPTURECHANGED) {
        return MH_SAMPLE_LOST;
    }
    if (flags & POINTER_FLAG_UP) {
        return pen && pointer->stage != MH_WIN32_TOUCHING ? MH_SAMPLE_HOVER : MH_SAMPLE_UP;
    }
    return pen ? pen_phase(pointer, flags, sample) : finger_phase(flags);
}

static mh_win32_stage next_stage(mh_win32_stage stage, POINTER_FLAGS flags,
                                 const mh_sample *sample) {
    if (sample->phase == MH_SAMPLE_DOWN) {
        return MH_WIN32_TOUCHING;
    }
    if (sample->phase == MH_SAMPLE_MOVE) {
        return stage;
    }
    bool counted_as_down =
        flags & POINTER_FLAG_DOWN || (stage != MH_WIN32_APART && sample->buttons);
    return sample->phase == MH_SAMPLE_HOVER && counted_as_down && !(flags & POINTER_FLAG_UP)
               ? MH_WIN32_PRESSED
               : MH_WIN32_APART;
}

static void send_reading(mh_window *window, UINT32 id, const mh_win32_reading *reading) {
    mh_win32_pointer *pointer = find_pointer(window->native, id);
    POINTER_FLAGS flags = reading->flags;
    bool same_landing = pointer->stage == MH_WIN32_TOUCHING && reading->frame &&
                        reading->frame == pointer->landing_frame;
    if (same_landing) {
        flags &= ~(POINTER_FLAGS)(POINTER_FLAG_NEW | POINTER_FLAG_DOWN);
    }
    mh_sample sample = reading->sample;
    /* One failed query does not turn a pen into a finger. */
    if (!reading->device && pointer->kind == MH_POINTER_PEN && !(flags & POINTER_FLAG_NEW)) {
        sample.kind = MH_POINTER_PEN;
    }
    sample.pointer_id = id;
    sample.flags |= (flags & POINTER_FLAG_PRIMARY ? MH_POINTER_PRIMARY : 0U) |
                    (flags & POINTER_FLAG_CONFIDENCE ? MH_POINTER_CONFIDENT : 0U);
    sample.buttons |= buttons_of(flags);
    sample.phase = find_phase(pointer, flags, &sample);
    pointer->stage = next_stage(pointer->stage, flags, &sample);
    /* Some pens send their number only after a few reports. */
    if (sample.kind == MH_POINTER_PEN && reading->device &&
        (pointer->kind != MH_POINTER_PEN || sample.phase == MH_SAMPLE_DOWN)) {
        pointer->pen_id = mh_win32_pen_id(&window->native->user32, reading->device, id);
    }
    sample.pen_id = sample.kind == MH_POINTER_PEN ? pointer->pen_id : 0;
    pointer->kind = sample.kind;
    /* Windows drops FIRSTBUTTON while the barrel is held, and Wine never sets it. */
    if (sample.phase == MH_SAMPLE_DOWN || sample.phase == MH_SAMPLE_MOVE) {
        sample.buttons |= MH_BUTTON_PRIMARY;
    }
    if (sample.phase == MH_SAMPLE_DOWN) {
        pointer->device = reading->device;
        pointer->landing_frame = reading->frame;
        if (sample.kind == MH_POINTER_TOUCH && flags & POINTER_FLAG_PRIMARY && reading->device) {
            lose_other_fingers(window, id, reading->device);
        }
    }
    mh_window_send_sample(window, &sample);
}

/* What the message itself says holds even where the queries do not repeat it. */
static void add_message_flags(mh_native *native, UINT message, WPARAM wparam) {
    POINTER_FLAGS told = 0;
    MH_EACH (const mh_win32_reading, reading, &native->readings) {
        told |= reading->flags;
    }
    POINTER_FLAGS *newest = &MH_LAST(&native->readings).flags;
    *newest |= HIWORD(wparam) & POINTER_MESSAGE_FLAG_CANCELED;
    if (message == WM_POINTERUP) {
        *newest |= POINTER_FLAG_UP;
    } else if (message == WM_POINTERDOWN && !(told & POINTER_FLAG_DOWN)) {
        *newest |= POINTER_FLAG_DOWN;
    }
}

static void handle_report(mh_window *window, UINT message, WPARAM wparam, LPARAM lparam) {
    mh_native *native = window->native;
    mh_win32_read_pointer(native, wparam, lparam);
    add_message_flags(native, message, wparam);
    MH_EACH (const mh_win32_reading, reading, &native->readings) {
        send_reading(window, GET_POINTERID_WPARAM(wparam), reading);
    }
}

/* For a contact ENTER repeats the DOWN, before it or after. Only a hovering pen's is news. */
static void handle_enter(mh_window *window, WPARAM wparam, LPARAM lparam) {
    mh_win32_read_pointer(window->native, wparam, lparam);
    const mh_win32_reading *newest = &MH_LAST(&window->native->readings);
    if (newest->sample.kind == MH_POINTER_PEN && !(newest->flags & POINTER_FLAG_INCONTACT)) {
        send_reading(window, GET_POINTERID_WPARAM(wparam), newest);
    }
}

bool mh_win32_handle_pointer(mh_window *window, UINT message, WPARAM wparam, LPARAM lparam) {
    switch (message) {
    case WM_POINTERENTER:
        handle_enter(window, wparam, lparam);
        return true;
    case WM_POINTERDOWN:
    case WM_POINTERUPDATE:
    case WM_POINTERUP:
        handle_report(window, message, wparam, lparam);
        return true;
    case WM_POINTERLEAVE:
        if (IS_POINTER_CANCELED_WPARAM(wparam)) {
            handle_report(window, message, wparam, lparam);
        }
        lose_pointer(window, GET_POINTERID_WPARAM(wparam));
        return true;
    case WM_POINTERCAPTURECHANGED:
        lose_pointer(window, GET_POINTERID_WPARAM(wparam));
        return true;
    default:
        return false;
    }
}
