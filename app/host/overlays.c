#include "host/internal.h"

#include <string.h>

enum {
    POINTS_IN_A_RUN = 8
};

const mh_overlay_list *mh_overlays(const mh_plugins *plugins) {
    return &plugins->overlays;
}

mh_overlay_state *mh_overlay_find(const mh_plugins *plugins, mh_handle handle) {
    MH_EACH (mh_overlay_state *const, overlay, &plugins->overlays) {
        if ((*overlay)->handle == handle) {
            return *overlay;
        }
    }
    return NULL;
}

void mh_overlay_damage(const mh_overlay_state *overlay, mh_rect own_area) {
    const mh_wall_services *wall = &overlay->plugin->owner->services;
    if (wall->damage && !mh_rect_is_empty(own_area)) {
        wall->damage(wall->context, mh_apply_to_rect(overlay->transform, own_area));
    }
}

/* A long line that winds across the wall covers little of its bounds. */
void mh_overlay_damage_item(const mh_overlay_state *overlay, const mh_overlay_item *item) {
    const mh_path *path = &item->path;
    if (item->kind == MH_ITEM_LABEL || item->picture || path->fill ||
        path->flags & MH_PATH_CLOSED) {
        mh_overlay_damage(overlay, item->bounds);
        return;
    }
    mh_rect run = mh_rect_empty();
    for (size_t i = 0; path->color && i < path->count; i++) {
        run = mh_rect_include(run, path->points[i]);
        if (i + 1 == path->count || (i + 1) % POINTS_IN_A_RUN == 0) {
            mh_overlay_damage(overlay, mh_rect_grow(run, path->width / 2));
            run = mh_rect_around(path->points[i], 0);
        }
    }
}

void mh_overlay_clear(mh_overlay_state *overlay) {
    MH_EACH (mh_overlay_item, item, &overlay->items) {
        mh_overlay_damage_item(overlay, item);
        free((void *)item->path.points);
        free((void *)item->label.text);
        free((void *)item->label.icon);
        mh_picture_release(item->picture);
    }
    overlay->items.count = overlay->point_count = 0;
    overlay->bounds = mh_rect_empty();
}

void mh_overlay_clear_actions(mh_overlay_state *overlay) {
    MH_EACH (mh_choice, action, &overlay->actions) {
        free((void *)action->label);
        free((void *)action->icon);
    }
    MH_RELEASE(&overlay->actions);
}

void mh_overlay_destroy(mh_overlay_state *overlay) {
    mh_overlay_list *overlays = &overlay->plugin->owner->overlays;
    size_t index = 0;
    while (overlays->items[index] != overlay) {
        index++;
    }
    MH_REMOVE(overlays, index);
    overlay->plugin->overlay_count--;
    mh_selection_drop(overlay->plugin->owner, overlay->description.seat, overlay->handle);
    mh_contacts_stop(overlay->plugin, overlay->handle);
    mh_overlay_clear(overlay);
    mh_overlay_clear_actions(overlay);
    mh_question_release(&overlay->question);
    MH_RELEASE(&overlay->items);
    MH_RELEASE(&overlay->commands);
    free(overlay);
}

static bool path_takes(const mh_path *path, mh_vec2 position) {
    if (!(path->flags & MH_PATH_TOUCHABLE)) {
        return false;
    }
    for (size_t i = 0; i < path->count; i++) {
        size_t next = i + 1 < path->count ? i + 1 : path->flags & MH_PATH_CLOSED ? 0 : i;
        if (mh_distance_to_segment(position, path->points[i], path->points[next]) <=
            path->width / 2) {
            return true;
        }
    }
    return mh_polygon_contains(path->points, path->count, position);
}

static bool overlay_takes(const mh_overlay_state *overlay, mh_id page, mh_vec2 position) {
    if (!overlay->description.on_contact || overlay->plugin->is_stopping ||
        !mh_overlay_is_on(overlay, page)) {
        return false;
    }
    mh_vec2 own = mh_apply(mh_inverse(overlay->transform), position);
    MH_EACH (const mh_overlay_item, item, &overlay->items) {
        if (path_takes(&item->path, own)) {
            return true;
        }
    }
    return false;
}

mh_overlay_state *mh_overlays_widget_on(const mh_plugins *plugins, uint32_t screen, mh_id page,
                                        mh_vec2 position) {
    for (size_t i = plugins->overlays.count; i-- > 0;) {
        if (mh_overlay_is_for(plugins->overlays.items[i], screen) &&
            overlay_takes(plugins->overlays.items[i], page, position)) {
            return plugins->overlays.items[i];
        }
    }
    return NULL;
}

size_t mh_overlays_first_in_reach(const mh_plugins *plugins, mh_id page, mh_rect view) {
    for (size_t i = plugins->overlays.count; i-- > 0;) {
        const mh_overlay_state *overlay = plugins->overlays.items[i];
        if (mh_overlay_is_for(overlay, MH_WALLS_SCREEN) &&
            overlay_takes(overlay, page, mh_vec(view.left, view.top)) &&
            overlay_takes(overlay, page, mh_vec(view.right, view.top)) &&
            overlay_takes(overlay, page, mh_vec(view.left, view.bottom)) &&
            overlay_takes(overlay, page, mh_vec(view.right, view.bottom))) {
            return i;
        }
    }
    return 0;
}

bool mh_overlays_guide_near(const mh_plugins *plugins, uint32_t screen, mh_id page,
                            mh_vec2 position, double reach, mh_vec2 ends[2]) {
    bool found = false;
    MH_EACH (mh_overlay_state *const, overlay, &plugins->overlays) {
        MH_EACH (const mh_overlay_item, item, &(*overlay)->items) {
            if (item->kind != MH_ITEM_GUIDE || !mh_overlay_is_on(*overlay, page) ||
                !mh_overlay_is_for(*overlay, screen)) {
                continue;
            }
            mh_vec2 from = mh_apply((*overlay)->transform, item->path.points[0]);
            mh_vec2 to = mh_apply((*overlay)->transform, item->path.points[1]);
            double distance = mh_distance_to_segment(position, from, to);
            if (distance <= reach) {
                reach = distance;
                ends[0] = from;
                ends[1] = to;
                found = true;
            }
        }
    }
    return found;
}

mh_choice mh_overlay_button(const mh_overlay_state *overlay, size_t index) {
    if (index < overlay->actions.count) {
        return overlay->actions.items[index];
    }
    const mh_command *command = &overlay->commands.items[index - overlay->actions.count]->command;
    return (mh_choice){command->label, command->icon};
}

mh_loaded_plugin *mh_overlay_button_plugin(const mh_overlay_state *overlay, size_t index) {
    return index < overlay->actions.count
               ? overlay->plugin
               : overlay->commands.items[index - overlay->actions.count]->plugin;
}

uint64_t mh_action_key(const mh_overlay_state *overlay, size_t index) {
    const char *label = index < overlay->actions.count ? overlay->actions.items[index].label : NULL;
    return label ? mh_hash_bytes(0, label, strlen(label) + 1) : 0;
}

void mh_overlays_act(mh_plugins *plugins, mh_handle handle, uint32_t index, uint32_t seat) {
    const mh_overlay_state *overlay = mh_overlay_find(plugins, handle);
    if (overlay && index >= overlay->actions.count && index < mh_overlay_button_count(overlay)) {
        mh_selection_prefer(plugins, handle);
        mh_plugins_run(plugins, overlay->commands.items[index - overlay->actions.count],
                       overlay->description.seat);
    } else if (overlay && index < overlay->actions.count && !overlay->plugin->is_stopping) {
        mh_callback_make(overlay->plugin, (mh_callback){.kind = MH_CALLBACK_ACTION,
                                                        .caller = seat,
                                                        .handle = handle,
                                                        .button = mh_action_key(overlay, index),
                                                        .index = index});
    }
}
