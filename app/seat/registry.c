#include "seat/registry.h"

#include "board/covers.h"
#include "board/guest_rules.h"
#include "display_list/words.h"
#include "seat/surface.h"
#include "seat/typing.h"

mh_seat_state *mh_registry_seat(const mh_seat_registry *registry, uint32_t number) {
    MH_EACH (mh_surface *const, each, &registry->surfaces) {
        if (mh_surface_has_seat(*each, number)) {
            return &(*each)->seats[number - (*each)->first_number];
        }
    }
    return NULL;
}

/* NULL for a guest who has gone. */
static const mh_surface *surface_of(const mh_seat_registry *registry, uint32_t caller) {
    const mh_seat_state *seat = caller ? mh_registry_seat(registry, caller) : NULL;
    return seat ? seat->surface : caller ? NULL : registry->surfaces.items[0];
}

static mh_view view(void *context, uint32_t caller) {
    const mh_seat_registry *registry = context;
    const mh_surface *surface = surface_of(registry, caller);
    return mh_surface_plugin_view(surface ? surface : registry->surfaces.items[0]);
}

static mh_rect free_area(void *registry, uint32_t number) {
    const mh_surface *surface = surface_of(registry, number);
    if (!surface || !surface->hooks->free_area) {
        return view(registry, number).visible;
    }
    return mh_apply_to_rect(mh_surface_view_of(surface).to_board,
                            surface->hooks->free_area(surface->context));
}

static bool seat(void *registry, uint32_t number, const mh_loaded_tool *tool, mh_seat *described) {
    mh_seat_state *found = mh_registry_seat(registry, number);
    if (found && found->open) {
        *described = mh_seat_describe(found, tool);
    }
    return found && found->open;
}

static mh_id author(void *registry, uint32_t number) {
    return mh_seat_author(mh_registry_seat(registry, number));
}

static uint32_t seat_of(void *context, mh_id known) {
    MH_EACH (mh_surface *const, surface, &((mh_seat_registry *)context)->surfaces) {
        for (uint32_t i = 0; i < (*surface)->seat_count; i++) {
            if ((*surface)->seats[i].author == known) {
                return (*surface)->seats[i].number;
            }
        }
    }
    return 0;
}

static uint32_t next_seat(void *context, uint32_t after) {
    uint32_t next = 0;
    MH_EACH (mh_surface *const, surface, &((mh_seat_registry *)context)->surfaces) {
        for (uint32_t i = 0; i < (*surface)->seat_count; i++) {
            const mh_seat_state *each = &(*surface)->seats[i];
            if (each->open && each->number > after && (!next || each->number < next)) {
                next = each->number;
            }
        }
    }
    return next;
}

static const char *seat_name(void *registry, uint32_t number) {
    return mh_registry_seat(registry, number)->name;
}

static const mh_languages *languages(void *registry, uint32_t number) {
    return mh_registry_seat(registry, number)->languages;
}

static bool show_page(void *context, mh_id page) {
    const mh_surface *own = ((mh_seat_registry *)context)->surfaces.items[0];
    if (own->hooks->show_page) {
        own->hooks->show_page(own->context, page);
    }
    return own->hooks->show_page != NULL;
}

static mh_vec2 measure_text(void *context, const mh_object *text) {
    return mh_words_measure(((mh_seat_registry *)context)->options.layouts, text, text->extent.x);
}

static bool edit_text(void *registry, uint32_t number, mh_handle step, mh_id object,
                      mh_vec2 caret) {
    mh_seat_state *found = mh_registry_seat(registry, number);
    return found && found->open && mh_typing_begin(found, step, object, caret);
}

static void copy(void *registry, uint32_t caller, const mh_nodes *nodes) {
    const mh_surface *surface = surface_of(registry, caller);
    if (surface && surface->hooks->copy) {
        surface->hooks->copy(surface->context, nodes);
    }
}

static const char *setting(void *context, const char *plugin, const char *key) {
    return mh_settings_plugin_get(((mh_seat_registry *)context)->options.settings, plugin, key);
}

static bool set_setting(void *context, uint32_t caller, const char *plugin, const char *key,
                        const char *value) {
    const mh_seat_registry *registry = context;
    const mh_surface *surface = surface_of(registry, caller);
    return surface && surface->hooks->may_change_settings &&
           surface->hooks->may_change_settings(surface->context) &&
           mh_settings_plugin_set(registry->options.settings, plugin, key, value, NULL);
}

static bool may_see(void *registry, uint32_t caller, mh_id page) {
    const mh_surface *surface = surface_of(registry, caller);
    if (!surface) {
        return mh_guest_may_see(((mh_seat_registry *)registry)->board, 0, page);
    }
    return !surface->hooks->may_see || surface->hooks->may_see(surface->context, page);
}

/* A plugin's step may outlast its guest. */
static bool may_change(void *registry, uint32_t number, const mh_node *node, bool is_attempt) {
    const mh_surface *surface = surface_of(registry, number);
    if (!surface) {
        return !node->object.locked &&
               !mh_is_fixed_for_guests(((mh_seat_registry *)registry)->board, node);
    }
    return !surface->hooks->may_change ||
           surface->hooks->may_change(surface->context, node, is_attempt);
}

static void damage(void *context, mh_rect area) {
    mh_seat_registry *registry = context;
    const mh_surface *own = registry->surfaces.items[0];
    registry->overlay_changes++;
    if (own->hooks->overlays_changed) {
        own->hooks->overlays_changed(own->context, area);
    }
}

static void clip_failed(void *context, const char *cause) {
    const mh_surface *own = ((mh_seat_registry *)context)->surfaces.items[0];
    if (own->hooks->clip_failed) {
        own->hooks->clip_failed(own->context, cause);
    }
}

mh_seat_registry *mh_registry_create(const mh_registry_options *options) {
    mh_seat_registry *registry = MH_NEW(mh_seat_registry);
    *registry = (mh_seat_registry){
        .editor = options->editor, .board = mh_editor_board(options->editor), .options = *options};
    registry->plugins = mh_plugins_create(
        options->editor, &(mh_wall_services){.context = registry,
                                             .view = view,
                                             .seat = seat,
                                             .author = author,
                                             .seat_of = seat_of,
                                             .next_seat = next_seat,
                                             .seat_name = seat_name,
                                             .languages = languages,
                                             .free_area = free_area,
                                             .show_page = show_page,
                                             .measure_text = measure_text,
                                             .edit_text = edit_text,
                                             .copy = copy,
                                             .setting = setting,
                                             .set_setting = set_setting,
                                             .damage = damage,
                                             .clip_failed = clip_failed,
                                             .may_see = may_see,
                                             .may_change = may_change,
                                             .wake = options->wake,
                                             .wake_context = options->wake_context,
                                             .child_program = options->child_program});
    return registry;
}

void mh_registry_destroy(mh_seat_registry *registry) {
    if (!registry) {
        return;
    }
    mh_plugins_destroy(registry->plugins);
    while (registry->surfaces.count) {
        mh_surface_destroy(MH_LAST(&registry->surfaces));
    }
    MH_RELEASE(&registry->surfaces);
    free(registry);
}
