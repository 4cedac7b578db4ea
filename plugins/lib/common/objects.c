#include "common/objects.h"

#include "common/touch.h"

#define TITLE_PIXELS 28.0

bool object_read(const mh_host *host, mh_id id, mh_object *object) {
    *object = (mh_object){.size = sizeof *object};
    return host->board->get(host, id, object) == MH_OK;
}

bool object_is_solid(const mh_object *object) {
    bool is_figure = object->kind == MH_KIND_STROKE || object->kind == MH_KIND_SHAPE;
    bool is_open = object->kind == MH_KIND_SHAPE &&
                   (object->variant == MH_SHAPE_LINE || object->variant == MH_SHAPE_ARROW);
    return !is_figure || (object->fill && !is_open);
}

bool object_has_words(const mh_object *object) {
    return object->kind == MH_KIND_TEXT || object->kind == MH_KIND_NOTE;
}

bool object_is_frame(const mh_object *object) {
    return object->kind == MH_KIND_SHAPE && object->style & MH_STYLE_FRAME;
}

bool object_is_on_locked_note(const mh_host *host, const mh_object *object) {
    mh_object parent;
    return object_read(host, object->parent, &parent) && parent.kind == MH_KIND_NOTE &&
           parent.locked;
}

id_list objects_with_attached(const mh_host *host, mh_id_list objects) {
    mh_id_list all = {0};
    id_list free_ones = {0};
    host->board->with_attached(host, objects, &all);
    for (size_t i = 0; i < all.count; i++) {
        mh_object object;
        if (object_read(host, all.items[i], &object) && !object.locked &&
            !host->board->is_held(host, object.id)) {
            LIST_PUSH(&free_ones, object.id);
        }
    }
    return free_ones;
}

void objects_raise(const mh_host *host, mh_handle step, mh_id_list objects) {
    id_list all = objects_with_attached(host, objects);
    host->board->restack(host, step, (mh_id_list){all.items, all.count}, MH_STACK_FRONT);
    LIST_RELEASE(&all);
}

bool object_at(const mh_host *host, mh_id page, mh_vec2 position, double reach,
               bool (*wanted)(const mh_object *object), mh_object *found) {
    mh_id_list touched = {0};
    host->board->sweep(host, page, position, position, reach, &touched);
    for (size_t i = touched.count; i-- > 0;) {
        if (object_read(host, touched.items[i], found) && (!wanted || wanted(found))) {
            return true;
        }
    }
    return false;
}

bool note_is_handwritten(const mh_host *host, mh_id note) {
    mh_id_list on_it = {0};
    mh_object object;
    if (object_read(host, note, &object) && object.kind == MH_KIND_NOTE && !object.text[0]) {
        host->board->with_attached(host, (mh_id_list){&note, 1}, &on_it);
    }
    for (size_t i = 0; i < on_it.count; i++) {
        if (object_read(host, on_it.items[i], &object) && object.kind == MH_KIND_STROKE) {
            return true;
        }
    }
    return false;
}

static bool is_editable(const mh_object *object) {
    return object_has_words(object) && !object->locked;
}

void type_into_new(const mh_host *host, mh_handle step, const mh_object *blank, mh_vec2 caret) {
    mh_id added = 0;
    if (host->board->add(host, step, blank, NULL, 0, &added) == MH_OK &&
        host->wall->edit_text(host, step, added, caret) != MH_OK && blank->kind == MH_KIND_TEXT) {
        /* Nobody could see an empty text, to erase it. */
        host->board->remove(host, step, added);
    }
}

void type_frame_title(const mh_host *host, mh_handle step, const mh_object *frame, mh_color color,
                      double pixel) {
    double scale = pixel / mh_magnification(frame->transform);
    double size = TITLE_PIXELS * scale;
    mh_vec2 corner = mh_vec(0, -1.5 * size);
    if (!mh_rect_contains(current_view(host).visible, mh_apply(frame->transform, corner))) {
        corner = mh_vec(size / 2, size / 4);
    }
    mh_object title = {.size = sizeof title,
                       .kind = MH_KIND_TEXT,
                       .page = frame->page,
                       .parent = frame->id,
                       .transform = mh_then(mh_placement(corner, 0, scale), frame->transform),
                       .color = color,
                       .text_size = TITLE_PIXELS,
                       .style = MH_STYLE_LABEL | MH_STYLE_BOLD,
                       .text = ""};
    type_into_new(host, step, &title, title.transform.origin);
}

void edit_words_at(const mh_host *host, const mh_contact *contact, mh_vec2 position,
                   const mh_object *blank) {
    mh_object existing;
    if (object_at(host, contact->page, position, contact_slop(host, contact), is_editable,
                  &existing) &&
        !(blank->kind == MH_KIND_TEXT && note_is_handwritten(host, existing.id))) {
        host->wall->edit_text(host, contact->step, existing.id, position);
    } else {
        type_into_new(host, contact->step, blank, position);
    }
}
