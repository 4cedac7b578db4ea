#include "features/restart/restart.h"

#include "base/utf8.h"
#include "features/joining/joining.h"
#include "features/kiosk/kiosk.h"
#include "features/recording/recording.h"
#include "features/sharing/sharing.h"
#include "host/watch.h"
#include "platform/files.h"
#include "wall/feature.h"

void mh_restart_resume(mh_launch *launch) {
    const mh_watch_scene *scene = mh_watch() ? &mh_watch()->restart_info.scene : NULL;
    if (scene && mh_file_stat(scene->session).kind == MH_FILE_REGULAR) {
        launch->link = scene->link[0] ? scene->link : NULL;
        launch->shares = scene->is_shared;
        launch->package = NULL;
        launch->replay = NULL; /* it was continued as that session */
        launch->wall.path = scene->session;
        launch->wall.fullscreen = scene->fullscreen;
        launch->wall.has_finger_mode = scene->finger_mode <= MH_FINGERS_NAVIGATE;
        launch->wall.finger_mode = (mh_finger_mode)scene->finger_mode;
    }
}

static void note_scene(mh_wall *wall) {
    mh_watch_scene *scene = mh_watch() ? &mh_watch()->scene : NULL;
    if (scene) {
        /* A kiosk comes back locked, and must not show visitors what its operator had open. */
        mh_utf8_copy(scene->session, sizeof scene->session,
                     mh_kiosk_is_off_duty(wall) ? "" : mh_session_path(mh_wall_session(wall)));
        const char *link = mh_joining_link(wall);
        mh_utf8_copy(scene->link, sizeof scene->link, link ? link : "");
        scene->is_shared = mh_sharing_is_on(wall);
        scene->is_recording = mh_recording_is_under_way(wall);
        scene->fullscreen = mh_window_is_fullscreen(mh_wall_window(wall));
        scene->finger_mode = mh_wall_finger_mode(wall);
    }
}

static bool session_opened(mh_wall *wall, mh_error *error) {
    (void)error;
    note_scene(wall);
    return true;
}

static void stopping(mh_wall *wall) {
    (void)wall;
    if (mh_watch()) {
        mh_watch()->closing = true;
    }
}

static void explain(mh_wall *wall) {
    const mh_watch_restart_info *restart_info = mh_watch() ? &mh_watch()->restart_info : NULL;
    if (restart_info && restart_info->scene.is_recording) {
        mh_notice_advice(wall, _("Recording has stopped, because Manyhands had to restart."),
                         (mh_notice_button){0});
    }
    if (!restart_info || restart_info->incident == MH_INCIDENT_NONE) {
        return;
    }
    mh_phrase blame =
        restart_info->incident == MH_INCIDENT_HANG
            ? N_("The plugin {} stopped responding and has been turned off. Your work is here.")
            : N_("The plugin {} crashed and has been turned off. Your work is here.");
    mh_phrase otherwise = restart_info->builtin_only
                              ? N_("Manyhands had to restart more than once, so it now runs only "
                                   "its built-in tools. Your work is here.")
                              : N_("Manyhands had to restart. Your work is here.");
    mh_warn_with(wall, restart_info->culprit[0] ? blame : otherwise, restart_info->culprit);
}

const mh_feature mh_restart_feature = {
    .name = "restart",
    .started = explain,
    .stopping = stopping,
    .session_opened = session_opened,
    .update = note_scene,
};
