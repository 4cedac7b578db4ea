#include "platform/native_clipboard.h"
#include "platform/system.h"

#include <string.h>

#define STOP_MS 3000.0

void mh_clipboard_contents_release(mh_clipboard_contents *contents) {
    MH_RELEASE(&contents->picture);
    mh_strings_release(&contents->paths);
    mh_string_free_wiped(contents->text);
    *contents = (mh_clipboard_contents){0};
}

/* Office programs add a picture to copied words. Browsers add an address to a copied picture, and
 * some a file that they soon delete. */
bool mh_clipboard_prefers_picture(const mh_clipboard_contents *contents) {
    static const char blanks[] = " \t\r\n";
    const char *text = contents->text ? contents->text + strspn(contents->text, blanks) : "";
    const char *rest = text + strcspn(text, blanks);
    bool is_one_word = !rest[strspn(rest, blanks)];
    return contents->paths.count || !text[0] ||
           (is_one_word && (strstr(text, "://") || mh_string_starts_with(text, "data:")));
}

static void serve(void *context) {
    mh_clipboard_owner *owner = context;
    mh_native_clipboard_serve(owner);
    mh_monitor_enter(owner->monitor);
    owner->has_ended = true;
    mh_monitor_signal(owner->monitor);
    mh_monitor_leave(owner->monitor);
}

mh_clipboard_owner *mh_clipboard_owner_start(void) {
    mh_clipboard_owner *owner = MH_NEW(mh_clipboard_owner);
    owner->monitor = mh_monitor_create();
    mh_native_clipboard_create(owner);
    owner->thread = mh_thread_start(serve, owner);
    return owner;
}

static void release_picture(mh_clipboard_picture *picture) {
    MH_RELEASE(&picture->png);
    free(picture->rgba);
    *picture = (mh_clipboard_picture){0};
}

static void finish_change(mh_clipboard_owner *owner) {
    mh_monitor_signal(owner->monitor);
    mh_monitor_leave(owner->monitor);
    mh_native_clipboard_wake(owner);
}

/* On Windows the thread can be stuck behind a program that hangs. */
static bool await_end(mh_clipboard_owner *owner) {
    mh_time until = mh_clock_now() + STOP_MS;
    mh_monitor_enter(owner->monitor);
    while (!owner->has_ended && mh_clock_now() < until) {
        mh_monitor_wait(owner->monitor, until - mh_clock_now());
    }
    bool has_ended = owner->has_ended;
    mh_monitor_leave(owner->monitor);
    return has_ended;
}

void mh_clipboard_owner_stop(mh_clipboard_owner *owner) {
    if (!owner) {
        return;
    }
    mh_monitor_enter(owner->monitor);
    owner->is_stopping = true;
    finish_change(owner);
    if (!await_end(owner)) {
        mh_thread_detach(owner->thread);
        return;
    }
    mh_thread_join(owner->thread);
    mh_native_clipboard_destroy(owner);
    release_picture(&owner->picture);
    mh_monitor_destroy(owner->monitor);
    free(owner->text);
    free(owner);
}

uint64_t mh_clipboard_offer(mh_clipboard_owner *owner, const char *text, bool has_picture) {
    mh_monitor_enter(owner->monitor);
    free(owner->text);
    owner->text = text ? mh_string_copy(text) : NULL;
    owner->has_picture = owner->awaits_picture = has_picture;
    release_picture(&owner->picture);
    uint64_t offer = ++owner->offer;
    finish_change(owner);
    return offer;
}

void mh_clipboard_supply(mh_clipboard_owner *owner, uint64_t offer, mh_clipboard_picture picture) {
    mh_monitor_enter(owner->monitor);
    if (offer == owner->offer && owner->awaits_picture) {
        owner->picture = picture;
        owner->awaits_picture = false;
        owner->has_picture = picture.png.count > 0;
    } else {
        release_picture(&picture);
    }
    finish_change(owner);
}

bool mh_clipboard_is_owned(mh_clipboard_owner *owner) {
    mh_monitor_enter(owner->monitor);
    bool is_on_its_way = owner->announced != owner->offer;
    mh_monitor_leave(owner->monitor);
    return is_on_its_way || mh_native_clipboard_is_owned(owner);
}
