/* A kiosk's eight hours, sped up: 96 visitors of five minutes each. For three of those, two fingers
 * draw at 60 samples a second, for a third of the time. Only the waiting is left out. */
#include "kiosk_operator.h"
#include "support/random.h"
#include "table.h"

enum {
    VISITORS = 96,
    VISITORS_IN_AN_HOUR = 12,
    FINGERS = 2,
    STROKES_OF_A_FINGER = 60,
    SAMPLES = 60,
};

static random_source chance = {5};

static void draw_together(int strokes) {
    for (int stroke = 0; stroke < strokes; stroke++) {
        mh_vec2 at[FINGERS];
        double heading[FINGERS];
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (unsigned i = 0; i < FINGERS; i++) {
                heading[i] = sample ? heading[i] + random_between(&chance, -0.4, 0.4)
                                    : random_between(&chance, 0, 2 * MH_PI);
                at[i] = sample ? mh_add(at[i], mh_polar(heading[i], 3))
                               : mh_vec(random_between(&chance, 300, 1600),
                                        random_between(&chance, 300, 700));
                touch_sample(i, sample ? TOUCH_MOVE : TOUCH_DOWN, at[i], 0.5);
            }
        }
        for (unsigned i = 0; i < FINGERS; i++) {
            touch_up(i);
        }
    }
}

static void use_tool(const program *wall, const char *tool, int strokes) {
    control_choose(wall, scratch_format("seat1/manyhands.%s", tool));
    draw_together(strokes);
}

static void visit(const program *wall) {
    use_tool(wall, "pen/pen", STROKES_OF_A_FINGER - 10);
    use_tool(wall, "pen/highlighter", 4);
    use_tool(wall, "eraser/eraser", 4);
    drawer_take(wall, 1, "manyhands.laser/laser");
    draw_together(2);
    key_press("ctrl+z");
    control_choose(wall, "seat1/manyhands.note/note");
    touch_tap(mh_vec(150, 200));
    WAIT_UNTIL(control_exists("seat1.keyboard"));
    key_type(scratch_format("visitor %u", random_below(&chance, 100000)));
    key_press("Escape");
    key_press("ctrl+n");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "2 / 2"));
    control_tap(wall, "kiosk.countdown/fresh");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "1 / 1"));
}

/* Of the process that has the window, which may be a child of the one that was started. */
static double measure(const program *wall, const char *command) {
    const char *script = scratch_format("cd /proc/$(pgrep -nP $0 || echo $0) && %s", command);
    outcome result =
        process_run(WORDS("sh", "-c", script, scratch_format("%d", wall->process->id)));
    ck_assert_msg(result.status == 0, "%s", result.err);
    return strtod(result.out, NULL);
}

START_TEST(soak) {
    static const char *const commands[] = {"grep RssAnon status | tr -dc 0-9", "ls fd | wc -l",
                                           "ls task | wc -l"};
    kiosk_prepare("kiosk_idle_seconds = 2\nkiosk_countdown_seconds = 300\n");
    program *wall = program_open("--kiosk", "--touch", "draw");
    double start = clock_ms();
    double figures[MH_COUNT(commands)][VISITORS];
    for (size_t i = 0; i < VISITORS; i++) {
        visit(wall);
        for (size_t k = 0; k < MH_COUNT(commands); k++) {
            figures[k][i] = measure(wall, commands[k]);
        }
    }
    double early[MH_COUNT(commands)];
    double late[MH_COUNT(commands)];
    for (size_t k = 0; k < MH_COUNT(commands); k++) {
        early[k] = percentile(figures[k] + VISITORS_IN_AN_HOUR, VISITORS_IN_AN_HOUR, 0.5);
        late[k] = percentile(figures[k] + VISITORS - VISITORS_IN_AN_HOUR, VISITORS_IN_AN_HOUR, 0.5);
    }
    table_figure("Kiosk soak of 8 hours' input, took", (clock_ms() - start) / 1000, "s");
    table_figure("  boards archived", measure(wall, "ls cwd/home/kiosk/archive/*.mhs | wc -l") - 1,
                 "");
    table_figure("  private memory in hour 2", early[0] / 1024, "MiB");
    table_figure("  private memory in hour 8", late[0] / 1024, "MiB");
    table_at_most("  hour 8 over hour 2", late[0] / early[0], "", 1.05);
    table_figure("  open files", early[1], "");
    table_at_most("  open files gained", late[1] - early[1], "", 0);
    table_figure("  threads", early[2], "");
    table_at_most("  threads gained", late[2] - early[2], "", 0);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, soak);
}
