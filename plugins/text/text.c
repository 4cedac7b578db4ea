/* Text: a tap starts one, or edits the text or note that it lands on. */
#include "common/objects.h"
#include "common/touch.h"

#include <manyhands/words.h>

/* A drag means nothing to this tool, so a tap may be sloppy. */
#define TAP_SLOPS 3
#define HALF_LINE_EMS 0.65

static mh_object blank_text(const mh_contact *contact, mh_vec2 at) {
    double size = 12 + 4 * contact->seat->width;
    return (mh_object){.size = sizeof(mh_object),
                       .kind = MH_KIND_TEXT,
                       .page = contact->page,
                       .transform = mh_then(mh_translation(mh_vec(0, -HALF_LINE_EMS * size)),
                                            mh_placement(at, contact->seat->angle, contact->pixel)),
                       .color = contact->seat->color,
                       .text_size = size,
                       .text = ""};
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    mh_vec2 *landing = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        *landing = contact->position;
    } else if (contact_was_lifted(contact) && mh_distance(contact->position, *landing) <=
                                                  TAP_SLOPS * contact_slop(host, contact)) {
        mh_object blank = blank_text(contact, *landing);
        edit_words_at(host, contact, *landing, &blank);
    }
}

static const mh_tool text_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_INK_COLORS | MH_TOOL_WIDTHS | MH_TOOL_TYPES,
    .id = "text",
    .label = MH_N_("Text"),
    .icon = "M5 7.5v-3h14v3M12 4.5v15M9 19.5h6",
    .rank = 60,
    .state_size = sizeof(mh_vec2),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&text_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.text",
        .name = "Text",
        .version = "1.0.0",
        .tools = tools,
    };
    return &plugin;
}
