#include "host/contacts.h"

#include "host/internal.h"

/* The longer of the two, since a wall has only about one pixel to the millimetre. */
#define GUIDE_REACH_MM 7.0
#define GUIDE_REACH_PIXELS 16.0

typedef struct binding {
    uint64_t key;
    mh_loaded_plugin *plugin;
    const mh_loaded_tool *tool; /* or else a widget: */
    mh_handle overlay;
    mh_overlay widget;
    mh_seat seat;
    uint32_t caller; /* whoever touches, which on a widget need not be its seat */
    mh_contact last; /* that was handed on */
    mh_contact seen; /* by the plugin, which a child may not have caught up with; zero at first */
    mh_vec2 guide[2];
    bool guided;
    bool in_callback;
    bool is_cut_short; /* its widget was destroyed, so events that wait for it are dropped */
} binding;

const mh_loaded_tool *mh_contacts_tool(const mh_plugins *plugins, const char *chosen,
                                       uint32_t special) {
    const mh_loaded_tool *tool = special ? mh_plugins_tool_with(plugins, special) : NULL;
    tool = tool ? tool : mh_plugins_tool_named(plugins, chosen);
    return tool ? tool : mh_plugins_tool_with(plugins, 0);
}

static bool is_hover(mh_phase phase) {
    return phase == MH_PHASE_HOVER || phase == MH_PHASE_LEAVE;
}

/* The caller may use its key for another contact from now on. */
static void release_key(const binding *bound) {
    mh_map *contacts = &bound->plugin->owner->contacts;
    if (mh_map_get(contacts, bound->key) == bound) {
        mh_map_remove(contacts, bound->key);
    }
}

static void finish(binding *bound, bool cancel) {
    release_key(bound);
    mh_map_remove(&bound->plugin->owner->bindings, bound->last.id);
    mh_step_finish(bound->plugin, bound->last.step, cancel);
    free(bound->last.state);
    free(bound);
}

bool mh_contact_begin_callback(mh_loaded_plugin *plugin, const mh_callback *callback) {
    binding *bound = mh_map_get(&plugin->owner->bindings, callback->contact.id);
    if (!bound || bound->is_cut_short != callback->is_cut_short) {
        return false;
    }
    bound->seen = callback->contact;
    bound->in_callback = true;
    return true;
}

void mh_contact_end_callback(mh_loaded_plugin *plugin, const mh_callback *callback) {
    binding *bound = mh_map_get(&plugin->owner->bindings, callback->contact.id);
    bound->in_callback = false;
    if (mh_phase_is_last(callback->contact.phase) || bound->is_cut_short) {
        finish(bound, callback->contact.phase == MH_PHASE_CANCEL);
    }
}

static void deliver(binding *bound, mh_contact contact) {
    mh_loaded_plugin *plugin = bound->plugin;
    contact.size = sizeof contact;
    contact.id = bound->last.id;
    contact.page = bound->last.page;
    contact.step = bound->last.step;
    contact.state = bound->last.state;
    if (bound->guided) {
        contact.position =
            mh_nearest_on_segment(contact.position, bound->guide[0], bound->guide[1]);
        contact.flags |= MH_CONTACT_GUIDED;
    }
    bound->last = contact;
    if (mh_phase_is_last(contact.phase)) {
        mh_granted_step *step = mh_step_find(&plugin->host, contact.step);
        if (step) {
            step->is_ending = true;
        }
        release_key(bound);
    }
    plugin->owner->has_inner_contact |= !plugin->proxy;
    mh_callback_make(plugin,
                     (mh_callback){.kind = bound->tool ? MH_CALLBACK_TOOL : MH_CALLBACK_WIDGET,
                                   .caller = bound->caller,
                                   .index = bound->tool ? bound->tool->index : 0,
                                   .tool = bound->tool ? bound->tool->tool.on_contact : NULL,
                                   .is_cut_short = bound->is_cut_short,
                                   .handle = bound->overlay,
                                   .contact = contact,
                                   .seat = bound->seat,
                                   .widget = bound->widget});
}

static bool choose_target(mh_plugins *plugins, binding *bound, uint32_t seat) {
    const mh_contact *contact = &bound->last;
    if (bound->tool) {
        bound->plugin = bound->tool->plugin;
    } else {
        const mh_overlay_state *overlay = mh_overlays_widget_on(
            plugins, mh_seat_screen(plugins, seat), contact->page, contact->position);
        if (!overlay) {
            return false;
        }
        bound->plugin = overlay->plugin;
        bound->overlay = overlay->handle;
        bound->widget = overlay->description;
    }
    const mh_wall_services *wall = &plugins->services;
    return wall->seat(wall->context, bound->widget.seat, NULL, &bound->seat) ||
           wall->seat(wall->context, seat, bound->tool, &bound->seat);
}

void mh_contacts_begin(mh_plugins *plugins, uint64_t key, uint32_t seat, const mh_loaded_tool *tool,
                       const mh_contact *contact) {
    bool hover = contact->phase == MH_PHASE_HOVER;
    bool wanted =
        hover ? tool && tool->tool.flags & MH_TOOL_HOVERS : contact->phase == MH_PHASE_BEGIN;
    binding bound = {.key = key, .tool = tool, .caller = seat, .last = *contact};
    if (!wanted || mh_map_get(&plugins->contacts, key) || !choose_target(plugins, &bound, seat)) {
        return;
    }
    if (tool && !hover) {
        mh_events_send(plugins,
                       &(mh_event){.kind = MH_EVENT_OTHER_CONTACT,
                                   .seat = seat,
                                   .position = contact->position},
                       seat, bound.plugin);
        mh_view view = plugins->services.view(plugins->services.context, seat);
        double reach = mh_max(GUIDE_REACH_MM * view.millimetre, GUIDE_REACH_PIXELS * view.pixel);
        bound.guided = tool->tool.flags & MH_TOOL_FOLLOWS_GUIDES &&
                       mh_overlays_guide_near(plugins, mh_seat_screen(plugins, seat), contact->page,
                                              contact->position, reach, bound.guide);
    }
    bound.last.id = ++plugins->last_handle;
    size_t state_size = tool ? tool->tool.state_size : bound.widget.state_size;
    bound.last.state = bound.plugin->proxy ? NULL : mh_allocate(state_size, 1);
    bound.last.step = hover ? 0 : mh_step_grant(bound.plugin, bound.seat.number, MH_GRANT_CONTACT);
    binding *kept = mh_duplicate(&bound, sizeof bound);
    mh_map_put(&plugins->contacts, key, kept);
    mh_map_put(&plugins->bindings, bound.last.id, kept);
    deliver(kept, *contact);
}

bool mh_contacts_continue(mh_plugins *plugins, uint64_t key, const mh_contact *contact) {
    binding *bound = mh_map_get(&plugins->contacts, key);
    if (bound && contact->phase != MH_PHASE_BEGIN &&
        is_hover(contact->phase) == is_hover(bound->last.phase)) {
        deliver(bound, *contact);
    }
    return bound != NULL;
}

typedef MH_ARRAY(uint64_t) id_list;

/* By id, as a callback for one can end another. */
static id_list list_contacts(const mh_loaded_plugin *plugin, mh_handle overlay) {
    id_list ids = {0};
    size_t cursor = 0;
    for (const binding *bound; (bound = mh_map_next(&plugin->owner->bindings, &cursor));) {
        if (bound->plugin == plugin && (!overlay || bound->overlay == overlay)) {
            MH_PUSH(&ids, bound->last.id);
        }
    }
    return ids;
}

/* The one whose callback destroys its widget gets no more events, and keeps its changes. */
static void cut_short(binding *bound) {
    bound->is_cut_short = true;
    release_key(bound);
    if (!bound->seen.phase) {
        finish(bound, true);
    } else if (!bound->in_callback) {
        mh_contact last = bound->seen;
        last.phase = MH_PHASE_CANCEL;
        deliver(bound, last);
    }
}

static void interrupt(binding *bound) {
    mh_contact last = bound->last;
    if (!mh_phase_is_last(last.phase)) {
        last.phase = is_hover(last.phase) ? MH_PHASE_LEAVE : MH_PHASE_END;
        last.flags |= last.phase == MH_PHASE_END ? MH_CONTACT_INTERRUPTED : 0U;
        deliver(bound, last);
    }
}

void mh_contacts_stop(mh_loaded_plugin *plugin, mh_handle overlay) {
    id_list ids = list_contacts(plugin, overlay);
    MH_EACH (uint64_t, id, &ids) {
        binding *bound = mh_map_get(&plugin->owner->bindings, *id);
        if (bound && !bound->is_cut_short) {
            (overlay ? cut_short : interrupt)(bound);
        }
    }
    MH_RELEASE(&ids);
}

void mh_contacts_drop(mh_loaded_plugin *plugin) {
    id_list ids = list_contacts(plugin, 0);
    MH_EACH (uint64_t, id, &ids) {
        binding *bound = mh_map_get(&plugin->owner->bindings, *id);
        finish(bound, bound->last.phase == MH_PHASE_CANCEL);
    }
    MH_RELEASE(&ids);
}
