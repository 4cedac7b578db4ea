#include "platform/files.h"
#include "platform/system.h"
#include "share/room.h"
#include "wall/internal.h"

#define TAG_MS 3000.0
#define TAG_HEIGHT 24.0
#define WIDEST_TAG 150.0
/* Clear of the line's own end. */
#define TAG_OFFSET 7.0

struct mh_sharing {
    mh_room *room;
    mh_time tags_due;
};

/* For free(). */
static char *from_home(const mh_wall *wall, const char *path) {
    bool is_whole = !path[0] || path[0] == '/' || path[0] == '\\' || path[1] == ':';
    return is_whole ? mh_string_copy(path) : mh_path_join(wall->home, path);
}

void mh_sharing_start(mh_wall *wall) {
    if (wall->sharing) {
        return;
    }
    char *certificate = from_home(wall, wall->settings->share_certificate);
    char *key = from_home(wall, wall->settings->share_key);
    mh_error error;
    mh_room *room = mh_room_open(&(mh_room_options){.session = wall->session,
                                                    .seats = wall->seats,
                                                    .fonts = wall->fonts,
                                                    .home = wall->home,
                                                    .wake = mh_wall_wake,
                                                    .context = wall,
                                                    .has_wall = true,
                                                    .listen = wall->settings->share_listen,
                                                    .url = wall->settings->share_url,
                                                    .certificate = certificate,
                                                    .key = key},
                                 &error);
    if (room) {
        wall->sharing = mh_duplicate(&(mh_sharing){room, HUGE_VAL}, sizeof(mh_sharing));
    } else {
        char *text = mh_say_with(MH_SAY_SHARE_FAILED, error.message);
        mh_warn(wall, text);
        free(text);
    }
    free(key);
    free(certificate);
}

void mh_sharing_stop(mh_wall *wall, bool for_good) {
    if (wall->sharing) {
        (for_good ? mh_room_close_for_good : mh_room_close)(wall->sharing->room);
        free(wall->sharing);
        wall->sharing = NULL;
    }
}

mh_room *mh_sharing_room(const mh_wall *wall) {
    return wall->sharing ? wall->sharing->room : NULL;
}

void mh_sharing_give_way(mh_wall *wall) {
    if (wall->sharing) {
        mh_room_give_way(wall->sharing->room);
    }
}

void mh_sharing_tick(mh_wall *wall) {
    if (!wall->sharing) {
        return;
    }
    /* Guests carry on while the wall shows a replay. */
    if (wall->replay) {
        mh_plugins_tick(wall->plugins);
    }
    mh_room_tick(wall->sharing->room);
    mh_session_tick(wall->session);
    wall->sharing->tags_due = HUGE_VAL;
}

mh_time mh_sharing_deadline(const mh_wall *wall) {
    if (!wall->sharing) {
        return HUGE_VAL;
    }
    mh_time now = mh_clock_now();
    mh_time timer = now + mh_plugins_deadline(wall->plugins) - mh_session_time(wall->session, now);
    return mh_min(mh_min(mh_room_deadline(wall->sharing->room), wall->sharing->tags_due), timer);
}

static void build_tag(mh_wall *wall, const mh_member *member, mh_vec2 at) {
    mh_control tag = {.kind = MH_CONTROL_TAG,
                      .flags = MH_STRONG,
                      .text = member->name,
                      .size = MH_CAPTION_SIZE,
                      .accent = mh_seat_accent(member->number),
                      .place = mh_placement(mh_vec(round(at.x), round(at.y)), 0, wall->ui.point)};
    double width = mh_min(mh_control_measure(wall->painter, &tag, 0).x + TAG_HEIGHT, WIDEST_TAG);
    tag.area = mh_rect_of(TAG_OFFSET, TAG_OFFSET, TAG_OFFSET + width, TAG_OFFSET + TAG_HEIGHT);
    mh_ui_add(&wall->ui, &tag);
}

void mh_sharing_build_tags(mh_wall *wall) {
    if (!wall->sharing) {
        return;
    }
    mh_time now = mh_clock_now();
    MH_EACH (mh_member *const, each, mh_room_members(wall->sharing->room)) {
        const mh_member *member = *each;
        mh_vec2 at = mh_apply(mh_wall_view(wall), member->position);
        if (member->page == wall->camera.now.page && now < member->pointed_at + TAG_MS &&
            mh_rect_contains(mh_wall_area(wall), at)) {
            build_tag(wall, member, at);
            wall->chrome.shows_hint = false;
            wall->sharing->tags_due = mh_min(wall->sharing->tags_due, member->pointed_at + TAG_MS);
        }
    }
}
