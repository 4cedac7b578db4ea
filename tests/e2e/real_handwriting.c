#include "real_handwriting.h"

#include "rig/rig.h"

#include <glob.h>

static void read_file(handwriting *words, const char *path) {
    const char *session = scratch_format("handwriting%zu.mhs", words->count);
    outcome imported = program_run("import", path, "-o", session);
    ck_assert_msg(imported.status == 0, "%s", imported.err);
    json_t *dump = session_dump(session);
    word points = {0};
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const json_t *stroke = json_array_get(dump, i);
        for (size_t k = 0; k < stroke_point_count(stroke); k++) {
            stroke_point point = stroke_point_at(stroke, (long)k);
            MH_PUSH(&points, (ink_point){point.at, point.ms, k == 0});
        }
    }
    handwriting_add(words, points);
}

handwriting handwriting_of_corpus(void) {
    if (!corpus_is_there()) {
        puts("MANYHANDS_CORPUS is not set, so the handwriting is invented.");
        return handwriting_invent(&(random_source){1});
    }
    handwriting words = {0};
    glob_t found;
    ck_assert_int_eq(
        glob(scratch_format("%s/*.inkml", corpus_path("handwriting")), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        read_file(&words, found.gl_pathv[i]);
    }
    globfree(&found);
    read_file(&words, corpus_path("inkml/wacom-IMG_001_1.inkml"));
    read_file(&words, corpus_path("inkml/wacom-IMG_002_0_oldformat.inkml"));
    return words;
}
