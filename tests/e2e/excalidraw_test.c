/* Excalidraw's drawings. */
#include "imported.h"

#include <zlib.h>

static const char *write_drawing(const char *elements) {
    return scratch_write(
        "made.excalidraw",
        scratch_format("{\"type\": \"excalidraw\",\n\"elements\": [%s]}", elements));
}

static mh_vec2 middle_of(const json_t *upright) {
    return mh_add(member_pair(upright, "position"), mh_scale(member_pair(upright, "size"), 0.5));
}

START_TEST(shapes_stay_shapes_and_handwriting_becomes_strokes) {
    static const char *const shapes[] = {"rectangle", "rectangle", "ellipse", "polygon",
                                         "arrow",     "arrow",     "line"};
    imported board = import_file(sample_path("excalidraw/diagram.excalidraw"));
    ck_assert_uint_eq(count_of(&board, "shape"), MH_COUNT(shapes));
    for (size_t i = 0; i < MH_COUNT(shapes); i++) {
        ck_assert_str_eq(member_text(object_of(&board, "shape", i), "shape"), shapes[i]);
    }
    ck_assert_str_eq(member_text(object_of(&board, "shape", 1), "color"), "#0000ff");
    ck_assert_str_eq(member_text(object_of(&board, "shape", 1), "fill"), "#ffc9c9");
    json_t *ellipse = object_of(&board, "shape", 2);
    ck_assert_str_eq(member_text(ellipse, "color"), "#1e1e1e80");
    ck_assert_ptr_null(json_object_get(ellipse, "fill"));
    assert_near(member_number(ellipse, "angle"), 90);
    assert_near(mh_distance(member_pair(ellipse, "position"), mh_vec(550, -50)), 0);
    assert_near(mh_distance(middle_of(object_of(&board, "shape", 6)), mh_vec(360, 410)), 0);

    ck_assert_uint_eq(count_of(&board, "stroke"), 2);
    assert_point(object_of(&board, "stroke", 0), 0, 140, 370, 0.25);
    assert_point(object_of(&board, "stroke", 0), -1, 100, 350, 1);
    ck_assert_uint_eq(count_of(&board, "image"), 1);
    assert_near(member_pair(object_of(&board, "image", 0), "position").x, 600);
    assert_has(board.warnings, "hatching");
    assert_has(board.warnings, "image left out: its file is missing");
    assert_has(board.warnings, "unknown element");
}
END_TEST

START_TEST(bound_text_lies_in_the_middle_of_its_box_or_arrow) {
    imported board = import_file(sample_path("excalidraw/diagram.excalidraw"));
    ck_assert_uint_eq(count_of(&board, "text"), 3);
    ck_assert_str_eq(member_text(object_of(&board, "text", 0), "text"), "Plan");
    json_t *boxed = object_of(&board, "text", 1);
    ck_assert_str_eq(member_text(boxed, "text"), "Größe\n</script><b>&");
    assert_near(mh_distance(middle_of(boxed), mh_vec(100, 50)), 0);
    json_t *label = object_of(&board, "text", 2);
    ck_assert_str_eq(member_text(label, "text"), "yes \xEF\xBF\xBD");
    assert_near(mh_distance(middle_of(label), mh_vec(300, 150)), 0);
}
END_TEST

static void assert_names(const json_t *object, const char *key, const json_t *other) {
    ck_assert_str_eq(member_text(object, key), member_text(other, "id"));
}

START_TEST(groups_bindings_and_frames_come_in_as_the_boards_own) {
    imported board = import_file(write_drawing(
        "{\"id\":\"arrow\",\"type\":\"arrow\",\"x\":105,\"y\":50,\"points\":[[0,0],[190,0]],"
        "\"startBinding\":{\"elementId\":\"a\"},\"endBinding\":{\"elementId\":\"b\"}},"
        "{\"id\":\"a\",\"type\":\"rectangle\",\"width\":100,\"height\":100,"
        "\"groupIds\":[\"inner\",\"outer\"],\"frameId\":\"frame\"},"
        "{\"id\":\"b\",\"type\":\"ellipse\",\"x\":300,\"width\":100,\"height\":100,"
        "\"groupIds\":[\"outer\"],\"frameId\":\"gone\"},"
        "{\"id\":\"label\",\"type\":\"text\",\"text\":\"A\",\"containerId\":\"a\"},"
        "{\"id\":\"frame\",\"type\":\"frame\",\"name\":\"Plan\",\"x\":-20,\"y\":-20,"
        "\"width\":200,\"height\":200,\"frameId\":\"frame\"}"));
    json_t *arrow = object_of(&board, "shape", 0);
    json_t *box = object_of(&board, "shape", 1);
    json_t *oval = object_of(&board, "shape", 2);
    json_t *frame = object_of(&board, "shape", 3);
    assert_names(arrow, "from", box);
    assert_names(arrow, "to", oval);
    assert_near(mh_distance(member_pair(arrow, "position"), mh_vec(105, 50)), 0);
    assert_near(member_pair(arrow, "size").x, 190);
    assert_names(box, "parent", frame);
    assert_names(object_of(&board, "text", 0), "parent", box);
    assert_names(object_of(&board, "text", 1), "parent", frame);
    ck_assert_str_eq(member_text(box, "group"), member_text(oval, "group"));
    ck_assert(json_is_true(json_object_get(frame, "frame")));
    ck_assert(!json_object_get(oval, "parent") && !json_object_get(frame, "parent"));
}
END_TEST

START_TEST(the_newest_elements_are_read_from_an_obsidian_note) {
    mh_span note = read_bytes(sample_path("excalidraw/obsidian.excalidraw.md"));
    const char *path = write_bytes("note.md", note);
    imported board = import_file(path);
    ck_assert_str_eq(member_text(object_of(&board, "shape", 0), "fill"), "#a5d8ff");
    ck_assert_str_eq(member_text(object_of(&board, "text", 0), "text"),
                     "Größe 测试 🙂 aaaaaaaa");
    assert_near(member_number(object_of(&board, "stroke", 0), "width"), 5.6);
    ck_assert_uint_eq(stroke_point_count(object_of(&board, "stroke", 0)), 2);
    assert_has(board.warnings, "point at an impossible position");
    assert_has(board.warnings, "element of an impossible position or size");
    assert_has(board.warnings, "image left out: Pasted Image 1.png is missing");

    ck_assert_int_eq(
        program_run("export", board.session, "-o", scratch_path("Pasted Image 1.png")).status, 0);
    board = import_file(path);
    ck_assert_uint_eq(count_of(&board, "image"), 1);

    assert_refused(write_bytes("cut.md", (mh_span){note.data, 200}), "line 17", "cut off");
    assert_refused(
        scratch_write("plain.md", "---\nexcalidraw-plugin: raw\n---\n```json\n{\n]\n```"), "line 6",
        "broken JSON");
}
END_TEST

START_TEST(a_broken_drawing_is_refused_with_cause_and_place) {
    assert_refused(write_drawing("{\"type\": }"), "line 2", "broken JSON at column");
    assert_refused(write_drawing("{\"type\": \"line\"}, 7"), "element 2", "not an object");
    assert_refused(write_drawing("{\"type\": \"line\", \"x\": \"left\"}"), "element 1", "its x");
    assert_refused(write_drawing("{\"type\": \"freedraw\", \"points\": [[0, 0], [1]]}"),
                   "element 1", "point 2");
    assert_refused(scratch_write("a.excalidrawlib", "{\"type\": \"excalidrawlib\"}"),
                   "a.excalidrawlib", "it is a library");
    char nested[5000] = "";
    memset(nested, '[', sizeof nested - 1);
    assert_refused(write_drawing(nested), "line 2", "depth");
}
END_TEST

START_TEST(a_comment_and_a_trailing_comma_are_named) {
    static const char *const slips[][3] = {
        {"{\"link\": \"//a,]\\\"\"} // mine\n", "line 2", "column 34: JSON allows no comments"},
        {"\n/* mine */", "line 3", "column 1: JSON allows no comments"},
        {"{\"text\": \"ü\",\n\n}", "line 2", "column 26: JSON allows no trailing comma"},
        {"{},\n", "line 2", "column 16: JSON allows no trailing comma"},
        {"{'type': 1}", "line 2", "JSON allows no single quotes"},
        {"{} {}, // later", "line 2", "']' expected"},
    };
    for (size_t i = 0; i < MH_COUNT(slips); i++) {
        assert_refused(write_drawing(slips[i][0]), slips[i][1], slips[i][2]);
    }
    assert_refused(scratch_write("cut", "{\"elements\": [{\"x\": "), "line 1", "cut off");
}
END_TEST

START_TEST(a_drawing_inside_a_png_or_svg_is_read_as_the_drawing) {
    const char *path = sample_path("excalidraw/diagram.excalidraw");
    imported plain = import_file(path);
    const char *picture = scratch_format("%s.%s", path, _i ? "svg" : "png");
    imported embedded = import_file(picture);
    ck_assert_uint_eq(json_array_size(embedded.objects), json_array_size(plain.objects));
    ck_assert_str_eq(embedded.warnings, plain.warnings);
    assert_same_strokes(&plain, &embedded);
    assert_same_texts(&plain, &embedded);

    mh_span file = read_bytes(picture);
    memset((uint8_t *)file.data + file.size / 2, 'A', 40);
    imported damaged = import_file(write_bytes("damaged", file));
    assert_has(damaged.warnings, "only the picture is shown");
    assert_near(member_pair(object_of(&damaged, "image", 0), "size").x, 22);
}
END_TEST

/* The sample with its tEXt chunk as zTXt, as iTXt, or as compressed iTXt. */
static const char *write_resaved(mh_span png, int way) {
    static const char start[] = "tEXtapplication/vnd.excalidraw+json";
    const uint8_t *at = png.data;
    while (memcmp(at, start, sizeof start) != 0) {
        at++;
    }
    size_t size = (size_t)(at[-3] << 16 | at[-2] << 8 | at[-1]) + 4;
    mh_bytes text = {0};
    for (size_t i = sizeof start; i < size; i++) {
        bool is_pair = way && at[i] >= 0x80;
        if (is_pair) {
            MH_PUSH(&text, (uint8_t)(0xC0 | at[i] >> 6));
        }
        MH_PUSH(&text, (uint8_t)(is_pair ? at[i] & 0xBF : at[i]));
    }
    uLongf packed_size = compressBound(text.count);
    uint8_t *packed = scratch_keep(malloc(packed_size));
    ck_assert_int_eq(compress(packed, &packed_size, text.items, text.count), Z_OK);
    mh_bytes file = {0};
    size_t type = (size_t)(at - png.data);
    mh_bytes_append(&file, png.data, type + sizeof start);
    memcpy(file.items + type, way ? "iTXt" : "zTXt", 4);
    mh_bytes_append(&file, way == 2 ? "\1\0en\0" : "\0\0en\0", way ? 6 : 1);
    mh_bytes_append(&file, way == 1 ? text.items : packed, way == 1 ? text.count : packed_size);
    for (size_t i = 0; i < 4; i++) {
        file.items[type - 1 - i] = (uint8_t)((file.count - type - 4) >> 8 * i);
    }
    uLong sum = crc32(0, file.items + type, (uInt)(file.count - type));
    for (int shift = 24; shift >= 0; shift -= 8) {
        MH_PUSH(&file, (uint8_t)(sum >> shift));
    }
    mh_bytes_append(&file, at + size + 4, png.size - type - size - 4);
    const char *path = write_bytes("resaved.png", mh_bytes_span(&file));
    MH_RELEASE(&file);
    MH_RELEASE(&text);
    return path;
}

START_TEST(a_png_that_another_program_saved_again_still_has_its_drawing) {
    imported plain = import_file(sample_path("excalidraw/diagram.excalidraw"));
    imported resaved = import_file(
        write_resaved(read_bytes(sample_path("excalidraw/diagram.excalidraw.png")), _i));
    assert_same_strokes(&plain, &resaved);
    assert_same_texts(&plain, &resaved);
}
END_TEST

START_TEST(a_drawing_in_a_code_page_gets_a_warning) {
    const char *path = write_drawing("{\"type\": \"text\", \"text\": \"Привет\"}");
    ck_assert_ptr_null(strstr(import_file(path).warnings, "UTF-8"));
    ck_assert_ptr_null(
        strstr(import_file(write_recoded("wide", path, "UTF-16", "", "")).warnings, "UTF-8"));
    assert_has(import_file(write_recoded("legacy", path, "CP1251", "", "")).warnings,
               "the file is not UTF-8");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_comment_and_a_trailing_comma_are_named);
    tcase_add_loop_test(tests, a_drawing_inside_a_png_or_svg_is_read_as_the_drawing, 0, 2);
    tcase_add_loop_test(tests, a_png_that_another_program_saved_again_still_has_its_drawing, 0, 3);
    tcase_add_test(tests, a_drawing_in_a_code_page_gets_a_warning);
    tcase_add_test(tests, shapes_stay_shapes_and_handwriting_becomes_strokes);
    tcase_add_test(tests, bound_text_lies_in_the_middle_of_its_box_or_arrow);
    tcase_add_test(tests, groups_bindings_and_frames_come_in_as_the_boards_own);
    tcase_add_test(tests, the_newest_elements_are_read_from_an_obsidian_note);
    tcase_add_test(tests, a_broken_drawing_is_refused_with_cause_and_place);
}
