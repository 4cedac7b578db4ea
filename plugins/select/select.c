/* The select tool, its shortcuts, and what it hears from the wall. */
#include "common/touch.h"
#include "select/actions.h"
#include "select/handling.h"
#include "select/lasso.h"

#include <manyhands/words.h>

/* Nothing fits in a loop this small, so it is a sloppy tap. */
#define TAP_SLOPS 2

static selection *first_selection(const mh_host *host) {
    return ((selections *)host->state)->first;
}

/* The selection is made at once, so that a second finger finds its widget. */
static bool grab_solid(const mh_host *host, const mh_contact *contact) {
    mh_object solid;
    if (!object_at(host, contact->page, contact->position, 0, object_is_solid, &solid) ||
        solid.locked) {
        return false;
    }
    selection *it = selection_create(host, contact->seat, (mh_id_list){&solid.id, 1});
    if (it) {
        handling_take(host, it, contact, PART_BODY);
        it->held.grabbed_note = solid.kind == MH_KIND_NOTE ? solid.id : 0;
    }
    return true;
}

static void close_lasso(const mh_host *host, const mh_contact *contact, const lasso *loop) {
    if (mh_length(mh_rect_size(loop->bounds)) <= TAP_SLOPS * contact_slop(host, contact)) {
        handling_tap(host, contact);
        return;
    }
    id_list caught = lasso_catch(host, loop, contact->page);
    if (!selection_create(host, contact->seat, (mh_id_list){caught.items, caught.count})) {
        selections_dismiss_near(host, contact->seat->number, loop->bounds);
    }
    LIST_RELEASE(&caught);
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    lasso *loop = contact->state;
    selection *grabbed = handling_held_by(host, contact->id);
    if (grabbed) {
        grabbed->dismissed = grabbed->dismissed || contact->phase == MH_PHASE_CANCEL;
        handling_follow(host, grabbed, contact);
    } else if (contact_is_over(contact)) {
        if (loop->dots.count && contact_was_lifted(contact)) {
            close_lasso(host, contact, loop);
        }
        lasso_release(loop);
    } else if (contact->phase == MH_PHASE_BEGIN ? !grab_solid(host, contact)
                                                : loop->dots.count > 0) {
        lasso_extend(host, loop, contact);
    }
}

static void dismiss_all_of(const mh_host *host, uint32_t seat) {
    for (selection *it = first_selection(host), *next; it; it = next) {
        next = it->next;
        if (it->seat.number == seat) {
            selection_dismiss(host, it);
        }
    }
}

static void follow_view(const mh_host *host) {
    mh_id page = current_view(host).page;
    for (selection *it = first_selection(host), *next; it; it = next) {
        next = it->next;
        if (it->page == page) {
            selection_show(host, it);
        } else {
            selection_dismiss(host, it);
        }
    }
}

static void on_event(const mh_host *host, const mh_event *event) {
    mh_seat seat = {.size = sizeof seat};
    switch (event->kind) {
    case MH_EVENT_OBJECTS_CHANGED:
        selections_follow_changes(host, event->objects);
        break;
    case MH_EVENT_OBJECTS_OFFERED:
        if (!event->objects.count) {
            dismiss_all_of(host, event->seat);
        } else if (host->wall->seat(host, event->seat, &seat) == MH_OK) {
            selection_create(host, &seat, event->objects);
        }
        break;
    case MH_EVENT_VIEW_CHANGED:
        follow_view(host);
        break;
    case MH_EVENT_COLOR_CHOSEN:
        for (const selection *it = first_selection(host); it; it = it->next) {
            if (it->seat.number == event->seat) {
                actions_recolor(host, it, event->color);
            }
        }
        break;
    case MH_EVENT_TOOL_CHOSEN:
    case MH_EVENT_SEAT_CLOSED:
        dismiss_all_of(host, event->seat);
        break;
    case MH_EVENT_OTHER_CONTACT:
        selections_dismiss_near(host, event->seat, mh_rect_around(event->position, 0));
        break;
    default:
        break;
    }
}

static void stop(const mh_host *host) {
    for (selection *it = first_selection(host), *next; it; it = next) {
        next = it->next;
        selection_dismiss(host, it);
    }
}

/* Acts on the selection that the seat used last, if that allows `needed`. */
static void act_on_latest(const mh_host *host, const mh_seat *seat, action what, action needed) {
    selection *it = first_selection(host);
    while (it && it->seat.number != seat->number) {
        it = it->next;
    }
    if (it && action_is_possible(it, needed)) {
        action_perform(host, it, what);
    }
}

static void run_copy(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_COPY, ACTION_COPY);
}

static void run_delete(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_DELETE, ACTION_DELETE);
}

static void run_cut(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_COPY, ACTION_DELETE);
    run_delete(host, seat);
}

static void run_duplicate(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_DUPLICATE, ACTION_DUPLICATE);
}

static void run_group(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_GROUP, ACTION_GROUP);
}

static void run_ungroup(const mh_host *host, const mh_seat *seat) {
    act_on_latest(host, seat, ACTION_UNGROUP, ACTION_UNGROUP);
}

static void run_select_all(const mh_host *host, const mh_seat *seat) {
    mh_id_list all = {0};
    host->board->find(host, 0, mh_rect_around(mh_vec(0, 0), MH_MAX_COORDINATE), &all);
    selection_create(host, seat, all);
}

static void run_deselect(const mh_host *host, const mh_seat *seat) {
    dismiss_all_of(host, seat->number);
}

#define SHORTCUT(name, words, keys, function)                                                      \
    (&(const mh_command){.size = sizeof(mh_command),                                               \
                         .id = (name),                                                             \
                         .label = (words),                                                         \
                         .shortcut = (keys),                                                       \
                         .run = (function)})

static const mh_command *const commands[] = {
    SHORTCUT("all", MH_N_("Select all"), "Ctrl+A", run_select_all),
    SHORTCUT("copy", MH_N_("Copy"), "Ctrl+C", run_copy),
    SHORTCUT("cut", MH_N_("Cut"), "Ctrl+X", run_cut),
    SHORTCUT("duplicate", MH_N_("Duplicate"), "Ctrl+D", run_duplicate),
    SHORTCUT("group", MH_N_("Group"), "Ctrl+Shift+G", run_group),
    SHORTCUT("ungroup", MH_N_("Ungroup"), "Ctrl+Shift+U", run_ungroup),
    SHORTCUT("delete", MH_N_("Delete"), "Delete", run_delete),
    SHORTCUT("backspace", MH_N_("Delete"), "Backspace", run_delete),
    SHORTCUT("none", MH_N_("Select nothing"), "Escape", run_deselect),
    NULL,
};

static const mh_tool select_tool = {
    .size = sizeof(mh_tool),
    .flags = MH_TOOL_SELECTS | MH_TOOL_INK_COLORS,
    .id = "select",
    .label = MH_N_("Select"),
    .icon =
        "M9 17.3a7 7 0 0 1-2.7-1.1M3.9 13.4a7 7 0 0 1-.4-3.2M4.6 6.9a7 7 0 0 1 2.3-2.3"
        "M10.2 3.5a7 7 0 0 1 3.2.4M16.2 6.3a7 7 0 0 1 1.1 2.7M11.5 11.5l3.6 9.5 1.7-4.2 4.2-1.7z",
    .rank = 40,
    .state_size = sizeof(lasso),
    .on_contact = on_contact,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool *const tools[] = {&select_tool, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.select",
        .name = "Select",
        .version = "1.0.0",
        .tools = tools,
        .commands = commands,
        .state_size = sizeof(selections),
        .stop = stop,
        .on_event = on_event,
    };
    return &plugin;
}
