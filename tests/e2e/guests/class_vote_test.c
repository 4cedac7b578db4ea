/* The class vote and private overlays, as guests get them. It leaves screenshots where it is
 * started. */
#include "guests/bad_link.h"
#include "guests/hosts.h"
#include "guests/phone.h"
#include "guests/pupil.h"
#include "plugging.h"

#include <string.h>

#define BAR "seat1.actions1"
/* From the top of the card. */
#define KINDS_Y 178.0
#define RESULT_Y 244.0

typedef struct question {
    uint64_t overlay, confirmed, chosen;
} question;

static question question_of(pupil *it) {
    mh_reader in = {.rest = mh_bytes_span(&visitor_hear(it->visitor)->latest[MH_TELL_QUESTION])};
    question asked = {.overlay = mh_read_unsigned(&in)};
    asked.confirmed = mh_read_unsigned(&in);
    asked.chosen = mh_read_unsigned(&in);
    return asked;
}

static void answer(pupil *it, uint64_t index) {
    static uint64_t number;
    WAIT_UNTIL(question_of(it).overlay);
    visitor_ask(it->visitor, MH_ASK_ANSWER, question_of(it).overlay, index, ++number);
    WAIT_UNTIL(question_of(it).confirmed == number);
    ck_assert_uint_eq(question_of(it).chosen, index + 1);
}

/* Yields the link to draw. */
static const char *share_with(const char *plugin) {
    const char *settings = "share_listen = 127.0.0.1\n";
    write_home_file("settings.txt", settings, strlen(settings));
    display_start((display_options){0});
    wall = scratch_keep(MH_NEW(program));
    wall->process = program_start(WORDS(WALL_FILE, "--plugin", plugin), NULL, scratch_path("log"));
    program_find_again(wall);
    tap("bar/share");
    return control_text("bar.share/link");
}

static const char *share_with_vote(void) {
    return share_with(built_path(scratch_format("plugins/vote/%s", library_name("vote"))));
}

static void tap_card(double y) {
    mh_rect bar = control_area(wall, BAR);
    touch_tap(mh_vec(mh_rect_center(bar).x, bar.bottom + 7 + y));
}

/* From A to D. */
static void start_vote(void) {
    tap("seat1/menu");
    tap("seat1.menu/extras.vote/vote");
    WAIT_UNTIL(control_exists(BAR "/Close"));
    screen_save("vote-kinds.png");
    tap_card(KINDS_Y);
    WAIT_UNTIL(control_exists(BAR "/Discard the vote"));
}

static const char *show_result(size_t objects) {
    screen_save("vote-card.png");
    tap_card(RESULT_Y);
    await_count(NULL, objects);
    const json_t *dump = session_dump(WALL_FILE);
    const char *words = "";
    for (size_t i = 0; i < json_array_size(dump); i++) {
        const char *text = json_string_value(json_object_get(json_array_get(dump, i), "text"));
        words = text ? scratch_format("%s%s|", words, text) : words;
    }
    return words;
}

/* But for who is here, and the answers to its own pings. */
static size_t count_records(pupil *it) {
    pupil_sync(it);
    size_t count = 0;
    for (size_t kind = 0; kind < MH_TELL_COUNT; kind++) {
        count += kind == MH_TELL_PONG || kind == MH_TELL_PEOPLE ? 0 : it->visitor->told[kind];
    }
    return count;
}

static bool has_words(const mh_bytes *bytes, const char *words) {
    size_t size = strlen(words);
    for (size_t at = 0; at + size <= bytes->count; at++) {
        if (memcmp(bytes->items + at, words, size) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_overlay_with(visitor *it, const char *words) {
    return has_words(&visitor_hear(it)->overlays, words);
}

static bool sees_pointing(pupil *it, const char *name) {
    pupil_sync(it);
    return has_words(&it->visitor->latest[MH_TELL_PRESENCE], name);
}

static bool file_has(const char *words) {
    return process_run(WORDS("grep", "-qF", words, WALL_FILE)).status == 0;
}

static void pause_guests(pupil *witness) {
    tap("bar.share/class");
    choose("bar.class/pause");
    WAIT_UNTIL(visitor_number(witness->visitor, MH_TELL_STATE) & MH_STATE_PAUSED);
    tap("bar.class/close");
}

START_TEST(a_paused_class_votes_and_nothing_tells_who_answered_what) {
    const char *link = share_with_vote();
    pupil *ada = pupil_join(link, "Adaeze");
    pupil *eve = pupil_join(link, "Eve");
    visitor *old_page = visitor_join(link, "Ole");
    pause_guests(eve);
    start_vote();
    pupil *bo = pupil_join(link, "Bodil");
    WAIT_UNTIL(question_of(eve).overlay && visitor_hear(eve->visitor)->told[MH_TELL_PEOPLE]);
    const char *log = read_text(scratch_path("log"));
    size_t records = count_records(eve);

    answer(ada, 0);
    answer(bo, 3);
    answer(ada, 3);
    pupil_reconnect(ada);
    WAIT_UNTIL(question_of(ada).chosen == 4);
    ck_assert_uint_eq(count_records(eve), records);
    ck_assert(!has_overlay_with(eve->visitor, "vote"));

    ck_assert_str_eq(show_result(12),
                     "Class vote · 2 answers|A|0  (0%)|B|0  (0%)|C|0  (0%)|D|2  (100%)|");
    WAIT_UNTIL(!question_of(ada).overlay && visitor_hear(old_page)->drawings.count == 12);
    ck_assert_uint_eq(old_page->told[MH_TELL_QUESTION], 0);
    ck_assert_str_eq(read_text(scratch_path("log")), log);
    program_close(wall);
    /* No guest is an author, so the file has nothing of theirs: no name, no receipt and no time. */
    ck_assert(file_has("Seat 1") && !file_has("Adaeze") && !file_has("Bodil") &&
              !file_has("guest/key"));
}
END_TEST

START_TEST(under_serve_a_private_overlay_reaches_its_own_guest_only) {
    server host = server_start(WALL_FILE, "--plugin", test_plugin("greeter"));
    pupil *ada = pupil_join(host.edit, "Ada");
    visitor *ole = visitor_join(host.edit, "Ole");
    pupil *watcher = pupil_join(host.view, "Wyn");
    WAIT_UNTIL(has_overlay_with(ada->visitor, "Dear Ada: x 0, taps 0, views 1"));
    WAIT_UNTIL(has_overlay_with(ole, "Dear Ole"));
    pupil_drag(ada, PEN, mh_vec(300, 300), mh_vec(310, 300));
    pupil_settle(ada);
    WAIT_UNTIL(has_overlay_with(ada->visitor, "taps 1"));
    pupil_reconnect(ada);
    pupil_open_page(ada, ada->page);
    WAIT_UNTIL(has_overlay_with(ada->visitor, "Dear Ada: x 0, taps 1, views 2"));
    WAIT_UNTIL((visitor_tap(ole, mh_vec(900, 300)), sees_pointing(watcher, "Ole")));
    ck_assert(!sees_pointing(watcher, "Ada"));
    ck_assert(has_overlay_with(ole, "taps 0") && !has_overlay_with(ole, "Ada"));
    ck_assert(!has_overlay_with(ada->visitor, "Ole") &&
              !has_overlay_with(watcher->visitor, "Dear"));
    server_stop(host);
}
END_TEST

START_TEST(neither_the_wall_nor_a_later_guest_gets_a_private_overlay) {
    const char *link = share_with(test_plugin("greeter"));
    WAIT_UNTIL(control_exists("seat1/test.greeter/list"));
    pupil *ada = pupil_join(link, "Ada");
    WAIT_UNTIL(has_overlay_with(ada->visitor, "Dear Ada: x 0, taps 0, views 1"));
    tap("bar.share/stop");
    visitor_await_close(ada->visitor);
    touch_drag(at(300, 300), at(400, 300));
    WAIT_UNTIL(screen_is_inked(at(380, 300)));
    ck_assert(color_is_near(screen_pixel(at(300, 330)), WHITE));
    tap("bar.share/start");
    pupil *bo = pupil_join(control_text("bar.share/link"), "Bo");
    WAIT_UNTIL(has_overlay_with(bo->visitor, "Dear Bo: x 0, taps 0, views 1"));
    program_close(wall);
}
END_TEST

static void await_receipt(const char *words) {
    WAIT_UNTIL(strstr(browser_text("#receipt"), words));
}

START_TEST(a_phone_shows_an_answer_as_unsent_until_the_wall_has_it) {
    phone_join(bad_link_start(share_with_vote()), "Ada");
    tap("bar.share/close");
    start_vote();
    phone_press("B");
    await_receipt("Received");
    browser_screenshot("vote-phone.png");
    bad_link_set((link_quality){.is_down = true});
    phone_await_status("Offline");
    phone_press("C");
    await_receipt("Not sent yet");
    browser_become_laptop(PHONE_HEIGHT, PHONE_WIDTH);
    ck_assert(browser_shows("[aria-label=C][aria-pressed=true]"));
    browser_screenshot("vote-phone-sideways.png");
    bad_link_set((link_quality){0});
    await_receipt("Received");
    ck_assert(strstr(show_result(12), "B|0  (0%)|C|1  (100%)"));
    WAIT_UNTIL(!browser_shows("#question"));
    screen_save("vote-result.png");
    browser_close();
    program_close(wall);
}
END_TEST

/* The vote runs in a child process. */
START_TEST(each_reads_their_own_language_on_the_phone_and_in_the_replay) {
    setenv("LANGUAGE", "ru", 1);
    const char *link = share_with_vote();
    setenv("LANGUAGE", "en", 1);
    browser_open(link);
    browser_prefer("es-419,en");
    browser_reload();
    WAIT_UNTIL(mh_string_equals(browser_text("#join"), "Unirse"));
    browser_tap("#join");
    phone_await_status("Guardado");
    phone_take("Resaltador");
    ck_assert(browser_shows("[aria-label='Eres Invitado']"));
    start_vote();
    WAIT_UNTIL(strstr(browser_text("#asking"), "Votación"));
    browser_tap("#choices button");
    WAIT_UNTIL(strstr(browser_text("#receipt"), "Recibida"));
    ck_assert(strstr(show_result(12), "Опрос · 1 ответ|"));
    program_close(wall);

    expect_success(program_run("export", WALL_FILE, "-o", "replay.html"));
    browser_prefer("nl,ja-JP");
    browser_go_to_file(scratch_path("replay.html"));
    WAIT_UNTIL(mh_string_equals(browser_text("#play"), "再生"));
    browser_close();
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_reads_their_own_language_on_the_phone_and_in_the_replay);
    tcase_add_test(tests, a_paused_class_votes_and_nothing_tells_who_answered_what);
    tcase_add_test(tests, under_serve_a_private_overlay_reaches_its_own_guest_only);
    tcase_add_test(tests, neither_the_wall_nor_a_later_guest_gets_a_private_overlay);
    add_linux_test(tests, a_phone_shows_an_answer_as_unsent_until_the_wall_has_it,
                   "the page is the same");
}
