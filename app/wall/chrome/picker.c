/* The file picker: the user's places, and the folders and fitting files in one of them. */
#include "language/errors.h"
#include "platform/files.h"
#include "platform/system.h"
#include "wall/internal.h"

#define WIDTH 600.0
#define TILE_HEIGHT 104.0
/* How long the last folder stays on show while the next is being listed. */
#define LINGER_MS 500.0
enum {
    COLUMNS = 5,
    PER_LIST_PAGE = 15,
    MAX_PLACES = 20
};

typedef struct entry {
    char *path;
    mh_file_status status;
} entry;

typedef MH_ARRAY(entry) entry_list;

typedef struct picker {
    mh_picker_request request;
    mh_strings endings, places;
    char *folder; /* NULL until there is one to show */
    entry_list entries;
    mh_error problem;
    struct listing *awaited; /* NULL if none is */
} picker;

typedef struct listing {
    mh_wall *wall;
    uint32_t owner;
    mh_disk_job *job;
    mh_time since;
    char *asked;    /* the folder */
    char *fallback; /* for if that has gone; may be NULL */
    mh_strings endings;

    const char *folder; /* one of the two */
    entry_list entries;
    mh_error problem;
} listing;

static const mh_panel_kind picker_panel;

static void release_entries(entry_list *entries) {
    MH_EACH (entry, each, entries) {
        free(each->path);
    }
    MH_RELEASE(entries);
}

static void cancel_listing(picker *self) {
    mh_disk_job_cancel(self->awaited ? self->awaited->job : NULL);
    self->awaited = NULL;
}

static void release(void *state) {
    picker *self = state;
    cancel_listing(self);
    release_entries(&self->entries);
    free(self->folder);
    mh_strings_release(&self->endings);
    mh_strings_release(&self->places);
    free(self);
}

static void copy_endings(const char *const *endings, mh_strings *copy) {
    for (; *endings; endings++) {
        MH_PUSH(copy, mh_string_copy(*endings));
    }
    MH_PUSH(copy, NULL);
}

static int compare_entries(const void *first, const void *second) {
    const entry *a = first;
    const entry *b = second;
    int folders_first = (b->status.kind == MH_FILE_FOLDER) - (a->status.kind == MH_FILE_FOLDER);
    return folders_first ? folders_first : mh_string_compare_folded(a->path, b->path);
}

static void list(void *data) {
    listing *it = data;
    bool has_gone = it->fallback && mh_file_stat(it->asked).kind != MH_FILE_FOLDER;
    it->folder = has_gone ? it->fallback : it->asked;
    mh_strings names = {0};
    mh_folder_list_visible(it->folder, &names, &it->problem);
    MH_EACH (char *, name, &names) {
        entry found = {.path = mh_path_join(it->folder, *name)};
        found.status = mh_file_stat(found.path);
        if (found.status.kind == MH_FILE_FOLDER ||
            (found.status.kind == MH_FILE_REGULAR &&
             mh_string_has_any_ending(*name, (const char *const *)it->endings.items))) {
            MH_PUSH(&it->entries, found);
        } else {
            free(found.path);
        }
    }
    mh_strings_release(&names);
    MH_SORT(&it->entries, compare_entries);
}

static void show_empty(mh_panel *panel, const char *folder) {
    picker *self = panel->state;
    release_entries(&self->entries);
    free(self->folder);
    self->folder = mh_string_copy(folder);
    panel->list_page = 0;
}

static void finish_listing(void *data, bool wanted) {
    listing *it = data;
    mh_chrome *chrome = &it->wall->chrome;
    if (wanted) {
        picker *self = chrome->panels[it->owner].state;
        show_empty(&chrome->panels[it->owner], it->folder);
        self->awaited = NULL;
        self->entries = it->entries;
        self->problem = it->problem;
        free(chrome->picker_folder);
        chrome->picker_folder = mh_string_copy(it->folder);
    } else {
        release_entries(&it->entries);
    }
    mh_strings_release(&it->endings);
    free(it->fallback);
    free(it->asked);
    free(it);
}

/* Takes over `folder`. Listings of one folder take turns, so taps on a dead one cost one thread. */
static void enter_or(mh_wall *wall, uint32_t owner, char *folder, const char *fallback) {
    picker *self = wall->chrome.panels[owner].state;
    cancel_listing(self);
    listing *it = self->awaited = MH_NEW(listing);
    *it = (listing){.wall = wall,
                    .owner = owner,
                    .since = mh_clock_now(),
                    .asked = folder,
                    .fallback = fallback ? mh_string_copy(fallback) : NULL};
    copy_endings((const char *const *)self->endings.items, &it->endings);
    char *queue = mh_format("list %s", folder);
    it->job = mh_disk_job_start(wall, (mh_job){list, finish_listing, it},
                                (mh_disk_job_options){.queue = queue});
    free(queue);
}

static void enter(mh_wall *wall, uint32_t owner, char *folder) {
    enter_or(wall, owner, folder, NULL);
}

void mh_picker_open(mh_wall *wall, uint32_t owner, const mh_picker_request *request) {
    picker *self = MH_NEW(picker);
    self->request = *request;
    copy_endings(request->endings, &self->endings);
    mh_places_refresh(wall);
    mh_panel_open(wall, owner, &picker_panel, self);
}

static bool is_ready(mh_wall *wall, uint32_t owner) {
    picker *self = wall->chrome.panels[owner].state;
    if (!self->places.count && mh_places_list(wall, &self->places)) {
        size_t first =
            self->request.starts_in_documents ? mh_places_find_documents(wall, &self->places) : 0;
        const char *last = wall->chrome.picker_folder;
        enter_or(wall, owner, mh_string_copy(last ? last : self->places.items[first]),
                 self->places.items[0]);
    }
    if (self->awaited && mh_wall_has_come(wall, self->awaited->since + LINGER_MS)) {
        show_empty(&wall->chrome.panels[owner], self->awaited->asked);
        /* The next picker must not start in a folder that hangs. */
        free(wall->chrome.picker_folder);
        wall->chrome.picker_folder = NULL;
    }
    return self->folder != NULL;
}

/* Two fingers can tap in one round, and the first may have closed or changed the panel. */
static picker *picker_of(const mh_wall *wall, const mh_action *action) {
    return mh_panel_state(wall, action->seat, &picker_panel);
}

static void tap_place(void *wall, const mh_action *action) {
    const picker *self = picker_of(wall, action);
    if (self && action->value < self->places.count) {
        enter(wall, action->seat, mh_string_copy(self->places.items[action->value]));
    }
}

static void tap_parent(void *wall, const mh_action *action) {
    const picker *self = picker_of(wall, action);
    if (self) {
        enter(wall, action->seat, mh_path_parent(self->folder));
    }
}

static void tap_entry(void *wall, const mh_action *action) {
    const picker *self = picker_of(wall, action);
    if (!self || action->value >= self->entries.count) {
        return;
    }
    const entry *chosen = &self->entries.items[action->value];
    char *path = mh_string_copy(chosen->path);
    if (chosen->status.kind == MH_FILE_FOLDER) {
        enter(wall, action->seat, path);
        return;
    }
    mh_picker_request request = self->request;
    mh_panel_close(wall, action->seat);
    request.choose(wall, mh_panel_seat(wall, action->seat), path);
    free(path);
}

static const char *short_name(const char *path) {
    return mh_path_name(path)[0] ? mh_path_name(path) : path;
}

void mh_picker_put_places(mh_sheet *sheet, const mh_strings *places, const char *chosen,
                          mh_action action) {
    for (size_t i = 0; i < places->count && i < MAX_PLACES; i++) {
        const char *place = places->items[i];
        char name[16];
        snprintf(name, sizeof name, "place%zu", i + 1);
        action.value = i;
        mh_sheet_put(
            sheet, sheet->width / COLUMNS, MH_BUTTON,
            &(mh_control){.kind = MH_CONTROL_KEY,
                          .flags = mh_flag_if(mh_string_equals(place, chosen), MH_SELECTED),
                          .name = name,
                          .text = short_name(place),
                          .size = 14,
                          .action = action});
    }
}

static void put_folder(const picker *self, mh_sheet *sheet, uint32_t owner) {
    mh_sheet_break(sheet);
    char *parent = mh_path_parent(self->folder);
    mh_sheet_button(sheet, "up", MH_ICON_UP, _("Up one folder"),
                    mh_flag_if(mh_string_equals(parent, self->folder), MH_DISABLED),
                    (mh_action){.tap = tap_parent, .seat = owner});
    free(parent);
    mh_sheet_put(sheet, mh_sheet_room(sheet), MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_QUIET,
                               .name = "folder",
                               .text = self->folder,
                               .size = 13});
}

static void put_entry(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const picker *self,
                      size_t index) {
    const entry *it = &self->entries.items[index];
    bool is_folder = it->status.kind == MH_FILE_FOLDER;
    bool is_picture = !is_folder && mh_string_has_any_ending(it->path, mh_picture_endings);
    char *name = mh_format("file/%s", short_name(it->path));
    bool is_session = mh_string_has_ending(it->path, ".mhs");
    mh_control tile = {.kind = MH_CONTROL_TILE,
                       .name = name,
                       .icon = is_folder    ? MH_ICON_FOLDER
                               : is_session ? MH_ICON_PAGES
                               : is_picture ? MH_ICON_PICTURE
                                            : MH_ICON_DOCUMENT,
                       .text = short_name(it->path),
                       .action = {.tap = tap_entry, .seat = owner, .value = index}};
    if (is_picture) {
        tile.picture = mh_images_preview(wall, it->path, (uint64_t)it->status.modified_ms);
    }
    mh_sheet_put(sheet, WIDTH / COLUMNS, TILE_HEIGHT, &tile);
    free(name);
}

/* For free(). */
static char *why_empty(const picker *self) {
    if (self->awaited && mh_clock_now() >= self->awaited->since + LINGER_MS) {
        return mh_say_with(N_("Waiting for {}. Its drive is slow or does not answer."),
                           short_name(self->folder));
    }
    return self->problem.message[0] ? mh_say_error(self->problem.message)
                                    : mh_string_copy(_("Nothing to choose in this folder."));
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const picker *self = wall->chrome.panels[owner].state;
    size_t first = mh_panel_header(wall, sheet, owner, mh_say(self->request.title),
                                   self->entries.count, PER_LIST_PAGE);
    mh_picker_put_places(sheet, &self->places, self->folder,
                         (mh_action){.tap = tap_place, .seat = owner});
    put_folder(self, sheet, owner);
    if (self->entries.count == 0) {
        const int rows = PER_LIST_PAGE / COLUMNS;
        char *text = why_empty(self);
        mh_sheet_put(sheet, WIDTH, rows * TILE_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_LABEL,
                                   .flags = MH_QUIET | MH_CENTERED,
                                   .name = "nothing",
                                   .text = text});
        free(text);
        return;
    }
    for (size_t i = first; i < first + PER_LIST_PAGE; i++) {
        if (i < self->entries.count) {
            put_entry(wall, sheet, owner, self, i);
        } else {
            mh_sheet_put(sheet, WIDTH / COLUMNS, TILE_HEIGHT, NULL);
        }
    }
}

static const mh_panel_kind picker_panel = {
    .name = "picker", .width = WIDTH, .build = build, .is_ready = is_ready, .release = release};
