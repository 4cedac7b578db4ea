/* The lists that open over a replay: authors, chapters, pages, and what else there is to do. */
#include "features/replay/player.h"
#include "library/listing.h"
#include "render/paper.h"

#include <string.h>

#define AUTHOR_WIDTH 150.0
#define CHAPTERS_WIDTH 420.0
#define CHAPTER_TIME_WIDTH 68.0
#define PAGE_WIDTH 56.0
enum {
    AUTHORS_AT_ONCE = 14,
    CHAPTERS_AT_ONCE = 8,
    PAGES_IN_A_ROW = 6,
    PAGES_AT_ONCE = 30
};

char *mh_chapter_title(const mh_chapter *chapter) {
    return chapter->bookmark      ? mh_string_copy(chapter->name)
           : chapter->page_number ? mh_say_number(N_("Page {}"), chapter->page_number)
                                  : mh_string_copy(_("Deleted page"));
}

/* A long list opens at the present chapter or page. */
void mh_replay_tap_list(void *wall, const mh_action *action) {
    mh_replay *replay = mh_replay_of(wall);
    const mh_chapter *chapter =
        mh_activity_index_chapter(&replay->activity, mh_player_time(replay));
    size_t page = mh_timeline_page_number(replay->timeline, replay->camera.now.page);
    if (replay->has_panel) {
        mh_panel_close(wall, MH_BAR);
    }
    replay->list = replay->list == action->value ? MH_LIST_NONE : (mh_replay_list)action->value;
    replay->list_page = 0;
    if (replay->list == MH_LIST_CHAPTERS && chapter) {
        replay->list_page = (size_t)(chapter - replay->activity.chapters.items) / CHAPTERS_AT_ONCE;
    } else if (replay->list == MH_LIST_PAGES && page) {
        replay->list_page = (page - 1) / PAGES_AT_ONCE;
    }
}

static void tap_list_page(void *wall, const mh_action *action) {
    mh_replay_of(wall)->list_page = (size_t)action->value;
}

/* A row to page through a list that needs it. */
static void put_pager(const mh_replay *replay, mh_sheet *sheet, size_t count, size_t at_once) {
    size_t parts = (count + at_once - 1) / at_once;
    size_t part = replay->list_page;
    if (parts < 2) {
        return;
    }
    char *position = mh_format("%zu / %zu", part + 1, parts);
    mh_sheet_rule(sheet);
    mh_sheet_button(sheet, "earlier", MH_ICON_LEFT, _("Previous"), 0,
                    (mh_action){.tap = tap_list_page, .value = (part + parts - 1) % parts});
    mh_sheet_put(sheet, mh_sheet_room(sheet) - MH_BUTTON, MH_BUTTON,
                 &(mh_control){.flags = MH_QUIET, .text = position, .size = 13});
    mh_sheet_button(sheet, "later", MH_ICON_RIGHT, _("Next"), 0,
                    (mh_action){.tap = tap_list_page, .value = (part + 1) % parts});
    free(position);
}

static void tap_author(void *wall, const mh_action *action) {
    mh_player_show_only(mh_replay_of(wall), action->value);
    mh_replay_of(wall)->list = MH_LIST_NONE;
}

static void put_author(const mh_replay *replay, mh_sheet *sheet, const char *name,
                       const mh_replay_author *author) {
    mh_sheet_put(sheet, AUTHOR_WIDTH, MH_BUTTON,
                 &(mh_control){.name = name,
                               .icon = MH_ICON_PERSON,
                               .text = author->name,
                               .color = author->color,
                               .flags = mh_flag_if(author->id == replay->author, MH_SELECTED),
                               .action = {.tap = tap_author, .value = author->id}});
}

static void build_authors(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    size_t first = replay->list_page * AUTHORS_AT_ONCE;
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.authors", 2 * AUTHOR_WIDTH);
    put_author(replay, &sheet, "everyone", &(mh_replay_author){.name = (char *)_("Everyone")});
    for (size_t i = first; i < replay->authors.count && i < first + AUTHORS_AT_ONCE; i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", i + 1);
        mh_replay_author author = replay->authors.items[i];
        author.color =
            mh_paper_adapt_ink(mh_wall_ui(wall)->dark ? 0x000000FF : 0xFFFFFFFF, author.color);
        put_author(replay, &sheet, number, &author);
    }
    put_pager(replay, &sheet, replay->authors.count, AUTHORS_AT_ONCE);
    mh_replay_place_over(wall, &sheet, "replay/authors");
}

static void tap_chapter(void *wall, const mh_action *action) {
    mh_replay *replay = mh_replay_of(wall);
    if (action->value < replay->activity.chapters.count) {
        mh_replay_go_to_chapter(replay, &replay->activity.chapters.items[action->value]);
    }
    replay->list = MH_LIST_NONE;
}

static void tap_edit(void *wall, const mh_action *action) {
    mh_replay_edit_bookmark(wall, action->value);
}

/* Takes over `title`, and cuts it to what a row of that width has room for. */
static char *fit_in_row(const mh_sheet *sheet, char *title, double width) {
    mh_control row = {.kind = MH_CONTROL_ROW, .text = title};
    size_t length = strlen(title);
    while (length &&
           mh_control_measure(sheet->ui->painter, &row, width - MH_ROW_MARGINS).y > MH_BUTTON) {
        length = length * 7 / 8;
        while (length && (title[length] & 0xC0) == 0x80) {
            length--;
        }
        char *shorter = mh_format("%.*s\xE2\x80\xA6", (int)length, title);
        free(title);
        row.text = title = shorter;
    }
    return title;
}

static void put_chapter(const mh_wall *wall, mh_sheet *sheet, size_t index, bool is_present) {
    const mh_chapter *chapter = &mh_replay_of(wall)->activity.chapters.items[index];
    bool has_edit = chapter->bookmark && mh_replay_may_bookmark(wall);
    double width = sheet->width - CHAPTER_TIME_WIDTH - (has_edit ? MH_BUTTON : 0);
    char *title = fit_in_row(sheet, mh_chapter_title(chapter), width);
    char *time = mh_spell_duration(chapter->start);
    char name[32];
    snprintf(name, sizeof name, "%zu", index + 1);
    mh_sheet_put(sheet, CHAPTER_TIME_WIDTH, MH_BUTTON,
                 &(mh_control){.flags = MH_QUIET, .text = time, .size = 14});
    mh_sheet_put(sheet, width, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_ROW,
                               .name = name,
                               .icon = chapter->bookmark ? MH_ICON_BOOKMARK : MH_ICON_PAGES,
                               .text = title,
                               .flags = mh_flag_if(is_present, MH_SELECTED),
                               .action = {.tap = tap_chapter, .value = index}});
    if (has_edit) {
        snprintf(name, sizeof name, "edit%zu", index + 1);
        mh_sheet_button(sheet, name, MH_ICON_RENAME, _("Rename or remove"), 0,
                        (mh_action){.tap = tap_edit, .value = chapter->bookmark});
    }
    free(time);
    free(title);
}

static void build_chapters(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    const mh_activity_index *activity = &replay->activity;
    const mh_chapter *present = mh_activity_index_chapter(activity, mh_player_time(replay));
    size_t first = replay->list_page * CHAPTERS_AT_ONCE;
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.chapters", CHAPTERS_WIDTH);
    for (size_t i = first; i < activity->chapters.count && i < first + CHAPTERS_AT_ONCE; i++) {
        put_chapter(wall, &sheet, i, &activity->chapters.items[i] == present);
    }
    put_pager(replay, &sheet, activity->chapters.count, CHAPTERS_AT_ONCE);
    mh_replay_place_over(wall, &sheet, "replay/chapter");
}

static void tap_page(void *wall, const mh_action *action) {
    mh_replay_choose_page(mh_replay_of(wall), action->value);
    mh_replay_of(wall)->list = MH_LIST_NONE;
}

static void build_pages(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    const mh_nodes *pages = mh_timeline_last_pages(replay->timeline);
    size_t first = replay->list_page * PAGES_AT_ONCE;
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.pages", PAGES_IN_A_ROW * PAGE_WIDTH);
    mh_sheet_row(&sheet, sheet.width,
                 (mh_control){.name = "follow",
                              .icon = MH_ICON_PAGES,
                              .text = _("Turn pages as the lesson does"),
                              .flags = mh_flag_if(!replay->chosen_page, MH_SELECTED),
                              .action = {.tap = tap_page}});
    mh_sheet_rule(&sheet);
    mh_sheet_paragraph(&sheet, _("Stay on one page"), MH_QUIET | MH_STRONG, MH_CAPTION_SIZE);
    for (size_t i = first; i < pages->count && i < first + PAGES_AT_ONCE; i++) {
        mh_id page = pages->items[i]->object.id;
        char number[24];
        snprintf(number, sizeof number, "%zu", i + 1);
        mh_sheet_put(&sheet, PAGE_WIDTH, MH_BUTTON,
                     &(mh_control){.name = number,
                                   .text = number,
                                   .flags = mh_flag_if(page == replay->chosen_page, MH_SELECTED),
                                   .action = {.tap = tap_page, .value = page}});
    }
    put_pager(replay, &sheet, pages->count, PAGES_AT_ONCE);
    mh_rect anchor = mh_control_target(mh_ui_control_named(sheet.ui, "replay.top/page"));
    mh_sheet_place_beside(&sheet, mh_rect_grow(anchor, MH_SHEET_PADDING * sheet.ui->point), 0);
}

static void tap_bookmark(void *wall, const mh_action *action) {
    (void)action;
    mh_replay_add_bookmark(wall);
}

static void tap_stretch(void *wall, const mh_action *action) {
    (void)action;
    mh_replay_begin_stretch(mh_replay_of(wall));
}

bool mh_replay_has_more(const mh_wall *wall) {
    return mh_replay_may_bookmark(wall) || mh_replay_may_choose_stretch(wall);
}

static void build_more(mh_wall *wall) {
    const mh_control bookmark = {.name = "bookmark",
                                 .icon = MH_ICON_BOOKMARK,
                                 .text = _("Add a bookmark here"),
                                 .action = {.tap = tap_bookmark}};
    const mh_control stretch = {.name = "stretch",
                                .icon = MH_ICON_STRETCH,
                                .text = _("Choose a stretch"),
                                .action = {.tap = tap_stretch}};
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.more", 0);
    sheet.width =
        mh_max(mh_sheet_row_width(&sheet, bookmark.text), mh_sheet_row_width(&sheet, stretch.text));
    if (mh_replay_may_bookmark(wall)) {
        mh_sheet_row(&sheet, sheet.width, bookmark);
    }
    if (mh_replay_may_choose_stretch(wall)) {
        mh_sheet_row(&sheet, sheet.width, stretch);
    }
    mh_replay_place_over(wall, &sheet, "replay/more");
}

void mh_replay_list_build(mh_wall *wall) {
    switch (mh_replay_of(wall)->list) {
    case MH_LIST_AUTHORS:
        build_authors(wall);
        break;
    case MH_LIST_CHAPTERS:
        build_chapters(wall);
        break;
    case MH_LIST_PAGES:
        build_pages(wall);
        break;
    case MH_LIST_MORE:
        build_more(wall);
        break;
    case MH_LIST_STRETCH:
    case MH_LIST_CONFIRMATION:
        mh_replay_stretch_build(wall);
        break;
    case MH_LIST_NONE:
        break;
    }
}
