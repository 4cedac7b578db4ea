/* "I'm finished": the button, and the question that stands between it and a fresh board. */
#include "features/kiosk/state.h"

#include <string.h>

#define WIDTH 440.0
/* The second tap of a double tap must not answer the question. */
#define SETTLE_MS 700.0
#define ICON_TICK "M5 12.5l4.5 4.5L19 7.5"

uint64_t mh_kiosk_content_digest(const mh_board *board) {
    uint64_t digest = 0;
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        mh_board_list(board, (*page)->object.id, &content);
        MH_EACH (const mh_node *const, node, &content) {
            const mh_object *object = &(*node)->object;
            digest = mh_hash_bytes(digest, &object->id, sizeof object->id);
            digest = mh_hash_bytes(digest, &object->page, sizeof object->page);
            digest = mh_hash_bytes(digest, &object->color, sizeof object->color);
            digest = mh_hash_bytes(digest, &object->fill, sizeof object->fill);
            digest = mh_hash_bytes(digest, &object->transform, sizeof object->transform);
            digest = mh_hash_bytes(digest, &object->bounds, sizeof object->bounds);
            digest = mh_hash_bytes(digest, object->text, strlen(object->text));
        }
    }
    MH_RELEASE(&content);
    return digest;
}

/* Not of an empty board, nor of the template as it came. */
static bool has_drawing_to_offer(const mh_wall *wall) {
    uint64_t digest =
        mh_wall_settings(wall)->kiosk_take_home ? mh_kiosk_content_digest(mh_wall_board(wall)) : 0;
    return digest && digest != mh_kiosk_of(wall)->finish.fresh_digest;
}

static bool is_someone_drawing(const mh_wall *wall) {
    return mh_surface_holds_view(mh_wall_surface(wall));
}

static bool is_offered(const mh_wall *wall, uint32_t seat) {
    (void)seat;
    return !mh_kiosk_is_open(wall) && mh_kiosk_of(wall)->finish.shows_button;
}

static void ask(mh_wall *wall, mh_seat_state *seat) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen == MH_KIOSK_BOARD) {
        mh_kiosk_show(wall, MH_KIOSK_FINISH);
        kiosk->finish.settles_at = mh_clock_now() + SETTLE_MS;
        kiosk->finish.turns = seat ? mh_chrome_turns(wall, seat->number) : 0;
        kiosk->finish.has_drawing = has_drawing_to_offer(wall);
        mh_kiosk_connect(wall);
    }
}

/* In each palette's menu too, as a child cannot reach the top of a wall. */
const mh_menu_item mh_kiosk_menu_items[] = {
    {MH_MENU_LESSON, N_("I'm finished"), "finish", ICON_TICK, ask, is_offered},
    {0},
};

void mh_kiosk_finish_update(mh_wall *wall) {
    mh_kiosk_finish *finish = &mh_kiosk_of(wall)->finish;
    /* Never under a moving finger. */
    finish->shows_button |= mh_kiosk_has_work(wall) && !is_someone_drawing(wall);
    finish->settles_at = mh_clock_now() < finish->settles_at ? finish->settles_at : 0;
}

static void tap_ask(void *wall, const mh_action *action) {
    (void)action;
    ask(wall, NULL);
}

/* At the top left, clear of the operator's corner. */
void mh_kiosk_finish_build_button(mh_wall *wall) {
    if (!is_offered(wall, MH_BAR)) {
        return;
    }
    mh_ui *ui = mh_wall_ui(wall);
    mh_sheet sheet = mh_sheet_open(ui, "kiosk.visit", mh_chrome_accent(MH_BAR), HUGE_VAL);
    mh_control button = {.name = "finish",
                         .icon = ICON_TICK,
                         .text = _("I'm finished"),
                         .size = 17,
                         .action.tap = tap_ask};
    mh_sheet_put(&sheet, ceil(mh_control_measure(ui->painter, &button, 0).x) + 64, MH_BUTTON,
                 &button);
    double left = (MH_KIOSK_CORNER + MH_SHEET_GAP) * ui->point;
    mh_sheet_place(&sheet, mh_vec(left + mh_sheet_size(&sheet, 0).x / 2, 0), 0);
}

static void tap_stay(void *wall, const mh_action *action) {
    (void)action;
    if (mh_kiosk_of(wall)->screen == MH_KIOSK_FINISH) {
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
    }
}

/* An earlier visitor's code must not be taken for this one's. */
static void tap_finish(void *wall, const mh_action *action) {
    (void)action;
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen == MH_KIOSK_FINISH) {
        mh_kiosk_card_hide(wall);
        kiosk->take_home.is_asked_for = has_drawing_to_offer(wall);
        mh_kiosk_show(wall, MH_KIOSK_BOARD);
        mh_kiosk_fresh_board(wall);
    }
}

/* Being offline is said beforehand, while the board can still be photographed. */
static void put_consequences(mh_wall *wall, mh_sheet *sheet) {
    if (mh_kiosk_of(wall)->finish.has_drawing) {
        mh_phrase offer =
            mh_kiosk_is_offline(wall)
                ? N_("This screen is offline. To keep your drawing, take a photo of it first.")
                : N_("You will get a code to scan with your phone, to take your drawing home.");
        mh_sheet_named_paragraph(sheet, "offer", mh_say(offer), MH_CENTERED, 17);
    }
    mh_phrase fate = mh_kiosk_erases_visit(wall)
                         ? N_("The board will be erased for the next visitor.")
                         : N_("The board will be saved and put away.");
    mh_sheet_named_paragraph(sheet, "fate", mh_say(fate), MH_QUIET | MH_CENTERED, MH_TEXT_SIZE);
}

/* Whoever touches the board around it keeps the drawing. */
void mh_kiosk_finish_build_question(mh_wall *wall) {
    const mh_kiosk_finish *finish = &mh_kiosk_of(wall)->finish;
    mh_backdrop_build(wall, MH_KIOSK_BACKDROP, (mh_action){.tap = tap_stay});
    bool is_group = mh_surface_open_seats(mh_wall_surface(wall)) > 1;
    mh_sheet sheet = mh_kiosk_sheet(
        wall, "finish", is_group ? N_("Is everyone finished?") : N_("Are you finished?"), WIDTH);
    put_consequences(wall, &sheet);
    mh_sheet_put(&sheet, WIDTH, 14, NULL);
    mh_sheet_put(&sheet, WIDTH / 2, 60,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "stay",
                               .text = _("Keep drawing"),
                               .size = 17,
                               .action.tap = tap_stay});
    bool is_held = finish->settles_at > 0 || is_someone_drawing(wall);
    mh_sheet_put(&sheet, WIDTH / 2, 60,
                 &(mh_control){.flags = MH_STRONG | mh_flag_if(is_held, MH_DISABLED),
                               .name = "yes",
                               .text = _("Yes, finished"),
                               .size = 17,
                               .action.tap = tap_finish});
    mh_sheet_place(&sheet, mh_rect_center(mh_wall_area(wall)), finish->turns);
}
