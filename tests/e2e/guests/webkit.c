/* WebKitGTK's MiniBrowser on the rig's display, through WebDriver over HTTP. It asks for nothing
 * but the page, and keeps a driven session's data in memory. */
#include "guests/browser.h"
#include "guests/webdriver.h"

#include <arpa/inet.h>
#include <glob.h>
#include <unistd.h>

#define ELEMENT_KEY "element-6066-11e4-a52e-4f735466cecf"

static const char *address; /* of the driver, and then of its session */

/* The driver cannot choose one itself. */
static int free_port(void) {
    struct sockaddr_in place = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int holder = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    ck_assert(bind(holder, (struct sockaddr *)&place, sizeof place) == 0 &&
              getsockname(holder, (struct sockaddr *)&place, &(socklen_t){sizeof place}) == 0);
    close(holder);
    return ntohs(place.sin_port);
}

/* Takes over `body`, which may be NULL. */
static outcome try_call(const char *method, const char *path, json_t *body) {
    const char *text = body ? scratch_keep(json_dumps(scratch_keep(body), 0)) : NULL;
    return process_run(WORDS("curl", "--silent", "--fail-with-body", "--noproxy", "*", "--request",
                             method, scratch_format("%s%s", address, path), text ? "--json" : NULL,
                             text));
}

static json_t *call(const char *method, const char *path, json_t *body) {
    outcome answer = try_call(method, path, body);
    ck_assert_msg(answer.status == 0, "%s %s: %s", method, path, answer.out);
    return json_object_get(parse_json(answer.out), "value");
}

static void start_driver(void) {
    int port = free_port();
    address = scratch_format("http://127.0.0.1:%d", port);
    const char *log = scratch_write("webkit.log", "");
    display_start((display_options){.width = 1024, .height = 1024});
    process *driver =
        process_start(WORDS("env", WEBDRIVER_OWN_FOLDERS, "GDK_BACKEND=x11", "NO_AT_BRIDGE=1",
                            "LC_ALL=C.UTF-8", "GIO_USE_PROXY_RESOLVER=dummy", "WebKitWebDriver",
                            "--host=127.0.0.1", scratch_format("--port=%d", port)),
                      log, log);
    WAIT_UNTIL(try_call("GET", "/status", NULL).status == 0 || process_has_ended(driver));
    ck_assert_msg(!driver->ended, "WebKit's driver did not start: %s", read_text(log));
}

static void start_session(void) {
    glob_t browsers;
    ck_assert_int_eq(glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser", 0, NULL, &browsers), 0);
    json_t *wishes =
        json_pack("{s{s{s{ss s[s]}}}}", "capabilities", "alwaysMatch", "webkitgtk:browserOptions",
                  "binary", browsers.gl_pathv[0], "args", "--automation");
    globfree(&browsers);
    const char *id = member_text(call("POST", "/session", wishes), "sessionId");
    address = scratch_format("%s/session/%s", address, id);
}

static json_t *evaluate(const char *expression) {
    return call("POST", "/execute/sync",
                json_pack("{ss+ s[]}", "script", "return ", expression, "args"));
}

/* This driver tells of none, and can run no script before the page's. So an error in loading shows
 * only by what it breaks. */
static void listen_for_errors(void) {
    evaluate("window.errors = [], ['error', 'unhandledrejection', 'securitypolicyviolation']"
             ".forEach(type => addEventListener(type, it =>"
             "  errors.push(`${type}: ${it.message ?? it.reason ?? it.violatedDirective}`)))");
}

static void check_no_errors(void) {
    ck_assert_str_eq(json_string_value(evaluate("errors.join()")), "");
}

static void open_page(const char *url) {
    start_driver();
    start_session();
    call("POST", "/window/rect",
         json_pack("{si si}", "width", PHONE_WIDTH, "height", PHONE_HEIGHT));
    call("POST", "/url", json_pack("{ss}", "url", url));
    listen_for_errors();
}

static void reload(void) {
    check_no_errors();
    call("POST", "/refresh", json_object());
    listen_for_errors();
}

static void perform(json_t *sources) {
    call("POST", "/actions", json_pack("{so}", "actions", sources));
}

static void choose_file(const char *selector, const char *path) {
    json_t *input = evaluate(scratch_format("document.querySelector(`%s`)", selector));
    call("POST", scratch_format("/element/%s/value", member_text(input, ELEMENT_KEY)),
         json_pack("{ss}", "text", path));
}

static const char *screenshot(void) {
    return json_string_value(call("GET", "/screenshot", NULL));
}

static void close_browser(void) {
    check_no_errors();
    call("DELETE", "", NULL);
}

const webdriver webkit_driver = {.name = "webkit",
                                 .pointer_type = "mouse",
                                 .open = open_page,
                                 .reload = reload,
                                 .evaluate = evaluate,
                                 .perform = perform,
                                 .choose_file = choose_file,
                                 .screenshot = screenshot,
                                 .close = close_browser};
