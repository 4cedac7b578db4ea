/* Installing a package by touch: reading it, asking, and then installing, the slow parts on the
 * worker's thread. None of its code runs before the answer. */
#include "features/plugins/manager.h"
#include "host/load_probe.h"
#include "platform/files.h"

#define WIDTH 470.0
#define FACT_WIDTH 104.0
#define ANSWER_WIDTH 132.0

typedef struct request {
    mh_wall *wall;
    uint32_t owner;
    char *path;
    mh_package *package;
    bool installed, is_from_list;
    size_t list_page;
    mh_error error;
} request;

static const mh_panel_kind consent_panel;

static void release(void *data) {
    request *it = data;
    if (it) {
        mh_package_close(it->package);
        free(it->path);
        free(it);
    }
}

static void report_failure(request *it) {
    char *start = mh_say_with(N_("Cannot install {}"), mh_path_name(it->path));
    mh_error_set(&it->error, "%s: %s", start, it->error.message);
    mh_warn(it->wall, it->error.message);
    free(start);
}

static void install(void *data) {
    request *it = data;
    it->installed = mh_install(mh_wall_home(it->wall), it->package, mh_load_probe_run, &it->error);
}

static void finish_installing(void *data, bool wanted) {
    request *it = data;
    if (wanted && it->installed) {
        mh_notice_with(it->wall, N_("{} is installed"), it->package->manifest.name);
        mh_plugin_manager_refresh(it->wall, it->package->manifest.id, MH_PLUGIN_UNCHANGED);
    } else if (wanted) {
        report_failure(it);
    }
    release(it);
}

static void leave(mh_wall *wall, uint32_t owner, bool is_from_list, size_t list_page) {
    mh_panel_close(wall, owner);
    if (is_from_list) {
        mh_plugins_panel_open(wall, mh_panel_seat(wall, owner));
        mh_panel_of(wall, owner)->list_page = list_page;
    }
}

static void tap_cancel(void *wall, const mh_action *action) {
    const request *it = mh_panel_state(wall, action->seat, &consent_panel);
    if (it) {
        leave(wall, action->seat, it->is_from_list, it->list_page);
    }
}

/* The value is the request that was on show, which another drop may have replaced since. */
static void tap_install(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_panel *panel = mh_panel_of(wall, action->seat);
    if (panel->kind == &consent_panel && (uintptr_t)panel->state == action->value) {
        request *it = panel->state;
        panel->state = NULL;
        leave(wall, action->seat, it->is_from_list, it->list_page);
        mh_disk_job_start(wall, (mh_job){install, finish_installing, it},
                          (mh_disk_job_options){.queue = "install"});
    }
}

static void put_text(mh_sheet *sheet, mh_control lead, double lead_width, mh_control text) {
    double width = WIDTH - lead_width - 24;
    text.kind = MH_CONTROL_LABEL;
    double height = ceil(mh_control_measure(sheet->ui->painter, &text, width).y) + 8;
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, 12, height, NULL);
    mh_sheet_put(sheet, lead_width, height, &lead);
    mh_sheet_put(sheet, width, height, &text);
}

static void put_fact(mh_sheet *sheet, mh_phrase label, const char *name, const char *value) {
    put_text(sheet,
             (mh_control){.kind = MH_CONTROL_LABEL, .flags = MH_QUIET, .text = mh_say(label)},
             FACT_WIDTH, (mh_control){.name = name, .text = value});
}

static void put_rights(mh_wall *wall, mh_sheet *sheet, bool is_own) {
    const mh_control warning = {.icon = MH_ICON_WARNING,
                                .color = mh_wall_ui(wall)->dark ? 0xFBBF24FF : 0xB45309FF};
    const char *text = mh_say(is_own ? N_("This plugin comes with Manyhands and is unchanged. Like "
                                          "any, it runs with your rights.")
                                     : N_("A plugin runs with your rights: it can read, change and "
                                          "send anything that you can. Nobody has checked who made "
                                          "it. Install it only if you trust where it came from."));
    put_text(sheet, is_own ? (mh_control){.icon = MH_ICON_PLUGIN} : warning, MH_BUTTON,
             (mh_control){.name = "rights", .text = text, .size = 14});
}

static void put_answers(mh_sheet *sheet, uint32_t owner, const request *it) {
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, WIDTH, 8, NULL);
    mh_sheet_put(sheet, WIDTH - 2 * ANSWER_WIDTH, MH_BUTTON, NULL);
    mh_sheet_put(sheet, ANSWER_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "cancel",
                               .text = _("Cancel"),
                               .action = {.tap = tap_cancel, .seat = owner}});
    mh_sheet_put(
        sheet, ANSWER_WIDTH, MH_BUTTON,
        &(mh_control){.name = "install",
                      .flags = MH_STRONG,
                      .text = _("Install"),
                      .action = {.tap = tap_install, .seat = owner, .value = (uintptr_t)it}});
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const request *it = mh_panel_of(wall, owner)->state;
    const mh_manifest *manifest = &it->package->manifest;
    /* A stranger's catalogue has not passed the manifest's checks, and must not word this panel. */
    mh_domain *domain = it->package->is_own ? &it->package->domain : NULL;
    const char *name = domain ? mh_say_from(domain, manifest->name) : manifest->name;
    mh_panel_header(wall, sheet, owner, _("Install this plugin?"), 0, 1);
    put_fact(sheet, N_("Name"), "name", name);
    put_fact(sheet, N_("Made by"), "author", manifest->author);
    put_fact(sheet, N_("Version"), "version", manifest->version);
    put_fact(sheet, N_("Licence"), "licence", manifest->licence);
    const mh_installed *present =
        mh_installed_find(&mh_plugin_manager_of(wall)->installed, manifest->id);
    if (present && present->library) {
        const mh_manifest *old = &present->manifest;
        char *text = mh_format("%s %s (%s)", old->name, old->version, old->author);
        put_fact(sheet, N_("Replaces"), "replaces", text);
        free(text);
    }
    if (manifest->description[0]) {
        mh_sheet_paragraph(sheet, mh_say_from(domain, manifest->description), MH_QUIET, 14);
    }
    mh_sheet_rule(sheet);
    put_rights(wall, sheet, it->package->is_own);
    put_answers(sheet, owner, it);
}

static const mh_panel_kind consent_panel = {
    .name = "consent", .width = WIDTH, .build = build, .release = release};

static void read_package(void *data) {
    request *it = data;
    it->package = mh_package_open(it->path, &it->error);
}

static void finish_reading(void *data, bool wanted) {
    request *it = data;
    if (wanted && it->package) {
        mh_panel_open(it->wall, mh_panel_seat(it->wall, it->owner)->number, &consent_panel, it);
        return;
    }
    if (wanted) {
        report_failure(it);
    }
    release(it);
}

static void ask(mh_wall *wall, const char *path, request from) {
    if (!mh_wall_may(wall, MH_INSTALLING_PLUGINS)) {
        mh_notice(wall, _("Only this computer's administrator can install plugins."));
        return;
    }
    request *it = MH_NEW(request);
    *it = from;
    it->wall = wall;
    it->path = mh_string_copy(path);
    mh_disk_job_start(wall, (mh_job){read_package, finish_reading, it},
                      (mh_disk_job_options){.path = path});
}

void mh_consent_ask(mh_wall *wall, mh_seat_state *seat, const char *path) {
    ask(wall, path, (request){.owner = seat->number});
}

void mh_consent_ask_from_list(mh_wall *wall, mh_seat_state *seat, const char *path,
                              size_t list_page) {
    ask(wall, path, (request){.owner = seat->number, .is_from_list = true, .list_page = list_page});
}
