#include "imported.h"

#include "platform/files.h"
#include "support/require.h"

#include <iconv.h>
#include <string.h>
#include <zlib.h>

#define PRESSURE_STEP (1.5 / 1024)

/* A copy, as Wine's tree does not show the checkout. */
const char *sample_path(const char *name) {
    const char *copy = scratch_path(scratch_format("samples/%s", name));
    if (mh_file_stat(scratch_path("samples")).kind == MH_FILE_MISSING) {
        REQUIRE(process_run(WORDS("cp", "-R", SAMPLES, "samples")).status == 0);
    }
    return copy;
}

const char *write_bytes(const char *name, mh_span bytes) {
    ck_assert(mh_file_write(scratch_path(name), bytes, NULL));
    return scratch_path(name);
}

const char *write_gzip(const char *name, const char *start, mh_span middle, size_t times,
                       const char *end) {
    gzFile file = gzopen(scratch_path(name), "wb");
    REQUIRE(file);
    gzputs(file, start);
    for (size_t i = 0; i < times; i++) {
        gzwrite(file, middle.data, (unsigned)middle.size);
    }
    gzputs(file, end);
    ck_assert_int_eq(gzclose(file), Z_OK);
    return scratch_path(name);
}

const char *write_recoded(const char *name, const char *path, const char *encoding,
                          const char *from, const char *to) {
    const char *text = read_text(path);
    const char *found = strstr(text, from);
    REQUIRE(found);
    char *in =
        (char *)scratch_format("%.*s%s%s", (int)(found - text), text, to, found + strlen(from));
    size_t left = strlen(in);
    size_t room = 4 * left + 4;
    char *start = scratch_keep(malloc(room));
    char *out = start;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    REQUIRE(converter != (iconv_t)-1 && iconv(converter, &in, &left, &out, &room) == 0);
    iconv_close(converter);
    return write_bytes(name, (mh_span){(const uint8_t *)start, (size_t)(out - start)});
}

mh_span read_bytes(const char *path) {
    mh_bytes bytes = {0};
    ck_assert(mh_file_read(path, SIZE_MAX, &bytes, NULL));
    return (mh_span){scratch_keep(bytes.items), bytes.count};
}

static const char *new_session_path(void) {
    static unsigned count;
    return scratch_path(scratch_format("imported-%u.mhs", ++count));
}

imported import_file(const char *path) {
    const char *session = new_session_path();
    outcome result = program_run("import", path, "-o", session);
    ck_assert_msg(result.status == 0, "%s", result.err);
    return (imported){session, result.err, session_dump(session)};
}

const char *export_file(const imported *board, const char *name) {
    outcome result = program_run("export", board->session, "-o", scratch_path(name));
    ck_assert_msg(result.status == 0, "%s", result.err);
    return scratch_path(name);
}

void assert_refused(const char *path, const char *place, const char *cause) {
    const char *session = new_session_path();
    outcome result = program_run("import", path, "-o", session);
    ck_assert_msg(result.status == 1, "%s gave %d", path, result.status);
    assert_has(result.err, place);
    assert_has(result.err, cause);
    ck_assert_int_eq(mh_file_stat(session).kind, MH_FILE_MISSING);
}

static json_t *all_of(const imported *board, const char *kind) {
    json_t *found = scratch_keep(json_array());
    for (size_t i = 0; i < json_array_size(board->objects); i++) {
        json_t *object = json_array_get(board->objects, i);
        if (strcmp(member_text(object, "kind"), kind) == 0) {
            json_array_append(found, object);
        }
    }
    return found;
}

size_t count_of(const imported *board, const char *kind) {
    return json_array_size(all_of(board, kind));
}

json_t *object_of(const imported *board, const char *kind, size_t index) {
    json_t *object = json_array_get(all_of(board, kind), index);
    ck_assert_msg(object, "there is no %s %zu", kind, index);
    return object;
}

static bool is_alike(stroke_point a, stroke_point b) {
    return mh_distance(a.at, b.at) < NEAR && fabs(a.pressure - b.pressure) < PRESSURE_STEP;
}

void assert_point(const json_t *stroke, long index, double x, double y, double pressure) {
    stroke_point found = stroke_point_at(stroke, index);
    ck_assert_msg(is_alike(found, (stroke_point){{x, y}, pressure, 0}), "point %ld is %g %g %g",
                  index, found.at.x, found.at.y, found.pressure);
}

void assert_same_strokes(const imported *a, const imported *b) {
    const json_t *firsts = all_of(a, "stroke");
    const json_t *seconds = all_of(b, "stroke");
    ck_assert_uint_gt(json_array_size(firsts), 0);
    ck_assert_uint_eq(json_array_size(firsts), json_array_size(seconds));
    for (size_t i = 0; i < json_array_size(firsts); i++) {
        const json_t *first = json_array_get(firsts, i);
        const json_t *second = json_array_get(seconds, i);
        REQUIRE(member_number(first, "page") == member_number(second, "page"));
        REQUIRE(strcmp(member_text(first, "color"), member_text(second, "color")) == 0);
        REQUIRE(fabs(member_number(first, "width") - member_number(second, "width")) < NEAR);
        REQUIRE(stroke_point_count(first) == stroke_point_count(second));
        for (long k = 0; k < (long)stroke_point_count(first); k++) {
            REQUIRE(is_alike(stroke_point_at(first, k), stroke_point_at(second, k)));
        }
    }
}

void assert_same_texts(const imported *a, const imported *b) {
    ck_assert_uint_eq(count_of(a, "text"), count_of(b, "text"));
    for (size_t i = 0; i < count_of(a, "text"); i++) {
        ck_assert_str_eq(member_text(object_of(a, "text", i), "text"),
                         member_text(object_of(b, "text", i), "text"));
    }
}

void assert_fails(outcome result, int status, const char *cause) {
    ck_assert_msg(result.status == status, "%d: %s", result.status, result.err);
    assert_has(result.err, cause);
}
