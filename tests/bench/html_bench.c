/* The HTML replay of a term's work: 500 pages of a real book, with 200 photos on them. */
#include "base/map.h"
#include "e2e/imported.h"
#include "e2e/viewers.h"
#include "e2e/workbook.h"
#include "probe.h"
#include "session/session.h"
#include "unit/image_fixtures.h"

#include <sys/stat.h>

enum {
    PAGES = 500,
    PHOTOS = 200
};

static double noise(int x, int y) {
    return (double)(mh_hash((uint64_t)x << 32 | (uint64_t)y) & 0xFF) / 255 - 0.5;
}

static double blotches(int x, int y, int side) {
    int column = x / side;
    int row = y / side;
    double across = (double)(x % side) / side;
    double down = (double)(y % side) / side;
    return (noise(column, row) * (1 - across) + noise(column + 1, row) * across) * (1 - down) +
           (noise(column, row + 1) * (1 - across) + noise(column + 1, row + 1) * across) * down;
}

/* Detail at every scale and a sensor's grain, so that it compresses like a photo. */
static fixture_color scenery(int x, int y) {
    double light = 128 + 70 * blotches(x, y, 400) + 40 * blotches(x, y, 60) +
                   30 * blotches(x, y, 9) + 14 * noise(x, y);
    double tint = 80 * blotches(y, x, 700);
    return (fixture_color){(uint8_t)(light + tint), (uint8_t)light, (uint8_t)(light - tint), 255};
}

/* Twelve megapixels each, across most of a page. A last byte makes each a file of its own. */
static void add_photos(const char *path) {
    mh_error error;
    mh_session *session = mh_session_open(path, NULL, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    mh_editor *editor = mh_session_editor(session);
    mh_bytes *photo = fixture_write(
        &(image_fixture){.paint = scenery, .width = 4000, .height = 3000, .is_jpeg = true});
    MH_PUSH(photo, 0);
    for (size_t i = 0; i < PHOTOS; i++) {
        uint8_t hash[MH_ASSET_HASH_SIZE];
        MH_LAST(photo) = (uint8_t)i;
        mh_session_add_asset(session, mh_bytes_span(photo), hash);
        mh_patch image = mh_patch_of(&(mh_object){
            .kind = MH_KIND_IMAGE,
            .page = mh_board_pages(mh_editor_board(editor))->items[i * PAGES / PHOTOS]->object.id,
            .transform = mh_placement(mh_vec(100, 500), 0, 1),
            .extent = {600, 450}});
        image.fields |= MH_FIELD_ASSET;
        image.asset = (mh_span){hash, sizeof hash};
        ck_assert(mh_editor_add(editor, MH_NO_STEP, &image, (mh_point_list){0}));
    }
    fixture_release();
    ck_assert_msg(mh_session_close(session, &error), "%s", error.message);
}

static double megabytes_of(const char *path) {
    struct stat facts = {0};
    ck_assert_int_eq(stat(path, &facts), 0);
    return (double)facts.st_size / 1e6;
}

START_TEST(term) {
    output_of("sh", "-c",
              scratch_format("qpdf --empty --pages $(yes $0 | head -10) -- all.pdf && "
                             "qpdf --empty --pages all.pdf 1-%d -- long.pdf",
                             PAGES),
              REAL_PDF);
    const char *session = import_file(scratch_path("long.pdf")).session;
    add_photos(session);
    cost all = probe_command(program_start(WORDS("export", session, "-o", "all.html"), NULL, NULL));
    table_beside("HTML replay of 500 pages with 200 photos", megabytes_of(scratch_path("all.html")),
                 "MB", "The session", megabytes_of(session), 0.25);
    table_figure("  its export", all.seconds, "s");
    table_figure("  peak memory", all.peak_mib, "MiB");
    probe_command(
        program_start(WORDS("export", session, "-o", "one.html", "--page", "101"), NULL, NULL));
    table_at_most("  one page of it, with a photo", megabytes_of(scratch_path("one.html")), "MB",
                  1);
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, term);
}
