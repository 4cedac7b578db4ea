#include "wall/camera.h"

#include <inttypes.h>

/* A sheet that is so many times as high as it is wide cannot be read whole. */
#define LONG_SHEET 2.0

static const mh_board *board_of(const mh_camera *camera) {
    return mh_editor_board(mh_session_editor(camera->session));
}

static char *key_of(mh_id page) {
    return mh_format("view.%" PRIx64, page);
}

/* False if the page has never been looked at. */
static bool find_last_view(const mh_camera *camera, mh_viewport *viewport) {
    const mh_viewport *visited = mh_map_get(&camera->visited, viewport->page);
    if (visited) {
        *viewport = *visited;
        return true;
    }
    char *key = key_of(viewport->page);
    char *saved = mh_session_read_state(camera->session, key);
    bool found = saved != NULL;
    if (found) {
        char *rest = saved;
        viewport->corner.x = strtod(rest, &rest);
        viewport->corner.y = strtod(rest, &rest);
        viewport->zoom = strtod(rest, &rest);
        unsigned long fit = strtoul(rest, &rest, 10);
        viewport->fit = fit <= MH_FIT_WIDTH ? (mh_fit)fit : MH_FIT_NONE;
        viewport->choice = (uint32_t)strtoul(rest, &rest, 10);
    }
    free(saved);
    free(key);
    return found;
}

mh_viewport mh_camera_recall(mh_camera *camera, mh_id page) {
    const mh_node *node = mh_board_node(board_of(camera), page);
    mh_object paper = node ? node->object : (mh_object){0};
    bool has_sheet = !mh_rect_is_empty(mh_page_sheet(&paper));
    bool is_long = has_sheet && paper.extent.y > LONG_SHEET * paper.extent.x;
    bool wants_width = has_sheet && (is_long || camera->chosen_fit == MH_FIT_WIDTH);
    mh_viewport viewport = {.page = page, .zoom = 1};
    bool refits = find_last_view(camera, &viewport)
                      ? has_sheet && viewport.choice != camera->choice &&
                            wants_width != (viewport.fit == MH_FIT_WIDTH)
                      : wants_width || paper.style & MH_PAGE_OPENS_FITTED;
    if (refits) {
        viewport.fit = wants_width ? MH_FIT_WIDTH : MH_FIT_WHOLE;
        viewport.keeps_fitting = true;
    }
    viewport.choice = camera->choice;
    return mh_viewport_limited(viewport);
}

void mh_camera_choose_fit(mh_camera *camera, mh_fit fit) {
    if ((fit == MH_FIT_WIDTH) != (camera->chosen_fit == MH_FIT_WIDTH)) {
        camera->chosen_fit = fit;
        char *value = mh_format("%d %" PRIu32, (int)fit, ++camera->choice);
        mh_session_write_state(camera->session, "fit", value);
        free(value);
    }
}

static void read_chosen_fit(mh_camera *camera) {
    char *saved = mh_session_read_state(camera->session, "fit");
    if (saved) {
        char *rest = saved;
        camera->chosen_fit = strtol(rest, &rest, 10) == MH_FIT_WIDTH ? MH_FIT_WIDTH : MH_FIT_WHOLE;
        camera->choice = (uint32_t)strtoul(rest, &rest, 10);
    }
    free(saved);
}

void mh_camera_init(mh_camera *camera, mh_session *session) {
    *camera = (mh_camera){.session = session};
    read_chosen_fit(camera);
    char *saved = mh_session_read_state(session, "page");
    const mh_nodes *pages = mh_board_pages(board_of(camera));
    size_t index = mh_board_page_index(board_of(camera), saved ? strtoull(saved, NULL, 16) : 0);
    free(saved);
    camera->page_index = index < pages->count ? index : 0;
    camera->now = mh_camera_recall(camera, pages->items[camera->page_index]->object.id);
}

void mh_camera_release(mh_camera *camera) {
    mh_map_release(&camera->visited, free);
}

void mh_viewport_note(mh_viewport viewport,
                      void (*put)(void *context, const char *key, const char *value),
                      void *context) {
    char *key = key_of(viewport.page);
    char *place = mh_format("%.17g %.17g %.17g %d %" PRIu32, viewport.corner.x, viewport.corner.y,
                            viewport.zoom, (int)viewport.fit, viewport.choice);
    char *page = mh_format("%" PRIx64, viewport.page);
    if (!viewport.keeps_fitting) {
        put(context, key, place);
    }
    put(context, "page", page);
    free(page);
    free(place);
    free(key);
}

static void write_state(void *session, const char *key, const char *value) {
    mh_session_write_state(session, key, value);
}

void mh_camera_go(mh_camera *camera, mh_viewport viewport) {
    viewport = mh_viewport_limited(viewport);
    if (viewport.page != camera->now.page) {
        mh_patch turn = mh_patch_of(&(mh_object){.kind = MH_KIND_PAGE_TURN, .page = viewport.page});
        mh_editor_add(mh_session_editor(camera->session), MH_NO_STEP, &turn, (mh_point_list){0});
    }
    camera->now = viewport;
    camera->fitted_room = (mh_rect){0};
    free(mh_map_remove(&camera->visited, viewport.page));
    mh_map_put(&camera->visited, viewport.page, mh_duplicate(&viewport, sizeof viewport));
    mh_viewport_note(viewport, write_state, camera->session);
}

bool mh_camera_follow_pages(mh_camera *camera) {
    const mh_nodes *pages = mh_board_pages(board_of(camera));
    size_t index = mh_board_page_index(board_of(camera), camera->now.page);
    if (index < pages->count) {
        camera->page_index = index;
        return false;
    }
    camera->page_index -= camera->now.page == camera->new_page && camera->page_index > 0;
    camera->page_index = camera->page_index < pages->count ? camera->page_index : pages->count - 1;
    while (camera->page_index > 0 &&
           pages->items[camera->page_index]->object.style & MH_PAGE_PRIVATE) {
        camera->page_index--;
    }
    mh_camera_go(camera, mh_camera_recall(camera, pages->items[camera->page_index]->object.id));
    return true;
}
