#include "session/recent.h"

#include "base/utf8.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/recovery_copy.h"

#include <string.h>

enum {
    MAX_PATH_BYTES = 128 * 1024
};

static const char record_name[] = "last-session";

static char *read_record(const char *home) {
    char *record = mh_path_join(home, record_name);
    mh_bytes bytes = {0};
    char *path = mh_file_read(record, MAX_PATH_BYTES, &bytes, NULL) && bytes.count
                     ? mh_string_copy_part((const char *)bytes.items, bytes.count)
                     : NULL;
    MH_RELEASE(&bytes);
    free(record);
    return path;
}

char *mh_recent_unused_path(const char *folder) {
    char *date = mh_format_local_time("%Y-%m-%d-%H%M", mh_clock_utc_ms());
    char *path = mh_format("%s/%s.mhs", folder, date);
    for (int number = 2; mh_file_stat(path).kind != MH_FILE_MISSING; number++) {
        free(path);
        path = mh_format("%s/%s-%d.mhs", folder, date, number);
    }
    free(date);
    return path;
}

char *mh_recent_session(const char *home, char **missing) {
    char *last = read_record(home);
    if (last &&
        (mh_file_stat(last).kind != MH_FILE_MISSING || mh_recovery_copy_is_left(home, last))) {
        return last;
    }
    *missing = last;
    return NULL;
}

char *mh_title_or_name(const char *title, const char *path) {
    const char *name = title[0] ? title : mh_path_name(path);
    size_t ending = !title[0] && mh_string_has_ending(name, ".mhs") ? strlen(".mhs") : 0;
    size_t length = strlen(name) - ending;
    char *shown = mh_allocate(1, MH_MAX_TITLE_BYTES + MH_UTF8_MAX + 1);
    for (size_t offset = 0, used = 0; offset < length && used < MH_MAX_TITLE_BYTES;) {
        uint32_t character = mh_utf8_next(name, length, &offset);
        used += mh_utf8_encode(character < ' ' ? ' ' : character, shown + used);
    }
    return shown;
}

char *mh_recent_folder_for_new(const char *home, const char *chosen, bool *is_chosen,
                               mh_error *error) {
    *is_chosen = chosen && mh_folder_make(chosen, NULL) && mh_folder_check_writable(chosen, NULL);
    char *folder = *is_chosen ? mh_string_copy(chosen) : mh_path_join(home, "sessions");
    if (!*is_chosen && !mh_folder_make(folder, error)) {
        free(folder);
        return NULL;
    }
    return folder;
}

bool mh_recent_remember(const char *home, const char *path, mh_error *error) {
    char *record = mh_path_join(home, record_name);
    bool written = mh_file_write_with_folders(record, mh_span_of_text(path), error);
    free(record);
    return written;
}

void mh_recent_follow(const char *home, const char *from, const char *to) {
    char *last = read_record(home);
    if (last && mh_string_equals(last, from)) {
        mh_recent_remember(home, to, NULL);
    }
    free(last);
}
