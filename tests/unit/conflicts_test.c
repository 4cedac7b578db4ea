/* Which files the library offers to merge. */
#include "library/conflicts.h"
#include "library/copy_names.h"
#include "library/library.h"
#include "platform/files.h"
#include "support/marked_voice.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "version_files.h"

static const struct {
    const char *other;
    mh_name_relation relation;
} names[] = {
    {"/d/sums-ROOM12.mhs", MH_NAME_OF_COPY},
    {"/d/sums-DESKTOP-4F2K9QA-2.mhs", MH_NAME_OF_COPY},
    {"/d/sums-Ada’s MacBook.MHS", MH_NAME_OF_COPY},
    {"/d/sums (Ada's conflicted copy 2026-03-14).mhs", MH_NAME_OF_COPY},
    {"/d/sums (conflicted copy 2026-03-14 092653).mhs", MH_NAME_OF_COPY},
    {"/d/sums (In Konflikt stehende Kopie von Ada 2026-03-14).mhs", MH_NAME_OF_COPY},
    {"/d/sums.sync-conflict-20260314-092653-ABCDEFG.mhs", MH_NAME_OF_COPY},
    {"/d/sums (1).mhs", MH_NAME_OF_COPY},
    {"/d/sums(2).mhs", MH_NAME_OF_COPY},
    {"/d/sums (rescued).mhs", MH_NAME_OF_COPY},
    {"/home/sums (rescued 12).mhs", MH_NAME_OF_COPY},
    {"/d/sums (merged).mhs", MH_NAME_OF_ORIGINAL},
    {"/home/sums (merged 2).mhs", MH_NAME_OF_ORIGINAL},
    {"/d/sums.mhs", MH_NAME_UNRELATED},
    {"/e/sums.mhs", MH_NAME_UNRELATED},
    {"/e/sums-ROOM12.mhs", MH_NAME_UNRELATED},
    {"/d/sums 4b.mhs", MH_NAME_UNRELATED},
    {"/d/sums (copy).mhs", MH_NAME_UNRELATED},
    {"/d/sums (no history 2).mhs", MH_NAME_UNRELATED},
    {"/d/sum.mhs", MH_NAME_UNRELATED},
    {"/d/).mhs", MH_NAME_UNRELATED},
    {"/d/.mhs", MH_NAME_UNRELATED},
};

START_TEST(names_hint_at_copies) {
    for (size_t i = 0; i < MH_COUNT(names); i++) {
        ck_assert_msg(mh_name_relate("/d/sums.mhs", names[i].other) == names[i].relation, "%s",
                      names[i].other);
        ck_assert_msg(mh_name_relate(names[i].other, "/d/sums.mhs") ==
                          (names[i].relation ? MH_NAME_OF_ORIGINAL : MH_NAME_UNRELATED),
                      "%s", names[i].other);
    }
    ck_assert_int_eq(mh_name_relate("/d/sums (merged).mhs", "/d/sums-PC.mhs"), MH_NAME_OF_COPY);
    ck_assert_int_eq(mh_name_relate("/d/sums (merged).mhs", "/d/sums (merged)-PC.mhs"),
                     MH_NAME_OF_COPY);
    ck_assert_int_eq(mh_name_relate("/d/sums-4a.mhs", "/d/sums-4b.mhs"), MH_NAME_UNRELATED);
}
END_TEST

static mh_strings listed, binned;
static mh_conflict found;

static const char *absolute(const char *name) {
    return scratch_own(mh_path_absolute(scratch_path(name)));
}

static mh_conflict_request request_for(const char *name) {
    return (mh_conflict_request){
        .home = absolute("home"), .path = absolute(name), .listed = &listed, .binned = &binned};
}

static const char *offer_for(const char *name) {
    mh_conflict_request request = request_for(name);
    found = mh_conflict_find(&request);
    return found.path ? mh_path_name(scratch_own(found.path)) : "";
}

static const char *accept_offer(const char *name) {
    mh_error error;
    mh_conflict_request request = request_for(name);
    ck_assert_str_ne(offer_for(name), "");
    mh_conflict_outcome outcome = mh_conflict_merge(&request, found.path, &error);
    ck_assert_msg(outcome.path && !outcome.is_incomplete, "%s", error.message);
    return scratch_own(outcome.path);
}

static void set_up(void) {
    scratch_begin();
    version_draw("sums.mhs");
    version_copy("sums.mhs", "sums-PC.mhs");
}

static void tear_down(void) {
    mh_strings_release(&listed);
    mh_strings_release(&binned);
    scratch_end();
}

START_TEST(a_copy_is_offered_while_it_has_work_that_is_not_merged) {
    version_draw("sums.mhs");
    ck_assert(mh_library_rename((mh_origin){.path = absolute("sums-PC.mhs")}, "Sums", NULL));
    ck_assert_str_eq(offer_for("sums.mhs"), "");
    ck_assert_str_eq(offer_for("sums-PC.mhs"), "");

    version_draw("sums-PC.mhs");
    ck_assert_str_eq(offer_for("sums.mhs"), "sums-PC.mhs");
    ck_assert(found.is_certain);
    ck_assert_str_eq(accept_offer("sums-PC.mhs"), absolute("sums (merged).mhs"));
    ck_assert_uint_eq(version_count_objects("sums (merged).mhs"), 3);
    ck_assert_str_eq(offer_for("sums.mhs"), "");
    ck_assert_str_eq(offer_for("sums-PC.mhs"), "");
    ck_assert_str_eq(offer_for("sums (merged).mhs"), "");

    /* One room goes on in the merged file, and another in the original. */
    version_draw("sums (merged).mhs");
    version_draw("sums.mhs");
    ck_assert_str_eq(offer_for("sums (merged).mhs"), "sums.mhs");
    ck_assert_str_eq(accept_offer("sums (merged).mhs"), absolute("sums (merged 2).mhs"));
    ck_assert_uint_eq(version_count_objects("sums (merged 2).mhs"), 5);
    ck_assert_str_eq(offer_for("sums.mhs"), "");
}
END_TEST

START_TEST(contents_overrule_names) {
    mh_copy_request duplicate = {.origin = {.path = absolute("sums.mhs")},
                                 .path = absolute("sums-4b.mhs")};
    ck_assert(mh_library_copy(&duplicate, NULL));
    version_draw("sums-4b.mhs");
    version_draw("sums (1).mhs");
    scratch_write("sums (2).mhs", "no session", 10);
    ck_assert_str_eq(offer_for("sums.mhs"), "");

    version_draw("sums-PC.mhs");
    version_drop_identity("sums-PC.mhs");
    ck_assert_str_eq(offer_for("sums.mhs"), "sums-PC.mhs");
    ck_assert(!found.is_certain);
}
END_TEST

START_TEST(a_rescue_in_the_library_is_offered_unless_it_is_in_the_bin) {
    version_copy("sums.mhs", "home/sessions/sums (rescued).mhs");
    version_draw("home/sessions/sums (rescued).mhs");
    MH_PUSH(&listed, mh_string_copy(absolute("home/sessions/sums (rescued).mhs")));
    ck_assert_str_eq(offer_for("sums.mhs"), "sums (rescued).mhs");
    MH_PUSH(&binned, mh_string_copy(listed.items[0]));
    ck_assert_str_eq(offer_for("sums.mhs"), "");
}
END_TEST

START_TEST(a_pair_stays_apart_but_a_later_conflict_of_that_name_is_offered) {
    version_draw("sums.mhs");
    version_draw("sums-PC.mhs");
    ck_assert_str_eq(offer_for("sums.mhs"), "sums-PC.mhs");
    ck_assert(mh_conflict_dismiss(absolute("home"), found.key, NULL));
    version_draw("sums.mhs");
    version_draw("sums-PC.mhs");
    ck_assert_str_eq(offer_for("sums.mhs"), "");
    ck_assert_str_eq(offer_for("sums-PC.mhs"), "");

    version_copy("sums.mhs", "sums (1).mhs");
    version_draw("sums (1).mhs");
    ck_assert_str_eq(offer_for(mh_path_name(accept_offer("sums.mhs"))), "");

    version_copy("sums.mhs", "sums-PC.mhs");
    version_draw("sums-PC.mhs");
    ck_assert_str_eq(offer_for("sums.mhs"), "sums-PC.mhs");
}
END_TEST

START_TEST(a_recording_is_work_and_so_is_deleting_from_it) {
    version_draw("talk.mhs");
    version_copy("talk.mhs", "talk-PC.mhs");
    mh_session *session = version_open("talk-PC.mhs");
    marked_record(session, 0, 0, 100);
    version_close(session);
    ck_assert_str_eq(offer_for("talk.mhs"), "talk-PC.mhs");
    version_copy("talk-PC.mhs", "talk.mhs");
    ck_assert_str_eq(offer_for("talk.mhs"), "");

    session = version_open("talk-PC.mhs");
    mh_session_delete_voice(session, MH_EVERY_RECORDING, MH_VOICE_ALL_TIME);
    version_close(session);
    ck_assert_str_eq(offer_for("talk-PC.mhs"), "");
    accept_offer("talk.mhs");
    ck_assert_str_eq(offer_for("talk (merged).mhs"), "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, names_hint_at_copies);
    tcase_add_test(tests, a_copy_is_offered_while_it_has_work_that_is_not_merged);
    tcase_add_test(tests, a_recording_is_work_and_so_is_deleting_from_it);
    tcase_add_test(tests, contents_overrule_names);
    tcase_add_test(tests, a_rescue_in_the_library_is_offered_unless_it_is_in_the_bin);
    tcase_add_test(tests, a_pair_stays_apart_but_a_later_conflict_of_that_name_is_offered);
}
