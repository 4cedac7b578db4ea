/* Whether people can get at a plugin's commands, beside the built-in ones as on a wall. */
#include "input/shortcuts.h"
#include "plugin_check/internal.h"

#include <string.h>

static bool check_shortcut(const mh_plugins *plugins, const mh_loaded_command *it) {
    const char *keys = it->command.shortcut;
    mh_key_event event;
    if (!mh_shortcut_parse(keys, &event)) {
        mh_plugin_check_report(
            "the shortcut \"%s\" of %s does not parse. Write any of Ctrl+, Alt+ and Shift+, in "
            "that order, and then one character or Escape, Enter, Tab, Backspace, Delete, Left, "
            "Right, Up, Down, PageUp, PageDown, Home, End or F11",
            keys, it->key);
        return false;
    }
    const mh_shortcut *own = mh_shortcut_find(keys);
    bool is_walls = mh_key_chooses_tool(&event) || (own && !own->yields);
    const mh_loaded_command *first = mh_plugins_command_for_keys(plugins, keys);
    if (is_walls || first != it) {
        mh_plugin_check_report("the shortcut \"%s\" of %s never reaches it: %s takes those keys",
                               keys, it->key, is_walls ? "the wall" : first->key);
    }
    return !is_walls && first == it;
}

static bool has_button(const mh_command *command) {
    const uint32_t all_kinds = (2U << MH_KIND_IMAGE) - (1U << MH_KIND_STROKE);
    bool suits_any = !command->kinds || command->kinds & all_kinds;
    return mh_command_is_on_palette(command) ||
           command->flags & (MH_COMMAND_IN_MENU | MH_COMMAND_IN_DRAWER) ||
           (command->flags & MH_COMMAND_ON_SELECTION && suits_any);
}

static void check_command(const mh_plugins *plugins, const mh_loaded_command *it) {
    bool has_keys = mh_string_if_given(it->command.shortcut) && check_shortcut(plugins, it);
    if (!has_keys && !has_button(&it->command)) {
        mh_plugin_check_report("%s can be reached nowhere on the wall. %s", it->key,
                               it->command.icon
                                   ? "Its `kinds` must be bits, such as 1 << MH_KIND_NOTE"
                                   : "Give it an icon, or a shortcut that works");
    }
}

void mh_plugin_check_reach(const char *library, const char *id) {
    mh_plugin_check_announce("reading the description");
    mh_fixture *fixture = mh_fixture_open(MH_ABI_VERSION);
    mh_strings builtin = {0};
    mh_plugins_find_builtin(&builtin);
    MH_EACH (char *, path, &builtin) {
        mh_plugins_load(fixture->plugins, *path, NULL);
    }
    /* This fails if it is one of those. */
    mh_plugins_load(fixture->plugins, library, NULL);
    MH_EACH (const mh_loaded_command *const, each, mh_plugins_commands(fixture->plugins)) {
        if (mh_string_starts_with((*each)->key, id) && (*each)->key[strlen(id)] == '/') {
            check_command(fixture->plugins, *each);
        }
    }
    mh_strings_release(&builtin);
    mh_fixture_close(fixture);
}
