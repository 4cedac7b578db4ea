/* A shared session's voice reaches no guest, joined wall or NATS stream. */
#include "guests/visitor.h"
#include "nats_servers.h"
#include "sample_session.h"
#include "support/marked_voice.h"

enum {
    FRAMES = 3000
};

static void keep_record(void *heard, uint64_t kind, mh_reader body) {
    (void)kind;
    mh_bytes_append(heard, body.rest.data, body.rest.size);
}

START_TEST(voice_stays_in_the_hosts_file) {
    sample_session_write("first.mhs");
    mh_session *session = mh_session_open(scratch_path("first.mhs"), NULL, NULL, NULL);
    ck_assert_ptr_nonnull(session);
    marked_record(session, 0, 0, FRAMES);
    ck_assert(mh_session_close(session, NULL));

    nats_start("store", "");
    host first = gateway_start("first.mhs");
    host second = gateway_start("second.mhs");
    replica *walls[] = {insider_join("a", first.link), insider_join("b", first.view_link)};
    mh_bytes heard = {0};
    visitor *guest = visitor_knock(first.link);
    guest->on_record = keep_record;
    guest->context = &heard;
    visitor_hello(guest, "Ben");
    WAIT_UNTIL(visitor_hear(guest)->pages.count);
    visitor_look(guest, guest->pages.items[0]);
    WAIT_UNTIL(visitor_hear(guest)->drawings.count == 2);
    TICK_UNTIL(files_agree(WORDS(first.file, second.file, walls[0]->path)) &&
               replica_state(walls[1]) == MH_JOINER_IN_STEP);

    /* What is on the board comes to far less than the voice would, however it were packed. */
    ck_assert(heard.count > 0 && heard.count < (size_t)20 * FRAMES);
    ck_assert(!marked_is_in(mh_bytes_span(&heard), 0, FRAMES));
    ck_assert(member_number(
                  json_object_get(nats_ask("$JS.API.STREAM.INFO.manyhands-default", ""), "state"),
                  "bytes") < 20 * FRAMES);
    ck_assert(!marked_is_on_disk(scratch_path("store"), 0, FRAMES));
    ck_assert_uint_eq(marked_count((mh_origin){.path = scratch_path("second.mhs")}, 0, FRAMES), 0);
    for (size_t i = 0; i < MH_COUNT(walls); i++) {
        ck_assert(!mh_session_has_voice(walls[i]->session));
    }
    ck_assert_uint_eq(marked_count((mh_origin){.path = scratch_path("first.mhs")}, 0, FRAMES),
                      FRAMES);
    visitor_leave(guest);
    insiders_close();
    MH_RELEASE(&heard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, voice_stays_in_the_hosts_file);
}
