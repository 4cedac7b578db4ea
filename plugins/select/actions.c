#include "select/actions.h"

#include "common/colors.h"
#include "common/covers.h"
#include "common/touch.h"

#include <manyhands/words.h>

#define DUPLICATE_OFFSET_PIXELS 34.0
#define PALE_ENOUGH 0.7
#define NOTE_PALENESS 0.68

#define PADLOCK                                                                                    \
    "M7 10.5h10a2 2 0 0 1 2 2v6a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2v-6a2 2 0 0 1 2-2zM12 14.5v2"

#define CORNERS "M3.5 7.5v-4h4M16.5 3.5h4v4M20.5 16.5v4h-4M7.5 20.5h-4v-4"

static const mh_choice buttons[ACTION_COUNT] = {
    [ACTION_EDIT] = {MH_N_("Edit"),
                     "M3.5 8V5.5h11V8M9 5.5v13M6.5 18.5h5M19 9v10.5M17 9h4M17 19.5h4"},
    [ACTION_DUPLICATE] = {MH_N_("Duplicate"),
                          "M10 8h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-8a2 2 0 0 1-2-2v-8"
                          "a2 2 0 0 1 2-2zM4 15V6a2 2 0 0 1 2-2h9M14 11.5v5M11.5 14h5"},
    [ACTION_COPY] = {MH_N_("Copy"), "M9 5H7a2 2 0 0 0-2 2v11.5a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V7"
                                    "a2 2 0 0 0-2-2h-2M9 3.5h6V7H9zM9 12h6M9 16h4"},
    [ACTION_GROUP] = {MH_N_("Group"), CORNERS "M8 8h5v5H8zM13 11h3v5h-5v-3"},
    [ACTION_UNGROUP] = {MH_N_("Ungroup"), "M4 4h7v7H4zM13 13h7v7h-7zM16 4v2M18 8h2M8 18v2M4 16h2"},
    [ACTION_UNFRAME] = {MH_N_("Remove frame"), CORNERS "M9 12h6"},
    [ACTION_TO_FRONT] = {MH_N_("Bring to front"), "M5 4h14M12 20V8.5M7.5 13L12 8.5l4.5 4.5"},
    [ACTION_TO_BACK] = {MH_N_("Send to back"), "M5 20h14M12 4v11.5M7.5 11l4.5 4.5 4.5-4.5"},
    [ACTION_LOCK] = {MH_N_("Lock"), PADLOCK "M8 10.5v-3a4 4 0 0 1 8 0v3"},
    [ACTION_UNLOCK] = {MH_N_("Unlock"), PADLOCK "M8 10.5v-3a4 4 0 0 1 7.7-1.5"},
    [ACTION_DELETE] = {MH_N_("Delete"), "M4 6.5h16M9 6.5V4h6v2.5M6 6.5l.9 12.2a2 2 0 0 0 2 1.8h6.2"
                                        "a2 2 0 0 0 2-1.8L18 6.5M10 10.5v6M14 10.5v6"},
};

bool action_is_possible(const selection *it, action what) {
    if (selection_is_held(it)) {
        return false;
    }
    if (it->locked) {
        return what == ACTION_COPY || what == ACTION_UNLOCK;
    }
    const makeup *all = &it->made_of;
    switch (what) {
    case ACTION_EDIT:
        return all->words || all->frame;
    case ACTION_GROUP:
        return all->count > 1 && !all->is_one_group;
    case ACTION_UNGROUP:
        return all->is_one_group;
    case ACTION_UNFRAME:
        return all->frame != 0;
    default:
        return what != ACTION_UNLOCK;
    }
}

static size_t list_possible(const selection *it, action possible[ACTION_COUNT]) {
    size_t count = 0;
    for (action what = 0; what < ACTION_COUNT; what++) {
        if (action_is_possible(it, what)) {
            possible[count++] = what;
        }
    }
    return count;
}

void actions_offer(const mh_host *host, const selection *it, mh_rect near_to) {
    action possible[ACTION_COUNT];
    mh_choice bar[ACTION_COUNT];
    size_t count = list_possible(it, possible);
    for (size_t i = 0; i < count; i++) {
        bar[i] = buttons[possible[i]];
    }
    host->overlay->set_actions(host, it->widget.overlay, count ? bar : NULL, count, near_to);
}

void actions_on_button(const mh_host *host, uint32_t index, void *data) {
    action possible[ACTION_COUNT];
    if (index < list_possible(data, possible)) {
        action_perform(host, data, possible[index]);
    }
}

static void edit(const mh_host *host, mh_handle step, selection *it, mh_id id) {
    mh_object words;
    mh_object untitled;
    if (!id && object_read(host, it->made_of.frame, &untitled)) {
        type_frame_title(host, step, &untitled, it->seat.color, current_view(host).pixel);
        it->dismissed = true;
    } else if (object_read(host, id, &words) &&
               host->wall->edit_text(host, step, id, mh_apply(words.transform, words.extent)) ==
                   MH_OK) {
        it->dismissed = true;
    }
}

/* Leaves the ids of the members' copies. */
static void duplicate(const mh_host *host, mh_handle step, const selection *it, id_list *objects) {
    mh_vec2 offset =
        mh_polar(it->seat.angle + MH_PI / 4, DUPLICATE_OFFSET_PIXELS * current_view(host).pixel);
    size_t kept = 0;
    for (size_t i = 0; i < objects->count; i++) {
        mh_id model = objects->items[i];
        mh_status status = host->board->duplicate(host, step, model, offset, &objects->items[kept]);
        kept += status == MH_OK && selection_contains(it, model);
    }
    objects->count = kept;
}

static void change_all(const mh_host *host, mh_handle step, mh_id_list all, uint32_t fields,
                       mh_object values) {
    values.size = sizeof values;
    for (size_t i = 0; i < all.count; i++) {
        host->board->change(host, step, all.items[i], fields, &values);
    }
}

/* Those that it is done to: for some, also what is attached to the members. */
static id_list objects_for(const mh_host *host, const selection *it, action what) {
    id_list members = selection_ids(it);
    mh_id_list given = {members.items, members.count};
    id_list all = {0};
    mh_id_list found = {0};
    switch (what) {
    case ACTION_COPY:
    case ACTION_DUPLICATE:
        host->board->with_attached(host, given, &found);
        for (size_t i = 0; i < found.count; i++) {
            LIST_PUSH(&all, found.items[i]);
        }
        break;
    case ACTION_TO_FRONT:
    case ACTION_TO_BACK:
    case ACTION_DELETE:
        all = objects_with_attached(host, given);
        break;
    default:
        return members;
    }
    LIST_RELEASE(&members);
    return all;
}

static void change_board(const mh_host *host, mh_handle step, selection *it, action what,
                         id_list *objects) {
    mh_id_list all = {objects->items, objects->count};
    switch (what) {
    case ACTION_EDIT:
        edit(host, step, it, it->made_of.words);
        break;
    case ACTION_DUPLICATE:
        duplicate(host, step, it, objects);
        it->dismissed = true;
        break;
    case ACTION_COPY:
        host->wall->copy(host, all);
        break;
    case ACTION_TO_FRONT:
    case ACTION_TO_BACK:
        host->board->restack(host, step, all,
                             what == ACTION_TO_FRONT ? MH_STACK_FRONT : MH_STACK_BACK);
        break;
    case ACTION_LOCK:
    case ACTION_UNLOCK:
        change_all(host, step, all, MH_FIELD_LOCKED, (mh_object){.locked = what == ACTION_LOCK});
        break;
    case ACTION_GROUP:
    case ACTION_UNGROUP:
        change_all(host, step, all, MH_FIELD_GROUP,
                   (mh_object){.group = what == ACTION_GROUP ? all.items[0] : 0});
        it->dismissed = what == ACTION_UNGROUP;
        break;
    case ACTION_UNFRAME:
        host->board->remove(host, step, it->made_of.words);
        host->board->remove(host, step, it->made_of.frame);
        break;
    default:
        for (size_t i = 0; i < all.count; i++) {
            host->board->remove(host, step, all.items[i]);
        }
        break;
    }
}

void action_perform(const mh_host *host, selection *it, action what) {
    mh_seat seat = it->seat;
    mh_handle step = 0;
    if (!action_is_possible(it, what) ||
        host->board->begin_step(host, seat.number, &step) != MH_OK) {
        return;
    }
    id_list objects = objects_for(host, it, what);
    if (objects.count) {
        change_board(host, step, it, what, &objects);
    }
    host->board->end_step(host, step);
    selection_mark_used(host, it);
    selection_refresh(host, it);
    if (what == ACTION_DUPLICATE) {
        selection_create(host, &seat, (mh_id_list){objects.items, objects.count});
    }
    LIST_RELEASE(&objects);
}

/* Whatever was translucent stays so, and a note's words stay legible. */
static void recolor(const mh_host *host, mh_handle step, const mh_object *object, mh_color color) {
    mh_object values = *object;
    if (object->kind == MH_KIND_NOTE) {
        values.fill =
            color_brightness(color) >= PALE_ENOUGH ? color : color_lightened(color, NOTE_PALENESS);
    } else if (object_is_cover(object)) {
        values.color = color;
        values.fill = cover_is_lifted(object) ? 0 : cover_of_color(color).fill;
    } else if (object->kind != MH_KIND_IMAGE) {
        values.color = object->color ? color_with_alpha(color, object->color) : 0;
        values.fill = object->fill ? color_with_alpha(color, object->fill) : 0;
    }
    if (values.color != object->color || values.fill != object->fill) {
        host->board->change(host, step, object->id, MH_FIELD_COLOR | MH_FIELD_FILL, &values);
    }
}

void actions_recolor(const mh_host *host, const selection *it, mh_color color) {
    mh_handle step = 0;
    if (it->locked || host->board->begin_step(host, it->seat.number, &step) != MH_OK) {
        return;
    }
    for (size_t i = 0; i < it->members.count; i++) {
        mh_object object;
        if (object_read(host, it->members.items[i].id, &object)) {
            recolor(host, step, &object, color);
        }
    }
    host->board->end_step(host, step);
}
