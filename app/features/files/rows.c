#include "features/files/rows.h"

#include "formats/page_ranges.h"

enum {
    MAX_RANGES_BYTES = 200
};

void mh_handout_choice_init(mh_handout_choice *choice, mh_media media) {
    *choice = (mh_handout_choice){.media = media, .format_flags = MH_FORMAT_PAPER};
    mh_field_init(&choice->ranges, "", MAX_RANGES_BYTES);
}

void mh_handout_choice_release(mh_handout_choice *choice) {
    mh_field_release(&choice->ranges);
}

static mh_page_choice pages_of(const mh_handout_choice *choice) {
    return choice->format_flags & MH_FORMAT_ONE_PAGE ? MH_CHOOSE_THIS_PAGE : choice->pages;
}

static mh_media media_of(const mh_handout_choice *choice) {
    return choice->format_flags & MH_FORMAT_PAPER ? choice->media : MH_MEDIA_ANY;
}

bool mh_handout_choice_is_sound(const mh_wall *wall, const mh_handout_choice *choice) {
    size_t highest = mh_page_ranges_highest(choice->ranges.draft.text);
    return pages_of(choice) != MH_CHOOSE_SOME_PAGES ||
           (highest && highest <= mh_board_pages(mh_wall_board(wall))->count);
}

mh_export_order mh_handout_choice_order(const mh_wall *wall, const mh_handout_choice *choice) {
    mh_export_order order = {.until_ms = INT64_MAX, .paper = mh_media_size(media_of(choice))};
    if (pages_of(choice) == MH_CHOOSE_THIS_PAGE) {
        order.page = mh_board_page_index(mh_wall_board(wall), mh_wall_page_id(wall)) + 1;
    } else if (pages_of(choice) == MH_CHOOSE_SOME_PAGES) {
        order.page_ranges = choice->ranges.draft.text;
    }
    return order;
}

static mh_handout_choice *choice_of(const mh_wall *wall, const mh_action *action) {
    void *state = mh_panel_state(wall, action->seat, &mh_export_panel);
    return state ? state : mh_panel_state(wall, action->seat, &mh_print_panel);
}

static void tap_pages(void *wall, const mh_action *action) {
    mh_handout_choice *choice = choice_of(wall, action);
    if (!choice) {
        return;
    }
    choice->pages = (mh_page_choice)action->value;
    mh_panel_of(wall, action->seat)->field = NULL;
    if (choice->pages == MH_CHOOSE_SOME_PAGES) {
        mh_panel_focus(wall, action->seat, &choice->ranges);
        /* The first script's is the keyboard with digits, a comma and a hyphen together. */
        mh_panel_of(wall, action->seat)->keyboard = (mh_keyboard){0};
    }
}

static void tap_paper(void *wall, const mh_action *action) {
    mh_handout_choice *choice = choice_of(wall, action);
    if (choice) {
        choice->media = (mh_media)action->value;
    }
}

void mh_put_options(mh_sheet *sheet, mh_phrase label, const mh_row_option *options, size_t count,
                    size_t chosen, bool is_open, mh_action action) {
    mh_sheet_break(sheet);
    mh_sheet_label(sheet, mh_say(label), 3 * MH_ROW_KEY_WIDTH);
    for (size_t i = 0; i < count; i++) {
        action.value = i;
        mh_sheet_put(
            sheet, 3 * MH_ROW_KEY_WIDTH / (double)count, MH_BUTTON,
            &(mh_control){.kind = MH_CONTROL_KEY,
                          .flags = i == chosen ? MH_SELECTED : mh_flag_if(!is_open, MH_DISABLED),
                          .name = options[i].name,
                          .text = mh_say(options[i].label),
                          .size = 14,
                          .action = action});
    }
}

void mh_put_pages_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner, mh_handout_choice *choice) {
    static const mh_row_option options[] = {[MH_CHOOSE_ALL_PAGES] = {"all", N_("All pages")},
                                            [MH_CHOOSE_THIS_PAGE] = {"this", N_("This page")},
                                            [MH_CHOOSE_SOME_PAGES] = {"some", N_("Some pages")}};
    mh_action action = {.tap = tap_pages, .seat = owner, .value = MH_CHOOSE_SOME_PAGES};
    mh_put_options(sheet, N_("Pages"), options, MH_COUNT(options), pages_of(choice),
                   !(choice->format_flags & MH_FORMAT_ONE_PAGE), action);
    if (pages_of(choice) != MH_CHOOSE_SOME_PAGES) {
        return;
    }
    bool is_typing = mh_panel_of(wall, owner)->field == &choice->ranges;
    mh_sheet_put(sheet, sheet->width - 3 * MH_ROW_KEY_WIDTH, MH_BUTTON, NULL);
    mh_field_put(&choice->ranges, sheet, 3 * MH_ROW_KEY_WIDTH,
                 &(mh_control){.name = "ranges",
                               .icon = MH_ICON_PAGES,
                               .text = _("Such as 1-3, 5"),
                               .flags = mh_flag_if(is_typing, MH_SELECTED),
                               .action = action});
    if (is_typing) {
        mh_panel_put_keyboard(wall, sheet, owner);
    } else if (!mh_handout_choice_is_sound(wall, choice)) {
        char *text =
            mh_say_number(N_("Type page numbers from 1 to {}, with commas and hyphens between."),
                          mh_board_pages(mh_wall_board(wall))->count);
        mh_sheet_problem(sheet, "unclear", text);
        free(text);
    }
}

void mh_put_paper_row(mh_sheet *sheet, uint32_t owner, const mh_handout_choice *choice) {
    static const mh_row_option options[] = {
        [MH_MEDIA_ANY] = {"own", N_("Own size")},
        [MH_MEDIA_A4] = {"a4", N_("A4")},
        [MH_MEDIA_LETTER] = {"letter", NC_("paper size", "Letter")}};
    mh_put_options(sheet, N_("Paper"), options, MH_COUNT(options), media_of(choice),
                   choice->format_flags & MH_FORMAT_PAPER,
                   (mh_action){.tap = tap_paper, .seat = owner});
}
