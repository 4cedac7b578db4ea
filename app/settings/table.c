#include "settings/table.h"

#include "base/utf8.h"

#include <math.h>
#include <string.h>

#define FIELD(field) .name = #field, .offset = offsetof(mh_settings, field)
#define CHOICES(...)                                                                               \
    .type = MH_SETTING_CHOICE, .choices = (const char *const[]) {                                  \
        __VA_ARGS__, NULL                                                                          \
    }
#define NUMBER(from, to) .type = MH_SETTING_NUMBER, .low = (from), .high = (to)

const mh_setting mh_setting_table[] = {
    {FIELD(touch), CHOICES("auto", "draw", "navigate"), .initial = "auto",
     .comment = "What fingers do. auto: they draw, and two together move and zoom the board.\n"
                "draw: they only draw. navigate: they move the board, and the pen writes."},
    {FIELD(palm_erase), .type = MH_SETTING_SWITCH, .initial = "on",
     .comment = "Whether a wide contact erases, on panels that measure contacts."},
    {FIELD(palm_size_mm), NUMBER(15, 100), .unit = "mm", .initial = "30",
     .comment = "How wide a contact must be to count as a palm, in millimetres."},
    {FIELD(hand_span_mm), NUMBER(50, 300), .unit = "mm", .initial = "150",
     .comment = "How far apart two fingers of one hand can land, in millimetres."},
    {FIELD(snap_shapes), .type = MH_SETTING_SWITCH, .initial = "on",
     .comment = "Whether holding still at the end of a stroke turns it into a clean shape."},
    {FIELD(paper), CHOICES("plain", "grid", "ruled", "dotted"), .initial = "plain",
     .comment = "The background of new sessions."},
    {FIELD(dark), .type = MH_SETTING_SWITCH, .initial = "off",
     .comment = "Whether new sessions have a dark board."},
    {FIELD(interface_scale), NUMBER(0.5, 3), .initial = "1.0",
     .comment = "Makes palettes and panels larger or smaller."},
    {FIELD(screen_width_mm), NUMBER(100, 20000), .or_zero = true, .unit = "mm", .initial = "0",
     .comment = "The width of the picture in millimetres, for a projector or a display that\n"
                "reports a wrong size. 0 asks the touch screen and the display."},
    {FIELD(ask_screen_size), .type = MH_SETTING_SWITCH, .initial = "on",
     .comment = "Whether to ask how large the screen is, where nothing tells."},
    {FIELD(gesture_advice), .type = MH_SETTING_SWITCH, .initial = "on",
     .comment = "Whether it is yet to be said that Windows 11 takes three fingers for itself."},
    {FIELD(table), .type = MH_SETTING_SWITCH, .initial = "off",
     .comment =
         "Whether the screen lies flat with people all round it, so that palettes can turn."},
    {FIELD(low_bar), .type = MH_SETTING_SWITCH, .initial = "off",
     .comment = "The bar stands at the bottom, for someone who cannot reach the top."},
    {FIELD(fullscreen), .type = MH_SETTING_SWITCH, .initial = "off",
     .comment = "Whether to start in full screen."},
    {FIELD(monitor), .type = MH_SETTING_NAME, .initial = "",
     .comment = "The monitor for the wall, as `manyhands doctor` names it, or only its model or\n"
                "its connector. Empty means wherever the window is."},
    {FIELD(keyboard), CHOICES("latin", "greek", "cyrillic", "arabic", "hebrew"), .initial = "latin",
     .comment = "The layout with which the on-screen keyboard opens."},
    {FIELD(language), .type = MH_SETTING_FILE_NAME, .initial = "",
     .comment = "The interface's language: en, de, es, fr, ja or ru. Empty means the system's.\n"
                "NAME also reads languages/NAME.txt in this folder, whose words come first."},
    {FIELD(microphone), .type = MH_SETTING_DEVICE, .initial = "",
     .comment =
         "The microphone that Record uses, as its panel names it. Empty means the system's."},
    {FIELD(wipe_seconds), NUMBER(2, 300), .unit = "s", .initial = "30",
     .comment = "How long touch stays locked for cleaning."},
    {FIELD(kiosk_monitor), NUMBER(1, 16), .initial = "1",
     .comment = "The monitor that --kiosk fills. 1 is the primary one."},
    {FIELD(kiosk_idle_seconds), NUMBER(1, 86400), .or_zero = true, .unit = "s", .initial = "120",
     .comment = "How long a kiosk is left alone before it counts down to a new board. 0: never."},
    {FIELD(kiosk_countdown_seconds), NUMBER(1, 300), .unit = "s", .initial = "20",
     .comment = "How long that countdown offers to stay."},
    {FIELD(kiosk_after_visit), CHOICES("archive", "erase"), .initial = "archive",
     .comment = "What becomes of a visitor's board. archive: it is kept in kiosk/archive.\n"
                "erase: it is overwritten and deleted."},
    {FIELD(kiosk_template), .type = MH_SETTING_PATH, .initial = "",
     .comment = "A session with which each of a kiosk's boards starts. Empty means blank."},
    {FIELD(kiosk_attract), .type = MH_SETTING_PATH, .initial = "",
     .comment = "A session that a kiosk replays until someone touches it. Empty means none."},
    {FIELD(kiosk_keep_days), NUMBER(1, 36500), .or_zero = true, .unit = "days", .initial = "0",
     .comment = "Boards in kiosk/archive that are older than this are erased. 0 keeps them."},
    {FIELD(kiosk_keep_mb), NUMBER(1, 10000000), .or_zero = true, .unit = "MB", .initial = "0",
     .comment =
         "The oldest boards in kiosk/archive are erased to keep it within this. 0: no limit."},
    {FIELD(kiosk_take_home), .type = MH_SETTING_SWITCH, .initial = "off",
     .comment = "Whether a visitor who has finished gets a QR code for their drawing. The kiosk\n"
                "then listens on the network, as the share_ settings say."},
    {FIELD(kiosk_link_minutes), NUMBER(1, 1440), .unit = "min", .initial = "30",
     .comment = "How long the link in that code works."},
    {FIELD(kiosk_code_seconds), NUMBER(5, 600), .unit = "s", .initial = "60",
     .comment = "How long the code stays on the screen, unless the visitor asks for more time."},
    {FIELD(kiosk_wifi_name), .type = MH_SETTING_NAME, .initial = "",
     .comment = "The Wi-Fi that visitors are told to join before they scan it. May be empty."},
    {FIELD(share_listen), .type = MH_SETTING_ADDRESS, .initial = "0.0.0.0",
     .comment = "Where Share listens: ADDRESS, PORT or ADDRESS:PORT. 0.0.0.0 is every network."},
    {FIELD(share_network), .type = MH_SETTING_NAME, .initial = "",
     .comment =
         "The adapter whose address Share's links name while it is connected, such as Wi-Fi.\n"
         "Empty means the likeliest."},
    {FIELD(share_url), .type = MH_SETTING_ADDRESS, .initial = "",
     .comment = "How Share's links begin, such as https://wall.example.org:8443.\n"
                "Empty means this machine's address."},
    {FIELD(share_certificate), .type = MH_SETTING_PATH, .initial = "",
     .comment = "A PEM file of the certificate with which Share uses TLS. Empty means no TLS."},
    {FIELD(share_key), .type = MH_SETTING_PATH, .initial = "",
     .comment = "A PEM file of that certificate's key, unless it is in the same file."},
    {FIELD(sessions_folder), .type = MH_SETTING_PATH, .initial = "",
     .comment =
         "Where new sessions are made. It may hold ~ and variables, as %USERNAME% or $USER.\n"
         "Empty means the folder sessions in this one."},
};
const size_t mh_setting_count = MH_COUNT(mh_setting_table);

const mh_activity_names mh_activity_table[] = {
    [MH_SHARING] = {"allow_sharing", "sharing"},
    [MH_VOICE_RECORDING] = {"allow_voice_recording", "voice recording"},
    [MH_INSTALLING_PLUGINS] = {"allow_installing_plugins", "users' own plugins"},
};

/* Off and on by turns. */
static const char *const switch_words[] = {"off",  "on", "no", "yes", "false",
                                           "true", "0",  "1",  NULL};

mh_settings mh_settings_defaults(void) {
    mh_settings settings = {0};
    for (size_t i = 0; i < mh_setting_count; i++) {
        mh_setting_parse(&mh_setting_table[i], mh_setting_table[i].initial, &settings, NULL);
    }
    return settings;
}

const mh_setting *mh_setting_find(const char *name) {
    for (size_t i = 0; i < mh_setting_count; i++) {
        if (mh_string_compare_folded(mh_setting_table[i].name, name) == 0) {
            return &mh_setting_table[i];
        }
    }
    return NULL;
}

/* -1 if it is none of them. */
static int index_of(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++) {
        if (mh_string_compare_folded(words[i], word) == 0) {
            return i;
        }
    }
    return -1;
}

/* Not strtod(), which follows the locale. NAN if it is no number. */
static double read_number(const char *text, const char *unit) {
    double digits = 0;
    double divisor = 1;
    bool has_digit = false;
    bool in_fraction = false;
    for (text += *text == '+'; *text; text++) {
        if (*text >= '0' && *text <= '9') {
            digits = digits * 10 + (*text - '0');
            divisor *= in_fraction ? 10 : 1;
            has_digit = true;
        } else if ((*text == '.' || *text == ',') && !in_fraction) {
            in_fraction = true;
        } else {
            break;
        }
    }
    text += strspn(text, " ");
    bool ends_well = !*text || (unit && mh_string_compare_folded(text, unit) == 0);
    return has_digit && ends_well ? digits / divisor : NAN;
}

char *mh_setting_spell_number(double number) {
    double thousandths = round(fabs(number) * 1000);
    if (!(thousandths < HUGE_VAL)) {
        return mh_format("%f", number);
    }
    char *text = mh_format("%s%.0f.%03.0f", number < 0 ? "-" : "", floor(thousandths / 1000),
                           fmod(thousandths, 1000));
    size_t length = strlen(text);
    while (text[length - 1] == '0') {
        length--;
    }
    text[text[length - 1] == '.' ? length - 1 : length] = '\0';
    return text;
}

static bool is_file_name(const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)name[i] < ' ' || strchr("/\\:*?\"<>|", name[i])) {
            return false;
        }
    }
    return length < MH_SETTING_NAME_SIZE && name[0] != '.' && mh_utf8_is_valid(name, length);
}

/* A Windows path pasted with its quotes has had \n, \r and \t read as escapes. */
static bool store_path(const char *value, char *field) {
    static const char controls[] = "\n\r\t";
    char path[MH_SETTING_PATH_SIZE + 2] = "";
    size_t length = 0;
    for (; *value && length < MH_SETTING_PATH_SIZE; value++) {
        const char *control = strchr(controls, *value);
        path[length++] = (char)(control ? '\\' : *value);
        if (control) {
            path[length++] = "nrt"[control - controls];
        }
    }
    if (length < MH_SETTING_PATH_SIZE) {
        memcpy(field, path, length + 1);
    }
    return length < MH_SETTING_PATH_SIZE;
}

static bool store(const mh_setting *setting, const char *value, void *field) {
    if (setting->type == MH_SETTING_NUMBER) {
        double number = read_number(value, setting->unit);
        if (!(number >= setting->low && number <= setting->high) &&
            !(setting->or_zero && number == 0)) {
            return false;
        }
        *(double *)field = number;
    } else if (setting->type == MH_SETTING_ADDRESS && setting->initial[0] && value[0] &&
               !value[strspn(value, "0123456789")]) {
        /* A port alone is one of the default address. */
        char *whole = mh_format("%s:%s", setting->initial, value);
        bool is_stored = store_path(whole, field);
        free(whole);
        return is_stored;
    } else if (setting->type == MH_SETTING_PATH || setting->type == MH_SETTING_ADDRESS) {
        return store_path(value, field);
    } else if (setting->type == MH_SETTING_NAME || setting->type == MH_SETTING_DEVICE) {
        size_t size =
            setting->type == MH_SETTING_NAME ? MH_SETTING_NAME_SIZE : MH_SETTING_PATH_SIZE;
        if (strlen(value) >= size) {
            return false;
        }
        mh_utf8_copy(field, size, value);
    } else if (setting->type == MH_SETTING_FILE_NAME) {
        if (!is_file_name(value)) {
            return false;
        }
        size_t length = strlen(value) - (mh_string_has_ending(value, ".txt") ? strlen(".txt") : 0);
        mh_utf8_copy(field, length + 1, value);
    } else {
        bool is_switch = setting->type == MH_SETTING_SWITCH;
        int index = index_of(is_switch ? switch_words : setting->choices, value);
        if (index < 0) {
            return false;
        }
        if (is_switch) {
            *(bool *)field = index % 2 == 1;
        } else {
            *(int *)field = index;
        }
    }
    return true;
}

static bool parse(const mh_setting *setting, const char *value, void *field, mh_error *error) {
    if (store(setting, value, field)) {
        return true;
    }
    char shown[MH_SETTING_NAME_SIZE];
    mh_utf8_copy(shown, sizeof shown, value);
    char *allowed = mh_setting_allowed(setting);
    mh_error_set(error, "%s cannot be \"%s\"; it takes %s", setting->name, shown, allowed);
    free(allowed);
    return false;
}

bool mh_setting_parse(const mh_setting *setting, const char *value, mh_settings *settings,
                      mh_error *error) {
    return parse(setting, value, (char *)settings + setting->offset, error);
}

bool mh_setting_parse_switch(const char *name, const char *value, bool *is_on, mh_error *error) {
    return parse(&(mh_setting){.name = name, .type = MH_SETTING_SWITCH}, value, is_on, error);
}

char *mh_setting_spell(const mh_setting *setting, const mh_settings *settings) {
    const void *field = (const char *)settings + setting->offset;
    switch (setting->type) {
    case MH_SETTING_SWITCH:
        return mh_string_copy(switch_words[*(const bool *)field]);
    case MH_SETTING_NUMBER:
        return mh_setting_spell_number(*(const double *)field);
    case MH_SETTING_CHOICE:
        return mh_string_copy(setting->choices[*(const int *)field]);
    default:
        return mh_string_copy(field);
    }
}

static char *list_choices(const char *const *choices) {
    char *list = mh_string_copy(choices[0]);
    for (size_t i = 1; choices[i]; i++) {
        char *longer = mh_format("%s%s%s", list, choices[i + 1] ? ", " : " or ", choices[i]);
        free(list);
        list = longer;
    }
    return list;
}

static char *describe_range(const mh_setting *setting) {
    char *low = mh_setting_spell_number(setting->low);
    char *high = mh_setting_spell_number(setting->high);
    char *range =
        mh_format("%sa number from %s to %s", setting->or_zero ? "0, or " : "", low, high);
    free(low);
    free(high);
    return range;
}

char *mh_setting_allowed(const mh_setting *setting) {
    switch (setting->type) {
    case MH_SETTING_SWITCH:
        return mh_string_copy("on or off");
    case MH_SETTING_NUMBER:
        return describe_range(setting);
    case MH_SETTING_CHOICE:
        return list_choices(setting->choices);
    case MH_SETTING_NAME:
        return mh_string_copy("a name of under 64 bytes");
    case MH_SETTING_DEVICE:
        return mh_string_copy("a name of under 1024 bytes");
    case MH_SETTING_ADDRESS:
        return mh_string_copy("an address of under 1024 bytes");
    case MH_SETTING_PATH:
        return mh_string_copy("a path, whole or from this folder, of under 1024 bytes");
    default:
        return mh_string_copy("a short file name without a folder");
    }
}
