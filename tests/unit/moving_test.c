/* The library's folders, and moving sessions between them. */
#include "board/arrange.h"
#include "library/cache.h"
#include "library/library.h"
#include "library/moving.h"
#include "library/template.h"
#include "platform/files.h"
#include "platform/thread.h"
#include "session/joined_place.h"
#include "session/recent.h"
#include "session/recovery_copy.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "version_files.h"

#include <string.h>

static const char *absolute(const char *name) {
    return scratch_own(mh_path_absolute(scratch_path(name)));
}

static bool exists(const char *name) {
    return mh_file_stat(scratch_path(name)).kind != MH_FILE_MISSING;
}

static const char *make_home(void) {
    ck_assert(mh_folder_make(scratch_path("home/sessions/4b"), NULL));
    version_draw("home/sessions/sums.mhs");
    return absolute("home");
}

static const struct {
    const char *name;
    mh_name_fault fault;
} names[] = {
    {"Class 4b", MH_NAME_IS_FINE},
    {"3年B組 '; --", MH_NAME_IS_FINE},
    {"Conics", MH_NAME_IS_FINE},
    {"COM10", MH_NAME_IS_FINE},
    {"", MH_NAME_IS_EMPTY},
    {"4/b", MH_NAME_HAS_FORBIDDEN_SIGN},
    {"..\\up", MH_NAME_HAS_FORBIDDEN_SIGN},
    {"why?", MH_NAME_HAS_FORBIDDEN_SIGN},
    {"a\tb", MH_NAME_HAS_FORBIDDEN_SIGN},
    {"..", MH_NAME_HAS_BAD_EDGE},
    {"etc.", MH_NAME_HAS_BAD_EDGE},
    {".hidden", MH_NAME_HAS_BAD_EDGE},
    {"con", MH_NAME_IS_RESERVED},
    {"Nul .txt", MH_NAME_IS_RESERVED},
    {"LPT²", MH_NAME_IS_RESERVED},
    {"com1", MH_NAME_IS_RESERVED},
    {"a.MHS", MH_NAME_ENDS_LIKE_SESSION},
};

START_TEST(names_follow_windows_rules_on_every_system) {
    ck_assert_int_eq(mh_library_folder_name_fault(names[_i].name), names[_i].fault);
}
END_TEST

START_TEST(folders_of_both_roots_are_listed_with_numbers_in_order) {
    const char *home = make_home();
    const char *const made[] = {"home/sessions/10a", "home/sessions/art", "chosen/9a",
                                "chosen/Ägypten"};
    for (size_t i = 0; i < MH_COUNT(made); i++) {
        ck_assert(mh_folder_make(scratch_path(made[i]), NULL));
    }
    scratch_write("chosen/notes.txt", "no folder", 9);
    version_draw("chosen/9a/rivers.mhs");
    mh_library_folders folders = {0};
    mh_listings listings = {0};
    mh_library_list(home, absolute("chosen"), &listings, &folders);
    const char *order = "";
    MH_EACH (const mh_library_folder, folder, &folders) {
        order = scratch_own(mh_format("%s%s;", order, folder->name));
    }
    ck_assert_str_eq(order, "4b;9a;10a;Ägypten;art;");
    ck_assert_uint_eq(listings.count, 2);
    ck_assert_ptr_null(mh_library_folder_of(&folders, listings.items[0].path));
    ck_assert_str_eq(mh_library_folder_of(&folders, listings.items[1].path), "9a");
    ck_assert_str_eq(scratch_own(mh_library_folder_ensure(absolute("chosen"), "äGYPTEN", NULL)),
                     absolute("chosen/Ägypten"));
    mh_listings_release(&listings);
    mh_library_folders_release(&folders);
}
END_TEST

START_TEST(what_goes_by_a_sessions_path_follows_it_and_nothing_is_replaced) {
    const char *home = make_home();
    const char *from = absolute("home/sessions/sums.mhs");
    mh_session *session = version_open("home/sessions/sums.mhs");
    mh_session_write_state(session, MH_JOINED_PLACE_NOTE, scratch_own(mh_joined_place_of(from)));
    version_close(session);
    ck_assert(mh_recent_remember(home, from, NULL) && mh_library_bin(home, from, NULL));
    scratch_write("home/sessions/4b/sums.mhs", "another file", 12);
    ck_assert(!mh_library_move(home, from, absolute("home/sessions/4b/sums.mhs"), NULL));

    const char *to = scratch_own(mh_library_free_path(absolute("home/sessions/4b"), from));
    ck_assert(mh_library_move(home, from, to, NULL));
    ck_assert(!exists("home/sessions/sums.mhs"));
    ck_assert_uint_eq(mh_file_stat(scratch_path("home/sessions/4b/sums.mhs")).size, 12);
    ck_assert_uint_eq(version_count_objects("home/sessions/4b/sums 2.mhs"), 1);
    ck_assert_str_eq(scratch_own(mh_recent_session(home, &(char *){0})), to);
    ck_assert(mh_library_is_binned(home, to) && !mh_library_is_binned(home, from));
    session = version_open("home/sessions/4b/sums 2.mhs");
    ck_assert_str_eq(scratch_own(mh_session_read_state(session, MH_JOINED_PLACE_NOTE)),
                     scratch_own(mh_joined_place_of(to)));
    version_close(session);
}
END_TEST

START_TEST(work_that_a_crash_left_in_the_recovery_copy_moves_too) {
    const char *home = make_home();
    const char *from = absolute("home/sessions/sums.mhs");
    const char *copy = scratch_own(mh_format(
        "home/recovery/%s", mh_path_name(scratch_own(mh_recovery_copy_path(home, from)))));
    ck_assert(mh_folder_make(scratch_path("home/recovery"), NULL));
    version_copy("home/sessions/sums.mhs", copy);
    version_draw(copy);
    ck_assert(mh_library_move(home, from, absolute("home/sessions/4b/sums.mhs"), NULL));
    ck_assert_uint_eq(version_count_objects("home/sessions/4b/sums.mhs"), 2);
    ck_assert(!exists(copy));
}
END_TEST

static mh_relocation await_relocation(mh_session *session) {
    mh_relocation state;
    while ((state = mh_session_relocation(session)) == MH_RELOCATION_COPYING ||
           state == MH_RELOCATION_SETTLING) {
        mh_thread_sleep(1);
        mh_session_tick(session);
    }
    return state;
}

START_TEST(an_open_session_keeps_its_pictures_and_the_work_done_while_it_moves) {
    const char *home = make_home();
    const char *from = absolute("home/sessions/sums.mhs");
    const char *to = absolute("home/sessions/4b/sums.mhs");
    mh_session *session = mh_session_open_with(from, &(mh_session_options){.home = home}, NULL);
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_session_add_asset(session, mh_span_of_text("a picture"), hash);
    ck_assert(mh_session_settle(session));
    mh_error error;
    ck_assert(!mh_library_move(home, from, to, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "is open"));

    scratch_write("home/sessions/4b/taken.mhs", "another file", 12);
    mh_session_start_relocation(session, absolute("home/sessions/4b/taken.mhs"));
    ck_assert_int_eq(await_relocation(session), MH_RELOCATION_NONE);
    ck_assert_str_eq(mh_session_path(session), from);

    mh_session_start_relocation(session, to);
    mh_page_add(mh_session_editor(session), MH_NO_STEP, 1, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    ck_assert_int_eq(await_relocation(session), MH_RELOCATION_DONE);
    ck_assert(mh_library_remove_old_file(from, NULL));
    version_close(session);
    ck_assert(exists("home/sessions/4b/taken.mhs") && !mh_recovery_copy_is_left(home, from));
    session = version_open("home/sessions/4b/sums.mhs");
    ck_assert_uint_eq(mh_board_pages(mh_editor_board(mh_session_editor(session)))->count, 2);
    ck_assert(mh_session_has_asset(session, (mh_span){hash, sizeof hash}));
    version_close(session);
}
END_TEST

START_TEST(a_template_gives_no_pupils_pages_and_no_identity) {
    make_home();
    mh_session *session = version_open("home/sessions/sums.mhs");
    mh_editor *editor = mh_session_editor(session);
    mh_page_add_private(editor, MH_NO_STEP,
                        &mh_board_pages(mh_editor_board(editor))->items[0]->object);
    mh_session_identity original = mh_session_all_state(session)->identity;
    version_close(session);
    mh_origin origin = {.path = absolute("home/sessions/sums.mhs")};
    mh_batch batch = {0};
    ck_assert(mh_template_read(&batch, origin, NULL, NULL));
    ck_assert(mh_excerpt_write(&batch, origin, absolute("new.mhs"), NULL));
    ck_assert_uint_eq(version_count_objects("new.mhs"), 1);
    session = version_open("new.mhs");
    const mh_board *board = mh_editor_board(mh_session_editor(session));
    ck_assert_uint_eq(mh_board_pages(board)->count, 1);
    ck_assert_str_eq(mh_board_title(board), "sums");
    ck_assert(!mh_session_identity_equals(&mh_session_all_state(session)->identity, &original));
    version_close(session);
}
END_TEST

START_TEST(the_bin_names_its_files_as_release_1_did) {
    ck_assert_uint_eq(mh_path_key("/sessions/sums.mhs"), UINT64_C(0x56CE5D1701E1872E));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_loop_test(tests, names_follow_windows_rules_on_every_system, 0, MH_COUNT(names));
    tcase_add_test(tests, folders_of_both_roots_are_listed_with_numbers_in_order);
    tcase_add_test(tests, what_goes_by_a_sessions_path_follows_it_and_nothing_is_replaced);
    tcase_add_test(tests, work_that_a_crash_left_in_the_recovery_copy_moves_too);
    tcase_add_test(tests, an_open_session_keeps_its_pictures_and_the_work_done_while_it_moves);
    tcase_add_test(tests, a_template_gives_no_pupils_pages_and_no_identity);
    tcase_add_test(tests, the_bin_names_its_files_as_release_1_did);
}
