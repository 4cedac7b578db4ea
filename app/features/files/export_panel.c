/* Choosing what to export where. */
#include "base/utf8.h"
#include "features/files/files.h"
#include "features/files/format_search.h"
#include "features/files/playing_rows.h"
#include "features/files/rows.h"
#include "features/files/transfers.h"
#include "platform/files.h"

#include <string.h>

#define WIDTH 658.0
#define FORMAT_HEIGHT 76.0
enum {
    FORMAT_COLUMNS = 7,
    MAX_NAME_BYTES = 120
};

typedef struct choices {
    mh_handout_choice handout; /* first: see rows.h */
    mh_playing_choice playing;
    mh_field name;
    char *offered_name;  /* until the name differs from this, it follows the other choices */
    mh_disk_job *search; /* NULL once there are formats */
    mh_formats formats;
    mh_strings places;
    size_t format, place;
    MH_ARRAY(mh_id) pages; /* if it has any, there is no choice of pages */
    mh_phrase what;        /* those are */
} choices;

static void release(void *state) {
    choices *self = state;
    mh_disk_job_cancel(self->search);
    mh_handout_choice_release(&self->handout);
    mh_playing_choice_release(&self->playing);
    mh_field_release(&self->name);
    free(self->offered_name);
    mh_formats_release(&self->formats);
    mh_strings_release(&self->places);
    MH_RELEASE(&self->pages);
    free(self);
}

static void choose_format(choices *self, size_t index) {
    if (index < self->formats.all.count) {
        self->format = index;
        self->handout.format_flags = self->formats.all.items[index].flags;
    }
}

static bool is_offered(const choices *self, const mh_file_format *format) {
    if (self->playing.stretch.end) {
        return format->write && format->flags & MH_FORMAT_HISTORY;
    }
    return format->write && (!self->pages.count || mh_string_equals(format->id, "pdf"));
}

static void take_formats(choices *self, mh_formats *formats) {
    self->search = NULL;
    self->formats = *formats;
    *formats = (mh_formats){0};
    for (size_t i = self->formats.all.count; i-- > 0;) {
        if (!is_offered(self, &self->formats.all.items[i])) {
            MH_REMOVE(&self->formats.all, i);
        }
    }
    choose_format(self, 0);
}

static void finish_export_search(void *data, bool wanted) {
    mh_format_search *it = data;
    if (wanted) {
        take_formats(mh_panel_state(it->wall, it->owner, &mh_export_panel), &it->formats);
    }
    mh_format_search_release(it);
}

static bool is_ready(mh_wall *wall, uint32_t owner) {
    choices *self = mh_panel_of(wall, owner)->state;
    if (!self->places.count && mh_places_list(wall, &self->places)) {
        self->place = mh_places_find_documents(wall, &self->places);
    }
    return self->places.count && !self->search;
}

static void open_with(mh_wall *wall, uint32_t owner, choices *self) {
    mh_handout_choice_init(&self->handout, MH_MEDIA_ANY);
    mh_playing_choice_init(&self->playing, wall, owner);
    mh_field_init(&self->name, "", MAX_NAME_BYTES);
    self->offered_name = mh_string_copy("");
    self->search = mh_format_search_start(wall, owner, finish_export_search);
    mh_places_refresh(wall);
    mh_panel_open(wall, owner, &mh_export_panel, self);
}

void mh_export_panel_open(mh_wall *wall, mh_seat_state *seat) {
    open_with(wall, seat->number, MH_NEW(choices));
}

void mh_export_panel_open_for(mh_wall *wall, uint32_t owner, const mh_nodes *pages,
                              mh_phrase what) {
    choices *self = MH_NEW(choices);
    MH_EACH (const mh_node *const, page, pages) {
        MH_PUSH(&self->pages, (*page)->object.id);
    }
    self->what = what;
    open_with(wall, owner, self);
}

void mh_export_panel_open_stretch(mh_wall *wall, uint32_t owner, mh_time_span stretch, mh_id page) {
    choices *self = MH_NEW(choices);
    self->playing.stretch = stretch;
    if (page) {
        MH_PUSH(&self->pages, page);
    }
    open_with(wall, owner, self);
}

mh_playing_choice *mh_export_panel_playing(const mh_wall *wall, uint32_t owner) {
    choices *self = mh_panel_state(wall, owner, &mh_export_panel);
    return self ? &self->playing : NULL;
}

static choices *choices_of(const mh_wall *wall, const mh_action *action) {
    choices *self = mh_panel_state(wall, action->seat, &mh_export_panel);
    return self && self->places.count && !self->search ? self : NULL;
}

static void tap_format(void *wall, const mh_action *action) {
    choices *self = choices_of(wall, action);
    if (self) {
        choose_format(self, (size_t)action->value);
    }
}

static void tap_name(void *wall, const mh_action *action) {
    choices *self = choices_of(wall, action);
    if (self) {
        mh_panel_focus(wall, action->seat, &self->name);
    }
}

static void tap_place(void *wall, const mh_action *action) {
    choices *self = choices_of(wall, action);
    if (self && action->value < self->places.count) {
        self->place = (size_t)action->value;
    }
}

/* As any file system takes it. */
static char *safe_name(const char *text) {
    char name[MAX_NAME_BYTES + 1];
    mh_utf8_copy(name, sizeof name, text + strspn(text, ". "));
    for (char *at = name; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("<>:\"/\\|?*", *at)) {
            *at = '-';
        }
    }
    for (size_t end = strlen(name); end && name[end - 1] == ' ';) {
        name[--end] = '\0';
    }
    return mh_format("%s%s", mh_path_name_is_reserved(name) ? "_" : "",
                     name[0] ? name : "Manyhands");
}

static char *usual_name(const mh_wall *wall, const choices *self) {
    char *title = mh_export_title(mh_wall_board(wall), mh_session_path(mh_wall_session(wall)));
    char *stem = safe_name(title);
    size_t page = mh_handout_choice_order(wall, &self->handout).page;
    char *name = self->what ? mh_format("%s - %s", stem, mh_say(self->what))
                 : page && mh_board_pages(mh_wall_board(wall))->count > 1
                     ? mh_format("%s-%zu", stem, page)
                     : mh_string_copy(stem);
    free(stem);
    free(title);
    return name;
}

static bool is_renamed(const choices *self) {
    return self->name.draft.length && !mh_string_equals(self->name.draft.text, self->offered_name);
}

static void offer_name(const mh_wall *wall, choices *self) {
    char *usual = usual_name(wall, self);
    mh_field_release(&self->name);
    mh_field_init(&self->name, usual, MAX_NAME_BYTES);
    free(self->offered_name);
    self->offered_name = mh_string_copy(self->name.draft.text);
    free(usual);
}

/* Without the format's ending, if that was typed too. */
static char *typed_name(const choices *self) {
    char *name = mh_string_copy(self->name.draft.text);
    mh_strings endings = {0};
    mh_format_endings(&self->formats.all.items[self->format], &endings);
    MH_EACH (char *, ending, &endings) {
        if (mh_string_has_ending(name, *ending)) {
            name[strlen(name) - strlen(*ending)] = '\0';
            break;
        }
    }
    mh_strings_release(&endings);
    return name;
}

static char *wanted_path(const choices *self, const char *stem) {
    const char *endings = self->formats.all.items[self->format].endings;
    char *name = mh_format("%s.%.*s", stem, (int)strcspn(endings, " "), endings);
    char *path = mh_path_join(self->places.items[self->place], name);
    free(name);
    return path;
}

static void tap_export(void *context, const mh_action *action) {
    mh_wall *wall = context;
    choices *self = choices_of(wall, action);
    if (!self || !mh_handout_choice_is_sound(wall, &self->handout)) {
        return;
    }
    char *title = is_renamed(self) ? typed_name(self) : NULL;
    char *stem = title ? safe_name(title) : usual_name(wall, self);
    char *path = wanted_path(self, stem);
    mh_export_order order = mh_handout_choice_order(wall, &self->handout);
    order.format = &self->formats.all.items[self->format];
    mh_playing_choice_apply(&self->playing, &order);
    order.path = path;
    order.title = mh_string_if_given(title);
    order.pages = (mh_id_list){self->pages.items, self->pages.count};
    mh_transfers_export(wall, self->formats, order);
    self->formats = (mh_formats){0};
    free(path);
    free(stem);
    free(title);
    mh_panel_close(wall, action->seat);
}

static void put_formats(const choices *self, mh_sheet *sheet, uint32_t owner) {
    double columns = mh_min((double)self->formats.all.count, FORMAT_COLUMNS);
    for (size_t i = 0; i < self->formats.all.count; i++) {
        const mh_file_format *format = &self->formats.all.items[i];
        mh_sheet_put(sheet, floor(WIDTH / columns), FORMAT_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .flags = mh_flag_if(i == self->format, MH_SELECTED),
                                   .name = format->id,
                                   .icon = format->icon ? format->icon : MH_ICON_DOCUMENT,
                                   .text = mh_formats_label(&self->formats, format),
                                   .action = {.tap = tap_format, .seat = owner, .value = i}});
    }
}

static void put_name(choices *self, mh_sheet *sheet, uint32_t owner, bool is_typing) {
    mh_sheet_break(sheet);
    mh_sheet_label(sheet, _("File name"), 3 * MH_ROW_KEY_WIDTH);
    mh_field_put(&self->name, sheet, 3 * MH_ROW_KEY_WIDTH,
                 &(mh_control){.name = "name",
                               .icon = MH_ICON_RENAME,
                               .text = self->offered_name,
                               .flags = mh_flag_if(is_typing, MH_SELECTED),
                               .action = {.tap = tap_name, .seat = owner}});
}

static void put_last_row(const mh_wall *wall, const choices *self, mh_sheet *sheet,
                         uint32_t owner) {
    const double button = 140;
    char *where = mh_say_with(N_("Saves in {}"), self->places.items[self->place]);
    mh_sheet_put(sheet, 12, MH_BUTTON, NULL);
    mh_sheet_put(sheet, mh_sheet_room(sheet) - button, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_QUIET,
                               .name = "folder",
                               .text = where,
                               .size = 13});
    mh_sheet_put(sheet, button, MH_BUTTON,
                 &(mh_control){.flags = mh_handout_choice_is_sound(wall, &self->handout)
                                            ? MH_STRONG
                                            : MH_DISABLED,
                               .name = "export",
                               .icon = MH_ICON_EXPORT,
                               .text = _("Export"),
                               .action = {.tap = tap_export, .seat = owner}});
    free(where);
}

/* A keyboard takes the place of the rows after its field. */
static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_panel *panel = mh_panel_of(wall, owner);
    choices *self = panel->state;
    mh_panel_header(wall, sheet, owner, mh_say(self->what ? self->what : N_("Export")), 0, 1);
    if (self->formats.all.count == 0) {
        mh_sheet_paragraph(sheet, _("No plugin that exports is turned on."), MH_QUIET | MH_CENTERED,
                           MH_TEXT_SIZE);
        return;
    }
    bool types_name = panel->field == &self->name;
    if (!types_name && !is_renamed(self)) {
        offer_name(wall, self);
    }
    if (!self->what && !panel->field) {
        put_formats(self, sheet, owner);
        mh_sheet_rule(sheet);
    }
    put_name(self, sheet, owner, types_name);
    if (types_name) {
        mh_panel_put_keyboard(wall, sheet, owner);
    } else if (!self->pages.count && !self->playing.stretch.end) {
        mh_put_pages_row(wall, sheet, owner, &self->handout);
    }
    if (!panel->field) {
        if (self->handout.format_flags & MH_FORMAT_HISTORY) {
            mh_put_playing_rows(sheet, owner, &self->playing, self->handout.format_flags);
        } else {
            mh_put_paper_row(sheet, owner, &self->handout);
        }
        mh_sheet_rule(sheet);
        mh_picker_put_places(sheet, &self->places, self->places.items[self->place],
                             (mh_action){.tap = tap_place, .seat = owner});
    }
    mh_sheet_rule(sheet);
    put_last_row(wall, self, sheet, owner);
}

const mh_panel_kind mh_export_panel = {
    .name = "export", .width = WIDTH, .build = build, .is_ready = is_ready, .release = release};
