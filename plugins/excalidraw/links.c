/* Groups, frames' contents, labels and arrows' bindings. */
#include "excalidraw/scene.h"

/* Of elements that share an id, it means the last. */
static bool has_own_id(const scene *drawing) {
    return element_named(drawing, "id") == drawing->element;
}

void links_note_element(scene *drawing) {
    if (drawing->made && has_own_id(drawing)) {
        json_object_set_new(drawing->objects, text_in(drawing->element, "id", ""),
                            json_integer((json_int_t)drawing->made));
    }
}

static mh_id object_named(const scene *drawing, const json_t *in, const char *key) {
    const char *id = text_in(in, key, NULL);
    return id ? (mh_id)json_integer_value(json_object_get(drawing->objects, id)) : 0;
}

static mh_id bound_object(const scene *drawing, const char *end) {
    return object_named(drawing, json_object_get(drawing->element, end), "elementId");
}

/* The board's groups do not nest, so the outermost counts. It is named after its first member. */
static mh_id group_of(const scene *drawing, json_t *groups, mh_id object) {
    const json_t *ids = json_object_get(drawing->element, "groupIds");
    const char *outermost = json_string_value(json_array_get(ids, json_array_size(ids) - 1));
    if (outermost && !json_object_get(groups, outermost)) {
        json_object_set_new(groups, outermost, json_integer((json_int_t)object));
    }
    return outermost ? (mh_id)json_integer_value(json_object_get(groups, outermost)) : 0;
}

mh_status link_element(scene *drawing, json_t *groups) {
    const json_t *element = drawing->element;
    mh_id object = has_own_id(drawing) ? object_named(drawing, element, "id") : 0;
    if (!object) {
        return MH_OK;
    }
    mh_id container = object_named(drawing, element, "containerId");
    mh_object links = {
        .size = sizeof links,
        .group = group_of(drawing, groups, object),
        .parent = container ? container : object_named(drawing, element, "frameId"),
        .ends = {bound_object(drawing, "startBinding"), bound_object(drawing, "endBinding")}};
    return links.group || links.parent || links.ends[0] || links.ends[1]
               ? drawing->job->in->link(drawing->job, object, &links)
               : MH_OK;
}
