/* A workshop of two people and twenty notes, in German and by touch alone, from an empty board to
 * its export. */
#include "by_touch.h"
#include "viewers.h"

#include <string.h>

enum {
    PEOPLE = 2,
    EACH = 10,
    NOTES = PEOPLE * EACH,
    LOOP_POINTS = 36,
};

/* Each has four columns in front of their palette, and leaves two places free. */
static mh_vec2 place_of(unsigned person, unsigned note) {
    unsigned row = note / 4;
    return mh_vec(130 + 970.0 * person + 225.0 * (note % 4), 190 + 225.0 * row);
}

static mh_vec2 on_screen(mh_vec2 point) {
    return at(point.x, point.y);
}

/* Three loops across the top half of a note. */
static mh_vec2 loop_point(mh_vec2 middle, int index) {
    double angle = 6 * MH_PI * index / LOOP_POINTS;
    return on_screen(mh_add(middle, mh_vec(-60 + 120.0 * index / LOOP_POINTS - 18 * sin(angle),
                                           -45 + 24 * cos(angle))));
}

static void write_notes(void) {
    for (unsigned note = 0; note < EACH; note++) {
        for (unsigned person = 0; person < PEOPLE; person++) {
            touch_tap(on_screen(place_of(person, note)));
            WAIT_UNTIL(control_exists(scratch_format("seat%u.keyboard", person + 1)));
        }
        if (note == 0) {
            type_by_touch("seat1.keyboard", "cost");
        }
        for (int i = 0; i <= LOOP_POINTS; i++) {
            for (unsigned person = 0; person < PEOPLE; person++) {
                touch_sample(person, i ? TOUCH_MOVE : TOUCH_DOWN,
                             loop_point(place_of(person, note), i), 0.5);
            }
            sleep_ms(4);
        }
        touch_up(0);
        touch_up(1);
        WAIT_UNTIL(!control_exists("seat1.keyboard") && !control_exists("seat2.keyboard"));
    }
    await_count("note", NOTES);
    await_count("stroke", NOTES);
}

static mh_vec2 middle_of(const json_t *note) {
    return mh_add(member_pair(note, "position"), mh_scale(member_pair(note, "size"), 0.5));
}

static json_t *note_at(mh_vec2 middle) {
    json_t *all = session_dump(WALL_FILE);
    for (size_t i = 0; i < json_array_size(all); i++) {
        json_t *it = json_array_get(all, i);
        if (mh_string_equals(member_text(it, "kind"), "note") &&
            mh_distance(middle_of(it), middle) < 3) {
            return it;
        }
    }
    return NULL;
}

/* The second person writes on one of their own meanwhile. */
static void move_a_note(void) {
    mh_vec2 from = place_of(0, 7);
    mh_vec2 to = place_of(0, 11);
    choose_tool(1, "manyhands.select/select");
    choose_tool(2, "manyhands.pen/pen");
    touch_down(1, on_screen(place_of(1, 4)));
    touch_slide(1, on_screen(place_of(1, 4)), on_screen(mh_add(place_of(1, 4), mh_vec(0, 60))));
    touch_drag(on_screen(mh_add(from, mh_vec(-60, 60))), on_screen(mh_add(to, mh_vec(-60, 60))));
    touch_up(1);
    WAIT_UNTIL(note_at(to));
}

static void vote_with_dots(void) {
    for (unsigned note = 0; note < 3; note++) {
        touch_tap(on_screen(mh_add(place_of(1, note), mh_vec(50, 60))));
    }
    await_count("stroke", NOTES + 4);
}

static void connect_and_frame(void) {
    choose_tool(1, "manyhands.shapes/shapes");
    choose_in_tray(1, "Arrow");
    touch_drag(on_screen(place_of(0, 9)), on_screen(place_of(0, 11)));
    await_count("shape", 1);
    choose_in_tray(1, "Frame");
    touch_drag(at(15, 528), at(470, 755));
    tap("seat1.keyboard/done"); /* it stays without a title, and is given one later */
    await_count("shape", 2);
    choose_tool(1, "manyhands.select/select");
    touch_tap(at(240, 755));
    tap("seat1.actions1/Edit");
    type_by_touch("seat1.keyboard", "next");
    tap("seat1.keyboard/done");
    await_count("text", 1);
}

static void carry_the_frame_down(void) {
    choose_tool(1, "manyhands.select/select");
    mh_vec2 title = mh_add(member_pair(find_object("text", NULL), "position"), mh_vec(20, 20));
    touch_drag(on_screen(title), on_screen(mh_add(title, mh_vec(0, 120))));
    WAIT_UNTIL(note_at(mh_add(place_of(0, 8), mh_vec(0, 120))) &&
               note_at(mh_add(place_of(0, 9), mh_vec(0, 120))));
}

static void group_two_and_copy_them_to_a_new_page(void) {
    choose_tool(2, "manyhands.select/select");
    const mh_vec2 loop[] = {{1600, 780}, {1437, 780}, {1437, 528},
                            {985, 528},  {985, 780},  {1430, 785}};
    touch_down(0, on_screen(loop[0]));
    for (size_t i = 1; i < MH_COUNT(loop); i++) {
        touch_slide(0, on_screen(loop[i - 1]), on_screen(loop[i]));
    }
    touch_up(0);
    tap("seat2.actions2/Group");
    WAIT_UNTIL(control_exists("seat2.actions2/Ungroup"));
    tap("seat2.actions2/Copy");
    tap("bar/new");
    await_pages(2);
    open_more(1);
    choose_from_menu("paste");
    await_count("note", NOTES + 2);
}

static void find_the_typed_note(void) {
    open_more(1);
    find_by_touch("cost");
    WAIT_UNTIL(mh_string_equals(control_text("bar/pages"), "1 / 2"));
    tap("seat1.find/close");
}

static json_t *with_id(json_t *all, const char *id) {
    for (size_t i = 0; i < json_array_size(all); i++) {
        if (mh_string_equals(member_text(json_array_get(all, i), "id"), id)) {
            return json_array_get(all, i);
        }
    }
    ck_abort_msg("no object is %s", id);
}

static void check_the_file(void) {
    json_t *all = session_dump(WALL_FILE);
    const char *groups[3] = {0};
    for (size_t i = 0; i < json_array_size(all); i++) {
        json_t *it = json_array_get(all, i);
        size_t page = (size_t)member_number(it, "page");
        if (mh_string_equals(member_text(it, "kind"), "stroke")) {
            json_t *note = with_id(all, member_text(it, "parent"));
            mh_vec2 off = mh_sub(stroke_point_at(it, 0).at, middle_of(note));
            ck_assert(fabs(off.x) < 100 && fabs(off.y) < 100);
            ck_assert_double_eq(member_number(note, "page"), (double)page);
        } else if (json_object_get(it, "group")) {
            ck_assert(!groups[page] || mh_string_equals(groups[page], member_text(it, "group")));
            groups[page] = member_text(it, "group");
        } else if (json_object_get(it, "to")) {
            mh_vec2 tail = middle_of(with_id(all, member_text(it, "from")));
            ck_assert_double_lt(mh_distance(tail, mh_add(place_of(0, 9), mh_vec(0, 120))), 3);
            ck_assert_double_lt(mh_distance(member_pair(it, "position"), tail), 120);
        }
    }
    ck_assert(groups[1] && groups[2] && !mh_string_equals(groups[1], groups[2]));
    ck_assert_uint_eq(session_count(WALL_FILE, "stroke"), NOTES + 6);
}

static size_t count_ink_around(picture page, mh_vec2 middle) {
    size_t count = 0;
    for (int y = (int)middle.y - 75; y < middle.y - 15; y++) {
        for (int x = (int)middle.x - 80; x < middle.x + 80; x++) {
            count += color_is_dark(picture_pixel(page, x, y));
        }
    }
    return count;
}

/* The first note's corner tells where the page begins. */
static void check_the_export(const char *pdf) {
    const char *words = output_of("pdftotext", pdf, "-");
    ck_assert(strstr(words, "ost") && strstr(words, "ext"));
    picture page = picture_from_poppler(pdf, 1);
    mh_vec2 corner = {0, 0};
    while (picture_pixel(page, 200, (int)corner.y) % 256 > 128) {
        corner.y++;
    }
    while (picture_pixel(page, (int)corner.x, (int)corner.y + 20) % 256 > 128) {
        corner.x++;
    }
    mh_vec2 shift = mh_sub(corner, mh_sub(place_of(0, 0), mh_vec(100, 100)));
    ck_assert_uint_gt(count_ink_around(page, mh_add(shift, place_of(0, 11))), 500);
    ck_assert_uint_eq(count_ink_around(page, mh_add(shift, place_of(0, 7))), 0);
    ck_assert_uint_gt(count_ink_around(page, mh_add(shift, mh_add(place_of(0, 8), mh_vec(0, 120)))),
                      500);
}

START_TEST(two_people_write_twenty_notes_and_sort_them) {
    open_wall_for_touch("de");
    ck_assert_str_ne(control_text("start/people"), "Add people");
    tap("start/people");
    tap("seat1.add_people/add");
    choose_tool(1, "manyhands.note/note");
    choose_tool(2, "manyhands.note/note");
    write_notes();
    move_a_note();
    vote_with_dots();
    connect_and_frame();
    carry_the_frame_down();
    group_two_and_copy_them_to_a_new_page();
    find_the_typed_note();
    open_more(1);
    const char *pdf = export_pdf_by_touch();
    program_close(wall);
    check_the_file();
    check_the_export(pdf);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, two_people_write_twenty_notes_and_sort_them);
}
