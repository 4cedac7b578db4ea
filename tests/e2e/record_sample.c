/* Records assets/sample.mhs: three fingers of the rig draw at once in the real program. Run it with
 * `cmake --build --preset linux --target sample`. */
#include "render/icons.h"
#include "session/excerpt.h"
#include "whiteboard.h"

#include <stdio.h>

#define TICK_MS 20.0
#define PIXELS_PER_TICK 8.0
enum {
    HANDS = 3,
    TICKS_BETWEEN_STROKES = 4
};

/* Either a tap on one of the seat's controls, or a drawing in the form of an icon. */
typedef struct act {
    const char *what;
    double x, y, size;
} act;

#define BLACK                                                                                      \
    { .what = ".tray/color1" }
#define BLUE                                                                                       \
    { .what = ".tray/color2" }
#define RED                                                                                        \
    { .what = ".tray/color3" }
#define GREEN                                                                                      \
    { .what = ".tray/color4" }
#define AMBER                                                                                      \
    { .what = ".tray/color5" }
#define PINK                                                                                       \
    { .what = ".tray/color6" }
#define SKY                                                                                        \
    { .what = ".tray/color7" }
#define VIOLET                                                                                     \
    { .what = ".tray/color8" }
#define FINE                                                                                       \
    { .what = ".tray/width2" }
#define BOLD                                                                                       \
    { .what = ".tray/width3" }
#define END                                                                                        \
    { .what = NULL }

#define LETTER_A "M14 10C8 6 3 12 4 16C5 21 12 19 14 10C13 15 13 19 16 19"
#define LETTER_D "M14 10C8 6 3 12 4 16C5 21 12 19 14 10L15.5 1C14 10 13 19 16 19"
#define LETTER_H "M6.5 1L4 19C6 10 10 8 12 9C15 10 11 19 15 19"
#define LETTER_M "M3 9L2 19C4 10 7 8 9 9Q11 10 9.5 19C11 10 15 8 17 9C20 10 16 19 20 19"
#define LETTER_N "M5 9L4 19C6 10 10 8 12 9C15 10 11 19 15 19"
#define LETTER_O "M10 9C3 8 1 19 8 19C15 19 16 9 9 9.5"
#define LETTER_R "M5 9L4 19C5 12 8 8 13 9"
#define LETTER_S "M12 9.5C7 7 2 11 8 14C14 17 8 21 3 18"
#define LETTER_T "M8 3C7 12 5 20 11 18.5M3 9L12 8.5"
#define LETTER_U "M5 9C1 22 11 22 14 9C13 15 13 19 16 19"
#define LETTER_Y "M5 3C1 16 11 16 14 3C13 14 13 27 4 21"
#define WAVES "M0 2Q2 5 4 2Q6 5 8 2Q10 5 12 2Q14 5 16 2Q18 5 20 2Q22 5 24 2"
#define GULL "M2 10Q8 5 12 13Q16 5 22 10"
#define FISH "M22 8C14 18 6 18 2 12C6 6 14 6 22 16zM7 11L7 11.3"
#define STAR "M12 2L18 21L2 9L22 9L6 21z"
#define HAND                                                                                       \
    "M8 23C7 19 3 16 1.5 13C1 11 3 10.5 6.5 14.5L4.5 5C4.5 3 6.5 3 7 5L9 11L9.5 2.5C10 .5 12 .5 "  \
    "12 2.5L12.5 11L15 3.5C16 2 17.5 2.5 17.3 4.5L15.7 12L19.5 7.5C21 6.5 22 8 21 9.5C18 14 17 "   \
    "18 15.5 23"
#define SMILE "M7 8L7 10M16 8L16 10M4 14Q11.5 23 19 14"

static const act left_sea[] = {
    BOLD,
    AMBER,
    {"M12 7a5 5 0 0 0 0 10a5 5 0 0 0 0-10M12 5V2M17 7l2-2M19 12h3M17 17l2 2M12 19v3M7 17l-2 2M5 "
     "12H2M7 7L5 5",
     110, 90, 300},
    FINE,
    {SMILE, 226, 204, 70},
    BOLD,
    BLUE,
    {WAVES, 100, 650, 540},
    FINE,
    BLACK,
    {"M2 12C9 0 5 22 12 4C13 20 19 2 22 14", 400, 380, 150},
    {.what = "/undo"},
    {GULL, 420, 380, 90},
    {GULL, 500, 440, 64},
    BOLD,
    GREEN,
    {FISH, 190, 750, 130},
    PINK,
    {FISH, 400, 790, 100},
    FINE,
    SKY,
    {"M12 14a4 4 0 0 0 0 8a4 4 0 0 0 0-8M6 3a3 3 0 0 0 0 6a3 3 0 0 0 0-6", 140, 745, 60},
    END};

static const act middle_sea[] = {BOLD,
                                 BLUE,
                                 {LETTER_M, 660, 90, 96},
                                 {LETTER_A, 738, 90, 96},
                                 {LETTER_N, 800, 90, 96},
                                 {LETTER_Y, 856, 114, 96},
                                 RED,
                                 {LETTER_H, 960, 90, 96},
                                 {LETTER_A, 1018, 90, 96},
                                 {LETTER_N, 1080, 90, 96},
                                 {LETTER_D, 1138, 90, 96},
                                 {LETTER_S, 1202, 90, 96},
                                 {"M6 22L3 18H21L18 22", 740, 288, 440},
                                 BLACK,
                                 {"M12 18V1", 740, 288, 440},
                                 AMBER,
                                 {"M12.7 4Q19 9 19.5 16.5H12.7", 740, 288, 440},
                                 GREEN,
                                 {"M11.3 6Q9 12 5.5 16.5H11.3", 740, 288, 440},
                                 RED,
                                 {"M12 1L15.5 2L12 3", 740, 288, 440},
                                 END};

static const act right_sea[] = {
    BOLD,
    BLUE,
    {WAVES, 1290, 650, 540},
    SKY,
    {"M5 16C0 16 1 10 5 10.5C5 5 12 4 14 8C17 5 22 8 20 11C24 12 23 16 19 16z", 1560, 80, 240},
    VIOLET,
    {"M2 19C0 7 13 6 15.5 16Q19 18 19.5 13Q16.5 12 17 9Q19.5 9.5 20.3 11.5Q21 9.5 23.5 9.5Q23.5 "
     "12.5 21.2 13.2Q22 18 19 19.5M6 14V14.4M2.5 16.5Q5.5 18.5 8.5 16.5",
     1340, 342, 440},
    SKY,
    {"M12 22C12 8 4 6 3 12M12 22V4M12 22C12 8 20 6 21 12", 1420, 372, 130},
    BLUE,
    {WAVES, 1284, 650, -644},
    AMBER,
    {STAR, 1600, 770, 110},
    GREEN,
    {"M8 23C2 16 13 12 7 3M15 23C20 18 12 15 17 9", 1400, 770, 120},
    END};

static const act left_wave[] = {
    BOLD, GREEN, {HAND, 170, 330, 420}, {SMILE, 322, 570, 100}, AMBER, {STAR, 190, 160, 110}, END};
static const act middle_wave[] = {
    BLUE,
    {LETTER_Y, 650, 160, 110},
    {LETTER_O, 722, 132, 110},
    {LETTER_U, 782, 132, 110},
    {LETTER_R, 852, 132, 110},
    {LETTER_T, 958, 132, 110},
    {LETTER_U, 1012, 132, 110},
    {LETTER_R, 1082, 132, 110},
    {LETTER_N, 1136, 132, 110},
    {"M7 2L5.5 14M5 18.5V19", 1216, 132, 110},
    RED,
    {"M12 22C2 15 0 8 4 5Q9 2 12 8Q15 2 20 5C24 8 22 15 12 22", 790, 380, 340},
    END};
static const act right_wave[] = {VIOLET, {HAND, 1330, 330, 420}, {SMILE, 1482, 570, 100},
                                 AMBER,  {STAR, 1620, 160, 110}, END};

typedef struct hand {
    unsigned seat;
    const act *next;
    mh_icon_lines lines;
    size_t line, point;
    mh_vec2 at;
    bool is_down;
    int rest;
} hand;

/* With a negative size the drawing runs leftwards. No hand is quite steady. */
static mh_vec2 place(const act *drawing, mh_vec2 on_grid) {
    double x = drawing->x + on_grid.x * drawing->size / MH_ICON_GRID;
    double y = drawing->y + on_grid.y * fabs(drawing->size) / MH_ICON_GRID;
    return at(x + 2 * sin(y / 47), y + 2 * sin(x / 61));
}

static void begin_act(hand *it) {
    const act *next = it->next++;
    it->rest = TICKS_BETWEEN_STROKES;
    if (next->size == 0) {
        mh_rect control = control_area(wall, scratch_format("seat%u%s", it->seat, next->what));
        touch_down(it->seat, mh_rect_center(control));
        touch_up(it->seat);
        return;
    }
    ck_assert_msg(mh_icon_trace(next->what, &it->lines), "cannot read %s", next->what);
    MH_EACH (mh_vec2, point, &it->lines.points) {
        *point = place(next, *point);
    }
    it->line = it->point = 0;
}

static void draw_on(hand *it) {
    const mh_vec2 *points = it->lines.points.items;
    size_t end = it->lines.ends.items[it->line];
    if (!it->is_down) {
        it->is_down = true;
        touch_down(it->seat, it->at = points[it->point++]);
    } else if (it->point == end) {
        touch_up(it->seat);
        it->is_down = false;
        it->line++;
        it->rest = TICKS_BETWEEN_STROKES;
    }
    for (double left = PIXELS_PER_TICK; it->is_down && it->point < end && left > 0;) {
        double gap = mh_distance(it->at, points[it->point]);
        bool arrives = gap < 3 * PIXELS_PER_TICK;
        it->at = arrives ? points[it->point++] : mh_mix(it->at, points[it->point], 2 * left / gap);
        left -= gap;
        touch_move(it->seat, it->at);
    }
}

static void perform(const act *const parts[HANDS]) {
    hand hands[HANDS] = {0};
    for (unsigned i = 0; i < HANDS; i++) {
        hands[i] = (hand){.seat = i + 1, .next = parts[i]};
    }
    for (bool busy = true; busy; sleep_ms(TICK_MS)) {
        busy = false;
        for (hand *it = hands; it < hands + HANDS; it++) {
            bool draws = it->line < it->lines.ends.count;
            busy = busy || draws || it->next->what;
            if (it->rest > 0) {
                it->rest--;
            } else if (draws) {
                draw_on(it);
            } else if (it->next->what) {
                begin_act(it);
            }
        }
    }
    for (size_t i = 0; i < HANDS; i++) {
        mh_icon_release(&hands[i].lines);
    }
}

/* Leaves out the time that setting up took. */
static void write_sample(void) {
    mh_origin origin = {.path = scratch_path(WALL_FILE)};
    mh_board *board = mh_origin_read(origin, NULL);
    mh_batch batch = {0};
    mh_excerpt_history(&batch, board);
    int64_t start = 0;
    MH_EACH (mh_operation, operation, &batch.operations) {
        start = start ? start : operation->step ? operation->time - 400 : 0;
        operation->time = start ? operation->time - start : 0;
    }
    mh_excerpt_title(&batch, "A day at sea", 0);
    remove(SAMPLE_PATH);
    mh_error error;
    ck_assert_msg(mh_excerpt_write(&batch, origin, SAMPLE_PATH, &error), "%s", error.message);
    mh_board_destroy(board);
}

START_TEST(record) {
    wall = program_open(WALL_FILE, "--touch", "draw");
    add_seats(3);
    perform((const act *[]){left_sea, middle_sea, right_sea});
    sleep_ms(2000);
    tap("bar/new");
    sleep_ms(300);
    perform((const act *[]){left_wave, middle_wave, right_wave});
    sleep_ms(2000);
    tap("bar/previous");
    sleep_ms(500);
    program_close(wall);
    write_sample();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, record);
}
