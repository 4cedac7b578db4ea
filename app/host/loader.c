/* Loading a plugin's library and checking what it says of itself. */
#include "base/utf8.h"
#include "host/internal.h"
#include "host/watch.h"
#include "platform/files.h"
#include "platform/folders.h"

#include <string.h>

enum {
    MAX_ID = 64,
    MAX_LABEL = 256,
    MAX_ICON = 8192,
    MAX_PER_PLUGIN = 32,
    MAX_STRUCT = 4096
};

static bool size_is_credible(const void *sized) {
    return sized && *(const uint32_t *)sized >= 2 * sizeof(uint32_t) &&
           *(const uint32_t *)sized <= MAX_STRUCT;
}

bool mh_sized_read(void *ours, size_t size, const void *theirs) {
    if (!size_is_credible(theirs)) {
        return false;
    }
    uint32_t given = *(const uint32_t *)theirs;
    memset(ours, 0, size);
    memcpy(ours, theirs, given < size ? given : size);
    *(uint32_t *)ours = (uint32_t)size;
    return true;
}

bool mh_sized_write(void *theirs, const void *ours, size_t size) {
    if (!size_is_credible(theirs)) {
        return false;
    }
    uint32_t given = *(const uint32_t *)theirs;
    memcpy(theirs, ours, given < size ? given : size);
    *(uint32_t *)theirs = given;
    return true;
}

bool mh_text_is_valid(const char *text, size_t limit) {
    size_t length = 0;
    while (text && length <= limit && text[length]) {
        length++;
    }
    return text && length <= limit && mh_utf8_is_valid(text, length);
}

bool mh_choice_is_valid(const mh_choice *choice) {
    return mh_text_is_valid(choice->label, MAX_LABEL) && mh_text_is_valid(choice->icon, MAX_ICON);
}

static bool id_is_valid(const char *id) {
    return mh_text_is_valid(id, MAX_ID) && id[0] && id[0] != '.' &&
           id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789-_.")] == '\0';
}

static bool options_are_valid(const mh_tool *tool) {
    if (tool->option_count > MH_MAX_OPTIONS || (tool->option_count && !tool->options)) {
        return false;
    }
    for (size_t i = 0; i < tool->option_count; i++) {
        const mh_option *option = &tool->options[i];
        if (!option->choices || option->count == 0 || option->count > MH_MAX_CHOICES) {
            return false;
        }
        for (size_t k = 0; k < option->count; k++) {
            if (!mh_choice_is_valid(&option->choices[k])) {
                return false;
            }
        }
    }
    return true;
}

static bool read_tools(mh_loaded_plugin *plugin, mh_error *error) {
    const mh_tool *const *tools = plugin->description.tools;
    for (size_t i = 0; tools && tools[i]; i++) {
        mh_tool tool;
        if (i == MAX_PER_PLUGIN) {
            return MH_FAIL(error, "it has more than %d tools, or its list lacks the NULL",
                           MAX_PER_PLUGIN);
        }
        if (!mh_sized_read(&tool, sizeof tool, tools[i]) || !id_is_valid(tool.id) ||
            !mh_choice_is_valid(&(mh_choice){tool.label, tool.icon}) || !tool.on_contact) {
            return MH_FAIL(error, "its tool %zu lacks a size, id, label, icon or on_contact",
                           i + 1);
        }
        if (!options_are_valid(&tool) || tool.state_size > MH_MAX_STATE_BYTES) {
            return MH_FAIL(error, "its tool \"%s\" has bad options or too large a state", tool.id);
        }
        MH_PUSH(&plugin->tools,
                (mh_loaded_tool){tool, mh_format("%s/%s", plugin->description.id, tool.id), plugin,
                                 (uint32_t)i});
    }
    return true;
}

static bool read_commands(mh_loaded_plugin *plugin, mh_error *error) {
    const mh_command *const *commands = plugin->description.commands;
    for (size_t i = 0; commands && commands[i]; i++) {
        mh_command command;
        if (i == MAX_PER_PLUGIN) {
            return MH_FAIL(error, "it has more than %d commands, or its list lacks the NULL",
                           MAX_PER_PLUGIN);
        }
        if (!mh_sized_read(&command, sizeof command, commands[i]) || !id_is_valid(command.id) ||
            !mh_choice_is_valid(&(mh_choice){command.label, command.icon ? command.icon : ""}) ||
            (command.shortcut && !mh_text_is_valid(command.shortcut, MAX_ID)) || !command.run) {
            return MH_FAIL(error, "its command %zu lacks a size, id, label or run", i + 1);
        }
        if (!command.icon && command.flags & MH_COMMAND_PLACES) {
            return MH_FAIL(error,
                           "its command \"%s\" needs an icon to be in the menu, in the drawer or "
                           "on a selection's bar",
                           command.id);
        }
        MH_PUSH(&plugin->commands,
                (mh_loaded_command){command, mh_format("%s/%s", plugin->description.id, command.id),
                                    plugin, (uint32_t)i});
    }
    return true;
}

static bool endings_are_valid(const char *endings) {
    return mh_text_is_valid(endings, MAX_LABEL) && endings[0] && endings[0] != ' ' &&
           endings[strspn(endings, "abcdefghijklmnopqrstuvwxyz0123456789-_. ")] == '\0';
}

static bool read_formats(mh_loaded_plugin *plugin, mh_error *error) {
    const mh_file_format *const *formats = plugin->description.formats;
    for (size_t i = 0; formats && formats[i]; i++) {
        mh_file_format format;
        if (i == MAX_PER_PLUGIN) {
            return MH_FAIL(error, "it has more than %d formats, or its list lacks the NULL",
                           MAX_PER_PLUGIN);
        }
        if (!mh_sized_read(&format, sizeof format, formats[i]) || !id_is_valid(format.id) ||
            !mh_choice_is_valid(&(mh_choice){format.label, format.icon ? format.icon : ""}) ||
            !endings_are_valid(format.endings)) {
            return MH_FAIL(error, "its format %zu lacks a size, id, label or endings", i + 1);
        }
        if (!format.recognise != !format.read || (!format.read && !format.write)) {
            return MH_FAIL(error, "its format \"%s\" needs write, or both recognise and read",
                           format.id);
        }
        MH_PUSH(&plugin->formats, format);
    }
    return true;
}

bool mh_plugin_describe(mh_loaded_plugin *plugin, const mh_plugin *given, mh_error *error) {
    mh_plugin *description = &plugin->description;
    if (!mh_sized_read(description, sizeof *description, given) || description->abi == 0) {
        return MH_FAIL(error, "its description lacks `size` or `abi`");
    }
    if (description->abi > MH_ABI_VERSION) {
        return MH_FAIL(error, "it needs plugin ABI %u and this Manyhands has %d; update Manyhands",
                       description->abi, MH_ABI_VERSION);
    }
    if (!id_is_valid(description->id)) {
        return MH_FAIL(error, "its id must be 1 to %d of a-z, 0-9, '-', '_' and '.'", MAX_ID);
    }
    if (!mh_text_is_valid(description->name, MAX_LABEL) ||
        !mh_text_is_valid(description->version, MAX_ID)) {
        return MH_FAIL(error, "it lacks a name or a version");
    }
    if (description->state_size > MH_MAX_STATE_BYTES) {
        return MH_FAIL(error, "its state is larger than %d bytes", MH_MAX_STATE_BYTES);
    }
    return read_tools(plugin, error) && read_commands(plugin, error) && read_formats(plugin, error);
}

static bool read_description(mh_loaded_plugin *plugin, mh_error *error) {
    const mh_plugin *(*entry)(void) =
        (const mh_plugin *(*)(void))mh_library_find(plugin->library, "manyhands_plugin");
    return entry ? mh_plugin_describe(plugin, entry(), error)
                 : MH_FAIL(error, "it does not export manyhands_plugin()");
}

mh_loaded_plugin *mh_plugin_open(const char *file, const char *path, mh_error *error) {
    mh_loaded_plugin *plugin = MH_NEW(mh_loaded_plugin);
    plugin->path = mh_string_copy(path);
    plugin->seconds_allowed = mh_plugin_is_builtin(path) ? MH_LONG_HANG_SECONDS : MH_HANG_SECONDS;
    char *absolute = mh_path_absolute(file);
    plugin->folder = mh_path_parent(absolute);
    mh_watch_enter(path, MH_LONG_HANG_SECONDS);
    plugin->library = mh_library_open(absolute, error);
    mh_watch_leave();
    if (!plugin->library) {
        mh_error_replace(error, absolute, path);
    }
    free(absolute);
    mh_error cause;
    mh_watch_enter(path, plugin->seconds_allowed);
    bool is_sound = plugin->library && read_description(plugin, &cause);
    mh_watch_leave();
    if (is_sound) {
        mh_words_locate(plugin);
        return plugin;
    }
    if (plugin->library) {
        mh_error_set(error, "cannot load the plugin %s: %s", path, cause.message);
    }
    mh_plugin_close(plugin);
    return NULL;
}

void mh_plugin_close(mh_loaded_plugin *plugin) {
    MH_EACH (mh_loaded_tool, tool, &plugin->tools) {
        free(tool->key);
    }
    MH_EACH (mh_loaded_command, command, &plugin->commands) {
        free(command->key);
    }
    MH_RELEASE(&plugin->tools);
    MH_RELEASE(&plugin->commands);
    MH_RELEASE(&plugin->formats);
    MH_RELEASE(&plugin->moved.seats);
    if (plugin->library) {
        mh_watch_enter(plugin->path, plugin->seconds_allowed);
        mh_library_close(plugin->library);
        mh_watch_leave();
    }
    mh_domain_release(&plugin->domain);
    mh_map_release(&plugin->rung, NULL);
    free(plugin->path);
    free(plugin->folder);
    free(plugin->host.state);
    free(plugin);
}

bool mh_plugin_inspect(const char *path, mh_plugin_facts *facts, mh_error *error) {
    mh_loaded_plugin *plugin = mh_plugin_open(path, path, error);
    if (!plugin) {
        return false;
    }
    mh_utf8_copy(facts->id, sizeof facts->id, plugin->description.id);
    mh_utf8_copy(facts->version, sizeof facts->version, plugin->description.version);
    mh_utf8_copy(facts->name, sizeof facts->name, plugin->description.name);
    facts->abi = plugin->description.abi;
    mh_plugin_close(plugin);
    return true;
}

void mh_plugins_find_builtin(mh_strings *paths) {
    char *folder = mh_path_in_installation(MH_PLUGIN_DIR);
    mh_folder_find(folder, mh_library_ending, paths);
    free(folder);
}

bool mh_plugin_is_builtin(const char *path) {
    char *folder = mh_path_in_installation(MH_PLUGIN_DIR);
    char *parent = mh_path_parent(path);
    bool is_there = mh_string_equals(parent, folder);
    free(parent);
    free(folder);
    return is_there;
}
