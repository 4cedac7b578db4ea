/* Find, by touch and by keyboard. */
#include "board/arrange.h"
#include "session/session.h"
#include "support/plain_pdf.h"
#include "whiteboard.h"

#include <string.h>

#define COVER 0x6070C0U
#define GREEN 0x00C000U
/* A green box lies behind the word "Zurich", to show where that is. */
#define MARKED_PAGE                                                                                \
    "0 .753 0 rg 160 485 72 45 re f 0 g "                                                          \
    "BT /F 20 Tf 100 500 Td (Near Z\\374rich we study photo-) Tj 0 -44 Td (synthesis today) Tj ET"

static mh_id add_note(mh_editor *editor, mh_id page, mh_vec2 corner, const char *text) {
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_NOTE,
                                              .page = page,
                                              .transform = mh_translation(corner),
                                              .extent = {300, 200},
                                              .color = 0xFF,
                                              .fill = GREEN << 8 | 0xFF,
                                              .text_size = 24,
                                              .text = text});
    return mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0});
}

/* Three pages of a PDF with no stored words, as release 1 left them. Then one with a note far out
 * of view and one that was erased, and a pupil's own. */
static void write_lesson(const char *entries) {
    const char *const pages[] = {"BT /F 20 Tf 100 700 Td (Plants) Tj ET", "", MARKED_PAGE, NULL};
    ck_assert(plain_pdf_write_text(scratch_path("plants.pdf"), pages, entries));
    ck_assert_int_eq(program_run("import", "plants.pdf", "-o", WALL_FILE).status, 0);
    mh_session *session = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    mh_nodes content = {0};
    for (size_t i = 0; i < 3; i++) {
        const mh_board *board = mh_editor_board(editor);
        mh_board_list(board, mh_board_pages(board)->items[i]->object.id, &content);
        mh_patch patch = {.fields = MH_FIELD_TEXT, .object.text = ""};
        ck_assert(mh_editor_change(editor, MH_NO_STEP, content.items[0]->object.id, &patch));
    }
    MH_RELEASE(&content);
    mh_id page = mh_page_add(editor, MH_NO_STEP, 3, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    add_note(editor, page, mh_vec(9000, -7000), "A trip to ZURICH");
    mh_editor_remove(editor, MH_NO_STEP, add_note(editor, page, mh_vec(0, 0), "Zurich, erased"));
    page = mh_page_add(editor, MH_NO_STEP, 4, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_editor_change(editor, MH_NO_STEP, page,
                     &(mh_patch){.fields = MH_FIELD_STYLE, .object.style = MH_PAGE_PRIVATE});
    add_note(editor, page, mh_vec(0, 0), "Zurich, by a pupil");
    ck_assert(mh_session_close(session, NULL));
}

static void await_text(const char *control, const char *text) {
    WAIT_UNTIL(mh_string_equals(control_text(control), text));
}

/* On both sides, a little way out of the line. `across` is that way. */
static bool highlight_is_on_green(mh_vec2 across) {
    mh_rect box = control_area(wall, "find/current");
    mh_vec2 shift = mh_scale(across, mh_dot(mh_rect_size(box), across) / 2 + 7);
    return color_is_near(screen_pixel(mh_add(mh_rect_center(box), shift)), GREEN) &&
           color_is_near(screen_pixel(mh_sub(mh_rect_center(box), shift)), GREEN);
}

START_TEST(words_of_a_pdf_and_of_notes_are_listed_and_shown_by_touch) {
    write_lesson("");
    open_wall();
    tap("seat1/menu");
    tap("seat1.menu/find");
    for (const char *letter = "zur"; *letter; letter++) {
        tap(scratch_format("seat1.find/%c", *letter));
    }
    await_text("seat1.find/count", "2");
    await_text("seat1.find/hit1.text", "Near Zürich we study photo-synthesis today");
    await_text("seat1.find/hit2.text", "A trip to ZURICH");
    tap("seat1.find/hit2");
    await_text("seat1.find/count", "2 / 2");
    WAIT_UNTIL(highlight_is_on_green(mh_vec(0, 1)));
    ck_assert(
        !mh_rect_overlaps(control_area(wall, "find/current"), control_area(wall, "seat1.find")));
    tap("seat1.find/next");
    await_text("bar/pages", "3 / 5");
    WAIT_UNTIL(highlight_is_on_green(mh_vec(0, 1)));
    tap("seat1.find/close");
    WAIT_UNTIL(!control_exists("find/current"));
    program_close(wall);
}
END_TEST

START_TEST(the_keyboard_finds_phrases_on_a_turned_and_cropped_page) {
    write_lesson("/Rotate 90 /CropBox [50 100 550 650]");
    open_wall();
    key_press("ctrl+f");
    key_type("zurich");
    await_text("seat1.find/count", "2");
    key_press("Return");
    await_text("seat1.find/count", "1 / 2");
    WAIT_UNTIL(highlight_is_on_green(mh_vec(1, 0)));
    key_press("shift+Return");
    await_text("bar/pages", "4 / 5");
    key_press("ctrl+f");
    key_type("study photosynthesis today");
    await_text("seat1.find/count", "1");
    key_press("ctrl+a");
    key_type("plants"); /* outside the crop box */
    await_text("seat1.find/phrase", "plants");
    WAIT_UNTIL(control_exists("seat1.find/nothing"));
    key_press("Escape");
    WAIT_UNTIL(!control_exists("seat1.find"));
    program_close(wall);
}
END_TEST

static void add_cover(mh_editor *editor, size_t page, mh_rect area) {
    mh_patch patch = mh_patch_of(
        &(mh_object){.kind = MH_KIND_SHAPE,
                     .variant = MH_SHAPE_RECTANGLE,
                     .style = MH_STYLE_COVER | MH_STYLE_KEEP_FILL,
                     .page = mh_board_pages(mh_editor_board(editor))->items[page]->object.id,
                     .transform = mh_translation(mh_vec(area.left, area.top)),
                     .extent = mh_rect_size(area),
                     .color = COVER << 8 | 0xFF,
                     .fill = COVER << 8 | 0xFF,
                     .width = 1});
    ck_assert(mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){0}));
}

START_TEST(what_a_cover_hides_is_neither_found_nor_quoted_until_it_is_lifted) {
    write_lesson("");
    mh_session *session = mh_session_open(scratch_path(WALL_FILE), NULL, NULL, NULL);
    mh_editor *editor = mh_session_editor(session);
    add_cover(editor, 2, mh_rect_of(208, 370, 364, 412)); /* over "Zürich we" */
    add_cover(editor, 3, mh_rect_of(9158, -7000, 9300, -6800));
    ck_assert(mh_session_close(session, NULL));
    open_wall();
    key_press("ctrl+f");
    key_type("trip");
    await_text("seat1.find/hit1.text", "A trip to […]");
    key_press("ctrl+a");
    key_type("study");
    await_text("seat1.find/hit1.text", "Near […] study photo-synthesis today");
    key_press("Return");
    await_text("bar/pages", "3 / 5");
    mh_rect word = control_area(wall, "find/current");
    mh_vec2 on_cover = mh_vec(word.left - mh_rect_size(word).x, mh_rect_center(word).y);
    WAIT_UNTIL(color_is_near(screen_pixel(on_cover), COVER));
    key_press("ctrl+f");
    key_type("zurich");
    await_text("seat1.find/phrase", "zurich");
    WAIT_UNTIL(control_exists("seat1.find/nothing"));
    touch_tap(on_cover);
    await_text("seat1.find/hit1.text", "Near Zürich we study photo-synthesis today");
    program_close(wall);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, words_of_a_pdf_and_of_notes_are_listed_and_shown_by_touch);
    tcase_add_test(tests, the_keyboard_finds_phrases_on_a_turned_and_cropped_page);
    tcase_add_test(tests, what_a_cover_hides_is_neither_found_nor_quoted_until_it_is_lifted);
}
