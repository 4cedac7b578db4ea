#include "support/scratch.h"

#include "platform/files.h"
#include "platform/system.h"

#include <check.h>
#include <inttypes.h>

static const char *folder;
static mh_strings owned;
static mh_error error;

const char *scratch_own(char *text) {
    MH_PUSH(&owned, text);
    return text;
}

static const char *temporary_folder(void) {
    const char *chosen = getenv("TMPDIR");
    const char *on_windows = getenv("TEMP");
    return chosen && *chosen ? chosen : on_windows ? on_windows : "/tmp";
}

void scratch_begin(void) {
    uint64_t chance;
    mh_random_fill(&chance, sizeof chance);
    const char *name = scratch_own(mh_format("manyhands-ü-%" PRIx64, chance));
    folder = scratch_own(mh_path_join(temporary_folder(), name));
    ck_assert_msg(mh_folder_make(folder, &error), "%s", error.message);
}

static void remove_tree(const char *path) {
    mh_strings names = {0};
    mh_folder_list(path, &names, NULL);
    MH_EACH (char *, name, &names) {
        remove_tree(scratch_own(mh_path_join(path, *name)));
    }
    mh_strings_release(&names);
    ck_assert_msg(mh_file_remove(path, &error), "%s", error.message);
}

void scratch_end(void) {
    remove_tree(folder);
    mh_strings_release(&owned);
}

const char *scratch_path(const char *name) {
    return scratch_own(mh_path_join(folder, name));
}

void scratch_write(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    bool written = mh_folder_make(scratch_own(mh_path_parent(path)), &error) &&
                   mh_file_write(path, (mh_span){bytes, size}, &error);
    ck_assert_msg(written, "%s", error.message);
}

const char *scratch_read(const char *name) {
    mh_bytes bytes = {0};
    bool read = mh_file_read(scratch_path(name), 1 << 26, &bytes, &error);
    MH_PUSH(&bytes, '\0');
    const char *text = scratch_own((char *)bytes.items);
    ck_assert_msg(read, "%s", error.message);
    return text;
}
