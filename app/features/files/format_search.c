#include "features/files/format_search.h"

#include "features/launch.h"
#include "features/plugins/plugins.h"

static void load_formats(void *data) {
    mh_format_search *it = data;
    it->formats.cancel_check = mh_disk_job_cancel_check();
    mh_formats_load_listed(&it->formats, &mh_wall_launch(it->wall)->plugins, &it->installed, NULL);
}

mh_disk_job *mh_format_search_start(mh_wall *wall, uint32_t owner, void (*finish)(void *, bool)) {
    mh_format_search *it = MH_NEW(mh_format_search);
    *it = (mh_format_search){
        .wall = wall, .owner = owner, .installed = mh_plugins_installed_libraries(wall)};
    const char *slow = it->installed.count ? mh_wall_home(wall) : NULL;
    return mh_disk_job_start(wall, (mh_job){load_formats, finish, it},
                             (mh_disk_job_options){.path = slow});
}

void mh_format_search_release(mh_format_search *it) {
    mh_formats_release(&it->formats);
    mh_strings_release(&it->installed);
    free(it);
}
