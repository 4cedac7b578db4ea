/* Headless Chromium as a phone, driven through its DevTools protocol. Positions are CSS pixels. */
#ifndef GUESTS_BROWSER_H
#define GUESTS_BROWSER_H

#include "rig/rig.h"

enum {
    PHONE_WIDTH = 390,
    PHONE_HEIGHT = 844
};

/* Returns once the page's scripts have run. It can reach no host but this one, and asks for that by
 * a name, so that the page is no secure context. */
void browser_open(const char *url);
void browser_open_file(const char *path);
/* In the same tab, as a new document. */
void browser_go(const char *url);
void browser_reload(void);
void browser_go_to_file(const char *path);
/* As in Accept-Language, without weights. For the pages that it goes to from now on. */
void browser_prefer(const char *languages);
/* With a mouse, from now on. */
void browser_become_laptop(int width, int height);
/* Fails if the page threw an exception or broke its content policy. */
void browser_close(void);

/* The value of a JavaScript expression. */
json_t *browser_evaluate(const char *expression);
/* Whether an element that the CSS selector finds can be seen and used. */
bool browser_shows(const char *selector);
/* The same, while the page may be loading itself again. */
bool browser_has_loaded_with(const char *selector);
/* Waits for that, and taps it with a finger. */
void browser_tap(const char *selector);
/* Of the first that it finds, if that can be seen, and otherwise "". */
const char *browser_text(const char *selector);
void browser_type(const char *text);
/* `key` is as KeyboardEvent has it. */
void browser_key(const char *key, bool with_control, bool is_down);
void browser_choose_file(const char *selector, const char *path);

/* Pointers have a clock of their own, which moves a frame with each event. This moves it on. */
void browser_let_pass(double ms);
/* Sets it to a few seconds from now, so that a finger that stays is then seen to rest. */
void browser_use_real_time(void);

/* Says where all the fingers that are down now are. Those that were down and are not have lifted.
 */
void browser_touch(size_t count, const mh_vec2 *fingers);
/* As when the system takes the fingers for itself. */
void browser_cancel_touches(void);
void browser_mouse_drag(mh_vec2 from, mh_vec2 to);
/* A pen's line from one pressure to another. */
void browser_pen_drag(mh_vec2 from, mh_vec2 to, double first, double last);

/* Of the canvas with that id, as 0xRRGGBBAA. */
uint32_t browser_pixel(const char *canvas, mh_vec2 at);
void browser_screenshot(const char *png_path);

#endif
