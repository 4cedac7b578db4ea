/* Plugins' clips. A worker makes the part a file of its own, so that whatever can show an image can
 * show a clip. */
#include "board/covers.h"
#include "board/guest_rules.h"
#include "host/internal.h"
#include "platform/worker.h"

#include <sodium.h>
#include <string.h>

typedef struct clip {
    mh_plugins *plugins;
    mh_worker *worker;
    uint32_t seat;
    mh_object image;
    MH_ARRAY(mh_object) covers;

    /* The worker's until it has finished. */
    mh_image_services services;
    void *files;
    mh_clip_order order;
    mh_plugin_picture made;
    bool is_made;
    mh_error error;
} clip;

static bool is_wanted(void *it) {
    return !mh_worker_is_stopping(((clip *)it)->worker);
}

static void make(void *data) {
    clip *it = data;
    it->is_made = it->services.clip(it->files, &it->order, &it->made.file, &it->error);
    if (it->is_made) {
        crypto_hash_sha256(it->made.hash, it->made.file.items, it->made.file.count);
    }
}

static void add_to_board(clip *it) {
    mh_plugins *plugins = it->plugins;
    const mh_wall_services *wall = &plugins->services;
    mh_handle step = mh_editor_begin_step(plugins->editor, wall->author(wall->context, it->seat));
    mh_patch patch = mh_patch_of(&it->image);
    patch.fields |= MH_FIELD_ASSET;
    patch.asset = (mh_span){it->made.hash, sizeof it->made.hash};
    MH_ARRAY(mh_id) added = {0};
    mh_id image = mh_editor_add(plugins->editor, step, &patch, (mh_point_list){0});
    if (image) {
        it->services.store(it->services.context, &it->made);
        MH_PUSH(&added, image);
        MH_EACH (const mh_object, cover, &it->covers) {
            patch = mh_patch_of(cover);
            MH_PUSH(&added, mh_editor_add(plugins->editor, step, &patch, (mh_point_list){0}));
        }
        mh_guest_rules_note_style(plugins->editor, it->image.style);
        mh_plugins_select(plugins, it->seat, (mh_id_list){added.items, added.count});
    }
    mh_editor_end_step(plugins->editor, step);
    MH_RELEASE(&added);
}

static void finish(void *data, bool wanted) {
    clip *it = data;
    mh_plugins *plugins = it->plugins;
    const mh_wall_services *wall = &plugins->services;
    if (wanted && !it->is_made && wall->clip_failed) {
        wall->clip_failed(wall->context, it->error.message);
    } else if (wanted && it->is_made && mh_seat_is_open(plugins, it->seat) &&
               mh_board_node(plugins->board, it->image.page)) {
        add_to_board(it);
    }
    plugins->captures.clips--;
    it->services.close_files(it->files);
    MH_RELEASE(&it->covers);
    MH_RELEASE(&it->made.file);
    free(it);
}

/* The object's `extent` and `transform` for that part of an image, `offset` away. */
static mh_object placed_over(mh_object object, const mh_object *image, mh_rect part,
                             mh_vec2 offset) {
    mh_vec2 corner = mh_apply(mh_image_to_board(image), mh_vec(part.left, part.top));
    object.page = image->page;
    object.transform = image->transform;
    object.transform.origin = mh_add(corner, offset);
    object.extent = mh_vec(fabs(image->extent.x) * mh_rect_size(part).x,
                           fabs(image->extent.y) * mh_rect_size(part).y);
    return object;
}

/* What was covered in the original must not show in the clip. */
static void copy_covers(clip *it, const mh_node *image, mh_vec2 offset) {
    MH_EACH (const mh_node *const, each, mh_board_covers(it->plugins->board, image->object.page)) {
        const mh_object *model = &(*each)->object;
        mh_rect part = mh_rect_intersection(mh_cover_mask(*each, image), it->order.part);
        mh_object cover = {.kind = MH_KIND_SHAPE,
                           .variant = MH_SHAPE_RECTANGLE,
                           .style = model->style,
                           .color = model->color,
                           .fill = model->fill,
                           .width = model->width};
        if (!mh_rect_is_empty(part)) {
            MH_PUSH(&it->covers, placed_over(cover, &image->object, part, offset));
        }
    }
}

mh_status mh_clip_start(const mh_host *host, uint32_t seat, mh_id id, mh_rect part,
                        mh_vec2 offset) {
    const mh_node *image = NULL;
    bool is_valid = part.left >= 0 && part.top >= 0 && part.right <= 1 && part.bottom <= 1 &&
                    part.left < part.right && part.top < part.bottom &&
                    mh_position_is_valid(offset);
    mh_status status = is_valid ? mh_object_find(host, id, &image) : MH_ERROR_INVALID;
    if (status != MH_OK) {
        return status;
    }
    mh_plugins *plugins = mh_plugin_of(host)->owner;
    if (image->object.kind != MH_KIND_IMAGE || image->asset.size != MH_ASSET_HASH_SIZE) {
        return MH_ERROR_INVALID;
    }
    if (!mh_seat_is_open(plugins, seat)) {
        return MH_ERROR_NOT_FOUND;
    }
    if (!plugins->image_services.clip || mh_caller_is_guest(host) ||
        mh_seat_is_guest(plugins, seat)) {
        return MH_ERROR_REFUSED;
    }
    if (plugins->captures.clips == MH_MAX_CLIPS) {
        return MH_ERROR_LIMIT;
    }
    uint32_t page = image->object.variant;
    mh_object blank = {.kind = MH_KIND_IMAGE,
                       .variant = page ? 1 : 0,
                       .style =
                           page ? MH_STYLE_CLIPPED | (image->object.style & MH_STYLE_CLEAR) : 0};
    clip *it = MH_NEW(clip);
    *it = (clip){.plugins = plugins,
                 .worker = mh_captures_worker(plugins),
                 .seat = seat,
                 .image = placed_over(blank, &image->object, part, offset),
                 .services = plugins->image_services,
                 .files = plugins->image_services.open_files(plugins->image_services.context),
                 .order = {.page = page, .part = part, .cancel_check = {is_wanted, it}}};
    memcpy(it->order.hash, image->asset.data, sizeof it->order.hash);
    copy_covers(it, image, offset);
    plugins->captures.clips++;
    mh_worker_submit(it->worker, (mh_job){make, finish, it});
    return MH_OK;
}
