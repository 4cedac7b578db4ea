/* What goes into users' files: order keys, runs of points and patches. */
#include "board/order.h"
#include "random_edits.h"
#include "support/require.h"
#include "support/suite.h"

#include <string.h>

#define SPAN(literal) ((mh_span){(const uint8_t *)(literal), sizeof(literal) - 1})

START_TEST(there_is_a_key_in_every_gap) {
    random_source random = {1};
    MH_ARRAY(mh_bytes) keys = {0};
    MH_PUSH(&keys, (mh_bytes){0});
    uint8_t top[MH_CLOCK_KEY_SIZE];
    mh_order_of_clock(3, top);
    mh_bytes_append(&keys.items[0], top, sizeof top);
    size_t gap = 0;
    for (int i = 0; i < 3000; i++) {
        gap = random_below(&random, 20) ? gap + random_below(&random, 2)
                                        : random_below(&random, (uint32_t)keys.count);
        gap = gap < keys.count ? gap : 0;
        mh_span low = gap ? mh_bytes_span(&keys.items[gap - 1]) : (mh_span){0};
        mh_span high = mh_bytes_span(&keys.items[gap]);
        mh_bytes key = {0};
        if (gap) {
            mh_order_between(low, high, &key);
        } else {
            mh_order_before(high, &key);
        }
        REQUIRE(mh_span_compare(low, mh_bytes_span(&key)) < 0);
        REQUIRE(mh_span_compare(mh_bytes_span(&key), high) < 0);
        MH_INSERT(&keys, gap, key);
    }
    MH_EACH (mh_bytes, key, &keys) {
        MH_RELEASE(key);
    }
    MH_RELEASE(&keys);
}
END_TEST

START_TEST(a_key_between_equals_comes_just_above_them) {
    mh_bytes key = {0};
    mh_order_between(SPAN("\x05\xFF"), SPAN("\x05\xFF"), &key);
    ck_assert_int_gt(mh_span_compare(mh_bytes_span(&key), SPAN("\x05\xFF")), 0);
    ck_assert_int_lt(mh_span_compare(mh_bytes_span(&key), SPAN("\x06")), 0);
    MH_RELEASE(&key);
}
END_TEST

START_TEST(sending_to_the_back_again_and_again_keeps_keys_short) {
    uint8_t lowest[MH_CLOCK_KEY_SIZE];
    mh_order_of_clock((uint64_t)1 << 56, lowest);
    mh_bytes key = {0};
    for (int i = 0; i < 1000; i++) {
        mh_order_before((mh_span){lowest, sizeof lowest}, &key);
        REQUIRE(key.count == sizeof lowest && memcmp(key.items, lowest, sizeof lowest) < 0);
        memcpy(lowest, key.items, sizeof lowest);
    }
    MH_RELEASE(&key);
}
END_TEST

START_TEST(many_nodes_sort_as_their_keys_and_ids_compare) {
    enum {
        MANY = 3000,
        LONGEST = 11
    };
    static mh_node nodes[MANY];
    static uint8_t keys[MANY][LONGEST];
    random_source random = {3};
    mh_nodes list = {0};
    for (size_t i = 0; i < MANY; i++) {
        for (size_t k = 0; k < LONGEST; k++) {
            keys[i][k] = (uint8_t)(k % 3 ? 0 : 100 * random_below(&random, 3));
        }
        nodes[i].order = (mh_span){keys[i], 1 + random_below(&random, LONGEST)};
        nodes[i].object.id = MANY - i;
        MH_PUSH(&list, &nodes[i]);
    }
    mh_nodes_sort(&list);
    for (size_t i = 1; i < MANY; i++) {
        REQUIRE(mh_node_compare(list.items[i - 1], list.items[i]) < 0);
    }
    MH_RELEASE(&list);
}
END_TEST

static void require_round_trip(const mh_points *points, double width) {
    mh_bytes run = {0};
    mh_bytes again = {0};
    mh_points decoded = {0};
    mh_points twice = {0};
    mh_points_encode(points->items, points->count, mh_points_precision_for(width), 150, &run);
    REQUIRE(mh_points_decode(mh_bytes_span(&run), 150, &decoded));
    REQUIRE(decoded.count == points->count);
    double tolerance = mh_min(1.0 / 256, width / 128);
    for (size_t i = 0; i < points->count; i++) {
        REQUIRE(fabs(decoded.items[i].position.x - points->items[i].position.x) <= tolerance);
        REQUIRE(fabs(decoded.items[i].position.y - points->items[i].position.y) <= tolerance);
        REQUIRE(fabs(decoded.items[i].pressure - points->items[i].pressure) <= 1.0 / 2048);
        REQUIRE(fabs(decoded.items[i].time_ms - points->items[i].time_ms) <= 0.5);
    }
    mh_points_encode(decoded.items, decoded.count, mh_points_precision_of(mh_bytes_span(&run)), 150,
                     &again);
    REQUIRE(mh_points_decode(mh_bytes_span(&again), 150, &twice));
    REQUIRE(mh_span_compare(
                (mh_span){(const uint8_t *)twice.items, twice.count * sizeof(mh_point)},
                (mh_span){(const uint8_t *)decoded.items, decoded.count * sizeof(mh_point)}) == 0);
    for (size_t size = 0; size < run.count; size++) {
        REQUIRE(!mh_points_decode((mh_span){run.items, size}, 150, &twice));
    }
    MH_RELEASE(&run);
    MH_RELEASE(&again);
    MH_RELEASE(&decoded);
    MH_RELEASE(&twice);
}

START_TEST(points_come_back_within_their_precision_and_never_in_part) {
    random_source random = {2};
    mh_points points = {0};
    for (int i = 0; i < 300; i++) {
        points.count = 0;
        random_points(&random, 1 + random_below(&random, 30), &points);
        require_round_trip(&points, exp(random_between(&random, -8, 5)));
    }
    points.count = 0;
    MH_PUSH(&points, (mh_point){{MH_MAX_COORDINATE, -MH_MAX_COORDINATE}, 0, (double)MH_MAX_TIME});
    MH_PUSH(&points, (mh_point){{-MH_MAX_COORDINATE, MH_MAX_COORDINATE}, 1, 0});
    MH_PUSH(&points, points.items[0]);
    require_round_trip(&points, 1e-4);
    MH_RELEASE(&points);
}
END_TEST

/* The example of docs/sessions.md. */
START_TEST(a_body_is_stored_as_documented) {
    const mh_span documented = SPAN("\x00\x01\x07"
                                    "\x03\x02\xFF\x01"
                                    "\x05\x02\xC0\x20"
                                    "\x14\x01\x01"
                                    "\x1A\x11"
                                    "\x03\x07\x02"
                                    "\x80\x02\x00\x80\x08\x00"
                                    "\x80\x02\x00\x10"
                                    "\x00\x80\x01\x10");
    const mh_point points[] = {{{1, 0}, 0.5, 100}, {{2, 0}, 0.5, 108}, {{3, 0.5}, 0.5, 116}};
    mh_bytes run = {0};
    mh_bytes body = {0};
    mh_points_encode(points, MH_COUNT(points), mh_points_precision_for(4), 100, &run);
    mh_patch patch =
        mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = 7, .color = 0xFF, .width = 4});
    patch.fields |= MH_FIELD_POINTS;
    patch.points = mh_bytes_span(&run);
    mh_patch_encode(&patch, &body);
    ck_assert_uint_eq(body.count, documented.size);
    ck_assert_mem_eq(body.items, documented.data, documented.size);
    MH_RELEASE(&run);
    MH_RELEASE(&body);
}
END_TEST

START_TEST(fields_from_a_later_version_are_passed_over) {
    mh_patch patch = {0};
    ck_assert(mh_patch_decode(SPAN("\x13\x02zz\x03\x01\x2A\x63\x01z"), &patch));
    ck_assert_uint_eq(patch.fields, MH_FIELD_COLOR);
    ck_assert_uint_eq(patch.object.color, 42);
}
END_TEST

START_TEST(a_field_that_is_cut_short_is_refused) {
    ck_assert(!mh_patch_decode(SPAN("\x03\x02\x2A"), &(mh_patch){0}));
    ck_assert(!mh_patch_decode(SPAN("\x02\x01\x40"), &(mh_patch){0}));
    ck_assert(!mh_patch_decode(SPAN("\x08\x02hi"), &(mh_patch){0}));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, there_is_a_key_in_every_gap);
    tcase_add_test(tests, a_key_between_equals_comes_just_above_them);
    tcase_add_test(tests, sending_to_the_back_again_and_again_keeps_keys_short);
    tcase_add_test(tests, many_nodes_sort_as_their_keys_and_ids_compare);
    tcase_add_test(tests, points_come_back_within_their_precision_and_never_in_part);
    tcase_add_test(tests, a_body_is_stored_as_documented);
    tcase_add_test(tests, fields_from_a_later_version_are_passed_over);
    tcase_add_test(tests, a_field_that_is_cut_short_is_refused);
}
