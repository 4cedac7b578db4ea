/* Offering things to other programs and fetching theirs, as jobs. A kiosk does neither. */
#include "capture/selection.h"
#include "platform/clipboard.h"
#include "wall/internal.h"

typedef struct painting {
    mh_clipboard *clipboard;
    mh_clipboard_owner *owner;
    uint64_t offer;
    mh_selection_picture *source;
} painting;

static void paint(void *data) {
    const painting *job = data;
    mh_image_pixels pixels;
    mh_clipboard_picture picture = {0};
    if (mh_selection_picture_paint(job->source, mh_disk_job_cancel_check(), &pixels)) {
        picture = (mh_clipboard_picture){
            .rgba = pixels.rgba, .width = pixels.width, .height = pixels.height};
        mh_png_encode_quickly(&pixels, &picture.png);
    }
    mh_clipboard_supply(job->owner, job->offer, picture);
}

static void finish_painting(void *data, bool wanted) {
    (void)wanted;
    painting *job = data;
    /* If it never began, nobody must go on waiting for it. */
    mh_clipboard_supply(job->owner, job->offer, (mh_clipboard_picture){0});
    if (job->clipboard->offer == job->offer) {
        job->clipboard->painting = NULL;
    }
    mh_selection_picture_destroy(job->source);
    free(job);
}

void mh_system_clipboard_offer(mh_wall *wall, const char *text, const mh_nodes *nodes) {
    mh_clipboard *clipboard = &wall->clipboard;
    clipboard->is_private = mh_window_is_guarded(wall->window);
    if (clipboard->is_private) {
        return;
    }
    mh_disk_job_cancel(clipboard->painting);
    clipboard->painting = NULL;
    clipboard->owner = clipboard->owner ? clipboard->owner : mh_clipboard_owner_start();
    bool has_picture = nodes && nodes->count;
    clipboard->offer = mh_clipboard_offer(clipboard->owner, text, has_picture);
    if (has_picture) {
        painting job = {clipboard, clipboard->owner, clipboard->offer,
                        mh_selection_picture_begin(wall->session, nodes,
                                                   wall->camera.now.zoom * wall->metrics.scale)};
        clipboard->painting = mh_disk_job_start(
            wall, (mh_job){paint, finish_painting, mh_duplicate(&job, sizeof job)},
            (mh_disk_job_options){0});
    }
}

mh_paste_source mh_system_clipboard_source(const mh_wall *wall) {
    const mh_clipboard *clipboard = &wall->clipboard;
    if (mh_window_is_guarded(wall->window)) {
        return clipboard->is_private ? MH_PASTE_OWN : MH_PASTE_NOTHING;
    }
    return !clipboard->is_private && clipboard->owner && mh_clipboard_is_owned(clipboard->owner)
               ? MH_PASTE_OWN
               : MH_PASTE_SYSTEM;
}

typedef struct fetching {
    mh_wall *wall;
    mh_paste paste;
    mh_clipboard_contents contents;
    bool was_answered;
} fetching;

static void fetch(void *data) {
    fetching *job = data;
    mh_clipboard_request request = {.is_for_text = job->paste.typed_in || job->paste.field,
                                    .picture_limit = MH_IMAGE_MAX_BYTES,
                                    .cancel_check = mh_disk_job_cancel_check()};
    job->was_answered = mh_clipboard_read(&request, &job->contents);
}

static void finish_fetching(void *data, bool wanted) {
    fetching *job = data;
    wanted = wanted && !mh_window_is_guarded(job->wall->window);
    if (wanted && job->was_answered) {
        mh_clipboard_finish_paste(job->wall, &job->paste, &job->contents);
    } else if (wanted) {
        mh_warn(job->wall, _("Nothing was pasted, because the program that it was copied in does "
                             "not answer"));
    }
    mh_clipboard_contents_release(&job->contents);
    free(job);
}

void mh_system_clipboard_fetch(mh_wall *wall, mh_paste paste) {
    fetching job = {.wall = wall, .paste = paste};
    mh_disk_job_start(wall, (mh_job){fetch, finish_fetching, mh_duplicate(&job, sizeof job)},
                      (mh_disk_job_options){0});
}
