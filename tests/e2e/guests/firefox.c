/* Headless Firefox through WebDriver BiDi, which it speaks itself. */
#include "guests/browser.h"
#include "guests/webdriver.h"
#include "guests/websocket.h"

#include <string.h>
#include <sys/stat.h>

/* A name, so that the page is no secure context. */
#define HOST_NAME "wall.school.test"
/* Firefox turns off more by itself when it is driven, but only once it has started. */
static const char preferences[] =
    "user_pref('network.dns.disabled', true);\n"
    "user_pref('network.dns.localDomains', '" HOST_NAME "');\n"
    "user_pref('network.trr.mode', 5);\n"
    "user_pref('network.proxy.type', 0);\n"
    "user_pref('network.captive-portal-service.enabled', false);\n"
    "user_pref('network.connectivity-service.enabled', false);\n"
    "user_pref('app.update.disabledForTesting', true);\n"
    "user_pref('app.normandy.enabled', false);\n"
    "user_pref('extensions.update.enabled', false);\n"
    "user_pref('media.gmp-manager.updateEnabled', false);\n"
    "user_pref('datareporting.policy.dataSubmissionEnabled', false);\n"
    "user_pref('datareporting.healthreport.uploadEnabled', false);\n"
    "user_pref('services.settings.server', 'data:,#remote-settings-dummy/v1');\n"
    "user_pref('browser.newtabpage.enabled', false);\n"
    "user_pref('dom.ipc.processPrelaunch.enabled', false);\n"
    /* As on a phone. */
    "user_pref('dom.w3c_touch_events.enabled', 1);\n";

static process *firefox;
static websocket bidi;
static const char *tab;
static const char *first_error;

/* Firefox also logs each WebSocket that breaks, which is no fault of the page's. */
static void note_error(const json_t *entry) {
    if (!first_error && entry && mh_string_equals(member_text(entry, "level"), "error") &&
        !strstr(member_text(entry, "text"), "ws://" HOST_NAME)) {
        first_error = scratch_keep(json_dumps(entry, 0));
    }
}

static json_t *take_answer(int id) {
    for (mh_span text; websocket_next(&bidi, &text);) {
        json_t *message = scratch_keep(json_loadb((const char *)text.data, text.size, 0, NULL));
        note_error(json_object_get(message, "params"));
        if (json_integer_value(json_object_get(message, "id")) == id) {
            return message;
        }
    }
    ck_assert_msg(!bidi.code, "Firefox hung up: %.1000s", read_text(scratch_path("firefox.log")));
    return NULL;
}

/* Takes over `parameters`. */
static json_t *call(const char *method, json_t *parameters) {
    static int last_id;
    json_t *request = scratch_keep(
        json_pack("{si ss so}", "id", ++last_id, "method", method, "params", parameters));
    const char *text = scratch_keep(json_dumps(request, 0));
    websocket_send(&bidi, mh_span_of_text(text), true);
    json_t *answer = NULL;
    WAIT_UNTIL((answer = take_answer(last_id)));
    ck_assert_msg(json_object_get(answer, "result"), "%s: %s", method, json_dumps(answer, 0));
    return json_object_get(answer, "result");
}

static void start(void) {
    const char *profile = scratch_path("firefox");
    const char *log = scratch_path("firefox.log");
    mkdir(profile, 0700);
    scratch_write("firefox/user.js", preferences);
    firefox = process_start(WORDS("env", WEBDRIVER_OWN_FOLDERS, "MOZ_CRASHREPORTER_DISABLE=1",
                                  "MOZ_DISABLE_NONLOCAL_CONNECTIONS=1", "firefox-esr", "--headless",
                                  "--no-remote", "--profile", profile, "--remote-debugging-port=0",
                                  "about:blank"),
                            log, log);
    json_t *address = NULL;
    const char *address_file = scratch_path("firefox/WebDriverBiDiServer.json");
    WAIT_UNTIL((address = json_load_file(address_file, 0, NULL)) || process_has_ended(firefox));
    ck_assert_msg(address, "Firefox did not start: %s", read_text(log));
    bidi = websocket_open((int)member_number(scratch_keep(address), "ws_port"), "/session", NULL);
    ck_assert_int_eq(bidi.status, 101);
}

static void open_page(const char *url) {
    start();
    call("session.new", json_pack("{s{}}", "capabilities"));
    /* The first tab leaves the focus in the address bar. */
    tab = member_text(call("browsingContext.create", json_pack("{ss}", "type", "tab")), "context");
    call("session.subscribe", json_pack("{s[s]}", "events", "log.entryAdded"));
    call("browsingContext.setViewport",
         json_pack("{ss s{si si} si}", "context", tab, "viewport", "width", PHONE_WIDTH, "height",
                   PHONE_HEIGHT, "devicePixelRatio", 2));
    if (strncmp(url, "file:", strlen("file:")) != 0) {
        url = scratch_format("http://%s%s", HOST_NAME, strrchr(url, ':'));
    }
    call("browsingContext.navigate",
         json_pack("{ss ss ss}", "context", tab, "url", url, "wait", "complete"));
}

static void reload(void) {
    call("browsingContext.reload", json_pack("{ss ss}", "context", tab, "wait", "complete"));
}

static json_t *remote_value(const char *expression) {
    json_t *answer =
        call("script.evaluate", json_pack("{ss s{ss} sb}", "expression", expression, "target",
                                          "context", tab, "awaitPromise", false));
    ck_assert_msg(json_object_get(answer, "result"), "%s", json_dumps(answer, 0));
    return json_object_get(answer, "result");
}

static json_t *evaluate(const char *expression) {
    json_t *text = remote_value(scratch_format("JSON.stringify([%s])", expression));
    return json_array_get(parse_json(member_text(text, "value")), 0);
}

static void perform(json_t *sources) {
    call("input.performActions", json_pack("{ss so}", "context", tab, "actions", sources));
}

static void choose_file(const char *selector, const char *path) {
    json_t *input = remote_value(scratch_format("document.querySelector(`%s`)", selector));
    call("input.setFiles", json_pack("{ss s{ss} s[s]}", "context", tab, "element", "sharedId",
                                     member_text(input, "sharedId"), "files", path));
}

static const char *screenshot(void) {
    return member_text(call("browsingContext.captureScreenshot", json_pack("{ss}", "context", tab)),
                       "data");
}

static void close_browser(void) {
    call("browser.close", json_object());
    ck_assert_msg(!first_error, "%s", first_error);
    process_wait(firefox);
    websocket_close(&bidi);
}

const webdriver firefox_driver = {.name = "firefox",
                                  .pointer_type = "touch",
                                  .open = open_page,
                                  .reload = reload,
                                  .evaluate = evaluate,
                                  .perform = perform,
                                  .choose_file = choose_file,
                                  .screenshot = screenshot,
                                  .close = close_browser};
