/* The number pad that goes to a page. A physical keyboard types on it too. */
#include "wall/internal.h"

#include <string.h>

#define KEY_WIDTH 80.0
#define KEY_HEIGHT 56.0
#define WIDTH (3 * KEY_WIDTH)
enum {
    MAX_DIGITS = 6
};

static const mh_panel_kind go_to_panel;

static void release(void *field) {
    mh_field_release(field);
    free(field);
}

/* 0 unless there is a page of that number. */
static mh_id page_named(const mh_wall *wall, const char *text) {
    const mh_nodes *pages = mh_board_pages(wall->board);
    size_t number = text[strspn(text, "0123456789")] ? 0 : strtoul(text, NULL, 10);
    return number >= 1 && number <= pages->count ? pages->items[number - 1]->object.id : 0;
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    mh_id page = page_named(wall, field->draft.text);
    if (accepted && !page && field->draft.length) {
        /* The next digit starts afresh. */
        mh_text_buffer_select_all(&field->draft);
        mh_panel_focus(wall, owner, field);
        return;
    }
    if (accepted && page) {
        mh_view_show_page(wall, page);
    }
    mh_panel_close(wall, owner);
}

static void tap_key(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_field *field = mh_panel_state(wall, action->seat, &go_to_panel);
    if (field && action->value == MH_KEY_ENTER) {
        typed(wall, action->seat, field, true);
    } else if (field && action->value == MH_KEY_BACKSPACE) {
        mh_text_buffer_backspace(&field->draft);
    } else if (field) {
        mh_field_insert(field, (const char[]){(char)action->value, '\0'});
    }
}

static void put_key(mh_sheet *sheet, uint32_t owner, int key, mh_control control) {
    control.action = (mh_action){.tap = tap_key, .seat = owner, .value = (uint64_t)key};
    mh_sheet_put(sheet, KEY_WIDTH, KEY_HEIGHT, &control);
}

static void put_digits(mh_sheet *sheet, uint32_t owner, const char *digits) {
    for (; *digits; digits++) {
        const char text[] = {*digits, '\0'};
        put_key(sheet, owner, *digits,
                (mh_control){.kind = MH_CONTROL_KEY, .name = text, .text = text, .size = 20});
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_field *field = wall->chrome.panels[owner].state;
    bool is_page = page_named(wall, field->draft.text) != 0;
    bool is_wrong = !is_page && field->draft.length;
    char *range = mh_say_number(N_("Pages 1 to {}"), mh_board_pages(wall->board)->count);
    mh_panel_header(wall, sheet, owner, is_wrong ? range : _("Go to page"), 0, 1);
    mh_field_put(field, sheet, WIDTH,
                 &(mh_control){
                     .name = "number", .icon = MH_ICON_PAGES, .text = range, .flags = MH_SELECTED});
    free(range);
    put_digits(sheet, owner, "123456789");
    put_key(sheet, owner, MH_KEY_BACKSPACE,
            (mh_control){.flags = mh_flag_if(!field->draft.length, MH_DISABLED),
                         .name = "backspace",
                         .icon = MH_ICON_BACKSPACE});
    put_digits(sheet, owner, "0");
    put_key(sheet, owner, MH_KEY_ENTER,
            (mh_control){.flags = is_page ? MH_STRONG : MH_DISABLED,
                         .name = "enter",
                         .icon = MH_ICON_ENTER});
}

static const mh_panel_kind go_to_panel = {.name = "goto",
                                          .width = WIDTH,
                                          .build = build,
                                          .release = release,
                                          .closes_on_touch = true,
                                          .typed = typed};

void mh_go_to_panel_toggle(mh_wall *wall, uint32_t owner) {
    if (wall->chrome.panels[owner].kind == &go_to_panel) {
        mh_panel_close(wall, owner);
        return;
    }
    mh_field *field = MH_NEW(mh_field);
    mh_field_init(field, "", MAX_DIGITS);
    mh_panel_open(wall, owner, &go_to_panel, field);
    mh_panel_focus(wall, owner, field);
}
