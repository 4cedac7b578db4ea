/* The plugins that a wall has loaded, and the host that serves them. Main thread only. */
#ifndef MH_HOST_PLUGINS_H
#define MH_HOST_PLUGINS_H

#include "base/error.h"
#include "board/editor.h"
#include "language/language.h"

#include <manyhands/plugin.h>

typedef struct mh_plugins mh_plugins;
typedef struct mh_loaded_plugin mh_loaded_plugin;

/* `key` is "PLUGIN/ID". The description has every field of this version of the SDK. */
typedef struct mh_loaded_tool {
    mh_tool tool;
    char *key;
    mh_loaded_plugin *plugin;
    uint32_t index; /* among its plugin's */
} mh_loaded_tool;

typedef struct mh_loaded_command {
    mh_command command;
    char *key;
    mh_loaded_plugin *plugin;
    uint32_t index; /* among its plugin's */
} mh_loaded_command;

/* Both in the palette's order. */
typedef MH_ARRAY(const mh_loaded_tool *) mh_tool_list;
typedef MH_ARRAY(const mh_loaded_command *) mh_command_list;

/* What the host needs of the wall. `caller` is the seat for which the plugin is working, whose view
 * and rights it gets; 0 stands for the wall itself. */
typedef struct mh_wall_services {
    void *context;
    mh_view (*view)(void *context, uint32_t caller);
    /* As `tool` sees it; as its own tool does if that is NULL. False if the seat is not open. */
    bool (*seat)(void *context, uint32_t number, const mh_loaded_tool *tool, mh_seat *seat);
    mh_id (*author)(void *context, uint32_t seat);
    /* The other way round; 0 if no seat here has that author. May be NULL. */
    uint32_t (*seat_of)(void *context, mh_id author);
    /* Both may be NULL. The first gives the open seat with the next higher number, or 0. */
    uint32_t (*next_seat)(void *context, uint32_t after);
    const char *(*seat_name)(void *context, uint32_t seat);
    /* Of an open seat; NULL for one that reads the wall's. May be NULL. */
    const mh_languages *(*languages)(void *context, uint32_t seat);
    /* The part of the board on that seat's screen that palettes leave free. May be NULL. */
    mh_rect (*free_area)(void *context, uint32_t seat);
    /* False where there is no display. May be NULL. */
    bool (*show_page)(void *context, mh_id page);
    /* The extent that a text's words need. */
    mh_vec2 (*measure_text)(void *context, const mh_object *text);
    bool (*edit_text)(void *context, uint32_t seat, mh_handle step, mh_id object, mh_vec2 caret);
    /* May be NULL. */
    void (*copy)(void *context, uint32_t caller, const mh_nodes *nodes);
    const char *(*setting)(void *context, const char *plugin, const char *key);
    bool (*set_setting)(void *context, uint32_t caller, const char *plugin, const char *key,
                        const char *value);
    /* May be NULL. */
    void (*clip_failed)(void *context, const char *cause);
    /* Overlays look different in this part of the board. May be NULL. */
    void (*damage)(void *context, mh_rect area);
    /* These two may be NULL, which allows all. `is_attempt` says that a refusal stops a change. */
    bool (*may_see)(void *context, uint32_t caller, mh_id page);
    bool (*may_change)(void *context, uint32_t seat, const mh_node *node, bool is_attempt);
    /* May be NULL. Can put other tables in a plugin's host before it starts. */
    void (*adapt_host)(mh_host *host);
    /* May be NULL. Can change an event before plugins get it, or with false hold it back. */
    bool (*adapt_event)(mh_event *event);
    /* Called on another thread when a child needs a tick. May be NULL. */
    void (*wake)(void *wake_context);
    void *wake_context;
    const char *child_program; /* NULL: this one */
} mh_wall_services;

/* Appends the paths of the plugins that come with the program. */
void mh_plugins_find_builtin(mh_strings *paths);
bool mh_plugin_is_builtin(const char *path);

typedef struct mh_plugin_facts {
    char id[65], version[65], name[257];
    uint32_t abi;
} mh_plugin_facts;

/* Loads a plugin without starting it. */
bool mh_plugin_inspect(const char *path, mh_plugin_facts *facts, mh_error *error);

mh_plugins *mh_plugins_create(mh_editor *editor, const mh_wall_services *services);
/* Contacts still going are ended. Children get a moment to finish, and are then killed. */
void mh_plugins_destroy(mh_plugins *plugins);
bool mh_plugins_load(mh_plugins *plugins, const char *path, mh_error *error);
/* Loads `file`, which messages and the supervisor know as `path`. NULL on failure. */
mh_loaded_plugin *mh_plugins_load_as(mh_plugins *plugins, const char *file, const char *path,
                                     mh_error *error);
/* The same in a child process, which is not waited for. Its tools appear in a later tick, or else
 * it fails. */
mh_loaded_plugin *mh_plugins_start_child(mh_plugins *plugins, const char *file, const char *path);

/* For a debugger: has this process load every plugin itself from now on. Those who load ask. */
void mh_plugins_keep_inside(void);
bool mh_plugins_run_inside(void);

typedef enum mh_plugin_fault {
    MH_FAULT_NONE,
    MH_FAULT_REFUSED, /* it could not be loaded or would not start; the cause is a whole message */
    MH_FAULT_CRASH,   /* for this and the rest, the cause follows its name: "stopped responding" */
    MH_FAULT_HANG,
    MH_FAULT_MEMORY,
} mh_plugin_fault;

/* A child that has been ended. Its steps are closed, and what it made stays. */
typedef struct mh_plugin_failure {
    const mh_loaded_plugin *plugin; /* has been freed, and only tells which it was */
    mh_plugin_fault fault;
    char name[257];
    mh_error cause;
} mh_plugin_failure;

/* Take all after each tick or settling, before any plugin is loaded or unloaded. */
bool mh_plugins_take_failure(mh_plugins *plugins, mh_plugin_failure *failure);
/* Serves the children until none has anything left to do, which is returned, or the time is up. */
bool mh_plugins_settle(mh_plugins *plugins, double timeout_ms);
/* Whether a child has yet to finish with a contact, button or command of this seat's. */
bool mh_plugins_work_for(const mh_plugins *plugins, uint32_t seat);
/* Whether a child has yet to end a step that the seat is done with, so that undo would miss it. */
bool mh_plugins_are_ending_step(const mh_plugins *plugins, uint32_t seat);
/* Whether a child has failed with such work undone, since this was last asked. */
bool mh_plugins_take_lost_work(mh_plugins *plugins, uint32_t seat);
/* Takes back the steps of the seat's contacts that are still open, so that nothing more is written
 * in them. */
void mh_plugins_cancel_work(mh_plugins *plugins, uint32_t seat);

/* Its contacts are ended, and what it made stays. Not from inside a callback. */
void mh_plugins_unload(mh_plugins *plugins, mh_loaded_plugin *plugin);
/* False while its child is still loading it. */
bool mh_plugin_has_started(const mh_loaded_plugin *plugin);
bool mh_plugins_runs(const mh_plugins *plugins, const char *id);
/* How many steps plugins have open, their contacts' among them. */
size_t mh_plugins_open_steps(const mh_plugins *plugins);
/* Whether it has one open that it began itself. */
bool mh_plugin_has_open_step(const mh_loaded_plugin *plugin);
/* From now on, the steps that a plugin has open when it fails or stops are taken back. */
void mh_plugins_cancel_unfinished_steps(mh_plugins *plugins);
/* Ends a child at once, with no failure to take. One inside this process is unloaded. */
void mh_plugins_kill(mh_plugins *plugins, mh_loaded_plugin *plugin);

const mh_tool_list *mh_plugins_tools(const mh_plugins *plugins);
const mh_command_list *mh_plugins_commands(const mh_plugins *plugins);
/* NULL if there is none. */
const mh_loaded_tool *mh_plugins_tool_named(const mh_plugins *plugins, const char *key);
/* The first with all of the MH_TOOL_* `flags`, or NULL. */
const mh_loaded_tool *mh_plugins_tool_with(const mh_plugins *plugins, uint32_t flags);

/* The first that claims the shortcut, or NULL. */
const mh_loaded_command *mh_plugins_command_for_keys(const mh_plugins *plugins, const char *keys);
/* Whether it would be on the bar of that selection. */
bool mh_command_is_offered(const mh_plugins *plugins, const mh_loaded_command *command,
                           mh_id_list objects);

#define MH_COMMAND_PLACES (MH_COMMAND_IN_MENU | MH_COMMAND_ON_SELECTION | MH_COMMAND_IN_DRAWER)

static inline bool mh_command_is_on_palette(const mh_command *command) {
    return command->icon && !(command->flags & MH_COMMAND_PLACES);
}

/* Empty unless that overlay shows a selection. */
mh_id_list mh_plugins_shown_selection(const mh_plugins *plugins, mh_handle overlay);
/* As mh_wall_api.select does. */
void mh_plugins_select(mh_plugins *plugins, uint32_t seat, mh_id_list objects);
void mh_plugins_run(mh_plugins *plugins, const mh_loaded_command *command, uint32_t seat);
/* Tells every plugin. The host itself sends the events of contacts, steps, objects, pages and
 * selections. */
void mh_plugins_announce(mh_plugins *plugins, const mh_event *event);
/* Has them hear of it when they are ready for more. */
void mh_plugins_note_seat_view(mh_plugins *plugins, uint32_t seat);

/* Rings the timers that are due, reports changed objects, and serves the children for a moment. */
void mh_plugins_tick(mh_plugins *plugins);
/* The session time at which the next tick is needed; HUGE_VAL if none is. */
double mh_plugins_deadline(const mh_plugins *plugins);

#endif
