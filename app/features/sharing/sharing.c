#include "features/sharing/sharing.h"
#include "features/launch.h"
#include "features/recording/recording.h"
#include "features/sharing/state.h"
#include "platform/files.h"
#include "platform/system.h"

#define TAG_HEIGHT 24.0
#define WIDEST_TAG 150.0
/* Clear of the line's own end. */
#define TAG_OFFSET 7.0

mh_sharing *mh_sharing_of(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_sharing_feature);
}

/* For free(). */
static char *from_home(const mh_wall *wall, const char *path) {
    bool is_whole = !path[0] || path[0] == '/' || path[0] == '\\' || path[1] == ':';
    return is_whole ? mh_string_copy(path) : mh_path_join(mh_wall_home(wall), path);
}

typedef struct starting {
    mh_wall *wall;
    mh_disk_job *job;
    char *session, *certificate, *key;
    mh_stored_room record;
    mh_networks networks;
} starting;

/* The certificate is read by the library that uses it, so its drive is at least tried first. */
static void read_record(void *data) {
    starting *it = data;
    it->record = mh_stored_room_read(mh_wall_home(it->wall), it->session);
    it->networks = mh_networks_list();
    mh_file_stat(it->certificate);
    mh_file_stat(it->key);
}

static void write_later(void *wall, mh_job job) {
    mh_disk_job_start_in_home(wall, job);
}

static void open_room(mh_wall *wall, starting *it) {
    mh_error error;
    mh_room *room = mh_room_open(&(mh_room_options){.session = mh_wall_session(wall),
                                                    .seats = mh_wall_seats(wall),
                                                    .fonts = mh_wall_fonts(wall),
                                                    .home = mh_wall_home(wall),
                                                    .wake = mh_wall_wake,
                                                    .context = wall,
                                                    .record = &it->record,
                                                    .write_later = write_later,
                                                    .has_wall = true,
                                                    .listen = mh_wall_settings(wall)->share_listen,
                                                    .url = mh_wall_settings(wall)->share_url,
                                                    .certificate = it->certificate,
                                                    .key = it->key},
                                 &error);
    *mh_sharing_of(wall) = (mh_sharing){.room = room, .tags_due = HUGE_VAL};
    if (room) {
        mh_sharing_of(wall)->reach = mh_reach_create(wall, room, &it->networks);
    } else {
        mh_settings_name_source(mh_wall_settings_file(wall), &error);
        mh_warn_with(wall, N_("Cannot share: {}"), error.message);
    }
}

static void finish_starting(void *data, bool wanted) {
    starting *it = data;
    /* The wall cancels jobs too, when the system asks it to end. */
    if (mh_sharing_of(it->wall)->starting == it->job) {
        mh_sharing_of(it->wall)->starting = NULL;
    }
    if (wanted) {
        open_room(it->wall, it);
    }
    mh_stored_room_release(&it->record);
    MH_RELEASE(&it->networks);
    free(it->key);
    free(it->certificate);
    free(it->session);
    free(it);
}

void mh_sharing_start(mh_wall *wall) {
    if (mh_sharing_is_on(wall) || mh_sharing_of(wall)->starting || !mh_wall_may(wall, MH_SHARING)) {
        return;
    }
    starting *it = MH_NEW(starting);
    *it = (starting){.wall = wall,
                     .session = mh_string_copy(mh_session_path(mh_wall_session(wall))),
                     .certificate = from_home(wall, mh_wall_settings(wall)->share_certificate),
                     .key = from_home(wall, mh_wall_settings(wall)->share_key)};
    mh_sharing_of(wall)->starting = it->job = mh_disk_job_start(
        wall, (mh_job){read_record, finish_starting, it},
        (mh_disk_job_options){.path = mh_wall_home(wall), .queue = MH_HOME_QUEUE});
}

void mh_sharing_stop(mh_wall *wall, bool for_good) {
    mh_disk_job_cancel(mh_sharing_of(wall)->starting);
    mh_sharing_of(wall)->starting = NULL;
    if (mh_sharing_is_on(wall)) {
        mh_reach_destroy(mh_sharing_of(wall)->reach);
        mh_sharing_of(wall)->reach = NULL;
        (for_good ? mh_room_close_for_good : mh_room_close)(mh_sharing_of(wall)->room);
        mh_sharing_of(wall)->room = NULL;
    }
}

mh_room *mh_sharing_room(const mh_wall *wall) {
    return mh_sharing_of(wall)->room;
}

bool mh_sharing_is_on(const mh_wall *wall) {
    return mh_sharing_of(wall)->room != NULL;
}

static void started(mh_wall *wall) {
    if (mh_wall_launch(wall)->shares) {
        mh_sharing_start(wall);
    }
}

static void session_closing(mh_wall *wall) {
    mh_sharing_stop(wall, false);
    *mh_sharing_of(wall) = (mh_sharing){0};
}

/* The wall's own pointers go before the guests'. */
static bool takes_input(mh_wall *wall, mh_wall_input input) {
    if (input.sample && mh_sharing_is_on(wall)) {
        mh_room_yield(mh_sharing_of(wall)->room);
    }
    if (input.key && input.key->key == MH_KEY_ESCAPE && mh_sharing_of(wall)->grid_page) {
        mh_sharing_of(wall)->grid_page = 0;
        return true;
    }
    return false;
}

static void withdraw_codes_not_shown(mh_sharing *self) {
    for (mh_access access = MH_ACCESS_VIEW; access <= MH_ACCESS_EDIT; access++) {
        if (!self->shows_code[access]) {
            mh_room_withdraw_code(self->room, access);
        }
        self->shows_code[access] = false;
    }
}

static void update(mh_wall *wall) {
    mh_sharing_of(wall)->shows_board = false;
    mh_class_follow_wall(wall);
    if (mh_sharing_is_on(wall)) {
        withdraw_codes_not_shown(mh_sharing_of(wall));
        mh_reach_update(mh_sharing_of(wall)->reach);
        mh_room_set_recording(mh_sharing_of(wall)->room, mh_recording_is_live(wall));
        mh_room_tick(mh_sharing_of(wall)->room);
        mh_session_tick(mh_wall_session(wall));
        mh_sharing_of(wall)->tags_due = HUGE_VAL;
    }
}

static mh_time deadline(const mh_wall *wall) {
    return mh_sharing_is_on(wall)
               ? mh_min(mh_room_deadline(mh_sharing_of(wall)->room), mh_sharing_of(wall)->tags_due)
               : HUGE_VAL;
}

static void build_tag(mh_wall *wall, const mh_member *member, mh_vec2 at) {
    char *name = mh_say_name(member->name);
    mh_control tag = {
        .kind = MH_CONTROL_TAG,
        .flags = MH_STRONG,
        .text = name,
        .size = MH_CAPTION_SIZE,
        .accent = mh_seat_accent(member->number),
        .place = mh_placement(mh_vec(round(at.x), round(at.y)), 0, mh_wall_ui(wall)->point)};
    double width =
        mh_min(mh_control_measure(mh_wall_painter(wall), &tag, 0).x + TAG_HEIGHT, WIDEST_TAG);
    tag.area = mh_rect_of(TAG_OFFSET, TAG_OFFSET, TAG_OFFSET + width, TAG_OFFSET + TAG_HEIGHT);
    mh_ui_add(mh_wall_ui(wall), &tag);
    free(name);
}

/* Guests' names, where they point. */
static void build_tags(mh_wall *wall) {
    mh_sharing_of(wall)->shows_board = true;
    if (!mh_sharing_is_on(wall)) {
        return;
    }
    mh_time now = mh_clock_now();
    MH_EACH (mh_member *const, each, mh_room_members(mh_sharing_of(wall)->room)) {
        const mh_member *member = *each;
        mh_vec2 at = mh_apply(mh_wall_view(wall), member->position);
        if (member->page == mh_wall_page_id(wall) && now < member->pointed_at + MH_NAME_TAG_MS &&
            mh_rect_contains(mh_wall_area(wall), at)) {
            build_tag(wall, member, at);
            mh_wall_hide_hint(wall);
            mh_wall_keep_awake(wall);
            mh_sharing_of(wall)->tags_due =
                mh_min(mh_sharing_of(wall)->tags_due, member->pointed_at + MH_NAME_TAG_MS);
        }
    }
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    mh_share_panel_open(wall, seat->number);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_BAR + 30, N_("Share"), "share", MH_ICON_SHARE, run_item, mh_menu_for_leader},
    {MH_MENU_ADD_PEOPLE + 30, N_("Phones and laptops, by scanning a code"), "share", MH_ICON_SHARE,
     run_item, NULL},
    {0},
};

const mh_feature mh_sharing_feature = {
    .name = "sharing",
    .state_size = sizeof(mh_sharing),
    .started = started,
    .session_closing = session_closing,
    .update = update,
    .deadline = deadline,
    .takes_input = takes_input,
    .put_bar_buttons = mh_share_put_button,
    .build_below = build_tags,
    .build_above = mh_handout_grid_build,
    .build_status = mh_sharing_build_status,
    .menu_items = menu_items,
};
