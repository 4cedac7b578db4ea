/* The SDK's wall table. */
#include "base/log.h"
#include "host/internal.h"

#include <string.h>

enum {
    MAX_KEY_BYTES = 64,
    MAX_VALUE_BYTES = 4096
};

static const mh_wall_services *services_of(const mh_host *host) {
    return &mh_plugin_of(host)->owner->services;
}

static void write_log(const mh_host *host, const char *message) {
    if (host && message) {
        mh_log("%s: %.*s", mh_plugin_of(host)->description.id, MAX_VALUE_BYTES, message);
    }
}

static double now(const mh_host *host) {
    return host ? mh_editor_time(mh_plugin_of(host)->owner->editor) : 0;
}

static mh_status get_view(const mh_host *host, mh_view *out) {
    if (!host) {
        return MH_ERROR_INVALID;
    }
    mh_view view = mh_plugin_view(mh_plugin_of(host));
    return mh_sized_write(out, &view, sizeof view) ? MH_OK : MH_ERROR_INVALID;
}

static mh_status get_seat(const mh_host *host, uint32_t number, mh_seat *out) {
    mh_seat seat;
    if (!host) {
        return MH_ERROR_INVALID;
    }
    if (!services_of(host)->seat(services_of(host)->context, number, NULL, &seat)) {
        return MH_ERROR_NOT_FOUND;
    }
    return mh_sized_write(out, &seat, sizeof seat) ? MH_OK : MH_ERROR_INVALID;
}

static mh_status edit_text(const mh_host *host, mh_handle step, mh_id id, mh_vec2 caret) {
    if (!host || !mh_position_is_valid(caret)) {
        return MH_ERROR_INVALID;
    }
    const mh_granted_step *granted = mh_step_find(host, step);
    const mh_node *node = mh_board_node(mh_plugin_of(host)->owner->board, id);
    if (!granted || !node) {
        return MH_ERROR_NOT_FOUND;
    }
    if (node->object.kind != MH_KIND_TEXT && node->object.kind != MH_KIND_NOTE) {
        return MH_ERROR_INVALID;
    }
    const mh_wall_services *wall = services_of(host);
    return granted->kind <= MH_GRANT_CONTACT && !node->object.locked &&
                   mh_step_may_change(host, step, node) &&
                   wall->edit_text(wall->context, granted->seat, step, id, caret)
               ? MH_OK
               : MH_ERROR_REFUSED;
}

static mh_status copy(const mh_host *host, mh_id_list objects) {
    mh_nodes nodes = {0};
    mh_status status = mh_nodes_of(host, objects, &nodes);
    if (status == MH_OK && nodes.count && services_of(host)->copy) {
        mh_nodes_sort(&nodes);
        services_of(host)->copy(services_of(host)->context, mh_plugin_of(host)->caller, &nodes);
    }
    MH_RELEASE(&nodes);
    return status;
}

static bool key_is_valid(const char *key) {
    return mh_text_is_valid(key, MAX_KEY_BYTES) && key[0] &&
           key[strspn(key, "abcdefghijklmnopqrstuvwxyz0123456789_")] == '\0';
}

static const char *setting(const mh_host *host, const char *key) {
    if (!host || !key_is_valid(key)) {
        return NULL;
    }
    const mh_loaded_plugin *plugin = mh_plugin_of(host);
    const char *value =
        services_of(host)->setting(services_of(host)->context, plugin->description.id, key);
    return value ? mh_lend(plugin->owner, mh_string_copy(value)) : NULL;
}

static mh_status set_setting(const mh_host *host, const char *key, const char *value) {
    if (!host || !key_is_valid(key) || !mh_text_is_valid(value, MAX_VALUE_BYTES)) {
        return MH_ERROR_INVALID;
    }
    const mh_wall_services *wall = services_of(host);
    const mh_loaded_plugin *plugin = mh_plugin_of(host);
    return wall->set_setting(wall->context, plugin->caller, plugin->description.id, key, value)
               ? MH_OK
               : MH_ERROR_REFUSED;
}

const mh_wall_api mh_wall_table = {
    .size = sizeof(mh_wall_api),
    .log = write_log,
    .now = now,
    .view = get_view,
    .seat = get_seat,
    .start_timer = mh_timer_start,
    .stop_timer = mh_timer_stop,
    .edit_text = edit_text,
    .copy = copy,
    .setting = setting,
    .set_setting = set_setting,
    .ring_timer = mh_timer_ring_soon,
    .selection = mh_selection_get,
    .select = mh_selection_set,
    .seats = mh_seats_list,
    .seat_name = mh_seats_name,
    .seat_view = mh_seats_view,
    .translate = mh_words_translate,
    .find_place = mh_widget_find_place,
};
