/* What each seat has selected, and the commands that suit it. A tool shows a selection by a widget;
 * one that a plugin has asked for has none until a tool takes it up. */
#include "host/internal.h"

#include <string.h>

static mh_selection *latest_of(const mh_plugins *plugins, uint32_t seat) {
    for (size_t i = plugins->selections.count; i-- > 0;) {
        if (plugins->selections.items[i].seat == seat) {
            return &plugins->selections.items[i];
        }
    }
    return NULL;
}

static void note_news(mh_plugins *plugins, uint32_t seat, bool is_offer) {
    MH_EACH (mh_selection_news, news, &plugins->selection_news) {
        if (news->seat == seat) {
            news->is_offer |= is_offer;
            return;
        }
    }
    MH_PUSH(&plugins->selection_news, (mh_selection_news){seat, is_offer});
}

/* Returns whether it was the seat's latest. */
static bool forget(mh_plugins *plugins, uint32_t seat, mh_handle overlay) {
    MH_EACH (mh_selection, it, &plugins->selections) {
        if (it->seat == seat && it->overlay == overlay) {
            bool was_latest = it == latest_of(plugins, seat);
            free((void *)it->objects.items);
            MH_REMOVE(&plugins->selections, (size_t)(it - plugins->selections.items));
            return was_latest;
        }
    }
    return false;
}

void mh_selection_drop(mh_plugins *plugins, uint32_t seat, mh_handle overlay) {
    if (forget(plugins, seat, overlay)) {
        note_news(plugins, seat, false);
    }
}

static void put_on_top(mh_plugins *plugins, uint32_t seat, mh_handle overlay, mh_id_list objects) {
    const mh_selection *before = latest_of(plugins, seat);
    size_t size = objects.count * sizeof(mh_id);
    if (!before || before->objects.count != objects.count ||
        (size && memcmp(before->objects.items, objects.items, size) != 0)) {
        note_news(plugins, seat, false);
    }
    objects.items = mh_duplicate(objects.items, size);
    forget(plugins, seat, overlay);
    forget(plugins, seat, 0);
    MH_PUSH(&plugins->selections, (mh_selection){seat, overlay, objects});
}

void mh_selection_prefer(mh_plugins *plugins, mh_handle overlay) {
    MH_EACH (const mh_selection, it, &plugins->selections) {
        if (it->overlay == overlay) {
            put_on_top(plugins, it->seat, overlay, it->objects);
            return;
        }
    }
}

mh_id_list mh_plugins_shown_selection(const mh_plugins *plugins, mh_handle overlay) {
    MH_EACH (const mh_selection, it, &plugins->selections) {
        if (it->overlay == overlay) {
            return it->objects;
        }
    }
    return (mh_id_list){0};
}

static bool suits(const mh_loaded_command *command, const mh_node *node) {
    uint32_t kinds = command->command.kinds;
    return node && mh_node_is_content(node) && !node->object.locked &&
           (!kinds || kinds >> node->object.kind & 1) &&
           (!(command->command.flags & MH_COMMAND_OWN_OBJECTS) ||
            mh_data_find(command->plugin, node).size);
}

bool mh_command_is_offered(const mh_plugins *plugins, const mh_loaded_command *command,
                           mh_id_list objects) {
    if (!(command->command.flags & MH_COMMAND_ON_SELECTION)) {
        return false;
    }
    uint32_t lacking = command->command.least ? command->command.least : 1;
    for (size_t i = 0; lacking && i < objects.count; i++) {
        lacking -= suits(command, mh_board_node(plugins->board, objects.items[i]));
    }
    return !lacking;
}

static void match_commands(const mh_plugins *plugins, mh_overlay_state *overlay,
                           mh_id_list objects) {
    overlay->commands.count = 0;
    MH_EACH (const mh_loaded_command *const, command, &plugins->commands) {
        if (mh_command_is_offered(plugins, *command, objects)) {
            MH_PUSH(&overlay->commands, *command);
        }
    }
}

void mh_selections_match_commands(mh_plugins *plugins) {
    MH_EACH (const mh_selection, it, &plugins->selections) {
        if (it->overlay) {
            match_commands(plugins, mh_overlay_find(plugins, it->overlay), it->objects);
        }
    }
}

mh_status mh_selection_show(const mh_host *host, mh_handle handle, mh_id_list objects) {
    mh_overlay_state *overlay = NULL;
    mh_status status = mh_overlay_find_own(host, handle, &overlay);
    if (status != MH_OK) {
        return status;
    }
    mh_plugins *plugins = overlay->plugin->owner;
    uint32_t seat = overlay->description.seat;
    if (!seat || (objects.count && !objects.items)) {
        return MH_ERROR_INVALID;
    }
    if (objects.count > mh_board_measure(plugins->board).operations) {
        return MH_ERROR_NOT_FOUND;
    }
    if (objects.count) {
        put_on_top(plugins, seat, handle, objects);
    } else {
        mh_selection_drop(plugins, seat, handle);
    }
    match_commands(plugins, overlay, objects);
    return MH_OK;
}

void mh_plugins_select(mh_plugins *plugins, uint32_t seat, mh_id_list objects) {
    put_on_top(plugins, seat, 0, objects);
    note_news(plugins, seat, true);
}

mh_status mh_selection_set(const mh_host *host, uint32_t seat, mh_id_list objects) {
    mh_nodes nodes = {0};
    mh_status status = mh_nodes_of(host, objects, &nodes);
    MH_RELEASE(&nodes);
    if (status != MH_OK) {
        return status;
    }
    mh_plugins *plugins = mh_plugin_of(host)->owner;
    uint32_t caller = mh_plugin_of(host)->caller;
    if (!mh_seat_is_open(plugins, seat)) {
        return MH_ERROR_NOT_FOUND;
    }
    if (seat != caller && mh_seat_is_guest(plugins, caller)) {
        return MH_ERROR_REFUSED;
    }
    mh_plugins_select(plugins, seat, objects);
    return MH_OK;
}

/* Each once. Without a `host`, whoever may see them. */
static mh_nodes nodes_of(const mh_plugins *plugins, uint32_t seat, const mh_host *host) {
    const mh_selection *it = latest_of(plugins, seat);
    mh_nodes nodes = {0};
    mh_map seen = {0};
    for (size_t i = 0; it && i < it->objects.count; i++) {
        const mh_node *node = mh_board_node(plugins->board, it->objects.items[i]);
        if (node && mh_node_is_content(node) && !mh_map_get(&seen, node->object.id) &&
            (!host || mh_caller_may_read(host, node))) {
            mh_map_put(&seen, node->object.id, (void *)node);
            MH_PUSH(&nodes, node);
        }
    }
    mh_map_release(&seen, NULL);
    return nodes;
}

mh_status mh_selection_get(const mh_host *host, uint32_t seat, mh_id_list *objects) {
    if (!host || !objects) {
        return MH_ERROR_INVALID;
    }
    mh_plugins *plugins = mh_plugin_of(host)->owner;
    if (!mh_seat_is_open(plugins, seat)) {
        return MH_ERROR_NOT_FOUND;
    }
    mh_nodes nodes = nodes_of(plugins, seat, host);
    *objects = mh_lend_ids(plugins, &nodes);
    return MH_OK;
}

/* What plugins select in answer waits for the next tick. */
void mh_selections_report(mh_plugins *plugins) {
    for (size_t left = plugins->selection_news.count; left > 0; left--) {
        mh_selection_news news = plugins->selection_news.items[0];
        MH_REMOVE(&plugins->selection_news, 0);
        mh_nodes nodes = nodes_of(plugins, news.seat, NULL);
        mh_event event = {.seat = news.seat, .objects = mh_ids_of(&nodes)};
        if (news.is_offer) {
            event.kind = MH_EVENT_OBJECTS_OFFERED;
            mh_plugins_announce(plugins, &event);
        }
        event.kind = MH_EVENT_SELECTION_CHANGED;
        mh_plugins_announce(plugins, &event);
        free((void *)event.objects.items);
    }
}

void mh_selections_release(mh_plugins *plugins) {
    MH_EACH (mh_selection, it, &plugins->selections) {
        free((void *)it->objects.items);
    }
    MH_RELEASE(&plugins->selections);
    MH_RELEASE(&plugins->selection_news);
}
