#include "ui/keyboard.h"

#include "base/utf8.h"
#include "language/phrases.h"
#include "ui/symbols.h"

#include <string.h>

#define KEY_HEIGHT 48.0
/* Below this width the keys are lower, and the bottom row becomes two. */
#define NARROW_WIDTH 460.0
#define NARROW_KEY_HEIGHT 36.0
enum {
    ROWS = 4
};
enum {
    LETTERS,
    SIGNS,
    ACCENTS
};

/* A key's value is a character, or one of these, or NAMED plus an mh_key. */
enum {
    SHIFT = 0x200000,
    NEXT_SCRIPT,
    SHOW_SIGNS,
    SHOW_ACCENTS,
    NAMED = 0x300000
};

/* Up to 13 keys a row, which keeps each a button wide; the last row shares with two wide keys. */
typedef struct layout {
    const char *plain[ROWS], *shifted[ROWS];
} layout;

#define DIGITS "1234567890"

static const layout scripts[] = {
    {{DIGITS "-", "qwertyuiop'", "asdfghjkl?!", "zxcvbnm,."},
     {DIGITS "_", "QWERTYUIOP\"", "ASDFGHJKL:;", "ZXCVBNM()"}},
    {{"άέήίόύώϊϋ;!", "ςερτυθιοπ-", "ασδφγηξκλ'", "ζχψωβνμ,."},
     {"ΆΈΉΊΌΎΏΪΫ;!", "·ΕΡΤΥΘΙΟΠ-", "ΑΣΔΦΓΗΞΚΛ\"", "ΖΧΨΩΒΝΜ«»"}},
    {{"ёіїєґў-?!,.", "йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю"},
     {"ЁІЇЄҐЎ-?!«»", "ЙЦУКЕНГШЩЗХЪ", "ФЫВАПРОЛДЖЭ", "ЯЧСМИТЬБЮ"}},
    {{"ذأإآ؟!،؛.-", "ضصثقفغعهخحجد", "شسيبلاتنمكط", "ئءؤرىةوزظ"},
     {"١٢٣٤٥٦٧٨٩٠", "ًٌٍَُِّْ", "پچژگکیڤـ", "«»():\"/٪"}},
    {{DIGITS "-", "'קראטוןםפ?", "שדגכעיחלךף,", "זסבהנמצתץ"},
     {DIGITS "_", "ְִֵֶַָֹֻּ", "׳״־₪!:;.\"", "()[]/+=%"}},
};

static const layout signs = {{DIGITS "=", "+-×÷/*%<>^°", "@#&_()[]:;\"", "€$£?!',.\\"},
                             {"½⅓¼¾²³√π∞≈≠", "≤≥±→←↑↓•…–~", "{}|`§©«»„“”", "¥¢₹¿¡µ‰✓✗"}};
static const layout accents = {{"áàâäãåąăæçć", "čďéèêëęěğíì", "îïıłñńňóòôö", "õøœřßśšșş"},
                               {"ÁÀÂÄÃÅĄĂÆÇĆ", "ČĎÉÈÊËĘĚĞÍÌ", "ÎÏİŁÑŃŇÓÒÔÖ", "ÕØŒŘẞŚŠȘŞ"}};
static const char *const last_accents[] = {"țťúùûüůýžźż", "ȚŤÚÙÛÜŮÝŽŹŻ"};

static void put_key(mh_sheet *sheet, double width, mh_action action, uint64_t value,
                    mh_control key) {
    key.kind = MH_CONTROL_KEY;
    /* Done waits for the lift: the keyboard must not vanish from under the finger. */
    key.flags |= mh_flag_if(value != NAMED + MH_KEY_ESCAPE, MH_AT_ONCE);
    key.action = action;
    key.action.value = value;
    mh_sheet_put(sheet, width, sheet->width < NARROW_WIDTH ? NARROW_KEY_HEIGHT : KEY_HEIGHT, &key);
}

static bool is_mark(uint32_t character) {
    return (character >= 0x5B0 && character <= 0x5BD) || (character >= 0x64B && character <= 0x652);
}

static void put_row(mh_sheet *sheet, const char *row, double width, mh_action action) {
    size_t length = strlen(row);
    int count = 0;
    for (size_t offset = 0; offset < length; count++) {
        mh_utf8_next(row, length, &offset);
    }
    for (size_t offset = 0; offset < length;) {
        uint32_t character = mh_utf8_next(row, length, &offset);
        char name[MH_UTF8_MAX + 1];
        mh_utf8_encode(character, name);
        char *text = mh_format("%s%s", is_mark(character) ? "◌" : "", name);
        put_key(sheet, width / count, action, character,
                (mh_control){.name = name, .text = text, .size = mh_min(20, 0.75 * width / count)});
        free(text);
    }
}

static void put_bottom_row(const mh_keyboard *keyboard, mh_sheet *sheet, mh_action action) {
    bool is_split = sheet->width < NARROW_WIDTH;
    double narrow = is_split ? floor(sheet->width / 4) : 48;
    double wide = is_split ? sheet->width - 3 * narrow : 72;
    double layer_key = is_split ? floor(sheet->width / 6) : narrow;
    put_key(sheet, layer_key, action, SHOW_SIGNS,
            (mh_control){.name = "signs",
                         .text = "+%",
                         .flags = mh_flag_if(keyboard->layer == SIGNS, MH_SELECTED)});
    put_key(sheet, layer_key, action, SHOW_ACCENTS,
            (mh_control){.name = "accents",
                         .text = "éñ",
                         .flags = mh_flag_if(keyboard->layer == ACCENTS, MH_SELECTED)});
    put_key(sheet, layer_key, action, NEXT_SCRIPT,
            (mh_control){.name = "script", .icon = MH_ICON_GLOBE});
    put_key(sheet, mh_sheet_room(sheet) - (is_split ? 0 : 3 * narrow + wide), action, ' ',
            (mh_control){.name = "space"});
    put_key(sheet, narrow, action, NAMED + MH_KEY_LEFT,
            (mh_control){.name = "left", .icon = MH_ICON_LEFT, .flags = MH_REPEATS});
    put_key(sheet, narrow, action, NAMED + MH_KEY_RIGHT,
            (mh_control){.name = "right", .icon = MH_ICON_RIGHT, .flags = MH_REPEATS});
    put_key(sheet, narrow, action, NAMED + MH_KEY_ENTER,
            (mh_control){.name = "enter", .icon = MH_ICON_ENTER});
    put_key(sheet, wide, action, NAMED + MH_KEY_ESCAPE,
            (mh_control){.name = "done", .text = _("Done"), .flags = MH_STRONG});
}

void mh_keyboard_build(const mh_keyboard *keyboard, mh_sheet *sheet, mh_action action) {
    double side_key = mh_max(30, sheet->width / 10);
    const layout *keys = keyboard->layer == SIGNS ? &signs
                         : keyboard->layer == ACCENTS
                             ? &accents
                             : &scripts[keyboard->script % MH_COUNT(scripts)];
    const char *const *rows = keyboard->shifted ? keys->shifted : keys->plain;
    if (keyboard->layer == ACCENTS) {
        put_row(sheet, last_accents[keyboard->shifted], sheet->width, action);
    }
    for (size_t row = 0; row + 1 < ROWS; row++) {
        put_row(sheet, rows[row], sheet->width, action);
    }
    put_key(sheet, side_key, action, SHIFT,
            (mh_control){.name = "shift",
                         .icon = MH_ICON_SHIFT,
                         .flags = mh_flag_if(keyboard->shifted, MH_SELECTED)});
    put_row(sheet, rows[ROWS - 1], sheet->width - 2 * side_key, action);
    put_key(sheet, side_key, action, NAMED + MH_KEY_BACKSPACE,
            (mh_control){.name = "backspace", .icon = MH_ICON_BACKSPACE, .flags = MH_REPEATS});
    put_bottom_row(keyboard, sheet, action);
}

mh_keystroke mh_keyboard_press(mh_keyboard *keyboard, uint64_t value) {
    if (value >= NAMED) {
        return (mh_keystroke){.key = (int)(value - NAMED)};
    }
    keyboard->shifted = value == SHIFT && !keyboard->shifted;
    if (value == NEXT_SCRIPT) {
        keyboard->script = (keyboard->script + (keyboard->layer == LETTERS)) % MH_COUNT(scripts);
        keyboard->layer = LETTERS;
    } else if (value == SHOW_SIGNS || value == SHOW_ACCENTS) {
        uint32_t layer = value == SHOW_SIGNS ? SIGNS : ACCENTS;
        keyboard->layer = keyboard->layer == layer ? LETTERS : layer;
    } else if (value < SHIFT && keyboard->layer == ACCENTS) {
        keyboard->layer = LETTERS;
    }
    return (mh_keystroke){.character = value < SHIFT ? (uint32_t)value : 0};
}
