/* With MANYHANDS_CONTROL_MAP set, that file always lists the controls on screen. With
 * MANYHANDS_CLIPPED_TEXT too, that one grows by each text that does not fit. */
#include "ui/control_map.h"
#include "platform/files.h"
#include "platform/system.h"
#include "wall/internal.h"

static void note_clipped(const mh_wall *wall) {
    char *path = mh_environment("MANYHANDS_CLIPPED_TEXT");
    if (path) {
        mh_bytes list = {0};
        mh_ui_list_clipped(&wall->ui, &list);
        mh_file_append(path, mh_bytes_span(&list), NULL);
        MH_RELEASE(&list);
    }
    free(path);
}

void mh_control_map_write(mh_wall *wall) {
    if (!wall->chrome.map_path || !wall->chrome.map_outdated) {
        return;
    }
    mh_bytes map = {0};
    mh_ui_list_controls(&wall->ui, &map);
    uint64_t hash = mh_picture_key(mh_bytes_span(&map));
    /* A test may be reading the last one. */
    bool could_wait = mh_files_allow_waiting(true);
    if (hash != wall->chrome.map_hash) {
        note_clipped(wall);
    }
    if (hash == wall->chrome.map_hash ||
        mh_file_write(wall->chrome.map_path, mh_bytes_span(&map), NULL)) {
        wall->chrome.map_hash = hash;
        wall->chrome.map_outdated = false;
    }
    mh_files_allow_waiting(could_wait);
    MH_RELEASE(&map);
}
