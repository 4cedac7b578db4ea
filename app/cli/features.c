/* The one list of features. Their hooks are called, and their buttons stand, in this order. */
#include "cli/commands.h"
#include "features/desktop/desktop.h"
#include "features/files/files.h"
#include "features/find/find.h"
#include "features/gesture_advice/gesture_advice.h"
#include "features/joining/joining.h"
#include "features/kiosk/kiosk.h"
#include "features/library/library.h"
#include "features/plugins/plugins.h"
#include "features/presenting/presenting.h"
#include "features/recording/recording.h"
#include "features/replay/replay.h"
#include "features/restart/restart.h"
#include "features/sharing/sharing.h"
#include "features/wipe/wipe.h"

static const mh_feature *const features[] = {
    &mh_wipe_feature, /* first, as it keeps all input from the others */
    &mh_joining_feature,
    &mh_kiosk_feature,
    &mh_files_feature,
    &mh_print_feature,
    &mh_recording_feature, /* before sharing, which tells guests of it */
    &mh_sharing_feature,
    &mh_library_feature,
    &mh_merging_feature,
    &mh_carry_on_feature,
    &mh_find_feature,
    &mh_presenting_feature,
    &mh_replay_feature,
    &mh_desktop_feature,
    &mh_gesture_advice_feature,
    &mh_restart_feature, /* after those whose state it notes */
    &mh_plugins_feature, /* last, so that a crash in one finds all noted */
    NULL,
};

bool mh_launch_wall(mh_launch launch, mh_error *error) {
    mh_restart_resume(&launch);
    launch.wall.launch = &launch;
    return mh_wall_run(&launch.wall, features, error);
}
