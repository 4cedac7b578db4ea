/* The panel of plugins: those that are installed, then those that come with the program. */
#include "features/plugins/manager.h"
#include "language/errors.h"

#define WIDTH 560.0
#define ROW_HEIGHT 60.0
#define WORD_BUTTON_WIDTH 104.0
enum {
    PER_LIST_PAGE = 5
};

typedef struct offer {
    char *path;
    mh_package *package;
} offer;

typedef struct panel_state {
    MH_ARRAY(offer) offers;
    uint64_t to_remove; /* the tag of the plugin whose removal waits for a second tap */
} panel_state;

static const mh_panel_kind plugins_panel;

static void release(void *state) {
    panel_state *self = state;
    MH_EACH (offer, it, &self->offers) {
        free(it->path);
        mh_package_close(it->package);
    }
    MH_RELEASE(&self->offers);
    free(self);
}

void mh_plugins_panel_open(mh_wall *wall, mh_seat_state *seat) {
    panel_state *self = MH_NEW(panel_state);
    mh_strings paths = {0};
    if (mh_wall_may(wall, MH_INSTALLING_PLUGINS)) {
        mh_packages_find_shipped(&paths);
    }
    MH_EACH (char *, path, &paths) {
        mh_package *package = mh_package_open(*path, NULL);
        if (package) {
            MH_PUSH(&self->offers, (offer){mh_string_copy(*path), package});
        }
    }
    mh_strings_release(&paths);
    mh_plugin_manager_refresh(wall, NULL, MH_PLUGIN_UNCHANGED);
    mh_panel_open(wall, seat->number, &plugins_panel, self);
}

static panel_state *panel_state_of(const mh_wall *wall, const mh_action *action) {
    return mh_panel_state(wall, action->seat, &plugins_panel);
}

/* An index would not do: the list can change between drawing a button and its tap. */
static uint64_t tag_of(const mh_installed *plugin) {
    return mh_picture_key(mh_span_of_text(plugin->id));
}

static const mh_installed *plugin_of(const mh_wall *wall, const mh_action *action) {
    MH_EACH (const mh_installed, it, &mh_plugin_manager_of(wall)->installed) {
        if (tag_of(it) == action->value) {
            return it;
        }
    }
    return NULL;
}

static bool is_running(const mh_wall *wall, const mh_installed *plugin) {
    return plugin->enabled && mh_plugins_runs(mh_wall_plugins(wall), plugin->id);
}

static void tap_switch(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_installed *it = plugin_of(wall, action);
    if (it) {
        mh_plugin_manager_refresh(wall, it->id,
                                  is_running(wall, it) ? MH_PLUGIN_DISABLE : MH_PLUGIN_ENABLE);
    }
}

static void tap_remove(void *wall, const mh_action *action) {
    panel_state *self = panel_state_of(wall, action);
    if (self) {
        self->to_remove = self->to_remove == action->value ? 0 : action->value;
    }
}

static void tap_confirm(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_installed *it = plugin_of(wall, action);
    tap_remove(wall, action);
    if (it) {
        mh_plugin_manager_refresh(wall, it->id, MH_PLUGIN_REMOVE);
    }
}

static void tap_offer(void *wall, const mh_action *action) {
    const panel_state *self = panel_state_of(wall, action);
    if (self && action->value < self->offers.count) {
        mh_consent_ask_from_list(wall, mh_panel_seat(wall, action->seat),
                                 self->offers.items[action->value].path,
                                 mh_panel_of(wall, action->seat)->list_page);
    }
}

static void choose_file(mh_wall *wall, mh_seat_state *seat, const char *path) {
    mh_consent_ask_from_list(wall, seat, path, 0);
}

static void tap_file(void *wall, const mh_action *action) {
    static const char *const endings[] = {MH_PACKAGE_ENDING, NULL};
    mh_picker_open(wall, action->seat,
                   &(mh_picker_request){
                       .title = N_("Choose a plugin"), .endings = endings, .choose = choose_file});
}

static void put_control(mh_sheet *sheet, const char *id, double width, mh_control control) {
    char *name = mh_format("%s/%s", id, control.name);
    control.name = name;
    mh_vec2 at = sheet->cursor;
    sheet->cursor.y += (ROW_HEIGHT - MH_BUTTON) / 2;
    mh_sheet_put(sheet, width, MH_BUTTON, &control);
    sheet->cursor.y = at.y;
    free(name);
}

/* Two lines at the left of a row, leaving room for its controls. */
static void put_caption(mh_sheet *sheet, const char *id, const char *title, const char *detail) {
    const double title_height = 24;
    const double width = WIDTH - 24 - MH_BUTTON - WORD_BUTTON_WIDTH;
    char *name = mh_format("%s/detail", id);
    mh_control label = {.kind = MH_CONTROL_LABEL,
                        .flags = MH_QUIET,
                        .name = name,
                        .text = detail,
                        .size = MH_CAPTION_SIZE};
    double height = ceil(mh_control_measure(sheet->ui->painter, &label, width).y);
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, 12, mh_max(ROW_HEIGHT, title_height + height + 16), NULL);
    mh_vec2 at = sheet->cursor;
    sheet->cursor.y += 8;
    mh_sheet_put(sheet, width, title_height,
                 &(mh_control){.kind = MH_CONTROL_LABEL, .flags = MH_STRONG, .text = title});
    sheet->cursor = mh_vec(at.x, at.y + 8 + title_height);
    mh_sheet_put(sheet, width, height, &label);
    sheet->cursor = mh_vec(WIDTH - MH_BUTTON - WORD_BUTTON_WIDTH, at.y);
    free(name);
}

static char *detail_of(const mh_wall *wall, const mh_installed *it) {
    const mh_plugin_manager_entry *entry = mh_plugin_manager_entry_of(wall, it);
    const char *problem = entry && entry->problem ? entry->problem : it->problem;
    char *detail =
        problem[0]
            ? mh_say_error(problem)
            : mh_format("%s \xC2\xB7 %s \xC2\xB7 %s", it->manifest.version, it->manifest.author,
                        it->is_for_all ? _("For all users") : it->manifest.licence);
    if (problem[0] && detail[0] >= 'a' && detail[0] <= 'z') {
        detail[0] = (char)(detail[0] - 'a' + 'A');
    }
    return detail;
}

static void put_installed(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const mh_installed *it) {
    const panel_state *self = mh_panel_of(wall, owner)->state;
    bool is_to_remove = self->to_remove == tag_of(it);
    char *detail = detail_of(wall, it);
    put_caption(sheet, it->id, mh_say_from(it->domain, mh_installed_name(it)),
                is_to_remove ? _("Remove it? What was drawn with it stays.") : detail);
    free(detail);
    if (is_to_remove) {
        put_control(sheet, it->id, WORD_BUTTON_WIDTH,
                    (mh_control){.name = "confirm",
                                 .flags = MH_STRONG,
                                 .text = _("Remove"),
                                 .action = {tap_confirm, owner, tag_of(it), NULL}});
    } else {
        sheet->cursor.x += WORD_BUTTON_WIDTH - MH_SWITCH_WIDTH;
        put_control(sheet, it->id, MH_SWITCH_WIDTH,
                    (mh_control){.kind = MH_CONTROL_SWITCH,
                                 .name = "enabled",
                                 .flags = mh_flag_if(is_running(wall, it), MH_SELECTED) |
                                          mh_flag_if(it->is_barred, MH_DISABLED),
                                 .action = {tap_switch, owner, tag_of(it), NULL}});
    }
    if (it->is_for_all) {
        return;
    }
    put_control(sheet, it->id, MH_BUTTON,
                (mh_control){.name = "remove",
                             .icon = is_to_remove ? MH_ICON_CLOSE : MH_ICON_DELETE,
                             .tip = mh_say(is_to_remove ? N_("Cancel") : N_("Remove")),
                             .action = {tap_remove, owner, tag_of(it), NULL}});
}

static void put_offer(mh_sheet *sheet, uint32_t owner, const panel_state *self, size_t index) {
    mh_package *package = self->offers.items[index].package;
    const mh_manifest *it = &package->manifest;
    put_caption(sheet, it->id, mh_say_from(&package->domain, it->name),
                mh_say_from(&package->domain, it->description));
    sheet->cursor.x += MH_BUTTON;
    put_control(sheet, it->id, WORD_BUTTON_WIDTH,
                (mh_control){.kind = MH_CONTROL_KEY,
                             .name = "install",
                             .text = _("Install"),
                             .size = MH_TEXT_SIZE,
                             .action = {tap_offer, owner, index, NULL}});
}

static bool is_on_offer(const mh_wall *wall, const offer *it) {
    const mh_manifest *manifest = &it->package->manifest;
    const mh_installed *present =
        mh_installed_find(&mh_plugin_manager_of(wall)->installed, manifest->id);
    return !present || !present->library;
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const panel_state *self = mh_panel_of(wall, owner)->state;
    const mh_installed_list *installed = &mh_plugin_manager_of(wall)->installed;
    MH_ARRAY(size_t) offered = {0};
    for (size_t i = 0; i < self->offers.count; i++) {
        if (is_on_offer(wall, &self->offers.items[i])) {
            MH_PUSH(&offered, i);
        }
    }
    size_t count = installed->count + offered.count;
    size_t first = mh_panel_header(wall, sheet, owner, _("Plugins"), count, PER_LIST_PAGE);
    for (size_t i = first; i < count && i < first + PER_LIST_PAGE; i++) {
        if (i < installed->count) {
            put_installed(wall, sheet, owner, &installed->items[i]);
        } else if (offered.items) {
            put_offer(sheet, owner, self, offered.items[i - installed->count]);
        }
    }
    MH_RELEASE(&offered);
    mh_sheet_break(sheet);
    mh_sheet_rule(sheet);
    if (!mh_wall_may(wall, MH_INSTALLING_PLUGINS)) {
        mh_sheet_named_paragraph(sheet, "forbidden",
                                 _("Only this computer's administrator can install plugins."),
                                 MH_QUIET, 14);
        return;
    }
    mh_sheet_put(sheet, WIDTH, MH_BUTTON,
                 &(mh_control){.name = "file",
                               .icon = MH_ICON_FOLDER,
                               .text = _("Install from a file"),
                               .action = {.tap = tap_file, .seat = owner}});
}

static const mh_panel_kind plugins_panel = {
    .name = "plugins", .width = WIDTH, .build = build, .release = release};
