/* Walls that join with the view link. */
#include "boards.h"
#include "network_of_walls.h"
#include "support/suite.h"
#include "sync/object_state.h"

static bool look_alike(const mh_node *a, const mh_node *b) {
    const mh_node *nodes[] = {a, b};
    mh_bytes properties[2] = {0};
    mh_points points[2] = {0};
    for (int i = 0; i < 2; i++) {
        mh_object_state_describe(nodes[i], MH_FIELD_KIND | MH_FIELD_POINTER, &properties[i]);
        mh_node_points(nodes[i], &points[i]);
    }
    bool are_alike =
        a->object.id == b->object.id && a->object.author == b->object.author &&
        mh_span_compare(mh_bytes_span(&properties[0]), mh_bytes_span(&properties[1])) == 0 &&
        points[0].count == points[1].count &&
        mh_object_state_points_equal(points[0].items, points[1].items, points[0].count);
    for (int i = 0; i < 2; i++) {
        MH_RELEASE(&properties[i]);
        MH_RELEASE(&points[i]);
    }
    return are_alike;
}

static bool lists_look_alike(const mh_nodes *a, const mh_nodes *b) {
    bool are_alike = a->count == b->count;
    for (size_t i = 0; are_alike && i < a->count; i++) {
        are_alike = look_alike(a->items[i], b->items[i]);
    }
    return are_alike;
}

static bool mirrors_the_host(const replica *watcher) {
    const mh_nodes *pages = mh_board_pages(the.host.board);
    bool are_alike = lists_look_alike(pages, mh_board_pages(watcher->board));
    mh_nodes ours = {0};
    mh_nodes theirs = {0};
    for (size_t i = 0; are_alike && i < pages->count; i++) {
        mh_board_list(the.host.board, pages->items[i]->object.id, &ours);
        mh_board_list(watcher->board, pages->items[i]->object.id, &theirs);
        are_alike = lists_look_alike(&ours, &theirs);
    }
    MH_RELEASE(&ours);
    MH_RELEASE(&theirs);
    return are_alike;
}

START_TEST(a_watcher_follows_every_kind_of_edit_across_restarts) {
    random_source random = {5};
    replica *watcher = network_join(0, false);
    ck_assert(mh_joiner_report(watcher->joiner).is_view_only);
    for (int round = 0; round < 30; round++) {
        bool is_away = round % 6 == 5;
        if (is_away) {
            replica_close(watcher);
        }
        for (int i = 0; i < 40; i++) {
            replica_edit(&the.host, &random);
        }
        if (is_away) {
            network_join(0, false);
        }
        RUN_UNTIL(mirrors_the_host(watcher));
    }
    size_t count = replica_operations(watcher);
    network_join(0, false);
    ck_assert_uint_eq(replica_operations(watcher), count);

    replica_join(watcher, network_link(true));
    RUN_UNTIL(replica_state(watcher) == MH_JOINER_ENDED);
}
END_TEST

static mh_id add_note(mh_id page, const char *text) {
    mh_patch note = mh_patch_of(
        &(mh_object){.kind = MH_KIND_NOTE, .page = page, .extent = {90, 90}, .text = text});
    mh_id id = mh_editor_add(the.host.hands.editor, MH_NO_STEP, &note, (mh_point_list){0});
    mh_session_flush(the.host.session);
    return id;
}

static void ask_for(const uint8_t *hash) {
    puppet_send((mh_wall_message){.kind = MH_WALL_WANT, .tag = {hash, MH_ASSET_HASH_SIZE}});
}

START_TEST(a_watcher_gets_nothing_that_was_erased) {
    enum {
        ERASED_SIZE = 200000,
        KEPT_SIZE = 50000
    };
    mh_editor *editor = the.host.hands.editor;
    mh_id page = replica_page(&the.host);
    mh_editor_remove(editor, MH_NO_STEP, add_note(page, "erased note"));
    mh_editor_change(editor, MH_NO_STEP, add_note(page, "first wording"),
                     &(mh_patch){.fields = MH_FIELD_TEXT, .object.text = "present wording"});
    mh_id second_page = add_page(editor, MH_NO_STEP);
    add_note(second_page, "deleted page");
    mh_editor_remove(editor, MH_NO_STEP, second_page);
    uint8_t erased[MH_ASSET_HASH_SIZE];
    uint8_t kept[MH_ASSET_HASH_SIZE];
    mh_editor_remove(editor, MH_NO_STEP, replica_add_picture(&the.host, ERASED_SIZE, erased));
    replica_add_picture(&the.host, KEPT_SIZE, kept);

    puppet_connect(false, NULL);
    ask_for(erased);
    ask_for(kept);
    RUN_UNTIL(the.puppet.heard.count > KEPT_SIZE);
    ck_assert_uint_lt(the.puppet.heard.count, ERASED_SIZE);
    ck_assert(puppet_has_heard("present wording"));
    ck_assert(!puppet_has_heard("first wording"));
    ck_assert(!puppet_has_heard("erased note"));
    ck_assert(!puppet_has_heard("deleted page"));

    replica *watcher = network_join(0, false);
    RUN_UNTIL(mh_session_has_asset(watcher->session, (mh_span){kept, sizeof kept}));
}
END_TEST

START_TEST(a_view_link_cannot_write) {
    const uint8_t stroke[] = {20, 1, MH_KIND_STROKE};
    const mh_id id = (mh_id)7 << 32 | 1;
    puppet_connect(false, NULL);
    mh_peers_let_edit(the.peers, the.connections.items[0], true);
    puppet_send_operation((mh_operation){
        .id = id, .target = id, .kind = MH_OPERATION_CREATE, .body = {stroke, sizeof stroke}});
    RUN_UNTIL(the.puppet.close_code);
    ck_assert_int_eq(the.puppet.close_code, MH_NET_REFUSED);
    ck_assert_uint_eq(replica_operations(&the.host), 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, network_begin, network_end);
    tcase_add_test(tests, a_watcher_follows_every_kind_of_edit_across_restarts);
    tcase_add_test(tests, a_watcher_gets_nothing_that_was_erased);
    tcase_add_test(tests, a_view_link_cannot_write);
}
