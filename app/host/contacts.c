#include "host/contacts.h"

#include "host/internal.h"

#define GUIDE_REACH_MM 7.0

typedef struct binding {
    uint64_t key;
    mh_loaded_plugin *plugin;
    const mh_loaded_tool *tool; /* or else a widget: */
    mh_handle overlay;
    mh_overlay widget;
    mh_seat seat;
    uint32_t caller; /* whoever touches, which on a widget need not be its seat */
    mh_contact last;
    mh_vec2 guide[2];
    bool guided;
    bool in_callback;
    bool orphaned; /* its widget destroyed itself during the callback */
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

static bool is_last(mh_phase phase) {
    return phase == MH_PHASE_END || phase == MH_PHASE_CANCEL || phase == MH_PHASE_LEAVE;
}

static void deliver(binding *bound, mh_contact contact) {
    mh_loaded_plugin *plugin = bound->plugin;
    contact.size = sizeof contact;
    contact.id = bound->last.id;
    contact.page = bound->last.page;
    contact.step = bound->last.step;
    contact.state = bound->last.state;
    contact.seat = &bound->seat;
    if (bound->guided) {
        contact.position =
            mh_nearest_on_segment(contact.position, bound->guide[0], bound->guide[1]);
        contact.flags |= MH_CONTACT_GUIDED;
    }
    bound->last = contact;

    bound->in_callback = true;
    uint32_t outer = mh_callback_enter(plugin, bound->caller);
    if (bound->tool) {
        bound->tool->tool.on_contact(&plugin->host, &contact);
    } else {
        bound->widget.on_contact(&plugin->host, &contact, bound->widget.data);
    }
    mh_callback_leave(plugin, outer);
    bound->in_callback = false;

    if (is_last(bound->last.phase) || bound->orphaned) {
        mh_map_remove(&plugin->owner->contacts, bound->key);
        mh_step_finish(plugin, bound->last.step, bound->last.phase == MH_PHASE_CANCEL);
        free(bound->last.state);
        free(bound);
    }
}

static bool choose_target(mh_plugins *plugins, binding *bound, uint32_t seat) {
    const mh_contact *contact = &bound->last;
    if (bound->tool) {
        bound->plugin = bound->tool->plugin;
    } else {
        const mh_overlay_state *overlay =
            mh_overlays_widget_at(plugins, contact->page, contact->position);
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
                       bound.plugin);
        mh_view view = plugins->services.view(plugins->services.context, seat);
        bound.guided = tool->tool.flags & MH_TOOL_FOLLOWS_GUIDES &&
                       mh_overlays_guide_near(plugins, contact->page, contact->position,
                                              GUIDE_REACH_MM * view.millimetre, bound.guide);
    }
    bound.last.id = ++plugins->last_handle;
    bound.last.state = mh_allocate(tool ? tool->tool.state_size : bound.widget.state_size, 1);
    bound.last.step = hover ? 0 : mh_step_grant(bound.plugin, bound.seat.number, true);
    binding *kept = mh_duplicate(&bound, sizeof bound);
    mh_map_put(&plugins->contacts, key, kept);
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

static binding *next_to_stop(const mh_loaded_plugin *plugin, mh_handle overlay) {
    size_t cursor = 0;
    for (binding *bound; (bound = mh_map_next(&plugin->owner->contacts, &cursor));) {
        if (bound->plugin == plugin && !bound->orphaned &&
            (!overlay || bound->overlay == overlay)) {
            return bound;
        }
    }
    return NULL;
}

void mh_contacts_stop(mh_loaded_plugin *plugin, mh_handle overlay) {
    for (binding *bound; (bound = next_to_stop(plugin, overlay));) {
        if (bound->in_callback) {
            bound->orphaned = true;
            continue;
        }
        mh_contact last = bound->last;
        last.phase = is_hover(last.phase) ? MH_PHASE_LEAVE
                     : overlay            ? MH_PHASE_CANCEL
                                          : MH_PHASE_END;
        last.flags |= last.phase == MH_PHASE_END ? MH_CONTACT_INTERRUPTED : 0U;
        deliver(bound, last);
    }
}
