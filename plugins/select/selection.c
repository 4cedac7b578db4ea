#include "select/selection.h"

#include "common/touch.h"
#include "select/actions.h"
#include "select/handling.h"
#include "select/relatives.h"

#define ARMS_REACH_MM 500
#define SAME_ANGLE 1e-6

static int compare_members(const void *a, const void *b) {
    mh_id first = ((const member *)a)->id;
    mh_id second = ((const member *)b)->id;
    return (first > second) - (first < second);
}

static const member *find_member(const selection *it, mh_id id) {
    return it->members.count ? bsearch(&(member){.id = id}, it->members.items, it->members.count,
                                       sizeof(member), compare_members)
                             : NULL;
}

static void sort_members(selection *it) {
    qsort(it->members.items, it->members.count, sizeof(member), compare_members);
}

bool selection_contains(const selection *it, mh_id id) {
    return find_member(it, id) != NULL;
}

static selection *selection_with(const mh_host *host, mh_id id) {
    selection *it = ((selections *)host->state)->first;
    while (it && !selection_contains(it, id)) {
        it = it->next;
    }
    return it;
}

/* Whether someone is drawing the object or has a hand on it. */
static bool object_is_taken(const mh_host *host, mh_id id) {
    const selection *owner = selection_with(host, id);
    return (owner && selection_is_held(owner)) || host->board->is_held(host, id);
}

static void unlink_selection(const mh_host *host, const selection *it) {
    selection **link = &((selections *)host->state)->first;
    while (*link && *link != it) {
        link = &(*link)->next;
    }
    *link = *link ? it->next : NULL;
}

static void tell_host(const mh_host *host, const selection *it) {
    id_list ids = selection_ids(it);
    host->overlay->set_selection(host, it->widget.overlay, (mh_id_list){ids.items, ids.count});
    LIST_RELEASE(&ids);
}

void selection_mark_used(const mh_host *host, selection *it) {
    selections *all = host->state;
    unlink_selection(host, it);
    it->next = all->first;
    all->first = it;
    tell_host(host, it);
}

void selection_dismiss(const mh_host *host, selection *it) {
    it->dismissed = true;
    if (!selection_is_held(it)) {
        unlink_selection(host, it);
        sketch_destroy(&it->widget);
        LIST_RELEASE(&it->members);
        free(it);
    }
}

/* Keeps those that are on its page and not in `rival`, and of those the unlocked, if any is. */
static void prune(const mh_host *host, selection *it, const selection *rival) {
    mh_object object;
    it->locked = true;
    for (size_t i = 0; it->locked && i < it->members.count; i++) {
        it->locked = !object_read(host, it->members.items[i].id, &object) || object.locked;
    }
    size_t kept = 0;
    for (size_t i = 0; i < it->members.count; i++) {
        member each = it->members.items[i];
        if (object_read(host, each.id, &object) && object.page == it->page &&
            (object.locked != 0) == it->locked && !(rival && selection_contains(rival, each.id))) {
            it->members.items[kept++] = each;
        }
    }
    it->members.count = kept;
}

static double angle_of(mh_transform transform) {
    return mh_angle(transform.x_axis);
}

void selection_measure(const mh_host *host, selection *it) {
    mh_transform upright = mh_identity();
    mh_rect bounds = mh_rect_empty();
    for (size_t i = 0; i < it->members.count; i++) {
        member *each = &it->members.items[i];
        mh_object object;
        mh_vec2_list outline = {0};
        object_read(host, each->id, &object);
        host->board->outline(host, each->id, &outline);
        each->transform = object.transform;
        if (i == 0) {
            it->box.angle = angle_of(object.transform) + each->tilt;
            upright = mh_placement(mh_vec(0, 0), -it->box.angle, 1);
        }
        double radius = object.width * mh_magnification(object.transform) / 2;
        for (size_t k = 0; k < outline.count; k++) {
            bounds =
                mh_rect_union(bounds, mh_rect_around(mh_apply(upright, outline.items[k]), radius));
        }
    }
    bounds = mh_rect_is_empty(bounds) ? mh_rect_of(0, 0, 0, 0) : bounds;
    it->box.center = mh_apply(mh_inverse(upright), mh_rect_center(bounds));
    it->box.half = mh_scale(mh_rect_size(bounds), 0.5);
    relatives_survey(host, it);
}

void selection_show(const mh_host *host, const selection *it) {
    bool held = selection_is_held(it);
    frame box = held ? frame_moved(it->box, it->held.moved) : it->box;
    sketch_clear(it->widget);
    if (it->members.count) {
        frame_draw(it->widget, box, it->seat.accent, it->locked);
    }
    actions_offer(host, it, held ? mh_rect_empty() : frame_bounds(host, box, it->locked));
}

void selection_refresh(const mh_host *host, selection *it) {
    prune(host, it, NULL);
    if (selection_is_held(it)) {
        if (!it->members.count) {
            selection_show(host, it);
        }
    } else if (it->dismissed || !it->members.count) {
        selection_dismiss(host, it);
    } else {
        selection_measure(host, it);
        selection_show(host, it);
        tell_host(host, it);
    }
}

/* The frame follows its members if they all lie the same way, and otherwise faces the seat. */
static void choose_tilts(selection *it) {
    double facing = it->seat.angle;
    double skew = remainder(angle_of(it->members.items[0].transform) - facing, MH_PI / 2);
    for (size_t i = 0; i < it->members.count; i++) {
        double angle = angle_of(it->members.items[i].transform);
        skew = fabs(remainder(angle - facing - skew, MH_PI / 2)) < SAME_ANGLE ? skew : 0;
    }
    for (size_t i = 0; i < it->members.count; i++) {
        it->members.items[i].tilt = facing + skew - angle_of(it->members.items[i].transform);
    }
}

static void take_from_others(const mh_host *host, const selection *taker) {
    for (selection *other = ((selections *)host->state)->first, *next; other; other = next) {
        size_t had = other->members.count;
        next = other->next;
        prune(host, other, taker);
        if (other->members.count != had) {
            selection_refresh(host, other);
        }
    }
}

selection *selection_create(const mh_host *host, const mh_seat *seat, mh_id_list objects) {
    selection *it = allocate_zeroed(sizeof *it);
    *it = (selection){.seat = *seat, .page = current_view(host).page, .widget = {.host = host}};
    id_list wanted = relatives_selected_with(host, objects);
    for (size_t i = 0; i < wanted.count; i++) {
        mh_object object;
        if (object_read(host, wanted.items[i], &object) && !object_is_taken(host, object.id)) {
            LIST_PUSH(&it->members, (member){.id = object.id, .transform = object.transform});
        }
    }
    LIST_RELEASE(&wanted);
    prune(host, it, NULL);
    mh_overlay widget = {.size = sizeof widget,
                         .seat = seat->number,
                         .page = it->page,
                         .data = it,
                         .on_contact = handling_on_widget,
                         .on_action = actions_on_button};
    if (!it->members.count || host->overlay->create(host, &widget, &it->widget.overlay) != MH_OK) {
        LIST_RELEASE(&it->members);
        free(it);
        return NULL;
    }
    sort_members(it);
    choose_tilts(it);
    selection_measure(host, it);
    take_from_others(host, it);
    selections_dismiss_near(host, seat->number, frame_bounds(host, it->box, it->locked));
    selection_mark_used(host, it);
    selection_show(host, it);
    return it;
}

id_list selection_ids(const selection *it) {
    id_list ids = {0};
    for (size_t i = 0; i < it->members.count; i++) {
        LIST_PUSH(&ids, it->members.items[i].id);
    }
    return ids;
}

void selections_dismiss_near(const mh_host *host, uint32_t seat, mh_rect area) {
    mh_view view = current_view(host);
    mh_rect reach = mh_rect_grow(area, ARMS_REACH_MM * view.millimetre);
    for (selection *it = ((selections *)host->state)->first, *next; it; it = next) {
        mh_rect bounds = frame_bounds(host, it->box, it->locked);
        next = it->next;
        if (it->seat.number == seat && !selection_is_held(it) &&
            (mh_rect_overlaps(bounds, reach) || !mh_rect_overlaps(bounds, view.visible))) {
            selection_dismiss(host, it);
        }
    }
}

/* What an eraser leaves of a member stays selected. */
static void adopt_pieces(const mh_host *host, selection *it, mh_id_list changed) {
    for (size_t i = 0; i < changed.count; i++) {
        mh_object piece;
        if (object_read(host, changed.items[i], &piece) && selection_contains(it, piece.source) &&
            !selection_with(host, piece.id)) {
            LIST_PUSH(&it->members,
                      (member){.id = piece.id, .tilt = it->box.angle - angle_of(piece.transform)});
            sort_members(it);
        }
    }
}

void selections_follow_changes(const mh_host *host, mh_id_list changed) {
    for (selection *it = ((selections *)host->state)->first, *next; it; it = next) {
        bool concerned = false;
        next = it->next;
        for (size_t i = 0; !concerned && i < changed.count; i++) {
            concerned = selection_contains(it, changed.items[i]);
        }
        if (concerned && !selection_is_held(it)) {
            adopt_pieces(host, it, changed);
        }
        if (concerned) {
            selection_refresh(host, it);
        }
    }
}
