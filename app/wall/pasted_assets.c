/* Objects that are pasted into another session need their pictures and PDFs from the first. */
#include "wall/internal.h"

#include <string.h>

typedef struct transfer {
    mh_wall *wall;
    char *path;
    MH_ARRAY(mh_asset) assets; /* with no content until it has been read */
} transfer;

static void read_assets(void *data) {
    transfer *job = data;
    mh_wall_claim_file(job->wall, job->path);
    MH_EACH (mh_asset, asset, &job->assets) {
        mh_bytes content = {0};
        if (mh_origin_read_asset((mh_origin){.path = job->path},
                                 (mh_span){asset->hash, sizeof asset->hash}, &content)) {
            asset->content = mh_bytes_span(&content);
        } else {
            MH_RELEASE(&content);
        }
    }
    mh_wall_release_file(job->wall, job->path);
}

static void add_assets(void *data, bool wanted) {
    transfer *job = data;
    bool is_whole = true;
    MH_EACH (mh_asset, asset, &job->assets) {
        is_whole &= asset->content.data != NULL;
        if (wanted && asset->content.data) {
            mh_session_add_hashed_asset(job->wall->session, *asset);
        } else {
            free((void *)asset->content.data);
        }
    }
    if (wanted && !is_whole) {
        mh_warn_with(job->wall,
                     N_("A pasted picture is missing, because it cannot be read from {}"),
                     job->path);
    }
    MH_RELEASE(&job->assets);
    free(job->path);
    free(job);
}

static bool is_listed(const transfer *job, mh_span hash) {
    MH_EACH (const mh_asset, asset, &job->assets) {
        if (memcmp(asset->hash, hash.data, hash.size) == 0) {
            return true;
        }
    }
    return false;
}

void mh_clipboard_bring_assets(mh_wall *wall) {
    const mh_clipboard *clipboard = &wall->clipboard;
    transfer job = {.wall = wall};
    if (mh_string_equals(clipboard->session_path, mh_session_path(wall->session))) {
        return;
    }
    MH_EACH (const mh_copy, copy, &clipboard->copies) {
        mh_span hash = mh_bytes_span(&copy->asset);
        if (hash.size == MH_ASSET_HASH_SIZE && !mh_session_has_asset(wall->session, hash) &&
            !is_listed(&job, hash)) {
            MH_PUSH(&job.assets, (mh_asset){0});
            memcpy(MH_LAST(&job.assets).hash, hash.data, hash.size);
        }
    }
    if (job.assets.count) {
        job.path = mh_string_copy(clipboard->session_path);
        mh_disk_job_start(wall, (mh_job){read_assets, add_assets, mh_duplicate(&job, sizeof job)},
                          (mh_disk_job_options){.path = job.path});
    }
}
