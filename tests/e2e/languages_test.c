/* The wall in each shipped language. It leaves screenshots where it is started. */
#include "plugging.h"

#include <string.h>

#define SETTINGS "share_listen = 127.0.0.1\n"

static const struct {
    const char *code, *settings;
} languages[] = {{"de", "Einstellungen"},
                 {"es", "Ajustes"},
                 {"fr", "Réglages"},
                 {"ja", "設定"},
                 {"ru", "Настройки"}};

/* A tap, and a control that it brings. */
static const char *const walk[][2] = {
    {"start/people", "seat1.add_people"}, {"seat1/drawer", "seat1.drawer"},
    {"bar/pages", "bar.pages"},           {"bar.pages/paper", "bar.pages/isometric"},
    {"bar/library", "bar.library"},       {"bar/share", "bar.share/link"},
    {"bar.share/class", "bar.class"},     {"bar/share", "bar.share/link"},
    {"bar.share/people", "bar.people"},
};

/* Items of the menu, each with a panel of the same name. */
static const char *const items[] = {"export", "print", "find",    "lanes",
                                    "name",   "join",  "fingers", "plugins"};

static void watch_for_clipping(void) {
    setenv("MANYHANDS_CLIPPED_TEXT", scratch_write("clipped", ""), 1);
}

static void assert_nothing_was_clipped(void) {
    const char *clipped = read_text(scratch_path("clipped"));
    ck_assert_msg(!clipped[0], "these do not fit:\n%.3000s", clipped);
}

static void choose_language(const char *code) {
    tap("bar/settings");
    tap("bar.settings/language");
    tap(scratch_format("bar.language/%s", code));
    WAIT_UNTIL(control_exists("bar.settings/title"));
}

static void open_panels(void) {
    for (size_t i = 0; i < MH_COUNT(walk); i++) {
        tap(walk[i][0]);
        WAIT_UNTIL(control_exists(walk[i][1]));
    }
    tap("bar.people/close");
    choose_from_menu("replay");
    tap("replay.top/close");
    for (size_t i = 0; i < MH_COUNT(items); i++) {
        choose_from_menu(items[i]);
        tap(scratch_format("seat1.%s/close", items[i]));
        WAIT_UNTIL(!control_exists(scratch_format("seat1.%s", items[i])));
    }
}

START_TEST(each_language_can_be_chosen_and_fits_its_panels) {
    display_start((display_options){0});
    watch_for_clipping();
    open_wall_with(SETTINGS);
    for (size_t i = 0; i < MH_COUNT(languages); i++) {
        choose_language(languages[i].code);
        ck_assert_str_eq(control_text("bar.settings/title"), languages[i].settings);
        screen_save(scratch_format("language-%s.png", languages[i].code));
        tap("bar.settings/close");
        open_panels();
    }
    program_close(wall);
    ck_assert(strstr(read_text(scratch_path("home/settings.txt")), "language = ru"));
    assert_nothing_was_clipped();
}
END_TEST

/* Linux needs no such locale to be there. Wine does, to make its display language of it. */
static void move_to_austria(void) {
    unsetenv("LANGUAGE");
    unsetenv("LC_ALL");
    if (program_is_windows()) {
        expect_success(process_run(
            WORDS("localedef", "-i", "de_AT", "-f", "UTF-8", scratch_path("de_AT.UTF-8"))));
        setenv("LOCPATH", scratch_path(""), 1);
    }
    setenv(program_is_windows() ? "MANYHANDS_WINE_LOCALE" : "LC_MESSAGES", "de_AT.UTF-8", 1);
}

START_TEST(the_systems_language_reaches_plugins_and_names_but_not_what_is_stored) {
    display_start((display_options){0});
    move_to_austria();
    open_wall_with("interface_scale = 1.125");
    touch_drag(at(300, 300), at(500, 300));
    await_count("stroke", 1);
    tap("seat1/drawer");
    ck_assert_str_eq(control_text("seat1.drawer/manyhands.ruler/ruler"), "Lineal");
    choose_from_menu("plugins");
    ck_assert(strstr(control_text("seat1.plugins/extras.tidy/detail"), "Notizen"));
    tap("seat1.plugins/extras.tidy/install");
    ck_assert_str_eq(control_text("seat1.consent/name"), "Notizen ordnen");
    tap("bar/settings");
    ck_assert_str_eq(control_text("bar.settings/interface_scale"), "112%");
    ck_assert_str_eq(control_text("bar.settings/language"), "Deutsch");
    tap("bar.settings/language");
    ck_assert_str_eq(control_text("bar.language/de/note"), "Maschinell übersetzt");
    screen_save("language-chooser.png");
    program_close(wall);
    ck_assert_str_eq(member_text(json_array_get(session_dump(WALL_FILE), 0), "author_name"),
                     "Seat 1");
}
END_TEST

START_TEST(a_language_that_does_not_exist_is_named) {
    display_start((display_options){0});
    open_wall_with("language = Klingon");
    await_notice("no language \"Klingon\". Manyhands has en, de, es, fr, ja, ru");
    program_close(wall);
    ck_assert(strstr(program_run("doctor").out, "the language \"Klingon\" is none of en, de"));
}
END_TEST

void add_tests(TCase *tests) {
    /* The .exe has the same fonts and layout, and takes much longer. */
    if (!program_is_windows()) {
        tcase_add_test(tests, each_language_can_be_chosen_and_fits_its_panels);
    }
    tcase_add_test(tests, the_systems_language_reaches_plugins_and_names_but_not_what_is_stored);
    tcase_add_test(tests, a_language_that_does_not_exist_is_named);
}
