#include "library/conflicts.h"

#include "base/map.h"
#include "library/cache.h"
#include "library/copy_names.h"
#include "library/library.h"
#include "platform/files.h"
#include "session/recovery.h"

#include <inttypes.h>
#include <string.h>

/* Each is read whole, and a folder may hold any number of NAME-1, NAME-2 and so on. */
enum {
    MAX_CANDIDATES = 32
};

typedef struct edit {
    mh_id id;
    uint64_t clock;
} edit;

/* By id. */
typedef MH_ARRAY(edit) edit_list;

typedef struct candidate {
    char *path;
    int64_t modified_ms;
    mh_version_relation relation;
    edit_list edits;
} candidate;

typedef MH_ARRAY(candidate) candidate_list;

static bool is_cancelled(const mh_conflict_request *request) {
    return request->is_cancelled && request->is_cancelled(request->context);
}

/* `own` is for mh_version_release(). NULL on failure. */
static const mh_version *read_version(const mh_conflict_request *request, const char *path,
                                      mh_version *own, mh_error *error) {
    *own = mh_version_of_file(path);
    mh_version *version =
        request->open && mh_string_equals(request->open->path, path) ? request->open : own;
    bool is_read = (!is_cancelled(request) || MH_FAIL(error, "the merge was cancelled")) &&
                   mh_version_read(version, error);
    return is_read ? version : NULL;
}

static bool has_path(const mh_strings *paths, const char *path) {
    for (size_t i = 0; paths && i < paths->count; i++) {
        if (mh_string_equals(paths->items[i], path)) {
            return true;
        }
    }
    return false;
}

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first;
    const candidate *b = second;
    int order = (a->modified_ms < b->modified_ms) - (a->modified_ms > b->modified_ms);
    return order ? order : strcmp(a->path, b->path);
}

/* The last modified first. */
static candidate_list list_candidates(const mh_conflict_request *request) {
    char *folder = mh_path_parent(request->path);
    mh_strings paths = {0};
    mh_folder_find_visible(folder, ".mhs", &paths);
    for (size_t i = 0; request->listed && i < request->listed->count; i++) {
        MH_PUSH(&paths, mh_string_copy(request->listed->items[i]));
    }
    candidate_list found = {0};
    mh_map seen = {0};
    mh_map_put(&seen, mh_path_key(request->path), &found);
    MH_EACH (char *, path, &paths) {
        if (mh_name_relate(request->path, *path) == MH_NAME_UNRELATED) {
            continue;
        }
        /* A link may lead to the open session, which must not be read as a file. */
        char *real = mh_path_absolute(*path);
        if (mh_map_get(&seen, mh_path_key(real)) || has_path(request->binned, real)) {
            free(real);
            continue;
        }
        mh_map_put(&seen, mh_path_key(real), &found);
        MH_PUSH(&found, (candidate){real, mh_file_stat(real).modified_ms, MH_OTHER_SESSION, {0}});
    }
    MH_SORT(&found, compare_candidates);
    mh_map_release(&seen, NULL);
    mh_strings_release(&paths);
    free(folder);
    return found;
}

/* A recording counts as one edit, and having deleted from it as another. */
static void add_voice_edit(edit_list *edits, mh_recording_id recording, bool deletes) {
    mh_id above_operations = (mh_id)1 << 63;
    MH_PUSH(edits,
            (edit){(deletes ? mh_hash(recording) : recording) | above_operations, UINT64_MAX});
}

static int compare_edits(const void *first, const void *second) {
    const edit *a = first;
    const edit *b = second;
    return (a->id > b->id) - (a->id < b->id);
}

/* Opening a session, leafing through it or renaming it is no reason to merge. */
static edit_list list_edits(const mh_version *version) {
    edit_list edits = {0};
    MH_EACH (const mh_operation, operation, &version->content.operations) {
        if (operation->author || operation->step) {
            MH_PUSH(&edits, (edit){operation->id, operation->clock});
        }
    }
    MH_EACH (const mh_recording, recording, &version->voice.recordings) {
        add_voice_edit(&edits, recording->id, false);
    }
    MH_EACH (const mh_voice_deletion, deletion, &version->content.voice.deletions) {
        add_voice_edit(&edits, deletion->recording, false);
        add_voice_edit(&edits, deletion->recording, true);
    }
    MH_SORT(&edits, compare_edits);
    return edits;
}

/* The earliest of `edits` that `holder` lacks, or NULL. */
static const edit *find_lacking(const edit_list *holder, const edit_list *edits) {
    const edit *earliest = NULL;
    size_t next = 0;
    MH_EACH (const edit, each, edits) {
        while (next < holder->count && holder->items[next].id < each->id) {
            next++;
        }
        bool is_held = next < holder->count && holder->items[next].id == each->id;
        earliest = !is_held && (!earliest || each->clock < earliest->clock) ? each : earliest;
    }
    return earliest;
}

static void read_candidates(const mh_conflict_request *request, const mh_version *ours,
                            candidate_list *candidates) {
    for (size_t i = 0; i < candidates->count && i < MAX_CANDIDATES; i++) {
        candidate *each = &candidates->items[i];
        mh_version own;
        const mh_version *theirs = read_version(request, each->path, &own, NULL);
        each->relation = theirs ? mh_merge_check(ours, theirs, NULL) : MH_OTHER_SESSION;
        if (each->relation != MH_OTHER_SESSION) {
            each->edits = list_edits(theirs);
        }
        mh_version_release(&own);
    }
}

/* Whether the original, or an earlier merge, has all the work of both. */
static bool is_merged(const char *path, const edit_list *ours, const candidate *other,
                      const candidate_list *candidates) {
    MH_EACH (const candidate, each, candidates) {
        if (mh_name_relate(path, each->path) == MH_NAME_OF_ORIGINAL &&
            !find_lacking(&each->edits, ours) && !find_lacking(&each->edits, &other->edits)) {
            return true;
        }
    }
    return false;
}

static char *dismissal_path(const char *home, uint64_t key) {
    return mh_format("%s/library/apart/%016" PRIx64, home, key);
}

static bool is_dismissed(const char *home, uint64_t key) {
    char *path = dismissal_path(home, key);
    bool is_there = mh_file_stat(path).kind == MH_FILE_REGULAR;
    free(path);
    return is_there;
}

bool mh_conflict_dismiss(const char *home, uint64_t key, mh_error *error) {
    char *path = dismissal_path(home, key);
    bool written = mh_file_write_with_folders(path, mh_span_of_text(""), error);
    free(path);
    return written;
}

/* What was kept apart from a session stays apart from its merges. */
static uint64_t name_key(const char *path) {
    mh_span part = mh_name_of_session(path);
    char *name = mh_string_copy_part((const char *)part.data, part.size);
    uint64_t key = mh_path_key(name);
    free(name);
    return key;
}

static mh_conflict choose(const mh_conflict_request *request, const edit_list *ours,
                          const candidate_list *candidates) {
    MH_EACH (const candidate, each, candidates) {
        const edit *gained = find_lacking(ours, &each->edits);
        if (!gained || is_merged(request->path, ours, each, candidates)) {
            continue;
        }
        /* Where they parted tells a later conflict under the same name from this one. */
        const edit *given = find_lacking(&each->edits, ours);
        uint64_t pair = name_key(request->path) ^ name_key(each->path);
        uint64_t key = pair ^ mh_hash(gained->id);
        if (!is_dismissed(request->home, key) &&
            !(given && is_dismissed(request->home, pair ^ mh_hash(given->id)))) {
            return (mh_conflict){mh_string_copy(each->path), each->relation == MH_SAME_SESSION,
                                 key};
        }
    }
    return (mh_conflict){0};
}

mh_conflict mh_conflict_find(const mh_conflict_request *request) {
    candidate_list candidates = list_candidates(request);
    mh_version own = {0};
    const mh_version *ours =
        candidates.count ? read_version(request, request->path, &own, NULL) : NULL;
    mh_conflict found = {0};
    if (ours) {
        edit_list edits = list_edits(ours);
        read_candidates(request, ours, &candidates);
        found = choose(request, &edits, &candidates);
        MH_RELEASE(&edits);
    }
    mh_version_release(&own);
    MH_EACH (candidate, each, &candidates) {
        free(each->path);
        MH_RELEASE(&each->edits);
    }
    MH_RELEASE(&candidates);
    return found;
}

static bool may_go_on(void *request, double share) {
    (void)share;
    return !is_cancelled(request);
}

/* The path, for free(), or NULL. */
static char *write_in(const char *folder, const char *original, mh_merge *merge, mh_error *error) {
    char *named = mh_session_copy_path(folder, original, MH_MERGED_LABEL);
    char *path = mh_path_absolute(named);
    free(named);
    merge->path = path;
    if (!mh_merge_write(merge, error)) {
        free(path);
        return NULL;
    }
    return path;
}

static mh_conflict_outcome write_merged(const mh_conflict_request *request, const mh_version *ours,
                                        const mh_version *theirs, mh_error *error) {
    const char *original =
        mh_name_relate(ours->path, theirs->path) == MH_NAME_OF_COPY ? ours->path : theirs->path;
    mh_merge merge = {
        .versions = {ours, theirs}, .progress = may_go_on, .context = (void *)request};
    char *beside = mh_path_parent(original);
    char *library = mh_path_join(request->home, "sessions");
    char *path = write_in(beside, original, &merge, error);
    if (!path && mh_folder_make(library, NULL)) {
        path = write_in(library, original, &merge, NULL);
    }
    if (path) {
        mh_library_admit(request->home, path);
    }
    free(library);
    free(beside);
    return (mh_conflict_outcome){path, merge.assets_lost || ours->recovered_percent % 100 ||
                                           theirs->recovered_percent % 100};
}

mh_conflict_outcome mh_conflict_merge(const mh_conflict_request *request, const char *other,
                                      mh_error *error) {
    mh_version own[2] = {0};
    const mh_version *ours = read_version(request, request->path, &own[0], error);
    const mh_version *theirs = ours ? read_version(request, other, &own[1], error) : NULL;
    mh_conflict_outcome outcome =
        theirs ? write_merged(request, ours, theirs, error) : (mh_conflict_outcome){0};
    mh_version_release(&own[0]);
    mh_version_release(&own[1]);
    return outcome;
}
