/* Copy and paste. Objects stay inside the program, and other programs are offered a picture of
 * them. A paste means the objects until something is copied elsewhere. */
#include "platform/clipboard.h"
#include "wall/internal.h"

#include <string.h>

/* In logical pixels. */
#define PASTE_OFFSET 24.0
#define PASTED_TEXT_SIZE 28.0
#define PASTED_TEXT_WIDTH 720.0

static void forget(mh_clipboard *clipboard) {
    MH_EACH (mh_copy, copy, &clipboard->copies) {
        mh_copy_release(copy);
    }
    MH_RELEASE(&clipboard->copies);
    free(clipboard->text);
    free(clipboard->session_path);
    clipboard->text = clipboard->session_path = NULL;
    clipboard->pastes = 0;
}

void mh_clipboard_release(mh_clipboard *clipboard) {
    forget(clipboard);
    mh_clipboard_owner_stop(clipboard->owner);
}

void mh_clipboard_copy_text(mh_wall *wall, const char *text) {
    forget(&wall->clipboard);
    wall->clipboard.text = text[0] ? mh_string_copy(text) : NULL;
    mh_system_clipboard_offer(wall, wall->clipboard.text, NULL);
}

void mh_clipboard_copy(mh_wall *wall, const mh_nodes *nodes) {
    mh_clipboard *clipboard = &wall->clipboard;
    forget(clipboard);
    clipboard->is_all_text = true;
    clipboard->session_path = mh_string_copy(mh_session_path(wall->session));
    clipboard->bounds = mh_rect_empty();
    mh_bytes words = {0};
    MH_EACH (const mh_node *const, each, nodes) {
        const mh_object *object = &(*each)->object;
        MH_PUSH(&clipboard->copies, mh_copy_take(*each));
        MH_LAST(&clipboard->copies).object.locked = 0;
        clipboard->bounds = mh_rect_union(clipboard->bounds, object->bounds);
        const char *text = mh_object_written_text(object);
        clipboard->is_all_text &= text[0] != '\0';
        mh_bytes_append(&words, "\n", words.count && text[0] ? 1 : 0);
        mh_bytes_append(&words, text, strlen(text));
    }
    clipboard->text =
        words.count ? mh_string_copy_part((const char *)words.items, words.count) : NULL;
    MH_RELEASE(&words);
    /* Most programs take a text rather than a picture. */
    mh_system_clipboard_offer(wall, clipboard->is_all_text ? clipboard->text : NULL, nodes);
}

static void paste_copies(mh_wall *wall, mh_seat_state *seat, mh_vec2 center) {
    mh_clipboard *clipboard = &wall->clipboard;
    mh_transform move = mh_translation(mh_sub(center, mh_rect_center(clipboard->bounds)));
    move = mh_then(move, mh_translation(mh_chrome_move_into_room(
                             wall, mh_apply_to_rect(move, clipboard->bounds))));
    MH_ARRAY(mh_id) added = {0};
    mh_handle step = mh_seat_begin_step(seat);
    MH_EACH (const mh_copy, copy, &clipboard->copies) {
        MH_PUSH(&added, mh_copy_put(copy, wall->editor, step, wall->camera.now.page, move));
    }
    mh_editor_end_step(wall->editor, step);
    mh_clipboard_bring_assets(wall);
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

static mh_seat next_place(mh_wall *wall, mh_seat_state *seat) {
    mh_seat place = mh_seat_describe(seat, NULL);
    double offset = PASTE_OFFSET / wall->camera.now.zoom * (wall->clipboard.pastes++ % 8);
    place.position = mh_add(place.position, mh_vec(offset, offset));
    return place;
}

static void paste_text(mh_wall *wall, mh_seat_state *seat, const char *given) {
    const mh_clipboard *clipboard = &wall->clipboard;
    mh_text_buffer words; /* which mends line ends and bad bytes */
    mh_text_buffer_init(&words, "", MH_MAX_TEXT_BYTES);
    bool whole = mh_text_buffer_insert(&words, given);
    if (!words.text[strspn(words.text, " \t\n")]) {
        mh_notice(wall, _("There is nothing to paste"));
    } else if (clipboard->copies.count && clipboard->is_all_text && !clipboard->is_private &&
               mh_string_equals(words.text, clipboard->text)) {
        /* Some clipboard managers take over each text as soon as it is copied. */
        paste_copies(wall, seat, next_place(wall, seat).position);
    } else {
        mh_seat place = next_place(wall, seat);
        paste_words(wall, seat, &place, words.text);
        if (!whole) {
            mh_notice(wall, _("A text holds at most 64 KiB; the rest was left out"));
        }
    }
    mh_text_buffer_release(&words);
}

static void paste_files(mh_wall *wall, mh_seat_state *seat, const mh_strings *paths) {
    MH_EACH (char *const, path, paths) {
        mh_vec2 position = next_place(wall, seat).position;
        MH_TELL_FEATURES(wall, file_dropped, wall, seat, *path, position);
    }
}

void mh_clipboard_finish_paste(mh_wall *wall, const mh_paste *paste,
                               mh_clipboard_contents *contents) {
    const char *text = contents->text ? contents->text : "";
    if (paste->field) {
        if (text[0] && mh_panel_state(wall, paste->seat, paste->panel) == paste->state) {
            mh_field_insert(paste->field, text);
        }
        return;
    }
    mh_seat_state *seat = mh_seating_use(wall, paste->seat);
    if (paste->typed_in && paste->typed_in == seat->typing.object) {
        mh_keys_type(wall, seat, text);
    } else if (contents->picture.count) {
        mh_images_paste(wall, seat, &contents->picture, next_place(wall, seat).position);
    } else if (contents->paths.count) {
        paste_files(wall, seat, &contents->paths);
    } else {
        paste_text(wall, seat, text);
    }
}

static void begin_paste(mh_wall *wall, mh_paste paste) {
    mh_paste_source source = mh_system_clipboard_source(wall);
    if (source == MH_PASTE_SYSTEM) {
        mh_system_clipboard_fetch(wall, paste);
    } else if (source == MH_PASTE_OWN && wall->clipboard.copies.count && !paste.field &&
               !paste.typed_in) {
        mh_seat_state *seat = mh_seating_use(wall, paste.seat);
        paste_copies(wall, seat, next_place(wall, seat).position);
    } else {
        mh_clipboard_contents own = {.text = source == MH_PASTE_OWN ? wall->clipboard.text : NULL};
        mh_clipboard_finish_paste(wall, &paste, &own);
    }
}

void mh_clipboard_paste(mh_wall *wall, mh_seat_state *seat) {
    begin_paste(wall, (mh_paste){.seat = seat->number, .typed_in = seat->typing.object});
}

void mh_clipboard_paste_in_field(mh_wall *wall, uint32_t owner, mh_field *field) {
    const mh_panel *panel = mh_panel_of(wall, owner);
    begin_paste(
        wall,
        (mh_paste){.seat = owner, .field = field, .panel = panel->kind, .state = panel->state});
}
