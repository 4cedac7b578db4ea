/* An hour of voice in a session: its size, memory, and reading and deleting it. Times are CPU time.
 */
#include "apart.h"
#include "board/arrange.h"
#include "platform/files.h"
#include "support/marked_voice.h"
#include "support/require.h"
#include "table.h"

#include <sys/resource.h>

enum {
    MINUTE = 3000, /* frames */
    HOUR = 60 * MINUTE,
    IN_A_COMMIT = 15
};

typedef struct figures {
    const char *path, *home;
    double growth_mib, saving_ms, index_ms, read_ms, deleting_ms;
} figures;

static double peak_mib(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

static mh_session *open_session(const figures *it) {
    mh_session *session =
        mh_session_open_with(it->path, &(mh_session_options){.home = it->home}, NULL);
    REQUIRE(session);
    return session;
}

/* In as many commits as a real hour takes, but without the pauses between them. */
static void record(void *data) {
    figures *it = data;
    mh_session *session = open_session(it);
    mh_page_add(mh_session_editor(session), MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    mh_recording_id recording = 0;
    double early_mib = 0;
    double start = cpu_ms();
    for (int64_t frame = 0; frame < HOUR; frame += IN_A_COMMIT) {
        recording = marked_record(session, recording, frame, frame + IN_A_COMMIT);
        REQUIRE(mh_session_settle(session));
        early_mib = frame == (int64_t)5 * MINUTE ? peak_mib() : early_mib;
    }
    it->saving_ms = cpu_ms() - start;
    it->growth_mib = peak_mib() - early_mib;
    REQUIRE(mh_session_close(session, NULL));
}

static void read_and_delete(figures *it) {
    mh_origin origin = {.path = it->path};
    mh_voice_index index = {0};
    double start = cpu_ms();
    REQUIRE(mh_origin_read_voice_index(origin, &index, NULL) &&
            mh_voice_index_duration(&index) == (int64_t)HOUR * MH_VOICE_FRAME_MS);
    it->index_ms = cpu_ms() - start;
    mh_voice_index_release(&index);
    start = cpu_ms();
    REQUIRE(marked_count(origin, HOUR - 500, HOUR) == 500);
    it->read_ms = cpu_ms() - start;

    mh_session *session = mh_session_open(it->path, NULL, NULL, NULL);
    REQUIRE(session);
    start = cpu_ms();
    mh_session_delete_voice(session, MH_EVERY_RECORDING, MH_VOICE_ALL_TIME);
    REQUIRE(mh_session_settle(session) &&
            mh_session_voice_deletion(session, NULL) == MH_DELETION_DONE);
    it->deleting_ms = cpu_ms() - start;
    REQUIRE(mh_session_close(session, NULL) && !marked_is_on_disk(it->path, 0, HOUR));
}

START_TEST(an_hour_of_voice) {
    figures it = {.path = scratch_path("hour.mhs"), .home = scratch_path("home")};
    run_apart(record, &it, sizeof it);
    table_at_most("An hour of voice at 24 kbit/s: file", (double)mh_file_stat(it.path).size / 1e6,
                  "MB", 15);
    table_at_most("An hour of voice: memory's growth after 5 minutes", it.growth_mib, "MiB", 2);
    table_figure("An hour of voice: saving, with the recovery copy", it.saving_ms / 1000, "s");
    read_and_delete(&it);
    table_figure("An hour of voice: listing", it.index_ms, "ms");
    table_figure("An hour of voice: reading its last 10 s", it.read_ms, "ms");
    table_figure("An hour of voice: deleting", it.deleting_ms, "ms");
    table_end();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, BENCH_HANG_SECONDS);
    tcase_add_test(tests, an_hour_of_voice);
}
