/* When the session's file cannot be written or is replaced: notices, and another place. */
#include "base/log.h"
#include "platform/files.h"
#include "platform/system.h"
#include "wall/internal.h"

#define TILE_WIDTH 120.0
#define TILE_HEIGHT 88.0
#define CLOSE_WARNING_MS 120000.0
#define MERGE_NOTICE_MS 15000.0
/* A drive that hangs reports no error, so a write is looked at until it is done. */
#define STALL_MS 5000.0
#define LOOK_MS 250.0
enum {
    COLUMNS = 4,
    PER_LIST_PAGE = 12
};

static const mh_panel_kind places_panel;

/* Those that only a pulled drive had. */
static void tell_of_lost_pictures(mh_wall *wall) {
    size_t count = 0;
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(wall->board)) {
        mh_board_list(wall->board, (*page)->object.id, &content);
        MH_EACH (const mh_node *, node, &content) {
            count += (*node)->asset.size && !mh_session_has_asset(wall->session, (*node)->asset);
        }
    }
    MH_RELEASE(&content);
    if (count) {
        mh_warn_at_length(wall, mh_say_number(N_("Pictures that could not be read: {}"), count),
                          NULL);
    }
}

static void tell_of_move(mh_wall *wall, char *text) {
    mh_notice_withdraw(wall, wall->saving_notice);
    wall->saving_notice = 0;
    mh_wall_show_path(wall);
    mh_warn_at_length(wall, text, NULL);
    tell_of_lost_pictures(wall);
}

static void tell_of_event(mh_wall *wall, const mh_session_event *event) {
    const char *path = mh_session_path(wall->session);
    switch (event->kind) {
    case MH_SESSION_MERGED:
    case MH_SESSION_RESTORED:
        mh_notice_withdraw(wall, wall->merge_notice);
        wall->merge_notice = mh_notice_post(
            wall,
            mh_say(event->kind == MH_SESSION_MERGED
                       ? N_("Another version of this session replaced its file. The two have been "
                            "merged.")
                       : N_("Work that was missing from this session's file has been put back.")),
            (mh_posted_notice){.until = mh_clock_now() + MERGE_NOTICE_MS,
                               .session = wall->session});
        mh_wall_show_title(wall);
        break;
    case MH_SESSION_REWRITTEN:
        mh_notice_with(
            wall, N_("The file was deleted or renamed. This session is still saved in {}"), path);
        break;
    case MH_SESSION_DISPLACED:
        tell_of_move(wall, mh_say_with(N_("This session's file was replaced by another file, which "
                                          "is left as it is. Your work is now saved in {}"),
                                       path));
        break;
    case MH_SESSION_SET_ASIDE:
        mh_warn_at_length(wall,
                          mh_say_with(N_("This file is not the session that was last open under "
                                         "its name. That one is saved in {}"),
                                      event->text.message),
                          NULL);
        break;
    case MH_SESSION_MISSING:
        tell_of_move(wall, mh_say_with(N_("This session's file or its drive has gone. Your work "
                                          "was kept, and is now saved in {}"),
                                       path));
        break;
    case MH_SESSION_MOVED:
        tell_of_move(wall, mh_say_with(N_("The session is now saved in {}"), path));
        break;
    case MH_SESSION_RELOCATED:
        mh_wall_show_path(wall);
        break;
    case MH_SESSION_MOVE_FAILED:
        mh_warn(wall, event->text.message);
        break;
    }
}

bool mh_saving_secure(mh_wall *wall, mh_error *error) {
    char *before = mh_string_copy(mh_session_path(wall->session));
    bool saved = mh_session_secure(wall->session, error);
    /* There may be no round left in which to hear of the move. */
    if (!mh_string_equals(before, mh_session_path(wall->session))) {
        mh_wall_remember_path(wall, mh_session_path(wall->session));
    }
    free(before);
    return saved;
}

bool mh_saving_should_block_close(mh_wall *wall) {
    if (!wall->session || mh_clock_now() < wall->close_warning_until ||
        !mh_session_is_failing(wall->session, NULL) || mh_saving_secure(wall, NULL)) {
        return false;
    }
    wall->close_warning_until = mh_clock_now() + CLOSE_WARNING_MS;
    wall->quitting = false;
    mh_window_stay_open(wall->window);
    mh_warn_at_length(
        wall,
        mh_string_copy(_("Your latest work is not saved anywhere. Close again to give it up.")),
        NULL);
    return true;
}

void mh_saving_on_ending(void *context) {
    mh_wall *wall = context;
    mh_error error;
    if (wall->session && !mh_saving_secure(wall, &error)) {
        mh_log("%s", error.message);
    }
}

static void release_places(void *places) {
    mh_strings_release(places);
    free(places);
}

static void tap_place(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const mh_strings *places = mh_panel_state(wall, action->seat, &places_panel);
    if (places && action->value < places->count) {
        mh_session_start_move(wall->session, places->items[action->value]);
        mh_panel_close(wall, action->seat);
    }
}

static void build_places(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_strings *places = wall->chrome.panels[owner].state;
    size_t first =
        mh_panel_header(wall, sheet, owner, _("Save elsewhere"), places->count, PER_LIST_PAGE);
    mh_sheet_paragraph(sheet, _("The whole session is copied there, and carries on in the copy."),
                       MH_QUIET, 13);
    for (size_t i = first; i < places->count && i < first + PER_LIST_PAGE; i++) {
        const char *last_part = mh_path_name(places->items[i]);
        char name[32];
        snprintf(name, sizeof name, "place%zu", i + 1);
        mh_sheet_put(sheet, TILE_WIDTH, TILE_HEIGHT,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .name = name,
                                   .icon = i ? MH_ICON_FOLDER : MH_ICON_PAGES,
                                   .text = i == 0         ? _("My sessions")
                                           : last_part[0] ? last_part
                                                          : places->items[i],
                                   .action = {.tap = tap_place, .seat = owner, .value = i}});
    }
}

static bool has_places(mh_wall *wall, uint32_t owner) {
    mh_strings *places = wall->chrome.panels[owner].state;
    if (!places->count && mh_places_list(wall, places)) {
        MH_INSERT(places, 0, mh_path_join(wall->home, "sessions"));
    }
    return places->count > 0;
}

static const mh_panel_kind places_panel = {.name = "places",
                                           .width = COLUMNS * TILE_WIDTH,
                                           .build = build_places,
                                           .is_ready = has_places,
                                           .release = release_places};

/* At a palette, where the notice does not cover it. */
static void tap_elsewhere(void *wall, const mh_action *action) {
    mh_strings *places = MH_NEW(mh_strings);
    mh_places_refresh(wall);
    mh_wall_show_board(wall);
    mh_panel_open(wall, mh_panel_seat(wall, action->seat)->number, &places_panel, places);
}

static uint64_t offer_elsewhere(mh_wall *wall, const char *text) {
    return mh_notice_post(
        wall, text,
        (mh_posted_notice){
            .until = HUGE_VAL,
            .is_warning = true,
            .button = {"elsewhere", MH_ICON_FOLDER, N_("Save elsewhere"), {.tap = tap_elsewhere}}});
}

static void report_stall(mh_wall *wall) {
    bool is_stalled = mh_session_lag(wall->session) > STALL_MS && !wall->saving_notice;
    if (is_stalled && !wall->stall_notice) {
        wall->stall_notice = offer_elsewhere(
            wall, _("Not saving! The drive does not answer. Your work is kept until it does."));
    } else if (!is_stalled) {
        mh_notice_withdraw(wall, wall->stall_notice);
        wall->stall_notice = 0;
    }
}

mh_time mh_saving_deadline(const mh_wall *wall) {
    bool is_writing = mh_session_lag(wall->session) >= 0;
    return is_writing || wall->stall_notice ? mh_clock_now() + LOOK_MS : HUGE_VAL;
}

void mh_saving_report(mh_wall *wall) {
    for (mh_session_event event; mh_session_take_event(wall->session, &event);) {
        tell_of_event(wall, &event);
    }
    report_stall(wall);
    mh_error cause;
    bool failing = mh_session_is_failing(wall->session, &cause);
    if (failing &&
        !(wall->saving_notice && mh_string_equals(cause.message, wall->saving_cause.message))) {
        char *text = mh_say_with(N_("Not saving! Your work is kept and saving is tried again: {}"),
                                 cause.message);
        mh_notice_withdraw(wall, wall->saving_notice);
        wall->saving_cause = cause;
        wall->saving_notice = offer_elsewhere(wall, text);
        free(text);
    } else if (!failing && wall->saving_notice && !mh_session_is_moving(wall->session)) {
        mh_notice_withdraw(wall, wall->saving_notice);
        wall->saving_notice = 0;
        mh_notice(wall, _("Saving again; nothing was lost"));
        tell_of_lost_pictures(wall);
    }
}
