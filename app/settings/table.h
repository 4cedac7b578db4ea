/* Which settings there are, and how their values are spelled. */
#ifndef MH_SETTINGS_TABLE_H
#define MH_SETTINGS_TABLE_H

#include "base/error.h"

enum {
    MH_SETTING_TOUCH_AUTO,
    MH_SETTING_TOUCH_DRAW,
    MH_SETTING_TOUCH_NAVIGATE,
};

enum {
    MH_SETTING_PAPER_PLAIN,
    MH_SETTING_PAPER_GRID,
    MH_SETTING_PAPER_RULED,
    MH_SETTING_PAPER_DOTTED,
};

enum {
    MH_SETTING_KEYBOARD_LATIN,
    MH_SETTING_KEYBOARD_GREEK,
    MH_SETTING_KEYBOARD_CYRILLIC,
    MH_SETTING_KEYBOARD_ARABIC,
    MH_SETTING_KEYBOARD_HEBREW,
};

enum {
    MH_SETTING_VISIT_ARCHIVE,
    MH_SETTING_VISIT_ERASE,
};

enum {
    MH_SETTING_NAME_SIZE = 64,
    MH_SETTING_PATH_SIZE = 1024,
};

/* Each field has the name of its line. */
typedef struct mh_settings {
    int touch; /* MH_SETTING_TOUCH_* */
    bool palm_erase;
    double palm_size_mm;
    double hand_span_mm;
    bool snap_shapes;
    int paper; /* MH_SETTING_PAPER_* */
    bool dark;
    double interface_scale;
    double screen_width_mm; /* 0: ask the display */
    bool ask_screen_size;
    bool gesture_advice;
    bool table;
    bool low_bar;
    bool fullscreen;
    char monitor[MH_SETTING_NAME_SIZE];    /* empty: wherever the window is */
    int keyboard;                          /* MH_SETTING_KEYBOARD_* */
    char language[MH_SETTING_NAME_SIZE];   /* empty: the system's; never leads out of its folder */
    char microphone[MH_SETTING_PATH_SIZE]; /* empty: the system's default */
    double wipe_seconds;
    double kiosk_monitor;
    double kiosk_idle_seconds; /* 0: never */
    double kiosk_countdown_seconds;
    int kiosk_after_visit; /* MH_SETTING_VISIT_* */
    char kiosk_template[MH_SETTING_PATH_SIZE];
    char kiosk_attract[MH_SETTING_PATH_SIZE];
    double kiosk_keep_days; /* 0: no limit */
    double kiosk_keep_mb;   /* likewise */
    bool kiosk_take_home;
    double kiosk_link_minutes;
    double kiosk_code_seconds;
    char kiosk_wifi_name[MH_SETTING_NAME_SIZE];
    char share_listen[MH_SETTING_PATH_SIZE];
    char share_network[MH_SETTING_NAME_SIZE];
    char share_url[MH_SETTING_PATH_SIZE];
    char share_certificate[MH_SETTING_PATH_SIZE];
    char share_key[MH_SETTING_PATH_SIZE];
    char sessions_folder[MH_SETTING_PATH_SIZE]; /* see mh_settings_sessions_folder() */
} mh_settings;

typedef enum mh_setting_type {
    MH_SETTING_SWITCH,
    MH_SETTING_NUMBER,
    MH_SETTING_CHOICE,
    MH_SETTING_FILE_NAME,
    MH_SETTING_NAME,   /* any short text */
    MH_SETTING_DEVICE, /* its name, which may be as long as a path */
    MH_SETTING_PATH,
    MH_SETTING_ADDRESS, /* kept like a path, and judged when it is used */
} mh_setting_type;

typedef struct mh_setting {
    const char *name;
    size_t offset; /* of its field in mh_settings */
    mh_setting_type type;
    bool or_zero;               /* a number may be 0 as well as in its range */
    double low, high;           /* a number's range */
    const char *unit;           /* may follow a number; or NULL */
    const char *const *choices; /* in the order of their constants, then NULL */
    const char *initial;        /* the default, as spelled in the file */
    const char *comment;
} mh_setting;

extern const mh_setting mh_setting_table[];
extern const size_t mh_setting_count;

/* What an administrator can forbid. These have no line in a user's file. */
typedef enum mh_activity {
    MH_SHARING,
    MH_VOICE_RECORDING,
    MH_INSTALLING_PLUGINS,
    MH_ACTIVITY_COUNT,
} mh_activity;

typedef struct mh_activity_names {
    const char *setting; /* a switch, on unless the administrator turns it off */
    const char *words;
} mh_activity_names;

extern const mh_activity_names mh_activity_table[MH_ACTIVITY_COUNT];

typedef uint32_t mh_forbidden; /* a bit for each activity */

static inline bool mh_is_forbidden(mh_forbidden forbidden, mh_activity activity) {
    return forbidden >> activity & 1;
}

mh_settings mh_settings_defaults(void);

/* Ignores case. NULL if there is none. */
const mh_setting *mh_setting_find(const char *name);
/* Sets the field, or leaves it and says what is allowed. */
bool mh_setting_parse(const mh_setting *setting, const char *value, mh_settings *settings,
                      mh_error *error);
/* The same for a switch that is not in the table. */
bool mh_setting_parse_switch(const char *name, const char *value, bool *is_on, mh_error *error);
/* The field as the file spells it, for free(). */
char *mh_setting_spell(const mh_setting *setting, const mh_settings *settings);
/* To three decimals, and with a point in every locale; for free(). */
char *mh_setting_spell_number(double number);
/* Such as "auto, draw or navigate", for free(). */
char *mh_setting_allowed(const mh_setting *setting);

#endif
