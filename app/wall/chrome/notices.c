#include "base/log.h"
#include "language/errors.h"
#include "platform/system.h"
#include "wall/internal.h"

/* In points: what fits beside a single palette and its tray. */
#define WIDEST 570.0
#define NARROWEST_TEXT 260.0
#define NOTICE_MS 6000.0
#define WARNING_MS 20000.0
#define LONG_WARNING_MS 120000.0
enum {
    MAX_SHOWN = 4
};

void mh_notice_withdraw(mh_wall *wall, uint64_t id) {
    for (size_t i = wall->chrome.notices.count; i-- > 0;) {
        if (wall->chrome.notices.items[i].id == id) {
            free(wall->chrome.notices.items[i].text);
            MH_REMOVE(&wall->chrome.notices, i);
        }
    }
}

uint64_t mh_notice_post(mh_wall *wall, const char *text, mh_posted_notice notice) {
    mh_chrome *chrome = &wall->chrome;
    notice.id = ++chrome->last_notice;
    notice.text = notice.is_warning ? mh_say_error(text) : mh_string_copy(text);
    /* Errors are worded to follow "manyhands: ". */
    if (notice.text[0] >= 'a' && notice.text[0] <= 'z') {
        notice.text[0] = (char)(notice.text[0] - 'a' + 'A');
    }
    for (size_t i = chrome->notices.count; i-- > 0;) {
        const mh_posted_notice *earlier = &chrome->notices.items[i];
        if (earlier->seat == notice.seat &&
            (notice.seat || mh_string_equals(earlier->text, notice.text))) {
            mh_notice_withdraw(wall, chrome->notices.items[i].id);
        }
    }
    if (notice.is_warning) {
        mh_log("%s", text);
    }
    MH_PUSH(&chrome->notices, notice);
    return notice.id;
}

void mh_notice(mh_wall *wall, const char *text) {
    mh_notice_with_undo(wall, text, 0);
}

void mh_notice_with_undo(mh_wall *wall, const char *text, uint32_t seat) {
    const mh_steps *steps =
        seat ? mh_board_recent_steps(wall->board, wall->surface->seats[seat - 1].author) : NULL;
    mh_notice_post(wall, text,
                   (mh_posted_notice){.until = mh_clock_now() + NOTICE_MS,
                                      .step = steps ? MH_LAST(steps) : NULL});
}

static void tap_redo(void *wall, const mh_action *action) {
    for (uint64_t i = 0; i < action->value; i++) {
        mh_seat_redo(mh_seating_use(wall, action->seat));
    }
}

static void tap_remove_import(void *wall, const mh_action *action) {
    mh_seat_undo_import(mh_seating_use(wall, action->seat));
}

void mh_notice_of_undo(mh_wall *wall, const mh_seat_state *seat, mh_undo_outcome outcome) {
    /* Its Redo gives back all that a row of taps has undone. */
    mh_action redo = {tap_redo, seat->number, seat->tap_undos ? seat->tap_undos : 1, NULL};
    mh_posted_notice notice = {.until = mh_clock_now() + NOTICE_MS,
                               .seat = seat->number,
                               .button = {"redo", MH_ICON_REDO, N_("Redo"), redo}};
    if (outcome == MH_UNDO_KEPT_IMPORT) {
        notice.button = (mh_notice_button){"remove",
                                           MH_ICON_DELETE,
                                           N_("Remove"),
                                           {.tap = tap_remove_import, .seat = seat->number}};
    }
    uint64_t id = mh_notice_post(
        wall,
        mh_say(outcome == MH_UNDO_KEPT_IMPORT     ? N_("That would remove the imported pages")
               : outcome == MH_UNDO_TOO_MANY_TAPS ? N_("To undo more, use the palette")
                                                  : N_("Undone")),
        notice);
    /* Posting has taken the seat's earlier one away, which is out of date now. */
    if (outcome == MH_UNDO_PLAIN) {
        mh_notice_withdraw(wall, id);
    }
}

uint64_t mh_warn(mh_wall *wall, const char *text) {
    return mh_notice_post(
        wall, text, (mh_posted_notice){.until = mh_clock_now() + WARNING_MS, .is_warning = true});
}

void mh_notice_with(mh_wall *wall, mh_phrase phrase, const char *value) {
    char *text = mh_say_with(phrase, value);
    mh_notice(wall, text);
    free(text);
}

uint64_t mh_warn_with(mh_wall *wall, mh_phrase phrase, const char *value) {
    char *text = mh_say_with(phrase, value);
    uint64_t id = mh_warn(wall, text);
    free(text);
    return id;
}

void mh_notice_advice(mh_wall *wall, const char *text, mh_notice_button button) {
    mh_notice_post(wall, text,
                   (mh_posted_notice){.until = mh_clock_now() + LONG_WARNING_MS, .button = button});
}

void mh_notices_clear(mh_wall *wall) {
    for (size_t i = wall->chrome.notices.count; i-- > 0;) {
        if (wall->chrome.notices.items[i].until < HUGE_VAL) {
            mh_notice_withdraw(wall, wall->chrome.notices.items[i].id);
        }
    }
}

void mh_warn_at_length(mh_wall *wall, char *text, const mh_session *about) {
    mh_notice_post(wall, text,
                   (mh_posted_notice){.until = mh_clock_now() + LONG_WARNING_MS,
                                      .session = about,
                                      .is_warning = true});
    free(text);
}

void mh_notices_forget_session(mh_wall *wall) {
    for (size_t i = wall->chrome.notices.count; i-- > 0;) {
        const mh_posted_notice *notice = &wall->chrome.notices.items[i];
        if (notice->step || notice->seat || notice->session == wall->session) {
            mh_notice_withdraw(wall, notice->id);
        }
    }
}

mh_time mh_notices_deadline(const mh_wall *wall) {
    mh_time deadline = HUGE_VAL;
    MH_EACH (const mh_posted_notice, notice, &wall->chrome.notices) {
        deadline = mh_min(deadline, notice->until);
    }
    return deadline;
}

static void tap_close(void *wall, const mh_action *action) {
    mh_notice_withdraw(wall, action->value);
}

/* Takes back the step that the notice is about, whatever its seat has done since. */
static void tap_undo(void *context, const mh_action *action) {
    mh_wall *wall = context;
    MH_EACH (const mh_posted_notice, notice, &wall->chrome.notices) {
        if (notice->id == action->value && notice->step->state == MH_STEP_DONE) {
            const mh_operation *first = &notice->step->first->operation;
            mh_editor_mark(wall->editor, first->author, notice->step->id, MH_STEP_UNDONE);
            const mh_node *back = mh_board_node(wall->board, first->target);
            mh_view_show_page(wall, back && back->object.page ? back->object.page : first->target);
            break;
        }
    }
    mh_notice_withdraw(wall, action->value);
}

static mh_control button_of(const mh_posted_notice *notice) {
    if (notice->step) {
        return (mh_control){.name = "undo",
                            .flags = MH_STRONG,
                            .icon = MH_ICON_UNDO,
                            .text = _("Undo"),
                            .action = {.tap = tap_undo, .value = notice->id}};
    }
    return (mh_control){.name = notice->button.name,
                        .flags = MH_STRONG,
                        .icon = notice->button.icon,
                        .text = notice->button.name ? mh_say(notice->button.label) : NULL,
                        .action = notice->button.action};
}

static void put_notice(mh_wall *wall, mh_sheet *sheet, const mh_posted_notice *notice) {
    mh_control label = {.kind = MH_CONTROL_LABEL, .name = "text", .text = notice->text};
    mh_control button = button_of(notice);
    double button_width =
        button.name ? ceil(mh_control_measure(wall->painter, &button, 0).x) + 68 : 0;
    double room = mh_max(NARROWEST_TEXT, WIDEST - button_width - 2 * MH_BUTTON - 13);
    mh_vec2 size = mh_control_measure(wall->painter, &label, room);
    double height = mh_max(MH_BUTTON, ceil(size.y) + 12);
    mh_control sign = {.icon = MH_ICON_WARNING, .color = wall->ui.dark ? 0xB45309FF : 0xFBBF24FF};
    mh_sheet_put(sheet, notice->is_warning ? MH_BUTTON : 14, height,
                 notice->is_warning ? &sign : NULL);
    mh_sheet_put(sheet, ceil(size.x) + 1, height, &label);
    mh_sheet_put(sheet, 12, height, NULL);
    if (button.name) {
        mh_sheet_put(sheet, button_width, height, &button);
    }
    if (notice->until < HUGE_VAL) {
        mh_sheet_put(sheet, MH_BUTTON, height,
                     &(mh_control){.name = "close",
                                   .icon = MH_ICON_CLOSE,
                                   .action = {.tap = tap_close, .value = notice->id}});
    }
    mh_sheet_add_flags(sheet, MH_CONTRAST);
}

void mh_notice_place(mh_wall *wall, mh_sheet *sheet) {
    mh_rect range = mh_sheet_range(&wall->ui, mh_sheet_size(sheet, 0));
    mh_sheet_place_clear(sheet, mh_vec(range.left + mh_chrome_corner_inset(wall), range.bottom), 0);
}

static void place_at_palette(const mh_wall *wall, mh_sheet *sheet, uint32_t seat) {
    uint32_t turns = mh_chrome_turns(wall, seat);
    mh_rect area = mh_sheet_place_beside(sheet, wall->chrome.anchors[seat], turns);
    mh_sheet_place_clear(sheet, mh_rect_center(area), turns);
}

/* An offer to redo lapses when the seat does something new. */
static bool is_over(const mh_wall *wall, const mh_posted_notice *notice) {
    const mh_seat_state *seat = notice->seat ? mh_surface_seat(wall->surface, notice->seat) : NULL;
    return notice->until <= mh_clock_now() ||
           (notice->seat && (!seat || mh_seat_is_paused(seat) ||
                             (notice->button.action.tap == tap_redo && !mh_seat_can_redo(seat))));
}

void mh_notices_build(mh_wall *wall) {
    mh_chrome *chrome = &wall->chrome;
    for (size_t i = chrome->notices.count; i-- > 0;) {
        if (is_over(wall, &chrome->notices.items[i])) {
            mh_notice_withdraw(wall, chrome->notices.items[i].id);
        }
    }
    if (wall->session) {
        MH_TELL_FEATURES(wall, build_status, wall);
    }
    size_t shown = 0;
    MH_EACH (const mh_posted_notice, notice, &chrome->notices) {
        if (shown >= MAX_SHOWN && notice->until < HUGE_VAL) {
            continue;
        }
        char name[24];
        snprintf(name, sizeof name, "notice%zu", ++shown);
        mh_sheet sheet = mh_sheet_open(&wall->ui, name, mh_chrome_accent(MH_BAR), HUGE_VAL);
        put_notice(wall, &sheet, notice);
        if (notice->seat) {
            place_at_palette(wall, &sheet, notice->seat);
        } else {
            mh_notice_place(wall, &sheet);
        }
    }
}
