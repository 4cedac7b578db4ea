/* Printing, on the command line and on the wall. */
#include "handout.h"
#include "imported.h"
#include "print_server.h"
#include "viewers.h"
#include "whiteboard.h"

#include <signal.h>

#define NEEDS_CUPS "it needs a print server that can be stopped"

static void make_session(int pages) {
    const char *source = handout_write("wall.pdf", pages);
    ck_assert_int_eq(program_run("import", source, "-o", WALL_FILE).status, 0);
}

static long pages_of(const char *pdf) {
    const char *facts = output_of("pdfinfo", pdf);
    assert_has(facts, "Pages: ");
    return strtol(strstr(facts, "Pages: ") + strlen("Pages: "), NULL, 10);
}

/* In shares of the picture. */
static mh_rect blue_part(picture page) {
    mh_rect found = mh_rect_empty();
    for (int y = 0; y < page.height; y++) {
        for (int x = 0; x < page.width; x++) {
            if (color_is_near(picture_pixel(page, x, y), HANDOUT_BLUE)) {
                found = mh_rect_union(found, mh_rect_of(x, y, x + 1, y + 1));
            }
        }
    }
    return mh_rect_of(found.left / page.width, found.top / page.height, found.right / page.width,
                      found.bottom / page.height);
}

/* The handout's top left quarter, if the page stands upright in the middle of the paper. */
static void assert_upright(const char *pdf, int page) {
    picture whole = picture_from_poppler(pdf, page);
    mh_rect blue = blue_part(whole);
    /* Its foot is a black word on white. */
    size_t dark = 0;
    for (int y = whole.height * 3 / 4; y < whole.height; y++) {
        for (int x = 0; x < whole.width; x++) {
            dark += color_is_dark(picture_pixel(whole, x, y));
        }
    }
    ck_assert_msg(dark > 1000 && dark < 30000, "%zu pixels of the foot are dark", dark);
    ck_assert(blue.left < 0.4 && blue.top < 0.4);
    ck_assert_double_eq_tol(blue.right, 0.5, 0.005);
    ck_assert_double_eq_tol(blue.bottom, 0.5, 0.005);
}

START_TEST(the_default_printer_gets_the_pages_and_copies_that_are_asked_for) {
    printers_start();
    make_session(4);
    outcome listed = program_run("print", "--list");
    ck_assert_msg(mh_string_starts_with(listed.out, DEFAULT_PRINTER "\n" OTHER_PRINTER "\n"),
                  "%s%s", listed.out, listed.err);

    outcome sent =
        program_run("print", WALL_FILE, "--pages", "2-3", "--copies", "2", "--paper", "Letter");
    ck_assert_msg(sent.status == 0, "%s", sent.err);
    assert_has(sent.out, DEFAULT_PRINTER);
    print_job job = printers_await(DEFAULT_PRINTER, 1);
    ck_assert_int_eq(pages_of(job.pdf) * job.copies, 4);
    assert_has(job.title, "wall");
    assert_has(output_of("pdfinfo", "-f", "2", "-l", "2", job.pdf), "612 x 792");
    assert_upright(job.pdf, 2);
    if (program_is_windows()) {
        /* The handout's second page lies on its side, and is turned back to fit the paper. */
        assert_upright(job.pdf, 1);
    } else {
        assert_has(printers_attribute(1, "media"), "letter");
        assert_has(printers_attribute(1, "multiple-document-handling"), "-collated");
        program_run("export", WALL_FILE, "-o", "same.pdf", "--pages", "2-3", "--paper", "letter");
        assert_alike(picture_from_poppler(job.pdf, 1), picture_from_poppler("same.pdf", 1));
    }
}
END_TEST

START_TEST(wrong_flags_and_missing_printers_are_named) {
    printers_none();
    make_session(2);
    assert_fails(program_run("print", WALL_FILE), 1, "no printer was found");
    assert_fails(program_run("print", WALL_FILE, "--copies", "100"), 2, "from 1 to 99");
    assert_fails(program_run("print", WALL_FILE, "--paper", "a3"), 2, "own, a4 or letter");
    assert_fails(program_run("print", WALL_FILE, "--pages", "3-1"), 2, "such as 1-3,5");
    assert_fails(program_run("export", WALL_FILE, "-o", "x.png", "--paper", "a4"), 2, "a PDF");
    assert_fails(program_run("export", WALL_FILE, "-o", "x.png", "--pages", "1-2"), 2, "one page");
    printers_start();
    assert_fails(program_run("print", WALL_FILE, "--printer", "Attic"), 1, "no printer 'Attic'");
    assert_fails(program_run("print", WALL_FILE, "--pages", "1,3"), 1, "no page 3; it has 2");
    if (!program_is_windows()) {
        assert_fails(program_run("print", WALL_FILE, "--printer", "closed"), 1,
                     "cannot print on Closed: ");
        ck_assert(!printers_have_job(1));
    }
}
END_TEST

static void open_print_panel(void) {
    tap("seat1/menu");
    tap("seat1.menu/print");
}

static void await_notice(const char *part) {
    WAIT_UNTIL(control_exists("notice1/text") && strstr(control_text("notice1/text"), part));
}

START_TEST(the_wall_prints_what_was_chosen_by_touch) {
    display_start((display_options){0});
    printers_start();
    make_session(4);
    open_wall();
    open_print_panel();
    ck_assert_str_eq(control_text("seat1.print/printer1"), DEFAULT_PRINTER);
    ck_assert_str_eq(control_state("seat1.print/printer1"), "selected");
    choose("seat1.print/printer2");
    choose("seat1.print/a4");
    tap("seat1.print/more");
    WAIT_UNTIL(mh_string_equals(control_text("seat1.print/copies"), "2"));
    choose("seat1.print/some");
    tap("seat1.print/5");
    tap("seat1.print/done");
    WAIT_UNTIL(!control_exists("seat1.print/done"));
    assert_has(control_text("seat1.print/unclear"), "from 1 to 4");
    ck_assert_str_eq(control_state("seat1.print/print"), "disabled");
    choose("seat1.print/ranges");
    tap("seat1.print/backspace");
    tap("seat1.print/3");
    WAIT_UNTIL(mh_string_equals(control_text("seat1.print/ranges"), "3"));
    tap("seat1.print/print");
    await_notice("Sent to " OTHER_PRINTER);
    print_job job = printers_await(OTHER_PRINTER, 1);
    ck_assert_int_eq(pages_of(job.pdf) * job.copies, 2);
    assert_has(output_of("pdfinfo", job.pdf), "(A4)");
    assert_upright(job.pdf, 1);
    open_print_panel();
    ck_assert_str_eq(control_state("seat1.print/printer2"), "selected");
    program_close(wall);
}
END_TEST

static bool lp_runs(void) {
    const char *parent = scratch_format("%d", program_child(wall));
    return process_run(WORDS("pgrep", "-x", "-P", parent, "lp")).status == 0;
}

START_TEST(the_wall_draws_on_while_a_print_server_hangs_and_can_cancel_or_close) {
    printers_none();
    open_wall();
    open_print_panel();
    assert_has(control_text("seat1.print/problem"), "No printer was found");
    process *server = printers_start();
    tap("seat1.print/again");
    WAIT_UNTIL(control_exists("seat1.print/printer1"));
    process_signal(server, SIGSTOP);
    tap("seat1.print/print");
    assert_has(control_text("printing1/text"), DEFAULT_PRINTER);
    WAIT_UNTIL(lp_runs());
    touch_drag(at(300, 600), at(600, 600));
    await_count("stroke", 1);
    tap("printing1/cancel");
    WAIT_UNTIL(!control_exists("printing1") && !lp_runs());
    ck_assert(!control_exists("notice1"));

    open_print_panel();
    tap("seat1.print/print");
    WAIT_UNTIL(control_exists("printing1"));
    program_close(wall);
    process_signal(server, SIGCONT);
    ck_assert_str_eq(output_of("lpstat", "-o"), "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_default_printer_gets_the_pages_and_copies_that_are_asked_for);
    tcase_add_test(tests, wrong_flags_and_missing_printers_are_named);
    tcase_add_test(tests, the_wall_prints_what_was_chosen_by_touch);
    add_linux_test(tests, the_wall_draws_on_while_a_print_server_hangs_and_can_cancel_or_close,
                   NEEDS_CUPS);
}
