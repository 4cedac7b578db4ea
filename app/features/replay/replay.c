/* Putting a replay on the wall, its rounds, and taking it off. */
#include "features/launch.h"
#include "features/replay/player.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/recent.h"

#define FRAME_MS 16.0
/* After a stall, or a pause, the film goes on from where it was. */
#define LONGEST_ROUND_MS 250.0
/* How long it waits to learn where the speech is, which it must not skip. */
#define VOICE_WAIT_MS 2000.0

static const mh_screen screen;
static const mh_voice_index no_voice;

static void free_replay(mh_replay *replay) {
    if (!replay) {
        return;
    }
    MH_EACH (mh_replay_author, author, &replay->authors) {
        free(author->name);
    }
    MH_RELEASE(&replay->authors);
    MH_RELEASE(&replay->growing);
    mh_replay_camera_release(&replay->camera);
    mh_activity_index_release(&replay->activity);
    mh_timeline_destroy(replay->timeline);
    mh_board_destroy(replay->board);
    free(replay->title);
    free((void *)replay->request.path);
    free((void *)replay->request.caption);
    free(replay);
}

static void list_authors(mh_replay *replay) {
    mh_map seen = {0};
    MH_EACH (const mh_cue, cue, mh_timeline_cues(replay->timeline)) {
        mh_id id = cue->entry->operation.author;
        if (mh_author_is_someone(id) && !mh_map_get(&seen, id)) {
            const mh_node *author = mh_board_node(replay->board, id);
            const char *name = author ? author->object.text : "";
            mh_map_put(&seen, id, replay);
            MH_PUSH(&replay->authors,
                    (mh_replay_author){id, mh_say_name(name[0] ? name : _("Someone")),
                                       author ? author->object.color : 0});
        }
    }
    mh_map_release(&seen, NULL);
}

/* Takes over `path` and `board`. */
static void play(mh_wall *wall, const mh_replay_request *request, char *path, mh_session *open,
                 mh_board *board) {
    mh_origin origin = {.session = open, .path = path};
    mh_replay *replay = MH_NEW(mh_replay);
    *replay = (mh_replay){.request = *request,
                          .origin = origin,
                          .title = mh_title_or_name(mh_board_title(board), path),
                          .board = board,
                          .timeline = mh_timeline_create(board),
                          .speed = request->speed > 0 ? request->speed : 1,
                          .spoken = &no_voice,
                          .finished_at = -1,
                          .playing = true,
                          .skips_silences = true};
    replay->request.path = path;
    replay->request.caption = request->caption ? mh_string_copy(request->caption) : NULL;
    list_authors(replay);
    mh_player_reindex(replay);
    mh_replay_camera_init(&replay->camera, replay->timeline, &replay->activity);
    const mh_node *object = mh_board_node(board, request->object);
    if (object) {
        replay->spoken = &mh_replays_of(wall)->spoken_on_wall.index;
        mh_replay_play_making(replay, object);
        replay->spoken = &no_voice;
    }
    mh_timeline_seek(replay->timeline, mh_player_time(replay));
    free_replay(mh_replays_of(wall)->next);
    mh_replays_of(wall)->next = replay;
    mh_wall_show_screen(wall, &screen);
}

static void play_present(mh_wall *wall, const mh_replay_request *request) {
    mh_session *open = mh_wall_session(wall);
    play(wall, request, mh_string_copy(mh_session_path(open)), open,
         mh_origin_read(mh_origin_of(open), NULL));
}

typedef struct loading {
    mh_wall *wall;
    mh_replay_request request; /* owns its strings */
    char *present, *path;
    mh_board *board;
    mh_error error;
} loading;

static void load(void *data) {
    loading *job = data;
    job->path = mh_path_absolute(job->request.path);
    if (!mh_string_equals(job->path, job->present)) {
        mh_wall_claim_file(job->wall, job->path);
        job->board = mh_origin_read((mh_origin){.path = job->path}, &job->error);
        mh_wall_release_file(job->wall, job->path);
    }
}

static void finish_loading(void *data, bool wanted) {
    loading *job = data;
    if (wanted) {
        mh_replays_of(job->wall)->loading = NULL;
    }
    if (!wanted) {
        mh_board_destroy(job->board);
    } else if (job->board) {
        play(job->wall, &job->request, mh_string_copy(job->path), NULL, job->board);
    } else if (mh_string_equals(job->path, job->present)) {
        play_present(job->wall, &job->request);
    } else {
        mh_warn(job->wall, job->error.message);
    }
    free((void *)job->request.caption);
    free((void *)job->request.path);
    free(job->present);
    free(job->path);
    free(job);
}

void mh_replay_cancel_loading(mh_wall *wall) {
    mh_disk_job_cancel(mh_replays_of(wall)->loading);
    mh_replays_of(wall)->loading = NULL;
}

void mh_replay_start(mh_wall *wall, const mh_replay_request *request) {
    const char *present = mh_session_path(mh_wall_session(wall));
    mh_replay_cancel_loading(wall);
    if (!request->path || mh_string_equals(request->path, present)) {
        play_present(wall, request);
        return;
    }
    loading *job = MH_NEW(loading);
    *job = (loading){.wall = wall, .request = *request, .present = mh_string_copy(present)};
    job->request.path = mh_string_copy(request->path);
    job->request.caption = request->caption ? mh_string_copy(request->caption) : NULL;
    mh_replays_of(wall)->loading = mh_disk_job_start(wall, (mh_job){load, finish_loading, job},
                                                     (mh_disk_job_options){.path = request->path});
}

void mh_replay_show(mh_wall *wall, const char *path) {
    mh_replay_start(wall, &(mh_replay_request){.path = path});
}

static void drop_next(mh_wall *wall) {
    free_replay(mh_replays_of(wall)->next);
    mh_replays_of(wall)->next = NULL;
}

void mh_replay_stop(mh_wall *wall) {
    mh_replay_cancel_loading(wall);
    drop_next(wall);
    mh_wall_show_board(wall);
}

static void paint_controls(void *wall) {
    mh_ui_paint(mh_wall_ui(wall));
}

static void enter(mh_wall *wall) {
    mh_replay *replay = mh_replays_of(wall)->next;
    mh_replays_of(wall)->shown = replay;
    mh_replays_of(wall)->next = NULL;
    if (!mh_wall_session(wall)) {
        char *title = mh_format("%s - Manyhands", mh_path_name(replay->origin.path));
        mh_window_set_title(mh_wall_window(wall), title);
        free(title);
    }
    replay->last_round = mh_clock_now();
    replay->starts_at = replay->last_round + VOICE_WAIT_MS;
    mh_replay_look_up_voice(wall);
    replay->stage = mh_stage_create(mh_wall_painter(wall), replay->board, paint_controls, wall);
    mh_replay_input_start(wall);
    mh_replay_controls_build(wall);
}

static void leave(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    if (replay->has_panel) {
        mh_panel_close(wall, MH_BAR);
    }
    mh_voice_lookup_clear(&mh_replays_of(wall)->spoken);
    mh_replay_voice_release(wall);
    mh_tracker_release(&replay->tracker);
    mh_router_destroy(replay->router);
    mh_stage_destroy(replay->stage);
    free_replay(replay);
    mh_replays_of(wall)->shown = NULL;
}

static void update(mh_wall *wall) {
    mh_replay *replay = mh_replay_of(wall);
    mh_time now = mh_clock_now();
    double elapsed_ms = replay->was_moving ? now - replay->last_round : 0;
    elapsed_ms = mh_replay_voice_pace(wall, elapsed_ms, mh_min(elapsed_ms, LONGEST_ROUND_MS));
    mh_router_tick(replay->router, now);
    mh_player_advance(replay, elapsed_ms, now);
    mh_replay_voice_update(wall, now);
    replay->camera.chosen_page = mh_replay_fixed_page(replay);
    mh_replay_camera_update(&replay->camera, replay->time, elapsed_ms);
    mh_stage_aim(replay->stage,
                 &(mh_page_view){replay->camera.now.page,
                                 mh_viewport_view(replay->camera.now, mh_wall_metrics(wall).scale),
                                 mh_wall_metrics(wall).width, mh_wall_metrics(wall).height});
    replay->last_round = now;
    if (replay->playing) {
        mh_wall_keep_awake(wall);
    }
    replay->was_moving =
        (replay->playing && !replay->scrubs) || mh_replay_camera_is_gliding(&replay->camera);
}

static mh_time deadline(const mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    return mh_min(mh_router_deadline(replay->router),
                  replay->was_moving ? replay->last_round + FRAME_MS : HUGE_VAL);
}

static mh_stage *stage(const mh_wall *wall) {
    return mh_replay_of(wall)->stage;
}

static mh_origin shown_origin(const mh_wall *wall) {
    return mh_replay_of(wall)->origin;
}

static void repaint_images(mh_wall *wall) {
    const mh_replay *replay = mh_replay_of(wall);
    mh_nodes all = {0};
    mh_board_gather(replay->board, replay->camera.now.page, mh_rect_around(mh_vec(0, 0), HUGE_VAL),
                    &all);
    MH_EACH (const mh_node *, node, &all) {
        if ((*node)->asset.size) {
            mh_stage_repaint(replay->stage, *node);
        }
    }
    MH_RELEASE(&all);
}

static const mh_screen screen = {
    .enter = enter,
    .leave = leave,
    .update = update,
    .build = mh_replay_controls_build,
    .deadline = deadline,
    .stage = stage,
    .origin = shown_origin,
    .repaint_images = repaint_images,
    .pointer = mh_replay_on_pointer,
    .release_pointers = mh_replay_release_pointers,
    .key = mh_replay_on_key,
    .character = mh_replay_on_character,
    .wheel = mh_replay_on_wheel,
};

static bool start(mh_wall *wall, mh_wall_options *options, mh_error *error) {
    const mh_replay_request *request = options->launch->replay;
    if (!request) {
        return true;
    }
    char *path = mh_path_absolute(request->path);
    mh_board *board = mh_origin_read((mh_origin){.path = path}, error);
    if (board) {
        play(wall, request, path, NULL, board);
    } else {
        free(path);
    }
    return board != NULL;
}

/* One that is due next reads that session's pictures from its file from now on. */
static void session_closing(mh_wall *wall) {
    mh_voice_lookup_clear(&mh_replays_of(wall)->spoken_on_wall);
    mh_replays_of(wall)->may_look_up_at = 0;
    mh_replays_of(wall)->awaits_deletion = false;
    mh_replay_cancel_loading(wall);
    if (mh_replays_of(wall)->next) {
        mh_replays_of(wall)->next->origin.session = NULL;
    }
}

static void run_item(mh_wall *wall, mh_seat_state *seat) {
    (void)seat;
    mh_replay_show(wall, NULL);
}

static bool may_bookmark(const mh_wall *wall, uint32_t seat) {
    return mh_menu_for_leader(wall, seat) && !mh_wall_is_read_only(wall);
}

static const mh_menu_item menu_items[] = {
    {MH_MENU_LESSON + 80, N_("Add a bookmark"), "bookmark", MH_ICON_BOOKMARK,
     mh_bookmarking_add_on_wall, may_bookmark},
    {MH_MENU_LESSON + 90, N_("Replay"), "replay", MH_ICON_REPLAY, run_item, mh_menu_for_leader},
    {0},
};

const mh_feature mh_replay_feature = {
    .name = "replay",
    .state_size = sizeof(mh_replays),
    .start = start,
    .destroy = drop_next,
    .session_closing = session_closing,
    .update = mh_replay_watch_deletion,
    .menu_items = menu_items,
    .put_selection_buttons = mh_listening_put_button,
};
