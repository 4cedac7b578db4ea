#include "features/gesture_advice/gesture_advice.h"

#include "base/log.h"
#include "features/launch.h"
#include "platform/system_gestures.h"
#include "wall/feature.h"

typedef struct opening {
    mh_wall *wall;
    bool is_open;
    mh_error error;
} opening;

static bool *is_due(const mh_wall *wall) {
    return mh_feature_state(wall, &mh_gesture_advice_feature);
}

static void open_settings(void *data) {
    opening *it = data;
    it->is_open = mh_system_gestures_open_settings(&it->error);
}

static void finish_opening(void *data, bool wanted) {
    opening *it = data;
    if (wanted && !it->is_open) {
        mh_warn(it->wall, it->error.message);
    }
    free(it);
}

/* The notice stays, as it names the switch to look for. */
static void tap_open(void *wall, const mh_action *action) {
    (void)action;
    opening *it = MH_NEW(opening);
    it->wall = wall;
    mh_disk_job_start(wall, (mh_job){open_settings, finish_opening, it}, (mh_disk_job_options){0});
}

static void started(mh_wall *wall) {
    *is_due(wall) = mh_wall_settings(wall)->gesture_advice &&
                    mh_system_gestures_query() == MH_SYSTEM_GESTURES_ON;
    if (*is_due(wall) && mh_wall_launch(wall)->kiosk) {
        mh_log("%s",
               _("So that three or more people can draw at once, turn off “Three- and four-finger "
                 "touch gestures” in Windows' Settings, under Bluetooth & devices, Touch."));
    }
}

/* A kiosk keeps it for its operator, and without the button: Windows' settings are not to be left
 * open behind it, and a kiosk's account may not start them. */
static void update(mh_wall *wall) {
    if (!*is_due(wall) || !mh_wall_allows(wall, (mh_permission){.kind = MH_MAY_CHANGE_SETTINGS})) {
        return;
    }
    *is_due(wall) = false;
    mh_notice_button button = {
        "settings", MH_ICON_SETTINGS, N_("Open Settings"), {.tap = tap_open}};
    mh_notice_advice(
        wall,
        _("So that three or more people can draw at once, turn off “Three- and four-finger touch "
          "gestures” in Windows' Settings, under Bluetooth & devices, Touch."),
        mh_wall_launch(wall)->kiosk ? (mh_notice_button){0} : button);
    mh_settings_set(mh_wall_settings_file(wall), "gesture_advice", "off", NULL);
}

const mh_feature mh_gesture_advice_feature = {
    .name = "gesture_advice",
    .state_size = sizeof(bool),
    .started = started,
    .update = update,
};
