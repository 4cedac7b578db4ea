#include "guests/browser.h"

#include "guests/websocket.h"

#include <signal.h>
#include <sodium.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define HOST_NAME "wall.school.test"
#define FRAME_MS 16.0
/* So that however slowly events are sent, no pointer seems to have rested. */
#define POINTERS_LEAD_SECONDS 3600.0
#define SHORT_LEAD_SECONDS 6.0

static process *chromium;
static websocket devtools;
static const char *tab;
static const char *first_problem;
static bool is_laptop;
static size_t fingers_down;
static double pointer_seconds; /* since 1970 */

static void note_problem(const json_t *event) {
    const char *method = json_string_value(json_object_get(event, "method"));
    const json_t *entry = json_object_get(json_object_get(event, "params"), "entry");
    if (!first_problem && method &&
        (mh_string_equals(method, "Runtime.exceptionThrown") ||
         (entry && mh_string_equals(member_text(entry, "source"), "security")))) {
        first_problem = scratch_keep(json_dumps(event, 0));
    }
}

static json_t *take_answer(int id) {
    for (mh_span text; websocket_next(&devtools, &text);) {
        json_t *message = scratch_keep(json_loadb((const char *)text.data, text.size, 0, NULL));
        note_problem(message);
        if (json_integer_value(json_object_get(message, "id")) == id) {
            return message;
        }
    }
    ck_assert_int_eq(devtools.code, 0);
    return NULL;
}

/* Takes over `parameters`, which may be NULL. */
static json_t *try_call(const char *method, json_t *parameters) {
    static int last_id;
    json_t *request = scratch_keep(json_pack("{si ss ss* so*}", "id", ++last_id, "method", method,
                                             "sessionId", tab, "params", parameters));
    const char *text = scratch_keep(json_dumps(request, 0));
    websocket_send(&devtools, mh_span_of_text(text), true);
    json_t *answer = NULL;
    WAIT_UNTIL((answer = take_answer(last_id)));
    return answer;
}

static json_t *call(const char *method, json_t *parameters) {
    json_t *answer = try_call(method, parameters);
    ck_assert_msg(json_object_get(answer, "result"), "%s: %s", method, json_dumps(answer, 0));
    return json_object_get(answer, "result");
}

static void start_chromium(void) {
    const char *profile = scratch_path("chromium");
    const char *address = scratch_path("chromium/DevToolsActivePort");
    const char *log = scratch_path("chromium.log");
    chromium = process_start(
        WORDS("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
              "--disable-background-networking", "--disable-component-update", "--disable-sync",
              "--disable-extensions", "--no-proxy-server", "--remote-debugging-port=0",
              scratch_format("--host-resolver-rules=MAP %s 127.0.0.1, MAP * ~NOTFOUND", HOST_NAME),
              scratch_format("--user-data-dir=%s", profile), "--no-startup-window",
              geteuid() == 0 ? "--no-sandbox" : NULL),
        log, log);
    WAIT_UNTIL(access(address, R_OK) == 0 && strstr(read_text(address), "\n/devtools/"));
    char *path = NULL;
    int port = (int)strtol(read_text(address), &path, 10);
    devtools = websocket_open(port, path + 1, NULL);
}

/* Between two documents there is nothing to ask, which is an error. */
static bool is_loaded_and(const char *condition) {
    json_t *answer =
        try_call("Runtime.evaluate",
                 json_pack("{ss}", "expression",
                           scratch_format("document.readyState === 'complete' && %s", condition)));
    return json_is_true(
        json_object_get(json_object_get(json_object_get(answer, "result"), "result"), "value"));
}

bool browser_has_loaded_with(const char *selector) {
    return is_loaded_and(scratch_format("document.querySelector(`%s`).offsetWidth > 0", selector));
}

static void await_new_document(const char *method, json_t *parameters) {
    browser_evaluate("window.isOld = true");
    call(method, parameters);
    WAIT_UNTIL(is_loaded_and("!window.isOld"));
}

void browser_go(const char *url) {
    await_new_document("Page.navigate", json_pack("{ss}", "url", "about:blank"));
    await_new_document("Page.navigate",
                       json_pack("{ss++}", "url", "http://", HOST_NAME, strrchr(url, ':')));
}

void browser_go_to_file(const char *path) {
    await_new_document("Page.navigate", json_pack("{ss+}", "url", "file://", path));
}

void browser_prefer(const char *languages) {
    call("Emulation.setUserAgentOverride",
         json_pack("{ss ss}", "userAgent", "", "acceptLanguage", languages));
}

void browser_reload(void) {
    await_new_document("Page.reload", NULL);
}

void browser_become_laptop(int width, int height) {
    call("Emulation.setDeviceMetricsOverride",
         json_pack("{si si si sb}", "width", width, "height", height, "deviceScaleFactor", 1,
                   "mobile", false));
    call("Emulation.setTouchEmulationEnabled", json_pack("{sb}", "enabled", false));
    is_laptop = true;
}

static void open_tab(void) {
    pointer_seconds = (double)time(NULL) + POINTERS_LEAD_SECONDS;
    start_chromium();
    json_t *target = call("Target.createTarget", json_pack("{ss}", "url", "about:blank"));
    tab = member_text(
        call("Target.attachToTarget",
             json_pack("{ss sb}", "targetId", member_text(target, "targetId"), "flatten", true)),
        "sessionId");
    call("Runtime.enable", NULL);
    call("Log.enable", NULL);
    call("Emulation.setDeviceMetricsOverride",
         json_pack("{si si si sb}", "width", PHONE_WIDTH, "height", PHONE_HEIGHT,
                   "deviceScaleFactor", 2, "mobile", true));
    call("Emulation.setTouchEmulationEnabled",
         json_pack("{sb si}", "enabled", true, "maxTouchPoints", 5));
    call("Browser.setDownloadBehavior",
         json_pack("{ss ss}", "behavior", "allow", "downloadPath", scratch_path("")));
}

void browser_open(const char *url) {
    open_tab();
    browser_go(url);
}

void browser_open_file(const char *path) {
    open_tab();
    browser_go_to_file(path);
}

void browser_close(void) {
    browser_evaluate("0");
    ck_assert_msg(!first_problem, "%s", first_problem);
    process_signal(chromium, SIGTERM);
    process_wait(chromium);
    websocket_close(&devtools);
}

json_t *browser_evaluate(const char *expression) {
    json_t *result = call("Runtime.evaluate",
                          json_pack("{ss sb}", "expression", expression, "returnByValue", true));
    ck_assert_msg(!json_object_get(result, "exceptionDetails"), "%s", json_dumps(result, 0));
    return json_object_get(json_object_get(result, "result"), "value");
}

/* NULL unless it can be used. */
static json_t *middle_of(const char *selector) {
    return browser_evaluate(scratch_format(
        "(it => { const box = it?.getBoundingClientRect();"
        "  if (box?.width && !it.disabled) return [box.x + box.width / 2, box.y + box.height / 2];"
        "})(document.querySelector(`%s`))",
        selector));
}

bool browser_shows(const char *selector) {
    return middle_of(selector) != NULL;
}

void browser_tap(const char *selector) {
    json_t *middle = NULL;
    WAIT_UNTIL((middle = middle_of(selector)));
    mh_vec2 at = {json_number_value(json_array_get(middle, 0)),
                  json_number_value(json_array_get(middle, 1))};
    if (is_laptop) {
        browser_mouse_drag(at, at);
    } else {
        browser_let_pass(500);
        browser_touch(1, &at);
        browser_touch(0, NULL);
    }
}

const char *browser_text(const char *selector) {
    return json_string_value(browser_evaluate(
        scratch_format("(it => it?.getBoundingClientRect().width ? (it.matches('input, textarea') "
                       "? it.value : it.textContent) : '')"
                       "(document.querySelector(`%s`))",
                       selector)));
}

void browser_key(const char *key, bool with_control, bool is_down) {
    call("Input.dispatchKeyEvent", json_pack("{ss ss si}", "type", is_down ? "keyDown" : "keyUp",
                                             "key", key, "modifiers", with_control ? 2 : 0));
}

void browser_choose_file(const char *selector, const char *path) {
    json_t *found = call(
        "Runtime.evaluate",
        json_pack("{ss}", "expression", scratch_format("document.querySelector(`%s`)", selector)));
    call("DOM.setFileInputFiles",
         json_pack("{ss s[s]}", "objectId",
                   member_text(json_object_get(found, "result"), "objectId"), "files", path));
}

void browser_let_pass(double ms) {
    pointer_seconds += ms / 1000;
}

void browser_use_real_time(void) {
    pointer_seconds = (double)time(NULL) + SHORT_LEAD_SECONDS;
}

/* Takes over `event`. */
static void dispatch(const char *method, json_t *event) {
    browser_let_pass(FRAME_MS);
    json_object_set_new(event, "timestamp", json_real(pointer_seconds));
    call(method, event);
}

void browser_type(const char *text) {
    call("Input.insertText", json_pack("{ss}", "text", text));
}

void browser_touch(size_t count, const mh_vec2 *fingers) {
    json_t *points = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(
            points, json_pack("{si sf sf}", "id", (int)i, "x", fingers[i].x, "y", fingers[i].y));
    }
    const char *type = !count ? "touchEnd" : count > fingers_down ? "touchStart" : "touchMove";
    fingers_down = count;
    dispatch("Input.dispatchTouchEvent", json_pack("{ss so}", "type", type, "touchPoints", points));
}

void browser_cancel_touches(void) {
    fingers_down = 0;
    dispatch("Input.dispatchTouchEvent",
             json_pack("{ss s[]}", "type", "touchCancel", "touchPoints"));
}

static void drag(const char *pointer, mh_vec2 from, mh_vec2 to, double first, double last) {
    const int steps = 6;
    for (int step = 0; step <= steps + 1; step++) {
        double share = mh_min((double)step / steps, 1);
        mh_vec2 at = mh_mix(from, to, share);
        const char *type = step > steps ? "mouseReleased" : step ? "mouseMoved" : "mousePressed";
        dispatch("Input.dispatchMouseEvent",
                 json_pack("{ss sf sf ss si si ss sf}", "type", type, "x", at.x, "y", at.y,
                           "button", "left", "buttons", step <= steps, "clickCount", 1,
                           "pointerType", pointer, "force", first + share * (last - first)));
    }
}

void browser_mouse_drag(mh_vec2 from, mh_vec2 to) {
    drag("mouse", from, to, 0, 0);
}

void browser_pen_drag(mh_vec2 from, mh_vec2 to, double first, double last) {
    drag("pen", from, to, first, last);
}

uint32_t browser_pixel(const char *canvas, mh_vec2 at) {
    return (uint32_t)json_number_value(browser_evaluate(scratch_format(
        "new DataView(document.getElementById('%s').getContext('2d')"
        ".getImageData(%f * devicePixelRatio, %f * devicePixelRatio, 1, 1).data.buffer)"
        ".getUint32(0)",
        canvas, at.x, at.y)));
}

void browser_screenshot(const char *png_path) {
    const char *text = member_text(call("Page.captureScreenshot", NULL), "data");
    size_t size = strlen(text);
    unsigned char *png = scratch_keep(mh_allocate(size, 1));
    ck_assert_int_eq(
        sodium_base642bin(png, size, text, size, NULL, &size, NULL, sodium_base64_VARIANT_ORIGINAL),
        0);
    FILE *file = fopen(png_path, "wb");
    ck_assert(file && fwrite(png, 1, size, file) == size && fclose(file) == 0);
}
