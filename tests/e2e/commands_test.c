/* The command line: what it prints, and how it exits. */
#include "rig/rig.h"
#include "sample_session.h"

#include <string.h>

#define FILE_NAME "Tafel ü 白板 🖐.mhs"

static void expect_in(const char *text, const char *part) {
    ck_assert_msg(strstr(text, part), "no \"%s\" in: %s", part, text);
}

static const char *output_of(outcome result) {
    ck_assert_msg(result.status == 0 && !result.err[0], "status %d: %s", result.status, result.err);
    return result.out;
}

/* Ids differ from run to run. */
static const char *without_ids(json_t *dump, size_t index) {
    json_t *object = json_array_get(dump, index);
    ck_assert_uint_eq(strspn(member_text(object, "id"), "0123456789abcdef"), 16);
    ck_assert_uint_eq(strspn(member_text(object, "author"), "0123456789abcdef"), 16);
    json_object_del(object, "id");
    json_object_del(object, "author");
    return scratch_keep(json_dumps(object, JSON_COMPACT));
}

static json_t *dump_at(const char *ms) {
    return parse_json_lines(output_of(program_run("dump", FILE_NAME, "--at", ms)));
}

START_TEST(info_and_dump_print_what_the_session_holds) {
    sample_session_write(FILE_NAME);
    ck_assert_str_eq(output_of(program_run("info", FILE_NAME, "--json")),
                     "{\"pages\": 2, \"objects\": {\"stroke\": 1, \"shape\": 1, \"note\": 1}, "
                     "\"operations\": 8, \"duration_ms\": 5000}\n");
    ck_assert_str_eq(output_of(program_run("info", FILE_NAME)),
                     "Pages:      2\nObjects:    1 stroke, 1 shape, 1 note\n"
                     "Operations: 8\nDuration:   0:00:05\n");

    json_t *dump = session_dump(FILE_NAME);
    ck_assert_uint_eq(json_array_size(dump), 3);
    ck_assert_str_eq(
        without_ids(dump, 0),
        "{\"page\":1,\"kind\":\"stroke\",\"author_name\":\"Ada\",\"color\":\"#0b62c4\","
        "\"width\":4,\"pointer\":\"touch\",\"points\":"
        "[[10,20.5,0.25,1000],[-30.125,40,0.5,1020],[50,60,1,1040]]}");
    ck_assert_str_eq(
        without_ids(dump, 1),
        "{\"page\":1,\"kind\":\"shape\",\"author_name\":\"Ada\",\"color\":\"#d7301f80\","
        "\"locked\":true,\"width\":3,\"position\":[100,200],\"size\":[60,40],"
        "\"angle\":90,\"shape\":\"ellipse\"}");
    ck_assert_str_eq(without_ids(dump, 2),
                     "{\"page\":2,\"kind\":\"note\",\"author_name\":\"Ada\",\"color\":\"#000000\","
                     "\"fill\":\"#ffe94d\",\"position\":[0,0],\"size\":[200,200],\"angle\":0,"
                     "\"text_size\":24,\"text\":\"\\\"Grüße\\\"\\n\\t白板\\\\\"}");

    ck_assert_uint_eq(json_array_size(dump_at("999")), 0);
    ck_assert_uint_eq(stroke_point_count(json_array_get(dump_at("1020"), 0)), 2);
    ck_assert_uint_eq(json_array_size(dump_at("4999")), 4);
    ck_assert_uint_eq(json_array_size(dump_at("1e30")), 3);
}
END_TEST

START_TEST(help_and_version_succeed_and_wrong_usage_exits_with_2) {
    const char *help = output_of(program_run("--help"));
    expect_in(help, "manyhands info FILE");
    expect_in(help, "manyhands doctor");
    expect_in(output_of(program_run("dump", "--help")), "--at MS");
    ck_assert_str_eq(output_of(program_run("--version")), "manyhands " VERSION "\n");

    const struct {
        const char *const *arguments;
        const char *complaint;
    } cases[] = {
        {WORDS("--colour"), "'--colour'"},
        {WORDS("--touch", "often"), "'often'"},
        {WORDS("dmup"), "'dmup' is neither a command nor a file"},
        {WORDS("info"), "needs a session file"},
        {WORDS("info", "a.mhs", "b.mhs"), "'b.mhs'"},
        {WORDS("dump", "a.mhs", "--at"), "--at needs a value"},
        {WORDS("dump", "a.mhs", "--at=-1"), "'-1'"},
        {WORDS("dump", "a.mhs", "--at", "nan"), "'nan'"},
    };
    for (size_t i = 0; i < MH_COUNT(cases); i++) {
        outcome result = program_run_words(cases[i].arguments);
        ck_assert_int_eq(result.status, 2);
        ck_assert_str_eq(result.out, "");
        expect_in(result.err, cases[i].complaint);
        expect_in(result.err, "Usage: manyhands");
    }
}
END_TEST

START_TEST(doctor_reports_on_a_working_display) {
    display_start((display_options){0});
    setenv("XDG_CURRENT_DESKTOP", "ubuntu:GNOME", true);
    outcome result = program_run("doctor");
    ck_assert(program_is_windows() == !strstr(result.out, "CHECK: on a touch screen GNOME"));
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    static const char *const parts[] = {"OpenGL",
                                        "26 DPI (assumed",
                                        "Devices",
                                        "Sessions",
                                        "manyhands.pen",
                                        "manyhands-audio starts",
                                        "manyhands-pdf starts",
                                        "manyhands-svg starts"};
    for (size_t i = 0; i < MH_COUNT(parts); i++) {
        expect_in(result.out, parts[i]);
    }
}
END_TEST

START_TEST(doctor_names_a_helper_that_may_not_start) {
    shell(scratch_format("mkdir bin && cp '%s' bin && : >bin/manyhands-pdf", program_path()));
    const char *report =
        process_run(WORDS("env", "MANYHANDS_HOME=home", "bin/manyhands", "doctor")).out;
    expect_in(report, "Helpers     CHECK: cannot run");
    expect_in(report, "bin/manyhands-pdf: Permission denied. Without it PDF pages");
}
END_TEST

START_TEST(the_manual_page_has_every_command_and_flag) {
    const char *manual = output_of(process_run(WORDS("sed", "s/\\\\//g", MANUAL_PAGE)));
    char *help = scratch_keep(mh_string_copy(output_of(program_run("--help"))));
    bool names_a_command = false;
    for (char *word; (word = strsep(&help, " \r\n[]|,.;"));) {
        bool is_flag = mh_string_starts_with(word, "--");
        ck_assert_msg(!(is_flag || names_a_command) || strstr(manual, word),
                      "the manual page lacks %s", word);
        names_a_command = mh_string_equals(word, "manyhands");
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_manual_page_has_every_command_and_flag);
    tcase_add_test(tests, info_and_dump_print_what_the_session_holds);
    tcase_add_test(tests, help_and_version_succeed_and_wrong_usage_exits_with_2);
    tcase_add_test(tests, doctor_reports_on_a_working_display);
    add_linux_test(tests, doctor_names_a_helper_that_may_not_start, "it needs POSIX permissions");
}
