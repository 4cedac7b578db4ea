/* The card with a finished visitor's QR code. It stands at the side of the fresh board and shows
 * nothing of the drawing, so the next visitor can start at once. */
#include "features/kiosk/state.h"
#include "take_home/page.h"
#include "ui/qr_code.h"

#define WIDTH 340.0
#define CODE_SIDE 264.0
#define LONGEST_WAIT_MS 120000.0
#define APOLOGY_MS 20000.0

static mh_take_home_card *card_of(const mh_wall *wall) {
    return &mh_kiosk_of(wall)->take_home.card;
}

static void restart_countdown(mh_wall *wall) {
    card_of(wall)->end = mh_min(mh_clock_now() + mh_wall_settings(wall)->kiosk_code_seconds * 1000,
                                card_of(wall)->link_end);
}

void mh_kiosk_card_hide(mh_wall *wall) {
    free(card_of(wall)->modules);
    *card_of(wall) = (mh_take_home_card){0};
}

void mh_kiosk_card_show(mh_wall *wall, mh_card_state state, const char *link) {
    mh_take_home_card *card = card_of(wall);
    mh_kiosk_card_hide(wall);
    card->state = state;
    card->end = mh_clock_now() + (state == MH_CARD_WAITING ? LONGEST_WAIT_MS : APOLOGY_MS);
    if (state == MH_CARD_CODE) {
        card->modules = mh_qr_code_modules(link);
        card->link_end = mh_clock_now() + mh_kiosk_link_ms(wall);
        restart_countdown(wall);
    }
}

static void tap_close(void *wall, const mh_action *action) {
    (void)action;
    mh_kiosk_card_hide(wall);
}

static void tap_more_time(void *wall, const mh_action *action) {
    (void)action;
    if (card_of(wall)->state == MH_CARD_CODE) {
        restart_countdown(wall);
    }
}

/* Links by this machine's own address work on its own network only. */
static void put_advice(mh_wall *wall, mh_sheet *sheet) {
    const mh_settings *settings = mh_wall_settings(wall);
    mh_phrase phrase =
        settings->kiosk_wifi_name[0]
            ? N_("Join the Wi-Fi \"{}\", then scan the code with your phone's camera.")
        : settings->share_url[0]
            ? N_("Scan the code with your phone's camera.")
            : N_("Join the Wi-Fi here, then scan the code with your phone's camera.");
    char *advice = mh_say_with(phrase, settings->kiosk_wifi_name);
    char *time = mh_take_home_spell_time(mh_kiosk_link_ms(wall));
    char *lifetime = mh_say_with(N_("The link works for {}."), time);
    mh_sheet_named_paragraph(sheet, "text", advice, MH_CENTERED, MH_TEXT_SIZE);
    mh_sheet_named_paragraph(sheet, "lifetime", lifetime, MH_CENTERED | MH_QUIET, 13);
    free(lifetime);
    free(time);
    free(advice);
}

/* While it waits it has the same shape, so that nothing moves when the code comes. */
static void put_offer(mh_wall *wall, mh_sheet *sheet) {
    const mh_take_home_card *card = card_of(wall);
    bool is_ready = card->state == MH_CARD_CODE;
    mh_control code = {.kind = MH_CONTROL_CODE, .name = "code", .text = card->modules};
    mh_control waiting = {.kind = MH_CONTROL_LABEL,
                          .flags = MH_CENTERED | MH_QUIET,
                          .name = "waiting",
                          .text = _("Getting it ready\xE2\x80\xA6")};
    mh_sheet_put(sheet, (WIDTH - CODE_SIDE) / 2, CODE_SIDE, NULL);
    mh_sheet_put(sheet, CODE_SIDE, CODE_SIDE, is_ready ? &code : &waiting);
    mh_sheet_put(sheet, WIDTH, 6, NULL);
    put_advice(wall, sheet);
    mh_sheet_put(sheet, WIDTH, 6, NULL);

    char *seconds = mh_seconds_until(card->end);
    char *done = mh_say_with(N_("Close ({})"), seconds);
    mh_sheet_put(sheet, WIDTH / 2, 52,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .flags = mh_flag_if(!is_ready, MH_DISABLED),
                               .name = "more",
                               .text = _("More time"),
                               .action.tap = tap_more_time});
    mh_sheet_put(sheet, WIDTH / 2, 52,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "close",
                               .text = is_ready ? done : _("Close"),
                               .action.tap = tap_close});
    free(done);
    free(seconds);
}

static void put_apology(mh_sheet *sheet, mh_phrase reason) {
    mh_sheet_named_paragraph(sheet, "text", mh_say(reason), MH_CENTERED, MH_TEXT_SIZE);
    mh_sheet_put(sheet, WIDTH, 10, NULL);
    mh_sheet_put(
        sheet, WIDTH, 52,
        &(mh_control){
            .kind = MH_CONTROL_KEY, .name = "close", .text = _("Close"), .action.tap = tap_close});
}

void mh_kiosk_card_build(mh_wall *wall) {
    mh_take_home_card *card = card_of(wall);
    if (card->state == MH_CARD_HIDDEN) {
        return;
    }
    bool offers = card->state == MH_CARD_WAITING || card->state == MH_CARD_CODE;
    mh_sheet sheet = mh_kiosk_sheet(wall, "take_home",
                                    offers ? N_("Take your drawing home") : N_("Sorry"), WIDTH);
    /* The visitor was looking at the middle of the screen. */
    mh_sheet_card(&sheet)->color = mh_chrome_accent(MH_BAR);
    if (offers) {
        put_offer(wall, &sheet);
    } else {
        put_apology(
            &sheet,
            card->state == MH_CARD_OFFLINE
                ? N_("This screen is offline, so your drawing cannot be sent to your phone.")
                : N_("Your drawing could not be made ready for your phone."));
    }
    card->area = mh_sheet_place_by_share(&sheet, mh_vec(0.98, 0.45), 0);
}
