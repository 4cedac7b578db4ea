/* The panel of sessions: a search, tiles to choose from, and what can be done to the chosen one. */
#include "features/library/actions.h"
#include "features/library/merging.h"
#include "features/library/relocation.h"
#include "features/library/starting.h"
#include "features/library/view.h"
#include "features/replay/replay.h"
#include "library/cache.h"
#include "session/recent.h"

#define COMMAND_HEIGHT 68.0
#define COMMAND_MARGIN 12.0
#define WORD_BUTTON 104.0
/* In points: a screen with this much room gets a fourth column. */
#define WIDE_SCREEN 1000.0
enum {
    ROWS = 2,
    MAX_SEARCH_BYTES = 120,
    /* A library of no more than this many still offers the sample. */
    FEW_SESSIONS = 3
};

typedef enum command {
    NO_COMMAND,
    NEW,
    BROWSE,
    SHOW_BIN,
    OPEN,
    REPLAY,
    RENAME,
    MOVE,
    TEMPLATE,
    DUPLICATE,
    STRIP,
    DELETE,
    RESTORE,
    DESTROY,
    EMPTY_BIN
} command;

static const mh_panel_kind library_panel;
static const char *const session_endings[] = {".mhs", NULL};

static void release(void *data) {
    mh_library_view *state = data;
    if (state) {
        mh_session_list_close(state->wall);
        mh_field_release(&state->search);
        mh_field_release(&state->title);
        mh_field_release(&state->folder_name);
        free(state->folder);
        MH_RELEASE(&state->shown);
        free(state->shown_search);
        free(state);
    }
}

mh_library_view *mh_library_view_of(mh_wall *wall, uint32_t owner) {
    return mh_panel_state(wall, owner, &library_panel);
}

void mh_library_view_outdate(mh_library_view *state) {
    free(state->shown_search);
    state->shown_search = NULL;
}

static void choose_file(mh_wall *wall, mh_seat_state *seat, const char *path) {
    (void)seat;
    mh_library_action_open(wall, path);
}

static void choose_copy(mh_wall *wall, uint32_t owner, uint64_t path_key) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    if (state) {
        state->chosen = path_key;
        state->seeks_chosen = true;
    }
}

void mh_library_views_follow(mh_wall *wall, const char *from, const char *to) {
    for (uint32_t owner = MH_BAR; owner <= MH_MAX_SEATS; owner++) {
        const mh_library_view *state = mh_library_view_of(wall, owner);
        if (state && state->chosen == mh_path_key(from)) {
            choose_copy(wall, owner, mh_path_key(to));
        }
    }
}

static void act_on(mh_wall *wall, uint32_t owner, command what, const mh_listing *listing) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    switch (what) {
    case OPEN:
        mh_library_action_open(wall, listing->path);
        mh_panel_close(wall, owner);
        break;
    case REPLAY:
        mh_replay_show(wall, listing->path);
        break;
    case RENAME:
        mh_field_release(&state->title);
        mh_field_init(&state->title, listing->title, MH_MAX_TITLE_BYTES);
        mh_panel_focus(wall, owner, &state->title);
        break;
    case MOVE:
        state->is_moving = true;
        mh_panel_of(wall, owner)->list_page = 0;
        break;
    case TEMPLATE:
        mh_library_start_from(wall, listing, mh_folder_views_shown(state));
        break;
    case DUPLICATE:
    case STRIP:
        mh_library_action_copy(wall, listing, what == STRIP, owner, choose_copy);
        break;
    case DELETE:
        mh_library_action_bin(wall, listing);
        break;
    case RESTORE:
        mh_library_action_restore(wall, listing);
        break;
    default:
        mh_library_action_destroy(wall, listing);
    }
}

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    command what = (command)action->value;
    if (!state) {
        return;
    }
    const mh_listing *chosen = mh_session_list_find(mh_session_list_of(wall), state->chosen);
    bool asks_first = (what == DESTROY || what == EMPTY_BIN) && state->armed != (int)what;
    state->armed = (int)(asks_first ? what : NO_COMMAND);
    if (what == NEW) {
        mh_library_start_empty(wall, mh_folder_views_shown(state));
    } else if (what == BROWSE) {
        mh_picker_request opening = {N_("Open a session"), session_endings, choose_file, false};
        mh_picker_request request = state->request.choose ? state->request : opening;
        mh_picker_open(wall, action->seat, &request);
    } else if (what == SHOW_BIN) {
        state->shows_bin = !state->shows_bin;
        mh_panel_of(wall, action->seat)->list_page = 0;
        mh_library_view_outdate(state);
    } else if (!asks_first && (chosen || what == EMPTY_BIN)) {
        act_on(wall, action->seat, what, what == EMPTY_BIN ? NULL : chosen);
    }
}

static void answer(mh_wall *wall, uint32_t owner, const mh_listing *listing) {
    mh_picker_request request = mh_library_view_of(wall, owner)->request;
    char *path = mh_string_copy(listing->path);
    mh_panel_close(wall, owner);
    request.choose(wall, mh_panel_seat(wall, owner), path);
    free(path);
}

/* The first tap chooses a session, and another opens it. */
static void tap_tile(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    const mh_listing *listing =
        state ? mh_session_list_find(mh_session_list_of(wall), action->value) : NULL;
    if (!listing) {
        return;
    }
    if (state->request.choose) {
        answer(wall, action->seat, listing);
        return;
    }
    mh_panel *panel = mh_panel_of(wall, action->seat);
    bool again = state->chosen == action->value && !panel->field && !listing->is_binned;
    panel->field = NULL;
    state->armed = NO_COMMAND;
    state->chosen = listing->is_sample ? state->chosen : action->value;
    state->seeks_chosen = !listing->is_sample;
    if (listing->is_sample || again) {
        act_on(wall, action->seat, listing->is_sample ? REPLAY : OPEN, listing);
    }
}

static void tap_search(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        mh_panel_focus(wall, action->seat, &state->search);
    }
}

static void tap_title(void *wall, const mh_action *action) {
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    if (state) {
        mh_panel_focus(wall, action->seat, &state->title);
    }
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    mh_library_view *state = mh_library_view_of(wall, owner);
    const mh_listing *chosen = mh_session_list_find(mh_session_list_of(wall), state->chosen);
    if (field == &state->folder_name) {
        mh_folder_views_named(wall, owner, accepted);
    } else if (field == &state->title && accepted && chosen &&
               !mh_string_equals(field->draft.text, chosen->title)) {
        mh_library_action_rename(wall, chosen, field->draft.text);
    } else if (field == &state->search && !accepted) {
        mh_text_buffer_select_all(&field->draft);
        mh_text_buffer_delete(&field->draft);
    }
    state->seeks_chosen = field != &state->search;
}

static void tap_cancel(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_library_view *state = mh_library_view_of(wall, action->seat);
    mh_panel *panel = mh_panel_of(wall, action->seat);
    if (state) {
        typed(wall, action->seat, panel->field ? panel->field : &state->search, false);
        panel->field = NULL;
    }
}

static bool belongs(const mh_wall *wall, const mh_library_view *state, const mh_listing *listing) {
    const char *shown = mh_folder_views_shown(state);
    const char *folder = mh_library_folder_of(&mh_session_list_of(wall)->folders, listing->path);
    if (shown && !(folder && mh_library_folder_names_match(folder, shown))) {
        return false;
    }
    if (state->request.choose) {
        /* A kiosk's present board may yet be thrown away. */
        mh_permission lasts = {.kind = MH_MAY_REMEMBER_SESSION, .name = listing->path};
        return !listing->is_binned &&
               (!mh_session_list_is_on_wall(wall, listing) || mh_wall_allows(wall, lasts));
    }
    return listing->is_binned == state->shows_bin &&
           (!listing->is_sample || state->shown.count <= FEW_SESSIONS);
}

static void filter(const mh_wall *wall, mh_panel *panel, mh_library_view *state) {
    const mh_session_list *list = mh_session_list_of(wall);
    const char *search = state->search.draft.text;
    bool same_search = state->shown_search && mh_string_equals(state->shown_search, search);
    if (same_search && state->shown_version == list->version) {
        return;
    }
    mh_strings terms = {0};
    mh_search_split(search, &terms);
    panel->list_page = same_search ? panel->list_page : 0;
    state->shown.count = 0;
    MH_EACH (const mh_listing, listing, &list->listings) {
        if (belongs(wall, state, listing) && mh_listing_matches(listing, &terms)) {
            MH_PUSH(&state->shown, listing);
        }
    }
    mh_strings_release(&terms);
    mh_library_view_outdate(state);
    state->shown_search = mh_string_copy(search);
    state->shown_version = list->version;
}

/* The number of those shown if it is not among them. */
static size_t index_of_chosen(const mh_session_list *list, const mh_library_view *state) {
    const mh_listing *chosen = mh_session_list_find(list, state->chosen);
    size_t index = 0;
    while (index < state->shown.count && state->shown.items[index] != chosen) {
        index++;
    }
    return index;
}

static mh_action doing(uint32_t owner, command what) {
    return (mh_action){.tap = tap_command, .seat = owner, .value = what};
}

static void put_tools(mh_wall *wall, mh_sheet *sheet, uint32_t owner, mh_library_view *state) {
    const mh_field *focus = mh_panel_of(wall, owner)->field;
    bool renames = focus == &state->title;
    bool clears = focus || state->search.draft.length;
    size_t count = renames ? 0 : state->request.choose ? 1 : 3;
    double width = sheet->width - (double)count * WORD_BUTTON - (clears ? MH_BUTTON : 0);
    mh_field_put(renames ? &state->title : &state->search, sheet, width,
                 &(mh_control){.name = renames ? "name" : "search",
                               .icon = renames ? MH_ICON_RENAME : MH_ICON_SEARCH,
                               .text = mh_say(renames ? N_("Title") : N_("Search titles and text")),
                               .flags = mh_flag_if(focus != NULL, MH_SELECTED),
                               .action = {.tap = renames ? tap_title : tap_search, .seat = owner}});
    if (clears) {
        mh_sheet_button(sheet, "cancel", MH_ICON_CLOSE, NULL, 0,
                        (mh_action){.tap = tap_cancel, .seat = owner});
    }
    const mh_control buttons[] = {{.name = "browse",
                                   .icon = MH_ICON_FOLDER,
                                   .text = _("Browse"),
                                   .action = doing(owner, BROWSE)},
                                  {.name = "bin",
                                   .icon = MH_ICON_DELETE,
                                   .text = _("Bin"),
                                   .flags = mh_flag_if(state->shows_bin, MH_SELECTED),
                                   .action = doing(owner, SHOW_BIN)},
                                  {.name = "new",
                                   .icon = MH_ICON_PLUS,
                                   .text = _("New"),
                                   .flags = MH_STRONG,
                                   .action = doing(owner, NEW)}};
    for (size_t i = 0; i < count; i++) {
        mh_sheet_put(sheet, WORD_BUTTON, MH_BUTTON, &buttons[i]);
    }
}

static char *detail_of(mh_wall *wall, const mh_library_view *state, const mh_listing *listing) {
    if (listing->problem || (listing->is_sample && !state->request.choose)) {
        return mh_string_copy(
            mh_say(listing->problem ? N_("Cannot be read") : N_("Tap to watch a sample")));
    }
    char *date = mh_session_list_is_on_wall(wall, listing) ? mh_string_copy(_("On the wall"))
                                                           : mh_say_date(listing->edited_ms);
    const char *label = state->request.choose ? NULL : mh_merging_label(wall, listing);
    if (!label && !mh_folder_views_shown(state)) {
        label = mh_library_folder_of(&mh_session_list_of(wall)->folders, listing->path);
    }
    char *duration = label ? mh_string_copy(label) : mh_spell_duration(listing->duration_ms);
    char *detail =
        listing->digest ? mh_format("%s  \xC2\xB7  %s", date, duration) : mh_string_copy(date);
    free(duration);
    free(date);
    return detail;
}

static void put_tile(mh_wall *wall, mh_sheet *sheet, uint32_t owner, const mh_library_view *state,
                     size_t index) {
    const mh_listing *listing = state->shown.items[index];
    uint64_t key = mh_path_key(listing->path);
    char name[32];
    snprintf(name, sizeof name, "session%zu", index + 1);
    char *detail = detail_of(wall, state, listing);
    mh_control tile = {.kind = MH_CONTROL_TILE,
                       .flags = MH_STRONG | mh_flag_if(key == state->chosen, MH_SELECTED),
                       .name = listing->is_sample ? "sample" : name,
                       .icon = listing->problem ? MH_ICON_WARNING : MH_ICON_PAPER,
                       .text = listing->title,
                       .detail = detail,
                       .action = {.tap = tap_tile, .seat = owner, .value = key}};
    mh_tile_pictures_want(wall, listing, &tile);
    mh_sheet_put(sheet, MH_TILE_WIDTH, MH_TILE_HEIGHT, &tile);
    free(detail);
}

static void put_commands(mh_sheet *sheet, uint32_t owner, const mh_library_view *state,
                         bool has_chosen) {
    static const struct {
        const char *name, *icon;
        mh_phrase label;
        command command;
    } commands[] = {{"open", MH_ICON_DRAW, N_("Open"), OPEN},
                    {"replay", MH_ICON_REPLAY, N_("Replay"), REPLAY},
                    {"rename", MH_ICON_RENAME, N_("Rename"), RENAME},
                    {"move", MH_ICON_MOVE, N_("Move"), MOVE},
                    {"template", MH_ICON_TEMPLATE, N_("Use as template"), TEMPLATE},
                    {"duplicate", MH_ICON_DUPLICATE, N_("Duplicate"), DUPLICATE},
                    {"strip", MH_ICON_NO_HISTORY, N_("Copy without history"), STRIP},
                    {"delete", MH_ICON_DELETE, N_("Delete"), DELETE},
                    {"restore", MH_ICON_UNDO, N_("Restore"), RESTORE},
                    {"destroy", MH_ICON_DELETE, N_("Delete for good"), DESTROY},
                    {"empty", MH_ICON_CLEAR, N_("Empty the bin"), EMPTY_BIN}};
    /* Each gets a share of the row that follows its label's length. */
    double shares[MH_COUNT(commands)];
    double total = 0;
    for (size_t i = 0; i < MH_COUNT(commands); i++) {
        mh_control label = {.kind = MH_CONTROL_TILE, .text = mh_say(commands[i].label)};
        double width = mh_control_measure(sheet->ui->painter, &label, 0).x;
        shares[i] = state->shows_bin ? 1 : mh_max(width + COMMAND_MARGIN, 1.4 * MH_BUTTON);
        total += (commands[i].command >= RESTORE) == state->shows_bin ? shares[i] : 0;
    }
    for (size_t i = 0; i < MH_COUNT(commands); i++) {
        command what = commands[i].command;
        bool is_armed = state->armed == (int)what;
        bool can =
            what == EMPTY_BIN ? state->shown.count && !state->search.draft.length : has_chosen;
        if ((what >= RESTORE) == state->shows_bin) {
            mh_sheet_put(
                sheet, mh_max(MH_BUTTON, floor(sheet->width * shares[i] / total)), COMMAND_HEIGHT,
                &(mh_control){
                    .kind = MH_CONTROL_TILE,
                    .flags = mh_flag_if(!can, MH_DISABLED) | mh_flag_if(is_armed, MH_SELECTED),
                    .name = commands[i].name,
                    .icon = commands[i].icon,
                    .text = mh_say(is_armed ? N_("Tap again to confirm") : commands[i].label),
                    .action = doing(owner, what)});
        }
    }
}

static mh_library_view *start(mh_wall *wall) {
    mh_library_view *state = MH_NEW(mh_library_view);
    mh_field_init(&state->search, "", MAX_SEARCH_BYTES);
    mh_field_init(&state->title, "", MH_MAX_TITLE_BYTES);
    mh_field_init(&state->folder_name, "", MH_MAX_FOLDER_NAME_BYTES);
    state->chosen = mh_path_key(mh_session_path(mh_wall_session(wall)));
    mh_merging_forget(wall);
    state->wall = wall;
    mh_session_list_open(wall);
    return state;
}

static bool is_filling(const mh_wall *wall) {
    return mh_session_list_of(wall)->stage != MH_LIST_AT_REST;
}

static void put_tiles(mh_wall *wall, mh_sheet *sheet, uint32_t owner, size_t first, size_t count) {
    const mh_library_view *state = mh_library_view_of(wall, owner);
    double height = (double)count * MH_TILE_WIDTH / sheet->width * MH_TILE_HEIGHT;
    if (!state->shown.count) {
        mh_phrase nothing = is_filling(wall)               ? N_("Looking through the sessions…")
                            : mh_folder_views_shown(state) ? N_("This folder has no sessions yet")
                            : state->search.draft.length || !state->shows_bin
                                ? N_("No session has those words")
                                : N_("The bin is empty");
        mh_sheet_put(sheet, sheet->width, height,
                     &(mh_control){.name = is_filling(wall) ? "looking" : "nothing",
                                   .flags = MH_QUIET,
                                   .text = mh_say(nothing)});
    }
    /* Always as high, so that no button moves from under a finger. */
    for (size_t i = first; state->shown.count && i < first + count; i++) {
        if (i < state->shown.count) {
            put_tile(wall, sheet, owner, state, i);
        } else {
            mh_sheet_put(sheet, MH_TILE_WIDTH, MH_TILE_HEIGHT, NULL);
        }
    }
    for (size_t i = first + count; i < first + 2 * count && i < state->shown.count; i++) {
        mh_tile_pictures_want(wall, state->shown.items[i], NULL);
    }
}

/* Always as high, since an offer comes some time after the tap that chose its session. */
static void put_footer(mh_wall *wall, mh_sheet *sheet, const mh_library_view *state,
                       const mh_listing *chosen) {
    mh_sheet_break(sheet);
    if (!chosen || !mh_merging_put_offer(wall, sheet, chosen)) {
        mh_sheet_put(
            sheet, sheet->width, MH_BUTTON,
            &(mh_control){
                .kind = MH_CONTROL_LABEL,
                .flags = MH_QUIET | MH_CENTERED,
                .text = mh_say(state->shows_bin
                                   ? N_("Sessions stay in the bin until you delete them for good.")
                                   : N_("Erased things stay in a session's history. To pass a "
                                        "board on, copy it without history.")),
                .size = 13});
    }
}

static void show_merged(mh_wall *wall, mh_library_view *state) {
    uint64_t merged = mh_merging_take_result(wall);
    if (merged) {
        state->chosen = merged;
        state->seeks_chosen = true;
        mh_session_list_refresh(wall);
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel *panel = mh_panel_of(wall, owner);
    mh_library_view *state = panel->state = panel->state ? panel->state : start(wall);
    mh_vec2 screen = mh_scale(mh_rect_size(mh_wall_ui(wall)->screen), 1 / mh_wall_ui(wall)->point);
    size_t columns = (mh_chrome_turns(wall, owner) % 2 ? screen.y : screen.x) < WIDE_SCREEN ? 3 : 4;
    size_t per_list_page = panel->field ? columns : columns * ROWS;
    sheet->width = (double)columns * MH_TILE_WIDTH;
    /* Below the header: tools, tabs, tiles, a rule, commands and a footer. */
    double height = 3 * MH_BUTTON + ROWS * MH_TILE_HEIGHT + 9 + COMMAND_HEIGHT;
    if (mh_folder_views_build(wall, sheet, owner, height)) {
        state->built_page = panel->list_page;
        return;
    }
    mh_folder_views_check(wall, state);
    show_merged(wall, state);
    state->seeks_chosen &= panel->list_page == state->built_page;
    filter(wall, panel, state);
    size_t chosen = index_of_chosen(mh_session_list_of(wall), state);
    if (chosen < state->shown.count && (state->seeks_chosen || panel->field == &state->title)) {
        panel->list_page = chosen / per_list_page;
    }
    /* It may be yet to be listed or sorted, and is followed until the page is turned. */
    state->seeks_chosen &= is_filling(wall);

    mh_phrase heading = state->request.choose ? state->request.title
                        : state->shows_bin    ? N_("Bin")
                                              : N_("Sessions");
    size_t first =
        mh_panel_header(wall, sheet, owner, mh_say(heading), state->shown.count, per_list_page);
    put_tools(wall, sheet, owner, state);
    mh_folder_views_put_tabs(wall, sheet, owner);
    put_tiles(wall, sheet, owner, first, per_list_page);
    if (panel->field) {
        mh_sheet_rule(sheet);
        mh_panel_put_keyboard(wall, sheet, owner);
    } else if (!state->request.choose) {
        mh_sheet_rule(sheet);
        /* One that is out of sight must not be deleted by mistake. */
        bool has_chosen = chosen < state->shown.count && chosen / per_list_page == panel->list_page;
        put_commands(sheet, owner, state, has_chosen);
        put_footer(wall, sheet, state, has_chosen ? state->shown.items[chosen] : NULL);
    }
    state->built_page = panel->list_page;
}

static const mh_panel_kind library_panel = {.name = "library",
                                            .width = 4 * MH_TILE_WIDTH,
                                            .build = build,
                                            .release = release,
                                            .typed = typed};

void mh_library_choose(mh_wall *wall, uint32_t owner, mh_phrase title,
                       void (*choose)(mh_wall *, mh_seat_state *, const char *)) {
    mh_library_view *state = start(wall);
    state->request = (mh_picker_request){title, session_endings, choose, false};
    mh_panel_open(wall, owner, &library_panel, state);
}

void mh_library_panel_open(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_open(wall, seat->number, &library_panel, NULL);
}

static void tap_button(void *wall, const mh_action *action) {
    mh_panel_toggle(wall, action->seat, &library_panel);
}

static void put_bar_buttons(mh_wall *wall, mh_sheet *bar) {
    mh_sheet_button(bar, "library", MH_ICON_LIBRARY, _("Sessions"),
                    mh_flag_if(mh_panel_of(wall, MH_BAR)->kind == &library_panel, MH_SELECTED),
                    (mh_action){.tap = tap_button});
}

static void update(mh_wall *wall) {
    mh_relocation_update(wall);
    mh_session_list_update(wall);
}

static mh_time deadline(const mh_wall *wall) {
    return mh_min(mh_relocation_deadline(wall), mh_session_list_deadline(wall));
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_BAR + 40, N_("Sessions"), "library", MH_ICON_LIBRARY, mh_library_panel_open,
     mh_menu_for_leader},
    {0},
};

const mh_feature mh_library_feature = {
    .name = "library",
    .state_size = sizeof(mh_session_list),
    .destroy = mh_session_list_destroy,
    .session_opening = mh_session_list_pause,
    .session_closing = mh_relocation_stop,
    .update = update,
    .deadline = deadline,
    .put_bar_buttons = put_bar_buttons,
    .menu_items = menu_items,
};
