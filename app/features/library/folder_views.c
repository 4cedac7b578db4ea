/* The folders in the library's panel: their tabs, naming one, and choosing one to move to. */
#include "features/library/folder_actions.h"
#include "features/library/relocation.h"
#include "features/library/view.h"

#include <string.h>

#define NARROWEST_TAB 72.0
#define WIDEST_TAB 170.0
#define TAB_MARGIN 52.0
#define TARGET_HEIGHT 104.0

/* A control's value is the key of a folder's name, or one of these. */
enum {
    NO_FOLDER,
    NEW_FOLDER,
    OPEN_FOLDER
};

typedef MH_ARRAY(const char *) folder_names;

/* Each once. For MH_RELEASE(). */
static folder_names names_of(const mh_wall *wall) {
    const mh_library_folders *folders = &mh_session_list_of(wall)->folders;
    folder_names names = {0};
    MH_EACH (const mh_library_folder, folder, folders) {
        if (!names.count || !mh_library_folder_names_match(MH_LAST(&names), folder->name)) {
            MH_PUSH(&names, folder->name);
        }
    }
    return names;
}

static const char *name_with_key(const mh_wall *wall, uint64_t key) {
    MH_EACH (const mh_library_folder, folder, &mh_session_list_of(wall)->folders) {
        if (mh_path_key(folder->name) == key) {
            return folder->name;
        }
    }
    return NULL;
}

static bool are_same(const char *a, const char *b) {
    return a && b ? mh_library_folder_names_match(a, b) : a == b;
}

const char *mh_folder_views_shown(const mh_library_view *state) {
    return state->search.draft.length || state->shows_bin ? NULL : state->folder;
}

static void set_folder(mh_library_view *state, const char *name) {
    free(state->folder);
    state->folder = name ? mh_string_copy(name) : NULL;
    state->seeks_folder = true;
    mh_library_view_outdate(state);
}

void mh_folder_views_open(mh_wall *wall, uint32_t owner, const char *name) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    if (state) {
        set_folder(state, name);
        state->shows_bin = false;
        mh_text_buffer_select_all(&state->search.draft);
        mh_text_buffer_delete(&state->search.draft);
    }
}

void mh_folder_views_check(mh_wall *wall, mh_library_view *state) {
    const mh_session_list *list = mh_session_list_of(wall);
    if (state->folder && list->stage != MH_LIST_FINDING && !mh_relocation_is_on(wall) &&
        !mh_library_folder_named(&list->folders, state->folder)) {
        set_folder(state, NULL);
    }
}

static void tap_tab(void *wall, const mh_action *action) {
    if (mh_library_view_of(wall, action->seat)) {
        mh_panel_of(wall, action->seat)->field = NULL;
        mh_folder_views_open(wall, action->seat, name_with_key(wall, action->value));
    }
}

static void tap_scroll(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        state->first_tab = (size_t)action->value;
    }
}

static void tap_name(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        state->renames_folder = action->value == OPEN_FOLDER && state->folder;
        mh_field_release(&state->folder_name);
        mh_field_init(&state->folder_name, state->renames_folder ? state->folder : "",
                      MH_MAX_FOLDER_NAME_BYTES);
        mh_panel_focus(wall, action->seat, &state->folder_name);
    }
}

static void tap_remove(void *wall, const mh_action *action) {
    const mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state && state->folder) {
        mh_folder_action_remove(wall, state->folder);
    }
}

static double tab_width(const mh_sheet *sheet, const char *name) {
    double text = mh_control_measure(sheet->ui->painter, &(mh_control){.text = name}, 0).x;
    return mh_clamp(ceil(text) + TAB_MARGIN, NARROWEST_TAB, WIDEST_TAB);
}

/* The index after the last that fits, from `first` on. */
static size_t end_of_tabs(const mh_sheet *sheet, const folder_names *names, size_t first,
                          double room) {
    size_t end = first;
    while (end < names->count &&
           ((room -= tab_width(sheet, names->items[end])) >= 0 || end == first)) {
        end++;
    }
    return end;
}

/* The first of the screenful of tabs that has that index. */
static size_t start_of_tabs(const mh_sheet *sheet, const folder_names *names, size_t index,
                            double room) {
    size_t first = 0;
    for (size_t end;
         (end = end_of_tabs(sheet, names, first, room)) <= index && end < names->count;) {
        first = end;
    }
    return first;
}

static void put_folder_tabs(mh_wall *wall, mh_sheet *sheet, uint32_t owner, double room) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    folder_names names = names_of(wall);
    bool scrolls = end_of_tabs(sheet, &names, 0, room) < names.count;
    double right = sheet->cursor.x + (room -= scrolls ? 2 * MH_BUTTON : 0);
    for (size_t i = 0; state->seeks_folder && i < names.count; i++) {
        if (are_same(names.items[i], state->folder)) {
            state->first_tab = i;
            state->seeks_folder = false;
        }
    }
    size_t first = start_of_tabs(sheet, &names, state->first_tab, room);
    size_t end = end_of_tabs(sheet, &names, first, room);
    for (size_t i = first; i < end; i++) {
        char name[32];
        snprintf(name, sizeof name, "folder%zu", i + 1);
        const char *text = names.items[i];
        mh_sheet_put(
            sheet, tab_width(sheet, text), MH_BUTTON,
            &(mh_control){.name = name,
                          .icon = MH_ICON_FOLDER,
                          .text = text,
                          .flags =
                              mh_flag_if(are_same(text, mh_folder_views_shown(state)), MH_SELECTED),
                          .action = {.tap = tap_tab, .seat = owner, .value = mh_path_key(text)}});
    }
    mh_sheet_put(sheet, mh_max(0, right - sheet->cursor.x), MH_BUTTON, NULL);
    if (scrolls) {
        mh_sheet_button(
            sheet, "folders_back", MH_ICON_LEFT, _("Previous"), mh_flag_if(!first, MH_DISABLED),
            (mh_action){.tap = tap_scroll, .seat = owner, .value = first - (first > 0)});
        mh_sheet_button(sheet, "folders_forward", MH_ICON_RIGHT, _("Next"),
                        mh_flag_if(end == names.count, MH_DISABLED),
                        (mh_action){.tap = tap_scroll, .seat = owner, .value = end});
    }
    MH_RELEASE(&names);
}

void mh_folder_views_put_tabs(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_library_view *state = mh_library_view_of(wall, owner);
    const char *shown = mh_folder_views_shown(state);
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, NARROWEST_TAB, MH_BUTTON,
                 &(mh_control){.name = "all",
                               .text = _("All"),
                               .flags = mh_flag_if(!shown && !state->shows_bin, MH_SELECTED),
                               .action = {.tap = tap_tab, .seat = owner, .value = NO_FOLDER}});
    mh_control add = {.name = "new_folder",
                      .icon = MH_ICON_NEW_FOLDER,
                      .tip = _("New folder"),
                      .action = {.tap = tap_name, .seat = owner, .value = NEW_FOLDER}};
    if (state->request.choose) {
        put_folder_tabs(wall, sheet, owner, mh_sheet_room(sheet));
    } else if (!mh_session_list_of(wall)->folders.count) {
        /* Spelled out for whoever has yet to make one. */
        add.text = add.tip;
        add.tip = NULL;
        double width = mh_control_measure(sheet->ui->painter, &add, 0).x + TAB_MARGIN;
        mh_sheet_put(sheet, mh_sheet_room(sheet) - width, MH_BUTTON, NULL);
        mh_sheet_put(sheet, width, MH_BUTTON, &add);
    } else {
        put_folder_tabs(wall, sheet, owner, mh_sheet_room(sheet) - 3 * MH_BUTTON);
        mh_sheet_button(sheet, "rename_folder", MH_ICON_RENAME, _("Rename folder"),
                        mh_flag_if(!shown, MH_DISABLED),
                        (mh_action){.tap = tap_name, .seat = owner, .value = OPEN_FOLDER});
        mh_sheet_button(sheet, "remove_folder", MH_ICON_DELETE, _("Remove empty folder"),
                        mh_flag_if(!shown || state->shown.count, MH_DISABLED),
                        (mh_action){.tap = tap_remove, .seat = owner});
        mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON, &add);
    }
    mh_sheet_break(sheet);
}

/* Without the spaces around it, for free(). */
static char *typed_name(const mh_library_view *state) {
    const char *name = state->folder_name.draft.text;
    name += strspn(name, " ");
    size_t length = strlen(name);
    while (length && name[length - 1] == ' ') {
        length--;
    }
    return mh_string_copy_part(name, length);
}

/* It takes the name. NULL if there is none. */
static mh_phrase problem_with(const mh_wall *wall, const mh_library_view *state, const char *name) {
    static const mh_phrase problems[] = {
        [MH_NAME_IS_TOO_LONG] = N_("That name is too long"),
        [MH_NAME_HAS_FORBIDDEN_SIGN] = N_("Windows allows none of \\ / : * ? \" < > | in a name"),
        [MH_NAME_HAS_BAD_EDGE] = N_("A folder's name cannot begin or end with a dot"),
        [MH_NAME_IS_RESERVED] = N_("Windows keeps the name “{}” for a device"),
        [MH_NAME_ENDS_LIKE_SESSION] = N_("A folder's name cannot end in .mhs")};
    bool is_own = state->renames_folder && are_same(name, state->folder);
    if (!is_own && mh_library_folder_named(&mh_session_list_of(wall)->folders, name)) {
        return N_("There is a folder named “{}” already");
    }
    return problems[mh_library_folder_name_fault(name)];
}

static void move_chosen(mh_wall *wall, mh_library_view *state, const char *folder) {
    const mh_listing *chosen = mh_session_list_find(mh_session_list_of(wall), state->chosen);
    state->is_moving = false;
    state->seeks_chosen = true;
    if (chosen) {
        mh_folder_action_move(wall, chosen, folder);
    }
}

void mh_folder_views_named(mh_wall *wall, uint32_t owner, bool accepted) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    char *name = typed_name(state);
    if (!accepted || !name[0]) {
        /* Nothing is named. */
    } else if (problem_with(wall, state, name)) {
        mh_panel_focus(wall, owner, &state->folder_name);
    } else if (state->is_moving) {
        move_chosen(wall, state, name);
    } else if (!state->renames_folder) {
        mh_folder_action_make(wall, owner, name);
    } else if (state->folder && !mh_string_equals(name, state->folder)) {
        mh_folder_action_rename(wall, owner, state->folder, name);
    }
    free(name);
}

static void tap_cancel(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        mh_panel_of(wall, action->seat)->field = NULL;
        state->is_moving = false;
        state->seeks_chosen = true;
    }
}

static void put_cancel(mh_sheet *sheet, uint32_t owner, double width) {
    mh_sheet_put(sheet, width, MH_BUTTON,
                 &(mh_control){.name = "cancel",
                               .text = _("Cancel"),
                               .action = {.tap = tap_cancel, .seat = owner}});
}

static void tap_field(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        mh_panel_focus(wall, action->seat, &state->folder_name);
    }
}

static void build_naming(mh_wall *wall, mh_sheet *sheet, uint32_t owner, mh_library_view *state) {
    mh_panel_header(wall, sheet, owner,
                    state->renames_folder ? _("Rename folder") : _("New folder"), 0, 1);
    mh_field_put(&state->folder_name, sheet, sheet->width - WIDEST_TAB,
                 &(mh_control){.name = "folder_name",
                               .icon = MH_ICON_FOLDER,
                               .text = _("A class or a subject"),
                               .flags = MH_SELECTED,
                               .action = {.tap = tap_field, .seat = owner}});
    put_cancel(sheet, owner, WIDEST_TAB);
    char *name = typed_name(state);
    mh_phrase problem = problem_with(wall, state, name);
    if (problem) {
        char *text = mh_say_with(problem, name);
        mh_sheet_problem(sheet, "problem", text);
        free(text);
    } else {
        mh_sheet_put(sheet, sheet->width, MH_BUTTON, NULL);
    }
    free(name);
    mh_sheet_rule(sheet);
    mh_panel_put_keyboard(wall, sheet, owner);
}

static void tap_target(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    const char *name = name_with_key(wall, action->value);
    if (state && state->is_moving && (name || action->value == NO_FOLDER)) {
        move_chosen(wall, state, name);
    }
}

/* The first two are a new folder and none. */
static void put_target(mh_sheet *sheet, uint32_t owner, const folder_names *names, size_t index,
                       const char *present) {
    const char *folder = index >= 2 ? names->items[index - 2] : NULL;
    char name[32];
    snprintf(name, sizeof name, "target%zu", index - 1);
    mh_control tile = {.kind = MH_CONTROL_TILE,
                       .name = folder ? name : "no_folder",
                       .icon = folder ? MH_ICON_FOLDER : MH_ICON_LIBRARY,
                       .text = folder ? folder : _("No folder"),
                       .flags = mh_flag_if(are_same(folder, present), MH_SELECTED),
                       .action = {.tap = tap_target,
                                  .seat = owner,
                                  .value = folder ? mh_path_key(folder) : NO_FOLDER}};
    if (index == 0) {
        tile = (mh_control){.kind = MH_CONTROL_TILE,
                            .name = "to_new_folder",
                            .icon = MH_ICON_NEW_FOLDER,
                            .text = _("New folder"),
                            .action = {.tap = tap_name, .seat = owner, .value = NEW_FOLDER}};
    }
    mh_sheet_put(sheet, MH_TILE_WIDTH, TARGET_HEIGHT, &tile);
}

static void build_targets(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const mh_listing *chosen,
                          double height) {
    folder_names names = names_of(wall);
    size_t count = names.count + 2;
    size_t per_list_page =
        (size_t)(sheet->width / MH_TILE_WIDTH) * (size_t)((height - MH_BUTTON) / TARGET_HEIGHT);
    size_t first = mh_panel_header(wall, sheet, owner, _("Move to a folder"), count, per_list_page);
    double bottom = sheet->used.y + height;
    const char *present = mh_library_folder_of(&mh_session_list_of(wall)->folders, chosen->path);
    for (size_t i = first; i < count && i < first + per_list_page; i++) {
        put_target(sheet, owner, &names, i, present);
    }
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, sheet->width, bottom - MH_BUTTON - sheet->used.y, NULL);
    mh_sheet_put(sheet, sheet->width - WIDEST_TAB, MH_BUTTON,
                 &(mh_control){.icon = MH_ICON_MOVE, .text = chosen->title, .flags = MH_QUIET});
    put_cancel(sheet, owner, WIDEST_TAB);
    MH_RELEASE(&names);
}

bool mh_folder_views_build(mh_wall *wall, mh_sheet *sheet, uint32_t owner, double height) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    const mh_listing *chosen = mh_session_list_find(mh_session_list_of(wall), state->chosen);
    if (mh_panel_of(wall, owner)->field == &state->folder_name) {
        build_naming(wall, sheet, owner, state);
        return true;
    }
    state->is_moving &= chosen != NULL;
    if (chosen && state->is_moving) {
        build_targets(wall, sheet, owner, chosen, height);
    }
    return state->is_moving;
}
