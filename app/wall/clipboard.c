/* Copy and paste. Objects stay inside the program; the system's clipboard gets their words, and as
 * long as it still holds those, a paste means the objects. */
#include "base/utf8.h"
#include "wall/internal.h"

#include <string.h>

/* In logical pixels. */
#define PASTE_OFFSET 24.0
#define PASTED_TEXT_SIZE 28.0
#define PASTED_TEXT_WIDTH 720.0

void mh_clipboard_release(mh_clipboard *clipboard) {
    MH_EACH (mh_copy, copy, &clipboard->copies) {
        mh_copy_release(copy);
    }
    MH_RELEASE(&clipboard->copies);
    free(clipboard->text);
    *clipboard = (mh_clipboard){0};
}

void mh_clipboard_copy(mh_wall *wall, const mh_nodes *nodes) {
    mh_clipboard *clipboard = &wall->clipboard;
    mh_clipboard_release(clipboard);
    clipboard->bounds = mh_rect_empty();
    mh_bytes words = {0};
    MH_EACH (const mh_node *const, each, nodes) {
        const mh_object *object = &(*each)->object;
        MH_PUSH(&clipboard->copies, mh_copy_take(*each));
        MH_LAST(&clipboard->copies).object.locked = 0;
        clipboard->bounds = mh_rect_union(clipboard->bounds, object->bounds);
        const char *text = mh_object_written_text(object);
        mh_bytes_append(&words, "\n", words.count && text[0] ? 1 : 0);
        mh_bytes_append(&words, text, strlen(text));
    }
    clipboard->text = words.count ? mh_string_copy_part((const char *)words.items, words.count)
                                  : mh_string_copy(_("(a drawing copied in Manyhands)"));
    MH_RELEASE(&words);
    mh_window_set_clipboard(wall->window, clipboard->text);
}

static void paste_copies(mh_wall *wall, mh_seat_state *seat, mh_vec2 center) {
    mh_clipboard *clipboard = &wall->clipboard;
    mh_transform move = mh_translation(mh_sub(center, mh_rect_center(clipboard->bounds)));
    MH_ARRAY(mh_id) added = {0};
    mh_handle step = mh_seat_begin_step(seat);
    MH_EACH (const mh_copy, copy, &clipboard->copies) {
        MH_PUSH(&added, mh_copy_put(copy, wall->editor, step, wall->camera.now.page, move));
    }
    mh_editor_end_step(wall->editor, step);
    mh_seating_offer(wall, seat, (mh_id_list){added.items, added.count});
    MH_RELEASE(&added);
}

static void paste_words(mh_wall *wall, mh_seat_state *seat, const mh_seat *place,
                        const char *words) {
    double pixel = mh_surface_view_of(wall->surface).tool_pixel;
    mh_object text = {.kind = MH_KIND_TEXT,
                      .page = wall->camera.now.page,
                      .color = mh_seat_chosen_color(seat, MH_COLORS_INK),
                      .text = words,
                      .text_size = PASTED_TEXT_SIZE * pixel};
    text.extent = mh_words_measure(wall->painter->layouts, &text, PASTED_TEXT_WIDTH * pixel);
    /* A long text starts in view and runs on below. */
    mh_vec2 corner =
        mh_vec(-text.extent.x / 2, -mh_min(text.extent.y / 2, PASTED_TEXT_WIDTH * pixel / 3));
    text.transform =
        mh_then(mh_translation(corner), mh_placement(place->position, place->angle, 1));
    mh_patch patch = mh_patch_of(&text);
    mh_handle step = mh_seat_begin_step(seat);
    mh_id id = mh_editor_add(wall->editor, step, &patch, (mh_point_list){0});
    mh_editor_end_step(wall->editor, step);
    mh_seating_offer(wall, seat, (mh_id_list){&id, 1});
}

void mh_clipboard_paste_text(mh_wall *wall, mh_seat_state *seat, const char *given) {
    mh_clipboard *clipboard = &wall->clipboard;
    mh_text_buffer words; /* which mends line ends and bad bytes */
    mh_text_buffer_init(&words, "", MH_MAX_TEXT_BYTES);
    bool whole = mh_text_buffer_insert(&words, given ? given : "");

    mh_seat place = mh_seat_describe(seat, NULL);
    double offset = PASTE_OFFSET / wall->camera.now.zoom * (clipboard->pastes++ % 8);
    place.position = mh_add(place.position, mh_vec(offset, offset));
    if (clipboard->copies.count && (!given || mh_string_equals(given, clipboard->text) ||
                                    mh_string_equals(words.text, clipboard->text))) {
        paste_copies(wall, seat, place.position);
    } else if (words.text[strspn(words.text, " \t\n")]) {
        paste_words(wall, seat, &place, words.text);
        if (!whole) {
            mh_notice(wall, _("A text holds at most 64 KiB; the rest was left out"));
        }
    } else {
        mh_notice(wall, _("There is nothing to paste"));
    }
    mh_text_buffer_release(&words);
}

/* xclip answers a request for text with whatever it holds, and GLFW takes a large answer unchecked.
 */
static bool is_plain_text(const char *text) {
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at < ' ' && !strchr("\t\r\n", *at)) {
            return false;
        }
    }
    return mh_utf8_is_valid(text, strlen(text));
}

void mh_clipboard_paste(mh_wall *wall, mh_seat_state *seat) {
    char *given = mh_window_clipboard(wall->window);
    if (seat->typing.object) {
        mh_keys_type(wall, seat, given ? given : "");
    } else if ((given && is_plain_text(given)) || mh_window_has_own_clipboard(wall->window)) {
        mh_clipboard_paste_text(wall, seat, given);
    } else {
        mh_images_paste(wall, seat, given);
    }
    free(given);
}
