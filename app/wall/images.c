/* Bringing images onto the board and into textures. */
#include "image/convert.h"
#include "platform/files.h"
#include "platform/system.h"
#include "wall/internal.h"

#include <string.h>

/* A new picture takes at most this share of the screen's width and height. */
#define LARGEST_SHARE 0.5
enum {
    FIRST_SIDE = 1024,
    PREVIEW_SIDE = 256,
    /* Other previews wait meanwhile. */
    LONGEST_PREVIEW_MS = 3000
};

typedef struct decoding {
    mh_wall *wall;
    mh_worker *worker; /* NULL in a disk job */
    char *path;        /* NULL if `file` is to come from `origin`, or was pasted */
    mh_origin origin;
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_bytes file;
    int side;
    uint64_t key;

    mh_time deadline;
    mh_conversion picture; /* also of one that needs none */
    mh_error error;

    /* For a new picture. */
    uint32_t seat;
    mh_id page;
    mh_transform place; /* of its centre; one unit is a logical pixel */
} decoding;

const char *const mh_picture_endings[] = {".png",  ".jpg", ".jpeg", ".jfif", ".gif",
                                          ".webp", ".bmp", ".svg",  ".svgz", NULL};

static bool is_wanted(void *data) {
    const decoding *job = data;
    return !(job->worker && mh_worker_is_stopping(job->worker)) &&
           (job->deadline == 0 || mh_clock_now() < job->deadline);
}

static void decode_stored(void *data) {
    decoding *job = data;
    mh_image_decode(mh_bytes_span(&job->file), job->side, &job->picture.pixels, &job->error);
}

static void read_and_decode(void *data) {
    decoding *job = data;
    job->origin.cancel_check = (mh_cancel_check){is_wanted, job};
    mh_origin_read_asset(job->origin, (mh_span){job->hash, sizeof job->hash}, &job->file);
    mh_origin_release(&job->origin);
    decode_stored(job);
    MH_RELEASE(&job->file);
}

static bool convert(decoding *job, int max_side) {
    job->picture = (mh_conversion){.max_side = max_side, .cancel_check = {is_wanted, job}};
    bool done = mh_image_convert(mh_bytes_span(&job->file), &job->picture, &job->error);
    if (!done) {
        mh_conversion_release(&job->picture);
    }
    return done;
}

static void decode_preview(void *data) {
    decoding *job = data;
    job->deadline = mh_clock_now() + LONGEST_PREVIEW_MS;
    if (!mh_file_read(job->path, MH_IMAGE_MAX_BYTES, &job->file, NULL)) {
        return;
    }
    if (mh_image_needs_conversion(mh_bytes_span(&job->file))) {
        convert(job, job->side);
    } else {
        decode_stored(job);
    }
}

/* Leaves in job->file what the session is to keep. */
static bool prepare(decoding *job) {
    mh_conversion *picture = &job->picture;
    mh_image_facts facts;
    if (!mh_image_needs_conversion(mh_bytes_span(&job->file))) {
        bool is_known = mh_image_probe(mh_bytes_span(&job->file), &facts, &job->error);
        picture->size = mh_vec(facts.width, facts.height);
        return is_known;
    }
    bool done = convert(job, 0);
    job->file.count = 0;
    done = done &&
           mh_image_encode_for_session(&picture->pixels, MH_IMAGE_PNG, &job->file, &job->error);
    free(picture->pixels.rgba);
    picture->pixels.rgba = NULL;
    return done;
}

static const char *name_of(const decoding *job) {
    return job->path ? mh_path_name(job->path) : "the pasted picture";
}

static void decode_new(void *data) {
    decoding *job = data;
    if (prepare(job)) {
        mh_asset_hash(mh_bytes_span(&job->file), job->hash);
        decode_stored(job);
    }
    if (!job->picture.pixels.rgba) {
        mh_error_set(&job->error, "cannot add %s: %s", name_of(job), job->error.message);
    }
}

static void submit(decoding job, void (*run)(void *data), void (*finish)(void *data, bool wanted)) {
    job.worker = job.origin.shared ? job.wall->asset_worker : job.wall->worker;
    mh_worker_submit(job.worker, (mh_job){run, finish, mh_duplicate(&job, sizeof job)});
}

/* Those in one folder take turns, and a folder that hangs holds up no other. */
static void start_reading(decoding job, mh_job work, const char *purpose, bool tells) {
    char *folder = mh_path_parent(job.path);
    char *queue = mh_format("%s %s", purpose, folder);
    work.data = mh_duplicate(&job, sizeof job);
    mh_disk_job_start(job.wall, work,
                      (mh_disk_job_options){.path = tells ? job.path : NULL, .queue = queue});
    free(queue);
    free(folder);
}

static void release(decoding *job) {
    free(job->path);
    mh_origin_release(&job->origin);
    MH_RELEASE(&job->file);
    mh_conversion_release(&job->picture);
    free(job);
}

static void keep_pixels(const decoding *job) {
    mh_pictures_put(&job->wall->painter->pictures, job->key, job->picture.pixels.rgba,
                    job->picture.pixels.width, job->picture.pixels.height);
}

static void add_to_board(decoding *job) {
    mh_wall *wall = job->wall;
    mh_asset asset = {.content = mh_bytes_span(&job->file)};
    memcpy(asset.hash, job->hash, sizeof asset.hash);
    job->file = (mh_bytes){0};
    mh_session_add_hashed_asset(wall->session, asset);

    mh_vec2 room = mh_scale(mh_rect_size(mh_wall_area(wall)), LARGEST_SHARE / wall->metrics.scale);
    double fit =
        mh_clamp(mh_min(room.x / job->picture.size.x, room.y / job->picture.size.y), 1e-3, 1);
    mh_object image = {.kind = MH_KIND_IMAGE,
                       .page = mh_board_node(wall->board, job->page) ? job->page
                                                                     : wall->camera.now.page,
                       .extent = {job->picture.size.x * fit, job->picture.size.y * fit}};
    image.transform = mh_then(mh_translation(mh_scale(image.extent, -0.5)), job->place);
    /* With its handles clear of the palette and its tray, unless the view has left it behind. */
    mh_vec2 center = mh_apply(mh_then(job->place, mh_wall_view(wall)), mh_vec(0, 0));
    if (image.page == wall->camera.now.page && mh_rect_contains(mh_wall_area(wall), center)) {
        mh_rect bounds =
            mh_apply_to_rect(image.transform, mh_rect_of(0, 0, image.extent.x, image.extent.y));
        image.transform =
            mh_then(image.transform, mh_translation(mh_chrome_move_into_room(wall, bounds)));
    }
    mh_patch patch = mh_patch_of(&image);
    patch.fields |= MH_FIELD_ASSET;
    patch.asset = (mh_span){job->hash, sizeof job->hash};

    int wanted_side = 0;
    job->key = mh_picture_key(patch.asset);
    mh_pictures_get(&wall->painter->pictures, job->key, job->side, &wanted_side);
    if (wanted_side) {
        keep_pixels(job);
    }
    mh_seat_state *seat = mh_seating_use(wall, job->seat);
    mh_handle step = mh_seat_begin_step(seat);
    mh_id id = mh_editor_add(wall->editor, step, &patch, (mh_point_list){0});
    mh_editor_end_step(wall->editor, step);
    mh_seating_offer(wall, seat, (mh_id_list){&id, 1});
}

static void warn_of_losses(const decoding *job) {
    mh_error text;
    char *heading = mh_say_with(N_("Not everything could be kept in {}:"), name_of(job));
    mh_error_set(&text, "%s", heading);
    free(heading);
    MH_EACH (char *const, loss, &job->picture.losses) {
        mh_error_set(&text, "%s\n\xE2\x80\xA2 %s", text.message, *loss);
    }
    mh_warn(job->wall, text.message);
}

static void finish_insertion(void *data, bool wanted) {
    decoding *job = data;
    if (wanted && job->picture.pixels.rgba) {
        add_to_board(job);
        if (job->picture.losses.count) {
            warn_of_losses(job);
        }
    } else if (wanted) {
        mh_warn(job->wall, job->error.message);
    }
    release(job);
}

static decoding new_picture(mh_wall *wall, mh_seat_state *seat, mh_vec2 position) {
    return (decoding){.wall = wall,
                      .side = FIRST_SIDE,
                      .seat = seat->number,
                      .page = wall->camera.now.page,
                      .place = mh_placement(position, mh_seat_turns(seat) * MH_PI / 2,
                                            1 / wall->camera.now.zoom)};
}

static void read_new(void *data) {
    decoding *job = data;
    mh_file_read(job->path, MH_IMAGE_MAX_BYTES, &job->file, &job->error);
}

static void finish_reading(void *data, bool wanted) {
    decoding *job = data;
    if (wanted && !job->error.message[0]) {
        submit(*job, decode_new, finish_insertion);
        free(job);
    } else {
        finish_insertion(job, wanted);
    }
}

void mh_images_insert(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position) {
    decoding job = new_picture(wall, seat, position);
    job.path = mh_string_copy(path);
    start_reading(job, (mh_job){read_new, finish_reading, NULL}, "insert", true);
}

void mh_images_paste(mh_wall *wall, mh_seat_state *seat, mh_bytes *file, mh_vec2 position) {
    decoding job = new_picture(wall, seat, position);
    job.file = *file;
    *file = (mh_bytes){0};
    submit(job, decode_new, finish_insertion);
}

void mh_images_repaint(mh_wall *wall, uint64_t key) {
    if (wall->screen->repaint_images) {
        wall->screen->repaint_images(wall);
    }
    if (!wall->session) {
        return;
    }
    mh_nodes shown = {0};
    mh_board_gather(wall->board, wall->camera.now.page,
                    mh_apply_to_rect(mh_inverse(mh_wall_view(wall)), mh_wall_area(wall)), &shown);
    MH_EACH (const mh_node *, node, &shown) {
        if ((*node)->asset.size &&
            (key ? mh_image_key(*node) == key : (*node)->object.variant > 0)) {
            mh_stage_repaint(wall->stage, *node);
        }
    }
    MH_RELEASE(&shown);
    mh_overlays_repaint_picture(wall, key);
    mh_thumbnails_outdate(wall->thumbnails);
}

void mh_images_on_asset(void *context, mh_span hash) {
    mh_wall *wall = context;
    mh_pictures_retry(&wall->painter->pictures);
    mh_images_repaint(wall, mh_picture_key(hash));
    mh_images_repaint(wall, 0);
}

static void finish_decoding(void *data, bool wanted) {
    decoding *job = data;
    if (wanted) {
        keep_pixels(job);
    }
    if (wanted && !job->path) {
        mh_images_repaint(job->wall, job->key);
    }
    release(job);
}

void mh_images_decode_asset(void *context, mh_span hash, int side) {
    decoding job = {.wall = context, .side = side, .key = mh_picture_key(hash)};
    if (hash.size == sizeof job.hash) {
        memcpy(job.hash, hash.data, hash.size);
    }
    job.origin = mh_origin_share(job.wall->screen->origin(job.wall));
    submit(job, read_and_decode, finish_decoding);
}

mh_picture mh_images_of_plugin(mh_wall *wall, const mh_plugin_picture *source, double side_shown) {
    decoding job = {.wall = wall,
                    .key = mh_picture_key((mh_span){source->hash, sizeof source->hash})};
    mh_picture picture = mh_pictures_get(&wall->painter->pictures, job.key, side_shown, &job.side);
    if (job.side) {
        mh_bytes_append(&job.file, source->file.items, source->file.count);
        submit(job, decode_stored, finish_decoding);
    }
    return picture;
}

mh_picture mh_images_preview(mh_wall *wall, const char *path, uint64_t version) {
    uint64_t key = mh_picture_key(mh_span_of_text(path)) + version;
    int side = 0;
    mh_picture picture = mh_pictures_get(&wall->painter->pictures, key, PREVIEW_SIDE, &side);
    if (side) {
        start_reading(
            (decoding){.wall = wall, .path = mh_string_copy(path), .side = side, .key = key},
            (mh_job){decode_preview, finish_decoding, NULL}, "preview", false);
    }
    return picture;
}
