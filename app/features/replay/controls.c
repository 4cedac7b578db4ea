/* The replay's controls: a title at the top, and the timeline and its buttons at the bottom. */
#include "features/replay/player.h"
#include "library/listing.h"
#include "render/paper.h"

#define WIDEST 960.0
#define TIMELINE_HEIGHT 56.0
#define AUTHOR_WIDTH 150.0
enum {
    AUTHORS_PER_LIST_PAGE = 14,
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
    AUTHORS,
    MORE_AUTHORS,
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
    case AUTHORS:
        replay->lists_authors = !replay->lists_authors;
        break;
    case MORE_AUTHORS:
        replay->first_author += AUTHORS_PER_LIST_PAGE;
        replay->first_author =
            replay->first_author < replay->authors.count ? replay->first_author : 0;
        break;
    case CONTINUE:
        mh_replay_continue_from_here(wall);
        break;
    case CLOSE:
        mh_replay_stop(wall);
        break;
    }
}

static void tap_author(void *context, const mh_action *action) {
    mh_replay *replay = mh_replay_of(context);
    mh_player_show_only(replay, action->value);
    replay->lists_authors = false;
}

static mh_action doing(command what) {
    return (mh_action){.tap = tap_command, .value = what};
}

static mh_sheet open_sheet(mh_wall *wall, const char *name, double width) {
    return mh_sheet_open(mh_wall_ui(wall), name, mh_chrome_accent(MH_BAR), width);
}

static void put_timeline(mh_wall *wall, mh_sheet *sheet) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_color accent =
        mh_paper_adapt_ink(mh_wall_ui(wall)->dark ? 0x000000FF : 0xFFFFFFFF, sheet->accent);
    double share = mh_player_share(replay);
    double track = sheet->width - 2 * MH_TIMELINE_INSET;
    double pitch = track / MH_ACTIVITY_INDEX_BARS;
    double level = TIMELINE_HEIGHT / 2;
    mh_sheet_put(sheet, sheet->width, TIMELINE_HEIGHT, &(mh_control){.name = "timeline"});
    for (size_t i = 0; i < MH_ACTIVITY_INDEX_BARS; i++) {
        double left = MH_TIMELINE_INSET + pitch * (double)i;
        double reach = 1.5 + replay->activity.activity[i] * (level - 10);
        mh_ui_add(
            mh_wall_ui(wall),
            &(mh_control){.kind = MH_CONTROL_PATCH,
                          .color = (double)i + 0.5 < share * MH_ACTIVITY_INDEX_BARS ? accent
                                                                                    : 0x8891A070,
                          .area = {left + 1, level - reach, left + pitch - 1, level + reach}});
    }
    double head = MH_TIMELINE_INSET + round(track * share);
    mh_ui_add(mh_wall_ui(wall), &(mh_control){.kind = MH_CONTROL_SWATCH,
                                              .flags = mh_flag_if(replay->scrubs, MH_PRESSED),
                                              .size = 20,
                                              .area = mh_rect_around(mh_vec(head, level), 20)});
}

static char *spell_time(int64_t ms) {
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
    char *now = spell_time(mh_player_time(replay));
    char *length = spell_time(replay->activity.length);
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
         .flags = mh_flag_if(replay->author || replay->lists_authors, MH_SELECTED) |
                  mh_flag_if(replay->authors.count < 2, MH_DISABLED),
         .action = doing(AUTHORS)}};
    const size_t count = MH_COUNT(options);
    mh_sheet_need(sheet, (double)count * 130);
    double width = floor(mh_sheet_room(sheet) / (double)count);
    for (size_t i = 0; i < count; i++) {
        mh_control option = options[i];
        option.size = 14;
        mh_sheet_put(sheet, width, MH_BUTTON, &option);
    }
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
    mh_rect button = mh_control_target(mh_ui_control_named(mh_wall_ui(wall), "replay/authors"));
    button.top = mh_control_target(mh_ui_control_named(mh_wall_ui(wall), "replay")).top;
    mh_sheet sheet = open_sheet(wall, "replay.authors", 2 * AUTHOR_WIDTH);
    put_author(replay, &sheet, "everyone", &(mh_replay_author){.name = (char *)_("Everyone")});
    for (size_t i = replay->first_author;
         i < replay->authors.count && i < replay->first_author + AUTHORS_PER_LIST_PAGE; i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", i + 1);
        mh_replay_author author = replay->authors.items[i];
        author.color =
            mh_paper_adapt_ink(mh_wall_ui(wall)->dark ? 0x000000FF : 0xFFFFFFFF, author.color);
        put_author(replay, &sheet, number, &author);
    }
    if (replay->authors.count > AUTHORS_PER_LIST_PAGE) {
        mh_sheet_button(&sheet, "more", MH_ICON_RIGHT, _("Next"), 0, doing(MORE_AUTHORS));
    }
    mh_sheet_place_beside(&sheet, button, 0);
}

static void put_words(mh_wall *wall, mh_sheet *sheet, mh_control control, double spare) {
    double width = ceil(mh_control_measure(mh_wall_painter(wall), &control, 0).x) + spare;
    mh_sheet_put(sheet, mh_min(width, 260), MH_BUTTON, &control);
}

static mh_rect build_heading(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_sheet sheet = open_sheet(wall, "replay.top", HUGE_VAL);
    put_words(
        wall, &sheet,
        (mh_control){
            .name = "title", .flags = MH_STRONG, .icon = MH_ICON_REPLAY, .text = replay->title},
        60);
    size_t pages = mh_board_pages(replay->board)->count;
    size_t index = mh_board_page_index(replay->board, replay->camera.now.page);
    char *position = mh_format("%zu / %zu", index < pages ? index + 1 : pages, pages);
    mh_sheet_divider(&sheet);
    mh_sheet_put(&sheet, pages > 99 ? 112 : 92, MH_BUTTON,
                 &(mh_control){.name = "page",
                               .flags = MH_QUIET,
                               .icon = MH_ICON_PAGES,
                               .text = position,
                               .size = 14});
    free(position);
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

static mh_rect build_deck(mh_wall *wall) {
    double room = mh_wall_ui(wall)->screen.right / mh_wall_ui(wall)->point -
                  2 * (MH_SHEET_GAP + MH_SHEET_PADDING);
    mh_sheet sheet = open_sheet(wall, "replay", floor(mh_clamp(room, 460, WIDEST)));
    put_timeline(wall, &sheet);
    put_transport(mh_replay_of(wall), &sheet);
    mh_sheet_divider(&sheet);
    put_speed(mh_replay_of(wall), &sheet);
    mh_sheet_divider(&sheet);
    put_options(mh_replay_of(wall), &sheet);
    return mh_sheet_place_by_share(&sheet, mh_vec(0.5, 1), 0);
}

static mh_rect build_caption(mh_wall *wall) {
    mh_sheet sheet = open_sheet(wall, "replay.caption", HUGE_VAL);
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
    if (replay->lists_authors && !replay->request.bare) {
        build_authors(wall);
    }
    room = mh_rect_grow(room, -16 * mh_wall_ui(wall)->point);
    replay->camera.window = (mh_replay_window){.scale = mh_wall_metrics(wall).scale, .room = room};
    if (!replay->request.bare) {
        replay->camera.window.unmoved = mh_rect_of(0, 0, mh_wall_metrics(wall).width, room.bottom);
    }
    mh_chrome_end(wall, heading);
}
