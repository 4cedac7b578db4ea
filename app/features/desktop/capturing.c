/* The jobs that read the screen and encode it, and putting the result on a page. */
#include "board/arrange.h"
#include "features/desktop/state.h"
#include "image/convert.h"
#include "platform/system.h"
#include "platform/thread.h"

#include <string.h>

/* For the palette to fade, and for the program under it to paint itself again. Neither tells. */
#define SETTLE_MS 350.0
/* A part takes at most this share of the window's width and height. */
#define LARGEST_SHARE 0.7

typedef struct capture {
    mh_wall *wall;
    mh_box box;
    mh_grab_result result;
    mh_image_pixels pixels;
    mh_bytes file;
    uint8_t hash[MH_ASSET_HASH_SIZE];
    mh_error error;
} capture;

static capture *create(mh_wall *wall, mh_box box) {
    capture *job = MH_NEW(capture);
    job->wall = wall;
    job->box = box;
    job->pixels = (mh_image_pixels){mh_allocate((size_t)box.width * (size_t)box.height, 4),
                                    box.width, box.height};
    return job;
}

static void release(capture *job) {
    free(job->pixels.rgba);
    MH_RELEASE(&job->file);
    free(job);
}

static void grab(void *data) {
    capture *job = data;
    for (mh_time until = mh_clock_now() + SETTLE_MS; mh_clock_now() < until;) {
        mh_thread_sleep(mh_max(0, until - mh_clock_now()));
    }
    job->result = mh_desktop_grab(job->box, job->pixels.rgba);
}

static void show_still(capture *job) {
    mh_desktop *self = mh_desktop_of(job->wall);
    self->still = job->pixels;
    job->pixels.rgba = NULL;
    self->phase = MH_DESKTOP_CHOOSING;
    self->part = mh_rect_empty();
    if (!self->wants_part) {
        mh_desktop_store(job->wall, (mh_box){0, 0, job->box.width, job->box.height});
    }
    mh_window_restore(mh_wall_window(job->wall));
}

static void finish_grabbing(void *data, bool wanted) {
    capture *job = data;
    if (wanted) {
        mh_desktop_of(job->wall)->job = NULL;
    }
    if (wanted && job->result == MH_GRAB_DONE) {
        show_still(job);
    } else if (wanted) {
        mh_wall_show_board(job->wall);
        mh_warn(job->wall,
                job->result == MH_GRAB_LOCKED
                    ? _("The screen cannot be captured while it is locked or shows a "
                        "system prompt")
                    : _("The system gave no picture of the screen. Take a screenshot and "
                        "paste it."));
    }
    release(job);
}

void mh_desktop_grab_monitor(mh_wall *wall) {
    mh_desktop *self = mh_desktop_of(wall);
    self->phase = MH_DESKTOP_GRABBING;
    mh_desktop_palette_hide(wall);
    self->job = mh_disk_job_start(
        wall, (mh_job){grab, finish_grabbing, create(wall, mh_desktop_monitor(wall))},
        (mh_disk_job_options){0});
}

static void encode(void *data) {
    capture *job = data;
    if (!mh_png_encode_quickly(&job->pixels, &job->file) || job->file.count > MH_IMAGE_MAX_BYTES) {
        job->file.count = 0;
        mh_image_encode_for_session(&job->pixels, MH_IMAGE_PNG, &job->file, &job->error);
    }
    mh_asset_hash(mh_bytes_span(&job->file), job->hash);
}

/* It is not selected, so the next touch writes on it. */
static void add_picture(capture *job, mh_seat_state *seat, mh_object image) {
    mh_wall *wall = job->wall;
    mh_asset asset = {.content = mh_bytes_span(&job->file)};
    memcpy(asset.hash, job->hash, sizeof asset.hash);
    job->file = (mh_bytes){0};
    mh_session_add_hashed_asset(mh_wall_session(wall), asset);

    image.kind = MH_KIND_IMAGE;
    mh_patch patch = mh_patch_of(&image);
    patch.fields |= MH_FIELD_ASSET;
    patch.asset = (mh_span){job->hash, sizeof job->hash};
    /* So that the first frame has it. */
    mh_pictures *pictures = &mh_wall_painter(wall)->pictures;
    mh_pictures_find(pictures, mh_picture_key(patch.asset));
    mh_pictures_put(pictures, mh_picture_key(patch.asset), job->pixels.rgba, job->pixels.width,
                    job->pixels.height);

    mh_handle step = mh_seat_begin_step(seat);
    mh_editor_add(mh_wall_editor(wall), step, &patch, (mh_point_list){0});
    mh_editor_end_step(mh_wall_editor(wall), step);
}

/* The picture is locked, so that it stays put under the ink and outlasts Clear. The page is a step
 * of its own, or Undo would take the two for an import and refuse. */
static void put_on_new_page(capture *job, mh_seat_state *seat) {
    mh_wall *wall = job->wall;
    const mh_node *before = mh_wall_page_node(wall);
    mh_object paper = {.fill = before ? before->object.fill : MH_PAPER_LIGHT,
                       .style = MH_PAGE_OPENS_FITTED};
    size_t index = mh_board_page_index(mh_wall_board(wall), mh_wall_page_id(wall)) + 1;
    mh_handle step = mh_seat_begin_step(seat);
    mh_id page = mh_page_add_like(mh_wall_editor(wall), step, index, &paper);
    mh_editor_end_step(mh_wall_editor(wall), step);
    mh_vec2 extent = mh_scale(mh_vec(job->box.width, job->box.height),
                              1 / mh_desktop_sharpness(job->box.width, job->box.height));
    add_picture(
        job, seat,
        (mh_object){.page = page, .transform = mh_identity(), .extent = extent, .locked = 1});
    mh_view_show_new_page(wall, page);
}

/* In the middle of the window, and as large as it was on the screen if that fits. */
static void put_in_view(capture *job, mh_seat_state *seat) {
    mh_wall *wall = job->wall;
    mh_vec2 size = mh_vec(job->box.width, job->box.height);
    mh_vec2 room = mh_scale(mh_rect_size(mh_wall_area(wall)), LARGEST_SHARE);
    double fit = room.x > 0 ? mh_min(1, mh_min(room.x / size.x, room.y / size.y)) : 1;
    mh_vec2 corner = mh_sub(mh_rect_center(mh_wall_area(wall)), mh_scale(size, fit / 2));
    mh_transform place = mh_placement(mh_vec(round(corner.x), round(corner.y)), 0, fit);
    add_picture(job, seat,
                (mh_object){.page = mh_wall_page_id(wall),
                            .transform = mh_then(place, mh_inverse(mh_wall_view(wall))),
                            .extent = size});
}

/* The first tool is the pen. Its plugin's other tools write too. */
static void take_up_pen(mh_wall *wall, mh_seat_state *seat) {
    const mh_tool_list *tools = mh_plugins_tools(mh_wall_plugins(wall));
    if (tools->count && mh_seat_tool(seat)->plugin != tools->items[0]->plugin) {
        mh_seat_choose_tool(seat, tools->items[0]);
    }
}

static void put_on_board(capture *job) {
    mh_wall *wall = job->wall;
    mh_seat_state *seat = mh_seating_use(wall, MH_LEADER);
    mh_wall_hide_hint(wall);
    take_up_pen(wall, seat);
    /* A guest may have undone the page meanwhile. */
    if (mh_desktop_of(wall)->wants_part && mh_wall_page_node(wall)) {
        put_in_view(job, seat);
    } else {
        put_on_new_page(job, seat);
    }
}

static void finish_storing(void *data, bool wanted) {
    capture *job = data;
    if (wanted) {
        mh_desktop_of(job->wall)->job = NULL;
        mh_wall_show_board(job->wall);
    }
    if (wanted && job->error.message[0]) {
        mh_warn_with(job->wall, N_("The capture cannot be added: {}"), job->error.message);
    } else if (wanted && mh_wall_is_read_only(job->wall)) {
        mh_warn(job->wall, _("The capture cannot be added, because the board is now read-only"));
    } else if (wanted) {
        put_on_board(job);
    }
    release(job);
}

void mh_desktop_store(mh_wall *wall, mh_box part) {
    mh_desktop *self = mh_desktop_of(wall);
    capture *job = create(wall, part);
    size_t row = 4 * (size_t)part.width;
    for (int y = 0; y < part.height; y++) {
        size_t first = (size_t)(part.y + y) * (size_t)self->still.width + (size_t)part.x;
        memcpy(job->pixels.rgba + (size_t)y * row, self->still.rgba + 4 * first, row);
    }
    self->phase = MH_DESKTOP_STORING;
    self->job =
        mh_disk_job_start(wall, (mh_job){encode, finish_storing, job}, (mh_disk_job_options){0});
}
