/* The panel of settings. Each change is written to the settings file and takes effect at once. */
#include "wall/internal.h"

#define WIDTH 470.0
#define VALUE_WIDTH 84.0

typedef struct row {
    const char *name;
    mh_phrase label;
    double step; /* 0 for a switch */
} row;

static const row rows[] = {
    {"palm_erase", N_("A flat hand erases"), 0},
    {"palm_size_mm", N_("Size of a flat hand"), 5},
    {"hand_span_mm", N_("Span of one hand"), 10},
    {"snap_shapes", N_("Hold still to snap a shape"), 0},
    {"interface_scale", N_("Size of the palettes"), 0.125},
    {"screen_width_mm", N_("Width of this screen"), 20},
    {"table", N_("This screen is a table"), 0},
    {"fullscreen", N_("Full screen"), 0},
};

static bool is_named(const row *it, const char *name) {
    return mh_string_equals(it->name, name);
}

static const void *field_of(const mh_wall *wall, const row *it) {
    return (const char *)wall->settings + mh_setting_find(it->name)->offset;
}

static bool is_on(const mh_wall *wall, const row *it) {
    return is_named(it, "fullscreen") ? mh_window_is_fullscreen(wall->window)
                                      : *(const bool *)field_of(wall, it);
}

static double number_of(const mh_wall *wall, const row *it) {
    return is_named(it, "screen_width_mm")
               ? round(wall->metrics.monitor.x / wall->metrics.pixels_per_mm)
               : *(const double *)field_of(wall, it);
}

static void tap_switch(void *context, const mh_action *action) {
    mh_wall *wall = context;
    const row *it = &rows[action->value];
    bool on = !is_on(wall, it);
    if (is_named(it, "fullscreen")) {
        mh_window_set_fullscreen(wall->window, on);
    }
    mh_preferences_set(wall, it->name, on ? "on" : "off");
}

static void step_number(mh_wall *wall, const row *it, double steps) {
    const mh_setting *setting = mh_setting_find(it->name);
    double value = (round(number_of(wall, it) / it->step) + steps) * it->step;
    mh_preferences_set_number(wall, it->name, mh_clamp(value, setting->low, setting->high));
}

static void tap_less(void *wall, const mh_action *action) {
    step_number(wall, &rows[action->value], -1);
}

static void tap_more(void *wall, const mh_action *action) {
    step_number(wall, &rows[action->value], 1);
}

static void put_step_button(mh_sheet *sheet, size_t index, bool more, bool at_limit) {
    char *name = mh_format("%s/%s", rows[index].name, more ? "more" : "less");
    /* The interface's size moves the button from under the finger, so that one must not repeat. */
    uint32_t repeats =
        mh_flag_if(!is_named(&rows[index], "interface_scale"), MH_AT_ONCE | MH_REPEATS);
    mh_sheet_put(sheet, MH_BUTTON, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .flags = repeats | mh_flag_if(at_limit, MH_DISABLED),
                               .name = name,
                               .icon = more ? MH_ICON_PLUS : MH_ICON_MINUS,
                               .action = {.tap = more ? tap_more : tap_less, .value = index}});
    free(name);
}

static void put_stepper(const mh_wall *wall, mh_sheet *sheet, size_t index) {
    const row *it = &rows[index];
    const mh_setting *setting = mh_setting_find(it->name);
    double value = number_of(wall, it);
    bool is_share = is_named(it, "interface_scale");
    char *number = mh_format("%.0f%s", is_share ? value * 100 : value, is_share ? "%" : "");
    char *text = is_share ? mh_string_copy(number) : mh_say_with(N_("{} mm"), number);
    mh_sheet_label(sheet, mh_say(it->label), 2 * MH_BUTTON + VALUE_WIDTH);
    put_step_button(sheet, index, false, value <= setting->low);
    mh_sheet_put(sheet, VALUE_WIDTH, MH_BUTTON, &(mh_control){.name = it->name, .text = text});
    put_step_button(sheet, index, true, value >= setting->high);
    free(text);
    free(number);
}

static void put_switch(const mh_wall *wall, mh_sheet *sheet, size_t index) {
    mh_sheet_switch(sheet, rows[index].name, mh_say(rows[index].label), is_on(wall, &rows[index]),
                    (mh_action){.tap = tap_switch, .value = index});
}

/* Also of those that the panel does not show. */
static bool is_any_locked(const mh_wall *wall) {
    bool is_locked = false;
    for (size_t i = 0; i < mh_setting_count; i++) {
        is_locked |= mh_settings_is_locked(wall->settings_file, mh_setting_table[i].name);
    }
    return is_locked;
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel_header(wall, sheet, owner, _("Settings"), 0, 1);
    size_t first = mh_lock_begin(sheet);
    mh_fingers_put_setting(wall, sheet);
    bool has_locks = mh_lock_end(wall, sheet, first, "touch");
    for (size_t i = 0; i < MH_COUNT(rows); i++) {
        first = mh_lock_begin(sheet);
        (rows[i].step > 0 ? put_stepper : put_switch)(wall, sheet, i);
        has_locks |= mh_lock_end(wall, sheet, first, rows[i].name);
    }
    first = mh_lock_begin(sheet);
    mh_language_panel_put_row(wall, sheet, owner);
    has_locks |= mh_lock_end(wall, sheet, first, "language");
    first = mh_lock_begin(sheet);
    mh_monitors_put(wall, sheet);
    has_locks |= mh_lock_end(wall, sheet, first, "monitor");
    mh_sheet_rule(sheet);
    if (has_locks) {
        mh_sheet_named_paragraph(
            sheet, "locked", _("Those with a padlock are set by this computer's administrator."),
            MH_QUIET, MH_CAPTION_SIZE);
    }
    bool locks_any = is_any_locked(wall);
    char *where =
        mh_say_with(locks_any ? N_("What the administrator has not locked can be changed in {}")
                              : N_("These and more are in {}"),
                    mh_settings_path(wall->settings_file));
    mh_sheet_named_paragraph(sheet, locks_any ? "unlocked" : NULL, where, MH_QUIET,
                             MH_CAPTION_SIZE);
    free(where);
}

const mh_panel_kind mh_settings_panel = {.name = "settings", .width = WIDTH, .build = build};
