/* The replay's controls: a title at the top, and the timeline and its buttons at the bottom. */
#include "features/replay/player.h"
#include "library/listing.h"

#define WIDEST 1080.0
/* On a narrower deck, the buttons beside the timeline have no words. */
#define WORDY_WIDTH 900.0
#define TRACK_ROW_HEIGHT 56.0
enum {
    HOUR_MS = 3600000
};

typedef enum command {
    PLAY,
    BACK,
    FORWARD,
    SLOWER,
    FASTER,
    SKIP,
    FOLLOW,
    FINISHED,
    CONTINUE,
    CLOSE
} command;

static void tap_command(void *context, const mh_action *action) {
    mh_wall *wall = context;
    mh_replay *replay = mh_replay_of(wall);
    command chosen = (command)action->value;
    switch (chosen) {
    case PLAY:
        mh_player_toggle(replay);
        break;
    case BACK:
    case FORWARD:
        mh_player_step(replay, chosen == FORWARD);
        break;
    case SLOWER:
    case FASTER:
        mh_player_shift_speed(replay, chosen == FASTER);
        break;
    case SKIP:
        replay->skips_silences = !replay->skips_silences;
        mh_player_reindex(replay);
        break;
    case FOLLOW:
        mh_replay_camera_set_following(&replay->camera, !replay->camera.follows);
        break;
    case FINISHED:
        mh_replay_show_finished_page(replay);
        break;
    case CONTINUE:
        mh_replay_continue_from_here(wall);
        break;
    case CLOSE:
        mh_replay_stop(wall);
        break;
    }
}

static mh_action doing(command what) {
    return (mh_action){.tap = tap_command, .value = what};
}

mh_sheet mh_replay_open_sheet(mh_wall *wall, const char *name, double width) {
    return mh_sheet_open(mh_wall_ui(wall), name, mh_chrome_accent(MH_BAR), width);
}

void mh_replay_place_over(mh_wall *wall, mh_sheet *sheet, const char *control) {
    const mh_control *button = mh_ui_control_named(mh_wall_ui(wall), control);
    mh_rect deck = mh_control_target(mh_ui_control_named(mh_wall_ui(wall), "replay"));
    mh_rect anchor = button ? mh_control_target(button) : deck;
    anchor.top = deck.top;
    mh_sheet_place_beside(sheet, anchor, 0);
}

char *mh_replay_spell_time(int64_t ms) {
    char *whole = mh_spell_duration(ms);
    char *text =
        ms < HOUR_MS ? mh_format("%s.%d", whole, (int)(ms / 100 % 10)) : mh_string_copy(whole);
    free(whole);
    return text;
}

static void put_transport(const mh_replay *replay, mh_sheet *sheet) {
    mh_sheet_button(sheet, "back", MH_ICON_STEP_BACK, _("One step back"), MH_AT_ONCE | MH_REPEATS,
                    doing(BACK));
    mh_sheet_put(sheet, 64, MH_BUTTON,
                 &(mh_control){.name = replay->playing ? "pause" : "play",
                               .flags = MH_STRONG,
                               .icon = replay->playing ? MH_ICON_PAUSE : MH_ICON_PLAY,
                               .action = doing(PLAY)});
    mh_sheet_button(sheet, "forward", MH_ICON_STEP_FORWARD, _("One step on"),
                    MH_AT_ONCE | MH_REPEATS, doing(FORWARD));
    char *now = mh_replay_spell_time(mh_player_time(replay));
    char *length = mh_replay_spell_time(replay->activity.length);
    char *text = mh_format("%s / %s", now, length);
    mh_sheet_put(sheet, 140, MH_BUTTON,
                 &(mh_control){.name = "time", .flags = MH_QUIET, .text = text, .size = 14});
    free(text);
    free(length);
    free(now);
}

static void put_speed(const mh_replay *replay, mh_sheet *sheet) {
    char *text = mh_format("%.3g\xC3\x97", replay->speed);
    mh_sheet_button(sheet, "slower", MH_ICON_MINUS, _("Slower"),
                    mh_flag_if(replay->speed <= MH_REPLAY_SLOWEST, MH_DISABLED), doing(SLOWER));
    mh_sheet_put(sheet, 52, MH_BUTTON, &(mh_control){.name = "speed", .text = text, .size = 14});
    mh_sheet_button(sheet, "faster", MH_ICON_PLUS, _("Faster"),
                    mh_flag_if(replay->speed >= MH_REPLAY_FASTEST, MH_DISABLED), doing(FASTER));
    free(text);
}

static void put_options(const mh_replay *replay, mh_sheet *sheet) {
    const char *author = _("Everyone");
    MH_EACH (const mh_replay_author, each, &replay->authors) {
        author = each->id == replay->author ? each->name : author;
    }
    const mh_control options[] = {
        {.name = "skip",
         .icon = MH_ICON_SKIP,
         .text = _("Skip silences"),
         .flags = mh_flag_if(replay->activity.skips_silences, MH_SELECTED),
         .action = doing(SKIP)},
        {.name = "follow",
         .icon = MH_ICON_FOLLOW,
         .text = _("Follow the action"),
         .flags = mh_flag_if(replay->camera.follows, MH_SELECTED),
         .action = doing(FOLLOW)},
        {.name = "authors",
         .icon = MH_ICON_PERSON,
         .text = author,
         .flags = mh_flag_if(replay->author || replay->list == MH_LIST_AUTHORS, MH_SELECTED) |
                  mh_flag_if(replay->authors.count < 2, MH_DISABLED),
         .action = mh_replay_listing(MH_LIST_AUTHORS)}};
    const size_t count = MH_COUNT(options);
    mh_sheet_need(sheet, (double)count * 130);
    double width = floor(mh_sheet_room(sheet) / (double)count);
    for (size_t i = 0; i < count; i++) {
        mh_control option = options[i];
        option.size = 14;
        mh_sheet_put(sheet, width, MH_BUTTON, &option);
    }
}

static void put_words(mh_wall *wall, mh_sheet *sheet, mh_control control, double spare) {
    double width = ceil(mh_control_measure(mh_wall_painter(wall), &control, 0).x) + spare;
    mh_sheet_put(sheet, mh_min(width, 260), MH_BUTTON, &control);
}

/* A chosen page has the number under which it was chosen, though pages may have moved since. */
static void put_page(const mh_replay *replay, mh_sheet *sheet) {
    size_t last_count = mh_timeline_last_pages(replay->timeline)->count;
    size_t count = replay->chosen_page ? last_count : mh_board_pages(replay->board)->count;
    size_t number = replay->chosen_page
                        ? mh_timeline_page_number(replay->timeline, replay->chosen_page)
                        : mh_board_page_index(replay->board, replay->camera.now.page) + 1;
    char *position = mh_format("%zu / %zu", number < count ? number : count, count);
    bool is_selected = replay->chosen_page || replay->list == MH_LIST_PAGES;
    mh_sheet_put(sheet, last_count > 99 ? 124 : 100, MH_BUTTON,
                 &(mh_control){
                     .name = "page",
                     .flags = last_count > 1 ? mh_flag_if(is_selected, MH_SELECTED) : MH_QUIET,
                     .icon = replay->chosen_page ? MH_ICON_LOCK : MH_ICON_PAGES,
                     .text = position,
                     .size = 14,
                     .action = last_count > 1 ? mh_replay_listing(MH_LIST_PAGES) : (mh_action){0}});
    free(position);
}

static mh_rect build_heading(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.top", HUGE_VAL);
    put_words(
        wall, &sheet,
        (mh_control){
            .name = "title", .flags = MH_STRONG, .icon = MH_ICON_REPLAY, .text = replay->title},
        60);
    mh_sheet_divider(&sheet);
    put_page(replay, &sheet);
    mh_sheet_divider(&sheet);
    if (!replay->request.only_watch) {
        put_words(wall, &sheet,
                  (mh_control){.name = "continue",
                               .icon = MH_ICON_DRAW,
                               .text = _("Continue from here"),
                               .action = doing(CONTINUE)},
                  60);
    }
    mh_sheet_button(&sheet, "close", MH_ICON_CLOSE, _("Close"), 0, doing(CLOSE));
    return mh_sheet_place_by_share(&sheet, mh_vec(1, 0), 0);
}

/* In the middle of the timeline's row. */
static void put_beside_track(mh_sheet *sheet, double width, mh_control button) {
    double top = sheet->cursor.y;
    button.size = 14;
    button.tip = width > MH_BUTTON ? NULL : button.text;
    button.text = width > MH_BUTTON ? button.text : NULL;
    sheet->cursor.y += (TRACK_ROW_HEIGHT - MH_BUTTON) / 2;
    mh_sheet_put(sheet, width, MH_BUTTON, &button);
    sheet->cursor.y = top;
}

static void put_track_row(mh_wall *wall, mh_sheet *sheet) {
    const mh_replay *replay = mh_replay_of(wall);
    const mh_chapter *chapter =
        mh_activity_index_chapter(&replay->activity, mh_player_time(replay));
    bool is_wordy = sheet->width >= WORDY_WIDTH;
    if (replay->activity.chapters.count > 1) {
        char *title = mh_chapter_title(chapter ? chapter : replay->activity.chapters.items);
        put_beside_track(
            sheet, is_wordy ? 180 : MH_BUTTON,
            (mh_control){.name = "chapter",
                         .icon = chapter && chapter->bookmark ? MH_ICON_BOOKMARK : MH_ICON_LIST,
                         .text = title,
                         .flags = mh_flag_if(replay->list == MH_LIST_CHAPTERS, MH_SELECTED),
                         .action = mh_replay_listing(MH_LIST_CHAPTERS)});
        free(title);
    }
    mh_control finished = {.name = "finished",
                           .icon = MH_ICON_FINISHED_PAGE,
                           .text = _("Finished page"),
                           .size = 14,
                           .action = doing(FINISHED)};
    double finished_width =
        is_wordy ? ceil(mh_control_measure(mh_wall_painter(wall), &finished, 0).x) + 56 : MH_BUTTON;
    bool has_more = mh_replay_has_more(wall);
    mh_replay_track_put(wall, sheet,
                        mh_vec(mh_sheet_room(sheet) - finished_width - (has_more ? MH_BUTTON : 0),
                               TRACK_ROW_HEIGHT));
    put_beside_track(sheet, finished_width, finished);
    if (has_more) {
        put_beside_track(
            sheet, MH_BUTTON,
            (mh_control){.name = "more",
                         .icon = MH_ICON_MORE,
                         .text = _("More"),
                         .flags = mh_flag_if(replay->list == MH_LIST_MORE, MH_SELECTED),
                         .action = mh_replay_listing(MH_LIST_MORE)});
    }
    mh_sheet_break(sheet);
}

/* Touches go through it, to the ink that it may lie over. */
static void build_tap_hint(mh_wall *wall) {
    bool has_voice = mh_replay_of(wall)->spoken->recorded.count > 0;
    mh_sheet sheet = mh_replay_open_sheet(wall, NULL, HUGE_VAL);
    mh_control line = {.icon = MH_ICON_FINGER,
                       .text = has_voice ? _("Tap any writing to hear what was said")
                                         : _("Tap any writing to watch it being written")};
    mh_sheet_put(&sheet, ceil(mh_control_measure(mh_wall_painter(wall), &line, 0).x) + 64, 32,
                 &line);
    mh_sheet_add_flags(&sheet, MH_CONTRAST);
    mh_replay_place_over(wall, &sheet, "replay");
}

static mh_rect build_deck(mh_wall *wall) {
    double room = mh_wall_ui(wall)->screen.right / mh_wall_ui(wall)->point -
                  2 * (MH_SHEET_GAP + MH_SHEET_PADDING);
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay", floor(mh_clamp(room, 460, WIDEST)));
    put_track_row(wall, &sheet);
    put_transport(mh_replay_of(wall), &sheet);
    mh_sheet_divider(&sheet);
    put_speed(mh_replay_of(wall), &sheet);
    mh_replay_voice_put_control(wall, &sheet);
    mh_sheet_divider(&sheet);
    put_options(mh_replay_of(wall), &sheet);
    return mh_sheet_place_by_share(&sheet, mh_vec(0.5, 1), 0);
}

static mh_rect build_caption(mh_wall *wall) {
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.caption", HUGE_VAL);
    mh_control line = {.name = "text",
                       .flags = MH_STRONG,
                       .icon = MH_ICON_FINGER,
                       .text = mh_replay_of(wall)->request.caption,
                       .size = 22};
    mh_sheet_put(&sheet, ceil(mh_control_measure(mh_wall_painter(wall), &line, 0).x) + 84, 60,
                 &line);
    mh_sheet_add_flags(&sheet, MH_CONTRAST);
    return mh_sheet_place_by_share(&sheet, mh_vec(0.5, 0.97), 0);
}

void mh_replay_controls_build(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    mh_color paper =
        mh_page_view_page(&(mh_page_view){.page = replay->camera.now.page}, replay->board).fill;
    mh_rect room = mh_wall_area(wall);
    mh_rect heading = {0};
    mh_chrome_begin(wall, paper);
    if (!replay->request.bare) {
        heading = build_heading(wall);
        room.top = heading.bottom;
        room.bottom = build_deck(wall).top;
    } else if (replay->request.caption) {
        room.bottom = build_caption(wall).top;
    }
    replay->has_panel = replay->has_panel && mh_panel_of(wall, MH_BAR)->kind;
    if (replay->has_panel) {
        mh_panel_build(wall, MH_BAR);
    } else if (replay->list != MH_LIST_NONE) {
        mh_replay_list_build(wall);
    } else if (!replay->playing && mh_player_time(replay) == replay->finished_at) {
        build_tap_hint(wall);
    }
    room = mh_rect_grow(room, -16 * mh_wall_ui(wall)->point);
    replay->camera.window = (mh_replay_window){.scale = mh_wall_metrics(wall).scale, .room = room};
    if (!replay->request.bare) {
        replay->camera.window.unmoved = mh_rect_of(0, 0, mh_wall_metrics(wall).width, room.bottom);
    }
    mh_chrome_end(wall, heading);
}
