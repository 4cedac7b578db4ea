/* Catalogues, plurals, the choice of language, and the shipped translations as they are read. */
#include "language/browser.h"
#include "language/choice.h"
#include "language/errors.h"
#include "language/overrides.h"
#include "language/plural.h"
#include "platform/files.h"
#include "support/random.h"
#include "support/suite.h"

#include <string.h>

static void check_text(char *made, const char *expected) {
    ck_assert_str_eq(made, expected);
    free(made);
}

static void speak(const char *list) {
    mh_domain *domain = mh_phrases_domain();
    mh_domain_release(domain);
    domain->folder = mh_string_copy(CATALOGS);
    mh_languages languages = mh_languages_parse(list);
    mh_phrases_set_languages(&languages);
    mh_overrides_load(NULL);
}

static uint64_t form_of(const char *rule, uint64_t n) {
    uint64_t form = 0;
    ck_assert_msg(mh_plural_evaluate(rule, n, &form), "%s", rule);
    return form;
}

START_TEST(plural_rules_come_to_what_c_makes_of_them) {
#define ARABIC                                                                                     \
    (n == 0                          ? 0                                                           \
     : n == 1                        ? 1                                                           \
     : n == 2                        ? 2                                                           \
     : n % 100 >= 3 && n % 100 <= 10 ? 3                                                           \
     : n % 100 >= 11                 ? 4                                                           \
                                     : 5)
#define POLISH (n == 1 ? 0 : n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 10 || n % 100 >= 20) ? 1 : 2)
#define SUMS (n + 7 - 3 - 2 * n / 3 / 2 + !(n % 4) + !!n)
#define SPELL(rule) #rule
#define CHECK(rule) ck_assert_uint_eq(form_of(SPELL(rule), n), (uint64_t)(rule))
    for (uint64_t n = 0; n < 230; n++) {
        CHECK(ARABIC);
        CHECK(POLISH);
        CHECK(SUMS);
    }
    ck_assert_uint_eq(form_of("n % 0 + n / 0;", 5), 0);
    char deep[2000] = {0};
    memset(deep, '(', sizeof deep - 1);
    const char *const malformed[] = {"", "n ?", "n ? 1", "(n", "n)", "n n", "n = 1", "x", deep};
    for (size_t i = 0; i < MH_COUNT(malformed); i++) {
        ck_assert_msg(!mh_plural_evaluate(malformed[i], 1, &(uint64_t){0}), "%s", malformed[i]);
    }
}
END_TEST

START_TEST(locales_and_browsers_name_languages_and_regions_fall_back) {
    static const char *const cases[][2] = {
        {"de_AT.UTF-8@euro", "de_AT de "},
        {"es-419,es;q=0.9,en;q=0.8,fr;q=0.1", "es_419 es "},
        {"fr;q=0.5, RU-ru;q=0.9, ja;q=0", "ru_RU ru fr "},
        {"zh-Hant-TW:ja", "zh_TW zh ja "},
        {"en_GB:de", ""},
        {"C.UTF-8", ""},
        {"../de:*:Deutsch:de/..:fr_../x", "fr "},
    };
    for (size_t i = 0; i < MH_COUNT(cases); i++) {
        mh_languages languages = mh_languages_parse(cases[i][0]);
        mh_error list = {""};
        for (size_t k = 0; k < languages.count; k++) {
            mh_error_set(&list, "%s%s ", list.message, languages.codes[k]);
        }
        ck_assert_str_eq(list.message, cases[i][1]);
    }
    speak("nl:de_AT:fr");
    ck_assert_str_eq(_("Settings"), "Einstellungen");
    ck_assert(mh_language_is_built_in("es-419") && mh_language_is_built_in("en_GB"));
    ck_assert(!mh_language_is_built_in("nl") && !mh_language_is_built_in("Klingon"));
}
END_TEST

START_TEST(plurals_contexts_and_stored_names_are_translated) {
    speak("ru");
    check_text(mh_say_count("{} hour", "{} hours", 21), "21 час");
    check_text(mh_say_count("{} hour", "{} hours", 3), "3 часа");
    check_text(mh_say_count("{} hour", "{} hours", 11), "11 часов");
    ck_assert_str_eq(_("Remove"), "Удалить");
    ck_assert_str_eq(C_("person", "Remove"), "Отключить");
    check_text(mh_say_name("Seat 2"), "Место 2");
    check_text(mh_say_name("Seat 2b"), "Seat 2b");
    ck_assert_str_eq(_(""), "");
    speak("en");
    check_text(mh_say_count("{} hour", "{} hours", 1), "1 hour");
    check_text(mh_say_count("{} hour", "{} hours", 0), "0 hours");
    ck_assert_str_eq(C_("person", "Remove"), "Remove");
    check_text(mh_say_with_two("{2}{1}{3}", "{2}", "b"), "b{2}{3}");
}
END_TEST

START_TEST(a_language_file_comes_first_also_in_the_wording_of_release_1) {
    speak("de");
    mh_overrides_load("Undo = Retour\nRemove = Weg\n1 minute = Eine Minute\n{} minutes = {} Min.\n"
                      "Wipe screen = Putzen");
    ck_assert_str_eq(_("Undo"), "Retour");
    ck_assert_str_eq(_("Redo"), "Wiederholen");
    ck_assert_str_eq(C_("person", "Remove"), "Weg");
    check_text(mh_say_count("{} minute", "{} minutes", 1), "Eine Minute");
    check_text(mh_say_count("{} minute", "{} minutes", 5), "5 Min.");
    ck_assert_str_eq(_("Lock touch for cleaning"), "Putzen");
}
END_TEST

START_TEST(errors_are_translated_as_far_as_they_are_known) {
    speak("es");
    check_text(mh_say_error("cannot import C:/the PDF is damaged.pdf: the PDF is damaged"),
               "no se puede importar C:/the PDF is damaged.pdf: el PDF está dañado");
    check_text(mh_say_error("cannot write a: something rare"),
               "no se puede escribir a: something rare");
    check_text(mh_say_error("Anything: the drive of a does not answer"),
               "Anything: la unidad de a no responde");
    mh_error error;
    ck_assert(!mh_file_read(CATALOGS "/none", 1, &(mh_bytes){0}, &error));
    char *said = mh_say_error(error.message);
    ck_assert_msg(mh_string_starts_with(said, "no se puede "), "%s", said);
    free(said);
    speak("en");
    check_text(mh_say_error(error.message), error.message);
}
END_TEST

static void check_catalog(const char *accepted, const char *part, bool has_it) {
    char *module = mh_browser_catalog(accepted);
    ck_assert_msg(!strstr(module, part) != has_it, "%s and %s", accepted, part);
    free(module);
}

START_TEST(a_browser_gets_its_language_or_else_the_walls) {
    speak("de");
    mh_overrides_load("Undo = \"Retour\"\\");
    check_catalog("fr-CA,fr;q=0.9", "[\"Undo\",\"Annuler\"]", true);
    check_catalog("fr-CA,fr;q=0.9", "Retour\\u0022", false);
    check_catalog("en-US,de;q=0.5", "Undo", false);
    check_catalog("de-CH", "[\"Undo\",\"\\u0022Retour\\u0022\\u005c\"]", true);
    check_catalog("uk", "language: \"de\", asked: \"uk:en\"", true);
    check_catalog("\"+alert(1)+\",fr-\"", "alert", false);
}
END_TEST

START_TEST(a_damaged_catalogue_is_refused_or_read_within_its_bounds) {
    mh_bytes sound = {0};
    ck_assert(mh_file_read(PLURAL_CATALOG, MH_MAX_CATALOG_BYTES, &sound, NULL));
    random_source chance = {1};
    size_t refused = 0;
    const size_t rounds = 20000;
    for (size_t round = 0; round < rounds; round++) {
        size_t size = round % 8 ? sound.count : random_below(&chance, (uint32_t)sound.count) + 1;
        uint8_t *file = mh_duplicate(sound.items, size);
        static const char letters[] = "\0\1\x7F\xFFn()?:!%/0;\n";
        file[random_below(&chance, (uint32_t)size)] =
            (uint8_t)letters[random_below(&chance, sizeof letters)];
        mh_error error = {""};
        mh_catalog *catalog = mh_catalog_open((mh_span){file, size}, &error);
        size_t count = 0;
        const mh_catalog_entry *entries = catalog ? mh_catalog_entries(catalog, &count) : NULL;
        for (size_t i = 0; i < count; i++) {
            const char *found = mh_catalog_find(catalog, entries[i].key, round);
            ck_assert(!found || strlen(found) < size);
        }
        ck_assert(catalog || error.message[0]);
        refused += !catalog;
        mh_catalog_close(catalog);
        free(file);
    }
    ck_assert(refused > rounds / 10 && refused < rounds * 9 / 10);
    MH_RELEASE(&sound);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, plural_rules_come_to_what_c_makes_of_them);
    tcase_add_test(tests, locales_and_browsers_name_languages_and_regions_fall_back);
    tcase_add_test(tests, plurals_contexts_and_stored_names_are_translated);
    tcase_add_test(tests, a_language_file_comes_first_also_in_the_wording_of_release_1);
    tcase_add_test(tests, errors_are_translated_as_far_as_they_are_known);
    tcase_add_test(tests, a_browser_gets_its_language_or_else_the_walls);
    tcase_add_test(tests, a_damaged_catalogue_is_refused_or_read_within_its_bounds);
}
