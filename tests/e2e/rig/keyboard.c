#include "rig/keyboard.h"

#include "base/utf8.h"
#include "rig/fail.h"
#include "rig/scratch.h"
#include "rig/wait.h"
#include "rig/xserver.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <string.h>

static void set_key(KeyCode key, bool pressed) {
    /* GLFW takes two presses of a key in one millisecond for an input method's echo. */
    sleep_ms(1);
    XTestFakeKeyEvent(xserver_connection(), key, pressed, CurrentTime);
    XSync(xserver_connection(), False);
}

static KeyCode key_named(const char *name) {
    static const char *const aliases[][2] = {
        {"ctrl", "Control_L"}, {"shift", "Shift_L"}, {"alt", "Alt_L"}};
    for (size_t i = 0; i < MH_COUNT(aliases); i++) {
        if (mh_string_equals(name, aliases[i][0])) {
            name = aliases[i][1];
        }
    }
    KeySym symbol = XStringToKeysym(name);
    KeyCode key = symbol == NoSymbol ? 0 : XKeysymToKeycode(xserver_connection(), symbol);
    RIG_REQUIRE(key, "there is no key \"%s\"", name);
    return key;
}

void key_down(const char *name) {
    set_key(key_named(name), true);
}

void key_up(const char *name) {
    set_key(key_named(name), false);
}

void key_press(const char *chord) {
    MH_ARRAY(KeyCode) held = {0};
    char *rest = scratch_keep(mh_string_copy(chord));
    while (rest) {
        MH_PUSH(&held, key_named(strsep(&rest, "+")));
        set_key(MH_LAST(&held), true);
    }
    while (held.count > 0) {
        set_key(held.items[--held.count], false);
    }
    MH_RELEASE(&held);
}

static KeySym symbol_on(KeyCode key, int level) {
    return XkbKeycodeToKeysym(xserver_connection(), key, 0, level);
}

/* Takes unused keys in turn: a program reads the layout only when it gets to the key's event. */
static KeyCode lend_key(KeySym symbol) {
    static MH_ARRAY(KeyCode) unused;
    static size_t turn;
    if (turn == 0) {
        for (int key = 9; key <= 255; key++) {
            if (symbol_on((KeyCode)key, 0) == NoSymbol && symbol_on((KeyCode)key, 1) == NoSymbol) {
                MH_PUSH(&unused, (KeyCode)key);
            }
        }
    }
    RIG_REQUIRE(unused.count > 0, "the keyboard has no unused key");
    KeyCode key = unused.items[turn++ % unused.count];
    XChangeKeyboardMapping(xserver_connection(), key, 2, (KeySym[]){symbol, symbol}, 1);
    return key;
}

static void type_character(uint32_t character) {
    /* Latin-1 symbols are their own code; the rest of Unicode has a range of its own. */
    KeySym symbol = character < 0x100 ? character : 0x1000000 + character;
    symbol = character == '\n' ? XK_Return : symbol;
    KeyCode key =
        character < 0x80 ? XKeysymToKeycode(xserver_connection(), symbol) : lend_key(symbol);
    RIG_REQUIRE(key, "cannot type U+%04X", character);
    bool shifted = character < 0x80 && symbol_on(key, 0) != symbol;
    if (shifted) {
        key_down("shift");
    }
    set_key(key, true);
    set_key(key, false);
    if (shifted) {
        key_up("shift");
    }
}

void key_type(const char *text) {
    size_t length = strlen(text);
    for (size_t offset = 0; offset < length;) {
        type_character(mh_utf8_next(text, length, &offset));
    }
}
