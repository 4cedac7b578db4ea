#include "seat/typing.h"

#include "display_list/words.h"
#include "seat/surface.h"
#include "text/caret.h"

/* In ems: a text grows this wide before it wraps, or to the screen's edge, but no less. */
#define WIDEST_LINE 26.0
#define NARROWEST_LINE 8.0
#define EDGE_PIXELS 8.0

static const mh_node *node_of(const mh_seat_state *seat) {
    return seat->typing.object ? mh_board_node(seat->surface->registry->board, seat->typing.object)
                               : NULL;
}

static mh_words words_of(const mh_seat_state *seat, const mh_object *object) {
    return mh_words_of(seat->surface->registry->options.layouts, object);
}

static double room_for_line(const mh_surface *surface, const mh_object *text) {
    mh_view view = mh_surface_plugin_view(surface);
    mh_rect screen = mh_rect_grow(view.visible, -EDGE_PIXELS * view.pixel);
    double ems = WIDEST_LINE;
    while (ems > NARROWEST_LINE &&
           !mh_rect_contains(screen, mh_apply(text->transform, mh_vec(ems * text->text_size, 0)))) {
        ems--;
    }
    ems = surface->settings.line_ems > 0 ? surface->settings.line_ems : ems;
    return mh_max(ems * text->text_size, text->extent.x);
}

bool mh_typing_is_anothers(const mh_seat_state *seat, mh_id object) {
    MH_EACH (mh_surface *const, surface, &seat->surface->registry->surfaces) {
        for (uint32_t i = 0; i < (*surface)->seat_count; i++) {
            const mh_seat_state *other = &(*surface)->seats[i];
            if (other != seat && other->typing.object == object) {
                return true;
            }
        }
    }
    return false;
}

static void report_change(mh_seat_state *seat) {
    if (seat->surface->hooks->typing_changed) {
        seat->surface->hooks->typing_changed(seat->surface->context, seat);
    }
}

bool mh_typing_begin(mh_seat_state *seat, mh_handle step, mh_id object, mh_vec2 caret) {
    mh_surface *surface = seat->surface;
    mh_typing *typing = &seat->typing;
    const mh_object *text = &mh_board_node(surface->registry->board, object)->object;
    if (mh_typing_is_anothers(seat, object)) {
        if (surface->hooks->typing_refused) {
            surface->hooks->typing_refused(surface->context);
        }
        return false;
    }
    if (typing->object != object) {
        mh_typing_end(seat);
        mh_editor_retain_step(surface->registry->editor, step);
        mh_editor_set_cause(surface->registry->editor, step, MH_CAUSE_TYPED);
        *typing = (mh_typing){.object = object,
                              .step = step,
                              .widest = room_for_line(surface, text),
                              .was_empty = !text->text[0]};
        mh_text_buffer_init(&typing->draft, text->text, MH_MAX_TEXT_BYTES);
        report_change(seat);
    }
    mh_words words = words_of(seat, text);
    mh_vec2 at = mh_apply(mh_inverse(mh_then(words.place, text->transform)), caret);
    mh_text_buffer_place(&typing->draft, mh_caret_at(words.layout, at), false);
    typing->turn = ++surface->typing_turns;
    return true;
}

/* The step that is typed in is then still making the frame, which must not go with its title. */
static bool is_title_of_new_frame(mh_editor *editor, const mh_node *text) {
    const mh_node *frame = mh_board_node(mh_editor_board(editor), text->object.parent);
    return text->object.style & MH_STYLE_LABEL && frame && frame->lifts;
}

/* A text that is left empty goes, without a trace if it was empty before. */
void mh_typing_end(mh_seat_state *seat) {
    mh_typing *typing = &seat->typing;
    if (!typing->object) {
        return;
    }
    mh_editor *editor = seat->surface->registry->editor;
    const mh_node *node = node_of(seat);
    bool is_blank = node && node->object.kind == MH_KIND_TEXT && !node->object.text[0];
    if (is_blank && typing->was_empty && !is_title_of_new_frame(editor, node)) {
        mh_editor_cancel_step(editor, typing->step);
    } else if (is_blank) {
        mh_editor_remove(editor, typing->step, typing->object);
    }
    mh_editor_end_step(editor, typing->step);
    mh_text_buffer_release(&typing->draft);
    typing->object = 0;
    report_change(seat);
}

void mh_typing_check(mh_seat_state *seat) {
    mh_typing *typing = &seat->typing;
    const mh_node *node = node_of(seat);
    if (!node || node->object.page != mh_surface_view_of(seat->surface).page ||
        node->object.locked ||
        !mh_editor_step_is_open(seat->surface->registry->editor, typing->step)) {
        mh_typing_end(seat);
    } else if (!mh_string_equals(node->object.text, typing->draft.text)) {
        /* Someone's undo has changed the words. */
        mh_text_buffer_release(&typing->draft);
        mh_text_buffer_init(&typing->draft, node->object.text, MH_MAX_TEXT_BYTES);
    }
}

static void store(const mh_seat_state *seat, const char *text) {
    const mh_seat_registry *registry = seat->surface->registry;
    const mh_node *node = node_of(seat);
    if (!node || mh_string_equals(node->object.text, text)) {
        return;
    }
    mh_patch patch = {.fields = MH_FIELD_TEXT, .object = node->object};
    patch.object.text = text;
    if (node->object.kind == MH_KIND_TEXT) {
        patch.fields |= MH_FIELD_EXTENT;
        patch.object.extent =
            mh_words_measure(registry->options.layouts, &patch.object, seat->typing.widest);
    }
    mh_editor_change(registry->editor, seat->typing.step, seat->typing.object, &patch);
}

bool mh_typing_insert(mh_seat_state *seat, const char *text) {
    bool fits = !seat->typing.object || mh_text_buffer_insert(&seat->typing.draft, text);
    store(seat, seat->typing.draft.text);
    return fits;
}

void mh_typing_replace(mh_seat_state *seat, const char *text) {
    mh_typing_check(seat);
    if (seat->typing.object) {
        mh_text_buffer_select_all(&seat->typing.draft);
        mh_text_buffer_delete(&seat->typing.draft);
        mh_typing_insert(seat, text);
    }
}

static bool move_caret(mh_seat_state *seat, const mh_node *node, int key, bool extend) {
    static const int keys[] = {
        [MH_MOVE_LEFT] = MH_KEY_LEFT, [MH_MOVE_RIGHT] = MH_KEY_RIGHT, [MH_MOVE_UP] = MH_KEY_UP,
        [MH_MOVE_DOWN] = MH_KEY_DOWN, [MH_MOVE_HOME] = MH_KEY_HOME,   [MH_MOVE_END] = MH_KEY_END};
    for (size_t motion = 0; motion < MH_COUNT(keys); motion++) {
        if (keys[motion] == key) {
            mh_text_buffer_move(&seat->typing.draft, words_of(seat, &node->object).layout,
                                (mh_text_buffer_motion)motion, extend);
            return true;
        }
    }
    return false;
}

bool mh_typing_key(mh_seat_state *seat, int key, bool extend) {
    const mh_node *node = node_of(seat);
    if (!node) {
        return false;
    }
    if (key == MH_KEY_BACKSPACE || key == MH_KEY_DELETE) {
        (key == MH_KEY_DELETE ? mh_text_buffer_delete
                              : mh_text_buffer_backspace)(&seat->typing.draft);
        store(seat, seat->typing.draft.text);
        return true;
    }
    if (key == MH_KEY_ESCAPE) {
        mh_typing_end(seat);
        return true;
    }
    return move_caret(seat, node, key, extend);
}

void mh_typing_recolor(mh_seat_state *seat, mh_color_set set, mh_color color) {
    const mh_node *node = node_of(seat);
    bool is_bright = set == MH_COLORS_BRIGHT;
    if (node && is_bright == (node->object.kind == MH_KIND_NOTE)) {
        mh_patch patch = {.fields = is_bright ? MH_FIELD_FILL : MH_FIELD_COLOR,
                          .object = {.color = color, .fill = color}};
        mh_editor_change(seat->surface->registry->editor, seat->typing.step, seat->typing.object,
                         &patch);
    }
}
