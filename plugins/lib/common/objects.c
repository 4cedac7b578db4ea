#include "common/objects.h"

#include "common/touch.h"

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

static bool is_editable(const mh_object *object) {
    return object_has_words(object) && !object->locked;
}

void edit_words_at(const mh_host *host, const mh_contact *contact, mh_vec2 position,
                   const mh_object *blank) {
    mh_object existing;
    mh_id added = 0;
    if (object_at(host, contact->page, position, contact_slop(host, contact), is_editable,
                  &existing)) {
        host->wall->edit_text(host, contact->step, existing.id, position);
    } else if (host->board->add(host, contact->step, blank, NULL, 0, &added) == MH_OK &&
               host->wall->edit_text(host, contact->step, added, position) != MH_OK &&
               blank->kind == MH_KIND_TEXT) {
        /* Nobody could see an empty text, to erase it. */
        host->board->remove(host, contact->step, added);
    }
}
