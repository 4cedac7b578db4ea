/* A stretch of the timeline that someone has chosen, to export it or to delete its voice. */
#include "features/files/files.h"
#include "features/replay/player.h"

#define CONFIRMATION_WIDTH 460.0

typedef enum command {
    FROM_HERE,
    TO_HERE,
    EXPORT,
    DELETE_VOICE
} command;

bool mh_replay_may_choose_stretch(const mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    return (replay->origin.session || replay->spoken->recorded.count) &&
           !replay->request.only_watch &&
           mh_wall_allows(wall, (mh_permission){MH_MAY_SHOW_CONTROL, "replay.more/stretch", 0});
}

/* It starts as the present chapter. */
void mh_replay_begin_stretch(mh_replay *replay) {
    int64_t time = mh_player_time(replay);
    replay->stretch = (mh_time_span){0, replay->activity.length};
    MH_EACH (const mh_chapter, chapter, &replay->activity.chapters) {
        if (chapter->start > time) {
            replay->stretch.end = chapter->start;
            break;
        }
        if (chapter->start < replay->activity.length) {
            replay->stretch.start = chapter->start;
        }
    }
    replay->playing = false;
    replay->list = MH_LIST_STRETCH;
}

static mh_time_span in_session_time(const mh_replay *replay) {
    int64_t origin = mh_timeline_origin(replay->timeline);
    return (mh_time_span){replay->stretch.start ? origin + replay->stretch.start : 0,
                          origin + replay->stretch.end};
}

static int64_t voice_ms(const mh_replay *replay) {
    return mh_time_spans_overlap(&replay->spoken->recorded, in_session_time(replay));
}

static void tap_command(void *wall, const mh_action *action) {
    mh_replay *replay = mh_replay_of(wall);
    mh_time_span *stretch = &replay->stretch;
    int64_t now = mh_player_time(replay);
    switch ((command)action->value) {
    case FROM_HERE:
        *stretch = (mh_time_span){now, stretch->end > now ? stretch->end : replay->activity.length};
        break;
    case TO_HERE:
        *stretch = (mh_time_span){stretch->start < now ? stretch->start : 0, now};
        break;
    case EXPORT:
        replay->playing = false;
        replay->has_panel = true;
        mh_export_panel_open_stretch(wall, MH_BAR, *stretch, replay->chosen_page);
        break;
    case DELETE_VOICE:
        replay->list = MH_LIST_NONE;
        replay->playing = false;
        mh_replay_delete_voice(wall, in_session_time(replay));
        break;
    }
}

static mh_action doing(command what) {
    return (mh_action){.tap = tap_command, .value = what};
}

static void put_words(mh_sheet *sheet, mh_control button) {
    button.size = 14;
    double width = ceil(mh_control_measure(sheet->ui->painter, &button, 0).x);
    mh_sheet_put(sheet, width + (button.icon ? 56 : 28), MH_BUTTON, &button);
}

static void build_choices(mh_wall *wall, const char *from, const char *to) {
    const mh_replay *replay = mh_replay_of(wall);
    const mh_ui *ui = mh_wall_ui(wall);
    mh_sheet sheet =
        mh_replay_open_sheet(wall, "replay.stretch",
                             ui->screen.right / ui->point - 2 * (MH_SHEET_GAP + MH_SHEET_PADDING));
    char *times = mh_format("%s \xE2\x80\x93 %s", from, to);
    mh_sheet_put(&sheet, 160, MH_BUTTON, &(mh_control){.name = "times", .text = times, .size = 14});
    free(times);
    mh_sheet_divider(&sheet);
    put_words(&sheet,
              (mh_control){.name = "from", .text = _("From here"), .action = doing(FROM_HERE)});
    put_words(&sheet, (mh_control){.name = "to", .text = _("To here"), .action = doing(TO_HERE)});
    mh_sheet_divider(&sheet);
    if (replay->origin.session) {
        put_words(&sheet,
                  (mh_control){.name = "export",
                               .icon = MH_ICON_EXPORT,
                               .text = _("Export"),
                               .flags = mh_flag_if(replay->stretch.end <= replay->stretch.start,
                                                   MH_DISABLED),
                               .action = doing(EXPORT)});
    }
    if (replay->spoken->recorded.count) {
        put_words(&sheet, (mh_control){.name = "delete",
                                       .icon = MH_ICON_DELETE,
                                       .text = _("Delete its voice"),
                                       .flags = mh_flag_if(!voice_ms(replay), MH_DISABLED),
                                       .action = mh_replay_listing(MH_LIST_CONFIRMATION)});
    }
    mh_sheet_button(&sheet, "close", MH_ICON_CLOSE, _("Close"), 0, mh_replay_listing(MH_LIST_NONE));
    mh_replay_place_over(wall, &sheet, "replay");
}

static void build_confirmation(mh_wall *wall, const char *from, const char *to) {
    mh_sheet sheet = mh_replay_open_sheet(wall, "replay.delete", CONFIRMATION_WIDTH);
    char *question = mh_say_with_two(N_("Delete the voice from {1} to {2}?"), from, to);
    mh_sheet_put(&sheet, sheet.width, 8, NULL);
    mh_sheet_named_paragraph(&sheet, "question", question, MH_STRONG, 17);
    free(question);
    mh_sheet_paragraph(&sheet,
                       _("This cannot be undone. The writing stays. Copies and exports that were "
                         "made before keep their voice."),
                       0, 14);
    mh_sheet_put(&sheet, sheet.width, 8, NULL);
    mh_sheet_put(&sheet, sheet.width / 2, MH_BUTTON,
                 &(mh_control){.name = "cancel",
                               .text = _("Cancel"),
                               .action = mh_replay_listing(MH_LIST_STRETCH)});
    mh_sheet_put(&sheet, sheet.width / 2, MH_BUTTON,
                 &(mh_control){.name = "confirm",
                               .flags = MH_STRONG,
                               .accent = 0xDC2626FF,
                               .icon = MH_ICON_DELETE,
                               .text = _("Delete for good"),
                               .action = doing(DELETE_VOICE)});
    /* Not where "Delete its voice" was, so that a double tap cannot confirm. */
    mh_sheet_place_by_share(&sheet, mh_vec(0.5, 0.5), 0);
}

void mh_replay_stretch_build(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    char *from = mh_replay_spell_time(replay->stretch.start);
    char *to = mh_replay_spell_time(replay->stretch.end);
    if (replay->list == MH_LIST_CONFIRMATION) {
        build_confirmation(wall, from, to);
    } else {
        build_choices(wall, from, to);
    }
    free(to);
    free(from);
}
