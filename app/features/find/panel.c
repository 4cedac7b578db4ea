#include "features/find/panel.h"

#include "features/find/highlights.h"
#include "features/find/search.h"

#define COUNTER_WIDTH 104.0
#define PAGE_WIDTH 104.0
#define INDENT 14.0
enum {
    MAX_PHRASE_BYTES = 200,
    ROWS = 6,
    ROWS_WITH_KEYBOARD = 3,
    /* Characters of context on each side of a hit, if there is room for them. */
    REACH = 36,
    REACH_STEP = 4
};

typedef struct view_state {
    mh_wall *wall;
    mh_field field;
    bool is_folded;
    bool seeks_current; /* in the list */
    bool awaits_hit;    /* Enter came before any had been found */
    /* The view moves once the panel has folded, and so has left its room. */
    enum {
        VIEW_AT_REST,
        VIEW_AWAITS_PANEL,
        VIEW_IS_DUE
    } view;
} view_state;

static const mh_panel_kind find_panel;

/* NULL if the panel has gone since the finger landed. */
static view_state *state_of(const mh_wall *wall) {
    return mh_panel_state(wall, mh_search_of(wall)->owner, &find_panel);
}

static mh_panel *panel_of(mh_wall *wall) {
    return mh_panel_of(wall, mh_search_of(wall)->owner);
}

static void release(void *data) {
    view_state *state = data;
    mh_search_stop(state->wall);
    mh_field_release(&state->field);
    free(state);
}

static void follow_field(mh_wall *wall, view_state *state) {
    if (mh_search_set_phrase(wall, state->field.draft.text)) {
        panel_of(wall)->list_page = 0;
    }
}

static void show_current(mh_wall *wall, view_state *state) {
    panel_of(wall)->field = NULL;
    state->is_folded = true;
    state->awaits_hit = false;
    state->view = VIEW_AWAITS_PANEL;
}

void mh_find_panel_step(mh_wall *wall, int direction) {
    view_state *state = state_of(wall);
    if (state && mh_search_of(wall)->hits.count) {
        mh_search_step(wall, direction);
        show_current(wall, state);
    }
}

static void focus(mh_wall *wall, view_state *state) {
    state->is_folded = state->awaits_hit = false;
    state->seeks_current = true;
    mh_panel_focus(wall, mh_search_of(wall)->owner, &state->field);
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    (void)field;
    view_state *state = state_of(wall);
    if (!accepted) {
        mh_panel_close(wall, owner);
        return;
    }
    follow_field(wall, state);
    state->awaits_hit = state->field.draft.length > 0;
    mh_find_panel_step(wall, 1);
}

static void tap_field(void *wall, const mh_action *action) {
    (void)action;
    if (state_of(wall)) {
        focus(wall, state_of(wall));
    }
}

static void tap_step(void *wall, const mh_action *action) {
    mh_find_panel_step(wall, action->value ? 1 : -1);
}

static void tap_list(void *wall, const mh_action *action) {
    (void)action;
    view_state *state = state_of(wall);
    if (state) {
        state->is_folded = !state->is_folded && !panel_of(wall)->field;
        state->seeks_current = true;
        panel_of(wall)->field = NULL;
    }
}

static void tap_hit(void *wall, const mh_action *action) {
    mh_search *search = mh_search_of(wall);
    size_t index = mh_search_index_of(search, action->value);
    if (index < search->hits.count) {
        search->current = index;
        show_current(wall, state_of(wall));
    }
}

static const mh_layout *lay_out(mh_wall *wall, const char *text) {
    return mh_layout_cache_get(mh_wall_painter(wall)->layouts, text,
                               &(mh_layout_style){.size = MH_TEXT_SIZE});
}

/* With as much context as fits; a match that is too long by itself is cut short. */
static char *fit_excerpt(mh_wall *wall, mh_hit *hit, double width, mh_text_range *match) {
    mh_text_range wanted = mh_hit_range(hit);
    for (size_t reach = REACH;; reach -= reach ? REACH_STEP : 0) {
        *match = wanted;
        char *text = mh_passage_excerpt(hit->passage, match, reach);
        if (lay_out(wall, text)->size.x <= width || wanted.end == wanted.start) {
            return text;
        }
        free(text);
        while (!reach && --wanted.end > wanted.start &&
               (hit->passage->text[wanted.end] & 0xC0) == 0x80) {
        }
    }
}

/* Over the row that was put last. */
static void put_over(mh_sheet *sheet, mh_rect area, mh_control control) {
    control.flags |= MH_PASSIVE;
    control.area = area;
    mh_ui_add(sheet->ui, &control);
}

static void put_excerpt(mh_wall *wall, mh_sheet *sheet, mh_hit *hit, const char *name,
                        mh_rect room) {
    mh_text_range match;
    char *text = fit_excerpt(wall, hit, mh_rect_size(room).x, &match);
    const mh_layout *layout = lay_out(wall, text);
    mh_transform corner =
        mh_translation(mh_vec(room.left, mh_rect_center(room).y - layout->size.y / 2));
    mh_caret_boxes boxes = {0};
    mh_caret_selection(layout, match.start, match.end, &boxes);
    MH_EACH (const mh_rect, box, &boxes) {
        put_over(sheet, mh_apply_to_rect(corner, *box),
                 (mh_control){.kind = MH_CONTROL_PATCH, .color = MH_HIT_COLOR});
    }
    MH_RELEASE(&boxes);
    room.right = room.left + layout->size.x + 0.5;
    char *full_name = mh_format("%s/%s.text", sheet->name, name);
    put_over(sheet, room, (mh_control){.kind = MH_CONTROL_LABEL, .name = full_name, .text = text});
    free(full_name);
    free(text);
}

static void put_hit(mh_wall *wall, mh_sheet *sheet, size_t index, bool is_top) {
    mh_search *search = mh_search_of(wall);
    mh_hit *hit = &search->hits.items[index];
    char name[32];
    snprintf(name, sizeof name, "hit%zu", index + 1);
    mh_sheet_put(sheet, sheet->width, MH_BUTTON,
                 &(mh_control){.name = name,
                               .flags = mh_flag_if(index == search->current, MH_SELECTED),
                               .action = {.tap = tap_hit, .value = mh_hit_key(hit)}});
    double top = sheet->cursor.y;
    if (is_top || hit[-1].passage->page_number != hit->passage->page_number) {
        char *page = mh_say_number(N_("Page {}"), hit->passage->page_number);
        put_over(
            sheet, mh_rect_of(INDENT, top, PAGE_WIDTH, top + MH_BUTTON),
            (mh_control){
                .kind = MH_CONTROL_LABEL, .flags = MH_QUIET | MH_STRONG, .text = page, .size = 13});
        free(page);
    }
    put_excerpt(wall, sheet, hit, name,
                mh_rect_of(PAGE_WIDTH, top, sheet->width - INDENT, top + MH_BUTTON));
}

/* Always as high, so that no key moves from under a finger. */
static void put_hits(mh_wall *wall, mh_sheet *sheet, size_t first, size_t rows) {
    const mh_search *search = mh_search_of(wall);
    if (!search->hits.count) {
        bool is_looking = search->passages.unread.count > 0;
        mh_sheet_put(
            sheet, sheet->width, (double)rows * MH_BUTTON,
            &(mh_control){.kind = MH_CONTROL_LABEL,
                          .name = !search->phrase[0] ? "hint"
                                  : is_looking       ? "looking"
                                                     : "nothing",
                          .flags = MH_QUIET | MH_CENTERED,
                          .text = !search->phrase[0]
                                      ? _("Finds typed text, notes and the words of PDF pages.")
                                  : is_looking ? _("Looking through the pages…")
                                               : _("No page has those words")});
    }
    for (size_t i = first; search->hits.count && i < first + rows; i++) {
        if (i < search->hits.count) {
            put_hit(wall, sheet, i, i == first);
        } else {
            mh_sheet_put(sheet, sheet->width, MH_BUTTON, NULL);
        }
    }
}

/* For free(). */
static char *counter_of(const mh_search *search) {
    const char *more = search->has_more || search->passages.unread.count ? "+" : "";
    return search->current < search->hits.count
               ? mh_format("%zu / %zu%s", search->current + 1, search->hits.count, more)
           : search->hits.count ? mh_format("%zu%s", search->hits.count, more)
                                : mh_string_copy("");
}

static void put_field_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner, view_state *state) {
    const mh_search *search = mh_search_of(wall);
    bool has_focus = panel_of(wall)->field != NULL;
    uint32_t if_none = mh_flag_if(!search->hits.count, MH_DISABLED);
    mh_field_put(&state->field, sheet,
                 sheet->width - COUNTER_WIDTH - (state->is_folded ? 4 : 3) * MH_BUTTON,
                 &(mh_control){.name = "phrase",
                               .icon = MH_ICON_SEARCH,
                               .text = _("Find in this session"),
                               .flags = mh_flag_if(has_focus, MH_SELECTED),
                               .action = {.tap = tap_field, .seat = owner}});
    char *counter = counter_of(search);
    mh_sheet_put(sheet, COUNTER_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "count", .flags = MH_QUIET, .text = counter, .size = 13});
    free(counter);
    mh_sheet_button(sheet, "previous", MH_ICON_EARLIER, _("Previous"), if_none,
                    (mh_action){.tap = tap_step, .value = 0});
    mh_sheet_button(sheet, "next", MH_ICON_LATER, _("Next"), if_none,
                    (mh_action){.tap = tap_step, .value = 1});
    mh_sheet_button(sheet, "list", MH_ICON_LIST, _("List"),
                    mh_flag_if(!state->is_folded && !has_focus, MH_SELECTED),
                    (mh_action){.tap = tap_list});
    if (state->is_folded) {
        mh_sheet_button(sheet, "close", MH_ICON_CLOSE, _("Close"), 0,
                        (mh_action){.tap = mh_panel_tap_close, .seat = owner});
    }
}

/* For free(). */
static char *title_of(const mh_passages *passages) {
    return passages->unread.count
               ? mh_say_number(N_("Pages left to read: {}"), passages->unread.count)
           : passages->unreadable
               ? mh_say_number(N_("PDF pages that cannot be read: {}"), passages->unreadable)
               : mh_string_copy(_("Find"));
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_search *search = mh_search_of(wall);
    mh_panel *panel = panel_of(wall);
    view_state *state = panel->state;
    follow_field(wall, state);
    if (state->view == VIEW_AWAITS_PANEL) {
        state->view = VIEW_IS_DUE;
        mh_wall_wake(wall);
    }
    if (state->is_folded) {
        put_field_row(wall, sheet, owner, state);
        return;
    }
    size_t rows = panel->field ? ROWS_WITH_KEYBOARD : ROWS;
    if (state->seeks_current) {
        panel->list_page = search->current < search->hits.count ? search->current / rows : 0;
        state->seeks_current = false;
    }
    char *title = title_of(&search->passages);
    size_t first = mh_panel_header(wall, sheet, owner, title, search->hits.count, rows);
    free(title);
    put_field_row(wall, sheet, owner, state);
    put_hits(wall, sheet, first, rows);
    if (panel->field) {
        mh_sheet_rule(sheet);
        mh_panel_put_keyboard(wall, sheet, owner);
    }
}

static const mh_panel_kind find_panel = {
    .name = "find", .width = MH_KEYBOARD_WIDTH, .build = build, .release = release, .typed = typed};

void mh_find_panel_close(mh_wall *wall) {
    if (state_of(wall)) {
        mh_panel_close(wall, mh_search_of(wall)->owner);
    }
}

void mh_find_panel_open(mh_wall *wall, uint32_t owner) {
    if (mh_search_of(wall)->owner != owner) {
        mh_find_panel_close(wall);
    }
    view_state *state = state_of(wall);
    if (!state) {
        state = MH_NEW(view_state);
        state->wall = wall;
        mh_field_init(&state->field, "", MAX_PHRASE_BYTES);
        mh_panel_open(wall, owner, &find_panel, state);
        mh_search_start(wall, owner);
    }
    mh_text_buffer_select_all(&state->field.draft);
    focus(wall, state);
}

void mh_find_panel_update(mh_wall *wall) {
    view_state *state = state_of(wall);
    if (state && state->view == VIEW_IS_DUE) {
        state->view = VIEW_AT_REST;
        mh_highlights_show_current(wall, panel_of(wall)->area);
    }
    if (state && state->awaits_hit) {
        state->awaits_hit = mh_search_of(wall)->passages.unread.count > 0;
        mh_find_panel_step(wall, 1);
    }
}
