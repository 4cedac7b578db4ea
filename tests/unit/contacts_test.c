/* Whatever the system sends, through the tracker, the router and the host, each plugin sees
 * balanced contacts. Each loop's index is its seed. */
#include "base/map.h"
#include "board/history.h"
#include "boards.h"
#include "host/contacts.h"
#include "host/overlays.h"
#include "hosting.h"
#include "input/router.h"
#include "support/random.h"
#include "support/require.h"
#include "support/suite.h"

enum {
    SAMPLES = 4000,
    POINTERS = 7,
    CHROME_TOP = 560,
};

/* What the plugins have been told. */
static struct {
    mh_map live; /* the last event of each contact, by id */
    uint64_t last_id;
    size_t phases[MH_PHASE_LEAVE + 1];
} seen;

static random_source chance;
static mh_loaded_tool pen, eraser;
static mh_router *router;
static mh_router_settings settings;
static mh_tracker tracker;
static mh_handle widget;
static mh_time now;

static bool one_in(uint32_t odds) {
    return random_below(&chance, odds) == 0;
}

static void check_sequel(const mh_contact *last, const mh_contact *contact) {
    bool hovers = contact->phase == MH_PHASE_HOVER || contact->phase == MH_PHASE_LEAVE;
    REQUIRE(contact->phase != MH_PHASE_BEGIN && hovers == (last->phase == MH_PHASE_HOVER));
    REQUIRE(contact->step == last->step && contact->state == last->state);
    REQUIRE(contact->time_ms >= last->time_ms && contact->pointer == last->pointer);
    REQUIRE(contact->phase != MH_PHASE_END || mh_distance(contact->position, last->position) == 0);
}

static void witness(const mh_host *host, const mh_contact *contact) {
    (void)host;
    mh_contact *last = mh_map_remove(&seen.live, contact->id);
    if (last) {
        check_sequel(last, contact);
        free(last);
    } else {
        REQUIRE(contact->phase == MH_PHASE_BEGIN || contact->phase == MH_PHASE_HOVER);
        REQUIRE(contact->id > seen.last_id);
        seen.last_id = contact->id;
    }
    REQUIRE(mh_position_is_valid(contact->position));
    REQUIRE(contact->pressure >= 0 && contact->pressure <= 1);
    REQUIRE(mh_editor_step_is_open(hosted.editor, contact->step) ==
            (contact->phase < MH_PHASE_HOVER));
    seen.phases[contact->phase]++;
    if (contact->phase <= MH_PHASE_MOVE || contact->phase == MH_PHASE_HOVER) {
        mh_map_put(&seen.live, contact->id, mh_duplicate(contact, sizeof *contact));
    }
}

static void witness_pen(const mh_host *host, const mh_contact *contact) {
    witness(host, contact);
    hosted.pen->tool.on_contact(host, contact);
}

static void witness_widget(const mh_host *host, const mh_contact *contact, void *data) {
    (void)data;
    witness(host, contact);
}

static void replace_widget(const mh_host *host, const mh_seat *seat) {
    (void)seat;
    static const mh_vec2 middle = {100, 100};
    host->overlay->destroy(host, widget);
    mh_overlay description = {.size = sizeof description, .on_contact = witness_widget};
    mh_path disc = {sizeof disc, MH_PATH_TOUCHABLE, &middle, 1, .width = 250};
    REQUIRE(host->overlay->create(host, &description, &widget) == MH_OK);
    REQUIRE(host->overlay->add_path(host, widget, &disc) == MH_OK);
}

static mh_role surface_at(void *context, mh_vec2 position) {
    (void)context;
    if (position.y > CHROME_TOP) {
        return MH_ROLE_CHROME;
    }
    return mh_overlays_widget_at(hosted.plugins, hosted.page, position) ? MH_ROLE_WIDGET
                                                                        : MH_ROLE_TOOL;
}

static void deliver(void *context, const mh_input *input, mh_role role, uint32_t seat) {
    (void)context, (void)seat;
    mh_contact contact = {.phase = input->phase,
                          .pointer = input->sample.kind,
                          .flags = input->sample.flags,
                          .page = hosted.page,
                          .position = input->sample.position,
                          .pressure = input->sample.pressure,
                          .time_ms = input->sample.time,
                          .pixel = 1};
    const mh_loaded_tool *tool = role == MH_ROLE_TOOL ? &pen : &eraser;
    if (role != MH_ROLE_CHROME && !mh_contacts_continue(hosted.plugins, input->id, &contact)) {
        mh_contacts_begin(hosted.plugins, input->id, 1 + random_below(&chance, HOSTED_SEATS),
                          role == MH_ROLE_WIDGET ? NULL : tool, &contact);
    }
}

static void navigate(void *context, mh_vec2 from, mh_vec2 to, double zoom) {
    (void)context;
    REQUIRE(!mh_router_holds_view(router));
    REQUIRE(isfinite(mh_distance(from, to)) && isfinite(zoom) && zoom > 0);
}

static void two_finger_tap(void *context, uint32_t seat) {
    (void)context, (void)seat;
    mh_history_undo(hosted.editor, 1);
}

static void route(void *context, const mh_input *input) {
    mh_router_feed(context, input);
}

static void set_up(void) {
    hosting_set_up();
    pen = *hosted.pen;
    pen.tool.on_contact = witness_pen;
    eraser = *hosted.blank;
    eraser.tool.on_contact = witness;
    eraser.tool.flags = MH_TOOL_HOVERS;
    run_as(hosted.blank, replace_widget);
    settings = (mh_router_settings){.pixels_per_mm = 4, .hand_span_mm = 150, .palm_mm = 30};
    router = mh_router_create(
        &(mh_router_sink){NULL, surface_at, deliver, navigate, two_finger_tap, NULL, NULL},
        &settings);
    tracker = (mh_tracker){.deliver = route, .context = router};
    seen.last_id = 0;
}

static void tear_down(void) {
    mh_tracker_release(&tracker);
    mh_router_destroy(router);
    hosting_tear_down();
    mh_map_release(&seen.live, free);
}

/* Mostly what a hand would do next, so that gestures come about; now and then anything at all. */
static void vary(mh_sample *sample) {
    bool touching = sample->phase == MH_SAMPLE_DOWN || sample->phase == MH_SAMPLE_MOVE;
    if (!touching) {
        sample->kind = one_in(8) ? MH_POINTER_PEN + random_below(&chance, 2) : MH_POINTER_TOUCH;
        sample->position.x = random_between(&chance, 0, 1500);
        sample->position.y = random_between(&chance, 0, 600);
    }
    sample->phase = touching ? one_in(4) ? MH_SAMPLE_UP : MH_SAMPLE_MOVE : MH_SAMPLE_DOWN;
    if (one_in(6)) {
        sample->phase = (mh_sample_phase)random_below(&chance, MH_SAMPLE_LOST + 1);
    }
    sample->position.x += one_in(3) ? random_between(&chance, -5, 30) : 0;
    sample->flags = MH_POINTER_HAS_AREA | (one_in(4) ? MH_POINTER_ERASER : 0U);
    sample->buttons = 1U << (one_in(4) ? random_below(&chance, 5) : 0);
    sample->area = mh_vec(one_in(20) ? 200 : 30, 30);
    sample->pressure = random_between(&chance, -0.2, 1.2);
    sample->time = now - (one_in(10) ? 40 : 0);
}

static void send(mh_sample sample) {
    static const double rubbish[] = {NAN, INFINITY, -1e300};
    double *const values[] = {&sample.position.x, &sample.pressure, &sample.area.y};
    if (one_in(30)) {
        double *value = values[random_below(&chance, MH_COUNT(values))];
        *value = rubbish[random_below(&chance, MH_COUNT(rubbish))];
    }
    mh_tracker_feed(&tracker, &sample);
}

static void interfere(void) {
    if (one_in(150)) {
        settings.mode = (mh_finger_mode)random_below(&chance, MH_FINGERS_NAVIGATE + 1);
        settings.palm_erases = one_in(2);
        settings.space_held = one_in(6);
        mh_router_configure(router, &settings);
    }
    if (one_in(40)) {
        mh_tracker_end_all(&tracker, now);
    }
    if (one_in(100)) {
        run_as(hosted.blank, replace_widget);
    }
    if (one_in(3)) {
        mh_router_tick(router, now);
        mh_plugins_tick(hosted.plugins);
        REQUIRE(mh_router_deadline(router) > now);
    }
}

static void play(int seed) {
    chance = (random_source){(uint64_t)seed};
    mh_sample pointers[POINTERS] = {{0}};
    now = 1000;
    for (int i = 0; i < SAMPLES; i++) {
        now += one_in(60) ? 700 : random_between(&chance, 0, 15);
        mh_editor_set_time(hosted.editor, now, 0);
        uint32_t id = random_below(&chance, i / 500 % 2 ? 2 : POINTERS);
        pointers[id].pointer_id = id;
        vary(&pointers[id]);
        send(pointers[id]);
        interfere();
    }
}

static void require_all_is_finished(void) {
    ck_assert_uint_eq(seen.live.count, 0);
    for (mh_phase phase = MH_PHASE_BEGIN; phase <= MH_PHASE_LEAVE; phase++) {
        ck_assert_uint_gt(seen.phases[phase], 0);
    }
    ck_assert(!any_step_is_open());
    mh_nodes content = {0};
    mh_board_list(hosted.board, hosted.page, &content);
    ck_assert_uint_gt(content.count, 0);
    MH_EACH (const mh_node *, node, &content) {
        REQUIRE((*node)->lifts == 0);
    }
    MH_RELEASE(&content);
}

START_TEST(any_samples_give_balanced_contacts_and_leave_no_step_open) {
    play(_i);
    mh_tracker_end_all(&tracker, now);
    require_all_is_finished();
    ck_assert(!mh_router_holds_view(router) && isinf(mh_router_deadline(router)));
}
END_TEST

START_TEST(stopping_the_plugins_ends_their_contacts) {
    play(_i);
    mh_contacts_begin(hosted.plugins, UINT64_MAX, 1, &pen,
                      &(mh_contact){.phase = MH_PHASE_BEGIN, .pixel = 1});
    ck_assert(any_step_is_open());
    hosting_stop();
    require_all_is_finished();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, any_samples_give_balanced_contacts_and_leave_no_step_open, 0, 40);
    tcase_add_loop_test(tests, stopping_the_plugins_ends_their_contacts, 40, 45);
}
