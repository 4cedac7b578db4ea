/* The choice of language, which Settings opens. Each language is named in its own words. */
#include "wall/internal.h"
#include "wall/language.h"

#define WIDTH 470.0
#define ROW_KEY_WIDTH 180.0
#define ICON_GLOBE                                                                                 \
    "M3.5 12a8.5 8.5 0 0 1 17 0 8.5 8.5 0 0 1-17 0h17M12 3.5c-5 4.5-5 12.5 0 17 5-4.5 5-12.5 0-17"

/* Before the catalogues, in the values of actions. */
enum {
    SYSTEM,
    ENGLISH,
    FIRST_CATALOG,
};

static const char *setting_for(size_t index) {
    return index == SYSTEM    ? ""
           : index == ENGLISH ? "en"
                              : mh_phrases_domain()->catalogs.items[index - FIRST_CATALOG].code;
}

static char *header_of(const char *code, const char *name) {
    const mh_catalog *catalog =
        mh_language_code_is_valid(code) ? mh_domain_catalog_for(mh_phrases_domain(), code) : NULL;
    return catalog ? mh_catalog_header(catalog, name) : NULL;
}

/* For free(). */
static char *name_of(const char *setting) {
    char *own = header_of(setting, "X-Language-Name");
    return own ? own
               : mh_string_copy(!setting[0]                       ? _("Same as this computer")
                                : mh_language_is_english(setting) ? "English"
                                                                  : setting);
}

static void tap_language(void *wall, const mh_action *action) {
    mh_wall_language_choose(wall, setting_for(action->value));
    mh_panel_open(wall, action->seat, &mh_settings_panel, NULL);
}

static void put_language(const mh_wall *wall, mh_sheet *sheet, uint32_t owner, size_t index) {
    const char *setting = setting_for(index);
    char *name = name_of(setting);
    char *by_machine = header_of(setting, "X-Machine-Translated");
    mh_sheet_need(sheet, WIDTH);
    mh_sheet_put(
        sheet, WIDTH / 2, MH_BUTTON,
        &(mh_control){
            .kind = MH_CONTROL_KEY,
            .flags = mh_flag_if(mh_string_equals(setting, wall->settings->language), MH_SELECTED),
            .name = setting[0] ? setting : "system",
            .text = name,
            .action = {.tap = tap_language, .seat = owner, .value = index}});
    if (by_machine) {
        mh_languages own = mh_languages_parse(setting);
        char *note = mh_format("%s/note", setting);
        mh_sheet_put(sheet, 12, MH_BUTTON, NULL);
        mh_sheet_put(
            sheet, mh_sheet_room(sheet), MH_BUTTON,
            &(mh_control){
                .kind = MH_CONTROL_LABEL,
                .flags = MH_QUIET,
                .name = note,
                .size = MH_CAPTION_SIZE,
                .text = mh_say_in(NULL, &own, (mh_message){.phrase = N_("Machine-translated")})});
        free(note);
    }
    free(by_machine);
    free(name);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const size_t per_list_page = 8;
    mh_domain_read_all(mh_phrases_domain());
    size_t count = FIRST_CATALOG + mh_phrases_domain()->catalogs.count;
    size_t first = mh_panel_header(wall, sheet, owner, _("Language"), count, per_list_page);
    for (size_t i = first; i < count && i < first + per_list_page; i++) {
        put_language(wall, sheet, owner, i);
    }
}

static const mh_panel_kind panel = {.name = "language", .width = WIDTH, .build = build};

static void tap_row(void *wall, const mh_action *action) {
    mh_panel_open(wall, action->seat, &panel, NULL);
}

void mh_language_panel_put_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const char *setting = wall->settings->language;
    char *name = name_of(setting[0] ? setting : mh_phrases_code(NULL));
    mh_sheet_label(sheet, _("Language"), ROW_KEY_WIDTH);
    mh_sheet_put(sheet, ROW_KEY_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "language",
                               .icon = ICON_GLOBE,
                               .text = name,
                               .action = {.tap = tap_row, .seat = owner}});
    free(name);
}
