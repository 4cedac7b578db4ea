#include "features/files/playing_rows.h"

#include "features/files/rows.h"
#include "library/listing.h"
#include "session/voice.h"

static const double speeds[] = {0.5, 1, 1.5, 2, 4, 16};
static const mh_row_option speed_options[MH_COUNT(speeds)] = {
    {"speed0.5", N_("0.5×")}, {"speed1", "1×"}, {"speed1.5", N_("1.5×")},
    {"speed2", "2×"},         {"speed4", "4×"}, {"speed16", "16×"}};
enum {
    USUAL_SPEED = 1,
    FASTEST_WITH_VOICE = 3
};

typedef struct voice_search {
    mh_playing_choice *choice;
    mh_origin origin;
    mh_time_span span; /* in session time */
    bool found;
} voice_search;

static void search_voice(void *data) {
    voice_search *it = data;
    mh_voice_index index = {0};
    it->origin.cancel_check = mh_disk_job_cancel_check();
    mh_origin_read_voice_index(it->origin, &index, NULL);
    MH_EACH (const mh_time_span, span, &index.recorded) {
        it->found |= span->start < it->span.end && span->end > it->span.start;
    }
    mh_voice_index_release(&index);
}

static void finish_voice_search(void *data, bool wanted) {
    voice_search *it = data;
    if (wanted) {
        it->choice->voice_search = NULL;
        it->choice->has_voice = it->found;
    }
    mh_origin_release(&it->origin);
    free(it);
}

void mh_playing_choice_init(mh_playing_choice *choice, mh_wall *wall, uint32_t owner) {
    choice->speed = USUAL_SPEED;
    /* A pupil at another seat must not carry off the class's voices. */
    if (mh_panel_seat(wall, owner)->number != MH_LEADER) {
        return;
    }
    voice_search *it = MH_NEW(voice_search);
    *it = (voice_search){.choice = choice,
                         .origin = mh_origin_share(mh_origin_of(mh_wall_session(wall))),
                         .span = MH_VOICE_ALL_TIME};
    if (choice->stretch.end) {
        int64_t start = mh_board_measure(mh_wall_board(wall)).first_time;
        it->span = (mh_time_span){start + choice->stretch.start, start + choice->stretch.end};
    }
    choice->voice_search = mh_disk_job_start(wall, (mh_job){search_voice, finish_voice_search, it},
                                             (mh_disk_job_options){0});
}

void mh_playing_choice_release(mh_playing_choice *choice) {
    mh_disk_job_cancel(choice->voice_search);
}

static bool is_too_fast(const mh_playing_choice *choice, uint32_t format_flags) {
    return format_flags & MH_FORMAT_SPEED && choice->speed > FASTEST_WITH_VOICE;
}

void mh_playing_choice_apply(const mh_playing_choice *choice, mh_export_order *order) {
    uint32_t flags = order->format->flags;
    /* Voice goes in only if the panel has said so. */
    order->without_voice =
        !choice->has_voice || choice->leaves_out_voice || is_too_fast(choice, flags);
    order->keeps_silences = choice->keeps_silences;
    order->speed = flags & MH_FORMAT_SPEED ? speeds[choice->speed] : 0;
    if (choice->stretch.end) {
        order->from_ms = choice->stretch.start;
        order->until_ms = choice->stretch.end;
        order->is_stretch = true;
    }
}

static void tap_speed(void *wall, const mh_action *action) {
    mh_playing_choice *choice = mh_export_panel_playing(wall, action->seat);
    if (choice && action->value < MH_COUNT(speeds)) {
        choice->speed = (size_t)action->value;
    }
}

static void tap_silences(void *wall, const mh_action *action) {
    mh_playing_choice *choice = mh_export_panel_playing(wall, action->seat);
    if (choice) {
        choice->keeps_silences = action->value != 0;
    }
}

static void tap_voice(void *wall, const mh_action *action) {
    mh_playing_choice *choice = mh_export_panel_playing(wall, action->seat);
    if (choice) {
        choice->leaves_out_voice = action->value != 0;
    }
}

static void put_stretch(mh_sheet *sheet, mh_time_span stretch) {
    char *from = mh_spell_duration(stretch.start);
    char *to = mh_spell_duration(stretch.end);
    char *text = mh_format("%s – %s", from, to);
    mh_sheet_break(sheet);
    mh_sheet_label(sheet, _("Stretch"), 3 * MH_ROW_KEY_WIDTH);
    mh_sheet_put(sheet, 3 * MH_ROW_KEY_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_LABEL, .name = "stretch", .text = text});
    free(text);
    free(to);
    free(from);
}

void mh_put_playing_rows(mh_sheet *sheet, uint32_t owner, const mh_playing_choice *choice,
                         uint32_t format_flags) {
    static const mh_row_option silences[] = {{"skip", N_("Skip silences")},
                                             {"keep", N_("Keep silences")}};
    static const mh_row_option voice[] = {{"voice", N_("With the voice")},
                                          {"no-voice", N_("Without the voice")}};
    if (choice->stretch.end) {
        put_stretch(sheet, choice->stretch);
    }
    if (format_flags & MH_FORMAT_SPEED) {
        mh_put_options(sheet, N_("Speed"), speed_options, MH_COUNT(speed_options), choice->speed,
                       true, (mh_action){.tap = tap_speed, .seat = owner});
    }
    mh_put_options(sheet, N_("Silences"), silences, MH_COUNT(silences), choice->keeps_silences,
                   true, (mh_action){.tap = tap_silences, .seat = owner});
    if (choice->has_voice && format_flags & MH_FORMAT_VOICE) {
        bool is_open = !is_too_fast(choice, format_flags);
        mh_put_options(sheet, N_("Voice"), voice, MH_COUNT(voice),
                       choice->leaves_out_voice || !is_open, is_open,
                       (mh_action){.tap = tap_voice, .seat = owner});
    }
}
