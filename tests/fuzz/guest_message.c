#include "fuzz/guest_message.h"

#include "base/utf8.h"
#include "board/points.h"
#include "guests/guest_protocol.h"

#include <manyhands/contact.h>
#include <string.h>

static bool is_text(const char *text, size_t longest) {
    return strlen(text) <= longest && mh_utf8_is_valid(text, strlen(text));
}

static bool samples_are_sound(const mh_ask *ask) {
    MH_EACH (const mh_sample, it, &ask->samples) {
        if (it->kind < MH_POINTER_TOUCH || it->kind > MH_POINTER_MOUSE ||
            it->phase > MH_SAMPLE_LOST || !mh_position_is_valid(it->position) ||
            !(it->pressure > 0 && it->pressure <= 1) || it->flags >= MH_CONTACT_PALM) {
            return false;
        }
    }
    return ask->samples.count <= MH_GUEST_MAX_SAMPLES;
}

static bool is_sound(const mh_ask *ask) {
    const mh_guest_view *view = &ask->view;
    switch (ask->kind) {
    case MH_ASK_HELLO:
        return ask->version != MH_GUEST_PROTOCOL ||
               (is_text(ask->name, MH_GUEST_NAME_SIZE - 1) && (uint8_t)ask->name[0] > ' ' &&
                !strpbrk(ask->name, "\n\r\t\x1B\x7F"));
    case MH_ASK_VIEW:
        return mh_position_is_valid(mh_add(view->corner, mh_scale(view->size, 1 / view->zoom)));
    case MH_ASK_SAMPLES:
        return samples_are_sound(ask);
    case MH_ASK_CHOOSE:
        return is_text(ask->choice.tool, MH_TOOL_KEY_SIZE - 1) &&
               ask->choice.color < MH_SEAT_COLORS && ask->choice.width < MH_SEAT_WIDTHS;
    case MH_ASK_TEXT:
        return is_text(ask->text, MH_MAX_TEXT_BYTES);
    default:
        return ask->kind == MH_ASK_UNDO || ask->kind == MH_ASK_REDO || ask->kind == MH_ASK_ACTION;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mh_ask ask = {0};
    if (mh_ask_decode((mh_span){data, size}, &ask) && !is_sound(&ask)) {
        abort();
    }
    mh_ask_release(&ask);
    return 0;
}
