/* Tools and commands: what a plugin puts on the palette.
 *
 * An icon is SVG path data (M, L, H, V, C, Q, A and Z, or their relative forms) on a 24 by 24 grid,
 * drawn as a line with round ends. A label is English, and the host translates it: see words.h. */
#ifndef MANYHANDS_TOOL_H
#define MANYHANDS_TOOL_H

#include "contact.h"

#define MH_MAX_CHOICES 8
#define MH_MAX_STATE_BYTES 1048576

typedef struct mh_choice {
    const char *label;
    const char *icon;
} mh_choice;

/* A row of buttons of which each seat has one chosen; at first, the first. */
typedef struct mh_option {
    const mh_choice *choices;
    size_t count;
} mh_option;

enum {
    MH_TOOL_INK_COLORS = 1 << 0,    /* offer colours to write with */
    MH_TOOL_BRIGHT_COLORS = 1 << 1, /* or colours to write on */
    MH_TOOL_WIDTHS = 1 << 2,
    MH_TOOL_HOVERS = 1 << 3,
    MH_TOOL_FOLLOWS_GUIDES = 1 << 4,
    MH_TOOL_ERASES = 1 << 5,  /* the first such tool also gets palms and pens' eraser ends */
    MH_TOOL_SELECTS = 1 << 6, /* the first such tool also gets the barrel and right buttons */
    /* Since ABI 2. A contact at the wall that comes to rest still gets a MOVE about every 50 ms,
     * for a second or so. Judge a hold by their times: a timer also rings while samples are held
     * up. */
    MH_TOOL_TIMES_HOLDS = 1 << 7,
    /* Since ABI 2. A tap begins typing, so a guest's phone opens its keyboard without waiting. */
    MH_TOOL_TYPES = 1 << 8,
    /* Since ABI 2. It leaves nothing on the board, so a guest's phone never sends it late. */
    MH_TOOL_POINTS = 1 << 9,
    /* Since ABI 2. At the wall it is in the palette's drawer, under its label. */
    MH_TOOL_IN_DRAWER = 1 << 10,
    /* Since ABI 2. Guests are not offered it. */
    MH_TOOL_WALL_ONLY = 1 << 11,
};

typedef struct mh_tool {
    uint32_t size;
    uint32_t flags;
    const char *id; /* unique within the plugin */
    const char *label;
    const char *icon;
    const mh_option *options;
    uint32_t option_count; /* at most MH_MAX_OPTIONS */
    uint32_t rank;         /* lower comes earlier on the palette; 0 comes last */
    size_t state_size;     /* of mh_contact.state */
    void (*on_contact)(const mh_host *host, const mh_contact *contact);
} mh_tool;

/* mh_command.flags. With one that names a place it is not on the palette, and needs an icon. */
enum {
    MH_COMMAND_IN_MENU = 1 << 0,
    MH_COMMAND_ON_SELECTION = 1 << 1, /* on its bar, while it has `least` objects that suit */
    MH_COMMAND_OWN_OBJECTS = 1 << 2,  /* only those with this plugin's data suit */
    MH_COMMAND_IN_DRAWER = 1 << 3,    /* among the instruments */
};

typedef struct mh_command {
    uint32_t size;
    uint32_t rank;  /* as a tool's */
    const char *id; /* unique within the plugin */
    const char *label;
    const char *icon;     /* NULL keeps it off the palette */
    const char *shortcut; /* such as "Ctrl+D", "Ctrl+Shift+K" or "Delete"; may be NULL */
    void (*run)(const mh_host *host, const mh_seat *seat);

    /* Since ABI 2; an earlier host puts it on the palette. A shortcut and `manyhands run` reach it
     * whatever is selected. */
    uint32_t flags;
    uint32_t
        kinds; /* that suit, as bits such as 1 << MH_KIND_NOTE; 0: all. Locked objects never do */
    uint32_t least; /* 0: one */
} mh_command;

#endif
