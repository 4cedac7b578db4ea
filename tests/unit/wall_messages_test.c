/* The coding of messages between walls, and the sets that they list. */
#include "boards.h"
#include "fuzz/wall_messages.h"
#include "random_edits.h"
#include "support/require.h"
#include "support/suite.h"
#include "sync/assembly.h"

#include <sodium.h>

START_TEST(an_id_set_agrees_with_a_plain_array) {
    enum {
        RANGE = 5000
    };
    const mh_id base = ((mh_id)9 << 32) - RANGE / 2;
    static bool members[RANGE + 1];
    random_source random = {1};
    mh_id_set set = {0};
    for (int round = 0; round < 600; round++) {
        uint32_t first = random_below(&random, RANGE);
        uint32_t last = first + random_below(&random, RANGE - first) / (round % 3 ? 50 : 1);
        bool adds = random_below(&random, 2);
        for (uint32_t i = first; i <= last; i++) {
            REQUIRE(!adds || mh_id_set_add(&set, base + i) != members[i]);
            members[i] = adds;
        }
        if (!adds) {
            mh_id_set_remove(&set, (mh_id_run){base + first, base + last});
        }
        size_t count = 0;
        for (mh_id_run run = {0}; (run = mh_id_set_next(&set, run.last + 1)).first;) {
            REQUIRE(!members[run.last + 1 - base]);
            count += (size_t)(run.last - run.first + 1);
        }
        REQUIRE(count == set.count);
        for (uint32_t i = 0; i < RANGE; i++) {
            REQUIRE(mh_id_set_has(&set, base + i) == members[i]);
            count -= members[i];
        }
        REQUIRE(count == 0);
    }
    mh_id_set_release(&set);
}
END_TEST

static void damage(mh_wall_message message, random_source *random) {
    mh_bytes sound = {0};
    mh_wall_encode(&message, &sound);
    ck_assert(wall_message_try(mh_bytes_span(&sound)));
    size_t refused = 0;
    for (int i = 0; i < 1500; i++) {
        size_t size = i % 3 ? sound.count : random_below(random, (uint32_t)sound.count) + 1;
        uint8_t *bytes = mh_duplicate(sound.items, size);
        for (int k = 0; k <= i % 4; k++) {
            bytes[random_below(random, (uint32_t)size)] = (uint8_t)random_below(random, 256);
        }
        refused += !wall_message_try((mh_span){bytes, size});
        free(bytes);
    }
    ck_assert_uint_gt(refused, 0);
    MH_RELEASE(&sound);
}

START_TEST(damaged_messages_are_refused_or_harmless) {
    random_source random = {2};
    mh_board *board = mh_board_create();
    editing_group group = {.editor = mh_editor_create(board, 3)};
    operation_log log = {0};
    for (int i = 0; i < 30; i++) {
        edit_at_random(&group, &random);
    }
    log_seal(&log, group.editor);
    mh_bytes lists[3] = {0};
    mh_operation previous = {0};
    mh_id_set held = {0};
    MH_EACH (const mh_operation, operation, &log) {
        mh_put_operation(&lists[0], &previous, operation);
        mh_put_object_state(&lists[1],
                            &(mh_object_state){.id = operation->id, .properties = operation->body});
        mh_id_set_add(&held, operation->id * 3);
    }
    mh_put_holdings(&lists[2], &held);
    const mh_wall_message_kind kinds[] = {MH_WALL_OPERATIONS, MH_WALL_OBJECT_STATES,
                                          MH_WALL_HOLDINGS};
    for (size_t i = 0; i < MH_COUNT(kinds); i++) {
        damage((mh_wall_message){.kind = kinds[i], .payload = mh_bytes_span(&lists[i])}, &random);
        MH_RELEASE(&lists[i]);
    }
    static const uint8_t zeros[MH_WALL_TAG_SIZE + MH_WALL_PROOF_SIZE];
    damage((mh_wall_message){MH_WALL_ASSET, 9, {zeros, MH_WALL_TAG_SIZE}, {zeros, 10}}, &random);
    damage((mh_wall_message){MH_WALL_HELLO, 1, {zeros, sizeof zeros}, {zeros, 10}}, &random);
    mh_id_set_release(&held);
    log_release(&log);
    mh_editor_destroy(group.editor);
    mh_board_destroy(board);
}
END_TEST

START_TEST(an_asset_that_does_not_fit_its_hash_is_dropped) {
    uint8_t piece[] = {0, 'a', 'b'};
    uint8_t hash[MH_WALL_TAG_SIZE];
    crypto_hash_sha256(hash, piece + 1, 2);
    const mh_wall_message message = {MH_WALL_ASSET, 2, {hash, sizeof hash}, {piece, sizeof piece}};
    mh_assembly assembly = {0};
    mh_bytes whole = {0};
    piece[2] = 'c';
    ck_assert(!mh_assembly_add(&assembly, &message, &whole));
    piece[2] = 'b';
    ck_assert(mh_assembly_add(&assembly, &message, &whole));
    MH_RELEASE(&whole);
    mh_assembly_release(&assembly);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_id_set_agrees_with_a_plain_array);
    tcase_add_test(tests, damaged_messages_are_refused_or_harmless);
    tcase_add_test(tests, an_asset_that_does_not_fit_its_hash_is_dropped);
}
