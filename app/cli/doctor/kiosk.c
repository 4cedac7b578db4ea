/* What a kiosk leaves behind, and what its list of allowed programs may keep from running. */
#include "cli/doctor/checks.h"
#include "cli/kiosk_log.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/process.h"

/* Each ends by itself when it is given no work, and is ended here in any case. */
static void try_helper(mh_doctor *doctor, const char *name, const char *loss) {
    char *own = mh_process_own_program();
    char *file = mh_format("bin/%s%s", name, mh_string_has_ending(own, ".exe") ? ".exe" : "");
    char *path = mh_path_in_installation(file);
    mh_error problem;
    mh_process *child =
        mh_process_start((const char *[]){path, NULL}, MH_STREAMS_CAPTURED, &problem);
    if (child) {
        mh_doctor_say(doctor, "Helpers", mh_format("%s starts", name));
    } else {
        mh_doctor_advise(doctor, "Helpers",
                         mh_format("%s. Without it %s. Where only listed programs "
                                   "may run, add it to the list",
                                   problem.message, loss));
    }
    mh_process_close(child);
    free(path);
    free(file);
    free(own);
}

void mh_doctor_check_kiosk(mh_doctor *doctor) {
    try_helper(doctor, "manyhands-pdf", "PDF pages cannot be shown");
    try_helper(doctor, "manyhands-svg", "SVG pictures cannot be shown");
    try_helper(doctor, "manyhands-audio", "voice cannot be recorded or played");
    char *path = mh_kiosk_log_path();
    mh_file_status log = mh_file_stat(path);
    if (log.size) {
        char *time = mh_format_local_time("%Y-%m-%d %H:%M", log.modified_ms);
        mh_doctor_say(doctor, "Kiosk log", mh_format("%s, last written %s", path, time));
        free(time);
    }
    free(path);
}
