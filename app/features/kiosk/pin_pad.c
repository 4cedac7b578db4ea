/* The PIN pad, for asking and for choosing. */
#include "features/kiosk/state.h"

#include <string.h>

#define KEY_WIDTH 108.0
#define KEY_HEIGHT 68.0
#define WIDTH (3 * KEY_WIDTH)

static void complain(mh_wall *wall, mh_kiosk_screen screen, mh_phrase complaint) {
    mh_kiosk_show(wall, screen);
    mh_kiosk_of(wall)->complaint = mh_say(complaint);
}

static void confirm_choice(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    bool is_first = !kiosk->pin.hash[0];
    mh_error error;
    if (!mh_string_equals(kiosk->entered, kiosk->first_choice)) {
        complain(wall, MH_KIOSK_CHOOSE_PIN, N_("Those two were not the same."));
    } else if (mh_pin_choose(&kiosk->pin, kiosk->entered, &error)) {
        mh_kiosk_show(wall, is_first ? MH_KIOSK_BOARD : MH_KIOSK_OPERATOR);
        mh_notice(wall, _("PIN saved. Hold a corner of the screen for 3 seconds to enter it."));
    } else {
        mh_kiosk_show(wall, MH_KIOSK_CHOOSE_PIN);
        mh_warn(wall, error.message);
    }
}

typedef struct late_save {
    mh_wall *wall;
    mh_pin pin;
} late_save;

static void save_late(mh_wall *wall);

static void run_late_save(void *data) {
    mh_pin_save(&((late_save *)data)->pin, NULL);
}

/* It may have overwritten something newer. */
static void finish_late_save(void *data, bool wanted) {
    (void)wanted;
    late_save *it = data;
    const mh_pin *pin = &mh_kiosk_of(it->wall)->pin;
    if (pin->path &&
        (pin->failures != it->pin.failures || !mh_string_equals(pin->hash, it->pin.hash))) {
        save_late(it->wall);
    }
    mh_pin_release(&it->pin);
    free(it);
}

/* A virus scanner may still hold the file of the last try, and only a job can wait for it. */
static void save_late(mh_wall *wall) {
    mh_pin *pin = &mh_kiosk_of(wall)->pin;
    pin->is_unsaved = false;
    late_save job = {wall, *pin};
    job.pin.path = mh_string_copy(pin->path);
    mh_disk_job_start_in_home(
        wall, (mh_job){run_late_save, finish_late_save, mh_duplicate(&job, sizeof job)});
}

static void submit(mh_wall *wall) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    if (kiosk->screen == MH_KIOSK_REPEAT_PIN) {
        confirm_choice(wall);
    } else if (kiosk->screen == MH_KIOSK_CHOOSE_PIN) {
        memcpy(kiosk->first_choice, kiosk->entered, sizeof kiosk->entered);
        memset(kiosk->entered, 0, sizeof kiosk->entered);
        kiosk->screen = MH_KIOSK_REPEAT_PIN;
    } else if (mh_pin_try(&kiosk->pin, kiosk->entered)) {
        mh_kiosk_show(wall, MH_KIOSK_OPERATOR);
    } else {
        complain(wall, MH_KIOSK_ASK_PIN, N_("That is not the PIN."));
    }
    if (kiosk->pin.is_unsaved) {
        save_late(wall);
    }
}

static bool must_wait(const mh_kiosk *kiosk) {
    return kiosk->screen == MH_KIOSK_ASK_PIN && mh_clock_now() < mh_pin_next_try(&kiosk->pin);
}

/* With no PIN there is no kiosk to go back to. */
static void cancel(mh_wall *wall) {
    if (!mh_kiosk_of(wall)->pin.hash[0]) {
        mh_wall_quit(wall);
    } else {
        bool was_asked = mh_kiosk_of(wall)->screen == MH_KIOSK_ASK_PIN;
        mh_kiosk_show(wall, was_asked ? MH_KIOSK_BOARD : MH_KIOSK_OPERATOR);
    }
}

void mh_pin_pad_press(mh_wall *wall, int key) {
    mh_kiosk *kiosk = mh_kiosk_of(wall);
    size_t length = strlen(kiosk->entered);
    if (kiosk->screen < MH_KIOSK_ASK_PIN || kiosk->screen > MH_KIOSK_REPEAT_PIN) {
        return;
    }
    if (key == MH_KEY_ESCAPE) {
        cancel(wall);
    } else if (key == MH_KEY_BACKSPACE && length) {
        kiosk->entered[length - 1] = '\0';
    } else if (key == MH_KEY_ENTER && length >= MH_PIN_MIN_DIGITS) {
        submit(wall);
    } else if (key >= '0' && key <= '9' && length < MH_PIN_MAX_DIGITS && !must_wait(kiosk)) {
        kiosk->entered[length] = (char)key;
        kiosk->complaint = NULL;
    }
}

static void tap_key(void *wall, const mh_action *action) {
    mh_pin_pad_press(wall, (int)action->value);
}

static void put_key(mh_sheet *sheet, int key, mh_control control) {
    control.action = (mh_action){.tap = tap_key, .value = (uint64_t)key};
    mh_sheet_put(sheet, KEY_WIDTH, KEY_HEIGHT, &control);
}

static void put_digit(mh_sheet *sheet, char digit, bool is_disabled) {
    const char text[] = {digit, '\0'};
    put_key(sheet, digit,
            (mh_control){.kind = MH_CONTROL_KEY,
                         .flags = mh_flag_if(is_disabled, MH_DISABLED),
                         .name = text,
                         .text = text,
                         .size = 26});
}

/* For free(). */
static char *describe(const mh_kiosk *kiosk) {
    if (must_wait(kiosk)) {
        char *seconds = mh_seconds_until(mh_pin_next_try(&kiosk->pin));
        char *text = mh_say_with(N_("Too many tries. Wait {} s."), seconds);
        free(seconds);
        return text;
    }
    return mh_string_copy(kiosk->complaint ? kiosk->complaint
                          : kiosk->screen == MH_KIOSK_CHOOSE_PIN
                              ? _("4 to 12 digits. You will need it to leave the kiosk.")
                              : "");
}

static void put_entry(const mh_kiosk *kiosk, mh_sheet *sheet) {
    static const char dot[] = "\xE2\x80\xA2";
    char dots[MH_PIN_MAX_DIGITS * (sizeof dot - 1) + 1] = "";
    for (size_t i = 0; kiosk->entered[i]; i++) {
        memcpy(dots + i * (sizeof dot - 1), dot, sizeof dot);
    }
    char *message = describe(kiosk);
    mh_sheet_put(sheet, WIDTH, 60,
                 &(mh_control){.kind = MH_CONTROL_LABEL,
                               .flags = MH_CENTERED | mh_flag_if(!dots[0], MH_QUIET),
                               .name = "entry",
                               .text = dots[0] ? dots : message,
                               .size = dots[0] ? 44 : MH_TEXT_SIZE});
    free(message);
}

void mh_pin_pad_build(mh_wall *wall) {
    static const mh_phrase titles[] = {[MH_KIOSK_ASK_PIN] = N_("Enter the PIN"),
                                       [MH_KIOSK_CHOOSE_PIN] = N_("Choose a PIN"),
                                       [MH_KIOSK_REPEAT_PIN] = N_("Once more")};
    const mh_kiosk *kiosk = mh_kiosk_of(wall);
    size_t length = strlen(kiosk->entered);
    mh_sheet sheet = mh_kiosk_sheet(wall, "pin", titles[kiosk->screen], WIDTH);
    put_entry(kiosk, &sheet);
    for (const char *digit = "123456789"; *digit; digit++) {
        put_digit(&sheet, *digit, must_wait(kiosk));
    }
    put_key(&sheet, MH_KEY_BACKSPACE,
            (mh_control){.flags = mh_flag_if(length == 0, MH_DISABLED),
                         .name = "backspace",
                         .icon = MH_ICON_BACKSPACE});
    put_digit(&sheet, '0', must_wait(kiosk));
    put_key(&sheet, MH_KEY_ENTER,
            (mh_control){.flags = length < MH_PIN_MIN_DIGITS ? MH_DISABLED : MH_STRONG,
                         .name = "enter",
                         .icon = MH_ICON_ENTER});
    mh_sheet_put(&sheet, WIDTH, MH_BUTTON + 4,
                 &(mh_control){.flags = MH_QUIET,
                               .name = "cancel",
                               .text = mh_say(kiosk->pin.hash[0] ? N_("Close") : N_("Quit")),
                               .action = {.tap = tap_key, .value = MH_KEY_ESCAPE}});
    mh_kiosk_place(wall, &sheet);
}
