/* Moving the view, which waits while anyone is drawing. */
#include "board/arrange.h"
#include "platform/system.h"
#include "wall/internal.h"

/* In points. Lines of text that are lower than the first are enlarged to the second. */
#define SMALLEST_LINE 7.0
#define READABLE_LINE 18.0

static void look(mh_wall *wall, mh_viewport viewport) {
    mh_camera_go(&wall->camera, viewport);
    wall->view_changed = true;
}

void mh_view_look(mh_wall *wall, mh_viewport viewport) {
    if (!mh_surface_holds_view(wall->surface)) {
        look(wall, viewport);
        return;
    }
    if (!wall->wanted.page) {
        mh_notice(wall, _("The view will change when everyone has lifted"));
        wall->wanted_notice = wall->chrome.last_notice;
    }
    wall->wanted = viewport;
}

void mh_view_move(mh_wall *wall, mh_vec2 from, mh_vec2 to, double zoom) {
    if (!mh_surface_holds_view(wall->surface) &&
        (zoom != 1 || !mh_view_scroll_fitted(wall, mh_sub(to, from)))) {
        look(wall, mh_viewport_moved(wall->camera.now, wall->metrics.scale, from, to, zoom));
    }
}

void mh_view_show_page(mh_wall *wall, mh_id page) {
    if (page == wall->camera.now.page) {
        wall->wanted.page = 0;
    } else if (mh_board_node(wall->board, page)) {
        mh_view_look(wall, mh_camera_recall(&wall->camera, page));
    }
}

/* The largest part of `room` that is beside, above or below `covered`. */
static mh_rect room_beside(mh_rect room, mh_rect covered) {
    const mh_rect parts[] = {{room.left, room.top, room.right, covered.top},
                             {room.left, covered.bottom, room.right, room.bottom},
                             {room.left, room.top, covered.left, room.bottom},
                             {covered.right, room.top, room.right, room.bottom}};
    mh_rect best = room;
    double largest = 0;
    for (size_t i = 0; mh_rect_overlaps(room, covered) && i < MH_COUNT(parts); i++) {
        mh_vec2 size = mh_vec(parts[i].right - parts[i].left, parts[i].bottom - parts[i].top);
        if (size.x * size.y > largest) {
            largest = size.x * size.y;
            best = parts[i];
        }
    }
    return best;
}

static bool is_clear_to_see(mh_rect pixels, mh_rect room, mh_rect covered) {
    return mh_rect_contains(room, mh_vec(pixels.left, pixels.top)) &&
           mh_rect_contains(room, mh_vec(pixels.right, pixels.bottom)) &&
           !mh_rect_overlaps(pixels, covered);
}

void mh_view_show_words(mh_wall *wall, mh_id page, mh_rect area, double line_height,
                        mh_rect covered) {
    double scale = wall->metrics.scale;
    mh_viewport viewport = mh_view_predict(wall, page);
    mh_rect room = mh_chrome_room(wall);
    mh_rect pixels = mh_apply_to_rect(mh_viewport_view(viewport, scale), area);
    double line = mh_max(line_height * viewport.zoom * scale / wall->ui.point, 1e-3);
    if (line >= SMALLEST_LINE && is_clear_to_see(pixels, room, covered)) {
        mh_view_show_page(wall, page);
        return;
    }
    mh_rect target = room_beside(room, covered);
    mh_vec2 size = mh_rect_size(mh_rect_grow(pixels, 1));
    double most = mh_min(mh_rect_size(target).x / size.x, mh_rect_size(target).y / size.y);
    double zoom = mh_min(line < SMALLEST_LINE ? READABLE_LINE / line : 1, most);
    mh_vec2 from = mh_rect_center(pixels);
    mh_vec2 to = mh_rect_center(target);
    /* A page that only needs scrolling keeps its place from side to side, and its fit. */
    bool scrolls = zoom == 1 && pixels.left >= target.left && pixels.right <= target.right;
    mh_viewport moved =
        mh_viewport_moved(viewport, scale, from, scrolls ? mh_vec(from.x, to.y) : to, zoom);
    moved.fit = scrolls && viewport.fit == MH_FIT_WIDTH ? MH_FIT_WIDTH : MH_FIT_NONE;
    mh_view_look(wall, moved);
}

mh_id mh_view_neighbour(const mh_wall *wall, size_t from, int direction) {
    const mh_nodes *all = mh_board_pages(wall->board);
    /* Leafing on must not put a pupil's own page before the class. */
    uint32_t passed_over =
        from < all->count ? ~all->items[from]->object.style & MH_PAGE_PRIVATE : 0;
    size_t to = from + (size_t)direction;
    while (to < all->count && all->items[to]->object.style & passed_over) {
        to += (size_t)direction;
    }
    return to < all->count ? all->items[to]->object.id : 0;
}

void mh_view_turn_pages(mh_wall *wall, int direction) {
    size_t from = mh_board_page_index(wall->board, wall->wanted.page ? wall->wanted.page
                                                                     : wall->camera.now.page);
    mh_view_show_page(wall, mh_view_neighbour(wall, from, direction));
}

void mh_view_zoom(mh_wall *wall, double factor) {
    mh_vec2 middle = mh_rect_center(mh_wall_area(wall));
    mh_view_look(wall,
                 mh_viewport_moved(wall->camera.now, wall->metrics.scale, middle, middle, factor));
}

void mh_view_update(mh_wall *wall) {
    /* Several people's undos can take every page away between them. */
    if (mh_board_pages(wall->board)->count == 0) {
        mh_page_add(wall->editor, MH_NO_STEP, 0, MH_PAPER_LIGHT, MH_PATTERN_PLAIN);
    }
    if (!mh_board_node(wall->board, wall->camera.now.page) &&
        mh_surface_holds_view(wall->surface)) {
        mh_surface_interrupt(wall->surface, mh_clock_now());
    }
    if (wall->wanted.page && !mh_surface_holds_view(wall->surface)) {
        look(wall, wall->wanted);
        wall->wanted.page = 0;
        mh_notice_withdraw(wall, wall->wanted_notice);
    }
    wall->view_changed |= mh_camera_follow_pages(&wall->camera);
    mh_view_keep_fitting(wall);
    if (wall->view_changed || wall->announced_paper != mh_wall_page(wall).fill) {
        wall->view_changed = false;
        wall->announced_paper = mh_wall_page(wall).fill;
        mh_plugins_announce(wall->plugins, &(mh_event){.kind = MH_EVENT_VIEW_CHANGED});
    }
    mh_stage_aim(wall->stage, &(mh_page_view){wall->camera.now.page, mh_wall_view(wall),
                                              wall->metrics.width, wall->metrics.height});
}
