#include "select/relatives.h"

static int compare_ids(const void *a, const void *b) {
    mh_id first = *(const mh_id *)a;
    mh_id second = *(const mh_id *)b;
    return (first > second) - (first < second);
}

static void sort_once_each(id_list *ids) {
    size_t kept = 0;
    if (ids->count) {
        qsort(ids->items, ids->count, sizeof(mh_id), compare_ids);
    }
    for (size_t i = 0; i < ids->count; i++) {
        if (!kept || ids->items[kept - 1] != ids->items[i]) {
            ids->items[kept++] = ids->items[i];
        }
    }
    ids->count = kept;
}

static bool is_label(const mh_object *object) {
    return object->style & MH_STYLE_LABEL && object->parent;
}

id_list relatives_selected_with(const mh_host *host, mh_id_list objects) {
    id_list wanted = {0};
    id_list grouped = {0};
    id_list groups = {0};
    mh_object object;
    for (size_t i = 0; i < objects.count; i++) {
        if (!object_read(host, objects.items[i], &object) ||
            (is_label(&object) && !object_read(host, object.parent, &object))) {
            continue;
        }
        LIST_PUSH(&wanted, object.id);
        if (object.group) {
            LIST_PUSH(&grouped, object.id);
            LIST_PUSH(&groups, object.group);
        }
    }
    mh_id_list related = {0};
    if (groups.count) {
        sort_once_each(&groups);
        host->board->with_attached(host, (mh_id_list){grouped.items, grouped.count}, &related);
    }
    for (size_t i = 0; groups.count && i < related.count; i++) {
        if (object_read(host, related.items[i], &object) && !is_label(&object) &&
            bsearch(&object.group, groups.items, groups.count, sizeof(mh_id), compare_ids)) {
            LIST_PUSH(&wanted, object.id);
        }
    }
    LIST_RELEASE(&groups);
    LIST_RELEASE(&grouped);
    sort_once_each(&wanted);
    return wanted;
}

static bool follows_member(const mh_host *host, const selection *it, mh_object object) {
    while (object.parent && !selection_contains(it, object.parent)) {
        if (!object_read(host, object.parent, &object)) {
            return false;
        }
    }
    return object.parent != 0;
}

static mh_id label_of(const mh_host *host, mh_id shape) {
    mh_id_list attached = {0};
    host->board->with_attached(host, (mh_id_list){&shape, 1}, &attached);
    for (size_t i = 0; i < attached.count; i++) {
        mh_object object;
        if (object_read(host, attached.items[i], &object) && is_label(&object) &&
            object.parent == shape) {
            return object.id;
        }
    }
    return 0;
}

void relatives_survey(const mh_host *host, selection *it) {
    makeup all = {.is_one_group = true};
    mh_object last = {0};
    for (size_t i = 0; i < it->members.count; i++) {
        member *each = &it->members.items[i];
        mh_object object;
        object_read(host, each->id, &object);
        each->follows = follows_member(host, it, object);
        if (!each->follows) {
            all.is_one_group &= object.group && (!all.count || object.group == last.group);
            all.has_note |= object.kind == MH_KIND_NOTE;
            all.count++;
            last = object;
        }
    }
    if (all.count == 1) {
        all.frame = object_is_frame(&last) ? last.id : 0;
        all.words = object_has_words(&last)      ? last.id
                    : last.kind == MH_KIND_SHAPE ? label_of(host, last.id)
                                                 : 0;
    }
    it->made_of = all;
}
